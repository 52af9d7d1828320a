"""The files and messages of `assemble`, and a run that is stopped."""

import os
import re
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from helpers.bionano_files import pairs_of_xmap, read_cmap, rows_of
from helpers.commands import RESCAF, rescaf, table, write
from judges.scaffolds import read_layout
from simulators import molecules as sim
from simulators import variants as samples
from simulators.assembly_runs import Sample, assemble, copied

CLEAN = sim.Errors(false_per_100kb=0)
REFERENCE = sim.random_reference(21, 1, 1_200_000)


@pytest.fixture
def bnx():
    return Sample(REFERENCE, depth=25).write()


def test_threads_files_and_streams_change_nothing(bnx):
    text = Path(bnx).read_text()
    maps = rescaf("assemble", "-m-", "-t1", input=text).stdout
    assert len(table(maps)) > 100 and os.listdir() == [bnx]
    half = text.index("\n0\t60\t") + 1
    files = write("a.bnx", text[:half]), write("b.bnx", text[: text.index("0\t1\t")] + text[half:])
    assert rescaf("assemble", "-m", *files, "-t3").stdout == maps
    twice = rescaf("assemble", "-m", bnx, "-m", write("copy.bnx", text))
    assert (
        twice.stdout.split("#h")[1] == maps.split("#h")[1]
        and "is a file given twice?" in twice.stderr
    )


def test_columns_tell_the_simulated_truth():
    errors = sim.Errors(missed=0.15)
    rng = np.random.default_rng(1)
    pieces = samples.draw(rng, [{"1": np.array(REFERENCE["chr1"])}], [40], (150_000, 250_000))
    (row,) = assemble(samples.write_pieces("m.bnx", rng, pieces, errors)).rows
    at, spread, coverage, occurrence, quality, spanning = np.array(
        [cells[5:] for cells in rows_of("maps.cmap")[:-1]], dtype=float
    ).T
    assert int(row["molecules"]) == pytest.approx(len(pieces), rel=0.15)
    assert (int(row["sites"]), float(row["depth"])) == pytest.approx(
        (len(at), coverage.mean()), 0.01
    )
    labelled = sum(own[-1] - own[0] for own, _ in pieces)
    assert coverage.mean() == pytest.approx(labelled / at[-1], rel=0.07)
    # A blend of two sites is missed less often.
    assert np.median(occurrence / coverage) == pytest.approx(1 - errors.missed, abs=0.04)
    gaps = np.diff(at)
    true = np.sqrt(
        2 * errors.jitter**2
        + errors.sizing**2 * gaps / 1000
        + (errors.relative**2 + errors.stretch_sd**2) * gaps**2
    )
    assert np.median(spread[:-1] / true) == pytest.approx(1, abs=0.1)
    assert (spanning <= coverage).all() and np.median(spanning / coverage) > 0.6
    assert np.median(quality) == 100


def test_the_scale_is_the_molecules_unless_it_is_given():
    sample = Sample(REFERENCE, depth=25, errors=sim.Errors(scale=1.04))
    assert "give --scale" in assemble(sample.write()).log
    assert sample.judge().scale == pytest.approx(1.04, abs=0.005)
    assert "give --scale" not in assemble("m.bnx", "--scale=1.04").log
    sample.errors = sim.Errors()
    assert sample.judge().scale == pytest.approx(1, abs=0.005)


def test_placements_are_those_of_place_on_the_maps(bnx):
    assemble(bnx, "--placements=own.xmap")
    rescaf("place", "-m", bnx, "-smaps.cmap", "--scale=1", "-oother.xmap")
    own, other = (pairs_of_xmap(f"{name}.xmap", "maps.cmap") for name in ("own", "other"))
    assert len(own) > 100 and own == other


