import csv
import gzip
import json
import re
import shutil
from pathlib import Path
from urllib.parse import unquote

import pytest
from helpers.bionano_files import rows_of
from helpers.commands import EXAMPLE, ROOT, bed, column, rescaf, run, shell, table, write
from helpers.workflow_project import (
    MIXED_TABLES,
    SNAKEFILE,
    results,
    snakemake,
    write_mixed_project,
    write_project,
)
from judges.calls import match, read_calls
from judges.repeats import read_alleles
from simulators.variants import Variant


def test_the_example_equals_the_direct_commands_and_runs_once():
    def example():
        return run(
            "snakemake",
            "-s",
            "workflows/Snakefile",
            "--configfile",
            "workflows/example/config.yaml",
            "--cores",
            2,
            "--directory",
            Path("out").absolute(),
            cwd=ROOT,
        )

    example()
    sites = ("-r", EXAMPLE / "lambda.fa", "-e", "DpnII")
    for name, flags in [
        ("reads", ""),
        ("molecule", "--model one-to-one --tolerance auto --group-by name"),
    ]:
        direct = rescaf("assign", "-f", EXAMPLE / f"{name}.bed", *sites, *flags.split()).stdout
        assert run("tabix", f"out/results/samples/{name}/mapping.bed.gz", "lambda").stdout == direct
        assert f"<td>{name}<td>" in Path("out/results/report.html").read_text()
        assert f'data-original-sn="{name}"' in Path("out/results/multiqc_report.html").read_text()
    assert "Nothing to be done" in example().stderr


@pytest.mark.parametrize("shards", [1, 2])
def test_lint_is_clean(shards):
    done = snakemake(EXAMPLE / "config.yaml", "--lint", "--config", f"shards={shards}")
    assert "good condition" in done.stderr


def test_the_optical_example_equals_the_direct_commands():
    optical = EXAMPLE / "optical"
    done = snakemake(optical / "config.yaml")
    assert "JSON Schema" not in done.stderr
    tables = {name: text.decode() for (_, name), text in results(".").items()}
    reference = ("-r", optical / "genome.fa.gz", "-e", "DLE-1")
    placed = rescaf("place", "-m", optical / "molecules.bnx", *reference, "--format=tsv")
    maps = ("-s", optical / "consensus.cmap", "-e", "DLE-1")
    scaffolds = rescaf("scaffold", optical / "contigs.fa.gz", *maps, "--break")
    assert (tables["placed.tsv.gz"], tables["scaffolds.agp"]) == (placed.stdout, scaffolds.stdout)
    assert "<td>run<td>150<td>" in Path("results/report.html").read_text()
    page = Path("results/multiqc_report.html").read_text()
    assert "N50 after" in page and "Missed sites" in page


def test_one_bnx_gives_the_planted_variants_and_scaffolds():
    optical = EXAMPLE / "optical"
    snakemake(optical / "whole.yaml")
    tables = {key: text.decode(errors="replace") for key, text in results(".").items()}
    planted = [
        Variant(kind, contig, int(start), int(size), (0, 1) if genotype == "1/1" else (1,))
        for contig, start, kind, size, genotype in table((optical / "planted.tsv").read_text())[1:]
    ]
    calls = read_calls(tables["called", "variants.vcf.gz"])
    assert len(match(calls, planted)) == len(calls) == len(planted)
    alleles = read_alleles(tables["called", "repeats.tsv"])
    assert [round(allele.units) for allele in alleles["array"]] == [3, 9]
    assert Path("results/samples/called/repeats.html").read_text().count("<svg") == 6
    rescaf("assemble", "-m", optical / "sample.bnx.gz", "-omaps.cmap")
    direct = rescaf("scaffold", optical / "contigs.fa.gz", "-smaps.cmap", "-eDLE-1", "--break")
    assert tables["assembled", "scaffolds.agp"] == direct.stdout
    page = Path("results/report.html").read_text()
    assert all(
        f"<h2>{kind}</h2>" in page
        for kind in ("Variants", "Repeats", "Consensus maps", "Scaffolds")
    )
    page = Path("results/multiqc_report.html").read_text()
    assert all(title in page for title in ("Copy changes", "Map N50", "N50 after", "Missed sites"))


