"""A seeded simulator of draft assemblies and consensus maps, which shares no code with rescaf."""

import itertools
import math
import random
from dataclasses import dataclass, field
from pathlib import Path

import simulate_molecules as sim
from scaffold_support import Component, Origin

CONSENSUS = sim.Errors(0.03, 0.3, 40, 0.005, 80, 1.01, 0.005, 1500)
POOR_CONSENSUS = sim.Errors(0.1, 1.2, 120, 0.015, 150, 0.96, 0.015, 1800)


@dataclass
class Draft:
    """Contigs, each made of one stretch of the genome or, if it is a chimera, of two."""

    genome: sim.Reference
    contigs: dict[str, list[Origin]] = field(default_factory=dict)

    def length(self, name: str) -> int:
        return sum(origin.end - origin.start for origin in self.contigs[name])

    def sequence(self, name: str) -> str:
        letters = ""
        for origin in self.contigs[name]:
            length = origin.end - origin.start
            sites = sim.sites_within(self.genome[origin.chromosome], origin.start, origin.end)
            turned = sites if origin.strand == "+" else sim.mirrored(sites, length)
            letters += sim.as_sequence(list(map(int, turned)), length)
        return letters

    def write(self, path: str) -> str:
        with open(path, "w") as file:
            file.writelines(f">{name}\n{self.sequence(name)}\n" for name in self.contigs)
        return path

    def breaks(self) -> dict[str, int]:
        chimeras = ((name, parts[0]) for name, parts in self.contigs.items() if len(parts) > 1)
        return {name: first.end - first.start for name, first in chimeras}

    def origin_of(self, component: Component, at_head: bool) -> Origin:
        """By the stretch that lies 25 kb within one end, since no cut of a chimera is exact."""
        start, end = component.start, component.end
        inwards = min(25_000, (end - start) // 2)
        probe = start + inwards if at_head else end - inwards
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
        draft.contigs[first] += draft.contigs.pop(second)


def write_cmap(
    path: str, rng: random.Random, genome: sim.Reference, spans: list[Origin], errors: sim.Errors
) -> str:
    """A measured map of each span."""
    lines = ["# CMAP File Version:\t0.1", "# Label Channels:\t1"]
    lines.append("#h CMapId\tContigLength\tNumSites\tSiteID\tLabelChannel\tPosition")
    for number, span in enumerate(spans, start=1):
        sites = sim.sites_within(genome[span.chromosome], span.start, span.end)
        labels, length = sim.measure(rng, sites, span.end - span.start, errors)
        labels = labels if span.strand == "+" else sim.mirrored(labels, length)
        rows = enumerate([*((1, label + 1) for label in labels), (0, length + 1)], start=1)
        lines += (
            f"{number}\t{length + 1:.1f}\t{len(labels)}\t{site}\t{channel}\t{at:.1f}"
            for site, (channel, at) in rows
        )
    Path(path).write_text("\n".join(lines) + "\n")
    return path


def map_spans(rng: random.Random, genome: sim.Reference, per_chromosome: int) -> list[Origin]:
    """Neighbouring maps overlap or lie apart by up to 40 kb, on either strand."""
    spans = []
    for name, sites in genome.items():
        cuts = [sites[-1] * part // per_chromosome for part in range(per_chromosome + 1)]
        for start, end in itertools.pairwise(cuts):
            moved = start and start + rng.randrange(-40_000, 40_000)
            spans.append(Origin(name, moved, end, rng.choice("+-")))
    return spans
