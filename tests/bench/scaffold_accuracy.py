"""Scores `scaffold` on real and on simulated contigs, by the genomes that they come from."""

import itertools
import random
import statistics
from collections import Counter
from dataclasses import dataclass, replace

from Bio.Seq import reverse_complement
from helpers.commands import DATA, rescaf, write
from judges import scaffolds as agp
from judges.real_contigs import (
    MOST_ERROR,
    MOTIFS,
    SPECIES,
    Species,
    cut_with_overlaps,
    simulate_map,
)
from simulators import drafts
from simulators import molecules as sim


@dataclass
class Case:
    mean_length: int = 100_000
    errors: sim.Errors = drafts.CONSENSUS
    mapped_chromosomes: int = 4
    flags: tuple[str, ...] = ()
    maps_per_chromosome: int = 5
    chimeras: int = 50
    map_overlap: int = 0
    allele_maps: int = 0  # per chromosome
    divergence: tuple[float, float] = (0.02, 1)  # of the sites, and indels per Mb
    chimeric_maps: int = 0
    has_quality: bool = False
    are_scaffolds: bool = False
    haplotigs: int = 0
    allele_inversions: int = 0
    has_own_maps: bool = True


CASES = {
    "contigs of 100 kb": Case(),
    "the same, `--break`": Case(flags=("--break",)),
    "contigs of 30 kb": Case(30_000),
    "contigs of 2 Mb, on 200 maps": Case(2_000_000, maps_per_chromosome=50, chimeras=10),
    "poor maps": Case(errors=drafts.POOR_CONSENSUS),
    "half of the genome has no map": Case(mapped_chromosomes=2),
}

CUTTING = Case(flags=("--break",))
HARD_CASES = {
    "both haplotypes, identical": replace(CUTTING, allele_maps=5, divergence=(0, 0)),
    "2% of the sites and an indel per Mb apart": replace(CUTTING, allele_maps=5),
    "the same, ending at other places": replace(CUTTING, allele_maps=12),
    "the same, poor maps": replace(CUTTING, allele_maps=12, errors=drafts.POOR_CONSENSUS),
    "the same, contigs of 30 kb": replace(CUTTING, allele_maps=12, mean_length=30_000),
    "100 maps that overlap by 250 kb": replace(
        CUTTING, maps_per_chromosome=25, map_overlap=250_000
    ),
    "10 chimeric maps": replace(CUTTING, chimeric_maps=10),
    "the same, with `ChimQuality`": replace(CUTTING, chimeric_maps=10, has_quality=True),
    "the same, with the other haplotype": replace(CUTTING, chimeric_maps=10, allele_maps=12),
    "the same, contigs of 2 Mb": replace(
        CUTTING, chimeric_maps=10, mean_length=2_000_000, chimeras=10
    ),
    "scaffolds with gaps": replace(CUTTING, are_scaffolds=True),
    "100 haplotigs": replace(CUTTING, haplotigs=100),
    "200 maps of one haplotype": replace(CUTTING, maps_per_chromosome=50),
    "the same, with 280 of the other": replace(CUTTING, maps_per_chromosome=50, allele_maps=70),
    "maps of the other haplotype alone": replace(CUTTING, allele_maps=5, has_own_maps=False),
    "both haplotypes, 20 inversions apart": replace(CUTTING, allele_maps=4, allele_inversions=20),
}


def cells(share: float, errors: list[int | None], most_error: int) -> str:
    typical = statistics.median([abs(error) for error in errors if error is not None] or [0])
    wrong = agp.count_wrong(errors, most_error)
    return f"{share:.1%} | {wrong} of {len(errors):,} | {typical:,.0f} bp"


def real_contigs() -> None:
    print("\n| contigs | map | bases joined | wrong joins | gap error |\n" + "|---" * 5 + "|")
    for name in SPECIES:
        species = Species(name)
        bases = sum(map(len, species.contigs.values()))
        real_map = DATA / "molecules/ecoli/consensus.cmap"
        if name == "E. coli" and real_map.exists():
            done = rescaf("scaffold", species.path, "-s", real_map, "-e", "Nt.BspQI")
            joined, errors = species.judge(done.stdout)
            print(f"| *{name}* | real | {cells(joined / bases, errors, MOST_ERROR)} |")
        for enzyme in MOTIFS:
            joined, errors = 0, []
            for seed in range(5):
                maps = simulate_map(seed, species.genome, enzyme)
                done = rescaf("scaffold", species.path, "-s", maps, "-e", enzyme)
                own_joined, own_errors = species.judge(done.stdout)
                joined, errors = joined + own_joined, errors + own_errors
            figures = cells(joined / (5 * bases), errors, MOST_ERROR)
            print(f"| *{name}* | {enzyme} | {figures} |", flush=True)


