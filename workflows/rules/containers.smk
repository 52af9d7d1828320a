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

# What Apptainer 1.4 and Singularity 3.8 misread in a list of binds, even escaped. Found by trying
# all names of up to three such characters.
UNFIT_FOR_BIND = re.compile(r"[,:][\s,:]|[\s,:\\]$")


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


def mount_of(folder: str) -> str:
    """Docker and Apptainer read a mount as a row of CSV."""
    cell = folder.replace('"', '""')
    return f'type=bind,"source={cell}","target={cell}"'


def docker_command(folders: set[str]) -> list[str]:
    # Another use of this module may have set mounts already.
    earlier = shlex.split(os.environ.get("RESCAF_DOCKER_OPTIONS", ""))
    mounts = {option for option in earlier if option.startswith("--mount=")}
    mounts |= {f"--mount={mount_of(folder)}" for folder in {os.getcwd(), *folders}}
    options = ["--rm", f"--workdir={os.getcwd()}", *user_options(), *sorted(mounts)]
    os.environ.update(RESCAF_DOCKER_OPTIONS=shlex.join(options))
    script = """eval "exec docker run $RESCAF_DOCKER_OPTIONS" '"$@"'"""
    return ["bash", "-c", script, "docker", config["docker"]]


def add_for_apptainer(setting: str, separator: str, entry: str) -> None:
    variables = (f"APPTAINER_{setting}", f"SINGULARITY_{setting}")
    entries = next(filter(None, map(os.environ.get, variables)), "")
    if f"{separator}{entry}{separator}" not in f"{separator}{entries}{separator}":
        entries += separator + entry if entries else entry
    os.environ.update(dict.fromkeys(variables, entries))


def bind_for_apptainer(folders: set[str]) -> None:
    """Snakemake makes the working directory the container's home, which hides the true one."""
    for folder in sorted(folders):
        if not os.path.isdir(folder) or Path(folder).is_relative_to(os.getcwd()):
            continue
        # A mount takes any name, but Singularity 3.8 knows only binds.
        if UNFIT_FOR_BIND.search(folder):
            add_for_apptainer("MOUNT", "\n", mount_of(folder))
        else:
            add_for_apptainer("BIND", ",", re.sub("([,:])", r"\\\1", folder))


FOLDERS = folders_in_use()
bind_for_apptainer(FOLDERS)
CONTAINER = config["container"]
RESCAF = docker_command(FOLDERS) if "docker" in config else ["rescaf"]
