rule repeats:
    input:
        molecules=placed_files,
        reference=reference_files,
        further=repeat_files,
    output:
        table=of_sample("repeats.tsv"),
        # Its index ends .tbi or .csi, by the longest contig.
        vcf=of_sample("repeats.vcf.gz"),
        support=of_sample("repeat_molecules.tsv.gz"),
    log:
        of_sample("logs", "repeats.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=repeat_options,
    threads: config["threads"]
    resources:
        mem_mb=place_memory_mb,
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} repeats -m {input.molecules:q} {params.options:q} -t {threads}"
        " -o {output.table:q} --vcf {output.vcf:q} --support {output.support:q} 2> {log:q}"
