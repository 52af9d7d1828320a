"""Scores `call` on indels that no single molecule shows plainly, and on consensus maps."""

import random
from collections import Counter

from helpers.commands import rescaf, write
from judges.calls import match, read_calls
from simulators import drafts
from simulators import molecules as sim
from simulators import variants as samples
from simulators.variants import Variant

PUBLISHED_SEEDS = range(931, 936)
GENOTYPES = [(0,), (1,), (0, 1)]


def spaced(
    seed: int, kinds: list[str], sizes: tuple[int, int], step: int, count: int
) -> list[Variant]:
    rng = random.Random(seed)
    return [
        Variant(
            rng.choice(kinds), "chr1", step * number, rng.randint(*sizes), rng.choice(GENOTYPES)
        )
        for number in range(1, count + 1)
    ]


def dense(kind: str, size: int, step: int) -> list[Variant]:
    return [Variant(kind, "chr1", at, size, (0, 1)) for at in range(100_000, 2_900_000, step)]


def judged(seed: int, variants: list[Variant], are_maps: bool) -> Counter[str]:
    reference = sim.random_reference(seed, 1, variants[-1].start + 500_000)
    write("sites.bed", sim.as_sites(reference))
    haplotypes = samples.diploid(seed, reference, variants)[:2]
    molecules = (
        drafts.write_haplotype_maps("m.cmap", seed, haplotypes)
        if are_maps
        else samples.write_bnx("m.bnx", seed, haplotypes, [40, 40])
    )
    calls = read_calls(rescaf("call", "-m", molecules, "-ssites.bed").stdout)
    found = len(match(calls, variants))
    return Counter(found=found, planted=len(variants), false=len(calls) - found)


def hard_indels() -> None:
    totals: dict[str, Counter[str]] = {}
    for seed in PUBLISHED_SEEDS:
        long = spaced(seed, ["INS"], (200_000, 500_000), 1_000_000, 8)
        small = spaced(seed, ["DEL", "INS"], (500, 1000), 500_000, 40)
        for name, variants, are_maps in (
            ("insertions of 200 to 500 kb", long, False),
            ("3 kb inserted in every 60 kb", dense("INS", 3000, 60_000), False),
            ("3 kb deleted in every 60 kb", dense("DEL", 3000, 60_000), False),
            ("1.5 kb inserted in every 30 kb", dense("INS", 1500, 30_000), False),
            ("indels of 0.5 to 1 kb, from consensus maps", small, True),
        ):
            totals.setdefault(name, Counter()).update(judged(seed, variants, are_maps))
    print("\n| | found | false calls |\n|---|---|---|")
    for name, own in totals.items():
        print(f"| {name} | {own['found']} of {own['planted']} | {own['false']} |", flush=True)
