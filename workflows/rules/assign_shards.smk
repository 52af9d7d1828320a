rule plan:
    input:
        fragments=sample_data,
        sites=sample_sites,
        further=further_files,
    output:
        temp(of_sample("shards", "plan.tsv")),
    log:
        of_sample("logs", "plan.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=plan_options,
        shards=config["shards"],
    threads: config["threads"]
    resources:
        mem_mb=memory_mb,
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} plan -f {input.fragments:q} -s {input.sites:q} {params.options:q}"
        " --shards {params.shards} -t {threads} -o {output:q} 2> {log:q}"


rule assign_shard:
    input:
        fragments=sample_data,
        sites=sample_sites,
        further=further_files,
        plan=of_sample("shards", "plan.tsv"),
    output:
        mapping=temp(of_sample("shards", "{shard}.mapping.bed.gz")),
        summary=temp(of_sample("shards", "{shard}.summary.tsv")),
        site_table=temp(of_sample("shards", "{shard}.site_table.bed")),
    log:
        of_sample("logs", "assign.{shard}.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=assign_options,
    threads: config["threads"]
    resources:
        mem_mb=memory_mb,
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} assign -f {input.fragments:q} -s {input.sites:q} {params.options:q}"
        " --plan {input.plan:q} --shard {wildcards.shard} -t {threads} --sort -o {output.mapping:q}"
        " --summary {output.summary:q} --site-table {output.site_table:q} 2> {log:q}"


rule gather:
    input:
        plan=of_sample("shards", "plan.tsv"),
        mappings=each_shard("mapping.bed.gz"),
        summaries=each_shard("summary.tsv"),
        site_tables=each_shard("site_table.bed"),
    output:
        mapping=of_sample("mapping.bed.gz"),
        csi=of_sample("mapping.bed.gz.csi"),
        summary=of_sample("summary.tsv"),
        site_table=of_sample("site_table.bed"),
    log:
        of_sample("logs", "gather.log"),
    params:
        rescaf=lambda _: RESCAF,
    threads: config["threads"]
    resources:
        # The tables stream through; only the plan is held.
        mem_mb=lambda wildcards, input, attempt: memory_mb(wildcards, [input.plan] * 3, attempt),
    container:
        CONTAINER
    shell:
        """
        exec 2> {log:q}
        {params.rescaf:q} gather --plan {input.plan:q} {input.mappings:q} -t {threads} --csi -o {output.mapping:q}
        {params.rescaf:q} gather --plan {input.plan:q} {input.summaries:q} --table summary -o {output.summary:q}
        {params.rescaf:q} gather --plan {input.plan:q} {input.site_tables:q} --table site-table -o {output.site_table:q}
        """
