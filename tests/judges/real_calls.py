"""Scores `call` on real molecules: on another strain, and on references edited under them."""

import itertools
import math
import random
from pathlib import Path

from helpers.commands import DATA, GENOMES, rescaf, table, write
from judges.calls import Call, match, read_calls
from simulators import molecules as sim
from simulators.variants import Variant

ECOLI = DATA / "molecules/ecoli"
CHR22 = DATA / "molecules/chr22"
# Unique, and covered at least 20 times.
CHR22_FLANKS = [(17_690_000, 17_840_000), (19_230_000, 19_500_000)]
SMALL, LARGE = (500, 1000), (2000, 30_000)  # the sizes of edits, in bp
MG1655 = GENOMES / "E.Coli/references/MG1655-K12.fasta.gz"


def calls_on(molecules: Path, *flags: object) -> list[Call]:
    return read_calls(rescaf("call", "-m", molecules, *flags).stdout)


def other_strain(maps: str = "molecules.bnx") -> tuple[int, int]:
    """Of the changes of 1 kb or more, those that are found; and the calls of no change."""
    calls = calls_on(ECOLI / maps, "-s", ECOLI / "reference.cmap", "--ploidy=1")
    found, explained = set(), set()
    for contig, *numbers in table((DATA / "variants/ecoli.tsv").read_text())[1:]:
        left, right, change = map(int, numbers)
        for call in calls:
            if (
                (call.contig, call.kind) == (contig, "INS" if change > 0 else "DEL")
                and call.interval("CIPOS")[0] <= right
                and left <= call.interval("CIEND")[1]
                and abs(call.size - abs(change)) <= max(0.3 * abs(change), 500)
            ):
                explained.add(call.name)
                found |= {(contig, left)} if abs(change) >= 1000 else set()
    return len(found), len(calls) - len(explained)


def edited(
    rng: random.Random, sites: list[int], places: list[int], sizes: tuple[int, int] = LARGE
) -> tuple[list[int], list[Variant]]:
    """A reference from which the sample differs by an indel of such a size at each place."""
    variants, shift = [], 0
    for place in places:
        at, size = place + shift, round(sizes[0] * (sizes[1] / sizes[0]) ** rng.random())
        before = [site for site in sites if site < at]
        if rng.random() < 0.5:
            added = sorted(
                rng.sample(range(at, at + size), round(size / 6000 + rng.uniform(-0.5, 0.5)))
            )
            sites = before + added + [site + size for site in sites if site >= at]
            variants.append(Variant("DEL", "1", at, size))
            shift += size
        else:
            sites = before + [site - size for site in sites if site >= at + size]
            variants.append(Variant("INS", "1", at, size))
            shift -= size
    return sites, variants


def edited_references(
    molecules: Path,
    sites: list[int],
    stretches: list[tuple[int, int]],
    seeds: range,
    ploidy: int,
    sizes: tuple[int, int] = LARGE,
) -> tuple[int, int, int]:
    """The indels that are found, all of them, and the calls that the unedited reference lacks."""
    found = planted = stray = 0
    flags = ("-ssites.bed", f"--ploidy={ploidy}")
    write("sites.bed", sim.as_sites({"1": sites}))
    own = calls_on(molecules, *flags)
    for seed in seeds:
        rng = random.Random(seed)
        places = [
            rng.randrange(start, min(start + 150_000, end))
            for first, end in stretches
            for start in range(first, end, 350_000)
        ]
        reference, variants = edited(rng, sites, places, sizes)
        write("sites.bed", sim.as_sites({"1": reference}))
        calls = calls_on(molecules, *flags)
        right = match(calls, variants)
        found, planted = found + len(right), planted + len(variants)
        stray += sum(
            not any(
                one.kind == call.kind and math.isclose(one.size, call.size, rel_tol=0.3)
                for one in own
            )
            for call in calls
            if call.name not in right
        )
    return found, planted, stray


def mg1655_sites() -> list[int]:
    return [int(row[1]) for row in table(rescaf("digest", MG1655, "-eNt.BspQI").stdout)]


def chr22_sites() -> list[int]:
    rows = table((CHR22 / "reference.cmap").read_text())
    return [round(float(row[5])) for row in rows if not row[0].startswith("#") and row[4] != "0"]


def real_molecules() -> None:
    print("\n| real data | found | stray calls |\n|---|---|---|")
    for name, maps in (("molecules", "molecules.bnx"), ("consensus map", "consensus.cmap")):
        found, stray = other_strain(maps)
        print(f"| `ecoli` {name} on DH10B | {found} of 15 | {stray} |")
        own = calls_on(ECOLI / maps, "-r", MG1655, "-eNt.BspQI", "--ploidy=1")
        print(f"| the same on its own genome, MG1655 | | {len(own)} |")
    ecoli = (mg1655_sites(), [(100_000, 4_500_000)], range(901, 909), 1)
    chr22 = (chr22_sites(), CHR22_FLANKS, range(901, 931), 2)
    for (name, file, edits), sizes in itertools.product(
        (
            ("`ecoli` molecules", ECOLI / "molecules.bnx", ecoli),
            ("`ecoli` consensus map", ECOLI / "consensus.cmap", ecoli),
            ("`chr22` molecules", CHR22 / "molecules.bnx", chr22),
        ),
        (LARGE, SMALL),
    ):
        found, planted, stray = edited_references(file, *edits, sizes)
        size = f"{sizes[0] / 1000:g} to {sizes[1] / 1000:g} kb"
        print(f"| {name}, edits of {size} | {found} of {planted} | {stray} |", flush=True)
