"""Other tools' maps, as molecules and as sites."""

import re
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from helpers import map_files as files
from helpers.commands import bed, column, points, rescaf, shell, table, write
from helpers.map_files import FORMS, Map, row
from simulators import molecules as sim

REFERENCE = sim.random_reference(2, 2, 1_500_000)
SIMULATED = sim.simulate(1, REFERENCE, [150_000] * 8)
MOLECULES = [
    Map(m.name, [round(at) + 1 for at in m.labels], round(m.length) + 10) for m in SIMULATED
]
CONTIGS = [Map(name, [at + 1 for at in sites], 1_500_010) for name, sites in REFERENCE.items()]
SMALL = [Map("none", [], 9000), Map("one", [4000], 9000), Map("three", [1000, 2000, 3500], 9000)]


def bnx(maps, closes=lambda _: True):
    return "# BNX File Version:\t0.1\n" + "".join(
        row(0, m.name, m.length) + row(1, *m.labels, *[m.length] * closes(m)) for m in maps
    )


def place(molecules, *flags, **options):
    write("s.bed", sim.as_sites(REFERENCE))
    return rescaf("place", "-m", write("m", molecules), "-s", "s.bed", *flags, **options)


def labels_read(molecules):
    """Names, lengths and counts: on one site, no molecule is placed."""
    rescaf("place", "-m", write("m", molecules), "-s", write("s", points("c", 5)), "--unplaced=u")
    return [cells[:3] for cells in table(Path("u").read_text())[1:]]


@pytest.mark.parametrize("form", FORMS)
def test_as_molecules(form):
    done = place(FORMS[form](MOLECULES))
    assert all(is_right for _, is_right in sim.grade(done.stdout, SIMULATED))
    assert done.stdout == place(bnx(MOLECULES)).stdout and "warning" not in done.stderr


@pytest.mark.parametrize("form", FORMS)
def test_as_sites(form):
    maps = write("maps", FORMS[form](CONTIGS))
    done = rescaf("assign", "-f", write("f", points("chr1", 5)), "-s", maps, "--site-table=t")
    assert [(cells[0], int(cells[1])) for cells in table(Path("t").read_text())] == [
        (name, site) for name, sites in REFERENCE.items() for site in sites
    ], done.stderr


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("first", range(3))
def test_short_maps_are_not_lost_at_the_top(form, first):
    maps = [*SMALL[first:], *MOLECULES[:3], *SMALL[:first]]
    assert labels_read(FORMS[form](maps)) == [
        [m.name, str(m.length), str(len(m.labels))] for m in maps
    ]


@pytest.mark.parametrize("form", FORMS)
def test_a_map_that_is_longer_than_what_is_looked_at(form):
    long = Map("long", list(range(7000, 500_000_000, 7001)), 500_000_000)
    maps = write("maps", FORMS[form]([long]))
    rescaf("assign", "-f", write("f", points("long", 5)), "-s", maps, "--summary=u")
    assert table(Path("u").read_text())[1][2] == str(len(long.labels))


@pytest.mark.parametrize("form", [form for form in FORMS if not form.startswith("rmap")])
def test_a_file_that_is_cut_short_is_refused(form):
    done = place(FORMS[form](MOLECULES)[:-40], status=1)
    assert re.search(r"m:\d+: .*truncated", done.stderr)


def test_maps_as_sites_take_a_key_and_need_distinct_names():
    numbered = [replace(each, name=str(number)) for number, each in enumerate(CONTIGS, 1)]
    job = ("assign", "-f", write("f", points("b", 0)), "--key", write("key", bed("1 a", "2 b")))
    done = rescaf(*job, "-s", write("s", files.maligner(numbered)))
    assert column(done.stdout, 8) == [str(REFERENCE["chr2"][0])]
    write("s", files.maligner(numbered[:1] * 2))
    assert "occurs twice" in rescaf(*job, "-s", "s", status=1).stderr


