"""A command for each decision during the term, and `show` and `history` to look back."""

import re
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ..errors import UserError
from .teach import Module
from .terminal import PROGRAM, say, section

Student = Annotated[str, Argument(help="An id, login, email or full name; or a team's name.")]
QuestionName = Annotated[str, Argument(metavar="QUESTION", help="Its number, or its exercise's name.")]
Reason = Annotated[
    str, Option("--reason", "-r", metavar="TEXT", help="For the history. Students do not see it.")
]
Results = Annotated[Path, Option("--results", "--out", metavar="DIR", help="The results folder.")]
_RESULTS = Path("results")


def _decide(name: str, results: Path, reason: str, *arguments: Any) -> None:
    from ..pipeline import decisions
    from .progress import progress_bar, show_summary

    make = getattr(decisions, name)
    with progress_bar() as listener:
        summary = decisions.decide(results, reason, lambda opened: make(opened, *arguments), listener)
    show_summary(summary)


def extend(
    student: Student,
    module: Module,
    until: Annotated[str, Argument(help='A length or a new due date: "2 days", "2031-03-05 17:00".')],
    reason: Reason,
    results: Results = _RESULTS,
) -> None:
    """Give one student more time for one module."""
    _decide("extend", results, reason, student, module, until)


def deadline(
    module: Module,
    reason: Reason,
    due: Annotated[str | None, Argument(help='Such as "2031-03-03 17:00 Europe/London", or "none".')] = None,
    late: Annotated[str | None, Option(metavar="RULE", help='Such as "10%/day, max 50%".')] = None,
    results: Results = _RESULTS,
) -> None:
    """Move a module's deadline, or change its late rule."""
    _decide("deadline", results, reason, module, due, late)


def accept(
    student: Student,
    module: Module,
    file: Annotated[Path, Argument(help="A notebook that was sent to you, or one that `show` lists.")],
    reason: Reason,
    time: Annotated[str | None, Option(help="When it counts as handed in, for the late rule.")] = None,
    results: Results = _RESULTS,
) -> None:
    """Grade this file for this student, whatever else they have handed in."""
    _decide("accept", results, reason, student, module, file, time)


def withdraw(student: Student, module: Module, reason: Reason, results: Results = _RESULTS) -> None:
    """Take out the file that counts for a student. An earlier attempt then counts, if there is one."""
    _decide("withdraw", results, reason, student, module)


def set_mark(
    student: Student,
    module: Module,
    points: Annotated[str, Argument(help="The mark, in points.")],
    reason: Reason,
    question: Annotated[
        str | None,
        Option(metavar="N", help="For this question only. Otherwise it is the module's final mark."),
    ] = None,
    results: Results = _RESULTS,
) -> None:
    """Set a student's mark for a module, or for one question."""
    _decide("set_mark", results, reason, student, module, points, question)


def excuse(student: Student, module: Module, reason: Reason, results: Results = _RESULTS) -> None:
    """Excuse a student from a module. It has no mark, and is left out of their total."""
    _decide("excuse", results, reason, student, module)


def void(module: Module, question: QuestionName, reason: Reason, results: Results = _RESULTS) -> None:
    """Take a question out of everyone's score and maximum."""
    _decide("void", results, reason, module, question)


def full_points(module: Module, question: QuestionName, reason: Reason, results: Results = _RESULTS) -> None:
    """Give a question's points to everyone whose notebook was graded."""
    _decide("full_points", results, reason, module, question)


def total(
    weight: Annotated[
        list[str] | None,
        Option(
            metavar="MODULE=WEIGHT", help="Such as 6=2; may be repeated. Others have 1, and 0 leaves one out."
        ),
    ] = None,
    drop_lowest: Annotated[
        int | None, Option(min=0, metavar="N", help="Drop each student's lowest N.")
    ] = None,
    roster: Annotated[Path | None, Option(metavar="FILE", help="The LMS's gradebook export.")] = None,
    column: Annotated[str | None, Option(metavar="HEADING", help="Its column for the total.")] = None,
    reason: Reason = "",
    results: Results = _RESULTS,
) -> None:
    """Keep a course total across the modules, in total.csv and upload/total/. Every later run updates it."""
    weights = {}
    for text in weight or ():
        if not (match := re.fullmatch(r"\s*([^=]+?)\s*=\s*([0-9]{1,9}(?:[.,][0-9]+)?)\s*%?\s*", text)):
            raise UserError(
                f'Cannot read the weight "{text}". Write one module each time: --weight 5=1 --weight 6=2.'
            )
        weights[match[1]] = float(match[2].replace(",", "."))
    _decide("total", results, reason, weights, drop_lowest, roster, column)


def undo(
    number: Annotated[int, Argument(help="The number that `history` gives.")],
    reason: Reason,
    results: Results = _RESULTS,
) -> None:
    """Take back a decision, some options or a whole download. It stays in the history."""
    _decide("undo", results, reason, number)


def history(results: Results = _RESULTS) -> None:
    """List every download, option and decision, with its number and reason."""
    from ..pipeline.opened import open_results
    from ..record.history import OWN_RECORDS
    from ..report.appeal import fact_line
    from .progress import progress_bar

    with progress_bar() as listener, open_results(results, listener) as opened:
        facts, undone = opened.history.facts, opened.history.undone_by
    for fact in (fact for fact in facts if fact.event not in OWN_RECORDS):
        by = undone.get(fact.number)
        say(fact_line(fact) + f" (UNDONE by {by})" * bool(by), "dim" if by else None)
    say(f"\nchanges.csv lists each changed mark. To take an entry back: {PROGRAM} undo NUMBER --reason TEXT")


def show(
    student: Student,
    module: Annotated[str | None, Argument(help="By name or number; all of them if none is given.")] = None,
    results: Results = _RESULTS,
) -> None:
    """Show one student's attempts, numbers, answers and the right answers, as for an appeal."""
    from ..editions import editions_of
    from ..names import known_modules
    from ..pipeline.decisions import find_person
    from ..pipeline.opened import open_results
    from ..report.appeal import appeal
    from ..wording import called
    from .progress import progress_bar

    sections: list[tuple[str, list[str]]] = []
    with progress_bar() as listener, open_results(results, listener) as opened:
        term, person = opened.term, find_person(opened, student)
        for name in known_modules([module], list(term.standings)) if module else term.standings:
            found = opened.results(name)[0]
            if own := [s for s in found if s.person is person or (s.team and s.team.person is person)]:
                scheme = editions_of(opened.course, name).scheme(found[own[0]].edition)
                sections += appeal(term, own[0], found[own[0]], scheme)
    say(called(person.id, person.name), "bold")
    for heading, lines in sections or [("Nothing has been handed in.", [""])]:
        section(heading, lines)
