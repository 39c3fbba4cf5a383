"""Find the named exercises and their wording, and say why any of them cannot be asked in a quiz."""

import builtins
import re
from collections.abc import Iterator, Sequence, Sized
from dataclasses import dataclass, is_dataclass
from itertools import chain
from pathlib import Path
from typing import Any

from screening.exercises import Exercise, Key, Numbers, Ordering, Rubric
from screening.exercises.catalogue import key_of, names_in
from screening.exercises.prompt import givens, numbers_text

from ..audit import audit_exercise
from ..errors import UserError
from ..masters import Course, MasterCell, Role
from ..masters.code import bound, needed
from ..names import full_names
from ..report.prose import master_html
from ..scoring.scheme import Scheme, load_scheme
from .model import MOST_ORDERED
from .wording import notebook_in, python_in, reworded

_HEADING = re.compile(r"(?m)^#{1,6} +(.*)$")
_NUMBER_AND_POINTS = re.compile(r"^(Question|Practice) \w+[:.]? *| *\([\d.]+ points?\)$")
_TOOLS = {"reference", "math", "np", "numpy", "pd", *dir(builtins)}
_MOST_ROWS = 50
_CURE = "If it can be answered without that, give its file a `quiz_wording`."


@dataclass(frozen=True)
class Source:
    """An exercise, with its wording and points from the master."""

    scheme: Scheme
    exercise: Exercise
    key: Key | Rubric
    title: str
    points: float
    text: str
    attachments: dict[str, Any]
    code: tuple[MasterCell, ...]  # the cells of code between its heading and its check

    @property
    def name(self) -> str:
        """The module and the exercise, such as 03-predictive-values/district."""
        return f"{self.scheme.master.module}/{self.exercise.name}"

    @property
    def folder(self) -> Path:
        """The master's folder, which holds its pictures."""
        return self.scheme.master.path.parent


@dataclass(frozen=True)
class LeftOut:
    """A question that cannot be asked in a quiz, and why."""

    name: str
    title: str
    reason: str


def parse_names(course: Course, names: Sequence[str]) -> list[tuple[str, str]]:
    """(module, exercise) for each of `3` and `3/district`. The exercise is empty for a whole module."""
    found = []
    for name in names:
        module, _, exercise = re.sub(r"[\\:]", "/", name).partition("/")
        (module,) = full_names([module], course.modules)
        if module not in course.modules:
            raise UserError(
                f"There is no module {module!r} here. Give one of {', '.join(course.modules)}, by name or "
                "number. For a single exercise, put its module first: 3/district."
            )
        found.append((module, exercise.removesuffix(".py")))
    return found


def find_sources(
    course: Course, wanted: Sequence[tuple[str, str]], practice: bool, in_menus: bool = False
) -> tuple[list[Source], list[LeftOut]]:
    """The exercises to ask, in the order given, and those left out. A module means its assignment.

    `in_menus` is for a format that lists every possible order of an ordering.
    """
    schemes = {module: load_scheme(course, module) for module in dict(wanted)}
    found: dict[str, Source | LeftOut] = {}
    for module, name in wanted:
        scheme = schemes[module]
        for item in [_source(scheme, name)] if name else _whole(scheme, practice):
            found.setdefault(item.name, item)
    sources, left_out = [], []
    for item in found.values():
        if isinstance(item, LeftOut):
            left_out.append(item)
        elif reason := _obstacle(item) or in_menus and _too_many_orders(item.exercise):
            left_out.append(LeftOut(item.name, item.title, reason))
        else:
            sources.append(item)
    return sources, left_out


def _whole(scheme: Scheme, practice: bool) -> Iterator[Source | LeftOut]:
    master = scheme.master
    for name in names_in("\n".join(cell.source for cell in master.cells if cell.cell_type == "code")):
        if scheme.lesson and (practice or not scheme.lesson.exercise(name).is_practice):
            yield _source(scheme, name)
    for question in master.questions:
        if not question.exercise:
            reason = "It is an ordinary nbgrader question, with no exercise's file to take a key from."
            yield LeftOut(f"{master.module}/{question.grade_id}", question.title, reason)


def _source(scheme: Scheme, name: str) -> Source:
    master = scheme.master
    known = {exercise.name: exercise for exercise in scheme.lesson.exercises} if scheme.lesson else {}
    if not (exercise := known.get(name)) or not (key := key_of(exercise, scheme.keys)):
        names = ", ".join(known) or "none"
        raise UserError(f"{master.module} has no exercise called {name!r}. Its exercises: {names}.")
    cells = _cells_of(scheme, name)
    # A module's checks cover only the exercises that its notebook asks.
    if scheme.lesson and not cells and (faults := audit_exercise(scheme.lesson, exercise, key, [])):
        raise UserError("\n  ".join([f"Put these right in {name} first:", *faults]))
    prose = [cell for cell in cells if cell.cell_type == "markdown" and cell.role is not Role.WRITTEN]
    text, title = "\n\n".join(cell.released for cell in prose), ""
    if prose and (headings := list(_HEADING.finditer(prose[0].released))):
        heading = next((found for found in headings if _NUMBER_AND_POINTS.search(found[1])), headings[-1])
        text, title = text[heading.end() :], _NUMBER_AND_POINTS.sub("", heading[1].strip())
    if question := next((q for q in master.questions if q.exercise == name), None):
        points = question.points
    elif isinstance(key, Rubric):
        points = sum(max(points, 0) for points, _ in key.criteria_for(exercise.numbers_for("")))
    else:
        points = len(exercise.answers)
    attachments = {file: data for cell in prose for file, data in cell.attachments.items()}
    code = tuple(cell for cell in cells if cell.cell_type == "code")
    return Source(scheme, exercise, key, title or exercise.title, points, text.strip(), attachments, code)


