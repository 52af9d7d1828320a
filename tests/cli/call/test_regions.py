"""`call --region` and `--part` against the whole run."""

from pathlib import Path

import pytest
from helpers.commands import rescaf, run, table
from helpers.joint_runs import call, person, place, records
from simulators import molecules as sim
from simulators.people import Run
from simulators.variants import Variant

# It has more tiles than the run's errors are learnt from.
REFERENCE = sim.random_reference(7, 5, 11_000_000)
VARIANTS = [
    Variant("BND", "chr1", 6_000_000, mate=("chr4", 5_000_000)),
    Variant("DEL", "chr1", 3_995_000, 12_000),
    Variant("DEL", "chr2", 2_000_000, 6_000_000),
    Variant("INV", "chr3", 1_000_000, 7_000_000),
    Variant("INS", "chr4", 4_400_000, 1500),
    Variant("DUP", "chr5", 5_000_000, 300_000),
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(own := tmp_path_factory.mktemp("regions"))
        place("a", person(1, VARIANTS), Run(24), REFERENCE)
        place("b", person(2, VARIANTS[1::3]), Run(16), REFERENCE)
    return own


@pytest.fixture(autouse=True)
def linked(folder, scratch_folder):
    for path in folder.iterdir():
        Path(path.name).symlink_to(path)


def within(rows, contig, first=1, last=10**9):
    return [row for row in rows if row[0] == contig and first <= int(row[1]) <= last]


def test_a_region_has_the_records_of_the_whole_run():
    whole = records(call("a.bam", "b.bam").stdout)
    for contig, first, last in [
        ("chr4", 4_000_000, 5_500_000),
        ("chr2", 1_900_000, 2_100_000),
        ("chr3", 1, 2_000_000),
        ("chr1", 3_900_000, 4_000_000),
    ]:
        expected = within(whole, contig, first, last)
        assert (
            expected
            and records(call("a.bam", "b.bam", f"--region={contig}:{first:,}-{last}").stdout)
            == expected
        )
    assert any("chr1:" in row[4] for row in within(whole, "chr4"))


def test_one_sample_differs_only_in_its_ids():
    def without_ids(rows):
        return [row[:2] + row[3:7] + [row[7].split("MATEID")[0]] + row[8:] for row in rows]

    whole = records(call("a.bam").stdout)
    done = call(
        "a.bam",
        "--region=5",
        "--region=chr4:4900000-5100000",
        "--copy-number=c.bed",
        "--report=r.html",
    )
    expected = within(whole, "chr4", 4_900_000, 5_100_000) + within(whole, "chr5")
    assert len(expected) >= 2 and without_ids(records(done.stdout)) == without_ids(expected)
    assert table(Path("c.bed").read_text())[0][:3] == ["chr4", "4899999", "5100000"]


def test_the_parts_gather_into_the_whole_run():
    def outputs(name):
        return f"-o{name}.vcf", f"--copy-number={name}.bed", f"--evidence={name}.tsv"

    call("a.bam", "b.bam", *outputs("whole"))
    for part in (1, 2, 3):
        call("a.bam", "b.bam", f"--part={part}/3", *outputs(part))
    rescaf("gather", "--table=calls", "1.vcf", "2.vcf", "3.vcf", "-oall.vcf.gz")
    whole = records(Path("whole.vcf").read_text())
    assert records(run("bcftools", "view", "all.vcf.gz").stdout) == whole
    assert records(run("tabix", "all.vcf.gz", "chr5").stdout) == within(whole, "chr5")
    for kind, ending in (("copy-number", "bed"), ("evidence", "tsv")):
        joined = rescaf("gather", f"--table={kind}", *(f"{part}.{ending}" for part in (1, 2, 3)))
        assert joined.stdout == Path(f"whole.{ending}").read_text()
    assert "--part 1/2" in rescaf("gather", "--table=calls", "1.vcf", "2.vcf", status=1).stderr


@pytest.mark.parametrize(
    "flag, problem",
    [
        ("--region=chr9", "names 'chr9'"),
        ("--region=chr1:9-5", "no region"),
        ("--part=3/2", "K from 1 to N"),
    ],
)
def test_what_is_no_region_gets_an_error(flag, problem):
    assert problem in call("a.bam", flag, status=2).stderr
