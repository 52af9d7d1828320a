# Paths are relative to this file. All keys are in ../../schemas/config.schema.yaml.
samples: samples.tsv
reference: genome.fa.gz
enzymes: [DLE-1]
