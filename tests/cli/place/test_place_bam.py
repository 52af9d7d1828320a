"""`place -o x.bam`, as other tools and `call` read it."""

import gzip
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from helpers.commands import EXAMPLE, rescaf, run, shell, table, write
from helpers.joint_runs import REFERENCE, call, person, place, records
from simulators import molecules as sim
from simulators import variants as samples
from simulators.people import Run
from simulators.variants import Variant

DELETION = Variant("DEL", "chr1", 1_000_000, 20_000)
INSERTION = Variant("INS", "chr2", 1_000_000, 9000)
INVERSION = Variant("INV", "chr2", 2_000_000, 300_000)


@pytest.fixture
def bam():
    variants = [DELETION, INSERTION, INVERSION]
    return place("one", person(1, variants, variants), Run(30))


def test_samtools_finds_the_placements_of_the_bed_sorted_and_indexed(bam):
    run("samtools", "quickcheck", bam)
    assert "SO:coordinate" in run("samtools", "view", "-H", bam).stdout
    placed = table(rescaf("place", "-mone.bnx", "-ss.bed").stdout)
    rows = table(run("bedtools", "bamtobed", "-i", bam).stdout)
    assert sorted(rows) == sorted(row[:6] for row in placed)
    assert rows == sorted(rows, key=lambda row: (row[0], int(row[1])))
    within = [row for row in rows if row[0] == "chr2" and int(row[1]) < 60_000]
    assert run("samtools", "view", "-c", bam, "chr2:1-60000").stdout == f"{len(within)}\n"
    molecules = Path("one.bnx").read_text().count("\n0\t")
    assert run("samtools", "view", "-c", "-F0x900", bam).stdout == f"{molecules}\n"


def test_each_part_of_a_split_molecule_names_the_others(bam):
    by_name = {}
    for row in table(run("samtools", "view", "-F4", bam).stdout):
        by_name.setdefault(row[0], []).append(row)
    split = [rows for rows in by_name.values() if len(rows) > 1]
    assert len(split) > 20
    for rows in split:
        assert sum(not int(row[1]) & 0x800 for row in rows) == 1
        for row in rows:
            (others,) = (cell[5:-1] for cell in row if cell.startswith("SA:Z:"))
            named = sorted(entry.split(",")[:2] for entry in others.split(";"))
            assert named == sorted(other[2:4] for other in rows if other is not row)


def test_mosdepth_gives_the_simulated_depth_and_none_in_a_deletion(bam):
    write("r.bed", "chr1\t1005000\t1015000\nchr1\t1300000\t2700000\n")
    run("mosdepth", "--no-per-base", "--by=r.bed", "d", bam)
    lost, usual = (float(row[3]) for row in table(gzip.open("d.regions.bed.gz", "rt").read()))
    assert lost < 6 and usual == pytest.approx(30, rel=0.2)


@pytest.mark.parametrize("variant, operation", [(DELETION, "D"), (INSERTION, "I")])
def test_the_cigar_shows_an_indel(bam, variant, operation):
    region = f"{variant.contig}:{variant.start}-{variant.start}"
    cigars = [row[5] for row in table(run("samtools", "view", bam, region).stdout)]
    sizes = [int(size) for cigar in cigars for size in re.findall(rf"(\d+){operation}", cigar)]
    assert sum(abs(size - variant.size) < 2000 for size in sizes) > len(cigars) / 2


def test_the_tags_hold_the_labels_and_their_sites(bam):
    lines = Path("one.bnx").read_text().splitlines()[2:]
    lengths = {row[1]: int(row[2]) for row in table("\n".join(lines[::2]))}
    for row in table(run("samtools", "view", "-F4", bam).stdout)[::50]:
        tags = {cell[:2]: cell[5:] for cell in row[11:]}
        *labels, length = map(int, tags["zl"].split(",")[1:])
        pairs = list(map(int, tags["zp"].split(",")[1:]))
        contig, strand, _, stretch, count = tags["zc"].split()[0].split(",")
        assert length == lengths[row[0]]
        first, last = pairs[:2], pairs[2 * int(count) - 2 : 2 * int(count)]
        assert (last[1] > first[1]) == (strand == "+") and labels[first[0]] < labels[last[0]]
        assert min(abs(site - first[1]) for site in REFERENCE[contig]) < 2000
        assert float(stretch) == pytest.approx(1, abs=0.1)


def test_call_writes_the_same_from_molecules_a_bam_and_one_without_an_index(bam):
    def outputs(*source, **options):
        names = ("smap", "support", "evidence", "copy-number")
        call(*source, "-ox.vcf", *(f"--{name}=x.{name}" for name in names), **options)
        return [Path(f"x.{name}").read_text() for name in ("vcf", *names)]

    expected = outputs("-mone.bnx")
    assert len(records(expected[0])) == 3
    assert outputs(bam) == outputs("-m", bam, "-t1") == expected
    shell("samtools sort -n -o by_name.bam one.bam; samtools view -h one.bam > text.sam")
    assert outputs("by_name.bam") == outputs("text.sam") == expected
    with open(bam) as piped:
        assert outputs("-", stdin=piped) == expected


