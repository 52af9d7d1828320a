"""Inputs of many blocks: threads, order, indexes and shards."""

import gzip
import os
import pty
import random
import subprocess
import time
from pathlib import Path

import pytest
from helpers.commands import (
    GENOMES,
    RESCAF,
    assign,
    bed,
    column,
    points,
    rescaf,
    run,
    scattered,
    shell,
    table,
    write,
)

ROWS, SITES = scattered(1, contigs=5, sites=9_000, fragments=130_000)
SHUFFLED = random.Random(1).sample(ROWS, len(ROWS))
INPUTS = {
    "sorted": "".join(ROWS),
    "shuffled": "".join(SHUFFLED),
    "first contig returns": "".join(ROWS[1:] + ROWS[:1]),
}


def outputs_of(*command):
    rescaf(*command, "-o", "m.bed.gz", "--summary=u", "--site-table=t")
    return [Path(name).read_bytes() for name in ("m.bed.gz", "u", "t")]


@pytest.mark.parametrize("order", INPUTS)
@pytest.mark.parametrize("flags", ["--anchor=both", "--tolerance=auto --group-by=name"])
def test_threads_and_order_change_nothing(order, flags):
    command = ("assign", "-s", write("s.bed", SITES), *flags.split(), "-f")
    sorted_tables = outputs_of(*command, write("sorted.bed", INPUTS["sorted"]))[1:]
    one = outputs_of(*command, write("f.bed", INPUTS[order]), "-t1")
    assert outputs_of(*command, "f.bed", "-t5") == one
    assert one[1] == sorted_tables[0]
    shell(f"zcat m.bed.gz | cut -f 1-6 | {'uniq' if 'both' in flags else 'cat'} | cmp - f.bed")


def test_digest_is_the_same_for_every_thread_count():
    genome = GENOMES / "E.Coli/mg1655_contigs.fasta.gz"
    assert (
        len({rescaf("digest", genome, "-e", "arima,BcgI", "-t", n).stdout for n in (1, 2, 7)}) == 1
    )


def test_the_first_of_several_errors_is_reported_for_every_thread_count():
    rows = ROWS[:300_000] + ["c0\tx\t1\n"] + ROWS[:20_000] + ["c0\ty\t1\n"]
    for threads in (1, 4):
        assert (
            "f.bed:300001: start 'x'"
            in assign("".join(rows), SITES, "-t", threads, status=1).stderr
        )


def test_many_tiny_contigs():
    names = [f"s{number}" for number in range(150_000)]
    fragments = "".join(points(name, 5, 9) for name in names)
    done = assign(fragments, "".join(points(name, len(name)) for name in reversed(names)))
    assert column(done.stdout, 8) == [str(len(name)) for name in names for _ in range(2)]


def test_large_input_waits_on_disk_and_leaves_nothing():
    os.mkdir("spool")
    write("s.bed", points("a", 1))
    rows = (
        'seq 300000 | awk \'{printf "%s\\t%d\\t%d\\t%0200d\\n", ($1 % 2 ? "a" : "b"), $1, $1, $1}\''
    )
    done = shell(
        f"{rows} | rescaf assign -v -f - -s s.bed --temp-dir spool | cut -f 1-4 | cmp - <({rows})"
    )
    assert "spooling rows to spool" in done.stderr and os.listdir("spool") == []
    assert (
        "--temp-dir"
        in shell(f"{rows} | TMPDIR=absent rescaf assign -f - -s s.bed", status=1).stderr
    )


def test_sort_is_stable_and_the_index_answers_queries():
    assert (
        "add --sort"
        in assign(INPUTS["shuffled"], SITES, "-o", "m.bed.gz", "--index", status=1).stderr
    )
    assign(INPUTS["shuffled"], SITES, "-o", "m.tsv.gz", "--index", "--sort")
    rank = {name: n for n, name in enumerate(dict.fromkeys(column(INPUTS["shuffled"], 1)))}
    expected = sorted(table(INPUTS["shuffled"]), key=lambda row: (rank[row[0]], int(row[1])))
    assert [row[:6] for row in table(shell("zcat m.tsv.gz").stdout)[1:]] == expected
    found = table(run("tabix", "m.tsv.gz", "c3:1-5000").stdout)
    assert [row[:6] for row in found] == [
        row for row in expected if row[0] == "c3" and int(row[1]) < 5000
    ]


@pytest.mark.parametrize(
    "rows", [points("a", 5, 4), points("a", 1) + points("b", 1) + points("a", 2)]
)
def test_unsorted_rows_cannot_be_indexed(rows):
    done = assign(rows, points("a", 1), "-o", "m.bed.gz", "--index", status=1)
    assert f"(row {rows.count(chr(10))} is out of order)" in done.stderr


