"""Each student's result: the stored marking of the attempt that counts, with the instructor's decisions."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace

from screening.exercises.personal import normalise_id

from ..editions import Editions
from ..notes import Audience, Note
from ..record.history import Event, Fact
from ..results import Item, Outcome, Result
from ..scoring.marking import Marking
from ..wording import called, number
from .standing import Standing

_NOT_GRADED = Note(
    "not-graded",
    "The grader did not finish this submission, through no fault of the student's. It has no mark yet.",
)


def results_of(
    standings: Sequence[Standing], markings: Mapping[Standing, Marking], editions: Editions, auto_only: bool
) -> tuple[dict[Standing, Result], list[str]]:
    """One module's results, and the problems of the class as a whole. `markings` are by `Standing.work`."""
    id_notes, problems = _id_notes(standings, markings)
    in_use = Counter(marking.edition for marking in markings.values())
    usual = max(sorted(in_use, reverse=True), key=in_use.__getitem__, default=editions.latest)
    results = {}
    for standing in standings:
        person, marking = standing.person, markings.get(standing.work)
        edition = marking.edition if marking else usual
        master = editions.master(edition)
        labels = {q.grade_id: q.title.partition(":")[0] or q.grade_id for q in master.questions}
        # A decision does not apply to another edition's different question that has the same name.
        decisions = [
            fact
            for fact in standing.decisions
            if "edition" not in fact.data
            or editions.share_question(fact["question"], fact["edition"], edition)
        ]
        void = {fact["question"] for fact in decisions if fact.event is Event.VOID}
        asked = [q for q in master.questions if q.grade_id not in void]
        written = sum(q.points for q in asked if q.role in ("written", "task"))
        maxima = (sum(q.points for q in asked) - written, 0 if auto_only else written)
        result = Result(
            person.id,
            person.name,
            standing.module,
            Outcome.MISSING,
            auto_only=auto_only,
            maxima=maxima,
            edition=edition,
        )
        notes = standing.notes
        if marking:
            items, decided = _decided(marking.items, standing, decisions, labels)
            notes = [*marking.notes, *notes, *id_notes[standing.work]]
            settled = void | {item.grade_id for item in items if item.manual_score is not None}
            settled -= {item.grade_id for item in items if item.changed}
            notes = [*_settle(notes, settled), *_hand_notes(items, labels), *decided]
            result = replace(result, outcome=marking.outcome, items=items, typed_id=marking.typed_id)
            penalty = standing.lateness.penalty(result.score or 0, result.max_score)
            result = replace(result, late_penalty=penalty)
        elif standing.attempt:
            notes = notes if standing.attempt.problem else [_NOT_GRADED]
            result = replace(result, outcome=Outcome.UNREADABLE)
        results[standing] = _overruled(replace(result, notes=tuple(dict.fromkeys(notes))), standing)
    return results, problems


def note_key(standing: Standing, note: Note) -> str:
    """The key under which a note is accepted. It changes with the note's text and the file that counts."""
    content = standing.attempt.content if standing.attempt else ""
    return hashlib.sha256(ascii((standing.person.id, content, note.code, note.text)).encode()).hexdigest()[
        :24
    ]


def with_accepted(results: dict[Standing, Result], keys: Container[str]) -> dict[Standing, Result]:
    """The results, with `accepted` set on each note whose `note_key` is among `keys`."""

    def notes(standing: Standing, result: Result) -> tuple[Note, ...]:
        return tuple(replace(note, accepted=note_key(standing, note) in keys) for note in result.notes)

    return {s: replace(r, notes=notes(s, r)) for s, r in results.items()} if keys else results


def _decided(
    items: Sequence[Item], standing: Standing, decisions: Sequence[Fact], labels: Mapping[str, str]
) -> tuple[tuple[Item, ...], list[Note]]:
    """The items with each decision on a question, and a note for each such decision."""
    last = {fact.data.get("question"): fact for fact in sorted(decisions, key=lambda f: f.number)}
    last |= {fact["question"]: fact for fact in decisions if fact.event is Event.VOID}
    kept, notes = [], []
    for item in items:
        fact, label = last.get(item.grade_id), labels.get(item.grade_id, item.grade_id)
        if fact and fact.event is Event.VOID:
            notes.append(Note("void", f"{label} is void: it counts in neither the score nor the maximum."))
            continue
        if fact and fact.event is Event.FULL_POINTS:
            item = _set(item, item.out_of)
            notes.append(Note("full-points", f"{label}: everyone gets its points.", question=item.grade_id))
        elif fact and item.manual_score not in (None, fact["replaces"]):
            text = f"{label}: a later mark from the formgrader replaces decision {fact.number}."
            notes.append(Note("set-mark-replaced", text, Audience.INSTRUCTOR, item.grade_id))
        elif fact:
            changed = bool(standing.attempt and fact["file"] != standing.attempt.content)
            # Scale the mark, in case a later file is of an edition that gives the question other points.
            points = fact["points"] * (item.out_of / fact["out_of"])
            item = replace(_set(item, points), extra_credit=0.0)
            text = f"{label}: the instructor set the mark to {number(points)}."
            notes.append(Note("set-mark", text, question=item.grade_id))
            notes += [_new_file(label, fact.number, item.grade_id)] * changed
        kept.append(item)
    return tuple(kept), notes


