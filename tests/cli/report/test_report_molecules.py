"""The report of `place`, from tables written out here and from planted molecules."""

import json
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import real_data
from helpers.commands import EXAMPLE, bed, points, rescaf, write
from helpers.report_pages import HOSTILE, bars, marks, rows_of, titles
from simulators import molecules as sim

OPTICAL = EXAMPLE / "optical"
PLACED = bed(
    "a 0 100000 m1 60 + 0 100000 110000 12 11 1 1.0100",
    "b 0 50000 m1 5 + 0 50000 110000 6 6 0 1.0100",
    "a 0 100000 m2 20 - 0 100000 120000 12 11 1 1.0300",
    "a 100000 200000 m3 30 - 0 100000 130000 12 11 1 1.0200",
    "a 100000 150000 m4 19 + 0 50000 60000 6 6 0 0.9000",
)


def unplaced(*rows):
    return write("u", bed("molecule length labels reason", *rows))


def test_the_figures_are_right():
    sites = write("s", points("a", 5, 199_999) + points("b", 5, 299_999) + points("c", 299_999))
    tables = (write("p", PLACED), "--unplaced", unplaced("m5 9000 2 too-few-labels"), "-s", sites)
    page = rescaf("report", *tables, "--multiqc=q").stdout
    assert rows_of(page) == [
        ["p", "5", "110", "80.0%", "60.0%", "0.50x", "1.020", "–", "–", "fine"]
    ]
    assert json.loads(Path("q").read_text())["data"] == {
        "p": {"molecules": 5, "placed_percent": 80, "confident_percent": 60, "coverage": 0.5}
    }
    # Of 300 bars over 800 kb, the first half of `a` has two sure molecules and the second one.
    heights = bars(page, "coverage along the contigs", "#0072b2")
    assert len(heights) in (75, 76)
    assert heights[:37] == pytest.approx([2 * height for height in heights[38:75]], abs=0.3)


@pytest.mark.parametrize(
    "rows, verdict",
    [
        (["x 200000 30 no-fit"] * 1, "Nothing looks wrong"),
        (["x 200000 30 no-fit"] * 5, "foreign DNA"),
        (["x 200000 30 no-fit"] * 13, "Check the enzyme"),
        (["x 30000 5 no-fit"] * 13, "too short for this reference (their median is 30 kb)"),
    ],
)
def test_advice(rows, verdict):
    assert verdict in rescaf("report", write("p", PLACED), "--unplaced", unplaced(*rows)).stdout


def test_every_format_gives_the_same_counts():
    job = ("place", "-m", OPTICAL / "molecules.bnx", "-r", OPTICAL / "genome.fa.gz", "-e", "DLE-1")
    names = [f"{ending}.{ending}" for ending in ("bed", "tsv", "xmap", "paf")]
    for name in names:
        rescaf(*job, "-o", name, "--unplaced=u", "--errors=e", "--site-table=t", "--miss-rate=0.3")
    page = rescaf("report", *names, "--unplaced", *"uuuu", "--errors", *"eeee", "-st").stdout
    first, *others = rows_of(page)[:4]
    assert (first[1], first[7]) == ("150", "30.0%") and "The labelling is poor" in page
    for row in others:
        assert row[1:6] == first[1:6] and float(row[6]) == pytest.approx(float(first[6]), abs=0.005)


@pytest.mark.parametrize("strand", "+-")
@pytest.mark.parametrize("indel", [-60_000, -12_000, 0, 12_000, 60_000])
def test_the_region_shows_what_was_planted(strand, indel):
    """One label is taken away and one added; the indel lies in a stretch without sites."""
    sites = [
        site
        for site in sim.random_reference(1, 1, 3_000_000)["chr1"]
        if not 1_200_000 < site < 1_265_000
    ]
    sites = [site for site, before in zip(sites, [-9999, *sites]) if site - before > 4000]
    own = [site for site in sites if 1_000_000 < site < 1_500_000]
    labels = [1.02 * (site - 999_000 + indel * (site > 1_200_000)) for site in own]
    labels[10] = (labels[20] + labels[21]) / 2
    labels = sorted(label if strand == "+" else 600_000 - label for label in labels)
    write("m.tsv", "molecule\tposition\n" + "".join(f"{HOSTILE}\t{at:.0f}\n" for at in labels))
    write("s", points("c", *sites))
    rescaf("place", "-m", "m.tsv", "-ss", "-op", "--labels=l", "--scale=1.02")
    rescaf("report", "p", "--labels=l", "-ss", "--region=c:990000-1510000", "-o", "r.svg")
    figure = ElementTree.parse("r.svg")
    legend = 1
    assert marks(figure, stroke="#0072b2") == len(own) - 1 + legend
    assert marks(figure, stroke="#d55e00") == 1 + legend
    circles = re.findall(r"M[\d. ]+a", Path("r.svg").read_text())
    assert len(circles) == 1 + legend
    name, *indels = titles(figure)
    assert name == f"{HOSTILE} ({strand.replace('-', '−')}), mapq 60"
    assert indels == [
        f"{'insertion' if indel > 0 else 'deletion'} of {abs(indel) // 1000}.0 kb"
    ] * (indel != 0)


def test_a_deep_pile_stays_small_and_says_so():
    rows = (
        f"c {at} {at + 1} m{n} 60 + {at} {at} . 0 nearest 1 {at} {at}"
        for n in range(6000)
        for at in range(0, 90_000, 3000)
    )
    write("l", bed(*rows))
    write("p", bed("c 0 90000 m 60 + 0 1 1 1 1 0 1"))
    flags = ["--labels", *"l" * 12, "--name", *"abcdefghijkl", "--region=c"]
    page = rescaf("report", *"p" * 12, *flags).stdout
    assert (
        len(re.findall(r": \d\d of 6,000 molecules", page)) == 12 and len(page.encode()) < 2_000_000
    )


@pytest.mark.parametrize(
    "flags, status, message",
    [
        ("p --region=a", 2, "needs the --labels"),
        ("p p --unplaced=u --name 1 2", 2, "once for each file of placements"),
        ("p --summary=u", 2, "placements take --sites"),
        ("p --unplaced=p", 1, "p:1: their header is missing"),
        ("p --errors=u", 1, "u:1: the header of the error model is missing"),
        ("p -s s", 1, "the sites lack its contig 'b'"),
        ("p --labels=p --region=a", 1, "p:1: the row has 13 columns, not 14"),
        ("cut", 1, "cut:5: the row has 12 columns"),
    ],
)
def test_mistakes(flags, status, message):
    write("p", PLACED)
    write("cut", PLACED[: -len("\t0.9000\n")])
    write("s", points("a", 5))
    unplaced()
    assert message in rescaf("report", *flags.split(), status=status).stderr


def test_no_molecules():
    assert (
        "There are no molecules"
        in rescaf("report", write("p", ""), "--unplaced", unplaced()).stdout
    )


def test_real_molecules_on_their_own_and_on_a_wrong_reference():
    folder = real_data("molecules")
    for sites, verdict in [("ecoli/reference.cmap", "fine"), ("na12878/reference.cmap", "check")]:
        tables = ("--unplaced=u", "--errors=e", "-s", folder / sites)
        rescaf("place", "-m", folder / "ecoli/molecules.bnx", "-op", *tables)
        row = rows_of(rescaf("report", "p", *tables).stdout)[0]
        assert (row[1], row[-1]) == ("1,065", verdict)
