"""Checks the config, and makes samples of the sheet's rows."""

import os
import re
from pathlib import Path

from snakemake.exceptions import WorkflowError

try:
    check_schema(config, "config")
except WorkflowError as error:
    raise WorkflowError(f"the config: {error}") from None

CONFIG_FOLDER = Path(workflow.configfiles[0]).absolute().parent if workflow.configfiles else Path.cwd()
DIGESTS = "reference" in config and "enzymes" in config

# A sample's kind is the column that names its data. These columns go with each.
MODEL_COLUMNS = ("model", "tolerance", "site_penalty", "fragment_penalty", "group_by")
INPUT_COLUMNS = ("anchor", "min_mapq", "min_clip", "exclude_flags", "query_cmap", "stretch", "key", "channel")
CALL_COLUMNS = ("ploidy", "exclude", "maps_are", "baseline")
RELATION_COLUMNS = ("family", "father", "mother", "sex", "normal", "cohort")
COLUMNS = {
    "fragments": ("sites", "wrap", *INPUT_COLUMNS, *MODEL_COLUMNS),
    "molecules": ("sites", "enzymes", "key", "channel", "min_mapq", "xmap", "variants", *CALL_COLUMNS, *RELATION_COLUMNS),
    "contigs": ("maps", "molecules", "scale", "enzymes", "key", "channel", "min_mapq", "break"),
}
KNOWN_COLUMNS = {"sample", *COLUMNS, *(column for own in COLUMNS.values() for column in own)}
FILE_COLUMNS = (*COLUMNS, "sites", "maps", "query_cmap", "key", "exclude")


def configured(key: str) -> str:
    return str(CONFIG_FOLDER / os.path.expanduser(config[key]))


def configured_call_files() -> list[tuple[str, str]]:
    """The options of `call` that the config sets, and their files."""
    files = [(key, configured(key)) for key in ("genes", "cytobands") if key in config]
    return files + [("panel", str(CONFIG_FOLDER / os.path.expanduser(path))) for path in config.get("panel", [])]


def loci_files() -> list[str]:
    """The built-in catalogue is no file."""
    return [configured("loci")] if config.get("loci", "GRCh38") != "GRCh38" else []


def has_repeats(row: dict[str, str]) -> bool:
    return "loci" in config and row["kind"] == "molecules"


def ploidy_files(row: dict[str, str]) -> list[str]:
    """The cell is either a list of ploidies or one BED file."""
    return [row["ploidy"]] if row.get("ploidy", "").endswith((".bed", ".bed.gz")) else []


def as_cell(value: object) -> str:
    return ",".join(map(str, value)) if isinstance(value, list) else str(value)


def folder_name(sample: str) -> str:
    """Percent-encodes what a wildcard cannot carry: Snakemake 7 writes wildcards into cluster
    scripts between bare quotes, and splits them at commas."""
    return re.sub(r"""['",\\%{}]""", lambda found: f"%{ord(found[0]):02X}", sample)


def is_yes(row: dict[str, str], column: str) -> bool:
    return row.get(column, "").lower() in ("true", "yes")


def kind_of(cells: dict[str, str]) -> set[str]:
    """Beside contigs, molecules are only their guide."""
    kinds = cells.keys() & COLUMNS.keys()
    return kinds - {"molecules"} if "contigs" in kinds else kinds


def settle_guide(row: dict[str, str], given: dict[str, str]) -> None:
    """Of contigs: their own maps or molecules win over a default for the other."""
    guides = [column for column in ("maps", "molecules") if column in given]
    if len(guides) > 1:
        raise WorkflowError("contigs take maps or molecules, not both; leave one cell empty")
    guide = next((column for column in (*guides, "maps", "molecules") if column in row), None)
    if not guide or not row["enzymes"]:
        raise WorkflowError("contigs need maps and enzymes, or molecules and enzymes; add those columns")
    for column in ("molecules", "scale") if guide == "maps" else ("maps", "key"):
        if column in given:
            raise WorkflowError(f"{column} does not go with {guide}; leave that cell empty")
        row.pop(column, None)


