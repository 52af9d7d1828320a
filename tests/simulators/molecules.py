"""A seeded simulator of optical molecules, which shares no code with rescaf."""

import bisect
import gzip
import math
import random
from dataclasses import dataclass
from pathlib import Path

from helpers.commands import table

Reference = dict[str, list[int]]


@dataclass(frozen=True)
class Errors:
    missed: float = 0.1
    false_per_100kb: float = 1.2
    sizing: float = 90  # bp on an interval of 1 kb
    relative: float = 0.02
    jitter: float = 120
    scale: float = 1
    stretch_sd: float = 0.015
    resolution: float = 1300


@dataclass
class Molecule:
    name: str
    labels: list[float]
    length: float
    contig: str = ""
    start: int = 0
    end: int = 0
    strand: str = "+"


def random_reference(seed: int, contigs: int, length: int, spacing: float = 5500) -> Reference:
    """Sites whose density changes along the contig, as with a genome's GC content."""
    rng = random.Random(seed)
    reference: Reference = {}
    for contig in range(contigs):
        sites, at, local = [], 0, spacing
        while (at := at + 1 + round(rng.expovariate(1 / local))) < length:
            sites.append(at)
            if rng.random() < 0.02:
                local = spacing * math.exp(rng.gauss(0, 0.25))
        reference[f"chr{contig + 1}"] = sites
    return reference


def measure(
    rng: random.Random, sites: list[float], length: float, errors: Errors
) -> tuple[list[float], float]:
    """The labels and the length that an instrument would give for a molecule with these sites."""
    true = [site for site in sites if rng.random() >= errors.missed]
    at = 0.0
    while (
        errors.false_per_100kb
        and (at := at + rng.expovariate(errors.false_per_100kb / 1e5)) < length
    ):
        true.append(at)
    true.sort()
    stretch = errors.scale * rng.gauss(1, errors.stretch_sd)
    seen, at = [], 0.0
    for left, right in zip([0, *true], [*true, length]):
        gap = right - left
        spread = math.sqrt(errors.sizing**2 * gap / 1000 + (errors.relative * gap) ** 2)
        at += max(stretch * gap + rng.gauss(0, spread), 0)
        seen.append(at)
    length = seen.pop()
    groups: list[list[float]] = []
    for label in sorted(min(max(label + rng.gauss(0, errors.jitter), 0), length) for label in seen):
        if groups and label - groups[-1][-1] < errors.resolution * rng.gauss(1, 0.2):
            groups[-1].append(label)
        else:
            groups.append([label])
    return [round(sum(group) / len(group), 1) for group in groups], round(length, 1)


def sites_within(sites: list[int], start: int, end: int) -> list[float]:
    return [site - start for site in sites[bisect.bisect(sites, start) : bisect.bisect(sites, end)]]


def mirrored(labels: list[float], length: float) -> list[float]:
    return [round(length - label, 1) for label in reversed(labels)]


def simulate(
    seed: int, reference: Reference, lengths: list[int], errors: Errors = Errors()
) -> list[Molecule]:
    rng = random.Random(seed)
    contigs, weights = list(reference), [len(sites) for sites in reference.values()]
    molecules: list[Molecule] = []
    while len(molecules) < len(lengths):
        length = lengths[len(molecules)]
        (contig,) = rng.choices(contigs, weights)
        start = rng.randrange(max(reference[contig][-1] - length, 1))
        sites = sites_within(reference[contig], start, start + length)
        if sites:  # else it lies in a gap of the assembly
            labels, measured = measure(rng, sites, length, errors)
            strand = rng.choice("+-")
            labels = labels if strand == "+" else mirrored(labels, measured)
            name = str(len(molecules) + 1)
            molecules.append(
                Molecule(name, labels, measured, contig, start, start + length, strand)
            )
    return molecules


def as_bnx(molecules: list[Molecule]) -> str:
    rows = (
        f"0\t{molecule.name}\t{molecule.length}\n1\t"
        + "\t".join(map(str, [*molecule.labels, molecule.length]))
        + "\n"
        for molecule in molecules
    )
    return "# BNX File Version:\t0.1\n# Label Channels:\t1\n" + "".join(rows)


def as_sites(reference: Reference) -> str:
    return "".join(f"{name}\t{at}\t{at + 1}\n" for name, sites in reference.items() for at in sites)


def as_sequence(sites: list[int], length: int, motif: str = "CTTAAG") -> str:
    """The motif at each site, and filler between."""
    bases = bytearray(b"A" * length)
    for site in sites:
        bases[site : site + len(motif)] = motif.encode()
    return bases[:length].decode()


def read_sites(path: Path) -> Reference:
    reference: Reference = {}
    for contig, position in table(gzip.decompress(path.read_bytes()).decode()):
        reference.setdefault(contig, []).append(int(position))
    return reference


def read_truth(path: Path) -> list[Molecule]:
    """A table of molecule, kb, contig, start, end and strand, under a header."""
    return [
        Molecule(name, [], 1000 * int(kb), contig, int(start), int(end), strand)
        for name, kb, contig, start, end, strand in table(path.read_text())[1:]
    ]


def grade(placed: str, molecules: list[Molecule]) -> list[tuple[int, bool]]:
    """For each molecule, the mapq of its first row (-1 for none), and whether that is right."""
    first_rows = {row[3]: row for row in reversed(table(placed))}
    grades = []
    for molecule in molecules:
        row = first_rows.get(molecule.name)
        is_right = (
            row is not None
            and (row[0], row[5]) == (molecule.contig, molecule.strand)
            and int(row[1]) < molecule.end
            and molecule.start < int(row[2])
        )
        grades.append((int(row[4]) if row else -1, is_right))
    return grades
