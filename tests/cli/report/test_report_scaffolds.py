"""The report of `scaffold`, and of several kinds of result together."""

import json
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from helpers.commands import EXAMPLE, ROOT, bed, rescaf, write
from helpers.report_pages import HOSTILE, marks, rows_of, titles

HEADER = (
    "contig start end contig_length sites status object object_start object_end strand gap"
    " map map_start map_end map_strand map_length mapq break_start break_end"
)
LAYOUT = bed(
    HEADER,
    "a 0 300 300 9 placed s1 0 300 + 100 NA 0 300 + 1000 60 NA NA",
    "b 0 200 200 9 placed s1 400 600 - NA NA 400 600 - 1000 60 NA NA",
    "x 0 100 250 9 misassembled x_u 0 100 + NA NA 700 800 - 1000 60 90 120",
    "x 100 250 250 9 misassembled x_u 100 250 + NA 7 50 200 + 400 60 NA NA",
    "n 0 250 250 9 no-fit n_u 0 250 + NA NA NA NA NA NA NA NA NA",
    "e 0 0 0 0 empty NA NA NA NA NA NA NA NA NA NA NA NA NA",
)


def test_the_figures_are_right_even_for_a_map_called_na():
    page = rescaf("report", write("t", LAYOUT), "--multiqc=q").stdout
    assert rows_of(page) == [
        ["t", "5", "50.0%", "1", "1", "250", "600", "check"],
        ["placed", "2", "500", "50.0%"],
        ["misassembled", "1", "250", "25.0%"],
        ["no-fit", "1", "250", "25.0%"],
        ["empty", "1", "0", "0.0%"],
        ["x", "90", "120", "NA:700", "7:50", "misassembled"],
    ]
    assert list(json.loads(Path("q").read_text())["data"]["t"].values()) == [5, 50, 1, 1, 250, 600]


def test_a_region_has_its_contigs_and_the_break_at_the_right_end():
    layout = write("t", LAYOUT.replace("x\t", HOSTILE + "\t"))
    rescaf("report", layout, "--region=NA:350-1125", "-o", "r.svg")
    figure = ElementTree.parse("r.svg")
    assert titles(figure) == ["b (−)", f"{HOSTILE} (−)"] and marks(figure, fill="#222222") == 2
    # The axis has a base to the pixel, from 85 on.
    assert f"M{85 + 700 - 350} 86l5 10" in Path("r.svg").read_text()
    assert "<script" not in rescaf("report", layout).stdout


def test_the_report_agrees_with_the_log():
    files = (EXAMPLE / "optical/contigs.fa.gz", "-s", EXAMPLE / "optical/consensus.cmap")
    log = rescaf("scaffold", *files, "-e", "DLE-1", "--break", "--table=t", "-ox.agp").stderr
    _, _, placed, joins, breaks, before, after, verdict = rows_of(rescaf("report", "t").stdout)[0]
    assert (
        f"bases ({placed})" in log
        and f" {joins} joins" in log
        and (breaks, verdict) == ("1", "fine")
    )
    assert f"N50 {before} before, {after} after" in log
    assert "pass the --table" in rescaf("report", "x.agp", status=1).stderr


def test_a_large_layout_stays_small():
    rows = (
        f"{'<' * 70}{n // 2} 0 900 900 9 misassembled o{n} 0 900 + NA"
        f" m{n % 100} {n * 10} {n * 10 + 900} + 999999 60 {'NA NA' if n % 2 else '1 2'}"
        for n in range(50_000)
    )
    write("t", bed(HEADER, *rows))
    for copies in (1, 12):
        page = rescaf("report", *"t" * copies, "--name", *range(copies), "--region=m1").stdout
        assert len(page.encode()) < 2_000_000 and re.search(r"the \d+ longest of 100 maps", page)


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("no-fit", "lost", "t:6: 'lost' in column 6"),
        ("x\t100", "y\t100", "t:5: the row before ends at a break"),
        ("700\t800", "800\t700", "t:4: the end in column 14"),
    ],
)
def test_a_damaged_table(old, new, message):
    assert message in rescaf("report", write("t", LAYOUT.replace(old, new)), status=1).stderr


def test_kinds_mix_and_each_is_drawn():
    released = ROOT / "tests/released/v1"
    results = [*[released / "mapping.bed"] * 12, write("t", LAYOUT), write("h", bed(HEADER))]
    summaries = [released / "summary.tsv"] * 12
    names = ["a<b", "a>b", *range(12)]
    done = rescaf("report", *results, "--summary", *summaries, "--name", *names, "--multiqc=q")
    assert "contigs along the maps" in done.stdout and "75.0% of 4" in done.stdout
    rows = json.loads(Path("q").read_text())["data"]
    assert len(rows) == 14 and rows["a_b_2"]["fragments"] == 4 and rows["10"]["n50_after"] == 600
    assert "--fullnames" in done.stderr
