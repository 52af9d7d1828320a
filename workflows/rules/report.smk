rule sample_report:
    input:
        results=lambda wildcards: main_files([first_result(wildcards.sample)]),
        tables=lambda wildcards: report_files([first_result(wildcards.sample)]),
        site_tables=lambda wildcards: site_tables([first_result(wildcards.sample)]),
    output:
        page=of_sample("report.html"),
        multiqc=of_sample("rescaf_mqc.json"),
    log:
        of_sample("logs", "report.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=lambda wildcards, input: report_options([first_result(wildcards.sample)], input),
    threads: 1
    resources:
        mem_mb=report_memory_mb,
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} report {input.results:q} {params.options:q}"
        " -t {threads} -o {output.page:q} --multiqc {output.multiqc:q} 2> {log:q}"


rule further_report:
    input:
        results=lambda wildcards: main_files([(wildcards.sample, wildcards.further)]),
        tables=lambda wildcards: report_files([(wildcards.sample, wildcards.further)]),
    output:
        page=of_sample("{further}.html"),
        multiqc=of_sample("{further}_mqc.json"),
    log:
        of_sample("logs", "{further}_report.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=lambda wildcards, input: report_options([(wildcards.sample, wildcards.further)], input),
    threads: 1
    resources:
        mem_mb=lambda wildcards, input, attempt: memory_mb(wildcards, input.results, attempt),
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} report {input.results:q} {params.options:q}"
        " -t {threads} -o {output.page:q} --multiqc {output.multiqc:q} 2> {log:q}"


rule joint_report:
    input:
        results=main_files(all_results()),
        tables=report_files(all_results()),
        site_tables=site_tables(all_results()),
    output:
        result("report.html"),
    log:
        result("logs", "report.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=lambda wildcards, input: report_options(all_results(), input),
    threads: 1
    resources:
        mem_mb=report_memory_mb,
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} report {input.results:q} {params.options:q} -t {threads} -o {output:q} 2> {log:q}"


rule multiqc:
    input:
        multiqc_files(),
    output:
        result("multiqc_report.html"),
    log:
        result("logs", "multiqc.log"),
    threads: 1
    resources:
        mem_mb=lambda wildcards, input, attempt: 512 + memory_mb(wildcards, input, attempt),
    conda:
        multiqc_environment()
    shell:
        "multiqc --force --fullnames --no-data-dir --no-ansi --module custom_content --cl-config 'no_version_check: true'"
        ' --outdir "$(dirname {output:q})" --filename multiqc_report.html {input:q} > {log:q} 2>&1'
