rule place:
    input:
        molecules=sample_molecules,
        reference=reference_files,
        further=further_files,
    output:
        placed=of_sample("placed.tsv.gz"),
        labels=of_sample("labels.tsv.gz"),
        unplaced=of_sample("unplaced.tsv.gz"),
        errors=of_sample("errors.tsv"),
        **bam_and_index(of_sample("placed.bam")),
    log:
        of_sample("logs", "place.log"),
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
        " --errors {output.errors:q} 2> {log:q}"
