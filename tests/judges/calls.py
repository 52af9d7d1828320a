"""Reads what `call` writes, and matches it with planted variants."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from helpers.commands import table
from simulators.rearrangements import Segment
from simulators.variants import Variant

# A call lies at a variant if its confidence interval, or its span, comes this near.
NEAR = 10_000


@dataclass
class Call:
    """A pair of breakends is one call, and so are the two pairs of an inverted duplication."""

    name: str
    contig: str
    start: int
    quality: float
    filters: str
    allele: str
    info: dict[str, str]
    sample: dict[str, str]  # the first
    samples: tuple[dict[str, str], ...] = ()

    @property
    def kind(self) -> str:
        return self.info["SVTYPE"]

    @property
    def size(self) -> int:
        return abs(int(self.info.get("SVLEN", 0)))

    @property
    def copies(self) -> int:
        return self.sample["GT"].count("1")

    @property
    def mate(self) -> tuple[str, int]:
        contig, at = self.allele.replace("]", "[").split("[")[1].rsplit(":", 1)
        return contig, int(at)

    def joins(self, junction: Variant) -> bool:
        """Whether its two ends are those of a junction, whatever its type."""
        other = self.mate if self.kind == "BND" else (self.contig, int(self.info["END"]))
        ends = sorted([(self.contig, self.start), other])
        true = sorted([(junction.contig, junction.start), junction.mate])
        return all(c == d and abs(p - q) < 5 * NEAR for (c, p), (d, q) in zip(ends, true))

    def interval(self, key: str) -> tuple[int, int]:
        at = self.start if key == "CIPOS" else int(self.info["END"])
        low, high = map(int, self.info[key].split(","))
        return at + low, at + high


def as_inverted_duplication(first: Call, mate: list[str]) -> Call:
    """Its junction that is no foldback joins the two ends of the copied segment."""
    end, interval = int(mate[1]), mate[7].split("CIPOS=")[1].split(";")[0]
    info = {"SVTYPE": "DUP", "END": str(end), "SVLEN": str(end - first.start), "CIEND": interval}
    return replace(first, name=first.info["EVENT"], info=first.info | info)


def read_calls(text: str, passing: bool = True) -> list[Call]:
    """The calls that have a junction."""
    return [call for call in read_records(text, passing) if call.kind != "CNV"]


def read_records(text: str, passing: bool = True) -> list[Call]:
    calls = []
    mates = {row[2]: row for row in table(text) if not row[0].startswith("#")}
    for row in table(text):
        if row[0].startswith("#") or row[2].endswith("_2") or (passing and row[6] != "PASS"):
            continue
        info = {key: value for key, _, value in (one.partition("=") for one in row[7].split(";"))}
        samples = tuple(dict(zip(row[8].split(":"), cell.split(":"))) for cell in row[9:])
        quality = 0 if row[5] == "." else float(row[5])
        call = Call(row[2], row[0], int(row[1]), quality, row[6], row[4], info, samples[0], samples)
        if "EVENT" not in info:
            calls.append(call)
        elif "_fold" not in call.name:
            calls.append(as_inverted_duplication(call, mates[info["MATEID"]]))
    return calls


def junctions_of(variant: Variant) -> list[list[tuple[str, int]]]:
    start, end = (variant.contig, variant.start), (variant.contig, variant.end)
    if variant.kind == "BND":
        return [[start, variant.mate]] * 2
    return [[start, end], [start, variant.mate], [end, variant.mate]]


def shows(call: Call, variant: Variant) -> bool:
    """The right type and place, and a size within 30% or 500 bp."""
    if variant.kind in ("BND", "MOVE"):
        ends = [(call.contig, call.start), call.mate] if call.kind == "BND" else []
        return any(
            all(any(c == contig and abs(p - at) < 5 * NEAR for c, p in ends) for contig, at in both)
            for both in junctions_of(variant)
        )
    return (
        call.contig == variant.contig
        and call.kind in (variant.kind[:3], "DUP" if variant.unit else "")
        and call.interval("CIPOS")[0] - NEAR <= variant.end
        and variant.start - variant.unit <= call.interval("CIEND")[1] + NEAR
        and abs(call.size - variant.size) <= max(0.3 * variant.size, 500)
    )


def match(calls: Iterable[Call], variants: Sequence[Variant]) -> dict[str, Variant]:
    """The variant of each call that has one. It has one call, or one for each junction."""
    near: dict[tuple[str, int], list[Variant]] = {}
    for one in variants:
        for contig, at in ((one.contig, one.start), (one.contig, one.end), one.mate):
            for megabase in {(at + shift) // 1_000_000 for shift in (-500_000, 500_000)}:
                near.setdefault((contig, megabase), []).append(one)
    pairs = [
        (abs(call.size - one.size) + abs(call.start - one.start) / 20, call.name, one)
        for call in calls
        for one in set(near.get((call.contig, call.start // 1_000_000), []))
        if shows(call, one)
    ]
    found: dict[str, Variant] = {}
    left = {one: len(junctions_of(one)) if one.kind in ("BND", "MOVE") else 1 for one in variants}
    for _, name, one in sorted(pairs, key=lambda pair: pair[:2]):
        if name not in found and left[one] > 0:
            found[name], left[one] = one, left[one] - 1
    return found


def false_copy_changes(calls: Iterable[Call], lost: Sequence[Segment]) -> list[Call]:
    """In a sample with no tandem duplication: every DUP, and each DEL of over 30 kb of which more
    than its breakpoints' uncertainty is not lost."""

    def is_lost(call: Call) -> bool:
        end = call.start + call.size
        shared = (min(one.end, end) - max(one.start, call.start) for one in lost)
        return call.size - sum(max(own, 0) for own in shared) < min(5 * NEAR, call.size / 2)

    return [
        call
        for call in calls
        if call.kind == "DUP" or (call.kind == "DEL" and call.size > 30_000 and not is_lost(call))
    ]
