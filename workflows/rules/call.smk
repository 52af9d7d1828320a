rule call:
    input:
        molecules=placed_files,
        reference=reference_files,
        further=call_files,
        pedigree=lambda wildcards: pedigree_of(wildcards.sample),
    output:
        # Its index ends .tbi or .csi, by the longest contig.
        vcf=of_sample("variants.vcf.gz"),
        smap=of_sample("variants.smap"),
        copy_number=of_sample("copy_number.bed"),
        depth=of_sample("depth.bed.gz"),
        loh=of_sample("loh.bed"),
        evidence=of_sample("evidence.tsv.gz"),
    log:
        of_sample("logs", "call.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=lambda wildcards, input: call_options(wildcards, input) + options_from(wildcards, ("sample",)),
    threads: config["threads"]
    resources:
        mem_mb=call_memory_mb,
        runtime=call_minutes,
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} call -m {input.molecules:q} {params.options:q} -t {threads}"
        " -o {output.vcf:q} --smap {output.smap:q} --copy-number {output.copy_number:q}"
        " --depth {output.depth:q} --loh {output.loh:q} --evidence {output.evidence:q} 2> {log:q}"


rule pedigree:
    output:
        result("{owner}", "pedigree.ped"),
    log:
        result("{owner}", "logs", "pedigree.log"),
    params:
        rows=lambda wildcards: pedigree_rows(GROUPS.get(wildcards.owner, [wildcards.owner.split("/")[1]])),
    threads: 1
    resources:
        mem_mb=lambda wildcards, attempt: memory_mb(wildcards, [], attempt),
    container:
        CONTAINER
    shell:
        'for row in {params.rows:q}; do echo "$row"; done > {output:q} 2> {log:q}'
