"""Seeded references whose places are hard to tell apart, with molecules from them."""

import random
from collections.abc import Callable
from dataclasses import dataclass

from helpers.commands import rescaf, table, write
from simulators import molecules as sim

FLANK = 1_000_000
SIX_SITES = [0, 2_300, 9_100, 12_900, 20_400, 24_700]


@dataclass
class Case:
    reference: sim.Reference
    molecules: list[sim.Molecule]


@dataclass
class Outcome:
    molecules: int
    placed: int
    right: int
    sure: int
    sure_and_wrong: int
    split: int


def draw(
    rng: random.Random,
    reference: sim.Reference,
    spans: list[tuple[str, int, int]],
    errors: sim.Errors,
) -> Case:
    molecules = []
    for number, (contig, start, end) in enumerate(spans, start=1):
        sites = sim.sites_within(reference[contig], start, end)
        labels, length = sim.measure(rng, sites, end - start, errors)
        strand = rng.choice("+-")
        labels = labels if strand == "+" else sim.mirrored(labels, length)
        molecules.append(sim.Molecule(str(number), labels, length, contig, start, end, strand))
    return Case(reference, molecules)


def jittered(rng: random.Random, sites: list[int], jitter: float) -> list[int]:
    return sorted({max(site + round(rng.gauss(0, jitter)), 0) for site in sites})


def near_copies(
    seed: int,
    count: int,
    jitter: float,
    copies: int = 2,
    length: int = 200_000,
    errors: sim.Errors = sim.Errors(),
    changed: float = 0,
) -> Case:
    """A map and its copies, with each site moved a little and a share of them lost and gained."""
    rng = random.Random(seed)
    size = 6_000_000 // copies + length
    sites = sim.random_reference(seed, 1, size)["chr1"]
    reference = {"copy0": sites}
    for number in range(1, copies):
        own = [rng.randrange(size) if changed and rng.random() < changed else at for at in sites]
        reference[f"copy{number}"] = jittered(rng, own, jitter)
    starts = [rng.randrange(size - length) for _ in range(count)]
    spans = [(rng.choice(list(reference)), start, start + length) for start in starts]
    return draw(rng, reference, spans, errors)


def without_site(sites: list[int], at: int) -> list[int]:
    """Drops the first site from `at` on that is well apart from both its neighbours."""
    triples = zip(sites, sites[1:], sites[2:])
    gone = next(b for a, b, c in triples if b >= at and min(b - a, c - b) > 2500)
    return [site for site in sites if site != gone]


def with_insertion(sites: list[int], at: int) -> list[int]:
    return [site + 1000 * (site > at) for site in sites]


def differing_copies(
    seed: int,
    count: int,
    change: Callable[[list[int], int], list[int]],
    errors: sim.Errors = sim.Errors(),
) -> Case:
    """Two maps with one change each 400 kb. Each molecule spans one."""
    rng = random.Random(seed)
    sites = changed = sim.random_reference(seed, 1, 16_000_000)["chr1"]
    places = range(300_000, 15_700_000, 400_000)
    for at in reversed(places):
        changed = change(changed, at)
    spans = []
    for _ in range(count):
        start = rng.choice(places) - rng.randrange(50_000, 100_000)
        spans.append((rng.choice("ab"), start, start + 200_000))
    return draw(rng, {"a": sites, "b": changed}, spans, errors)


def tandem_array(
    seed: int,
    count: int,
    unit: list[int],
    period: int,
    units: int,
    jitter: float = 0,
    length: int = 150_000,
    errors: sim.Errors = sim.Errors(),
) -> Case:
    """Molecules wholly within an array that has unique flanks."""
    rng = random.Random(seed)
    left, right = sim.random_reference(seed, 2, FLANK).values()
    array = [FLANK + period * n + site for n in range(units) for site in unit]
    end = FLANK + period * units
    sites = sorted({*left, *jittered(rng, array, jitter), *(end + site for site in right)})
    starts = [rng.randrange(FLANK, end - length) for _ in range(count)]
    spans = [("array", start, start + length) for start in starts]
    return draw(rng, {"array": sites}, spans, errors)


def is_exact(row: list[str], molecule: sim.Molecule) -> bool:
    """An overlap would take the wrong unit of an array for right, so this compares the middles."""
    middle = (int(row[6]) + int(row[7])) / 2 / molecule.length
    middle = middle if molecule.strand == "+" else 1 - middle
    true = molecule.start + middle * (molecule.end - molecule.start)
    error = (int(row[1]) + int(row[2])) / 2 - true
    return (row[0], row[5]) == (molecule.contig, molecule.strand) and abs(error) < 5000


def outcome(case: Case, *flags: object) -> Outcome:
    """Any row of a molecule can make it sure and wrong."""
    files = ("-m", write("m.bnx", sim.as_bnx(case.molecules)))
    rows: dict[str, list[list[str]]] = {}
    done = rescaf("place", *files, "-s", write("s.bed", sim.as_sites(case.reference)), *flags)
    for row in table(done.stdout):
        rows.setdefault(row[3], []).append(row)
    placed = [(each, rows[each.name]) for each in case.molecules if each.name in rows]
    return Outcome(
        len(case.molecules),
        len(placed),
        sum(is_exact(own[0], each) for each, own in placed),
        sum(int(own[0][4]) >= 20 for _, own in placed),
        sum(any(int(r[4]) >= 20 and not is_exact(r, each) for r in own) for each, own in placed),
        sum(len(own) > 1 for _, own in placed),
    )
