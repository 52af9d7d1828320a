"""Times `call` in turn with `place`, on a simulated diploid, and on cohorts of growing size."""

import os
import random

from call_accuracy import PUBLISHED_SEED, Case, human_sites, write_case
from call_joint import new_variants, place, population_of
from helpers.commands import DATA, write
from simulators import molecules as sim
from simulators import people
from timing import in_turn, measure

COHORT_SIZES = (5, 10, 25, 50, 100)


def one_sample(repeats: int) -> None:
    print("\n| run | `place` | `call` from its BAM | ratio | `call -m` |\n" + "|---" * 5 + "|")
    for name, case in {
        "80x of 300 Mb": Case(),
        "400x of 60 Mb": Case(400, megabases=60),
        "`human.tsv.gz`, 80x of 300 Mb": Case(has_real_variants=True),
    }.items():
        write_case(PUBLISHED_SEED, case)
        jobs = ("place -m m.bnx -o m.bam", "call m.bam", "call -m m.bnx")
        placing, calling, both = in_turn([f"rescaf {job} -q -s sites.bed" for job in jobs], repeats)
        ratio = calling.seconds / placing.seconds
        print(f"| {name} | {placing} | {calling} | {ratio:.2f} | {both} |", flush=True)


def write_cohort(size: int) -> None:
    """On chr20, with real variants at all frequencies, and three of its own in each person."""
    rng, reference = random.Random(PUBLISHED_SEED), {"20": human_sites(10_000)["20"]}
    population = population_of(PUBLISHED_SEED, reference, is_real=True)
    write("sites.bed", sim.as_sites(reference))
    for number in range(size):
        first, second = people.founder(rng, population)
        mixture = people.as_mixture(
            (first.plus(new_variants(rng, reference, 3, population)), second)
        )
        people.write_sample(f"s{number}.bnx", number, reference, mixture)
        place(f"s{number}")
        os.remove(f"s{number}.bnx")


def cohorts() -> None:
    write_cohort(max(COHORT_SIZES))
    print("\n| samples | `call` | for each sample | with `--report` |\n" + "|---" * 4 + "|")
    for size in COHORT_SIZES:
        command = f"rescaf call -q -s sites.bed {' '.join(f's{n}.bam' for n in range(size))}"
        plain, drawn = measure(command), measure(f"{command} --report r.html")
        print(f"| {size} | {plain} | {plain.seconds / size:.2f} s | {drawn} |", flush=True)


def same_five_people() -> None:
    """More samples without more variants."""
    print("\n| samples | `call` | for each sample |\n" + "|---" * 3 + "|")
    for size in COHORT_SIZES:
        samples = " ".join(f"s{n % 5}.bam --sample s{n}" for n in range(size))
        taken = measure(f"rescaf call -q -s sites.bed {samples}")
        print(f"| {size} | {taken} | {taken.seconds / size:.2f} s |", flush=True)


def call_speed(repeats: int) -> None:
    if DATA.is_dir():
        one_sample(repeats)
        cohorts()
        same_five_people()
