#!/usr/bin/python3
"""The tables of docs/benchmarks/repeats.md. Usage: repeats_accuracy.py [FIRST_SEED [PART...]]"""

import os
import random
import sys
import tempfile
from bisect import bisect
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import mean
from typing import Any

sys.path.insert(0, str(Path(__file__).parents[1]))

from call_accuracy import human_sites, is_open, real_variants  # noqa: E402
from helpers.commands import DATA, RESCAF, write  # noqa: E402
from judges.real_calls import CHR22, CHR22_FLANKS, ECOLI, chr22_sites  # noqa: E402
from judges.repeats import Allele, ecoli_loci, shows_end, sized, write_sample  # noqa: E402
from simulators import molecules as sim  # noqa: E402
from simulators.repeats import D4Z4_UNIT, Array, sample_with, subtelomeres  # noqa: E402
from simulators.variants import Variant, with_variants  # noqa: E402
from timing import in_turn, measure  # noqa: E402

LOCI = 20
STEP = 700_000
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
            allele.is_within(change, tolerance)
            and allele.holds(change)
            and len(own) == len(alleles)
        ):
            print(change, sorted(array.changes), *list(allele.cells.values())[:16], len(alleles))


def row(title: str, results: Iterable[tuple[Array, list[Allele]]]) -> None:
    counts: Counter = Counter()
    for array, alleles in results:
        judge(array, alleles, array.unit / 2 if array.unit > 1000 else 500, counts)
    right, half = (f"{counts[key] / counts['alleles']:.1%}" for key in ("right", "half"))
    held = f"{counts['held'] / counts['answered']:.1%}"
    unsized = counts["alleles"] - counts["answered"]
    cells = (counts["alleles"], right, half, counts["bound"], unsized, held, counts["mosaic"])
    print(f"| {title} | " + " | ".join(map(str, cells)) + " |", flush=True)


def simulated(
    seed: int,
    unit: int,
    draw: Draw | tuple[float, ...],
    sites: tuple[int, ...] = (),
    **settings: Any,
) -> list[tuple[Array, list[Allele]]]:
    rng = random.Random(seed)
    arrays = [
        Array(f"L{n}", "chr1", STEP * n, unit, 8, draw(rng) if callable(draw) else draw, sites)
        for n in range(1, LOCI + 1)
    ]
    background = sim.random_reference(seed, 1, STEP * (LOCI + 1))
    sample = sample_with(seed, background, arrays, len(arrays[0].alleles))
    found = sized(*write_sample(seed, *sample, arrays, **settings))
    return [(array, found[array.name]) for array in arrays]


def arrays_row(title: str, seeds: range, *case: Any, **settings: Any) -> None:
    row(title, (result for seed in seeds for result in simulated(seed, *case, **settings)))


def units_between(least: int, most: int) -> Draw:
    return lambda rng: (rng.randint(least, most), rng.randint(least, most))


def expansion(rng: random.Random) -> tuple[float, ...]:
    """One allele is near the reference's, and the other has 0.5 to 15 kb more."""
    return rng.randint(5, 30), round(170 * 30 ** rng.random())


def arrays(seeds: range) -> None:
    print("| simulated | alleles | right | within half | bounds | no size | holds | mosaic |")
    print("|---|---|---|---|---|---|---|---|")
    for most in (30, 80):
        for name, sites in (("no label", ()), ("a label in each", (1200,))):
            arrays_row(f"1 to {most} units, {name}", seeds, 3300, units_between(1, most), sites)
    arrays_row("expansions", seeds, 3, expansion)
    arrays_row("no expansion", seeds, 3, units_between(5, 30))
    harder: dict[str, dict[str, Any]] = {"30x": {"depths": (15, 15)}, "poor run": {"errors": POOR}}
    for name, settings in harder.items():
        arrays_row(
            f"1 to 30 units, no label, {name}", seeds, 3300, units_between(1, 30), **settings
        )
        arrays_row(f"expansions, {name}", seeds, 3, expansion, **settings)


