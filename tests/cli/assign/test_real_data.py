"""Expected values are those that come with the data, from Biopython and SciPy."""

from pathlib import Path

import pytest
from conftest import real_data
from helpers.bionano_files import agreement, confident, pairs_kept, pairs_of_xmap
from helpers.commands import IS_SANITIZED, column, labels_right, rescaf, shell, table
from judges import real_calls as call_real
from simulators.molecules import grade, read_truth


def costs():
    return [int(cost) for cost in column(Path("u").read_text(), 8)[1:]]


def without_site_names(mapping):
    return [row[:8] + row[9:] for row in table(mapping)]


@pytest.mark.parametrize(
    "flags, expected",
    [("", [44631, 10092]), ("--model nearest", [6341, 3203]), ("--tolerance 10", [3810, 1424])],
)
def test_junction_costs_from_either_kind_of_sites(hic, flags, expected):
    mappings = []
    for sites in (["-r", hic / "genome.fa", "-e", "DpnII"], ["-s", hic / "dpnii_fragments.bed"]):
        done = rescaf("assign", "-f", hic / "junctions.bed", *sites, *flags.split(), "--summary=u")
        assert costs() == expected and "random" not in done.stderr
        mappings.append(without_site_names(done.stdout))
    assert mappings[0] == mappings[1]


def test_digest_equals_that_of_hicstuff(hic):
    ours = rescaf("digest", hic / "genome.fa", "-e", "DpnII", "--as", "fragments").stdout
    assert ours == (hic / "dpnii_fragments.bed").read_text()


def test_read_ends_from_a_pipe_and_from_the_bam(hic):
    sites = f"-r '{hic}/genome.fa' -e DpnII --summary u"
    rows = f"samtools view -b -F 0xF04 -q 20 '{hic}/reads.bam' | bedtools bamtobed"
    piped = shell(f"{rows} | rescaf assign -f - {sites}")
    assert costs() == [694763, 291865] and "warning" not in piped.stderr
    assert shell(f"rescaf assign -f '{hic}/reads.bam' --min-mapq 20 {sites}").stdout == piped.stdout


def test_clipped_ends_are_the_junctions(hic):
    flags = "--anchor 3p --min-clip 10 --min-mapq 20 -e DpnII".split()
    mapping = rescaf("assign", "-f", hic / "reads.bam", "-r", hic / "genome.fa", *flags).stdout
    expected = [(row[0], row[1], row[3]) for row in table((hic / "junctions.bed").read_text())]
    assert sorted((row[0], row[6], row[3]) for row in table(mapping)) == sorted(expected)


def test_the_wrong_enzyme_is_noticed(hic):
    done = rescaf("assign", "-f", hic / "junctions.bed", "-r", hic / "genome.fa", "-e", "MspI")
    assert "no nearer to the sites than random" in done.stderr


@pytest.mark.parametrize(
    "flags, least, most",
    [
        ("", 370, 370),
        ("--model nearest", 483, 483),
        ("--tolerance 1500", 485, 494),
        ("--model one-to-one --tolerance 1500", 489, 494),
        ("--model one-to-one --tolerance auto", 487, 494),
    ],
)
def test_agreement_with_refaligner(optical, flags, least, most):
    files = ("-f", optical / "labels.bed", "-s", optical / "sites.bed")
    done = rescaf("assign", *files, "--group-by=name", *flags.split())
    assert least <= labels_right(done.stdout) <= most and "random" not in done.stderr


def test_bionano_files_give_the_same_labels_and_sites(optical):
    maps = ("--query-cmap", optical / "query.cmap", "-s", optical / "reference.cmap")
    native = rescaf(
        "assign", "-f", optical / "alignments.xmap", *maps, "--group-by=name", "--stretch=ends"
    ).stdout
    files = ("-f", optical / "labels.bed", "-s", optical / "sites.bed")
    converted = rescaf("assign", *files, "--group-by=name").stdout
    assert sorted(table(native)) == sorted(row[:11] for row in table(converted))


