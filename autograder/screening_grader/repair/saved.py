"""What a notebook's checks showed when it was saved. This can prompt a review, but never earns a point."""

import re
from typing import Any, NamedTuple

from screening.exercises.cards import status_words
from screening.exercises.verdict import Status

from ..masters.code import LONGEST_PARSED
from .read import SubmittedCell, as_dict, as_text

_CHECK = re.compile(r"""^[^#\n]*?\blesson\.check\( *["']?([\w-]+)""", re.MULTILINE)
_POINTS = re.compile(r": (\d{1,4}(?:\.\d+)?) of (\d{1,4}(?:\.\d+)?) point")
_SIGNS = {status_words(status)[0]: status for status in Status}
_LONGEST_CARD = 20_000


class SavedCheck(NamedTuple):
    """The verdict of one `lesson.check`, as the saved output shows it."""

    exercise: str
    status: Status
    credit: float  # the share of the points that it showed


def saved_questions(cell: SubmittedCell) -> list[str]:
    """The plain text of the outputs that may be a question's numbers."""
    texts = map(_plain_text, cell.outputs if "question" in cell.source else ())
    return [text for text in texts if len(text) < _LONGEST_CARD]


def _plain_text(output: Any) -> str:
    return as_text(as_dict(as_dict(output).get("data")).get("text/plain"))


def saved_checks(cell: SubmittedCell) -> tuple[SavedCheck, ...]:
    """The verdicts in a cell's outputs, recognised by their symbol, since some editors drop metadata."""
    if "lesson.check(" not in cell.source:
        return ()
    verdicts = []
    for output in cell.outputs:
        heading = _plain_text(output)[:200].partition("\n")[0]
        if status := _SIGNS.get(heading[:1]):
            points = _POINTS.search(heading)
            share = float(points[1]) / (float(points[2]) or 1) if points else 0.0
            verdicts.append((status, 1.0 if status is Status.RIGHT else share))
    names = _CHECK.findall(cell.source[:LONGEST_PARSED])
    # A cell that failed part of the way down shows only its first verdicts.
    return tuple(SavedCheck(name, *verdict) for name, verdict in zip(names, verdicts, strict=False))
