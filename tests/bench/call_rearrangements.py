"""Scores `call` on the simulated samples that mislead callers: duplications, two alleles at one
place, dispersed copies and shattered chromosomes."""

import random
from collections import Counter
from dataclasses import replace

from helpers.commands import rescaf, write
from judges.calls import Call, false_copy_changes, match, read_calls
from simulators import molecules as sim
from simulators import rearrangements as rearranged
from simulators import variants as samples
from simulators.rearrangements import Sample, Segment
from simulators.variants import Variant

PUBLISHED_SEEDS = range(911, 921)


def calls_on(seed: int, reference: sim.Reference, sample: Sample, depth: float) -> list[Call]:
    write("sites.bed", sim.as_sites(reference))
    rearranged.write_sample("m.bnx", seed, sample, depth / 2)
    return read_calls(rescaf("call", "-mm.bnx", "-ssites.bed").stdout)


def planted(seed: int, reference: sim.Reference, variants: list[Variant]) -> Sample:
    return Sample([(own, 1) for own in samples.diploid(seed, reference, variants)[:2]])


def duplications(seed: int, depth: float, counts: Counter[str]) -> None:
    rng = random.Random(seed)
    reference = sim.random_reference(seed, 1, 16_000_000)
    variants = [
        Variant("DUP", "chr1", at, round(90_000 * 8 ** rng.random()), own)
        for at, own in zip(range(1_000_000, 15_000_000, 2_400_000), [(0,), (1,), (0, 1)] * 2)
    ]
    calls = calls_on(seed, reference, planted(seed, reference, variants), depth)
    found = match(calls, variants)
    for one in variants:
        name = "homozygous" if len(one.haplotypes) == 2 else "heterozygous"
        counts[f"{name} of"] += 1
        counts[name] += any(
            found.get(call.name) == one and call.copies == len(one.haplotypes) for call in calls
        )


def alleles(seed: int, depth: float, counts: Counter[str]) -> None:
    places = range(500_000, 6_300_000, 500_000)
    reference, variants = rearranged.two_alleles(
        seed, sim.random_reference(seed, 1, 6_500_000), "chr1", places
    )
    calls = calls_on(seed, reference, planted(seed, reference, variants), depth)
    found = match(calls, variants)
    counts.update({"alleles": len(found), "alleles of": len(variants)})
    counts.update({"reference claimed of": len(found), "other calls": len(calls) - len(found)})
    counts["reference claimed"] += sum(
        "0" in call.sample["GT"] for call in calls if call.name in found
    )


def count_junctions(calls: list[Call], sample: Sample, counts: Counter[str]) -> None:
    breakends = [call for call in calls if call.kind == "BND"]
    counts.update({"mosaic of": len(breakends), "heterozygous breakends of": len(breakends)})
    counts["mosaic"] += sum("MOSAIC" in call.info for call in breakends)
    counts["heterozygous breakends"] += sum(call.sample["GT"] == "0/1" for call in breakends)
    counts["false changes"] += len(false_copy_changes(calls, sample.lost))
    counts["junctions of"] += len(sample.junctions)
    counts["junctions"] += sum(
        any(call.joins(junction) for call in calls) for junction in sample.junctions
    )


def rearrangements(seed: int, depth: float, counts: Counter[str]) -> None:
    rng = random.Random(seed)
    reference = sim.random_reference(seed, 2, 9_000_000)
    source = Segment("chr1", 4_000_000, 4_000_000 + round(120_000 * 8 ** rng.random()))
    gap = round(60_000 * 50 ** rng.random())
    target = rng.choice([source.start - gap, source.end + gap])
    ring = Segment("chr1", rng.randrange(500_000, 2_500_000), rng.randrange(6_000_000, 8_500_000))
    for sample in (
        rearranged.dispersed_copy(seed, reference, source, ("chr1", target)),
        rearranged.dispersed_copy(
            seed, reference, replace(source, is_reversed=True), (f"chr{1 + seed % 2}", target)
        ),
        rearranged.shattered(seed, reference, "chr1", 6),
        rearranged.shattered(seed + 1000, reference, "chr1", 14),
        rearranged.with_circle(seed, reference, ring, 1, True),
    ):
        count_junctions(calls_on(seed, reference, sample, depth), sample, counts)


ROWS = {
    "heterozygous": "heterozygous tandem duplications given as `0/1`",
    "homozygous": "homozygous ones given as `1/1`",
    "alleles": "alleles found where both haplotypes differ",
    "reference claimed": "of those, with a `0` in `GT`",
    "other calls": "false calls in those samples",
    "junctions": "junctions found in rearranged chromosomes",
    "heterozygous breakends": "their breakends given as `0/1`",
    "mosaic": "their breakends flagged `MOSAIC`",
    "false changes": "deletions and duplications that are not there",
}


def rearrangement_figures(depth: float, seeds: range = PUBLISHED_SEEDS) -> dict[str, str]:
    counts = Counter[str]()
    for seed in seeds:
        for scenario in (duplications, alleles, rearrangements):
            scenario(seed, depth, counts)
    return {
        title: f"{counts[key]} of {counts[key + ' of']}"
        if counts[key + " of"]
        else f"{counts[key]}"
        for key, title in ROWS.items()
    }
