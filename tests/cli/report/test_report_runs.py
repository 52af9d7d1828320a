"""The page that a job writes of its own run, and verdicts on what was not given."""

import random
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import real_data
from helpers.bionano_files import pairs_of_xmap
from helpers.commands import EXAMPLE, points, rescaf, write
from helpers.report_pages import marks, rows_of, titles
from simulators import molecules as sim

OPTICAL = EXAMPLE / "optical"
MOLECULES = ("place", "-m", OPTICAL / "molecules.bnx")
GENOME = ("-r", OPTICAL / "genome.fa.gz", "-e", "DLE-1")


def page(name="own.html"):
    return Path(name).read_text()


def test_the_page_of_place_is_that_of_all_its_tables():
    rescaf("digest", *GENOME[1:], "--as=cmap", "-os")
    sites = ("-ss", "--key=s_key.txt")
    tables = ("--unplaced=u", "--errors=e")
    rescaf(*MOLECULES, *sites, "-op.bed", *tables, "--min-mapq=20", "--report=own.html")
    assert page() == rescaf("report", "p.bed", *tables, *sites).stdout
    assert "Nothing looks wrong" in page() and "Without" not in page()
    rescaf(*MOLECULES, *sites, "--min-mapq=20", "--report=piped.html")
    assert rows_of(page("piped.html"))[0] == ["molecules.bnx", *rows_of(page())[0][1:]]


def test_the_page_of_scaffold_is_that_of_its_table():
    job = ("scaffold", OPTICAL / "contigs.fa.gz", "-s", OPTICAL / "consensus.cmap", "-eDLE-1")
    rescaf(*job, "-ox.agp", "--report=own.html")
    rescaf(*job, "--table=x.tsv")
    assert page() == rescaf("report", "x.tsv").stdout and "misassembled" in page()


@pytest.mark.parametrize("flags", [[], ["--anchor=both", "--tolerance=3"]])
def test_the_page_of_assign_is_that_of_its_tables(flags):
    job = ("assign", "-f", EXAMPLE / "reads.bed", "-r", EXAMPLE / "lambda.fa", "-eDpnII", *flags)
    rescaf(*job, "-om.bed.gz", "--summary=u", "--report=own.html")
    assert page() == rescaf("report", "m.bed.gz", "--summary=u").stdout
    assert "same file" in rescaf(*job, "-ox", "--report=x", status=2).stderr


def test_placements_alone_get_no_verdict():
    """Nearly all molecules are foreign, and the few that are placed look sound."""
    own = sim.random_reference(1, 1, 2_000_000)
    foreign = sim.simulate(2, sim.random_reference(2, 1, 9_000_000), [200_000] * 45)
    write("m", sim.as_bnx(sim.simulate(1, own, [200_000] * 3) + foreign))
    rescaf("place", "-mm", "-s", write("s", sim.as_sites(own)), "-op", "--report=own.html")
    assert "Few molecules fit" in page() and "Share placed by length" in page()
    alone = rescaf("report", "p").stdout
    assert "No verdict" in alone and rows_of(alone)[0][-1] == "not judged"
    assert not re.search(
        "Nothing looks wrong|Share placed|>unplaced<|%",
        alone.split("</style>")[1].split("Stretch")[0],
    )


def test_few_fragments_among_unseen_sites_get_no_verdict():
    """They lie at random, but far nearer to their sites than the sites that they hit are apart."""
    rng = random.Random(1)
    write("s", points("c", *sorted(rng.sample(range(5_000_000), 20_000))))
    write("f", points("c", *sorted(rng.sample(range(5_000_000), 200))))
    rescaf("assign", "-ff", "-ss", "--model=nearest", "-om", "--report=own.html")
    assert "hardly nearer to sites than random" in page()
    assert "No verdict" in rescaf("report", "m").stdout


def drawn(*flags):
    rescaf("report", *flags, "-or.svg")
    return ElementTree.parse("r.svg")


def test_a_region_of_an_xmap_is_that_of_its_labels():
    rescaf(*MOLECULES, *GENOME, "-ox.xmap", "--cmaps", "--labels=l")
    flags = ("x.xmap", "-sx_r.cmap", "--key=x_key.txt", "--region=chr1:600000-950000")
    by_labels, by_maps = drawn(*flags, "--labels=l"), drawn(*flags, "--query-cmap=x_q.cmap")
    assert len(titles(by_maps)) > 10
    assert {title.split(",")[0] for title in titles(by_maps) if "mapq" in title} == {
        title.split(",")[0] for title in titles(by_labels) if "mapq" in title
    }
    for paint in ("#0072b2", "#d55e00"):
        assert marks(by_maps, stroke=paint) == pytest.approx(marks(by_labels, stroke=paint), abs=3)


@pytest.mark.parametrize(
    "folder, xmap, query, contig",
    [
        ("optical", "alignments.xmap", "query.cmap", "1"),
        ("optical/indels", "alignments.xmap", "query.cmap", "1"),
        ("molecules/na12878", "refaligner.xmap", "molecules.cmap", "24"),
    ],
)
@pytest.mark.parametrize("with_sites", [True, False])
def test_the_xmaps_of_refaligner(folder, xmap, query, contig, with_sites):
    folder, end = real_data(folder), 2_070_000
    reference = folder / "reference.cmap"
    alignments = pairs_of_xmap(folder / xmap, reference)
    flags = (folder / xmap, "--query-cmap", folder / query, *["-s", reference] * with_sites)
    text = rescaf("report", *flags).stdout
    assert rows_of(text)[0][3:5] == [str(len({each.query for each in alignments})), "–"]
    assert "No verdict" in text and "Mapping quality" not in text
    figure = drawn(*flags, f"--region={contig}:0-{end}")
    pairs = [own for each in alignments if each.contig == contig for own in each.sites.values()]
    legend = 1
    assert marks(figure, stroke="#0072b2") - legend == pytest.approx(
        sum(own[0] <= end for own in pairs), abs=1
    )
    assert not any("mapq" in title for title in titles(figure))


@pytest.mark.parametrize("top", ["# hostname=x\n# FLAGS: a\n", None])
def test_an_xmap_under_comments_or_without_a_header(top):
    rescaf(*MOLECULES, *GENOME, "-ox.xmap", "--plain-xmap")
    lines = Path("x.xmap").read_text().splitlines(keepends=True)
    rows = lines[6:]
    random.Random(1).shuffle(rows)
    write("other", "".join([top, *lines[:6], *rows] if top else rows))
    own, other = rows_of(rescaf("report", "x.xmap", "other").stdout)
    assert other[2:4] + other[5:6] == own[2:4] + own[5:6] and other[4] == "–" != own[4]
