import gzip
import os
import random
from pathlib import Path

import pytest
from Bio import SeqIO
from Bio.Restriction import CommOnly, DpnII, HinfI
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord
from helpers.commands import (
    EXAMPLE,
    GENOMES,
    IS_SANITIZED,
    ROOT,
    bed,
    column,
    rescaf,
    run,
    table,
    write,
)


def cuts(*arguments):
    return [int(row[1]) for row in table(rescaf("digest", *arguments).stdout)]


def biopython(enzyme, sequence, linear=True):
    """The flanks keep the cuts that later Biopythons drop for the other strand's being outside."""
    flank = "N" * 50 * linear
    found = enzyme.search(flank + sequence + flank, linear=linear)
    positions = {position - 1 - len(flank) for position in found}
    return {at for at in positions if not linear or 0 < at < len(sequence)}


def cuts_from_the_other_strand(enzyme, sequence):
    """Biopython's sites on the reverse complement, moved from the bottom cut to the top one."""
    found = biopython(enzyme, sequence.reverse_complement(), linear=False)
    return {(len(sequence) - position + enzyme.ovhg) % len(sequence) for position in found}


def random_dna(seed, length):
    return "".join(random.Random(seed).choices("ACGT", k=length))


@pytest.mark.skipif(IS_SANITIZED, reason="takes minutes, and other tests run the same code")
def test_every_enzyme_agrees_with_biopython_on_a_whole_genome():
    path = GENOMES / "H.Pylori/references/G27.fasta.gz"
    genome = SeqIO.read(gzip.open(path, "rt"), "fasta")
    SeqIO.write(genome, "g.fa", "fasta")
    differing = set()
    for enzyme in CommOnly:
        ours = set(cuts("g.fa", "-e", enzyme, "--circular", genome.id))
        theirs = biopython(enzyme, genome.seq, linear=False)
        if ours != theirs:
            # Where both strands match at one place, Biopython reports the top strand's cut only.
            assert ours == theirs | cuts_from_the_other_strand(enzyme, genome.seq), enzyme
            differing.add(str(enzyme))
    assert differing == {"LpnPI", "MspJI", "SgeI"}


def test_linear_contigs_agree_with_biopython_at_their_ends():
    sequences = [Seq(random_dna(seed, 60)) for seed in range(400)]
    write("g.fa", "".join(f">{number}\n{bases}\n" for number, bases in enumerate(sequences)))
    for enzyme in (CommOnly.get(name) for name in ("DpnII", "NlaIII", "MnlI", "TspRI", "BcgI")):
        ours = {
            (int(row[0]), int(row[1]))
            for row in table(rescaf("digest", "g.fa", "-e", enzyme).stdout)
        }
        assert ours == {
            (n, cut) for n, bases in enumerate(sequences) for cut in biopython(enzyme, bases)
        }


def test_the_enzyme_table_is_what_its_script_makes():
    made = run(ROOT / "tools/generate_enzyme_table.py").stdout
    kept = (ROOT / "lib/src/digest/rebase_table.inc").read_text()
    # The first line names the release of REBASE, which follows the installed Biopython.
    assert made.splitlines()[1:] == kept.splitlines()[1:]
    assert len(table(rescaf("enzymes").stdout)) == 1 + len(CommOnly) + 12
    assert rescaf("enzymes", "bsai").stdout == bed("name motif note", "BsaI GGTCTC(1/5) .")


@pytest.mark.parametrize(
    "nickase, parent, strand",
    [(f"Nt.{name}", name, "top") for name in ("BspQI", "AlwI", "BbvCI", "BsmAI")]
    + [(f"Nb.{name}", name, "bottom") for name in ("BssSI", "BbvCI", "BsmI", "BsrDI", "BtsI")],
)
def test_a_nick_is_one_of_the_parent_enzymes_cuts(nickase, parent, strand):
    enzyme = CommOnly.get(parent)
    sequence = Seq("T" * 20 + enzyme.site + "T" * 20)
    (top,) = biopython(enzyme, sequence)
    nick = top if strand == "top" else top - enzyme.ovhg
    write("g.fa", f">forward\n{sequence}\n>reverse\n{sequence.reverse_complement()}\n")
    assert cuts("g.fa", "-e", nickase) == [nick, len(sequence) - nick]


