"""A seeded simulator of draft assemblies and consensus maps, which shares no code with rescaf."""

import itertools
import math
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from judges.scaffolds import Component, Origin
from simulators import molecules as sim
from simulators import variants

CONSENSUS = sim.Errors(0.03, 0.3, 40, 0.005, 80, 1.01, 0.005, 1500)
POOR_CONSENSUS = sim.Errors(0.1, 1.2, 120, 0.015, 150, 0.96, 0.015, 1800)


def sites_of(genome: sim.Reference, stretches: list[Origin]) -> tuple[list[float], int]:
    """Of the stretches put end to end, and their length."""
    sites: list[float] = []
    reached = 0
    for each in stretches:
        own = sim.sites_within(genome.get(each.chromosome, []), each.start, each.end)
        length = each.end - each.start
        sites += (reached + at for at in (own if each.strand == "+" else sim.mirrored(own, length)))
        reached += length
    return sites, reached


def gap(length: int) -> Origin:
    return Origin("N", 0, length, "+")


@dataclass
class Draft:
    """Contigs, each made of stretches of the genome. A stretch of the chromosome N is a gap."""

    genome: sim.Reference
    contigs: dict[str, list[Origin]] = field(default_factory=dict)
    false_joins: dict[str, int] = field(default_factory=dict)

    def length(self, name: str) -> int:
        return sum(origin.end - origin.start for origin in self.contigs[name])

    def sequence(self, name: str) -> str:
        letters = ""
        for origin in self.contigs[name]:
            sites, length = sites_of(self.genome, [origin])
            is_gap = origin.chromosome == "N"
            letters += "N" * length if is_gap else sim.as_sequence(list(map(int, sites)), length)
        return letters

    def write(self, path: str) -> str:
        with open(path, "w") as file:
            file.writelines(f">{name}\n{self.sequence(name)}\n" for name in self.contigs)
        return path

    def write_as_cmap(self, path: str, key: str) -> str:
        maps = [sites_of(self.genome, parts) for parts in self.contigs.values()]
        Path(path).write_text(as_cmap([(sites, length - 1) for sites, length in maps]))
        rows = (f"{n}\t{name}\t{self.length(name)}\n" for n, name in enumerate(self.contigs, 1))
        Path(key).write_text("".join(rows))
        return path

    def origin_of(self, component: Component, at_head: bool) -> Origin:
        """By the stretch at one end, or 25 kb within it if that is cut: no cut is exact."""
        start, end = component.start, component.end
        inwards = min(25_000, (end - start) // 2)
        inwards *= start > 0 if at_head else end < self.length(component.contig)
        probe = start + inwards if at_head else end - inwards - 1
        for origin in self.contigs[component.contig]:
            length = origin.end - origin.start
            if probe < length:
                break
            start, end, probe = start - length, end - length, probe - length
        first = origin.start + start if origin.strand == "+" else origin.end - end
        return Origin(origin.chromosome, first, first + end - start, origin.strand)


def plant_repeat(genome: sim.Reference, source: Origin, chromosome: str, start: int) -> None:
    copy = sim.sites_within(genome[source.chromosome], source.start, source.end)
    end = start + source.end - source.start
    kept = [site for site in genome[chromosome] if not start <= site <= end]
    genome[chromosome] = sorted(kept + [start + int(site) for site in copy])


def plant_repeats(rng: random.Random, genome: sim.Reference, count: int) -> None:
    """Exact copies of 20 to 200 kb."""
    for _ in range(count):
        length = rng.randrange(20_000, 200_000)
        source, target = rng.choices(list(genome), k=2)
        start, to = (rng.randrange(genome[name][-1] - length) for name in (source, target))
        plant_repeat(genome, Origin(source, start, start + length, "+"), target, to)


def shred(rng: random.Random, genome: sim.Reference, mean: int) -> Draft:
    """Log-normal lengths. Half of the neighbours abut or overlap a little; the rest have gaps."""
    origins = []
    for name, sites in genome.items():
        start = 0
        while start < sites[-1] - 1000:
            end = min(start + 500 + round(rng.lognormvariate(math.log(mean) - 0.5, 1)), sites[-1])
            origins.append(Origin(name, start, end, rng.choice("+-")))
            gap = rng.choice([rng.randrange(-200, 200), round(rng.expovariate(1 / 5000))])
            start = end + gap
    rng.shuffle(origins)
    return Draft(genome, {f"ctg{number}": [origin] for number, origin in enumerate(origins)})


def plant_chimeras(rng: random.Random, draft: Draft, count: int, least: int) -> None:
    long_enough = [name for name in draft.contigs if draft.length(name) >= least]
    chosen = rng.sample(long_enough, 2 * count)
    for first, second in zip(chosen[:count], chosen[count:]):
        draft.false_joins[first] = draft.length(first)
        draft.contigs[first] += draft.contigs.pop(second)


def join_with_gaps(rng: random.Random, draft: Draft, false_joins: int) -> None:
    """Makes scaffolds of up to six neighbours. A gap has 100 N or about its size, and one in five
    leaves a contig out. The false joins are between such scaffolds."""
    ordered = sorted(draft.contigs.items(), key=lambda one: (one[1][0].chromosome, one[1][0].start))
    draft.contigs = {}
    while ordered:
        name, (first,) = ordered.pop(0)
        parts = draft.contigs[name] = [replace(first, strand="+")]
        for _ in range(rng.randrange(6)):
            skips = rng.random() < 0.2
            if len(ordered) < 2 or ordered[1][1][0].chromosome != first.chromosome:
                break
            if skips:
                draft.contigs.update([ordered.pop(0)])
            own = replace(ordered.pop(0)[1][0], strand="+")
            size = round((own.start - parts[-1].end) * rng.lognormvariate(0, 0.3))
            parts += [gap(rng.choice([100, max(size, 100)])), own]
    long_enough = [name for name in draft.contigs if draft.length(name) >= 200_000]
    chosen = rng.sample(long_enough, 2 * false_joins)
    for name, other in zip(chosen[:false_joins], chosen[false_joins:]):
        draft.false_joins[name] = draft.length(name)
        draft.contigs[name] += [gap(100), *draft.contigs.pop(other)]


def add_haplotigs(rng: random.Random, draft: Draft, count: int) -> None:
    """Second copies of 50 to 400 kb, called hap and a number."""
    for number in range(count):
        name, length = rng.choice(list(draft.genome)), rng.randrange(50_000, 400_000)
        start = rng.randrange(draft.genome[name][-1] - length)
        draft.contigs[f"hap{number}"] = [Origin(name, start, start + length, rng.choice("+-"))]


def other_haplotype(
    rng: random.Random, genome: sim.Reference, site_share: float, indels_per_mb: float
) -> sim.Reference:
    """Half of the changed sites are lost and half gained. An indel has 1 to 40 kb."""
    other = {}
    for name, sites in genome.items():
        own = [site for site in sites if rng.random() >= site_share / 2]
        own = sorted(own + [rng.randrange(sites[-1]) for _ in range(len(sites) - len(own))])
        for _ in range(round(indels_per_mb * sites[-1] / 1e6)):
            at, size = rng.randrange(own[-1]), round(1000 * 40 ** rng.random())
            if rng.random() < 0.5:
                rest = [site - size for site in own if site >= at + size]
            else:
                rest = sorted(rng.sample(range(at, at + size), size // 5500))
                rest += [site + size for site in own if site >= at]
            own = [site for site in own if site < at] + rest
        other[name] = own
    return other


def with_inversions(rng: random.Random, genome: sim.Reference, count: int) -> sim.Reference:
    """Of 50 kb to 2 Mb."""
    genome = dict(genome)
    for _ in range(count):
        name, length = rng.choice(list(genome)), round(50_000 * 40 ** rng.random())
        start = rng.randrange(genome[name][-1] - length)
        end = start + length
        genome[name] = sorted(start + end - at if start < at < end else at for at in genome[name])
    return genome


Measured = tuple[list[float], float]


def measure_map(
    rng: random.Random, genome: sim.Reference, stretches: list[Origin], errors: sim.Errors
) -> Measured:
    """It is chimeric if it has several stretches."""
    if len(stretches) > 1:
        return sim.measure(rng, *sites_of(genome, stretches), errors)
    labels, length = sim.measure(
        rng, *sites_of(genome, [replace(stretches[0], strand="+")]), errors
    )
    return labels if stretches[0].strand == "+" else sim.mirrored(labels, length), length


def as_cmap(
    maps: Sequence[Measured], column: str = "", value: Callable[[int, float], float] | None = None
) -> str:
    """A further column may have a value for each map, counted from 0, and position."""
    lines = ["# CMAP File Version:\t0.1", "# Label Channels:\t1"]
    lines.append(
        f"#h CMapId\tContigLength\tNumSites\tSiteID\tLabelChannel\tPosition\t{column}".strip()
    )
    for number, (labels, length) in enumerate(maps, start=1):
        rows = enumerate([*((1, label + 1) for label in labels), (0, length + 1)], start=1)
        lines += (
            f"{number}\t{length + 1:.1f}\t{len(labels)}\t{site}\t{channel}\t{at:.1f}"
            + (f"\t{value(number - 1, at):.1f}" if value else "")
            for site, (channel, at) in rows
        )
    return "\n".join(lines) + "\n"


def write_cmap(
    path: str, rng: random.Random, genome: sim.Reference, spans: list[Origin], errors: sim.Errors
) -> str:
    """A measured map of each span."""
    Path(path).write_text(as_cmap([measure_map(rng, genome, [span], errors) for span in spans]))
    return path


def with_chimeras(rng: random.Random, spans: list[Origin], count: int) -> list[list[Origin]]:
    """Of so many pairs of maps, the first half of one runs on into the second half of the other."""
    maps = [[span] for span in rng.sample(spans, len(spans))]
    for number in range(count):
        (one,), (other,) = maps[2 * number : 2 * number + 2]
        cut, other_cut = (
            round(s.start + (s.end - s.start) * rng.uniform(0.2, 0.8)) for s in (one, other)
        )
        maps[2 * number] = [
            replace(one, end=cut, strand="+"),
            replace(other, start=other_cut, strand="+"),
        ]
        maps[2 * number + 1] = [replace(one, start=cut)]
        maps.append([replace(other, end=other_cut)])
    return maps


def map_spans(
    rng: random.Random, genome: sim.Reference, per_chromosome: int, overlap: int = 0
) -> list[Origin]:
    """Neighbouring maps overlap or lie apart by up to 40 kb beyond `overlap`, on either strand."""
    spans = []
    for name, sites in genome.items():
        cuts = [sites[-1] * part // per_chromosome for part in range(per_chromosome + 1)]
        for start, end in itertools.pairwise(cuts):
            moved = start and start - overlap + rng.randrange(-40_000, 40_000)
            spans.append(Origin(name, moved, end, rng.choice("+-")))
    return spans


def write_haplotype_maps(path: str, seed: int, haplotypes: Sequence[variants.Haplotype]) -> str:
    """A consensus map of each whole contig of each haplotype."""
    pieces = [(sites, sites[-1] + 100) for own in haplotypes for sites in own.values()]
    measured = variants.measure(np.random.default_rng(seed), pieces, CONSENSUS)
    Path(path).write_text(as_cmap([(list(own[:-1]), own[-1]) for own in measured]))
    return path