@pytest.mark.parametrize(
    "folder, xmap, query, pairs, least",
    [
        ("optical/indels", "alignments.xmap", "query.cmap", 514, 0.95),
        ("molecules/na12878", "refaligner.xmap", "molecules.cmap", 823, 0.92),
    ],
)
@pytest.mark.parametrize("tolerance", ["auto", "1000"])
def test_an_xmap_keeps_its_own_pairs(folder, xmap, query, pairs, least, tolerance):
    xmap, query, reference = (real_data(folder) / name for name in (xmap, query, "reference.cmap"))
    flags = ("--group-by=name", "--model=one-to-one", "--tolerance", tolerance)
    mapping = rescaf("assign", "-f", xmap, "--query-cmap", query, "-s", reference, *flags).stdout
    expected = pairs_of_xmap(xmap, reference)
    assert sum(len(alignment.sites) for alignment in expected) == pairs
    assert pairs_kept(mapping, expected) >= least * pairs


@pytest.mark.parametrize(
    "enzyme, verdict", [("DpnII", "Nothing looks wrong"), ("MspI", "closer look")]
)
def test_clips_that_are_no_junctions_do_not_alarm_the_report(hic, enzyme, verdict):
    flags = "--anchor 3p --min-clip 10 --min-mapq 20 --tolerance 10 -o m --summary u".split()
    rescaf("assign", "-f", hic / "reads.bam", "-r", hic / "genome.fa", "-e", enzyme, *flags)
    assert verdict in rescaf("report", "m").stdout
    assert verdict in rescaf("report", "m", "--summary=u").stdout


def test_real_molecules_are_placed_on_their_own_reference():
    folder = real_data("molecules/ecoli")
    done = rescaf("place", "-m", folder / "molecules.bnx", "-s", folder / "reference.cmap")
    assert confident(done.stdout) >= 800 and "warning" not in done.stderr


@pytest.mark.skipif(IS_SANITIZED, reason="takes minutes there")
def test_molecules_on_the_human_genome():
    folder = real_data("molecules/human")
    sites = ("-s", folder / "dle1_sites.tsv.gz")
    truth = read_truth(folder / "truth.tsv")
    grades = grade(rescaf("place", "-m", folder / "simulated.bnx", *sites).stdout, truth)
    for kb, least in {50: 10, 75: 45, 100: 80, 150: 96, 250: 99.5}.items():
        own = [
            mapq >= 20 and is_right
            for (mapq, is_right), each in zip(grades, truth)
            if each.length == 1000 * kb
        ]
        assert 100 * sum(own) >= least * len(own)
    sure = [is_right for mapq, is_right in grades if mapq >= 20]
    assert sum(sure) >= 0.99 * len(sure)
    foreign = rescaf("place", "-m", real_data("molecules/ecoli") / "molecules.bnx", *sites)
    assert confident(foreign.stdout) <= 10 and "wrong reference" in foreign.stderr


@pytest.mark.parametrize(
    "folder, xmap, query, least_pairs",
    [
        ("optical/indels", "alignments.xmap", "query.cmap", 0.93 * 514),
        ("molecules/na12878", "refaligner.xmap", "molecules.cmap", 0.88 * 823),
    ],
)
def test_place_agrees_with_refaligner(folder, xmap, query, least_pairs):
    xmap, query, reference = (real_data(folder) / name for name in (xmap, query, "reference.cmap"))
    placed = rescaf("place", "-m", query, "-s", reference, "--labels=l").stdout
    assert (
        agreement(placed, Path("l").read_text(), pairs_of_xmap(xmap, reference))[1] >= least_pairs
    )


def test_call_finds_how_two_strains_differ_and_nothing_in_one(molecules):
    found, stray = call_real.other_strain()
    assert found >= 13 and stray <= 1
    flags = ("-r", call_real.MG1655, "-eNt.BspQI", "--ploidy=1")
    assert len(call_real.calls_on(molecules / "ecoli/molecules.bnx", *flags)) <= 1
