"""Say where an author's own code went wrong and what to do, in place of a traceback."""

import difflib
import linecache
import re
import traceback
from collections.abc import Sequence
from pathlib import Path

import screening.exercises
from screening.exercises import Exercise
from screening.exercises.files import PACKAGES, ExerciseFileError

_AUTHORS = (PACKAGES, "screening.lessons.", "_screening_keys_")
_QUESTION_NAMES = ("numbers", "given", "story", "answers", "options", "items")
_IN_A_FUNCTION = (
    "`q` exists only inside a function. Write this as `def {name}(q):`, with `return` before the value."
)
_SYNTAX = "Check the brackets, commas and quotation marks on that line and the one before."
# Patterns in Python's messages for an author's likely errors, and the advice for each.
_CURES = {
    r"indent": "Indent each line of a function by four spaces, and no other line.",
    r"decode|utf-8": "Save the file as UTF-8.",
    r"invalid character": 'Type plain signs in code: " for “ and ”, - for −, * for ×.',
    r"division by zero": "Rule such numbers out with `draw.require(...)` in `numbers`.",
    r"'Numbers' object is not subscriptable": 'Write `q.name`, not `q["name"]`.',
    r"'(int|float)' object is not callable": "Write `a * (1 - b)`, not `a(1 - b)`.",
    r"for \^": "A power is written `**`, not `^`.",
    r"'Draw' object has no|^Draw\.": (
        "Use draw.integer(low, high, step), draw.number(low, high, step) or draw.pick([...])."
    ),
    r"^Mistake\.": 'Write Mistake("Its name", what it gives, "What the student is told.").',
    r"^Matching\.": 'Write Matching("name", "Label", options, items=items).',
    r"^(Choices?|Ordering|Lettered)\.": 'Write it with three parts: Choice("name", "Label", options).',
    r"^(Count|Number|Proportion|Function)\.": "Compare it with the kinds of answer in docs/exercises.md.",
    r"positional argument": "Check what stands between the brackets, both here and on its `def` line.",
    r"[Ff]ormat (code|specifier)": "A format is such as {:,} for 12,500, {:.1f} for 2.5 or {:.0%} for 85%.",
    r"has no attribute '\d+[%f]'": "A format begins with a colon: {:.0%}, not {.0%}.",
    r"No module named": "Check its spelling. For a file in this folder, write `from ._shared import name`.",
    r"has no number called": "Use one of those, or add this one to what `numbers` returns.",
}


def explain(error: BaseException, otherwise: str, name: str = "name") -> str:
    """A message with the file, line, fault and cure.

    `otherwise` is the place to name if the traceback has none of the author's code. `name` is the part of the
    exercise that was being evaluated.
    """
    if isinstance(error, ExerciseFileError):
        return f"{place(error.path, error.line)}: {error.problem}"
    frames = [
        (Path(frame.f_code.co_filename), line)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if str(frame.f_globals.get("__name__")).startswith(_AUTHORS)
    ]
    if isinstance(error, SyntaxError) and error.filename:
        frames.append((Path(error.filename), error.lineno or 1))
    if not frames:
        return f"{otherwise}: {in_words(error, name)}"
    path, line = frames[-1]
    linecache.checkcache(str(path))
    above = "".join(linecache.getlines(str(path))[:line])
    name = [name, *re.findall(r"^(\w+) *=", above, re.MULTILINE)][-1]
    return f"{place(path, line)}: {in_words(error, name)}"


def in_words(error: BaseException, name: str = "name") -> str:
    """The error in plain words, followed by advice on correcting it."""
    said = (error.msg if isinstance(error, SyntaxError) else str(error)).partition("\n")[0].rstrip(".")
    if isinstance(error, NameError) and error.name:
        return f"`{error.name}` is not defined. {_define(error.name, name)}"
    if isinstance(error, KeyError):
        return f"there is no entry {said}. Check its spelling, here and where the dictionary is made."
    if isinstance(error, ImportError) and (wanted := re.match(r"cannot import name '(\w+)'", said)):
        return f"`{wanted[1]}` cannot be imported from there. {_nearest(wanted[1]) or 'Check its spelling.'}"
    cure = next((cure for sign, cure in _CURES.items() if re.search(sign, said)), "")
    if isinstance(error, SyntaxError):
        return f"Python cannot read this: {said}. {cure or _SYNTAX}"
    # The messages of `screening.exercises` already say what to do.
    if type(error) is ValueError and (". " in said or " must " in said):
        return f"{said}."
    return f"{said}. {cure}" if cure else f"it stops with {type(error).__name__}: {said}. Correct that line."


def place(path: Path, line: int | None = None) -> str:
    """A path relative to the current folder where possible, with its line if one is given."""
    here = Path.cwd().resolve()
    shown = path.relative_to(here) if path.is_relative_to(here) else path
    return f"{shown}, line {line}" if line else str(shown)


def place_of(path: Path, *patterns: str) -> str:
    """The file and the line of the first match. The patterns are tried in order."""
    text = _text(path)
    found = next(filter(None, (re.search(pattern, text, re.MULTILINE) for pattern in patterns)), None)
    return place(path, text.count("\n", 0, found.start()) + 1 if found else 1)


def place_in(exercise: Exercise, name: str, files: Sequence[Path]) -> str:
    """Where an exercise sets `name`. In the two-file layout, where the exercise or its key begins."""
    if exercise.file:
        return place_of(exercise.file, rf"^(def +)?{name}\b", r"^answers\b")
    part = "lessons" if name in _QUESTION_NAMES or exercise.is_practice else "keys"
    starts = rf"""(Exercise\(\s*|^ {{4}}|KEYS\[)["']{exercise.name}["']"""
    holders = (p for p in files if p.parent.name == part and re.search(starts, _text(p), re.MULTILINE))
    path = next(holders, None)
    return f"{place_of(path, starts)} ({exercise.name})" if path else f"exercise {exercise.name!r}"


def place_named(error: BaseException, files: Sequence[Path], otherwise: Path) -> str:
    """The place of the exercise or answer whose name is quoted in an error of `screening.exercises`."""
    part = r"^objective\b" if "objective" in str(error) else r"^answers\b"
    for name in re.findall(r"'(\w+)'", str(error))[:1]:
        quoted = rf"""["']{name}["']"""
        own = [path for path in files if path.stem == name]
        if holders := own or [path for path in files if re.search(quoted, _text(path))]:
            return " and ".join(place_of(path, part, quoted) for path in holders[:2])
    return place(otherwise)


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8-sig", errors="replace")


def _define(missing: str, name: str) -> str:
    if missing == "q":
        return _IN_A_FUNCTION.format(name=name)
    if missing in screening.exercises.__all__:
        return f"Add `{missing}` to the line `from screening.exercises import ...` at the top."
    if missing in ("reference", "studies"):
        return f"Add the line `from screening import {missing}` at the top."
    return (missing[0].isupper() and _nearest(missing)) or (
        f'For one of the student\'s numbers, write `q.{missing}`. For text or a tag, write "{missing}" in '
        "quotation marks. Anything else must be defined or imported above this line."
    )


def _nearest(name: str) -> str:
    near = difflib.get_close_matches(name, screening.exercises.__all__, 1)
    return f"Do you mean `{near[0]}`?" if near else ""
