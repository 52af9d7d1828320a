"""Runs `repeats`, and reads its table."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from helpers.commands import DATA, rescaf, table, write
from judges.real_calls import ECOLI
from simulators import molecules as sim
from simulators import variants as samples
from simulators.repeats import END_SITES, Array, as_loci


@dataclass(frozen=True)
class Allele:
    cells: dict[str, str]

    def __getattr__(self, column: str) -> Any:
        """A number where it is one, and None for a dot."""
        cell = self.cells[column]
        try:
            return float(cell)
        except ValueError:
            return None if cell == "." else cell

    def holds(self, change: float) -> bool:
        """Whether the interval holds this change."""
        high = float("inf") if self.change_high is None else self.change_high
        return self.change is not None and self.change_low <= change <= high

    def is_within(self, change: float, tolerance: float) -> bool:
        return self.status == "sized" and abs(self.change - change) < tolerance


def read_alleles(text: str) -> dict[str, list[Allele]]:
    header, *rows = table(text)
    alleles: dict[str, list[Allele]] = {}
    for row in rows:
        alleles.setdefault(row[0], []).append(Allele(dict(zip(header, row, strict=True))))
    return alleles


def write_sample(
    seed: int,
    reference: sim.Reference,
    haplotypes: Sequence[samples.Haplotype],
    arrays: Sequence[Array],
    depths: Sequence[float] = (40, 40),
    **settings: Any,
) -> tuple[str, ...]:
    """Returns the options that name its files."""
    write("s.bed", sim.as_sites(reference))
    write("loci.bed", as_loci(arrays))
    samples.write_bnx("m.bnx", seed, haplotypes, depths, **settings)
    return "-mm.bnx", "-ss.bed", "--loci=loci.bed"


def sized(*flags: object) -> dict[str, list[Allele]]:
    return read_alleles(rescaf("repeats", *flags).stdout)


def ecoli_loci(seed: int, unchanged: int) -> dict[str, int]:
    """Writes loci.bed with the known indels and some other intervals. Returns their changes."""
    known = [
        (contig, int(low), int(high), int(change))
        for contig, low, high, change in table((DATA / "variants/ecoli.tsv").read_text())[1:]
    ]
    rows = table((ECOLI / "reference.cmap").read_text())
    sites = [(row[0], round(float(row[5]))) for row in rows if row[0][0] != "#" and row[4] != "0"]
    others = [
        (contig, left, right, 0)
        for (contig, left), (next_contig, right) in zip(sites, sites[1:])
        if contig == next_contig
        and right - left > 10
        and not any(
            c == contig and low - 2 < right and left < high + 2 for c, low, high, _ in known
        )
    ]
    loci = known + random.Random(seed).sample(others, unchanged)
    write(
        "loci.bed", "".join(f"{c}\t{low}\t{high - 1}\t{c}_{low}\t3\n" for c, low, high, _ in loci)
    )
    return {f"{contig}_{low}": change for contig, low, _, change in loci}


def shows_end(allele: Allele, end: str) -> bool:
    """Whether the labels beyond it begin like this end: 4.3 kb apart for A, and 9.9 kb for B."""
    labels = [float(at) for at in allele.cells["labels_beyond"].split(",") if at != "."]
    first, second = END_SITES[end][:2]
    return len(labels) > 1 and abs(labels[1] - labels[0] - (second - first)) < 1000
