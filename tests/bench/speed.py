#!/usr/bin/python3
"""Time rescaf and its peers in turn, after checking that their answers agree."""

import argparse
import json
import os
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from call_speed import call_speed  # noqa: E402
from helpers.commands import BUILD, run, shell  # noqa: E402
from place_speed import place_speed  # noqa: E402
from real_reads import real_reads  # noqa: E402
from scaffold_speed import scaffold_speed  # noqa: E402
from timing import in_turn, measure, typical  # noqa: E402

ASSIGN = "rescaf assign -q -s sites.bed -f"
CLOSEST = "closest-features --closest --dist"
DIGEST = "rescaf digest -q genome.fa -e"
LOCATE = "seqkit locate -i -P --bed -p GATC genome.fa"
BEDTOOLS = "bedtools closest -t first -a sorted.bed -b sites.bed"
RACES = [
    ("A sorted", f"{ASSIGN} sorted.bed", "`closest-features`", f"{CLOSEST} sorted.bed sites.bed"),
    ("A sorted", f"{ASSIGN} sorted.bed", "`bedtools closest`", BEDTOOLS),
    (
        "A sorted, `--tolerance 100`",
        f"{ASSIGN} sorted.bed --tolerance 100",
        "`closest-features`",
        f"{CLOSEST} sorted.bed sites.bed",
    ),
    (
        "A shuffled",
        f"{ASSIGN} shuffled.bed",
        "`sort-bed`, `closest-features`",
        f"sort-bed shuffled.bed | {CLOSEST} - sites.bed",
    ),
    ("B, DpnII", f"{DIGEST} DpnII", "`seqkit locate`", LOCATE),
    ("B, `arima`", f"{DIGEST} arima", "rescaf, DpnII", f"{DIGEST} DpnII"),
]
# The kind of fragments, the contigs, and the sites and fragments on each.
SHAPES = {
    "A sorted": ("sorted", 10, 200_000, 1_000_000),
    "10 times A": ("sorted", 100, 200_000, 1_000_000),
    "all at one position": ("piled", 10, 200_000, 1_000_000),
    "all left of all sites": ("left", 10, 200_000, 1_000_000),
    "one site": ("sorted", 1, 1, 10_000_000),
    "one giant contig": ("sorted", 1, 2_000_000, 10_000_000),
    "one giant contig, shuffled": ("shuffled", 1, 2_000_000, 10_000_000),
    "a million contigs": ("sorted", 1_000_000, 2, 10),
    "a million contigs, shuffled": ("shuffled", 1_000_000, 2, 10),
}


def check_answers() -> None:
    nearest = f"{ASSIGN} sorted.bed --model nearest"
    shell(f"cmp <({nearest} | cut -f 8) <({BEDTOOLS} | cut -f 5)")
    # Peers may break ties otherwise, so here the distances are compared.
    theirs = f"{CLOSEST} --delim '\\t' sorted.bed sites.bed | awk '{{ print $2 - $5 }}'"
    shell(f"cmp <({nearest} | cut -f 10 | tr -d -) <({theirs} | tr -d -)")
    located = f"{LOCATE} | awk -v OFS='\\t' '$2 {{ print $1, $2 }}'"
    shell(f"cmp <({DIGEST} DpnII | cut -f 1,2 | sort) <({located} | sort)")
    summary = "-o /dev/null --summary -"
    shell(f"cmp <({ASSIGN} sorted.bed {summary}) <({ASSIGN} shuffled.bed {summary})")


def race(repeats: int) -> None:
    print("\n| job | rescaf | peer | its cost | ratio | ratio to a file |\n" + "|---" * 6 + "|")
    for job, ours, peer, theirs in RACES:
        own, other = in_turn([ours, theirs], repeats)
        to_file = []
        for command in (ours, theirs):
            to_file.append(measure(command, "out").seconds)
            os.remove("out")
        ratios = f"{other.seconds / own.seconds:.2f} | {to_file[1] / to_file[0]:.2f}"
        print(f"| {job} | {own} | {peer} | {other} | {ratios} |", flush=True)


def kernels() -> None:
    print("\n| kernel | time | times `std::merge` |\n|---|---|---|")
    runs = json.loads(run("kernel_benchmarks", "--benchmark_format=json").stdout)["benchmarks"]
    for kernel in runs:
        ratio = kernel["real_time"] / runs[0]["real_time"]
        print(f"| {kernel['name']} | {kernel['real_time'] / 1e6:.1f} ms | {ratio:.1f} |")


def shapes() -> None:
    print("\n| shape | default | `--tolerance 100` | the sites alone |\n|---|---|---|---|")
    for shape, (kind, contigs, sites, fragments) in SHAPES.items():
        shell(f"make_workload sites {contigs} {sites} 0 > sites.bed")
        shell(f"make_workload {kind} {contigs} {sites} {fragments} > rows.bed; sync")
        jobs = ("rows.bed", "rows.bed --tolerance 100", "/dev/null")
        costs = [str(typical([measure(f"{ASSIGN} {job}") for _ in range(3)])) for job in jobs]
        print(f"| {shape} | {' | '.join(costs)} |", flush=True)


def molecules() -> None:
    flags = "--group-by name --model one-to-one --tolerance 100"
    print(f"\n| molecules of 10 labels | `{flags}` |\n|---|---|")
    shell("make_workload sites 1 2000000 0 > sites.bed")
    for count in (100_000, 1_000_000):
        named = f'NR <= {10 * count} {{ print $0 "\\tm" int((NR - 1) / 20) "_" NR % 2 }}'
        shell(f"make_workload sorted 1 2000000 10000000 | awk '{named}' > rows.bed")
        print(f"| {count:,} | {measure(f'{ASSIGN} rows.bed {flags}')} |", flush=True)


def simulated_rows(repeats: int) -> None:
    for kind in ("sites", "sorted", "shuffled"):
        shell(f"make_workload {kind} 10 200000 1000000 > {kind}.bed")
    shell("make_workload genome 6 48000000 > genome.fa; sync")
    check_answers()
    race(repeats)
    kernels()


def main() -> None:
    parts = {
        "place": place_speed,
        "call": call_speed,
        "scaffold": scaffold_speed,
        "reads": real_reads,
        "rows": simulated_rows,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--only", choices=parts)
    parser.add_argument(
        "--no-shapes", action="store_true", help="skip the runs that need 4 GB of disk"
    )
    options = parser.parse_args()
    os.environ["PATH"] = f"{BUILD / 'bin'}:{os.environ['PATH']}"
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name, part in parts.items():
            if options.only in (None, name):
                part(options.repeats)
        if not options.no_shapes and not options.only:
            shapes()
            molecules()


if __name__ == "__main__":
    main()
