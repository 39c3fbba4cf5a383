"""Judge the evidence of an exercise against its key. The notebook and the grader both use this code."""

import contextlib
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from .declare import Exercise, Key, Mistake, Numbers
from .evidence import ID_NAME, UNDEFINED, restore
from .judge_function import inputs_for, judge_function
from .kinds.base import Answer, Unreadable, as_typed, is_blank
from .kinds.numeric import Number
from .personal import normalise_id
from .verdict import RUN_THE_ANSWER, Part, Status, Verdict, as_causes


def request_for(exercise: Exercise, key: Key | None) -> dict[str, Any]:
    """What `evidence.collect` must fetch for this exercise."""
    if function := exercise.function:
        return {"calls": {function.name: [list(arguments) for arguments in inputs_for(function, key)]}}
    return {"names": [answer.name for answer in exercise.values]}


def id_in(evidence: Mapping[str, Any]) -> str:
    """The student id as it stood when the evidence was collected."""
    return normalise_id(restore(evidence.get(ID_NAME)))


def judge(q: Numbers, key: Key | None, evidence: Mapping[str, Any]) -> Verdict:
    """The verdict on `q`'s exercise. With no key, only the form of the answer is judged."""
    exercise = q.exercise
    typed = {a.name: restore(evidence[a.name]) if a.name in evidence else UNDEFINED for a in exercise.answers}
    if function := exercise.function:
        return judge_function(function, q, key, typed[function.name])

    values: dict[str, Any] = {}
    parts = [_read(answer, typed[answer.name], q, values) for answer in exercise.values]
    if key is None:
        parts = [
            replace(part, note=answer.caution(values[answer.name])) if answer.name in values else part
            for answer, part in zip(exercise.values, parts, strict=True)
        ]
        return Verdict(_overall(parts), parts=tuple(parts))
    if key.score:
        return _judge_whole(q, key, typed, parts, values)

    right = exercise.by_answer(key.right, q)
    marked = {
        answer.name: _mark(answer, part, values.get(answer.name), right[answer.name], q)
        for answer, part in zip(exercise.values, parts, strict=True)
    }
    made = _mistakes_made(q, key, typed, marked)
    for name in {name for _, names in made for name in names}:
        # The mistake explains the answer, even one that is out of range, better than a general remark.
        if marked[name].status == Status.UNREADABLE:
            marked[name] = replace(marked[name], status=Status.WRONG, note="")
        elif isinstance(values[name], float):
            marked[name] = replace(marked[name], note="")

    status = _overall(list(marked.values()))
    if made:
        numeric = {answer.name for answer in exercise.values if isinstance(answer, Number)}
        guessed = [
            q.fill(mistake.says) + _which(names, marked) for mistake, names in made if numeric & set(names)
        ]
        chosen = [q.fill(mistake.says) for mistake, names in made if not numeric & set(names)]
        message = "\n\n".join([*as_causes(guessed), *dict.fromkeys(chosen)])
    elif status == Status.RIGHT:
        message = q.fill(key.why)
    else:
        message = q.fill(key.next_step) if any(p.status == Status.WRONG for p in marked.values()) else ""
    credit = 1.0 if status == Status.RIGHT else sum(part.credit for part in marked.values()) / len(marked)
    misconceptions = tuple(dict.fromkeys(mistake.misconception for mistake, _ in made))
    return Verdict(status, credit, message, tuple(marked.values()), misconceptions)


def _read(answer: Answer, typed: Any, q: Numbers, values: dict[str, Any]) -> Part:
    if typed is UNDEFINED:
        note = f"`{answer.name}` has no value."
        return Part(answer.name, q.fill(answer.label), Status.BLANK, note=note, to_do=RUN_THE_ANSWER)
    if is_blank(typed):
        to_do = f"Put your answer in place of the `...` after `{answer.name} =`, and run that cell."
        return Part(answer.name, q.fill(answer.label), Status.BLANK, to_do=to_do)
    try:
        values[answer.name] = answer.read(typed, q)
    except Unreadable as reason:
        return Part(answer.name, q.fill(answer.label), Status.UNREADABLE, as_typed(typed), str(reason))
    return Part(answer.name, q.fill(answer.label), Status.RECEIVED, answer.echo(typed, q))


def _mark(answer: Answer, part: Part, value: Any, right: Any, q: Numbers) -> Part:
    if part.status != Status.RECEIVED:
        return part
    credit = answer.credit(value, right, q)
    if credit == 1:
        return replace(part, status=Status.RIGHT, credit=1.0)
    return replace(part, status=Status.WRONG, credit=credit, note=answer.remark(value, right, q))


def _mistakes_made(
    q: Numbers, key: Key, typed: Mapping[str, Any], parts: Mapping[str, Part]
) -> list[tuple[Mistake, list[str]]]:
    """The known mistakes that would give these answers, each with the answers that it explains."""
    if all(part.status in (Status.RIGHT, Status.BLANK) for part in parts.values()):
        return []
    answers = {answer.name: answer for answer in q.exercise.values}
    right = q.exercise.by_answer(key.right, q)
    made = []
    for mistake in key.mistakes_for(q):
        gives = q.exercise.by_answer(mistake.gives, q)
        if any(parts[name].status == Status.BLANK for name in gives):
            continue
        with contextlib.suppress(Unreadable):
            if all(answers[name].resembles(typed[name], value, q) for name, value in gives.items()):
                # For some numbers a mistake gives the right answer. Name only the answers that it makes
                # wrong.
                names = [
                    name
                    for name, value in gives.items()
                    if parts[name].status != Status.RIGHT and errs(answers[name], value, right[name], q)
                ]
                if names:
                    made.append((mistake, names))
    return made


def errs(answer: Answer, mistake: Any, right: Any, q: Numbers) -> bool:
    """Whether making this mistake, and no other, gives a wrong answer with these numbers."""
    return answer.credit(answer.with_mistake(mistake, right, q), right, q) < 1


def _which(names: list[str], parts: Mapping[str, Part]) -> str:
    """Which answers a message is about, where other answers are wrong too."""
    others = [name for name, part in parts.items() if part.status == Status.WRONG and name not in names]
    return f" (This is about {', '.join(f'`{name}`' for name in names)}.)" if others else ""


def _judge_whole(
    q: Numbers, key: Key, typed: Mapping[str, Any], parts: list[Part], values: Mapping[str, Any]
) -> Verdict:
    assert key.score
    if (status := _overall(parts)) != Status.RECEIVED:
        return Verdict(
            status, message="This exercise is marked as a whole, so it needs every part.", parts=tuple(parts)
        )
    score = key.score(q, values)
    if score.credit >= 1:
        message = f"{score.says}\n\n{q.fill(key.why)}"
        return Verdict(Status.RIGHT, 1.0, message, tuple(parts), extra=score.credit - 1)
    made = [mistake for mistake, _ in _mistakes_made(q, key, typed, {part.name: part for part in parts})]
    advice = [q.fill(mistake.says) for mistake in made] or [q.fill(key.next_step)]
    misconceptions = tuple(dict.fromkeys([*score.misconceptions, *(m.misconception for m in made)]))
    message = "\n\n".join([score.says, *advice])
    return Verdict(Status.WRONG, max(score.credit, 0.0), message, tuple(parts), misconceptions)


def _overall(parts: list[Part]) -> Status:
    present = {part.status for part in parts}
    order = (Status.UNREADABLE, Status.WRONG, Status.BLANK, Status.RECEIVED, Status.RIGHT)
    return next(status for status in order if status in present)
