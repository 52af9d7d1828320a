"""A BAM's records may be spread over its compressed blocks in any way."""

import gzip
import random
import struct
import zlib
from pathlib import Path

import pytest
from helpers.commands import points, rescaf, shell, table, write


def block(content, before=b"", after=b""):
    packer = zlib.compressobj(1, wbits=-15)
    packed = packer.compress(content) + packer.flush()
    more = len(before + after)
    subfields = before + b"BC" + struct.pack("<HH", 2, len(packed) + 25 + more) + after
    header = bytes.fromhex("1f8b08040000000000ff") + struct.pack("<H", len(subfields)) + subfields
    return header + packed + struct.pack("<II", zlib.crc32(content), len(content))


def in_blocks(content, sizes):
    rng, blocks, at = random.Random(1), [block(content[:9])], 9  # htslib wants its magic whole
    while at < len(content):
        size = rng.choice(sizes)
        blocks.append(block(content[at : at + size]))
        at += size
    return [*blocks, block(b"")]


@pytest.fixture
def content(scratch_folder):
    """With one read that fills several pieces, and whose CIGAR is too long for its field."""
    rows = [
        f"r{n}\t{16 * (n % 2)}\ta\t{n + 1}\t9\t{n % 90 + 1}M\t*\t0\t0\t*\t*\n" for n in range(30000)
    ]
    rows[9000] = f"long\t0\ta\t9001\t9\t{'5M1D' * 150000}5M\t*\t0\t0\t{'A' * 750005}\t*\n"
    write("r.sam", "@SQ\tSN:a\tLN:2000000\n" + "".join(rows))
    write("s.bed", points("a", 10))
    shell("samtools view -b -o r.bam r.sam")
    return gzip.decompress(Path("r.bam").read_bytes())


def mapping(blocks, threads, **options):
    name = write("x.bam", b"".join(blocks))
    return rescaf("assign", "-f", name, "-s", "s.bed", "-t", threads, **options)


@pytest.mark.parametrize("sizes", [[60000], [1, 2, 3, 700, 9001]])
def test_records_may_straddle_blocks(content, sizes):
    expected = table(shell("bedtools bamtobed -i r.bam").stdout)
    assert expected[9000][:4] == ["a", "9000", str(9000 + 900005), "long"]
    for threads in (1, 3):
        rows = table(mapping(in_blocks(content, sizes), threads).stdout)
        assert [row[:6] for row in rows] == expected


NOTE = b"XY\6\0BC\2\0ab"  # it holds what looks like a size


@pytest.mark.parametrize("subfields", [(NOTE, b""), (b"", NOTE), (NOTE, b"ZZ\0\0")], ids="123")
@pytest.mark.parametrize("plain", [0, 2])
def test_blocks_may_have_further_subfields(content, subfields, plain):
    def blocks(whole):
        pieces = [whole[at : at + 50_000] for at in range(0, len(whole), 50_000)] + [b""]
        return [block(piece, *subfields * (n >= plain)) for n, piece in enumerate(pieces)]

    expected = mapping(in_blocks(content, [60000]), 1).stdout
    assert mapping(blocks(content), 2).stdout == expected
    assert "truncated" in mapping(blocks(content)[:-1], 2, status=1).stderr
    rows = shell("bedtools bamtobed -i r.bam").stdout.encode()
    assert mapping(blocks(rows), 2).stdout == expected


def test_a_header_that_is_cut_short(content):
    for size in (6, 20, content.index(b"r0\0") - 38):
        assert "truncated" in mapping([block(content[:size]), block(b"")], 1, status=1).stderr


def test_an_empty_block_within_the_file_is_not_its_end(content):
    blocks = in_blocks(content, [60000])
    blocks.insert(20, block(b""))
    assert len(table(mapping(blocks, 2).stdout)) == 30000


@pytest.mark.parametrize(
    "byte", [0, 16, 4000, -7, -4], ids="magic size data checksum length".split()
)
def test_a_damaged_block_is_an_error(content, byte):
    blocks = list(map(bytearray, in_blocks(content, [60000])))
    blocks[3][byte] ^= 1
    assert "truncated" in mapping(blocks, 2, status=1).stderr


def test_sound_blocks_of_broken_records_are_an_error(content):
    name = content.index(b"r20000\0")
    too_many_bases = content[: name - 16] + struct.pack("<I", 999) + content[name - 12 :]
    for broken in (content[:-5], too_many_bases):
        assert "truncated" in mapping(in_blocks(broken, [60000]), 2, status=1).stderr


def test_scrambled_records_are_read_or_refused():
    """Under the sanitizers, this shows that no field leads outside its record."""
    rows = [f"r{n}\t65\ta\t9\t9\t4S9N\t*\t0\t0\tACGT\t*\tCG:B:I,64\tXZ:Z:x\n" for n in range(3)]
    write("r.sam", "@SQ\tSN:a\tLN:99\n" + "".join(rows).replace("CG:", "ZG:"))
    write("s.bed", points("a", 10))
    shell("samtools view -b --no-PG -o r.bam r.sam")
    sound = gzip.decompress(Path("r.bam").read_bytes()).replace(b"ZGB", b"CGB")
    rng, statuses = random.Random(1), set()
    for _ in range(150):
        content = bytearray(sound)
        for _ in range(2):
            content[rng.randrange(sound.index(b"r0\0") - 36, len(sound))] = rng.choice(
                b"\0\1\t\x7f\xff"
            )
        statuses.add(
            mapping(in_blocks(content, [60000]), 1, status=None, errors="replace").returncode
        )
    assert statuses == {0, 1}
