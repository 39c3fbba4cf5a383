"""The desk's three screens, as pieces of HTML with the few facts that the page's script needs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from ..editions import editions_of
from ..masters import Role
from ..record.ledger import Progress
from ..report.appeal import question_lines
from ..report.outline import Outline, module_title
from ..report.pages import render
from ..report.question_feedback import headline
from ..term.standing import Standing
from ..wording import called, number
from .marking import still_met, unmarked_twins
from .questions import Answer, WrittenQuestion, answer_key, short_key
from .review import BESIDE_THE_ANSWER, Doubt
from .rubric import ticked
from .store import Store
from .student_text import answer_html, student_cells

View = dict[str, Any]
HOME, REVIEW = "", "review"
_Progress = Mapping[Answer, Progress]
_T = TypeVar("_T")


def view(store: Store, place: str, move: str = "") -> View:
    """The screen at `place`, or one `move` from it: "forward", "back", or "on" to the next that needs work.

    A place is `HOME`, `REVIEW`, or the key of a question, an answer or a note.
    """
    if place in store.questions or place in store.answers:
        question, answer = store.answers.get(place) or (store.questions[place], None)
        progress = store.progress(question)
        if answer and move in ("forward", "back"):
            answer = _beside(question.in_order, answer, move)
        elif move == "on" or not answer:
            answer = _next_to_mark(question, progress, answer) or (None if answer else question.in_order[0])
        if answer:
            return _answer(store, question, answer, progress)
        return _home(store) | {"message": f"No answer to {question.answers[0].asked.label} is waiting now."}
    if (place == REVIEW or place in store.doubts) and (doubts := store.open_doubts()):
        here = store.doubts.get(place)
        if here in doubts:
            return _doubt(store, doubts, _beside(doubts, here, move) if move else here)
        following = _after(list(store.doubts.values()), here)
        return _doubt(store, doubts, next(doubt for doubt in following if doubt in doubts))
    return _home(store)


def _beside(things: Sequence[_T], here: _T, move: str) -> _T:
    return things[(things.index(here) + (-1 if move == "back" else 1)) % len(things)]


def _after(things: Sequence[_T], here: _T | None) -> list[_T]:
    """The other things, starting after `here` and wrapping round."""
    at = things.index(here) if here else -1
    return [*things[at + 1 :], *things[: max(at, 0)]]


def _next_to_mark(question: WrittenQuestion, progress: _Progress, here: Answer | None) -> Answer | None:
    """The next unmarked answer, or else the next one that is flagged to look at again."""
    others = [(answer, progress[answer]) for answer in _after(question.in_order, here) if answer in progress]
    waiting = (answer for answer, state in others if state.needs_marker and not state.look_again)
    return next(waiting, None) or next((answer for answer, state in others if state.look_again), None)


def counts(progress: _Progress) -> tuple[int, int]:
    """How many answers are left to mark, and how many are to be looked at again."""
    states = progress.values()
    return sum(state.needs_marker for state in states), sum(bool(state.look_again) for state in states)


def _pieces(template: str, **values: Any) -> View:
    return {part: render(template, part=part, **values) for part in ("head", "body", "panel")}


def _home(store: Store) -> View:
    rows = [(question, *counts(store.progress(question))) for question in store.questions.values()]
    notes = len(store.open_doubts())
    first = next((question.key for question, left, again in rows if left or again), REVIEW if notes else "")
    pieces = _pieces(
        "home.html",
        rows=rows,
        notes=notes,
        first=first,
        module_title=module_title,
        is_written=not store.folder.reminder.is_file(),
    )
    return pieces | {"kind": "home", "place": HOME, "shown": short_key(pieces)}


def _who(work: Standing, members: Sequence[Standing]) -> str:
    person = work.person if len(members) > 1 else members[0].person
    return person.team or called(person.id, person.name)


def _answer(store: Store, question: WrittenQuestion, answer: Answer, progress: _Progress) -> View:
    mark, item = store.mark(answer), answer.item
    left, again = counts(progress)
    lines, master = store.lines(question, answer), editions_of(store.course, question.module).master
    lines = ticked(lines, still_met(mark, lines) if not answer.is_decided else ())
    results = list(answer.members.values())
    autograded = store.folder.autograded(answer.work.person.folder, question.module)
    is_code = answer.question.cell.cell_type == "code"
    has_cells = answer.question.role is Role.TASK or (is_code and not answer.is_blank)
    own_score = item.auto_score if mark.score is None else mark.score
    comments = Counter(state.comment.strip() for state in progress.values() if state.comment.strip())
    pieces = _pieces(
        "answer.html",
        question=question,
        answer=answer,
        who=_who(answer.work, list(answer.members)),
        text="" if is_code else answer_html(item.answer),
        cells=student_cells(autograded, master(results[0].edition), answer.question) if has_cells else [],
        notes=dict.fromkeys(
            note.text
            for result in results
            for note in result.notes
            if note.question == item.grade_id and note.code not in BESIDE_THE_ANSWER
        ),
        mark=mark,
        score=item.manual_score if answer.is_decided else own_score,
        lines=lines,
        other_lines=bool(mark.lines) and mark.lines != lines and not answer.is_decided,
        twins=len(unmarked_twins(answer, progress)),
        position=question.in_order.index(answer) + 1,
        left=left,
        again=again,
    )
    return pieces | {
        "kind": "answer",
        "place": answer.key,
        "stamp": store.stamp(question, answer),
        "shown": short_key(pieces["body"]),
        "comment": mark.comment,
        "comments": [text for text, _ in comments.most_common(30)],
        "lines": [{"id": line.id, "points": number(line.points), "text": line.text} for line in lines],
    }


def _doubt(store: Store, doubts: Sequence[Doubt], doubt: Doubt) -> View:
    position = doubts.index(doubt) + 1
    doubt = replace(doubt, members={s: store.with_marks(s, result) for s, result in doubt.members.items()})
    work, item, result = doubt.work, doubt.item, doubt.result
    outline = Outline(store.course, work.module, result.edition)
    scheme = editions_of(store.course, work.module).scheme(result.edition)
    asked = outline.asked(item.grade_id) if item else None
    autograded = store.folder.autograded(work.person.folder, work.module)
    written = answer_key(work.module, work.person.folder, doubt.note.question)
    pieces = _pieces(
        "review.html",
        doubt=doubt,
        who=_who(work, list(doubt.members)),
        outline=outline,
        asked=asked,
        cells=student_cells(autograded, scheme.master, asked.question if asked else None, with_failed=True),
        evidence=list(question_lines(scheme, item)) if item else [],
        headline=headline(result),
        position=position,
        left=len(doubts),
    )
    goes_to = written if written in store.answers and not store.answers[written][1].is_decided else ""
    return pieces | {"kind": "review", "place": doubt.key, "shown": doubt.key, "written": goes_to}
