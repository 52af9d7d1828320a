"""Loss of heterozygosity."""

from pathlib import Path

import pytest
from helpers.karyotype_runs import CopyRun, place_karyotype, reference_of
from simulators.karyotypes import Change

# Twice the usual SNPs let a smaller genome show the same.
SNPS = 0.02


@pytest.mark.parametrize(
    "copies, kinds",
    [
        ((2, 0), ["copy_neutral"]),
        ((1.85, 0.15), ["copy_neutral"]),
        ((0, 3), ["with_gain"]),
        ((1, 0), []),
        ((2, 1), []),
    ],
)
def test_only_a_run_with_one_haplotype_in_several_copies_is_reported(copies, kinds):
    changes = [Change("chr2", copies, 3_000_000, 14_000_000)]
    reference = reference_of(chr1=14, chr2=18)
    done = CopyRun(place_karyotype("a", 1, reference, changes, 70, snps=SNPS), "--report=r.html")
    assert [row[3] for row in done.loh] == kinds and "cannot be judged" not in done.log
    for contig, start, end, *_ in done.loh:
        assert contig == "chr2"
        assert (int(start), int(end)) == pytest.approx((3e6, 14e6), abs=2e6)
    assert ("loss of heterozygosity of 1" in Path("r.html").read_text()) == bool(kinds)


def test_an_inbred_sample_is_not_judged():
    done = CopyRun(place_karyotype("a", 1, reference_of(chr1=15), snps=0), "--report=r.html")
    assert not done.loh and "loss of heterozygosity cannot be judged" in done.log
    assert "too few markers" in Path("r.html").read_text()
