"""Warnings about things that are probably errors, but may be intended. They do not stop a release."""

import ast
import json
import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from screening.exercises import Exercise
from screening.exercises.kinds.options import Lettered

from ..author_errors import place, place_of
from ..masters import Master
from ..masters.code import bound, statements
from . import KINDS
from .new import sample
from .preview import question_text
from .solutions import answer_cells

_TEXTS = ("mistakes", "why", "next_step", "hints", "solution", "criteria", "model_answer")
_STATED_POINTS = re.compile(r"(?:points\s*=\s*|\((?=[\d.]+ points?\)))(\d+(?:\.\d+)?)")
_TELLING_TAG = re.compile(r"(?i)(correct|incorrect|right|wrong|answer|key|distractor)_?\d*")


def master_doubts(master: Master) -> Iterator[str]:
    """Warn of points in the text that differ from the toolbar's, and of a question with no heading."""
    typed = json.loads(master.path.read_text(encoding="utf-8-sig"))["cells"]
    for cell in master.cells:
        stated, real = map(_STATED_POINTS.search, ("".join(typed[cell.index]["source"]), cell.source))
        if stated and real and float(stated[1]) != float(real[1]):
            yield (
                f"{place(master.path)}, cell {cell.index + 1}: its text gives the points as {stated[1]}, "
                f"but students get {real[1]}, as nbgrader's toolbar says. Make the two equal."
            )
    for earlier, question in pairwise(master.questions):
        prompt = question.prompt
        if question.exercise not in ("", earlier.exercise) and prompt and prompt.index < earlier.cell.index:
            yield (
                f"{place(master.path)}, cell {question.cell.index + 1}: {question.grade_id} has no question "
                "of its own above it. Add a text cell that begins `### Question 1: its title (2 points)`."
            )


def exercise_doubts(master: Master, exercise: Exercise) -> Iterator[str]:
    """Warn of likely errors in an exercise's file and answer cell. The two-file layout is not checked."""
    if exercise.file:
        yield from _sample_left(master, exercise)
        yield from _in_the_file(master, exercise)
        yield from _in_the_answer_cell(master, exercise)


def _in_the_file(master: Master, exercise: Exercise) -> Iterator[str]:
    path = exercise.file
    assert path
    for table in (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Dict)):
        keys = [key.value for key in table.keys if isinstance(key, ast.Constant)]
        for key in {key for key in keys if keys.count(key) > 1}:
            yield f"{place(path, table.lineno)}: {key!r} is there twice, so only the last counts. Rename one."
    if not any(exercise.section in cell.source for cell in master.cells if cell.cell_type == "markdown"):
        yield f"{place_of(path, '^section')}: the notebook has no heading {exercise.section!r}. Copy one."
    q = exercise.numbers_for("")
    tags = [str(tag) for a in exercise.answers if isinstance(a, Lettered) for tag in a.texts(q)]
    if not exercise.is_practice and (telling := next(filter(_TELLING_TAG.fullmatch, tags), "")):
        yield (
            f"{place_of(path, f'{telling}.:')}: a student can guess the tag {telling!r}, and look up its "
            "letter. Name each option by what it says."
        )


def _in_the_answer_cell(master: Master, exercise: Exercise) -> Iterator[str]:
    # If a text is a function of the numbers, we cannot tell which of them it shows.
    varying = [getattr(a, part, "") for a in exercise.answers for part in ("label", "options", "items")]
    may_show_any = any(map(callable, [exercise.story, *varying]))
    released = "\n".join(cell.released for cell in master.cells)
    hidden = exercise.numbers_for("").values.keys() - {*exercise.given, *exercise.also_given}
    for cell in answer_cells(master, exercise):
        where = f"{place(master.path)}, cell {cell.index + 1} ({cell.grade_id})"
        if not bound(cell.released):
            yield (
                f"{where}: students would get an empty cell. Put the solution between `### BEGIN SOLUTION` "
                f"and `### END SOLUTION`, below a line `{exercise.answers[0].name} = ...`."
            )
        for name in sorted(() if may_show_any else hidden):
            used = re.compile(rf"\b{exercise.name}\.{name}\b")
            if used.search(cell.source) and not used.search(released):
                yield f"{where}: its solution uses `{name}`, which students do not see. Add it to `given`."


def _sample_left(master: Master, exercise: Exercise) -> Iterator[str]:
    """Warn if the right answer has been rewritten, but some text is still from the sample."""
    assert exercise.file
    name, own = exercise.name, _parts(exercise.file.read_text(encoding="utf-8-sig"))
    samples = (_sample(kind, name)[0] for kind in KINDS)
    parts = max(samples, key=lambda parts: len(parts.items() & own.items()))
    main_part = "model_answer" if exercise.is_written else "right"
    if own.get(main_part) == parts.get(main_part):
        return
    if left := [text for text in _TEXTS if text in parts and own.get(text) == parts[text]]:
        names = ", ".join(f"`{text}`" for text in left)
        where = place_of(exercise.file, rf"^(def +)?{left[0]}\b")
        yield f"{where}: the sample's text is still in {names}. Rewrite it if it no longer fits."
    if any(_sample(kind, name)[1] in question_text(master, name) for kind in KINDS):
        yield f"{place(master.path)}: {name!r} still has the sample's question. Reword it."


@cache
def _sample(kind: str, name: str) -> tuple[dict[str, str], str]:
    code, question, _ = sample(kind, name)
    return _parts(code), question


def _parts(code: str) -> dict[str, str]:
    return {name: statement.form for statement in statements(code) or () for name in statement.binds}
