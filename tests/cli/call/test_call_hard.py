"""Samples that break what `call` assumes."""

from pathlib import Path

import numpy as np
from helpers.call_runs import CONTROL, Run, new_reference, without_control
from helpers.commands import rescaf, write
from judges.calls import read_calls
from judges.scaffolds import Origin
from simulators import drafts
from simulators import molecules as sim
from simulators import variants as samples
from simulators.variants import Variant


def calls_of(reference, haplotypes, depth=30):
    write("s.bed", sim.as_sites(reference))
    samples.write_bnx("m.bnx", 1, haplotypes, [depth] * len(haplotypes))
    return read_calls(rescaf("call", "-mm.bnx", "-ss.bed").stdout)


def with_sites(start, end, own):
    (sites,) = new_reference().values()
    return {"chr1": sorted([at for at in sites if not start <= at <= end] + own)}


def test_neighbouring_indels_have_their_own_sizes_and_genotypes():
    inner = [1_500_000 + at for at in (0, 14_000, 19_000, 27_000, 31_000, 45_000)]
    variants = [
        Variant("DEL", "chr1", 1_502_000, 9000, (0, 1)),
        Variant("DEL", "chr1", 1_534_000, 6000, (0,)),
    ]
    Run(variants, reference=with_sites(inner[0], inner[-1], inner)).assert_all_right()


def test_a_change_in_a_tandem_array_is_one_call():
    array = [1_500_000 + 9000 * unit + at for unit in range(10) for at in (0, 3500)]
    variant = Variant("DEL", "chr1", 1_510_000, 9000)
    Run([variant], reference=with_sites(array[0], array[-1], array)).assert_all_right()


def test_a_copy_put_in_nearby_is_two_junctions_and_no_duplication():
    reference = new_reference()
    sites = np.array(reference["chr1"], dtype=float)
    copy = sites[(sites > 1_100_000) & (sites < 1_180_000)] + 400_000
    changed = np.sort(np.concatenate([sites + 80_000 * (sites > 1_500_000), copy]))
    calls = calls_of(reference, [{"chr1": sites}, {"chr1": changed}])
    assert [call.kind for call in calls] == ["BND", "BND"]


def test_an_inversion_between_long_repeats_is_no_gain():
    reference = new_reference()
    drafts.plant_repeat(reference, Origin("chr1", 600_000, 850_000, "-"), "chr1", 1_800_000)
    run = Run([CONTROL, Variant("INV", "chr1", 725_000, 1_200_000)], reference=reference)
    assert {call.kind for call in without_control(run.calls)} <= {"INV", "BND"}


def test_chimeras_given_three_times_are_still_chimeras():
    reference = new_reference()
    write("s.bed", sim.as_sites(reference))
    samples.write_bnx("m.bnx", 1, samples.diploid(1, reference, [CONTROL]), (15, 15), chimeras=0.15)
    files = [f"-m{write(name, Path('m.bnx').read_text())}" for name in ("a.bnx", "b.bnx")]
    done = rescaf("call", "-mm.bnx", *files, "-ss.bed", "--report=x.html")
    assert "is a file given twice?" in done.stderr
    assert not without_control(read_calls(done.stdout))
    assert 27 < float(done.stdout.split(" depth=")[1].split()[0]) < 33
    assert "66.7% of the placed molecules were given before" in Path("x.html").read_text()


def test_hairpins_that_meet_by_chance_are_no_junction(monkeypatch):
    plain = samples.draw

    def with_hairpins(rng, *rest):
        pieces = plain(rng, *rest)
        for number, (sites, length) in list(enumerate(pieces))[::4]:
            arm = sites[sites < length / 2]
            pieces[number] = np.concatenate([arm, length - arm[::-1]]), length
        return pieces

    monkeypatch.setattr(samples, "draw", with_hairpins)
    reference = new_reference()
    haplotypes = samples.diploid(1, reference, [CONTROL])[:2]
    assert not without_control(calls_of(reference, haplotypes, depth=60))
