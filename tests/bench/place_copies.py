"""Scores `place` between copies: haplotypes, duplications and tandem arrays."""

from collections.abc import Callable

from simulators import copies
from simulators import molecules as sim

SHARP = sim.Errors(0.1, 0.7, 30, 0.003, 75, 1, 0.006, 1400)
POOR = sim.Errors(0.15, 2, 180, 0.02, 150, 0.96, 0.02, 1600)
SIX = copies.SIX_SITES

CASES: dict[str, Callable[[int, int], copies.Case]] = {
    "two copies, 30 bp of jitter": lambda seed, count: copies.near_copies(seed, count, 30),
    "the same, sharp molecules": lambda seed, count: copies.near_copies(
        seed, count, 30, errors=SHARP
    ),
    "the same, poor molecules": lambda seed, count: copies.near_copies(
        seed, count, 30, errors=POOR
    ),
    "two copies, 100 bp": lambda seed, count: copies.near_copies(seed, count, 100),
    "the same, sharp": lambda seed, count: copies.near_copies(seed, count, 100, errors=SHARP),
    "two copies, 300 bp": lambda seed, count: copies.near_copies(seed, count, 300),
    "60 copies, 100 bp": lambda seed, count: copies.near_copies(seed, count, 100, 60),
    "two copies but for a site": lambda seed, count: copies.differing_copies(
        seed, count, copies.without_site
    ),
    "two copies but for 1 kb": lambda seed, count: copies.differing_copies(
        seed, count, copies.with_insertion
    ),
    "the same 1 kb, sharp": lambda seed, count: copies.differing_copies(
        seed, count, copies.with_insertion, SHARP
    ),
    "two copies but for 1% of the sites": lambda seed, count: copies.near_copies(
        seed, count, 0, changed=0.01
    ),
    "the same with 10%, and 100 bp": lambda seed, count: copies.near_copies(
        seed, count, 100, changed=0.1
    ),
    "array of 200 x 5.5 kb": lambda seed, count: copies.tandem_array(seed, count, [0], 5500, 200),
    "the same, 200 bp of jitter": lambda seed, count: copies.tandem_array(
        seed, count, [0], 5500, 200, 200
    ),
    "the same, molecules of 500 kb": lambda seed, count: copies.tandem_array(
        seed, count, [0], 5500, 200, length=500_000
    ),
    "array of 70 x 31 kb, six sites": lambda seed, count: copies.tandem_array(
        seed, count, SIX, 31_000, 70
    ),
    "the same, 100 bp of jitter": lambda seed, count: copies.tandem_array(
        seed, count, SIX, 31_000, 70, 100
    ),
}


def place_copies(seed: int = 900, count: int = 3000) -> None:
    print(f"\n| {count:,} molecules on | first row right | sure | sure and wrong | several rows |")
    print("|---" * 5 + "|")
    for number, (name, make) in enumerate(CASES.items()):
        got = copies.outcome(make(seed + number, count))
        shares = f"{got.right / count:.1%} | {got.sure / count:.1%}"
        print(f"| {name} | {shares} | {got.sure_and_wrong} | {got.split} |", flush=True)
