#!/usr/bin/python3
"""The tables of docs/benchmarks/repeats.md. Usage: repeats_accuracy.py [FIRST_SEED [PART...]]"""

import os
import random
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parents[1]))

from helpers.commands import DATA, write  # noqa: E402
from judges.real_calls import CHR22, CHR22_FLANKS, ECOLI, chr22_sites  # noqa: E402
from judges.repeats import Allele, ecoli_loci, shows_end, sized, write_sample  # noqa: E402
from simulators import molecules as sim  # noqa: E402
from simulators.repeats import D4Z4_UNIT, Array, sample_with, subtelomeres  # noqa: E402

LOCI = 20
POOR = sim.Errors(missed=0.25, false_per_100kb=3)
Draw = Callable[[random.Random], tuple[float, ...]]


def judge(array: Array, alleles: list[Allele], tolerance: float, counts: Counter) -> None:
    own = [allele for allele in alleles if allele.mosaic != "extra"]
    counts["mosaic"] += any(allele.mosaic not in ("no", None) for allele in alleles)
    for allele, change in zip(own, sorted(array.changes), strict=True):
        counts["alleles"] += 1
        counts["right"] += allele.is_within(change, tolerance)
        counts["half"] += allele.is_within(change, tolerance / 2)
        counts["bound"] += allele.status == "at_least"
        counts["answered"] += allele.change is not None
        counts["held"] += allele.holds(change)
        if "REPEATS_VERBOSE" in os.environ and not (
            allele.is_within(change, tolerance) and allele.holds(change) and len(own) == len(alleles)
        ):
            print(change, sorted(array.changes), *list(allele.cells.values())[:16], len(alleles))


def row(title: str, counts: Counter) -> None:
    share = {key: f"{100 * value / counts['alleles']:.1f}%" for key, value in counts.items()}
    held = f"{100 * counts['held'] / max(counts['answered'], 1):.1f}%"
    cells = (counts["alleles"], share["right"], share["half"], counts["bound"], held, counts["mosaic"])
    print(f"| {title} | " + " | ".join(map(str, cells)) + " |", flush=True)


def arrays_row(
    title: str, seeds: range, unit: int, draw: Draw, sites: tuple[int, ...] = (), **settings: Any
) -> None:
    counts: Counter = Counter()
    for seed in seeds:
        rng = random.Random(seed)
        arrays = [
            Array(f"L{n}", "chr1", 700_000 * (n + 1), unit, 8, draw(rng), sites) for n in range(LOCI)
        ]
        background = sim.random_reference(seed, 1, 700_000 * (LOCI + 1))
        found = sized(*write_sample(seed, *sample_with(seed, background, arrays), arrays, **settings))
        for array in arrays:
            judge(array, found[array.name], unit / 2 if unit > 1000 else 500, counts)
    row(title, counts)


def units_between(least: int, most: int) -> Draw:
    return lambda rng: (rng.randint(least, most), rng.randint(least, most))


def expansion(rng: random.Random) -> tuple[float, ...]:
    """One allele is near the reference's, and the other has 0.5 to 15 kb more."""
    return rng.randint(5, 30), round(170 * 30 ** rng.random())


def arrays(seeds: range) -> None:
    print("| simulated | alleles | right | within half | bounds | interval holds | mosaic |")
    print("|---|---|---|---|---|---|---|")
    for most in (30, 80):
        for name, sites in (("no label", ()), ("a label in each", (1200,))):
            arrays_row(f"1 to {most} units, {name}", seeds, 3300, units_between(1, most), sites)
    arrays_row("expansions", seeds, 3, expansion)
    arrays_row("no expansion", seeds, 3, units_between(5, 30))
    for name, settings in (("30x", {"depths": (15, 15)}), ("a poor run", {"errors": POOR})):
        arrays_row(f"1 to 30 units, no label, {name}", seeds, 3300, units_between(1, 30), **settings)
        arrays_row(f"expansions, {name}", seeds, 3, expansion, **settings)


