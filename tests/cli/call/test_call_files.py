"""The files that `call` writes, as bcftools and SURVIVOR read them; and bad input."""

import random
from pathlib import Path

import pytest
from helpers.call_runs import new_reference
from helpers.commands import column, rescaf, run, shell, table, write
from judges.calls import read_calls
from simulators import molecules as sim
from simulators import variants as samples
from simulators.variants import Variant

VARIANTS = [
    Variant("DEL", "chr1", 250_000, 9000, (0, 1)),
    Variant("INV", "chr1", 500_000, 150_000),
    Variant("INS", "chr2", 200_000, 4000),
    Variant("DUP", "chr2", 400_000, 50_000),
    Variant("BND", "chr1", 900_000, mate=("chr2", 800_000)),
]
KINDS = {"DEL": 1, "INV": 1, "INS": 1, "DUP": 1, "BND": 4}
FILES = ("call", "-mm.bnx", "-rg.fa", "-eDLE-1")


def sequence_of(sites):
    """Soft-masked filler in which no site can arise."""
    filler = "".join(random.Random(1).choices("acg", k=1000)) * 1200
    plain = sim.as_sequence(sites, len(filler))
    for site in sites:
        filler = filler[:site] + plain[site : site + 6] + filler[site + 6 :]
    return filler


@pytest.fixture
def genome():
    reference = new_reference(2, 1_199_000)
    sequences = {name: sequence_of(sites) for name, sites in reference.items()}
    write("g.fa", "".join(f">{name}\n{bases}\n" for name, bases in sequences.items()))
    samples.write_bnx("m.bnx", 1, samples.diploid(1, reference, VARIANTS), (20, 20))
    return sequences


def test_three_forms_hold_the_same_for_any_threads_and_fit_the_reference(genome):
    plain = rescaf(*FILES, "-t1").stdout
    assert plain.startswith("##fileformat=VCFv4.2\n")
    kinds = shell(
        "bcftools query -f '%SVTYPE\n' -i 'FILTER=\"PASS\"' -", input=plain
    ).stdout.split()
    assert {kind: kinds.count(kind) for kind in kinds} == KINDS
    rows = [row for row in table(plain) if row[0] in genome]
    assert [row[3] for row in rows] == [genome[row[0]][int(row[1]) - 1].upper() for row in rows]
    for name in ("x.vcf.gz", "x.bcf"):
        rescaf(*FILES, "-t3", "-o", name)
        done = run("bcftools", "view", "-H", "-r", "chr2", name)
        assert (table(done.stdout), done.stderr) == ([row for row in rows if row[0] == "chr2"], "")


def test_survivor_merges_two_runs(genome):
    for name in "ab":
        rescaf(*FILES, f"-o{name}.vcf", f"--sample={name}")
    run("SURVIVOR", "merge", write("list", "a.vcf\nb.vcf\n"), 1000, 2, 1, 1, 0, 30, "merged.vcf")
    merged = [row[7] for row in table(Path("merged.vcf").read_text()) if row[0] in genome]
    kinds = {info.split("SVTYPE=")[1][:3] for info in merged}
    assert kinds == {"DEL", "INV", "INS", "DUP", "TRA"} and all("SUPP=2" in one for one in merged)


def test_smap_support_and_placements(genome):
    more = ("--smap=x.smap", "--support=x.tsv", "--placements=x.paf")
    calls = read_calls(rescaf(*FILES, *more).stdout)
    assert Path("x.paf").read_text() == rescaf("place", *FILES[1:], "--format=paf").stdout
    support = table(Path("x.tsv").read_text())[1:]
    for call in calls:
        alleles = [row[2] for row in support if row[0] == call.name.split("_")[0]]
        assert f"{alleles.count('ref')},{alleles.count('alt')}" == call.sample["AD"]
    _, names, _, *cells = table(Path("x.smap").read_text().replace("#h ", ""))
    rows = [dict(zip(names, row, strict=True)) for row in cells]
    assert sorted(row["Type"][:9] for row in rows) == [
        "deletion", "duplicati", "insertion", "inversion", "inversion", "transloca", "transloca",
    ]  # fmt: skip
    (lost,) = (row for row in rows if row["Type"] == "deletion")
    assert float(lost["RefStartPos"]) < 250_000 < 259_000 < float(lost["RefEndPos"])
    lengths = (float(lost[f"{on}EndPos"]) - float(lost[f"{on}StartPos"]) for on in ("Ref", "Qry"))
    assert next(lengths) - next(lengths) == pytest.approx(9000, rel=0.25)
    assert lost["Zygosity"] == "homozygous"
    sites = column(rescaf("digest", "g.fa", "-eDLE-1").stdout, 2)
    assert int(sites[int(lost["RefStartIdx"]) - 1]) + 1 == float(lost["RefStartPos"])


def test_a_gap_of_the_wrong_size_does_not_pass(genome):
    first = genome["chr1"]
    write(
        "g.fa", f">chr1\n{first[:252_000]}{'N' * 5000}{first[257_000:]}\n>chr2\n{genome['chr2']}\n"
    )
    assert read_calls(rescaf(*FILES).stdout, False)[0].filters == "RefGap"


def test_odd_names_stay_text(genome):
    write("g.fa", f'>a,b="c"\n{genome["chr1"]}\n>[x]<y>\n{genome["chr2"]}\n')
    done = rescaf(*FILES, "--sample=one <two>", "-ox.bcf")
    assert "a VCF cannot hold the names of 2 contigs" in done.stderr
    assert run("bcftools", "query", "-l", "x.bcf").stdout == "one <two>\n"
    contigs = run("bcftools", "query", "-f", "%CHROM\n", "x.bcf").stdout.split()
    assert set(contigs) == {"a%2Cb=%22c%22", "%5Bx%5D%3Cy%3E"}


def test_the_wrong_reference_gives_a_warning_and_a_valid_empty_file(genome):
    other = write("s.bed", sim.as_sites(sim.random_reference(99, 1, 5_000_000)))
    write("few.bnx", "".join(Path("m.bnx").read_text().splitlines(True)[:82]))
    done = rescaf("call", "-mfew.bnx", "-s", other, "-ox.vcf.gz", "--copy-number=c.bed")
    assert "wrong reference" in done.stderr and "most variants cannot be found" in done.stderr
    assert run("bcftools", "view", "-H", "-r", "chr1", "x.vcf.gz").stdout == ""


@pytest.mark.parametrize(
    "flag, status, words",
    [
        ("--ploidy=two", 2, "--ploidy needs a number"),
        ("--ploidy=0", 2, "--ploidy needs a number"),
        ("--ploidy=chrX=1", 2, "--ploidy names 'chrX', which g.fa lacks"),
        ("--sample=a\tb", 2, "--sample cannot hold a tab"),
        ("--exclude=other.bed", 1, "other.bed: g.fa has none of its contigs"),
        ("--exclude=bad.bed", 1, "bad.bed:2"),
        ("--smap=m.bnx", 2, "m.bnx"),
    ],
)
def test_bad_settings_leave_no_output(flag, status, words):
    write("g.fa", ">chr1\nAACTTAAGAA\n")
    write("m.bnx", sim.as_bnx([sim.Molecule("1", [1, 2, 3, 4], 5)]))
    write("other.bed", "scaffold9\t1\t2\n")
    write("bad.bed", "chr1\t1\t2\nchr1\tx\t2\n")
    assert words in rescaf(*FILES, "-ox.vcf", flag, status=status).stderr
    assert not Path("x.vcf").exists()
