"""Layouts, judged by the genomes that the contigs were cut from."""

import random

import pytest
from conftest import real_data
from helpers.commands import rescaf
from helpers.scaffold_runs import Run, kb, new_genome, tiles
from judges import scaffolds as agp
from judges.real_contigs import MOST_ERROR, Species, simulate_map
from simulators import drafts
from simulators import molecules as sim


@pytest.mark.parametrize("scale", [0.9, 1, 1.08])
def test_gaps_are_corrected_for_the_stretch(scale):
    run = Run(tiles(), errors=sim.Errors(0.03, 0.3, 20, 0.002, 50, scale, 0.005, 1300))
    assert run.orders == ["abcde"] and "warning" not in run.log
    assert all(abs(error) < 2000 for error in run.gap_errors())


def test_a_small_contig_needs_its_gap():
    small = {"s": [kb(1400, 1445, "-")]}
    assert Run(small).status["s"] != "placed"
    run = Run({"a": [kb(0, 1399.5)], **small, "b": [kb(1445.5, 3000)]})
    assert run.orders == ["asb"] and agp.count_wrong(run.gap_errors(), 2000) == 0


def test_overlapping_neighbours_are_not_trimmed():
    run = Run({"a": [kb(0, 400)], "b": [kb(397, 800, "-")], "c": [kb(780, 1300)]})
    assert [each.gap_before for each in run.objects["scaffold_1"]] == [0, 100, 100]
    gaps = [int(row["gap"]) for row in run.rows[:2]]
    assert gaps == pytest.approx([-3000, -20_000], abs=1000)
    assert "at 2 joins the contigs seem to overlap, and are written 100 bases apart" in run.log


def test_of_two_contigs_for_one_place_the_better_stays():
    run = Run(tiles(x=[kb(700, 900)], y=[kb(1400, 1700)]))
    assert run.orders == ["abcde"] and run.status["x"] == run.status["y"] == "overlapped"


@pytest.mark.parametrize("length", [80, 150])
def test_a_contig_within_a_repeat_stays_out(length):
    genome = new_genome()
    drafts.plant_repeat(genome, kb(410, 590), "chr1", 1_610_000)
    run = Run(tiles(r=[kb(420, 420 + length)]), genome=genome)
    assert run.orders == ["abcde"] and run.status["r"] == "ambiguous"


@pytest.mark.parametrize("half", [15, 80])
def test_a_palindrome_stays_out(half):
    genome = new_genome()
    left = [site for site in genome["chr1"] if 400_000 < site < 500_000]
    rest = [site for site in genome["chr1"] if not 400_000 < site < 600_000]
    genome["chr1"] = sorted(rest + left + [1_000_000 - site for site in left])
    run = Run(tiles(p=[kb(500 - half, 500 + half)]), genome=genome)
    assert run.orders == ["abcde"] and run.status["p"] in ("unsure-strand", "ambiguous")


def test_foreign_contigs_stay_out():
    foreign = {f"f{i}": [kb(50 * i, 50 * i + 15 + i, chromosome="chr2")] for i in range(55)}
    assert Run(tiles(**foreign)).orders == ["abcde"]


@pytest.mark.parametrize("strand", "+-")
def test_a_chimera_is_reported_and_left_whole_or_cut(strand):
    contigs = tiles(x=[kb(420, 580), kb(2220, 2380, strand)])
    whole = Run(contigs)
    ((name, start, end),) = whole.breaks()
    assert name == "x" and start <= 160_000 <= end < start + 100_000
    assert f"'x' is likely misassembled: it breaks from the maps between {start:,} and" in whole.log
    assert whole.orders == ["abcde"] and whole.status["x"] == "misassembled"
    assert len(whole.objects["x_unplaced"]) == 1
    cut = Run(contigs, "--break")
    assert cut.orders == ["axbcdxe"] and cut.breaks() == whole.breaks()
    assert start <= cut.objects["scaffold_1"][1].end <= end
    assert agp.count_wrong(cut.gap_errors(), 5000) == 0


def test_a_leap_is_an_indel_unless_a_contig_lies_in_it():
    leaping = {"a": [kb(0, 400)], "x": [kb(410, 600), kb(720, 900)], "b": [kb(910, 1500)]}
    alone = Run(leaping)
    assert alone.orders == ["axb"] and not alone.breaks()
    beside = Run({**leaping, "s": [kb(602, 718)]})
    assert beside.orders == ["asb"] and beside.status["x"] == "misassembled"


