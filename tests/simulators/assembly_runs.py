"""Seeded genomes with repeats, and runs of molecules from them that `assemble` is judged on."""

import resource
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from helpers.bionano_files import read_cmap
from helpers.commands import rescaf, table
from judges.consensus_maps import Judge, Verdict
from numpy.random import Generator
from simulators import molecules as sim
from simulators import variants as samples
from simulators.variants import Haplotype, Sites, Variant

Pieces = list[tuple[Sites, float]]
Fault = Callable[[Generator, Pieces], Pieces]


@dataclass
class Sample:
    reference: sim.Reference
    variants: Sequence[Variant] = ()
    snps: float = 0.01
    depth: float = 50
    errors: sim.Errors = field(default_factory=sim.Errors)
    lengths: tuple[int, int] = (150_000, 250_000)
    chimeras: float = 0.05
    fault: Fault | None = None
    seed: int = 1

    def haplotypes(self) -> list[Haplotype]:
        return samples.diploid(self.seed, self.reference, self.variants, self.snps)[:2]

    def write(self, path: str = "m.bnx") -> str:
        rng = np.random.default_rng(self.seed)
        pieces = samples.draw(rng, self.haplotypes(), [self.depth / 2] * 2, self.lengths)
        pieces = samples.with_chimeras(rng, pieces, self.chimeras)
        pieces = self.fault(rng, pieces) if self.fault else pieces
        return samples.write_pieces(path, rng, pieces, self.errors)

    def judge(self, path: str = "maps.cmap") -> Verdict:
        judge = Judge(self.reference, self.haplotypes(), self.variants)
        return judge.judge(read_cmap(path), self.errors.scale)


@dataclass
class Assembly:
    rows: list[dict[str, str]]  # of the table
    log: str
    seconds: float  # of the processor


def assemble(molecules: object, *flags: object) -> Assembly:
    """Into maps.cmap."""

    def used() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    before = used()
    done = rescaf("assemble", "-m", molecules, "-omaps.cmap", "--table=maps.tsv", *flags)
    header, *rows = table(Path("maps.tsv").read_text())
    return Assembly([dict(zip(header, row)) for row in rows], done.stderr, used() - before)


def copied(
    sites: list[int], source: list[int], start: int, size: int, at: int, is_turned: bool = False
) -> list[int]:
    """With a copy of some bases of the source in place of those from `at` on."""
    own = [round(site) for site in sim.sites_within(source, start, start + size)]
    own = [size - site for site in reversed(own)] if is_turned else own
    kept = (site for site in sites if not at <= site <= at + size)
    return sorted([*kept, *(at + site for site in own)])


def with_repeats(
    seed: int,
    reference: sim.Reference,
    copies: int = 2,
    changed: float = 0,
    sizes: tuple[int, int] = (20_000, 500_000),
) -> sim.Reference:
    """A copy in each 2 Mb, in either direction. In each, this share of the sites has moved."""
    rng = np.random.default_rng(seed)
    own = dict(reference)
    free = 2_000_000 - sizes[1] - 100_000
    places = [
        (name, start + int(rng.integers(free)))
        for name, sites in reference.items()
        for start in range(sites[0] + 300_000, sites[-1] - 2_000_000, 2_000_000)
    ]
    order = rng.permutation(len(places))
    for first in range(0, len(order) - copies + 1, copies):
        (source, start), *others = (places[i] for i in order[first : first + copies])
        size = round(sizes[0] * (sizes[1] / sizes[0]) ** rng.random())
        unit = np.array(sim.sites_within(reference[source], start, start + size))
        for name, at in others:
            moved = np.where(rng.random(len(unit)) < changed, rng.uniform(0, size, len(unit)), unit)
            own[name] = copied(own[name], sorted(moved), 0, size, at, rng.random() < 0.5)
    return own


def round_circle(
    rng: Generator, sites: list[int], turn: int, depth: float, lengths: tuple[int, int]
) -> Pieces:
    """Molecules of a circle, which is broken at least once."""
    twice = np.array([*sites, *(site + turn for site in sites)], dtype=float)
    count = round(depth * turn / min(lengths[1], turn))
    sizes = np.minimum(lengths[0] + rng.exponential(lengths[1] - lengths[0], count), turn)
    pieces = []
    for start, size in zip(rng.uniform(0, turn, count), sizes):
        own = twice[(twice > start) & (twice < start + size)] - start
        pieces.append((own if rng.random() < 0.5 else size - own[::-1], size))
    return pieces


def foreign(rng: Generator, pieces: Pieces) -> Pieces:
    """A third are from a genome so large that no two of them overlap."""
    for i in np.flatnonzero(rng.random(len(pieces)) < 1 / 3):
        size = pieces[i][1]
        pieces[i] = (np.sort(rng.uniform(0, size, rng.poisson(size / samples.SPACING))), size)
    return pieces


def hairpins(rng: Generator, pieces: Pieces) -> Pieces:
    """A tenth turn back on themselves."""
    for i in np.flatnonzero(rng.random(len(pieces)) < 0.1):
        own, size = pieces[i]
        turn = size * rng.uniform(0.5, 0.8)
        back = 2 * turn - own[own < turn][::-1]
        pieces[i] = (np.concatenate([own[own < turn], back[back < size]]), size)
    return pieces


def drifting(_: Generator, pieces: Pieces) -> Pieces:
    """The scale goes from 4% too short to 4% too long."""
    scales = np.linspace(0.96, 1.04, len(pieces))
    return [(own * scale, size * scale) for (own, size), scale in zip(pieces, scales)]
