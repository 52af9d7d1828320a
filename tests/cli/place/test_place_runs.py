"""Several runs and channels in, and the files that other tools read out."""

import random
from pathlib import Path

import pytest
from helpers.bionano_files import read_cmap, rows_of
from helpers.commands import bed, column, rescaf, shell, table, write
from helpers.map_files import CMAP_COLUMNS, Map, cmap_rows, row
from simulators import molecules as sim

REFERENCE = sim.random_reference(2, 2, 1_500_000)
RUNS = [sim.simulate(seed, REFERENCE, [150_000] * 6) for seed in (1, 2, 3)]
for run in RUNS:
    for number, each in enumerate(run, 1):
        each.name = str(number)
MOTIFS = "# Label Channels:\t2\n" + "".join(
    f"# Nickase Recognition Site {number}:\t{motif}\n"
    for number, motif in ((1, "GCTCTTC;red"), (2, "cttaag;green"))
)


@pytest.fixture(autouse=True)
def files(scratch_folder):
    write("s.bed", sim.as_sites(REFERENCE))
    write("g.fa", "".join(f">{n}\n{sim.as_sequence(s, 1_500_010)}\n" for n, s in REFERENCE.items()))
    for name, run in zip("abc", RUNS):
        write(name, sim.as_bnx(run))


def place(*flags, **options):
    return rescaf("place", "-s", "s.bed", *flags, **options)


def test_runs_whose_ids_repeat_get_their_own():
    done = place("-ma", "-mb", "-mc")
    assert done.stdout == shell("cat a b c | rescaf place -m - -s s.bed").stdout
    assert done.stdout == place("-m", "a", "b", "c").stdout and "'100000001'" in done.stderr
    ids = [str(step * 100_000_000 + number) for step in range(3) for number in range(1, 7)]
    assert column(done.stdout, 4) == ids
    truth = [m for run in RUNS for m in run]
    assert [(cells[0], cells[5]) for cells in table(done.stdout)] == [
        (m.contig, m.strand) for m in truth
    ]
    shell("cat a b c | rescaf place -m - -s s.bed -o x.xmap --cmaps")
    assert list(read_cmap("x_q.cmap")) == ids == [cells[1] for cells in rows_of("x.xmap")]
    rescaf(*"assign -f x.xmap --query-cmap x_q.cmap -s x_r.cmap".split())


def test_a_new_id_is_never_one_that_is_taken():
    names = ["7", "100000007", "7", "7", "200000007", "m", "m", "m_2", "m"]
    write("m", "# BNX File Version:\t0.1\n" + "".join(bed(f"0 {n} 9", "1 9") for n in names))
    place("-mm", "--unplaced=u")
    written = column(Path("u").read_text(), 1)[1:]
    assert len(set(written)) == len(names) and written[:2] == names[:2]
    assert [name[-1] for name in written[:5]] == ["7"] * 5


def test_runs_in_different_formats_and_joined_tables():
    rows = "molecule\tposition\n" + "".join(
        row(f"m{m.name}", at) for m in RUNS[0] for at in m.labels
    )
    place("-ma", "-m", write("t", rows * 2), "-o", "x.xmap")
    written = rows_of("x.xmap")
    assert [cells[1] for cells in written] == [str(number) for number in range(1, 19)]
    assert [written[at][14] for at in (0, 6, 12)] == ["1", "m1", "m1_2"]


def test_shards_of_several_runs():
    runs = ("-ma", "-mb", "-mc")
    rescaf("plan", *runs, "-s", "s.bed", "--shards=4", "-o", "plan")
    for shard in "1234":
        place(*runs, "--plan=plan", "--shard", shard, "-o", shard)
    assert rescaf("gather", "--plan=plan", *"1234").stdout == place(*runs).stdout
    assert "plan again" in place("-ma", "--plan=plan", "--shard=4", status=1).stderr


def test_a_wrong_later_file_fails_before_any_row():
    done = place("-ma", "-m", write("bad", "# BNX File Version:\t0.1\n1\t5\n"), status=1)
    assert done.stdout == "" and "bad:2:" in done.stderr
    assert "same file" in place("-ma", "-mb", "-ob", status=2).stderr


