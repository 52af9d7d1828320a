rule scaffold:
    input:
        contigs=sample_data,
        maps=guide_maps,
        further=further_files,
    output:
        agp=of_sample("scaffolds.agp"),
        fasta=of_sample("scaffolds.fa.gz"),
        table=of_sample("contigs.tsv"),
    log:
        of_sample("logs", "scaffold.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=scaffold_options,
    threads: config["threads"]
    resources:
        mem_mb=sequence_memory_mb,
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} scaffold {input.contigs:q} {params.options:q} -t {threads}"
        " -o {output.agp:q} --fasta {output.fasta:q} --table {output.table:q} 2> {log:q}"
