"""Scores `call` on variants that are planted on the human sites."""

import bisect
import gzip
import random
import sys
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path

from call_hard_indels import hard_indels
from call_rearrangements import rearrangement_figures
from helpers.commands import DATA, rescaf, table, write
from judges.calls import Call, match, read_calls
from judges.real_calls import real_molecules
from simulators import molecules as sim
from simulators import variants as samples
from simulators.variants import Variant

POOR = sim.Errors(0.2, 2.5, 130, 0.03, 170, 1.03, 0.025, 1600)
PUBLISHED_SEED = 901


@dataclass(frozen=True)
class Class:
    name: str
    kinds: tuple[str, ...]
    least: int
    most: int
    weight: float

    def holds(self, variant: Variant) -> bool:
        return variant.kind in self.kinds and self.least <= variant.size < self.most


CLASSES = [
    Class("indels, 0.5 to 1 kb", ("DEL", "INS"), 500, 1000, 3),
    Class("indels from 1 kb", ("DEL", "INS"), 1000, 200_000, 10),
    Class("inversions, 30 to 70 kb", ("INV",), 30_000, 70_000, 2),
    Class("inversions from 70 kb", ("INV",), 70_000, 1_000_000, 2),
    Class("duplications from 30 kb", ("DUP", "DUP", "DUP-INV"), 30_000, 500_000, 3),
    Class("copy changes", ("DEL", "DUP"), 500_000, 3_000_000, 1),
]
TRANSLOCATIONS = Class("translocations", ("BND", "MOVE"), 0, 10**9, 0)


@dataclass(frozen=True)
class Case:
    depth: float = 80
    errors: sim.Errors = field(default_factory=sim.Errors)
    lengths: tuple[int, int] = (150_000, 250_000)
    megabases: int = 300
    fraction: float = 0  # of mosaic variants, in place of inherited ones
    has_real_variants: bool = False


CASES = {
    "80x": Case(),
    "30x": Case(30),
    "a poor run, 80x": Case(errors=POOR, lengths=(100_000, 180_000)),
    "300x, allele fraction 5%": Case(300, megabases=120, fraction=0.05),
    "`human.tsv.gz`, 80x": Case(has_real_variants=True),
}


def human_sites(megabases: int) -> sim.Reference:
    """The same share of each chromosome, from its start."""
    whole = sim.read_sites(DATA / "molecules/human/dle1_sites.tsv.gz")
    share = min(megabases * 1e6 / sum(sites[-1] for sites in whole.values()), 1)
    return {name: own[: round(share * len(own))] for name, own in whole.items()}


def is_open(sites: list[int], start: int, end: int) -> bool:
    """Whether no gap of the assembly, and no end, lies within 200 kb."""
    first, last = bisect.bisect(sites, start - 200_000), bisect.bisect(sites, end + 200_000)
    gaps = (sites[i] - sites[i - 1] for i in range(first, last + 1))
    return first > 0 and last < len(sites) and max(gaps) < 100_000