def _cells_of(scheme: Scheme, name: str) -> Sequence[MasterCell]:
    """The cells from the exercise's heading to its check. Only the first exercise under a heading gets it."""
    cells = scheme.master.cells
    own = [cell.index for cell in cells if cell.cell_type == "code" and name in names_in(cell.source)]
    own += [q.cell.index for q in scheme.master.questions if q.exercise == name]
    if not own:
        return ()
    start = min(own)
    for cell in reversed(cells[:start]):
        if cell.cell_type == "code" and names_in(cell.source) or cell.role in (Role.WRITTEN, Role.TEST):
            break
        start = cell.index
        if cell.cell_type == "markdown" and _HEADING.search(cell.released):
            break
    return cells[start : max(own) + 1]


def _obstacle(source: Source) -> str:
    exercise = source.exercise
    if exercise.not_in_quiz:
        return str(exercise.not_in_quiz)
    if exercise.function:
        return "Its answer is a Python function."
    if isinstance(source.key, Key) and source.key.score:
        return "It is an open problem, which a program marks as a whole."
    if reason := _needs_code(source):
        return reason
    if "[Picture in the notebook" in master_html(source.text, source.folder, source.attachments):
        return "It shows a picture that is not a file in its module's folder."
    # Every variant is read, so that the answer does not depend on the seed.
    reasons = (_needs_notebook(source, exercise.numbers(variant)) for variant in exercise.variants())
    try:
        return next(filter(None, reasons), "")
    except (TypeError, AttributeError) as error:
        raise UserError(
            f"{exercise.file or source.name}: {error}. `quiz_wording` must be a dictionary of texts, such as "
            '{"old words": "new words"}, and `quiz_note` a text. Either may be a function of q.'
        ) from error


def _too_many_orders(exercise: Exercise) -> str:
    orderings = [answer for answer in exercise.values if isinstance(answer, Ordering)]
    if any(len(a.texts(exercise.numbers(v))) > MOST_ORDERED for a in orderings for v in exercise.variants()):
        return f"It orders more than {MOST_ORDERED} options, which have too many orders for a menu."
    return ""


def _needs_code(source: Source) -> str:
    """Why the exercise needs Python, judged by what the master's solution uses; or ""."""
    name, values = source.exercise.name, source.exercise.numbers_for("").values
    known = {name, *_TOOLS}
    for cell in source.code:
        if cell.takes_code:
            for used in re.findall(rf"\b{name}\.(\w+)", cell.source):
                if _is_data_set(values.get(used)):
                    return f"It is worked from `{name}.{used}`, a data set too large for a calculator."
            known |= bound(cell.source)
            # Count only names that some cell assigns, which leaves out a comprehension's variable.
            made = (bound(other.source) for other in source.scheme.master.cells if other.cell_type == "code")
            if missing := sorted((needed(cell.source) - known) & frozenset().union(*made)):
                return f"Its solution uses `{missing[0]}`, which another cell of the notebook makes."
        elif not names_in(cell.source) and cell.source.strip():
            return "It has a cell of code for the student to run."
    return ""


def _is_data_set(value: Any) -> bool:
    """A long list or table, or an object that holds one."""
    names = (name for name in dir(value) if not name.startswith("_")) if is_dataclass(value) else ()
    held = chain([value], (getattr(value, name) for name in names))
    return any(isinstance(one, Sized) and not isinstance(one, str) and len(one) > _MOST_ROWS for one in held)


def _needs_notebook(source: Source, q: Numbers) -> str:
    for _, label, shown in givens(q):
        if not shown:
            return f"It is worked from data that only the notebook holds: {label}."
    if not source.text and not q.fill(q.exercise.story):
        return "It has no wording. Put the question in its file's `story`."
    labels = [q.fill(answer.label) for answer in q.exercise.values]
    asked = "\n\n".join([source.text, numbers_text(q, python_names=False), *labels])
    if words := notebook_in(reworded(asked, q) + "\n\n" + q.fill(q.exercise.quiz_note)):
        return f"Its wording points to the notebook: “{words}”. {_CURE}"
    if isinstance(source.key, Key) and (code := python_in(reworded(q.fill(source.key.solution), q))):
        return f"Its worked solution needs Python: `{code}`. {_CURE}"
    return ""