def completed(given: dict[str, str], folder: Path) -> dict[str, str]:
    """A row with its kind, the defaults that suit it, and whole paths."""
    defaults = {column: as_cell(value) for column, value in config["defaults"].items()}
    kinds = kind_of(given) or kind_of(defaults)
    if kinds != {"molecules"}:
        # A lab's sheet may tell the sex or the family of any sample.
        given = {column: cell for column, cell in given.items() if column not in RELATION_COLUMNS}
    check_schema({**defaults, **given}, "samples")
    if len(kinds) != 1:
        raise WorkflowError("a sample needs exactly one of fragments, molecules and contigs")
    (kind,) = kinds
    own = {"sample", kind, *COLUMNS[kind]}
    if foreign := sorted(given.keys() - own):
        raise WorkflowError(f"{foreign[0]} does not go with {kind}; leave that cell empty")
    row = {column: cell for column, cell in {**defaults, **given}.items() if column in own}
    if kind == "molecules" and "enzymes" in given and "sites" not in row:
        raise WorkflowError("enzymes go with a sample's own sites; add those, or leave that cell empty")
    if kind == "contigs":
        row.setdefault("enzymes", as_cell(config.get("enzymes", "")))
        settle_guide(row, given)
    elif not (DIGESTS or "sites" in config or "sites" in row):
        raise WorkflowError(f"{kind} need sites; set those, or reference and enzymes, in the config")
    for column in row.keys() & {*FILE_COLUMNS, *["ploidy"] * len(ploidy_files(row))}:
        row[column] = str(folder / os.path.expanduser(row[column]))
    # With loci, the ploidy also serves the repeats.
    only_for_calls = set(CALL_COLUMNS) - ({"ploidy"} if "loci" in config else set())
    return {**row, "kind": kind, "call_column": min(given.keys() & only_for_calls, default="")}


def add_molecules(first: dict[str, str], files: dict[str, str], given: dict[str, str], folder: Path) -> None:
    """A further row of a sample has another file of its molecules, and nothing else that is new.
    `files` has those so far, by their real paths."""
    is_same = all(first.get(column) == cell for column, cell in given.items() if column != "molecules")
    file = str(folder / os.path.expanduser(given.get("molecules", "")))
    if not (files and "molecules" in given and is_same) or os.path.realpath(file) in files:
        raise WorkflowError(
            f"sample {first['sample']!r} is listed twice; rename one, or let it differ only by a further"
            " file of molecules"
        )
    files[os.path.realpath(file)] = file


def read_samples(sheet: Path) -> tuple[dict[str, dict[str, str]], dict[str, list[str]]]:
    """By the names of their folders: their rows, and their files of molecules."""
    samples: dict[str, dict[str, str]] = {}
    first_cells: dict[str, dict[str, str]] = {}
    molecules: dict[str, dict[str, str]] = {}
    for place, given in read_sheet(sheet, ("sample", *COLUMNS), KNOWN_COLUMNS):
        try:
            if (name := folder_name(given.get("sample", ""))) in samples:
                add_molecules(first_cells[name], molecules[name], given, sheet.parent)
                continue
            row = completed(given, sheet.parent)
            if (name := folder_name(row["sample"])) in samples:
                raise WorkflowError(f"sample {row['sample']!r} is listed twice; rename one")
        except WorkflowError as error:
            raise WorkflowError(f"{place}: {error}") from None
        samples[name], first_cells[name] = {**row, "place": place}, given
        molecules[name] = {os.path.realpath(row["molecules"]): row["molecules"]} if "molecules" in row else {}
    if not samples:
        raise WorkflowError(f"{sheet}: no samples; add a header and a row for each")
    return samples, {name: list(files.values()) for name, files in molecules.items()}


SAMPLES, MOLECULES = read_samples(Path(configured("samples")))
