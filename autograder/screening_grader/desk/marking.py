"""A marker's changes. Each is checked against what the marker saw, saved at once, and can be undone."""

import secrets
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..errors import UserError
from ..pipeline import decisions
from ..points import Mistyped, read_points
from ..record.ledger import HandMark, Progress
from ..results import RubricLine, rubric_score
from .questions import Answer, WrittenQuestion
from .review import Doubt
from .rubric import MOST_LINES, Edits, after_edit, edited, ticked
from .store import DECIDED, Conflict, Store

LOOK_AGAIN = "a marker wants to look at this answer again."
_NOT_APPLIED = "an edit of the rubric was not applied, because a decision gave this mark then."
_CHANGED = "This answer, its mark or the rubric was changed elsewhere, so your last change was not saved."
_CANNOT_UNDO = "That has been changed again elsewhere since, so it was not undone."


def with_score(mark: HandMark, score: float | None, lines: Sequence[RubricLine] = ()) -> HandMark:
    """The mark with a new score, given by the instructor to the current answer."""
    return replace(mark, score=score, lines=tuple(lines), marker="", changed=False)


def with_lines(mark: HandMark, lines: Sequence[RubricLine], out_of: float) -> HandMark:
    """The mark with these rubric lines, and the score that they add up to."""
    return with_score(mark, rubric_score(lines, out_of), lines)


def still_met(mark: HandMark, lines: Sequence[RubricLine]) -> set[str]:
    """The ids of the ticked lines that today's rubric still has in the same words."""
    texts = {line.id: line.text for line in lines}
    return {old.id for old in mark.lines if old.met and texts.get(old.id) == old.text}


def unmarked_twins(answer: Answer, progress: Mapping[Answer, Progress]) -> list[Answer]:
    """The identical answers to which no marker has given a mark."""
    return [
        other
        for other, state in progress.items()
        if other is not answer and not state.has_hand_mark and not other.has_set_mark
        if (other.sameness, other.item.out_of) == (answer.sameness, answer.item.out_of)
    ]


class Marker:
    """Makes changes to a Store. Each change returns a key for `undo`."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self._undo: dict[str, Callable[[], None]] = {}

    def change(self, key: str, stamp: str, action: str, value: str = "") -> str:
        """Make one change to one answer. `stamp` is from `Store.stamp`; `_changed` lists the actions."""
        with self.store.saving():
            question, answer = self._as_seen(key, stamp)
            lines = self.store.lines(question, answer)
            mark = _changed(self.store.mark(answer), lines, answer, action, value)
            return self._write(question, {answer: mark})

    def mark_identical(self, key: str, stamp: str) -> str:
        """Give this answer's mark and comment to its `unmarked_twins`."""
        with self.store.saving():
            question, answer = self._as_seen(key, stamp)
            given, marks = self.store.mark(answer), {}
            if given.score is None or given.changed:
                raise UserError(
                    "Mark this answer first. Then press A to give its mark to the identical ones."
                )
            for twin in unmarked_twins(answer, self.store.progress(question)):
                mark = self.store.mark(twin)
                mark = replace(mark, comment=mark.comment or given.comment)
                lines = ticked(self.store.lines(question, twin), (g.id for g in given.lines if g.met))
                is_alike = given.lines and rubric_score(lines, twin.item.out_of) == given.score
                marks[twin] = with_score(mark, given.score, lines if is_alike else ())
            return self._write(question, marks)

    def edit_rubric(self, key: str, stamp: str, typed: Sequence[Mapping[str, str]]) -> str:
        """Save a rubric, and update the marks given with it. `typed` has each line's id, points and text."""
        with self.store.saving():
            question, answer = self._as_seen(key, stamp)
            before = self.store.edits(question)
            after, marks = _edits(answer, before, typed), {}
            for each in question.answers:
                mark = self.store.mark(each)
                old, new = (edited(each.course_lines, edits) for edits in (before, after))
                if mark.lines and (lines := after_edit(mark.lines, old, new)) != mark.lines:
                    score = rubric_score(lines, each.item.out_of)
                    if each.has_set_mark and score != mark.score:
                        mark = replace(mark, look_again=mark.look_again or _NOT_APPLIED)
                    else:
                        mark = replace(mark, lines=lines, score=score)
                marks[each] = mark
            if after != before:
                self.store.flag_absent(question, _NOT_APPLIED)
            return self._write(question, marks, after)

    def accept(self, key: str) -> str:
        """Keep the mark, and take the note off the review list. A corrected key can still change the mark."""
        doubt = self._doubt(key)

        def set_accepted(is_accepted: bool) -> None:
            with self.store.saving():
                self.store.ledger.set_accepted(doubt.work.module, doubt.note_keys, is_accepted)
            if not is_accepted and doubt.key not in self.store.doubts:
                self.store.read_again()

        set_accepted(True)
        return self._undone_by(lambda: set_accepted(False))

    def set_mark(self, key: str, points: str, reason: str) -> str:
        """Set the mark of the note's question, or else of the module, as `screening set-mark` does."""
        doubt = self._doubt(key)
        module, question = doubt.work.module, doubt.item.grade_id if doubt.item else None
        who = doubt.work if len(doubt.members) > 1 else next(iter(doubt.members))
        with self.store.opened() as opened:
            decision = decisions.set_mark(opened, who.person.id, module, points, question)
            self.store.unpublish(doubt.members)
            reason = reason.strip() or f"On review of the note: {doubt.note.text.splitlines()[0]}"
            fact = opened.history.add(decision.event, decision.text, reason, **decision.data)
            with opened.ledger.transaction():
                opened.ledger.set_accepted(module, doubt.note_keys, True)

        def undo() -> None:
            with self.store.opened() as opened:
                if fact.number in opened.history.undone_by:
                    raise Conflict(_CANNOT_UNDO)
                undone = decisions.undo(opened, fact.number)
                self.store.unpublish(doubt.members)
                opened.history.add(undone.event, undone.text, "Undone at the desk.", **undone.data)
                with opened.ledger.transaction():
                    opened.ledger.set_accepted(module, doubt.note_keys, False)

        return self._undone_by(undo)

    def undo(self, key: str) -> None:
        """Take back a change. Raises Conflict if the same thing has been changed again since."""
        if key not in self._undo:
            raise Conflict("That change has been undone already.")
        self._undo[key]()
        del self._undo[key]

    def _doubt(self, key: str) -> Doubt:
        if doubt := next((doubt for doubt in self.store.open_doubts() if doubt.key == key), None):
            return doubt
        raise Conflict("That note has been decided elsewhere, so nothing was changed.")

    def _as_seen(self, key: str, stamp: str) -> tuple[WrittenQuestion, Answer]:
        question, answer = self.store.find(key)
        if stamp != self.store.stamp(question, answer):
            raise Conflict(_CHANGED)
        return question, answer

    def _write(
        self, question: WrittenQuestion, marks: dict[Answer, HandMark], edits: Edits | None = None
    ) -> str:
        store, name = self.store, (question.module, question.grade_id, question.edition)
        before, old_edits = {answer.key: store.mark(answer) for answer in marks}, store.edits(question)
        new_edits = old_edits if edits is None else edits
        after = {answer.key: mark for answer, mark in marks.items()}

        def put(wanted: dict[str, HandMark], wanted_edits: Edits) -> None:
            answers = {store.find(key)[1]: mark for key, mark in wanted.items()}
            store.write({a: m for a, m in answers.items() if m != store.mark(a)})
            if edits is not None:
                store.ledger.set_rubric_edits(*name, wanted_edits)

        def undo() -> None:
            with store.saving():
                now = {key: store.mark(store.find(key)[1]) for key in after}
                if (now, store.edits(question)) != (after, new_edits):
                    raise Conflict(_CANNOT_UNDO)
                put(before, old_edits)

        put(after, new_edits)
        return self._undone_by(undo)

    def _undone_by(self, undo: Callable[[], None]) -> str:
        self._undo[key := secrets.token_hex(8)] = undo
        return key


