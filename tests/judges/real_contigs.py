"""The real draft assemblies of Debian's ragout-examples, and maps simulated from their genomes."""

import functools
import random
import re

from Bio.Seq import reverse_complement
from helpers.commands import GENOMES
from judges import scaffolds as agp
from simulators import drafts

# The real contigs of each species, and the finished genome of their strain.
SPECIES = {
    "E. coli": ("E.Coli", "mg1655", "MG1655-K12"),
    "H. pylori": ("H.Pylori", "SJM180", "SJM180"),
    "S. aureus": ("S.Aureus", "usa300", "USA300_FPR3757"),
    "V. cholerae": ("V.Cholerae", "h1", "H1"),
}
MOTIFS = {"Nt.BspQI": "GCTCTTC", "DLE-1": "CTTAAG"}
# A join counts as wrong, too, if its gap is off by more than this.
MOST_ERROR = 50_000


class Species:
    """Real contigs, and the finished genome that judges their joins."""

    def __init__(self, name: str):
        folder, strain, finished = SPECIES[name]
        self.path = GENOMES / folder / f"{strain}_contigs.fasta.gz"
        self.contigs = agp.read_fasta(self.path)
        self.genome = agp.read_fasta(GENOMES / folder / "references" / f"{finished}.fasta.gz")
        self.find = functools.cache(lambda bases: agp.find_in_genome(bases, self.genome))

    def judge(self, text: str) -> tuple[int, list[int | None]]:
        objects = agp.read_agp(text)
        errors = agp.gap_errors(
            objects,
            lambda each, _: self.find(self.contigs[each.contig][each.start : each.end]),
            {name: len(bases) for name, bases in self.genome.items()},
        )
        return agp.joined_bases(objects), errors


def simulate_map(seed: int, genome: dict[str, str], enzyme: str) -> str:
    pattern = re.compile(f"{MOTIFS[enzyme]}|{reverse_complement(MOTIFS[enzyme])}")
    sites = {name: [hit.start() for hit in pattern.finditer(text)] for name, text in genome.items()}
    rng = random.Random(seed)
    return drafts.write_cmap(
        "m.cmap", rng, sites, drafts.map_spans(rng, sites, 2), drafts.CONSENSUS
    )


def cut_with_overlaps(
    rng: random.Random, bases: str, count: int, differences: float
) -> dict[str, str]:
    """Contigs on either strand, each of which repeats 200 bases to 60 kb of the one before. That
    share of the repeated bases is changed, lost or doubled."""

    def changed(letter: str) -> str:
        if rng.random() >= differences:
            return letter
        return rng.choice(["", 2 * letter, rng.choice("ACGT".replace(letter, ""))])

    contigs = {}
    for number in range(count):
        start, end = (len(bases) * part // count for part in (number, number + 1))
        shared = bases[max(start - round(200 * 300 ** rng.random()), 0) : start]
        own = "".join(map(changed, shared)) + bases[start:end]
        contigs[f"c{number}"] = rng.choice([own, reverse_complement(own)])
    return contigs
