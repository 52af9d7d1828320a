"""Scores the copy number and the loss of heterozygosity of `call`, on simulated molecules."""

from collections import Counter
from pathlib import Path

from helpers.commands import BUILD, DATA, rescaf, run, table, write
from judges.copy_number import CopyRow, changed, read_copy_rows
from simulators import molecules as sim
from simulators import rearrangements
from simulators.karyotypes import Change, write_karyotype

PUBLISHED_SEED = 1101
GENOMES = 20
TRISOMY = Change("8", (1.25, 1))
LOSS = Change("5", (1, 0.7), 7_000_000, 17_000_000)
LONG_LOH = Change("4", (2, 0), 2_000_000, 22_000_000)
SHORT_LOH = Change("6", (0, 2), 9_000_000, 19_000_000)


def small_chromosomes(names: str = "45678") -> sim.Reference:
    """The real sites of the first 25 Mb of some human chromosomes."""
    whole = sim.read_sites(DATA / "molecules/human/dle1_sites.tsv.gz")
    return {name: [at for at in whole[name] if at < 25_000_000] for name in names}


def call_copies() -> tuple[list[CopyRow], list[list[str]]]:
    rescaf("call", "-mm.bnx", "-ssites.bed", "-ox.vcf", "--copy-number=x.bed", "--loh=loh.bed")
    return changed(read_copy_rows("x.bed")), table(Path("loh.bed").read_text())


def count_changed_sample(rows: list[CopyRow], runs: list[list[str]], counts: Counter[str]) -> None:
    for name, change in (("trisomy", TRISOMY), ("loss", LOSS)):
        place = (change.contig, change.start, min(change.end, 25_000_000))
        for row in (row for row in rows if row.shares_half_with(*place)):
            counts[name] += 1
            counts[f"{name} within"] += abs(row.estimate - sum(change.copies)) <= 0.1
    counts["false"] += sum(row.contig not in (TRISOMY.contig, LOSS.contig) for row in rows)
    for name, change in (("20 Mb", LONG_LOH), ("10 Mb", SHORT_LOH)):
        counts[name] += any(
            contig == change.contig
            and max(abs(int(start) - change.start), abs(int(end) - change.end)) <= 3_000_000
            for contig, start, end, *_ in runs
        )
    counts["false runs"] += sum(row[0] not in (LONG_LOH.contig, SHORT_LOH.contig) for row in runs)


def amplicon_error(seed: int, length: int) -> float:
    """The relative error of an amplicon of 30 copies. It is 1 if that has no segment."""
    reference = {"8": [at for at in small_chromosomes("8")["8"] if at < 6_000_000]}
    circle = rearrangements.Segment("8", 2_000_000 + 7001 * (seed % 200), 0)
    circle = rearrangements.Segment("8", circle.start, circle.start + length)
    write("sites.bed", sim.as_sites(reference))
    sample = rearrangements.with_circle(seed, reference, circle, 28, replaces_contig=False)
    rearrangements.write_sample("m.bnx", seed, sample)
    rows = [row for row in call_copies()[0] if row.shares_half_with("8", circle.start, circle.end)]
    return abs(rows[0].estimate / 30 - 1) if rows else 1


def molecule_figures(first_seed: int = PUBLISHED_SEED, genomes: int = GENOMES) -> None:
    reference, counts = small_chromosomes(), Counter[str]()
    seeds = range(first_seed, first_seed + genomes)
    write("sites.bed", sim.as_sites(reference))
    for seed in seeds:
        write_karyotype("m.bnx", seed, reference, [TRISOMY, LOSS, LONG_LOH, SHORT_LOH])
        count_changed_sample(*call_copies(), counts)
        write_karyotype("m.bnx", seed + 500, reference)
        rows, runs = call_copies()
        counts.update({"normal": len(rows), "false runs": len(runs)})
    for length in (220, 100):
        counts[f"{length} kb"] = sum(amplicon_error(seed, 1000 * length) <= 0.2 for seed in seeds)
    print("\n| | result |\n|---|---|")
    for text, key in {
        "trisomy in 25% of the cells: found": "trisomy",
        "the same, with an estimate within 0.1 copies": "trisomy within",
        "loss of 10 Mb in 30% of the cells: found": "loss",
        "copy-neutral LOH of 20 Mb, with both ends within 3 Mb": "20 Mb",
        "the same of 10 Mb": "10 Mb",
        "amplicon of 220 kb at 30 copies, within 20%": "220 kb",
        "the same of 100 kb": "100 kb",
    }.items():
        print(f"| {text} | {counts[key]} of {genomes} |")
    print(f"| false segments in {genomes} normal samples | {counts['normal']} |")
    print(f"| false segments in the {genomes} changed samples | {counts['false']} |")
    print(f"| false runs of LOH in all {2 * genomes} | {counts['false runs']} |", flush=True)


def copy_number_accuracy() -> None:
    if DATA.is_dir():
        molecule_figures()
    print(run(BUILD / "bin" / "mosaic_power").stdout, flush=True)
