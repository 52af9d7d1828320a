"""`scaffold` on maps that are chimeric, overlap, or hold both haplotypes."""

import random
import re
from pathlib import Path

import pytest
from helpers.commands import rescaf
from helpers.scaffold_runs import Run, kb, new_genome, tiles
from judges import scaffolds as agp
from simulators import drafts
from simulators import molecules as sim

CHIMERIC = [kb(0, 1400), kb(1400, 3000, chromosome="chr2")]


def measured(*maps, column=()):
    rng = random.Random(2)
    own = [drafts.measure_map(rng, new_genome(), parts, drafts.CONSENSUS) for parts in maps]
    return drafts.as_cmap(own, *column)


def two_chromosomes():
    """b and y span the false join of the chimeric map."""
    spans = [(0, 890), (900, 2000), (2010, 3000)]
    return {
        **{name: [kb(*span)] for name, span in zip("abc", spans)},
        **{name: [kb(*span, chromosome="chr2")] for name, span in zip("xyz", spans)},
    }


def map_cuts(run):
    cuts = {cut for row in run.rows for cut in row["map_cuts"].split() if cut != "NA"}
    return [(name, int(at)) for name, at in (cut.split(":") for cut in cuts)]


def is_whole(run):
    return sum(map(len, run.objects.values())) == len(run.draft.contigs)


@pytest.mark.parametrize("strand", "+-")
def test_a_map_that_other_maps_contradict_is_cut_and_no_contig_is(strand):
    maps = measured(CHIMERIC, [kb(800, 3000, strand)], [kb(0, 2100, strand, "chr2")])
    run = Run(two_chromosomes(), "--break", "--report=r.html", cmap=maps)
    assert sorted("".join(sorted(order)) for order in run.orders) == ["abc", "xyz"]
    assert is_whole(run) and not run.breaks() and agp.count_wrong(run.gap_errors(), 5000) == 0
    assert map_cuts(run) == [("1", pytest.approx(1_414_000, abs=50_000))]
    assert "map '1' is likely chimeric, and is cut at" in run.log
    assert "The maps are likely chimeric at 1 place" in Path("r.html").read_text()


def test_contigs_from_both_sides_speak_against_a_map():
    run = Run(two_chromosomes(), "--break", cmap=measured(CHIMERIC))
    assert run.orders == ["ab", "yz"] and is_whole(run) and len(map_cuts(run)) == 1


def test_two_swapped_maps_leave_a_doubt_so_nothing_is_cut_or_joined_there():
    other = [kb(0, 1400, chromosome="chr2"), kb(1400, 3000)]
    run = Run(two_chromosomes(), "--break", cmap=measured(CHIMERIC, other))
    assert not run.orders and is_whole(run)
    assert run.status["b"] == run.status["y"] == "in-doubt" and "either may be wrong" in run.log


@pytest.mark.parametrize("column", ["ChimQuality", "Coverage"])
def test_the_molecules_decide_between_one_contig_and_a_map(column):
    contigs = {name: two_chromosomes()[name] for name in "abz"}
    weak = (column, lambda _, at: 5 if abs(at - 1_414_000) < 25_000 else 80)
    run = Run(contigs, "--break", cmap=measured(CHIMERIC, column=weak))
    assert run.orders == ["ab"] and is_whole(run) and "few molecules bear it out" in run.log
    strong = Run(contigs, "--break", cmap=measured(CHIMERIC, column=(column, lambda *_: 80)))
    assert [name for name, *_ in strong.breaks()] == ["b"] and not map_cuts(strong)


@pytest.mark.parametrize("divergence", [(0, 0), (0.02, 1)])
@pytest.mark.parametrize("allele_maps", [2, 5])
def test_both_haplotypes_join_as_much_as_one(divergence, allele_maps):
    rng = random.Random(allele_maps)
    genome = sim.random_reference(4, 2, 6_000_000)
    draft = drafts.shred(rng, genome, 200_000)

    def maps_of(sites, count):
        spans = drafts.map_spans(rng, sites, count)
        return [drafts.measure_map(rng, sites, [span], drafts.CONSENSUS) for span in spans]

    first = maps_of(genome, 2)
    second = maps_of(drafts.other_haplotype(rng, genome, *divergence), allele_maps)
    one, both = (
        Run(draft.contigs, "--break", genome=genome, cmap=drafts.as_cmap(maps))
        for maps in (first, first + second)
    )
    assert agp.joined_bases(both.objects) > agp.joined_bases(one.objects) - 0.02 * 12e6 > 10e6
    assert not both.breaks() and agp.count_wrong(both.gap_errors(), 50_000) == 0
    covered = re.search(r"both haplotypes: their [\d.]+ Mb cover ([\d.]+) Mb", both.log)
    assert float(covered[1]) == pytest.approx(12.1, abs=0.4)


def test_poor_maps_of_both_haplotypes_are_merged_though_each_fits_itself_far_better():
    rng = random.Random(0)
    genome = sim.random_reference(4, 2, 20_000_000)
    other = drafts.other_haplotype(rng, genome, 0.05, 1)
    maps = [
        drafts.measure_map(rng, sites, [span], drafts.POOR_CONSENSUS)
        for sites, count in ((genome, 2), (other, 5))
        for span in drafts.map_spans(rng, sites, count)
    ]
    run = Run(tiles(), genome=genome, cmap=drafts.as_cmap(maps))
    covered = re.search(r"both haplotypes: their [\d.]+ Mb cover ([\d.]+) Mb", run.log)
    assert float(covered[1]) == pytest.approx(40, rel=0.1)


