import re

import pytest
from helpers.commands import ROOT, rescaf, shell

WITH_EXAMPLES = [
    path for path in sorted(ROOT.glob("tools/rescaf/**/*.cpp")) if "\n  rescaf " in path.read_text()
]


@pytest.mark.parametrize("source", WITH_EXAMPLES, ids=lambda p: p.stem)
def test_examples_keep_their_lines(source):
    examples = re.findall(r'^(  rescaf .*?)(?:\)"\)?;)?$', source.read_text(), re.MULTILINE)
    arguments = [source.stem] if source.stem in rescaf("--help").stdout.split() else []
    assert examples and set(examples) <= set(rescaf(*arguments, "--help").stdout.splitlines())


@pytest.mark.parametrize(
    "typed, offered",
    [
        ("as", "assign assemble"),
        ("sc", "scaffold"),
        ("assemble --ch", "--channel --checkpoint"),
        ("call --ev", "--evidence"),
        ("call --no-", "--no-qc"),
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


@pytest.mark.parametrize(
    "typed, told",
    [
        ("asemble -m a -o b", "did you mean assemble?"),
        ("calls -m a", "did you mean call?"),
        ("Scafold", "did you mean scaffold?"),
        ("as", "did you mean assign or assemble?"),
        ("frobnicate", "no subcommand 'frobnicate'; `rescaf --help`"),
        ("call -m a --ploidi=1", "--ploidi=1; did you mean --ploidy?"),
    ],
)
def test_a_slip_gets_the_nearest_name(typed, told):
    assert told in rescaf(*typed.split(), status=2).stderr
