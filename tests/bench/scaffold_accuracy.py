"""Scores `scaffold` on real and on simulated contigs, by the genomes that they come from."""

import random
import statistics
from dataclasses import dataclass

import scaffold_support as agp
import simulate_assembly as drafts
import simulate_molecules as sim
from real_contigs import (
    MOST_ERROR,
    MOST_ERROR_BETWEEN_STRAINS,
    MOTIFS,
    SPECIES,
    Species,
    simulate_map,
)
from support import DATA, rescaf


@dataclass
class Case:
    mean_length: int = 100_000
    errors: sim.Errors = drafts.CONSENSUS
    mapped_chromosomes: int = 4
    flags: tuple[str, ...] = ()


CASES = {
    "contigs of 100 kb": Case(),
    "the same, `--break`": Case(flags=("--break",)),
    "contigs of 30 kb": Case(30_000),
    "poor maps": Case(errors=drafts.POOR_CONSENSUS),
    "half of the genome has no map": Case(mapped_chromosomes=2),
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
            print(
                f"| *{name}* | real | {cells(joined / bases, errors, MOST_ERROR_BETWEEN_STRAINS)} |"
            )
        for enzyme in MOTIFS:
            joined, errors = 0, []
            for seed in range(5):
                maps = simulate_map(seed, species.genome, enzyme)
                done = rescaf("scaffold", species.path, "-s", maps, "-e", enzyme)
                own_joined, own_errors = species.judge(done.stdout)
                joined, errors = joined + own_joined, errors + own_errors
            figures = cells(joined / (5 * bases), errors, MOST_ERROR)
            print(f"| *{name}* | {enzyme} | {figures} |", flush=True)


def simulated_case(seed: int, case: Case) -> str:
    rng = random.Random(seed)
    genome = sim.random_reference(seed, 4, 50_000_000)
    drafts.plant_repeats(rng, genome, 80)
    draft = drafts.shred(rng, genome, case.mean_length)
    drafts.plant_chimeras(rng, draft, 50, 50_000)
    spans = drafts.map_spans(rng, genome, 5)[: 5 * case.mapped_chromosomes]
    files = (
        draft.write("c.fa"),
        "-s",
        drafts.write_cmap("m.cmap", rng, genome, spans, case.errors),
    )
    done = rescaf("scaffold", *files, "-e", "DLE-1", "--table=t.tsv", *case.flags)
    objects = agp.read_agp(done.stdout)
    share = agp.joined_bases(objects) / sum(map(draft.length, draft.contigs))
    breaks = draft.breaks()
    called = [row for row in agp.read_layout("t.tsv") if row["break_start"] != "NA"]
    found = {row["contig"] for row in called}
    held = {
        row["contig"]
        for row in called
        if int(row["break_start"]) <= breaks.get(row["contig"], -1) <= int(row["break_end"])
    }
    figures = cells(share, agp.gap_errors(objects, draft.origin_of), MOST_ERROR)
    return f"{figures} | {len(found & set(breaks))} ({len(held)}) | {len(found - set(breaks))}"


def simulated_contigs() -> None:
    print("\n| assembly | bases joined | wrong joins | gap error | chimeras found | false alarms |")
    print("|---" * 6 + "|")
    for name, case in CASES.items():
        print(f"| {name} | {simulated_case(201, case)} |", flush=True)


def scaffold_accuracy() -> None:
    real_contigs()
    simulated_contigs()
