"""The feedback as a notebook of Markdown cells, in which a student's text stays text."""

import json
import re

from ..results import Outcome, Result
from .question_feedback import QuestionFeedback, Row, headline, notice, score_notes, student_notes, to_reread

_SPECIAL = re.compile(r"[\\`*_\[\]<>&$|#~@]|:(?=//)|(?<=www)\.|^[-+=]|(?<=^\d)[.)]")
_PICTURE = re.compile(r"!\[([^\]]*)\]\([^)]*\)")
_TABLE_HEAD = re.compile(r"(?:\A|(?<=\n\n))\|.*\|\n(?![ |:]*-[ |:-]*$)", re.MULTILINE)


def feedback_notebook(title: str, result: Result, entries: list[QuestionFeedback]) -> bytes:
    """The notebook's file: a summary cell, and then a cell for each question."""
    texts = [_opening(title, result, entries), *map(_question, entries)]
    cells = [
        {"cell_type": "markdown", "id": f"feedback-{n}", "metadata": {}, "source": text}
        for n, text in enumerate(texts)
    ]
    notebook = {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook, indent=1, ensure_ascii=False).encode("utf-8", "replace")


def _opening(title: str, result: Result, entries: list[QuestionFeedback]) -> str:
    who = f"{result.name} ({result.student_id})" if result.name else result.student_id
    pieces = [f"# Feedback on {_text(title)}", _text(who), f"**{headline(result)}**", *score_notes(result)]
    if (notes := student_notes(result)) or result.outcome is not Outcome.GRADED:
        heading, words = notice(result)
        pieces += [f"## {heading}", words, "\n".join(f"- {_text(note)}" for note in notes)]
    if entries:
        rows = (f"| {_text(e.asked.title)} | {e.standing.words} | {e.points} |" for e in entries)
        pieces.append("\n".join(["| Question | Result | Points |", "|:--|:--|--:|", *rows]))
    if sections := to_reread(entries):
        lines = (f"- **{_text(section)}** ({_text(questions)})" for section, questions in sections)
        pieces += ["## What to reread", "\n".join(lines)]
    if entries and result.typed_id:
        pieces.append(f"The student id in your notebook: {_span(result.typed_id)}.")
    return _joined(pieces)


def _question(entry: QuestionFeedback) -> str:
    item, asked = entry.item, entry.asked
    pieces = [
        f"## {_text(asked.title)}",
        f"**{entry.standing.sign} {entry.standing.words}**" + f" · {entry.points}" * entry.counts,
        _no_pictures(asked.text),
        _kit(entry.numbers),
    ]
    if asked.visible_test:
        pieces += ["**The test**", _fenced(asked.visible_test)]
    if entry.rows:
        pieces += ["**Your answer**", "\n".join(map(_row, entry.rows))]
    if item.answer.strip() or item.pictures:
        pieces += ["**Your answer**", _fenced(item.answer) if item.answer.strip() else ""]
        pieces += [
            f"![Your picture]({picture.address})\n\n{_text(picture.caption)}" for picture in item.pictures
        ]
    if item.problem:
        pieces += ["**What went wrong**", _fenced(item.problem)]
    if entry.rubric:
        lines = (
            f"- **{standing.words}** ({points}): {_kit(text)}" for text, standing, points in entry.rubric
        )
        pieces += ["**How your answer was marked**", "\n".join(lines)]
    pieces += [_kit(entry.message), *entry.remarks]
    if item.comment:
        pieces += ["**Marker's comment**", "  \n".join(f"> {_text(s)}" for s in item.comment.splitlines())]
    if entry.reread:
        pieces.append(f"**Reread** {_text(entry.reread)}")
    if entry.solution or entry.shows_model:
        pieces += [f"**{entry.solution_heading}**", _kit(entry.solution) or _no_pictures(asked.model)]
    return _joined(pieces)


def _row(row: Row) -> str:
    standing = f"**{row.standing.words}.**" if row.standing else ""
    return " ".join(filter(None, [f"- {row.label}:", _span(row.given), standing, row.note]))


def _joined(pieces: list[str]) -> str:
    return "\n\n".join(filter(None, pieces))


def _kit(text: str) -> str:
    """The exercise kit's Markdown as Jupyter's: with a rule under a table's header, and $ and < escaped."""
    text = _TABLE_HEAD.sub(lambda head: f"{head[0]}|{':--|' * (head[0].count('|') - 1)}\n", text)
    pieces = text.split("`")
    pieces[::2] = (piece.replace("<", "&lt;").replace("$", r"\$") for piece in pieces[::2])
    return "`".join(pieces)


def _no_pictures(text: str) -> str:
    return _PICTURE.sub(r"*[Picture in the notebook: \1]*", text)


def _text(text: str) -> str:
    """Plain text on one line, escaped so that Markdown shows it as it is."""
    return _SPECIAL.sub(lambda sign: f"&#{ord(sign[0])};", " ".join(text.split()))


def _ticks(text: str, fewest: int) -> str:
    """A run of backticks that is longer than any in the text."""
    return "`" * max([fewest, *(len(run) + 1 for run in re.findall("`+", text))])


def _span(text: str) -> str:
    return f"{_ticks(text, 1)} {' '.join(text.split())} {_ticks(text, 1)}" if text.strip() else ""


def _fenced(text: str) -> str:
    return f"{_ticks(text, 3)}text\n{text}\n{_ticks(text, 3)}"