def _changed(
    mark: HandMark, lines: Sequence[RubricLine], answer: Answer, action: str, value: str
) -> HandMark:
    out_of = answer.item.out_of
    if answer.is_decided and action != "comment":
        raise Conflict(DECIDED)
    match action:
        case "toggle" if value in (line.id for line in lines):
            met = still_met(mark, lines) ^ {value}
            return with_lines(mark, ticked(lines, met), out_of) if met else with_score(mark, None)
        case "none":
            return with_lines(mark, lines, out_of)
        case "score":
            return with_score(mark, round(read_points(value, out_of), 2))
        case "clear":
            return with_score(mark, None)
        case "keep":
            return replace(mark, changed=False, look_again="")
        case "again":
            return replace(mark, look_again="" if mark.look_again else LOOK_AGAIN)
        case "comment":
            return replace(mark, comment=_storable(value) if value.strip() else "")
    raise UserError("The rubric has no such line. Press E to add one, or M to type a mark.")


def _storable(text: str) -> str:
    return text.replace("\0", "").encode("utf-8", "replace").decode()


def _edits(answer: Answer, before: Edits, typed: Sequence[Mapping[str, str]]) -> Edits:
    """The edits after this one. Unchanged lines get none, so they keep each student's own numbers."""
    shown = {line.id: line for line in edited(answer.course_lines, before)}
    course = {line.id: line for line in answer.course_lines}
    edits: dict[str, dict[str, Any]] = {line_id: dict(edit) for line_id, edit in before.items()}
    edits |= {line_id: {"removed": True} for line_id in shown.keys() - {line["id"] for line in typed}}
    if len(typed) > max(MOST_LINES, len(shown)):
        raise Mistyped(f"A rubric can have up to {MOST_LINES} lines, one for each number key.")
    for n, line in enumerate(typed, 1):
        out_of, old = answer.item.out_of, shown.get(line["id"])
        points = read_points(line["points"], out_of, f"The points of line {n}", -out_of)
        text = " ".join(_storable(line["text"]).split())
        line_id = old.id if old else f"added-{secrets.token_hex(4)}"
        edit = edits.setdefault(line_id, {})
        if not old or round(points, 2) != round(old.points, 2):
            edit["points"] = round(points, 2)
        if not text and line_id in course:
            edit.pop("text", None)
        elif not text:
            raise Mistyped(f"Line {n} has no text. Write what it is for, or remove it.")
        elif not old or text != " ".join(old.text.split()):
            edit["text"] = text
    return {line_id: edit for line_id, edit in edits.items() if edit}
