"""Reads and judges scaffolds for the tests and benchmarks, without rescaf."""

import csv
import gzip
import itertools
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from Bio.Seq import reverse_complement
from Bio.SeqIO.FastaIO import SimpleFastaParser
from helpers.commands import table


@dataclass
class Component:
    contig: str
    start: int
    end: int
    strand: str
    gap_before: int


@dataclass
class Origin:
    """Where on the genome a component truly lies."""

    chromosome: str
    start: int
    end: int
    strand: str


Objects = dict[str, list[Component]]


def read_fasta(path: Path | str) -> dict[str, str]:
    with gzip.open(path, "rt") if str(path).endswith(".gz") else open(path) as file:
        return {title.split()[0]: bases for title, bases in SimpleFastaParser(file)}


def as_fasta(records: dict[str, str]) -> str:
    return "".join(f">{name}\n{bases}\n" for name, bases in records.items())


def read_layout(path: Path | str) -> list[dict[str, str]]:
    return list(csv.DictReader(Path(path).read_text().splitlines(), delimiter="\t"))


def read_agp(text: str) -> Objects:
    """Insists on the rules of AGP 2.1, and on those at which NCBI's validator warns."""
    version, *rows = table(text)
    assert version == ["##agp-version", "2.1"]
    objects: Objects = {}
    for name, group in itertools.groupby(rows, lambda row: row[0]):
        assert name not in objects
        components = objects[name] = []
        reached = gap = 0
        for number, (_, first, last, part, kind, *rest) in enumerate(group, start=1):
            assert (int(first), int(part), len(rest)) == (reached + 1, number, 4)
            size, reached = int(last) - reached, int(last)
            if kind != "W":
                assert components and gap == 0
                gap = size
                assert rest == [str(gap), "scaffold", "yes", "map"]
                assert gap >= 10 if kind == "N" else (kind, gap) == ("U", 100)
            else:
                contig, start, end, strand = rest
                assert contig != name and strand in ("+", "-")
                assert int(start) >= 1 and int(end) - int(start) + 1 == size >= 1
                components.append(Component(contig, int(start) - 1, int(end), strand, gap))
                gap = 0
        assert kind == "W" and (number > 1 or components[0].strand == "+")
    return objects


def check_each_base_once(objects: Objects, contigs: dict[str, str]) -> None:
    """Only N between two pieces of a contig may be left out."""
    reached = dict.fromkeys(contigs, 0)
    for each in sorted(itertools.chain(*objects.values()), key=lambda each: each.start):
        last = reached[each.contig]
        assert each.start == last or 0 < last < each.start
        assert not contigs[each.contig][last : each.start].strip("NnXx")
        reached[each.contig] = each.end
    assert reached == {name: len(bases) for name, bases in contigs.items()}


def rebuild(objects: Objects, contigs: dict[str, str], is_trimmed: bool = False) -> dict[str, str]:
    """The objects' sequences."""
    if not is_trimmed:
        check_each_base_once(objects, contigs)

    def letters(each: Component) -> str:
        bases = contigs[each.contig][each.start : each.end]
        return "N" * each.gap_before + (bases if each.strand == "+" else reverse_complement(bases))

    return {name: "".join(map(letters, components)) for name, components in objects.items()}


def joined_bases(objects: Objects) -> int:
    joined = (components for components in objects.values() if len(components) > 1)
    return sum(each.end - each.start for each in itertools.chain(*joined))


def find_in_genome(bases: str, genome: dict[str, str]) -> Origin | None:
    """By the median of the words of 40 bases, from all along it, that the genome has once."""
    found = []
    for at in range(len(bases) // 20, len(bases) - 40, len(bases) // 10):
        word = bases[at : at + 40].upper()
        hits = [
            (name, strand, first - offset, sequence.find(text, first + 1) < 0)
            for name, sequence in genome.items()
            for strand, text, offset in [
                ("+", word, at),
                ("-", reverse_complement(word), len(bases) - at - 40),
            ]
            if (first := sequence.find(text)) >= 0
        ]
        found += [hit for hit in hits if len(hits) == 1 and hit[3]]
    if not found:
        return None
    name, strand, start, _ = sorted(found)[len(found) // 2]
    return Origin(name, start, start + len(bases), strand)


def gap_errors(
    objects: Objects,
    origin_of: Callable[[Component, bool], Origin | None],
    circles: dict[str, int] | None = None,
) -> list[int | None]:
    """For each join, its gap less the true one; None if its order or orientation is wrong.
    `origin_of` is also told whether the component joins with its head."""
    errors: list[int | None] = []
    for components in objects.values():
        for left, right in itertools.pairwise(components):
            here, there = origin_of(left, left.strand == "-"), origin_of(right, right.strand == "+")
            errors.append(None)
            if not here or not there or here.chromosome != there.chromosome:
                continue
            forwards = left.strand == here.strand
            advance = (there.start + there.end - here.start - here.end) // (2 if forwards else -2)
            if length := (circles or {}).get(here.chromosome):
                advance = (advance + length // 2) % length - length // 2
            if advance > 0 and forwards == (right.strand == there.strand):
                true_gap = advance - (left.end - left.start + right.end - right.start) // 2
                errors[-1] = right.gap_before - true_gap
    return errors


def count_wrong(errors: list[int | None], most_error: int) -> int:
    return sum(error is None or abs(error) > most_error for error in errors)
