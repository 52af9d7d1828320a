rule assign:
    input:
        fragments=sample_data,
        sites=sample_sites,
        further=further_files,
    output:
        mapping=of_sample("mapping.bed.gz"),
        csi=of_sample("mapping.bed.gz.csi"),
        summary=of_sample("summary.tsv"),
        site_table=of_sample("site_table.bed"),
    log:
        of_sample("logs", "assign.log"),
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
        " -t {threads} --sort --csi -o {output.mapping:q} --summary {output.summary:q}"
        " --site-table {output.site_table:q} 2> {log:q}"