def test_long_contigs_get_a_csi_index_in_place_of_an_old_tbi():
    for position, suffix in (
        (2**29 - 2, "tbi"),
        (2**29, "csi"),
        (2**33 - 2, "csi"),
        (5, "tbi"),
    ):
        assign(points("a", position), points("a", 1), "-o", "m.bed.gz", "--index")
        assert [path.name for path in Path().glob("m.bed.gz.*")] == [f"m.bed.gz.{suffix}"]
        assert column(run("tabix", "m.bed.gz", f"a:{position}").stdout, 2) == [str(position)]
    done = assign(points("a", 2**33), points("a", 1), "-o", "m.bed.gz", "--index", status=1)
    assert "cannot be indexed" in done.stderr


@pytest.mark.parametrize("kind", ["", "--csi"])
def test_contigs_are_read_through_tabix(kind):
    write("f.bed", bed("a 0 0", "a 4 5", "#note", "a 6 7", "b 1 2 n 0 wrong", "c 0 0", "c 9 9"))
    shell(f"bgzip f.bed; tabix {kind} -p bed f.bed.gz")
    write("s.bed", points("a", 1) + points("b", 1) + points("c", 1))
    done = rescaf("assign", "-f", "f.bed.gz", "-s", "s.bed", "--contigs", "c,a", "--summary=u")
    assert column(done.stdout, 2) == ["0", "4", "6", "0", "9"]
    assert column(Path("u").read_text(), 1) == ["contig", "a", "c"]
    assert (
        "'z'" in rescaf("assign", "-f", "f.bed.gz", "-s", "s.bed", "--contigs=z", status=1).stderr
    )


def run_shards(inputs, model, shards):
    rescaf("plan", *inputs, "--shards", shards, "-o", "plan")
    for n in range(1, shards + 1):
        tables = ("-o", f"mapping{n}", f"--summary=summary{n}", f"--site-table=site-table{n}")
        rescaf("assign", *inputs, *model, "--plan=plan", "--shard", n, *tables)


@pytest.mark.parametrize("shards", [3, 12])
def test_shards_gather_to_the_unsplit_result(shards):
    rows, sites = scattered(4, contigs=6, sites=100, fragments=300)
    rows = ["chr" + row for row in random.Random(2).sample(rows, len(rows))]
    write("f.bed", "".join(rows) + bed("lonely 1 2 n 0 + extra"))
    inputs = (
        "-f",
        "f.bed",
        "-s",
        write("s.bed", points("unhit", 9) + sites),
        "--ignore-chr-prefix",
    )
    model = ("--tolerance=auto", "--sort", "--format=tsv")
    whole = outputs_of("assign", *inputs, *model)
    run_shards(inputs, model, shards)
    for kind, expected in zip(
        ["mapping", "summary", "site-table"], [gzip.decompress(whole[0]), *whole[1:]]
    ):
        parts = [f"{kind}{n}" for n in range(1, shards + 1)]
        assert rescaf("gather", "--plan=plan", "--table", kind, *parts).stdout == expected.decode()
    if shards == 3:
        assert (
            sorted(Path(f"mapping{n}").read_text().count("\nchr") for n in (1, 2, 3)) == [600] * 3
        )


def test_gather_notices_missing_swapped_and_cut_parts():
    run_shards(("-f", write("f", points("a", 1, 2) + points("b", 1)), "-s", "f"), (), 2)
    shell("head -n 1 mapping1 > cut; cat mapping1 mapping2 > long")
    for parts in ("mapping1", "mapping2 mapping1", "cut mapping2", "long mapping2"):
        assert "plan" in rescaf("gather", "--plan=plan", *parts.split(), status=1).stderr


def test_a_plan_of_format_1_opens():
    settings = bed(
        "#rescaf-plan 1", "#shards 2", "#auto_tolerance 7", "#extra_columns 0", "#contigs 2"
    )
    contigs = bed(
        "contig site_contig shard mapping_order fragments sites", "a a 2 1 2 1", "b b 1 0 0 1"
    )
    flags = ("--plan", write("plan", settings + contigs), "--shard=2", "--tolerance=auto")
    done = assign(points("a", 7, 8), points("a", 0) + points("b", 0), *flags)
    assert column(done.stdout, 11) == ["nearest", "unassigned"]


def test_a_progress_bar_shows_on_a_terminal_only():
    write("s.bed", SITES)
    screen, terminal = pty.openpty()
    with open("stderr", "w") as file:
        for stream in (terminal, file):
            command = [
                RESCAF,
                "assign",
                "-f",
                "-",
                "-s",
                "s.bed",
                "-o",
                "m",
                "--log",
                f"log{stream == file}",
            ]
            with subprocess.Popen(
                command, stdin=subprocess.PIPE, stderr=stream, text=True
            ) as process:
                for _ in range(2):
                    process.stdin.write("".join(ROWS[:40_000]))
                    time.sleep(0.4)
    assert "\r\033[Kreading" in os.read(screen, 1 << 16).decode()
    for name in ("stderr", "logFalse"):
        assert b"assigned" in Path(name).read_bytes() and b"\r" not in Path(name).read_bytes()
