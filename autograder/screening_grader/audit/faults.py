"""Try every variant of an exercise against its key, before any student does.

A hand-out has no keys, so the notebook cannot reject an unfair variant. It must be found here.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice, product
from pathlib import Path
from typing import Any

from screening.exercises import Choice, Exercise, Key, Lesson, Mistake, Number, Numbers, Proportion, Rubric
from screening.exercises.evidence import collect
from screening.exercises.judge import errs, judge, request_for
from screening.exercises.prompt import form_text, givens, numbers_text, right_answers
from screening.exercises.verdict import Status, Verdict

from ..author_errors import explain, place_in
from .shapes import Slip, check_draw, check_shapes, part

_MOST_LISTED = 5
_KEEP_APART = "Keep the two apart with `draw.apart(a, b, by=...)` in `numbers`"
_UNROUNDED = re.compile(r"\b(nan|inf)\b|\d\.\d{10}")

Fault = tuple[str, str]  # the name of the faulty part in the exercise's file, and the message


def audit_exercise(
    lesson: Lesson, exercise: Exercise, key: Key | Rubric | None, files: Sequence[Path] = ()
) -> list[str]:
    """A message for each fault, with its place and its cure. `files` is for the two-file layout."""
    where = cache(lambda name: place_in(exercise, name, files))

    def worded(name: str, problem: str | Exception) -> str:
        return (
            f"{where(name)}: {problem}" if isinstance(problem, str) else explain(problem, where(name), name)
        )

    if not isinstance(key, Rubric if exercise.is_written else Key):
        return [worded("right", f"give it a {'Rubric' if exercise.is_written else 'Key'} in the keys file.")]
    try:
        check_draw(exercise)
    except Slip as slip:
        return [worded(slip.name, slip.problem)]
    variants_by_fault: dict[str, list[int]] = defaultdict(list)
    variants = exercise.variants()[: 1 if exercise.function and not exercise.draw else None]
    for variant in variants:
        try:
            with part("numbers"):
                q = exercise.numbers(variant)
            check_shapes(q, key)
            with part("right"):
                faults = [worded(*fault) for fault in _faults(lesson, q, _worked_out(q, key))]
        except Slip as slip:
            faults = [worded(slip.name, slip.problem)]
        for fault in dict.fromkeys(faults):
            variants_by_fault[fault].append(variant)
    listed = islice(variants_by_fault.items(), _MOST_LISTED)
    return [fault + _how_often(exercise, found, variants) for fault, found in listed]


def mistaken_answers(q: Numbers, key: Key, mistake: Mistake) -> dict[str, Any] | None:
    """What a student who makes this one mistake types; None if it cannot be made with these numbers."""
    gives, right = q.exercise.by_answer(mistake.gives, q), q.exercise.by_answer(key.right, q)
    wrong = [a for a in q.exercise.values if a.name in gives]
    # A wrong formula is always a mistake; a tempting option is one only where it is not the right one.
    if not any(isinstance(a, Number) or errs(a, gives[a.name], right[a.name], q) for a in wrong):
        return None
    typed = {a.name: a.typed(a.with_mistake(gives[a.name], right[a.name], q), q) for a in wrong}
    return right_answers(q, key) | typed


def verdict_on(q: Numbers, key: Key, namespace: Mapping[str, Any]) -> Verdict:
    """The judge's verdict on answers that are given as {variable name: value}."""
    return judge(q, key, collect(namespace, request_for(q.exercise, key)))


def _how_often(exercise: Exercise, found: list[int], variants: list[int]) -> str:
    if len(found) == len(variants):
        return ""
    avoid = sorted({*exercise.avoid, *found})
    cure = f" To leave just those out, add the line `avoid = {avoid}`." if len(found) <= 40 else ""
    return f" This happens in {len(found)} of {len(variants)} variants.{cure}"


def _worked_out(q: Numbers, key: Key | Rubric) -> Key | Rubric:
    """The key with its functions evaluated for this variant, so that they do not run for every verdict."""
    if isinstance(key, Rubric) or q.exercise.function:
        return key
    mistakes = [
        Mistake(mistake.misconception, q.exercise.by_answer(mistake.gives, q), q.fill(mistake.says))
        for mistake in key.mistakes_for(q)
    ]
    texts: dict[str, Any] = {name: q.fill(getattr(key, name)) for name in ("why", "next_step")}
    return replace(key, right=q.exercise.by_answer(key.right, q), mistakes=mistakes, **texts)


