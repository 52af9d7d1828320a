"""Small joint runs of `call` on simulated people."""

from helpers.commands import rescaf, table, write
from judges.calls import match, read_calls
from simulators import molecules as sim
from simulators import people
from simulators.people import Chromosomes, Run

# This seed leaves no stretch with very few sites.
REFERENCE = sim.random_reference(34, 2, 3_000_000)
PEDIGREE = "f child father mother 0 2\n"


def person(seed, first=(), second=()):
    return Chromosomes(2 * seed, frozenset(first)), Chromosomes(2 * seed + 1, frozenset(second))


def place_mixture(name, mixture, run=Run(60), reference=REFERENCE):
    write("s.bed", sim.as_sites(reference))
    people.write_sample(f"{name}.bnx", sum(name.encode()), reference, mixture, run)
    rescaf("place", f"-m{name}.bnx", "-ss.bed", f"-o{name}.bam")
    return f"{name}.bam"


def place(name, own, *settings, **named):
    return place_mixture(name, people.as_mixture(own), *settings, **named)


def call(*flags, **options):
    return rescaf("call", "-ss.bed", *flags, **options)


def records(vcf):
    return [row for row in table(vcf) if not row[0].startswith("#")]


def calls_by_variant(vcf, variants):
    """Asserts that the calls that pass are these variants and no others."""
    calls = read_calls(vcf)
    found = match(calls, variants)
    assert len(found) == len(calls) and set(found.values()) == set(variants), calls
    return {found[one.name]: one for one in calls}


def genotypes(one):
    return [sample["GT"] for sample in one.samples]
