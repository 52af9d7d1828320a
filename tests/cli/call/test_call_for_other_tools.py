"""What other tools need of the SMAP and the VCF, and what `call` takes from other commands."""

import gzip
from pathlib import Path

import numpy as np
import pytest
from helpers.call_runs import Run, new_reference
from helpers.commands import rescaf, run, table, write
from judges.calls import read_calls
from simulators import drafts
from simulators import molecules as sim
from simulators import variants as samples
from simulators.variants import Variant


def records(text):
    rows = (row for row in table(text) if not row[0].startswith("#"))
    return [(row, dict(one.partition("=")[::2] for one in row[7].split(";"))) for row in rows]


def bionano_rows(path):
    lines = Path(path).read_text().splitlines()
    names = next(line for line in lines if line.startswith("#h ")).split()[1:]
    return [dict(zip(names, line.split("\t"))) for line in lines if not line.startswith("#")]


def span(row, on):
    return sorted(float(row[f"{on}{end}Pos"]) for end in ("Start", "End"))


def test_the_smap_agrees_with_itself_its_key_and_the_xmap():
    reference = dict(zip(("chr10", "chr2"), new_reference(2, 2_000_000).values()))
    variants = [
        Variant("DEL", "chr10", 300_000, 20_000),
        Variant("DEL", "chr10", 600_000, 1200, (0, 1)),
        Variant("INS", "chr10", 900_000, 15_000),
        Variant("DUP", "chr10", 1_200_000, 120_000),
        Variant("INV", "chr2", 400_000, 160_000),
        Variant("DUP-INV", "chr2", 900_000, 150_000),
        Variant("BND", "chr10", 1_700_000, mate=("chr2", 1_600_000)),
    ]
    done = Run(variants, "--smap=x.smap", reference=reference)
    done.assert_all_right()
    assert "'chr10' is 1. x_key.txt lists them" in done.log
    rescaf("place", "-mm.bnx", "-ss.bed", "-op.xmap", "--cmaps")
    assert Path("x_key.txt").read_text() == Path("p_key.txt").read_text()
    alignments = {row["XmapEntryID"]: row for row in bionano_rows("p.xmap")}
    rows = bionano_rows("x.smap")
    assert len(rows) == 9
    for row in rows:
        pair = [alignments[row[f"XmapID{side}"]] for side in "12"]
        for side, alignment in zip("12", pair):
            assert alignment["QryContigID"] == row["QryContigID"]
            assert alignment["RefContigID"] == row[f"RefcontigID{side}"]
        (start, end), (first, last) = span(row, "Qry"), span(row, "Ref")
        assert min(span(one, "Qry")[0] for one in pair) - 15_000 < start
        assert end < max(span(one, "Qry")[1] for one in pair) + 15_000
        if row["Type"] in ("deletion", "insertion"):
            change = end - start - (last - first)
            assert change == float(row["SVsize"]) * (1 if row["Type"] == "insertion" else -1)
        elif "inver" in row["Type"]:
            assert {one["Orientation"] for one in pair} == {"+", "-"}
    inversion = [row for row in rows if row["Type"] == "inversion_paired"]
    assert len({(row["QryContigID"], row["QryStartPos"]) for row in inversion}) == 2


@pytest.mark.parametrize(
    "key",
    [
        '"CompntId"\t"CompntName"\t"CompntLength"\n"10"\t"chr1 of a genome"\t"1200000"\n',
        '"CompntId" "CompntName"\n"1" 10 "chr1"\n',
        "compntid\tcompntname\n10\tchr1\n",
        'COMPNTID,COMPNTNAME,COMPNTLENGTH\r\n10,"chr1",1200000\r\n',
    ],
)
def test_a_key_as_spreadsheets_save_it_numbers_the_smap(key):
    flags = ("--smap=x.smap", "--key", write("x_key.txt", key))
    variants = [Variant("DEL", "chr1", 600_000, 9000, (0, 1))]
    Run(variants, *flags, reference=new_reference(1, 1_200_000), depths=(10, 10, 0))
    assert [row["RefcontigID1"] for row in bionano_rows("x.smap")] == ["10"]
    assert Path("x_key.txt").read_bytes() == key.encode()


