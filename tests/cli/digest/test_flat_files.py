"""GenBank and EMBL records as editors, annotators and archives write them."""

from pathlib import Path

import pytest
from helpers.commands import bed, column, points, rescaf, table, write

BASES = "ORIGIN\n        1 atcaaagatc aaaaaaaaag\n//\n"
EMBL_BASES = "SQ   Sequence 20 BP;\n     atcaaagatc aaaaaaaaag        20\n//\n"
RELEASE = "GBXXX1.SEQ   Genetic Sequence Data Bank\n\n   1 loci, 20 bases\n\n"
VERSIONED = "LOCUS       p1   20 bp    DNA     linear\nVERSION     X7.1  GI:5\n" + BASES


def digest(text, *flags, **options):
    return rescaf("digest", write("g", text), "-e", "DpnII", *flags, **options)


@pytest.mark.parametrize(
    "head, name, is_circular",
    [
        (
            "LOCUS       scaffold_number_0720 bp   DNA linear  01-JAN-2020",
            "scaffold_number_07",
            False,
        ),
        ("LOCUS       NODE_1_cov_3.520 bp   DNA circular", "NODE_1_cov_3.5", True),
        ("LOCUS       720 bp   DNA", "7", False),
        ("LOCUS                    20 bp    DNA     circular\nACCESSION   p1", "p1", True),
        ("LOCUS       p1   20 bp    DNA     CIRCULAR", "p1", True),
        ("LOCUS\tp1\t20bp\tds-DNA\tCircular", "p1", True),
        ("LOCUS       cut circular vector   20 bp    DNA     linear", "cut", False),
        ("LOCUS       insert 5 aa longer   20 bp    DNA", "insert", False),
        ("LOCUS       circular   20 bp    DNA", "circular", False),
        ("LOCUS       p1", "p1", False),
        (RELEASE + "LOCUS       p1   20 bp    DNA     linear", "p1", False),
        ("ID   circular; SV 1; linear; DNA; STD; PRO; 20 BP.", "circular", False),
        ("ID   p1 standard; Circular DNA; PRO; 20 BP.", "p1", True),
    ],
)
def test_the_first_line_is_read_by_its_fields(head, name, is_circular):
    text = head + "\n" + (EMBL_BASES if head.startswith("ID") else BASES)
    rows = [row[:2] for row in table(digest(text).stdout)]
    assert rows == [[name, "6"], [name, "19"]][: 1 + is_circular]


def test_joined_releases_and_masked_bases():
    first = RELEASE + "LOCUS       a   20 bp\n" + BASES.replace("aaaaaaaaa", "xxxxXXXXX")
    assert column(digest(first + first.replace(" a ", " b ")).stdout, 1) == ["a", "b"]


@pytest.mark.parametrize(
    "text, message",
    [
        ("LOCUS                 20 bp\n" + BASES, "has no name"),
        ("LOCUS       scaffold_0730 bp\n" + BASES, "has 20 bases, but"),
        ("DEFINITION  lost its first line\n" + BASES + VERSIONED, "g:2: a record must begin"),
        ("LOCUS       a   20 bp\n" + VERSIONED, "g:2: a record begins before"),
    ],
)
def test_what_cannot_be_mended(text, message):
    assert message in digest(text, status=1).stderr


@pytest.mark.parametrize("record", [VERSIONED, "ID   X7; SV 1; linear; DNA; 20 BP.\n" + EMBL_BASES])
def test_a_record_answers_to_its_version(record):
    assert column(digest(record, "--circular=X7.1", "--contigs=X7.1").stdout, 2) == ["6", "19"]
    own_name = column(digest(record, "-o", "s.bed").stdout + Path("s.bed").read_text(), 1)[0]
    write("f", points("X7.1", 7))
    for sites in (["-e", "DpnII"], ["-s", "s.bed"]):
        for flags in ([], ["--contigs=X7.1"], ["--contigs", own_name]):
            done = rescaf("assign", "-f", "f", "-r", "g", *sites, *flags, "--site-table=t")
            assert done.stdout == bed("X7.1 7 8 . 0 . 7 6 DpnII 1 nearest")
            assert column(Path("t").read_text(), 1) == ["X7.1"] and "warning" not in done.stderr


def test_both_names_at_once_are_refused():
    write("f", points("X7.1", 7) + points("p1", 7))
    done = rescaf("assign", "-f", "f", "-r", write("g", VERSIONED), "-e", "DpnII", status=1)
    assert "two names of one record" in done.stderr
