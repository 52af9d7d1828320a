"""Simulated samples whose alleles are known."""

import numpy as np
import pytest
from helpers.commands import rescaf, table, write
from judges.real_calls import ECOLI
from judges.repeats import ecoli_loci, shows_end, sized, write_sample
from simulators import molecules as sim
from simulators import variants as samples
from simulators.repeats import D4Z4_UNIT, Array, as_loci, sample_with, subtelomeres

STEP = 700_000


def background(loci, contigs=1):
    """Each locus has a site 3 kb before it and 30 kb after its start, so its flanks are usual."""
    reference = sim.random_reference(5, contigs, STEP * (loci + 1))
    for name, sites in reference.items():
        near = [STEP * n + at for n in range(1, loci + 1) for at in (-3000, 3000, 30_000)]
        far = [site for site in sites if all(abs(site - other) > 2500 for other in near)]
        reference[name] = sorted(far + near)
    return reference


def arrays_of(unit, *alleles, sites=()):
    return [
        Array(f"L{n}", "chr1", STEP * n, unit, 8, own, sites) for n, own in enumerate(alleles, 1)
    ]


def run_on(arrays, *flags, haplotypes=2, **settings):
    sample = sample_with(1, background(len(arrays)), arrays, haplotypes)
    return sized(*write_sample(1, *sample, arrays, **settings), *flags)


def assert_sizes(found, arrays, tolerance):
    for array in arrays:
        for allele, change in zip(found[array.name], sorted(array.changes), strict=True):
            assert allele.is_within(change, tolerance) and allele.mosaic == "no", (array, allele)


@pytest.mark.parametrize("sites", [(), (1200,), (200, 2000)])
def test_arrays_are_sized_to_the_unit(sites):
    arrays = arrays_of(3300, (8, 8), (9, 11), (1, 8), (2, 3), (5, 20), (12, 12), sites=sites)
    found = run_on(arrays)
    assert_sizes(found, arrays, 1650)
    assert [round(allele.units) for allele in found["L5"]] == [5, 20]


def test_labelled_units_are_counted_in_long_arrays():
    arrays = arrays_of(3300, (40, 41), (8, 45), sites=(1200,))
    assert_sizes(run_on(arrays), arrays, 700)


def test_expansions_are_sized_within_500_bp():
    arrays = arrays_of(3, (8, 8), (10, 400), (20, 2000), (700, 700), (500, 1500), (15, 9000))
    assert_sizes(run_on(arrays), arrays, 500)


def test_a_poor_run_is_sized_too():
    arrays = arrays_of(3300, (8, 8), (3, 18), (1, 12))
    assert_sizes(run_on(arrays, errors=sim.Errors(missed=0.25, false_per_100kb=3)), arrays, 1650)


@pytest.mark.parametrize("sites", [(), (1200,)])
def test_an_allele_that_no_molecule_spans_gets_a_lower_bound(sites):
    arrays = arrays_of(3300, (5, 200), (200, 250), sites=sites)
    found = run_on(arrays, lengths=(150_000, 190_000))
    short, long = found["L1"]
    assert short.is_within(-9900, 1650)
    for allele, change in ((long, 633_600), *zip(found["L2"], arrays[1].changes)):
        assert allele.status == "at_least" and allele.change_high is None
        assert 50_000 < allele.change < change


def test_a_third_allele_and_a_spread_are_mosaic():
    smear = (10, 10, 10, 10, 1000, 1500, 2000, 2500)
    arrays = [
        Array("third", "chr1", STEP, 3300, 8, (20, 20, 20, 20, 12, 12, 12, 3)),
        Array("spread", "chr1", 2 * STEP, 3, 8, smear),
        Array("plain", "chr1", 3 * STEP, 3, 8, (10, 10, 10, 10, 1500, 1500, 1500, 1500)),
    ]
    found = run_on(arrays, haplotypes=8, depths=[12] * 8)
    assert [(round(one.units), one.mosaic) for one in found["third"]] == [
        (12, "no"),
        (20, "no"),
        (3, "extra"),
    ]
    # An eighth of about 60 molecules has a standard deviation of 0.045.
    assert found["third"][2].fraction == pytest.approx(1 / 8, abs=3 * 0.045)
    normal, *unstable = found["spread"]
    assert normal.mosaic == "no" and any(allele.mosaic != "no" for allele in unstable)
    assert all(2500 < allele.change < 8000 for allele in unstable)
    assert [allele.mosaic for allele in found["plain"]] == ["no", "no"]


