"""What `assemble` makes of simulated genomes and real molecules, by an independent judge."""

from pathlib import Path

import numpy as np
import pytest
from helpers.bionano_files import read_cmap
from helpers.commands import IS_SANITIZED
from helpers.report_pages import rows_of
from judges import real_assemblies as real
from judges.consensus_maps import Judge
from simulators import molecules as sim
from simulators import variants as samples
from simulators.assembly_runs import (
    Sample,
    assemble,
    copied,
    drifting,
    foreign,
    hairpins,
    round_circle,
)
from simulators.variants import Variant

heavy = pytest.mark.skipif(IS_SANITIZED, reason="too slow under sanitizers")


def genome(contigs=2, length=1_500_000, seed=21):
    return sim.random_reference(seed, contigs, length)


def assembled(sample, spare=0):
    assembly = assemble(sample.write())
    verdict = sample.judge()
    assert not verdict.misjoins
    assert verdict.covered > 0.97
    length = sum(sites[-1] for sites in sample.reference.values())
    assert sum(verdict.lengths) < 1.03 * length + spare
    return assembly.rows


def causes(rows):
    return sorted(row[end] for row in rows for end in ("start_cause", "end_cause"))


def test_the_judge_sees_what_is_wrong():
    reference = genome()
    one, other = reference.values()
    judge = Judge(reference)
    assert judge.judge(reference).covered == 1 and not judge.judge(reference).misjoins
    assert judge.judge({"1": one}).covered == pytest.approx(len(one) / len(one + other), abs=0.01)
    left, rest = one[:120], one[120:]
    for wrong in (
        left + [site + left[-1] for site in other],
        left + [site - rest[40] + rest[0] for site in rest[40:]],
        left + [rest[0] + rest[-1] - site for site in reversed(rest)],
        left + [2 * rest[0] - site for site in reversed(left)],
    ):
        assert len(judge.judge({"1": wrong}).misjoins) == 1


@pytest.mark.parametrize(
    "settings",
    [{"chimeras": 0.3}, {"fault": foreign, "depth": 45}, {"fault": hairpins}, {"fault": drifting}],
    ids=["chimeras", "foreign", "hairpins", "drift"],
)
@heavy
def test_bad_molecules_join_nothing(settings):
    rows = assembled(Sample(genome(), **{"depth": 30, **settings}))
    assert causes(rows) == ["molecules_end"] * 4


def test_one_hairpin_does_not_fold_an_end_back():
    reference = genome(1, 800_000)
    sites = np.array(reference["chr1"], dtype=float)
    arm = sites[sites > 450_000] - 450_000
    hairpin = (np.concatenate([arm, 2 * arm[-1] + 4000 - arm[::-1]]), 2 * arm[-1] + 4000)
    sample = Sample(reference, depth=15, fault=lambda _, pieces: [hairpin, *pieces])
    assert len(assembled(sample)) == 1


def test_two_haplotypes_give_one_map():
    variants = [
        Variant("DEL", "chr1", 400_000, 60_000, (0,)),
        Variant("INS", "chr1", 1_000_000, 40_000, (1,)),
        Variant("INV", "chr1", 1_600_000, 90_000, (0,)),
        Variant("DEL", "chr1", 2_200_000, 5000, (1,)),
    ]
    assert len(assembled(Sample(genome(1, 2_800_000), variants, snps=0.03, depth=40))) == 1


@pytest.mark.parametrize("is_turned", [False, True])
@pytest.mark.parametrize("size, maps", [(80_000, 2), (700_000, 4)])
@heavy
def test_a_map_ends_at_a_repeat_unless_molecules_span_it(size, maps, is_turned):
    reference = genome(2, 2_100_000)
    reference["chr2"] = copied(*list(reference.values())[::-1], 700_000, size, 700_000, is_turned)
    rows = assembled(Sample(reference, depth=40), spare=size / 2)
    assert causes(rows) == ["molecules_end"] * 4 + ["repeat"] * (2 * maps - 4)


