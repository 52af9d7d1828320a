"""The rules' paths and options.

A module's `prefix` changes the paths of inputs and outputs, but not those in params. So an option
takes the path of a result from the rule's `input`.
"""

import os
import shutil
import sys
from typing import Any

# A result, and the further tables of its report, by their options.
REPORTED = {
    "fragments": ("mapping.bed.gz", {"--summary": "summary.tsv"}),
    "molecules": ("placed.tsv.gz", {"--unplaced": "unplaced.tsv.gz", "--errors": "errors.tsv"}),
    "contigs": ("contigs.tsv", {}),
    "variants": (
        "variants.vcf.gz",
        {
            "--copy-number": "copy_number.bed",
            "--depth": "depth.bed.gz",
            "--loh": "loh.bed",
            "--evidence": "evidence.tsv.gz",
        },
    ),
    "repeats": ("repeats.tsv", {"--support": "repeat_molecules.tsv.gz"}),
    "maps": ("maps.cmap", {"--map-table": "maps.tsv"}),
}
# The folder of a sample or of a group, and a key of those.
Reported = tuple[str, str]


def result(*parts: str) -> str:
    return os.path.join(config["results"], *parts)


def of_sample(*parts: str) -> str:
    return result("samples", "{sample}", *parts)


def of_group(*parts: str) -> str:
    return result("{group}", *parts)


def of_owner(owner: str, name: str) -> str:
    """A result of a sample or of a group."""
    return result(owner, name) if owner in GROUPS else result("samples", owner, name)


def each_part(name: str) -> list[str]:
    return [of_group("parts", f"{shard}.{name}") for shard in range(1, config["shards"] + 1)]


def bam_and_index(bam: str) -> dict[str, str]:
    """Snakemake touches a rule's outputs, so the index must be one too, or it would look stale."""
    return {"bam": bam, "bam_index": f"{bam}.csi"} if WRITES_BAM else {}


def bam_options(wildcards: dict[str, str], output: Any) -> list[str]:
    return [f"--bam={output.bam}", "--csi", *options_from(wildcards, ("sample",))] if WRITES_BAM else []


def placed_files(wildcards: dict[str, str]) -> list[str]:
    """What `call` and `repeats` read of a sample."""
    return [of_owner(wildcards["sample"], "placed.bam")] if WRITES_BAM else sample_molecules(wildcards)


def members_of(wildcards: dict[str, str]) -> list[dict[str, str]]:
    """The wildcards of each sample of a group."""
    return [{"sample": member} for member in GROUPS[wildcards["group"]]]


def each_sample(name: str) -> list[str]:
    return [result("samples", sample, name) for sample in SAMPLES]


def each_shard(name: str) -> list[str]:
    return [of_sample("shards", f"{shard}.{name}") for shard in range(1, config["shards"] + 1)]


def sample_data(wildcards: dict[str, str]) -> str:
    row = SAMPLES[wildcards["sample"]]
    return row[row["kind"]]


def sample_molecules(wildcards: dict[str, str]) -> list[str]:
    return MOLECULES[wildcards["sample"]]


def sample_sites(wildcards: dict[str, str]) -> str:
    return SAMPLES[wildcards["sample"]].get("sites", SITES)


def files_from(wildcards: dict[str, str], columns: tuple[str, ...]) -> list[str]:
    row = SAMPLES[wildcards["sample"]]
    return [row[column] for column in columns if column in row]


def genome_of_circles(wildcards: dict[str, str]) -> list[str]:
    """Under `wrap`, it tells their lengths, which its digest lacks."""
    row = SAMPLES[wildcards["sample"]]
    is_needed = is_yes(row, "wrap") and "reference" in config and "sites" not in row
    return [configured("reference")] if is_needed else []


def further_files(wildcards: dict[str, str]) -> list[str]:
    return files_from(wildcards, ("query_cmap", "key")) + genome_of_circles(wildcards)