def test_a_true_repeat_stays_ambiguous_on_both_haplotypes():
    genome = new_genome()
    drafts.plant_repeat(genome, kb(410, 590), "chr1", 1_610_000)
    run = Run(tiles(r=[kb(420, 570)]), genome=genome, maps=[kb(0, 3000), kb(0, 3000, "-")])
    assert run.orders in (["abcde"], ["edcba"]) and run.status["r"] == "ambiguous"


def test_maps_that_overlap_far_are_one_place():
    run = Run(tiles(), maps=[kb(0, 1750), kb(1050, 3000)])
    assert run.orders == ["abcde"] and agp.count_wrong(run.gap_errors(), 5000) == 0


def test_a_second_enzyme_and_raw_molecules_get_advice():
    Run(tiles())
    maps = Path("m.cmap")
    maps.write_text("# Nickase Recognition Site 1:\tCTTAAG\n" + maps.read_text())
    log = rescaf("scaffold", "c.fa", "-sm.cmap", "-eDLE-1,Nt.BspQI").stderr
    assert "scaffold with one enzyme, and then the result with the next" in log
    assert "--channel all" not in log
    molecules = sim.simulate(1, new_genome(), [200_000] * 100)
    Path("m.bnx").write_text(sim.as_bnx(molecules))
    assert "consensus" in rescaf("scaffold", "c.fa", "-sm.bnx", "-eDLE-1", status=None).stderr


@pytest.mark.parametrize("overhang", [70, 300])
def test_a_contig_that_goes_on_where_another_map_begins_is_not_cut(overhang):
    contigs = {**two_chromosomes(), "b": [kb(900, 1400 + overhang)]}
    del contigs["y"]
    run = Run(contigs, "--break", cmap=measured(CHIMERIC, [kb(1400, 3000)]))
    assert is_whole(run) and agp.count_wrong(run.gap_errors(), 5000) == 0
    assert {row["blame"] for row in run.rows} == {"NA", "doubt"}


def test_maps_that_end_in_two_copies_of_a_repeat_are_not_one():
    genome = new_genome()
    drafts.plant_repeat(genome, kb(1200, 1400), "chr2", 1_400_000)
    maps = [kb(0, 1400), kb(1400, 3000), kb(1400, 3000, chromosome="chr2")]
    run = Run(two_chromosomes(), "--break", genome=genome, maps=maps)
    assert run.orders == ["abc", "yz"] and not run.breaks() and not map_cuts(run)


def test_short_maps_of_both_haplotypes_bridge_each_others_ends():
    genome = sim.random_reference(4, 1, 9_000_000)
    maps = [kb(start, start + 700) for start in range(0, 8300, 350)]
    contigs = {name: [kb(1000 * i, 1000 * i + 990)] for i, name in enumerate("abcdefgh")}
    assert Run(contigs, genome=genome, maps=maps).orders in (["abcdefgh"], ["hgfedcba"])


@pytest.mark.parametrize("strand", "+-")
@pytest.mark.parametrize("reach", [(40, 400), (30, 50)])
def test_a_contig_too_short_to_break_still_bars_a_chimeric_join(strand, reach):
    contigs = {
        "a": [kb(0, 1390 - reach[0])],
        "b": [kb(1400 - reach[0], 1400 + reach[1], strand)],
        "z": [kb(1410, 3000, chromosome="chr2")],
    }
    run = Run(contigs, "--break", cmap=measured(CHIMERIC, [kb(1400, 3000)]))
    assert is_whole(run) and agp.count_wrong(run.gap_errors(), 5000) == 0


def test_an_end_within_an_insertion_of_the_other_haplotype_is_not_cut():
    """Only the two indels before it show that there is another haplotype."""
    contigs = {"a": [kb(0, 1470)]}
    alleles = measured([kb(0, 400), kb(420, 900), kb(930, 1400), kb(1480, 3000)])
    run = Run(contigs, "--break", cmap=alleles)
    assert is_whole(run) and [row["blame"] for row in run.rows] == ["doubt", "NA"]
    assert not is_whole(Run(contigs, "--break", cmap=measured([kb(0, 1400), kb(1480, 3000)])))


def test_an_end_as_short_is_cut_if_it_fits_elsewhere():
    contigs = {"a": [kb(0, 1400), kb(1400, 1470, chromosome="chr2")]}
    maps = [kb(0, 3000)], [kb(0, 3000, chromosome="chr2")]
    run = Run(contigs, "--break", cmap=measured(*maps, *maps))
    assert [row["blame"] for row in run.rows] == ["contig", "NA"]


def test_contigs_keep_their_own_allele_of_a_large_inversion():
    inverted = [kb(0, 1100), kb(1100, 1900, "-"), kb(1900, 3000)]
    contigs = {
        "a": [kb(0, 590)],
        "b": [kb(600, 1495)],
        "c": [kb(1505, 2400)],
        "d": [kb(2410, 3000)],
    }
    run = Run(contigs, "--break", cmap=measured(inverted, [kb(100, 2900)]))
    assert run.orders in (["abcd"], ["dcba"]) and not run.breaks()
    assert agp.count_wrong(run.gap_errors(), 5000) == 0
