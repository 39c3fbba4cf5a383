"""All that one student's mark for one module rests on, as lines of plain text."""

import re
from collections.abc import Iterator

from screening.exercises import Key, prompt

from ..record.history import Event, Fact
from ..results import Item, Result
from ..scoring.scheme import Scheme
from ..term.standing import Standing, Term
from ..wording import number
from .question_feedback import headline, score_notes


def appeal(term: Term, standing: Standing, result: Result, scheme: Scheme) -> Iterator[tuple[str, list[str]]]:
    """(heading, lines) for each section."""
    deadline = term.rules.of(standing.module).deadline
    facts = [f"Id typed in the notebook: {result.typed_id or '(blank)'}"] * bool(result.items)
    facts += [f"Deadline: {deadline.due:%Y-%m-%d %H:%M %Z}"] if deadline.due else []
    facts += [f"Extension: {str(extension).removesuffix('.999999')}" for extension in standing.extensions]
    facts += [f"Handed in: {standing.time:%Y-%m-%d %H:%M %Z}".strip()] if standing.time else []
    yield (
        f"{standing.module}: {headline(result)} ({result.outcome})",
        [*facts, *score_notes(result)] or ["No notebook."],
    )
    yield "Notes", [note.text for note in result.notes]
    yield "Files", list(dict.fromkeys(_files(term, standing)))
    yield "Decisions", [fact_line(fact) for fact in sorted(standing.decisions, key=lambda fact: fact.number)]
    changes = [(fact, change) for fact in term.history.live(Event.CHANGES) for change in fact["changes"]]
    own = [(f, c) for f, c in changes if (c["student_id"], c["module"]) == (result.student_id, result.module)]
    yield "Changes", [f"{_when(fact)}  {c['before']} to {c['after']}: {c['why']}" for fact, c in own]
    questions = {question.grade_id: question for question in scheme.master.questions}
    for item in result.items:
        score = "?" if item.score is None else number(item.score)
        title = questions[item.grade_id].title or item.grade_id
        yield f"{title}: {score} of {number(item.out_of)}", list(question_lines(scheme, item))


def fact_line(fact: Fact) -> str:
    return f"{fact.number:>3}  {_when(fact)}  {fact.text}{f' Reason: {fact.reason}' * bool(fact.reason)}"


def _when(fact: Fact) -> str:
    return fact.at[:16].replace("T", " ")


def _files(term: Term, standing: Standing) -> Iterator[str]:
    root, counts = term.history.folder.parent / "handed-in", standing.attempt
    senders = {*standing.person.senders, *(attempt.sender for attempt in standing.attempts)}
    listed = [
        (
            file.path,
            file.kept,
            file.time,
            file.fate,
            f"in {download.name}, received {_when(term.history.facts[n - 1])}",
        )
        for n, download in term.downloads.items()
        for file in download.files
        if file.sender in senders and file.kept
        if file.module == standing.module or (not file.module and standing.module in download.modules)
    ]
    listed += [
        (a.path, a.kept, str(a.time or ""), "graded", "accepted by you")
        for a in standing.attempts
        if not a.sender
    ]
    for path, kept, time, fate, origin in listed:
        is_counted = counts and kept.startswith(counts.content) and fate != "skipped"
        state = "COUNTS" if is_counted else "does not count" if fate in ("graded", "superseded") else fate
        yield f"{state}: {path}, {f'handed in {time}, ' * bool(time)}{origin}\n    {root / kept}"


def question_lines(scheme: Scheme, item: Item) -> Iterator[str]:
    """The student's numbers and answer, the right answer, and what a marker did."""
    question = next(q for q in scheme.master.questions if q.grade_id == item.grade_id)
    exercise = scheme.exercise(question)
    q = exercise.numbers(item.variant) if exercise and item.variant is not None else None
    key = scheme.keys[exercise.name] if exercise else None
    if q:
        yield from plain_lines(prompt.numbers_text(q, python_names=False))
    right = prompt.right_answers(q, key) if q and isinstance(key, Key) else {}
    for part in item.verdict.parts if item.verdict else ():
        answer = f"; the right answer is {right[part.name]}" if part.name in right else ""
        yield f"> {part.name}: {part.given or 'nothing given'} ({part.status}){answer}"
    yield from (f"> {line}" for line in item.answer.splitlines())
    if q and key and not right:
        yield from plain_lines(prompt.solution_text(q, key))
    for line in item.lines:
        yield f"{'Met' if line.met else 'Not met'} ({number(line.points)}): {line.text}"
    yield from [f"Marked by {item.marker}."] * bool(item.marker)
    yield from filter(None, [item.problem, item.comment and f"Marker's comment: {item.comment}"])
    if item.manual_score is not None and item.auto_score is not None:
        yield f"The automatic mark was {number(item.auto_score)}."


def plain_lines(markdown: str) -> Iterator[str]:
    """Our own Markdown, with each row of a two-column table as `label: value`."""
    for line in filter(None, markdown.replace("**", "").splitlines()):
        if not re.match(r"\| Given \||```", line):
            cells = [cell.strip() for cell in line.split("|") if cell.strip()]
            yield (": " if len(cells) < 3 else " | ").join(cells) if line.startswith("|") else line
