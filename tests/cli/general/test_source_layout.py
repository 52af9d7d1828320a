"""The rules of docs/architecture.md for the folders of `lib/src`."""

import re
from collections import Counter

from helpers.commands import ROOT

SOURCE = ROOT / "lib/src"
FILES = sorted(SOURCE.rglob("*.[ch]pp"))
# A folder may include its own files, and those of the layers before it.
LAYERS = [
    {"support"},
    {"io", "assign", "digest", "maps"},
    {"formats", "place"},
    {"pipeline", "call", "assemble", "scaffold"},
    {"report", "repeats"},
    {"jobs"},
    {"in_memory"},
]


def test_no_folder_has_more_than_16_source_files():
    folder, count = Counter(path.parent for path in FILES).most_common(1)[0]
    assert count <= 16, folder


def test_no_file_includes_one_from_a_higher_layer():
    layer = {name: number for number, names in enumerate(LAYERS) for name in names}
    uses = {
        (path.relative_to(SOURCE).parts[0], included)
        for path in FILES
        for included in re.findall(r'#include "(?!rescaf/)(\w+)/', path.read_text())
    }
    assert ("call", "maps") in uses
    assert not {(own, other) for own, other in uses if own != other and layer[own] <= layer[other]}