@pytest.mark.parametrize(
    "nickase, before, after", [("Nt.BstNBI", "GAGTCAAAA", ""), ("Nt.CviPII", "", "CCA")]
)
def test_nickases_without_a_parent(nickase, before, after):
    sequence = Seq("A" * 20 + before + after + "A" * 30)
    write("g.fa", f">forward\n{sequence}\n>reverse\n{sequence.reverse_complement()}\n")
    assert cuts("g.fa", "-e", nickase) == [20 + len(before), 30 + len(after)]


def test_sites_and_fragments_as_bed():
    write("g.fa", ">a first\nAAGA\nTCAGa\nctcA\n>empty\n>uncut\nAAAA\n")
    sites = bed("a 2 3 DpnII 0 +", "a 8 9 HinfI 0 +")
    assert rescaf("digest", "g.fa", "-e", "DpnII,HinfI").stdout == sites
    assert rescaf("digest", "-e", "dpnii", "-e", "HINFI", "g.fa").stdout == sites
    tiles = rescaf("digest", "g.fa", "-e", "arima", "--as", "fragments").stdout
    assert tiles == bed("a 0 2", "a 2 8", "a 8 13", "uncut 0 4")


def wrapped(sequence, width):
    return "".join(sequence[at : at + width] + "\n" for at in range(0, len(sequence), width))


