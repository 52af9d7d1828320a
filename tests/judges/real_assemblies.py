"""Scores `assemble` on real molecules, against finished genomes and Bionano's map."""

import random
import re
from pathlib import Path

from helpers.bionano_files import read_cmap
from helpers.commands import rescaf, write
from judges.consensus_maps import Judge, Verdict
from judges.real_calls import ECOLI, chr22_sites, mg1655_sites
from judges.real_contigs import MOST_ERROR, Species
from judges.scaffolds import count_wrong

MG1655_LENGTH = 4_639_675


def subset(path: Path, seed: int, share: float) -> str:
    header, *molecules = re.split(r"^(?=0\t)", path.read_text(), flags=re.MULTILINE)
    kept = sorted(random.Random(seed).sample(range(len(molecules)), round(share * len(molecules))))
    return write("subset.bnx", header + "".join(molecules[i] for i in kept))


def judged(judge: Judge, path: Path | str) -> Verdict:
    """At the scale that explains most, since the maps have that of their molecules."""
    maps = read_cmap(path)
    verdicts = (judge.judge(maps, scale) for scale in (0.96, 1, 1.04))
    return judge.judge(maps, max(verdicts, key=lambda verdict: len(verdict.errors)).scale)


def on_mg1655(path: Path | str = "maps.cmap") -> Verdict:
    return judged(Judge({"MG1655": mg1655_sites()}, circles={"MG1655": MG1655_LENGTH}), path)


def on_chr22(path: Path | str = "maps.cmap") -> Verdict:
    return judged(Judge({"chr22": chr22_sites()}), path)


def bionanos_maps() -> Verdict:
    return on_mg1655(ECOLI / "consensus.cmap")


def scaffolded(path: Path | str = "maps.cmap") -> tuple[int, int]:
    """The bases of the real contigs that are joined, and the wrong joins."""
    species = Species("E. coli")
    joined, errors = species.judge(
        rescaf("scaffold", species.path, "-s", path, "-eNt.BspQI").stdout
    )
    return joined, count_wrong(errors, MOST_ERROR)
