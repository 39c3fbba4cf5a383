"""The boxes that a notebook shows: a question's numbers, a verdict, a notice."""

from dataclasses import dataclass
from html import escape

from . import markup
from .declare import Numbers
from .prompt import form_text, numbers_text
from .verdict import WORDS, Part, Status, Verdict

# RGB colours of a card's border and background. Colour is never the only signal: the heading says it too.
NEUTRAL = "128,128,128"
INFORMATION = "0,114,178"
WARNING = "230,159,0"
SUCCESS = "0,158,115"
_LOOKS = {
    Status.BLANK: ("○", NEUTRAL),
    Status.UNREADABLE: ("?", WARNING),
    Status.WRONG: ("✗", "213,94,0"),
    Status.RIGHT: ("✓", SUCCESS),
    Status.RECEIVED: ("●", INFORMATION),
}
_ALL_BLANK = (
    "Put an answer in place of each `...`, and run that cell. If it shows an error, correct that first."
)


@dataclass(frozen=True)
class Card:
    """A box, and the same in plain text for where HTML is not shown."""

    heading: str
    html: str
    text: str
    colour: str = INFORMATION

    def bundle(self) -> dict[str, str]:
        """The card as a MIME bundle, for IPython's `display`."""
        style = (
            f"border-left:5px solid rgb({self.colour});background:rgba({self.colour},0.08);border-radius:4px;"
            "padding:0.5em 1em;margin:0.2em 0;max-width:52em;line-height:1.5;overflow-wrap:break-word"
        )
        heading = markup.paragraph(f"<strong>{escape(self.heading)}</strong>")
        return {
            "text/html": f'<div class="screening-card" style="{style}">{heading}{self.html}</div>',
            "text/plain": f"{self.heading}\n{self.text}".strip(),
        }


def notice(heading: str, text: str, colour: str = INFORMATION) -> Card:
    """A card with a plain heading and Markdown text."""
    return Card(heading, markup.blocks(text), text, colour)


def status_words(status: Status) -> str:
    """A status with its symbol, as in "✓ Right". The grader recognises saved verdicts by that symbol."""
    return f"{_LOOKS[status][0]} {WORDS[status]}"


def question_card(q: Numbers, student_id: str, warning: str) -> Card:
    """The card under a question: the student's numbers and options, and how to write the answer."""
    exercise = q.exercise
    whose = f" (id {student_id})" if student_id and not exercise.is_practice else ""
    heading = ("Your numbers" if exercise.draw else "How to answer") + whose
    return notice(heading, "\n\n".join([warning, question_text(q)]), WARNING if warning else INFORMATION)


def question_text(q: Numbers) -> str:
    """The Markdown of a question's card, without its heading and any warning."""
    if q.exercise.is_written:
        how = "Double-click the next cell, write your answer in place of its text, then press Shift+Enter."
    else:
        how = form_text(q)
    return f"{numbers_text(q)}\n\n{how}"


def verdict_card(verdict: Verdict, points: float | None, footer: str) -> Card:
    """The card that a check shows. `points` is the question's maximum, and `footer` is Markdown."""
    heading = status_words(verdict.status)
    if verdict.status == Status.BLANK and any(part.status != Status.BLANK for part in verdict.parts):
        heading = f"{_LOOKS[Status.BLANK][0]} Not fully answered yet"
    if points is not None and (verdict.credit or verdict.status == Status.WRONG):
        heading += f": {verdict.points(points):g} of {points:g} point{'s' * (points != 1)}"

    parts = verdict.parts
    detail = markup.paragraph(escape(verdict.detail)) if verdict.detail else ""
    if len(parts) == 1:
        given = f"Your answer: {parts[0].given}" if parts[0].given else ""
        lines = [given, parts[0].in_notebook]
        answer, note = (markup.paragraph(h) if h else "" for h in (escape(given), markup.inline(lines[1])))
        html = answer + detail + note
    elif all(part.status == Status.BLANK for part in parts):
        lines = [_ALL_BLANK]
        html = markup.blocks(_ALL_BLANK) + detail
    else:
        lines = [
            f"{part.name}: {part.given} {_own_words(part, verdict)} {part.in_notebook}" for part in parts
        ]
        html = markup.table((_part_row(part, verdict) for part in parts), ("Part", "Your answer", "Verdict"))
        html += detail
    html += markup.blocks(f"{verdict.message}\n\n{footer}")
    text = "\n".join(filter(None, [*lines, verdict.detail, verdict.message, footer]))
    return Card(heading, html, text, _LOOKS[verdict.status][1])


def _own_words(part: Part, verdict: Verdict) -> str:
    # An open problem is judged as a whole, so its parts have no verdict of their own.
    silent = part.status == Status.RECEIVED and verdict.status != Status.RECEIVED
    return "" if silent else status_words(part.status)


def _part_row(part: Part, verdict: Verdict) -> tuple[str, str, str]:
    words = f'<span style="white-space:nowrap">{_own_words(part, verdict)}</span>'
    note = f"<div>{markup.inline(part.in_notebook)}</div>" if part.in_notebook else ""
    return markup.inline(part.label), escape(part.given), words + note


def id_card(before: str, now: str, changed: bool) -> Card:
    """The card that confirms the student id, or warns that it is blank or has changed."""
    if changed:
        return notice(
            f"Your student id has changed from {before or 'blank'} to {now or 'blank'}",
            "Your numbers and the order of your options have changed with it. Either change it back, or "
            "choose **Run ▸ Run All Cells** and go through every answer again.",
            WARNING,
        )
    if not now:
        return notice(
            "Your student id is blank",
            'Type it between the quotation marks, as in `STUDENT_ID = "ab1234"`, and run the cell again. '
            "If you are studying alone, any nickname will do.",
            WARNING,
        )
    return notice(f"Your student id is {now}", "It decides your numbers, so keep it the same from now on.")
