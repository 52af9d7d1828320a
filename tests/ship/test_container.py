"""Builds the image and runs it: with Docker and Apptainer where they work, else with Buildah."""

import json
import os
import platform
import re
import shutil
from pathlib import Path

import pytest
from helpers.commands import EXAMPLE, ROOT, rescaf, run, shell
from helpers.workflow_project import (
    MIXED_TABLES,
    results,
    snakemake,
    write_mixed_project,
    write_project,
)

IMAGE = "rescaf-test"
# Without optimisation, the image is built in a third of the time.
UNOPTIMISED = ("--build-arg", "BUILD_TYPE=None")
STAND_IN = ROOT / "tests/ship/engine.py"
# As a user has it, even under root; and without /tmp, which would hide a missing bind.
APPTAINER_OPTIONS = ("--no-privs", "--no-mount=tmp")


def buildah_in(store):
    return "buildah", "--storage-driver", "vfs", "--root", store


def make_base(buildah, folder):
    """The Dockerfile's Debian, from this machine's own apt sources, so no registry is needed."""
    suite = re.search(r"ARG BASE=debian:(\w+)", (ROOT / "Dockerfile").read_text())[1]
    own_suite = platform.freedesktop_os_release()["VERSION_CODENAME"]
    sources = run(
        "apt-get",
        "indextargets",
        "--format",
        "deb $(REPO_URI) $(RELEASE) $(COMPONENT)",
        "Origin: Debian",
        "Created-By: Packages",
    ).stdout.replace(f" {own_suite}", f" {suite}")
    settings = [
        line
        for line in run("apt-config", "dump").stdout.splitlines()
        if line.lower().startswith("acquire::http")
    ]
    run(
        "mmdebstrap",
        "--variant=apt",
        "--dpkgopt=force-unsafe-io",  # as Debian's own images have it
        *(f"--aptopt={line}" for line in settings),
        suite,
        folder / "base.tar",
        *sorted(set(sources.splitlines())),
    )
    container = run(*buildah, "from", "scratch").stdout.strip()
    run(*buildah, "add", container, folder / "base.tar", "/")
    run(
        *buildah,
        "config",
        "--env",
        "PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin",
        container,
    )
    run(*buildah, "commit", "--rm", container, "base")


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    """The image's configuration, and the environment in which `docker` runs it."""
    if shutil.which("docker") and run("docker", "info", status=None).returncode == 0:
        run("docker", "build", *UNOPTIMISED, "-t", IMAGE, ROOT)
        yield json.loads(run("docker", "inspect", IMAGE).stdout)[0]["Config"], {}
        run("docker", "rmi", IMAGE)
        return
    folder = tmp_path_factory.mktemp("image")
    buildah = buildah_in(folder / "store")
    make_base(buildah, folder)
    run(
        *buildah,
        "bud",
        "--isolation=chroot",
        "--pull-never",
        "--build-arg",
        "BASE=localhost/base",
        *UNOPTIMISED,
        "-t",
        IMAGE,
        ROOT,
    )
    config = json.loads(run(*buildah, "inspect", "--type=image", IMAGE).stdout)["OCIv1"]["config"]
    yield config, {
        "RESCAF_IMAGE_STORE": str(folder / "store"),
        "RESCAF_IMAGE_CONTAINER": run(*buildah, "from", "--pull-never", IMAGE).stdout.strip(),
        "RESCAF_IMAGE_ENTRYPOINT": config["Entrypoint"][0],
    }
    run(*buildah, "rm", "--all")
    shutil.rmtree(folder)


@pytest.fixture(autouse=True)
def engine(image, scratch_folder, monkeypatch):
    Path("bin").mkdir()
    monkeypatch.setenv("PATH", f"{Path('bin').absolute()}:{os.environ['PATH']}")
    for name, value in image[1].items():
        monkeypatch.setenv(name, value)
    if image[1]:
        Path("bin/docker").symlink_to(STAND_IN)