def trimmed_overlaps() -> None:
    print(
        "\n| differences | joins | trimmed | genomes that come back exactly |\n" + "|---" * 4 + "|"
    )
    for differences in (0, 0.01):
        joins = trimmed = exact = genomes = 0
        for name, seed in itertools.product(SPECIES, range(501, 504)):
            bases = max(Species(name).genome.values(), key=len)
            contigs = cut_with_overlaps(random.Random(seed), bases, 7, differences)
            maps = simulate_map(seed, {"genome": bases}, "DLE-1")
            files = (write("c.fa", agp.as_fasta(contigs)), "-s", maps, "--fasta=s.fa")
            objects = agp.read_agp(rescaf("scaffold", *files, "-eDLE-1", "--trim-overlaps").stdout)
            gaps = [each.gap_before for own in objects.values() for each in own[1:]]
            joins, trimmed, genomes = joins + len(gaps), trimmed + gaps.count(0), genomes + 1
            exact += bool({bases, reverse_complement(bases)} & set(agp.read_fasta("s.fa").values()))
        print(f"| {differences:.0%} | {joins} | {trimmed} | {exact} of {genomes} |", flush=True)


def write_maps(rng: random.Random, genome: sim.Reference, case: Case) -> None:
    spans = drafts.map_spans(rng, genome, case.maps_per_chromosome, case.map_overlap)
    del spans[case.maps_per_chromosome * case.mapped_chromosomes :]
    stretches = [[span] for span in spans]
    if case.chimeric_maps:
        stretches = drafts.with_chimeras(rng, spans, case.chimeric_maps)
    maps = [drafts.measure_map(rng, genome, own, case.errors) for own in stretches]
    if case.allele_maps:
        other = drafts.other_haplotype(rng, genome, *case.divergence)
        other = drafts.with_inversions(rng, other, case.allele_inversions)
        spans = drafts.map_spans(rng, other, case.allele_maps)
        maps = maps if case.has_own_maps else []
        maps += [drafts.measure_map(rng, other, [span], case.errors) for span in spans]

    def quality(number: int, at: float) -> float:
        """Low within 20 kb of a false join, and at one other label in 500."""
        lengths = [each.end - each.start for each in stretches[number]]
        is_near = len(lengths) > 1 and abs(at - maps[number][1] * lengths[0] / sum(lengths)) < 2e4
        return rng.uniform(0, 30) if is_near or rng.random() < 0.002 else rng.uniform(60, 100)

    text = (
        drafts.as_cmap(maps, "ChimQuality", quality) if case.has_quality else drafts.as_cmap(maps)
    )
    write("m.cmap", text)


def write_case(seed: int, case: Case) -> drafts.Draft:
    rng = random.Random(seed)
    genome = sim.random_reference(seed, 4, 50_000_000)
    drafts.plant_repeats(rng, genome, 80)
    draft = drafts.shred(rng, genome, case.mean_length)
    if case.are_scaffolds:
        drafts.join_with_gaps(rng, draft, case.chimeras)
    else:
        drafts.plant_chimeras(rng, draft, case.chimeras, 50_000)
    write_maps(rng, genome, case)
    drafts.add_haplotigs(rng, draft, case.haplotigs)
    draft.write("c.fa")
    return draft


def judge_case(draft: drafts.Draft, case: Case) -> tuple[list[int | None], Counter[str]]:
    done = rescaf("scaffold", "c.fa", "-sm.cmap", "-eDLE-1", "--table=t.tsv", *case.flags)
    objects = agp.read_agp(done.stdout)
    breaks = draft.false_joins
    called = [row for row in agp.read_layout("t.tsv") if row["break_start"] != "NA"]
    found = {row["contig"] for row in called}
    held = {
        row["contig"]
        for row in called
        if int(row["break_start"]) <= breaks.get(row["contig"], -1) <= int(row["break_end"])
    }
    return agp.gap_errors(objects, draft.origin_of), Counter(
        joined=sum(
            each.end - each.start
            for own in objects.values()
            for each in own
            if len(own) > 1 and not each.contig.startswith("hap")
        ),
        bases=sum(draft.length(name) for name in draft.contigs if not name.startswith("hap")),
        scaffolds=sum(len(own) > 1 for own in objects.values()),
        planted=len(breaks),
        found=len(found & set(breaks)),
        held=len(held),
        cut=len({row["contig"] for row in called if row.get("blame") != "doubt"} & set(breaks)),
        false=len(found - set(breaks)),
        blamed=len({row["contig"] for row in called if row.get("blame") != "doubt"} - set(breaks)),
    )


def row_of(name: str, runs: list[tuple[list[int | None], Counter[str]]]) -> str:
    errors = [error for own, _ in runs for error in own]
    sums = sum((counts for _, counts in runs), Counter[str]())
    return (
        f"| {name} | {cells(sums['joined'] / sums['bases'], errors, MOST_ERROR)}"
        f" | {sums['scaffolds']} | {sums['found']} ({sums['held']}) of {sums['planted']}"
        f" | {sums['cut']} | {sums['false']} ({sums['blamed']}) |"
    )


def simulated_contigs(cases: dict[str, Case]) -> None:
    print("\n| assembly | bases joined | wrong joins | gap error | scaffolds", end="")
    print(" | chimeras found | blamed | false alarms |\n" + "|---" * 8 + "|")
    for name, case in cases.items():
        runs = [judge_case(write_case(seed, case), case) for seed in (501, 502, 503)]
        print(row_of(name, runs), flush=True)


def scaffold_accuracy() -> None:
    real_contigs()
    trimmed_overlaps()
    simulated_contigs(CASES)
    simulated_contigs(HARD_CASES)
