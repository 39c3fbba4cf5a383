"""What a made-up student types for an exercise, and the share of its points that this should earn.

The share is worked out here from the marking rules, and not by the judge, so that it can test the judge.
"""

import math
from dataclasses import dataclass, field
from itertools import combinations
from random import Random
from typing import Any

from screening.exercises import (
    Choice,
    Choices,
    Count,
    Key,
    Matching,
    Number,
    Numbers,
    Ordering,
    Proportion,
    Rubric,
)
from screening.exercises.kinds.base import Answer
from screening.exercises.kinds.options import Lettered
from screening.exercises.prompt import right_answers

from ..audit import mistaken_answers

_VAGUE = (
    "I think it depends on how good the test is. A better test would solve most of this.",
    "Screening finds disease early, so more of it must be better. I am not sure how the figures come in.",
    "The figures look worrying to me, and I would ask for more research before anything is decided.",
)


@dataclass(frozen=True)
class Attempt:
    """`code` is the Python for each answer, by name; `misconception` is the known mistake made, if any."""

    code: dict[str, str] = field(default_factory=dict)
    credit: float = 0.0
    misconception: str = ""


def right_values(q: Numbers, key: Key, chance: Random) -> Attempt:
    """A right attempt, written in one of the ways that students use."""
    return Attempt(_as_code(q, key, right_answers(q, key), chance), 1.0)


def wrong_values(q: Numbers, key: Key, chance: Random) -> Attempt:
    """A wrong attempt: usually a known mistake, the key's first most often; else an arithmetic error."""
    known = [(m.misconception, typed) for m in key.mistakes_for(q) if (typed := mistaken_answers(q, key, m))]
    numbers = [answer for answer in q.exercise.values if isinstance(answer, Number)]
    if numbers and not key.score and (not known or chance.random() < 0.2):
        slip, right = chance.choice(numbers), right_answers(q, key)
        name, typed = "", right | {slip.name: slip.typed(right[slip.name] * chance.uniform(0.6, 0.9), q)}
    elif known:
        name, typed = chance.choices(known, [1 / rank for rank in range(1, len(known) + 1)])[0]
    else:
        return Attempt()
    return Attempt(_as_code(q, key, typed, chance), _credit(q, key, typed), name)


def essay(q: Numbers | None, rubric: Rubric | None, is_good: bool, chance: Random) -> str:
    """Some or all of the model answer, or a vague one."""
    if not (q and rubric and is_good):
        return chance.choice(_VAGUE)
    sentences = q.fill(rubric.model_answer).replace("**", "").split(". ")
    count = chance.randint(math.ceil(len(sentences) / 2), len(sentences))
    return ". ".join(sentences[:count]).rstrip(".") + "."


def _credit(q: Numbers, key: Key, typed: dict[str, Any]) -> float:
    answers = q.exercise.values
    meant = {answer.name: _meant(answer, typed[answer.name], q) for answer in answers}
    if key.score:
        return min(max(key.score(q, meant).credit, 0.0), 1.0)
    right = q.exercise.by_answer(key.right, q)
    return sum(_share(a, meant[a.name], right[a.name], q) for a in answers) / len(answers)


def _meant(answer: Answer, typed: Any, q: Numbers) -> Any:
    if isinstance(answer, Lettered):
        tags = {letter: tag for tag, letter in answer.letters(q).items()}
        return tags[typed] if isinstance(answer, Choice) else [tags[letter] for letter in typed]
    return typed / 100 if isinstance(answer, Proportion) and typed > 1 else typed


def _share(answer: Answer, meant: Any, right: Any, q: Numbers) -> float:
    if isinstance(answer, Number):
        return abs(meant - right) <= answer.tolerance
    if isinstance(answer, Choices):
        hits = sum(tag in right for tag in meant)
        return max(0.0, hits / len(right) - (len(meant) - hits) / max(len(answer.texts(q)) - len(right), 1))
    if isinstance(answer, Ordering):
        pairs = set(combinations(right, 2))
        return max(0.0, 2 * len(pairs & set(combinations(meant, 2))) / len(pairs) - 1)
    if isinstance(answer, Matching):
        matched = zip(answer.item_texts(q), meant, strict=True)
        return sum(right[item] == tag for item, tag in matched) / len(meant)
    return bool(meant == right)


def _as_code(q: Numbers, key: Key, typed: dict[str, Any], chance: Random) -> dict[str, str]:
    exact, rounded = q.exercise.by_answer(key.right, q), right_answers(q, key)
    code = {}
    for answer in q.exercise.values:
        value = typed[answer.name]
        ways = _ways(answer, value)
        if isinstance(answer, Number) and answer.places and value == rounded[answer.name]:
            ways.append(repr(round(float(exact[answer.name]), answer.places + 4)))
        # Most people type it as the prompt does.
        code[answer.name] = ways[0] if chance.random() < 0.5 else chance.choice(ways)
    return code


def _ways(answer: Answer, value: Any) -> list[str]:
    """The ways in which people write one and the same answer."""
    ways = [repr(value).replace("'", '"')]
    if isinstance(answer, Proportion):
        if 0.011 < value <= 1:
            percent = f"{100 * value:.{max(answer.places - 2, 0)}f}"
            ways += [f'"{percent}%"', f'"{percent.replace(".", ",")} %"', percent, f"{percent} / 100"]
    elif isinstance(answer, Count):
        ways += [f'"{value:,}"', f"{value}.0"]
    elif isinstance(answer, Choice):
        ways += [f'"{value.lower()}"', f'"{value})"', f"'{value}'"]
    elif isinstance(answer, Lettered):
        ways += [f'"{", ".join(value)}"', ways[0].lower()]
    return ways