def with_noise(labels, length):
    rng = random.Random(len(labels))
    return sorted([*((at, 2) for at in labels), *((rng.randrange(length), 1) for _ in labels)])


def two_channel_cmap(maps):
    return f"# CMAP File Version:\t0.2\n{MOTIFS}#h {CMAP_COLUMNS}" + "".join(
        row(m.name, m.length, 2 * len(m.labels), number, channel, at, 1, 1, 1)
        for m in maps
        for number, (at, channel) in enumerate([*with_noise(m.labels, m.length), (m.length, 0)], 1)
    )


QUERIES = [Map(m.name, [round(at) for at in m.labels], round(m.length) + 9) for m in RUNS[0]]
CONTIGS = [Map(name[3:], [at + 1 for at in own], 1_500_010) for name, own in REFERENCE.items()]
TWO_CHANNELS = {
    "bnx": f"# BNX File Version:\t1.3\n{MOTIFS}"
    + "".join(
        row(0, m.name, m.length) + row(1, 77, m.length) + row(2, *m.labels, m.length)
        for m in QUERIES
    ),
    "cmap": two_channel_cmap(QUERIES),
}
ONE_CHANNEL = f"# Nickase Recognition Site 1:\tCTTAAG\n#h {CMAP_COLUMNS}"


@pytest.mark.parametrize("form", TWO_CHANNELS)
def test_the_motif_chooses_the_channel_of_molecules(form):
    job = ("place", "-m", write("m", TWO_CHANNELS[form]))
    genome = ("-r", "g.fa", "-e", "DLE-1")
    done = rescaf(*job, *genome)
    assert "label channel 2 is read" in done.stderr and "warning" not in done.stderr
    assert done.stdout == rescaf(*job, *genome, "--channel=2").stdout
    assert len(table(done.stdout)) == len(QUERIES)
    by_map = rescaf(*job, "-s", write("r", ONE_CHANNEL + cmap_rows(CONTIGS))).stdout
    assert column(by_map, 2) == column(done.stdout, 2)
    assert "wrong enzyme" in rescaf(*job, *genome, "--channel=1").stderr


def test_the_motif_chooses_the_channel_of_maps():
    write("r", two_channel_cmap(CONTIGS))
    done = rescaf("place", "-m", write("m", ONE_CHANNEL + cmap_rows(QUERIES)), "-sr")
    assert "warning" not in done.stderr and len(table(done.stdout)) == len(QUERIES)
    rescaf("scaffold", "g.fa", "-sr", "-e", "DLE-1", "--table=t")
    assert column(Path("t").read_text(), 6)[1:] == ["placed"] * 2