def near_copies(seeds: range) -> None:
    print("\n| near copies | alleles | right | end right | of the other copy |\n|---|---|---|---|---|")
    cases: Sequence[tuple[str, str, int, tuple[int, ...]]] = (
        ("both listed", "BA", 2, ()),
        ("both listed, a label in each unit", "BA", 2, (1500,)),
        ("only the first listed", "BA", 1, ()),
        ("the reference lacks the B end", "AA", 2, ()),
    )
    for title, reference_ends, listed, in_unit in cases:
        counts: Counter = Counter()
        for seed in range(seeds.start, seeds.start + 4 * len(seeds)):
            rng = random.Random(seed)
            units = rng.sample(range(1, 41), 4)
            own = {
                "chr1": sorted((count, rng.choice("AB")) for count in units[:2]),
                "chr2": sorted((count, "A") for count in units[2:]),
            }
            reference, haplotypes, loci = subtelomeres(seed, own, reference_ends, in_unit)
            found = sized(*write_sample(seed, reference, haplotypes, loci[:listed]))
            for locus in loci[:listed]:
                judge_copy(locus, found[locus.name], own, counts)
        cells = (counts[key] for key in ("alleles", "right", "end", "swapped"))
        print(f"| {title} | " + " | ".join(map(str, cells)) + " |", flush=True)


def judge_copy(
    locus: Array, alleles: list[Allele], truth: dict[str, list[tuple[int, str]]], counts: Counter
) -> None:
    others = [units for contig, own in truth.items() if contig != locus.contig for units, _ in own]
    for allele in alleles:
        near = [abs((allele.units or 1e9) - units) for units in locus.alleles]
        is_own = min(near) < 1.5 or any(map(allele.holds, locus.changes))
        counts["swapped"] += not is_own and any(abs((allele.units or 1e9) - n) < 1 for n in others)
    for allele, (units, end) in zip(alleles, truth[locus.contig]):
        counts["alleles"] += 1
        counts["right"] += (is_right := allele.is_within(D4Z4_UNIT * (units - locus.units), 1649))
        counts["end"] += (is_end := shows_end(allele, end))
        if "REPEATS_VERBOSE" in os.environ and not (is_right and is_end):
            print(truth, *list(allele.cells.values())[:16], len(alleles))


def real_row(title: str, found: dict[str, list[Allele]], truth: dict[str, int]) -> None:
    pairs = [(allele, change) for name, change in truth.items() for allele in found[name]]
    own = [(allele, change) for allele, change in pairs if allele.change is not None]
    held = sum(allele.holds(change) for allele, change in own)
    near = sum(allele.is_within(change, 500) for allele, change in own)
    mosaic = sum(any(a.mosaic not in ("no", None) for a in found[name]) for name in truth)
    split = sum(len({allele.change for allele in found[name]} - {None}) > 1 for name in truth)
    cells = (len(truth), len(own), f"{100 * held / len(own):.1f}%", near, mosaic, split)
    print(f"| {title} | " + " | ".join(map(str, cells)) + " |", flush=True)
    for allele, change in pairs if "REPEATS_VERBOSE" in os.environ else ():
        if not (allele.holds(change) and allele.mosaic == "no"):
            print(change, *list(allele.cells.values())[:14])


def real(seeds: range) -> None:
    print("\n| real | loci | alleles sized | interval holds | within 500 bp | mosaic | two sizes |")
    print("|---|---|---|---|---|---|---|")
    truth = ecoli_loci(seeds.start, 200)
    files = ("-m", ECOLI / "molecules.bnx", "-s", ECOLI / "reference.cmap", "--loci=loci.bed")
    found = sized(*files, "--ploidy=1")
    unchanged = {name: change for name, change in truth.items() if not change}
    real_row("`ecoli`, known indels", found, {n: c for n, c in truth.items() if c})
    real_row("`ecoli`, unchanged", found, unchanged)
    real_row("the same, taken for a diploid", sized(*files), unchanged)
    sites = chr22_sites()
    inside = [
        (left, right)
        for left, right in zip(sites, sites[1:])
        if right - left > 100 and any(low < left and right < high for low, high in CHR22_FLANKS)
    ]
    write("loci.bed", "".join(f"1\t{a + 20}\t{a + 80}\t{a}\t3\n" for a, _ in inside))
    write("s.bed", sim.as_sites({"1": sites}))
    found = sized("-m", CHR22 / "molecules.bnx", "-ss.bed", "--loci=loci.bed")
    real_row("`chr22`, taken as unchanged", found, {str(left): 0 for left, _ in inside})


def main() -> None:
    first = int(sys.argv[1]) if len(sys.argv) > 1 else 901
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for part in (arrays, near_copies, *[real] * DATA.is_dir()):
            if part.__name__ in sys.argv[2:] or len(sys.argv) < 3:
                part(range(first, first + 5))


if __name__ == "__main__":
    main()
