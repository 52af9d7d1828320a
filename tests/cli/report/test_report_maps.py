"""The report on `assemble`, and its verdict on runs that failed."""

import json
from pathlib import Path

import numpy as np
import pytest
from helpers import bionano_files as optical_support
from helpers.commands import EXAMPLE, IS_SANITIZED, rescaf, write
from helpers.report_pages import bars, rows_of
from simulators import molecules as sim
from simulators.assembly_runs import Sample, assemble

REFERENCE = {
    name: sim.random_reference(size, 1, size)["chr1"]
    for name, size in (("a", 1_200_000), ("b", 600_000))
}


def page_of(sample):
    assemble(sample.write(), "--report=maps.html")
    return Path("maps.html").read_text()


def test_the_page_tells_the_simulated_genome():
    page = page_of(Sample(REFERENCE, depth=30))
    assert "Nothing looks wrong" in page and "4 (100.0%)" in page
    assert all(int(row[7]) > 0 for row in optical_support.rows_of("maps.cmap"))
    _, maps, length, n50, _, depth, molecules, used, _ = rows_of(page)[0]
    assert (maps, molecules) == ("2", str(Path("m.bnx").read_text().count("\n0\t")))
    assert (float(length), float(n50)) == pytest.approx((1.8, 1.2), abs=0.04)
    assert int(depth[:-1]) == pytest.approx(30, abs=4) and float(used[:-1]) > 80
    heights = bars(page, "depth along the maps", "#0072b2")
    assert len(heights) == 300 and np.median(heights) > max(heights) / 2

    assert rescaf("report", "maps.cmap", "--map-table=maps.tsv", "--multiqc=q").stdout == page
    assert json.loads(Path("q").read_text())["data"]["maps"]["maps"] == 2
    assert "No verdict" in rescaf("report", "maps.cmap").stdout
    header, first, second = Path("maps.tsv").read_text().splitlines(keepends=True)
    for text, message in [
        (header + first, "lacks maps"),
        (header + first + second.replace("\t", "\t1", 1), "of the same run"),
        (header + first + second.replace("molecules_end", "<b>"), "is no cause"),
    ]:
        done = rescaf("report", "maps.cmap", "--map-table", write("t", text), status=1)
        assert message in done.stderr
    assert "as --map-table" in rescaf("report", "maps.tsv", status=1).stderr


def mostly(labels_per_molecule):
    def fault(rng, pieces):
        more = (np.sort(rng.uniform(0, 2e5, labels_per_molecule)) for _ in range(2 * len(pieces)))
        return pieces + [(own, 2e5) for own in more]

    return fault


def evenly_labelled(rng, pieces):
    return [(np.arange(rng.uniform(0, 8000), length, 8000), length) for _, length in pieces]


@pytest.mark.parametrize(
    "sample, advice",
    [
        (Sample(REFERENCE, depth=8), "The depth is only"),
        (Sample(sim.random_reference(1, 1, 12_000_000), depth=3), "Most maps end because"),
        (Sample({"b": REFERENCE["b"]}, depth=30, fault=mostly(25)), "are foreign"),
        (Sample({"b": REFERENCE["b"]}, depth=30, fault=mostly(1)), "too few labels"),
        (Sample(REFERENCE, depth=30, fault=evenly_labelled), "evenly labelled junk"),
    ],
    ids=["thin", "in pieces", "foreign", "unlabelled", "junk"],
)
@pytest.mark.skipif(IS_SANITIZED, reason="slow, and the verdict only compares numbers")
def test_a_run_that_failed_needs_a_closer_look(sample, advice):
    page = page_of(sample)
    assert "needs a closer look" in page and advice in page


def test_one_sample_may_have_several_kinds_and_other_maps_are_not_judged():
    optical = EXAMPLE / "optical"
    maps = optical / "consensus.cmap"
    rescaf("scaffold", optical / "contigs.fa.gz", "-s", maps, "-eDLE-1", "--table=t")
    page = rescaf("report", maps, "t", "--name", "a", "a", "--multiqc=q").stdout
    assert "This run needs" in page and rows_of(page)[0][-1] == "not judged"
    ((name, figures),) = json.loads(Path("q").read_text())["data"].items()
    assert name == "a" and figures["maps"] == 4 and "n50_after" in figures
    assert "same name" in rescaf("report", maps, maps, "--name", "a", "a", status=2).stderr
