"""What a student is told, in words that the page and the notebook share.

Nothing here passes on an instructor's note or `Verdict.detail`, so neither can reach a student.
"""

import re
from dataclasses import dataclass
from typing import NamedTuple

from screening.exercises.verdict import Part, Status

from ..results import Item, Outcome, Result
from ..wording import counted, listed, number
from .outline import Asked


class Standing(NamedTuple):
    """How an answer fared: a style's name, a sign and the words."""

    look: str
    sign: str
    words: str


RIGHT = Standing("right", "✓", "Right")
FULL = Standing("right", "✓", "Full marks")
PARTLY = Standing("partly", "◐", "Partly right")
SOME = Standing("partly", "◐", "Some marks")
WRONG = Standing("wrong", "✗", "Not right")
NO_MARKS = Standing("wrong", "✗", "No marks")
BLANK = Standing("blank", "○", "Not answered")
UNREADABLE = Standing("wrong", "?", "Could not be read")
FAILED = Standing("wrong", "!", "Did not run")
UNCHECKED = Standing("blank", "!", "Could not be checked")
WAITING = Standing("waiting", "…", "Waiting for a marker")
UNCOUNTED = Standing("blank", "–", "Not counted")
MET = Standing("right", "✓", "Met")
NOT_MET = Standing("wrong", "✗", "Not met")
DEDUCTED = Standing("wrong", "✗", "Deducted")
_BY_STATUS = {Status.RIGHT: RIGHT, Status.WRONG: WRONG, Status.BLANK: BLANK, Status.UNREADABLE: UNREADABLE}


class Row(NamedTuple):
    """One part of an answer. `given` is the student's text; the label and the note are our Markdown."""

    label: str
    given: str
    standing: Standing | None
    note: str


@dataclass(frozen=True)
class QuestionFeedback:
    """One question's feedback. `numbers` and `solution` are the kit's Markdown."""

    asked: Asked
    item: Item
    counts: bool
    numbers: str
    solution: str
    shows_model: bool
    model_only: bool = False  # `solution` leaves the course's rubric out

    @property
    def standing(self) -> Standing:
        item = self.item
        if not self.counts:
            return UNCOUNTED
        if item.score is None:
            return WAITING
        full, some = item.score >= item.out_of, item.score > 0
        if item.manual_score is not None and (item.by_hand or item.manual_score != item.auto_score):
            return FULL if full else SOME if some else NO_MARKS
        if item.by_hand:
            return NO_MARKS if item.answer.strip() else BLANK
        if item.verdict:
            if item.verdict.status is Status.BLANK and item.problem and not item.verdict.credit:
                return FAILED
            part_credit = 0 < item.verdict.credit < 1
            return PARTLY if part_credit else _BY_STATUS.get(item.verdict.status, UNCHECKED)
        if item.auto_score:
            return RIGHT if item.auto_score >= item.out_of else PARTLY
        return UNCHECKED if self.asked.exercise else RIGHT if full and not item.problem else WRONG

    @property
    def points(self) -> str:
        if not self.counts:
            return "–"
        return f"{'–' if self.item.score is None else number(self.item.score)} / {number(self.item.out_of)}"

    @property
    def rows(self) -> list[Row]:
        """Empty when nothing was answered and there is no more to say."""
        rows = [_row(part) for part in self.item.verdict.parts] if self.item.verdict else []
        return rows if any(row.given or row.note for row in rows) else []

    @property
    def message(self) -> str:
        return self.item.verdict.message if self.item.verdict and self.rows else ""

    @property
    def rubric(self) -> list[tuple[str, Standing, str]]:
        """Each line that the marker used: its Markdown, whether it was met, and its points."""
        rows = []
        for line in self.item.lines if self.counts else ():
            if line.points >= 0:
                earned = f"{number(line.points * line.met)} / {number(line.points)}"
                rows.append((line.text, MET if line.met else NOT_MET, earned))
            elif line.met:
                rows.append((line.text, DEDUCTED, f"−{number(-line.points)}"))
        return rows

    @property
    def solution_heading(self) -> str:
        return (
            "A model answer"
            if self.model_only
            else "How it is marked"
            if self.item.by_hand
            else "Worked solution"
        )

    @property
    def remarks(self) -> list[str]:
        """What a marker did, as plain text."""
        item, remarks = self.item, []
        if not self.counts:
            return ["Written answers are left out of this score."]
        if not item.by_hand and item.manual_score not in (None, item.auto_score):
            remarks.append(
                f"A marker changed the automatic mark from {number(item.auto_score or 0)} "
                f"to {number(item.manual_score or 0)}."
            )
        if (
            item.lines
            and abs(sum(line.points for line in item.lines if line.met) - (item.manual_score or 0)) > 0.01
        ):
            remarks.append(f"A mark for this question cannot be below 0 or above {number(item.out_of)}.")
        if item.extra_credit and item.score is not None:
            remarks.append(f"The mark includes {counted(item.extra_credit, 'point')} of extra credit.")
        if item.changed:
            remarks.append("The marker saw an earlier version of this answer.")
        return remarks

    @property
    def lost(self) -> float:
        score = self.item.score
        return max(self.item.out_of - score, 0) if self.counts and score is not None else 0

    @property
    def reread(self) -> str:
        section = self.asked.exercise.section if self.asked.exercise and self.lost else ""
        return re.sub(r"^(\d+)\. ", r"Section \1: ", section)


