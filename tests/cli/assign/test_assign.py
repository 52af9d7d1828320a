import gzip
import random
from collections import defaultdict
from pathlib import Path

import numpy
import pytest
from helpers.commands import (
    EXAMPLE,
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
from scipy.optimize import linear_sum_assignment

HEADER = "chrom start end name score strand position site site_name distance status"


def test_rows_keep_input_order_and_carry_their_columns():
    fragments = bed("b 90 95 x 1.5 - keep 7", "a 10 20", "c 1 2 y", "a 12 13 z 3 +")
    done = assign(fragments, bed("a 11 12 left", "a 40 41", "b 100 101 s 0 +"), "--summary", "u")
    assert done.stdout == bed(
        "b 90 95 x 1.5 - 95 100 s -5 nearest keep 7",
        "a 10 20 . 0 . 10 11 left -1 nearest . .",
        "c 1 2 y 0 . 1 . . . unassigned . .",
        "a 12 13 z 3 + 12 40 . -28 displaced . .",
    )
    assert Path("u").read_text() == bed(
        "contig fragments sites assigned sites_used displaced distance cost status",
        "a 2 2 2 2 1 29 29 ok",
        "b 1 1 1 1 0 5 5 ok",
        "c 1 0 0 0 0 0 0 no-sites",
    )
    assert "1 contig only in f.bed ('c')" in done.stderr


@pytest.mark.parametrize("flags", [["-o", "m.tsv"], ["-o", "m.tsv.gz"], ["--format=tsv", "-om"]])
def test_tsv_has_a_header_and_na(flags):
    assign(bed("a 1 2 n 0 + x", "z 1 2 n 0 + y"), points("a", 3), *flags)
    assert shell("zcat -f m*").stdout == bed(
        HEADER + " column7",
        "a 1 2 n 0 + 1 3 . -2 nearest x",
        "z 1 2 n 0 + 1 NA NA NA unassigned y",
    )


@pytest.mark.parametrize(
    "anchor, expected",
    [
        ("5p", "10 25 10"),
        ("3p", "25 10 25"),
        ("start", "10 10 10"),
        ("end", "25 25 25"),
        ("mid", "17 17 17"),
        ("both", "10 25 10 25 10 25"),
    ],
)
def test_anchors(anchor, expected):
    rows = bed("a 10 25 n 0 +", "a 10 25 n 0 -", "a 10 25 n 0 .")
    assert column(assign(rows, points("a", 3), "--anchor", anchor).stdout, 7) == expected.split()


@pytest.mark.parametrize(
    "anchor, expected", [("start", "10 12"), ("mid", "15 13"), ("end", "20 14")]
)
def test_site_anchors_on_nested_rows(anchor, expected):
    assign("", bed("a 10 20 p", "a 12 14 q"), "--site-anchor", anchor, "--site-table", "t")
    sites = {row[3]: row[1] for row in table(Path("t").read_text())}
    assert [sites["p"], sites["q"]] == expected.split()
    assert column(Path("t").read_text(), 2) == sorted(expected.split())


def test_site_table_merges_sites_and_averages_distances():
    sites = bed("a 50 51 B 0 -", "a 10 11 A 0 +", "a 50 51 C 0 +", "a 900 901", "b 5 6")
    assign(points("a", 8, 9, 9, 53), sites, "--tolerance=9", "--site-table=t", "--summary=u")
    assert Path("t").read_text() == bed(
        "a 10 11 A 0 + 3 -1.33", "a 50 51 B,C 0 . 1 3.00", "a 900 901 . 0 . 0 .", "b 5 6 . 0 . 0 ."
    )
    assert (
        Path("u").read_text().endswith(bed("a 4 3 4 2 0 7 16 ok", "b 0 1 0 0 0 0 9 no-fragments"))
    )


def test_a_sparse_contig_gives_each_fragment_its_own_site():
    done = assign(points("a", 10, 10), points("a", 10, 13, 99), "--summary", "u")
    assert sorted(column(done.stdout, 8)) == ["10", "13"]
    assert column(Path("u").read_text(), 9) == ["status", "sparse"]
    assert "1 sparse contig" in done.stderr


def test_tiling_fragments_give_their_inner_boundaries():
    done = assign("", bed("a 30 90 f3", "a 0 10 f1", "a 10 30 f2", "b 0 70 f4"), "--site-table=t")
    assert [row[:2] for row in table(Path("t").read_text())] == [["a", "10"], ["a", "30"]]
    assert "inner boundaries" in done.stderr
    assign("", points("a", 0, 1, 2), "--site-table=t")
    assert column(Path("t").read_text(), 2) == ["0", "1", "2"]
    assert "do not tile" in assign("", bed("a 5 10", "a 10 30", "a 30 50", "a 50 60")).stderr


def test_positions_and_costs_beyond_32_bits():
    far = 2**46 - 1
    done = assign(points("a", far) * 300_000, points("a", 0), "--summary=u")
    assert table(done.stdout[:200])[0][6:10] == [str(far), "0", ".", str(far)]
    assert column(Path("u").read_text(), 8)[1] == str(300_000 * far)


def hungarian(fragments, sites, shared, site_penalty, fragment_penalty):
    """The optimum by SciPy: a fragment takes a site of its own, or pays its fallback."""
    distance = numpy.abs(numpy.subtract.outer(fragments, sites))
    fallback = numpy.full(len(fragments), fragment_penalty)
    if shared:
        fallback = numpy.minimum(fallback, distance.min(axis=1))
    costs = numpy.hstack([distance - site_penalty, numpy.tile(fallback[:, None], len(fragments))])
    return costs[linear_sum_assignment(costs)].sum() + site_penalty * len(sites)


@pytest.mark.parametrize(
    "flags, shared, site_penalty, fragment_penalty",
    [
        ("--tolerance 40", True, 40, 40),
        ("--tolerance 40 --site-penalty 7", True, 7, 40),
        ("--tolerance 40 --fragment-penalty 7", True, 40, 7),
        ("--site-penalty 25", True, 25, 10**9),
        ("--model one-to-one --tolerance 40", False, 40, 40),
        ("--model nearest --tolerance 40", True, 0, 40),
    ],
)
@pytest.mark.parametrize("grouped", [False, True])
def test_costs_equal_the_hungarian_method(flags, shared, site_penalty, fragment_penalty, grouped):
    rows, sites = scattered(1, contigs=3, sites=40, fragments=70)
    random.Random(1).shuffle(rows)
    grouping = ["--group-by=name"] * grouped
    done = assign("".join(rows), sites, *flags.split(), *grouping, "--anchor=start", "--summary=u")
    molecules = defaultdict(list)
    for row in table("".join(rows)):
        molecules[row[0], row[3] if grouped else ""].append(int(row[1]))
    expected = defaultdict(int)
    for (contig, _), labels in molecules.items():
        cuts = [int(row[1]) for row in table(sites) if row[0] == contig]
        if grouped:
            ends = [min(cuts, key=lambda cut: abs(cut - end(labels))) for end in (min, max)]
            cuts = [cut for cut in cuts if ends[0] <= cut <= ends[1]]
        expected[contig] += hungarian(labels, cuts, shared, site_penalty, fragment_penalty)
    for contig, *_, used, _, distance, cost, _ in table(Path("u").read_text())[1:]:
        assigned = [row for row in table(done.stdout) if row[0] == contig and row[7] != "."]
        assert int(cost) == expected[contig]
        assert int(used) == len({row[7] for row in assigned})
        assert int(distance) == sum(abs(int(row[9])) for row in assigned)


def test_grouping_needs_names():
    assert "column 4" in assign(points("a", 1), points("a", 1), "--group-by=name", status=1).stderr


def test_auto_tolerance_is_three_deviations_and_can_be_repeated():
    rng = random.Random(3)
    sites = range(1000, 5_000_000, 1000)
    fragments = points("a", *(site + round(rng.gauss(0, 50)) for site in sites))
    write("s.bed", points("a", *sites))
    done = rescaf("assign", "-f", "-", "-s", "s.bed", "--tolerance=auto", input=fragments)
    tolerance = int(done.stderr.split("--tolerance ")[1].split()[0])
    assert 140 <= tolerance <= 160
    assert assign(fragments, points("a", *sites), "--tolerance", tolerance).stdout == done.stdout


def test_auto_tolerance_on_exact_data_keeps_sticky_ends_and_drops_strays():
    done = assign(points("a", 100, 100, 104, 300, 700), points("a", 100, 700), "--tolerance=auto")
    assert column(done.stdout, 8) == ["100", "100", "100", ".", "700"]


def test_advice_comes_only_when_it_applies():
    def log(fragments, enzyme, *flags):
        reference = ("-r", EXAMPLE / "lambda.fa", "-e", enzyme)
        return rescaf("assign", "-f", EXAMPLE / fragments, *reference, *flags).stderr

    assert "warning" not in log("reads.bed", "DpnII")
    assert "random" in log("reads.bed", "MspI")
    assert "try --tolerance" in log("molecule.bed", "DpnII")
    assert "warning" not in log("molecule.bed", "DpnII", "--tolerance=60")


def test_gz_output_is_bgzf_and_bedtools_agrees_with_the_nearest_model():
    rows, sites = scattered(2, contigs=2, sites=200, fragments=900)
    assign("".join(rows), sites, "--model=nearest", "--anchor=start", "-o", "m.bed.gz")
    assert "BGZF" in run("htsfile", "m.bed.gz").stdout
    ours = table(gzip.decompress(Path("m.bed.gz").read_bytes()).decode())
    assert table(run("bedtools", "intersect", "-u", "-a", "m.bed.gz", "-b", "f.bed").stdout) == ours
    write("p.bed", "".join(points(row[0], int(row[1])) for row in ours))
    theirs = run("bedtools", "closest", "-t", "first", "-a", "p.bed", "-b", "s.bed").stdout
    assert [row[7] for row in ours] == column(theirs, 5)


def test_log_levels():
    arguments = (points("a", 1) + points("b", 1), points("a", 1))
    assert assign(*arguments, "-q", "--log", "log").stderr == ""
    assert "warning" in Path("log").read_text() and "assigned 1 of 2" in Path("log").read_text()
    assert "debug" not in assign(*arguments).stderr and "debug" in assign(*arguments, "-v").stderr


@pytest.mark.parametrize(
    "arguments",
    [
        "",
        "frobnicate",
        "assign -f f.bed",
        "assign -f f.bed -r g.fa",
        "assign -f f.bed -s s.bed -e DpnII",
        "assign -f - -s -",
        "assign -f f.bed -s s.bed --model best",
        "assign -f f.bed -s s.bed --tolerance -1",
        "assign -f f.bed -s s.bed --tolerance 1.5",
        "assign -f f.bed -s s.bed --site-penalty auto",
        "assign -f f.bed -s s.bed --exclude-flags 12x",
        "assign -f f.bed -s s.bed --anchor mid --min-clip 5",
        "assign -f f.bed -s s.bed --index -o plain.bed",
        "assign -f f.bed -s s.bed --summary -",
        "assign -f f.bed -s s.bed -t -2",
        "digest g.fa",
        "digest g.fa -e Dpn2",
        "digest g.fa -e DpnII --as cmap",
        "report m.bed -o x.svg",
        "report m.bed --region a:9-3",
        "report a.bed b.bed --summary one.tsv",
    ],
)
def test_a_bad_command_line_exits_with_2_before_any_file_is_read(arguments):
    done = rescaf(*arguments.split(), status=2)
    assert done.stderr and not done.stdout and not list(Path().iterdir())


@pytest.mark.parametrize(
    "subcommand", ["", "assign", "digest", "report", "enzymes", "plan", "gather"]
)
def test_help_has_examples(subcommand):
    assert f"Examples:\n  rescaf {subcommand}" in rescaf(*subcommand.split(), "--help").stdout
