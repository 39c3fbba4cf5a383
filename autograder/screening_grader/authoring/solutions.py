"""Run the solutions in a master, and check that they agree with the keys."""

import ast
import contextlib
import copy
import io
import warnings
from collections.abc import Iterator
from typing import Any

from screening.exercises import Exercise, Key, Lesson, Numbers
from screening.exercises.prompt import right_answers
from screening.exercises.verdict import Status, Verdict

from ..audit import verdict_on
from ..author_errors import in_words, place
from ..masters import Master, MasterCell
from ..masters.code import bound, kit_call, needed, statements
from ..scoring.scheme import Scheme

_FEW_VARIANTS = 8
_UPDATE = (
    "Work out the answer between BEGIN SOLUTION and END SOLUTION. "
    'There the numbers are `{name}.<name>`, and an option is `{name}.letter("<tag>")`.'
)


def answer_cells(master: Master, exercise: Exercise) -> list[MasterCell]:
    """The master's cells that assign one of the exercise's answers."""
    names = {answer.name for answer in exercise.answers}
    return [cell for cell in master.cells if cell.takes_code and names & bound(cell.source)]


def solution_fault(
    master: Master, lesson: Lesson, exercise: Exercise, key: Key, variants: int | None = None
) -> str:
    """A message if the solution misses full marks in some variant, else "". `variants` limits the count."""
    cells = answer_cells(master, exercise)
    if not cells:
        return ""
    where = _where(master, cells)
    if any(statements(cell.source) is None for cell in cells):
        return f"{where}: Python cannot read this cell. Run it in JupyterLab to see the line, and correct it."
    try:
        judged = _judged(master, lesson, exercise, key, [cell.source for cell in cells], variants)
    except Exception as error:  # the author's own code
        problem = f"`{error.name}` is not defined." if isinstance(error, NameError) else in_words(error)
        return f"{where}: {problem.partition('. ')[0].rstrip('.')}. {_UPDATE.format(name=exercise.name)}"
    if not (wrong := [(q, verdict) for q, verdict in judged if verdict.status != Status.RIGHT]):
        return ""
    q, verdict = wrong[0]
    part = next((part for part in verdict.parts if part.status != Status.RIGHT), verdict.parts[0])
    if part.status == Status.BLANK:
        return f"{where}: it has no solution for `{part.name}`. {_UPDATE.format(name=exercise.name)}"
    if part.status == Status.UNREADABLE:
        said = f"`{part.name}` cannot be read. {part.note}"
    elif exercise.function:
        said = f"{part.given}. {verdict.detail or part.note}"
    else:
        said = f"`{part.name}` is {part.given}, and the key has {right_answers(q, key)[part.name]!r}."
    return (
        f"{where}: its solution and the key of {exercise.name!r} disagree. In variant {q.variant}, "
        f"{said} Correct whichever of the two is wrong."
    )


def key_doubts(scheme: Scheme) -> Iterator[str]:
    """Check each key against its solution on a few variants, in case it was edited after the release."""
    if lesson := scheme.lesson:
        for exercise in lesson.exercises:
            if isinstance(key := scheme.keys.get(exercise.name), Key):
                yield from filter(None, [solution_fault(scheme.master, lesson, exercise, key, _FEW_VARIANTS)])


def given_away(master: Master, lesson: Lesson, exercise: Exercise, key: Key) -> str:
    """A message if the students' answer cell already holds a right answer, else ""."""
    cells = answer_cells(master, exercise)
    if not cells or exercise.is_practice:
        return ""
    try:
        judged = _judged(master, lesson, exercise, key, [cell.released for cell in cells], _FEW_VARIANTS)
    except Exception:  # a cell with blanks may well fail
        return ""
    right = [{part.name for part in verdict.parts if part.status == Status.RIGHT} for _, verdict in judged]
    if not (names := sorted(set.intersection(*right))):
        return ""
    return (
        f"{_where(master, cells)}: students would get `{names[0]}` with its right answer filled in. "
        f"Above BEGIN SOLUTION, leave it as `{names[0]} = ...`."
    )


def _where(master: Master, cells: list[MasterCell]) -> str:
    return f"{place(master.path)}, cell {cells[-1].index + 1} ({cells[-1].grade_id})"


def _judged(
    master: Master, lesson: Lesson, exercise: Exercise, key: Key, texts: list[str], variants: int | None
) -> list[tuple[Numbers, Verdict]]:
    """The verdict in each variant, with `texts` in the place of the exercise's answer cells."""
    namespace: dict[str, Any] = {"__name__": "__main__"}
    before = _needed_before(master, answer_cells(master, exercise))
    earlier = [code for cell in before for code in _compiled(cell.source, lesson, namespace)]
    answers = [code for text in texts for code in _compiled(text, lesson, namespace)]
    holders = [name for name, held in namespace.items() if getattr(held, "exercise", None) is exercise]
    judged = []
    with _quietly_beside(master):
        for code in earlier:
            exec(code, namespace)
        for q in map(exercise.numbers, exercise.variants()[: 1 if exercise.function else variants]):
            namespace |= dict.fromkeys(holders, _copy_of(q))
            for code in answers:
                exec(code, namespace)
            judged.append((q, verdict_on(q, key, namespace)))
    return judged


def _copy_of(q: Numbers) -> Numbers:
    """Copy the numbers, so that a solution which edits a table cannot change the right answer."""
    return Numbers(q.exercise, q.variant, copy.deepcopy(q.values))


def _needed_before(master: Master, cells: list[MasterCell]) -> list[MasterCell]:
    wanted = set().union(*(needed(cell.source) for cell in cells))
    found: list[MasterCell] = []
    for cell in reversed(master.cells[: cells[-1].index]):
        if cell.cell_type == "code" and cell not in cells and wanted & bound(cell.source):
            found.insert(0, cell)
            wanted = (wanted - bound(cell.source)) | needed(cell.source)
    return found


def _compiled(text: str, lesson: Lesson, namespace: dict[str, Any]) -> Iterator[Any]:
    """Compile the cell's statements, except those that need a notebook. Put its numbers in `namespace`."""
    for statement in statements(text) or ():
        if name := kit_call(statement.node, "question"):
            namespace |= dict.fromkeys(statement.binds, _copy_of(lesson.exercise(name).numbers_for("")))
        elif not statement.reads & {"lesson", "open_lesson", "explorers"}:
            yield compile(ast.Module([statement.node], []), "master", "exec")


@contextlib.contextmanager
def _quietly_beside(master: Master) -> Iterator[None]:
    with (
        contextlib.chdir(master.path.parent),
        contextlib.redirect_stdout(io.StringIO()),
        warnings.catch_warnings(action="ignore"),
    ):
        yield
