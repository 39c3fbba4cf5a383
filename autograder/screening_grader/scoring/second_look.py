"""After the run from top to bottom, retry answers whose cells were out of order, and note any doubts."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from screening.exercises.verdict import Status

from ..masters import Question
from ..masters.code import filled
from ..notes import Audience, Note
from ..repair import REPAIRED, Cell, Kind, Rebuilt
from ..results import Item, Outcome
from ..sandbox import StepResult
from .items import judge_run
from .marking import Marking
from .replay import as_first_set, replay
from .review import Review
from .scheme import Scheme
from .trace import Ran

_NO_ANSWERS = Note(
    "no-answers",
    "The notebook holds no answers to the questions. It may not have been saved, or may be the wrong file.",
    Audience.BOTH,
)
_OUT_OF_ORDER = "the answer failed where it stands, so it was run again with what it needs from other cells."
_BETTER_BELOW = "The later answer would earn more, but it was not checked there."


class _Trial(NamedTuple):
    """Code to run before a question's check. Unless `counts` is set, a better score only gives a note."""

    question: Question
    code: str
    counts: bool


def second_look(scheme: Scheme, rebuilt: Rebuilt, ran: Ran, run: Callable[[Sequence[Cell]], Ran]) -> Marking:
    """Mark `ran`, using `run` to retry answers that failed. A retry never lowers a score."""
    marking, review = judge_run(scheme, rebuilt, ran), Review(rebuilt, ran)
    questions = rebuilt.master.questions
    automatic = {q: i for q, i in zip(questions, marking.items, strict=True) if not i.by_hand}
    failed = {question: review.failed(question, item) for question, item in automatic.items()}
    lost = {question: item for question, item in automatic.items() if item.auto_score != item.out_of}
    set_again = {question: _set_again(question, item, ran) for question, item in lost.items()}
    trials = [t for q, item in lost.items() for t in _trials(q, item, review, failed[q], set_again[q])]

    repairs, better_below = [], set()
    for (question, _, counts), made, checked in _run_trials(trials, ran, run):
        changed = [(cell, checked if cell.master is question.cell else result) for cell, result in ran]
        other, at = judge_run(scheme, rebuilt, changed), questions.index(question)
        if (other.items[at].auto_score or 0) <= (marking.items[at].auto_score or 0):
            continue
        if not counts:
            better_below.add(question)
            continue
        marking, ran = other, changed
        repairs.append(_note(REPAIRED, question, _OUT_OF_ORDER, Audience.STUDENT))
        if made.ok and other.items[at].auto_score == question.points:
            failed[question] = ""

    items, notes = [], [*marking.notes, *repairs]
    for question, item in zip(questions, marking.items, strict=True):
        if not item.by_hand:
            doubts = list(review.doubts(question, item, failed[question]))
            if question in better_below:
                doubts.append(("changed-below", f"{set_again[question]} {_BETTER_BELOW}"))
            if doubts:
                text = " ".join([doubts[0][1], *(_as_sentence(text) for _, text in doubts[1:])])
                notes.append(_note(doubts[0][0], question, text, Audience.BOTH))
            if item.auto_score != item.out_of:
                item = replace(
                    item, problem=_as_sentence(failed[question] or item.problem or set_again[question])
                )
        items.append(item)
    if not rebuilt.answered and all(item.auto_score == 0 for item in items) and items:
        notes.append(_NO_ANSWERS)
    outcome = Outcome.REPAIRED if repairs and marking.outcome is Outcome.GRADED else marking.outcome
    return replace(marking, outcome=outcome, items=tuple(items), notes=tuple(notes))


def _trials(question: Question, item: Item, review: Review, failed: str, set_again: str) -> Iterator[_Trial]:
    """The retries for one question.

    An answer that had a value at its check, right or wrong, is never replaced by one further down.
    """
    if not (failed or set_again):
        return
    trace = review.trace
    below = {
        name: found for name in _not_right(question, item) if (found := trace.answers_below(name, question))
    }
    if failed:
        blank = review.blank(question, item)
        if code := replay(
            trace, question, {name: as_first_set(found) for name, found in below.items() if name in blank}
        ):
            yield _Trial(question, code, counts=True)
    if (
        set_again
        and below
        and (code := replay(trace, question, {n: found[-1] for n, found in below.items()}))
    ):
        yield _Trial(question, code, counts=False)


def _run_trials(
    trials: list[_Trial], ran: Ran, run: Callable[[Sequence[Cell]], Ran]
) -> list[tuple[_Trial, StepResult, StepResult]]:
    """Each trial with the results of its code and of its check, all from one run."""
    steps: list[Cell] = []
    places: list[tuple[_Trial, int]] = []
    for cell, result in ran:
        if len(places) == len(trials):
            break
        for trial in trials:
            if cell.master is trial.question.cell:
                places.append((trial, len(steps)))
                steps += [Cell("trial", "code", trial.code, Kind.STUDENT, None, None), cell]
        if cell.kind is not Kind.CHECK and not result.interrupted:
            steps.append(cell)
    again = run(steps) if steps else ()
    return [(trial, again[at][1], again[at + 1][1]) for trial, at in places]


def _not_right(question: Question, item: Item) -> frozenset[str]:
    parts = item.verdict.parts if item.verdict else ()
    return question.names - {part.name for part in parts if part.status is Status.RIGHT}


def _set_again(question: Question, item: Item, ran: Ran) -> str:
    """A sentence if the student changed a not-right answer below its check; otherwise ""."""
    names, passed = _not_right(question, item), False
    for cell, _ in ran:
        if passed and cell.kind is Kind.STUDENT and (again := names & filled(cell.source)):
            return f"it was marked as it stood at its check, before {cell.name} set {min(again)} again."
        passed = passed or cell.master is question.cell
    return ""


def _note(code: str, question: Question, text: str, audience: Audience) -> Note:
    return Note(code, f"{question.cell.label or question.grade_id}: {text}", audience, question.grade_id)


def _as_sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
