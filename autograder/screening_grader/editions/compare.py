"""Distinguish a question that was replaced from one that was only reworded, or whose key was corrected."""

import ast
import dataclasses
import re
from collections.abc import Iterator, Mapping
from itertools import islice, product
from pathlib import PurePosixPath
from typing import Any

from screening.exercises import Choice, Exercise, Key, Matching, Numbers, Rubric
from screening.exercises.catalogue import Declared, key_of, names_in
from screening.exercises.judge_function import inputs_for
from screening.exercises.kinds.options import Lettered
from screening.exercises.plain import NotPlain, encode
from screening.exercises.prompt import numbers_text

from ..masters import Master, Question, Role
from ..masters.set_up import with_edition
from .record import Files

_NUMBER_OR_POINTS = re.compile(r"(Question|Practice)s? \d+|\([\d.]+ points?\)")
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")
_DESIGNS_TRIED = 50  # combinations of choices on which an open problem's two scores are compared


def exercises_in(master: Master) -> list[str]:
    """The names of the exercises that the students' notebook asks, in order."""
    return names_in("\n".join(cell.released for cell in master.cells if cell.cell_type == "code"))


def asks_alike(old: Master, new: Master) -> bool:
    """Whether only the lesson, the solutions and the tests differ, so that one master serves for both."""

    def asked(master: Master) -> list[Any]:
        cells = [
            (c.grade_id, c.role, c.points, "" if c.role is Role.TEST else with_edition(c.released, 1))
            for c in master.cells
            if c.grade_id
        ]
        return [cells, [question.text for question in master.questions], exercises_in(master)]

    return asked(old) == asked(new)


def corrected_tests(old: Master, new: Master) -> dict[tuple[str, str], str]:
    """{(grade id, its old code): its new code} for each `assert` test whose question is unchanged."""
    now = {q.grade_id: q for q in new.questions if q.role is Role.TEST}
    return {
        (q.grade_id, q.cell.source): now[q.grade_id].cell.source
        for q in old.questions
        if q.role is Role.TEST and q.grade_id in now and _is_same_question(q, now[q.grade_id])
        if q.cell.source != now[q.grade_id].cell.source
    }


def _is_same_question(old: Question, new: Question) -> bool:
    def words(question: Question) -> list[str]:
        return [plain_words(text) for text in (question.text, *(cell.released for cell in question.answers))]

    return words(old) == words(new)


def is_replaced(name: str, old: tuple[Master, Declared], new: tuple[Master, Declared]) -> bool:
    """Whether an exercise has become a different question, which needs a new edition.

    It has if its numbers or options changed, or if both its wording and its right answers did. New right
    answers alone are a correction, and new wording alone changes no mark.
    """
    before, now = (next((e for e in side.lesson.exercises if e.name == name), None) for _, side in (old, new))
    if before is None or now is None:
        return before is not None
    old_key, new_key = key_of(before, old[1].keys), key_of(now, new[1].keys)
    if old_key and not new_key:
        return True
    if _form(before) != _form(now):
        return True
    pairs = [(before.numbers(variant), now.numbers(variant)) for variant in before.variants()]
    if any(_numbers(a) != _numbers(b) for a, b in pairs):
        return True
    prompts = [[plain_words(q.text) for q in side[0].questions if q.exercise == name] for side in (old, new)]
    if not (old_key and new_key):
        return False
    if prompts[0] == prompts[1] and all(_shown(a) == _shown(b) for a, b in pairs):
        return False
    return any(_right(a, old_key) != _right(b, new_key) for a, b in pairs)


def files_of(name: str, files: Files) -> Files:
    """The code that an exercise needs: its file and what that imports, or all of a two-file module's."""
    code = {path: content for path, content in files.items() if not path.startswith("source/")}
    own = {
        PurePosixPath(path).stem: path for path in code if re.fullmatch(r"exercises/[^/]+/[^/]+\.py", path)
    }
    reached, waiting = set(), ["__init__", name]
    while waiting:
        if (stem := waiting.pop()) in own and stem not in reached:
            reached.add(stem)
            waiting += _imported(code[own[stem]])
    others = {path for stem, path in own.items() if stem not in reached}
    return {path: content for path, content in code.items() if path not in others}


def _imported(source: bytes) -> Iterator[str]:
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom) and node.level == 1:
            yield from [node.module] if node.module else (alias.name for alias in node.names)


def plain_words(text: str) -> str:
    """A question's text without its number and its points."""
    return " ".join(_NUMBER_OR_POINTS.sub("", text).split())


def _form(exercise: Exercise) -> list[Any]:
    """The kinds, names and precision of the answers. `within` is left out, because it is part of the key."""
    answers = [(type(a).__name__, a.name, getattr(a, "places", None)) for a in exercise.answers]
    return [exercise.is_practice, exercise.variants(), answers]


def _numbers(q: Numbers) -> list[Any]:
    values = {name: _comparable(value) for name, value in q.values.items() if not name.startswith("_")}
    options = [list(answer.texts(q)) for answer in q.exercise.answers if isinstance(answer, Lettered)]
    items = [list(answer.item_texts(q)) for answer in q.exercise.answers if isinstance(answer, Matching)]
    return [values, options, items]


def _shown(q: Numbers) -> list[str]:
    labels = [f"{q.fill(a.label)} {getattr(a, 'unit', '')}" for a in q.exercise.answers]
    return [numbers_text(q), *labels]


def _right(q: Numbers, key: Key | Rubric) -> Any:
    exercise = q.exercise
    if isinstance(key, Rubric):
        return key.criteria_for(q)
    if exercise.function:
        return _comparable([key.right(*arguments) for arguments in inputs_for(exercise.function, key)])
    credits = []
    choices = [answer for answer in exercise.answers if isinstance(answer, Choice)]
    if key.score and len(choices) == len(exercise.answers):
        for tags in islice(product(*(answer.texts(q) for answer in choices)), _DESIGNS_TRIED):
            credits.append(key.score(q, {a.name: tag for a, tag in zip(choices, tags, strict=True)}).credit)
    return _comparable([dict(sorted(exercise.by_answer(key.right, q).items())), credits])


def _comparable(value: Any) -> Any:
    """The value as plain data, so that objects from two copies of a file can be compared."""
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, str | bool) or value is None:
        return repr(value)
    if isinstance(value, int):
        return _comparable(float(value))
    if isinstance(value, Mapping):
        return [(_comparable(key), _comparable(item)) for key, item in value.items()]
    if isinstance(value, set | frozenset):
        return sorted(map(repr, map(_comparable, value)))
    if dataclasses.is_dataclass(value):
        return [_comparable(getattr(value, field.name)) for field in dataclasses.fields(value)]
    if isinstance(value, list | tuple):
        return [_comparable(item) for item in value]
    try:
        return _comparable(encode(value))
    except NotPlain:
        if callable(value):
            return _ADDRESS.sub("", repr(value))
        return _comparable(getattr(value, "__dict__", repr(value)))