def test_a_circle_keeps_its_topology_in_the_bam():
    sites = sim.random_reference(3, 1, 1_000_000)["chr1"]
    write("g.fa", f">chr1\n{sim.as_sequence(sites, 1_000_000)}\n")
    deletion = Variant("DEL", "chr1", 20_000, 9000)
    turn = samples.with_variants({"chr1": np.array(sites, dtype=float)}, [deletion])["chr1"]
    turns = {"chr1": np.concatenate([turn + 991_000 * number for number in range(8)])}
    samples.write_bnx("m.bnx", 1, [turns], [4])
    genome = ("-rg.fa", "-eDLE-1")
    rescaf("place", "-mm.bnx", *genome, "--circular=chr1", "-om.bam")
    expected = rescaf("call", "-mm.bnx", *genome, "--circular=chr1", "--ploidy=1").stdout
    assert rescaf("call", "m.bam", *genome, "--ploidy=1").stdout == expected
    assert [row[4] for row in records(expected)] == ["<DEL>"]


def test_shards_join_by_gather_or_samtools(bam):
    inputs = ("-mone.bnx", "-ss.bed")
    rescaf("plan", *inputs, "--shards=3", "-oplan")
    for shard in (1, 2, 3):
        rescaf("place", *inputs, "--plan=plan", f"--shard={shard}", f"-o{shard}.bam")
    rescaf("gather", "--plan=plan", "1.bam", "2.bam", "3.bam", "-oall.bam")
    assert Path("all.bam").read_bytes() == Path(bam).read_bytes() and Path("all.bam.bai").exists()
    shell("samtools merge merged.bam 1.bam 2.bam 3.bam; samtools index merged.bam")
    assert call("merged.bam").stdout == call(bam).stdout
    done = rescaf("gather", "--plan=plan", "2.bam", "1.bam", "3.bam", "-ono.bam", status=1)
    assert "is not of shard 1" in done.stderr and not Path("no.bam").exists()


def test_flow_cells_of_different_scales_are_one_sample_after_samtools_merge():
    own = person(1, [DELETION], [INSERTION])
    for name, scale in (("a", 0.97), ("b", 1.04)):
        place(name, own, Run(25, sim.Errors(scale=scale)))
    shell("samtools merge both.bam a.bam b.bam; samtools index both.bam")
    done = call("both.bam")
    assert "called as one sample" in done.stderr and "\tFORMAT\tboth\n" in done.stdout
    assert [(row[4], row[9][:3]) for row in records(done.stdout)] == [
        ("<DEL>", "0/1"),
        ("<INS>", "0/1"),
    ]


def test_names_that_sam_forbids_come_back():
    text = (EXAMPLE / "optical/molecules.bnx").read_text()
    write("m.bnx", re.sub(r"(?m)^0\t", "0\t@é%", text))
    genome = ("-r", EXAMPLE / "optical/genome.fa.gz", "-eDLE-1")
    rescaf("place", "-mm.bnx", *genome, "--sample=Müller 5%", "-om.bam", "--csi")
    run("samtools", "view", "m.bam", "chr1")
    assert "\tFORMAT\tMüller 5%\n" in rescaf("call", "m.bam", *genome).stdout
    assert Path("m.bam.csi").exists() and not Path("m.bam.bai").exists()


@pytest.mark.parametrize(
    "make, problem",
    [
        ("sed -i 5d s.bed", "placed on other sites"),
        (
            "samtools view -H one.bam | grep -v ^@RG | samtools view -bo x; mv x one.bam",
            "not written by",
        ),
        ("samtools view -bx zl -o x one.bam; mv x one.bam", "lacks the tags"),
        (
            "samtools view -h one.bam | sed s/zp:B:i,[0-9]*/zp:B:i,9999/ >x; mv x one.bam",
            "lacks the tags",
        ),
        (
            "samtools view -h one.bam | sed s/rescaf-bam=1/rescaf-bam=2/ >x; mv x one.bam",
            "newer rescaf",
        ),
        ("truncate -s -2000 one.bam", "truncated"),
        ("cp one.bnx one.bam", "this is no BAM"),
    ],
)
def test_a_bam_that_does_not_fit_gets_an_error(bam, make, problem):
    shell(make)
    done = call(bam, "-ox.vcf", status=1)
    assert "one.bam: " in done.stderr and problem in done.stderr and not Path("x.vcf").exists()


def test_a_stale_index_is_not_used(bam):
    expected = call(bam).stdout
    shutil.copy(place("other", person(2), Run(10)) + ".bai", "one.bam.bai")
    assert "belongs to another file" in call(bam, status=1).stderr
    shell("touch -d '1 hour ago' one.bam.bai")
    assert call(bam).stdout == expected
