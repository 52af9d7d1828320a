"""Gains and losses in some of the cells, amplicons, and the baseline."""

import re
from pathlib import Path

import numpy as np
import pytest
from helpers.commands import GENOMES, rescaf, run, table, write
from helpers.karyotype_runs import CopyRun, place_karyotype, reference_of
from judges.copy_number import changed, read_copy_rows
from simulators import molecules as sim
from simulators import rearrangements
from simulators import variants as samples
from simulators.karyotypes import STEP, Change, waves
from simulators.rearrangements import Segment


def findings(page):
    return re.search("<p class=finding>(.*)</p>", page)[1].replace("\xa0", " ")


def test_mosaic_chromosomes_and_arms_are_in_the_bed_the_vcf_and_the_page():
    reference = reference_of(chr5=16, chr7=10, chr8=12, chr9=22)
    changes = [Change("chr8", (1.5, 1)), Change("chr7", (0, 1))]
    changes.append(Change("chr5", (1, 0.4), 6_000_000))
    bam = place_karyotype("a", 2, reference, changes)
    bands = [("p11", 0, 6), ("q11.1", 6, 9), ("q<b>", 9, 16)]
    write("b.txt", "".join(f"5\t{a}000000\t{b}000000\t{name}\tgneg\n" for name, a, b in bands))
    done = CopyRun(bam, "--cytobands=b.txt", "--report=r.html", "--evidence=e.tsv")
    assert [(row.contig, row.state, row.extent) for row in done.changes] == [
        ("chr5", "mosaic_loss", "q_arm"),
        ("chr7", "loss", "whole"),
        ("chr8", "mosaic_gain", "whole"),
    ]
    assert [row.cells for row in done.changes] == pytest.approx([0.6, 1, 0.5], abs=0.15)
    for row, copies in zip(done.changes, (1.4, 1, 2.5)):
        assert row.interval[0] - 0.03 < copies < row.interval[1] + 0.03 < row.interval[0] + 0.5
    assert 0.1 < done.rows[-1].limit < 0.5

    query = "%CHROM %ALT %CHANGE %MOSAIC[ %GT %CNE]\n"
    seen = run("bcftools", "query", "-i", 'SVTYPE="CNV"', "-f", query, "x.vcf")
    five, seven, eight = (f"{row.estimate:g}" for row in done.changes)
    assert seen.stderr == "" and seen.stdout.splitlines() == [
        f"chr5 <CNV> loss 1 0/1 {five}",
        f"chr7 <CNV> loss . 0/1 {seven}",
        f"chr8 <CNV> gain 1 ./1 {eight}",
    ]

    page = Path("r.html").read_text()
    assert re.search(r"gain of chr8 in about [456]\d% of cells", findings(page))
    assert "loss of the q arm of chr5 in about" in findings(page)
    assert re.search(r"loss of chr7[;.]", findings(page))
    assert "q11.1-q&#60;b&#62;" in page and "measured on simulated samples" in page
    assert page.count("h0M") > 300
    tables = ("--copy-number=c.bed", "--depth=d.bed", "--loh=loh.bed", "--evidence=e.tsv")
    assert rescaf("report", "x.vcf", *tables, "--cytobands=b.txt").stdout == page


@pytest.mark.parametrize("kind, copies", [("DEL", 1.5), ("DUP", 2.5)])
def test_a_mosaic_change_and_its_junction_are_one_record(kind, copies):
    reference = reference_of(chr1=8, chr2=4)
    variant = samples.Variant(kind, "chr1", 3_000_000, 1_500_000, (2,))
    write("s.bed", sim.as_sites(reference))
    samples.write_bnx("m.bnx", 1, samples.diploid(1, reference, [variant]), (25, 50, 25))
    done = CopyRun("-mm.bnx")
    (row,), (record,) = done.changes, done.records
    assert row.state.startswith("mosaic") and row.estimate == pytest.approx(copies, abs=0.25)
    assert (record.kind, record.start, int(record.info["END"])) == (kind, row.start, row.end)
    assert "MOSAIC" in record.info and float(record.sample["CNE"]) == row.estimate


@pytest.mark.parametrize(
    "segments, is_closed",
    [
        ([Segment("chr1", 2_000_000, 2_220_000)], True),
        ([Segment("chr1", 1_000_000, 1_300_000), Segment("chr2", 900_000, 1_300_000, True)], True),
        ([Segment("chr1", 1_000_000, 1_500_000), Segment("chr2", 900_000, 1_400_000)], False),
    ],
)
def test_an_amplicon_has_its_copies_and_says_whether_it_is_a_circle(segments, is_closed):
    reference = reference_of(chr1=4, chr2=3)
    first, second, _ = samples.diploid(2, reference, [])
    sample = rearrangements.Sample([(first, 1), (second, 1)])
    sites = rearrangements.joined(first, segments)
    if is_closed:
        sample.circles = [(sites, sum(one.length for one in segments), 28)]
    else:
        sample.linear.append(({"fragment": sites}, 28))
    write("s.bed", sim.as_sites(reference))
    done = CopyRun("-m", rearrangements.write_sample("m.bnx", 2, sample, 20), "--report=r.html")
    assert len(done.changes) == len(done.cnvs) == len(segments)
    for row, record, one in zip(done.changes, done.cnvs, segments):
        assert row.shares_half_with(one.contig, one.start, one.end)
        assert row.estimate == pytest.approx(30, rel=0.2) and "AMPLIFIED" in record.info
        assert ("CIRCULAR" in record.info) == is_closed and "JUNCTIONS" in record.info
    assert ("close a circle" in findings(Path("r.html").read_text())) == is_closed


