"""Scores `assemble` on real molecules, and on simulated ones whose genome is known."""

import sys
from collections.abc import Iterable

import numpy as np
from call_accuracy import POOR, human_sites, real_variants
from helpers.commands import DATA
from judges import real_assemblies as real
from judges.consensus_maps import Judge, Verdict, n50
from judges.real_calls import CHR22, ECOLI
from simulators import molecules as sim
from simulators.assembly_runs import Sample, assemble, drifting, foreign, hairpins, with_repeats

SEED = 2024  # no number was tuned on it
SUBSETS = 10


def print_header(*names: str) -> None:
    print(f"\n| {' | '.join(names)} |\n" + "|---" * len(names) + "|")


def print_ecoli(name: str, verdicts: list[Verdict], scaffolds: list[tuple[int, int]]) -> None:
    def extremes(values: Iterable[float], form: str) -> str:
        return " to ".join(dict.fromkeys(format(one, form) for one in np.sort([*values])[[0, -1]]))

    errors = np.abs([error for one in verdicts for error in one.errors])
    cells = (
        extremes((len(one.lengths) for one in verdicts), "d"),
        extremes((one.covered for one in verdicts), ".1%"),
        extremes((sum(one.lengths) / real.MG1655_LENGTH for one in verdicts), ".2f"),
        sum(len(one.misjoins) for one in verdicts),
        f"{np.median(errors):.0f}; {np.sqrt(np.mean(errors**2)):.0f} bp",
        extremes((joined / 1e6 for joined, _ in scaffolds), ".2f") + " Mb",
        sum(wrong for _, wrong in scaffolds),
    )
    print(f"| {name} | {' | '.join(map(str, cells))} |", flush=True)


def ecoli() -> None:
    names = "maps,covered,length,misjoins,interval error,contigs joined,wrong joins"
    print_header("`ecoli`", *names.split(","))
    theirs = ECOLI / "consensus.cmap"
    print_ecoli("Bionano's maps", [real.on_mg1655(theirs)], [real.scaffolded(theirs)])
    for name, share, runs in (("rescaf", 1, 1), ("70% of the molecules", 0.7, SUBSETS)):
        verdicts, scaffolds = [], []
        for seed in range(SEED, SEED + runs):
            assemble(real.subset(ECOLI / "molecules.bnx", seed, share))
            verdicts.append(real.on_mg1655())
            scaffolds.append(real.scaffolded())
        print_ecoli(name, verdicts, scaffolds)


def chr22() -> None:
    print_header("`chr22` map", "follows hg38 (Mb)", "ends")
    rows = assemble(CHR22 / "molecules.bnx").rows
    for row, walks in zip(rows, real.on_chr22().walks):
        ends = ([walk.strand.on_reference[walk.pairs[i][1]] for i in (0, -1)] for walk in walks)
        stretches = ", ".join(f"{first / 1e6:.2f} to {last / 1e6:.2f}" for first, last in ends)
        causes = f"`{row['start_cause']}`, `{row['end_cause']}`"
        print(f"| {int(row['length']) / 1e6:.2f} Mb | {stretches} | {causes} |")


def print_sample(name: str, sample: Sample) -> None:
    sample.seed = SEED
    seconds = assemble(sample.write()).seconds
    verdict = sample.judge()
    allowed = Judge(sample.reference).allowed_lengths()
    cells = (
        f"{sum(allowed) / 1e6:.0f}",
        len(verdict.lengths),
        f"{verdict.covered:.1%}",
        f"{n50(verdict.lengths) / 1e6:.1f} of {n50(allowed) / 1e6:.1f}",
        f"{sum(verdict.lengths) / sum(allowed):.3f}",
        len(verdict.misjoins),
        f"{seconds / sum(allowed) * 1e6:.2f}",
    )
    print(f"| {name} | {' | '.join(map(str, cells))} |", flush=True)


def chromosomes() -> None:
    whole = human_sites(10**6)
    for name in ("8", "15", "17", "20"):
        own = {name: whole[name]}
        print_sample(f"chr{name}", Sample(own, real_variants(own)))
    variants = real_variants(own)
    print_sample("chr20, 20x", Sample(own, variants, depth=20))
    print_sample(
        "chr20, a poor run", Sample(own, variants, errors=POOR, lengths=(100_000, 180_000))
    )


def hard_samples() -> None:
    large, small = (sim.random_reference(SEED, count, 50_000_000) for count in (8, 2))
    exact = with_repeats(SEED, small)
    for name, sample in {
        "repeats": Sample(with_repeats(SEED, large)),
        "the same, 3% of their sites apart": Sample(with_repeats(SEED, small, 2, 0.03)),
        "in families of five": Sample(with_repeats(SEED, small, 5)),
        "repeats, 20x": Sample(exact, depth=20),
        "repeats, a poor run": Sample(exact, errors=POOR, lengths=(100_000, 180_000)),
        "repeats, 30% chimeras": Sample(exact, chimeras=0.3),
        "repeats, a third foreign": Sample(exact, fault=foreign),
        "repeats, a tenth hairpins": Sample(exact, fault=hairpins),
        "repeats, a scale that drifts by 8%": Sample(exact, fault=drifting),
    }.items():
        print_sample(name, sample)


def assemble_accuracy() -> None:
    if DATA.is_dir():
        ecoli()
        chr22()
    else:
        print("The real data is absent; set RESCAF_TEST_DATA.", file=sys.stderr)
    print_header("sample", "Mb", "maps", "covered", "N50 (Mb)", "length", "misjoins", "s per Mb")
    if DATA.is_dir():
        chromosomes()
    hard_samples()
