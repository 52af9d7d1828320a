rule call:
    input:
        molecules=sample_molecules,
        reference=reference_files,
        further=lambda wildcards: files_from(wildcards, ("key", "exclude")),
    output:
        # Its index ends .tbi or .csi, by the longest contig.
        vcf=of_sample("variants.vcf.gz"),
        smap=of_sample("variants.smap"),
        copy_number=of_sample("copy_number.bed"),
        evidence=of_sample("evidence.tsv.gz"),
    log:
        of_sample("logs", "call.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=call_options,
    threads: config["threads"]
    resources:
        mem_mb=call_memory_mb,
        runtime=call_minutes,
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} call -m {input.molecules:q} {params.options:q} -t {threads}"
        " -o {output.vcf:q} --smap {output.smap:q} --copy-number {output.copy_number:q}"
        " --evidence {output.evidence:q} 2> {log:q}"