def test_requests_grow_with_the_molecules():
    """Against what 110 MB were measured to take: 760 MB and 18 minutes to assemble."""
    for name in ("a.bnx", "b.bnx"):
        with open(name, "wb") as file:
            file.truncate(55 * 2**20)
    contigs = EXAMPLE / "optical/contigs.fa.gz"
    write("s.csv", f"sample,contigs,molecules\na,{contigs},a.bnx\na,,b.bnx\n")
    config = write("c.json", json.dumps({"samples": "s.csv", "enzymes": "DLE-1", "threads": 1}))
    job = snakemake(config, "--dry-run").stdout.split("rule assemble:")[1]
    asked = {key: int(re.search(f"{key}=(\\d+)", job)[1]) for key in ("mem_mb", "runtime")}
    assert 1.5 * 760 < asked["mem_mb"] < 4 * 760 and 6 * 18 < asked["runtime"] < 20 * 18


@pytest.mark.parametrize("shards", [1, 2])
def test_wrap_measures_round_the_origin(shards):
    write("g.fa", ">p\n" + "A" * 20 + "GATC" + "A" * 500 + "GATC" + "A" * 472 + "\n")
    write("f.bed", bed("p 990 991"))
    write("s.csv", "sample,fragments,model,wrap\nround,f.bed,nearest,yes\nflat,f.bed,nearest,\n")
    config = {"samples": "s.csv", "reference": "g.fa", "enzymes": "DpnII", "circular": ["p"]}
    snakemake(write("c.json", json.dumps({**config, "multiqc": False, "shards": shards})))
    sites = [column(results(".")[name, "mapping.bed.gz"].decode(), 8) for name in ("round", "flat")]
    assert sites == [["20"], ["524"]]


def test_shards_equal_the_unsplit_run_for_every_kind_of_sample():
    config = write_mixed_project()
    snakemake(config, "--directory=whole")
    snakemake(config, "--directory=split", "--config", "shards=3")
    whole = results("whole")
    assert len(whole) == MIXED_TABLES and results("split") == whole
    assert all(
        Path(f"split/results/samples/{log}.3.log").exists()
        for log in ("bam/logs/assign", "run/logs/place")
    )
    xmap = (
        "assign -f x.xmap --query-cmap x_q.cmap -s x_r.cmap --key x_key.txt --tolerance auto --sort"
    )
    assert (
        whole["xmap", "mapping.bed.gz"].decode() == rescaf(*xmap.split(), cwd="optical, 2").stdout
    )
    assert b"low-mapq" in whole["run", "unplaced.tsv.gz"]
    assert b"##rescafRun=molecules=870 " in whole["run", "variants.vcf.gz"]
    placed = whole["run", "placed.tsv.gz"].count(b"\n") - 1
    assert len(rows_of("whole/results/samples/run/placed.xmap")) == placed


def test_contigs_need_no_reference():
    optical = EXAMPLE / "optical"
    write("s.csv", f"sample,contigs,maps\na,{optical}/contigs.fa.gz,{optical}/consensus.cmap\n")
    snakemake(
        write("c.json", json.dumps({"samples": "s.csv", "enzymes": "DLE-1", "multiqc": False}))
    )
    assert b"misassembled" in results(".")["a", "contigs.tsv"]
    write("s.csv", "sample,molecules\na,m.bnx\n")
    done = snakemake("c.json", status=1)
    assert "s.csv:2: molecules need sites" in done.stdout + done.stderr


def test_multiqc_keeps_names_that_it_would_clean():
    config = write_project()
    names = ["liver", "liver.dedup", "liver_trimmed"]
    write("project/samples.tsv", bed("sample fragments", *(f"{name} rows.bed" for name in names)))
    snakemake(config, "--config", "multiqc=True")
    page = Path("results/multiqc_report.html").read_text()
    assert all(f'data-original-sn="{name}"' in page for name in names)


def test_odd_names_and_paths_stay_text():
    names = ["a b", "$(touch hacked)", 'it\'s "x";&*', "-q", "a,b={c}%"]
    folder = Path("my data $HOME `touch hacked` 'q'")
    folder.mkdir()
    shutil.copy(EXAMPLE / "lambda.fa", folder / "my ref.fa")
    shutil.copy(EXAMPLE / "reads.bed", folder / "r;x.bed")
    sheet = "sample\tfragments\n" + "".join(f"{name}\tr;x.bed\n" for name in names)
    write(folder / "sheet.tsv", sheet.replace("\n", "\r\n").encode("utf-8-sig"))
    config = {
        "samples": "sheet.tsv",
        "reference": "my ref.fa",
        "enzymes": ["^GATC", "GGTCTC(1/5)"],
        "results": "my results",
    }
    snakemake(write(folder / "c.json", json.dumps(config)))
    assert sorted(
        unquote(path.parent.name) for path in Path().glob("my results/samples/*/mapping.bed.gz")
    ) == sorted(names)
    assert Path("my results/multiqc_report.html").exists() and not list(Path().rglob("hacked"))


