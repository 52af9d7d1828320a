"""Which folders a container needs, and where, for each path to lead where it does outside."""

import os
from collections import Counter
from pathlib import Path

MOST_LINKS = 40  # Linux follows no more in one path
# The mounts go into one environment variable, which Linux limits to 128 KiB. This leaves room for
# the user's own.
MOST_MOUNT_BYTES = 64_000
BYTES_AROUND_MOUNT = 50
# The folder outside, by its place in the container.
Mounts = dict[Path, Path]


def folders_to(file: Path) -> list[Path]:
    """As they are spelled: the file's own, and those of the files that it links to."""
    folders = [file.parent]
    while file.is_symlink() and len(folders) <= MOST_LINKS:
        file = file.parent / os.readlink(file)
        folders.append(file.parent)
    return folders


def folders_left(folder: Path) -> list[Path]:
    """`a/../b` opens only if `a` is there."""
    return [each.parent for each in (folder, *folder.parents) if each.name == ".." != each.parent.name]


def existing(folder: Path) -> Path:
    """An engine refuses a folder that a rule has yet to make, so the one above stands for it."""
    return next((each for each in (folder, *folder.parents) if each.is_dir() and each.name), folder)


def folders_in_use() -> set[Path]:
    files = [configured(key) for key in ("reference", "sites") if key in config]
    files += [path for _, path in configured_call_files()] + loci_files()
    files += [file for row in SAMPLES.values() for file in ploidy_files(row)]
    files += [row[column] for row in SAMPLES.values() for column in row.keys() & FILE_COLUMNS]
    files += [file for own in MOLECULES.values() for file in own]
    folders = {Path.cwd(), Path(config["results"]).absolute()}
    folders.update(folder for file in files for folder in folders_to(Path(file)))
    # Apptainer starts in the working directory as the shell spells it.
    if os.path.realpath(spelled := os.environ.get("PWD", os.sep)) == os.getcwd():
        folders.add(Path(spelled))
    return {existing(each) for folder in folders for each in (folder, *folders_left(folder))}


def outside(place: Path, mounts: Mounts) -> Path | None:
    top = next((each for each in (place, *place.parents) if each in mounts), None)
    return mounts[top] / place.relative_to(top) if top else None


def place_of(folder: Path, mounts: Mounts) -> Path:
    """Where the path leads in the container, which has only the links that lie in a mount."""
    place, parts, links = Path(os.sep), list(folder.parts), 0
    while parts:
        part = parts.pop(0)
        place = place.parent if part == ".." else place / part
        if (link := outside(place, mounts)) and link.is_symlink() and links < MOST_LINKS:
            place, links = place.parent, links + 1
            parts[:0] = Path(os.readlink(link)).parts
    return place


def mounts_for(folders: set[Path]) -> Mounts:
    """Each at its true path, and again where a path ends for want of a link, such as `/scratch`."""
    true = {folder: Path(os.path.realpath(folder)) for folder in folders}
    mounts = {folder: folder for folder in sorted(true.values()) if folder.name}
    while True:
        places = ((place_of(folder, mounts), true[folder]) for folder in folders)
        empty = [(place, folder) for place, folder in places if place.name and not outside(place, mounts)]
        if not empty:
            return mounts
        # The outer ones first, as they may bring links that the others go through.
        for place, folder in sorted(empty):
            if not outside(place, mounts):
                mounts[place] = folder


def size_of(mounts: Mounts) -> int:
    return sum(len(bytes(place)) + len(bytes(folder)) + BYTES_AROUND_MOUNT for place, folder in mounts.items())


def lifted(place: Path, folder: Path, depth: int) -> tuple[Path, Path]:
    """The mount that holds this one, at most `depth` folders below the root."""
    while len(place.parents) > depth and place.name == folder.name and folder.parent.name:
        place, folder = place.parent, folder.parent
    return place, folder


def few_enough(mounts: Mounts) -> Mounts:
    """If there are too many, the deepest folders give way to the parents that they share."""
    for depth in range(max((len(place.parents) for place in mounts), default=0), 0, -1):
        if size_of(mounts) <= MOST_MOUNT_BYTES:
            break
        sharing = Counter(lifted(*mount, depth) for mount in mounts.items())
        parents = dict(parent for parent, count in sharing.items() if count > 1)
        mounts = {place: folder for place, folder in mounts.items() if not outside(place, parents)} | parents
    return mounts


MOUNTS = few_enough(mounts_for(folders_in_use()))
