"""Paths and helpers that the Python tests and benchmarks share."""

import os
import random
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("RESCAF_BUILD", ROOT / "build"))
RESCAF = BUILD / "bin" / "rescaf"
EXAMPLE = ROOT / "workflows" / "example"
DATA = Path(os.environ.get("RESCAF_TEST_DATA", ROOT.parent / "shared" / "data"))
GENOMES = Path("/usr/share/doc/ragout/examples")
IS_SANITIZED = "RESCAF_SANITIZED" in os.environ


def failure_of(done: subprocess.CompletedProcess) -> str:
    """As text, since pytest would cut the middle out of anything else."""
    ends = (str(stream)[-8000:] for stream in (done.stdout, done.stderr))
    return "\n".join([f"{done.args} exited with {done.returncode}", *ends])


def run(*command: object, status: int | None = 0, **options: Any) -> subprocess.CompletedProcess:
    """Run a command, capture its text, and insist on its exit status."""
    options = {"text": True, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    done = subprocess.run([str(word) for word in command], check=False, **options)
    assert status in (None, done.returncode), failure_of(done)
    return done


def rescaf(*arguments: object, **options: Any) -> subprocess.CompletedProcess:
    return run(RESCAF, *arguments, **options)


def shell(script: str, **options: Any) -> subprocess.CompletedProcess:
    return run("bash", "-euo", "pipefail", "-c", script, **options)


def write(name: str, content: str | bytes) -> str:
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def bed(*rows: str) -> str:
    """Rows written with spaces, as tab-separated text."""
    return "".join("\t".join(row.split()) + "\n" for row in rows)


def points(contig: str, *positions: int) -> str:
    return "".join(f"{contig}\t{position}\t{position + 1}\n" for position in positions)


def table(text: str) -> list[list[str]]:
    return [line.split("\t") for line in text.splitlines()]


def column(text: str, number: int) -> list[str]:
    """A column by its 1-based number, as the manual counts."""
    return [row[number - 1] for row in table(text)]


def assign(
    fragments: str | bytes, sites: str | bytes, *flags: object, **options: Any
) -> subprocess.CompletedProcess:
    files = ("-f", write("f.bed", fragments), "-s", write("s.bed", sites))
    return rescaf("assign", *files, *flags, **options)


def scattered(seed: int, contigs: int, sites: int, fragments: int) -> tuple[list[str], str]:
    """Simulated BED6 rows around random sites, sorted, and those sites."""
    rng = random.Random(seed)
    rows, site_rows = [], []
    for contig in (f"c{number}" for number in range(contigs)):
        cuts = sorted(rng.sample(range(500, 500 + 400 * sites), sites))
        site_rows.append(points(contig, *cuts))
        starts = sorted(rng.choice(cuts) + round(rng.gauss(0, 30)) for _ in range(fragments))
        rows += [
            f"{contig}\t{start}\t{start + 2}\tm{start // 3000}\t{index}\t{rng.choice('+-')}\n"
            for index, start in enumerate(starts)
        ]
    return rows, "".join(site_rows)


def labels_right(mapping: str) -> int:
    """Count rows whose site is among those that column 12 lists as true."""
    return sum(row[7] in row[11].split(",") for row in table(mapping))
