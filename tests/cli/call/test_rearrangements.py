"""Types and genotypes that the junctions alone would get wrong."""

from pathlib import Path

import numpy as np
import pytest
from helpers.call_runs import Run, new_reference
from helpers.commands import rescaf, table, write
from judges.calls import false_copy_changes, match, read_calls
from simulators import drafts
from simulators import molecules as sim
from simulators import rearrangements as rearranged
from simulators import variants as samples
from simulators.rearrangements import Sample, Segment
from simulators.variants import Variant

REFERENCE = new_reference(2, 4_000_000)


def called(sample, *flags, reference=REFERENCE, depth_per_copy=22):
    write("s.bed", sim.as_sites(reference))
    if sample:
        rearranged.write_sample("m.bnx", 1, sample, depth_per_copy)
    return read_calls(rescaf("call", "-mm.bnx", "-ss.bed", "--copy-number=c.bed", *flags).stdout)


def derivative(*kilobases):
    """One copy of chr1 is these segments. One that ends before it starts is reversed."""
    segments = [
        Segment("chr1", 1000 * min(ends), 1000 * max(ends), ends[0] > ends[1]) for ends in kilobases
    ]
    return rearranged.rearranged(1, REFERENCE, {"chr1": segments})


def copy_changes():
    rows = (row for row in table(Path("c.bed").read_text()) if row[8] != "normal")
    return [(round(int(row[1]), -5), round(int(row[2]), -5), int(row[3])) for row in rows]


def assert_only_heterozygous_breakends(calls, sample):
    assert [(call.kind, call.sample["GT"], "MOSAIC" in call.info) for call in calls] == [
        ("BND", "0/1", False)
    ] * len(sample.junctions)
    assert all(any(call.joins(junction) for call in calls) for junction in sample.junctions)


def test_a_duplicated_haplotype_is_not_taken_for_two():
    copies = [(0,), (1,), (0, 1), (0,)]
    variants = [
        Variant("DUP", "chr1", 800_000 + 1_000_000 * number, 300_000, own)
        for number, own in enumerate(copies)
    ]
    run = Run(variants, reference=new_reference(1, 5_500_000))
    run.assert_all_right()
    assert {call.allele for call in run.calls} == {"<DUP:TANDEM>"}


@pytest.mark.parametrize(
    "segments, changes",
    [
        ([(0, 3000), (800, 1400), (3000, 4000)], [(800_000, 1_400_000, 3)]),
        ([(0, 1460), (800, 1400), (1460, 4000)], [(800_000, 1_400_000, 3)]),
        ([(0, 700), (2400, 3300), (1400, 2400), (3300, 4000)], [(700_000, 1_400_000, 1)]),
        (
            [(0, 3300), (600, 1200), (1600, 2200), (3300, 4000)],
            [(600_000, 1_200_000, 3), (1_600_000, 2_200_000, 3)],
        ),
    ],
    ids=["dispersed copy", "nearby copy", "loss and swap", "two copies in a row"],
)
def test_moved_and_copied_segments_are_breakends_with_their_copy_number(segments, changes):
    sample = derivative(*segments)
    assert_only_heterozygous_breakends(called(sample), sample)
    assert [change[2] for change in copy_changes()] == [change[2] for change in changes]
    assert np.array(copy_changes()) == pytest.approx(np.array(changes), abs=100_000)


def test_a_shattered_chromosome_has_only_the_losses_that_it_has():
    reference = new_reference(2, 5_000_000)
    sample = rearranged.shattered(3, reference, "chr1", 9)
    calls = called(sample, reference=reference)
    assert sample.lost and not false_copy_changes(calls, sample.lost)
    found = sum(any(call.joins(junction) for call in calls) for junction in sample.junctions)
    assert found >= len(sample.junctions) - 1 >= 4


def test_a_ring_is_one_junction_and_two_lost_ends():
    sample = rearranged.with_circle(1, REFERENCE, Segment("chr1", 600_000, 3_400_000), 1, True)
    assert_only_heterozygous_breakends(called(sample), sample)
    assert copy_changes() == [(0, 600_000, 1), (3_400_000, 4_000_000, 1)]


def test_an_amplicon_is_a_junction_with_its_copies_and_no_genotype():
    sample = rearranged.with_circle(1, REFERENCE, Segment("chr1", 2_000_000, 2_250_000), 20, False)
    (call,) = called(sample, depth_per_copy=15)
    assert call.joins(sample.junctions[0]) and (call.kind, call.sample["GT"]) == ("BND", "./.")
    assert "AMPLIFIED" in call.info and float(call.sample["JCN"]) == pytest.approx(20, rel=0.3)


def test_a_foldback_with_a_lost_end_passes_as_heterozygous():
    sample = derivative((0, 2800), (2790, 1500))
    assert_only_heterozygous_breakends(called(sample), sample)


def test_overlapping_deletions_on_the_two_haplotypes_stay_deletions():
    variants = [
        Variant("DEL", "chr1", 900_000, 1_200_000),
        Variant("DEL", "chr1", 1_600_000, 1_200_000, (1,)),
    ]
    Run(variants, reference=REFERENCE).assert_all_right()


