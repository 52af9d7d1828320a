"""Where `place` puts simulated molecules."""

import random
import re
from pathlib import Path

import pytest
from helpers.commands import BUILD, EXAMPLE, IS_SANITIZED, column, rescaf, run, table, write
from simulators import molecules as sim
from simulators.molecules import (
    Errors,
    Molecule,
    as_bnx,
    as_sites,
    grade,
    measure,
    mirrored,
    sites_within,
)

REFERENCE = sim.random_reference(1, 3, 10_000_000)
SITES = REFERENCE["chr1"]


def place(molecules, *flags, reference=REFERENCE, **options):
    files = ("-m", write("m.bnx", as_bnx(molecules)), "-s", write("s.bed", as_sites(reference)))
    return rescaf("place", *files, *flags, **options)


def learnt(done):
    return re.search("as options: (.*)", done.stderr)[1].split()


def spliced(seed, pieces):
    """A molecule of pieces: a contig or None for foreign DNA, a start, a length and a strand."""
    sites, at = [], 0
    for contig, start, length, strand in pieces:
        source = REFERENCE[contig] if contig else sim.random_reference(seed + 99, 1, length)["chr1"]
        own = sites_within(source, start, start + length)
        sites += [at + site for site in (own if strand == "+" else mirrored(own, length))]
        at += length
    return Molecule(str(seed), *measure(random.Random(seed), sites, at, Errors()))


@pytest.mark.parametrize(
    "errors",
    [
        Errors(),
        Errors(missed=0.16, false_per_100kb=2, sizing=170, scale=0.96),
        Errors(scale=1.13),
        Errors(scale=0.86),
    ],
    ids=["usual", "poor", "long", "short"],
)
def test_errors_are_learnt_and_molecules_placed(errors):
    molecules = sim.simulate(2, REFERENCE, [200_000] * 200, errors)
    done = place(molecules)
    grades = grade(done.stdout, molecules)
    assert sum(is_right and mapq >= 20 for mapq, is_right in grades) >= 190
    assert not any(mapq >= 30 and not is_right for mapq, is_right in grades)
    model = dict(zip(learnt(done)[::2], map(float, learnt(done)[1::2])))
    assert model["--scale"] == pytest.approx(errors.scale, abs=0.008)
    assert model["--miss-rate"] == pytest.approx(errors.missed, abs=0.035)
    assert model["--share"] > 0.95 and "warning" not in done.stderr


def test_the_reference_fraction_has_two_names():
    optical = EXAMPLE / "optical"
    inputs = ("-m", optical / "molecules.bnx", "-s", optical / "consensus.cmap")
    for option in ("--reference-fraction", "--share"):
        rescaf("place", *inputs, option, 0.25, "--errors=e.tsv")
        assert ["share", "0.25"] in table(Path("e.tsv").read_text())


def test_the_share_of_foreign_molecules_is_learnt():
    own = sim.simulate(3, REFERENCE, [200_000] * 90)
    foreign = sim.simulate(4, sim.random_reference(9, 1, 30_000_000), [200_000] * 60)
    for number, molecule in enumerate(foreign):
        molecule.name = f"foreign{number}"
    done = place(random.Random(1).sample(own + foreign, 150), "--unplaced=u")
    assert float(learnt(done)[-1]) == pytest.approx(0.6, abs=0.06)
    unplaced = table(Path("u").read_text())[1:]
    assert {row[0] for row in unplaced} ^ set(column(done.stdout, 4)) == {
        m.name for m in own + foreign
    }
    assert sum(row[0].startswith("foreign") and row[3] == "no-fit" for row in unplaced) >= 58


def test_a_wrong_reference_or_enzyme_is_named():
    molecules = sim.simulate(4, sim.random_reference(9, 1, 30_000_000), [200_000] * 30)
    done = place(molecules)
    assert "wrong enzyme or the wrong reference" in done.stderr and done.stdout == ""
    write("m.bnx", "# Nickase Recognition Site 1:\tcttaag;green_01\n" + as_bnx(molecules[:1]))
    job = ("place", "-m", "m.bnx", "-r", write("g.fa", ">a\nACGT\n"), "-e")
    assert "labelled at 'cttaag'" in rescaf(*job, "Nt.BspQI").stderr
    assert "labelled at" not in rescaf(*job, "DLE-1").stderr


