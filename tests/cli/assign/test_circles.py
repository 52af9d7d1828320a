import random
from pathlib import Path

import numpy
import pytest
from helpers.commands import assign, bed, column, points, rescaf, run, table, write
from scipy.optimize import linear_sum_assignment

LENGTH = 1000
NEVER = 10**7
CASES = [
    ("", True, NEVER, NEVER),
    ("--model one-to-one", False, NEVER, NEVER),
    ("--model nearest", True, 0, NEVER),
    ("--model nearest --tolerance 20", True, 0, 20),
    ("--tolerance 40", True, 40, 40),
    ("--site-penalty 300", True, 300, NEVER),
    ("--fragment-penalty 30", True, NEVER, 30),
    ("--model one-to-one --site-penalty 200 --fragment-penalty 15", False, 200, 15),
]


def on_circle(fragments, sites, *flags, **options):
    genome = write("g.fa", f">c\n{'A' * LENGTH}\n")
    circle = ("-r", genome, "--circular=c", "--wrap", "--summary=u")
    return assign(fragments, points("c", *sites), *circle, *flags, **options)


def cost():
    return int(table(Path("u").read_text())[1][7])


def shorter_way(difference):
    return (difference + LENGTH // 2 - 1) % LENGTH - LENGTH // 2 + 1


@pytest.mark.parametrize("flags, shared, site_penalty, fragment_penalty", CASES)
@pytest.mark.parametrize("seed", range(4))
def test_costs_equal_the_hungarian_method(flags, shared, site_penalty, fragment_penalty, seed):
    rng = random.Random(seed)
    sites = sorted({round(rng.gauss(100, 150)) % LENGTH for _ in range(25)})
    fragments = [round(rng.gauss(850, 150)) % LENGTH for _ in range(10 + 10 * seed)]
    distance = numpy.abs(shorter_way(numpy.subtract.outer(fragments, sites)))
    fallback = numpy.minimum(
        fragment_penalty, distance.min(axis=1) if shared else [NEVER] * len(fragments)
    )
    costs = numpy.hstack([distance - site_penalty, numpy.tile(fallback[:, None], len(fragments))])
    best = costs[linear_sum_assignment(costs)].sum() + site_penalty * len(sites)
    rows = table(on_circle(points("c", *fragments), sites, *flags.split()).stdout)
    assert cost() == best % NEVER
    for row, nearest in zip(rows, distance.min(axis=1)):
        if row[10] != "unassigned":
            assert int(row[9]) == shorter_way(int(row[6]) - int(row[7]))
            assert (row[10] == "nearest") == (abs(int(row[9])) == nearest)


@pytest.mark.parametrize(
    "flags",
    [
        "",
        "--tolerance auto",
        "--group-by name",
        "--group-by name --model one-to-one --tolerance 30",
    ],
)
def test_rotation_leaves_the_cost_alone(flags):
    rng = random.Random(7)
    sites = rng.sample(range(LENGTH), 40)
    labels = [
        (start + rng.randrange(span), f"m{start}")
        for start, span in ((0, 900), (300, 90), (850, 300), (500, 1))
        for _ in range(12)
    ]
    costs = set()
    for turn in range(0, LENGTH, 91):
        rows = bed(
            *(f"c {(at + turn) % LENGTH} {(at + turn) % LENGTH} {name}" for at, name in labels)
        )
        on_circle(rows, [(at + turn) % LENGTH for at in sites], *flags.split())
        costs.add(cost())
    assert len(costs) == 1


def test_every_output_measures_the_shorter_way():
    done = on_circle(points("c", 997, 1000, 500), [2, 498], "--site-table=t", "-o", "m")
    assert column(Path("m").read_text(), 10) == ["-5", "-2", "2"] and "warning" not in done.stderr
    assert column(Path("t").read_text(), 8) == ["-3.50", "2.00"]
    assert "<td>c<td>3<td>100.0%<td>0.0%<td>3.0" in rescaf("report", "m").stdout


def test_only_circles_wrap_and_only_when_asked():
    record = "LOCUS       {} 20 bp DNA {}\nORIGIN\n        1 aagatcaaaa aaaaaaaaaa\n//\n"
    write("g", record.format("c", "circular") + record.format("l", "linear"))
    job = ("assign", "-f", write("f", points("c", 19) + points("l", 19)), "-r", "g", "-e", "DpnII")
    assert column(rescaf(*job).stdout, 10) == ["17", "17"]
    assert column(rescaf(*job, "--wrap").stdout, 10) == ["-3", "17"]
    assert "no contig is circular" in rescaf(*job, "--wrap", "--contigs=l").stderr


def test_the_length_may_come_from_the_sites_or_the_alignments():
    flags = ("--wrap", "--circular=c")
    assert column(assign(points("c", 95), bed("c 0 3", "c 3 100"), *flags).stdout, 10) == ["-8"]
    write("r.sam", bed("@SQ SN:c LN:100", "r 0 c 96 60 2M * 0 0 * *"))
    reads = run("samtools", "view", "-b", "r.sam", text=False).stdout
    assert column(assign(reads, points("c", 3), *flags).stdout, 10) == ["-8"]
    assert "needs the length" in assign(points("c", 95), points("c", 3), *flags, status=1).stderr
    assert "without --wrap" in assign("", points("c", 3), "--circular=c", status=2).stderr
    assert "second turn" in on_circle(points("c", 1), [0, LENGTH], status=1).stderr
