"""The reference of the benchmarks of `place`."""

import re
import sys
from pathlib import Path

from helpers.bionano_files import read_cmap
from helpers.commands import DATA, rescaf
from simulators import molecules as sim

HUMAN = DATA / "molecules/human"
CHR22 = DATA / "molecules/chr22"
LENGTHS = [50_000, 75_000, 100_000, 150_000, 250_000]


def write_human_sites(name: str) -> sim.Reference:
    if HUMAN.is_dir():
        reference = sim.read_sites(HUMAN / "dle1_sites.tsv.gz")
    else:
        print("The human sites are absent, so these are simulated.", file=sys.stderr)
        reference = sim.random_reference(1, 18, 120_000_000)
    Path(name).write_text(sim.as_sites(reference))
    return reference


def write_with_chr22(name: str) -> str:
    human = sim.read_sites(HUMAN / "dle1_sites.tsv.gz")
    Path(name).write_text(sim.as_sites(human | read_cmap(CHR22 / "reference.cmap")))
    return name


def learnt_options(molecules: Path | str, sites: str) -> str:
    log = rescaf("place", "-m", molecules, "-s", sites).stderr
    return re.findall("as options: (.*)", log)[0]
