"""Files as each release wrote them: `tests/released/v1` from 7ead2a5, its folder `optical` from
f083bf7, and its folder `variants` from a3717d3. The BAM there, and the tables of repeats,
are of their formats' first release."""

import gzip
import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
from helpers.commands import ROOT, column, rescaf, table
from helpers.report_pages import marks, titles
from judges.calls import read_calls

V1 = ROOT / "tests/released/v1"
OPTICAL = V1 / "optical"
# A simulated sample of 1.4 Mb with a deletion, an inversion and an insertion.
VARIANTS = V1 / "variants"
OLD_TABLES = ("calls.vcf", "calls.smap", "support.tsv", "copies.bed")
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


@pytest.mark.parametrize("calls", ["calls.vcf", "calls.bcf"])
def test_the_report_reads_old_calls_with_their_tables(calls):
    tables = ("--copy-number", VARIANTS / "copies.bed", "--evidence", VARIANTS / "evidence.tsv.gz")
    done = rescaf("report", VARIANTS / calls, *tables, "--multiqc=q")
    figures = json.loads(Path("q").read_text())["data"]["calls"]
    counted = ("passing_calls", "deletions", "insertions", "inversions", "copy_changes")
    assert [figures[key] for key in counted] == [3, 1, 1, 1, 0]
    assert done.stdout.count('aria-label="the molecules of a call"') == 3
    assert "Nothing looks wrong" in done.stdout and "warning" not in done.stderr


def test_the_report_draws_every_molecule_of_old_evidence():
    evidence = VARIANTS / "evidence.tsv.gz"
    rows = table(gzip.decompress(evidence.read_bytes()).decode())
    molecules = {row[3] for row in rows if row[0] == "INS3" and row[2] in ("ref", "alt")}
    rescaf("report", VARIANTS / "calls.vcf", "--evidence", evidence, "--call=INS3", "-ox.svg")
    named = {word for title in titles(ElementTree.parse("x.svg")) for word in title.split()}
    assert len(molecules) == 17 and molecules <= named


def test_call_still_writes_the_old_columns_and_fields():
    inputs = ("-m", VARIANTS / "molecules.bnx.gz", "-s", VARIANTS / "sites.bed")
    outputs = ("--smap=calls.smap", "--support=support.tsv", "--copy-number=copies.bed")
    rescaf("call", *inputs, "-ocalls.vcf", *outputs)
    old, new = (
        {name: table((folder / name).read_text()) for name in OLD_TABLES}
        for folder in (VARIANTS, Path())
    )
    declared = [row for row in old["calls.vcf"] if row[0].startswith(("##INFO", "##FORMAT"))]
    assert len(declared) == 14 and all(row in new["calls.vcf"] for row in declared)
    assert new["calls.smap"][:3] == old["calls.smap"][:3]
    assert [row[9] for row in new["calls.smap"][3:]] == [row[9] for row in old["calls.smap"][3:]]
    assert new["support.tsv"][0] == old["support.tsv"][0]
    assert [row[3:9:4] for row in new["copies.bed"]] == [row[3::4] for row in old["copies.bed"]]


def test_call_reads_a_bam_of_format_version_1():
    done = rescaf("call", VARIANTS / "molecules.bam", "-s", VARIANTS / "sites.bed")
    old, new = (read_calls(text) for text in ((VARIANTS / "calls.vcf").read_text(), done.stdout))
    assert [(one.kind, one.sample["GT"]) for one in new] == [
        (one.kind, one.sample["GT"]) for one in old
    ]


def test_the_report_reads_the_tables_of_repeats():
    tables = (VARIANTS / "repeats.tsv", "--support", VARIANTS / "repeat_molecules.tsv.gz")
    page = rescaf("report", *tables, "--multiqc=q").stdout
    figures = json.loads(Path("q").read_text())["data"]["repeats"]
    assert (figures["repeat_loci"], figures["changed_loci"], page.count("<svg")) == (3, 2, 6)


def test_the_report_reads_old_maps_with_their_table():
    rescaf("report", VARIANTS / "maps.cmap", "--map-table", VARIANTS / "maps.tsv", "--multiqc=q")
    figures = json.loads(Path("q").read_text())["data"]["maps"]
    lengths = [int(row[1]) for row in table((VARIANTS / "maps.tsv").read_text())[1:]]
    assert (figures["maps"], figures["map_bases"]) == (len(lengths), sum(lengths))


def test_assemble_resumes_from_an_old_checkpoint():
    shutil.copy(VARIANTS / "maps.cmap.rounds", ".")
    done = rescaf("assemble", "-m", VARIANTS / "molecules.bnx.gz", "-omaps.cmap", "--table=t")
    assert "going on after round 2" in done.stderr and "round 1:" not in done.stderr
    old, new = (table(path.read_text()) for path in (VARIANTS / "maps.tsv", Path("t")))
    assert new[0] == old[0]
    assert [int(row[1]) for row in new[1:]] == pytest.approx(
        [int(row[1]) for row in old[1:]], rel=0.03
    )
