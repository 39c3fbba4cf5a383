"""The results folder's spreadsheets. No text in them can run as a formula."""

import csv
import io
from collections.abc import Iterable, Sequence

from ..results import Result
from ..safe import sheet_text
from ..wording import counted, number

_GRADES = (
    *("student_id", "name", "module", "status", "auto_score", "auto_max", "written_score", "written_max"),
    *("late_penalty", "score", "max_score", "notes"),
)

Value = str | float | None


def grades_csv(results: Iterable[Result]) -> str:
    """A row for each result, in the order given. `notes` holds every note, so it is not for students."""
    return csv_text(_GRADES, map(_grades_row, results))


def _grades_row(result: Result) -> list[Value]:
    notes = [note.text for note in result.notes]
    auto_score = written_score = late_penalty = None
    if not result.items:
        auto_max, written_max = result.maxima
    else:
        auto = [item for item in result.counted if not item.by_hand]
        written = [item for item in result.counted if item.by_hand]
        auto_max, written_max = sum(item.out_of for item in auto), sum(item.out_of for item in written)
        auto_score, late_penalty = sum(item.score or 0 for item in auto), result.late_penalty
        if result.unmarked:
            notes.insert(
                0, f"The score is provisional: {counted(len(result.unmarked), 'written answer')} to mark."
            )
        elif len(result.counted) < len(result.items):
            notes.insert(0, "Written answers are left out.")
        elif all(item.score is not None for item in written):
            written_score = sum(item.score or 0 for item in written)
    return [
        *(result.student_id, result.name, result.module, result.outcome.value),
        *(auto_score, auto_max, written_score, written_max),
        *(late_penalty, result.score, auto_max + written_max, " ".join(" ".join(notes).split())),
    ]


def csv_text(header: Sequence[str], rows: Iterable[Sequence[Value]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(header)
    writer.writerows(map(_cell, row) for row in rows)
    return text.getvalue()


def _cell(value: Value) -> str:
    if isinstance(value, str):
        return sheet_text(value.replace("\0", ""))
    return "" if value is None else number(value)
