import os
import shutil
from pathlib import Path

import pytest
from helpers.commands import BUILD, EXAMPLE, ROOT, rescaf, run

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


def test_find_package(prefix):
    check_consumer(f"-DCMAKE_PREFIX_PATH={prefix}")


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
