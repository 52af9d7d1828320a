rule sample_report:
    input:
        results=lambda wildcards: main_results([wildcards.sample]),
        tables=lambda wildcards: report_files([wildcards.sample]) + site_tables([wildcards.sample]),
    output:
        page=of_sample("report.html"),
        multiqc=of_sample("rescaf_mqc.json"),
    log:
        of_sample("logs", "report.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=lambda wildcards: report_options([wildcards.sample]),
    threads: 1
    resources:
        mem_mb=lambda wildcards, input, attempt: report_memory_mb([wildcards.sample], attempt),
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} report {input.results:q} {params.options:q}"
        " -t {threads} -o {output.page:q} --multiqc {output.multiqc:q} 2> {log:q}"


rule joint_report:
    input:
        results=main_results(list(SAMPLES)),
        tables=report_files(list(SAMPLES)) + site_tables(list(SAMPLES)),
    output:
        result("report.html"),
    log:
        result("logs", "report.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=lambda _: report_options(list(SAMPLES)),
    threads: 1
    resources:
        mem_mb=lambda wildcards, input, attempt: report_memory_mb(list(SAMPLES), attempt),
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} report {input.results:q} {params.options:q} -t {threads} -o {output:q} 2> {log:q}"


rule multiqc:
    input:
        each_sample("rescaf_mqc.json"),
    output:
        result("multiqc_report.html"),
    log:
        result("logs", "multiqc.log"),
    threads: 1
    resources:
        mem_mb=lambda wildcards, input, attempt: 512 + memory_mb(wildcards, input, attempt),
    conda:
        "../envs/multiqc.yaml"
    shell:
        "multiqc --force --fullnames --no-data-dir --no-ansi --module custom_content --cl-config 'no_version_check: true'"
        ' --outdir "$(dirname {output:q})" --filename multiqc_report.html {input:q} > {log:q} 2>&1'
