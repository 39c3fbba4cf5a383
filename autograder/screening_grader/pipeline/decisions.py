"""The instructor's decisions. Each is checked, and then added to the history with its reason."""

import difflib
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from ..editions import editions_of
from ..errors import UserError
from ..intake import read_roster
from ..masters import Question
from ..names import known_modules
from ..points import read_points
from ..record.history import OWN_RECORDS, Event
from ..term import attempts
from ..term.lateness import read_deadline, read_extension
from ..term.people import Person
from ..term.standing import Standing
from ..times import parse_time
from ..wording import called, number
from .commands import update
from .module_results import module_results
from .opened import OpenResults, open_results
from .submitted import accept_edits, kept_attempt
from .summary import Listener, Summary


@dataclass(frozen=True)
class Decision:
    event: Event
    text: str
    data: dict[str, Any] = field(default_factory=dict)


def decide(
    out: Path, reason: str, make: Callable[[OpenResults], Decision], listener: Listener | None = None
) -> Summary:
    """`make` is one of the functions below, with its other arguments filled in."""
    with open_results(out, listener) as opened:
        decision, history = make(opened), opened.history
        if not reason.strip() and decision.event is not Event.TOTAL:
            raise UserError('Give the reason, for the history: --reason "a doctor\'s note".')
        accept_edits(opened)
        target = history.facts[decision.data["number"] - 1] if decision.event is Event.UNDO else decision
        module, students = target.data.get("module"), decision.data.get("students")
        # A command that is run twice is one decision, so that one `undo` takes it back.
        on_the_same = [
            fact
            for fact in history.live(
                *(set(Event) - {*OWN_RECORDS, Event.DOWNLOAD, Event.OPTIONS, Event.COURSE})
            )
            if fact.data.get("module") == module and fact.data.get("students") in (students, None)
        ]
        repeats = [f for f in on_the_same[-1:] if (f.event, f.data) == (decision.event, decision.data)]
        fact = (
            repeats[0]
            if repeats
            else history.add(decision.event, decision.text, reason.strip(), **decision.data)
        )
        modules = opened.ledger.recall("upload_modules", [])
        summary = update(
            opened, [module] if module in opened.term.standings and module not in modules else modules
        )
        return replace(summary, done=[f"Decision {fact.number}: {fact.text}"])


def extend(opened: OpenResults, student: str, module: str, until: str) -> Decision:
    module, person = _module(opened, module, graded=False), find_person(opened, student)
    end, due = read_extension(until), opened.term.rules.of(module).deadline.due
    if due and isinstance(end, datetime) and end.replace(tzinfo=end.tzinfo or due.tzinfo) <= due:
        raise UserError(
            f'"{until}" is not after the deadline of {module}, {due:%Y-%m-%d %H:%M}. Give a later date.'
        )
    data = {"students": _members(opened, person, module), "module": module, "until": until}
    return Decision(Event.EXTEND, f"{_who(person)} has an extension for {module}: {until}.", data)


def deadline(opened: OpenResults, module: str, due: str | None, late: str | None) -> Decision:
    module = _module(opened, module, graded=False)
    given = {name: text for name, text in (("due", due), ("late", late)) if text}
    if not given:
        raise UserError(
            'Give the new deadline, such as "2031-03-03 17:00 Europe/London", or --late, or both.'
        )
    values = {name: None if text.lower() == "none" else text for name, text in given.items()}
    read_deadline(values.get("due"), values.get("late"))
    words = {"due": "the deadline is", "late": "the late rule is"}
    text = f"For {module}, {' and '.join(f'{words[name]} {text}' for name, text in given.items())}."
    return Decision(Event.DEADLINE, text, {"module": module, "values": values})


def accept(opened: OpenResults, student: str, module: str, path: Path, time: str | None = None) -> Decision:
    module, person = _module(opened, module), find_person(opened, student)
    if time and not parse_time(time):
        raise UserError(f'Cannot read the time "{time}". Write it as "2031-03-03 17:00".')
    attempt = kept_attempt(opened, path, module)
    # It may be an earlier attempt of the LMS's, whose name and time are known.
    for download in opened.term.downloads.values():
        for file in download.files:
            if file.kept.startswith(attempt.content) and file.sender in person.senders:
                attempt = replace(
                    attempt, path=file.path, time=datetime.fromisoformat(file.time) if file.time else None
                )
    attempt = replace(attempt, time=parse_time(time)) if time else attempt
    text = f"Accepted {attempts.called(attempt)} for {_who(person)}, {module}."
    return Decision(
        Event.ACCEPT, text, {"students": [person.id], "module": module, "attempt": attempt.as_json()}
    )


