$schema: "https://json-schema.org/draft/2020-12/schema"
type: object
additionalProperties: false
required: [samples]
not:
  required: [reference, enzymes, sites]
properties:
  samples: {type: string, description: The sample sheet.}
  reference: {type: string, description: "FASTA, GenBank or EMBL."}
  enzymes:
    type: [array, string]
    minItems: 1
    items: {type: string}
    description: Names or motifs.
  circular: {type: array, items: {type: string}, default: [], description: Circular contigs.}
  sites: {type: string, description: "BED or CMAP, in place of a digest."}
  genes: {type: string, description: "GTF, GFF3 or BED, to name the genes at each variant."}
  loci: {type: string, description: "A BED file of repeat loci to size, or GRCh38 for the catalogue."}
  cytobands: {type: string, description: "As UCSC's cytoBand.txt, to name arms and bands."}
  panel: {type: array, items: {type: string}, description: "BAMs of normal samples, to remove their shared bias of depth."}
  bam:
    enum: [auto, true, false]
    default: auto
    description: Whether placements are also written as BAM; auto does for variants or repeats.
  defaults:
    type: object
    default: {}
    description: Values for the sample sheet's empty cells, by column.
  ignore_chr_prefix: {type: boolean, default: false}
  shards: {type: integer, minimum: 1, default: 1, description: "Jobs per sample, and per family, tumour or cohort."}
  threads: {type: integer, minimum: 1, default: 4, description: Per job.}
  results: {type: string, default: results, description: Relative to the working directory.}
  container: {type: string, default: rescaf.sif, description: "For Apptainer: a URI, or a path from the working directory."}
  docker: {type: string, description: "An image to call through `docker run`."}
  multiqc:
    enum: [auto, true, false]
    default: auto
    description: Whether to run MultiQC; auto does if it is on PATH.
