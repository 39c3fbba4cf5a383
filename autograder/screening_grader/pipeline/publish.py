"""Write grades.csv, the feedback, the class report and the upload, from the history and the gradebook."""

from collections.abc import Sequence
from datetime import UTC, datetime

from ..record.history import Event
from ..report.deadlines import still_open
from ..report.grades import grades_csv
from ..report.overview import WITHOUT_NAMES, class_report, report_without_names
from ..report.records import changes_csv, files_csv
from ..safe import write_atomic
from ..term.changes import changes, total_changes, total_grounds
from ..term.total import course_total
from .feedback_files import FeedbackFiles, write_feedback
from .module_results import module_results, show_in_gradebook
from .opened import OpenResults
from .summary import Summary
from .uploads import upload_marks, upload_modules, upload_total
from .which_course import course_name


def publish(opened: OpenResults, modules: Sequence[str], first: Sequence[str] = ()) -> Summary:
    """The upload is for `modules`. `first` are this run's own problems, to be listed before the others."""
    root, term, ledger, history = opened.folder.root, opened.term, opened.ledger, opened.history
    modules = upload_modules(term, modules)
    by_module = {module: module_results(opened, module) for module in term.standings}
    results = {
        s: r for m, own in by_module.items() for s, r in zip(term.standings[m], own.results, strict=True)
    }
    problems = list(first)
    for module, own in by_module.items():
        show_in_gradebook(opened, module, own)
        problems += [f"{module}: {problem}" for problem in (*term.problems[module], *own.problems)]
    failed = sum(note.code == "not-graded" for result in results.values() for note in result.notes)
    if failed:
        problems.append(
            f"The grader has not finished {failed:,} of the submissions. Run `screening grade` again."
        )

    # The changes are on record before any file shows them.
    grounds, before = {m: own.grounds for m, own in by_module.items()}, ledger.recall("published", {})
    ordered = list(results.values())
    course = course_total(term, ordered)
    totals = total_grounds(course)
    changed = [
        *changes(before, grounds, term.people, history),
        *total_changes(ledger.recall("published_totals", {}), totals),
    ]
    stored = [vars(change) for change in changed]
    if stored and not (history.facts[-1].event is Event.CHANGES and history.facts[-1]["changes"] == stored):
        history.add(Event.CHANGES, changes=stored)

    write_atomic(root / "grades.csv", grades_csv(ordered))
    write_atomic(root / "files.csv", files_csv(term))
    write_atomic(root / "changes.csv", changes_csv(history))
    feedback = {m: FeedbackFiles(opened, m, own, for_upload=m in modules) for m, own in by_module.items()}
    unwritten = write_feedback(opened, list(feedback.values()))
    upload = upload_marks(
        opened, modules, results, lambda standing: feedback[standing.module].notebook(standing)
    )
    total = upload_total(opened, course)
    problems += [*unwritten, *upload.problems, *(total.problems if total else ())]
    not_contained = ledger.recall("not_contained", "")
    folders = {standing.person.id: standing.person.folder for standing in results}
    deadlines = still_open(term, datetime.now(UTC))
    sections = [section for own in by_module.values() for section in own.sections]
    report = class_report(sections, ordered, problems, folders, not_contained, deadlines)
    write_atomic(root / "report.html", report)
    write_atomic(root / WITHOUT_NAMES, report_without_names(sections))
    with ledger.transaction():
        if grounds != before:
            ledger.remember("published", grounds)
        ledger.remember("published_totals", totals)
        ledger.remember("upload_modules", modules)
    opened.folder.reminder.unlink(missing_ok=True)
    return Summary(
        root,
        course_name(history),
        ordered,
        modules,
        problems,
        upload,
        not_contained,
        changed,
        total,
        too_soon={module: one.warning for module, one in deadlines.items() if one.warning},
        has_solutions=all(deadlines[module].solutions for module in modules),
        failed=failed + len(unwritten),
    )
