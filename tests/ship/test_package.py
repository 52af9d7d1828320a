import os
import shutil
from pathlib import Path

import pytest
from helpers.commands import BUILD, EXAMPLE, ROOT, rescaf, run, table

MAIN_JOB = ("assign", "-f", EXAMPLE / "reads.bed", "-r", EXAMPLE / "lambda.fa", "-e", "DpnII")


@pytest.fixture
def prefix():
    run("cmake", "--install", BUILD, "--prefix", "installed")
    return Path("installed").absolute()


def check_consumer(*settings):
    shutil.copytree(ROOT / "tests/ship/consumer", "consumer")
    run("cmake", "-S", "consumer", "-B", "built", *settings)
    run("cmake", "--build", "built", "--parallel", os.cpu_count())
    done = run("built/consumer", EXAMPLE / "reads.bed", EXAMPLE / "lambda.fa", "m.bed")
    assert (done.stdout, done.stderr) == ("19\n2\n", "")
    assert Path("m.bed").read_text() == rescaf(*MAIN_JOB).stdout


def test_find_package_and_the_optical_example_gives_what_the_commands_give(prefix):
    check_consumer(f"-DCMAKE_PREFIX_PATH={prefix}")
    data = EXAMPLE / "optical"
    lines = [line.split() for line in run("built/optical", data).stdout.splitlines()]
    variants, alleles, pieces = (
        [line[1:] for line in lines if line[0] == kind] for kind in ("variant", "allele", "piece")
    )
    molecules = ("-m", data / "sample.bnx.gz")
    inputs = (*molecules, "-r", data / "genome.fa.gz", "-e", "DLE-1")

    rescaf("call", *inputs, "-o", "calls.vcf")
    fields = r"%CHROM\t%POS\t%SVLEN\t[%GT]\t%FILTER\n"
    calls = table(run("bcftools", "query", "-f", fields, "calls.vcf").stdout)
    assert len(variants) == 4 and variants == [
        [contig, start, size.lstrip("-"), str(genotype.count("1")), failed]
        for contig, start, size, genotype, failed in calls
    ]

    rows = table(rescaf("repeats", *inputs, "--loci", data / "loci.bed").stdout)[1:]
    assert len(alleles) == 6 and [own[:2] for own in alleles] == [[r[0], r[3]] for r in rows]
    lengths = [max(int(row[-2]) - int(row[-3]) + int(row[4]), 0) for row in rows]
    assert [float(own[2]) for own in alleles] == pytest.approx(lengths, abs=1)

    rescaf("assemble", *molecules, "-o", "maps.cmap")
    agp = rescaf("scaffold", data / "contigs.fa.gz", "-s", "maps.cmap", "-e", "DLE-1", "--break")
    rows = [row for row in table(agp.stdout) if row[0].startswith("scaffold_") and row[4] == "W"]
    assert len(pieces) > 4 and pieces == [
        [row[0], row[5], str(int(row[7]) - int(row[6]) + 1), row[8]] for row in rows
    ]


def test_fetch_content():
    run("git", "init", "--bare", "origin.git")
    run("git", "-C", ROOT, "push", Path("origin.git").absolute(), "HEAD:refs/heads/main")
    check_consumer(f"-DRESCAF_GIT_URL={Path('origin.git').absolute().as_uri()}")


def test_man_page_and_workflow(prefix):
    page = run("man", "--warnings", "-l", prefix / "share/man/man1/rescaf.1")
    options = ("--site-penalty", "--molecules", "--break", "--ploidy", "--checkpoint", "--table")
    assert all(option in page.stdout for option in options)
    assert rescaf("--version").stdout.strip() in page.stdout and page.stderr == ""
    assert (prefix / "share/bash-completion/completions/rescaf").exists()
    workflows = prefix / "share/rescaf/workflows"
    run(
        "snakemake",
        "-s",
        workflows / "Snakefile",
        "--configfile",
        workflows / "example/config.yaml",
        "-c2",
    )
    assert Path("results/report.html").exists()
    assert os.access(workflows / "profiles/slurm/job-status", os.X_OK)


def test_the_deb_installs_and_runs():
    if os.geteuid() != 0 or run("dpkg", "--status", "rescaf", status=None).returncode == 0:
        pytest.skip("needs root, and no rescaf package installed already")
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
    (package,) = Path.cwd().glob("rescaf_*.deb")
    depends = run("dpkg-deb", "--field", package, "Depends").stdout
    assert all(name in depends for name in ("libhts", "libtbb", "libhwy", "libboost-log", "libfmt"))
    try:
        run("dpkg", "--install", package)
        assert run("/usr/bin/rescaf", *MAIN_JOB).stdout == rescaf(*MAIN_JOB).stdout
        check_consumer()
    finally:
        run("dpkg", "--purge", "rescaf")
