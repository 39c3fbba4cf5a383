"""Judge what came back from a student's process. Nothing earns a point without evidence."""

import builtins
import hashlib
import re
from dataclasses import replace

from screening.exercises.evidence import Calls, Raised, restore
from screening.exercises.judge import id_in, judge
from screening.exercises.kinds.numeric import Number
from screening.exercises.verdict import Status

from ..masters import Question, Role
from ..notes import Audience, Note
from ..repair import REPAIRED, Kind, Rebuilt
from ..results import Item, Outcome
from ..sandbox import StepResult
from .marking import Marking
from .scheme import Scheme
from .trace import Ran

_NUMPY = re.compile(r"(?:np\.\w+|array)\((.*)\)")


def judge_run(scheme: Scheme, rebuilt: Rebuilt, ran: Ran) -> Marking:
    """Mark every question from the results of one run of the notebook."""
    places = {cell.master.grade_id: n for n, (cell, _) in enumerate(ran) if cell.master}
    # A check that was interrupted reports no student id, so it uses the id of the nearest check above it.
    id_at = {n: id_in(r.data) for n, (_, r) in enumerate(ran) if r.ok and r.data is not None}
    last_id = next(reversed(id_at.values()), rebuilt.student_id)
    items, answers, above = [], {}, []
    for question in scheme.master.questions:
        if question.role in (Role.WRITTEN, Role.TASK):
            item = _written(scheme, question, rebuilt, last_id)
        else:
            place = places[question.grade_id]
            student_id = next((id_at[n] for n in range(place, -1, -1) if n in id_at), last_id)
            result = ran[place][1]
            is_check = question.role is Role.CHECK
            item = _check(scheme, question, result, student_id) if is_check else _test(question, result)
            above += _above_full_marks(question, item, result)
        items.append(item)
        answers[question.grade_id] = _digest(question, item, rebuilt)
    stops = [Note("interrupted", text) for text in _interruptions(ran)]
    repaired = any(note.code == REPAIRED for note in rebuilt.notes)
    outcome = Outcome.INTERRUPTED if stops else Outcome.REPAIRED if repaired else Outcome.GRADED
    ids = tuple(dict.fromkeys(id_at.values()))
    return Marking(
        outcome, tuple(items), (*stops, *rebuilt.notes, *above), rebuilt.student_id or last_id, ids, answers
    )


def fits_blank_id(scheme: Scheme, marking: Marking, ran: Ran) -> bool:
    """Whether two or more wrong calculations would be right for the numbers of a blank id.

    That suggests that the student answered first and typed their id afterwards.
    """
    evidence = {cell.master.grade_id: r.data for cell, r in ran if cell.master and r.data}
    wrong = [
        (exercise, evidence[item.grade_id])
        for question, item in zip(scheme.master.questions, marking.items, strict=True)
        if item.verdict and item.verdict.status == Status.WRONG and (exercise := scheme.exercise(question))
        if any(isinstance(answer, Number) for answer in exercise.values)
    ]
    verdicts = (judge(e.numbers_for(""), scheme.key(e), data) for e, data in wrong)
    return len(wrong) > 1 and sum(verdict.status == Status.RIGHT for verdict in verdicts) > 1


def _written(scheme: Scheme, question: Question, rebuilt: Rebuilt, student_id: str) -> Item:
    exercise, answer = scheme.exercise(question), rebuilt.written.get(question.grade_id, "")
    return Item(
        question.grade_id,
        question.points,
        by_hand=True,
        auto_score=None if answer or question.role is Role.TASK else 0.0,
        variant=exercise.variant_for(student_id) if exercise else None,
        answer=answer,
    )


