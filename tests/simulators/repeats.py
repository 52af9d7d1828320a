"""Simulated genomes with repeat arrays, among them a pair that is laid out like D4Z4."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from simulators import molecules as sim
from simulators import variants as samples
from simulators.variants import Haplotype

D4Z4_UNIT = 3298
# The DLE-1 sites of hg19 around D4Z4, as distances from the array: those before it that 4q and 10q
# share, and those after it on 10q, which has an A end, and on 4q, which has a B end.
SHARED_SITES = (6716, 14106, 14642, 16400, 31792, 34686)
SHARED_LENGTH = 42_000
END_SITES = {"A": (4891, 9207, 17323, 23595), "B": (111, 9993, 18104, 19078, 24746, 26332)}


@dataclass(frozen=True)
class Array:
    """`alleles` are the units on each haplotype, and `sites` lie in each unit."""

    name: str
    contig: str
    start: int
    unit: int
    units: int
    alleles: tuple[float, ...]
    sites: tuple[int, ...] = ()

    @property
    def end(self) -> int:
        return self.start + self.unit * self.units

    @property
    def changes(self) -> list[float]:
        return [self.unit * (units - self.units) for units in self.alleles]

    def sites_of(self, units: float) -> np.ndarray:
        starts = self.unit * np.arange(int(units))
        return np.add.outer(starts, np.array(self.sites, dtype=float)).ravel()


def as_loci(arrays: Sequence[Array]) -> str:
    return "".join(f"{a.contig}\t{a.start}\t{a.end}\t{a.name}\t{a.unit}\n" for a in arrays)


def with_arrays(genome: Haplotype, arrays: Sequence[Array], haplotype: int | None) -> Haplotype:
    """The genome with one haplotype's alleles, or for None with the reference's arrays."""
    own = dict(genome)
    for array in sorted(arrays, key=lambda array: -array.start):
        units = array.units if haplotype is None else array.alleles[haplotype % len(array.alleles)]
        sites = own[array.contig]
        after = sites[sites >= array.end] + array.unit * (units - array.units)
        inside = array.start + array.sites_of(units)
        own[array.contig] = np.concatenate([sites[sites < array.start], inside, after])
    return own


def as_arrays(reference: sim.Reference) -> Haplotype:
    return {name: np.array(sites, dtype=float) for name, sites in reference.items()}


def as_reference(genome: Haplotype) -> sim.Reference:
    return {name: np.unique(sites.astype(int)).tolist() for name, sites in genome.items()}


def sample_with(
    seed: int, background: sim.Reference, arrays: Sequence[Array], haplotypes: int = 2
) -> tuple[sim.Reference, list[Haplotype]]:
    """The reference, and haplotypes with SNPs. A third and later ones have the second's SNPs."""
    first, second, _ = samples.diploid(seed, background, [])
    own = [with_arrays(second if n else first, arrays, n) for n in range(haplotypes)]
    return as_reference(with_arrays(as_arrays(background), arrays, None)), own


def with_end(
    sites: np.ndarray, start: int, units: float, end: Sequence[int], in_unit: tuple[int, ...] = ()
) -> np.ndarray:
    """A chromosome whose last sites are the shared ones, an array from `start`, and this end."""
    array = Array("", "", start, D4Z4_UNIT, 0, (), in_unit)
    return np.concatenate(
        [
            sites[sites < start - SHARED_LENGTH],
            start - np.array(SHARED_SITES[::-1]),
            start + array.sites_of(units),
            start + D4Z4_UNIT * units + np.array(end),
        ]
    )


def subtelomeres(
    seed: int,
    alleles: Mapping[str, Sequence[tuple[int, str]]],
    reference_ends: str = "BA",
    in_unit: tuple[int, ...] = (),
) -> tuple[sim.Reference, list[Haplotype], list[Array]]:
    """chr1 and chr2 end like 4q and 10q. `alleles` has their units and ends on each haplotype."""
    start = 1_000_000
    background = sim.random_reference(seed, 2, start)
    reference, arrays = {}, []
    for (contig, own), units, end in zip(alleles.items(), (8, 6), reference_ends):
        sites = np.array(background[contig], dtype=float)
        reference[contig] = with_end(sites, start, units, END_SITES[end], in_unit)
        counts = tuple(count for count, _ in own)
        arrays.append(Array(f"array_{contig}", contig, start, D4Z4_UNIT, units, counts, in_unit))
    genomes = samples.diploid(seed, background, [])
    haplotypes = [
        {
            contig: with_end(genome[contig], start, own[n][0], END_SITES[own[n][1]], in_unit)
            for contig, own in alleles.items()
        }
        for n, genome in enumerate(genomes[: len(arrays[0].alleles)])
    ]
    return as_reference(reference), haplotypes, arrays