def test_a_failed_sample_leaves_the_others():
    config = write_project()
    write("project/rows.bed", bed("c0 1 2", "c0 x 3"))
    snakemake(config, "--keep-going", status=1)
    assert "rows.bed:2:" in Path("results/samples/bed/logs/assign.log").read_text()
    assert not Path("results/samples/bed/mapping.bed.gz").exists()
    assert len(column(gzip.open("results/samples/bam/mapping.bed.gz", "rt").read(), 1)) == 1000
    assert Path("results/samples/bam/report.html").exists()


@pytest.mark.parametrize(
    "sheet, setting, message",
    [
        (bed("sample fragments model", "a rows.bed best"), "shards=1", "samples.tsv:2"),
        (bed("sample fragments tolerence", "a rows.bed 5"), "shards=1", "mean tolerance?"),
        (bed("sample molecules molecules", "a m.bnx n.bnx"), "shards=1", "tsv:2: two columns"),
        (bed("sample molecules", "a m.bnx", "a ../project/m.bnx"), "shards=1", "twice"),
        (
            bed("sample molecules", 'a "m.bnx', "b n.bnx"),
            "shards=1",
            "tsv:2: a quote is still open",
        ),
        ("sample  fragments\na  rows.bed\n", "shards=1", "tsv:1: this is no header"),
        (b"sample\tfragments\n\xfc\trows.bed\n", "shards=1", "tsv:2: this is no UTF-8"),
        ("", "samples=none.tsv", "none.tsv: No such file"),
        (bed("sample fragments", "a rows.bed", "a rows.bed"), "shards=1", "twice"),
        (bed("sample fragments", "../a rows.bed"), "shards=1", "does not match"),
        (bed("sample fragments", "a rows.bed 5"), "shards=1", "more cells"),
        (bed("sample fragments molecules", "a rows.bed m.bnx"), "shards=1", "exactly one"),
        (bed("sample molecules tolerance", "a m.bnx 5"), "shards=1", "does not go with molecules"),
        (bed("sample contigs", "a c.fa"), "shards=1", "need maps and enzymes"),
        (bed("sample contigs maps molecules", "a c.fa m.cmap m.bnx"), "shards=1", "not both"),
        (bed("sample molecules ploidy", "a m.bnx 1"), "shards=1", "ploidy is for variants"),
        (bed("sample molecules", "a m.bnx", "a m.bnx"), "shards=1", "twice"),
        (bed("sample molecules xmap", "a m.bnx no", "a n.bnx yes"), "shards=1", "twice"),
        (bed("sample fragments", "a rows.bed"), "shards=0", "minimum"),
        (bed("sample fragments", "a rows.bed"), "shard=2", "'shard' was unexpected"),
    ],
)
def test_schemas_catch_mistakes(sheet, setting, message):
    config = write_project()
    write("project/samples.tsv", sheet)
    done = snakemake(config, "--config", setting, status=1)
    assert message in done.stdout + done.stderr and "On instance" not in done.stdout + done.stderr


@pytest.mark.parametrize(
    "separator, encoding", [("\t", "utf-16"), (";", "utf-8-sig"), (",", "utf-8")]
)
def test_the_documented_sheet_is_read_however_it_is_saved(separator, encoding):
    block = (ROOT / "docs/workflow.md").read_text().split("```text\n")[1].split("```")[0]
    with open("s.txt", "w", encoding=encoding, newline="") as sheet:
        csv.writer(sheet, delimiter=separator).writerows([[], *csv.reader(block.splitlines())])
    for name in ("cell1.bnx", "cell2.bnx", "s.bed"):
        write(name, "")
    config = write("c.json", json.dumps({"samples": "s.txt", "sites": "s.bed"}))
    jobs = snakemake(config, "--dry-run", "--printshellcmds").stdout
    assert re.search(r"place -m \S+/cell1.bnx \S+/cell2.bnx .*--bam=", jobs)
    assert re.search(r"call -m \S+/placed.bam .*--ploidy=chrX=1,chrY=1", jobs)


