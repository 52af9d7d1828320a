"""A small project for the workflow's tests."""

import csv
import gzip
import json
import random
import shutil
from pathlib import Path

from helpers.commands import EXAMPLE, ROOT, bed, rescaf, run, scattered, shell, table, write

SNAKEFILE = ROOT / "workflows" / "Snakefile"
MIXED_TABLES = 4 * 3 + (5 + 4 + 4) + 5 + (2 + 3)


def snakemake(config, *flags, **options):
    return run(
        "snakemake", "-s", SNAKEFILE, "--configfile", config, "--cores", 2, *flags, **options
    )


def write_project():
    """Simulated samples on five contigs: unsorted BED, indexed BAM, and an empty file."""
    Path("project").mkdir()
    rows, sites = scattered(1, contigs=5, sites=50, fragments=200)
    write("project/sites.bed", sites)
    write("project/rows.bed", "".join(random.Random(1).sample(rows, len(rows))))
    write("project/empty.bed", "")
    write("project/lengths", bed(*(f"c{number} 30000" for number in range(5))))
    shell(
        "bedtools bedtobam -i rows.bed -g lengths | samtools sort -o r.bam; samtools index r.bam",
        cwd="project",
    )
    sheet = "sample\tfragments\tmodel\nbed\trows.bed\nbam\tr.bam\tone-to-one\nnone\tempty.bed\n"
    write("project/samples.tsv", sheet)
    config = {
        "samples": "samples.tsv",
        "sites": "sites.bed",
        "defaults": {"tolerance": "auto"},
        "multiqc": False,
    }
    return write("project/config.json", json.dumps(config))


def write_mixed_project():
    """The same, and simulated molecules, an XMAP and contigs from a folder of their own."""
    config = write_project()
    shutil.copytree(EXAMPLE / "optical", "optical, 2")
    job = "place -m molecules.bnx -r genome.fa.gz -e DLE-1 -o x.xmap --cmaps"
    rescaf(*job.split(), cwd="optical, 2")
    rows = table(Path("project/samples.tsv").read_text())
    samples = [dict(zip(rows[0], row)) for row in rows[1:]]
    reference = {"sites": "x_r.cmap", "key": "x_key.txt"}
    for name, files, options in [
        (
            "run",
            {"molecules": "molecules.bnx", **reference},
            {"min_mapq": "20", "xmap": "yes", "variants": "yes"},
        ),
        ("run", {"molecules": "sample.bnx.gz"}, {}),
        ("xmap", {"fragments": "x.xmap", "query_cmap": "x_q.cmap", **reference}, {}),
        ("draft", {"contigs": "contigs.fa.gz", "maps": "consensus.cmap"}, {"enzymes": "DLE-1"}),
        ("raw", {"contigs": "contigs.fa.gz", "molecules": "sample.bnx.gz"}, {"enzymes": "DLE-1"}),
    ]:
        paths = {column: f"../optical, 2/{file}" for column, file in files.items()}
        samples.append({"sample": name, **paths, **options})
    with open("project/samples.tsv", "w") as sheet:
        columns = dict.fromkeys(column for sample in samples for column in sample)
        writer = csv.DictWriter(sheet, columns, delimiter="\t")
        writer.writeheader()
        writer.writerows(samples)
    return config


def results(folder):
    """The content of each sample's tables."""
    paths = Path(folder).glob("results/samples/*/*.*")
    return {
        path.parts[-2:]: gzip.decompress(path.read_bytes())
        if path.suffix == ".gz"
        else path.read_bytes()
        for path in paths
        if path.suffix not in (".csi", ".tbi", ".html", ".json")
    }
