# From one BNX to variants and repeats, and with contigs to scaffolds.
samples: whole.tsv
reference: genome.fa.gz
enzymes: [DLE-1]
loci: loci.bed
