"""Times `scaffold` on a simulated assembly of 1 Gb, beside a pass of `seqkit` over it."""

import random
from collections.abc import Callable

from helpers.commands import shell
from judges import scaffolds as agp
from judges.real_contigs import MOST_ERROR
from simulators import drafts
from simulators import molecules as sim
from timing import in_turn

SCAFFOLD = "rescaf scaffold -q -s maps.cmap -e DLE-1 -o x.agp --fasta /dev/stdout"
COPY = "seqkit seq -w 80"


def usual(rng: random.Random) -> drafts.Draft:
    genome = sim.random_reference(301, 10, 103_000_000)
    drafts.plant_repeats(rng, genome, 100)
    draft = drafts.shred(rng, genome, 98_000)
    drafts.plant_chimeras(rng, draft, 100, 50_000)
    return draft


def small_contigs(rng: random.Random, spacing: float = 5500) -> drafts.Draft:
    genome = sim.random_reference(302, 1, 100_100_000, spacing)
    starts = range(0, 100_000_000, 25_000)
    parts = {f"c{at}": [agp.Origin("chr1", at, at + 25_000, rng.choice("+-"))] for at in starts}
    return drafts.Draft(genome, parts)


def tandem_repeats(rng: random.Random) -> drafts.Draft:
    """300 contigs of 60 to 200 kb from an array of 5 Mb, whose unit of 11 kb has two sites."""
    genome = sim.random_reference(303, 1, 20_000_000)
    array = [unit + at for unit in range(8_000_000, 13_000_000, 11_000) for at in (0, 4000)]
    genome["chr1"] = sorted([at for at in genome["chr1"] if not 8e6 <= at <= 13e6] + array)
    spans = [(at, at + 490_000) for at in range(0, 20_000_000, 500_000) if not 8e6 <= at < 13e6]
    for _ in range(300):
        start = rng.randrange(8_000_000, 12_800_000)
        spans.append((start, start + rng.randrange(60_000, 200_000)))
    return drafts.Draft(
        genome, {f"c{n}": [agp.Origin("chr1", *s, "+")] for n, s in enumerate(spans)}
    )


DRAFTS: dict[str, Callable[[random.Random], drafts.Draft]] = {
    "of 100 kb": usual,
    "of 25 kb": small_contigs,
    "of 25 kb, sites 2.5 kb apart": lambda rng: small_contigs(rng, 2500),
    "mostly tandem repeats": tandem_repeats,
}


def scaffold_speed(repeats: int) -> None:
    print(
        f"\n| contigs | `scaffold` | `{COPY}` | bases joined | wrong joins |\n" + "|---" * 5 + "|"
    )
    for name, make in DRAFTS.items():
        rng = random.Random(301)
        draft = make(rng)
        draft.write("contigs.fa")
        spans = drafts.map_spans(rng, draft.genome, 5)
        drafts.write_cmap("maps.cmap", rng, draft.genome, spans, drafts.CONSENSUS)
        shell("sync")
        bases = sum(map(draft.length, draft.contigs))
        own, other = in_turn([f"{SCAFFOLD} contigs.fa", f"{COPY} contigs.fa"], repeats)
        objects = agp.read_agp(shell("cat x.agp; rm contigs.fa").stdout)
        errors = agp.gap_errors(objects, draft.origin_of)
        print(
            f"| {len(draft.contigs):,} {name}, {bases / 1e6:,.0f} Mb | {own} | {other}"
            f" | {agp.joined_bases(objects) / bases:.1%}"
            f" | {agp.count_wrong(errors, MOST_ERROR)} of {len(errors):,} |",
            flush=True,
        )
