"""Scores joint calls of simulated trios and tumours, and of the two halves of a real run."""

import random
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from call_accuracy import POOR, Case, human_sites, is_open, plant, print_columns, real_variants
from call_accuracy import share
from helpers.commands import DATA, rescaf, write
from judges.calls import Call, read_calls
from judges.joint_calls import agreement, flagged, wrong_genotypes
from simulators import molecules as sim
from simulators import people
from simulators.people import Person, Run
from simulators.variants import Variant

PUBLISHED_SEED = 1001
TRIO = ("child", "father", "mother")
PEDIGREE = "family child father mother 0 2\n"
STRETCHED = Run(errors=sim.Errors(scale=1.04, stretch_sd=0.025), bias=40)
POOR_RUN = Run(errors=POOR, lengths=(100_000, 180_000))


@dataclass(frozen=True)
class TrioCase:
    runs: tuple[Run, Run, Run] = (Run(), Run(), Run())
    trios: int = 5
    has_real_variants: bool = False


TRIO_CASES = {
    "80x": TrioCase(trios=20),
    "unequal runs": TrioCase((STRETCHED, POOR_RUN, Run(40))),
    "`human.tsv.gz`": TrioCase(has_real_variants=True),
}


@dataclass(frozen=True)
class TumourCase:
    fractions: tuple[float, float] = (0.1, 0.25)
    tumour: Run = Run(300)
    normal: Run = Run()
    contamination: float = 0
    is_near_inherited: bool = False


TUMOUR_CASES = {
    "10% and 25%": TumourCase(),
    "within 40 kb of an inherited variant": TumourCase(is_near_inherited=True),
    "unequal runs, 10% tumour in the normal": TumourCase(
        tumour=replace(STRETCHED, depth=300), normal=POOR_RUN, contamination=0.1
    ),
    "5%": TumourCase((0.05, 0.051)),
}


def population_of(seed: int, reference: sim.Reference, is_real: bool = False) -> list[Variant]:
    variants = (
        real_variants(reference) if is_real else plant(random.Random(seed), reference, Case())
    )
    inherited = {replace(one, haplotypes=()) for one in variants if one.kind not in ("BND", "MOVE")}
    return sorted(inherited, key=lambda one: (one.contig, one.start, one.size, one.kind))


def new_variants(
    rng: random.Random,
    reference: sim.Reference,
    count: int,
    others: Sequence[Variant],
    is_near: bool = False,
) -> list[Variant]:
    """Indels of 2 to 200 kb, duplications and inversions. They lie 100 kb or more from the others,
    or else 5 to 40 kb after one."""
    variants: list[Variant] = []
    while len(variants) < count:
        kind = rng.choice(["DEL", "DEL", "INS", "INS", "DUP", "INV"])
        least, most = {"DUP": (40_000, 300_000), "INV": (80_000, 500_000)}.get(
            kind, (2000, 200_000)
        )
        (contig,) = rng.choices(list(reference), [len(own) for own in reference.values()])
        start, beside = rng.randrange(reference[contig][-1]), rng.choice(others)
        if is_near:
            contig, start = beside.contig, beside.end + rng.randrange(5000, 40_000)
        one = Variant(kind, contig, start, round(least * (most / least) ** rng.random()), ())
        if is_open(reference[contig], one.start, one.end) and all(
            (is_near and other is beside)
            or other.contig != contig
            or max(other.start - one.end, one.start - other.end) > 100_000
            for other in [*others, *variants]
        ):
            variants.append(one)
    return variants


def place(name: str) -> None:
    rescaf("place", f"-m{name}.bnx", "-ssites.bed", f"-o{name}.bam")


def call(*flags: object, passing: bool = True) -> list[Call]:
    rescaf("call", *flags, "-ssites.bed", "-ox.vcf")
    return read_calls(Path("x.vcf").read_text(), passing)


def write_trio(seed: int, case: TrioCase) -> tuple[list[Person], list[Variant]]:
    """The three people, and the child's new variants."""
    rng, reference = random.Random(seed), human_sites(100)
    population = population_of(seed, reference, case.has_real_variants)
    father, mother = (people.founder(rng, population, seed) for _ in range(2))
    new = new_variants(rng, reference, 12, population)
    trio = [people.child_of(rng, father, mother, new), father, mother]
    write("sites.bed", sim.as_sites(reference))
    write("trio.ped", PEDIGREE)
    for number, (name, person, run) in enumerate(zip(TRIO, trio, case.runs)):
        mixture = people.as_mixture(person)
        people.write_sample(f"{name}.bnx", 10 * seed + number, reference, mixture, run)
        place(name)
    return trio, new


