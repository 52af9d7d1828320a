"""Several samples in one VCF, and what is new in a child."""

import random
import re
from pathlib import Path

import pytest
from helpers.commands import rescaf, run, shell, table, write
from helpers.joint_runs import PEDIGREE, REFERENCE, call, calls_by_variant, genotypes, person, place
from helpers.joint_runs import records
from judges.calls import read_calls
from simulators import molecules as sim
from simulators import people
from simulators.people import Run
from simulators.variants import Variant, write_bnx

PATERNAL = Variant("DEL", "chr1", 400_000, 5000)
MATERNAL = Variant("INV", "chr1", 1_200_000, 120_000)
OF_BOTH = Variant("INS", "chr1", 2_200_000, 1800)
NOT_PASSED_ON = Variant("DUP", "chr2", 500_000, 60_000)
NEW = [Variant("INS", "chr2", 1_400_000, 4000), Variant("DEL", "chr2", 2_200_000, 40_000)]
GENOTYPES = {
    PATERNAL: ["0/1", "1/1", "0/0"],
    MATERNAL: ["0/1", "0/0", "0/1"],
    OF_BOTH: ["1/1", "0/1", "0/1"],
    NOT_PASSED_ON: ["0/0", "0/0", "0/1"],
    **{one: ["0/1", "0/0", "0/0"] for one in NEW},
}
FATHER = person(1, [PATERNAL, OF_BOTH], [PATERNAL])
MOTHER = person(2, [MATERNAL, OF_BOTH], [NOT_PASSED_ON])
CHILD = FATHER[0].plus(NEW[:1]), MOTHER[0].plus(NEW[1:])
TRIO = ("child.bam", "father.bam", "mother.bam")


def place_trio(child=Run(60), father=Run(60)):
    place("child", CHILD, child)
    place("father", FATHER, father)
    place("mother", MOTHER)
    return [*TRIO, "--pedigree", write("trio.ped", PEDIGREE)]


def flagged(vcf):
    return {one for one, own in calls_by_variant(vcf, GENOTYPES).items() if "DENOVO" in own.info}


def test_a_trio_gets_its_genotypes_and_its_new_variants():
    tables = (
        "--copy-number=c.bed",
        "--depth=d.bed",
        "--loh=l.bed",
        "--support=s.tsv",
        "--evidence=e.tsv",
        "--report=r.html",
    )
    done = call(*place_trio(), "-ot.vcf.gz", *tables)
    vcf = run("bcftools", "view", "t.vcf.gz").stdout
    assert "\tFORMAT\tchild\tfather\tmother\n" in vcf
    calls = calls_by_variant(vcf, GENOTYPES)
    assert {one: genotypes(own) for one, own in calls.items()} == GENOTYPES
    assert flagged(vcf) == set(NEW)
    assert all(
        calls[one].info["DENOVO_IN"] == "child" and int(calls[one].info["DNQ"]) > 20 for one in NEW
    )
    assert "Mendelian errors in 2 of 6 variants" in done.stderr
    # So small a genome has too few markers, which is the only warning.
    assert done.stderr.count("warning") == done.stderr.count("cannot be judged") == 3

    query = "bcftools query -f '%AC %AN %NS %INFO/AF\\n'"
    counted = shell(f"bcftools +fill-tags t.vcf.gz -- -t AC,AN,NS,AF | {query}").stdout
    assert shell(f"{query} t.vcf.gz").stdout == counted
    assert {row[-1] for row in table(Path("c.bed").read_text())} == {"child", "father", "mother"}
    support = table(Path("s.tsv").read_text())
    for own in calls.values():
        for name, sample in zip(("child", "father", "mother"), own.samples):
            alleles = [row[2] for row in support if (row[0], row[4]) == (own.name, name)]
            assert sample["AD"] == f"{alleles.count('ref')},{alleles.count('alt')}"

    page = Path("r.html").read_text()
    assert "have 2 new variants" in page and "Nothing" not in page and "closer look" not in page
    assert set(re.findall("<samp>(DEL_|INS_|INV_|DUP_)([^<]*)", page)[:2]) == {
        (calls[one].name[:4], calls[one].name[4:]) for one in NEW
    }
    figures = page.split('aria-label="the molecules of a call"')[1:]
    assert len(figures) == 6
    assert all(
        f">{name}</tspan>" in one for one in figures for name in ("child", "father", "mother")
    )
    again = rescaf(
        "report",
        "t.vcf.gz",
        "--copy-number=c.bed",
        "--depth=d.bed",
        "--loh=l.bed",
        "--evidence=e.tsv",
    )
    assert again.stdout == page


