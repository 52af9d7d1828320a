$schema: "https://json-schema.org/draft/2020-12/schema"
description: One row of the sample sheet. Paths are relative to the sheet.
type: object
additionalProperties: false
required: [sample]
properties:
  sample:
    type: string
    pattern: "^[^./][^/]*$"
    description: Names a folder, so it has no slash or leading dot.
  fragments: {type: string, description: "BED, SAM, BAM, CRAM or XMAP, for `rescaf assign`."}
  molecules: {type: string, description: "BNX, CMAP, other maps or a table, for `rescaf place`; or for `rescaf assemble`, beside contigs."}
  contigs: {type: string, description: "FASTA, GenBank, EMBL or GFA, for `rescaf scaffold`."}
  sites: {type: string, description: In place of those of the config.}
  query_cmap: {type: string, description: The labels of an XMAP.}
  maps: {type: string, description: The consensus maps that guide the contigs.}
  enzymes: {type: string, description: Those of the maps or own sites; by default those of the config.}
  key: {type: string, description: Contig names for Bionano map ids.}
  channel: {type: string, pattern: "^(all|[0-9]+)$"}
  stretch: {enum: [local, ends]}
  break: &yes_or_no {type: string, pattern: "^([Tt]rue|TRUE|[Yy]es|YES|[Ff]alse|FALSE|[Nn]o|NO)$", description: Yes or no.}
  wrap: *yes_or_no
  xmap: *yes_or_no
  variants: *yes_or_no
  family: &group
    type: string
    pattern: "^[^./][^/]*$"
    description: Names a folder, so it has no slash or leading dot.
  cohort: *group
  father: {type: string, description: Another sample.}
  mother: {type: string, description: Another sample.}
  normal: {type: string, description: "For a tumour, the sample of its normal tissue."}
  sex: {type: string, pattern: "^([Mm]ale|[Ff]emale|[Uu]nknown|MALE|FEMALE|[MFUmfu012])$", description: "Male, female or unknown."}
  ploidy: {type: string, description: "As for --ploidy: a list, or one file that ends .bed or .bed.gz."}
  baseline: {type: string, description: A contig that is known to be normal.}
  exclude: {type: string, description: Regions in which no call passes.}
  maps_are: {enum: [molecules, consensus]}
  scale: {type: string, pattern: "^[0-9]*[.]?[0-9]+$"}
  model: {enum: [many-to-one, one-to-one, nearest]}
  tolerance: {type: string, pattern: "^(auto|[0-9]+)$"}
  site_penalty: {type: string, pattern: "^[0-9]+$"}
  fragment_penalty: {type: string, pattern: "^[0-9]+$"}
  group_by: {enum: [name]}
  anchor: {enum: [5p, 3p, start, end, mid, both]}
  min_mapq: {type: string, pattern: "^[0-9]+$"}
  min_clip: {type: string, pattern: "^[0-9]+$"}
  exclude_flags: {type: string}
