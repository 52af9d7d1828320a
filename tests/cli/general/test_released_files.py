"""`tests/released/v1` holds version 1 of each format as 7ead2a5 wrote it, and `optical` there those
of f083bf7."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
from helpers.commands import ROOT, column, rescaf, table
from helpers.report_pages import marks

V1 = ROOT / "tests/released/v1"
OPTICAL = V1 / "optical"
JOB = ("assign", "-f", V1 / "fragments.bed", "-s", V1 / "sites.bed", "--tolerance", 10)


@pytest.mark.parametrize("mapping", ["mapping.bed", "mapping.tsv"])
def test_the_report_reads_every_row(mapping):
    tables = ("--summary", V1 / "summary.tsv", "--site-table", V1 / "site_table.bed")
    done = rescaf("report", V1 / mapping, *tables, "--multiqc", "x_mqc.json")
    assert "<td>4<td>75.0%" in done.stdout and "75.0% of 4" in done.stdout
    assert "warning" not in done.stderr and json.loads(Path("x_mqc.json").read_text())


def test_an_old_plan_gives_the_old_tables():
    names = {"mapping": "mapping.tsv", "summary": "summary.tsv", "site-table": "site_table.bed"}
    plan = ("--plan", V1 / "plan.tsv")
    for shard in (1, 2):
        outputs = [f"--{kind.replace('mapping', 'output')}={shard}{names[kind]}" for kind in names]
        rescaf(*JOB, *plan, "--shard", shard, "--sort", *outputs)
    for kind, name in names.items():
        gathered = rescaf("gather", *plan, "--table", kind, f"1{name}", f"2{name}").stdout
        assert gathered == (V1 / name).read_text()


@pytest.mark.parametrize("placements", ["placed.bed", "placed.tsv", "placed.paf", "placed.xmap"])
def test_the_report_reads_old_placements_with_their_tables(placements):
    tables = ("--unplaced", OPTICAL / "unplaced.tsv", "--errors", OPTICAL / "errors.tsv")
    done = rescaf("report", OPTICAL / placements, *tables, "--multiqc=q")
    figures = json.loads(Path("q").read_text())["data"]["placed"]
    assert (figures["molecules"], figures["placed_percent"]) == (6, 66.67)
    assert (figures["missed_percent"], figures["false_labels"]) == (8.4, 0.71)
    assert "warning" not in done.stderr


@pytest.mark.parametrize("labels", ["labels.bed", "labels.tsv"])
def test_the_report_draws_every_old_label(labels):
    rows = [row for row in table((OPTICAL / labels).read_text()) if row[0] == "chr1"]
    region = ("--region=chr1", "-s", OPTICAL / "sites.bed", "-o", "x.svg")
    rescaf("report", OPTICAL / "placed.bed", "--labels", OPTICAL / labels, *region)
    figure = ElementTree.parse("x.svg")
    paired, legend = sum(row[7].isdigit() for row in rows), 1
    assert marks(figure, stroke="#0072b2") == paired + legend
    assert marks(figure, stroke="#d55e00") == len(rows) - paired + legend


def test_the_report_reads_an_old_scaffold_table():
    rescaf("report", OPTICAL / "contigs.tsv", "--multiqc=q")
    figures = json.loads(Path("q").read_text())["data"]["contigs"]
    assert (figures["contigs"], figures["joins"], figures["n50_after"]) == (4, 2, 689_459)


def test_an_old_molecule_plan_gathers_old_shards_and_runs_new_ones():
    plan = ("--plan", OPTICAL / "plan.tsv")
    old = (OPTICAL / "placed.tsv").read_text()
    assert rescaf("gather", *plan, OPTICAL / "shard1.tsv", OPTICAL / "shard2.tsv").stdout == old
    inputs = ("-m", OPTICAL / "molecules.bnx", "-s", OPTICAL / "sites.bed")
    for shard in (1, 2):
        rescaf("place", *inputs, *plan, "--shard", shard, f"-o{shard}.tsv", "--errors=e")
        assert Path("e").read_text() == (OPTICAL / "errors.tsv").read_text()
    new = rescaf("gather", *plan, "1.tsv", "2.tsv").stdout
    assert table(new)[0] == table(old)[0]
    assert all(column(new, number) == column(old, number) for number in (1, 4, 6))
