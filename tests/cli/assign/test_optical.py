import random
import statistics
from pathlib import Path

import pytest
from helpers.commands import EXAMPLE, bed, column, points, rescaf, table, write

CMAP_HEADER = (
    "# CMAP File Version:\t0.1\n#h CMapId\tContigLength\tNumSites\tSiteID\tLabelChannel\tPosition\n"
)
REFERENCE = CMAP_HEADER + bed(
    "7 5000.0 3 1 1 1001.0",
    "7 5000.0 3 2 1 1200.5",
    "7 5000.0 3 3 1 3001.4",
    "7 5000.0 3 4 0 5000.0",
    "8 900.0 0 1 0 900.0",
)
QUERY = CMAP_HEADER + bed(
    "1 2000.0 4 1 1 20.0",
    "1 2000.0 4 2 1 100.0",
    "1 2000.0 4 3 1 200.0",
    "1 2000.0 4 4 1 1100.0",
    "1 2000.0 4 5 0 2000.0",
)
XMAP = "#h " + bed(
    "XmapEntryID QryContigID RefContigID QryStartPos QryEndPos RefStartPos RefEndPos Orientation",
    "1 1 7 100.0 1100.0 1001.0 3001.0 +",
    "2 1 7 1100.0 100.0 1001.0 3001.0 -",
)


def run_maps(*flags, xmap=XMAP, query=QUERY, reference=REFERENCE, **options):
    files = ("-f", write("x", xmap), "--query-cmap", write("q", query), "-s", write("r", reference))
    return rescaf("assign", *files, *flags, **options)


def test_labels_are_stretched_in_both_orientations():
    done = run_maps(
        "--key", write("k", "CompntId\tCompntName\n7\tchrX the X\n8\tchrY\n"), "--site-table=t"
    )
    assert [(row[0], row[3], row[6]) for row in table(done.stdout)] == [
        *(("chrX", "aln1", position) for position in ("1000", "1200", "3000")),
        *(("chrX", "aln2", position) for position in ("1000", "2800", "3000")),
    ]
    assert column(Path("t").read_text(), 2) == ["1000", "1200", "3000"]


@pytest.mark.parametrize(
    "change, message",
    [
        (
            {"reference": REFERENCE.replace("7\t5000.0\t3\t4\t0\t5000.0\n", "")},
            "r:6: map 7 lacks its closing row",
        ),
        ({"reference": REFERENCE.replace("7\t5000.0\t3\t2\t1\t1200.5\n", "")}, "NumSites is 3"),
        ({"reference": REFERENCE.replace("1200.5", "nan")}, "r:4: Position 'nan'"),
        ({"query": QUERY.replace("1100.0", "1150.0")}, "x:2: q has no map 1 with labels"),
        ({"query": XMAP}, "this is an XMAP, not a query CMAP"),
        ({"xmap": XMAP.replace("2\t1\t7", "1\t1\t7")}, "x:3: this XmapEntryID occurs twice"),
        ({"xmap": XMAP[:-10]}, "x:3: the row lacks columns"),
    ],
)
def test_damaged_maps(change, message):
    assert message in run_maps(**change, status=1).stderr


def test_a_missing_companion_file_is_named():
    assert "map 8 is not in k" in run_maps("--key", write("k", "7\tchrX\n"), status=1).stderr
    assert "--query-cmap" in rescaf("assign", "-f", "x", "-s", "r", status=1).stderr


def test_a_written_cmap_is_one_based_and_reads_back():
    genome = "".join((EXAMPLE / "lambda.fa").read_text().splitlines()[1:])
    starts = [at for at in range(len(genome)) if genome.startswith("CTTAAG", at)]
    rescaf("digest", EXAMPLE / "lambda.fa", "-e", "DLE-1", "--as", "cmap", "-o", "g.cmap")
    rows = [row for row in table(Path("g.cmap").read_text()) if not row[0].startswith("#")]
    assert [float(row[5]) for row in rows] == [start + 1 for start in starts] + [len(genome)]
    assert Path("g_key.txt").read_text().endswith(bed("1 lambda 48502"))
    rescaf(
        "assign",
        "-f",
        EXAMPLE / "reads.bed",
        "-s",
        "g.cmap",
        "--key",
        "g_key.txt",
        "--site-table=t",
    )
    assert column(Path("t").read_text(), 2) == [str(start) for start in starts]


