"""What `place` reads and writes."""

import gzip
import re
from pathlib import Path

import pytest
from helpers.bionano_files import pairs_kept, pairs_of_xmap, read_cmap, rows_of
from helpers.commands import bed, column, rescaf, shell, table, write
from simulators import molecules as sim

REFERENCE = sim.random_reference(2, 2, 1_500_000)
MOLECULES = sim.simulate(1, REFERENCE, [150_000] * 12)
for each in MOLECULES:
    each.labels, each.length = [round(label) for label in each.labels], round(each.length) + 10
BNX = sim.as_bnx(MOLECULES)
FULL_HEADER = (
    "# BNX File Version:\t1.3\n# Label Channels:\t{}\n"
    "#0h LabelChannel\tMoleculeID\tLength\tAvgIntensity\tSNR\tNumberofLabels\tChipId\n"
)


def place(text, *flags, **options):
    return rescaf(
        "place",
        "-m",
        write("m", text),
        "-s",
        write("s.bed", sim.as_sites(REFERENCE)),
        *flags,
        **options,
    )


def joined(*cells):
    return "\t".join(map(str, cells)) + "\n"


def full_bnx(channels):
    text = FULL_HEADER.format(channels)
    for m in MOLECULES:
        text += joined(0, m.name, m.length, 0.1, 9, len(m.labels), "chip, with blanks")
        text += joined(1, 77, m.length) * (channels - 1) + joined(channels, *m.labels, m.length)
        text += joined("QX11", *[9.5] * len(m.labels)) + "QX12\n"
    return text


def rows_per_label(form):
    return "".join(form.format(m=m, at=at) for m in MOLECULES for at in reversed(m.labels))


