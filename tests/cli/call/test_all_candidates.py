"""`call --all-candidates`, which says why a variant was not called."""

import re
from pathlib import Path

import pytest
from helpers.call_runs import CONTROL, Run, new_reference
from helpers.commands import ROOT, rescaf, shell, table, write
from helpers.report_pages import rows_of
from judges.calls import read_calls
from simulators import molecules as sim
from simulators import variants as samples
from simulators.variants import Variant

INPUTS = ("-mm.bnx", "-ss.bed")
VARIANTS = [
    CONTROL,
    Variant("INS", "chr1", 500_000, 1500),
    Variant("INV", "chr1", 800_000, 90_000),
    Variant("BND", "chr1", 1_200_000, mate=("chr2", 900_000)),
]
TABLES = ("smap", "support", "evidence", "copy-number", "report")


def records(text):
    return [row for row in table(text) if not row[0].startswith("#")]


def is_dropped(row):
    return "DROPPED" in row[7].split(";")


def sample():
    return Run(VARIANTS, reference=new_reference(2, 1_500_000), depths=(15, 15, 0))


def test_the_flag_adds_records_and_changes_nothing_else():
    plain = sample().vcf
    for name, flags in (("plain", []), ("all", ["--all-candidates"])):
        Path(name).mkdir()
        outputs = [f"--{option}={name}/{option}" for option in TABLES]
        rescaf("call", *INPUTS, f"-o{name}/x.vcf", *outputs, *flags)
    rows = records(Path("all/x.vcf").read_text())
    assert [row for row in rows if not is_dropped(row)] == records(plain)
    assert sum(map(is_dropped, rows)) > 10 and "DROPPED" not in plain
    for option in TABLES:
        assert Path("all", option).read_text() == Path("plain", option).read_text(), option
    plain_page, whole_page = (rescaf("report", f"{name}/x.vcf").stdout for name in ("plain", "all"))
    assert rows_of(whole_page) == rows_of(plain_page)


def test_a_dropped_candidate_has_a_documented_reason_and_no_genotype():
    sample()
    text = rescaf("call", *INPUTS, "--no-qc").stdout
    declared = set(re.findall(r"##FILTER=<ID=(\w+)", text))
    manual = (ROOT / "docs/calling.md").read_text()
    assert all(f"| `{name}` |" in manual for name in declared - {"PASS"})
    dropped = [row for row in records(text) if is_dropped(row)]
    assert len({row[6] for row in dropped}) >= 3
    for row in dropped:
        assert set(row[6].split(";")) <= declared - {"PASS"} and row[9].startswith("./.:")


def test_bcftools_reads_it_by_region_and_threads_change_nothing():
    sample()
    for threads, name in ((1, "x.vcf.gz"), (4, "x.bcf")):
        rescaf("call", *INPUTS, "--all-candidates", "-t", threads, "-o", name)
    text, binary = (shell(f"bcftools view -H -r chr1,chr2 x.{end}") for end in ("vcf.gz", "bcf"))
    assert not text.stderr and text.stdout == binary.stdout
    rows = table(text.stdout)
    assert rows == records(rescaf("call", *INPUTS, "--all-candidates").stdout)
    names = [row[2] for row in rows]
    assert len(set(names)) == len(names)
    assert set(re.findall(r"MATEID=(\w+)", text.stdout)) == {n for n in names if "_" in n}


@pytest.mark.parametrize(
    "variant, depths, reason",
    [
        (Variant("DEL", "chr1", 600_000, 2000), (4, 4, 0), "FewSignatures"),
        (Variant("DEL", "chr1", 600_000, 300, (0, 1)), (60, 60, 0), "TooSmall"),
    ],
    ids=["in_too_few_molecules", "too_small"],
)
def test_a_variant_that_is_not_called_is_found_with_its_reason(variant, depths, reason):
    run = Run([variant], "--all-candidates", reference=new_reference(1, 1_500_000), depths=depths)
    assert not run.calls
    assert reason in {
        call.filters
        for call in read_calls(run.vcf, passing=False)
        if call.kind == "DEL"
        and abs(call.start - variant.start) < 20_000
        and call.size == pytest.approx(variant.size, abs=1000)
    }


def test_it_works_without_a_placed_molecule():
    write("s.bed", sim.as_sites(new_reference()))
    samples.write_bnx("m.bnx", 1, samples.diploid(1, sim.random_reference(5, 1, 400_000), []), [1])
    done = rescaf("call", *INPUTS, "--all-candidates")
    assert "##INFO=<ID=DROPPED" in done.stdout and not records(done.stdout)