PAIRED_HEADER = "#h " + bed(
    "XmapEntryID QryContigID RefContigID QryStartPos QryEndPos RefStartPos RefEndPos Orientation "
    "HitEnum RefLen LabelChannel Alignment"
)
BEST = ("--group-by=name", "--model=one-to-one", "--tolerance=1000")


def cmap(length, *labels, map_id=1):
    """Labels are 0-based positions, or pairs of a position and a channel."""
    labels = sorted(label if isinstance(label, tuple) else (label, 1) for label in labels)
    rows = [*((at + 1, channel) for at, channel in labels), (length, 0)]
    return CMAP_HEADER + bed(
        *(
            f"{map_id} {length} {len(labels)} {n} {channel} {at}"
            for n, (at, channel) in enumerate(rows, 1)
        )
    )


def planted(seed, reverse):
    """A simulated molecule with an insertion of two labels and a deletion of three sites."""
    rng = random.Random(seed)
    sites = [10_000 * n + rng.randrange(5000) for n in range(1, 41)]
    true = [*sites[:12], None, None, *sites[12:25], *sites[28:]]
    exact = [*sites[:12], sites[11] + 9000, sites[11] + 21_000]
    exact += [at + 30_000 for at in sites[12:25]] + [
        at + 30_000 - (sites[27] - sites[24]) for at in sites[28:]
    ]
    labels = [round(1.03 * at + rng.gauss(0, 150)) for at in exact]
    labels = [500_000 - at for at in labels] if reverse else labels
    pairs = "".join(
        f"({sites.index(site) + 1},{sorted(labels).index(at) + 1})"
        for site, at in zip(true, labels)
        if site
    )
    ends = " ".join(str(at + 1) for at in (labels[0], labels[-1], sites[0], sites[-1]))
    row = f"1 1 1 {ends} {'+-'[reverse]} 12M2I13M3D12M 450000 1 {pairs}"
    files = {
        "xmap": PAIRED_HEADER + bed(row),
        "query": cmap(500_000, *labels),
        "reference": cmap(450_000, *sites),
    }
    return files, [str(site or ".") for site in true], sites


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("form", ["Alignment", "HitEnum", "other sites"])
def test_labels_keep_their_sites_across_indels(form, reverse):
    errors = []
    for seed in range(5):
        files, true, sites = planted(seed, reverse)
        if form == "HitEnum":
            files["xmap"] = files["xmap"].replace("\tAlignment", "").split("\t(")[0]
        if form == "other sites":
            files["reference"] = points("1", 50, *sites, *(at + 2500 for at in sites[::3]))
        done = run_maps(*BEST, **files)
        assert column(done.stdout, 8) == true and "2 labels within insertions" in done.stderr
        errors += [int(cell) for cell in column(done.stdout, 10) if cell != "."]
    assert 110 < statistics.pstdev(errors) < 190


def test_an_inserted_label_has_no_site_under_any_model():
    files, true, _ = planted(1, False)
    for flags in ("", "--model nearest --sort", "--group-by name", "--tolerance 50000"):
        rows = table(run_maps(*flags.split(), "--summary=u", **files).stdout)
        assert [row[10] == "unassigned" for row in rows] == [site == "." for site in true]
    *_, sites, _, used, _, distance, cost, _ = table(Path("u").read_text())[1]
    assert int(cost) == int(distance) + 50_000 * (2 + int(sites) - int(used))


def test_one_bad_pair_shows_its_whole_error():
    sites = range(10_000, 100_000, 10_000)
    pairs = "".join(f"({n},{n})" for n in range(1, 10))
    xmap = PAIRED_HEADER + bed(f"1 1 1 10001 90001 10001 90001 + 9M 100000 1 {pairs}")
    query = cmap(100_000, *(at + 3000 * (at == 50_000) for at in sites))
    done = run_maps(xmap=xmap, query=query, reference=cmap(100_000, *sites))
    assert column(done.stdout, 10) == ["0"] * 4 + ["3000"] + ["0"] * 4


