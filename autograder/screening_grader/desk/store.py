"""A results folder that stays open for marking, while other commands may also use it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Self

from filelock import Timeout

from ..editions import editions_of
from ..errors import UserError
from ..masters import Course
from ..pipeline.opened import OpenResults, open_results
from ..pipeline.summary import Listener
from ..pipeline.unpublish import unpublish
from ..record.folder import ResultsFolder
from ..record.ledger import HandMark, Ledger, Progress
from ..results import Item, Result, RubricLine
from ..term.standing import Standing
from .questions import Answer, WrittenQuestion, answer_key, short_key, written_questions
from .review import Doubt, doubts
from .rubric import Edits, edited

DECIDED = (
    "A decision of yours gives this mark, or a team member's. To mark it here, find the decision's number "
    "with `screening history`, and take it back with `screening undo`."
)
_BUSY = "Another command is using this results folder, so nothing was saved. Try again when it has finished."


class Conflict(UserError):
    """What the marker was looking at is no longer what is stored."""


class _NoWaiting(Listener):
    def say(self, sentence: str) -> None:
        raise UserError(_BUSY)


class Store:
    """The answers are read once, and again after any other command. Marks are always read afresh."""

    def __init__(self, root: Path, listener: Listener | None = None) -> None:
        self.folder = ResultsFolder(root)
        self.folder.require()
        if not self.folder.gradebook.is_file():
            raise UserError(
                f"{self.folder.gradebook} is missing, so there is nothing to mark. Put back a copy, "
                "or run `screening grade` again."
            )
        with open_results(root, listener) as opened:
            self._read(opened)
        self.ledger = Ledger(self.folder.gradebook)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.ledger.db.close()

    def _read(self, opened: OpenResults) -> None:
        self.course: Course = opened.course
        self.questions: dict[str, WrittenQuestion] = {}
        self.doubts: dict[str, Doubt] = {}
        for module in (module for module in opened.term.standings if module in opened.course.modules):
            results = opened.results(module, compare=True)[0]
            self.questions |= {
                q.key: q for q in written_questions(editions_of(opened.course, module), results)
            }
            self.doubts |= {doubt.key: doubt for doubt in doubts(results)}
        self.answers = {a.key: (q, a) for q in self.questions.values() for a in q.answers}
        self._read_at = self._signature()

    def _signature(self) -> tuple[int, ...]:
        """Changes with each new fact, and each time that a command writes the marks."""
        written = 0
        with suppress(FileNotFoundError):
            written = (self.folder.root / "files.csv").stat().st_mtime_ns
        return sum(1 for _ in (self.folder.root / "history").iterdir()), written

    @contextmanager
    def opened(self) -> Iterator[OpenResults]:
        """For a change to the history. Everything is read again afterwards."""
        with open_results(self.folder.root, _NoWaiting()) as opened:
            yield opened
            self._read(opened)

    def catch_up(self) -> None:
        if self._signature() != self._read_at:
            with self.opened():
                pass

    @contextmanager
    def saving(self) -> Iterator[None]:
        """One transaction. No command can write the marks out in the middle of it."""
        try:
            with self.folder.lock().acquire(timeout=2), self.ledger.transaction():
                if self._signature() != self._read_at:
                    raise Conflict("Another command has just changed these results. Nothing was saved.")
                yield
        except Timeout:
            raise UserError(_BUSY) from None

    def unpublish(self, standings: Iterable[Standing]) -> None:
        unpublish(self.folder, [self.folder.feedback(s.person.folder, s.module) for s in standings])

    def find(self, key: str) -> tuple[WrittenQuestion, Answer]:
        if key not in self.answers:
            raise Conflict("That answer no longer counts: another command has changed these results.")
        return self.answers[key]

    def mark(self, answer: Answer) -> HandMark:
        return self.ledger.hand_mark(answer.work.person.folder, answer.work.module, answer.question)

    def with_marks(self, standing: Standing, result: Result) -> Result:
        """The result, with the scores that have been given here since it was read."""

        def now(item: Item) -> Item:
            key = answer_key(standing.module, standing.work.person.folder, item.grade_id)
            if key not in self.answers or (answer := self.answers[key][1]).is_decided or answer.has_set_mark:
                return item
            return replace(item, manual_score=self.mark(answer).score)

        on_time = replace(result, items=tuple(map(now, result.items)), late_penalty=0)
        if on_time.items == result.items:
            return result
        return replace(on_time, late_penalty=standing.lateness.penalty(on_time.score or 0, on_time.max_score))

    def write(self, marks: dict[Answer, HandMark]) -> None:
        """Call it while `saving`. The old files go first, so that no moment has a stale one."""
        if any(a.has_set_mark and mark.score != self.mark(a).score for a, mark in marks.items()):
            raise Conflict(DECIDED)
        if marks:
            self.unpublish(standing for answer in marks for standing in answer.members)
        for answer, mark in marks.items():
            work = answer.work
            self.ledger.set_hand_mark(work.person.folder, work.module, answer.item.grade_id, mark)

    def flag_absent(self, question: WrittenQuestion, why: str) -> None:
        """Ticked answers that do not count now, as when a student is excused, need a look if they return."""
        module, name, asked = question.module, question.grade_id, question.answers[0].question
        for student, state in self.ledger.progress(module, name).items():
            if state.has_hand_mark and answer_key(module, student, name) not in self.answers:
                mark = self.ledger.hand_mark(student, module, asked)
                if mark.lines and not mark.look_again:
                    self.ledger.set_hand_mark(student, module, name, replace(mark, look_again=why))

    def edits(self, question: WrittenQuestion) -> Edits:
        return self.ledger.rubric_edits(question.module, question.grade_id, question.edition)

    def lines(self, question: WrittenQuestion, answer: Answer) -> tuple[RubricLine, ...]:
        """Today's rubric for this student, with nothing ticked."""
        return edited(answer.course_lines, self.edits(question))

    def stamp(self, question: WrittenQuestion, answer: Answer) -> str:
        """Changes with anything that the marker sees. A change must quote it, to show what it rests on."""
        return short_key(self.mark(answer), self.lines(question, answer), answer.item.answer)

    def progress(self, question: WrittenQuestion) -> dict[Answer, Progress]:
        """Of each answer that the desk may mark."""
        rows = self.ledger.progress(question.module, question.grade_id)
        return {a: rows[a.work.person.folder] for a in question.answers if not a.is_decided}

    def open_doubts(self) -> list[Doubt]:
        """Less those that have been accepted, or settled by a mark, since the folder was read."""
        accepted = {m: self.ledger.accepted(m) for m in {d.work.module for d in self.doubts.values()}}

        def is_open(doubt: Doubt) -> bool:
            work, note = doubt.work, doubt.note
            _, answer = self.answers.get(
                answer_key(work.module, work.person.folder, note.question), (0, None)
            )
            if answer and not answer.is_decided:
                mark = self.mark(answer)
                if mark.score not in (None, answer.item.manual_score) and not mark.changed:
                    return False
            return not accepted[work.module].issuperset(doubt.note_keys)

        return list(filter(is_open, self.doubts.values()))
