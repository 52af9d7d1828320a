import os
import socket
from pathlib import Path

import pytest
from helpers.commands import bed, column, points, rescaf, run, shell, table, write

RECORDS = [
    ("plain", 0, "a", 11, 60, "10M"),
    ("reverse", 16, "a", 21, 60, "3S4M2D3M"),
    ("clipped", 0, "a", 31, 5, "4M2S4H"),
    ("mate", 65, "a", 41, 60, "5M20N5M"),
    ("secondary", 256, "a", 51, 60, "10M"),
    ("failed", 512, "a", 51, 60, "10M"),
    ("duplicate", 1024, "a", 51, 60, "10M"),
    ("supplementary", 2048, "a", 51, 60, "10M"),
    ("other", 0, "b", 1, 60, "10M"),
    ("unmapped", 4, "*", 0, 0, "*"),
]
HEADER = bed("@HD VN:1.6 SO:coordinate", "@SQ SN:a LN:100", "@SQ SN:b LN:100")


@pytest.fixture(autouse=True)
def alignments(scratch_folder):
    rows = [
        " ".join(map(str, record)) + " * 0 0 " + "A" * (6 if "H" in record[5] else 10) + " *"
        for record in RECORDS
    ]
    write("r.sam", HEADER + bed(*rows))
    write("g.fa", f">a\n{'A' * 100}\n>b\n{'A' * 100}\n")
    write("s.bed", points("a", 10) + points("b", 3))
    shell("samtools view -b -o r.bam r.sam; samtools view -C -T g.fa -o r.cram r.sam")


def mapping(name, *flags, **options):
    return rescaf("assign", "-f", name, "-s", "s.bed", *flags, **options)


@pytest.mark.parametrize("name", ["r.sam", "r.bam", "r.cram"])
def test_rows_equal_bamtobed_whatever_the_file_is_called(name):
    expected = table(shell("samtools view -b -F 0xF04 r.bam | bedtools bamtobed").stdout)
    done = mapping(write("misnamed.bed", Path(name).read_bytes()), "-r", "g.fa")
    assert [row[:6] for row in table(done.stdout)] == expected
    assert "kept 5 of 10 alignments; filtered 1 unmapped, 1 secondary, 1 failing QC" in done.stderr
    assert shell(f"cat {name} | rescaf assign -f - -s s.bed").stdout == done.stdout


@pytest.mark.parametrize(
    "flags, names",
    [
        ("--min-mapq 6", "plain reverse mate/1 other"),
        ("--anchor 3p --min-clip 6", "clipped"),
        ("--anchor 3p --min-clip 3", "reverse clipped"),
        ("--anchor start --min-clip 3", "reverse"),
        ("--min-clip 1", ""),
        (
            "--exclude-flags SECONDARY,QCFAIL,SUPPLEMENTARY,REVERSE,PAIRED",
            "plain clipped duplicate other",
        ),
        ("--exclude-flags 0xF51", "plain clipped other"),
    ],
)
def test_filters(flags, names):
    assert column(mapping("r.bam", *flags.split()).stdout, 4) == names.split()


@pytest.mark.parametrize("command", ["r.bam", "-c r.bam", "r.cram"])
def test_contigs_are_read_through_the_index(command):
    name = command.split()[-1]
    scanned = mapping(name, "--contigs", "b")
    run("samtools", "index", *command.split())
    indexed = mapping(name, "--contigs", write("list", "b\t100\n"))
    assert column(indexed.stdout, 4) == ["other"] and indexed.stdout == scanned.stdout
    assert "kept 1 of 1 " in indexed.stderr


