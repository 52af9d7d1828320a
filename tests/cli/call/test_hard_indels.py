"""Indels that no single molecule shows plainly: very long ones, close ones, and small ones."""

from pathlib import Path

import numpy as np
import pytest
from helpers.call_runs import CONTROL, Run, new_reference, without_control
from helpers.commands import rescaf, table, write
from judges.calls import match, read_calls
from simulators import drafts
from simulators import molecules as sim
from simulators import variants as samples
from simulators.variants import Variant

MIDDLE = 1_500_000
BOTH = (0, 1)


def foreign_sites(seed, length):
    return np.array(sim.random_reference(seed, 1, length)["chr1"], dtype=float)


def calls_with_insert(insert, length):
    """Both haplotypes have these sites inserted, and the control."""
    reference = new_reference()
    sites = samples.diploid(1, reference, [CONTROL])[0]["chr1"]
    own = np.sort(np.concatenate([sites + length * (sites > MIDDLE), MIDDLE + insert]))
    write("s.bed", sim.as_sites(reference))
    samples.write_bnx("m.bnx", 1, [{"chr1": own}], [80])
    return without_control(read_calls(rescaf("call", "-mm.bnx", "-ss.bed").stdout))


@pytest.mark.parametrize("haplotypes", [(0,), BOTH])
def test_an_insertion_that_no_molecule_spans_is_sized_from_both_sides(haplotypes):
    variant = Variant("INS", "chr1", MIDDLE, 400_000, haplotypes)
    run = Run([variant], "--support=s.tsv", depths=(40, 40, 0))
    run.assert_all_right()
    call = run.call_of[variant]
    assert call.size == pytest.approx(400_000, rel=0.03)
    names = {row[1] for row in table(Path("s.tsv").read_text())[1:]}
    assert len(names) == sum(map(int, call.sample["AD"].split(",")))

    rescaf("place", "-mm.bnx", "-ss.bed", "-om.bam")
    flags = ("--region=chr1:1400000-1600000", "--smap=x.smap", "--report=x.html")
    (again,) = read_calls(rescaf("call", "m.bam", "-ss.bed", *flags).stdout)
    assert (again.size, again.sample) == (call.size, call.sample)
    assert "\tinsertion\t" in Path("x.smap").read_text()


def test_two_long_insertions_at_one_place_are_not_mixed():
    variants = [
        Variant("INS", "chr1", MIDDLE, 400_000, (0,)),
        Variant("INS", "chr1", MIDDLE, 250_000, (1,)),
    ]
    run = Run(variants, depths=(50, 50, 0))
    assert not run.false and len(run.calls) == 2
    assert all(call.copies == 1 for call in run.calls)


def test_an_insertion_whose_two_sides_do_not_meet_gets_no_size():
    assert not calls_with_insert(foreign_sites(5, 3_000_000), 3_000_000)


@pytest.mark.parametrize("unit, copies", [(100_000, 12), (30_000, 40)])
def test_a_long_inserted_array_is_not_collapsed(unit, copies):
    """Molecules from its two ends overlap falsely, since every unit fits every other."""
    sites = foreign_sites(6, unit)
    insert = np.concatenate([sites + unit * copy for copy in range(copies)])
    assert not calls_with_insert(insert, unit * copies)


def test_an_indel_beside_a_homozygous_one_is_not_called_as_their_sum():
    inner = [MIDDLE + at for at in (0, 14_000, 19_000, 25_000, 42_000)]
    (sites,) = new_reference().values()
    reference = {"chr1": sorted([at for at in sites if not MIDDLE <= at <= inner[-1]] + inner)}
    variants = [
        Variant("INS", "chr1", MIDDLE + 5000, 12_000, BOTH),
        Variant("INS", "chr1", MIDDLE + 33_000, 9000, (0,)),
    ]
    Run(variants, reference=reference, depths=(40, 40, 0)).assert_all_right()


def test_dense_deletions_are_not_taken_for_a_sizing_error():
    variants = [Variant("DEL", "chr1", at, 3000, BOTH) for at in range(100_000, 2_900_000, 60_000)]
    run = Run(variants, depths=(40, 40, 0))
    assert len(run.call_of) > 0.66 * len(variants) and len(run.false) <= 2


def calls_on_maps(reference, haplotypes):
    write("s.bed", sim.as_sites(reference))
    drafts.write_haplotype_maps("m.cmap", 1, haplotypes)
    return read_calls(rescaf("call", "-mm.cmap", "-ss.bed").stdout)


def test_consensus_maps_show_indels_under_1_kb():
    reference = new_reference()
    sites = reference["chr1"]
    gaps = np.diff(sites)
    apart = [
        i for i in range(1, len(gaps) - 1) if all(3000 < gap < 9000 for gap in gaps[i - 1 : i + 2])
    ]
    variants = [
        Variant(kind, "chr1", sites[i] + 1000, 900, own)
        for i, kind, own in zip(apart[3::12], ("DEL", "INS", "DEL"), (BOTH, (0,), (1,)))
    ]
    calls = calls_on_maps(reference, samples.diploid(1, reference, variants)[:2])
    assert list(map(match(calls, variants).get, (call.name for call in calls))) == variants
    assert [sorted(call.info["MAPS"].split(",")) for call in calls] == [["1", "2"], ["1"], ["2"]]


def test_labels_that_snps_have_moved_on_a_map_are_no_indels():
    reference = new_reference()
    haplotypes = samples.diploid(1, reference, [CONTROL], snps=0.02)[:2]
    assert not without_control(calls_on_maps(reference, haplotypes))