def options_from(wildcards: dict[str, str], columns: tuple[str, ...]) -> list[str]:
    row = SAMPLES[wildcards["sample"]]
    return [f"--{key.replace('_', '-')}={row[key]}" for key in columns if key in row]


def enzyme_options(own: str | None = None) -> list[str]:
    enzymes = own or config.get("enzymes", [])
    return [f"--enzyme={name}" for name in ([enzymes] if isinstance(enzymes, str) else enzymes)]


def circle_options() -> list[str]:
    return [f"--circular={contig}" for contig in config["circular"]]


def digest_options() -> list[str]:
    return enzyme_options() + circle_options()


def plan_options(wildcards: dict[str, str]) -> list[str]:
    options = options_from(wildcards, INPUT_COLUMNS)
    if is_yes(SAMPLES[wildcards["sample"]], "wrap"):
        options += ["--wrap", *circle_options()]
        options += [f"--reference={path}" for path in genome_of_circles(wildcards)]
    return options + ["--ignore-chr-prefix"] * config["ignore_chr_prefix"]


def assign_options(wildcards: dict[str, str]) -> list[str]:
    return plan_options(wildcards) + options_from(wildcards, MODEL_COLUMNS)


def reference_of(wildcards: dict[str, str]) -> dict[str, str]:
    """By option. Molecules take the genome itself, since its digest lacks lengths and topologies."""
    if "sites" in SAMPLES[wildcards["sample"]]:
        return {"sites": sample_sites(wildcards)}
    return {key: configured(key) for key in ("sites", "reference") if key in config}


def reference_files(wildcards: dict[str, str]) -> list[str]:
    return list(reference_of(wildcards).values())


def molecule_options(wildcards: dict[str, str]) -> list[str]:
    options = [f"--{key}={path}" for key, path in reference_of(wildcards).items()]
    row = SAMPLES[wildcards["sample"]]
    # Beside a sample's own sites, the enzymes still digest sequences and choose a label channel.
    options += enzyme_options(row.get("enzymes")) if "sites" in row else digest_options()
    return options + options_from(wildcards, ("key", "channel"))


def place_options(wildcards: dict[str, str]) -> list[str]:
    return molecule_options(wildcards) + options_from(wildcards, ("min_mapq",))


def call_files(wildcards: dict[str, str]) -> list[str]:
    files = files_from(wildcards, ("key", "exclude")) + ploidy_files(SAMPLES[wildcards["sample"]])
    return files + [path for _, path in configured_call_files()]


def call_options(wildcards: dict[str, str], input: Any) -> list[str]:
    options = molecule_options(wildcards) + options_from(wildcards, CALL_COLUMNS)
    options += [f"--{key}={path}" for key, path in configured_call_files()]
    return options + [f"--pedigree={path}" for path in input.pedigree]


def repeat_files(wildcards: dict[str, str]) -> list[str]:
    return files_from(wildcards, ("key",)) + ploidy_files(SAMPLES[wildcards["sample"]]) + loci_files()


def repeat_options(wildcards: dict[str, str]) -> list[str]:
    loci = next(iter(loci_files()), config["loci"])
    return [*molecule_options(wildcards), *options_from(wildcards, ("ploidy", "sample")), f"--loci={loci}"]


def group_options(wildcards: dict[str, str], input: Any) -> list[str]:
    members = members_of(wildcards)
    options = call_options(members[0], input)
    options += [option for member in members for option in options_from(member, ("sample",))]
    if wildcards["group"].startswith("tumours/"):
        options.append(f"--normal={SAMPLES[members[-1]['sample']]['sample']}")
    return [*options, f"--part={wildcards['shard']}/{config['shards']}"]


def pedigree_of(owner: str) -> list[str]:
    """A lone sample's file only tells its sex."""
    is_needed = has_pedigree(GROUPS[owner]) if owner in GROUPS else "sex" in SAMPLES[owner]
    return [of_owner(owner, "pedigree.ped")] if is_needed else []


def is_assembled(sample: str) -> bool:
    return SAMPLES[sample]["kind"] == "contigs" and "molecules" in SAMPLES[sample]


