"""Times `place` on real and foreign molecules, beside its own chainer without seeds, and as
molecules and reference grow."""

import os
import random
from pathlib import Path

from helpers.commands import DATA, shell
from human_sites import CHR22, HUMAN, LENGTHS, learnt_options, write_human_sites, write_with_chr22
from place_accuracy import RUNS
from simulators import molecules as sim
from simulators.assembly_runs import Sample, with_repeats
from timing import in_turn, measure

PLACE = "rescaf place -q -t 1"
BASELINE_SHARE = 40
SPARSE = sim.Errors(missed=0.25, false_per_100kb=3)


def write_foreign_map(labels: int) -> str:
    length = 8000 * labels
    sites = sim.random_reference(4, 1, length)["chr1"]
    own = sim.measure(random.Random(4), list(sites), length, sim.Errors())[0][:labels]
    Path(f"{labels}.map.bnx").write_text(sim.as_bnx([sim.Molecule("1", own, own[-1])]))
    return f"{labels}.map.bnx"


def simulated_jobs(reference: sim.Reference) -> dict[str, str]:
    lengths = [150_000, 200_000, 250_000, 300_000, 400_000]
    jobs = {}
    for name, count, errors in [("good", 20_000, RUNS["good"]), ("sparse", 5_000, SPARSE)]:
        molecules = sim.simulate(11, reference, lengths * (count // len(lengths)), errors)
        Path(f"{name}.bnx").write_text(sim.as_bnx(molecules))
        jobs[f"a {name} run, {count:,} simulated | human"] = f"place -m {name}.bnx -s human.bed"
    genome = with_repeats(11, sim.random_reference(11, 1, 40_000_000))
    return jobs | {
        "`assemble`, 50x of 40 Mb, simulated | none": f"assemble -m {Sample(genome).write()}"
    }


def beside_peer(reference: sim.Reference, repeats: int) -> None:
    """Beside the program that RESCAF_PEER names, such as a build of the last release."""
    jobs = {}
    if CHR22.is_dir():
        chr22, ecoli = CHR22 / "molecules.bnx", DATA / "molecules/ecoli"
        shell(f"for n in {{1..10}}; do cat '{chr22}'; done > tenfold.bnx")
        write_with_chr22("more.bed")
        own_sites = ecoli / "reference.cmap"
        jobs = {
            "`chr22`, 276 molecules | human with chr22": f"'{chr22}' -s more.bed",
            "the same ten times over | human with chr22": "tenfold.bnx -s more.bed",
            "`ecoli`, 1,065 molecules | its own": f"'{ecoli}/molecules.bnx' -s '{own_sites}'",
            "`chr22`, foreign | human": f"'{chr22}' -s human.bed",
            "the same ten times over | human": "tenfold.bnx -s human.bed",
            "`ecoli`, foreign | human": f"'{ecoli}/molecules.bnx' -s human.bed",
        }
    small = {"small": sim.random_reference(3, 1, 15_000_000)["chr1"][:2500]}
    Path("small.bed").write_text(sim.as_sites(small))
    for labels in (10_000, 100_000):
        name = f"a foreign map of {labels:,} labels, simulated | 2,500 sites"
        jobs[name] = f"{write_foreign_map(labels)} -s small.bed"
    jobs = {name: f"place -m {job}" for name, job in jobs.items()} | simulated_jobs(reference)
    programs = ["rescaf", *filter(None, [os.environ.get("RESCAF_PEER")])]
    print("\n| molecules | reference | rescaf | peer | ratio |\n" + "|---" * 5 + "|")
    for name, job in jobs.items():
        own, *peers = in_turn([f"'{each}' {job} -q -t 1" for each in programs], repeats)
        beside = f"{peers[0]} | {peers[0].seconds / own.seconds:.1f}" if peers else " | "
        print(f"| {name} | {own} | {beside} |", flush=True)


def against_baseline(reference: sim.Reference, repeats: int) -> None:
    mixed = HUMAN / "simulated.bnx"
    if not mixed.exists():
        mixed = Path("mixed.bnx")
        mixed.write_text(sim.as_bnx(sim.simulate(1, reference, LENGTHS * 400)))
    shell(f"awk '/^#/ || (rows++) % {2 * BASELINE_SHARE} < 2' '{mixed}' > few.bnx")
    (own,) = in_turn([f"{PLACE} -m '{mixed}' -s human.bed"], repeats)
    options = learnt_options(mixed, "human.bed")
    baseline = BASELINE_SHARE * measure(f"chain_everywhere few.bnx human.bed {options}").seconds
    print("\n| 2,000 molecules of 50 to 250 kb | without seeds | ratio |\n|---|---|---|")
    print(f"| {own} | {baseline:.0f} s | {baseline / own.seconds:.0f} |")


def growth(reference: sim.Reference) -> None:
    molecules = sim.simulate(2, reference, [250_000] * 20_000)
    for count in (2_000, 20_000, 200_000):
        Path(f"{count}.bnx").write_text(sim.as_bnx((molecules * 10)[:count]))
    more = sim.random_reference(2, 9 * 18, 120_000_000)
    more = {f"more_{name}": sites for name, sites in more.items()}
    Path("tenfold.bed").write_text(sim.as_sites(reference | more))
    print(
        "\n| molecules of 250 kb | reference | threads | cost | per second |\n" + "|---" * 5 + "|"
    )
    for count, sites, threads in [
        (2_000, "human", 1),
        (20_000, "human", 1),
        (200_000, "human", 1),
        (200_000, "human", 2),
        (2_000, "tenfold", 1),
        (20_000, "tenfold", 1),
    ]:
        cost = measure(f"rescaf place -q -t {threads} -m {count}.bnx -s {sites}.bed")
        rate = round(count / cost.seconds, -1)
        print(f"| {count:,} | {sites} | {threads} | {cost} | {rate:,.0f} |", flush=True)


def place_speed(repeats: int) -> None:
    reference = write_human_sites("human.bed")
    beside_peer(reference, repeats)
    against_baseline(reference, repeats)
    growth(reference)
