"""A QTI 1.2 package in Canvas's dialect: one quiz, with a question group for each pool.

A Canvas question holds only one number, so each part of a question is a group of its own. Canvas's importer
takes every number that a question lists as right, so known mistakes go in the comment on a wrong answer.
"""

import io
from collections.abc import Iterator
from dataclasses import dataclass, replace

from markupsafe import Markup

from ..upload.archive import write_zip
from .model import Blank, Kind, Part, Pool, Question, Quiz, Reply
from .templating import lms_html, piece, render, with_files

NEXT = "In Canvas, open Settings > Import Course Content, and choose QTI .zip file. Then preview the quiz."

_TYPES = {
    Kind.NUMBER: "numerical_question",
    Kind.CHOICE: "multiple_choice_question",
    Kind.CHOICES: "multiple_answers_question",
    Kind.MATCHING: "multiple_dropdowns_question",
    Kind.ORDERING: "multiple_dropdowns_question",
}
_DIFFERENCES = {
    Kind.CHOICES: "Canvas takes off as much for a wrong tick as it gives for a right one.",
    Kind.ORDERING: "Canvas gives credit for each place that is right, where the notebook counts pairs.",
}


@dataclass(frozen=True)
class _Item:
    type: str
    text: str
    general: str
    correct: str = ""
    incorrect: str = ""
    part: Part | None = None


def notes(quiz: Quiz) -> Iterator[str]:
    """A sentence for each way in which Canvas will behave differently from the notebook."""
    split = [pool.name for pool in quiz.pools if len(pool.questions[0].parts) > 1 and len(pool.questions) > 1]
    if split:
        yield (
            "Each part of these is a question of its own, for which Canvas draws the numbers separately: "
            f"{', '.join(split)}."
        )
    for pool in quiz.pools:
        for kind in dict.fromkeys(part.kind for part in pool.questions[0].parts if part.kind in _DIFFERENCES):
            yield f"{pool.name}: part credit differs. {_DIFFERENCES[kind]}"
        if any(part.places > 4 for part in pool.questions[0].parts):
            yield f"{pool.name}: Canvas may round a typed number to 4 decimal places, and this asks for more."


def files(quiz: Quiz) -> dict[str, str | bytes]:
    """The zip to import into Canvas, by its name."""
    ident, pictures = f"screening_{quiz.code.lower()}", {}

    def linked(html: str) -> str:
        text, found = with_files(lms_html(html), "$IMS-CC-FILEBASE$/pictures")
        pictures.update(found)
        return text

    groups = [
        (title, points, [replace(item, text=linked(item.text)) for item in items])
        for pool in quiz.pools
        for title, points, items in _groups(pool)
    ]
    introduction = linked(piece("introduction", quiz))
    values = {"quiz": quiz, "ident": ident, "groups": groups, "introduction": introduction}
    members = {
        "imsmanifest.xml": render("qti-manifest.xml", ident=ident, pictures=pictures).encode(),
        f"{ident}/{ident}.xml": render("qti.xml", **values).encode(),
        f"{ident}/assessment_meta.xml": render("qti-settings.xml", **values).encode(),
        **{f"pictures/{name}": data for name, data in pictures.items()},
    }
    write_zip(package := io.BytesIO(), members.items())
    return {"canvas-qti.zip": package.getvalue()}


def _groups(pool: Pool) -> Iterator[tuple[str, float, list[_Item]]]:
    parts = pool.questions[0].parts
    if not parts:
        essays = [_Item("essay_question", q.text, _html("solution", q)) for q in pool.questions]
        yield pool.title, pool.points, essays
    for n, part in enumerate(parts):
        # Rounded so that the parts add up to the question's points.
        points = round(pool.points * (n + 1) / len(parts), 4) - round(pool.points * n / len(parts), 4)
        items = [_item(question, question.parts[n]) for question in pool.questions]
        yield f"{pool.title} {part.mark}".strip(), round(points, 4), items


def _html(name: str, *values: object) -> str:
    return str(lms_html(piece(name, *values)))


def _item(question: Question, part: Part) -> _Item:
    text = question.text
    if part.mark:
        text += Markup("<p><strong>Here, answer only part {}.</strong></p>").format(part.mark)
    text += Markup("<p>{}</p>").format(piece("asked", part))
    # Canvas shows a reply's own comment only for a letter, and an ordering is not answered as a whole.
    has_comments = part.kind not in (Kind.NUMBER, Kind.ORDERING)
    known = [m for m in question.mistakes if part.mark in m.gives and not (m.in_replies and has_comments)]
    if part.kind is Kind.ORDERING:
        text += piece("options", part) + Markup("<p>Each place earns an equal share.</p>")
        places = (
            Blank(tuple(Reply(letter, letter == right) for letter in part.options), Markup(f"Place {n}"))
            for n, right in enumerate(part.right, 1)
        )
        part = replace(part, blanks=tuple(places))
    if part.kind in (Kind.MATCHING, Kind.ORDERING):
        menus = (Markup("<li>{}<br>[item{}]</li>").format(b.item, n) for n, b in enumerate(part.blanks, 1))
        text += Markup("<ol>{}</ol>").format(Markup().join(menus))
    incorrect = f"<p>{question.next_step}</p>{_html('mistakes', known)}"
    correct = "" if part.mark else question.why
    return _Item(_TYPES[part.kind], text, _html("solution", question), correct, incorrect, part)
