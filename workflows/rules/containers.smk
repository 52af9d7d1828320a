"""Lets Docker and Apptainer see the folders in use.

The folders and the user go through the environment. In a rule's params, any change of them would
rerun every job.
"""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path


def folders_in_use() -> set[str]:
    files = [configured(key) for key in ("reference", "sites") if key in config]
    files += [row[column] for row in SAMPLES.values() for column in row.keys() & FILE_COLUMNS]
    files += [file for own in MOLECULES.values() for file in own]
    folders = {os.path.abspath(config["results"]), os.path.realpath(config["results"])}
    # Each link on the way to a file must be seen too.
    for file in files:
        folders.add(os.path.dirname(os.path.abspath(file)))
        for _ in range(40):
            folder = os.path.realpath(os.path.dirname(file))
            folders.add(folder)
            if not os.path.islink(file):
                break
            file = os.path.join(folder, os.readlink(file))
            folders.add(os.path.dirname(os.path.abspath(file)))
    return {existing(Path(folder)) for folder in folders} - {os.sep}


def existing(folder: Path) -> str:
    """An engine refuses a folder that a rule has yet to make, so the one above stands for it."""
    return str(next((each for each in (folder, *folder.parents) if each.is_dir() and each.name), folder))


def user_options() -> list[str]:
    """Under a rootless engine, the container's root is the caller, and no other user can write."""
    info = shutil.which("docker") and subprocess.run(["docker", "info"], capture_output=True, text=True)
    if info and re.search(r"^\s*rootless(: true)?$", info.stdout, re.MULTILINE):
        return ["--user=0:0"]
    return [f"--user={os.getuid()}:{os.getgid()}", *(f"--group-add={id}" for id in os.getgroups())]


def docker_command(folders: set[str]) -> list[str]:
    # Another use of this module may have set mounts already.
    earlier = shlex.split(os.environ.get("RESCAF_DOCKER_OPTIONS", ""))
    mounts = {option for option in earlier if option.startswith("--mount=")}
    for folder in {os.getcwd(), *folders}:
        cell = folder.replace('"', '""')  # Docker reads a mount as a row of CSV
        mounts.add(f'--mount=type=bind,"source={cell}","target={cell}"')
    options = ["--rm", f"--workdir={os.getcwd()}", *user_options(), *sorted(mounts)]
    os.environ.update(RESCAF_DOCKER_OPTIONS=shlex.join(options))
    script = """eval "exec docker run $RESCAF_DOCKER_OPTIONS" '"$@"'"""
    return ["bash", "-c", script, "docker", config["docker"]]


def bind_for_apptainer(folders: set[str]) -> None:
    """Snakemake makes the working directory the container's home, which hides the true one."""
    variables = ("APPTAINER_BIND", "SINGULARITY_BIND")
    binds = next(filter(None, map(os.environ.get, variables)), "")
    for folder in sorted(folders):
        bind = re.sub("([,:])", r"\\\1", folder)
        is_seen = Path(folder).is_relative_to(os.getcwd()) or f",{bind}," in f",{binds},"
        if os.path.isdir(folder) and not is_seen:
            binds += f",{bind}" if binds else bind
    if binds:
        os.environ.update(dict.fromkeys(variables, binds))


FOLDERS = folders_in_use()
bind_for_apptainer(FOLDERS)
CONTAINER = config["container"]
RESCAF = docker_command(FOLDERS) if "docker" in config else ["rescaf"]