def _faults(lesson: Lesson, q: Numbers, key: Key | Rubric) -> Iterator[Fault]:
    texts = {"story": q.fill(q.exercise.story), "hints": "\n".join(key.hints_for(q))}
    texts["given"] = "\n".join(shown for _, _, shown in givens(q))
    texts["answers"] = numbers_text(q) + form_text(q)
    if isinstance(key, Key):
        texts["solution"] = q.fill(key.solution)
    else:
        texts["model_answer"] = q.fill(key.model_answer)
        texts["criteria"] = "\n".join(text for _, text in key.criteria_for(q))
    if name := next((name for name, text in texts.items() if _UNROUNDED.search(text)), None):
        yield (
            name,
            "its text shows nan, inf or an unrounded number. Give the number a format, such as {x:.2f}.",
        )
    for name, _, shown in givens(q):
        if isinstance(q.values[name], int | float) and not _shows_exactly(shown, q.values[name]):
            yield (
                "given",
                f"the prompt rounds {name!r}, so a student cannot reach the exact answer. Show more decimal "
                "places, such as {:.1%}, or round the number where it is drawn.",
            )
    if isinstance(key, Rubric):
        return
    for name in (mistake.misconception for mistake in key.mistakes_for(q)):
        # A name with spaces need not be declared: the class report uses it as the title.
        if name not in lesson.misconceptions and " " not in name:
            yield (
                "mistakes",
                f"{name!r} is not one of the module's `misconceptions`. Check its spelling, or name the "
                'mistake in a few words, such as "PPV used for 1 − PPV".',
            )
    yield from _function_faults(q, key) if q.exercise.function else _value_faults(q, key)


def _shows_exactly(shown: str, value: float) -> bool:
    numbers = [float(n) for n in re.findall(r"-?\d+\.?\d*", shown.replace(",", ""))]
    scale = 100 if "%" in shown else 1
    return not numbers or any(abs(n / s - value) < 1e-12 for n in numbers for s in (1, scale))


def _value_faults(q: Numbers, key: Key) -> Iterator[Fault]:
    right = q.exercise.by_answer(key.right, q)
    if verdict_on(q, key, right_answers(q, key)).status != Status.RIGHT:
        yield "right", "the right answer, rounded as the prompt allows, does not earn full marks. Correct it."
    if key.score and any(key.score(q, answers).credit > 1 + 1e-9 for answers in _open_answers(q, right)):
        yield (
            "score",
            "it gives a share above 1, which would count as 1. Give at most 1, and raise the points.",
        )
    for answer in q.exercise.values:
        # Typed as a bare percentage, such an answer could not be told from a proportion.
        if isinstance(answer, Proportion) and 1e-12 < right[answer.name] < 0.0106:
            yield "answers", f"`{answer.name}` can be about 1% or less. Ask for a Number per 1,000 instead."
    for mistake in key.mistakes_for(q):
        if (typed := mistaken_answers(q, key, mistake)) is None:
            continue
        gives = q.exercise.by_answer(mistake.gives, q)
        numeric = [a.name for a in q.exercise.values if isinstance(a, Number) and a.name in gives]
        unrounded = [typed | {name: gives[name] for name in numeric}] if numeric else []
        for answers in (typed, *unrounded):
            yield from _mistake_faults(verdict_on(q, key, answers), mistake, q)


def _open_answers(q: Numbers, right: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """The right answers; and, in a few variants, up to 200 other combinations of the single choices."""
    yield dict(right)
    choices = {a.name: a.texts(q) for a in q.exercise.values if isinstance(a, Choice) and q.variant < 8}
    for tags in islice(product(*choices.values()), 200):
        yield {**right, **dict(zip(choices, tags, strict=True))}


def _function_faults(q: Numbers, key: Key) -> Iterator[Fault]:
    function = q.exercise.function
    assert function
    for arguments, shown in function.examples:
        if not function.agrees(shown, result := key.right(*arguments)):
            call = function.call_text(arguments)
            yield (
                "answers",
                f"the example says that {call} is {shown}, but `right` gives {result}. Correct one.",
            )
    for arguments in (*key.cases, *key.edge_cases):
        if not function.agrees(_plain(key.right(*arguments)), key.right(*arguments)):
            yield "cases", f"`right` gives no usable result for {tuple(arguments)}. Remove that case."
    request = request_for(q.exercise, key)
    for mistake in key.mistakes_for(q):
        evidence = collect({function.name: mistake.gives}, request)
        evidence[function.name]["borrowed"] = False  # a key may build its wrong formulas on the library
        yield from _mistake_faults(judge(q, key, evidence), mistake, q)


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else value


def _mistake_faults(verdict: Verdict, mistake: Mistake, q: Numbers) -> Iterator[Fault]:
    name = repr(mistake.misconception)
    if verdict.credit == 1:
        cure = "Add a case on which it fails" if q.exercise.function else _KEEP_APART
        yield "mistakes", f"the mistake {name} passes as right. {cure}, or correct the mistake."
    elif q.fill(mistake.says) not in verdict.message:
        yield "mistakes", f"the mistake {name} does not get its message. Check that a student can type it."
