"""What `call` finds, and what it does not."""

from pathlib import Path

import numpy as np
import pytest
from helpers.call_runs import CONTROL, Run, new_reference, without_control
from helpers.commands import rescaf, table, write
from judges.calls import match, read_calls
from judges.scaffolds import Origin
from simulators import drafts
from simulators import molecules as sim
from simulators import variants as samples
from simulators.variants import Variant

BOTH = (0, 1)


def test_each_kind_with_its_size_genotype_and_breaks():
    kinds = [
        ("DEL", 1200, BOTH),
        ("INS", 2500, (0,)),
        ("DEL", 60_000, (1,)),
        ("INS", 40_000, BOTH),
        ("INV", 90_000, (0,)),
        ("INV", 300_000, BOTH),
        ("DUP", 40_000, (1,)),
        ("DUP", 200_000, (0,)),
        ("DUP-INV", 35_000, (0,)),
        ("DUP-INV", 150_000, (1,)),
    ]
    variants = [
        Variant(kind, "chr1", 600_000 * number, size, own)
        for number, (kind, size, own) in enumerate(kinds, start=1)
    ]
    run = Run(variants, reference=new_reference(1, 6_800_000))
    run.assert_all_right()
    for variant, call in run.call_of.items():
        assert ("INVERTED" in call.info) == (variant.kind == "DUP-INV")
        assert float(call.sample["AF"]) == pytest.approx(len(variant.haplotypes) / 2, abs=0.25)
        for key, at in (("CIPOS", variant.start), ("CIEND", variant.end)):
            low, high = call.interval(key)
            assert low - 6000 <= at <= high + 6000 and high - low < 60_000


def test_an_inversion_too_short_to_be_placed_is_found_by_its_mirror():
    sites = [site for site in new_reference()["chr1"] if not 1_500_000 < site < 1_540_000]
    sites += [1_500_000 + at for at in (1500, 5000, 14_000, 18_500, 33_000)]
    variant = Variant("INV", "chr1", 1_500_000, 38_000)
    Run([variant], reference={"chr1": sorted(sites)}).assert_all_right()


@pytest.mark.parametrize("is_turned", [False, True])
def test_a_translocation_is_two_junctions_with_their_directions(is_turned):
    swap = Variant("BND", "chr1", 700_000, mate=("chr2", 900_000), is_turned=is_turned)
    run = Run([swap], reference=new_reference(2, 1_500_000))
    run.assert_all_right()
    rows = [row for row in table(run.vcf) if row[0] == "chr1"]
    shapes = {"".join(letter for letter in row[4] if letter in "N[]") for row in rows}
    assert shapes == ({"N]]", "[[N"} if is_turned else {"N[[", "]]N"})


def test_a_moved_stretch_is_neither_lost_nor_gained():
    move = Variant("MOVE", "chr1", 1_200_000, 1_300_000, mate=("chr1", 3_900_000))
    run = Run([move], reference=new_reference(1, 5_000_000))
    assert [call.kind for call in run.calls] == ["BND"] * 3 and not run.false


def test_two_variants_at_one_place_are_two_records():
    both = [
        Variant("INS", "chr1", 1_500_000, size, (own,)) for own, size in enumerate((4000, 9000))
    ]
    Run(both).assert_all_right()


def test_chimeras_and_snps_give_no_call():
    reference = new_reference()
    write("s.bed", sim.as_sites(reference))
    haplotypes = samples.diploid(1, reference, [CONTROL], 0.05)
    samples.write_bnx("m.bnx", 1, haplotypes, (50, 50), chimeras=0.2)
    assert not without_control(read_calls(rescaf("call", "-mm.bnx", "-ss.bed").stdout))


def test_a_mosaic_variant_keeps_its_fraction():
    variant = Variant("DEL", "chr1", 600_000, 8000, (2,))
    run = Run([variant], reference=new_reference(1, 1_200_000), depths=(130, 150, 20))
    call = run.call_of[variant]
    assert "MOSAIC" in call.info and float(call.sample["AF"]) == pytest.approx(20 / 300, abs=0.04)


