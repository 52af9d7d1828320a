"""What a tumour has and its normal lacks."""

import re

import pytest
from helpers.commands import rescaf, write
from helpers.joint_runs import call, calls_by_variant, genotypes, person, place, place_mixture
from judges.calls import match, read_calls
from judges.joint_calls import flagged
from simulators import molecules as sim
from simulators import people
from simulators.people import Run
from simulators.variants import Variant

INHERITED = [Variant("DEL", "chr1", 500_000, 9000), Variant("INS", "chr2", 500_000, 12_000)]
PATIENT = person(1, INHERITED, INHERITED[1:])
CLONES = {
    0.1: [Variant("DEL", "chr1", 1_300_000, 15_000), Variant("INS", "chr2", 1_300_000, 6000)],
    0.25: [Variant("INV", "chr1", 2_200_000, 150_000), Variant("DUP", "chr2", 2_200_000, 80_000)],
}
SOMATIC = [one for clone in CLONES.values() for one in clone]
PAIR = ("tumour.bam", "blood.bam", "--normal=blood")


@pytest.mark.parametrize("contamination", [0, 0.1])
def test_somatic_variants_are_marked_with_their_fractions(contamination):
    place_mixture("tumour", people.tumour_of(PATIENT, CLONES), Run(300))
    normal = people.as_mixture(PATIENT, 1 - contamination) + people.tumour_of(
        PATIENT, CLONES, contamination
    )
    place_mixture("blood", normal, Run(100, sim.Errors(scale=1.03)))
    calls = calls_by_variant(call(*PAIR).stdout, INHERITED + SOMATIC)
    assert {one for one, own in calls.items() if "SOMATIC" in own.info} == set(SOMATIC)
    for fraction, clone in CLONES.items():
        for own in (calls[one] for one in clone):
            assert float(own.info["SOMATIC_AF"]) == pytest.approx(fraction, rel=0.5)
            assert genotypes(own) == ["0/1", "0/0"] and own.info["SOMATIC_IN"] == "tumour"


@pytest.mark.parametrize("haplotype", [0, 1])
def test_somatic_indels_beside_inherited_ones(haplotype):
    inherited = [
        Variant("DEL", name, at, 8000) for name in ("chr1", "chr2") for at in (700_000, 2_000_000)
    ]
    somatic = [
        Variant(kind, one.contig, one.end + distance, size)
        for one, (kind, distance, size) in zip(
            inherited,
            [
                ("DEL", 12_000, 14_000),
                ("INS", 20_000, 5000),
                ("DEL", 30_000, 4000),
                ("INS", 38_000, 16_000),
            ],
        )
    ]
    patient = person(1, inherited)
    place_mixture(
        "tumour", people.tumour_of(patient[:: 1 - 2 * haplotype], {0.15: somatic}), Run(300)
    )
    place("blood", patient, Run(80))
    marked = flagged(read_calls(call(*PAIR).stdout), "SOMATIC", somatic)
    assert marked.found == set(somatic) and not marked.false


def test_a_lost_haplotype_or_a_shallow_normal_makes_no_inherited_variant_somatic():
    variants = [
        Variant("INS", "chr1", at, 2000 + at // 50) for at in range(300_000, 2_800_000, 400_000)
    ]
    patient = person(1, variants[::2], variants[1::2])
    place_mixture("tumour", [(patient[0], 0.9), (patient[1], 0.1)], Run(200))
    for depth in (60, 6):
        place("blood", patient, Run(depth))
        calls = read_calls(call(*PAIR).stdout)
        assert len(match(calls, variants)) == len(variants)
        assert not [own for own in calls if "SOMATIC" in own.info]


def test_two_tumours_share_a_normal():
    first, second = SOMATIC[2:]
    place_mixture("primary", people.tumour_of(PATIENT, {0.4: [first]}), Run(80))
    place_mixture("relapse", people.tumour_of(PATIENT, {0.4: [first, second]}), Run(80))
    vcf = call(place("blood", PATIENT), "primary.bam", "relapse.bam", "--normal=blood").stdout
    calls = calls_by_variant(vcf, [*INHERITED, first, second])
    assert [calls[one].info["SOMATIC_IN"] for one in (first, second)] == [
        "primary,relapse",
        "relapse",
    ]


def test_half_of_a_real_run_has_nothing_that_the_other_lacks(molecules):
    head, *rows = re.split(r"(?m)^(?=0\t)", (molecules / "ecoli/molecules.bnx").read_text())
    sites = ("-s", molecules / "ecoli/reference.cmap")
    for name, half in (("a", rows[: len(rows) // 2]), ("b", rows[len(rows) // 2 :])):
        rescaf("place", "-m", write(f"{name}.bnx", head + "".join(half)), *sites, f"-o{name}.bam")
    for normal in "ab":
        calls = read_calls(
            rescaf("call", "a.bam", "b.bam", *sites, "--ploidy=1", "--normal", normal).stdout
        )
        assert len(calls) > 10 and not [one for one in calls if "SOMATIC" in one.info]
