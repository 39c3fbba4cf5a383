"""Moodle XML: a category for each pool, and an "Embedded answers" (cloze) question for each variant.

Only that type can hold several answers about the same numbers, and give any fraction as part credit.
"""

import base64
import math
import re
from collections.abc import Iterator
from html import escape
from typing import Any

from markupsafe import Markup

from ..wording import counted
from .model import Blank, Kind, Part, Pool, Question, Quiz
from .templating import digits, lms_html, piece, render, with_files

NEXT = (
    "In Moodle, open Question bank > Import, and choose Moodle XML. Add to your quiz the formula sheet, and "
    "one random question from each category. Set each one's mark to the points in its category's name."
)


def files(quiz: Quiz) -> dict[str, str | bytes]:
    """The file to import into Moodle, by its name."""
    top = f"$course$/top/{_category(f'{quiz.title[:100]} (set {quiz.code})')}"
    introduction = _text(lms_html(piece("introduction", quiz)))
    categories = {top: [{"type": "description", "name": "Instructions and formula sheet", **introduction}]}
    for number, pool in enumerate(quiz.pools, 1):
        name = f"{number:02} {pool.title[:100]}"
        category = _category(f"{name} ({counted(pool.points, 'point')})")
        categories[f"{top}/{category}"] = [
            {"name": f"{escape(name, quote=False)}, version {version}", **_question(pool, question)}
            for version, question in enumerate(pool.questions, 1)
        ]
    return {"moodle.xml": render("moodle.xml", categories=categories)}


def _category(name: str) -> str:
    """Escape a category's name: Moodle splits it at a single slash, and drops anything like a tag."""
    return escape(name, quote=False).replace("/", "//")


def _text(html: str) -> dict[str, Any]:
    text, pictures = with_files(html, "@@PLUGINFILE@@")
    return {"text": text, "files": {name: base64.b64encode(data).decode() for name, data in pictures.items()}}


def _question(pool: Pool, question: Question) -> dict[str, Any]:
    elsewhere = [mistake for mistake in question.mistakes if not mistake.in_replies]
    feedback = str(lms_html(piece("solution", question) + piece("mistakes", elsewhere)))
    text = _plain(question.text)
    # A cloze question is worth the sum of its blanks' whole weights, until the quiz gives it a mark.
    each = math.lcm(*(len(part.blanks) for part in question.parts))
    if question.parts and pool.points % (each * len(question.parts)) == 0:
        each = int(pool.points) // len(question.parts) or each
    # `why` is for a wholly right answer. Moodle gives feedback for each blank, so it needs a single blank.
    why = question.why * (sum(len(part.blanks) for part in question.parts) == 1)
    for part in question.parts:
        text += _part(part, each // len(part.blanks), why, question.next_step)
    kind = "cloze" if question.parts else "essay"
    return {"type": kind, "points": pool.points, "feedback": feedback, **_text(text)}


def _part(part: Part, weight: int, why: Markup, next_step: Markup) -> str:
    blanks = [_blank(part, blank, weight, why, next_step) for blank in part.blanks]
    asked = _plain(piece("asked", part))
    if part.kind is Kind.NUMBER:
        return f"<p>{asked}<br>{blanks[0]}</p>"
    if part.kind is Kind.MATCHING:
        items = (
            f"<li><p>{_plain(b.item)}<br>{code}</p></li>" for b, code in zip(part.blanks, blanks, strict=True)
        )
        return f"<p>{asked}</p><ol>{''.join(items)}</ol>"
    if part.kind is Kind.ORDERING:
        options = _plain(piece("options", part))
        return f"<p>{asked}</p>{options}<p>Their order, from first to last: {blanks[0]}</p>"
    return f"<p>{asked}</p><div>{blanks[0]}</div>"


def _blank(part: Part, blank: Blank, weight: int, why: Markup, next_step: Markup) -> str:
    if part.kind is Kind.NUMBER:
        return f"{{{weight}:NUMERICAL:{'~'.join(_numbers(blank, why, next_step))}}}"
    kind = {Kind.CHOICE: "MULTICHOICE_V", Kind.CHOICES: "MULTIRESPONSE"}.get(part.kind, "MULTICHOICE")
    replies = []
    for reply in blank.replies:
        option = part.options.get(reply.text, Markup())
        if part.kind is Kind.MATCHING:  # a menu shows no formatting
            option = Markup.escape(option.striptags())
        otherwise = "" if part.kind is Kind.CHOICES else why if reply.credit == 1 else next_step
        text = _inside(f"{reply.text}. {option}" if option else reply.text)
        replies.append(_reply(reply.credit, text, reply.feedback or otherwise))
    return f"{{{weight}:{kind}:{'~'.join(replies)}}}"


def _numbers(blank: Blank, why: Markup, next_step: Markup) -> Iterator[str]:
    """A number's replies. Moodle uses the first that fits, and shows the very first as the right answer."""
    yield _reply(1, f"{blank.replies[0].text}:0", why)
    for reply in blank.replies:
        for span in reply.spans:
            text = f"{digits(span.value)}:{digits(span.tolerance)}"
            yield _reply(reply.credit, text, why if reply.credit else reply.feedback)
    yield _reply(0, "*", next_step)


def _reply(credit: float, text: str, feedback: str) -> str:
    fraction = "=" if credit == 1 else f"%{digits(round(100 * credit, 7))}%"
    return f"{fraction}{text}#{_inside(feedback)}" if feedback else f"{fraction}{text}"


def _plain(html: str) -> str:
    """Escape text outside a blank, where a brace would start a blank."""
    return str(lms_html(html)).replace("{", "&#123;")


def _inside(html: str) -> str:
    """Escape text within a blank. Moodle splits the blank at these signs, and then decodes the text once."""
    text = str(html).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return re.sub(r"[~#{}\\]", lambda sign: f"&#{ord(sign[0])};", text)