@pytest.mark.parametrize(
    "sites",
    [
        bed("1 1 1 1", "2 5 9 1"),
        bed("0 1 150", "1 5 150", "0 2 90", "1 7 90"),
        bed("1.1 500", "1.2 700"),
        bed("S 100 200 ACGT", "L 5 9 +", "H 3 4 x"),
        "Sites of run 4\n" + bed("a 100 200 7 0"),
        "chrom,start,end,note\na,1,2,see row 5\n",
        bed("a 3 5 9 0 + 3 1;2;3"),
    ],
)
def test_tables_that_resemble_maps_stay_tables(sites):
    rows = [re.split("[\t,]", line) for line in sites.splitlines() if line[:4] not in "Site chro"]
    fragments = write("f", "".join(points(cells[0], int(cells[1])) for cells in rows))
    assert set(column(rescaf("assign", "-f", fragments, "-s", write("s", sites)).stdout, 10)) == {
        "0"
    }


OPGEN = (
    '<?xml version="1.0"?>\n<RESTRICTION_MAPS_DOCUMENT><RESTRICTION_MAP ID="map 1"><FRAGMENTS>\n'
    '<F I="0" S="1500"/><F I="1" S="20000"/><F I="2" S="700"/>\n'
    "</FRAGMENTS></RESTRICTION_MAP></RESTRICTION_MAPS_DOCUMENT>\n"
)


@pytest.mark.parametrize(
    "text, name, contig",
    [
        (OPGEN, "OpGen's XML", "map_1"),
        (bed("1.5 0.1", "20.0 1.0", "0.7 0.1"), "SOMA's .opt", "map"),
    ],
)
def test_a_refused_format_is_named_and_its_conversion_works(text, name, contig):
    assert name in place(text, status=1).stderr
    job = ("assign", "-f", write("f", points(contig, 1400, 21_000)), "-s")
    command = re.search(r"with: (.*) FILE", rescaf(*job, "m", status=1).stderr)[1]
    shell(f"{command.replace('python3', sys.executable)} m > converted")
    assert column(rescaf(*job, "converted").stdout, 8) == ["1499", "21499"]


@pytest.mark.parametrize(
    "text, name",
    [("<!DOCTYPE html>\n<html>", "a web page"), ("# SMAP File Version:\t0.9\n", "SMAP")],
)
def test_other_files_are_named(text, name):
    assert name in place(text, status=1).stderr


def test_a_bnx_without_closing_lengths_or_header():
    expected = place(bnx(MOLECULES)).stdout
    without = bnx(MOLECULES, lambda _: False)
    assert place(without).stdout == expected
    assert place(bnx(MOLECULES).split("\n", 1)[1]).stdout == expected
    assert place(bnx(MOLECULES[:3], lambda _: False) + bnx(MOLECULES[3:])).stdout == expected


def test_without_closing_lengths_a_label_at_the_end_stays_one():
    maps = [Map(str(number), [100, 9000 - 4000 * (number != 20)], 9000) for number in range(30)]
    assert {cells[2] for cells in labels_read(bnx(maps, lambda _: False))} == {"2"}


@pytest.mark.parametrize("count, cut", [(8, 0), (8, 4), (8, 7), (2, 0), (2, 1)])
def test_one_row_without_its_closing_length_is_cut_short(count, cut):
    text = bnx(MOLECULES[:count], lambda each: each is not MOLECULES[cut])
    assert f"m:{3 + 2 * cut}: the labels of" in place(text, status=1).stderr


def label_rows(form):
    rows = ((m, at) for m in MOLECULES for at in m.labels)
    return "".join(form.format(n=n, m=m, at=at) + "\n" for n, (m, at) in enumerate(rows, 1))


