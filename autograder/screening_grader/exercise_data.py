"""Turn a module's exercises into the data that `screening.exercises.published` reads.

This is an allow-list: each field that students may have is named here, and computed for every variant.
So no draw function, helper or assignment key can be included by accident.
"""

import dataclasses
import hashlib
import json
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import lru_cache
from typing import Any

from screening.exercises import (
    Exercise,
    Function,
    Key,
    Lesson,
    Matching,
    Numbers,
    Rubric,
    catalogue,
    two_files,
)
from screening.exercises.judge_function import inputs_for
from screening.exercises.kinds.base import Answer
from screening.exercises.kinds.options import Lettered
from screening.exercises.plain import NotPlain, encode, pack
from screening.exercises.published import ANY_EDITION, FORMAT, KINDS, disguised

from .errors import UserError

_VARYING = ("label", "options", "items", "shuffle")


def for_sandbox(lesson: Lesson) -> dict[str, bytes]:
    """The files for a student's process in the grader: the drawn values and the options' letters.

    They have every value that the notebook had in self-study, so that no answer fails for lack of one.
    """
    return _files(lesson.module, {ANY_EDITION: (lesson, [(exercise, None) for exercise in lesson.exercises])})


def for_handout(editions: Mapping[int, tuple[Lesson, str]]) -> dict[str, bytes]:
    """The files that each edition's notebook needs to show its questions and mark its practice.

    `editions` gives, for each edition's number, its lesson and the text of its released notebook.
    """
    chosen = {}
    for number, (lesson, text) in editions.items():
        asked = [e for e in lesson.exercises if re.search(rf"""["']{e.name}["']""", text)]
        chosen[number] = lesson, [(exercise, _values_shown(exercise, text)) for exercise in asked]
    return _files(lesson.module, chosen)


def _values_shown(exercise: Exercise, notebook: str) -> frozenset[str]:
    """The names of the values that a student is given, or that the text mentions, as in `town.people`."""
    every = [exercise.numbers(variant) for variant in exercise.variants()]
    if exercise.is_practice:
        return frozenset().union(*(q.values for q in every))
    text = "\n".join([notebook, *{q.fill(exercise.story) for q in every}])
    return frozenset([*exercise.given, *exercise.also_given, *re.findall(rf"\b{exercise.name}\.(\w+)", text)])


def _files(
    module: str, editions: Mapping[int, tuple[Lesson, Sequence[tuple[Exercise, frozenset[str] | None]]]]
) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    entries: list[dict[str, Any]] = []
    listed = {}
    for number, (lesson, exercises) in editions.items():
        own = [_entry_or_code(module, exercise, shown, files) for exercise, shown in exercises]
        entries += [entry for entry in own if entry not in entries]
        listed[number] = {
            "title": lesson.title,
            "objectives": dict(lesson.objectives),
            "misconceptions": {name: [m.title, m.explorer] for name, m in lesson.misconceptions.items()},
            "exercises": [entries.index(entry) for entry in own],
        }
    data = {"format": FORMAT, "editions": listed, "exercises": entries}
    return files | {f"{module}.json": json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode()}


def _entry_or_code(
    module: str, exercise: Exercise, shown: frozenset[str] | None, files: dict[str, bytes]
) -> dict[str, Any]:
    try:
        return _entry(exercise, shown)
    except NotPlain as reason:
        if (lesson_file := two_files.FOUND_IN.get(exercise)) is None:
            raise UserError(
                f"{exercise.file}: students get an exercise as data, and this one has {reason}. "
                "`numbers` may return numbers, text, lists, dicts, tables and objects of "
                "`screening.reference`; start the name of any other value with an underscore, and only the "
                "key can read it. Only an assignment question may have `score`."
            ) from reason
    # An exercise of the two-file layout that cannot be data goes out as code. Its lessons/ holds no keys.
    code = catalogue.code_files(module, lesson_file.parents[1]).items()
    sources = {name: path.read_bytes() for name, path in code if name.startswith("lessons/")}
    folder = f"code-{hashlib.sha256(repr(sources).encode()).hexdigest()[:12]}"
    files |= {f"{folder}/{name}": content for name, content in sources.items()}
    return {"name": exercise.name, "code": folder}


