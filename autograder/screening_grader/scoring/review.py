"""Find each answer that may have lost a point for some other reason than being wrong or absent."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from screening.exercises.evidence import Raised
from screening.exercises.verdict import Part, Status

from ..masters import Question, Role
from ..repair import Kind, Rebuilt
from ..results import Item
from ..sandbox import StepResult
from .causes import fault, quoted, undefined
from .items import calls_in, error_of
from .stray import stray_answer
from .trace import Ran, Trace, Traced

_MOST_FAULTS = 3


class Review:
    """Looks for the causes of lost points in one run of one notebook."""

    def __init__(self, rebuilt: Rebuilt, ran: Ran) -> None:
        self._rebuilt, self._ran = rebuilt, ran
        self._results = {cell.master: result for cell, result in ran if cell.master}
        self._all_ran = all(result.ok for cell, result in ran if cell.kind is not Kind.TEST)

    @cached_property
    def trace(self) -> Trace:
        """The notebook's statements. Parsing them takes time, so it is done only when needed."""
        return Trace(self._ran)

    def failed(self, question: Question, item: Item) -> str:
        """Sentences on the code that this answer depends on and that did not run; "" if all of it ran."""
        lost, result = item.auto_score != item.out_of, self._results[question.cell]
        if result.outcome == "not-run":
            return "it was not checked: earlier cells used up the time for the whole notebook."
        if result.interrupted:
            return f"trying the answer was stopped: {result.message}."
        if not self._all_ran and (failures := list(islice(self._failures(question, lost), _MOST_FAULTS))):
            stale = not lost or (any(part.given for part in _parts(item)) and self._stale(question))
            after = " An earlier value may have been marked in its place." * stale
            return " Also, ".join(dict.fromkeys(fault(s, self.trace) for s in failures)) + after
        return self._raised(question, result) if lost else ""

    def doubts(self, question: Question, item: Item, failed: str) -> Iterator[tuple[str, str]]:
        """Each reason for the instructor to look at this answer: a code and a sentence."""
        if failed:
            yield "did-not-run", failed
        if item.auto_score == item.out_of:
            return
        for part in _parts(item):
            if part.status is Status.UNREADABLE and not (failed and calls_in(self._results[question.cell])):
                yield "cannot-be-read", f"`{part.name}` cannot be read: {part.given[:100]}. {part.note}"
        blank = self.blank(question, item)
        if (
            blank
            and not failed
            and (text := stray_answer(self._rebuilt, question, blank, lambda: self.trace))
        ):
            yield "answer-not-found", f"`{min(blank)}` has no value, but the notebook has {quoted(text)}."
        saved = [check for check in self._rebuilt.saved if check.exercise == question.exercise]
        credit = item.verdict.credit if item.verdict else 0
        if (best := max((check.credit for check in saved), default=0)) > credit + 0.01:
            said = 'said "Right"' if best == 1 else "gave more points"
            yield "saved-check", f"the saved check {said}, but a fresh run of the notebook does not agree."
        elif any(check.status is Status.RECEIVED for check in saved) and (blank or not _was_read(item)):
            yield (
                "saved-check",
                "the saved check could read the answer, but a fresh run of the notebook cannot.",
            )

    def _failures(self, question: Question, lost: bool) -> Iterator[Traced]:
        """The failed statements that may have changed the answer, except those caused by another one."""
        trace, place = self.trace, self.trace.check_of(question)
        behind, _ = trace.behind(question.names, place)
        # Jupyter skips the rest of a cell after an error, but the grader runs it, and it may overwrite a
        # value.
        overwriting = {
            s.cell.id
            for s in behind
            for name in s.binds
            if (earlier := trace.last(name, s.place)) and earlier.cell is not s.cell
        }
        left_unset: set[str] = set()
        for s in trace.statements[:place]:
            is_near = s.cell.master in question.answers or s.cell.id in overwriting
            if s.failure and (s in behind or (lost and is_near)):
                if s.failure.missing not in left_unset:
                    yield s
                left_unset |= s.binds

    def _stale(self, question: Question) -> bool:
        """Whether a failed statement left an earlier value in place, which the answer then used."""
        behind, _ = self.trace.behind(question.names, self.trace.check_of(question))
        return any(self.trace.last(name, s.place) for s in behind if s.failure for name in s.binds)

    def _raised(self, question: Question, result: StepResult) -> str:
        """Describe an error raised while the answer was checked, without quoting a hidden input."""
        errors = [call.kind for call in calls_in(result) if isinstance(call, Raised)]
        if not result.ok and result.error_name != "AssertionError":
            errors.append(error_of(result))
        if not errors or question.grade_id not in self._rebuilt.answered:
            return ""
        if "TimeoutError" in errors:
            return "the function gave no result in time."
        if "NameError" in errors:
            _, unset = self.trace.behind(question.names, self.trace.check_of(question))
            return f"trying the answer failed: {undefined(unset[0], self.trace) if unset else 'NameError'}."
        first = next(iter(calls_in(result)), None)
        if isinstance(first, Raised):  # the first input is the public example, so the message is safe
            return f"the function fails on its example, with {first.kind}: {first.text[:200].rstrip('.')}."
        # These errors mean that the formula fails on some inputs, which is simply a wrong answer.
        other = [kind for kind in errors if kind not in ("ZeroDivisionError", "ValueError", "IndexError")]
        return f"trying the answer ended in {other[0]}." if other else ""

    def blank(self, question: Question, item: Item) -> set[str]:
        """The names of the question's answers that have no value at its check."""
        if question.role is Role.CHECK:
            return {part.name for part in _parts(item) if part.status is Status.BLANK}
        return {name for name in question.names if not self.trace.last(name, self.trace.check_of(question))}


def _parts(item: Item) -> tuple[Part, ...]:
    return item.verdict.parts if item.verdict else ()


def _was_read(item: Item) -> bool:
    return bool(item.verdict) and all(part.status is not Status.UNREADABLE for part in _parts(item))
