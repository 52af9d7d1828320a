"""`scaffold` on drafts with gaps, overlaps, haplotigs and foreign ends."""

import itertools
import random
from pathlib import Path

import pytest
from helpers.commands import rescaf, write
from helpers.scaffold_runs import Run, kb, tiles
from judges import scaffolds as agp
from judges.real_contigs import Species, cut_with_overlaps, simulate_map
from simulators.drafts import gap


def test_a_chimera_is_seen_though_most_of_it_fits_nowhere():
    run = Run({"a": [kb(0, 400)], "x": [kb(410, 1400), kb(0, 1500, chromosome="chr2")]})
    ((name, start, end),) = run.breaks()
    assert name == "x" and start <= 990_000 <= end and run.orders == ["ax"]


@pytest.mark.parametrize("length", range(45, 75, 5))
def test_a_short_foreign_end_is_not_joined_over_the_true_neighbour(length):
    foreign = kb(10 * length, 11 * length, chromosome="chr2")
    run = Run({"a": [kb(0, 400)], "x": [kb(410, 900), foreign], "b": [kb(901, 1500)]})
    assert run.orders == ["ax"]


def test_a_haplotig_evicts_no_contig():
    primary = {"a": [kb(0, 600)], "b": [kb(605, 800)], "c": [kb(805, 1500)]}
    run = Run({**primary, "h": [kb(480, 930, "-")]})
    assert run.orders == ["abc"] and run.status["h"] == "overlapped"


def test_a_contig_with_enough_of_its_own_stays_between_overlapping_neighbours():
    assert Run({"a": [kb(0, 660)], "b": [kb(600, 810)], "c": [kb(750, 1500)]}).orders == ["abc"]


@pytest.mark.parametrize("size, missing", [(100, 0), (100, 450), (200_000, 20), (50_000, 50)])
def test_a_gap_of_any_size_is_no_break(size, missing):
    last = 900 + missing
    scaffold = [kb(410, 900), gap(size), kb(last, last + 500)]
    run = Run({"a": [kb(0, 400)], "x": scaffold, "b": [kb(last + 520, last + 900)]}, "--break")
    assert run.orders == ["axb"] and not run.breaks()
    assert [int(row["gap"]) for row in run.rows[:2]] == pytest.approx([10_000, 20_000], abs=3000)


def test_a_short_last_block_is_found_beyond_its_gap():
    scaffold = [kb(0, 900), gap(100), kb(1100, 1145)]
    run = Run({"x": scaffold, "b": [kb(1175, 1800)]})
    assert run.orders == ["xb"] and int(run.rows[0]["gap"]) == pytest.approx(30_000, abs=3000)


def test_a_contig_that_belongs_within_a_gap_evicts_no_scaffold():
    scaffold = [kb(410, 600), gap(100), kb(1400, 1600)]
    run = Run({"a": [kb(0, 400)], "x": scaffold, "s": [kb(610, 1390)], "b": [kb(1610, 2000)]})
    assert run.orders == ["axb"] and not run.breaks()


@pytest.mark.parametrize("size", [100, 50_000])
def test_a_false_join_is_cut_at_its_gap_which_is_left_out(size):
    run = Run(tiles(x=[kb(420, 580), gap(size), kb(2220, 2380, "-")]), "--break")
    pieces = [each for each in itertools.chain(*run.objects.values()) if each.contig == "x"]
    assert run.orders == ["axbcdxe"]
    assert [(each.start, each.end) for each in pieces] == [
        (0, 160_000),
        (160_000 + size, 320_000 + size),
    ]


def test_n50_is_also_given_without_gaps_and_submission_is_checked():
    long_name = "n" * 51
    contigs = {"x": [kb(0, 400), gap(500_000), kb(900, 1300)], long_name: [gap(20), kb(2000, 2001)]}
    log = Run({**contigs, "b": [kb(1500, 1900)]}).log
    assert "without gaps, N50 800,000 before, 1,200,000 after" in log
    assert "1 contig with N at an end" in log and "1 object with a name of over 50" in log


def test_the_unplaced_contigs_can_have_a_file_of_their_own():
    foreign = {"f": [kb(0, 300, chromosome="chr2")]}
    run = Run(tiles(**foreign), "--fasta=s.fa", "--unplaced-fasta=u.fa")
    expected = agp.rebuild(run.objects, agp.read_fasta("c.fa"))
    assert agp.read_fasta("u.fa") == {"f_unplaced": expected.pop("f_unplaced")}
    assert agp.read_fasta("s.fa") == expected


def test_a_cmap_of_the_contigs_stands_for_their_sequence():
    run = Run(tiles(x=[kb(420, 580), kb(2220, 2380)]))
    files = (run.draft.write_as_cmap("c.cmap", "c.key"), "--key=c.key", "-sm.cmap")
    objects = agp.read_agp(rescaf("scaffold", *files, "--table=t.tsv").stdout)
    assert {row["contig"]: row["status"] for row in agp.read_layout("t.tsv")} == run.status
    for own, other in zip(objects["scaffold_1"], run.objects["scaffold_1"], strict=True):
        assert (own.contig, own.end, own.strand) == (other.contig, other.end, other.strand)
        assert own.gap_before == pytest.approx(other.gap_before, abs=20)
    assert "sequence" in rescaf("scaffold", *files, "--fasta=s.fa", status=2).stderr
    assert not Path("s.fa").exists()


def trimmed(differences):
    genome = Species("E. coli").genome
    (bases,) = genome.values()
    contigs = cut_with_overlaps(random.Random(1), bases, 11, differences)
    files = (write("c.fa", agp.as_fasta(contigs)), "-s", simulate_map(1, genome, "DLE-1"))
    done = rescaf("scaffold", *files, "-eDLE-1", "--trim-overlaps", "--fasta=s.fa", "--table=t.tsv")
    written = agp.read_fasta("s.fa")
    assert written == agp.rebuild(agp.read_agp(done.stdout), contigs, is_trimmed=True)
    rows = agp.read_layout("t.tsv")
    assert sum(int(row["end"]) - int(row["start"]) for row in rows) == sum(
        map(len, contigs.values())
    )
    for row in (row for row in rows if row["status"] == "trimmed"):
        on_map = int(row["map_end"]) - int(row["map_start"])
        assert on_map == pytest.approx(int(row["end"]) - int(row["start"]), rel=0.15)
    (scaffold,) = written.values()
    return scaffold, bases


def test_a_real_genome_comes_back_exactly_from_overlapping_contigs():
    scaffold, genome = trimmed(0)
    assert genome in (scaffold, agp.reverse_complement(scaffold))


def test_overlaps_with_one_difference_in_a_hundred_are_trimmed():
    scaffold, genome = trimmed(0.01)
    assert "N" not in scaffold and len(scaffold) == pytest.approx(len(genome), abs=100)


def test_an_overlap_whose_sequence_differs_is_left():
    run = Run({"a": [kb(0, 420)], "b": [kb(400, 800)]})
    contigs = agp.read_fasta("c.fa")
    contigs["b"] = contigs["b"].replace("AAAAAAAAAA", "AAAAAGAAGA")
    write("c.fa", agp.as_fasta(contigs))
    done = rescaf("scaffold", "c.fa", "-sm.cmap", "-eDLE-1", "--trim-overlaps")
    assert agp.read_agp(done.stdout) == run.objects and "does not agree" in done.stderr