@pytest.mark.parametrize(
    "reference", [two_channel_cmap(CONTIGS), ONE_CHANNEL + cmap_rows(CONTIGS)], ids="21"
)
def test_an_xmap_of_the_second_channel_reads_back(reference):
    write("q", TWO_CHANNELS["cmap"])
    rescaf("place", "-mq", "-s", write("r", reference), "--channel=2", "-ox.xmap", "--cmaps")
    assert {cells[12] for cells in rows_of("x.xmap")} == {"2"}
    mappings = [
        rescaf("assign", "-fx.xmap", "--query-cmap", query, "-s", sites, "--model=nearest", *flags)
        for query, sites in (("q", "r"), ("x_q.cmap", "x_r.cmap"))
        for flags in ([], ["--channel=2"])
    ]
    assert all(done.stdout == mappings[0].stdout for done in mappings)
    distances = sorted(abs(int(cell)) for cell in column(mappings[0].stdout, 10) if cell != ".")
    assert len(distances) > 60 and distances[len(distances) // 2] < 300
    done = rescaf("assign", "-fx.xmap", "--query-cmap=q", "-sr", "--channel=1", status=1)
    assert "no alignment is in label channel 1" in done.stderr


def test_a_key_that_lacks_contigs_keeps_its_ids():
    key = write("key", bed("CompntId CompntName CompntLength", "3 chr2 1500010", "8 other 9"))
    done = place("-ma", "-mb", "--key", key, "-ox.xmap", "--cmaps")
    assert {cells[15]: cells[2] for cells in rows_of("x.xmap")} == {"chr1": "9", "chr2": "3"}
    assert "key lacks 1 contig ('chr1')" in done.stderr
    job = ("assign", "-fx.xmap", "--query-cmap=x_q.cmap", "-ss.bed", "--key")
    assert rescaf(*job, key).stdout == rescaf(*job, "x_key.txt").stdout
    foreign = place("-ma", "--key", write("key", bed("1 other")), "-ox.xmap")
    assert "warning: key lacks 2 contigs" in foreign.stderr


def test_a_plain_xmap_ends_with_the_alignment():
    place("-ma", "-onamed.xmap")
    place("-ma", "-oplain.xmap", "--plain-xmap")
    assert rows_of("plain.xmap") == [cells[:14] for cells in rows_of("named.xmap")]
    assert {len(cells) for cells in table(Path("plain.xmap").read_text())[4:]} == {14}
    assert "for an XMAP" in place("-ma", "--plain-xmap", status=2).stderr


@pytest.fixture
def copies(files):
    """chr1 three times, and chr2 once."""
    write(
        "s.bed", sim.as_sites({**REFERENCE, "copy": REFERENCE["chr1"], "more": REFERENCE["chr1"]})
    )


def test_secondary_rows_are_the_other_copies(copies):
    job = ("-ma", "-mb", "--format=paf")
    rows = table(place(*job, "--secondary").stdout)
    assert [cells for cells in rows if cells[12] == "tp:A:P"] == table(place(*job).stdout)
    for each, name in zip(RUNS[0], "123456"):
        first, *others = [cells for cells in rows if cells[0] == name]
        expected = {"chr1", "copy", "more"} if each.contig == "chr1" else {"chr2"}
        assert sorted(cells[5] for cells in (first, *others)) == sorted(expected)
        assert all(cells[7:9] + cells[11:13] == first[7:9] + ["0", "tp:A:S"] for cells in others)
    in_copies = sum(each.contig == "chr1" for each in RUNS[0] + RUNS[1])
    assert 0 < in_copies == place(*job, "--secondary=1").stdout.count("tp:A:S") < 12
    assert "tp:A:S" not in place(*job, "--secondary", "--min-mapq=20").stdout


@pytest.mark.parametrize("ending", ["bed", "tsv", "paf", "xmap"])
def test_secondary_rows_count_for_nothing_else(copies, ending):
    def outputs(*flags):
        log = place("-ma", "-mb", f"-op.{ending}", "--labels=l", "--summary=u", *flags).stderr
        tables = [Path(name).read_text() for name in "lu"]
        return log.splitlines()[:-1], tables, rescaf("report", f"p.{ending}").stdout

    without, rows = outputs(), len(rows_of(f"p.{ending}"))
    assert outputs("--secondary", "5") == without and len(rows_of(f"p.{ending}")) > rows
    if ending == "tsv":
        assert set(column(Path("p.tsv").read_text(), 14)) == {"kind", "primary", "secondary"}


@pytest.mark.parametrize(
    "job",
    [
        "place -ma -ss.bed -o x.cram",
        "place -ma -ss.bed --format=paf -o x.bed.gz",
        "place -ma -ss.bed --unplaced x.csv",
        "assign -fs.bed -ss.bed -o x.VCF.gz",
        "assign -fs.bed -ss.bed -o x.xmap",
        "assign -fs.bed -ss.bed -o x.bed.zst",
        "assign -fs.bed -ss.bed --report x.pdf",
        "scaffold g.fa -ss.bed -eDLE-1 -o x.fasta",
        "scaffold g.fa -ss.bed -eDLE-1 --fasta x.gfa",
        "digest g.fa -eDLE-1 -o x.cmap",
        "plan -ma -ss.bed --shards=1 -o x.json",
        "gather --plan=plan part -o x.paf",
        "report part -o x.png",
        "enzymes -o x.xlsx",
    ],
)
def test_an_ending_of_another_format_gets_a_warning(job):
    rescaf("plan", "-ma", "-ss.bed", "--shards=1", "-oplan")
    place("-ma", "-opart")
    *start, name = job.split()
    assert f"warning: {name} gets " in rescaf(*start, name).stderr
    assert " gets " not in rescaf(*start, "x.1.txt").stderr