@pytest.mark.parametrize("copies", [0, 2], ids=["monosomy", "trisomy"])
def test_variants_of_an_aneuploid_chromosome_keep_their_type(copies):
    reference = new_reference(3, 3_500_000)
    variants = [
        Variant("DUP", "chr1", 900_000, 300_000),
        Variant("DEL", "chr1", 2_300_000, 300_000),
    ]
    first, second, _ = samples.diploid(1, reference, variants)
    other = {"chr1": second.pop("chr1")}
    calls = called(Sample([(first, 1), (second, 1), (other, copies)]), reference=reference)
    assert set(match(calls, variants).values()) == set(variants)
    assert not any("MOSAIC" in call.info for call in calls)


def test_both_junctions_of_a_mosaic_translocation_are_found():
    swap = Variant("BND", "chr1", 700_000, 0, (2,), ("chr2", 900_000))
    run = Run([swap], reference=new_reference(2, 1_500_000), depths=(60, 80, 20))
    assert len(run.calls) == 2 and not run.false
    assert all("MOSAIC" in call.info for call in run.calls)


def test_two_alleles_at_one_place_leave_no_copy_to_the_reference():
    places = range(400_000, 3_300_000, 400_000)
    reference, variants = rearranged.two_alleles(2, new_reference(1, 3_600_000), "chr1", places)
    run = Run(variants, "--support=x.tsv", reference=reference, depths=(40, 40, 0))
    run.assert_all_right()
    assert {call.sample["GT"] for call in run.calls} == {"./1"}
    support = table(Path("x.tsv").read_text())
    for call in run.calls:
        alleles = [row[2] for row in support if row[0] == call.name]
        assert f"{alleles.count('ref')},{alleles.count('alt')}" == call.sample["AD"]
        assert alleles.count("ref") < alleles.count("alt")


@pytest.mark.parametrize("changes", [(3300, 9900), (-3300, 3300), (9900, 16_500)])
def test_two_alleles_in_a_long_interval_without_sites(changes):
    sites = [at for at in new_reference(1, 1_600_000)["chr1"] if not 780_000 < at < 825_000]
    variants = [
        Variant("INS" if change > 0 else "DEL", "chr1", 800_000, abs(change), (own,))
        for own, change in enumerate(changes)
    ]
    run = Run(variants, reference={"chr1": sites}, depths=(40, 40, 0))
    run.assert_all_right()
    assert [call.sample["GT"] for call in run.calls] == ["./1"] * 2


@pytest.mark.parametrize("chance, spacing", [(1, 170_000), (1, 60_000), (0.5, 90_000)])
def test_fragile_sites_are_no_loss_but_a_deletion_is(chance, spacing):
    rng = np.random.default_rng(1)
    haplotypes = samples.diploid(1, REFERENCE, [Variant("DEL", "chr2", 1_500_000, 900_000)])
    places = range(1_500_000, 2_500_000, spacing)
    cells = [rearranged.broken_at(rng, own, "chr1", places, chance) for own in haplotypes[:2] * 30]
    pieces = samples.draw(rng, cells, [1] * len(cells), rearranged.LENGTHS)
    samples.write_pieces("m.bnx", rng, [one for one in pieces if one[1] >= rearranged.LENGTHS[0]])
    called(None)
    rows = table(Path("c.bed").read_text())
    assert [(row[0], row[3]) for row in rows if row[8] != "normal"] == [("chr2", "1")]


def calls_on_maps(haplotype):
    write("s.bed", sim.as_sites(REFERENCE))
    pieces = [(sites, sites[-1] + 100) for sites in haplotype.values()]
    measured = samples.measure(np.random.default_rng(1), pieces, drafts.CONSENSUS)
    write("m.cmap", drafts.as_cmap([(list(own[:-1]), own[-1]) for own in measured]))
    done = rescaf("call", "-mm.cmap", "-ss.bed", "--smap=x.smap")
    types = [row[9] for row in table(Path("x.smap").read_text())[3:]]
    calls = read_calls(done.stdout, False)
    return [call for call in calls if call.filters != "WeakEvidence"], types


def test_a_consensus_map_gives_deletions_and_duplications_of_megabases():
    variants = [
        Variant("DEL", "chr1", 1_000_000, 1_800_000),
        Variant("DUP", "chr2", 1_000_000, 1_400_000),
    ]
    calls, types = calls_on_maps(samples.diploid(1, REFERENCE, variants)[0])
    assert set(match(calls, variants).values()) == set(variants)
    assert types == ["deletion", "duplication"]


def test_a_dispersed_copy_on_a_consensus_map_is_still_breakends():
    calls, _ = calls_on_maps(derivative((0, 3000), (800, 1400), (3000, 4000)).linear[0][0])
    assert [call.kind for call in calls] == ["BND", "BND"]


def test_a_junction_that_is_as_likely_half_an_inversion_does_not_pass():
    calls, types = calls_on_maps(derivative((0, 2000), (2600, 2300)).linear[0][0])
    assert [(call.kind, call.quality, call.filters) for call in calls] == [("BND", 3, "LowQual")]
    assert not types