def test_an_inversion_within_a_contig_does_not_bar_its_joins():
    run = Run(
        {
            "a": [kb(0, 400)],
            "x": [kb(410, 700), kb(700, 900, "-"), kb(900, 1200)],
            "b": [kb(1210, 1500)],
        }
    )
    assert run.orders == ["axb"]
    (_, *first), (_, *second) = run.breaks()
    assert first[0] <= 290_000 <= first[1] and second[0] <= 490_000 <= second[1]


def test_nothing_joins_an_end_that_contradicts_the_map():
    run = Run(tiles(c=[kb(1200, 1600), kb(0, 120, chromosome="chr2")]))
    ((_, start, end),) = run.breaks()
    assert run.orders == ["abc", "de"] and start <= 400_000 <= end


@pytest.mark.parametrize("second_start", [1300, 1400, 1450])
@pytest.mark.parametrize("strand", "+-")
def test_a_contig_joins_two_maps(second_start, strand):
    run = Run(tiles(c=[kb(1100, 1700)]), maps=[kb(0, 1400), kb(second_start, 3000, strand)])
    assert run.orders == ["abcde"] and not run.breaks()
    assert agp.count_wrong(run.gap_errors(), 5000) == 0


def test_noise_at_the_end_of_a_map_is_no_break():
    mapped = new_genome()
    drafts.plant_repeat(mapped, kb(0, 45, chromosome="chr2"), "chr1", 1_355_000)
    run = Run(tiles(c=[kb(1100, 1700)]), maps=[kb(0, 1400), kb(1400, 3000)], mapped=mapped)
    assert run.orders == ["abcde"] and not run.breaks()


def test_a_circle_is_opened_at_its_widest_gap():
    run = Run({"a": [kb(2800, 3000), kb(0, 300)], "b": [kb(310, 1500)], "c": [kb(1700, 2790)]})
    assert run.orders in (["cab"], ["bac"]) and not run.breaks()


def test_no_join_crosses_a_chimeric_map():
    genome = new_genome()
    halves = [[site for site in genome["chr1"] if site < 1_400_000], genome["chr2"]]
    mapped = {"chr1": halves[0] + [site for site in halves[1] if site >= 1_400_000]}
    second = {
        name: [kb(start, start + 400, chromosome="chr2")]
        for name, start in zip("xyz", (1300, 1800, 2300))
    }
    run = Run(
        {**{name: tiles()[name] for name in "ab"}, "c": [kb(1100, 1500)], **second}, mapped=mapped
    )
    assert run.orders == ["abc", "xyz"]


def test_the_wrong_enzyme_is_noticed():
    run = Run(tiles(), mapped={"chr1": new_genome()["chr2"]})
    assert not run.orders and "this points to the wrong enzyme" in run.log


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize("flags", [(), ("--break",)])
def test_simulated_drafts_with_chimeras_and_repeats(seed, flags):
    rng = random.Random(seed)
    genome = sim.random_reference(seed, 2, 6_000_000)
    drafts.plant_repeats(rng, genome, 5)
    draft = drafts.shred(rng, genome, 100_000)
    drafts.plant_chimeras(rng, draft, 4, 100_000)
    run = Run(draft.contigs, *flags, genome=genome, maps=drafts.map_spans(rng, genome, 2))
    assert agp.count_wrong(run.gap_errors(), MOST_ERROR) == 0
    assert agp.joined_bases(run.objects) > 0.7 * sum(map(draft.length, draft.contigs))
    planted = draft.false_joins
    assert len(run.breaks()) >= 3
    assert all(start <= planted[name] <= end for name, start, end in run.breaks())


def test_real_contigs_on_the_real_map():
    maps = real_data("molecules/ecoli") / "consensus.cmap"
    species = Species("E. coli")
    done = rescaf("scaffold", species.path, "-s", maps, "-e", "Nt.BspQI", "--fasta=s.fa")
    joined, errors = species.judge(done.stdout)
    assert joined >= 3_600_000 and agp.count_wrong(errors, MOST_ERROR) == 0
    assert agp.read_fasta("s.fa") == agp.rebuild(agp.read_agp(done.stdout), species.contigs)


def test_real_contigs_on_a_simulated_map():
    species = Species("H. pylori")
    maps = simulate_map(1, species.genome, "DLE-1")
    joined, errors = species.judge(
        rescaf("scaffold", species.path, "-s", maps, "-e", "DLE-1").stdout
    )
    assert joined > len(*species.genome.values()) / 2 and agp.count_wrong(errors, MOST_ERROR) == 0