@pytest.mark.parametrize("copies, maps", [(2, 1), (4, 2)])
@heavy
def test_long_copies_in_a_row_are_passed_only_if_their_number_is_plain(copies, maps):
    sites = genome(1, 2_800_000)["chr1"]
    for copy in range(1, copies):
        sites = copied(sites, sites, 1_000_000, 300_000, 1_000_000 + 300_000 * copy)
    sample = Sample({"chr1": sites}, depth=80 if copies == 2 else 30)
    assert len(assemble(sample.write()).rows) == maps and not sample.judge().misjoins


def test_a_stretch_without_sites_is_named():
    sites = genome(1, 2_000_000)["chr1"]
    reference = {"chr1": [site + 2_000_000 * (site > 1_000_000) for site in sites]}
    rows = assembled(Sample(reference, depth=30))
    assert causes(rows) == ["molecules_end"] * 2 + ["no_labels"] * 2


def test_circles_are_closed_once_however_many_copies_they_have():
    turns = {"chromosome": 1_200_000, "plasmid": 150_000}
    reference = {name: genome(1, turn, turn)["chr1"] for name, turn in turns.items()}
    rng = np.random.default_rng(1)
    pieces = [
        piece
        for (name, turn), depth in zip(turns.items(), (30, 400))
        for piece in round_circle(rng, reference[name], turn, depth, (150_000, 250_000))
    ]
    rows = assemble(
        samples.write_pieces("m.bnx", rng, samples.with_chimeras(rng, pieces, 0.05))
    ).rows
    assert [row["topology"] for row in rows] == ["circular"] * 2
    assert [int(row["length"]) for row in rows] == pytest.approx(list(turns.values()), rel=0.01)
    assert not Judge(reference, circles=turns).judge(read_cmap("maps.cmap")).misjoins
    assert "# Circular Maps:\t1,2\n" in open("maps.cmap").read()


def test_a_tandem_array_is_no_circle():
    unit = genome(1, 120_000)["chr1"]
    sites = [site + 120_000 * copy for copy in range(15) for site in unit]
    rows = assemble(Sample({"array": sites}, depth=10).write()).rows
    assert {row["topology"] for row in rows} == {"linear"} and "repeat" in causes(rows)


def test_a_deep_run_is_thinned():
    sample = Sample(genome(1, 600_000), depth=250)
    assembly = assemble(sample.write())
    assert "thinned" in assembly.log and sample.judge().covered > 0.98
    assert [float(row["depth"]) for row in assembly.rows] == [pytest.approx(100, rel=0.25)]


@heavy
def test_thinning_spares_a_rarer_genome():
    main, rare = samples.diploid(1, genome(2, 1_500_000), [], 0)[0].items()
    samples.write_bnx("m.bnx", 1, [dict([main]), dict([rare])], (500, 25))
    assembly = assemble("m.bnx", "--report=x.html")
    assert [int(row["length"]) for row in assembly.rows] == [pytest.approx(1.5e6, rel=0.03)] * 2
    assert min(float(row["depth"]) for row in assembly.rows) == pytest.approx(25, rel=0.25)
    assert float(rows_of(Path("x.html").read_text())[0][7].rstrip("%")) > 85


@heavy
def test_real_molecules_give_the_genome_and_scaffold_its_contigs(molecules):
    assemble(molecules / "ecoli/molecules.bnx")
    verdict = real.on_mg1655()
    assert not verdict.misjoins and verdict.covered >= 0.97 and len(verdict.lengths) <= 4
    assert sum(verdict.lengths) <= 1.05 * real.MG1655_LENGTH
    own, theirs = (np.median(np.abs(each.errors)) for each in (verdict, real.bionanos_maps()))
    assert own <= 1.5 * theirs
    joined, wrong = real.scaffolded()
    assert joined >= 3_800_000 and wrong == 0