@pytest.mark.parametrize("size", [35_000, 150_000])
@pytest.mark.parametrize("is_before", [False, True])
def test_an_inverted_duplication_is_its_two_junctions(size, is_before):
    start, end = 600_000, 600_000 + size
    variant = Variant("DUP-INV", "chr1", start, size, is_turned=is_before)
    # A short copy is recognised only by its sites.
    sites = [at for at in new_reference(1, 1_400_000)["chr1"] if not start < at < start + 35_000]
    sites += [start + at for at in (2000, 5500, 14_000, 18_500, 25_000, 33_000)]
    done = Run([variant], "--evidence=e.tsv", reference={"chr1": sorted(sites)})
    rows = records(done.vcf)
    assert [(info["SVTYPE"], info["EVENT"], row[9][:3]) for row, info in rows] == [
        ("BND", "DUP1", "0/1")
    ] * 4
    if is_before:
        expected = [("++", start), ("++", end), ("--", start), ("--", start)]
    else:
        expected = [("++", end), ("++", end), ("--", start), ("--", end)]
    found = sorted((info["STRANDS"], int(row[1])) for row, info in rows)
    assert found == [(strands, pytest.approx(at, abs=15_000)) for strands, at in expected]
    write("x.vcf", done.vcf)
    page = rescaf("report", "x.vcf", "--evidence=e.tsv", "--call=DUP1_fold_2").stdout
    assert page.count("<td>DUP1") == 1 and "<td>DUP1<td>DUP<td>" in page


@pytest.mark.parametrize("is_turned, strands", [(False, {"+-", "-+"}), (True, {"++", "--"})])
def test_survivor_reads_the_strands_of_breakends(is_turned, strands):
    swap = Variant("BND", "chr1", 700_000, mate=("chr2", 900_000), is_turned=is_turned)
    vcf = Run([swap], reference=new_reference(2, 1_500_000), depths=(15, 15, 0)).vcf
    assert "\n##reference=s.bed\n" in vcf
    for row, info in records(vcf):
        assert info["STRANDS"] == "-+"[row[4].startswith("N")] + "-+"["]" in row[4]]
    run(
        "SURVIVOR",
        "merge",
        write("list", write("a.vcf", vcf) + "\n"),
        1000,
        1,
        1,
        1,
        0,
        30,
        "all.vcf",
    )
    assert {info["STRANDS"] for _, info in records(Path("all.vcf").read_text())} == strands


def small_sample():
    reference = new_reference(1, 1_000_000)
    haplotypes = samples.diploid(1, reference, [Variant("DEL", "chr1", 500_000, 9000, (0, 1))])
    samples.write_bnx("m.bnx", 1, haplotypes, (10, 10))
    return reference["chr1"]


def test_a_percent_sign_in_a_name_stays_and_the_report_reads_it_either_way():
    sites = small_sample()
    write("s.bed", sim.as_sites({"50%GC": sites}))
    rescaf("call", "-mm.bnx", "-ss.bed", "-ox.vcf", "--copy-number=c.bed")
    assert run("bcftools", "query", "-f", "%CHROM", "x.vcf").stdout == "50%GC"
    write("old.vcf", Path("x.vcf").read_text().replace("50%GC", "50%25GC"))
    for vcf in ("x.vcf", "old.vcf"):
        assert "Nothing looks wrong" in rescaf("report", vcf, "--copy-number=c.bed").stdout
    write("s.bed", sim.as_sites({"a,b": sites, "a%2Cb": [5]}))
    assert "rename one" in rescaf("call", "-mm.bnx", "-ss.bed", status=1).stderr


@pytest.mark.parametrize("offset", [2**31, 2**32 + 2**30])
def test_an_end_beyond_32_bits_is_written_and_indexed(offset):
    write("s.bed", sim.as_sites({"chr1": [at + offset for at in small_sample()]}))
    done = rescaf("call", "-mm.bnx", "-ss.bed", "-ox.vcf.gz")
    (call,) = read_calls(gzip.decompress(Path("x.vcf.gz").read_bytes()).decode())
    assert int(call.info["END"]) == pytest.approx(offset + 509_000, abs=15_000)
    assert "END or SVLEN beyond 2^31" in done.stderr
    found = run("tabix", "x.vcf.gz", f"chr1:{offset}-{offset + 1_000_000}").stdout
    assert [row[2] for row in table(found)] == [call.name]


def test_a_circular_map_of_assemble_is_a_circle():
    sites = new_reference(1, 600_000)["chr1"]
    turns = {"1": np.concatenate([np.add(sites, 600_000.0 * number) for number in range(8)])}
    samples.write_bnx("m.bnx", 1, [turns], [4], chimeras=0)
    write("line.cmap", drafts.as_cmap([(sites, 600_000)]))
    write("r.cmap", "# Circular Maps:\t1\n" + Path("line.cmap").read_text())
    for name, junctions in (("line.cmap", 1), ("r.cmap", 0)):
        calls = read_calls(rescaf("call", "-mm.bnx", "-s", name, "--ploidy=1").stdout, False)
        assert sum(call.kind == "BND" for call in calls) == junctions
    placed = rescaf("place", "-mm.bnx", "-sr.cmap").stdout
    assert placed == rescaf("place", "-mm.bnx", "-sline.cmap", "--circular=1").stdout
    assert placed != rescaf("place", "-mm.bnx", "-sline.cmap").stdout