def _row(part: Part) -> Row:
    # An open problem is judged as a whole, so its parts have no standing of their own.
    standing = PARTLY if 0 < part.credit < 1 else _BY_STATUS.get(part.status)
    return Row(part.label, part.given, standing, part.note)


def headline(result: Result) -> str:
    if result.score is None:
        return "No mark"
    return f"{number(result.score)} out of {number(result.max_score)}"


def score_notes(result: Result) -> list[str]:
    """How the score came about, where it is not simply the sum of the points."""
    if result.score is None or result.set_score is not None:
        return []
    notes = []
    if waiting := result.unmarked:
        worth = counted(float(sum(item.out_of for item in waiting)), "point")
        verb = "is" if len(waiting) == 1 else "are"
        notes.append(
            f"This score is provisional: {counted(len(waiting), 'written answer')}, worth up to {worth}, "
            f"{verb} waiting for a marker."
        )
    if result.late_penalty:
        earned = counted(float(sum(item.score or 0 for item in result.counted)), "point")
        notes.append(f"You earned {earned}, less a late penalty of {counted(result.late_penalty, 'point')}.")
    if len(result.counted) < len(result.items):
        notes.append("Written answers are left out of both the score and the maximum.")
    return notes


def student_notes(result: Result) -> list[str]:
    return [note.text for note in result.notes if note.for_student]


def notice(result: Result) -> tuple[str, str]:
    """The heading and the opening words above `student_notes`."""
    return {
        Outcome.GRADED: ("About your submission", ""),
        Outcome.REPAIRED: ("Your notebook was repaired before marking", "Repairs carry no penalty."),
        Outcome.INTERRUPTED: ("Part of your notebook had to be stopped", "What could be checked was marked."),
        Outcome.UNREADABLE: (
            "Your file could not be marked",
            "It has no mark, which is not a mark of zero. Ask your instructor what to do next.",
        ),
        Outcome.EXCUSED: ("You are excused from this module", ""),
        Outcome.MISSING: ("No notebook was received", "If you did hand one in, tell your instructor."),
    }[result.outcome]


def to_reread(entries: list[QuestionFeedback]) -> list[tuple[str, str]]:
    """(section, its questions that lost points), with the section that cost most first."""
    sections: dict[str, list[QuestionFeedback]] = {}
    for entry in entries:
        if entry.reread:
            sections.setdefault(entry.reread, []).append(entry)
    ranked = sorted(sections.items(), key=lambda pair: -sum(entry.lost for entry in pair[1]))
    return [(section, listed([entry.asked.label for entry in found])) for section, found in ranked]
