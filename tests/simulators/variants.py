"""A seeded simulator of samples with structural variants, which shares no code with rescaf.

It has the errors of molecules.py, and works on arrays so as to reach a whole genome.
"""

import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from simulators.molecules import Errors, Reference

Sites = np.ndarray
Haplotype = dict[str, Sites]
SPACING = 5500


@dataclass(frozen=True)
class Variant:
    """DEL, INS, DUP, INV, or DUP-INV for a turned copy. A BND swaps what follows `start` with what
    follows `mate`, or precedes it if `is_turned`. A MOVE takes its bases to `mate`."""

    kind: str
    contig: str
    start: int
    size: int = 0
    haplotypes: tuple[int, ...] = (0,)
    mate: tuple[str, int] = ("", 0)
    is_turned: bool = False
    unit: int = 0  # of an INS that repeats so many bases before it
    origin: int | None = None  # its start before it was shifted, which seeds the sites of an INS

    @property
    def end(self) -> int:
        return self.start + self.size * (self.kind != "INS")


def changed(sites: Sites, variant: Variant) -> tuple[Sites, int]:
    """What takes the place of the variant's own sites, from its start, and how long that is."""
    first, end = np.searchsorted(sites, [variant.start - variant.unit, variant.end])
    own, size = sites[first:end] - variant.start, variant.size
    if variant.unit:
        return (
            np.concatenate([own + at for at in range(variant.unit, size + 1, variant.unit)]),
            size,
        )
    if variant.kind == "INS":
        rng = np.random.default_rng([variant.origin or variant.start, size])
        return np.sort(rng.uniform(0, size, rng.poisson(size / SPACING))), size
    turned = size - own[::-1]
    by_kind: dict[str, list[Sites]] = {
        "DEL": [],
        "INV": [turned],
        "DUP": [own, own],
        "DUP-INV": [turned, own] if variant.is_turned else [own, turned],
    }
    copies = by_kind[variant.kind]
    parts = [copy + number * size for number, copy in enumerate(copies)]
    return np.concatenate([own[:0], *parts]), size * len(copies)


def with_snps(rng: Generator, reference: Haplotype, share: float) -> Haplotype:
    """This share of the sites is lost, and as many are gained between two near ones."""
    own = {}
    for name, sites in reference.items():
        gaps = np.diff(sites) * (np.diff(sites) < 100_000)
        chosen = rng.choice(len(gaps), rng.poisson(share * len(sites)), p=gaps / gaps.sum())
        gained = sites[chosen] + gaps[chosen] * rng.random(len(chosen))
        own[name] = np.sort(np.concatenate([sites[rng.random(len(sites)) >= share], gained]))
    return own


def with_variants(reference: Haplotype, variants: Sequence[Variant]) -> Haplotype:
    """One that overlaps an earlier one is left out. A contig has one BND or MOVE at most."""
    own, shifts = {}, {}
    for name, sites in reference.items():
        parts, reached, shift = [], 0, 0
        shifts[name] = [(0, 0)]
        for one in sorted((one for one in variants if one.contig == name), key=lambda v: v.start):
            if one.kind in ("BND", "MOVE") or one.start < reached:
                continue
            first, start = map(int, np.searchsorted(sites, [reached, one.start]))
            middle, length = changed(sites, one)
            parts += [sites[first:start] + shift, middle + one.start + shift]
            reached, shift = one.end, shift + length - (one.end - one.start)
            shifts[name].append((reached, shift))
        own[name] = np.concatenate([*parts, sites[sites >= reached] + shift])

    def moved(name: str, at: int) -> int:
        return at + shifts[name][bisect.bisect(shifts[name], at, key=lambda one: one[0]) - 1][1]

    for one in variants:
        if one.kind == "BND":
            swap_ends(own, one, moved(one.contig, one.start), moved(*one.mate))
        elif one.kind == "MOVE":
            low, high, to = (moved(one.contig, at) for at in (one.start, one.end, one.mate[1]))
            sites = own[one.contig]
            steps = np.select([sites < low, sites < high, sites < to], [0, to - high, low - high])
            own[one.contig] = np.sort(sites + steps)
    return own


def swap_ends(own: Haplotype, variant: Variant, at: int, other_at: int) -> None:
    one, other = own[variant.contig], own[variant.mate[0]]
    if variant.is_turned:
        other, other_at = other[-1] - other[::-1], other[-1] - other_at
    own[variant.contig] = np.concatenate([one[one < at], other[other >= other_at] - other_at + at])
    own[variant.mate[0]] = np.concatenate([other[other < other_at], one[one >= at] - at + other_at])


def diploid(
    seed: int, reference: Reference, variants: Sequence[Variant], snps: float = 0.01
) -> list[Haplotype]:
    """Two haplotypes that share a third of their SNPs, and a third: the first, with the variants of
    the haplotype 2 too."""
    rng = np.random.default_rng(seed)
    sites = {name: np.array(own, dtype=float) for name, own in reference.items()}
    common = with_snps(rng, sites, snps / 3)
    first, second = (with_snps(rng, common, 2 * snps / 3) for _ in range(2))
    return [
        with_variants(own, [one for one in variants if numbers & set(one.haplotypes)])
        for own, numbers in ((first, {0}), (second, {1}), (first, {0, 2}))
    ]


