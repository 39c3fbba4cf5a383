"""Check that each part of an exercise has the right type and form, before its content is judged."""

import inspect
import math
import numbers
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

from screening.exercises import (
    Choice,
    Choices,
    Draw,
    Exercise,
    Function,
    Key,
    Matching,
    Mistake,
    Number,
    Numbers,
    Ordering,
    Proportion,
    Rubric,
)
from screening.exercises.kinds.base import Answer
from screening.exercises.kinds.options import Lettered
from screening.exercises.personal import Rejected

_LISTS = (list, tuple)
_UNFILLED = re.compile(r"\{[^{}]*\b(q\.\w|\w\(q\))[^{}]*\}")


class Slip(Exception):
    """A fault in the part of an exercise's file that is called `name`. `problem` is a message or an error."""

    def __init__(self, name: str, problem: str | Exception) -> None:
        self.name, self.problem = name, problem


@contextmanager
def part(name: str) -> Iterator[None]:
    """Turn any error in the block into a Slip in the part called `name`."""
    try:
        yield
    except Slip:
        raise
    except Exception as error:  # the author's own code
        raise Slip(name, error) from error


def _need(condition: Any, name: str, problem: str) -> None:
    if not condition:
        raise Slip(name, problem)


class _CheckedDraw(Draw):
    def integer(self, low: int, high: int, step: int = 1) -> int:
        if not all(float(n).is_integer() for n in (low, high, step)):
            raise ValueError(
                "draw.integer takes whole numbers. For decimals, use draw.number(low, high, step)."
            )
        if high < low or step <= 0:
            raise ValueError("This draw has nothing to choose from. Write it as (lowest, highest, step).")
        return super().integer(low, high, step)


def check_draw(exercise: Exercise) -> None:
    """Raise Slip unless `numbers` returns a dictionary, and the same one each time for a variant."""
    if not exercise.draw:
        return
    _need(callable(exercise.draw), "numbers", "`numbers` must be a function. Begin it `def numbers(draw):`.")
    with part("numbers"):
        with suppress(Rejected):
            values = exercise.draw(_CheckedDraw(exercise.name, 0))
            _need(isinstance(values, Mapping), "numbers", 'it must end with `return {"name": value, ...}`.')
        drawn = [[_plain(exercise.draw_afresh(v).values) for v in exercise.variants()[:4]] for _ in range(2)]
    _need(
        drawn[0] == drawn[1],
        "numbers",
        "it gives a student other numbers each time. Use only `draw`, never `random` or NumPy's.",
    )


def _plain(values: Mapping[str, Any]) -> str:
    return re.sub(r" at 0x\w+", "", repr(values))


def check_shapes(q: Numbers, key: Key | Rubric) -> None:
    """Raise Slip at the first part that the judge or a page could not use."""
    _given(q)
    _text(q, q.exercise.story, "story")
    # Check `right` before the texts, which may call it.
    if isinstance(key, Rubric):
        _rubric(q, key)
    else:
        if q.exercise.function:
            _function(q.exercise.function, key, _mistakes(q, key))
        else:
            _values(q, key)
        for name in ("why", "next_step", "solution"):
            _text(q, getattr(key, name), name)
    with part("hints"):
        hints = key.hints(q) if callable(key.hints) else key.hints
    _need(isinstance(hints, _LISTS), "hints", '`hints` must be a list, even of one: ["..."].')
    for hint in hints:
        _text(q, hint, "hints")


def _mistakes(q: Numbers, key: Key) -> list[Mistake]:
    with part("mistakes"):
        declared = key.mistakes(q) if callable(key.mistakes) else key.mistakes
        mistakes: list[Any] = list(declared) if isinstance(declared, Iterable) else [None]
    is_list = all(isinstance(mistake, Mistake) for mistake in mistakes)
    _need(is_list, "mistakes", "`mistakes` must be a list, even of one: [Mistake(name, gives, says)].")
    for mistake in mistakes:
        _text(q, mistake.says, "mistakes")
    return mistakes


