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
    """An open results folder. Answers are cached until another command runs; marks are never cached."""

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
            written = written_questions(editions_of(opened.course, module), results)
            self.questions |= {question.key: question for question in written}
            self.doubts |= {doubt.key: doubt for doubt in doubts(results)}
        self.answers = {a.key: (q, a) for q in self.questions.values() for a in q.answers}
        self._read_at = self._signature()

    def _signature(self) -> tuple[int, ...]:
        """A value that changes with each new fact in the history, and each time the marks are written."""
        written = 0
        with suppress(FileNotFoundError):
            written = (self.folder.root / "files.csv").stat().st_mtime_ns
        return sum(1 for _ in (self.folder.root / "history").iterdir()), written

    @contextmanager
    def opened(self) -> Iterator[OpenResults]:
        """Open the results for a change to the history, and read everything again afterwards."""
        with open_results(self.folder.root, _NoWaiting()) as opened:
            yield opened
            self._read(opened)

    def catch_up(self) -> None:
        """Read the folder again if another command has changed it."""
        if self._signature() != self._read_at:
            self.read_again()

    def read_again(self) -> None:
        """Read the answers and notes from the results folder again."""
        with open_results(self.folder.root, _NoWaiting()) as opened:
            self._read(opened)

    @contextmanager
    def saving(self) -> Iterator[None]:
        """One transaction, under the folder's lock. Raises Conflict if another command has changed it."""
        try:
            with self.folder.lock().acquire(timeout=2), self.ledger.transaction():
                if self._signature() != self._read_at:
                    raise Conflict("Another command has just changed these results. Nothing was saved.")
                yield
        except Timeout:
            raise UserError(_BUSY) from None

    def unpublish(self, standings: Iterable[Standing]) -> None:
        """Remove grades.csv, the upload and the feedback of these students, which are now out of date."""
        unpublish(self.folder, [self.folder.feedback(s.person.folder, s.module) for s in standings])

    def find(self, key: str) -> tuple[WrittenQuestion, Answer]:
        """The question and answer with this key. Raises Conflict if the answer no longer counts."""
        if key not in self.answers:
            raise Conflict("That answer no longer counts: another command has changed these results.")
        return self.answers[key]

    def mark(self, answer: Answer) -> HandMark:
        """The answer's mark and comment, as the gradebook has them now."""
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
        """Store marks, inside `saving`. Published files are removed first, so that none is ever stale."""
        if any(a.has_set_mark and mark.score != self.mark(a).score for a, mark in marks.items()):
            raise Conflict(DECIDED)
        if marks:
            self.unpublish(standing for answer in marks for standing in answer.members)
        for answer, mark in marks.items():
            work = answer.work
            self.ledger.set_hand_mark(work.person.folder, work.module, answer.item.grade_id, mark)

    def flag_absent(self, question: WrittenQuestion, why: str) -> None:
        """Set "look again" on rubric-marked answers that do not count now, as when a student is excused."""
        module, name, asked = question.module, question.grade_id, question.answers[0].question
        for student, state in self.ledger.progress(module, name).items():
            if state.has_hand_mark and answer_key(module, student, name) not in self.answers:
                mark = self.ledger.hand_mark(student, module, asked)
                if mark.lines and not mark.look_again:
                    self.ledger.set_hand_mark(student, module, name, replace(mark, look_again=why))

    def edits(self, question: WrittenQuestion) -> Edits:
        """The instructor's edits to the question's rubric."""
        return self.ledger.rubric_edits(question.module, question.grade_id, question.edition)

    def lines(self, question: WrittenQuestion, answer: Answer) -> tuple[RubricLine, ...]:
        """Today's rubric for this student, with nothing ticked."""
        return edited(answer.course_lines, self.edits(question))

    def stamp(self, question: WrittenQuestion, answer: Answer) -> str:
        """A digest of what the marker sees. A change must send it back, to show that it is up to date."""
        return short_key(self.mark(answer), self.lines(question, answer), answer.item.answer)

    def progress(self, question: WrittenQuestion) -> dict[Answer, Progress]:
        """How far each answer is marked, leaving out those whose mark a decision gives."""
        rows = self.ledger.progress(question.module, question.grade_id)
        return {a: rows[a.work.person.folder] for a in question.answers if not a.is_decided}

    def open_doubts(self) -> list[Doubt]:
        """The notes for review, except those accepted or settled by a mark since the folder was read."""
        accepted = {m: self.ledger.accepted(m) for m in {d.work.module for d in self.doubts.values()}}

        def is_open(doubt: Doubt) -> bool:
            work, note = doubt.work, doubt.note
            key = answer_key(work.module, work.person.folder, note.question)
            if key in self.answers and not (answer := self.answers[key][1]).is_decided:
                mark = self.mark(answer)
                if mark.score not in (None, answer.item.manual_score) and not mark.changed:
                    return False
            return not accepted[work.module].issuperset(doubt.note_keys)

        return list(filter(is_open, self.doubts.values()))
