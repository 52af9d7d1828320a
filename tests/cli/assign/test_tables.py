"""Tables as R, Excel and editors save them."""

import gzip
import lzma
import os
from pathlib import Path

import pytest
from helpers.commands import EXAMPLE, assign, bed, column, points, rescaf, run, table, write

ROWS = ["track1 100 150 a 1.5 +", "track1 186000000 186000000 b 0 -", "browser 7 9 c 3 ."]
CLEAN = bed(*ROWS)
SITES = points("track1", 90, 186000004) + points("browser", 8)
EXPECTED = bed(
    "track1 100 150 a 1.5 + 100 90 . 10 nearest",
    "track1 186000000 186000000 b 0 - 186000000 186000004 . -4 nearest",
    "browser 7 9 c 3 . 7 8 . -1 nearest",
)
HEADER = bed("chrom start end name score strand")
QUOTED = "".join(",".join(f'"{cell}"' for cell in row) + "\n" for row in table(HEADER + CLEAN))
FORMS = {
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no final newline": CLEAN.rstrip(),
    "bom": CLEAN.encode("utf-8-sig"),
    "joined boms": "".join("\ufeff" + bed(row) for row in ROWS),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16be without mark": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "gzip": gzip.compress(CLEAN.encode()),
    "blank lines": "\n \n" + CLEAN.replace("\n", "\n\t\t\n"),
    "trailing": CLEAN.replace("\n", " \t\t \n"),
    "padded": CLEAN.replace("\t", " \t "),
    "spaces": CLEAN.replace("\t", "   "),
    "commas": CLEAN.replace("\t", ", ") + ",,,,,\n",
    "semicolons": "sep=;\n" + CLEAN.replace("\t", ";"),
    "quoted": QUOTED,
    "comments": '# x\ntrack name="a b"\nbrowser position chr1:1-9\n' + CLEAN + "#end\n",
    "long comments": "# filler\n" * 80_000 + CLEAN,
    "header": HEADER + CLEAN,
    "padded header": (HEADER + CLEAN).replace("\t", ", "),
    "repeated header": "".join(HEADER + bed(row) for row in ROWS),
    "title and header": "Table 1\n\n" + HEADER + CLEAN,
    "title alone": "Fragments of my sample\n" + CLEAN,
    "r names": bed("V1 V2 V3 V4 V5 V6") + CLEAN,
    "r row names": HEADER + bed(*(f'"{n}" {row}' for n, row in enumerate(ROWS, 1))),
    "pandas index": "\t" + HEADER + bed(*(f"{n} {row}" for n, row in enumerate(ROWS))),
    "reordered": "".join("\t".join(row[::-1]) + "\n" for row in table(HEADER + CLEAN)),
    "numbers": CLEAN.replace("186000000", "1.86e+08")
    .replace("100", "100.0")
    .replace("150", "+15E1"),
    "decimal commas": CLEAN.replace("\t", ";").replace("186000000", "1,86E+08"),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_give_the_clean_result(form):
    assert assign(FORMS[form], SITES).stdout == EXPECTED
    assign("", FORMS[form], "--site-table=t")
    assert sorted(column(Path("t").read_text(), 2)) == ["100", "186000000", "7"]


def test_line_ends_and_characters_across_chunks():
    rows = "".join(f"a\t{n}\t{n + 1}\tnäme😀\r\n" for n in range(100_000))
    for encoding in ("utf-8", "utf-16"):
        done = assign((rows + "a\t5\tx\r\n").encode(encoding), points("a", 1), status=1)
        assert "f.bed:100001: end 'x'" in done.stderr
        assert set(column(assign(rows.encode(encoding), points("a", 1)).stdout, 4)) == {"näme😀"}


def test_names_keep_their_spaces_commas_and_quotes():
    done = assign('my contig\t1\t2\t5" read, 7 8\n', "my contig\t1\t2\tsite one\n")
    assert done.stdout == 'my contig\t1\t2\t5" read, 7 8\t0\t.\t1\t1\tsite one\t0\tnearest\n'
    assert column(assign('a,1,2,"x, ""y"""\n', points("a", 1)).stdout, 4) == ['x, "y"']
    assert column(assign("a 1 2 n 0 + 10,20,30\n", points("a", 1)).stdout, 12) == ["10,20,30"]


def test_a_header_places_the_strand_and_names_extra_columns():
    done = assign(bed("strand chr start stop gc", "- a 1 9 0.4"), points("a", 9), "--format=tsv")
    assert [row[5:7] + row[11:] for row in table(done.stdout)] == [
        ["strand", "position", "gc"],
        ["-", "9", "0.4"],
    ]


def test_two_columns_are_zero_based_positions():
    done = assign("a 10\na 20\n", "contig,position\na,10\n")
    assert column(done.stdout, 10) == ["0", "10"] and "0-based" in done.stderr


@pytest.mark.parametrize(
    "row, cause",
    [
        ("a\t1.5\t3", "start '1.5' is not a whole number"),
        ("a\t1\t1.00000000000000000001e1", "not a whole number"),
        ("a\t-1\t3", "negative"),
        ("a\t9\t3", "end 3 is before start 9"),
        ("a\t1 234\t2 345", "not a number"),
        ("a\t1\t1e300", "beyond the largest position"),
        ("a\t1\t99999999999999999999", "beyond the largest position"),
        ("a\tNA\tNA", "start 'NA' is not a number"),
        ("a\tabc\tdef", "not a number"),
        ("a\t1\t2x", "end '2x'"),
        ("a\t\t2", "lacks a column"),
        ("\t1\t2", "lacks a column"),
        ("a", "lacks a column"),
        ("a\t1\t2\tn\t0\t-1", "strand '-1'"),
        ("a\t1\t2\0\0", "binary data"),
    ],
)
@pytest.mark.parametrize("line", [1, 3])
def test_a_broken_row_is_named_even_if_it_is_the_first(row, cause, line):
    good = points("a", 1)
    done = assign(good * (line - 1) + row + "\n" + good, good, status=1)
    assert f"f.bed:{line}: " in done.stderr and cause in done.stderr and done.stdout == ""


@pytest.mark.parametrize(
    "text, message",
    [
        ("a\t1\t2\na\t5\n", "f.bed:2: 'a\\t5' lacks a column"),
        ("a\t1\na\t5\t6\n", "line 1 has only two"),
        ('a,1,2,"open\na,3,4\n', "f.bed:1: a quoted cell does not end"),
        ("chrom start end\n1 1 100 200\n", "row name"),
        (">a\nACGT\n", "this is FASTA"),
        ("##fileformat=VCFv4.2\na\t1\t2\n", "this is VCF"),
        ("# CMAP File Version:\t0.1\n", "this is a CMAP"),
        (b"PK\x03\x04\x14\0\0\0", "Excel"),
        (lzma.compress(CLEAN.encode()), "compression is not supported"),
        (CLEAN.encode("utf-16")[:-1], "truncated"),
    ],
)
def test_ambiguous_or_wrong_files(text, message):
    assert message in assign(text, points("a", 1), status=1).stderr


def test_a_chr_prefix_is_diagnosed_and_can_be_ignored():
    fragments, sites = points("chr1", 5) + points("chrM", 5), points("1", 4) + points("MT", 7)
    message = assign(fragments, sites, status=1).stderr
    assert all(word in message for word in ("'chr1'", "'MT'", "--ignore-chr-prefix"))
    assert "--ignore-chr-prefix" in assign(fragments, sites, "--contigs=chr1", status=1).stderr
    done = assign(fragments, sites, "--ignore-chr-prefix")
    assert [(row[0], row[7]) for row in table(done.stdout)] == [("chr1", "4"), ("chrM", "7")]
    assert "one contig" in assign(fragments + sites, sites, "--ignore-chr-prefix", status=1).stderr


def test_rows_past_the_end_point_to_the_wrong_assembly():
    write("f.bed", points("lambda", 60_000))
    for sites in (["-e", "DpnII"], ["-s", write("s.bed", points("lambda", 5))]):
        done = rescaf("assign", "-f", "f.bed", "-r", EXAMPLE / "lambda.fa", *sites)
        assert "48502 bases" in done.stderr and "wrong assembly" in done.stderr


@pytest.mark.parametrize("text", ["", "# nothing\n", HEADER, gzip.compress(b"")])
def test_no_fragments_is_an_empty_result(text):
    done = assign(text, points("a", 1), "-o", "m.bed.gz", "--index")
    assert "holds no fragments" in done.stderr and run("tabix", "m.bed.gz", "a").stdout == ""
    assert gzip.decompress(Path("m.bed.gz").read_bytes()) == b""


def test_no_sites_is_an_error():
    assert "holds no sites" in assign(points("a", 1), "", status=1).stderr


def test_the_bed_files_of_bedtools_are_read_whole_or_refused():
    files = sorted(Path("/usr/share/bedtools/test").glob("*/*.bed"))
    whole = 0
    for path in (path for path in files if os.path.getsize(path) > 0):
        done = rescaf("assign", "-f", path, "-s", path, status=None)
        if done.returncode == 0:
            theirs = run("bedtools", "sort", "-i", path, status=None)
            if theirs.returncode == 0:
                rows = [row[:3] for row in table(theirs.stdout)]
                assert sorted(row[:3] for row in table(done.stdout)) == sorted(rows), path
                whole += 1
        else:
            assert done.returncode == 1 and str(path) in done.stderr
    assert whole > 100
