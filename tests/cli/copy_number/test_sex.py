"""Sex chromosomes, pseudoautosomal regions and the ploidy file."""

import re
from pathlib import Path

import pytest
from helpers.commands import bed, rescaf, write
from helpers.karyotype_runs import CopyRun, place_karyotype, reference_of
from simulators import molecules as sim
from simulators.karyotypes import Change
from simulators.variants import Variant

GRCH38_X = 156_040_895
PAR_END = 2_781_479
X_DELETION = Variant("DEL", "chrX", 4_000_000, 12_000)


def complement(x, y):
    return [Change("chrX", (min(x, 1), max(x - 1, 0))), Change("chrY", (y, 0))]


@pytest.mark.parametrize(
    "x, y, name, changes, genotype",
    [
        (2, 0, "XX", [], "0/1"),
        (1, 1, "XY", [], "1"),
        (1, 0, "X", [("chrX", "loss")], "1"),
        (2, 1, "XXY", [("chrX", "gain")], "0/1"),
        (3, 0, "XXX", [("chrX", "gain")], "0/0/1"),
        (1, 2, "XYY", [("chrY", "gain")], "1"),
        (1, 0.4, "XY", [("chrY", "mosaic_loss")], "1"),
    ],
)
def test_the_sex_chromosomes_are_stated_and_not_absorbed(x, y, name, changes, genotype):
    reference = reference_of(chr1=10, chrX=6, chrY=4)
    bam = place_karyotype("a", 1, reference, complement(x, y), variants=[X_DELETION])
    done = CopyRun(bam, "--report=r.html")
    assert f"##rescafSex={name} sample=a\n" in done.vcf and done.states() == changes
    assert f"sex chromosomes are {name}" in done.log
    assert f"The sex chromosomes are {name}." in Path("r.html").read_text()
    assert [one.sample["GT"] for one in done.records if one.kind == "DEL"] == [genotype]


def test_named_sex_chromosomes_are_not_inferred():
    bam = place_karyotype("a", 1, reference_of(chr1=10, chrX=5), complement(1, 0))
    inferred = CopyRun(bam)
    assert "##rescafSex=X? " in inferred.vcf and not inferred.changes
    named = CopyRun(bam, "--ploidy=X=2")
    assert "rescafSex" not in named.vcf and named.states() == [("chrX", "loss")]


def test_an_isochromosome_is_no_third_x():
    changes = [Change("chrX", (1, 2)), Change("chrX", (1, 0), 0, 3_200_000), Change("chrY", (0, 0))]
    done = CopyRun(place_karyotype("a", 3, reference_of(chr1=10, chrX=8, chrY=3), changes))
    assert "##rescafSex=XX " in done.vcf and done.states() == [("chrX", "loss"), ("chrX", "gain")]
    assert re.search(r"mean copy number of (1\.9|2\.0)", done.log)


def test_a_roman_numeral_is_no_sex_chromosome():
    done = CopyRun(place_karyotype("a", 1, reference_of(chrIX=8, chrX=4), complement(1, 0)))
    assert "rescafSex" not in done.vcf and done.states() == [("chrX", "loss")]


def male_with_deletion_in_par(name, reference):
    changes = [Change(name, (1, 0), PAR_END), Change(name, (1, 0), 1_000_000, 1_700_000)]
    return place_karyotype("a", 2, reference, changes, depth=80)


def assert_only_that_deletion(done, name):
    (row,) = done.changes
    assert (row.state, row.ploidy) == ("loss", 2) and row.shares_half_with(name, 1e6, 1.7e6)
    assert [(row.start, row.ploidy) for row in done.rows if row.ploidy == 1] == [(PAR_END, 1)]


@pytest.mark.parametrize("name", ["chrX", "23"])
def test_the_pseudoautosomal_region_of_a_human_is_recognised(name):
    reference = reference_of(**{"chr1": 8, name: 7})
    reference[name].append(GRCH38_X - 15_000)
    bam = male_with_deletion_in_par(name, reference)
    assert_only_that_deletion(CopyRun(bam), name)
    assert_only_that_deletion(CopyRun(bam, f"--ploidy={name}=1"), name)


def test_a_ploidy_file_as_people_write_it():
    bam = male_with_deletion_in_par("chrX", reference_of(chr1=8, chrX=7))
    for text in (
        bed(f"chrX 0 {PAR_END} 2"),
        bed(f"X {PAR_END} 7000000 1", f"X 0 {PAR_END} 2", "Y 0 5 1"),
        bed(f"chrX 0 {PAR_END} PAR1 2", f"chrX {PAR_END} 9000000 rest 1"),
        f"\ufeffchrom,start,end,copies\r\nchrX,0,{PAR_END},2.0\r\nchrX,9,99,2\r\n",
    ):
        assert_only_that_deletion(CopyRun(bam, "--ploidy", write("p, q.bed", text)), "chrX")


@pytest.mark.parametrize(
    "option, text, message",
    [
        ("--ploidy", bed("chr1 0 9 2", "chr1 5 20 1"), "p.bed:2: the row overlaps p.bed:1"),
        ("--ploidy", bed("chr1 0 9 1.5"), "p.bed:1: '1.5' is no number of copies"),
        ("--ploidy", bed("chr1 0 9"), "p.bed:1: the row is too short"),
        ("--ploidy", bed("chr1 9 0 1"), "p.bed:1: the row does not end after its start"),
        ("--ploidy", bed("chr1 0 9 1", "chr1 x 9 1"), "p.bed:2: 'x' is"),
        ("--ploidy", bed("other 0 9 1"), "has none of its contigs"),
        ("--ploidy", "", "p.bed: it has no rows"),
        ("--cytobands", bed("chr1 0 9 gene"), "has no band"),
        ("--cytobands", bed("chr2 0 9 p11"), "has none of its contigs"),
    ],
)
def test_bad_files_are_refused(option, text, message):
    reference = reference_of(chr1=1)
    write("s.bed", sim.as_sites(reference))
    write("m.bnx", sim.as_bnx(sim.simulate(1, reference, [200_000] * 20)))
    done = rescaf("call", "-mm.bnx", "-ss.bed", option, write("p.bed", text), "-ox.vcf", status=1)
    assert message in done.stderr and not Path("x.vcf").exists()


def test_a_pseudoautosomal_region_that_y_has_too_is_left_out_with_a_warning():
    reference = reference_of(chr1=8, chrX=6, chrY=6)
    reference["chrY"] = [at for at in reference["chrX"] if at < PAR_END] + [
        at for at in reference["chrY"] if at >= PAR_END
    ]
    reference["chrX"].append(GRCH38_X - 15_000)
    reference["chrY"].append(57_227_415 - 15_000)
    done = CopyRun(place_karyotype("a", 3, reference, complement(1, 1)))
    assert "##rescafSex=XY " in done.vcf and "on both X and Y" in done.log
    assert [(row.contig, row.start, row.state) for row in done.rows[1:]] == [
        ("chrX", PAR_END, "normal"),
        ("chrY", 0, "normal"),
    ]
