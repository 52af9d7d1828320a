"""Reads a table as spreadsheets save it, and words what a schema refuses."""

import codecs
import csv
import difflib
import io
import re
from collections.abc import Collection, Iterator
from pathlib import Path

from snakemake.exceptions import WorkflowError
from snakemake.logging import logger
from snakemake.utils import validate


def check_schema(data: dict[str, object], schema: str) -> None:
    """Snakemake's own error prints the whole schema."""
    try:
        validate(data, f"../schemas/{schema}.schema.yaml")
    except WorkflowError as error:
        if not hasattr(fault := error.__context__, "validator"):
            raise
        cause, cure = fault.message, f"see {schema}.schema.yaml"
        if fault.validator == "additionalProperties":
            known = fault.schema["properties"]
            typed = next(str(key) for key in data if key not in known)
            near = difflib.get_close_matches(typed.lower(), known, 1, 0.7)
            cure = f"did you mean {near[0]}?" if near else f"known are {', '.join(known)}"
        elif fault.validator == "not":
            cause, cure = "sites stand in place of reference and enzymes", "give one or the other"
        elif fault.path:
            cause = f"{fault.path[0]}: {cause}"
            cure = fault.schema.get("description", cure)
        raise WorkflowError(f"{cause}; {cure}") from None


def text_of(sheet: Path) -> str:
    try:
        data = sheet.read_bytes()
        is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return data.decode("utf-16" if is_wide else "utf-8-sig")
    except OSError as error:
        raise WorkflowError(f"{sheet}: {error.strerror}; check `samples` in the config") from None
    except UnicodeDecodeError as error:
        line = len((error.object[: error.start] + b".").splitlines())
        raise WorkflowError(f"{sheet}:{line}: this is no UTF-8; save the sheet as UTF-8 text") from None


def filled_rows(sheet: Path) -> Iterator[tuple[str, list[str]]]:
    """Each with its place, for errors. The first tells the separator."""
    text = text_of(sheet)
    header = re.match(r"[^\r\n]*", text.lstrip())[0]
    usual = "," if sheet.suffix == ".csv" else "\t"
    separator = next((mark for mark in (usual, "\t", ",", ";") if mark in header), usual)
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
    for line, row in enumerate(rows, start=1):
        if rows.line_num > line:
            raise WorkflowError(f"{sheet}:{line}: a quote is still open at the line's end; close it")
        if any(cells := [cell.strip() for cell in row]):
            yield f"{sheet}:{line}", cells


def check_further_columns(place: str, header: list[str], known: Collection[str]) -> None:
    """Labs keep their own columns in a sheet. But a mistyped one would silently lose its option."""
    further = [column for column in header if column and column not in known]
    for column in further:
        if near := difflib.get_close_matches(column, set(known) - set(header), 1, 0.8):
            raise WorkflowError(f"{place}: no column is called {column!r}; did you mean {near[0]}? If not, rename it")
    if further:
        logger.warning(f"{place}: rescaf does not use these columns: {', '.join(map(repr, further))}")


def read_sheet(sheet: Path, expected: Collection[str], known: Collection[str]) -> Iterator[tuple[str, dict[str, str]]]:
    """The place of each row, and its filled cells by `known` column. The header has one that is `expected`."""
    rows = filled_rows(sheet)
    place, header = next(rows, ("", []))
    header = [column.lower() for column in header]
    if header and set(header).isdisjoint(expected):
        raise WorkflowError(
            f"{place}: this is no header; start with the columns' names, between tabs, commas or semicolons"
        )
    check_further_columns(place, header, known)
    for place, cells in rows:
        if any(cells[len(header) :]):
            raise WorkflowError(f"{place}: more cells than the header has columns; name them")
        given: dict[str, str] = {}
        for column, cell in zip(header, cells):
            if cell and (column in known or not column) and given.setdefault(column, cell) != cell:
                raise WorkflowError(
                    f"{place}: two columns are called {column!r}; keep one, and give a further file"
                    " of molecules a row of its own"
                )
        yield place, given
