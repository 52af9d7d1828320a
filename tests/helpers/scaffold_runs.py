"""Small runs of `scaffold` on simulated contigs and maps."""

import random

from helpers.commands import rescaf, write
from judges import scaffolds as agp
from judges.scaffolds import Origin
from simulators import drafts
from simulators import molecules as sim


def kb(start, end, strand="+", chromosome="chr1"):
    return Origin(chromosome, round(1000 * start), round(1000 * end), strand)


class Run:
    """Contigs given by their stretches of a simulated genome, on maps of it."""

    def __init__(
        self, contigs, *flags, maps=None, genome=None, mapped=None, errors=None, cmap=None
    ):
        genome = genome or new_genome()
        self.draft = drafts.Draft(genome, contigs)
        errors = errors or drafts.CONSENSUS
        if cmap:
            write("m.cmap", cmap)
        else:
            spans = maps or [kb(0, 3000)]
            drafts.write_cmap("m.cmap", random.Random(1), mapped or genome, spans, errors)
        files = (self.draft.write("c.fa"), "-s", "m.cmap", "--table=t.tsv")
        done = rescaf("scaffold", *files, "-e", "DLE-1", *flags)
        self.log = done.stderr
        self.objects = agp.read_agp(done.stdout)
        agp.rebuild(self.objects, agp.read_fasta("c.fa"))
        self.rows = agp.read_layout("t.tsv")
        self.status = {row["contig"]: row["status"] for row in self.rows}
        joined = (each for each in self.objects.values() if len(each) > 1)
        self.orders = sorted("".join(part.contig for part in each) for each in joined)

    def gap_errors(self, circles=None):
        return agp.gap_errors(self.objects, self.draft.origin_of, circles)

    def breaks(self):
        called = (row for row in self.rows if row["break_start"] != "NA")
        return [(row["contig"], int(row["break_start"]), int(row["break_end"])) for row in called]


def new_genome():
    return sim.random_reference(1, 2, 3_000_000)


def tiles(**more):
    """Five contigs of 400 kb with room between them, and others."""
    five = {name: [kb(600 * i, 600 * i + 400, "+-"[i % 2])] for i, name in enumerate("abcde")}
    return {**five, **more}
