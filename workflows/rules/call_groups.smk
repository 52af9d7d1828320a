rule call_part:
    input:
        bams=lambda wildcards: [path for member in members_of(wildcards) for path in placed_files(member)],
        reference=lambda wildcards: reference_files(members_of(wildcards)[0]),
        further=lambda wildcards: call_files(members_of(wildcards)[0]),
        pedigree=lambda wildcards: pedigree_of(wildcards.group),
    output:
        vcf=temp(of_group("parts", "{shard}.vcf")),
        copy_number=temp(of_group("parts", "{shard}.copy_number.bed")),
        depth=temp(of_group("parts", "{shard}.depth.bed.gz")),
        loh=temp(of_group("parts", "{shard}.loh.bed")),
        evidence=temp(of_group("parts", "{shard}.evidence.tsv.gz")),
    log:
        of_group("logs", "call.{shard}.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=group_options,
    threads: config["threads"]
    resources:
        mem_mb=part_memory_mb,
        runtime=part_minutes,
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} call -m {input.bams:q} {params.options:q} -t {threads} -o {output.vcf:q}"
        " --copy-number {output.copy_number:q} --depth {output.depth:q} --loh {output.loh:q}"
        " --evidence {output.evidence:q} 2> {log:q}"


rule gather_calls:
    input:
        vcfs=each_part("vcf"),
        copy_numbers=each_part("copy_number.bed"),
        depths=each_part("depth.bed.gz"),
        lohs=each_part("loh.bed"),
        evidence=each_part("evidence.tsv.gz"),
    output:
        # Its index ends .tbi or .csi, by the longest contig.
        vcf=of_group("variants.vcf.gz"),
        copy_number=of_group("copy_number.bed"),
        depth=of_group("depth.bed.gz"),
        loh=of_group("loh.bed"),
        evidence=of_group("evidence.tsv.gz"),
    log:
        of_group("logs", "gather.log"),
    params:
        rescaf=lambda _: RESCAF,
    threads: config["threads"]
    resources:
        mem_mb=lambda wildcards, input, attempt: memory_mb(wildcards, input.vcfs * 2, attempt),
    container:
        CONTAINER
    shell:
        """
        exec 2> {log:q}
        {params.rescaf:q} gather --table calls {input.vcfs:q} -t {threads} -o {output.vcf:q}
        {params.rescaf:q} gather --table copy-number {input.copy_numbers:q} -t {threads} -o {output.copy_number:q}
        {params.rescaf:q} gather --table depth {input.depths:q} -t {threads} -o {output.depth:q}
        {params.rescaf:q} gather --table loh {input.lohs:q} -t {threads} -o {output.loh:q}
        {params.rescaf:q} gather --table evidence {input.evidence:q} -t {threads} -o {output.evidence:q}
        """


rule group_report:
    input:
        results=lambda wildcards: main_files([(wildcards.group, "variants")]),
        tables=lambda wildcards: report_files([(wildcards.group, "variants")]),
    output:
        page=of_group("variants.html"),
        multiqc=of_group("variants_mqc.json"),
    log:
        of_group("logs", "report.log"),
    params:
        rescaf=lambda _: RESCAF,
        options=lambda wildcards, input: report_options([(wildcards.group, "variants")], input),
    threads: 1
    resources:
        mem_mb=lambda wildcards, input, attempt: memory_mb(wildcards, input.results * 10, attempt),
    container:
        CONTAINER
    shell:
        "{params.rescaf:q} report {input.results:q} {params.options:q}"
        " -t {threads} -o {output.page:q} --multiqc {output.multiqc:q} 2> {log:q}"