def test_the_image_is_labelled_lean_and_not_root(image):
    version = image[0]["Labels"]["org.opencontainers.image.version"]
    assert run("docker", "run", "--rm", IMAGE, "--version").stdout == f"rescaf {version}\n"
    script = "id -u; command -v rescaf; ! command -v g++ cmake"
    inside = run("docker", "run", "--rm", "--entrypoint", "bash", IMAGE, "-c", script).stdout
    assert inside.split() == ["1000", "/usr/local/bin/rescaf"]


def test_the_example_gives_the_native_result_as_any_user():
    user = os.getuid() or 4321
    shutil.copytree(EXAMPLE, "data")
    os.chown("data", user, -1)
    job = "assign -f reads.bed -r lambda.fa -e DpnII -o"
    shell(f'docker run --rm -u {user} -v "$PWD":/data {IMAGE} {job} inside.tsv', cwd="data")
    rescaf(*job.split(), "native.tsv", cwd="data")
    assert Path("data/inside.tsv").read_text() == Path("data/native.tsv").read_text()
    assert Path("data/inside.tsv").stat().st_uid == user


def apptainer_starts(store, sif):
    """Converts the image. Apptainer needs namespaces and mounts, which not every machine allows."""
    if not shutil.which("apptainer"):
        return False
    archive = sif.with_suffix(".tar")
    if store:
        run(*buildah_in(store), "push", IMAGE, f"docker-archive:{archive}")
    else:
        run("docker", "save", f"--output={archive}", IMAGE)
    run("apptainer", "build", "--disable-cache", sif, f"docker-archive:{archive}")
    return run("apptainer", "exec", *APPTAINER_OPTIONS, sif, "true", status=None).returncode == 0


@pytest.fixture(scope="module")
def singularity(image, tmp_path_factory):
    """The program to run under that name, and its image."""
    store = image[1].get("RESCAF_IMAGE_STORE")
    sif = tmp_path_factory.mktemp("apptainer") / "rescaf.sif"
    if apptainer_starts(store, sif):
        print("The workflow runs under", run("apptainer", "--version").stdout)
        return shutil.which("apptainer"), sif
    if not store:
        pytest.skip("no Apptainer starts here, and its stand-in needs the Buildah image")
    print("No Apptainer starts here, so the workflow runs under its stand-in.")
    sif.touch()
    return STAND_IN, sif


@pytest.fixture(params=["docker", "singularity"])
def run_in_image(request, engine):
    """Runs the workflow into `inside`, where the native tool can no longer help."""
    flags = [f"docker={IMAGE}"]
    Path("inside").mkdir()
    if request.param == "singularity":
        program, sif = request.getfixturevalue("singularity")
        Path("bin/singularity").symlink_to(program)
        Path("inside/rescaf.sif").symlink_to(sif)
        flags = ["--use-singularity", f"--singularity-args={' '.join(APPTAINER_OPTIONS)}"]

    def run_workflow(config):
        Path("bin/rescaf").symlink_to("/bin/false")
        snakemake(config, "--directory=inside", "--config", "shards=2", *flags)

    return run_workflow


def test_the_workflow_in_the_image(run_in_image):
    config = write_mixed_project()
    snakemake(config, "--directory=native")
    run_in_image(config)
    assert len(results("native")) == MIXED_TABLES and results("inside") == results("native")


def test_paths_through_a_cluster_s_links_lead_to_their_files(run_in_image):
    """`scratch` is a link that lies in no mounted folder, so the container lacks it."""
    config = write_project()
    for folder in ("data", "results", "sites, 2", "config"):
        Path("disk/scratch", folder).mkdir(parents=True)
    Path("scratch").symlink_to("disk/scratch")
    Path("project/data").symlink_to(Path("scratch/data").absolute())
    Path("inside/results").symlink_to(Path("scratch/results").absolute())
    Path("project/rows.bed").rename("scratch/data/rows.bed")
    Path("project/rows.bed").symlink_to("data/rows.bed")
    Path("project/sites.bed").rename("scratch/sites, 2/sites.bed")
    Path("project/sites.bed").symlink_to("../scratch/config/../sites, 2/sites.bed")
    snakemake(config, "--directory=native")
    run_in_image(config)
    assert len(results("native")) == 3 * 3 and results("inside") == results("native")
