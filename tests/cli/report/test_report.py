import json
import random
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from helpers.commands import EXAMPLE, assign, points, rescaf, run, write
from helpers.report_pages import HOSTILE, SVG, marks, rows_of


def small_run(*flags):
    """Ten fragments: distances 0, 0, 1, 2, 3, 4, 5, 6 and 60 (displaced), and one unassigned."""
    fragments = points("a", 100, 100, 101, 102, 103, 104, 105, 106, 140, 5000)
    tables = ("-o", "m.tsv.gz", "--summary=u", "--site-table=t")
    assign(fragments, points("a", 100, 200, 900, 2000), "--tolerance=99", *tables, *flags)


@pytest.mark.parametrize("sites", ["--summary=u", "--site-table=t"])
def test_the_verdict_has_the_right_numbers(sites):
    small_run()
    page = rescaf("report", "m.tsv.gz", sites).stdout
    assert rows_of(page) == [
        ["m", "10", "90.0%", "11.1%", "3", "50.0% of 4", "check"],
        ["a", "10", "90.0%", "11.1%", "9.0", "50.0% of 4"],
    ]
    assert not re.search('src=|href="http|url\\(|<script', page)


@pytest.mark.parametrize(
    "fragments, flags, verdict",
    [
        ("reads.bed", "-e DpnII", "Nothing looks wrong"),
        ("reads.bed", "-e MspI --model nearest", "random positions"),
        ("reads.bed", "-e MspI --tolerance 5", "have no site"),
        ("molecule.bed", "-e DpnII", "Longest shifted runs"),
    ],
)
def test_advice(fragments, flags, verdict):
    rescaf(
        "assign",
        "-f",
        EXAMPLE / fragments,
        "-r",
        EXAMPLE / "lambda.fa",
        *flags.split(),
        "-om",
        "--summary=u",
    )
    assert verdict in rescaf("report", "m", "--summary=u").stdout


@pytest.mark.parametrize(
    "error, background, stranded, verdict",
    [
        (1, 0.3, 0, "Nothing looks wrong"),
        (1, 0.7, 0, "have no site"),
        (20, 0, 0, "have no site"),
        (1, 0, 0.3, "have no site"),
    ],
)
def test_unassigned_fragments_are_judged_against_chance(error, background, stranded, verdict):
    rng = random.Random(1)
    sites = range(500, 500_000, 500)
    rows = "".join(
        points(
            "b" if rng.random() < stranded else "a",
            site
            + round(rng.uniform(-250, 250) if rng.random() < background else rng.gauss(0, error)),
        )
        for site in sites
    )
    assign(rows, points("a", *sites), "--model=nearest", "--tolerance=20", "-o", "m")
    assert verdict in rescaf("report", "m").stdout


def test_the_region_shows_each_kind_of_mark():
    small_run()
    rescaf("report", "m.tsv.gz", "--site-table=t", "--region=a:0-5,000", "-o", "r.svg")
    figure = ElementTree.parse("r.svg")
    legend = 1
    assert marks(figure, stroke="#d55e00") == 1
    assert marks(figure, fill="#d55e00") == 1 + legend
    assert marks(figure, fill="#222222") == 2 + legend
    assert marks(figure, stroke="#8a8a8a") == 2 + legend
    assert marks(figure, **{"stroke": "#222222", "stroke-width": "2"}) == 1 + legend
    assert "'b'" in rescaf("report", "m.tsv.gz", "--region=b:1-2", status=1).stderr


def test_names_stay_text():
    row = f"{HOSTILE}\t1\t2\t{HOSTILE}".encode() + b"\xe9\x01\n"
    assign(row, row, "-om")
    flags = ("m", "--name", HOSTILE, "--region", HOSTILE + ":0-9")
    assert "<script" not in rescaf("report", *flags, "--multiqc=q").stdout
    assert "<" not in "".join(json.loads(Path("q").read_text())["data"])
    rescaf("report", *flags, "-o", "r.svg")
    figure = ElementTree.parse("r.svg")
    assert figure.find(f".//{SVG}title").text == HOSTILE + "é\ufffd at 1"
    assert figure.find(f".//{SVG}tspan").text == HOSTILE


def test_the_page_stays_small_for_many_scaffolds_and_samples():
    rows = "".join(points("<" * 70 + str(n), 5, 900) for n in range(100_000))
    assign(rows, rows, "-om", "--summary=u")
    page = rescaf("report", "m", "--summary=u").stdout
    assert len(page.encode()) < 2_000_000 and "other contigs" in page
    assert sum(int(row[1].replace(",", "")) for row in rows_of(page)[1:]) == 200_000
    write("few", "".join(Path("m").read_text().splitlines(keepends=True)[:600]))
    names = [f"--name={'<' * 70}{n}" for n in range(500)]
    assert len(rescaf("report", *["few"] * 500, *names).stdout.encode()) < 2_000_000


def test_empty_and_wrong_input():
    assert "The mapping is empty" in rescaf("report", write("empty", "")).stdout
    assert (
        "reads.bed:1: the row has 6 columns"
        in rescaf("report", EXAMPLE / "reads.bed", status=1).stderr
    )
    small_run()
    assert "one run" in rescaf("report", "empty", "--summary=u").stderr


def test_multiqc_shows_the_figures_of_each_sample():
    small_run()
    for name in ("first", "second"):
        rescaf("report", "m.tsv.gz", "--summary=u", "--name", name, "--multiqc", f"{name}_mqc.json")
    run("multiqc", "--cl-config", "no_version_check: true", "--module", "custom_content", ".")
    page = Path("multiqc_report.html").read_text()
    for name in ("first", "second"):
        row = re.search(f'data-original-sn="{name}">.*?</tr>', page, re.DOTALL).group()
        cells = re.findall('<span class="val">(.*?)</span></div>', row)
        # MultiQC's releases space their units differently.
        shown = [re.sub("<.*?>| ", "", cell) for cell in cells]
        assert shown == ["10", "90.0%", "11.1%", "3bp", "50.0%"]
