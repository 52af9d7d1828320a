"""Small runs of `call` on simulated samples with gains and losses."""

from pathlib import Path

from helpers.commands import rescaf, table, write
from judges.calls import read_records
from judges.copy_number import changed, read_copy_rows
from simulators import molecules as sim
from simulators.karyotypes import write_karyotype


def reference_of(**megabases):
    """Random contigs of these lengths."""
    return {
        name: sim.random_reference(40 + number, 1, round(length * 1e6))["chr1"]
        for number, (name, length) in enumerate(megabases.items())
    }


def place_karyotype(name, seed, reference, changes=(), depth=50, **settings):
    write("s.bed", sim.as_sites(reference))
    write_karyotype(f"{name}.bnx", seed, reference, changes, depth, **settings)
    rescaf("place", f"-m{name}.bnx", "-ss.bed", f"-o{name}.bam")
    return f"{name}.bam"


class CopyRun:
    def __init__(self, *flags):
        outputs = ("--copy-number=c.bed", "--loh=loh.bed", "--depth=d.bed", "-ox.vcf")
        self.log = rescaf("call", *flags, "-ss.bed", *outputs).stderr
        self.vcf = Path("x.vcf").read_text()
        self.records = read_records(self.vcf)
        self.cnvs = [record for record in self.records if record.kind == "CNV"]
        self.rows = read_copy_rows("c.bed")
        self.changes = changed(self.rows)
        self.loh = table(Path("loh.bed").read_text())

    def states(self):
        return [(row.contig, row.state) for row in self.changes]
