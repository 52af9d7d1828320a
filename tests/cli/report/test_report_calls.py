"""The report on `call`: its counts, its figures, and its verdict on runs that failed."""

import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from helpers.call_runs import new_reference
from helpers.commands import IS_SANITIZED, rescaf, shell, table, write
from helpers.report_pages import HOSTILE, marks, rows_of, titles
from simulators import molecules as sim
from simulators import variants as samples
from simulators.variants import Variant

REFERENCE = new_reference(2, 1_500_000)
DELETION = Variant("DEL", "chr1", 300_000, 9000)
VARIANTS = [
    DELETION,
    Variant("INV", "chr1", 600_000, 150_000),
    Variant("INS", "chr2", 300_000, 4000, (0, 1)),
    Variant("BND", "chr1", 1_100_000, mate=("chr2", 900_000)),
]
TABLES = ("--copy-number=c.bed", "--depth=d.bed", "--loh=l.bed", "--evidence=e.tsv")


def call(*flags, variants=VARIANTS, depths=(18, 18), sites=REFERENCE, **settings):
    samples.write_bnx("m.bnx", 1, samples.diploid(1, REFERENCE, variants, 0), depths, **settings)
    write("s.bed", sim.as_sites(sites))
    rescaf("call", "-mm.bnx", "-ss.bed", "-ox.vcf", *TABLES, "--report=x.html", *flags)
    return Path("x.html").read_text()


def test_the_page_counts_lists_and_draws_what_was_planted():
    page = call()
    assert "Nothing looks wrong" in page
    overview, *rows = rows_of(page)
    assert overview[3:9] == ["5", "1", "1", "0", "1", "2"]
    sizes = {row[0]: row[1:].index(max(row[1:], key=str.isdigit)) for row in rows[:5]}
    assert (sizes["DEL"], sizes["INS"], sizes["INV"], sizes["BND"]) == (1, 1, 3, 5)
    assert [row[1] for row in rows[5:10]] == ["BND", "BND", "INV", "DEL", "INS"]
    assert page.count('aria-label="the molecules of a call"') == 5
    assert (
        page.split('aria-label="junctions between')[1].split("</svg>")[0].count("<title>BND") == 2
    )

    assert rescaf("report", "x.vcf", *TABLES, "--multiqc=q").stdout == page
    assert json.loads(Path("q").read_text())["data"]["x"]["breakends"] == 2
    rescaf("call", "-mm.bnx", "-ss.bed", "-ox.bcf")
    assert rescaf("report", "x.bcf", *TABLES).stdout == page
    assert "No verdict" in rescaf("report", "x.vcf").stdout
    write("cut.bcf", Path("x.bcf").read_bytes()[:-40])
    assert "cut.bcf" in rescaf("report", "cut.bcf", status=1).stderr


def test_the_molecules_of_each_allele_follow_its_true_sites():
    call()
    rows = [row for row in table(Path("e.tsv").read_text()) if row[0] == "DEL1"]
    sites = np.array(REFERENCE["chr1"])
    beyond = {"ref": sites, "alt": sites[sites > DELETION.end] - DELETION.size}

    def share_on(kind, allele):
        lists = (row[6].split(",") for row in rows if row[2] == kind)
        labels = [int(at) for own in lists for at in own if 0 < int(at) - DELETION.start < 40_000]
        return np.mean([np.abs(beyond[allele] - at).min() < 900 for at in labels])

    assert min(share_on(kind, kind) for kind in beyond) > 0.75
    assert max(share_on("ref", "alt"), share_on("alt", "ref")) < 0.5

    rescaf("report", "x.vcf", *TABLES, "--call=DEL1", "-ox.svg")
    figure = ElementTree.parse("x.svg")
    assert titles(figure) == [row[3] for row in rows if row[2] in beyond]
    alt_labels = sum(row[6].count(",") + 1 for row in rows if row[2] == "alt")
    assert marks(figure, stroke="#d55e00", **{"stroke-width": "2"}) == alt_labels
    rescaf("report", "x.vcf", *TABLES, "--region=chr1:290000-320000", "-oregion.svg")
    assert Path("region.svg").read_text() == Path("x.svg").read_text()

    write("other.tsv", Path("e.tsv").read_text().replace("DEL1\tchr1", "DEL1\tchr2"))
    for flags, status, message in [
        ("x.vcf --evidence=e.tsv --call=DEL99", 1, "DEL99"),
        ("x.vcf --call=DEL1", 2, "--evidence"),
        ("x.vcf --evidence=other.tsv", 1, "of the same run"),
        ("x.vcf --evidence e.tsv e.tsv", 2, "once for each VCF"),
        ("x.vcf --copy-number=s.bed", 1, "s.bed:1"),
        ("e.tsv", 1, "as --evidence"),
    ]:
        assert message in rescaf("report", *flags.split(), status=status).stderr


MANY = [
    Variant(("INS", "DEL")[number % 2], name, at, 5000, (0, 1))
    for name in REFERENCE
    for number, at in enumerate(range(50_000, 1_450_000, 80_000))
]


