rule plan_molecules:
    input:
        molecules=sample_molecules,
        reference=reference_files,
        further=further_files,
    output:
        temp(of_sample("shards", "molecule_plan.tsv")),
    log:
        of_sample("logs", "plan.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=molecule_options,
        shards=config["shards"],
    threads: config["threads"]
    resources:
        mem_mb=place_memory_mb,
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} plan -m {input.molecules:q} {params.options:q} --shards {params.shards}"
        " -t {threads} -o {output:q} 2> {log:q}"


rule place_shard:
    input:
        molecules=sample_molecules,
        reference=reference_files,
        further=further_files,
        plan=of_sample("shards", "molecule_plan.tsv"),
    output:
        placed=temp(of_sample("shards", "{shard}.placed.tsv.gz")),
        labels=temp(of_sample("shards", "{shard}.labels.tsv.gz")),
        unplaced=temp(of_sample("shards", "{shard}.unplaced.tsv.gz")),
        errors=temp(of_sample("shards", "{shard}.errors.tsv")),
        **{key: temp(path) for key, path in bam_and_index(of_sample("shards", "{shard}.bam")).items()},
    log:
        of_sample("logs", "place.{shard}.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=place_options,
        bam=bam_options,
    threads: config["threads"]
    resources:
        mem_mb=place_memory_mb,
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} place -m {input.molecules:q} {params.options:q} {params.bam:q} -t {threads}"
        " -o {output.placed:q} --labels {output.labels:q} --unplaced {output.unplaced:q}"
        " --errors {output.errors:q} --plan {input.plan:q} --shard {wildcards.shard} 2> {log:q}"


rule gather_molecules:
    input:
        plan=of_sample("shards", "molecule_plan.tsv"),
        placed=each_shard("placed.tsv.gz"),
        labels=each_shard("labels.tsv.gz"),
        unplaced=each_shard("unplaced.tsv.gz"),
        errors=each_shard("errors.tsv"),
    output:
        placed=of_sample("placed.tsv.gz"),
        labels=of_sample("labels.tsv.gz"),
        unplaced=of_sample("unplaced.tsv.gz"),
        errors=of_sample("errors.tsv"),
    log:
        of_sample("logs", "gather.log"),
    params:
        rescaf=lambda _: RESCAF,
    threads: config["threads"]
    resources:
        mem_mb=lambda wildcards, attempt: memory_mb(wildcards, [], attempt),
    container:
        CONTAINER
    shell:
        """
        exec 2> {log:q}
        {params.rescaf:q} gather --plan {input.plan:q} {input.placed:q} -t {threads} -o {output.placed:q}
        {params.rescaf:q} gather --plan {input.plan:q} {input.labels:q} -t {threads} -o {output.labels:q}
        {params.rescaf:q} gather --plan {input.plan:q} {input.unplaced:q} -t {threads} -o {output.unplaced:q}
        cp -- {input.errors[0]:q} {output.errors:q}
        """


rule gather_bam:
    input:
        plan=of_sample("shards", "molecule_plan.tsv"),
        bams=each_shard("bam"),
    output:
        bam=of_sample("placed.bam"),
        bam_index=of_sample("placed.bam.csi"),
    log:
        of_sample("logs", "gather_bam.log"),
    params:
        rescaf=lambda _: RESCAF,
    threads: config["threads"]
    resources:
        mem_mb=lambda wildcards, attempt: memory_mb(wildcards, [], attempt),
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} gather --plan {input.plan:q} {input.bams:q} --csi -t {threads} -o {output.bam:q} 2> {log:q}"
