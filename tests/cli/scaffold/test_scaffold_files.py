"""What `scaffold` reads and writes, checked by a rebuild of the sequences with Biopython."""

import gzip
import os
import random
import re
from pathlib import Path

import pytest
from Bio.Seq import reverse_complement
from helpers.commands import EXAMPLE, IS_SANITIZED, rescaf, run, shell, write
from judges import scaffolds as agp

CONTIGS = EXAMPLE / "optical/contigs.fa.gz"
MAPS = ("-s", EXAMPLE / "optical/consensus.cmap", "-e", "DLE-1")


def scaffold(contigs, *flags, **options):
    return rescaf("scaffold", contigs, *MAPS, "--fasta=s.fa", "--table=t.tsv", *flags, **options)


def with_all_letters(records):
    """The filler becomes a mix of both cases that holds no further site."""
    rng = random.Random(1)
    filler = "".join(rng.choices("ACGacgRYKMSWBDHVNXrykmswbdhvnx", k=100_003)) * 8
    return {
        name: re.sub("(?<!CTT)(?<!CTTA)A+", lambda run: filler[run.start() : run.end()], bases)
        for name, bases in records.items()
    }


def n50(lengths):
    return max(one for one in lengths if 2 * sum(x for x in lengths if x >= one) >= sum(lengths))


@pytest.mark.parametrize("flags", [(), ("--break",)])
def test_every_base_comes_back_once_and_the_table_agrees(flags):
    contigs = with_all_letters(agp.read_fasta(CONTIGS))
    done = scaffold(write("c.fa", agp.as_fasta(contigs)), *flags)
    objects, written = agp.read_agp(done.stdout), agp.read_fasta("s.fa")
    assert {each.strand for each in objects["scaffold_1"]} == {"+", "-"}
    assert list(written.items()) == list(agp.rebuild(objects, contigs).items())
    rows = agp.read_layout("t.tsv")
    assert list(dict.fromkeys(row["contig"] for row in rows)) == list(contigs)
    assert sum(int(row["end"]) - int(row["start"]) for row in rows) == sum(
        each.end - each.start for own in objects.values() for each in own
    )
    for row in rows:
        own = contigs[row["contig"]][int(row["start"]) : int(row["end"])]
        there = written[row["object"]][int(row["object_start"]) : int(row["object_end"])]
        assert there == (own if row["strand"] == "+" else reverse_complement(own))
    before, after = (n50(list(map(len, records.values()))) for records in (contigs, written))
    assert f"N50 {before:,} before, {after:,} after" in done.stderr and after > 3 * before


def test_pipes_line_ends_and_threads_change_nothing():
    expected = scaffold(CONTIGS, "-t1").stdout
    sequences = Path("s.fa").read_bytes()
    wrapped = run("seqkit", "seq", "-w", "61", CONTIGS).stdout.replace("\n>", "\n; a note\n\n>")
    write("odd.fa.gz", gzip.compress(wrapped.replace("\n", " \r\n").encode("utf-16"), 1))
    maps = f"-s <(gzip -c '{MAPS[1]}') -e DLE-1"
    shell(f"cat odd.fa.gz | rescaf scaffold - {maps} -t 5 -o x.agp.gz --fasta x.fa.gz")
    assert gzip.decompress(Path("x.agp.gz").read_bytes()).decode() == expected
    assert gzip.decompress(Path("x.fa.gz").read_bytes()) == sequences


def test_odd_names_and_records_are_kept_apart():
    records = list(agp.read_fasta(CONTIGS).values())
    contigs = {f"scaffold_{number}": bases for number, bases in enumerate(records)}
    contigs.update({"x": "acgu", "x_unplaced": "N", "empty": "", "sample#1#x": "ACGT"})
    done = scaffold(write("c.fa", agp.as_fasta(contigs)))
    objects = agp.read_agp(done.stdout)
    assert not set(objects) & set(contigs)
    assert agp.read_fasta("s.fa") == agp.rebuild(objects, contigs)
    assert agp.read_layout("t.tsv")[-2]["status"] == "empty"
    assert "without sequence: 'empty'" in done.stderr and "a '#' ('sample#1#x')" in done.stderr


def test_min_mapq_leaves_out_more():
    def least_mapq(*flags):
        scaffold(CONTIGS, *flags)
        return min(
            int(row["mapq"]) for row in agp.read_layout("t.tsv") if row["status"] == "placed"
        )

    assert 20 <= least_mapq() < 50 <= least_mapq("--min-mapq=50")


@pytest.mark.parametrize(
    "text, flags, status, message",
    [
        (">a\nACGT\n>a\nACGT\n", [], 1, "c.fa:3: the name 'a' is a duplicate"),
        (">a\nAC-GT\n", [], 1, "c.fa:2: '-' is an alignment gap"),
        ("", [], 1, "c.fa: the file is empty"),
        (">a\nACGT\n", ["-o", "c.fa"], 2, "c.fa"),
        (">a\nACGT\n", ["--min-mapq=61"], 2, "from 0 to 60"),
        (">a\nACGT\n", ["--channel=all"], 2, "one label channel"),
    ],
)
def test_bad_input_leaves_nothing_behind(text, flags, status, message):
    assert message in scaffold(write("c.fa", text), *flags, status=status).stderr
    assert os.listdir() == ["c.fa"]


@pytest.mark.skipif(IS_SANITIZED, reason="sanitizers need memory of their own")
def test_memory_does_not_follow_the_assembly():
    job = f"rescaf scaffold - -s '{MAPS[1]}' -e DLE-1 -t 2 -o /dev/null --fasta - --temp-dir ."
    done = shell(f"make_workload genome 2 100000000 | /usr/bin/time -f%M -o peak {job} | wc -c")
    assert int(done.stdout) > 200e6 and int(Path("peak").read_text()) < 100_000
