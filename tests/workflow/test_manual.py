"""Runs the manual's `sh` blocks. Those marked `bash` install or build, and CI runs their like."""

import os
import re
from pathlib import Path

import pytest
from helpers.commands import ROOT, column, rescaf, shell, table

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def run_page(name):
    os.symlink(ROOT / "workflows", "workflows")
    blocks = re.findall("```sh\n(.*?)```", (ROOT / name).read_text(), re.DOTALL)
    return shell("".join(blocks)).stdout


def test_readme():
    run_page("README.md")
    for page in ("placed", "variants", "repeats", "maps", "scaffolds", "mapping"):
        assert "<p class=verdict>" in Path(f"{page}.html").read_text()
        assert (page == "repeats") != ("Nothing looks wrong" in Path(f"{page}.html").read_text())


@pytest.mark.parametrize(
    "page, result",
    [
        ("placing", "placed.html"),
        ("calling", "variants.html"),
        ("joint", "trio.html"),
        ("repeats", "repeats.html"),
        ("assembling", "maps.html"),
        ("scaffolding", "scaffolds.html"),
        ("reports", "report.html"),
    ],
)
def test_a_commands_page_opens_with_a_command_that_works(page, result):
    assert "```sh" in (ROOT / f"docs/{page}.md").read_text().split("\n## ")[0]
    run_page(f"docs/{page}.md")
    assert "<svg" in Path(result).read_text()


def test_workflow_page():
    run_page("docs/workflow.md")
    assert all(
        Path(folder, "results/report.html").exists() for folder in ("out", "optical", "whole")
    )


def test_cookbook_and_the_figures_of_the_manual():
    run_page("docs/cookbook.md")
    assert table(Path("junctions.tsv").read_text())[1][9:] == ["4", "nearest"]
    placed, unplaced = (table(Path(name).read_text()) for name in ("placed.bed", "unplaced.tsv"))
    assert len({row[3] for row in placed}) + len(unplaced[1:]) == 150
    assert all(int(row[1]) < 100_000 for row in unplaced[1:])
    planted = table((ROOT / "workflows/example/optical/planted.tsv").read_text())[1:]
    passed = table(Path("passed.tsv").read_text())
    assert [(row[0][:3], row[4]) for row in passed] == [(row[2], row[4]) for row in planted]
    assert [(row[0], row[4]) for row in table(Path("new.tsv").read_text())] == [("DEL", "geneA")]
    assert set(column(Path("somatic.tsv").read_text(), 5)) == {"geneB::geneC", "geneC::geneB"}
    assert [row[2:] for row in table(Path("carriers.tsv").read_text())] == [
        ["mother"],
        ["father", "mother"],
        ["mother"],
    ]
    assert column(Path("errors1.tsv").read_text(), 3) == ["INS"]
    assert "Nothing looks wrong" in Path("assembly.html").read_text()
    assert column(Path("contigs.tsv").read_text(), 6).count("misassembled") == 2
    for figure in ("assignment.svg", "molecules.svg"):
        assert Path(figure).read_text() == (ROOT / "docs" / figure).read_text()


def test_the_worked_example_prints_its_table():
    printed = table(run_page("docs/choosing.md"))
    for (position, *default), (_, *tolerant) in zip(printed[:4], printed[4:], strict=True):
        row = f"| {position} | {', '.join(default)} | {', '.join(tolerant)} |"
        assert row in (ROOT / "docs/choosing.md").read_text()


@pytest.mark.parametrize(
    "subcommand",
    "assign place call repeats assemble scaffold digest report enzymes plan gather".split(),
)
def test_every_option_is_in_the_reference(subcommand):
    def options(text):
        return set(re.findall("--[a-z-]+", text))

    documented = options((ROOT / "docs/commands.md").read_text())
    assert options(rescaf(subcommand, "--help").stdout) - documented == {"--help"}


def test_links_lead_somewhere():
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), (page, path)
            titles = re.findall("^#+ (.*)", target.read_text(), re.MULTILINE) if anchor else [""]
            anchors = [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]
            assert anchor in anchors, (page, path, anchor)
