# The shards' XMAPs cannot be gathered, so this places the molecules in one job.
rule xmap:
    input:
        molecules=sample_molecules,
        reference=reference_files,
        further=further_files,
    output:
        xmap=of_sample("placed.xmap"),
        maps=[of_sample(f"placed_{name}") for name in ("q.cmap", "r.cmap", "key.txt")],
    log:
        of_sample("logs", "xmap.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=place_options,
    threads: config["threads"]
    resources:
        mem_mb=place_memory_mb,
        runtime=call_minutes,
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} place -m {input.molecules:q} {params.options:q} -t {threads}"
        " -o {output.xmap:q} --cmaps 2> {log:q}"