TABLES = {
    "write.table": '"molecule"\t"position"\n' + label_rows('"{n}"\t{m.name}\t{at}.0'),
    "write.table as it comes": '"molecule" "position"\n' + label_rows('"{n}" "{m.name}" {at}'),
    "without quotes": "molecule\tposition\n" + label_rows("{n}\t{m.name}\t{at}"),
    "without names": '"V1"\t"V2"\n' + label_rows('"{n}"\t{m.name}\t{at}'),
    "without a header": label_rows('"{n}"\t{m.name}\t{at}'),
    "after rbind": "position\tmolecule\n" + label_rows("run.{n}\t{at}\t{m.name}"),
    "write.csv2": '"";"molecule";"position"\n' + label_rows('"{n}";{m.name};{at},0'),
    "pandas": ",name,pos\n" + label_rows("{n},{m.name},{at}"),
    "pandas, unknown name": "\tfibre\tposition\n" + label_rows("{n}\t{m.name}\t{at}"),
    "title and header": "Labels of run 4\n\nposition,molecule\n" + label_rows("{at},{m.name}"),
    "title alone": "Labels of my sample\n" + label_rows("{m.name}\t{at}"),
    "header in a comment": "#position\tmolecule\n" + label_rows("{at}\t{m.name}"),
    "a further column": label_rows("{m.name}\t{at}\t{n}"),
}


@pytest.mark.parametrize("form", TABLES)
def test_a_table_of_labels_is_as_tolerant_as_bed(form):
    done = place(TABLES[form])
    assert (
        done.stdout == place(label_rows("{m.name}\t{at}")).stdout and "warning" not in done.stderr
    )
    assert all(is_right for _, is_right in sim.grade(done.stdout, SIMULATED))


@pytest.mark.parametrize("cell", ["NA", ""])
def test_a_broken_first_row_does_not_hide_the_row_names(cell):
    text = TABLES["write.table"].replace(f"{MOLECULES[0].labels[0]}.0", cell, 1)
    assert f"m:2: the position '{cell}'" in place(text, status=1).stderr


def test_bed_from_r_with_numbers_for_contigs():
    sites = '"chrom"\t"start"\t"end"\n' + bed('"1" 7 100 101', '"2" 7 900 901')
    done = rescaf("assign", "-f", write("f", points("7", 90, 890)), "-s", write("s", sites))
    assert column(done.stdout, 8) == ["100", "900"]


def test_when_hardly_any_molecule_has_labels_the_reading_is_suspected():
    done = place(label_rows("row{n}\t{at}"), "--report=r.html")
    assert "may have been misread" in done.stderr and "enzyme" not in done.stderr
    assert "may have been misread" in Path("r.html").read_text()


def test_positions_in_kb_do_not_blame_the_enzyme():
    text = "".join(row(m.name, at / 1000) for m in MOLECULES for at in m.labels)
    warnings = place(text).stderr
    assert "a wrong unit" in warnings and "enzyme" not in warnings


GFA = {
    "hifiasm": "S\ta\t{0}\tLN:i:9\trd:i:3\nA\ta\t0\t+\tr\t0\t9\nS\tb\t{1}\nL\ta\t+\tb\t-\t0M\n",
    "with a header": "H\tVN:Z:1.0\n#S\tc\tGATC\nL\ta\t+\tb\t-\t0M\nS\ta\t{0}\nS\tb\t{1}",
    "version 2": "H\tVN:Z:2.0\nS\ta\t9\t{0}\nS\tb\t9\t{1}\tRC:i:2\n",
}


@pytest.mark.parametrize("form", GFA)
def test_the_segments_of_a_gfa_are_contigs(form):
    long = 17_000_000 if form == "hifiasm" else 300_000
    write("g.gfa", GFA[form].format("A" * long + "GATCAA", "ttgatctt"))
    rows = table(rescaf("digest", "g.gfa", "-e", "DpnII", "--as=fragments").stdout)
    assert rows == table(bed(f"a 0 {long}", f"a {long} {long + 6}", "b 0 2", "b 2 8"))


@pytest.mark.parametrize(
    "text, message",
    [
        ("S\ta\tACGT\nS\tb\t*\tLN:i:9\n", "g:2: segment 'b' has no bases"),
        ("S\ta\tACGT\nS\tb", "g:2: segment 'b' lacks its bases"),
        ("H\tVN:Z:1.0\n", "has no segments"),
    ],
)
def test_a_gfa_without_bases(text, message):
    assert message in rescaf("digest", write("g", text), "-e", "DpnII", status=1).stderr
