"""Write the instructor's own sheet back with some cells changed, and nothing else."""

import io
import re
import warnings
import zipfile
from collections.abc import Collection
from datetime import datetime
from decimal import Decimal

from screening_grader.intake.decoding import error_handler
from screening_grader.intake.roster import Roster
from screening_grader.intake.table import SheetTable, TextTable
from screening_grader.safe import sheet_text
from screening_grader.upload.archive import write_zip

Changes = dict[tuple[int, int], Decimal | str]  # by row and column


def changed_sheet(roster: Roster, changes: Changes, without: Collection[int]) -> tuple[bytes, str]:
    """The file and its suffix. `without` are columns to leave out of a text file."""
    if isinstance(roster.table, SheetTable):
        return _workbook(roster.table, changes), ".xlsx"
    suffix = roster.path.suffix.lower()
    data = _text(roster, roster.table, changes, without)
    return data, suffix if suffix in (".tsv", ".txt", ".xls") else ".csv"


def _decimal_mark(roster: Roster, table: TextTable) -> str:
    columns = roster.lms.columns(roster)
    numbers = [c.maximum for c in columns] + [
        roster.cell(e.row, c.index) for c in columns for e in roster.entries
    ]
    for number in numbers:
        if match := re.fullmatch(r"[0-9]+([.,])(?:[0-9]{1,2}|[0-9]{4,})", number):
            return match[1]
    return "," if table.delimiter == ";" else "."


def _text(roster: Roster, table: TextTable, changes: Changes, without: Collection[int]) -> bytes:
    changes = dict(changes)
    # The LMS goes by ids, and the instructor may well open the sheet in Excel first.
    for role in ("name", "first", "last"):
        for entry in roster.entries:
            if len(name := entry.cells.get(role, "")) > 1 and sheet_text(name) != name:
                changes[entry.row, roster.roles[role]] = table.rows[entry.row][roster.roles[role]]
    raw = [list(row) for row in table.raw]
    width = max((column + 1 for _, column in changes), default=0)
    for row in (roster.header_row, *(entry.row for entry in roster.entries)):
        raw[row] += [""] * (width - len(raw[row]))
    decimal_mark = _decimal_mark(roster, table)
    quotes_all = all(field.startswith('"') for field in table.raw[roster.header_row])
    for (row, column), value in changes.items():
        text = sheet_text(value) if isinstance(value, str) else str(value).replace(".", decimal_mark)
        if quotes_all or raw[row][column].startswith('"') or table.delimiter in text or '"' in text:
            text = '"' + text.replace('"', '""') + '"'
        raw[row][column] = text
    raw = [[field for column, field in enumerate(row) if column not in without] for row in raw]
    lines = (table.delimiter.join(row) + end for row, end in zip(raw, table.line_ends, strict=True))
    return (table.mark + "".join(lines)).encode(table.encoding, error_handler(table.encoding))


def _workbook(table: SheetTable, changes: Changes) -> bytes:
    import openpyxl
    from openpyxl.writer.excel import ExcelWriter

    with warnings.catch_warnings(action="ignore"):
        workbook = openpyxl.load_workbook(io.BytesIO(table.workbook), rich_text=True)
    for (row, column), value in changes.items():
        cell = workbook[table.title].cell(row + 1, column + 1)
        cell.value, cell.data_type = (value, "s") if isinstance(value, str) else (float(value), "n")
    # `Workbook.save` would stamp the file and each of its parts with the time.
    workbook.properties.created = workbook.properties.modified = datetime(1980, 1, 1)
    stamped, steady = io.BytesIO(), io.BytesIO()
    ExcelWriter(workbook, zipfile.ZipFile(stamped, "w")).save()
    with zipfile.ZipFile(stamped) as archive:
        write_zip(steady, ((name, archive.read(name)) for name in archive.namelist()))
    return steady.getvalue()
