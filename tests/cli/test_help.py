import re

import pytest
from support import ROOT, rescaf, shell

WITH_EXAMPLES = [
    path for path in sorted(ROOT.glob("tools/rescaf/*.cpp")) if "\n  rescaf " in path.read_text()
]


@pytest.mark.parametrize("source", WITH_EXAMPLES, ids=lambda p: p.stem)
def test_examples_keep_their_lines(source):
    examples = re.findall(r'^(  rescaf .*?)(?:\)"\)?;)?$', source.read_text(), re.MULTILINE)
    arguments = [source.stem] if source.stem in rescaf("--help").stdout.split() else []
    assert set(examples) <= set(rescaf(*arguments, "--help").stdout.splitlines())


@pytest.mark.parametrize(
    "typed, offered",
    [
        ("as", "assign assemble"),
        ("sc", "scaffold"),
        ("scaffold --b", "--break"),
        ("place --format x", "xmap"),
        ("report --un", "--unplaced"),
        ("assign --site-", "--site-anchor --site-penalty --site-table"),
        ("assign --model o", "one-to-one"),
        ("digest -e HinfI,Dpn", "HinfI,DpnI HinfI,DpnII"),
        ("assign --summary F", ""),
    ],
)
def test_completion(typed, offered):
    script = f"""source '{ROOT}/tools/rescaf/completion.bash'
        COMP_WORDS=(rescaf {typed}); COMP_CWORD={len(typed.split())}
        _rescaf rescaf "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; echo "${{COMPREPLY[@]}}" """
    assert shell(script).stdout.split() == offered.split()