def plant(rng: random.Random, reference: sim.Reference, case: Case) -> list[Variant]:
    """One after another, 300 to 600 kb apart. Each contig has a translocation too."""
    variants, spare = [], {}

    def haplotypes() -> tuple[int, ...]:
        return (2,) if case.fraction else rng.choice([(0,), (1,), (0, 1)])

    for name, sites in reference.items():
        at, own = 0, []
        while (at := at + rng.randrange(300_000, 600_000)) < sites[-1]:
            (kind,) = rng.choices(CLASSES, [each.weight for each in CLASSES])
            least = max(kind.least, 5000) if case.fraction else kind.least
            size = round(least * (max(kind.most, least) / least) ** rng.random())
            one = Variant(rng.choice(kind.kinds), name, at, size, haplotypes())
            if size < kind.most and is_open(sites, at, one.end):
                own.append(replace(one, is_turned=rng.random() < 0.5))
                at = one.end
        if len(own) > 8:
            spare[name] = [own.pop(len(own) * part // 4) for part in (3, 2, 1)][::-1]
        variants += own
    names = rng.sample(list(spare), len(spare))
    for name, other, third in zip(names[::3], names[1::3], names[2::3]):
        mate = (other, spare[other][1].start)
        variants.append(replace(spare[name][1], kind="BND", size=0, mate=mate))
        first, second, to = spare[third]
        size = second.start - first.start
        variants.append(replace(first, kind="MOVE", size=size, mate=(third, to.start)))
    return variants


def real_variants(reference: sim.Reference) -> list[Variant]:
    kinds = {"0/1": (1,), "1/0": (0,), "1/1": (0, 1)}
    rows = table(gzip.decompress((DATA / "variants/human.tsv.gz").read_bytes()).decode())[1:]
    variants = []
    for contig, at, kind, length, copies, genotype in rows:
        one = Variant(kind, contig, int(at), int(length), kinds[genotype])
        if kind == "DUP":  # mostly many copies of a short unit
            one = replace(
                one, kind="INS", start=one.end, size=one.size * int(copies), unit=one.size
            )
        variants.append(one)
    kept: list[Variant] = []
    for one in sorted(set(variants), key=lambda one: (one.contig, one.start, one.size, one.kind)):
        is_free = not any(
            other.contig == one.contig
            and other.end > one.start
            and set(other.haplotypes) & set(one.haplotypes)
            for other in kept[-20:]
        )
        if is_free and is_open(reference.get(one.contig, [0]), one.start, one.end):
            kept.append(one)
    return kept


def write_case(seed: int, case: Case) -> list[Variant]:
    reference = human_sites(case.megabases)
    rng = random.Random(seed)
    variants = real_variants(reference) if case.has_real_variants else plant(rng, reference, case)
    write("sites.bed", sim.as_sites(reference))
    depths = [case.depth * share for share in (0.5 - case.fraction, 0.5, case.fraction)]
    haplotypes = samples.diploid(seed, reference, variants)
    samples.write_bnx("m.bnx", seed, haplotypes, depths, case.errors, lengths=case.lengths)
    return variants


def share(count: float, total: float) -> str:
    return f"{count / total:.1%} of {total:,.0f}" if total else ""


def copy_changes(variants: list[Variant], bed: str) -> tuple[int, int, int]:
    """Those from 500 kb that a segment with the right number overlaps by half of each; all of them;
    and the changed segments that no variant explains."""
    planted = [one for one in variants if one.kind[:3] in ("DEL", "DUP")]
    found, false = set(), 0
    for row in (row for row in table(bed) if row[8] != "normal"):
        start, end, change = int(row[1]), int(row[2]), int(row[3]) - int(row[7])
        own = [
            (one, min(end, one.end) - max(start, one.start))
            for one in planted
            if one.contig == row[0] and (one.kind == "DEL") == (change < 0)
        ]
        false += sum(max(shared, 0) for _, shared in own) < (end - start) / 4
        found |= {
            one
            for one, shared in own
            if 2 * shared > max(one.size, end - start) and abs(change) == len(one.haplotypes)
        }
    large = {one for one in planted if one.size >= 500_000}
    return len(found & large), len(large), false


def figures(variants: list[Variant], calls: list[Call], bed: str, case: Case) -> dict[str, str]:
    found = match(calls, variants)
    seen = set(found.values())
    cells = {
        kind.name: share(sum(map(kind.holds, seen)), sum(map(kind.holds, variants)))
        for kind in [*CLASSES[:-1], TRANSLOCATIONS]
    }
    cells["precision"] = share(len(found), len(calls))
    right = Counter[str]()
    for call, one in ((call, found[call.name]) for call in calls if call.name in found):
        right["genotypes"] += call.copies == len(one.haplotypes)
        low, high = call.interval("CIPOS")
        right["held"] += call.kind != "BND" and low <= one.start <= high
        right["others"] += call.kind != "BND"
    cells["start within `CIPOS`"] = share(right["held"], right["others"])
    if not case.fraction:
        cells["genotypes"] = share(right["genotypes"], len(found))
        changes, planted, false = copy_changes(variants, bed)
        cells["copy changes from 500 kb"] = share(changes, planted)
        cells["false copy changes"] = str(false)
    return cells


def run_case(*flags: object) -> tuple[str, str]:
    rescaf("call", "-mm.bnx", "-ssites.bed", "-ox.vcf", "--copy-number=x.bed", *flags)
    return Path("x.vcf").read_text(), Path("x.bed").read_text()


def print_columns(columns: dict[str, dict[str, str]]) -> None:
    print(f"\n| | {' | '.join(columns)} |\n" + "|---" * (len(columns) + 1) + "|")
    for row in next(iter(columns.values())):
        print(f"| {row} | {' | '.join(own.get(row, '') for own in columns.values())} |", flush=True)


def simulated_samples() -> None:
    columns = {}
    bounds = [0, 5, 10, 15, 20, 25]
    judged: list[list[tuple[float, bool]]] = [[] for _ in bounds]
    for name, case in CASES.items():
        variants = write_case(PUBLISHED_SEED, case)
        vcf, bed = run_case()
        columns[name] = figures(variants, read_calls(vcf), bed, case)
        by_quality = ("PASS", "WeakEvidence", "LowQual")
        calls = [one for one in read_calls(vcf, False) if one.filters in by_quality]
        found = match(calls, variants)
        for one in calls:
            promised = 1 - 10 ** (-one.quality / 10)
            judged[bisect.bisect(bounds, one.quality) - 1].append((promised, one.name in found))
    print_columns(columns)
    print_columns(
        {
            f"from {bound}": {
                "promised": f"{sum(chance for chance, _ in own) / max(len(own), 1):.1%}",
                "right": share(sum(is_right for _, is_right in own), len(own)),
            }
            for bound, own in zip(bounds, judged)
        }
    )


def call_accuracy() -> None:
    if not DATA.is_dir():
        print("The real data for `call` is absent; set RESCAF_TEST_DATA.", file=sys.stderr)
        return
    real_molecules()
    simulated_samples()
    hard_indels()
    print_columns({f"{depth}x": rearrangement_figures(depth) for depth in (80, 40)})