@pytest.mark.parametrize("x_copies", [1, 2])
def test_the_copies_of_x_are_inferred(x_copies):
    reference = dict(zip(("chr1", "chrX"), background(3, 2).values()))
    arrays = [Array("FMR1", "chrX", STEP, 3, 20, (900, 30)), Array("A", "chr1", STEP, 3, 20, (20,))]
    reference, haplotypes = sample_with(1, reference, arrays)
    if x_copies == 1:
        del haplotypes[1]["chrX"]
    files = write_sample(1, reference, haplotypes, arrays)
    found = sized(*files)
    assert len(found["A"]) == 2 and len(found["FMR1"]) == x_copies
    assert found["FMR1"][-1].is_within(2640, 500)
    # A second allele on the one X that is given is in only some of the cells.
    given = sized(*files, "--ploidy=chrX=1")["FMR1"]
    assert [allele.mosaic for allele in given] == ["no", "extra"][:x_copies]


def test_a_triploid_has_three_rows():
    arrays = arrays_of(3300, (4, 10, 10), (3, 9, 15))
    assert_sizes(run_on(arrays, "--ploidy=3", haplotypes=3, depths=[35] * 3), arrays, 1650)


def test_a_few_molecules_do_not_make_a_homozygote():
    arrays = arrays_of(3, *[(8, 8)] * 6)
    found = run_on(arrays, depths=(2, 2))
    assert any(second.status == "few_molecules" for _, second in found.values())
    assert all(second.molecules >= 6 for _, second in found.values() if second.status == "sized")


def test_an_allele_that_is_deleted_with_its_flanks_is_not_taken_for_the_other():
    reference = background(2)
    deletion = samples.Variant("DEL", "chr1", STEP - 25_000, 70_000, (1,))
    arrays = arrays_of(3, (8, 8), (8, 8))
    found = sized(*write_sample(1, reference, samples.diploid(1, reference, [deletion]), arrays))
    assert [allele.status for allele in found["L1"]] == ["sized", "no_flank"]
    assert [allele.status for allele in found["L2"]] == ["sized", "sized"]


@pytest.mark.parametrize("kind, size", [("DEL", 1500), ("INS", 6000), ("INS", 40_000)])
def test_a_variant_beyond_the_next_site_is_no_change_of_the_repeat(kind, size):
    reference = background(1)
    variant = samples.Variant(kind, "chr1", STEP + 3600, size, (1,))
    files = write_sample(1, reference, samples.diploid(1, reference, [variant]), arrays_of(3, (8,)))
    assert [allele.is_within(0, 500) for allele in sized(*files)["L1"]] == [True, True]


def test_a_labelled_insertion_is_not_passed_off_as_an_expansion():
    reference = background(1)
    insertion = samples.Variant("INS", "chr1", STEP + 900, 30_000, (1,))
    files = write_sample(
        1, reference, samples.diploid(1, reference, [insertion]), arrays_of(3, (8,))
    )
    normal, longer = sized(*files)["L1"]
    assert normal.is_within(0, 500) and longer.status == "other_labels"
    assert longer.change == pytest.approx(30_000, abs=1000) and longer.holds(0)


def test_sites_that_merge_across_a_locus_do_not_bias_it():
    reference = background(2)
    close = [STEP * n + at for n in (1, 2) for at in (-500, 500)]
    reference["chr1"] = sorted(reference["chr1"] + close)
    arrays = arrays_of(3, (8, 8), (8, 1500))
    assert_sizes(sized(*write_sample(1, *sample_with(1, reference, arrays), arrays)), arrays, 350)


