"""`place` between copies, on runs that drift, and on the wrong reference."""

import random
import re
from dataclasses import replace

import pytest
from helpers.commands import IS_SANITIZED, rescaf, table, write
from simulators import copies
from simulators import molecules as sim
from test_place import REFERENCE, A, B, learnt, place, spliced

SHARP = sim.Errors(0.1, 0.7, 30, 0.003, 75, 1, 0.006, 1400)
MANY = 60 if IS_SANITIZED else 1000
FOREIGN = sim.random_reference(9, 1, 30_000_000)


@pytest.mark.parametrize("errors", [sim.Errors(), SHARP], ids=["usual", "sharp"])
def test_a_little_jitter_tells_no_copy_apart(errors):
    got = copies.outcome(copies.near_copies(1, MANY, 30, errors=errors))
    assert got.placed == got.molecules and got.sure <= 0.002 * MANY and got.sure_and_wrong == 0


def test_a_base_more_between_two_sites_changes_no_mapq():
    """Marks merge sites that are under 770 bp apart."""
    sites = [site for site in REFERENCE["chr1"] if site < 2 * A and abs(site - A - 100_000) > 3000]
    a, b = (sorted([*sites, A + 100_000, A + 100_000 + apart]) for apart in (769, 771))
    case = copies.draw(random.Random(1), {"a": a, "b": b}, [("a", A, B)] * 40, SHARP)
    rows = table(place(case.molecules, "--resolution=1400", reference=case.reference).stdout)
    assert len(rows) == 40 and all(int(row[4]) <= 3 for row in rows)


def test_a_diverged_copy_does_not_hide_the_true_one():
    got = copies.outcome(copies.near_copies(7, MANY, 100, changed=0.1))
    assert got.sure >= 0.85 * MANY and got.sure_and_wrong <= 1


def test_an_inverted_copy_is_a_rival_too():
    sites = [site for site in REFERENCE["chr1"] if site < 2 * A]
    turned = copies.jittered(random.Random(2), [2 * A - site for site in sites], 30)
    molecules = sim.simulate(2, {"a": sites}, [150_000] * (MANY // 4))
    got = copies.outcome(copies.Case({"a": sites, "b": turned}, molecules))
    assert got.placed == got.molecules and got.sure_and_wrong == 0


@pytest.mark.parametrize(
    "pieces",
    [
        [("chr1", A, 200_000, "+"), ("chr1", B + 30_000, 150_000, "+")],
        [("chr1", A, 200_000, "+"), ("chr1", B + 150_000, 150_000, "+")],
        [("chr1", A, 200_000, "+"), ("chr1", B, 120_000, "-"), ("chr1", B + 120_000, 200_000, "+")],
    ],
    ids=["deletion", "large deletion", "inversion"],
)
def test_no_part_of_a_broken_molecule_is_sure_between_haplotypes(pieces):
    other = copies.jittered(random.Random(3), REFERENCE["chr1"], 30)
    molecules = [
        spliced(seed, [(name, start + 20_000 * seed, *rest) for name, start, *rest in pieces])
        for seed in range(MANY // 5)
    ]
    rows = table(place(molecules, reference={**REFERENCE, "other": other}).stdout)
    assert len({row[3] for row in rows}) == len(molecules)
    assert not [row for row in rows if row[0] == "other" and int(row[4]) >= 20]


@pytest.mark.parametrize(
    "change, errors, least_sure",
    [(copies.without_site, sim.Errors(), 0), (copies.with_insertion, SHARP, 0.7)],
    ids=["a site", "1 kb"],
)
def test_a_copy_that_differs_is_told_apart(change, errors, least_sure):
    # A site that is missed one time in ten can give no more than 9 in 10, or a mapq of 10.
    got = copies.outcome(copies.differing_copies(4, MANY, change, errors))
    assert got.right >= 0.9 * MANY and got.sure >= least_sure * MANY and got.sure_and_wrong <= 1


@pytest.mark.parametrize(
    "unit, period, units, jitter",
    [
        ([0], 5500, 200, 0),
        (copies.SIX_SITES, 31_000, 70, 0),
        ([0], 5500, 32, 0),
        ([0], 5500, 200, 150),
    ],
)
def test_a_noisy_molecule_within_a_tandem_array_has_one_unsure_row(unit, period, units, jitter):
    got = copies.outcome(copies.tandem_array(5, MANY // 4, unit, period, units, jitter))
    assert (got.placed, got.sure_and_wrong, got.split) == (got.molecules, 0, 0)


def test_a_flank_anchors_a_molecule_that_reaches_into_an_array():
    reference = copies.tandem_array(6, 0, [0], 5500, 200).reference
    spans = [("array", copies.FLANK - 80_000, copies.FLANK + 120_000)] * 40
    got = copies.outcome(copies.draw(random.Random(6), reference, spans, sim.Errors()))
    assert got.sure >= 36 and got.sure_and_wrong == 0


def flow_cells(*cells):
    """Each is a reference, a number of molecules and their scale."""
    molecules = []
    for seed, (reference, count, scale) in enumerate(cells):
        molecules += sim.simulate(seed, reference, [180_000] * count, sim.Errors(scale=scale))
    return [replace(each, name=str(number)) for number, each in enumerate(molecules, start=1)]


@pytest.mark.parametrize("scale", [0.85, 0.9, 1.1, 1.18])
def test_a_flow_cell_of_another_scale_is_placed_and_logged(scale):
    molecules = flow_cells((REFERENCE, 400, 1), (REFERENCE, 200, scale))
    options = learnt(place(molecules[:100]))
    done = place(molecules, *options)
    grades = sim.grade(done.stdout, molecules[400:])
    assert sum(mapq >= 20 and is_right for mapq, is_right in grades) >= 190
    ((before, after, molecule),) = re.findall(
        r"scale changes from (\S+) to (\S+), at about molecule '(\d+)'", done.stderr
    )
    assert (float(before), float(after)) == pytest.approx((1, scale), abs=0.01)
    assert 200 <= int(molecule) <= 420 and "share placed" not in done.stderr
    assert done.stdout.endswith(place(molecules[400:], *options).stdout)


def test_a_fall_in_the_share_placed_is_logged_once_for_any_threads():
    molecules = flow_cells((REFERENCE, 500, 1), (FOREIGN, 400, 1))
    logs = [place(molecules, f"-t{threads}").stderr for threads in (1, 3)]
    changes = [re.findall(r"changes from (\d+)% to (\d+)%.*molecule '(\d+)'", log) for log in logs]
    assert changes[0] == changes[1]
    ((before, after, molecule),) = changes[0]
    assert int(before) >= 99 and int(after) <= 1 and 300 <= int(molecule) <= 520


def test_a_steady_run_is_not_said_to_change():
    assert "warning" not in place(flow_cells((REFERENCE, 900, 1.04))).stderr


@pytest.mark.parametrize("command", [("place",), ("place", "--share=0.9"), ("plan", "--shards=2")])
def test_a_wrong_reference_is_warned_of_once_and_before_the_run(command):
    write("m.bnx", sim.as_bnx(flow_cells((FOREIGN, 60, 1))))
    log = rescaf(*command, "-m", "m.bnx", "-s", write("s.bed", sim.as_sites(REFERENCE))).stderr
    assert log.count("wrong reference") == 1
    assert log.index("wrong reference") < log.index("dealt" if "plan" in command else "placed 0")
