"""Results that a page or a log must not pass over in silence."""

import json
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from helpers.call_runs import CONTROL, new_reference
from helpers.commands import assign, points, rescaf, write
from helpers.scaffold_runs import Run as ScaffoldRun
from helpers.scaffold_runs import kb
from simulators import molecules as sim
from simulators import variants as samples

REFERENCE = new_reference(1, 1_500_000)
HAPLOTYPES = samples.diploid(1, REFERENCE, [CONTROL])[:2]


def sample(name="m.bnx", seed=1, **settings):
    write("s.bed", sim.as_sites(REFERENCE))
    return samples.write_bnx(name, seed, HAPLOTYPES, (15, 15), **settings)


def figures(*result):
    rescaf("report", *result, "--multiqc=q")
    (own,) = json.loads(Path("q").read_text())["data"].values()
    return own


def test_a_region_without_a_call_says_so():
    rescaf("call", "-m", sample(), "-ss.bed", "-ox.vcf", "--evidence=e.tsv")
    rescaf("report", "x.vcf", "--evidence=e.tsv", "--region=chr1:900000-1000000", "-ox.svg")
    figure = ElementTree.parse("x.svg").getroot()
    assert float(figure.attrib["height"]) > 20
    assert "No call lies in this region" in "".join(figure.itertext())


def test_a_good_run_of_a_trisomy_does_not_read_as_a_normal_sample():
    reference = new_reference(6, 1_200_000)
    write("s.bed", sim.as_sites(reference))
    first, second, _ = samples.diploid(1, reference, [])
    samples.write_bnx("m.bnx", 1, [first, second, {"chr3": first["chr3"]}], (25, 25, 25))
    rescaf("call", "-mm.bnx", "-ss.bed", "--report=x.html")
    page = Path("x.html").read_text()
    assert "Nothing looks wrong" not in page and "No technical fault was found in the run" in page
    assert "has gain of chr3." in page


def test_swapped_copy_numbers_are_noticed():
    for seed, name in enumerate("ab"):
        molecules = sample(f"{name}.bnx", seed)
        rescaf("call", "-m", molecules, "-ss.bed", f"-o{name}.vcf", f"--copy-number={name}.bed")
    right = rescaf("report", "a.vcf", "b.vcf", "--copy-number=a.bed", "--copy-number=b.bed")
    assert "Nothing looks wrong" in right.stdout and "warning" not in right.stderr
    wrong = rescaf("report", "a.vcf", "b.vcf", "--copy-number=b.bed", "--copy-number=a.bed")
    assert "2 of 2 samples need a closer look" in wrong.stdout
    assert "warning: b.bed is not the copy number that was called with a.vcf" in wrong.stderr


def test_tiny_contigs_do_not_dilute_the_depth():
    sample()
    tiny = {f"tiny{number}": [1000, 3000 + number % 900] for number in range(5000)}
    write("many.bed", sim.as_sites(REFERENCE | tiny))
    done = rescaf("call", "-mm.bnx", "-smany.bed", "-ox.vcf", "--placements=p.bed")
    logged = float(re.search(r"coverage ([\d.]+)x", done.stderr)[1])
    depths = [figures("x.vcf")["call_depth"], figures("p.bed", "-smany.bed")["coverage"], logged]
    assert depths == [pytest.approx(30, rel=0.2)] * 3 and "warning" not in done.stderr


def test_molecules_that_are_given_twice_count_once():
    write("again.bnx", Path(sample()).read_text())
    done = rescaf("place", "-mm.bnx", "-magain.bnx", "-ss.bed", "-op.bed", "--report=x.html")
    logged = float(re.search(r"coverage ([\d.]+)x", done.stderr)[1])
    assert [logged, figures("p.bed", "-ss.bed")["coverage"]] == [pytest.approx(30, rel=0.2)] * 2
    assert "is a file given twice?" in done.stderr
    assert "50.0% of the placed molecules were given before" in Path("x.html").read_text()


def test_a_drifting_scale_is_in_the_verdict():
    sample()
    for number, scale in enumerate((1, 1.06)):
        errors = sim.Errors(scale=scale)
        samples.write_bnx(f"{number}.bnx", number, HAPLOTYPES, (40, 40), errors)
    inputs = ("-m0.bnx", "-m1.bnx", "-ss.bed")
    rescaf("call", *inputs, "-ox.vcf", "--placements=p.bed")
    for result in ("x.vcf", "p.bed"):
        assert "The scale changes during the run" in rescaf("report", result).stdout


def test_uncut_sites_that_move_a_few_fragments_far_are_noticed():
    rng = np.random.default_rng(1)
    sites = np.cumsum(rng.integers(500, 8000, 200)).tolist()
    cut = [site for site in sites if rng.random() > 0.1]
    files = (points("c", *sorted(cut * 20)), points("c", *sites))
    done = assign(*files, "--report=x.html")
    assert f"warning: {len(sites) - len(cut)} fragments moved by" in done.stderr
    assert "--tolerance auto" in Path("x.html").read_text()
    advised = assign(*files, *done.stderr.split("unused, give ")[1].split()[:2])
    assert "displaced\n" not in advised.stdout and "warning" not in advised.stderr


def test_contigs_of_both_haplotypes_are_noticed():
    first = {"a": [kb(0, 1495)], "b": [kb(1500, 2095)], "c": [kb(2100, 3000)]}
    second = {"d": [kb(0, 695)], "e": [kb(700, 1495)], "f": [kb(1500, 3000)]}
    assert "both haplotypes" not in ScaffoldRun(first).log
    assert "scaffold each haplotype's contigs on their own" in ScaffoldRun(first | second).log
    page = rescaf("report", "t.tsv").stdout
    assert "needs a closer look" in page and "both haplotypes" in page
