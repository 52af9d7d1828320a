"""Families, tumours and cohorts in the workflow."""

import gzip
import json
import re
from pathlib import Path

import pytest
from helpers.commands import EXAMPLE, rescaf, write
from helpers.joint_runs import records
from helpers.workflow_project import snakemake

DATA = EXAMPLE / "optical"
SHEET = f"""sample,molecules,family,father,mother,sex,normal,cohort
it's me,{DATA}/sample.bnx.gz,one,father,mother,female,,all
father,{DATA}/father.bnx.gz,one,,,,,all
mother,{DATA}/mother.bnx.gz,one,,,,,
"""


def write_config(sheet, **more):
    write("samples.csv", sheet)
    genome = {"reference": str(DATA / "genome.fa.gz"), "enzymes": "DLE-1"}
    return write(
        "config.json", json.dumps({"samples": "samples.csv", "multiqc": False, **genome, **more})
    )


def records_of(folder):
    return records(
        gzip.decompress(Path("results", folder, "variants.vcf.gz").read_bytes()).decode()
    )


def test_the_options_for_copy_number_are_passed_through():
    genome = ("-r", DATA / "genome.fa.gz", "-eDLE-1")
    rescaf("place", "-m", DATA / "father.bnx.gz", *genome, "-onormal.bam")
    write("male.bed", "chr2\t0\t400000\t1\n")
    write("bands.txt", "chr2\t0\t100000\tp11\nchr2\t100000\t9000000\tq11\n")
    sheet = f"sample,molecules,variants,ploidy,baseline\na,{DATA}/mother.bnx.gz,yes,male.bed,chr1\n"
    snakemake(write_config(sheet, cytobands="bands.txt", panel=["normal.bam"]))
    options = (
        "--ploidy=male.bed",
        "--baseline=chr1",
        "--cytobands=bands.txt",
        "--panel=normal.bam",
    )
    rescaf("call", "results/samples/a/placed.bam", *genome, *options, "--copy-number=c.bed")
    copies = Path("results/samples/a/copy_number.bed").read_text()
    assert copies == Path("c.bed").read_text() and "chr2\t400000\t" in copies
    page = Path("results/report.html").read_text()
    assert "heterozygous markers" in page


@pytest.mark.parametrize("shards", [1, 3])
def test_groups_are_called_from_bams_and_a_further_sample_is_placed_alone(shards):
    settings = {"shards": shards, "genes": str(DATA / "genes.gtf")}
    snakemake(write_config(SHEET, **settings))
    bams = [f"results/samples/{name}/placed.bam" for name in ("it%27s me", "father", "mother")]
    pedigree = write("p", "f\tit's me\tfather\tmother\t2\t0\n")
    genome = ("-r", DATA / "genome.fa.gz", "-eDLE-1", "--genes", DATA / "genes.gtf")
    done = rescaf("call", *bams, *genome, "--pedigree", pedigree)
    assert records_of("families/one") == records(done.stdout) and "no index" not in done.stderr
    assert [row[4] for row in records_of("families/one") if "DENOVO" in row[7]] == ["<DEL>"]
    assert {len(row) for row in records_of("cohorts/all")} == {11}
    assert "1 new variant" in Path("results/report.html").read_text()

    log = snakemake(
        write_config(SHEET + f"tumour,{DATA}/tumour.bnx.gz,,,,,it's me,\n", **settings)
    ).stderr
    assert set(re.findall("wildcards: (?:sample|group)=([^,\n]*)", log)) == {
        "tumour",
        "tumours/it%27s me",
    }
    assert {
        row[7].split(";")[1] for row in records_of("tumours/it%27s me") if "SOMATIC" in row[7]
    } == {"SVTYPE=BND"}


@pytest.mark.parametrize(
    "sheet, problem",
    [
        (
            "sample,molecules,normal\na,a.bnx,b\n",
            "samples.csv:2: the normal 'b' is no other sample",
        ),
        ("sample,molecules,father\na,a.bnx,b\nb,b.bnx,\n", "give both the same family"),
        ("sample,molecules,family,ploidy\na,a.bnx,f,1\nb,b.bnx,f,\n", "differ in ploidy"),
        ("sample,molecules,sex\na,a.bnx,boy\n", "Male, female or unknown"),
    ],
)
def test_a_sheet_whose_relations_do_not_fit_gets_an_error(sheet, problem):
    done = snakemake(write_config(sheet), "-n", status=1)
    assert problem in done.stdout + done.stderr
