"""What the workflow hands to Docker and Apptainer. `tests/ship` runs it in the image."""

import json
import os
import shutil
from pathlib import Path

import pytest
from helpers.commands import write
from helpers.workflow_project import snakemake, write_project

RECORDER = """#!/usr/bin/python3
import json, os, sys
if sys.argv[1] == "info":
    sys.exit(print(os.environ["DOCKER_INFO"]))
with open("calls", "a") as calls:
    print(json.dumps(sys.argv), file=calls)
os.execvp("rescaf", sys.argv[sys.argv.index("image") :])
"""


@pytest.fixture
def docker(scratch_folder, monkeypatch):
    Path("bin").mkdir()
    os.chmod(write("bin/docker", RECORDER), 0o755)
    monkeypatch.setenv("PATH", f"{Path('bin').absolute()}:{os.environ['PATH']}")

    def calls(config, info="Security Options:\n  seccomp", **options):
        monkeypatch.setenv("DOCKER_INFO", info)
        write("calls", "")
        snakemake(config, "--config", "docker=image", **options)
        return [json.loads(line) for line in Path("calls").read_text().splitlines()]

    return calls


def test_a_sample_from_a_new_folder_reruns_no_other(docker):
    config = write_project()
    docker(config)
    folder = Path("new $(touch hacked) 'x'").absolute()
    folder.mkdir()
    shutil.copy("project/rows.bed", folder)
    with open("project/samples.tsv", "a") as sheet:
        sheet.write(f"new\t{folder}/rows.bed\n")
    (call,) = (call for call in docker(config) if "assign" in call)
    assert f'--mount=type=bind,"source={folder}","target={folder}"' in call
    assert not Path("hacked").exists()


def test_the_caller_keeps_all_groups(docker):
    groups = [4321] if os.geteuid() == 0 else os.getgroups()
    call = docker(write_project(), extra_groups=groups if os.geteuid() == 0 else None)[0]
    assert {f"--user={os.getuid()}:{os.getgid()}", *(f"--group-add={id}" for id in groups)} <= set(
        call
    )


def test_a_rootless_engine_runs_as_its_root_and_reruns_nothing(docker):
    config = write_project()
    groups = [4321] if os.geteuid() == 0 else None
    call = docker(config, "Security Options:\n  seccomp\n  rootless", extra_groups=groups)[0]
    assert [word for word in call if word.startswith(("--user", "--group"))] == ["--user=0:0"]
    assert docker(config, extra_groups=groups) == []


@pytest.fixture
def apptainer_setting(scratch_folder, monkeypatch):
    """What a job finds in a setting, under both of its names."""

    def read(config, setting, *targets):
        record = f'printf "%s|%s" "$APPTAINER_{setting}" "$SINGULARITY_{setting}" > setting'
        script = f'#!/bin/sh\n{record}\nexec {shutil.which("rescaf")} "$@"\n'
        Path("bin").mkdir()
        os.chmod(write("bin/rescaf", script), 0o755)
        monkeypatch.setenv("PATH", f"{Path('bin').absolute()}:{os.environ['PATH']}")
        snakemake(config, "--directory=out", "--cores=1", *targets)
        return Path("out/setting").read_text().split("|")

    return read


def test_apptainer_binds_each_folder_on_the_way_to_a_file(apptainer_setting, monkeypatch):
    config = write_project()
    for folder in ("a b", "c"):
        Path(folder).mkdir()
    os.rename("project/rows.bed", "c/rows.bed")
    os.symlink("../c/rows.bed", "a b/rows.bed")
    os.symlink("../a b/rows.bed", "project/rows.bed")
    monkeypatch.setenv("SINGULARITY_BIND", "/lab:/lab:ro")
    top = Path.cwd()
    binds = f"/lab:/lab:ro,{top}/a b,{top}/c,{top}/project"
    assert apptainer_setting(config, "BIND") == [binds] * 2


def test_apptainer_mounts_the_folders_that_it_misreads_as_binds(apptainer_setting, monkeypatch):
    config = write_project()
    folders = ["a ", "b, c", "d,e", "f:g", "h^i", "j\\"]
    file = Path("project/rows.bed").absolute()
    for folder in folders:
        Path(folder).mkdir()
        moved = file.rename(Path(folder, file.name).absolute())
        file.symlink_to(moved)
        file = moved
    own = "type=bind,source=/lab,target=/lab"
    monkeypatch.setenv("APPTAINER_MOUNT", own)
    paths = [Path(folder).absolute() for folder in folders]
    mounts = [f'type=bind,"source={path}","target={path}"' for path in paths]
    assert apptainer_setting(config, "MOUNT") == ["\n".join([own, *mounts])] * 2


def test_thousands_of_folders_are_bound_by_their_parent(apptainer_setting):
    config = write_project()
    rows = ["sample\tmolecules\tfragments", "bed\t\trows.bed"]
    for number in range(2500):
        folder = Path(f"runs/flow cell {number}/molecules").absolute()
        folder.mkdir(parents=True)
        rows.append(f"deep\t{write(f'{folder}/m.bnx', '')}")
    write("project/samples.tsv", "\n".join(rows))
    binds = apptainer_setting(config, "BIND", "results/samples/bed/summary.tsv")
    assert binds == [f"{Path.cwd()}/project,{Path.cwd()}/runs"] * 2