def draw(
    rng: Generator,
    haplotypes: Sequence[Haplotype],
    depths: Sequence[float],
    lengths: tuple[int, int],
) -> list[tuple[Sites, float]]:
    """The sites and length of true molecules, shuffled. `lengths` are the least and the mean."""
    pieces = []
    for haplotype, depth in zip(haplotypes, depths):
        for sites in haplotype.values():
            count = rng.poisson(depth * (sites[-1] + lengths[1]) / lengths[1])
            sizes = lengths[0] + rng.exponential(lengths[1] - lengths[0], count)
            starts = rng.uniform(-sizes, sites[-1])
            starts, ends = np.maximum(starts, 0), np.minimum(starts + sizes, sites[-1] + 1000)
            bounds = zip(starts, ends, np.searchsorted(sites, starts), np.searchsorted(sites, ends))
            pieces += [(sites[i:j] - start, end - start) for start, end, i, j in bounds if j > i]
    turns = rng.random(len(pieces)) < 0.5
    shuffled = (pieces[number] for number in rng.permutation(len(pieces)))
    return [(size - own[::-1] if turn else own, size) for (own, size), turn in zip(shuffled, turns)]


def with_chimeras(
    rng: Generator, pieces: list[tuple[Sites, float]], share: float
) -> list[tuple[Sites, float]]:
    """Pairs of molecules swap their ends."""
    for first in np.flatnonzero(rng.random(len(pieces) // 2) < share) * 2:
        (one, size), (other, other_size) = pieces[first : first + 2]
        cut, other_cut = size * rng.random(), other_size * rng.random()
        shift = cut - other_cut
        pieces[first : first + 2] = [
            (
                np.concatenate([one[one < cut], other[other >= other_cut] + shift]),
                other_size + shift,
            ),
            (np.concatenate([other[other < other_cut], one[one >= cut] - shift]), size - shift),
        ]
    return pieces


def measure(rng: Generator, pieces: list[tuple[Sites, float]], errors: Errors) -> Iterator[Sites]:
    """The labels of each, and then its length. All are measured on one axis, end to end."""
    ends = np.cumsum([size for _, size in pieces])
    true = np.concatenate([own + (end - size) for (own, size), end in zip(pieces, ends)])
    false = rng.uniform(0, ends[-1], rng.poisson(ends[-1] * errors.false_per_100kb / 1e5))
    points = np.concatenate([ends, true[rng.random(len(true)) >= errors.missed], false])
    order = np.argsort(points, kind="stable")
    is_end = order < len(ends)
    owners = np.minimum(np.cumsum(is_end) - is_end, len(ends) - 1)
    gaps = np.diff(points[order], prepend=0)
    stretches = errors.scale * rng.normal(1, errors.stretch_sd, len(ends))
    spreads = np.sqrt(errors.sizing**2 * gaps / 1000 + (errors.relative * gaps) ** 2)
    seen = np.cumsum(np.maximum(stretches[owners] * gaps + rng.normal(0, spreads), 0))
    bounds = np.concatenate([[0], seen[is_end]])
    owners = owners[~is_end]
    labels = seen[~is_end] + rng.normal(0, errors.jitter, len(owners))
    labels = np.sort(np.clip(labels, bounds[owners], bounds[owners + 1]))
    is_apart = np.diff(labels, prepend=-1e9) >= errors.resolution * rng.normal(1, 0.2, len(labels))
    firsts = np.flatnonzero(is_apart | (np.diff(owners, prepend=-1) > 0))
    labels = np.add.reduceat(labels, firsts) / np.diff(firsts, append=len(labels))
    labels = np.maximum(labels - bounds[owners[firsts]], 0)
    splits = np.searchsorted(owners[firsts], np.arange(1, len(ends)))
    for own, length in zip(np.split(labels, splits), np.diff(bounds)):
        yield np.append(own, length + 1)


def write_bnx(
    path: str,
    seed: int,
    haplotypes: Sequence[Haplotype],
    depths: Sequence[float],
    errors: Errors = Errors(),
    chimeras: float = 0.05,
    lengths: tuple[int, int] = (150_000, 250_000),
) -> str:
    rng = np.random.default_rng(seed)
    pieces = with_chimeras(rng, draw(rng, haplotypes, depths, lengths), chimeras)
    return write_pieces(path, rng, pieces, errors)


def write_pieces(
    path: str, rng: Generator, pieces: list[tuple[Sites, float]], errors: Errors = Errors()
) -> str:
    with open(path, "w") as file:
        file.write("# BNX File Version:\t0.1\n# Label Channels:\t1\n")
        for first in range(0, len(pieces), 20_000):
            measured = measure(rng, pieces[first : first + 20_000], errors)
            for number, own in enumerate(measured, start=first + 1):
                cells = list(map(str, own.astype(int).tolist()))
                file.write(f"0\t{number}\t{cells[-1]}\n1\t" + "\t".join(cells) + "\n")
    return path
