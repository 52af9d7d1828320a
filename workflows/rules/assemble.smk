rule assemble:
    input:
        molecules=sample_molecules,
    output:
        # The checkpoint is no output, so it stays for the next attempt.
        maps=of_sample("maps.cmap"),
        table=of_sample("maps.tsv"),
    log:
        of_sample("logs", "assemble.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=lambda wildcards: options_from(wildcards, ("channel", "scale")),
    threads: config["threads"]
    resources:
        mem_mb=assemble_memory_mb,
        runtime=assemble_minutes,
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} assemble -m {input.molecules:q} {params.options:q} -t {threads}"
        " -o {output.maps:q} --table {output.table:q} 2> {log:q}"
