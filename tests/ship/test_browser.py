import os
from html.parser import HTMLParser
from pathlib import Path

from helpers.commands import EXAMPLE, assign, rescaf, run

HOSTILE = "</title><script>document.title='x'</script><img src=x>\"'"


class Page(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(markup)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)

    def handle_data(self, data):
        self.texts.append(data.strip())


def in_chromium(file):
    flags = [
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--user-data-dir=profile",
        "--dump-dom",
    ]
    for network_use in ("quic", "sync", "background-networking", "component-update"):
        flags.append(f"--disable-{network_use}")
    flags += ["--no-sandbox"] * (os.geteuid() == 0)
    return Page(run("chromium", *flags, Path(file).absolute().as_uri(), timeout=120).stdout)


def test_chromium_draws_every_figure_and_keeps_names_as_text():
    rows = "".join(f"{HOSTILE}\t{at}\t{at + 1}\t{HOSTILE}\n" for at in range(10, 400, 30))
    assign(rows, rows, "-om", "--site-table=t")
    rescaf("report", "m", "--site-table=t", "--name", HOSTILE, "--region", HOSTILE, "-o", "r.html")
    page = in_chromium("r.html")
    assert page.tags.count("svg") == 4 and not {"script", "img"} & set(page.tags)
    assert "rescaf report" in page.texts and f"{HOSTILE} at 40" in page.texts
    assert page.texts.count(HOSTILE) >= 3


def test_chromium_draws_calls_and_maps():
    optical = EXAMPLE / "optical"
    molecules = ("-m", optical / "sample.bnx.gz")
    tables = ("--copy-number=c", "--evidence=e")
    rescaf("call", *molecules, "-r", optical / "genome.fa.gz", "-eDLE-1", *tables, "-ov")
    rescaf("assemble", *molecules, "--table=t", "-om")
    rescaf("report", "v", "m", *tables, "--map-table=t", "--name", HOSTILE, HOSTILE, "-or.html")
    page = in_chromium("r.html")
    assert page.tags.count("svg") == (1 + 4) + 4 and not {"script", "img"} & set(page.tags)
    assert {HOSTILE, "DEL1", "Consensus maps · Why maps end"} <= set(page.texts)


def test_chromium_draws_molecules_and_scaffolds():
    optical = EXAMPLE / "optical"
    rescaf("digest", optical / "genome.fa.gz", "-e", "DLE-1", "--as=cmap", "-o", "g.cmap")
    tables = ("-s", "g.cmap", "--unplaced=u", "--errors=e", "--labels=l")
    rescaf("place", "-m", optical / "molecules.bnx", *tables, "-op")
    maps = ("-s", optical / "consensus.cmap", "-e", "DLE-1")
    rescaf("scaffold", optical / "contigs.fa.gz", *maps, "--table=t")
    names = (HOSTILE + "p", HOSTILE + "t")
    rescaf("report", "p", "t", *tables, "--name", *names, "--region=1:0-400000", "-o", "r.html")
    page = in_chromium("r.html")
    assert page.tags.count("svg") == 6 + 3 and not {"script", "img"} & set(page.tags)
    assert set(names) <= set(page.texts) and "Scaffolds · Breaks" in page.texts