def withdraw(opened: OpenResults, student: str, module: str) -> Decision:
    module, person = _module(opened, module), find_person(opened, student)
    standing = _standing(opened, person, module)
    if not standing or not standing.attempt:
        raise UserError(
            f"{_who(person)} has no file that counts for {module}, so there is nothing to withdraw."
        )
    text = f"Withdrew {attempts.called(standing.attempt)} from {_who(person)}, {module}."
    return Decision(
        Event.WITHDRAW, text, {"students": [person.id], "module": module, "file": standing.attempt.content}
    )


def set_mark(
    opened: OpenResults, student: str, module: str, points: str, question: str | None = None
) -> Decision:
    module, person = _module(opened, module), find_person(opened, student)
    standing = _standing(opened, person, module)
    data: dict[str, Any] = {"students": _members(opened, person, module), "module": module, "question": ""}
    results = module_results(opened, module).results
    own = [result for result in results if result.student_id in data["students"]]
    if question:
        marking = opened.markings(module, [standing.work]).get(standing.work) if standing else None
        _, asked, _ = _question(opened, module, question, [marking.edition] if marking else [])
        item = (
            next((item for item in marking.items if item.grade_id == asked.grade_id), None)
            if marking
            else None
        )
        if not item:
            raise UserError(
                f"{_who(person)} has no graded answer to {_label(asked)} of {module}. "
                "Leave --question out, to set the mark for the whole module."
            )
        what, out_of = f"{_label(asked)} of {module}", item.out_of
        if all(r.set_score is not None or item.grade_id not in (i.grade_id for i in r.counted) for r in own):
            raise UserError(
                f"{what} does not count for {_who(person)}, so its mark would change nothing. It is void or "
                "left out by --auto-only, or the student is excused or has a mark for the whole module. "
                "`screening history` shows which, and `screening undo` takes that back."
            )
        data |= {"question": asked.grade_id, "replaces": item.manual_score}
    else:
        what, out_of = module, (own or results)[0].max_score
    value = read_points(points, out_of, f"The mark for {what}")
    data |= {
        "points": value,
        "out_of": out_of,
        "file": standing.attempt.content if standing and standing.attempt else "",
    }
    return Decision(
        Event.SET_MARK, f"{_who(person)} has {number(value)} of {number(out_of)} for {what}.", data
    )


def excuse(opened: OpenResults, student: str, module: str) -> Decision:
    module, person = _module(opened, module, graded=False), find_person(opened, student)
    data = {"students": _members(opened, person, module), "module": module}
    return Decision(Event.EXCUSE, f"{_who(person)} is excused from {module}.", data)


def void(opened: OpenResults, module: str, question: str) -> Decision:
    edition, asked, what = _question(opened, module := _module(opened, module), question)
    return Decision(
        Event.VOID, f"{what} is void.", {"module": module, "question": asked.grade_id, "edition": edition}
    )


def full_points(opened: OpenResults, module: str, question: str) -> Decision:
    edition, asked, what = _question(opened, module := _module(opened, module), question)
    data = {"module": module, "question": asked.grade_id, "edition": edition}
    return Decision(Event.FULL_POINTS, f"Everyone gets the points of {what}.", data)


def total(
    opened: OpenResults,
    weights: Mapping[str, float] | None = None,
    drop_lowest: int | None = None,
    roster: Path | None = None,
    column: str | None = None,
) -> Decision:
    """What is not given stays as it was."""
    named = {_module(opened, module, graded=False): weight for module, weight in (weights or {}).items()}
    values: dict[str, Any] = {
        n: v for n, v in (("drop_lowest", drop_lowest), ("column", column)) if v is not None
    }
    words = [f"{module} × {weight:g}" for module, weight in named.items()]
    words += [f"{name.replace('_', ' ')} {value}" for name, value in values.items()]
    if roster:
        read_roster(roster)
        values["roster"] = opened.folder.keep_input(roster)
        words.append(f"roster {roster.name}")
    text = f"There is a course total{': ' * bool(words)}{', '.join(words)}."
    return Decision(Event.TOTAL, text, {"weights": named, "values": values})


