"""What goes back to the LMS: the marks of the chosen modules, and the course total."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from ..record.history import Event
from ..report.records import total_csv
from ..results import Outcome, Result
from ..safe import write_atomic
from ..term.rules import KeptSheet
from ..term.standing import Standing, Term
from ..term.total import CourseTotal
from ..upload import Upload, UploadMark, write_upload
from ..upload.marks import COURSE_TOTAL
from ..wording import counted
from .opened import OpenResults


def upload_modules(term: Term, chosen: Sequence[str]) -> list[str]:
    """`chosen`, with the modules whose marks are added up with theirs in one column."""
    rules = {module: term.rules.of(module) for module in term.standings}
    shared = {(rules[m].roster, rules[m].column) for m in chosen if m in rules and rules[m].column}
    return [m for m, own in rules.items() if m in chosen or (own.roster, own.column) in shared]


def upload_marks(
    opened: OpenResults,
    modules: Sequence[str],
    results: dict[Standing, Result],
    notebook: Callable[[Standing], bytes],
) -> Upload:
    """Write upload/ for these modules. `notebook` gives a student's feedback as a notebook."""
    folder, rules = opened.folder, {module: opened.term.rules.of(module) for module in modules}
    marks = {
        UploadMark(
            r.student_id,
            r.module,
            r.score,
            r.max_score,
            not r.unmarked,
            s.origin,
            r.outcome is Outcome.EXCUSED,
        ): s
        for s, r in results.items()
        if r.module in modules
    }

    def feedback(mark: UploadMark, kind: str) -> bytes | None:
        page = folder.feedback(marks[mark].person.folder, mark.module)
        if not page.is_file():
            return None
        return page.read_bytes() if kind == "html" else notebook(marks[mark])

    sheets = {own.roster for own in rules.values()}
    columns = {module: own.column for module, own in rules.items() if own.column}
    sheet = next(iter(sheets)) if len(sheets) == 1 else None
    upload = _write(opened, folder.root / "upload", list(marks), sheet, column=columns, feedback=feedback)
    if len(sheets) > 1:
        upload.notes = []
        upload.problems.append(
            f"No upload sheet was written, as {' and '.join(modules)} have different rosters. Give one "
            "export for them all with --roster, or write one at a time with `screening report --module`."
        )
    return upload


def upload_total(opened: OpenResults, course: CourseTotal | None) -> Upload | None:
    """Write total.csv and upload/total/, or remove them if there is no total."""
    root, term = opened.folder.root, opened.term
    if not course:
        for path in [root / "total.csv", *root.glob("upload/total/*")]:
            path.unlink(missing_ok=True)
        return None
    found = course.totals
    write_atomic(root / "total.csv", total_csv(found, list(course.weights)))
    marks = [UploadMark(t.student_id, COURSE_TOTAL, t.percent, 100, not t.waiting) for t in found]
    upload = _write(opened, root / "upload" / "total", marks, term.rules.total_roster(), column=course.column)
    upload.notes.insert(0, f"Course total: {course.rule}.")
    upload.problems += [
        f"{module} is left out of the course total, as few students have handed it in. "
        f"To count it, run `screening total --weight {module}=1`."
        for module in course.left_out
    ]
    if missing := sum(bool(total.missing) for total in found):
        upload.notes.append(f"In the total, missing work counts as 0 for {counted(missing, 'student')}.")
    if waiting := sum(bool(total.waiting) for total in found):
        upload.problems = [
            f"The course total is not final for {counted(waiting, 'student')}, whose work is unreadable or "
            "not fully marked: see total.csv. Mark it, set a mark, or excuse them.",
            *upload.problems,
        ]
    return upload


def _write(
    opened: OpenResults, folder: Path, marks: Sequence[UploadMark], sheet: KeptSheet | None, **options: Any
) -> Upload:
    """The history keeps each final sheet's marks, so that the next upload can tell ours from other marks."""
    term, history, modules = opened.term, opened.history, sorted({mark.module for mark in marks})
    rows = sheet.roster.entries if sheet else []
    earlier = [fact["written"] for fact in history.live(Event.UPLOAD) if set(modules) & set(fact["modules"])]
    folder.mkdir(parents=True, exist_ok=True)
    upload = write_upload(
        folder,
        marks,
        roster=sheet.roster if sheet else None,
        identities={key: term.people.listed(sheet, row).id for row in rows if sheet for key in row.keys},
        course_modules=term.course_modules,
        earlier=earlier,
        others=[fact["written"] for fact in history.live(Event.UPLOAD) if fact["written"] not in earlier],
        **options,
    )
    if upload.written and upload.written not in earlier[-1:]:
        history.add(Event.UPLOAD, modules=modules, written=upload.written)
    return upload
