"""Seeded simulated samples whose chromosomes are put together from segments of the reference.

Each scenario gives the molecules' sources and the truth. It shares no code with rescaf.
"""

import random
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from simulators import variants as samples
from simulators.molecules import Errors, Reference
from simulators.variants import Haplotype, Sites, Variant

LENGTHS = (150_000, 250_000)


@dataclass(frozen=True)
class Segment:
    contig: str
    start: int
    end: int
    is_reversed: bool = False

    @property
    def length(self) -> int:
        return self.end - self.start


@dataclass
class Sample:
    """`linear` and `circles` hold chromosomes, each with its number of copies per cell."""

    linear: list[tuple[Haplotype, float]]
    circles: list[tuple[Sites, int, float]] = field(default_factory=list)
    junctions: list[Variant] = field(default_factory=list)
    lost: list[Segment] = field(default_factory=list)


def joined(haplotype: Haplotype, segments: Sequence[Segment]) -> Sites:
    parts, reached = [], 0
    for one in segments:
        sites = haplotype[one.contig]
        own = sites[(sites >= one.start) & (sites < one.end)]
        parts.append(reached + (one.end - own[::-1] if one.is_reversed else own - one.start))
        reached += one.length
    return np.concatenate(parts)


def junctions_between(segments: Sequence[Segment]) -> list[Variant]:
    """Those that the reference lacks, each as a BND."""
    junctions = []
    for one, other in zip(segments, segments[1:]):
        leaves = one.start if one.is_reversed else one.end
        enters = other.end if other.is_reversed else other.start
        if (one.contig, leaves, one.is_reversed) != (other.contig, enters, other.is_reversed):
            junctions.append(Variant("BND", one.contig, leaves, mate=(other.contig, enters)))
    return junctions


def whole(reference: Reference, contig: str) -> Segment:
    return Segment(contig, 0, reference[contig][-1] + 1000)


def rearranged(
    seed: int, reference: Reference, chromosomes: dict[str, list[Segment]], copies: int = 1
) -> Sample:
    """A diploid in which so many copies of each named contig are replaced by these segments."""
    haplotypes = samples.diploid(seed, reference, [])[:2]
    for number in range(copies):
        own = haplotypes[number]
        haplotypes[number] = own | {name: joined(own, row) for name, row in chromosomes.items()}
    junctions = [one for row in chromosomes.values() for one in junctions_between(row)]
    return Sample([(own, 1) for own in haplotypes], junctions=junctions)


def dispersed_copy(
    seed: int, reference: Reference, source: Segment, to: tuple[str, int], copies: int = 1
) -> Sample:
    target = whole(reference, to[0])
    row = [replace(target, end=to[1]), source, replace(target, start=to[1])]
    return rearranged(seed, reference, {to[0]: row}, copies)


def shattered(seed: int, reference: Reference, contig: str, breaks: int = 8) -> Sample:
    """One copy breaks into segments of 150 kb or more. Its two ends stay, and the others are lost,
    or shuffled and turned at random."""
    rng = random.Random(seed)
    end = whole(reference, contig).end
    steps = sorted(rng.sample(range(end - 1_200_000 - 150_000 * breaks), breaks))
    cuts = [0, *(600_000 + at + 150_000 * number for number, at in enumerate(steps)), end]
    first, *inner, last = (Segment(contig, *bounds) for bounds in zip(cuts, cuts[1:]))
    lost = [one for one in inner if rng.random() < 0.35]
    kept = [replace(one, is_reversed=rng.random() < 0.35) for one in inner if one not in lost]
    rng.shuffle(kept)
    return replace(rearranged(seed, reference, {contig: [first, *kept, last]}), lost=lost)


def with_circle(
    seed: int, reference: Reference, circle: Segment, copies: float, replaces_contig: bool
) -> Sample:
    """A ring chromosome takes the place of one copy of its contig. An amplicon is added."""
    first, second, _ = samples.diploid(seed, reference, [])
    sites = joined(first, [circle])
    if replaces_contig:
        del first[circle.contig]
    circles = [(sites, circle.length, copies)]
    return Sample([(first, 1), (second, 1)], circles, junctions_between([circle, circle]))


def write_sample(
    path: str, seed: int, sample: Sample, depth_per_copy: float = 40, errors: Errors = Errors()
) -> str:
    rng = np.random.default_rng(seed)
    haplotypes, copies = zip(*sample.linear)
    pieces = samples.draw(rng, haplotypes, [depth_per_copy * own for own in copies], LENGTHS)
    for sites, length, count in sample.circles:
        turns = np.concatenate([sites, sites + length])
        sizes = LENGTHS[0] + rng.exponential(LENGTHS[1] - LENGTHS[0], 100_000)
        sizes = np.minimum(sizes, length)
        for size in sizes[np.cumsum(sizes) < depth_per_copy * count * length]:
            start = rng.uniform(0, length)
            pieces.append((turns[(turns > start) & (turns < start + size)] - start, size))
    pieces = [pieces[number] for number in rng.permutation(len(pieces))]
    return samples.write_pieces(path, rng, samples.with_chimeras(rng, pieces, 0.05), errors)


def two_alleles(
    seed: int, reference: Reference, contig: str, places: Sequence[int]
) -> tuple[Reference, list[Variant]]:
    """At each place both haplotypes differ from the reference and from each other: by the units of
    an array with one, two or no sites in each, or by plain indels. The arrays are put into the
    reference that is returned."""
    rng = random.Random(seed)
    sites, variants = reference[contig], []
    for number, at in enumerate(places):
        if number % 2:
            size = round(2000 * 10 ** rng.random())
            other = rng.choice([-size, size + max(3000, round(size * rng.uniform(0.2, 2)))])
            changes = [size, other] if other < 0 or rng.random() < 0.5 else [-size, -other]
            unit = 0
        else:
            unit, units = rng.choice([3300, 5500, 8000]), rng.randrange(6, 11)
            within = rng.choice([(1000,), (1000,), (500, 2400), ()])
            array = [at + unit * copy + own for copy in range(units) for own in within]
            sites = sorted([own for own in sites if not at <= own < at + unit * units] + array)
            changes = [unit * own for own in rng.sample([-4, -3, -2, -1, 1, 2, 3, 4, 6, 9], 2)]
        for own, change in enumerate(changes):
            kind, repeated = ("INS", unit) if change > 0 else ("DEL", 0)
            variants.append(Variant(kind, contig, at + unit, abs(change), (own,), unit=repeated))
    return reference | {contig: sites}, variants


def broken_at(
    rng: np.random.Generator,
    haplotype: Haplotype,
    contig: str,
    places: Sequence[int],
    chance: float,
) -> Haplotype:
    """One cell's copy, whose DNA breaks at each fragile site with this chance."""
    sites = haplotype[contig]
    cuts = [0, *(at for at in places if rng.random() < chance), int(sites[-1]) + 1]
    parts = (joined(haplotype, [Segment(contig, *bounds)]) for bounds in zip(cuts, cuts[1:]))
    others = {name: own for name, own in haplotype.items() if name != contig}
    return others | {f"{contig}:{number}": own for number, own in enumerate(parts) if len(own)}