def test_threads_shards_and_logged_options_change_nothing():
    molecules = sim.simulate(5, REFERENCE, [50_000, 90_000, 250_000] * 70)
    whole = place(molecules, "-t1", "--labels=l1")
    assert place(molecules, "-t3", "--labels=l3").stdout == whole.stdout
    assert Path("l1").read_text() == Path("l3").read_text()
    shards = (place(part, *learnt(whole)).stdout for part in (molecules[:50], molecules[50:]))
    assert "".join(shards) == whole.stdout


def test_a_flipped_molecule_gives_the_mirrored_result():
    molecules = sim.simulate(6, REFERENCE, [45_000, 70_000, 600_000] * 30)
    flipped = [Molecule(m.name, mirrored(m.labels, m.length), m.length) for m in molecules]
    rows, other_rows = (table(place(each).stdout) for each in (molecules, flipped))
    assert len(rows) == len(other_rows) > 60
    for row, other in zip(rows, other_rows):
        assert row[:5] + row[8:] == other[:5] + other[8:] and {row[5], other[5]} == {"+", "-"}
        assert abs(int(row[6]) + int(other[7]) - int(row[8])) <= 1


@pytest.mark.skipif(IS_SANITIZED, reason="the baseline is not built there")
def test_seeding_loses_little_against_chaining_everything():
    molecules = sim.simulate(7, REFERENCE, [50_000, 80_000] * 150)
    done = place(molecules)
    baseline = run(BUILD / "bin/chain_everywhere", "m.bnx", "s.bed", *learnt(done))
    seeded, everywhere = (
        sum(mapq >= 20 and is_right for mapq, is_right in grade(rows, molecules))
        for rows in (done.stdout, baseline.stdout)
    )
    assert everywhere > 100 and seeded >= 0.96 * everywhere


@pytest.mark.skipif(IS_SANITIZED, reason="takes a minute there")
def test_mapq_keeps_its_promise():
    molecules = sim.simulate(8, REFERENCE, [30_000, 40_000, 50_000] * 1500)
    grades = grade(place(molecules).stdout, molecules)
    for low, high in ((3, 10), (10, 20), (20, 61)):
        own = [(mapq, is_right) for mapq, is_right in grades if low <= mapq < high]
        expected = sum(10 ** (-(mapq + 0.5) / 10) for mapq, _ in own)
        assert len(own) > 300 and sum(not is_right for _, is_right in own) <= 1.5 * expected + 4


A, B, C = 1_000_000, 1_200_000, 1_400_000
EVENTS = {
    "small deletion": [("chr1", A, 200_000, "+"), ("chr1", B + 8000, 200_000, "+")],
    "large deletion": [("chr1", A, 200_000, "+"), ("chr1", B + 150_000, 200_000, "+")],
    "short flank": [("chr1", A, 200_000, "+"), ("chr1", B + 90_000, 70_000, "+")],
    "insertion": [("chr1", A, 200_000, "+"), (None, 0, 90_000, "+"), ("chr1", B, 200_000, "+")],
    "inversion": [("chr1", A, 200_000, "+"), ("chr1", B, 200_000, "-"), ("chr1", C, 200_000, "+")],
    "translocation": [("chr1", A, 200_000, "+"), ("chr3", A, 150_000, "-")],
    "contig end": [("chr2", 9_800_000, 200_000, "+"), ("chr3", 0, 200_000, "+")],
    "consensus": [
        ("chr1", 0, 4_000_000, "-"),
        ("chr2", A, 5_000_000, "+"),
        ("chr1", 6 * A, A, "+"),
    ],
}


@pytest.mark.parametrize("event", EVENTS)
def test_each_piece_of_a_rearranged_molecule_is_found(event):
    molecules = [spliced(seed, EVENTS[event]) for seed in range(6)]
    rows = table(place(molecules).stdout)
    assert [row[3] for row in rows] == sorted(row[3] for row in rows)
    pieces = [piece for piece in EVENTS[event] if piece[0]]

    def shared(row, piece):
        contig, start, length, strand = piece
        overlap = min(int(row[2]), start + length) - max(int(row[1]), start)
        return max(overlap, 0) * ((row[0], row[5]) == (contig, strand))

    for molecule in molecules:
        own = [row for row in rows if row[3] == molecule.name]
        assert [int(row[4]) for row in own] == sorted((int(row[4]) for row in own), reverse=True)
        assert len(own) == 1 if event == "small deletion" else len(own) <= len(pieces)
        for piece in pieces:
            assert sum(shared(row, piece) for row in own if int(row[4]) >= 20) > 0.6 * piece[2]
        for row in own:
            assert sum(shared(row, piece) for piece in pieces) > 0.5 * (int(row[2]) - int(row[1]))


