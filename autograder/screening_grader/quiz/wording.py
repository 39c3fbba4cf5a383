"""Adapt a text that was written for the notebook to a quiz, and find any part that needs the notebook."""

import re
from collections.abc import Callable
from string import ascii_lowercase

from screening.exercises import Numbers
from screening.exercises.declare import Text

_SENTENCE_END = re.compile(r"(?<=[.?!]) +(?=[A-Z(`*“])")
# A sentence that matches this only says how to use the notebook, so it can be dropped from a question.
_HOUSEKEEPING = re.compile(
    r"`lesson\.\w+\(|\bPython names?\b|\*\*\+\*\* (button|in the toolbar)|Give a list of \w+ letters\."
)
_LISTED = re.compile(r"(?m)^- `(\w+)`: (.)")
_NOTEBOOK = re.compile(
    r"\b((next|code|answer|above|previous) (\w+ )?cells?|cells? (above|below)|run (the|this|each) cells?"
    r"|notebook|python|pandas|explorer|slider|toolbar|(section|question|practice)s? \d+"
    r"|(previous|last|earlier) (question|exercise))\b",
    re.IGNORECASE,
)
_CODE = re.compile(r"```.*?```|`[^`]+`", re.DOTALL)
# Code that uses only these names and single letters is arithmetic, which a calculator can do.
_NAME = re.compile(r"\b(?!(?:exp|log|ln|sqrt|tp|fp|fn|tn)\b)[A-Za-z_]\w+")


def marks(q: Numbers) -> dict[str, str]:
    """The label of each answer, by its Python name: (a), (b) and so on, or "" if there is only one."""
    names = [answer.name for answer in q.exercise.values]
    return {
        name: f"({ascii_lowercase[n % 26] * (n // 26 + 1)})" * (len(names) > 1)
        for n, name in enumerate(names)
    }


def with_quiz_wording(text: Text, q: Numbers) -> str:
    """The text with the replacements of the exercise's `quiz_wording`. The website uses them too."""
    words, edits = q.fill(text), q.exercise.quiz_wording
    for old, new in (edits(q) if callable(edits) else edits).items():
        words = words.replace(old, new)
    return words


def reworded(text: str, q: Numbers) -> str:
    """The text for a quiz: with (a), (b) for Python names, and with no advice on using the notebook."""
    text = with_quiz_wording(text, q)
    if "`" in text:
        named = marks(q)
        text = _LISTED.sub(lambda m: f"\n`{m[1]}` {m[2].upper()}" if named.get(m[1]) else m[0], text)
        for name, mark in named.items():
            text = text.replace(f" (`{name}`)", f" **{mark}**" if mark else "")
            text = text.replace(f"(`{name}`, ", f"**{mark}** (" if mark else "(")
            text = text.replace(f"`{name}`", f"**{mark or 'your answer'}**")
    if _HOUSEKEEPING.search(text):
        text = keeping(text, lambda sentence: not _HOUSEKEEPING.search(sentence))
    return text.strip()


def python_in(text: str) -> str:
    """The first piece of code that is more than arithmetic."""
    return next((" ".join(code.strip("`").split()) for code in _CODE.findall(text) if _NAME.search(code)), "")


def notebook_in(text: str) -> str:
    """The first words that point to something that only the notebook has."""
    return python_in(text) or (found[0] if (found := _NOTEBOOK.search(text)) else "")


def advice(text: str, q: Numbers) -> str:
    """Feedback, without the sentences that need the notebook."""
    return keeping(reworded(text, q), lambda sentence: not notebook_in(sentence))


def keeping(text: str, wanted: Callable[[str], bool]) -> str:
    """Only the wanted sentences. A table is kept whole."""
    lines = []
    for line in text.split("\n"):
        kept = line if line.startswith("|") else " ".join(filter(wanted, _SENTENCE_END.split(line)))
        if kept or not line:
            lines.append(kept)
    return "\n".join(lines).strip()