def documented_block(marker, page="docs/workflow.md"):
    blocks = (ROOT / page).read_text().split("```python\n")[1:]
    (block,) = (block.split("```")[0] for block in blocks if marker in block.split("```")[0])
    return block


def test_the_documented_module_import():
    shell(f"cp -r '{EXAMPLE}' config")
    write(
        "config/config.yaml",
        json.dumps(
            {
                "rescaf": {
                    "samples": "samples.tsv",
                    "reference": "lambda.fa",
                    "enzymes": "DpnII",
                    "multiqc": False,
                }
            }
        ),
    )
    write(
        "Snakefile",
        documented_block("module ").replace(
            "/usr/share/rescaf/workflows/Snakefile", str(SNAKEFILE)
        ),
    )
    run("snakemake", "--cores", 2, "rescaf_all")
    assert len(results(".")) == 6


def test_a_module_with_a_prefix():
    optical = EXAMPLE / "optical"
    write(
        "s.csv",
        "sample,fragments,sites,molecules,variants,contigs\n"
        f"reads,{write('f.bed', 'c 5 6')},{write('s.bed', 'c 4 5')}\n"
        f"run,,,{optical}/sample.bnx.gz,yes\n"
        f"draft,,,{optical}/sample.bnx.gz,,{optical}/contigs.fa.gz\n",
    )
    genome = {"reference": str(optical / "genome.fa.gz"), "enzymes": "DLE-1"}
    config = {"samples": "s.csv", **genome, "multiqc": False}
    write(
        "Snakefile",
        f"module rescaf:\n  snakefile: {str(SNAKEFILE)!r}\n  config: {config}\n  prefix: 'own'\n"
        "use rule * from rescaf as rescaf_*\n",
    )
    run("snakemake", "--cores", 2, "rescaf_all")
    assert {("draft", "scaffolds.agp"), ("run", "variants.vcf.gz")} <= results("own").keys()
    assert Path("own/results/report.html").exists() and not Path("results").exists()


def test_a_sheet_may_have_columns_of_its_own_but_no_mistyped_one():
    config = write_project()
    write("project/samples.tsv", "sample\tsex\tage\tfragments\tsample_id\na\tXY\t4\trows.bed\t7\n")
    done = snakemake(config, "--dry-run")
    assert "does not use these columns: 'age', 'sample_id'" in done.stdout + done.stderr
    write("project/samples.tsv", "sample\tfragments\ttolerence\na\trows.bed\t7\n")
    done = snakemake(config, "--dry-run", status=1)
    assert "did you mean tolerance?" in done.stdout + done.stderr


@pytest.mark.skipif(shutil.which("conda"), reason="this needs a machine without conda")
def test_multiqc_on_the_path_needs_no_conda():
    # Snakemake 7 looks for conda only under this flag, where 8.25 to 8.30 always does.
    done = snakemake(EXAMPLE / "config.yaml", "--use-conda", "--conda-frontend=conda", "--dry-run")
    assert "rule multiqc:" in done.stdout


@pytest.mark.parametrize("page", ["README.md", "docs/workflow.md"])
def test_the_documented_rule_to_paste(page):
    rule = documented_block("rule rescaf:", page)
    assert rule.count("\n") <= 10
    write("Snakefile", rule)
    shutil.copy(EXAMPLE / "lambda.fa", "genome.fa")
    shutil.copy(EXAMPLE / "reads.bed", "a b.bed")
    run("snakemake", "--cores", 1, "mapped/a b.tsv")
    assert column(Path("mapped/a b.tsv").read_text(), 4)[1:] == column(
        Path("a b.bed").read_text(), 4
    )


@pytest.mark.parametrize("in_config", [True, False])
def test_sequences_as_molecules_on_a_samples_own_sites(in_config):
    contigs, maps = (EXAMPLE / "optical" / name for name in ("contigs.fa.gz", "consensus.cmap"))
    own = "" if in_config else "DLE-1"
    write("s.csv", f"sample,molecules,sites,enzymes\na,{contigs},{maps},{own}\n")
    config = {"samples": "s.csv", "enzymes": "DLE-1" if in_config else "DpnII", "multiqc": False}
    snakemake(write("c.json", json.dumps(config)))
    direct = rescaf("place", "-m", contigs, "-s", maps, "-e", "DLE-1", "--format=tsv").stdout
    assert results(".")["a", "placed.tsv.gz"].decode() == direct and direct.count("\n") > 10