def test_most_short_inversions_are_found():
    def pieces(at):
        return [
            ("chr1", at, 200_000, "+"),
            ("chr1", at + 200_000, 120_000, "-"),
            ("chr1", at + 320_000, 200_000, "+"),
        ]

    rows = table(place([spliced(seed, pieces(200_000 * seed)) for seed in range(40)]).stdout)
    assert len({row[3] for row in rows if row[5] == "-" and int(row[4]) >= 10}) >= 28


def test_an_exact_repeat_gets_one_row_and_a_low_mapq():
    copy = [round(site) for site in sites_within(SITES, A, A + 600_000)]
    inside = [spliced(seed, [("chr1", A + 100_000, 400_000, "+-"[seed % 2])]) for seed in range(8)]
    reaching = [spliced(seed, [("chr1", A + 100_000, 650_000, "+")]) for seed in range(8, 16)]
    rows = table(place(inside + reaching, reference={**REFERENCE, "copy": copy}).stdout)
    assert [row[3] for row in rows] == [str(seed) for seed in range(16)]
    assert all(int(row[4]) <= 3 for row in rows[:8])
    assert all(row[0] == "chr1" and int(row[4]) >= 30 for row in rows[8:])
    kept = place(inside, "--min-mapq=10", "--unplaced=u", reference={**REFERENCE, "copy": copy})
    assert kept.stdout == "" and column(Path("u").read_text(), 4)[1:] == ["low-mapq"] * 8


def test_a_molecule_may_cross_the_origin_of_a_circle():
    length = 1_000_000
    write(
        "g.fa", f">ring\n{sim.as_sequence([site for site in SITES if site < length - 6], length)}\n"
    )
    pieces = [("chr1", length - 200_000, 200_000, "+"), ("chr1", 0, 30_000, "+")]
    write("m.bnx", as_bnx([spliced(seed, pieces) for seed in range(5)]))
    done = rescaf(
        "place", "-m", "m.bnx", "-r", "g.fa", "-e", "DLE-1", "--circular=ring", "--labels=l"
    )
    rows = table(done.stdout)
    assert column(done.stdout, 4) == [str(seed) for seed in range(5) for _ in range(2)]
    for long, short in zip(rows[::2], rows[1::2]):
        assert (
            950_000 < int(long[2]) <= length
            and int(short[2]) < 31_000
            and short[4:6] == ["60", "+"]
        )
    assert max(abs(int(row[9])) for row in table(Path("l").read_text()) if row[7] != ".") < 2000


@pytest.mark.parametrize("labels", [30, 3000])
def test_a_tandem_repeat_on_both_sides_takes_bounded_memory_and_gets_no_confidence(labels):
    reference = {"array": list(range(5000, 5000 * 100_000, 5000))}
    molecules = [
        Molecule(str(n), [5000.0 * i + 100 for i in range(labels)], 5000 * labels) for n in range(3)
    ]
    write("m.bnx", as_bnx(molecules))
    job = ("rescaf", "place", "-t1", "-m", "m.bnx", "-s", write("s.bed", as_sites(reference)))
    rows = table(run("/usr/bin/time", "-f%M", "-opeak", *job).stdout)
    assert len(rows) == 3 and all(int(row[4]) <= 3 for row in rows)
    assert IS_SANITIZED or int(Path("peak").read_text()) < 100_000


@pytest.mark.skipif(IS_SANITIZED, reason="the sanitizer holds freed memory back")
@pytest.mark.parametrize("kind", ["bnx", "cmap"])
def test_memory_does_not_grow_with_the_molecules(kind):
    row = "0\t{0}\t9000\n1\t5\t9000\n" if kind == "bnx" else "{0}\t0\t0\t9000\n"
    header = "#0h\n" if kind == "bnx" else "#h CMapId\tNumSites\tLabelChannel\tPosition\n"
    write("s.bed", as_sites(REFERENCE))
    peaks = []
    for count in (50_000, 1_000_000):
        write("m", header + "".join(map(row.format, range(count))))
        run(
            "/usr/bin/time",
            "-f%M",
            "-opeak",
            "rescaf",
            "place",
            "-m",
            "m",
            "-s",
            "s.bed",
            "--unplaced=u",
        )
        assert Path("u").read_text().count("\n") == count + 1
        peaks.append(int(Path("peak").read_text()))
    assert peaks[1] < peaks[0] + 8000
