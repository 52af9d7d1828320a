"""Builds the image and runs it: with Docker where an engine answers, else with Buildah."""

import json
import os
import platform
import re
import shutil
from pathlib import Path

import pytest
from support import EXAMPLE, ROOT, rescaf, run, shell, write
from workflow_support import MIXED_TABLES, results, snakemake, write_mixed_project

IMAGE = "rescaf-test"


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


def megabytes(buildah, image):
    container = run(*buildah, "from", "--pull-never", image).stdout.strip()
    return (
        int(run("du", "-sb", run(*buildah, "mount", container).stdout.strip()).stdout.split()[0])
        / 1e6
    )


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    """The image's configuration, and the environment in which `docker` runs it."""
    if shutil.which("docker") and run("docker", "info", status=None).returncode == 0:
        run("docker", "build", "-t", IMAGE, ROOT)
        yield json.loads(run("docker", "inspect", IMAGE).stdout)[0]["Config"], {}
        run("docker", "rmi", IMAGE)
        return
    folder = tmp_path_factory.mktemp("image")
    buildah = ("buildah", "--storage-driver", "vfs", "--root", folder / "store")
    make_base(buildah, folder)
    run(
        *buildah,
        "bud",
        "--isolation=chroot",
        "--pull-never",
        "--build-arg",
        "BASE=localhost/base",
        "-t",
        IMAGE,
        ROOT,
    )
    added = megabytes(buildah, IMAGE) - megabytes(buildah, "base")
    print(f"The image is {added:.0f} MB above its base.")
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
    for name in ("docker", "singularity") if image[1] else ():
        Path("bin", name).symlink_to(ROOT / "tests/ship/engine.py")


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


@pytest.mark.parametrize("flags", [[f"docker={IMAGE}"], ["--use-singularity"]])
def test_the_workflow_in_the_image(image, flags):
    if flags == ["--use-singularity"] and not image[1]:
        pytest.skip("the stand-in for Singularity needs the Buildah image")
    config = write_mixed_project()
    snakemake(config, "--directory=native")
    Path("inside").mkdir()
    write("inside/rescaf.sif", "")
    Path("bin/rescaf").symlink_to("/bin/false")
    snakemake(config, "--directory=inside", "--config", "shards=2", *flags)
    assert len(results("native")) == MIXED_TABLES and results("inside") == results("native")
