"""Reads the copy-number file of `call`."""

from dataclasses import dataclass
from pathlib import Path

from helpers.commands import table


@dataclass(frozen=True)
class CopyRow:
    contig: str
    start: int
    end: int
    copies: int
    estimate: float
    ploidy: int
    state: str
    interval: tuple[float, float]
    cells: float
    limit: float
    extent: str

    def shares_half_with(self, contig: str, start: int, end: int) -> bool:
        shared = min(end, self.end) - max(start, self.start)
        return contig == self.contig and 2 * shared > max(end - start, self.end - self.start)


def read_copy_rows(path: str, sample: str = "") -> list[CopyRow]:
    return [
        CopyRow(
            row[0],
            int(row[1]),
            int(row[2]),
            int(row[3]),
            float(row[6]),
            int(row[7]),
            row[8],
            (float(row[9]), float(row[10])),
            float(row[11]),
            float(row[12]),
            row[14],
        )
        for row in table(Path(path).read_text())
        if not sample or row[15] == sample
    ]


def changed(rows: list[CopyRow]) -> list[CopyRow]:
    return [row for row in rows if row.state != "normal"]
