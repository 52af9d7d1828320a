#!/usr/bin/python3
"""Stands in for `docker` or `singularity`, by the name it is called under.

It reads the command line that the real tool would get, and runs the real image with Buildah.
"""

import argparse
import csv
import os
import subprocess
import sys

BUILDAH = ["buildah", "--storage-driver", "vfs", "--root", os.environ["RESCAF_IMAGE_STORE"]]


def sources_and_targets(mounts: list[str]) -> list[str]:
    rows = [dict(cell.split("=", 1) for cell in row) for row in csv.reader(mounts)]
    return [f"{row['source']}:{row['target']}" for row in rows]


def docker(arguments: list[str]) -> tuple[list[str], list[str]]:
    parser = argparse.ArgumentParser()
    parser.add_argument("--rm", action="store_true")
    parser.add_argument("-u", "--user", dest="u")
    parser.add_argument("--group-add", action="append")
    parser.add_argument("-w", "--workdir", dest="w")
    parser.add_argument("--entrypoint", default=os.environ["RESCAF_IMAGE_ENTRYPOINT"])
    parser.add_argument("-v", action="append", default=[])
    parser.add_argument("--mount", action="append", default=[])
    parser.add_argument("image")
    parser.add_argument("command", nargs=argparse.REMAINDER)
    given = parser.parse_args(arguments)
    options = [f"--volume={volume}" for volume in given.v + sources_and_targets(given.mount)]
    options += [f"--user={given.u}"] if given.u else []
    options += [f"--workingdir={given.w}"] if given.w else []
    return options, [given.entrypoint, *given.command]


def singularity(arguments: list[str]) -> tuple[list[str], list[str]]:
    """It runs as the caller and ignores the entry point. It sees its home and what the variables
    name. It knows no escapes in a bind, as those of the real one cannot be relied on."""
    image = next(at for at, word in enumerate(arguments) if word.endswith(".sif"))
    paths = [bind.split(":") for bind in os.environ.get("SINGULARITY_BIND", "").split(",") if bind]
    paths.append([arguments[arguments.index("--home") + 1]])
    options = [f"--volume={pair[0]}:{pair[-1]}" for pair in paths]
    mounts = os.environ.get("SINGULARITY_MOUNT", "").splitlines()
    options += [f"--volume={volume}" for volume in sources_and_targets(mounts)]
    options += [f"--workingdir={os.getcwd()}", f"--user={os.getuid()}"]
    return options, arguments[image + 1 :]


def main() -> int:
    if sys.argv[1] == "--version":
        print("singularity version 3.11.0")
        return 0
    if sys.argv[1] == "info":
        return 0
    translate = docker if sys.argv[0].endswith("docker") else singularity
    options, command = translate([word for word in sys.argv[1:] if word != "--quiet"][1:])
    container = os.environ["RESCAF_IMAGE_CONTAINER"]
    return subprocess.call(
        [*BUILDAH, "run", "--isolation=chroot", *options, container, "--", *command]
    )


if __name__ == "__main__":
    sys.exit(main())
