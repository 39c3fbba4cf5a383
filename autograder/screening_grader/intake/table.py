"""A CSV, TSV or xlsx file as rows of text, which can be written back with a few cells changed."""

import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, time
from pathlib import Path
from typing import Any

from screening_grader.errors import UserError
from screening_grader.intake.decoding import decode
from screening_grader.intake.files import MAX_FILE_BYTES, MB, STUDENT_ZIP

_MOST_CELLS = 2_000_000  # rows times columns; a gradebook of 1,000 students and 500 assignments has 500,000
_TOO_LARGE = "Copy the class into a new sheet, without the other rows and columns, and give that."
_RANGE = re.compile(rb"""<(?:\w+:)?(?:mergeCell|hyperlink)\s[^<>]*?\bref=["']([^"'<>]+)""")


@dataclass
class TextTable:
    """A CSV or TSV file, with all that is needed to write it back byte for byte."""

    rows: list[list[str]]
    raw: list[list[str]]  # each field as it stands in the file, quotes and all
    line_ends: list[str]
    delimiter: str
    encoding: str
    mark: str  # the byte-order mark, if there is one


@dataclass
class SheetTable:
    """One worksheet of an xlsx file, with the whole file's bytes for writing it back."""

    rows: list[list[str]]
    workbook: bytes
    title: str


Table = TextTable | SheetTable


def readings(path: Path, encoding: str | None = None) -> list[Table]:
    """Each way to read the file: a table for each worksheet, or for each separator."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
        b"id".decode(encoding or "utf-8", "replace")
    except OSError as error:
        raise UserError(f"Cannot read {path}: {error.strerror}. Give a CSV, TSV or xlsx file.") from error
    except (LookupError, ValueError) as error:
        raise UserError(f"{encoding} is not an encoding. Try utf-8, cp1252 or cp1250.") from error
    if len(data) > MAX_FILE_BYTES:
        raise UserError(f"{path} is larger than {MAX_FILE_BYTES // MB} MB. {_TOO_LARGE}")
    if data.startswith(b"PK\x03\x04"):
        return list(_worksheets(path, data))
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise UserError(f"{path} is an old or locked Excel file, or a PDF. Save it as CSV or plain xlsx.")
    text, encoding = decode(data, encoding)
    tables = [_split(text, sign, encoding) for sign in [sign for sign in ",;\t|:" if sign in text] or [","]]
    if not any(tables):
        raise _too_many_cells(path)
    return list(filter(None, tables))


def _too_many_cells(path: Path) -> UserError:
    return UserError(f"{path} spreads over more than {_MOST_CELLS:,} cells. {_TOO_LARGE}")


def _clean(text: str) -> str:
    text = unicodedata.normalize("NFC", re.sub("[\ufeff\u200b\x00\x1a]", "", text))
    return " ".join(re.sub("[\udc80-\udcff]", "\ufffd", text).split())


def _split(text: str, delimiter: str, encoding: str) -> TextTable | None:
    """The text as a table, or None if that has too many cells."""
    # The csv module forgets how each field was quoted, and the upload must differ in the marks alone.
    sign = re.escape(delimiter)
    field = re.compile(rf'( *"((?:[^"]|"")*+)" *|[^{sign}\r\n]*)({sign}|\r{{0,9}}\n|\r|\Z)')
    table = TextTable([], [], [], delimiter, encoding, "\ufeff" if text.startswith("\ufeff") else "")
    row: list[str] = []
    raw: list[str] = []
    width = 0
    for match in field.finditer(text, len(table.mark)):
        if not match[0] and not row:
            break
        raw.append(match[1])
        row.append(_clean(match[1] if match[2] is None else match[2].replace('""', '"')))
        width = max(width, len(row))
        if width * (len(table.rows) + 1) > _MOST_CELLS:
            return None
        if match[3] != delimiter:
            table.rows.append(row)
            table.raw.append(raw)
            table.line_ends.append(match[3])
            row, raw = [], []
    return table


def _worksheets(path: Path, data: bytes) -> Iterator[SheetTable]:
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if breach := STUDENT_ZIP.breach(archive.infolist()):
            raise ValueError(f"it {breach}")
        if _cells_in_ranges(archive) > _MOST_CELLS:
            raise _too_many_cells(path)
        with warnings.catch_warnings(action="ignore"):
            workbook = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
        for sheet in sorted(workbook.worksheets, key=lambda sheet: sheet.sheet_state != "visible"):
            height, width = _extent(sheet)
            if height * width > _MOST_CELLS:
                raise _too_many_cells(path)
            rows = sheet.iter_rows(max_row=height, max_col=width)
            yield SheetTable([[_shown(cell) for cell in row] for row in rows], data, sheet.title)
    except UserError:
        raise
    except Exception as error:  # openpyxl lets through whatever its XML and zip readers raise
        raise UserError(f"{path} is not a readable workbook ({error}). Save it as CSV or xlsx.") from error


def _cells_in_ranges(archive: zipfile.ZipFile) -> int:
    """How many cells are merged or linked. openpyxl makes an object for each as it loads a workbook."""
    from openpyxl.utils import range_boundaries

    parts = (archive.read(name) for name in archive.namelist() if name.endswith(".xml"))
    ranges = (range_boundaries(found.decode()) for part in parts for found in _RANGE.findall(part))
    corners = (corners for corners in ranges if None not in corners)  # a link on "A:A" adds no rows
    return sum(abs((right - left + 1) * (bottom - top + 1)) for left, top, right, bottom in corners)


def _extent(sheet: Any) -> tuple[int, int]:
    """How many rows and columns to read."""
    if sheet.max_row * sheet.max_column <= _MOST_CELLS // 20:
        return sheet.max_row, sheet.max_column
    # Formatting may reach the sheet's last row. openpyxl has no public way to list only the stored cells.
    filled = [(1, 1), *(place for place, cell in sheet._cells.items() if cell.value is not None)]
    return max(row for row, _ in filled), max(column for _, column in filled)


def _shown(cell: Any) -> str:
    """A cell as its owner sees it: 7 formatted as 000 is the id 007."""
    value = cell.value
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d}" if value.time() == time() else f"{value:%Y-%m-%d %H:%M}"
    if isinstance(value, int | float) and value % 1 == 0:
        return str(int(value)).zfill(len(cell.number_format) if set(cell.number_format) == {"0"} else 0)
    return "" if value is None else _clean(str(value))
