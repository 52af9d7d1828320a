#!/usr/bin/python3
"""Score the optical jobs, and each model of `assign` beside `bedtools closest`."""

import itertools
import os
import random
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from assemble_accuracy import assemble_accuracy  # noqa: E402
from call_accuracy import call_accuracy  # noqa: E402
from call_copy_number import copy_number_accuracy  # noqa: E402
from call_joint import joint_accuracy  # noqa: E402
from helpers.commands import DATA, GENOMES, labels_right, rescaf, run, table  # noqa: E402
from place_accuracy import place_accuracy  # noqa: E402
from repeats_accuracy import repeats_accuracy  # noqa: E402
from scaffold_accuracy import scaffold_accuracy  # noqa: E402

GENOME = GENOMES / "E.Coli/references/MG1655-K12.fasta.gz"
MOLECULES = 1000
MOLECULE_LENGTH = 250_000
MODELS = {
    "default": "",
    "`one-to-one`": "--model one-to-one",
    "`nearest`": "--model nearest",
    "`nearest`, auto": "--model nearest --tolerance auto",
    "default, auto": "--tolerance auto",
    "`one-to-one`, auto": "--model one-to-one --tolerance auto",
}


def simulate(sites: list[list[str]], error: int, missed: float, false: float) -> str:
    """Labels of molecules in BED; column 7 holds the true site, or a dot for a false label."""
    rng = random.Random(f"{error} {missed} {false}")
    positions = [int(site[1]) for site in sites]
    labels = []
    for molecule in range(MOLECULES):
        start = rng.randrange(positions[-1] - MOLECULE_LENGTH)
        for site in (site for site in positions if start <= site < start + MOLECULE_LENGTH):
            if rng.random() >= missed:
                labels.append((max(site + round(rng.gauss(0, error)), 0), molecule, str(site)))
            if rng.random() < false:
                labels.append((start + rng.randrange(MOLECULE_LENGTH), molecule, "."))
    rows = (
        f"{sites[0][0]}\t{at}\t{at + 1}\tm{n}\t0\t.\t{true}\n" for at, n, true in sorted(labels)
    )
    return "".join(rows)


def closest_right(labels: Path, sites: Path) -> int:
    ordered = run("bedtools", "sort", "-i", labels).stdout
    pairs = run("bedtools", "closest", "-t", "first", "-a", "-", "-b", sites, input=ordered)
    return sum(row[8] in row[6].split(",") for row in table(pairs.stdout))


def print_scores(case: str, labels: Path, sites: Path) -> None:
    counts = [closest_right(labels, sites)]
    for flags in MODELS.values():
        done = rescaf("assign", "-f", labels, "-s", sites, "--group-by=name", *flags.split())
        counts.append(labels_right(done.stdout))
    total = len(labels.read_text().splitlines())
    scores = [round(100 * count / total, 1) for count in counts]
    cells = (f"**{score}**" if score == max(scores) else str(score) for score in scores)
    print(f"| {case} | {' | '.join(cells)} |", flush=True)


def assign_accuracy() -> None:
    print(f"\n| error (bp) | missed | false | `bedtools closest` | {' | '.join(MODELS)} |")
    print("|---" * (4 + len(MODELS)) + "|")
    sites, labels = Path("sites.bed"), Path("labels.bed")
    rescaf("digest", GENOME, "-e", "Nt.BspQI", "-o", sites)
    for error, missed, false in itertools.product((50, 300, 1000), (0, 0.1, 0.3), (0, 0.1)):
        labels.write_text(simulate(table(sites.read_text()), error, missed, false))
        print_scores(f"{error} | {missed:.0%} | {false:.0%}", labels, sites)
    if (DATA / "optical").is_dir():
        print_scores("real map | | ", DATA / "optical/labels.bed", DATA / "optical/sites.bed")
    else:
        print("The real maps are absent; set RESCAF_TEST_DATA.", file=sys.stderr)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        place_accuracy()
        call_accuracy()
        joint_accuracy()
        copy_number_accuracy()
        repeats_accuracy()
        assemble_accuracy()
        scaffold_accuracy()
        assign_accuracy()


if __name__ == "__main__":
    main()
