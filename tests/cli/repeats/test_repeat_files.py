"""The inputs and outputs of `repeats`, on the example, whose changes are in planted.tsv."""

import gzip
import os
import shutil
from pathlib import Path

import pytest
from helpers.commands import EXAMPLE, bed, rescaf, run, table, write
from judges.repeats import read_alleles, sized, write_sample
from simulators import molecules as sim
from simulators.repeats import D4Z4_UNIT, Array, sample_with, subtelomeres

OPTICAL = EXAMPLE / "optical"
GENOME = ("-r", OPTICAL / "genome.fa.gz", "-eDLE-1")
LOCI = ("--loci", OPTICAL / "loci.bed")
EXPANSION = "chr2 499970 500030 expansion 3"


@pytest.fixture(scope="module")
def bams(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bams")
    for name in ("sample", "father"):
        rescaf("place", "-m", OPTICAL / f"{name}.bnx.gz", *GENOME, "-o", folder / f"{name}.bam")
    return folder / "sample.bam", folder / "father.bam"


def on_loci(bams, text, *flags, **options):
    return rescaf("repeats", bams[0], *GENOME, "--loci", write("l.bed", text), *flags, **options)


def test_molecules_and_their_bam_give_the_same_with_any_threads(bams):
    def outputs(*flags, **options):
        text = rescaf("repeats", *GENOME, *LOCI, "--support=m.tsv", *flags, **options).stdout
        return text, Path("m.tsv").read_text()

    raw = outputs("-m", OPTICAL / "sample.bnx.gz", "-t1")
    assert raw == outputs("-m", bams[0], "-t3")
    assert raw == outputs(shutil.copy(bams[0], "unindexed.bam"))
    found = read_alleles(raw[0])
    for name, changes in (
        ("array", (-18_000, 0)),
        ("unchanged", (0, 0)),
        ("expansion", (3000,) * 2),
    ):
        assert all(
            one.is_within(change, 700) for one, change in zip(found[name], changes, strict=True)
        )


def test_only_the_regions_of_a_bam_are_read():
    """A damaged block far from the locus and from the sampled tiles goes unnoticed."""
    arrays = [Array("L", "chr1", 40_000_000, 3, 8, (1000,))]
    background = sim.random_reference(1, 1, 80_000_000, spacing=9000)
    reference, haplotypes = sample_with(1, background, arrays)
    sites = haplotypes[0]["chr1"]
    near = {"start": sites[sites < 3_000_000], "locus": sites[abs(sites - 4e7) < 5e5] - 3.95e7}
    files = write_sample(1, reference, [near], arrays, depths=[30])
    rescaf("place", *files[:2], "-om.bam")
    whole = rescaf("repeats", "m.bam", *files[1:]).stdout
    assert read_alleles(whole)["L"][0].is_within(2976, 700)
    times = os.stat("m.bam")
    with open("m.bam", "r+b") as file:
        file.seek(times.st_size // 4)
        file.write(bytes(100))
    os.utime("m.bam", ns=(times.st_atime_ns, times.st_mtime_ns))
    assert rescaf("repeats", "m.bam", *files[1:]).stdout == whole
    rescaf("call", "m.bam", files[1], status=1)


def test_the_vcf_follows_the_convention_for_tandem_repeats(bams):
    text = rescaf("repeats", *bams, *GENOME, *LOCI, "--vcf=r.vcf.gz").stdout
    assert gzip.decompress(Path("r.vcf.gz").read_bytes()).startswith(b"##fileformat=VCFv4.4\n")
    fields = "%ID %POS %REF %ALT %SVLEN %RUL %RN %RB %RUC %CIRB[ %GT]\n".replace(" ", "\t")
    done = run("bcftools", "query", "-r", "chr1,chr2", "-f", fields, "r.vcf.gz")
    assert not done.stderr
    array, unchanged, expansion = table(done.stdout)
    assert array[:7] == ["array", "400000", "A", "<CNV:TR>", "27000", "3000", "1"]
    assert abs(int(array[7]) - 9000) < 700 and round(float(array[8])) == 3
    assert sorted(array[10].split("/")) == ["0", "1"] and array[11] == "0/0"
    assert unchanged[3] == "." and unchanged[10:] == ["0/0", "0/0"]
    assert expansion[3] == "<CNV:TR>,<CNV:TR>" and expansion[10:] == ["1/1", "0/2"]
    first = read_alleles(text)["expansion"][0]
    low, high = map(int, expansion[9].split(",")[:2])
    assert low == pytest.approx(first.change_low - first.change, abs=1) and low < 0 < high
    assert "pass the table" in rescaf("report", "r.vcf.gz", status=1).stderr


def test_a_lower_bound_has_no_upper_end_in_a_bcf():
    arrays = [Array("L", "chr1", 700_000, 3300, 8, (8, 300))]
    files = write_sample(1, *sample_with(1, sim.random_reference(1, 1, 1_400_000), arrays), arrays)
    rescaf("repeats", *files, "--vcf=r.bcf", "--report=r.html")
    found = run("bcftools", "query", "-f", "%CIRB %CIRUC [%GT %ST]", "r.bcf").stdout
    assert found == "0,. 0,. 0/1 sized,at_least"
    assert "≥ +" in Path("r.html").read_text()


def test_each_locus_gets_a_row_that_says_why(bams):
    rows = bed(EXPANSION, "chr9 5 50 absent 3", "chr1 9000000 9000050 far 3", "chr1 0 10 tip 3")
    done = on_loci(bams, rows, "--ploidy=chr2=0", "--vcf=r.vcf")
    statuses = {
        name: [one.status for one in own] for name, own in read_alleles(done.stdout).items()
    }
    assert statuses == {
        "expansion": ["no_copies"],
        "absent": ["outside_reference"] * 2,
        "far": ["outside_reference"] * 2,
        "tip": ["no_sites"] * 2,
    }
    assert "l.bed:2: the locus 'absent' lies outside" in done.stderr
    assert "the end of 'chr1' is at 2,000,000" in done.stderr
    assert "no_sites at 'tip': the reference has no site within 100 kb" in done.stderr
    filters = run("bcftools", "query", "-f", "%ID %FILTER\n", "r.vcf").stdout
    assert filters == "tip Unsized\nexpansion Unsized\n"


@pytest.mark.parametrize(
    "text",
    [
        "2\t499970\t500030\texpansion\tCAG\t+\n",
        "chr2\t499970\t500030\tID=expansion;MOTIFS=CAG,CCG;STRUC=(CAG)n\n",
        "\ufeffchrom,start,end,name,unit\r\nchr2,499970,500030,expansion,3\r\n",
    ],
)
def test_loci_as_users_write_them(bams, text):
    own, plain = (table(on_loci(bams, rows).stdout) for rows in (text, bed(EXPANSION)))
    assert [row[:16] + row[17:] for row in own] == [row[:16] + row[17:] for row in plain]


@pytest.mark.parametrize(
    "rows, told",
    [
        (["chr2 5 50 a"], "l.bed:1: the row has no unit"),
        (["chr2 5 50 a 0"], "l.bed:1: '0' is no unit"),
        (["chr2 5 50 a 3.3"], "'3.3' is no unit"),
        (["chr2 5 50 a 3.3kb"], "'3.3kb' is no unit"),
        (["chr2 50 5 a 3"], "does not end after its start"),
        (["chr2 5 50 a 3", "chr1 5 50 a 3"], "l.bed:2: line 1 has the name 'a' too"),
        (["chr2 5 50 a 3 flanks=qA"], "a flank needs a name, a contig and a start"),
        (["chrZ 5 50 a 3"], "the locus 'a' is on 'chrZ'"),
        ([], "it has no rows"),
    ],
)
def test_bad_loci_are_refused(bams, rows, told):
    assert told in on_loci(bams, bed(*rows), "-or.tsv", status=1).stderr
    assert not Path("r.tsv").exists()


def test_an_output_that_is_an_input_is_refused(bams):
    on_loci(bams, bed(EXPANSION), "-ol.bed", status=2)
    on_loci(bams, bed(EXPANSION), "--support", bams[0], status=2)
    assert Path("l.bed").read_text() == bed(EXPANSION)


def test_the_catalogue_is_refused_on_another_assembly(bams):
    told = rescaf("repeats", bams[0], *GENOME, "--loci=GRCh38", status=1).stderr
    assert "does not have the length that it has in GRCh38" in told


def test_the_catalogue_sizes_d4z4_on_the_layout_of_grch38():
    """Both arrays are at Kivvi's coordinates, with the gaps and second ends that GRCh38 has."""
    ends = {"chr1": [(5, "A"), (21, "B")], "chr2": [(9, "A"), (16, "A")]}
    reference, haplotypes, arrays = subtelomeres(4, ends, reference_ends="BA")
    a_end = [site - arrays[1].end for site in reference["chr2"] if site > arrays[1].end]
    moved = {}
    for name, array, start, end, second_end in (
        ("4", arrays[0], 190_065_229, 190_093_263, 190_175_903),
        ("10", arrays[1], 133_664_430, 133_685_491, 133_761_980),
    ):
        own = reference[array.contig]
        before = [site - array.start + start for site in own if site < array.start]
        after = [site - array.end + end for site in own if site > array.end]
        moved[name] = before + after[: 6 if name == "4" else 1] + [second_end + at for at in a_end]
    # The simulated arrays have only whole units, and the real ones 1,470 bp more.
    for haplotype in haplotypes:
        for sites in haplotype.values():
            sites[sites > arrays[0].start] += 1470
    found = sized(*write_sample(4, moved, haplotypes, [])[:2], "--loci=GRCh38")
    for name, contig in (("D4Z4_4q", "chr1"), ("D4Z4_10q", "chr2")):
        own = [(round(allele.units), allele.flank) for allele in found[name]]
        assert own == [(units, f"q{end}") for units, end in ends[contig]]
        assert found[name][0].unit == D4Z4_UNIT
    assert {"FMR1", "DMPK", "CNBP", "C9orf72", "RFC1"} < found.keys()
    assert found["RFC1"][0].status == "no_sites"


def test_the_page_draws_each_locus_and_keeps_names_as_text(bams):
    rows = bed(EXPANSION.replace("expansion", "<b>x&y"), "chr1 400000 427000 array 3000")
    on_loci(bams, rows, "-or.tsv", "--support=m.tsv.gz", "--report=own.html")
    rescaf("report", "r.tsv", "--support=m.tsv.gz", "-opage.html", "--multiqc=r_mqc.json")
    page = Path("page.html").read_text()
    assert page == Path("own.html").read_text()
    assert page.count("<svg") == 4 and "<b>x" not in page and "&#60;b&#62;x&#38;y" in page
    assert "<svg" not in rescaf("report", "r.tsv").stdout
    assert "--support" in rescaf("report", "m.tsv.gz", status=1).stderr
    on_loci(bams, bed(EXPANSION), "--support=other.tsv")
    assert "lacks this locus" in rescaf("report", "r.tsv", "--support=other.tsv", status=1).stderr