def test_the_order_of_the_samples_and_the_threads_change_no_genotype():
    flags = place_trio()
    usual = records(call(*flags).stdout)
    turned = records(call(*TRIO[::-1], *flags[3:], "-t1").stdout)
    assert [row[:9] + row[:8:-1] for row in turned] == usual


def test_a_bias_in_the_childs_run_is_no_new_variant():
    biased = Run(80, sim.Errors(scale=1.05, stretch_sd=0.03), bias=50)
    poor = Run(60, sim.Errors(0.2, 2.5, 130, 0.03, 170, 0.97), (100_000, 180_000))
    calls = read_calls(call(*place_trio(biased, poor)).stdout)
    assert [one.kind for one in calls if "DENOVO" in one.info] == ["INS", "DEL"]


@pytest.mark.parametrize("depth", [0, 1.5])
def test_a_parent_with_too_few_molecules_has_no_genotype_and_makes_nothing_new(depth):
    flags = place_trio(father=Run(1.5))
    if depth == 0:
        shell("samtools view -Hb father.bam > x; mv x father.bam; rm father.bam.bai")
    done = call(*flags)
    calls = calls_by_variant(done.stdout, GENOTYPES)
    assert {(own.samples[1]["GT"], own.samples[1]["FT"]) for own in calls.values()} == {
        ("./.", "FewMolecules")
    }
    assert not flagged(done.stdout) and "'father': the depth is only" in done.stderr


def test_a_variant_in_some_of_a_parents_cells_is_not_hidden():
    flags = place_trio()
    mosaic = people.tumour_of(FATHER, {0.2: NEW[:1]})
    people.write_sample("father.bnx", 1, REFERENCE, mosaic, Run(100))
    rescaf("place", "-mfather.bnx", "-ss.bed", "-ofather.bam")
    vcf = call(*flags).stdout
    assert flagged(vcf) == set(NEW[1:])
    in_father = calls_by_variant(vcf, GENOTYPES)[NEW[0]].samples[1]
    assert in_father["GT"] == "0/1" and float(in_father["AF"]) == pytest.approx(0.2, abs=0.1)


def test_the_sex_in_the_pedigree_sets_the_ploidy_of_x_and_y():
    sites = sim.random_reference(5, 4, 2_000_000)
    reference = dict(zip(["chr1", "chr2", "chrX", "chrY"], sites.values()))
    inherited, on_x, on_y = (
        Variant("DEL", name, at, 8000)
        for name, at in (("chrX", 500_000), ("chrX", 1_400_000), ("chrY", 900_000))
    )
    write("s.bed", sim.as_sites(reference))
    for name, first, second, other in (
        ("child", [inherited, on_x], [on_y], "chrY"),
        ("father", [], [], "chrY"),
        ("mother", [inherited], [], "chrX"),
    ):
        haplotypes = [
            {
                contig: own
                for contig, own in people.sites_of(reference, chromosomes, 0, 0).items()
                if contig in kept
            }
            for chromosomes, kept in zip(
                person(1, first, second), (("chr1", "chr2", "chrX"), ("chr1", "chr2", other))
            )
        ]
        write_bnx(f"{name}.bnx", len(name), haplotypes, [30, 30])
        rescaf("place", f"-m{name}.bnx", "-ss.bed", f"-o{name}.bam")
    done = call(
        *TRIO, "--pedigree", write("p", "f child father mother 1 2\n"), "--copy-number=c.bed"
    )
    calls = calls_by_variant(done.stdout, [inherited, on_x, on_y])
    assert [genotypes(calls[one]) for one in (inherited, on_x, on_y)] == [
        ["1", "0", "0/1"],
        ["1", "0", "0/0"],
        ["1", "0", "."],
    ]
    assert {one for one, own in calls.items() if "DENOVO" in own.info} == {on_x, on_y}
    assert {row[8] for row in table(Path("c.bed").read_text())} == {"normal"}


