"""Writes restriction maps as other tools do, by their own descriptions of their formats."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass


@dataclass
class Map:
    name: str
    labels: list[int]  # counted from 1
    length: int

    def sizes(self) -> list[int]:
        return [b - a for a, b in zip([0, *self.labels], [*self.labels, self.length])]


Maps = Sequence[Map]


def row(*cells: object) -> str:
    return "\t".join(map(str, cells)) + "\n"


def joined(numbers: Iterable[float], separator: str) -> str:
    return separator.join(map(str, numbers))


def omtools_cells(each: Map) -> tuple[int, int, str]:
    """A label takes one base, which no segment counts."""
    *inner, last = each.sizes()
    return each.length, len(inner) + 1, joined([*(size - 1 for size in inner), last], ";")


def data_rows(maps: Maps) -> str:
    return "".join(row(each.name, *omtools_cells(each)) for each in maps)


def sdata_rows(maps: Maps, *truth: object) -> str:
    return "".join(row(each.name, *truth, *omtools_cells(each)) for each in maps)


def position_lists(maps: Maps, blank: str, separator: str) -> str:
    return "".join(
        joined([each.length, len(each.labels)], blank).join([each.name + blank, "\n"])
        + joined(each.labels, separator)
        + "\n"
        for each in maps
    )


def maligner(maps: Maps) -> str:
    return "".join(row(m.name, m.length, len(m.labels) + 1, *m.sizes()) for m in maps)


def rmaps(maps: Maps, enzyme: str, title: str = "{m.name}", gap: str = "\n") -> str:
    return "".join(
        f"{title.format(m=m)}\n{enzyme} {joined((size / 1000 for size in m.sizes()), ' ')}\n{gap}"
        for m in maps
    )


def cmap_rows(maps: Maps, channel: int = 1) -> str:
    return "".join(
        row(m.name, float(m.length), len(m.labels), number, own, float(at), 1.0, 1, 1)
        for m in maps
        for number, (own, at) in enumerate([*((channel, at) for at in m.labels), (0, m.length)], 1)
    )


CMAP_COLUMNS = row(
    *"CMapId ContigLength NumSites SiteID LabelChannel Position StdDev Coverage Occurrence".split()
)
SDATA_COLUMNS = (
    "#Fragment ID\tReference\tStrand\tStart\tStop\t{}Size\tTotalSegments\tSegmentDetail\n"
)
PREAMBLE = "Optical maps of 12 May\nMapset version 2\nBamHI digest, 40 maps\n\n"

FORMS: dict[str, Callable[[Maps], str]] = {
    "data": lambda maps: "#Fragment ID\tSize\tTotalSegments\tSegmentDetail\n" + data_rows(maps),
    "data without header": data_rows,
    "sdata": lambda maps: SDATA_COLUMNS.format("") + sdata_rows(maps, "chr1", "+", 5, 9),
    "sdata without truth": lambda maps: SDATA_COLUMNS.format("SimuInfoDetail\t")
    + sdata_rows(maps, "", "", -1, -1, ""),
    "sdata without header": lambda maps: sdata_rows(maps, 1, "-", 5, 9, "1,2;FP;1,3"),
    "ref": lambda maps: position_lists(maps, "\t", "\t"),
    "silico": lambda maps: position_lists(maps, " ", " "),
    "silico with semicolons": lambda maps: position_lists(maps, " ", ";"),
    "maligner": maligner,
    "maligner with blanks and crlf": lambda maps: maligner(maps)
    .replace("\t", " ")
    .replace("\n", "\r\n"),
    "rmap": lambda maps: rmaps(maps, "\tBamHI\tB"),
    "rmap with a number first": lambda maps: rmaps(maps, "27 enzyme"),
    "rmap with a number second": lambda maps: rmaps(maps, "enzyme 27", gap=""),
    "rmap with two numbers": lambda maps: rmaps(maps, "1 1"),
    "rmap with counts": lambda maps: rmaps(maps, "enzyme enzyme", "{m.name} {m.length} 8"),
    "rmap with a preamble": lambda maps: PREAMBLE + rmaps(maps, "e e", "{m.name} {m.length} 8"),
    "cmap without header": cmap_rows,
    "cmap without #h": lambda maps: "# CMAP File Version:\t0.1\n" + cmap_rows(maps),
    "cmap from a data frame": lambda maps: CMAP_COLUMNS + cmap_rows(maps),
}
