"""Write the upload folder."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from screening_grader.errors import UserError
from screening_grader.intake.roster import Roster
from screening_grader.lms import KNOWN, Lms
from screening_grader.lms.model import RosterRow
from screening_grader.safe import replacing, safe_name, write_atomic
from screening_grader.upload.archive import write_zip
from screening_grader.upload.columns import place
from screening_grader.upload.entering import Entering, Written
from screening_grader.upload.marks import COURSE_TOTAL, UploadMark
from screening_grader.upload.sheet import changed_sheet

Feedback = Callable[[UploadMark, Literal["html", "ipynb"]], bytes | None]
_ZIPS = "|".join(lms.form for lms in KNOWN)
_OURS = re.compile(rf"(NOT-FINAL-)?(marks\.(csv|tsv|txt|xlsx?)|feedback-({_ZIPS})\.zip)")


@dataclass
class Upload:
    """The files that were written for the LMS, and what to tell the instructor."""

    final: bool
    sheet: Path | None = None
    feedback: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what was done
    problems: list[str] = field(default_factory=list)  # what needs the instructor
    written: Written | None = None  # a record of the final sheet, to store as JSON for `earlier`


def write_upload(
    folder: Path,
    marks: Sequence[UploadMark],
    *,
    roster: Roster | None = None,
    identities: Mapping[str, str] | None = None,
    feedback: Feedback | None = None,
    column: str | Mapping[str, str] | None = None,
    course_modules: Sequence[str] = (),
    earlier: Sequence[Written] = (),
    others: Sequence[Written] = (),
) -> Upload:
    """Write the marked sheet and the feedback zip into `folder`, and remove those of an earlier run.

    `feedback(mark, kind)` gives a student's feedback as a page or a notebook, or None if there is none.
    `column` is a heading, or a heading for each module; modules that share one are added up.
    `course_modules` keeps marks out of a column that is named after another module.
    `identities` gives the student id of a row's key.
    `earlier` holds `Upload.written` of earlier runs for these modules; `others`, for the rest, in order.
    """
    marks = sorted(marks, key=lambda mark: (mark.student_id, mark.module))
    waiting = {m.student_id for m in marks if m.score is not None and not m.final and not m.excused}
    upload = Upload(final=not waiting)
    prefix = "NOT-FINAL-" if waiting else ""
    rows: dict[str, RosterRow] = {}
    if roster is None:
        upload.notes.append(
            "To get a sheet of marks to upload, give your LMS's gradebook export with --roster."
        )
    elif marks:
        modules = sorted({mark.module for mark in marks})
        wanted = dict.fromkeys(modules, column) if column and isinstance(column, str) else dict(column or {})
        try:
            rows, is_sure = _rows(roster, marks, identities or {})
            entering = Entering(roster, rows, earlier)
            for found, sharing in place(roster, modules, sorted({*modules, *course_modules}), wanted).items():
                entering.enter(found, sharing, marks, is_guess=not is_sure and sharing[0] not in wanted)
        except UserError as error:  # the marks themselves stand, so this must not end the run
            upload.problems.append(f"No upload sheet was written. {error}")
        else:
            data, suffix = changed_sheet(roster, entering.changes, entering.outdated_columns(others))
            upload.sheet = folder / f"{prefix}marks{suffix}"
            write_atomic(upload.sheet, data)
            # What the sheet holds matters only once it is fit to upload.
            upload.notes, upload.problems = [] if waiting else entering.notes, entering.problems
            upload.written = None if waiting else entering.written
    for lms in KNOWN:
        if feedback and (names := _feedback_names(lms, marks, roster, rows, upload.problems)):
            upload.feedback.append(folder / f"{prefix}feedback-{lms.form}.zip")
            made = ((name, feedback(mark, lms.feedback_kind)) for name, mark in names.items())
            with replacing(upload.feedback[-1]) as temporary:
                write_zip(temporary, ((name, data) for name, data in made if data is not None))
    if waiting and (upload.sheet or upload.feedback):
        upload.problems.append(
            f"Do not upload to the LMS yet: the marks of {len(waiting):,} student{'s' * (len(waiting) != 1)} "
            "are not final. Mark the written answers, or leave them out with --auto-only."
        )
    remove_upload(folder, [upload.sheet, *upload.feedback, roster.path if roster else None])
    return upload


def _origin(mark: UploadMark, lms: Lms) -> str:
    """The name that this LMS gave the work, as one harmless part of a path; empty if it came another way."""
    form, _, name = mark.origin.partition(":")
    return (
        re.sub(r"[/\\]", "_", name).lstrip(".~") if form == lms.form and mark.module != COURSE_TOTAL else ""
    )


def _rows(
    roster: Roster, marks: Sequence[UploadMark], identities: Mapping[str, str]
) -> tuple[dict[str, RosterRow], bool]:
    """Each student's row, and whether the sheet is surely that of the assignment which was graded."""
    rows: dict[str, RosterRow] = {}
    for row in roster.entries:
        if student_id := next((identities[key] for key in row.keys if key in identities), None):
            rows.setdefault(student_id, row)
    answers = [
        (mark.student_id, roster.lms.takes(origin, rows[mark.student_id]))
        for mark in marks
        if mark.student_id in rows and (origin := _origin(mark, roster.lms))
    ]
    if {answer for _, answer in answers} == {"no"}:
        raise UserError(roster.lms.other_sheet)
    elsewhere = {student_id for student_id, answer in answers if answer == "no"}
    is_sure = any(answer == "surely" for _, answer in answers)
    return {student_id: row for student_id, row in rows.items() if student_id not in elsewhere}, is_sure


def _feedback_names(
    lms: Lms,
    marks: Sequence[UploadMark],
    roster: Roster | None,
    rows: Mapping[str, RosterRow],
    problems: list[str],
) -> dict[str, UploadMark]:
    """The mark for each file of this LMS's feedback zip. A team's file shows its first member's mark."""
    sheet = roster if roster and roster.lms is lms else None
    names: dict[str, UploadMark] = {}
    for module in sorted({mark.module for mark in marks}):
        scored = {m.student_id: m for m in marks if m.module == module and m.score is not None}
        work = {student_id: (_origin(mark, lms), rows.get(student_id)) for student_id, mark in scored.items()}
        problems += lms.doubts(work)
        for student_id, start in lms.feedback_names(work, sheet, problems):
            mark = scored[student_id]
            first = names.setdefault(f"{start}{safe_name(module)}-feedback.{lms.feedback_kind}", mark)
            if first.score != mark.score:
                problems.append(
                    f"{student_id} will see the team's one feedback file, which shows the mark of "
                    f"{first.student_id} and not their own. Send them their page from feedback/."
                )
    return names


def remove_upload(folder: Path, keep: Sequence[Path | None] = ()) -> None:
    """Remove the sheets and zips that were written here, and none of the instructor's own files."""
    kept = {path.resolve() for path in keep if path}
    for path in sorted(folder.glob("*")):
        if _OURS.fullmatch(path.name) and path.resolve() not in kept:
            try:
                path.unlink()
            except OSError as error:
                raise UserError(
                    f"Cannot remove {path}, which is out of date. Close it and run again."
                ) from error