@pytest.mark.parametrize("spanning, blame", [(8, "map"), (40, "contig")])
def test_scaffold_weighs_the_molecules_of_a_map_against_a_contig(spanning, blame):
    sites = np.array(REFERENCE["chr1"], dtype=float)
    halves = {"left": sites[sites < 600_000], "right": sites[sites >= 600_000] - 600_000}
    samples.write_bnx("m.bnx", 1, [{"whole": sites}, halves], [spanning, 40 - spanning])
    assert len(assemble("m.bnx").rows) == 1
    other = copied(
        REFERENCE["chr1"], sim.random_reference(2, 1, 600_000)["chr1"], 0, 600_000, 600_000
    )
    contig = write("c.fa", f">c\n{sim.as_sequence(other, 1_000_000)}\n")
    rescaf("scaffold", contig, "-smaps.cmap", "-eDLE-1", "--table=t.tsv")
    assert read_layout("t.tsv")[0]["blame"] == blame


def stopped_run(bnx):
    """Its output is a pipe that nobody reads, so it cannot end before its signal."""
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    with pytest.raises(BlockingIOError):
        while True:
            os.write(writer, b"x")
    os.set_blocking(writer, True)
    command = [RESCAF, "assemble", "-q", "-m", bnx, "--checkpoint=maps.cmap.rounds"]
    checkpoint = Path("maps.cmap.rounds")
    with subprocess.Popen(command, stdout=writer) as process:
        while not checkpoint.exists() or re.search("\nrounds\t[01]\n", checkpoint.read_text()):
            assert process.poll() is None
            time.sleep(0.005)
        process.send_signal(signal.SIGTERM)
    os.close(reader), os.close(writer)
    return checkpoint


def test_a_stopped_run_goes_on_to_the_same_maps(bnx):
    whole = rescaf("assemble", "-m", bnx).stdout
    checkpoint = stopped_run(bnx)
    text = checkpoint.read_text()
    log = assemble(bnx).log
    assert "going on after round" in log and "round 1:" not in log
    assert Path("maps.cmap").read_text() == whole and not checkpoint.exists()

    checkpoint.write_text(text)
    assert "other molecules or options" in assemble(bnx, "--scale=1.01").log

    for damaged in (text[: len(text) // 2], text.replace("\nsite\t0\n", "\nsite\t9\n"), "notes\n"):
        checkpoint.write_text(damaged)
        error = rescaf("assemble", "-m", bnx, "-omaps.cmap", status=1).stderr.splitlines()[-1]
        assert "maps.cmap.rounds" in error and "move it" in error  # or remove it
        assert checkpoint.read_text() == damaged


@pytest.mark.parametrize(
    "sample, status, message",
    [
        (Sample(REFERENCE, depth=8), 0, r"the depth is only \dx"),
        (Sample(sim.random_reference(1, 1, 30_000_000), depth=0.1), 1, r"no map.* \d+ molecules"),
        (
            Sample(
                {"1": list(range(0, 10**6, 90_000))}, errors=CLEAN, lengths=(200_000, 220_000)
            ),
            1,
            r"too few labels.* \d\.\d lab",
        ),
    ],
    ids=["thin", "no overlaps", "few labels"],
)
def test_too_little_data_is_told_with_its_figures(sample, status, message):
    done = rescaf("assemble", "-m", sample.write(), "-omaps.cmap", status=status)
    assert re.search(message, done.stderr)
    assert sorted(os.listdir()) == ["m.bnx", "maps.cmap"][: 2 - status]


def test_the_motif_is_kept_and_two_are_refused(bnx):
    text = Path(bnx).read_text()
    one, other = (
        write(motif, text.replace("\n", f"\n# Nickase Recognition Site 1:\t{motif}\n", 1))
        for motif in ("CTTAAG", "GCTCTTC")
    )
    assemble(one)
    assert "Site 1:\tcttaag\n" in Path("maps.cmap").read_text() and len(read_cmap("maps.cmap")) == 1
    assert "apart" in rescaf("assemble", "-m", one, other, status=1).stderr


def test_no_output_may_be_an_input_or_another_output(bnx):
    for flags in (["--checkpoint", bnx], ["-ox", "--table=x.rounds"], ["--checkpoint=-"]):
        rescaf("assemble", "-m", bnx, *flags, status=2)
    assert os.listdir() == [bnx]
