"""The runs that take in a download, or write the marks again."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..authoring.solutions import key_doubts
from ..editions import editions_of
from ..errors import UserError
from ..masters import Course
from ..names import known_modules
from ..record.folder import ResultsFolder
from ..scoring.scheme import load_scheme
from ..term.rules import INHERITED
from .grading import grade_changed
from .opened import OpenResults, open_results
from .options import Options, check_extensions, record_options
from .publish import publish
from .receive import download_id, not_counting, open_download, receive
from .submitted import accept_edits
from .summary import Listener, Summary
from .which_course import course_for, record_course


def grade(
    submissions: Path,
    out: Path,
    options: Options | None = None,
    *,
    modules: Sequence[str] = (),
    course: Course | None = None,
    jobs: int | None = None,
    listener: Listener | None = None,
) -> Summary:
    """Take in a download, grade whatever in `out` has changed, and write the marks and reports.

    `options` and the upload are for `modules`: by default those of the download. A `course` that is named
    takes the place of the one that graded these results before.
    """
    if ResultsFolder(out).holds(submissions):
        raise UserError(f"{submissions} is where the results go. Keep the submissions and --out apart.")
    options = options or Options()
    with open_results(out, listener, may_be_new=True) as opened:
        folder, course, sheets = opened.folder, course or course_for(opened), options.read_sheets()
        graded = [module for module, master in course.masters.items() if master.questions]
        named = known_modules(modules, graded)
        with open_download(opened, submissions, course, graded, list(sheets.values())) as (download, files):
            held = {*download.modules, *(attempt.module for attempt in download.attempts)}
            if absent := [module for module in named if module not in held]:
                raise UserError(
                    f"{submissions} holds no work on {absent[0]}, but on {', '.join(sorted(held))}."
                )
            check_extensions(sheets, [] if named else download.modules, graded)
            held |= set(Course(folder.root).modules)
            editions = [editions_of(course, module) for module in course.modules if module in held]
            doubts: list[str] = []
            for each in editions:
                each.scheme(each.latest)  # raises if the master and the exercises disagree
                if each.course != course:  # it has changes that no release has checked
                    doubts += key_doubts(load_scheme(course, each.module))
            if folder.exists:
                accept_edits(opened)
            # All that could be refused has been read by now.
            folder.create()
            record_course(opened, course, graded)
            for each in editions if course.root != folder.root else ():
                folder.copy_module(each)
            opened.course = Course(folder.root)
            record_options(opened, options, named or download.modules, download_id(download))
            receive(opened, download, files)
        count, faults = grade_changed(opened, regrade=True, closed=[submissions], jobs=jobs)
        problems = [*faults, *doubts, *download.problems, *not_counting(opened.term, download)]
        return replace(publish(opened, named or download.modules, problems), graded=count)


def refresh(
    out: Path,
    options: Options | None = None,
    *,
    modules: Sequence[str] = (),
    listener: Listener | None = None,
) -> Summary:
    """Write the marks and reports again. No notebook that has its marks is run again.

    `options` and the upload are for `modules`: by default those of the last upload.
    """
    options = options or Options()
    with open_results(out, listener) as opened:
        term, sheets = opened.term, options.read_sheets()
        named = known_modules(modules, list(term.standings))
        chosen = named or opened.ledger.recall("upload_modules", None) or term.set_modules
        check_extensions(
            sheets, [] if named else term.set_modules if options.extensions else chosen, term.course_modules
        )
        accept_edits(opened)
        # A later module that takes an option over from one of these keeps the value that it has now.
        for module in (m for m in term.standings if m not in chosen and m > min(chosen)):
            inherited, own = term.rules.inherited(module), term.rules.given.get(module, {})
            kept = {
                name: inherited.get(name, False) for name in INHERITED if name in options.given.keys() - own
            }
            record_options(opened, Options(**kept), [module])
        record_options(opened, options, chosen)
        return update(opened, chosen)


def update(opened: OpenResults, modules: Sequence[str]) -> Summary:
    """Bring everything up to date with the history. The upload is for `modules`."""
    count, faults = grade_changed(opened, regrade=False)
    return replace(publish(opened, modules, faults), graded=count)


def grade_one(out: Path, student: str, module: str) -> str:
    """Grade what counts under one student's folder again, for nbgrader. Returns the autograded notebook."""
    with open_results(out) as opened:
        accept_edits(opened)
        with opened.ledger.transaction():
            opened.ledger.withdraw(student, module)  # nbgrader may have given it 0
        _, faults = grade_changed(opened, regrade=False)
        if faults or not (path := opened.folder.autograded(student, module)).is_file():
            raise UserError(
                " ".join([f"{student} has no readable work on {module}, so it has no score.", *faults])
            )
        return path.read_text(encoding="utf-8")