def guide_maps(wildcards: dict[str, str]) -> str:
    sample = wildcards["sample"]
    return result("samples", sample, "maps.cmap") if is_assembled(sample) else SAMPLES[sample]["maps"]


def scaffold_options(wildcards: dict[str, str], input: Any) -> list[str]:
    row = SAMPLES[wildcards["sample"]]
    options = [f"--sites={input.maps}", f"--enzyme={row['enzymes']}"]
    options += ["--break"] * is_yes(row, "break")
    return options + options_from(wildcards, ("key", "channel", "min_mapq"))


def first_result(sample: str) -> Reported:
    return sample, SAMPLES[sample]["kind"]


def further_results() -> list[Reported]:
    called = [(sample, "variants") for sample, row in SAMPLES.items() if is_yes(row, "variants")]
    sized = [(sample, "repeats") for sample, row in SAMPLES.items() if has_repeats(row)]
    return called + sized + [(sample, "maps") for sample in SAMPLES if is_assembled(sample)]


def all_results() -> list[Reported]:
    return [*map(first_result, SAMPLES), *further_results(), *((group, "variants") for group in GROUPS)]


def main_files(results: list[Reported]) -> list[str]:
    return [of_owner(owner, REPORTED[kind][0]) for owner, kind in results]


def report_tables(results: list[Reported]) -> list[tuple[str, str]]:
    """Options and their files. One report knows only one reference of molecules."""
    tables = [(option, of_owner(owner, name)) for owner, kind in results for option, name in REPORTED[kind][1].items()]
    rows = [SAMPLES[sample] for sample, kind in results if kind == "molecules"]
    if len({(row.get("sites"), row.get("key")) for row in rows}) == 1:
        tables.append(("--sites", rows[0].get("sites", SITES)))
        tables += [("--key", rows[0]["key"])] if "key" in rows[0] else []
    if "cytobands" in config and any(kind == "variants" for _, kind in results):
        tables.append(("--cytobands", configured("cytobands")))
    return tables


def site_tables(results: list[Reported]) -> list[str]:
    return [result("samples", sample, "site_table.bed") for sample, kind in results if kind == "fragments"]


def report_files(results: list[Reported]) -> list[str]:
    return [path for _, path in report_tables(results)]


def report_options(results: list[Reported], input: Any) -> list[str]:
    options = [f"{option}={path}" for (option, _), path in zip(report_tables(results), input.tables)]
    return options + [f"--name={owner if owner in GROUPS else SAMPLES[owner]['sample']}" for owner, _ in results]


def multiqc_environment() -> str | None:
    """Snakemake 8.25 to 8.30 runs conda for any rule with an environment, even without --use-conda.
    So there is none where conda is missing and not needed. The linter runs no job."""
    is_needless = shutil.which("multiqc") and not shutil.which("conda") and "--lint" not in sys.argv
    return None if is_needless else "../envs/multiqc.yaml"


def multiqc_files() -> list[str]:
    further = [result("samples", sample, f"{kind}_mqc.json") for sample, kind in further_results()]
    return each_sample("rescaf_mqc.json") + further + [result(group, "variants_mqc.json") for group in GROUPS]


def final_outputs() -> list[str]:
    runs_multiqc = shutil.which("multiqc") if config["multiqc"] == "auto" else config["multiqc"]
    reports = ["report.html", "multiqc_report.html"] if runs_multiqc else ["report.html"]
    xmaps = [result("samples", sample, "placed.xmap") for sample, row in SAMPLES.items() if is_yes(row, "xmap")]
    return [*map(result, reports), *multiqc_files(), *xmaps]


SITES = configured("sites") if "sites" in config else result("sites.bed.gz")


wildcard_constraints:
    sample="[^/]+",
    group="(families|tumours|cohorts)/[^/]+",
    owner="(samples|families|tumours|cohorts)/[^/]+",
    shard="[0-9]+",
    further="variants|repeats|maps",
