"""A practice exercise as data for the page: some variants, each worked out by its key.

static/answers.js compares an answer with these values, by the rules of `screening.exercises.judge`.
"""

import ast
import math
import re
from numbers import Real
from typing import Any

from screening.exercises import (
    Choice,
    Choices,
    Count,
    Exercise,
    Key,
    Matching,
    Number,
    Numbers,
    Ordering,
    Proportion,
)
from screening.exercises.judge import errs
from screening.exercises.kinds.base import Answer
from screening.exercises.kinds.options import Lettered
from screening.exercises.prompt import givens, numbers_text, solution_text

from ..masters.code import statements
from ..quiz.wording import with_quiz_wording
from ..report.prose import kit_html, kit_inline
from .lesson import Cell

VARIANTS = 20
# The names of methods and functions that a learner can do without Python.
_BY_HAND = {name for owner in (str, list, dict, set, math, Numbers) for name in dir(owner)}
_KINDS = {Count: "number", Number: "number", Proportion: "proportion"} | {
    kind: kind.__name__.lower() for kind in (Choice, Choices, Matching, Ordering)
}


def is_checked(exercise: Exercise) -> bool:
    """Whether the page can check the answer. It cannot for a function, an essay or an open problem."""
    key, answers = exercise.key, exercise.answers
    return isinstance(key, Key) and not key.score and all(type(answer) in _KINDS for answer in answers)


def needs_python(cell: Cell) -> bool:
    """Whether the master's answer calls a library, and no `quiz_note` gives the formula instead."""
    if cell.exercise and cell.exercise.quiz_note:
        return False
    nodes = (node for statement in statements(cell.solved_by) or () for node in ast.walk(statement.node))
    called = (node.func for node in nodes if isinstance(node, ast.Call))
    return any(isinstance(one, ast.Attribute) and one.attr not in _BY_HAND for one in called)


def variants(exercise: Exercise, prompt: str) -> list[dict[str, Any]]:
    """The data of up to VARIANTS variants with different numbers. `prompt` is the text above them."""
    found: dict[str, Numbers] = {}
    for number in exercise.variants():
        q = exercise.numbers(number)
        found.setdefault(repr(q.values), q)
        if len(found) == VARIANTS or not exercise.draw:
            break
    return [variant(q, prompt) for q in found.values()]


def variant(q: Numbers, prompt: str = "") -> dict[str, Any]:
    """One variant's numbers, answers, known mistakes, hints and solution, for practice.js."""
    exercise, key = q.exercise, q.exercise.key
    assert key
    hints = [with_quiz_wording(hint, q) for hint in key.hints_for(q)]
    shows_names = bool(re.search(rf"`[^`]*\b{exercise.name}\.\w", " ".join([prompt, *hints])))
    data: dict[str, Any] = {"hints": [kit_inline(hint) for hint in hints]}
    if not is_checked(exercise):
        shown = {"given": kit_html(numbers_text(q, shows_names)), "solution": kit_html(solution_text(q, key))}
        return data | shown | {"answers": []}
    assert isinstance(key, Key)
    right = exercise.by_answer(key.right, q)
    answers = {answer.name: answer for answer in exercise.values}
    mistakes = []
    for mistake in key.mistakes_for(q):
        gives = exercise.by_answer(mistake.gives, q)
        if wrong := [name for name, value in gives.items() if errs(answers[name], value, right[name], q)]:
            values = {name: _value(answers[name], value, q) for name, value in gives.items()}
            mistakes.append(
                {"gives": values, "errs": wrong, "says": kit_html(with_quiz_wording(mistake.says, q))}
            )
    return data | {
        "given": kit_html(_given_text(q, shows_names)),
        "names": {
            f"{exercise.name}.{name}": float(value)
            for name in exercise.given
            if isinstance(value := q.values[name], Real)
        },
        "answers": [
            _answer(answer, right[name], q, f"`{name}`" in prompt) for name, answer in answers.items()
        ],
        "mistakes": mistakes,
        "why": kit_html(with_quiz_wording(key.why, q)),
        "next_step": kit_html(with_quiz_wording(key.next_step, q)),
        "solution": kit_html(
            f"{with_quiz_wording(key.solution, q)}\n\nSo the answer is:\n\n{_answers_text(q, key)}"
        ),
    }


def _given_text(q: Numbers, shows_names: bool) -> str:
    """The story and the numbers. The options are in the form."""
    rows = [
        f"| {label} | {f'**{shown}**' if shown else ''} |" + f" `{q.exercise.name}.{name}` |" * shows_names
        for name, label, shown in givens(q)
    ]
    table = "\n".join(["| Given | Value |" + " Name |" * shows_names, *rows]) if rows else ""
    return f"{with_quiz_wording(q.exercise.story, q)}\n\n{table}\n\n{q.fill(q.exercise.quiz_note)}"


def _answers_text(q: Numbers, key: Key) -> str:
    right = q.exercise.by_answer(key.right, q)
    lines = []
    for answer in q.exercise.values:
        value = right[answer.name]
        shown = answer.show(answer.typed(value, q) if isinstance(answer, Number) else value, q)
        lines.append(f"- {q.fill(answer.label)}: **{shown}**")
    return "\n".join(lines)


def _answer(answer: Answer, right: Any, q: Numbers, is_named: bool) -> dict[str, Any]:
    label = q.fill(answer.label) + f" (`{answer.name}`)" * is_named
    data: dict[str, Any] = {"name": answer.name, "kind": _KINDS[type(answer)], "label": kit_inline(label)}
    if isinstance(answer, Number):
        form = re.sub('`"(.*?)"`', r"`\1`", answer.form(q))  # the page needs no quotation marks
        data |= {"places": answer.places, "unit": answer.unit, "tolerance": answer.tolerance}
        data["too_round"] = round(float(right), answer.places - 1)
        return data | {"form": kit_inline(form), "right": float(right)}
    assert isinstance(answer, Lettered)
    data["options"] = [kit_inline(text) for text in answer.texts(q).values()]
    if isinstance(answer, Matching):
        data["items"] = [kit_inline(text) for text in answer.item_texts(q).values()]
    if isinstance(answer, Choices):
        right = {tag: tag in right for tag in answer.texts(q)}
    return data | {"right": _value(answer, right, q)}


def _value(answer: Answer, value: Any, q: Numbers) -> Any:
    """A number, or a list: the letter or tick in each place, with None where any will do.

    For an ordering, the letters in their order.
    """
    if not isinstance(answer, Lettered):
        return float(value)
    letters = answer.letters(q)
    if isinstance(answer, Matching):
        items = {**answer.item_texts(q), **value}
        return [letters.get(value[item], "?") if item in value else None for item in items]
    if isinstance(answer, Choices):
        return [bool(value[tag]) if tag in value else None for tag in {**letters, **value}]
    return [letters.get(tag, "?") for tag in (value if isinstance(answer, Ordering) else [value])]