def trio_figures(case: TrioCase) -> dict[str, str]:
    counts = Counter[str]()
    for seed in range(PUBLISHED_SEED, PUBLISHED_SEED + case.trios):
        trio, new = write_trio(seed, case)
        calls = call(*(f"{name}.bam" for name in TRIO), "--pedigree=trio.ped")
        Path("x.vcf").rename("trio.vcf")
        marked = flagged(calls, "DENOVO", new)
        wrong, genotypes = wrong_genotypes(calls, trio)
        same, given = agreement(calls, call("mother.bam", "--genotype=trio.vcf", passing=False), 2)
        counts.update(
            found=len(marked.found), false=len(marked.false), wrong=len(wrong), genotypes=genotypes
        )
        counts.update(same=same, given=given, whole=len(marked.found) == 12 and not marked.false)
    return {
        "new variants found": f"{counts['found']} of {12 * case.trios}",
        "false new variants": str(counts["false"]),
        "trios with all 12, and no false one": f"{counts['whole']} of {case.trios}",
        "genotypes right": share(counts["genotypes"] - counts["wrong"], counts["genotypes"]),
        "`--genotype` agrees with the joint call": share(counts["same"], counts["given"]),
    }


def write_tumour(seed: int, case: TumourCase) -> list[Variant]:
    """The somatic variants."""
    rng, reference = random.Random(seed), human_sites(60)
    person = people.founder(rng, population_of(seed, reference), seed)
    inherited = sorted(person[0].variants | person[1].variants, key=repr)
    somatic = new_variants(rng, reference, 20, inherited, case.is_near_inherited)
    clones: dict[float, Sequence[Variant]] = dict(
        zip(case.fractions, (somatic[::2], somatic[1::2]))
    )
    normal = people.as_mixture(person, 1 - case.contamination)
    normal += people.tumour_of(person, clones, case.contamination) if case.contamination else []
    write("sites.bed", sim.as_sites(reference))
    tumour = people.tumour_of(person, clones)
    people.write_sample("tumour.bnx", 10 * seed, reference, tumour, case.tumour)
    people.write_sample("blood.bnx", 10 * seed + 1, reference, normal, case.normal)
    place("tumour")
    place("blood")
    return somatic


def tumour_figures(case: TumourCase, tumours: int = 5) -> dict[str, str]:
    found = false = 0
    for seed in range(PUBLISHED_SEED, PUBLISHED_SEED + tumours):
        somatic = write_tumour(seed, case)
        marked = flagged(call("tumour.bam", "blood.bam", "--normal=blood"), "SOMATIC", somatic)
        found, false = found + len(marked.found), false + len(marked.false)
    return {"somatic variants found": f"{found} of {20 * tumours}", "false ones": str(false)}


def somatic_in_halves(folder: Path, ploidy: int, is_interleaved: bool) -> tuple[int, int]:
    """The somatic calls, and all calls, with each half of a real run as the other's normal."""
    head, *molecules = re.split(r"(?m)^(?=0\t)", (folder / "molecules.bnx").read_text())
    middle = len(molecules) // 2
    halves = (
        (molecules[::2], molecules[1::2])
        if is_interleaved
        else (molecules[:middle], molecules[middle:])
    )
    sites = ("-s", folder / "reference.cmap")
    for name, half in zip("ab", halves):
        rescaf("place", "-m", write(f"{name}.bnx", head + "".join(half)), *sites, f"-o{name}.bam")
    flags = ("a.bam", "b.bam", *sites, f"--ploidy={ploidy}")
    runs = [read_calls(rescaf("call", *flags, f"--normal={name}").stdout) for name in "ab"]
    return sum("SOMATIC" in one.info for calls in runs for one in calls), len(runs[0])


def joint_accuracy() -> None:
    if not DATA.is_dir():
        return
    print_columns({name: trio_figures(case) for name, case in TRIO_CASES.items()})
    print_columns({name: tumour_figures(case) for name, case in TUMOUR_CASES.items()})
    print("\n| real run | halves | somatic calls | all calls |\n|---|---|---|---|")
    for name, ploidy in (("ecoli", 1), ("chr22", 2)):
        for halves, is_interleaved in (("first and second", False), ("odd and even", True)):
            somatic, calls = somatic_in_halves(DATA / "molecules" / name, ploidy, is_interleaved)
            print(f"| `{name}` | {halves} | {somatic} | {calls} |", flush=True)
