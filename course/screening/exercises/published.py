"""Exercises read back from data: all that a hand-out, or a student's process in the grader, has of them.

The grader writes one file for each module (`exercise_data.py` there). It holds each variant's values
and texts, and in a hand-out the practice exercises' keys. It holds no code, and no assignment key. Next
week's hand-out is unzipped over this week's, so a later version must still read this format.
"""

import hashlib
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from . import places
from .declare import Exercise, Key, Lesson, Misconception, Mistake, Numbers, Rubric
from .kinds.function import Function
from .kinds.numeric import Count, Number, Proportion
from .kinds.options import Choice, Choices, Lettered, Matching, Ordering
from .plain import decode, unpack

FORMAT = 1
# The number of the only edition in a file for the grader, which has already chosen the notebook's edition.
ANY_EDITION = 0
KINDS = {
    kind.__name__: kind for kind in (Choice, Choices, Count, Function, Matching, Number, Ordering, Proportion)
}


def disguised(tag: str) -> str:
    """The tag of an assignment's option in a hand-out. The author's own tag could reveal the answer."""
    return hashlib.sha256(str(tag).encode("utf-8", "replace")).hexdigest()[:10]


def modules(folder: Path) -> list[str]:
    """The modules in this folder: JSON files, and the Python files of a first-release hand-out."""
    earlier = (path.stem[1:].replace("_", "-") for path in folder.glob("m*.py"))
    return sorted({*(path.stem for path in folder.glob("*.json")), *earlier})


def read(folder: Path, module: str, edition: int | None, read_code: Callable[[Path], Lesson]) -> Lesson:
    """The edition asked for, or else the latest. `read_code` loads a lesson of the two-file layout."""
    path, code = folder / f"{module}.json", f"{places.python_name(module)}.py"
    if not path.is_file():
        return read_code(folder / code)
    status = path.stat()
    version = status.st_mtime_ns, status.st_size
    known = _data(path, version)["editions"]
    chosen = ANY_EDITION if str(ANY_EDITION) in known else edition or max(map(int, known))
    return _lesson(path, code, chosen, read_code, version)


@lru_cache(maxsize=8)
def _data(path: Path, _version: object) -> dict[str, Any]:
    data = json.loads(path.read_bytes())
    if data["format"] > FORMAT:
        raise ValueError("An older hand-out was unzipped over a newer one. Unzip the newest one again.")
    return data


@lru_cache(maxsize=8)
def _lesson(
    path: Path, code: str, edition: int, read_code: Callable[[Path], Lesson], version: object
) -> Lesson:
    data = _data(path, version)
    about = data["editions"].get(str(edition))
    if not about:
        raise ValueError(
            f"This notebook is edition {edition} of {path.stem}, which this hand-out does not hold. "
            "Unzip the hand-out that the notebook came with, and restart the kernel."
        )
    exercises = [
        read_code(path.parent / entry["code"] / "lessons" / code).exercise(entry["name"])
        if "code" in entry
        else _exercise(entry)
        for entry in (data["exercises"][place] for place in about["exercises"])
    ]
    return Lesson(
        module=path.stem,
        title=about["title"],
        objectives=about["objectives"],
        misconceptions={name: Misconception(*parts) for name, parts in about["misconceptions"].items()},
        exercises=exercises,
    )


class _StoredNumbers(Numbers):
    def letter(self, tag: str, answer: str | None = None) -> str:
        if self.exercise.is_practice:
            return super().letter(tag, answer)
        try:
            return super().letter(disguised(tag), answer)
        except ValueError as error:
            raise ValueError(str(error).replace(disguised(tag), str(tag))) from None


@dataclass(frozen=True, eq=False, kw_only=True)
class _StoredExercise(Exercise):
    stored: Mapping[str, Any]

    def draw_afresh(self, variant: int) -> Numbers:
        return _StoredNumbers(self, variant, self.part(variant, "values"))

    def part(self, variant: int, name: str) -> Any:
        return decode(unpack(self.stored[name], self.variants().index(variant)))


def _part(name: str, *path: str | int) -> Callable[[Numbers], Any]:
    """A function that looks up this stored part of an exercise for a learner's variant."""

    def look_up(q: Numbers) -> Any:
        assert isinstance(q.exercise, _StoredExercise)
        found = q.exercise.part(q.variant, name)
        for step in path:
            found = found[step]
        return found

    return look_up


def _never_drawn(_: object) -> Mapping[str, Any]:
    raise AssertionError("A stored exercise's values are looked up.")


def _exercise(entry: Mapping[str, Any]) -> Exercise:
    answers = [
        _answer(place, KINDS[kind], decode(fixed)) for place, (kind, fixed) in enumerate(entry["answers"])
    ]
    return _StoredExercise(
        entry["name"],
        entry["title"],
        objective=entry["objective"],
        section=entry["section"],
        answers=answers,
        draw=_never_drawn if entry["is_drawn"] else None,
        given=entry["given"],
        story=_part("story"),
        avoid=entry["avoid"],
        key=_key(entry, answers) if entry["is_practice"] else None,
        stored=entry["variants"],
    )


def _answer(place: int, kind: Any, fixed: dict[str, Any]) -> Any:
    varying = (
        ["label"] * (kind is not Function)
        + ["options"] * issubclass(kind, Lettered)
        + ["items"] * (kind is Matching)
    )
    return kind(**fixed, **{name: _part("answers", place, name) for name in varying})


def _key(entry: Mapping[str, Any], answers: Sequence[Any]) -> Key | Rubric:
    if not answers:
        return Rubric(criteria=_part("criteria"), model_answer=_part("model_answer"), hints=_part("hints"))
    texts: dict[str, Any] = {name: _part(name) for name in ("why", "next_step", "hints", "solution")}
    if "function" not in entry:
        return Key(right=_part("right"), mistakes=partial(_mistakes, None), **texts)
    tried = decode(entry["function"])
    return Key(
        right=partial(_result, tried["inputs"], tried["results"]),
        cases=tried["cases"],
        edge_cases=tried["edge_cases"],
        mistakes=partial(_mistakes, tried["inputs"]),
        **texts,
    )


def _mistakes(inputs: list[list[Any]] | None, q: Numbers) -> list[Mistake]:
    return [
        Mistake(name, gives if inputs is None else partial(_result, inputs, gives), says)
        for name, gives, says in _part("mistakes")(q)
    ]


def _result(inputs: list[list[Any]], results: list[list[Any]], *arguments: Any) -> Any:
    """Stands in for a key's function by looking up stored results: [value], or [] where it fails."""
    if not (result := results[list(map(repr, inputs)).index(repr(list(arguments)))]):
        raise ValueError("The function fails for this input.")
    return result[0]