def _check(scheme: Scheme, question: Question, result: StepResult, student_id: str) -> Item:
    exercise = scheme.exercise(question)
    assert exercise
    q = exercise.numbers_for(student_id)
    item = Item(question.grade_id, question.points, auto_score=0.0, variant=q.variant)
    if not result.ok or result.data is None:
        return replace(item, problem=f"The answer could not be read: reading it ended in {error_of(result)}.")
    # `detail` may show a hidden input, so it is never stored.
    verdict = replace(judge(q, scheme.key(exercise), result.data), detail="")
    return replace(item, auto_score=float(verdict.points(question.points)), verdict=verdict)


def _test(question: Question, result: StepResult) -> Item:
    item = Item(question.grade_id, question.points, auto_score=0.0)
    if not result.ok:
        # The error's own message could quote a hidden test.
        return replace(item, problem=f"The test ended in {error_of(result)}.")
    score = min(_credit(result.value, question.points), question.points)
    problem = "" if score == question.points else "The test ran, and gave less than full marks."
    return replace(item, auto_score=score, problem=problem)


def _credit(value: str | None, points: float) -> float:
    """A test's score by nbgrader's rule: the number that its last line gives, or else full points.

    Unlike in nbgrader, `False` gives 0 and a NumPy number is read as a number.
    """
    text = wrapped[1] if (wrapped := _NUMPY.fullmatch(value or "")) else value or ""
    if text in ("False", "np.False_"):
        return 0.0
    try:
        number = float(text)
    except ValueError:
        return points
    return number if number > 0 else 0.0


def _above_full_marks(question: Question, item: Item, result: StepResult) -> list[Note]:
    if item.verdict:
        given = question.points * (1 + item.verdict.extra)
    else:
        given = _credit(result.value, question.points) if question.role is Role.TEST and result.ok else 0
    text = (
        f"{question.cell.label} was given {given:g} points, but carries only {question.points:g}, "
        "which is what counts. Correct its test or its points in the master, or give extra credit by hand."
    )
    is_above = given > question.points + 1e-9
    return [Note("above-full-marks", text, Audience.INSTRUCTOR, question.grade_id)] * is_above


def error_of(result: StepResult) -> str:
    """The name of the step's error if it is one of Python's own, or else "an error"."""
    # A student could leak a hidden input through the name of an exception class that they define.
    return result.error_name if hasattr(builtins, result.error_name) else "an error"


def calls_in(result: StepResult) -> list[object]:
    """What the student's function gave for each input."""
    values = (restore(v) for v in (result.data or {}).values() if isinstance(v, dict) and "calls" in v)
    return [call for value in values if isinstance(value, Calls) for call in value.results]


def _looping(result: StepResult) -> bool:
    """Whether a call of the student's function ran out of time."""
    return any(isinstance(call, Raised) and call.kind == "TimeoutError" for call in calls_in(result))


def _interruptions(ran: Ran) -> list[str]:
    stopped = [(cell, result) for cell, result in ran if result.interrupted]
    notes = [
        f"Grading stopped {cell.name} and went on without it: {result.message}."
        for cell, result in stopped
        if result.outcome != "not-run"
    ]
    notes += [
        f"Grading stopped the function checked in {cell.name} and went on: it gave no result in time."
        for cell, result in ran
        if cell.master and _looping(result)
    ]
    if late := [cell for cell, result in stopped if result.outcome == "not-run"]:
        notes.append(f"The time for the whole notebook ran out, so nothing was run from {late[0].name} on.")
    return notes


def _digest(question: Question, item: Item, rebuilt: Rebuilt) -> str:
    """A digest of the student's answer, to tell later whether it changed after it was marked by hand."""
    if question.role is Role.TASK:  # a task has no answer cell, so any of the student's cells counts
        texts = [cell.source for cell in rebuilt.cells if cell.kind is Kind.STUDENT]
    elif item.by_hand:
        texts = [item.answer]
    else:
        texts = [cell.source for cell in rebuilt.cells if cell.master in question.answers]
        texts += [part.given for part in item.verdict.parts] if item.verdict else []
    text = " ".join(f"{item.variant} {' '.join(texts)}".split())
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:16]
