"""The runs that take in a download, or write the marks again."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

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
from .receive import download_id, not_counting, open_download, record_download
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
    with open_results(out, listener, may_be_new=True, jobs=jobs) as opened:
        folder, course, sheets = opened.folder, course or course_for(opened), options.read_sheets()
        graded = opened.cache.load("graded modules", opened.course_digest(course))
        graded = graded or [module for module, master in course.masters.items() if master.questions]
        named = known_modules(modules, graded)
        with open_download(opened, submissions, course, graded, list(sheets.values())) as (download, keep):
            held = {*download.modules, *(attempt.module for attempt in download.attempts)}
            if absent := [module for module in named if module not in held]:
                raise UserError(
                    f"{submissions} holds no work on {absent[0]}, but on {', '.join(sorted(held))}."
                )
            check_extensions(sheets, [] if named else download.modules, graded)
            held |= set(Course(folder.root).modules)
            unchecked = [
                m for m in course.modules if m in held and _doubts_of_copy(opened, course, m) is None
            ]
            checked = {module: _check(course, module) for module in unchecked}
            if folder.exists:
                accept_edits(opened)
            # All that could be refused has been read by now.
            folder.create()
            opened.cache.store("graded modules", opened.course_digest(course), graded)
            record_course(opened, course, graded)
            for module in checked if course.root != folder.root else ():
                opened.copy_module(editions_of(course, module))
            for module, found in checked.items():
                opened.cache.store(f"copy/{module}", _copy_digests(opened, course, module), found)
            record_options(opened, options, named or download.modules, download_id(download))
            keep()
            record_download(opened, download)
        doubts = [d for m in course.modules if m in held for d in _doubts_of_copy(opened, course, m) or ()]
        count, faults = grade_changed(opened, regrade=True, closed=[submissions])
        problems = [*faults, *doubts, *download.problems, *not_counting(opened.term, download)]
        return replace(publish(opened, named or download.modules, problems), graded=count)


def _check(course: Course, module: str) -> list[str]:
    """Doubts about a module's keys. Raises UserError if its master and its exercises disagree."""
    editions = editions_of(course, module)
    editions.scheme(editions.latest)
    if editions.course == course:  # it has been released, which checked the keys
        return []
    from ..authoring.solutions import key_doubts  # slow to import

    return list(key_doubts(load_scheme(course, module)))


def _doubts_of_copy(opened: OpenResults, course: Course, module: str) -> list[str] | None:
    """What `_check` gave when the module was copied. None if the module or the copy has changed since."""
    return opened.cache.load(f"copy/{module}", _copy_digests(opened, course, module))


def _copy_digests(opened: OpenResults, course: Course, module: str) -> object:
    return opened.module_digest(module, course), opened.module_digest(module)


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
