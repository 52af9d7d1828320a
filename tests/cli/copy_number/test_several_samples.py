"""Gains and losses in families and tumours, and in parts of the genome."""

from pathlib import Path

from helpers.commands import bed, rescaf, run, write
from helpers.karyotype_runs import CopyRun, place_karyotype, reference_of
from judges.copy_number import changed, read_copy_rows
from simulators.karyotypes import Change

MALE = [Change("chrX", (1, 0)), Change("chrY", (1, 0))]
FEMALE = [Change("chrY", (0, 0))]


def genotypes(record):
    return [sample["GT"] for sample in record.samples]


def test_a_trisomy_is_new_and_an_inherited_loss_is_not():
    reference = reference_of(chr1=12, chr21=4, chrX=4, chrY=3)
    inherited = Change("chr1", (1, 0), 4_000_000, 6_000_000)
    bams = [
        place_karyotype(name, seed, reference, changes)
        for seed, (name, changes) in enumerate(
            {
                "child": [*MALE, inherited, Change("chr21", (2, 1))],
                "father": MALE,
                "mother": [*FEMALE, inherited],
            }.items()
        )
    ]
    write("genes.bed", bed("chr21 2000000 2100000 DYRK1A", "chr1 8000000 8100000 OTHER"))
    pedigree = write("p.ped", "f child father mother 1\nf father 0 0 1\nf mother 0 0 2\n")
    done = CopyRun(*bams, "--pedigree", pedigree, "--genes=genes.bed", "--report=r.html")
    loss, trisomy = done.cnvs
    assert genotypes(loss) == ["0/1", "0/0", "0/1"] and "DENOVO" not in loss.info
    assert genotypes(trisomy) == ["./1", "0/0", "0/0"]
    assert [sample["CN"] for sample in trisomy.samples] == ["3", "2", "2"]
    assert (trisomy.info["DENOVO_IN"], trisomy.info["GENES"]) == ("child", "DYRK1A")
    assert "1 new variant; in child, gain of chr21" in Path("r.html").read_text()
    assert run("bcftools", "view", "-Ob", "-ox.bcf", "x.vcf").stderr == ""
    assert "swapped" not in done.log

    write("p.ped", "f child father mother 2\n")
    assert "'child': it should be female" in CopyRun(*bams, "--pedigree=p.ped").log


def test_a_tumour_that_has_lost_its_y_is_compared_with_a_male():
    reference = reference_of(chr1=12, chr8=9, chrX=4, chrY=3)
    changes = [*MALE, Change("chrY", (0, 0)), Change("chr8", (1.6, 1))]
    bams = place_karyotype("tumour", 1, reference, changes), place_karyotype(
        "blood", 2, reference, MALE
    )
    done = CopyRun(*bams, "--normal=blood")
    assert [(one.contig, one.info["CHANGE"], one.info["SOMATIC_IN"]) for one in done.cnvs] == [
        ("chr8", "gain", "tumour"),
        ("chrY", "loss", "tumour"),
    ]
    assert not changed(read_copy_rows("c.bed", "blood"))

    whole = {name: Path(name).read_text() for name in ("c.bed", "d.bed", "loh.bed")}
    parts = []
    for part in (1, 2):
        parts += CopyRun(*bams, "--normal=blood", f"--part={part}/2").cnvs
        for name in whole:
            Path(name).rename(f"{part}.{name}")
    assert parts == done.cnvs
    for name, kind in zip(whole, ("copy-number", "depth", "loh")):
        assert rescaf("gather", "--table", kind, f"1.{name}", f"2.{name}").stdout == whole[name]


def test_a_change_is_excluded_only_if_most_of_it_is():
    bam = place_karyotype("a", 1, reference_of(chr1=10, chr2=4), [Change("chr2", (2, 1))])
    assert len(CopyRun(bam, "--exclude", write("e.bed", bed("chr2 0 500000"))).cnvs) == 1
    done = CopyRun(bam, "--exclude", write("e.bed", bed("chr2 0 3000000")))
    assert not done.cnvs and "\tExcluded\tIMPRECISE;SVTYPE=CNV" in done.vcf
