#!/usr/bin/python3
"""Write the simulated files of workflows/example/optical."""

import gzip
import random
import sys
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from helpers.commands import EXAMPLE  # noqa: E402
from simulators import drafts  # noqa: E402
from simulators import molecules as sim  # noqa: E402
from simulators import variants as samples  # noqa: E402
from simulators.variants import Variant  # noqa: E402

FOLDER = EXAMPLE / "optical"
LENGTH = 2_000_000
PLANTED = [
    Variant("DEL", "chr1", 400_000, 18_000, (1,)),
    Variant("INV", "chr1", 1_100_000, 90_000, (1,)),
    Variant("INS", "chr2", 500_000, 3000, (0, 1)),
    Variant("DUP", "chr2", 1_300_000, 50_000, (1,)),
]
TRANSLOCATION = Variant("BND", "chr1", 1_600_000, haplotypes=(2,), mate=("chr2", 900_000))
GENES = [
    ("geneA", "chr1", 350_000, 470_000),
    ("geneB", "chr1", 1_520_000, 1_680_000),
    ("geneC", "chr2", 820_000, 980_000),
]
# The deletion and the insertion, taken for changes of repeats, and a place without any.
LOCI = [
    ("chr1", 400_000, 427_000, "array", 3000),
    ("chr1", 1_700_000, 1_700_060, "unchanged", 3),
    ("chr2", 499_970, 500_030, "expansion", 3),
]


def write_fasta(name: str, records: dict[str, str]) -> None:
    text = "".join(f">{title}\n{bases}\n" for title, bases in records.items())
    (FOLDER / name).write_bytes(gzip.compress(text.encode(), mtime=0))


def write_molecules(
    name: str, seed: int, haplotypes: list[samples.Haplotype], depths: tuple[int, ...]
) -> None:
    plain = FOLDER / f"{name}.bnx"
    samples.write_bnx(str(plain), seed, haplotypes, depths)
    (FOLDER / f"{name}.bnx.gz").write_bytes(gzip.compress(plain.read_bytes(), mtime=0))
    plain.unlink()


def write_relatives(reference: sim.Reference) -> None:
    """The sample's parents, who both lack its deletion, and a tumour of it that fuses two genes."""
    write_molecules(
        "father", 2, samples.diploid(1, reference, [replace(PLANTED[2], haplotypes=(0,))]), (20, 20)
    )
    write_molecules("mother", 3, samples.diploid(1, reference, PLANTED[1:]), (20, 20))
    write_molecules(
        "tumour", 4, samples.diploid(1, reference, [*PLANTED, TRANSLOCATION]), (12, 30, 18)
    )
    (FOLDER / "trio.ped").write_text("family\tsample\tfather\tmother\t0\t2\n")
    rows = (
        f'{contig}\tsimulated\tgene\t{first}\t{last}\t.\t+\t.\tgene_id "{name}";\n'
        for name, contig, first, last in GENES
    )
    (FOLDER / "genes.gtf").write_text("".join(rows))


def write_sample(reference: sim.Reference) -> None:
    write_molecules("sample", 1, samples.diploid(1, reference, PLANTED), (20, 20))
    genotypes = {(1,): "0/1", (0, 1): "1/1"}
    rows = (
        f"{one.contig}\t{one.start}\t{one.kind}\t{one.size}\t{genotypes[one.haplotypes]}\n"
        for one in PLANTED
    )
    (FOLDER / "planted.tsv").write_text("contig\tstart\tkind\tsize\tgenotype\n" + "".join(rows))


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    rng = random.Random(1)
    reference = sim.random_reference(1, 2, LENGTH)
    write_fasta(
        "genome.fa.gz", {name: sim.as_sequence(sites, LENGTH) for name, sites in reference.items()}
    )
    lengths = [40_000 + round(rng.expovariate(1 / 130_000)) for _ in range(150)]
    (FOLDER / "molecules.bnx").write_text(sim.as_bnx(sim.simulate(1, reference, lengths)))
    draft = drafts.shred(rng, reference, 90_000)
    drafts.plant_chimeras(rng, draft, 1, 80_000)
    write_fasta("contigs.fa.gz", {name: draft.sequence(name) for name in draft.contigs})
    spans = drafts.map_spans(rng, reference, 2)
    drafts.write_cmap(str(FOLDER / "consensus.cmap"), rng, reference, spans, drafts.CONSENSUS)
    write_sample(reference)
    (FOLDER / "loci.bed").write_text("".join("\t".join(map(str, row)) + "\n" for row in LOCI))
    write_relatives(reference)


if __name__ == "__main__":
    main()