def test_copy_number_and_ploidy_by_contig():
    reference = new_reference(4, 2_500_000)
    lost = Variant("DEL", "chr1", 900_000, 700_000)
    small = Variant("INS", "chr3", 1_000_000, 5000)
    first, second, _ = samples.diploid(1, reference, [lost, small])
    del second["chr3"]
    write("s.bed", sim.as_sites(reference))
    samples.write_bnx("m.bnx", 1, [first, second, {"chr2": first["chr2"]}], (30, 30, 30))
    done = rescaf("call", "-mm.bnx", "-ss.bed", "--ploidy=3=1", "--copy-number=c.bed")
    assert [call.sample["GT"] for call in read_calls(done.stdout)] == ["0/1", "1"]
    rows = table(Path("c.bed").read_text())
    assert [(row[0], row[3], row[8]) for row in rows] == [
        ("chr1", "2", "normal"),
        ("chr1", "1", "loss"),
        ("chr1", "2", "normal"),
        ("chr2", "3", "gain"),
        ("chr3", "1", "normal"),
        ("chr4", "2", "normal"),
    ]
    assert list(map(int, rows[1][1:3])) == pytest.approx([lost.start, lost.end], abs=30_000)


def test_a_variant_in_one_of_two_like_copies_does_not_pass():
    reference = new_reference()
    drafts.plant_repeat(reference, Origin("chr1", 300_000, 1_300_000, "+"), "chr1", 1_700_000)
    run = Run([CONTROL, Variant("INS", "chr1", 800_000, 6000, BOTH)], reference=reference)
    assert not without_control(run.calls)


def test_the_ends_of_a_copy_that_the_reference_lacks_are_no_indels():
    sample = new_reference(2, 4_000_000)
    for start in range(300_000, 3_500_000, 600_000):
        drafts.plant_repeat(sample, Origin("chr1", start, start + 300_000, "+"), "chr2", start)
    samples.write_bnx("m.bnx", 1, samples.diploid(1, sample, [CONTROL]), (20, 20))
    write("s.bed", sim.as_sites({"chr1": sample["chr1"]}))
    assert not without_control(read_calls(rescaf("call", "-mm.bnx", "-ss.bed").stdout))


def test_the_ends_of_a_draft_references_contigs_are_no_translocations():
    (sites,) = new_reference(1, 1_500_000).values()
    samples.write_bnx("m.bnx", 1, samples.diploid(1, {"all": sites}, []), (20, 20))
    starts = range(0, 1_500_000, 300_000)
    draft = {f"c{at}": list(map(int, sim.sites_within(sites, at, at + 295_000))) for at in starts}
    calls = read_calls(
        rescaf("call", "-mm.bnx", "-s", write("s.bed", sim.as_sites(draft))).stdout, False
    )
    assert [call.filters for call in calls if call.kind == "BND"] == ["RefGap"] * 4


def test_an_excluded_region_says_so():
    variants = [Variant("DEL", "chr1", at, 5000) for at in (1_000_000, 2_000_000)]
    run = Run(variants, "--exclude", write("x.bed", "1\t990000\t1001000\n"))
    assert [call.filters for call in read_calls(run.vcf, False)] == ["Excluded", "PASS"]


def test_too_little_depth_is_warned_of():
    run = Run([Variant("DEL", "chr1", 1_000_000, 5000)], depths=(1, 1, 0))
    assert "most variants cannot be found" in run.log and not run.calls


def test_consensus_maps_give_their_own_changes():
    reference = new_reference()
    variants = [
        Variant("DEL", "chr1", 500_000, 3000, BOTH),
        Variant("INS", "chr1", 1_200_000, 20_000, (1,)),
        Variant("INV", "chr1", 2_000_000, 200_000, (0,)),
    ]
    write("s.bed", sim.as_sites(reference))
    drafts.write_haplotype_maps("m.cmap", 1, samples.diploid(1, reference, variants)[:2])
    calls = read_calls(rescaf("call", "-mm.cmap", "-ss.bed").stdout)
    assert list(map(match(calls, variants).get, (call.name for call in calls))) == variants
    assert [(sorted(call.info["MAPS"].split(",")), call.sample) for call in calls] == [
        (maps, {"GT": "."}) for maps in (["1", "2"], ["2"], ["1"])
    ]


@pytest.mark.parametrize("at", [20_000, 500_000, 985_000])
def test_a_circle_has_no_end_and_no_junction(at):
    sites = new_reference(1, 1_000_000)["chr1"]
    variant = Variant("INS", "chr1", at, 7000)
    write("g.fa", f">chr1\n{sim.as_sequence(sites, 1_000_000)}\n")
    turn = samples.with_variants({"chr1": np.array(sites, dtype=float)}, [variant])["chr1"]
    turns = {"chr1": np.concatenate([turn + 1_007_000 * number for number in range(8)])}
    samples.write_bnx("m.bnx", 1, [turns], [4])
    done = rescaf("call", "-mm.bnx", "-rg.fa", "-eDLE-1", "--circular=chr1", "--ploidy=1")
    (call,) = read_calls(done.stdout)
    assert match([call], [variant]) and float(call.sample["AF"]) > 0.8
