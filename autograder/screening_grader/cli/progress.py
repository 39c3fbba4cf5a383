"""A run's progress bar and closing summary."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

import typer
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn

from ..pipeline import Listener, Summary
from ..report.needs import needs
from ..report.overview import WITHOUT_NAMES, attention
from ..results import Outcome
from ..term.changes import Change
from ..upload.marks import COURSE_TOTAL
from ..wording import called, counted
from .terminal import PROGRAM, Exit, console, say, section, shown

_LISTED = 10  # changed marks that the terminal shows for one cause


class _Bar(Listener):
    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._task = progress.add_task("Starting", total=None)

    def say(self, sentence: str) -> None:
        say(sentence, "yellow")

    def begin(self, stage: str, total: int | None) -> None:
        self._progress.remove_task(self._task)
        self._task = self._progress.add_task(stage, total=total)

    def advance(self) -> None:
        self._progress.advance(self._task)


@contextmanager
def progress_bar() -> Iterator[Listener]:
    """A Listener that shows a progress bar, if the output is a terminal."""
    columns = (TextColumn("{task.description}"), BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    hidden = not console.is_terminal
    with Progress(
        *columns, console=console, transient=True, refresh_per_second=4, disable=hidden
    ) as progress:
        yield _Bar(progress)


def show_summary(summary: Summary) -> None:
    """Print what was done, what needs attention, what to do next and which marks changed.

    Exit with UNFINISHED if the grader failed on any submission.
    """
    section("Done", _done(summary), "bold green")
    warnings = [
        f"{module}: {warning} Hold the feedback back, or take the answers out: "
        f"{PROGRAM} report {shown(summary.out)} --module {module} --no-solutions"
        for module, warning in summary.too_soon.items()
    ]
    section("Needs attention", [*warnings, *attention(summary.results, summary.problems)], "bold yellow")
    section("Next", _next(summary))
    if summary.changes:
        section(f"Marks that this run changed: {len(summary.changes):,}", _changed(summary), "bold yellow")
    else:
        say("\nNo existing mark changed.", "bold")
    if summary.failed:
        raise typer.Exit(Exit.UNFINISHED)


def _done(summary: Summary) -> list[str]:
    out, results = summary.out, summary.results
    modules = sorted({result.module for result in results})
    students = counted(len({result.student_id for result in results}), "student")
    scored = sum(result.score is not None for result in results)
    repaired = sum(result.outcome is Outcome.REPAIRED for result in results)
    done = [
        *summary.done,
        f"Graded with {summary.course}.",
        f"{students}, {modules[0] if len(modules) == 1 else counted(len(modules), 'module')}: "
        f"{counted(scored, 'submission')} scored"
        + f" ({repaired:,} had to be repaired)" * bool(repaired)
        + "."
        + f" This run graded {counted(summary.graded, 'notebook')}." * (summary.graded != scored),
        f"Marks: {shown(out / 'grades.csv')}",
        f"Feedback for each student: {shown(out / 'feedback')}",
    ]
    done += [f"Course totals: {shown(out / 'total.csv')}"] if summary.total else []
    return [*done, *dict.fromkeys(n for one in (summary.upload, summary.total) if one for n in one.notes)]


def _next(summary: Summary) -> list[str]:
    out = summary.out
    steps = [
        f"Read the class report: {shown(out / 'report.html')}",
        f"Show it in a lecture: {shown(out / WITHOUT_NAMES)}",
    ]
    if at_the_desk := [need for need in needs(summary.results) if need.at_the_desk]:
        jobs = ["mark the written answers"] * any(result.unmarked for result in summary.results)
        jobs += ["review the submissions"] * any(need.cases for need in at_the_desk)
        steps.append(f"{' and '.join(jobs).capitalize()}: {PROGRAM} mark {shown(out)}")
    for upload in (one for one in (summary.upload, summary.total) if one and one.final):
        steps += [f"Upload to the LMS: {shown(path)}" for path in (upload.sheet, *upload.feedback) if path]
    written = (*summary.modules, COURSE_TOTAL)
    for module in dict.fromkeys(c.module for c in summary.changes if c.module not in written):
        steps.append(f"Write the upload of {module} again: {PROGRAM} report {shown(out)} --module {module}")
    if not summary.has_solutions:
        steps.append(
            "After the deadline, add the right answers to the feedback: "
            f"{PROGRAM} report {shown(out)} --solutions"
        )
    return steps


def _changed(summary: Summary) -> list[str]:
    by_cause: dict[str, list[Change]] = defaultdict(list)
    for change in summary.changes:
        by_cause[f"{change.module}, {change.why}:"].append(change)
    lines = []
    for cause, changes in by_cause.items():
        lines += [
            cause,
            *(f"  {called(c.student_id, c.name)}: {c.before} -> {c.after}" for c in changes[:_LISTED]),
        ]
        lines += [f"  and {len(changes) - _LISTED:,} more"] if len(changes) > _LISTED else []
    return [*lines[: 4 * _LISTED], f"All are in {shown(summary.out / 'changes.csv')}"]