@lru_cache(maxsize=512)
def _entry(exercise: Exercise, shown: frozenset[str] | None) -> dict[str, Any]:
    """One exercise as data. `shown` names the values to include; None, for the sandbox, means all."""
    key = None if shown is None else exercise.key
    rows = []
    for variant in exercise.variants():
        q = exercise.numbers(variant)
        values = {
            n: v for n, v in q.values.items() if not n.startswith("_") and (shown is None or n in shown)
        }
        row = {"values": values, "answers": [_answer_row(answer, q) for answer in exercise.answers]}
        if shown is not None:
            row |= {"story": q.fill(exercise.story), **(_key_row(key, q) if key else {})}
        rows.append({name: encode(part) for name, part in row.items()})
    entry = {
        "name": exercise.name,
        "title": exercise.title,
        "objective": exercise.objective,
        "section": exercise.section,
        "is_drawn": exercise.draw is not None,
        "is_practice": exercise.is_practice,
        "given": dict(exercise.given),
        "avoid": sorted(exercise.avoid),
        "answers": [_answer(answer) for answer in exercise.answers],
        "variants": {name: pack([row[name] for row in rows]) for name in rows[0]},
    }
    if isinstance(key, Key) and exercise.function:
        inputs = [list(arguments) for arguments in inputs_for(exercise.function, key)]
        tried = {"cases": list(key.cases), "edge_cases": list(key.edge_cases), "inputs": inputs}
        entry["function"] = encode(tried | {"results": _results(key.right, inputs)})
    return entry


def _answer(answer: Answer | Function) -> list[Any]:
    kind = type(answer)
    if KINDS.get(kind.__name__) is not kind:
        raise NotPlain(f"an answer of the class {kind.__name__}")
    fixed = {f.name: getattr(answer, f.name) for f in dataclasses.fields(answer) if f.init}
    if isinstance(answer, Answer):
        fixed = {name: value for name, value in fixed.items() if name not in _VARYING}
    # Each variant's options are stored already shuffled, so they must not be shuffled again.
    return [kind.__name__, encode(fixed | ({"shuffle": False} if isinstance(answer, Lettered) else {}))]


def _answer_row(answer: Answer | Function, q: Numbers) -> dict[str, Any]:
    def tagged(texts: Mapping[str, str]) -> dict[str, str]:
        return {tag if q.exercise.is_practice else disguised(tag): text for tag, text in texts.items()}

    row: dict[str, Any] = {"label": q.fill(answer.label)}
    if isinstance(answer, Lettered):
        row["options"] = tagged(answer.texts(q))
    if isinstance(answer, Matching):
        # Number an assignment's items. An item's tag, even hashed, may equal that of its right option.
        items = answer.item_texts(q)
        row["items"] = (
            dict(items) if q.exercise.is_practice else {str(n): t for n, t in enumerate(items.values())}
        )
    return row


def _key_row(key: Key | Rubric, q: Numbers) -> dict[str, Any]:
    """A practice exercise's key, for one variant."""
    exercise, hints = q.exercise, key.hints_for(q)
    if isinstance(key, Rubric):
        return {"criteria": key.criteria_for(q), "model_answer": q.fill(key.model_answer), "hints": hints}
    if key.score:
        raise NotPlain("a `score` function in a practice exercise")
    row = {"why": q.fill(key.why), "next_step": q.fill(key.next_step), "solution": q.fill(key.solution)}
    if function := exercise.function:
        inputs = inputs_for(function, key)
        gives: list[Any] = [_results(mistake.gives, inputs) for mistake in key.mistakes_for(q)]
    else:
        gives = [exercise.by_answer(mistake.gives, q) for mistake in key.mistakes_for(q)]
    made = zip(key.mistakes_for(q), gives, strict=True)
    mistakes = [[mistake.misconception, wrong, q.fill(mistake.says)] for mistake, wrong in made if wrong]
    right = None if function else exercise.by_answer(key.right, q)
    return {**row, "hints": hints, "right": right, "mistakes": mistakes}


def _results(function: Callable[..., Any], inputs: Collection[Sequence[Any]]) -> list[list[Any]]:
    results = []
    for arguments in inputs:
        try:
            results.append([function(*arguments)])
        except (ArithmeticError, ValueError, IndexError):  # a wrong formula may fail on some inputs
            results.append([])
    return results
