"""The tarball must give the native results with nothing from the system but the kernel."""

import os
import platform
import re
import shutil
from pathlib import Path

import pytest
from helpers.commands import BUILD, EXAMPLE, ROOT, rescaf, run

GENOME = "-r optical/genome.fa.gz -e DLE-1"
JOBS = [
    "assign -f reads.bed -r lambda.fa -e DpnII -o out/mapping.tsv.gz",
    "assign -f utf16.bed -r lambda.fa -e DpnII -o out/from_utf16.tsv",
    f"place -m optical/sample.bnx.gz {GENOME} -o out/placed.bed --bam out/placed.bam",
    f"call out/placed.bam {GENOME} -o out/calls.vcf --copy-number out/copies.bed",
    f"repeats out/placed.bam {GENOME} --loci optical/loci.bed -o out/repeats.tsv",
    "assemble -m optical/molecules.bnx -o out/maps.cmap",
    "scaffold optical/contigs.fa.gz -s optical/consensus.cmap -e DLE-1 -o out/scaffolds.agp",
]


@pytest.fixture(scope="module")
def tarball(tmp_path_factory):
    run("cmake", "--build", BUILD, "--target", "rescaf_launcher")
    made = run(ROOT / "tools/tarball/make-tarball", BUILD, tmp_path_factory.mktemp("tarball"))
    path = Path(made.stdout.strip())
    print(f"The tarball has {path.stat().st_size / 1e6:.0f} MB.")
    return path


def unpack(tarball, folder):
    Path(folder).mkdir(parents=True)
    run("tar", "--extract", "--strip-components=1", "--file", tarball, "--directory", folder)
    return Path(folder).absolute()


def results_of(folder, *start):
    """Runs all jobs on a copy of the example. The BAM is checked by the calls made from it."""
    shutil.copytree(EXAMPLE, folder, dirs_exist_ok=True)
    Path(folder, "utf16.bed").write_text((EXAMPLE / "reads.bed").read_text(), "utf-16")
    out = Path(folder, "out")
    out.mkdir()
    out.chmod(0o777)
    for job in JOBS:
        run(*start, *job.split(), cwd=folder)
    # The compressed bytes, unlike the text, depend on the processor.
    run("gunzip", out / "mapping.tsv.gz")
    return {path.name: path.read_bytes() for path in out.iterdir() if ".bam" not in path.name}


@pytest.fixture(scope="module")
def native(tmp_path_factory):
    results = results_of(tmp_path_factory.mktemp("native"), BUILD / "bin/rescaf")
    assert len(results) == 8 and b"<DEL>" in results["calls.vcf"]
    return results


def test_an_unprivileged_user_in_an_empty_root(tarball, native):
    if os.geteuid() != 0:
        pytest.skip("chroot needs root")
    unpack(tarball, "root/opt")
    assert results_of("root", "chroot", "--userspec=4321:4321", ".", "/opt/bin/rescaf") == native


@pytest.mark.skipif(platform.machine() != "x86_64", reason="the model is one of x86-64")
def test_a_processor_without_sse4_or_avx(tarball, native):
    # QEMU does not follow the launcher into the loader, so this starts the loader itself.
    folder = unpack(tarball, "unpacked") / "libexec/rescaf"
    loader = ("qemu-x86_64", "-cpu", "qemu64", folder / "rescaf")
    assert "x86-64-v2 (supported" not in run(*loader, "--help").stdout
    assert results_of("data", *loader, "--library-path", folder, folder / "program") == native


def test_no_library_comes_from_the_system_or_the_environment(tarball):
    """Module systems put other builds of the same libraries on LD_LIBRARY_PATH."""
    folder = unpack(tarball, "odd: name; with $HOME/ü")
    for name in ("modules", "bin"):
        Path(name).mkdir()
    Path("modules/libz.so.1").write_text("no library")
    Path("bin/rescaf").symlink_to(folder / "bin/rescaf")
    environment = {"PATH": "bin", "LD_LIBRARY_PATH": "modules", "LD_DEBUG": "libs", "LANG": "xx_XX"}
    job = ("assign", "-f", EXAMPLE / "reads.bed", "-r", EXAMPLE / "lambda.fa", "-e", "DpnII")
    done = run("rescaf", *job, "-t2", env=environment)
    assert done.stdout == rescaf(*job).stdout
    loaded = re.findall("calling init: (.*)", done.stderr)
    assert any("libhts" in path for path in loaded)
    assert not [path for path in loaded if not path.startswith(str(folder))]


def test_a_copied_launcher_says_what_is_wrong(tarball):
    shutil.copy(unpack(tarball, "unpacked") / "bin/rescaf", "rescaf")
    assert "link to bin/rescaf instead" in run("./rescaf", "--version", status=127).stderr


def test_it_holds_the_workflow_and_the_licences(tarball):
    folder = unpack(tarball, "unpacked")
    assert (folder / "share/rescaf/workflows/Snakefile").exists()
    licences = folder / "share/doc/rescaf/licences"
    assert "\nhtslib " in (licences / "sources.txt").read_text()
    assert "Free Software Foundation" in (licences / "libc6.txt").read_text()