def undo(opened: OpenResults, number: int) -> Decision:
    history = opened.history
    fact = history.facts[number - 1] if 0 < number <= len(history.facts) else None
    if not fact or fact.event in OWN_RECORDS:
        raise UserError(f"The history has no decision {number}. `screening history` lists their numbers.")
    if fact.event is Event.COURSE:
        raise UserError("To go back to another course, run `screening grade` with --course.")
    if number in history.undone_by:
        later = history.undone_by[number]
        raise UserError(f"{number} has been undone already, by {later}. To bring it back, undo {later}.")
    return Decision(Event.UNDO, f"Undid {number}: {fact.text}", {"number": number})


def find_person(opened: OpenResults, text: str) -> Person:
    """By id, login, email or full name."""
    people = opened.term.people
    found = people.called([text])
    if len(found) == 1:
        return found[0]
    labels = {
        label.casefold(): person
        for person in people.all
        for label in (person.id, person.name, *person.aliases)
    }
    near = found or [p for label, p in labels.items() if text.casefold() in label][:5]
    near = near or [labels[label] for label in difflib.get_close_matches(text.casefold(), labels)]
    perhaps = f" It may be {' or '.join(dict.fromkeys(map(_who, near)))}." if near else ""
    raise UserError(
        f'"{text}" names {"several students" if found else "no student"} here.{perhaps} '
        "Use the id in grades.csv."
    )


def _module(opened: OpenResults, text: str, graded: bool = True) -> str:
    [module] = known_modules([text], sorted({*opened.term.course_modules, *opened.term.standings}))
    if graded and module not in opened.term.standings:
        raise UserError(f"No work on {module} has been graded here yet. Run `screening grade` on it first.")
    return module


def _question(
    opened: OpenResults, module: str, text: str, among: Sequence[int] = ()
) -> tuple[int, Question, str]:
    """(an edition that asks it, the question, what to call it), by its number, exercise's name or cell's id.

    It is looked for in the editions that the class has handed in. `3@2` is Question 3 of edition 2.
    """
    editions = editions_of(opened.course, module)
    in_use = list(among) or sorted(opened.ledger.editions(module)) or [editions.latest]
    wanted, _, named = text.strip().casefold().partition("@")
    wanted = re.sub(r"^(q|question)? *(?=[0-9]+$)", "question ", wanted)
    asked = [(n, q) for n in in_use if named in ("", str(n)) for q in editions.master(n).questions]
    found = [(n, q) for n, q in asked if q.grade_id.casefold() == wanted]
    found = found or [(n, q) for n, q in asked if wanted in (_label(q).casefold(), q.exercise.casefold())]
    is_mixed = len(in_use) > 1
    for edition, question in found[:1]:
        grade_id, numbered = question.grade_id, f" (as edition {edition} numbers it)"
        if all(q.grade_id == grade_id and editions.share_question(grade_id, edition, n) for n, q in found):
            return edition, question, f"{_label(question)} of {module}{numbered * is_mixed}"
    listed = found or [(n, q) for n in in_use for q in editions.master(n).questions]
    known = ", ".join(
        f"{_label(q).removeprefix('Question ')}{f'@{n}' * is_mixed} ({q.exercise or q.grade_id})"
        for n, q in listed
    )
    raise UserError(
        f'"{text}" names {"several questions" if found else "no question"} of {module}. Give one of: {known}.'
    )


def _label(question: Question) -> str:
    return question.title.partition(":")[0] or question.grade_id


def _standing(opened: OpenResults, person: Person, module: str) -> Standing | None:
    standings = [*opened.term.standings[module], *opened.term.work(module)]
    return next((standing for standing in standings if standing.person is person), None)


def _members(opened: OpenResults, person: Person, module: str) -> list[str]:
    """A decision on a team is one on each of its members."""
    if not person.team:
        return [person.id]
    members = [
        s.person.id for s in opened.term.standings.get(module, ()) if s.team and s.team.person is person
    ]
    if not members:
        raise UserError(f"{person.team} has handed in nothing for {module}. Name its members one at a time.")
    return members


def _who(person: Person) -> str:
    return called(person.id, person.name)