@pytest.mark.parametrize(
    "settings, advice",
    [
        ({"depths": (3, 3)}, "The depth is only"),
        ({"depths": (2, 2), "sites": sim.random_reference(5, 2, 1_500_000)}, "Few molecules fit"),
        ({"errors": sim.Errors(missed=0.33), "depths": (14, 14)}, "The labelling is poor"),
        ({"lengths": (30_000, 55_000)}, "Too few span a variant"),
        (
            {"sites": {**REFERENCE, "copy1": REFERENCE["chr1"], "copy2": REFERENCE["chr2"]}},
            "both haplotypes",
        ),
        ({"sites": {"chr1": REFERENCE["chr1"]}}, "Check for foreign DNA"),
        ({"sites": new_reference(4, 1_500_000), "depths": (25, 25)}, "Only 50% of the reference"),
        ({"variants": MANY}, "calls per Mb"),
        ({"variants": [Variant("DEL", "chr2", 200_000, 1_000_000)]}, "differs from the ploidy"),
    ],
    ids=[
        "thin",
        "wrong reference",
        "poor",
        "short",
        "copies",
        "foreign",
        "a part",
        "another species",
        "aneuploid",
    ],
)
@pytest.mark.skipif(IS_SANITIZED, reason="slow, and the verdict only compares numbers")
def test_a_run_that_failed_needs_a_closer_look(settings, advice):
    page = call(**settings)
    assert "needs a closer look" in page and advice in page


@pytest.mark.skipif(IS_SANITIZED, reason="slow, and the verdict only compares numbers")
@pytest.mark.parametrize(
    "depths, ploidy, is_odd", [((20, 20), 2, False), ((20, 20), 1, True), ((15, 65), 2, True)]
)
def test_calls_that_fit_no_genotype_point_to_a_mixture_or_the_ploidy(depths, ploidy, is_odd):
    on_one = [Variant(one.kind, one.contig, one.start, one.size, (0,)) for one in MANY]
    page = call(f"--ploidy={ploidy}", variants=on_one, depths=depths)
    assert ("fit no genotype" in page) == is_odd


def test_a_merged_vcf_does_not_lend_one_samples_verdict_to_another():
    for name, depth in (("thin", 3), ("deep", 14)):
        page = call(f"--sample={name}", depths=(depth, depth))
        shell(f"bcftools view x.vcf -Oz -o {name}.vcf.gz; bcftools index {name}.vcf.gz")
    assert "Nothing looks wrong" in page
    shell("bcftools merge deep.vcf.gz thin.vcf.gz -o both.vcf")
    shell("bcftools view -s thin both.vcf -o thin.vcf")
    both, thin = (
        rescaf("report", name, "--copy-number=c.bed").stdout for name in ("both.vcf", "thin.vcf")
    )
    assert "No verdict" in both and "several samples" in both and "Nothing looks wrong" not in thin


def test_raw_molecules_that_are_taken_for_maps_need_a_closer_look():
    assert "give --maps-are molecules" in call("--maps-are=consensus", depths=(7, 7))


def test_another_callers_vcf_is_shown_but_not_judged_and_stays_text():
    header = "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n"
    rows = [
        f"{HOSTILE}\t5\t{HOSTILE}\tN\t<DEL>\t{HOSTILE}\t.\tSVTYPE=DEL;END=2005\n",
        f"a\t9\t{HOSTILE}\tN\tN[{HOSTILE}:7[\t.\tPASS\tSVTYPE=BND\n",
        f"a\t9\t.\tN\t<X>\t.\t{HOSTILE}\tSVTYPE=<b>\n",
        "a\t9\t.\tA\tC\t.\t.\t.\n",
    ]
    page = rescaf("report", write("x.vcf", header + "".join(rows))).stdout
    assert "No verdict" in page and "<script" not in page and "<td><b>" not in page
    assert rows_of(page)[0][3:10] == ["2", "1", "0", "0", "0", "1", "1"]
    many = "".join(f"a\t{at}\tb{at}\tN\tN[b:{at}[\t.\t.\tSVTYPE=BND\n" for at in range(1, 20_000))
    write("many.vcf", header + many)
    assert len(rescaf("report", *["many.vcf"] * 12, "--name", *range(12)).stdout) < 1e6


@pytest.mark.parametrize(
    "header, info, sample",
    [
        ("", "HGVS=c.1A>G;p.(M1V),c.2T>C;", "GT\t0/1"),
        ("", "MOSAIC_DB_AF=0.1;", "GT\t0/1"),
        ('##INFO=<ID=END,Description="open>\n##foo\n# note\n', "", "GT\t0/1"),
        ("", "", "GT\t0/1:5,6"),
        ("", "", "a,b:GT:AD\t3:0/1"),
    ],
    ids=["hgvs", "longer_key", "broken_header", "more_values", "odd_keys"],
)
def test_records_as_other_tools_write_them_are_shown(header, info, sample):
    columns = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\n"
    row = f"c\t100\td\tN\t<DEL>\t9\tPASS\t{info}SVTYPE=DEL;END=5100\t{sample}\n"
    write("x.vcf", "##fileformat=VCFv4.2\n" + header + columns + row)
    (listed,) = (row for row in rows_of(rescaf("report", "x.vcf").stdout) if row[0] == "d")
    assert listed[1] == "DEL" and "0/1" in listed
