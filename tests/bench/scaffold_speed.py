"""Times `scaffold` on a simulated assembly of 1 Gb, beside a pass of `seqkit` over it."""

import random

import scaffold_support as agp
import simulate_assembly as drafts
import simulate_molecules as sim
from real_contigs import MOST_ERROR
from support import shell
from timing import in_turn

SCAFFOLD = "rescaf scaffold -q -s maps.cmap -e DLE-1 -o x.agp --fasta /dev/stdout"
COPY = "seqkit seq -w 80"


def scaffold_speed(repeats: int) -> None:
    rng = random.Random(301)
    genome = sim.random_reference(301, 10, 103_000_000)
    drafts.plant_repeats(rng, genome, 100)
    draft = drafts.shred(rng, genome, 98_000)
    drafts.plant_chimeras(rng, draft, 100, 50_000)
    draft.write("contigs.fa")
    drafts.write_cmap("maps.cmap", rng, genome, drafts.map_spans(rng, genome, 5), drafts.CONSENSUS)
    shell("sync")
    bases = sum(map(draft.length, draft.contigs))
    own, other = in_turn([f"{SCAFFOLD} contigs.fa", f"{COPY} contigs.fa"], repeats)
    print(
        f"\n| contigs | `scaffold` | `{COPY}` | bases joined | wrong joins |\n" + "|---" * 5 + "|"
    )
    objects = agp.read_agp(shell("cat x.agp; rm contigs.fa").stdout)
    errors = agp.gap_errors(objects, draft.origin_of)
    print(
        f"| {len(draft.contigs):,}, {bases / 1e9:.2f} Gb | {own} | {other}"
        f" | {agp.joined_bases(objects) / bases:.1%}"
        f" | {agp.count_wrong(errors, MOST_ERROR)} of {len(errors):,} |"
    )