FORMS = {
    "bnx 1.3": (full_bnx(1),),
    "two channels": (full_bnx(2), "--channel=2"),
    "gzip": (gzip.compress(BNX.encode()),),
    "utf-16 and crlf": (BNX.replace("\n", "\r\n").encode("utf-16"),),
    "joined": (sim.as_bnx(MOLECULES[:5]) + sim.as_bnx(MOLECULES[5:]),),
    "cmap": (
        "#h CMapId\tNumSites\tLabelChannel\tPosition\n"
        + "".join(
            joined(m.name, len(m.labels), int(at != m.length), at)
            for m in MOLECULES
            for at in [*m.labels, m.length]
        ),
    ),
    "rmap": (
        "".join(
            m.name
            + "\n"
            + joined(
                "",
                "DLE-1",
                "D",
                *((b - a) / 1000 for a, b in zip([0, *m.labels], [*m.labels, m.length])),
            )
            + "\n"
            for m in MOLECULES
        ),
    ),
    "table": ("length,position,molecule\n" + rows_per_label("{m.length},{at}.0,{m.name}\n"),),
    "fasta": (
        "".join(f">{m.name}\n{sim.as_sequence(m.labels, m.length)}\n" for m in MOLECULES),
        "-e",
        "DLE-1",
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_rows(form):
    done = place(*FORMS[form])
    assert all(is_right for _, is_right in sim.grade(done.stdout, MOLECULES))
    assert done.stdout == place(BNX).stdout and "warning" not in done.stderr


def test_a_bare_table_from_a_pipe():
    place(rows_per_label("{m.name} {at}\n"))
    rows = shell("cat m | rescaf place -m - -s s.bed").stdout
    assert all(is_right for _, is_right in sim.grade(rows, MOLECULES))


def test_molecules_without_labels_are_listed_and_no_molecules_is_a_warning():
    done = place(BNX + "0\tbare\t500.5\n1\t500.5\nQX11\n0\tnone\t9\n1\n", "--unplaced=u")
    assert Path("u").read_text() == bed(
        "molecule length labels reason", "bare 501 0 too-few-labels", "none 9 0 too-few-labels"
    )
    assert "placed 12 of 14 molecules (85.7%)" in done.stderr and "coverage 0.5" in done.stderr
    assert "holds no molecules" in place("").stderr
    assert "only 1 is read" in place(full_bnx(2)).stderr


ONE = "# BNX File Version:\t0.1\n0\ta\t900\n"


@pytest.mark.parametrize(
    "text, message",
    [
        (ONE, "m:2: molecule 'a' has no row of channel 1"),
        (ONE + "0\tb\t5\n1\t5\n", "m:2: molecule 'a' has no row"),
        (ONE + "1\t100\t200\n", "m:3: the labels of molecule 'a' end with 200"),
        (ONE + "1\t200\t100\t900\n", "m:3: molecule 'a' has labels out of order"),
        (ONE + "1\t950\t900\n", "m:3: molecule 'a' has a label at 950"),
        (ONE + "1\tnan\t900\n", "m:3: the position 'nan' is not a number"),
        (ONE + "1\t900\n1\t900\n", "m:4: '1' starts no row"),
        (ONE.replace("0\ta", "1\ta"), "m:2: a molecule must begin"),
        (
            FULL_HEADER.format(1) + bed("0 a 900 1 1 2 c", "1 5 900"),
            "m:4: molecule 'a' has 1 label, but NumberofLabels is 2",
        ),
        ("a\n\tX\tX\t1\t2\n\nb\n", "m:4: the Rmap 'b' needs"),
        ("a\n\tX\tX\t1\t-2\n", "m:2: the size '-2'"),
        (bed("a 1", "b 2", "a 3"), "m:3: molecule 'a' has had rows before"),
        (bed("a 1", "a x"), "m:2: the position 'x'"),
        (bed("a 1 2 3"), "m:1: a table of molecules has one label in each row"),
        (">a\nACGT\n", "give the map's --enzyme"),
        ("# XMAP File Version:\t0.2\n", "this is an XMAP"),
        (ONE + "1\t" + "1\t" * 1_000_001 + "900\n", "more than 1,000,000 labels"),
    ],
    ids=range(17),
)
def test_a_broken_molecule_is_named_and_leaves_no_output(text, message):
    assert message in place(text, "-o", "out", status=1).stderr and not Path("out").exists()


@pytest.mark.parametrize(
    "flags",
    ["--cmaps", "--cmaps -o x.bed", "--miss-rate 2", "--scale x", "--channel all", "--labels m"],
)
def test_options_that_cannot_work(flags):
    assert "error" in place(BNX, *flags.split(), status=2).stderr


def test_the_xmap_agrees_with_its_maps_and_reads_back():
    place(BNX, "-o", "x.xmap", "--cmaps")
    query, reference = read_cmap("x_q.cmap"), read_cmap("x_r.cmap")
    assert reference == {str(n): sites for n, sites in enumerate(REFERENCE.values(), 1)}
    for row, own in zip(rows_of("x.xmap"), table(place(BNX).stdout), strict=True):
        pairs = [(int(site), int(label)) for site, label in re.findall(r"\((\d+),(\d+)\)", row[13])]
        ends = [query[row[1]][pairs[end][1] - 1] for end in (0, -1)] + [
            reference[row[2]][pairs[end][0] - 1] for end in (0, -1)
        ]
        assert [float(cell) - 1 for cell in row[3:7]] == ends
        assert [row[15], str(ends[2]), str(ends[3] + 1), row[14], row[7]] == own[:4] + own[5:6]
        steps = "".join(kind * int(count) for count, kind in re.findall(r"(\d+)([MID])", row[9]))
        assert steps[0] == steps[-1] == "M" and steps.count("M") == int(own[10])
        assert len(steps) - steps.count("I") == pairs[-1][0] - pairs[0][0] + 1
        assert len(steps) - steps.count("D") == abs(pairs[-1][1] - pairs[0][1]) + 1
    job = "assign -f x.xmap --query-cmap x_q.cmap -s x_r.cmap --key x_key.txt"
    mapping = rescaf(*job.split(), "--group-by=name", "--tolerance=1000").stdout
    alignments = pairs_of_xmap("x.xmap", "x_r.cmap")
    assert pairs_kept(mapping, alignments) >= 0.99 * sum(len(each.sites) for each in alignments)
    assert set(column(mapping, 1)) == set(REFERENCE)


def test_tsv_and_paf_say_what_bed_does():
    rows = table(place(BNX).stdout)
    place(BNX, "-o", "x.tsv.gz")
    header, *tsv = table(gzip.decompress(Path("x.tsv.gz").read_bytes()).decode())
    assert tsv == rows and header[:6] == "chrom start end molecule mapq strand".split()
    for row, paf in zip(rows, table(place(BNX, "--format=paf").stdout), strict=True):
        assert [paf[i] for i in (5, 7, 8, 0, 11, 4, 2, 3, 1)] == row[:9]
        assert int(paf[2]) < int(paf[3]) <= int(paf[1]) and int(paf[8]) <= int(paf[6])
        assert 0 < int(paf[9]) <= int(paf[10]) and re.fullmatch(
            r"tp:A:P cm:i:\d+", " ".join(paf[12:])
        )


def test_the_label_tables_agree_and_make_a_report():
    rows = table(place(BNX, "--labels=l.tsv", "--summary=u", "--site-table=t").stdout)
    header, *labels = table(Path("l.tsv").read_text())
    assert (
        header[6:]
        == "position site site_name distance status label sites molecule_position".split()
    )
    paired = [row for row in labels if row[10] != "unassigned"]
    assert (len(labels), len(paired)) == tuple(sum(int(row[i]) for row in rows) for i in (9, 10))
    assert all(
        row[7] in row[12].split(",") and int(row[6]) - int(row[7]) == int(row[9]) for row in paired
    )
    assert any("," in row[12] for row in paired)
    assert sum(map(int, column(Path("t").read_text(), 7))) == len(paired)
    summary = table(Path("u").read_text())[1:]
    assert sum(int(row[6]) for row in summary) == sum(abs(int(row[9])) for row in paired)
    assert sum(int(row[4]) for row in summary) == len({(row[0], row[7]) for row in paired})
    assert "warning" not in rescaf("report", "l.tsv", "--summary=u", "--site-table=t").stderr
