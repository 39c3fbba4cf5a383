"""One module's results, with all that is made from them alone. They are cached until an input changes."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from ..record.cache import digest_of
from ..record.history import Event
from ..report.sections import Section, sections_of
from ..results import Result
from ..scoring.marking import Marking
from ..term.standing import Standing
from .opened import OpenResults

_ON_QUESTIONS = (Event.SET_MARK, Event.VOID, Event.FULL_POINTS)
# By a student's folder: the late penalty, and the score to show for each question.
Shown = dict[str, tuple[float, dict[str, float | None]]]


@dataclass(frozen=True)
class ModuleResults:
    """`results` and `digests` are in the order of the module's standings."""

    results: list[Result]
    digests: list[bytes]  # of each result
    problems: list[str]
    grounds: dict[str, dict[str, Any]]
    sections: list[Section]  # of the class report
    shown: Shown


def module_results(opened: OpenResults, module: str) -> ModuleResults:
    """A module's results, from the history, the gradebook and the course; or else from the cache."""
    ledger, term, name = opened.ledger, opened.term, f"results/{module}"
    is_decided = any(f.event in _ON_QUESTIONS and f["module"] == module for f in opened.history.facts)
    outside_changes = ledger.outside_changes()
    inputs = digest_of(
        (
            opened.module_digest(module),
            ledger.contents(module),
            [_described(standing) for standing in term.standings[module]],
            term.rules.of(module).auto_only,
            is_decided,
        )
    )
    if known := opened.cache.load(name, inputs):
        return known
    markings = opened.markings(module)
    results, problems = opened.results(module, markings, compare=True)
    ordered, folders = list(results.values()), {s.person.id: s.person.folder for s in results}
    found = ModuleResults(
        ordered,
        [digest_of(result) for result in ordered],
        problems,
        opened.grounds(module, results),
        sections_of(opened.course, ordered, folders),
        _to_show(results, markings if is_decided else {}),
    )
    if ledger.outside_changes() == outside_changes:  # or a marker has changed the inputs meanwhile
        opened.cache.store(name, inputs, found)
    return found


def show_in_gradebook(opened: OpenResults, module: str, found: ModuleResults) -> None:
    """Make nbgrader's own pages and export show the late penalties and the decisions on single questions."""
    ledger = opened.ledger
    with ledger.transaction():  # short, as an open formgrader waits only a few seconds to save a mark
        for student, (penalty, scores) in found.shown.items():
            if submission := ledger.find(student, module):
                ledger.set_penalty(submission, penalty)
                if scores:
                    ledger.show_scores(submission, scores)


def _described(standing: Standing) -> object:
    """Every field of a standing. Of the person, only what a result can depend on: not the whole rosters."""
    person, team = standing.person, standing.team
    who = person.id, person.name, person.folder, person.team, sorted(person.aliases)
    return vars(standing) | {"person": who, "team": team and (_described(team), standing.work is team)}


def _to_show(results: dict[Standing, Result], markings: dict[Standing, Marking]) -> Shown:
    members, shown = defaultdict(list), {}
    for standing, result in results.items():
        members[standing.work].append(result)
    for work, own in members.items():
        scores = {}
        for item in markings[work].items if work in markings else ():
            # A void question is in no result, and a team's members may have different marks.
            given = {
                next((i.score for i in r.items if i.grade_id == item.grade_id), 0) for r in own if r.items
            }
            is_set = len(given) == 1 and given != {item.score}
            scores[item.grade_id] = given.pop() if is_set else item.auto_score
        shown[work.person.folder] = min(result.late_penalty for result in own), scores
    return shown
