"""Decide what each cell of the upload sheet gets, and what the instructor must be told."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from screening_grader.errors import UserError
from screening_grader.intake.roster import Roster
from screening_grader.intake.table import SheetTable
from screening_grader.lms import NO_LMS
from screening_grader.lms.model import Column, RosterRow, parse_number
from screening_grader.upload.columns import heading
from screening_grader.upload.marks import COURSE_TOTAL, UploadMark
from screening_grader.upload.sheet import Changes

# The record of what was written to a sheet:
# {"roster": its digest, "columns": {heading: {a row's first key: the cell}}}.
Written = dict[str, Any]
_EXCUSED = ("ex", "excused", "exempt")
_NO_MARK = ("", "-", "n/a", "needs grading", "needs marking", "in progress")


class Entering:
    """Collects the changes to one sheet, a column at a time."""

    def __init__(self, roster: Roster, rows: Mapping[str, RosterRow], earlier: Sequence[Written]) -> None:
        self.roster, self.rows, self.earlier = roster, rows, earlier
        self.changes: Changes = {}
        self.notes: list[str] = []
        self.problems: list[str] = []
        digest = hashlib.sha256(json.dumps(roster.table.rows).encode()).hexdigest()
        self.written: Written = {"roster": digest, "columns": {}}

    def enter(
        self, column: Column, modules: Sequence[str], marks: Sequence[UploadMark], is_guess: bool
    ) -> None:
        """Put these modules' marks in the column. With `is_guess`, refuse to replace marks from elsewhere."""
        maximum = parse_number(column.maximum)
        if column.maximum and maximum is None:
            raise UserError(
                f'The maximum of "{column.title}" reads "{column.maximum}", not a number. Export again.'
            )
        if not maximum and self.roster.lms is not NO_LMS:
            self.problems.append(
                f'The sheet gives no maximum for "{column.title}", so the marks are not scaled.'
            )
        by_student: dict[str, list[UploadMark]] = defaultdict(list)
        for mark in marks:
            if mark.module in modules:
                by_student[mark.student_id].append(mark)
        new: dict[RosterRow, Decimal | str] = {}
        told: dict[str, list[str]] = defaultdict(list)
        for student_id, parts in by_student.items():
            row = self.rows.get(student_id)
            value, remarks = self._cell(column, row, parts, len(modules))
            if row and value is not None:
                new[row] = value
            for remark in remarks:
                told[remark].append(student_id)
        if is_guess and any(self._is_anothers(column, row, new.get(row, "")) for row in self.roster.entries):
            raise UserError(
                f'The column "{column.title}" of {self.roster.path.name} holds marks that are not from this '
                f'results folder. To replace them, give --column "{heading(column, self.roster)}"; '
                "otherwise name another column."
            )
        self.changes |= {(row.row, column.index): value for row, value in new.items()}
        if column.index >= len(self.roster.header):
            self.changes[self.roster.header_row, column.index] = column.title
        self.written["columns"][heading(column, self.roster)] = {row.keys[0]: str(new[row]) for row in new}
        count = sum(isinstance(value, Decimal) for value in new.values())
        scale = f" out of {maximum:g}" if maximum else ""
        self.notes.append(
            f"{' + '.join(modules)}: the sheet to upload gives {count:,} student{'s' * (count != 1)} "
            f'a mark{scale}, under "{column.title}".'
        )
        self.problems += [f"{remark}: {', '.join(ids)}." for remark, ids in told.items()]

    def outdated_columns(self, others: Sequence[Written]) -> list[int]:
        """The other assignments of an export that is known to be old. Uploading them would undo newer marks.

        An export is old if a mark has changed since it was first filled, or it lacks the marks of `others`.
        """
        roster, own = self.roster, self.written
        if roster.lms is NO_LMS or isinstance(roster.table, SheetTable):
            return []  # no LMS takes it
        columns = {heading(c, roster): c for c in roster.lms.columns(roster)}
        columns = {title: column for title, column in columns.items() if title not in own["columns"]}
        latest = {title: cells for record in others for title, cells in record["columns"].items()}
        is_old = any(record["roster"] == own["roster"] and record != own for record in self.earlier) or any(
            not _same(roster.cell(row.row, column.index), latest[title][row.keys[0]])
            for title, column in columns.items()
            for row in roster.entries
            if row.keys[0] in latest.get(title, ())
        )
        if not is_old or not columns:
            return []
        self.notes.append(
            f"The other assignments of {roster.path.name} are left out of the upload, as their marks "
            "may have changed since it was exported."
        )
        return [column.index for column in columns.values()]

    def _cell(
        self, column: Column, row: RosterRow | None, parts: Sequence[UploadMark], expected: int
    ) -> tuple[Decimal | str | None, list[str]]:
        """What one student's cell gets, or None if it stays as it is; and what to say about them."""
        lms = self.roster.lms
        scored = [mark for mark in parts if mark.score is not None and not mark.excused]
        is_excused = sum(mark.excused for mark in parts) == expected
        if not row:
            return None, ["Not in the sheet, so enter their marks by hand"] * bool(scored or is_excused)
        old = self.roster.cell(row.row, column.index)
        from_this_sheet = self._ours(column, row, self.written["roster"])
        is_ours = any(_same(old, value) for value in self._ours(column, row))
        if old.casefold() in _EXCUSED and (is_excused or not is_ours):
            return None, ["Excused in the sheet, and left so"] * bool(scored)
        if is_excused and not lms.excused:
            return None, ["Excused, which this sheet cannot say, so their cells are left as they were"]
        if not is_excused and len(scored) < expected:
            remarks = [f"Left out of {column.title}, as a module has no mark"] * bool(scored)
            if is_ours or from_this_sheet:
                remarks.append(f"An earlier upload to {column.title} no longer holds, so clear it by hand")
            return None, remarks
        if not all(mark.final for mark in scored):
            return None, []
        value = lms.excused if is_excused else _scaled(scored, parse_number(column.maximum))
        remarks = [f"An earlier mark in {column.title} is replaced"] * self._is_anothers(column, row, value)
        if parse_number(column.maximum) and sum(mark.score or 0 for mark in scored) > sum(
            mark.maximum for mark in scored
        ):
            remarks.append(
                f"Above full marks, so {column.title} has its maximum. Add any extra credit by hand"
            )
        if lms.stale_sheet and not all(_same(before, value) for before in from_this_sheet):
            cure = lms.stale_sheet.format(command="total" if parts[0].module == COURSE_TOTAL else "report")
            remarks.append(f"{cure} Changed since it was first filled")
        return value, remarks

    def _ours(self, column: Column, row: RosterRow, digest: str = "") -> list[str]:
        """What earlier uploads put in this cell: all, or those made from the sheet with this digest."""
        title = heading(column, self.roster)
        records = [w["columns"].get(title, {}) for w in self.earlier if digest in ("", w["roster"])]
        return [record[key] for record in records for key in row.keys if key in record]

    def _is_anothers(self, column: Column, row: RosterRow, new: Decimal | str) -> bool:
        """Whether the cell holds a mark that did not come from this results folder."""
        old = self.roster.cell(row.row, column.index)
        is_mark = old.casefold() not in (*_NO_MARK, *_EXCUSED)
        return is_mark and not any(_same(old, value) for value in (new, *self._ours(column, row)))


def _same(cell: str, value: Decimal | str) -> bool:
    number = parse_number(cell)
    return cell.casefold() == str(value).casefold() if number is None else number == parse_number(str(value))


def _scaled(parts: Sequence[UploadMark], maximum: float | None) -> Decimal:
    score = sum((Decimal(str(mark.score)) for mark in parts), Decimal())
    out_of = sum(Decimal(str(mark.maximum)) for mark in parts)
    if maximum and out_of:
        score = min(score, out_of) * Decimal(str(maximum)) / out_of
    return max(Decimal(), score).quantize(Decimal("0.01"), ROUND_HALF_UP)