def _text(q: Numbers, text: Any, name: str) -> None:
    with part(name):
        filled = q.fill(text)
    _need(filled is not None, name, f"`{name}` gives nothing. Put `return` before its text.")
    _need(
        isinstance(filled, str),
        name,
        f"`{name}` needs text here, in quotation marks, with no comma after it.",
    )
    if found := _UNFILLED.search(filled):
        raise Slip(
            name,
            f"students would see {found[0]}. Write f before the quotation mark, inside `def {name}(q):`.",
        )


def _given(q: Numbers) -> None:
    given = q.exercise.given
    _need(isinstance(given, Mapping), "given", '`given` must be a dictionary: {"name": "Label: {}"}.')
    for name, text in given.items():
        known = ", ".join(q.values) or "nothing"
        _need(
            name in q.values, "given", f"`numbers` returns no {name!r}, only {known}. Use one name in both."
        )
        is_number = isinstance(q.values[name], numbers.Real)
        _need(
            isinstance(text, str) and (not is_number or "{" in text),
            "given",
            f'students would not see the value of {name!r}. Write its text as "Label: {{}}".',
        )
        if "{" in text and q.values[name] is not None:
            with part("given"):
                text.rpartition(": ")[2].format(q.values[name])


def _rubric(q: Numbers, rubric: Rubric) -> None:
    _text(q, rubric.model_answer, "model_answer")
    with part("criteria"):
        criteria = rubric.criteria(q) if callable(rubric.criteria) else rubric.criteria
    pairs = isinstance(criteria, _LISTS) and all(isinstance(c, _LISTS) and len(c) == 2 for c in criteria)
    _need(
        pairs and all(isinstance(points, numbers.Real) for points, _ in criteria),
        "criteria",
        '`criteria` must be a list of (points, text), such as [(2, "Says that ..."), (1, "Names ...")].',
    )
    for _, text in criteria:
        _text(q, text, "criteria")


def _function(function: Function, key: Key, mistakes: list[Mistake]) -> None:
    examples = function.examples
    _need(
        examples
        and all(isinstance(e, _LISTS) and len(e) == 2 and isinstance(e[0], _LISTS) for e in examples),
        "answers",
        "write `examples` as [((the inputs), the result)]. One input alone needs a comma: [((0.9,), 100)].",
    )
    _need(
        len(key.cases) >= 3, "cases", "give at least 3 `cases`: hidden inputs on which the function is tried."
    )
    count = len(examples[0][0])
    for name, inputs in (("cases", key.cases), ("edge_cases", key.edge_cases)):
        _need(
            all(isinstance(i, _LISTS) for i in inputs),
            name,
            "put each case in brackets: (0.9, 0.1) or (0.9,).",
        )
    for name, model in (("right", key.right), *(("mistakes", mistake.gives) for mistake in mistakes)):
        try:
            inspect.signature(model).bind(*range(count))
        except TypeError:
            problem = (
                f"this needs a function that takes the same {count} input(s) as the example, and not `q`."
            )
            raise Slip(name, problem) from None
    for arguments in (*(arguments for arguments, _ in examples), *key.cases, *key.edge_cases):
        try:
            result = key.right(*arguments)
        except Exception as error:  # the author's own code
            problem = f"it stops on the inputs {tuple(arguments)} ({error}). Correct it, or change that case."
            raise Slip("right", problem) from error
        _need(result is not None, "right", "`right` gives nothing. Put `return` before its result.")


