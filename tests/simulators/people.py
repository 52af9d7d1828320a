"""Seeded families, tumours and cohorts, whose haplotypes share the variants of one population."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from simulators import variants as samples
from simulators.molecules import Errors, Reference
from simulators.variants import Haplotype, Variant


@dataclass(frozen=True)
class Chromosomes:
    """One haplotype of a person: the seed of its SNPs, and its variants."""

    snps: int
    variants: frozenset[Variant]

    def plus(self, variants: Sequence[Variant]) -> "Chromosomes":
        return Chromosomes(self.snps, self.variants | set(variants))


Person = tuple[Chromosomes, Chromosomes]


@dataclass(frozen=True)
class Run:
    depth: float = 80
    errors: Errors = field(default_factory=Errors)
    lengths: tuple[int, int] = (150_000, 250_000)
    # In bp for 1 kb: how unevenly the sequence stretches, the same in all molecules of this run.
    bias: float = 0


def copies(person: Person, variant: Variant) -> int:
    return sum(variant in own.variants for own in person)


def founder(rng: random.Random, population: Sequence[Variant], seed: int = 0) -> Person:
    """Each variant has its own frequency, which depends only on it and on `seed`. Of several
    variants at one place, a haplotype has one."""

    def chromosomes() -> Chromosomes:
        own: list[Variant] = []
        for one in population:
            frequency = random.Random(f"{seed} {one.contig} {one.start}").betavariate(0.7, 1)
            is_free = not own or (own[-1].contig, own[-1].end) < (one.contig, one.start)
            if rng.random() < frequency and is_free:
                own.append(one)
        return Chromosomes(rng.randrange(2**32), frozenset(own))

    return chromosomes(), chromosomes()


def child_of(rng: random.Random, father: Person, mother: Person, new: Sequence[Variant]) -> Person:
    return rng.choice(father).plus(new[::2]), rng.choice(mother).plus(new[1::2])


def sites_of(reference: Reference, own: Chromosomes, bias: float, bias_seed: int) -> Haplotype:
    sites = {name: np.array(all_sites, dtype=float) for name, all_sites in reference.items()}
    sites = samples.with_snps(np.random.default_rng(own.snps), sites, 0.01)
    rng, moves = np.random.default_rng(bias_seed), {}
    for name, all_sites in reference.items():
        grid = np.arange(0, all_sites[-1] + 2000, 1000)
        moves[name] = grid, grid + np.cumsum(rng.normal(0, bias, len(grid)))
        sites[name] = np.interp(sites[name], *moves[name])
    variants = [
        replace(one, start=round(float(np.interp(one.start, *moves[one.contig]))), origin=one.start)
        for one in sorted(own.variants, key=lambda one: (one.contig, one.start, one.size))
    ]
    return samples.with_variants(sites, variants)


def write_sample(
    path: str,
    seed: int,
    reference: Reference,
    mixture: Sequence[tuple[Chromosomes, float]],
    run: Run = Run(),
) -> str:
    """Each haplotype of the mixture has its share of the molecules."""
    haplotypes = [sites_of(reference, own, run.bias, seed) for own, _ in mixture]
    depths = [run.depth * share for _, share in mixture]
    return samples.write_bnx(path, seed, haplotypes, depths, run.errors, lengths=run.lengths)


def as_mixture(person: Person, share: float = 1) -> list[tuple[Chromosomes, float]]:
    return [(own, share / 2) for own in person]


def tumour_of(
    person: Person, clones: dict[float, Sequence[Variant]], share: float = 1
) -> list[tuple[Chromosomes, float]]:
    """The variants of each clone are in that fraction of the molecules. The clones take turns
    between the two haplotypes."""
    left, mixture = [0.5, 0.5], []
    for number, (fraction, variants) in enumerate(clones.items()):
        left[number % 2] -= fraction
        mixture.append((person[number % 2].plus(variants), fraction))
    return [(own, share * part) for own, part in [*mixture, *zip(person, left)] if part > 0]
