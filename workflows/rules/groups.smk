"""Finds the samples that are called together: families, tumours with their normal, and cohorts."""

from snakemake.exceptions import WorkflowError

# A group is called with one value of each.
SHARED_COLUMNS = ("sites", "enzymes", "key", "channel", *CALL_COLUMNS)


def relative_of(row: dict[str, str], column: str) -> str:
    """The folder of the sample that this cell names."""
    name = folder_name(row[column])
    if SAMPLES.get(name, {}).get("kind") != "molecules" or row[column] == row["sample"]:
        raise WorkflowError(
            f"{row['place']}: the {column} {row[column]!r} is no other sample with molecules; add its"
            " row, or leave that cell empty"
        )
    return name


def check_parents(row: dict[str, str]) -> None:
    for column in row.keys() & {"father", "mother"}:
        parent = SAMPLES[relative_of(row, column)]
        if not any(group in row and row[group] == parent.get(group) for group in ("family", "cohort")):
            raise WorkflowError(
                f"{row['place']}: {row['sample']!r} is not called with its {column}; give both the same family"
            )


def check_members(group: str, members: list[str]) -> None:
    first = SAMPLES[members[0]]
    for row in (SAMPLES[member] for member in members):
        for column in (column for column in SHARED_COLUMNS if row.get(column) != first.get(column)):
            cure = ", and use the column sex for X and Y" * (column == "ploidy")
            raise WorkflowError(f"{row['place']}: the samples of {group} differ in {column}; give all the same{cure}")


def read_groups() -> dict[str, list[str]]:
    """The samples of each group, by its folder. A normal comes after its tumours."""
    groups: dict[str, list[str]] = {}
    normals: dict[str, str] = {}
    for name, row in SAMPLES.items():
        check_parents(row)
        for column, folder in (("family", "families"), ("cohort", "cohorts")):
            if column in row:
                groups.setdefault(f"{folder}/{folder_name(row[column])}", []).append(name)
        if "normal" in row:
            normal = relative_of(row, "normal")
            groups.setdefault(f"tumours/{normal}", []).append(name)
            normals[f"tumours/{normal}"] = normal
    for group, normal in normals.items():
        groups[group].append(normal)
    for group, members in groups.items():
        check_members(group, members)
    return groups


def called_samples() -> set[str]:
    called = {name for name, row in SAMPLES.items() if is_yes(row, "variants")}.union(*GROUPS.values())
    for row in (row for name, row in SAMPLES.items() if row["call_column"] and name not in called):
        raise WorkflowError(
            f"{row['place']}: {row['call_column']} is for variants; set that column to yes, or leave this cell empty"
        )
    return called


def pedigree_rows(members: list[str]) -> list[str]:
    """As a PED file has them. Parents outside the group are left out."""
    names = [SAMPLES[member]["sample"] for member in members]
    rows = []
    for row in (SAMPLES[member] for member in members):
        parents = [row[column] if row.get(column) in names else "0" for column in ("father", "mother")]
        rows.append("\t".join(["family", row["sample"], *parents, row.get("sex", "0"), "0"]))
    return rows


def has_pedigree(members: list[str]) -> bool:
    return any(SAMPLES[member].keys() & {"father", "mother", "sex"} for member in members)


GROUPS = read_groups()
CALLED_SAMPLES = called_samples()
WRITES_BAM = bool(CALLED_SAMPLES or "loci" in config) if config["bam"] == "auto" else config["bam"]
if GROUPS and not WRITES_BAM:
    raise WorkflowError("the config: families, tumours and cohorts are called from BAMs; leave out `bam: false`")
