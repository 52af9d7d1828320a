"""Hands the mounts to Docker and Apptainer.

The folders and the user go through the environment. In a rule's params, any change of them would
rerun every job.
"""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

from snakemake.exceptions import WorkflowError
from snakemake.logging import logger

# What Apptainer 1.4 misreads in a list of binds, by trial. Its escapes work only in some places of
# the list, and spoil the entries after them.
UNFIT_FOR_BIND = re.compile(r"[,:^\\]|\s$")


def user_options() -> list[str]:
    """Under a rootless engine, the container's root is the caller, and no other user can write."""
    info = shutil.which("docker") and subprocess.run(["docker", "info"], capture_output=True, text=True)
    if info and re.search(r"^\s*rootless(: true)?$", info.stdout, re.MULTILINE):
        return ["--user=0:0"]
    return [f"--user={os.getuid()}:{os.getgid()}", *(f"--group-add={id}" for id in os.getgroups())]


def mount_row(place: Path, folder: Path) -> str:
    """Docker and Apptainer read a mount as a row of CSV."""
    source, target = (str(path).replace('"', '""') for path in (folder, place))
    return f'type=bind,"source={source}","target={target}"'


def docker_command(mounts: Mounts) -> list[str]:
    # Another use of this module may have set mounts already.
    earlier = shlex.split(os.environ.get("RESCAF_DOCKER_OPTIONS", ""))
    rows = {option for option in earlier if option.startswith("--mount=")}
    rows |= {f"--mount={mount_row(place, folder)}" for place, folder in mounts.items()}
    options = ["--rm", f"--workdir={os.getcwd()}", *user_options(), *sorted(rows)]
    os.environ.update(RESCAF_DOCKER_OPTIONS=shlex.join(options))
    script = """eval "exec docker run $RESCAF_DOCKER_OPTIONS" '"$@"'"""
    return ["bash", "-c", script, "docker", config["docker"]]


def add_for_apptainer(setting: str, separator: str, entry: str) -> None:
    variables = (f"APPTAINER_{setting}", f"SINGULARITY_{setting}")
    entries = next(filter(None, map(os.environ.get, variables)), "")
    if f"{separator}{entry}{separator}" not in f"{separator}{entries}{separator}":
        entries += separator + entry if entries else entry
    os.environ.update(dict.fromkeys(variables, entries))


def bind_for_apptainer(mounts: Mounts) -> None:
    """Snakemake makes the working directory the container's home, which hides the true one."""
    for place, folder in mounts.items():
        if not folder.is_dir() or place.is_relative_to(Path.cwd()):
            continue
        # A mount takes any name, but Singularity 3.8 knows only binds.
        if any(UNFIT_FOR_BIND.search(str(path)) for path in (place, folder)):
            add_for_apptainer("MOUNT", "\n", mount_row(place, folder))
        else:
            add_for_apptainer("BIND", ",", str(folder) if place == folder else f"{folder}:{place}")


if size_of(MOUNTS) <= MOST_MOUNT_BYTES:
    bind_for_apptainer(MOUNTS)
elif "docker" in config:
    raise WorkflowError("the inputs lie in too many folders to mount; gather them under a common one")
else:
    logger.warning("The inputs lie in too many folders to mount. For a container, bind them yourself.")
CONTAINER = config["container"]
RESCAF = docker_command(MOUNTS) if "docker" in config else ["rescaf"]