def test_the_stretch_between_the_ends_is_chosen_or_warned_of():
    files, _, sites = planted(1, False)
    chosen = run_maps("--stretch=ends", *BEST, **files)
    labels = [int(row[5]) for row in table(files["query"])[2:-1]]
    scale = (sites[-1] - sites[0]) / (labels[-1] - labels[0])
    assert column(chosen.stdout, 7) == [
        str(int(sites[0] + (at - labels[0]) * scale + 0.5)) for at in labels
    ]
    files["reference"] = points("1", *sites[1:])
    forced = run_maps(*BEST, **files)
    assert column(forced.stdout, 7) == column(chosen.stdout, 7)
    assert "no site at an end" in forced.stderr and "without Alignment" in run_maps().stderr


@pytest.mark.parametrize("lost", [3, 8])
def test_pairs_cut_short_are_an_error(lost):
    files, _, _ = planted(1, False)
    files["xmap"] = files["xmap"][:-lost]
    assert "x:2: Alignment is broken" in run_maps(**files, status=1).stderr


def test_map_ids_taken_for_other_contigs_are_refused():
    write(
        "g.fa",
        "".join(
            f">{name}\n{'A' * 100}CTTAAG{'A' * 344}CTTAAG{'A' * rest}\n"
            for name, rest in (("10", 144), ("2", 444))
        ),
    )
    write("x", PAIRED_HEADER + bed("1 1 2 11 361 101 451 + 2M 600.0 1 (1,1)(2,2)"))
    write("r", cmap(600, 100, 450, map_id=2))
    write("f", points("10", 100) + points("2", 100))
    write("r.sam", bed("@SQ SN:2 LN:900", "@SQ SN:10 LN:600", "r 0 10 96 60 2M * 0 0 * *"))
    labels = ("-f", "x", "--query-cmap", write("q", cmap(400, 10, 360)))
    for job in (
        (*labels, "-r", "g.fa", "-e", "DLE-1"),
        ("-f", "f", "-s", "r", "-r", "g.fa"),
        ("-f", "r.sam", "-s", "r"),
    ):
        error = rescaf("assign", *job, status=1).stderr
        assert "has 600 bases, but that contig has 900" in error and "--key" in error
        assert table(rescaf("assign", *job, "--key", write("k", "2\t10\n")).stdout)[0][7] == "100"


def test_label_channels_stay_apart():
    reference = cmap(50_000, 10_000, 20_000, (20_300, 2), (30_000, 2), 40_000)
    query = cmap(40_000, 1000, 11_250, (11_300, 2), (21_000, 2), 31_000)
    rows = [
        "1 1 1 1001 31001 10001 40001 + 3M 50000 1 (1,1)(2,2)(5,5)",
        "2 1 1 11301 21001 20301 30001 + 2M 50000 2 (3,3)(4,4)",
    ]

    def sites(chosen_rows, *flags):
        xmap = PAIRED_HEADER + bed(*chosen_rows)
        return column(
            run_maps("--model=nearest", *flags, xmap=xmap, query=query, reference=reference).stdout,
            8,
        )

    assert sites(rows[:1]) == sites(rows, "--channel=1") == ["10000", "20000", "40000"]
    assert sites(rows[1:]) == sites(rows, "--channel=2") == ["20300", "30000"]
    both = {"xmap": PAIRED_HEADER + bed(*rows), "query": query, "reference": reference}
    assert "x:3: this alignment is in label channel 2" in run_maps(**both, status=1).stderr
    job = ("assign", "-f", write("f", points("1", 20_250)), "-s", "r", "--model=nearest")
    assert column(rescaf(*job).stdout, 8) == ["20000"] and "warning" in rescaf(*job).stderr
    assert column(rescaf(*job, "--channel=all").stdout, 8) == ["20300"]
    assert "no label is in channel 3" in rescaf(*job, "--channel=3", status=1).stderr
