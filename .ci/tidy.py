#!/usr/bin/python3
"""Runs clang-tidy on each module's files as one, so that their headers are parsed once.

Usage: .ci/tidy.py BUILD_FOLDER FILE...

The files are joined and not included, since many checks look only at the main file.
"""

import bisect
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
STANDS_ALONE = re.compile(r'\n(#include <(hwy/foreach_target|boost/log/)|int main\(|extern "C")')


def flags_by_file(build: Path) -> dict[Path, tuple[str, ...]]:
    flags: dict[Path, tuple[str, ...]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags.setdefault(Path(entry["file"]), tuple(words[1 : words.index("-o")]))
    return flags


def joined_folder(file: Path) -> Path:
    """The library's subfolders are joined with their parent, as in a unity build."""
    library = ROOT / "lib" / "src"
    if file.is_relative_to(library):
        return library / file.relative_to(library).parts[0]
    return ROOT / "tools" if file.is_relative_to(ROOT / "tools") else file.parent


def join(files: list[Path], joined: Path) -> list[int]:
    """Return the line before each file's first."""
    lines: list[str] = []
    starts = []
    for file in files:
        starts.append(len(lines))
        included = {line for line in lines if line.startswith("#include")}
        lines += ["" if line in included else line for line in file.read_text().splitlines()]
    joined.parent.mkdir(parents=True, exist_ok=True)
    joined.write_text("\n".join(lines) + "\n")
    return starts


def run(*command: object) -> tuple[bool, str]:
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
    return done.returncode == 0, done.stdout + re.sub(r".* generated\.\n", "", done.stderr)


def tidy(files: list[Path], flags: tuple[str, ...], mirror: Path) -> tuple[bool, str]:
    if len(files) == 1:
        # Clang 22 is much quicker, as it skips system headers, but cannot parse Boost.Log 1.74.
        version = 19 if "#include <boost/log/" in files[0].read_text() else 22
        return run(f"clang-tidy-{version}", "--quiet", files[0], "--", *flags)
    joined = mirror / files[0].relative_to(ROOT)
    starts = join(files, joined)
    passed, text = run(
        "clang-tidy-22", "--quiet", joined, "--", *flags, f"-iquote{files[0].parent}"
    )

    def original(place: re.Match[str]) -> str:
        number = bisect.bisect_left(starts, int(place[1])) - 1
        return f"{files[number]}:{int(place[1]) - starts[number]}"

    text = re.sub(re.escape(str(joined)) + r":(\d+)", original, text)
    # Joining hides a missing include. Other files are built alone, by the tests or for them.
    for file in files if files[0].is_relative_to(ROOT / "tools") else []:
        is_whole, errors = run("g++", "-fsyntax-only", *flags, file)
        passed, text = passed and is_whole, text + errors
    return passed, text


def main() -> int:
    build, *files = (Path(word).resolve() for word in sys.argv[1:])
    mirror = build / "joined"
    shutil.rmtree(mirror, ignore_errors=True)
    flags = flags_by_file(build)
    groups: dict[tuple[Path, tuple[str, ...]], list[Path]] = {}
    for file in files:
        place = file if STANDS_ALONE.search(file.read_text()) else joined_folder(file)
        groups.setdefault((place, flags[file]), []).append(file)
        for folder in file.relative_to(ROOT).parents:
            (mirror / folder).mkdir(parents=True, exist_ok=True)
            if (ROOT / folder / ".clang-tidy").exists():
                shutil.copy(ROOT / folder / ".clang-tidy", mirror / folder)
    # The largest go first, so that no core waits at the end.
    ordered = sorted(groups.values(), key=lambda own: -sum(file.stat().st_size for file in own))
    failures = 0
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for passed, text in pool.map(lambda own: tidy(own, flags[own[0]], mirror), ordered):
            print(text, end="", flush=True)
            failures += not passed
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
