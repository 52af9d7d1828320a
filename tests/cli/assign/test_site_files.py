"""Sites as other tools write them, and tables that would be misread as BED."""

import gzip
import io
import random
import tarfile
from pathlib import Path

import pytest
from helpers.commands import EXAMPLE, assign, bed, column, points, rescaf, run, shell, table, write

READS = bed("chr1 102 150 r1 0 +", "chr1 498 560 r2 0 +", "chr1 903 950 r3 0 +")
TILES = ["chr1 1 100", "chr1 101 500", "chr1 501 900", "chr1 901 1000"]
HICUP_HEADER = "Genome:g\tRestriction_Enzyme1:DpnII [^GATC]\tHicup digester version 0.8.0\n" + bed(
    "Chromosome Fragment_Start_Position Fragment_End_Position Fragment_Number "
    "RE1_Fragment_Number 5'_Restriction_Site 3'_Restriction_Site"
)
LOCATED = bed(
    *(f"chr1 GATC GATC {strand} {at} {at + 3} GATC" for at in (101, 501, 901) for strand in "+-")
)
FEATURES = [f"chr1\t.\tsite\t{at}\t{at + 3}\t.\t+\t.\t" for at in (101, 501, 901)]
FORMS = {
    "juicer": ("chr1 101 501 901 1000\n", "Juicer"),
    "juicer, uncut contigs": ("a 70\nchr1 101 501 901 1000 \r\nb 5 90", "Juicer"),
    "rmap": (bed(*(f"{row} {n}" for n, row in enumerate(TILES))), "1-based"),
    "rmap, shuffled": (bed(*TILES[::-1]), "1-based"),
    "rmap from 0": (bed("chr1 0 100", *TILES[1:]), "1-based"),
    "hicup": (HICUP_HEADER + bed(*(f"{row} 1 1 Re1 Re1" for row in TILES)), "1-based"),
    "seqkit": (bed("seqID patternName pattern strand start end matched") + LOCATED, "1-based"),
    "seqkit, no header": (LOCATED, "1-based"),
    "gff, bare": ("".join(row + "\n" for row in FEATURES), "1-based"),
    "gtf": ("".join(row + 'gene_id "GATC"; \n' for row in FEATURES), "1-based"),
    "gff3": (
        "##gff-version 3\nchr1\t.\tregion\t1\t1000\t.\t+\t.\tID=chr1\n"
        + "".join(row + "ID=1;Name=DpnII\n" for row in FEATURES)
        + "##FASTA\n>chr1\nACGT\n",
        "1 feature for a whole sequence",
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_sites_and_says_how(form):
    text, reading = FORMS[form]
    done = assign(READS, text, "--model=nearest", "--site-table=t", "--contigs=chr1")
    assert column(Path("t").read_text(), 2) == column(done.stdout, 8) == ["100", "500", "900"]
    assert reading in done.stderr and "warning" not in done.stderr


@pytest.mark.parametrize("flags", [[], ["--gtf"], ["--bed"]])
def test_seqkit_locate_gives_our_digest(flags):
    genome = EXAMPLE / "lambda.fa"
    sites = run("seqkit", "locate", "-p", "GATC", *flags, genome).stdout
    assign("", sites, "--site-table=t")
    assert column(Path("t").read_text(), 2) == column(
        rescaf("digest", genome, "-e", "DpnII").stdout, 2
    )


def test_a_juicer_line_may_be_longer_than_any_other():
    sites = range(10**9, 10**9 + 3 * 1_700_000, 3)
    text = f"a {' '.join(str(at + 1) for at in sites)} {2 * 10**9}\nb 8 20\n"
    assign(points("a", 1), gzip.compress(text.encode(), 1), "--site-table=t")
    assert column(Path("t").read_text(), 2) == [*map(str, sites), "7"]


@pytest.mark.parametrize(
    "tail, message",
    [("b 5 3\n", "'3' does not go on"), ("b 5 x\n", "'x'"), ("a 5 9\n", "one line for 'a'")],
)
def test_a_broken_juicer_line_is_named(tail, message):
    text = f"a {' '.join(map(str, range(1, 90_000)))}\n{tail}"
    error = assign(points("a", 1), text, status=1).stderr
    assert "s.bed:2: " in error and message in error


@pytest.mark.parametrize(
    "text, sites",
    [
        ("a 100 101 500\nb 7 8 900\n", "100 7"),
        ("a 100 200\n", "100"),
        (bed("a 1 5"), "1"),
        (bed("a 100 200 300"), "100"),
    ],
)
def test_bed_that_is_like_them_stays_bed(text, sites):
    assign("", text, "--site-table=t")
    assert column(Path("t").read_text(), 2) == sites.split()


def test_a_one_based_tiling_with_a_hole_is_not_taken_in_silence():
    rows = [f"a {at + 1} {at + 100}" for at in range(0, 1000, 100) if at != 500]
    assert "like 1-based restriction fragments" in assign(points("a", 1), bed(*rows)).stderr


STRAND_SITES = points("a", 100, 500)


@pytest.mark.parametrize(
    "text, position",
    [
        (bed("#chrom start end strand", "a 100 500 -"), 500),
        ("# chrom start end strand\na 100 500 -\n", 500),
        ("#chrom,start,end,strand\n# made by hand\na,100,500,-\n", 500),
        (bed("#bin chrom chromStart chromEnd name strand", "7 a 100 500 r -"), 500),
        (
            "# filler\n" * 29_126 + bed("#strand chr start end") + "#\n" * 5 + bed("- a 100 500"),
            500,
        ),
        (bed("#chrom start end", "a 100 500 r 0 -"), 500),
        (bed("chrom start end id length direction", "a 100 500 r 400 -"), 500),
        (bed("chrom start end name length mapq", "a 100 500 r 400 60"), 100),
        (bed("#chrom start end name length mapq", "a 100 500 r 400 60"), 100),
        ("# the end of each contig is left out\n" + bed("a 100 500 r 0 -"), 500),
    ],
    ids=range(10),
)
def test_where_a_header_puts_the_strand(text, position):
    done = assign(text, STRAND_SITES, "--model=nearest")
    assert column(done.stdout, 7) == [str(position)] and "warning" not in done.stderr


def test_a_commented_header_holds_through_the_index():
    write("f", bed("#chrom start end strand", "0 1 2 +", "a 100 500 -"))
    shell("bgzip f; tabix -p bed f.gz")
    done = rescaf("assign", "-f", "f.gz", "-s", write("s", STRAND_SITES), "--contigs=a", "-v")
    assert column(done.stdout, 7) == ["500"] and "f.gz.tbi" in done.stderr


@pytest.mark.parametrize(
    "text, number",
    [
        (bed("a 100 500 -"), 4),
        (bed("a 100 500 r -", "a 1 2 q +"), 5),
        (bed("chr start end dir", "a 100 500 -"), 4),
    ],
)
def test_a_strand_that_is_not_read_gets_a_warning(text, number):
    done = assign(text, STRAND_SITES, "--model=nearest")
    assert f"warning: f.bed: column {number} holds only + and -" in done.stderr
    assert column(done.stdout, 7)[0] == "100"


def test_thousands_separators_are_read_where_they_are_no_decimal_marks():
    for text in ("a\t1,353\t1,234,567\n", "a\t1'353\t1.234.567\n", 'a,"1,353","1,234,567"\n'):
        assert table(assign(text, STRAND_SITES).stdout)[0][1:3] == ["1353", "1234567"]
    for text in ("a;1,353;2,000\n", "a\t0,353\t2\n", "a\t1.234,567\t2e9\n"):
        assert "decimal comma" in assign(text, STRAND_SITES, status=1).stderr


def tar_of(text):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        member = tarfile.TarInfo("inner.bed")
        member.size = len(text)
        archive.addfile(member, io.BytesIO(text.encode()))
    return packed.getvalue()


@pytest.mark.parametrize(
    "content, name",
    [
        (b"\x43\x27\x41\x1a\0\0\0\0" + random.Random(1).randbytes(99), "a 2bit file"),
        (b"\x09\0\0\0\x0eSnapGene\0\1\0\x0f\0\x13", "a SnapGene file"),
        (tar_of(READS), "a tar archive"),
        (gzip.compress(tar_of(READS)), "a tar archive"),
        (bed("#chrom1 start1 end1 chrom2 start2 end2", "a 1 2 a 5 6"), "BEDPE"),
        (bed("chr1 x1 x2 chr2 y1 y2", "a 1 2 b 5 6"), "BEDPE"),
    ],
    ids=range(6),
)
def test_other_formats_are_refused_by_name_in_every_role(content, name):
    write("x", content)
    write("ok", READS)
    for job in ("assign -f x -s ok", "assign -f ok -s x", "digest x -e DpnII"):
        assert f"x: this is {name}" in rescaf(*job.split(), status=1).stderr


@pytest.mark.parametrize(
    "text, name, positions",
    [
        (bed("a 100 150 b 450 500 p 9 + -"), "BEDPE", "100 500"),
        (bed("read 90 0 50 - a 1000 450 500 50 50 60"), "PAF", "500"),
        (bed("a . x 101 150 . + . ID=1"), "GFF", "100"),
        ("## pairs format v1.0\n" + bed("r a 101 b 500 + -"), "a pairs file", "100 500"),
    ],
)
def test_the_advised_command_gives_the_right_positions(text, name, positions):
    error = assign(text, STRAND_SITES, status=1).stderr
    assert f"this is {name}" in error
    converted = shell(error.split("with: ")[1].replace("FILE", "f.bed")).stdout
    assert column(assign(converted, STRAND_SITES).stdout, 7) == positions.split()


def test_a_juicer_file_is_no_file_of_fragments():
    assert "Juicer" in assign("a 101 501 901 950 1000\n", STRAND_SITES, status=1).stderr
