"""What the rules ask of a cluster. Each further attempt asks for as much again."""

import os
from typing import Any


def megabytes(paths: list[str], unpacked: int) -> int:
    """With the factor by which a compressed file counts."""
    sizes = (
        os.path.getsize(path) * (unpacked if str(path).endswith((".gz", ".cram")) else 1)
        for path in paths
        if os.path.exists(path)
    )
    return sum(sizes) // 2**20


def memory_mb(wildcards: dict[str, str], input: list[str], attempt: int) -> int:
    """Enough for unsorted rows at 40 bytes each; compressed files hold about three times as many."""
    return attempt * (512 + 2 * megabytes(input, 3))


def sequence_memory_mb(wildcards: dict[str, str], input: list[str], attempt: int) -> int:
    """Only the sites of a sequence are held, never its bases."""
    return attempt * 512 + memory_mb(wildcards, input, attempt) // 8


def place_memory_mb(wildcards: dict[str, str], attempt: int) -> int:
    """About 100 bytes for each site, whatever the number of molecules."""
    reference = reference_of(wildcards)
    if "sites" in reference:
        return memory_mb(wildcards, [reference["sites"]] * 5, attempt)
    return sequence_memory_mb(wildcards, [reference["reference"]], attempt)


def molecule_mb(wildcards: dict[str, str]) -> int:
    """A human genome at 50x is 110 MB of bare labels. An instrument's BNX has further rows, and so
    asks for more than it needs."""
    return megabytes(sample_molecules(wildcards), 3)


def call_memory_mb(wildcards: dict[str, str], attempt: int) -> int:
    """Measured: 150 MB more than placing, for 180 MB of molecules."""
    return place_memory_mb(wildcards, attempt) + attempt * molecule_mb(wildcards)


def part_molecule_mb(wildcards: dict[str, str]) -> int:
    """A part has its share of each sample's molecules, but at least those of a large chromosome."""
    return sum(map(molecule_mb, members_of(wildcards))) // min(config["shards"], 10)


def part_memory_mb(wildcards: dict[str, str], attempt: int) -> int:
    """Each sample's calls and drawn molecules are held until all samples are genotyped."""
    return call_memory_mb(members_of(wildcards)[0], attempt) + attempt * 2 * part_molecule_mb(wildcards)


def part_minutes(wildcards: dict[str, str], threads: int, attempt: int) -> int:
    """Measured: 0.01 processor minutes for each MB. Each part also reads all BAMs once."""
    return attempt * (15 + len(members_of(wildcards)) + part_molecule_mb(wildcards) // (10 * threads))


def assemble_memory_mb(wildcards: dict[str, str], attempt: int) -> int:
    """Measured: 6.5 times the molecules."""
    return attempt * (512 + 10 * molecule_mb(wildcards))


def call_minutes(wildcards: dict[str, str], threads: int, attempt: int) -> int:
    """Measured: 0.05 processor minutes for each MB, and nine times that on a poor run."""
    return attempt * (15 + molecule_mb(wildcards) // threads)


def assemble_minutes(wildcards: dict[str, str], threads: int, attempt: int) -> int:
    """Measured: 0.17 processor minutes for each MB, and six times that on a poor run."""
    return attempt * (15 + 2 * molecule_mb(wildcards) // threads)


def report_memory_mb(wildcards: dict[str, str], input: Any, attempt: int) -> int:
    """About 110 bytes for each site of one mapping, whatever the number of rows."""
    return max(memory_mb(wildcards, [table] * 3, attempt) for table in ["", *input.site_tables])