SEQUENCE = random_dna(1, 700_000)
FASTA = ">a note\n" + wrapped(SEQUENCE, 60)
FORMS = {
    "one line": f">a\n{SEQUENCE}".encode(),
    "ragged": (">a\n" + wrapped(SEQUENCE[:999], 1) + "\n" + SEQUENCE[999:].lower()).encode(),
    "blanks": FASTA.replace("\n", " \t\n").encode(),
    "no-break space": FASTA.replace(" ", "\xa0").encode(),
    "crlf": FASTA.replace("\n", "\r\n").encode(),
    "cr": FASTA.replace("\n", "\r").encode(),
    "bom": FASTA.encode("utf-8-sig"),
    "utf-16": FASTA.encode("utf-16"),
    "gzip members": gzip.compress(FASTA[:9999].encode()) + gzip.compress(FASTA[9999:].encode()),
    "comment": ("\n;made somewhere\n" + FASTA).encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_fasta(form):
    expected = sorted(biopython(DpnII, Seq(SEQUENCE)) | biopython(HinfI, Seq(SEQUENCE)))
    assert cuts(write("g", FORMS[form]), "-e", "arima", "--contigs", "a") == expected


@pytest.mark.parametrize(
    "text, message",
    [
        (">a\nACGT\n>b\nAC\n>a x\nAC\n", "g:5: the name 'a' is a duplicate"),
        (">a\nACGT\nMKVLAE\n", "g:3: 'L' is no DNA base, so this looks like protein"),
        (">a\nACGT>b\nAC\n", "g:2: a header begins within a line"),
        (">a\nAC-GT\n", "g:2: '-' is an alignment gap"),
        (">\nACGT\n", "g:1: the header has no name"),
        ("ACGT\n", "without a '>' header"),
        ("@r\nACGT\n+\nIIII\n", "FASTQ"),
        ("", "empty"),
        (FASTA + "AC1\n", f"g:{FASTA.count(chr(10)) + 1}: '1'"),
    ],
    ids=range(9),
)
def test_bad_references(text, message):
    assert (
        message in rescaf("digest", write("g", text), "-e", "DpnII", "-o", "out", status=1).stderr
    )
    assert os.listdir() == ["g"]


def test_unknown_contigs_are_refused():
    for flag in ("--circular", "--contigs"):
        done = rescaf("digest", EXAMPLE / "lambda.fa", "-e", "DpnII", flag, "lamda", status=1)
        assert "'lamda'" in done.stderr and "'lambda'" in done.stderr


def flat_file(kind):
    records = [
        SeqRecord(
            Seq("TC" + random_dna(seed, 3000) + "GA"),
            id=name,
            name=name,
            description="SQ is not the sequence; nor is ORIGIN",
            annotations={"molecule_type": "DNA", "topology": topology},
        )
        for seed, (name, topology) in enumerate([("pOne", "circular"), ("two", "linear")])
    ]
    SeqIO.write(records, "g", kind)
    return records


@pytest.mark.parametrize("kind", ["genbank", "embl"])
def test_flat_files_honour_their_topology(kind):
    expected = [
        [record.name, str(cut)]
        for record in flat_file(kind)
        for cut in sorted(biopython(DpnII, record.seq, record.annotations["topology"] == "linear"))
    ]
    assert ["pOne", "3002"] in expected
    assert [row[:2] for row in table(rescaf("digest", "g", "-e", "DpnII").stdout)] == expected


@pytest.mark.parametrize("kind", ["genbank", "embl"])
def test_damaged_flat_files(kind):
    flat_file(kind)
    lines = Path("g").read_text().splitlines(keepends=True)
    for damaged, message in [
        (lines[:-5], "truncated"),
        (lines[:-5] + lines[-4:], "its first line says 3004"),
        (lines + lines, "duplicate"),
        (lines[:-2] + [lines[-2].replace("ga", "ge"), lines[-1]], "not valid DNA"),
    ]:
        assert (
            message
            in rescaf("digest", write("h", "".join(damaged)), "-e", "DpnII", status=1).stderr
        )


@pytest.mark.parametrize("name", ["g.fa", "g.fa.gz"])
def test_contigs_are_read_through_the_fai(name):
    exact = random_dna(2, 2**20 - 4) + "GATC"
    write("g.fa", f">a\n{wrapped(exact * 2, 70)}>protein\nMEEP\n>c\nAAGATCAA\n")
    if name.endswith(".gz"):
        run("bgzip", "g.fa")
    run("samtools", "faidx", name)
    tiles = rescaf("digest", name, "-e", "DpnII", "--contigs", "c,a", "--as=fragments").stdout
    ends = sorted(biopython(DpnII, Seq(exact * 2))) + [2**21, 2, 8]
    assert column(tiles, 3) == [str(end) for end in ends]
    os.utime(name + ".fai", (0, 0))
    assert "older" in rescaf("digest", name, "-e", "DpnII", "--contigs", "c", status=1).stderr


def test_the_compression_level_changes_the_size_only():
    sizes, contents = [], set()
    for level in (0, 2, 9):
        rescaf(
            "digest",
            EXAMPLE / "lambda.fa",
            "-e",
            "AluI,MseI",
            "-o",
            "s.gz",
            "--compression-level",
            level,
        )
        sizes.append(Path("s.gz").stat().st_size)
        contents.add(run("bgzip", "-dc", "s.gz").stdout)
    assert sizes[0] > sizes[1] > sizes[2] and len(contents) == 1
    refused = rescaf(
        "digest", EXAMPLE / "lambda.fa", "-e", "AluI", "--compression-level=10", status=2
    )
    assert "from 0 to 9" in refused.stderr


@pytest.mark.parametrize(
    "cmap, key",
    [("x.cmap", "x_key.txt"), ("x.cmap.gz", "x_key.txt"), ("x.cmap.bgz", "x.cmap_key.txt")],
)
def test_key_has_its_released_name(cmap, key):
    rescaf("digest", EXAMPLE / "lambda.fa", "-e", "DpnII", "--as", "cmap", "-o", cmap)
    assert sorted(os.listdir()) == sorted([cmap, key])
