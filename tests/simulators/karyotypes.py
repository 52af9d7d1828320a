"""Seeded samples with gains and losses that have no junction, and with waves in their depth.

It shares no code with rescaf.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from simulators import variants as samples
from simulators.molecules import Errors, Reference
from simulators.variants import Haplotype, Sites, Variant

STEP = 25_000
LENGTHS = (150_000, 250_000)
Profile = dict[str, np.ndarray]


@dataclass(frozen=True)
class Change:
    """The mean copies per cell of each of the two haplotypes, from `start` to `end`."""

    contig: str
    copies: tuple[float, float]
    start: int = 0
    end: int = 2**40


def waves(seed: int, reference: Reference, size: float = 0.05, length: float = 1e6) -> Profile:
    """A factor on the depth for each step, with this standard deviation. Its correlation falls to
    1/e over `length`."""
    rng, kept, profile = np.random.default_rng([seed, 1]), np.exp(-STEP / length), {}
    for name, sites in reference.items():
        values = rng.normal(0, size, sites[-1] // STEP + 1)
        for at in range(1, len(values)):
            values[at] = kept * values[at - 1] + np.sqrt(1 - kept**2) * values[at]
        profile[name] = np.exp(values)
    return profile


def draw_by_profile(rng: Generator, sites: Sites, depths: np.ndarray) -> list[tuple[Sites, float]]:
    """Molecules whose middles follow the depth of each step."""
    counts = rng.poisson(depths * STEP / LENGTHS[1])
    middles = (np.repeat(np.arange(len(counts)), counts) + rng.random(counts.sum())) * STEP
    sizes = LENGTHS[0] + rng.exponential(LENGTHS[1] - LENGTHS[0], len(middles))
    starts = np.maximum(middles - sizes / 2, 0)
    ends = np.minimum(middles + sizes / 2, sites[-1] + 1000)
    bounds = zip(starts, ends, np.searchsorted(sites, starts), np.searchsorted(sites, ends))
    return [(sites[i:j] - start, end - start) for start, end, i, j in bounds if j > i]


def write_karyotype(
    path: str,
    seed: int,
    reference: Reference,
    changes: Sequence[Change] = (),
    depth: float = 80,
    profile: Profile | None = None,
    variants: Sequence[Variant] = (),
    snps: float = 0.01,
    errors: Errors = Errors(),
) -> str:
    """A diploid. Later changes win over earlier ones. Without a `profile`, waves are 5%."""
    rng = np.random.default_rng(seed)
    profile = profile or waves(seed, reference)
    haplotypes: list[Haplotype] = samples.diploid(seed, reference, variants, snps)[:2]
    pieces = []
    for number, haplotype in enumerate(haplotypes):
        for name, sites in haplotype.items():
            copies = np.ones(len(profile[name]))
            for change in (one for one in changes if one.contig == name):
                copies[change.start // STEP : change.end // STEP] = change.copies[number]
            pieces += draw_by_profile(rng, sites, depth / 2 * copies * profile[name])
    shuffled = [pieces[number] for number in rng.permutation(len(pieces))]
    turned = [(size - own[::-1] if rng.random() < 0.5 else own, size) for own, size in shuffled]
    return samples.write_pieces(path, rng, samples.with_chimeras(rng, turned, 0.05), errors)
