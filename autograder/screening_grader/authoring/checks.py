"""The checks before a module is released. They go beyond those that grading makes."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from screening.exercises import Exercise, Key, Rubric, catalogue

from ..audit import audit_exercise
from ..author_errors import place, place_in
from ..exercise_data import for_handout, for_sandbox
from ..masters import Role
from ..masters.code import statements
from ..masters.numbering import Numbering
from ..scoring.scheme import Scheme
from .doubts import exercise_doubts, master_doubts
from .solutions import given_away, solution_fault
from .tried import Tried


@dataclass
class Findings:
    """Messages for the author. A fault stops a release; a doubt is only a warning."""

    faults: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def check_module(scheme: Scheme, tried: Tried, found: Findings) -> None:
    """Check the master and each exercise that it asks, and add the messages to `found`."""
    found.faults += _tests_above_their_points(scheme)
    found.doubts += master_doubts(scheme.master)
    if not scheme.lesson:
        return
    asked = catalogue.names_in("\n".join(c.source for c in scheme.master.cells if c.cell_type == "code"))
    known = {exercise.name: exercise for exercise in scheme.lesson.exercises}
    for name in asked:
        if name in known:
            check_exercise(scheme, known[name], tried, found)
        else:
            cell = next(c for c in scheme.master.cells if name in catalogue.names_in(c.source))
            found.faults.append(
                f"{place(scheme.master.path)}, cell {cell.index + 1}: there is no exercise called {name!r}. "
                "Correct the name, or delete its cells."
            )
    for name, path in scheme.code_files().items():
        if path.suffix == ".py" and (path.stem in asked or path.stem not in known):
            (found.faults if name.startswith("exercises/") else found.doubts).extend(
                _stale_mentions(scheme, path)
            )


def check_exercise(scheme: Scheme, exercise: Exercise, tried: Tried, found: Findings) -> None:
    """Check one exercise. Its variants are tried only if it has changed since it last passed."""
    assert scheme.lesson
    module, key = scheme.master.module, catalogue.key_of(exercise, scheme.keys)
    files = [] if exercise.file else list(scheme.code_files().values())
    # The two-file layout is older than some of these checks, so there they only warn.
    strict_findings = found.faults if exercise.file else found.doubts
    if not tried.has(module, exercise):
        if faults := audit_exercise(scheme.lesson, exercise, key, files):
            found.faults += faults
            return
        # These raise UserError if a value cannot be stored as data for the grader or a hand-out.
        for_sandbox(alone := replace(scheme.lesson, exercises=[exercise]))
        if exercise.is_practice:
            for_handout({1: (alone, repr(exercise.name))})
        faults = [
            fault
            for check in (solution_fault, given_away)
            if isinstance(key, Key) and (fault := check(scheme.master, scheme.lesson, exercise, key))
        ]
        if faults:
            strict_findings += faults
        elif doubts := list(exercise_doubts(scheme.master, exercise)):
            found.doubts += doubts
        else:
            tried.add(module, exercise)
    strict_findings += _cells_missing(scheme, exercise)
    cells = (q.cell for q in scheme.master.questions if q.exercise == exercise.name)
    if isinstance(key, Rubric) and (cell := next(cells, None)):
        total = sum(points for points, _ in key.criteria_for(exercise.numbers_for("")) if points > 0)
        if abs(total - cell.points) > 1e-9:
            (found.faults if total > cell.points else found.doubts).append(
                f"{place_in(exercise, 'criteria', files)}: the rubric's points add up to {total:g}, but the "
                f"cell {cell.grade_id} carries {cell.points:g}. Make them equal."
                + (" Extra credit is given by hand, when marking." if total > cell.points else "")
            )


def _tests_above_their_points(scheme: Scheme) -> Iterator[str]:
    for cell in scheme.master.cells:
        match cell.role is Role.TEST and [s.node for s in statements(cell.source) or ()]:
            case [*_, ast.Expr(value=last)]:
                results = [last.body, last.orelse] if isinstance(last, ast.IfExp) else [last]
                for score in (result.value for result in results if isinstance(result, ast.Constant)):
                    if isinstance(score, int | float) and not isinstance(score, bool) and score > cell.points:
                        yield (
                            f"{place(scheme.master.path)}, cell {cell.index + 1}: its last line gives "
                            f"{score:g} points, but it carries {cell.points:g}. Change one of the two."
                        )


def _cells_missing(scheme: Scheme, exercise: Exercise) -> Iterator[str]:
    master, name = scheme.master, exercise.name
    cell = next((cell for cell in master.cells if name in catalogue.names_in(cell.source)), None)
    if cell is None:
        return
    where = f"{place(master.path)}, cell {cell.index + 1}"
    if not exercise.is_practice and not any(question.exercise == name for question in master.questions):
        cure = (
            'Make its answer cell a "Manually graded answer" with points'
            if exercise.is_written
            else f'Give it a cell `lesson.check("{name}")` of the type "Autograder tests", with points'
        )
        yield f"{where}: {name!r} would not be marked. {cure}; or set `practice = True` in its file."
    if exercise.draw and not any(
        re.search(rf"""question\(\s*["']{name}["']""", c.source) for c in master.cells
    ):
        yield f'{where}: students would not see their numbers. Add `{name} = lesson.question("{name}")`.'


def _stale_mentions(scheme: Scheme, path: Path) -> Iterator[str]:
    """Find out-of-date question numbers in an exercise's file. Only the notebook's are renumbered."""
    numbering = Numbering(scheme.master.written_numbers)
    for line, text in enumerate(path.read_text(encoding="utf-8-sig").split("\n"), 1):
        for word, number in numbering.mentions(text):
            if numbering.released(word, number) != number:
                yield (
                    f'{place(path, line)}: it mentions "{word} {number}", which has moved or gone. '
                    "Name that question by its title instead."
                )
