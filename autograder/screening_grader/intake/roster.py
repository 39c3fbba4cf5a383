"""Read a class list, or an LMS's gradebook export or grading worksheet."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from screening_grader.errors import UserError
from screening_grader.intake.table import Table, TextTable, readings
from screening_grader.lms import KNOWN, NO_LMS, Lms
from screening_grader.lms.headers import IDENTIFYING, find_roles
from screening_grader.lms.model import RosterRow, Sheet, Timing
from screening_grader.names import fold_id, squashed

_HEADER_ROWS = 30  # how far down the header may be
_LONGEST_CELL = 500  # characters that are read; a student's online text may be far longer, and is not needed
_NO_STUDENT = ("total", "totals", "average", "mean", "sum", "pointspossible")


@dataclass(kw_only=True)
class Roster(Sheet):
    """A sheet of students, with the file that it came from and warnings about how it was read."""

    path: Path
    lms: Lms
    table: Table
    problems: list[str] = field(default_factory=list)

    @property
    def form(self) -> str:
        """The LMS that exported it, such as "canvas", or else "list"."""
        return self.lms.form

    def timing(self, row: RosterRow) -> Timing:
        """What the sheet says about this student's time of submission and extension."""
        return self._timings.get(row, Timing())

    @cached_property
    def _timings(self) -> dict[RosterRow, Timing]:
        return self.lms.timings(self)


def read_roster(path: Path, encoding: str | None = None) -> Roster:
    """Read a CSV, TSV or xlsx file. `encoding` is for a Windows code page that would be guessed wrongly."""
    found = [roster for table in readings(path, encoding) if (roster := _recognise(path, table))]
    if not found:
        raise UserError(
            f"{path} has no header that names the students. Give the LMS's gradebook export or worksheet "
            "as it was downloaded, or a list with a row of headings such as student_id, name, email."
        )
    roster = max(found, key=lambda r: (r.lms is not NO_LMS, sum(role in r.roles for role in IDENTIFYING)))
    _read_entries(roster)
    _drop_shared_keys(roster)
    if not roster.entries:
        raise UserError(f"{path} has a header but no students. Export it again with the whole class.")
    if isinstance(roster.table, TextTable) and not roster.table.encoding.startswith("utf") and not encoding:
        example = next((entry.name for entry in roster.entries if not entry.name.isascii()), None)
        if example:
            roster.problems.append(
                f"{path.name} does not state its encoding and was read as {roster.table.encoding}. "
                f'If a name such as {example} looks wrong, save the file as "CSV UTF-8".'
            )
    roster.problems += [
        f"Row {entry.row + 1} of {path.name} has a character that cannot be read. Type that name again."
        for entry in roster.entries
        if "\ufffd" in entry.name + entry.id
    ]
    roster.problems += [
        f"Row {entry.row + 1} of {path.name} has a quotation mark that joins several lines, so students may "
        "be missing. Delete that mark in a text editor."
        for entry in roster.entries
        if _joins_rows(roster, entry.row)
    ]
    return roster


def _joins_rows(roster: Roster, row: int) -> bool:
    """Whether a quoted id or name holds a line break and a separator, as it does after a stray quote."""
    if not isinstance(table := roster.table, TextTable):
        return False
    columns = {roster.roles.get(role) for role in IDENTIFYING}
    fields = (text for column, text in enumerate(table.raw[row]) if column in columns)
    return any(table.delimiter in text and re.search("[\r\n]", text) for text in fields)


def _recognise(path: Path, table: Table) -> Roster | None:
    rows = [[cell[:_LONGEST_CELL] for cell in row] for row in table.rows]
    headers = [(row, find_roles(cells)) for row, cells in enumerate(rows[:_HEADER_ROWS])]
    if not headers:
        return None
    plain = Sheet(path.name, rows, *max(headers, key=lambda h: sum(role in h[1] for role in IDENTIFYING)))
    lms, sheet = next(((lms, found) for lms in KNOWN if (found := lms.recognise(plain))), (NO_LMS, plain))
    if not any(role in sheet.roles for role in (*IDENTIFYING, "lms_id")):
        return None
    return Roster(path.name, rows, sheet.header_row, sheet.roles, path=path, lms=lms, table=table)


def _id_text(cell: str) -> str:
    """An id without what a spreadsheet adds to it: `="007"`, `'007` or `7.0`."""
    match = re.fullmatch(r"""="(.*)"|'([0-9]+)|([0-9]+)[.,]0+""", cell)
    return next(filter(None, match.groups()), "") if match else cell


def _read_entries(roster: Roster) -> None:
    seen: dict[str, RosterRow] = {}
    for row in range(roster.header_row + 1, len(roster.rows)):
        if not (entry := _entry(roster, row)):
            continue
        if re.fullmatch(r"[0-9][.,][0-9]+E\+[0-9]+", entry.id):
            raise UserError(
                f"In row {row + 1} of {roster.path} a spreadsheet has rounded the id to {entry.id}. "
                "Export the file again and do not save it from the spreadsheet."
            )
        first = seen.setdefault(entry.id, entry)
        if first is entry or "module" in roster.roles:
            roster.entries.append(entry)
        if (first.name, first.aliases) != (entry.name, entry.aliases) or (
            first is not entry and not entry.aliases
        ):
            raise UserError(
                f"Rows {first.row + 1} and {row + 1} of {roster.path} are both {entry.id}. "
                "Give each student an id of their own."
            )


def _drop_shared_keys(roster: Roster) -> None:
    """A login or email that two students share, such as "n/a", identifies neither."""
    owners = Counter(key for entry in {e.id: e for e in roster.entries}.values() for key in set(entry.keys))
    roster.entries = [
        replace(entry, keys=tuple(key for key in entry.keys if owners[key] == 1) or (f"row:{entry.id}",))
        for entry in roster.entries
    ]


def _entry(roster: Roster, row: int) -> RosterRow | None:
    line = roster.rows[row]
    cells = {role: roster.cell(row, column) for role, column in roster.roles.items()}
    ids = {
        role: _id_text(cells.get(role, "").removeprefix(roster.lms.id_prefix))
        for role in ("id", "login", "email", "lms_id")
    }
    aliases, lms_id = tuple(dict.fromkeys(filter(None, ids.values()))), ids["lms_id"]
    name = cells.get("name") or " ".join(filter(None, (cells.get("first"), cells.get("last"))))
    student_id = aliases[0] if aliases else name
    filled = [cell for cell in line if cell]
    is_remark = len(filled) == 1 and " " in filled[0] and filled[0] != name
    if not squashed(student_id) or line == roster.header or is_remark:
        return None
    # "Sum" is also a family name.
    is_person = "@" in ids["email"] or all((aliases, cells.get("first"), cells.get("last")))
    if squashed(filled[0]) in _NO_STUDENT and not is_person:
        return None
    keys = [f"{roster.form}:{lms_id}"] if lms_id else []
    keys += [f"id:{alias}" for alias in aliases or (name,) if alias != lms_id]
    return roster.lms.student(RosterRow(row, student_id, name, lms_id, aliases, tuple(keys), cells | ids))


def aliases_of(entry: RosterRow) -> set[str]:
    """Everything that a folder, a notebook or a list of extensions may call this student."""
    found = {fold_id(alias) for alias in (entry.id, *entry.aliases)}
    return found | {alias.partition("@")[0] for alias in found}