def _values(q: Numbers, key: Key) -> None:
    answers = {answer.name: answer for answer in q.exercise.values}
    for answer in answers.values():
        _text(q, answer.label, "answers")
        if isinstance(answer, Lettered):
            _options(q, answer.options, "options", fewest=2)
        if isinstance(answer, Matching):
            _options(q, answer.items, "items", fewest=1)
    with part("right"):
        right = q.exercise.by_answer(key.right, q)
    _need(right, "right", "`right` gives nothing. Put `return` before its result.")
    for name, answer in answers.items():
        _need(name in right, "right", f"`right` gives nothing for {name!r}. Add it to the dictionary.")
        if wanted := _wanted_as_right(answer, right[name], q):
            raise Slip("right", f"the right answer for `{name}` must be {wanted}.")
    for mistake in _mistakes(q, key):
        with part("mistakes"):
            gives = q.exercise.by_answer(mistake.gives, q)
        for name, value in gives.items():
            if wanted := _wanted_as_mistake(answers[name], value, q):
                raise Slip("mistakes", f"the mistake {mistake.misconception!r} must give {wanted}.")


def _options(q: Numbers, declared: Any, name: str, fewest: int) -> None:
    with part(name):
        texts = declared(q) if callable(declared) else declared
    is_texts = isinstance(texts, Mapping) and all(isinstance(text, str) for text in texts.values())
    _need(
        is_texts, name, f'the {name} must be a dictionary of texts: {{"tag": "What the student sees", ...}}.'
    )
    _need(fewest <= len(texts) <= 26, name, f"give from {fewest} to 26 {name}, each with a tag of its own.")
    _need(len(set(texts.values())) == len(texts), name, f"two {name} have the same text. Make them differ.")
    for text in texts.values():
        _text(q, text, name)


def _is_number(value: Any) -> bool:
    with suppress(TypeError, ValueError):
        return not isinstance(value, bool | str) and math.isfinite(value)
    return False


def _among(values: Any, tags: Any, kinds: Any = _LISTS) -> bool:
    return isinstance(values, kinds) and all(value in list(tags) for value in values)


def _listed(tags: Any) -> str:
    return ", ".join(sorted(f'"{tag}"' for tag in tags))


def _wanted_as_right(answer: Answer, value: Any, q: Numbers) -> str:
    """A description of what the right answer must be, or "" if the value fits."""
    if isinstance(answer, Proportion) and _is_number(value) and not -1e-9 <= value <= 1 + 1e-9:
        return 'from 0 to 1. Do not multiply by 100, or else ask for a Number with unit="%"'
    if isinstance(answer, Choices):
        fits = _among(value, answer.texts(q), (*_LISTS, set, frozenset)) and value
        return "" if fits else f"a list of one or more of the options' tags: {_listed(answer.texts(q))}"
    if isinstance(answer, Ordering):
        fits = _among(value, answer.texts(q)) and len(value) == len(set(value)) == len(answer.texts(q))
        return "" if fits else f"a list with each of the options' tags once: {_listed(answer.texts(q))}"
    if isinstance(answer, Matching):
        items = answer.item_texts(q)
        if not isinstance(value, Mapping) or not all(item in value for item in items):
            return f"a dictionary with an entry for each item's tag: {_listed(items)}"
        value = {item: value[item] for item in items}
    return _wanted_as_mistake(answer, value, q)


def _wanted_as_mistake(answer: Answer, value: Any, q: Numbers) -> str:
    if isinstance(answer, Number):
        return "" if _is_number(value) else "one finite number, without quotation marks"
    assert isinstance(answer, Lettered)
    tags = answer.texts(q)
    if isinstance(answer, Choice):
        fits, wanted = value in list(tags), "one option's tag, not its letter or text"
    elif isinstance(answer, Choices):
        fits, wanted = _among(value, tags, (Mapping,)), "{tag: True if ticked, False if left out}"
    elif isinstance(answer, Ordering):
        fits, wanted = _among(value, tags), "a list of tags"
    else:
        fits = isinstance(value, Mapping) and _among(list(value.values()), tags)
        wanted = "{item's tag: option's tag}"
    return "" if fits else f"{wanted}. The options' tags are {_listed(tags)}"