def _set(item: Item, points: float) -> Item:
    """The item with a decision's points, which replace the marker's mark and rubric lines."""
    return replace(item, manual_score=points, changed=False, lines=(), marker="", look_again="")


def _overruled(result: Result, standing: Standing) -> Result:
    """Apply an excusal or a mark set for the whole module. If there are several, the latest holds."""
    whole = [
        fact
        for fact in standing.decisions
        if fact.event is Event.EXCUSE or (fact.event is Event.SET_MARK and not fact["question"])
    ]
    if not whole:
        return result
    fact = whole[-1]
    if fact.event is Event.EXCUSE:
        notes = (Note("excused", "Excused from this module: it has no mark, and is left out of the total."),)
        return replace(result, outcome=Outcome.EXCUSED, items=(), notes=notes, late_penalty=0)
    text = f"The instructor set the mark to {number(fact['points'])} out of {number(fact['out_of'])}."
    kept = [replace(note, audience=Audience.STUDENT) for note in result.notes if note.for_student]
    kept = [Note("set-mark", text), *(note for note in kept if note.code != "late")]
    if standing.attempt and fact["file"] != standing.attempt.content:
        kept.append(_new_file("The module", fact.number))
    # Scale the mark to today's maximum, which falls when a question is voided.
    score = round(fact["points"] * result.max_score / fact["out_of"], 2)
    outcome = result.outcome if result.items else Outcome.GRADED
    return replace(result, outcome=outcome, notes=tuple(kept), late_penalty=0, set_score=score)


def _new_file(what: str, decision: int, question: str = "") -> Note:
    text = (
        f"{what}: another file counts than when decision {decision} set the mark. The mark stands: check it."
    )
    return Note("set-mark-file", text, Audience.INSTRUCTOR, question)


def _settle(notes: Sequence[Note], questions: set[str]) -> Iterator[Note]:
    """The notes, with those about the settled `questions` taken off the instructor's review list."""
    for note in notes:
        if note.question not in questions:
            yield note
        elif note.for_student:
            yield replace(note, audience=Audience.STUDENT)


def _hand_notes(items: Sequence[Item], labels: Mapping[str, str]) -> Iterator[Note]:
    for item in items:
        label = labels.get(item.grade_id, item.grade_id)
        if item.changed:
            text = f"{label}: the answer has changed since it was marked by hand. The mark stands: check it."
            yield Note("answer-changed", text, Audience.INSTRUCTOR, item.grade_id)
        if item.look_again:
            yield Note("look-again", f"{label}: {item.look_again}", Audience.INSTRUCTOR, item.grade_id)
        if item.manual_score is not None and not 0 <= item.manual_score <= item.out_of:
            text = f"{label}: the mark given by hand, {item.manual_score:g}, is outside 0 to {item.out_of:g}."
            yield Note("mark-out-of-range", text, Audience.INSTRUCTOR, item.grade_id)


def _id_notes(
    standings: Sequence[Standing], markings: Mapping[Standing, Marking]
) -> tuple[dict[Standing, list[Note]], list[str]]:
    """Ids that change within a notebook, that two notebooks share, or that are not the sender's own."""
    notes: dict[Standing, list[Note]] = defaultdict(list)
    users: dict[str, list[Standing]] = defaultdict(list)
    owners: dict[Standing, list[Standing]] = defaultdict(list)
    for standing in standings:
        owners[standing.work].append(standing)
    strangers = {}

    def flag(work: Standing, code: str, text: str) -> None:
        notes[work].append(Note(code, text, Audience.INSTRUCTOR))

    for work, marking in markings.items():
        ids = [student_id for student_id in marking.ids if student_id]
        if len(marking.ids) > 1:
            shown = ", ".join(student_id or "a blank" for student_id in marking.ids)
            flag(
                work,
                "several-ids",
                f"The notebook uses several ids: {shown}. Each answer was marked on its own.",
            )
        for student_id in ids:
            users[student_id].append(work)
        aliases = {alias for owner in owners[work] for alias in owner.person.aliases}
        own = {work.person.id, *aliases, *(owner.person.id for owner in owners[work])}
        # With no roster, an LMS knows a student only by a number of its own.
        if len(ids) == 1 and (aliases or not work.origin) and not _is_among(ids[0], own):
            where = "in the roster" if aliases else "folder name"
            strangers[work] = f"The id in the notebook, {marking.typed_id}, is not this student's {where}."
    for student_id, sharing in users.items():
        for work in sharing if len(sharing) > 1 else ():
            others = [called(o.person.id, o.person.name) for o in sharing[:6] if o is not work][:5]
            more = f" and {len(sharing) - 6:,} more" if len(sharing) > 6 else ""
            flag(work, "shared-id", f"The id {student_id} is shared with {', '.join(others)}{more}.")
    if len(strangers) > max(5, len(markings) / 2):
        return notes, ["Most notebooks hold an id that the folders or the roster do not give their students."]
    for work, text in strangers.items():
        flag(work, "not-own-id", text)
    return notes, []


def _is_among(typed: str, ids: set[str]) -> bool:
    own = {normalise_id(alias).lstrip("0") for alias in ids}
    return typed.lstrip("0") in own | {alias.partition("@")[0] for alias in own}
