"""Which marks differ from those that were last written, and why."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ..record.history import History
from ..results import Result
from ..upload.marks import COURSE_TOTAL
from .attempts import called
from .people import People
from .standing import Standing
from .total import CourseTotal

# By module and student id: a mark and everything that it depends on (its "grounds"), as JSON.
Grounds = dict[str, dict[str, dict[str, Any]]]
TotalGrounds = dict[str, dict[str, str]]  # by student id

_REGRADED = {
    "grader": "it was graded again by another version of the grader",
    "course": "it was graded again, as the module's notebook, exercises or keys changed",
    "beside": "the files beside the notebook changed",
    "limits": "it was graded again with another time limit",
    "id": "it was graded again under another id",
}


@dataclass(frozen=True)
class Change:
    """One mark that differs from the last run, with the reason."""

    student_id: str
    name: str
    module: str
    before: str
    after: str
    why: str


def grounds_of(standing: Standing, result: Result, basis: Mapping[str, str]) -> dict[str, Any]:
    """A mark and all that it depends on, stored so that a later run can say why it changed.

    `basis` holds the digests of the inputs from which the stored marking was made.
    """
    attempt = standing.attempt
    return {
        "name": result.name,
        "mark": mark_text(result.score, result.max_score),
        "file": attempt.content if attempt else "",
        "file_name": called(attempt) if attempt else "",
        "basis": basis,
        "automatic": {item.grade_id: [item.auto_score, item.out_of] for item in result.items},
        "by_hand": {
            i.grade_id: [i.manual_score, i.extra_credit]
            for i in result.items
            if i.manual_score is not None or i.extra_credit
        },
        "late": [standing.lateness.share, standing.lateness.points],
        "late_note": standing.lateness.note,
        "auto_only": result.auto_only,
        "decisions": sorted(fact.number for fact in standing.decisions),
    }


def mark_text(score: float | None, maximum: float) -> str:
    """A mark such as "7.5 of 10"; "" if there is none."""
    return "" if score is None else f"{round(score, 2):g} of {round(maximum, 2):g}"


def changes(before: Grounds, now: Grounds, people: People, history: History) -> Iterator[Change]:
    """Each module mark that changed. A student's first mark is listed only if a decision gave it."""
    for module in sorted(before):
        for student_id, old in sorted(before[module].items()):
            heir = people.by_id.get(student_id)
            new = now.get(module, {}).get(heir.id if heir else student_id)
            after = new["mark"] if new else ""
            if heir and heir.id != student_id and old["mark"]:
                why = f"a roster shows that this is {heir.id}"
            elif after == old["mark"] or not (old["mark"] or new and new["decisions"] != old["decisions"]):
                continue
            elif heir and heir.team:
                why = "a roster shows that this is a team, so each member has a mark in its place"
            elif new is None:
                why = "no download or roster that counts has this student now"
            else:
                why = "; ".join(_causes(old, new, history)) or "it was worked out again"
            yield Change(student_id, old["name"], module, old["mark"] or "no mark", after or "no mark", why)


def total_grounds(course: CourseTotal | None) -> TotalGrounds:
    """Each student's course total and its rule, stored for `total_changes` in a later run."""
    if not course:
        return {}
    return {
        total.student_id: {"name": total.name, "mark": mark_text(total.percent, 100), "rule": course.rule}
        for total in course.totals
    }


def total_changes(before: TotalGrounds, now: TotalGrounds) -> Iterator[Change]:
    """Each course total that changed. A student's first total is not listed."""
    for student_id, old in sorted(before.items()):
        new = now.get(student_id, {"mark": "", "rule": ""})
        if old["mark"] and old["mark"] != new["mark"]:
            why = "a module's mark changed" if old["rule"] == new["rule"] else f"it is now {new['rule']}"
            why = why if new["mark"] else "there is none for this student now"
            yield Change(student_id, old["name"], COURSE_TOTAL, old["mark"], new["mark"] or "no mark", why)


def _causes(old: Mapping[str, Any], new: Mapping[str, Any], history: History) -> Iterator[str]:
    # A decision can stop applying without an undo, such as an extension once the student has no work.
    undone_since = (set(old["decisions"]) - set(new["decisions"])) & history.undone_by.keys()
    decided = sorted(undone_since | (set(new["decisions"]) - set(old["decisions"])))
    for number in decided:
        undone = "" if number in new["decisions"] else " was undone"
        yield f"decision {number}{undone} ({history.facts[number - 1].text.rstrip('.')})"
    if old["file"] != new["file"]:
        yield f"another file counts: {new['file_name']}" if new["file"] else "no file counts now"
    elif not new["mark"] and not decided:
        yield "the grader has not finished it"
    elif old["automatic"] != new["automatic"] and old["basis"] != new["basis"]:
        yield next(
            (why for part, why in _REGRADED.items() if old["basis"].get(part) != new["basis"].get(part)), ""
        )
    if old["by_hand"] != new["by_hand"] and new["mark"] and not decided:
        yield "a mark was given by hand"
    if old["late"] != new["late"]:
        yield f"lateness: {new['late_note'].rstrip('.') or 'no longer late'}"
    if old["auto_only"] != new["auto_only"]:
        yield f"written answers {'are left out' if new['auto_only'] else 'count'} now"
