"""`call --genotype`, and the genes at a variant."""

import gzip
from pathlib import Path

import pytest
from helpers.commands import bed, rescaf, run, write
from helpers.joint_runs import call, person, place, records
from judges.calls import read_calls
from simulators.people import Run
from simulators.variants import Variant

HEADER = "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n"
HOMOZYGOUS = [Variant("DEL", "chr1", 400_000, 3000), Variant("INS", "chr1", 900_000, 25_000)]
HETEROZYGOUS = [
    Variant("INV", "chr1", 1_400_000, 100_000),
    Variant("DUP", "chr2", 400_000, 50_000),
    Variant("INS", "chr2", 900_000, 1500),
    Variant("DUP-INV", "chr2", 1_400_000, 200_000),
    Variant("BND", "chr1", 2_300_000, mate=("chr2", 2_300_000)),
]


@pytest.fixture
def bam():
    return place("one", person(1, HOMOZYGOUS + HETEROZYGOUS, HOMOZYGOUS))


def vcf_of(*rows):
    """Each row has CHROM, POS, ID, REF, ALT and INFO."""
    return HEADER + "".join(
        "\t".join([*row[:5], ".", ".", row[5]]) + "\n" for row in map(str.split, rows)
    )


def test_our_own_calls_keep_their_records_and_genotypes(bam):
    call(bam, "-oown.bcf")
    own = records(run("bcftools", "view", "own.bcf").stdout)
    other = place("other", person(2))
    given = records(call(bam, other, "--genotype=own.bcf", "--report=r.html").stdout)
    assert len(own) == 13 and [row[:5] for row in given] == [row[:5] for row in own]
    assert [(row[9][:3], row[10][:3]) for row in given] == [(row[9][:3], "0/0") for row in own]
    assert Path("r.html").read_text().count('aria-label="the molecules of a call"') == 8


def test_each_record_of_a_long_read_caller_gets_a_genotype_or_a_reason(bam):
    expected = {
        f"chr1 400000 del a{'c' * 3000} a .": "1/1",
        f"chr1 900000 ins A A{'C' * 25_000} PRECISE;SVTYPE=INS;SVLEN=25000;RNAMES=x,y": "1/1",
        "chr1 1400000 inv N <INV> SVTYPE=INV;END=1500000": "0/1",
        "chr1 2300000 bnd N N[chr2:2300001[ SVTYPE=BND;CHR2=chr2": "0/1",
        "2 400000 dup N <DUP> SVTYPE=DUP;SVLEN=50000": "0/1",
        "chr2 900000 . N <INS:ME:L1> SVLEN=1500": "0/1",
        "chr1 400000 longer N <DEL> SVTYPE=DEL;SVLEN=-9000": "0/0",
        "chr1 650000 absent N <DEL> END=660000": "0/0",
        "chr1 1900000 no_inv N <INV> END=1980000": "0/0",
        "chr1 2300000 other_strand N N]chr2:2300001] .": "0/0",
        f"chr1 700000 alu A A{'C' * 300} .": "TooSmall",
        "chr1 710000 snp A C .": "TooSmall",
        "chr1 720000 two N <DEL>,<INS> SVLEN=-900,900": "Unsupported",
        "chr1 730000 tra N <TRA> SVTYPE=TRA;CHR2=chr2;END=5": "Unsupported",
        "chr1 740000 no_length N <INS> SVTYPE=INS": "Unsupported",
        "chr1 750000 none A . .": "Unsupported",
        "chrEBV 5000 virus N <DEL> END=9000": "NoSites",
        "chr1 0 at_start N <DEL> END=900": "NoSites",
    }
    write("in.vcf.gz", gzip.compress(vcf_of(*expected).replace("\n", "\r\n").encode()))
    done = call(bam, "--genotype=in.vcf.gz", "-oout.vcf.gz", "--report=r.html")
    viewed = run("bcftools", "view", "out.vcf.gz")
    rows = records(viewed.stdout)
    assert {tuple(row[:5]): row[9][:3] if row[6] == "PASS" else row[6] for row in rows} == {
        tuple(row.split()[:5]): outcome for row, outcome in expected.items()
    }
    assert len(rows) == len(expected) and not viewed.stderr
    assert all(row[9] == f"./.:{row[6]}" for row in rows if row[6] != "PASS")
    assert "genotyped 10 of 18" in done.stderr and "'chrEBV'" in done.stderr
    in_region = call(bam, "--genotype=in.vcf.gz", "--region=chr2").stdout
    assert sorted(records(in_region)) == sorted(row for row in rows if row[0] in ("2", "chr2"))


