"""Reads Bionano's files for the tests and benchmarks, without rescaf."""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from helpers.commands import table


def rows_of(path: Path | str) -> list[list[str]]:
    return [row for row in table(Path(path).read_text()) if not row[0].startswith("#")]


def read_cmap(path: Path | str) -> dict[str, list[int]]:
    """The 0-based positions of each map's labels."""
    maps = defaultdict(list)
    for row in rows_of(path):
        if row[4] != "0":
            maps[row[0]].append(int(float(row[5]) + 0.5) - 1)
    return maps


@dataclass
class Alignment:
    entry: str
    query: str
    contig: str
    strand: str
    sites: dict[int, list[int]]  # by the label's number, from 1


def pairs_of_xmap(xmap: Path, reference: Path) -> list[Alignment]:
    maps = read_cmap(reference)
    alignments = []
    for row in rows_of(xmap):
        sites = defaultdict(list)
        for site, label in re.findall(r"\((\d+),(\d+)\)", row[13]):
            sites[int(label)].append(maps[row[2]][int(site) - 1])
        alignments.append(Alignment(row[0], row[1], row[2], row[7], dict(sites)))
    return alignments


def pairs_kept(mapping: str, alignments: list[Alignment]) -> int:
    """Count the paired labels to which `assign` gives one of their sites."""
    got = defaultdict(list)
    for row in table(mapping):
        got[row[3]].append(row[7])
    return sum(
        got[f"aln{alignment.entry}"][abs(label - next(iter(alignment.sites)))] in map(str, sites)
        for alignment in alignments
        for label, sites in alignment.sites.items()
    )


def agreement(placed: str, labels: str, alignments: list[Alignment]) -> tuple[int, int]:
    """Of another aligner's alignments, those where the first row of `place` lies; and of its
    paired labels, those to which `place` gives one of their sites."""
    first_rows = {row[3]: row for row in reversed(table(placed))}
    got = {(row[3], int(row[11])): (row[0], row[7]) for row in table(labels)}
    places = pairs = 0
    for each in alignments:
        if row := first_rows.get(each.query):
            spanned = [site for sites in each.sites.values() for site in sites]
            overlaps = int(row[1]) < max(spanned) and min(spanned) < int(row[2])
            places += overlaps and (row[0], row[5]) == (each.contig, each.strand)
        for label, sites in each.sites.items():
            pairs += got.get((each.query, label)) in [(each.contig, str(site)) for site in sites]
    return places, pairs


def confident(placed: str) -> int:
    return len({row[3] for row in table(placed) if int(row[4]) >= 20})