def test_samples_that_are_not_related_as_the_pedigree_says_get_a_warning():
    rng, reference = random.Random(1), sim.random_reference(2, 2, 6_000_000)
    population = [
        Variant(rng.choice(["DEL", "INS"]), name, at, rng.randrange(3000, 9000))
        for name in reference
        for at in range(300_000, 5_800_000, 150_000)
    ]
    father, mother, stranger = (people.founder(rng, population) for _ in range(3))
    new = [Variant("DEL", "chr1", at, 5000) for at in range(375_000, 5_000_000, 450_000)]
    child = people.child_of(rng, father, mother, new)
    for name, own in {"c": child, "f": father, "m": mother, "s": stranger, "twin": father}.items():
        place(name, own, Run(30), reference)

    def problem(child, father, mother):
        pedigree = write("p", f"1 {child} {father} {mother} 0 0\n")
        bams = (f"{name}.bam" for name in (child, father, mother) if name != "0")
        log = call(*bams, "--pedigree", pedigree, "--report=r.html").stderr
        assert ("is not related" in log) == ("is not related" in Path("r.html").read_text())
        return "".join(re.findall("warning: .*(too many|one person)", log))

    assert problem("c", "f", "m") == problem("c", "0", "m") == ""
    assert problem("c", "s", "m") == problem("f", "c", "m") == "too many"
    assert problem("twin", "f", "m") == "one person"


@pytest.mark.parametrize(
    "text",
    [
        "#fam\tid\tdad\tmum\tsex\tstatus\r\n"
        "f\tchild\tfather\tmother\tother\t-9\r\nf\tfather\t0\t0\t1\t1\r\n",
        "\ufeffFID,IID,PAT,MAT,SEX\nf,mother,.,.,female\nf,child,father,mother,0\ng,absent,0,0,1\n",
    ],
)
def test_a_pedigree_is_read_as_users_save_it(text):
    place_trio()
    assert flagged(call(*TRIO, "--pedigree", write("p", text)).stdout) == set(NEW)


def test_pedigrees_and_options_that_do_not_fit_the_samples():
    for name in ("child", "father", "mother"):
        place(name, person(1), Run(3))
    for text, problem in [
        ("f a b c 1 1\n", "p: it names none of the samples ('child', 'father', 'mother')"),
        ("f child\n", "p:1: the row is too short"),
        (PEDIGREE * 2, "p:2: 'child' is on line 1 too"),
        (PEDIGREE + "f father 0 0 2 1\n", "p:1: 'father' is the father here, but female on line 2"),
        ("f child child mother 0 0\n", "must be three people"),
    ]:
        assert problem in call(*TRIO, "--pedigree", write("p", text), status=1).stderr
    assert "lack a parent of 'child'" in call(*TRIO[:2], "--pedigree", write("p", PEDIGREE)).stderr
    for flags, problem in [
        ([], "give BAMs"),
        (["child.bam", "child.bam"], "two samples are named 'child'"),
        ([*TRIO, "--sample=a"], "once for each sample"),
        ([*TRIO, "--normal=blood"], "the samples are 'child', 'father', 'mother'"),
        ([*TRIO, "--smap=x"], "one sample's own calls"),
        ([*TRIO, "--maps-are=consensus"], "have no genotypes"),
        (["child.bam", "-mfather.bnx"], "either one sample's molecules or BAMs"),
        (["child.bam", "--placements=x"], "placed already"),
    ]:
        assert problem in call(*flags, status=2).stderr


def test_samples_of_one_name_are_named_after_their_bams():
    place("molecules", person(1), Run(3))
    shell("cp molecules.bam a.bam; cp molecules.bam b.bam")
    done = call("a.bam", "b.bam")
    assert "\tFORMAT\ta\tb\n" in done.stdout and "named after their files" in done.stderr
    assert "\tFORMAT\tx y\t<z>\n" in call("a.bam", "b.bam", "--sample=x y", "--sample=<z>").stdout


def test_each_size_of_an_insertion_is_a_record_of_its_own():
    short, long = (Variant("INS", "chr1", 1_000_000, size) for size in (3000, 10_000))
    carriers = [
        person(1, [short]),
        person(2, [long], [long]),
        person(3, [short], [long]),
        person(4),
    ]
    bams = [place(f"s{number}", own) for number, own in enumerate(carriers)]
    calls = calls_by_variant(call(*bams).stdout, [short, long])
    assert genotypes(calls[short]) == ["0/1", "0/0", "./1", "0/0"]
    assert genotypes(calls[long]) == ["0/0", "1/1", "./1", "0/0"]