@pytest.mark.parametrize("mixes_contigs", [0, 1])
def test_a_cram_reference_is_never_fetched(mixes_contigs):
    shell(f"samtools view -T g.fa -O cram,multi_seq_per_slice={mixes_contigs} -o r.cram r.sam")
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}"
        shell(f"samtools view --no-PG -H r.cram | sed 's|UR:.*|UR:{url}/g.fa|' > h")
        shell("samtools reheader -P h r.cram > far.cram")
        assert url in run("samtools", "view", "-H", "far.cram").stdout
        os.remove("g.fa")
        done = mapping("far.cram", env={**os.environ, "REF_PATH": url + "/%s"}, timeout=60)
        assert done.stdout == mapping("r.bam").stdout
        assert "No such file" in mapping(url + "/r.bam", status=1, timeout=60).stderr
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize("name, marker", [("r.bam", 28), ("r.cram", 38)])
@pytest.mark.parametrize("threads", [1, 2])
def test_truncation_is_an_error_in_a_file_and_in_a_pipe(name, marker, threads):
    for lost in (marker, marker + 9, 5):
        write("cut", Path(name).read_bytes()[:-lost])
        assert "truncated" in mapping("cut", "-t", threads, status=1).stderr
        assert (
            "truncated"
            in shell(f"cat cut | rescaf assign -f - -s s.bed -t {threads}", status=1).stderr
        )


def test_broken_sam_is_named_by_line():
    text = Path("r.sam").read_text()
    assert "x:5: " in mapping(write("x", text.replace("3S4M", "3Z4M")), status=1).stderr
    assert "x:12: " in mapping(write("x", text.replace("0\tb\t1", "0\tc\t1")), status=1).stderr
    assert "header" in mapping(write("x", text.removeprefix(HEADER)), status=1).stderr


def test_other_contig_lengths_point_to_the_wrong_assembly():
    done = mapping("r.bam", "-r", write("other.fa", f">a\n{'A' * 120}\n"))
    assert "100 bases in r.bam, but 120" in done.stderr


def test_alignments_are_refused_as_sites_or_reference():
    assert "BAM" in rescaf("assign", "-f", "s.bed", "-s", "r.bam", status=1).stderr
    assert "BAM" in rescaf("digest", "r.cram", "-e", "DpnII", status=1).stderr


def test_the_files_of_htslib_give_the_rows_of_bamtobed():
    folder = Path("/usr/share/htslib-test/test")
    compared = 0
    for path in [*folder.glob("ce#*.sam"), folder / "range.bam", folder / "range.cram"]:
        reference = ["-T", write("ce.fa", (folder / "ce.fa").read_bytes())] * (
            path.suffix == ".cram"
        )
        run("samtools", "view", "-b", "-F", "0xF04", *reference, "-o", "x.bam", path)
        expected = table(run("bedtools", "bamtobed", "-i", "x.bam").stdout)
        write("s.bed", points("CHROMOSOME_I", 1))
        ours = table(mapping(path).stdout)
        assert [row[:3] + row[5:6] for row in ours] == [
            row[:3] + row[5:6] for row in expected
        ], path
        compared += len(ours)
    assert compared > 1000


def test_an_unmapped_record_may_have_a_position_without_a_contig():
    for first in (True, False):
        lines = Path("r.sam").read_text().removeprefix(HEADER).splitlines(keepends=True)
        lines.insert(0 if first else 3, bed("lost 4 * 77 0 * * 0 0 ACGT *"))
        done = mapping(write("x", HEADER + "".join(lines)))
        assert done.stdout == mapping("r.sam").stdout and "2 unmapped" in done.stderr


def test_an_index_may_replace_the_files_ending():
    shell("samtools index r.bam r.bai; samtools index r.cram r.crai")
    for name, index in (("r.bam", "r.bai"), ("r.cram", "r.crai")):
        done = mapping(name, "--contigs=b", "-v")
        assert "kept 1 of 1 " in done.stderr and index in done.stderr


def test_mates_without_stored_names_share_one():
    mates = [
        f"p{n} {flag} a {at} 60 10M = {other} {size} {'A' * 10} *"
        for flag, at, other, size in ((99, 11, 51, 50), (147, 51, 11, -50))
        for n in (1, 2)
    ]
    write("p.sam", HEADER + bed(*mates))
    shell("samtools view -C -T g.fa --output-fmt-option lossy_names=1 -o p.cram p.sam")
    names = column(mapping("p.cram").stdout, 4)
    assert [name.replace("/2", "/1") for name in names[2:]] == names[:2]
    assert names[0] != names[1] and not names[0].startswith("p1")
    assert column(mapping("p.cram", "--exclude-flags=MREVERSE").stdout, 4) == names[2:]
