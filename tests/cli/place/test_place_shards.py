"""A run of `place`, split by a plan."""

import gzip
from pathlib import Path

import pytest
from helpers.commands import EXAMPLE, ROOT, rescaf, table, write

OPTICAL = EXAMPLE / "optical"
BNX = (OPTICAL / "molecules.bnx").read_text()
INPUTS = ("-m", "m.bnx", "-r", OPTICAL / "genome.fa.gz", "-e", "DLE-1")
TABLES = ("output", "labels", "unplaced")


def plan(shards, *flags, molecules=BNX):
    write("m.bnx", molecules)
    rescaf("plan", *INPUTS, *flags, "--shards", shards, "-o", "plan")


def first_molecules(count):
    return "".join(BNX.splitlines(keepends=True)[: 2 + 2 * count])


@pytest.mark.parametrize(
    "molecules, shards, ending, errors",
    [
        (150, 4, "bed", ()),
        (150, 2, "tsv", ("--miss-rate=0.2",)),
        (2, 3, "paf", ()),
        (0, 2, "tsv", ()),
    ],
)
def test_the_gathered_tables_equal_those_of_one_run(molecules, shards, ending, errors):
    def place(stem, *flags):
        outputs = [f"--{kind}={stem}.{kind}.{ending}.gz" for kind in TABLES]
        rescaf("place", *INPUTS, *outputs, f"--errors={stem}.errors", "--min-mapq=10", *flags)

    plan(shards, *errors, molecules=first_molecules(molecules))
    place("whole", *errors)
    numbers = range(1, shards + 1)
    for shard in numbers:
        place(shard, "--plan=plan", "--shard", shard)
        assert Path(f"{shard}.errors").read_text() == Path("whole.errors").read_text()
    for kind in TABLES:
        gathered = rescaf("gather", "--plan=plan", *(f"{n}.{kind}.{ending}.gz" for n in numbers))
        assert gathered.stdout == gzip.open(f"whole.{kind}.{ending}.gz", "rt").read()


@pytest.mark.parametrize("ending", ["bed", "tsv", "paf"])
def test_parts_in_the_wrong_order_are_refused(ending):
    plan(3)
    for shard in (1, 2, 3):
        tables = (f"-o{shard}.{ending}", f"--labels={shard}.labels", f"--unplaced={shard}.unplaced")
        rescaf("place", *INPUTS, *tables, "--plan=plan", "--shard", shard)
    for kind in (ending, "labels", "unplaced"):
        done = rescaf("gather", "--plan=plan", *(f"{n}.{kind}" for n in "132"), "-ox", status=1)
        assert "is of shard 3, but this is table 2" in done.stderr and not Path("x").exists()


def test_the_error_table_holds_the_logged_options():
    write("m.bnx", BNX)
    log = rescaf("place", *INPUTS, "--errors=e").stderr
    header, *rows = table(Path("e").read_text())
    assert header == ["parameter", "value"] and len(rows) == 12
    assert " ".join(f"--{name} {value}" for name, value in rows) in log


@pytest.mark.parametrize("molecules, cause", [(99, "fewer"), (101, "more")])
def test_another_file_than_the_plan_counted(molecules, cause):
    plan(2, molecules=first_molecules(100))
    write("m.bnx", first_molecules(molecules))
    done = rescaf("place", *INPUTS, "--plan=plan", "--shard=2", "-o", "x", status=1)
    assert f"counts 100 molecules, but the file has {cause}" in done.stderr
    assert not Path("x").exists()


@pytest.mark.parametrize(
    "command, status, message",
    [
        (("place", *INPUTS, "--plan=plan", "--shard=3"), 2, "from 1 to 2"),
        (("place", *INPUTS, "--plan=plan", "--shard=1", "-ox.xmap"), 2, "cannot be gathered"),
        (("place", *INPUTS, "--plan=plan", "--shard=1", "--summary=u"), 2, "cannot be gathered"),
        (("place", *INPUTS, "--plan=plan", "--shard=1", "--scale=1"), 2, "the plan holds"),
        (("place", *INPUTS, "--plan=cut", "--shard=1"), 1, "cut:17: the line share is missing"),
        (("place", *INPUTS, "--plan=contigs", "--shard=1"), 1, "is for `rescaf assign`"),
        (("assign", "-fa", "-sa", "--plan=plan", "--shard=1"), 1, "is for `rescaf place`"),
        (("plan", *INPUTS, "--shards=2", "--anchor=mid"), 2, "takes only the reference"),
        (("plan", "-sa", "--shards=2"), 2, "give --fragments, or --molecules"),
        (("gather", "--plan=plan", "a"), 1, "the plan has 2 shards"),
        (("gather", "--plan=plan", "a", "a"), 2, "twice"),
        (("gather", "--plan=plan", "a", "b"), 1, "b:1: the row has other columns"),
        (("gather", "--plan=plan", "a", "b", "--table=summary"), 2, "leave out --table"),
    ],
)
def test_mistakes(command, status, message):
    plan(2)
    write("cut", "".join(Path("plan").read_text().splitlines(keepends=True)[:-1]))
    write("contigs", (ROOT / "tests/released/v1/plan.tsv").read_text())
    write("a", "c\t1\t2\n")
    write("b", "c\t1\t2\tx\n")
    assert message in rescaf(*command, status=status).stderr