def small_changes(seeds: range) -> None:
    print("\n| one allele longer by (bp) | loci | its interval excludes 0 |\n|---|---|---|")
    for size in (0, 300, 500, 750, 1000, 1500):
        found = [alleles for seed in seeds for _, alleles in simulated(seed, 3, (8, 8 + size / 3))]
        seen = sum((alleles[-1].change_low or 0) > 0 for alleles in found)
        print(f"| {size} | {len(found)} | {seen} |", flush=True)


def mosaics(seeds: range) -> None:
    print("\n| share of a third allele | loci | found | mean fraction |\n|---|---|---|---|")
    for depth in (4, 8, 16):
        depths = (40 - depth, 40, depth)
        found = [
            own for seed in seeds for _, own in simulated(seed, 3300, (12, 20, 3), depths=depths)
        ]
        shares = [one.fraction for own in found for one in own if one.is_within(-16_500, 1650)]
        print(
            f"| {depth / 80:.0%} | {len(found)} | {len(shares)} | {mean(shares):.0%} |", flush=True
        )


def beside_loci(background: sim.Reference, loci: list[Array], haplotype: int) -> list[Variant]:
    """The real variants of a haplotype, at their places once it has its alleles. Those between the
    two sites next to a locus are left out, since they would change its true length."""
    kept = []
    for one in (one for one in real_variants(background) if haplotype in one.haplotypes):
        sites = background[one.contig]
        own = [locus for locus in loci if locus.contig == one.contig]
        if not any(
            one.end >= sites[bisect(sites, locus.start) - 1]
            and one.start - one.unit <= sites[bisect(sites, locus.end)]
            for locus in own
        ):
            shift = sum(locus.changes[haplotype] for locus in own if locus.start < one.start)
            kept.append(replace(one, start=one.start + round(shift)))
    return kept


def human(seeds: range, megabases: int = 3000) -> None:
    """A whole sample on the real sites, with real variants."""
    rng, background = random.Random(seeds.start), human_sites(megabases)
    loci: list[Array] = []
    while len(loci) < 100:
        contig = rng.choice([name for name in background if name != "24"])
        start = rng.randrange(background[contig][-1])
        unit, draw = (3300, units_between(1, 30)) if len(loci) % 2 else (3, expansion)
        if is_open(background[contig], start, start) and all(
            abs(start - o.start) > 1e5 for o in loci
        ):
            loci.append(Array(f"L{len(loci)}", contig, start, unit, 8, draw(rng)))
    reference, haplotypes = sample_with(seeds.start, background, loci)
    haplotypes = [
        with_variants(own, beside_loci(background, loci, n)) for n, own in enumerate(haplotypes)
    ]
    write_sample(seeds.start, reference, haplotypes, loci)
    placing = measure(f"{RESCAF} place -t2 -m m.bnx -s s.bed -o m.bam")
    sizing = f"{RESCAF} repeats m.bam -s s.bed --loci loci.bed"
    print(f"\nplace, 2 threads: {placing}; repeats, 1 and 2 threads:", end=" ")
    print(*in_turn([f"{sizing} -t1", f"{sizing} -t2"], 5), sep="; ")
    found = sized("m.bam", "-ss.bed", "--loci=loci.bed")
    for title, own in (("expansions", loci[::2]), ("1 to 30 units, no label", loci[1::2])):
        row(f"{title}, human", [(locus, found[locus.name]) for locus in own])


def near_copies(seeds: range) -> None:
    print(
        "\n| near copies | alleles | right | end right | of the other copy |\n|---|---|---|---|---|"
    )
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
    near = sum(
        allele.change_high is not None and abs(allele.change - change) < 500
        for allele, change in own
    )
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


def repeats_accuracy(first_seed: int = 901, parts: Sequence[str] = ()) -> None:
    on_data: list[Callable[[range], None]] = [real, human] if DATA.is_dir() else []
    for part in [arrays, small_changes, mosaics, near_copies, *on_data]:
        if part.__name__ in parts or not parts:
            part(range(first_seed, first_seed + 5))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        repeats_accuracy(int(sys.argv[1]) if len(sys.argv) > 1 else 901, sys.argv[2:])
