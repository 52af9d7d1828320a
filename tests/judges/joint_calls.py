"""Compares the genotypes, and the new and somatic variants, of a joint call with the truth."""

from collections.abc import Sequence
from dataclasses import dataclass

from judges.calls import Call, match
from simulators.people import Person, copies
from simulators.variants import Variant


@dataclass
class Flagged:
    """The calls with a flag such as DENOVO."""

    found: set[Variant]
    false: list[Call]


def flagged(calls: Sequence[Call], flag: str, variants: Sequence[Variant]) -> Flagged:
    own = [call for call in calls if flag in call.info]
    found = match(own, variants)
    return Flagged(set(found.values()), [call for call in own if call.name not in found])


def copies_in(sample: dict[str, str]) -> int | None:
    return None if sample["GT"].endswith(".") else sample["GT"].count("1")


def wrong_genotypes(
    calls: Sequence[Call], people: Sequence[Person]
) -> tuple[list[tuple[Call, Variant, int]], int]:
    """Among the calls of true variants: each sample whose genotype is wrong or missing, and the
    number of all genotypes."""
    variants = {one for person in people for own in person for one in own.variants}
    found = match(calls, list(variants))
    wrong = [
        (call, found[call.name], number)
        for call in calls
        if call.name in found
        for number, person in enumerate(people)
        if copies_in(call.samples[number]) != copies(person, found[call.name])
    ]
    return wrong, len(found) * len(people)


def agreement(joint: Sequence[Call], given: Sequence[Call], sample: int) -> tuple[int, int]:
    """How many of one sample's genotypes in a joint call a run of --genotype repeats; and all."""
    again = {call.name: copies_in(call.sample) for call in given}
    return sum(again[call.name] == copies_in(call.samples[sample]) for call in joint), len(joint)