def test_the_baseline_is_fitted_when_half_of_the_genome_is_gained():
    reference = reference_of(a=8, b=8, c=8, d=9)
    done = CopyRun(place_karyotype("a", 3, reference, [Change(name, (2, 1)) for name in "bd"], 40))
    assert [row.estimate for row in done.rows] == pytest.approx([2, 3, 2, 3], abs=0.3)
    assert done.states() == [("b", "gain"), ("d", "gain")]
    assert re.search(r"mean copy number of 2\.[456]", done.log) and "another" not in done.log


def test_a_baseline_in_doubt_is_named_and_can_be_chosen():
    reference = reference_of(a=10, b=10)
    bam = place_karyotype("a", 4, reference, [Change("b", (0, 1))])
    assert "another baseline fits about as well" in CopyRun(bam, "--report=r.html").log
    assert "Another baseline fits" in Path("r.html").read_text()
    for normal, other in (("a", ("b", "loss")), ("b", ("a", "gain"))):
        done = CopyRun(bam, "--baseline", normal)
        assert done.states() == [other] and "another" not in done.log
    assert "no autosome" in rescaf("call", bam, "-ss.bed", "--baseline=c", status=2).stderr


def test_a_panel_removes_what_the_runs_share():
    reference = reference_of(chr1=20, chr2=10)
    shared = waves(0, reference, 0.02)
    shared["chr1"][4_000_000 // STEP : 10_000_000 // STEP] *= 0.72
    own = {"profile": shared, "depth": 60}
    panel = [place_karyotype(f"n{seed}", seed, reference, **own) for seed in (1, 2, 3)]
    bam = place_karyotype("a", 4, reference, [Change("chr2", (1.6, 1), 5_000_000)], **own)
    assert CopyRun(bam).states() == [("chr1", "mosaic_loss"), ("chr2", "mosaic_gain")]
    corrected = CopyRun(bam, "--panel", *panel)
    assert corrected.states() == [("chr2", "mosaic_gain")]
    assert CopyRun(bam, "--panel", *panel, bam).rows == corrected.rows
    other = place_karyotype("other", 1, reference_of(chr1=1), depth=5)
    write("s.bed", sim.as_sites(reference))
    assert "other sites" in rescaf("call", bam, "-ss.bed", "--panel", other, status=1).stderr


def test_a_long_repeat_of_the_reference_is_no_loss():
    reference = reference_of(chr1=6, chr2=6)
    copy = [5_000_000 - at for at in reference["chr1"] if 1_000_000 < at < 2_500_000]
    reference["chr2"] = sorted(copy + [at for at in reference["chr2"] if not 2.5e6 <= at <= 4e6])
    done = CopyRun(
        place_karyotype("a", 5, reference, [Change("chr1", (0, 1), 4_000_000, 5_000_000)])
    )
    assert done.states() == [("chr1", "loss")] and done.changes[0].start > 3_500_000
    windows = table(Path("d.bed").read_text())
    assert {row[3] for row in windows if row[0] == "chr2" and 2.6e6 < int(row[1]) < 3.8e6} == {"NA"}


def test_a_short_deletion_whose_depth_ramps_is_one_segment():
    changes = [Change("chr1", (0, 0), 2_000_000, 2_450_000)]
    (row,) = CopyRun(place_karyotype("a", 1, reference_of(chr1=5), changes, 80)).changes
    assert row.shares_half_with("chr1", 2_000_000, 2_450_000) and row.estimate < 0.9


def test_the_replication_gradient_of_a_bacterium_is_no_mosaic():
    reference = reference_of(chromosome=5)
    steps = len(waves(0, reference)["chromosome"])
    gradient = {"chromosome": 1.4 ** np.abs(np.linspace(-1, 1, steps))}
    done = CopyRun(place_karyotype("a", 6, reference, profile=gradient, snps=0), "--ploidy=1")
    assert [row.state for row in done.rows] == ["normal"]


def test_a_run_that_cannot_rule_out_a_whole_copy_does_not_say_normal():
    done = CopyRun(place_karyotype("a", 7, reference_of(long=20, short=0.8), depth=5))
    assert [row.state for row in done.rows] == ["normal", "uncertain"] and not done.cnvs


def test_a_real_haploid_on_its_own_genome_has_no_change_and_no_marker(molecules):
    genome = ("-r", GENOMES / "E.Coli/references/MG1655-K12.fasta.gz", "-eNt.BspQI")
    bnx = molecules / "ecoli/molecules.bnx"
    rescaf("call", "-m", bnx, *genome, "--ploidy=1", "--copy-number=c.bed", "--depth=d.bed")
    assert {row[4] for row in table(Path("d.bed").read_text())} == {"0"}
    (row,) = table(Path("c.bed").read_text())
    assert not changed(read_copy_rows("c.bed")) and int(row[13]) > 2_500_000
