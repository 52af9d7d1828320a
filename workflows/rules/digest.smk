if DIGESTS:

    rule digest:
        input:
            configured("reference"),
        output:
            SITES,
        log:
            result("logs", "digest.log"),
        params:
            rescaf=lambda _: RESCAF,
            options=lambda _: digest_options(),
        threads: config["threads"]
        resources:
            mem_mb=sequence_memory_mb,
        container:
            CONTAINER
        shell:
            "{params.rescaf:q} digest {input:q} {params.options:q} -t {threads} -o {output:q} 2> {log:q}"