@pytest.mark.parametrize(
    "text, problem",
    [
        (vcf_of("NC_1 5 a N <DEL> END=900"), "has none of its contigs"),
        (HEADER.replace("#CHROM", "##contig=<ID=chr1,length=9000>\n#CHROM"), "same assembly"),
        (HEADER + "chr1\t5\n", "in.vcf:3: "),
        ("chr1\t5\t9\n", "this is no VCF"),
    ],
)
def test_a_vcf_that_does_not_fit_gets_an_error(text, problem):
    assert (
        problem
        in call(
            place("one", person(1), Run(2)), "--genotype", write("in.vcf", text), status=1
        ).stderr
    )


GENES = [
    ("chr1", 300_000, 450_000, "HOST", "+"),
    ("chr1", 1_000_000, 1_100_000, "LEFT", "+"),
    ("chr1", 1_150_000, 1_160_000, "IN;SIDE", "-"),
    ("chr1", 1_250_000, 1_400_000, "RIGHT", "+"),
    ("chr1", 1_500_000, 1_600_000, "FAR", "+"),
    ("chr1", 2_200_000, 2_400_000, "BCR", "-"),
    ("chr2", 2_200_000, 2_400_000, "ABL1", "-"),
]
GENE_FILES = {
    "genes.bed": bed(*(f"{c} {s} {e} {name} 0 {strand}" for c, s, e, name, strand in GENES)),
    "genes.gff3": "##gff-version 3\nchr1\t.\tregion\t1\t3000000\t.\t+\t.\tID=chr1\n"
    + "".join(
        f"{c}\t.\tgene\t{s + 1}\t{e}\t.\t{strand}\t.\tID=g{s};Name={name.replace(';', '%3B')}\n"
        for c, s, e, name, strand in GENES
    )
    + "##FASTA\n>chr1\nACGT\n",
    "exons.gtf": "".join(
        f"{c[3:]}\t.\texon\t{at + 1}\t{at + 100}\t.\t{strand}\t.\t"
        f'gene_id "{name}"; transcript_id "{name}.{t}";\n'
        for c, s, e, name, strand in GENES
        for at in (s, e - 100)
        for t in (1, 2)
    ),
}


@pytest.mark.parametrize("name", GENE_FILES)
def test_genes_are_named_at_each_variant(name):
    variants = [HOMOZYGOUS[0], Variant("DEL", "chr1", 1_050_000, 250_000), HETEROZYGOUS[-1]]
    done = call(
        place("one", person(1, variants)),
        "--genes",
        write(name, GENE_FILES[name]),
        "--report=r.html",
    )
    keys = ("GENES", "BREAKPOINT_GENES", "FUSION")
    notes = [tuple(one.info.get(key) for key in keys) for one in read_calls(done.stdout)]
    assert notes[:2] == [
        ("HOST", "HOST", None),
        ("LEFT,IN%3BSIDE,RIGHT", "LEFT,RIGHT", "LEFT::RIGHT"),
    ]
    assert sorted(one[2] for one in notes[2:]) == ["ABL1::BCR", "BCR::ABL1"]
    assert "may fuse BCR::ABL1" in Path("r.html").read_text()


def test_a_gene_within_a_breakpoints_interval_is_not_certain():
    bam = place("one", person(1, HOMOZYGOUS[1:]))
    (insertion,) = read_calls(call(bam).stdout)
    low, high = insertion.interval("CIPOS")
    genes = write(
        "g.bed", bed(f"chr1 {low - 9000} {low + 50} EDGE", f"chr1 {high + 9} {high + 900} PAST")
    )
    (insertion,) = read_calls(call(bam, "--genes", genes).stdout)
    assert "GENES" not in insertion.info and insertion.info["BREAKPOINT_GENES"] == "EDGE"
    other = write("other.bed", "NC_1\t1\t9\tA\n")
    assert (
        "has none of its contigs"
        in rescaf("call", bam, "-ss.bed", "--genes", other, status=1).stderr
    )