def test_a_locus_at_the_origin_of_a_circle():
    sites = np.array(sim.random_reference(3, 1, 900_000)["chr1"], dtype=float)
    write("g.fa", ">c\n" + sim.as_sequence(sites.astype(int).tolist(), 900_000) + "\n")
    # The sample has 4,000 bp more at the origin, and is cut open on the far side.
    turned = np.concatenate([sites[sites > 450_000] - 450_000, sites[sites <= 450_000] + 454_000])
    samples.write_bnx("m.bnx", 1, [{"c": turned}], [60])
    write("loci.bed", "c\t0\t30\torigin\t3\n")
    flags = ("-mm.bnx", "-rg.fa", "-eDLE-1", "--circular=c", "--ploidy=1", "--loci=loci.bed")
    (allele,) = sized(*flags)["origin"]
    assert allele.is_within(4000, 500)


ENDS = {"chr1": [(4, "A"), (19, "B")], "chr2": [(8, "A"), (13, "A")]}


@pytest.mark.parametrize("in_unit", [(), (1500,)])
def test_near_copies_keep_their_own_alleles_and_ends(in_unit):
    """One allele has the other copy's length in the reference, and one has the other's end."""
    reference, haplotypes, arrays = subtelomeres(2, ENDS, in_unit=in_unit)
    found = sized(*write_sample(2, reference, haplotypes, arrays), "--support=molecules.tsv")
    assert_sizes(found, arrays, D4Z4_UNIT / 2)
    for array in arrays:
        for allele, (_, end) in zip(found[array.name], ENDS[array.contig]):
            assert shows_end(allele, end), allele
    assert [allele.flank for allele in found["array_chr1"]] == ["array_chr2", "reference"]
    rows = table(open("molecules.tsv").read())[1:]
    assert any(row[3] == "near_copy" for row in rows)
    used = [row[2] for row in rows if row[3] == "spans"]
    assert len(used) == len(set(used))


def test_named_ends_tell_two_alleles_of_one_length_apart():
    ends = {**ENDS, "chr1": [(10, "A"), (10, "B")]}
    reference, haplotypes, (first, second) = subtelomeres(3, ends)
    files = write_sample(3, reference, haplotypes, [first])
    flanks = f"\tflanks=qA:chr2:{second.end},qB:chr1:{first.end}\n"
    write("loci.bed", as_loci([first]).replace("\n", flanks))
    found = sized(*files)
    assert_sizes(found, [first], D4Z4_UNIT / 2)
    assert sorted(allele.flank for allele in found[first.name]) == ["qA", "qB"]


def test_an_end_that_the_reference_lacks_is_learnt_and_widens_the_interval():
    reference, haplotypes, arrays = subtelomeres(2, ENDS, reference_ends="AA")
    known, unknown = sized(*write_sample(2, reference, haplotypes, arrays[:1]))["array_chr1"]
    assert known.is_within(-4 * D4Z4_UNIT, D4Z4_UNIT / 2)
    assert (unknown.status, unknown.flank) == ("other_labels", "unknown")
    assert unknown.holds(11 * D4Z4_UNIT) and shows_end(unknown, "B")


def test_a_locus_in_a_long_duplication_gets_no_size():
    reference = background(1)
    reference["chr2"] = reference["chr1"]
    arrays = arrays_of(3, (8, 2000))
    found = sized(*write_sample(1, *sample_with(1, reference, arrays), arrays))
    assert [allele.status for allele in found["L1"]] == ["near_copy"] * 2


def test_real_intervals_hold_the_known_changes(molecules):
    truth = ecoli_loci(7, 200)
    files = ("-m", ECOLI / "molecules.bnx", "-s", ECOLI / "reference.cmap", "--loci=loci.bed")
    found = sized(*files, "--ploidy=1")
    held = [found[name][0].holds(change) for name, change in truth.items()]
    assert 0.9 <= sum(held) / len(held) <= 0.99
    large = [name for name, change in truth.items() if abs(change) >= 1000]
    assert (
        sum(abs((found[name][0].change or 0) - truth[name]) < 700 for name in large)
        >= len(large) - 3
    )
    assert "sized all alleles" in rescaf("repeats", *files).stderr
