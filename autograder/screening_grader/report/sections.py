"""Each module's part of the class report, as plain data that can be kept until its results change."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from urllib.parse import quote

from ..masters import Course
from ..results import Outcome, Result
from .analysis import FEWEST_TO_JUDGE, FEWEST_TO_SHOW, Analysis, ExerciseResult
from .outline import Outline
from .pages import render

FEWEST_TO_PROJECT = 5  # in a smaller group, the class's figures could reveal one student's result


@dataclass(frozen=True)
class Topic:
    """An automatically marked question, and the commonest mistake in it that students share, if any."""

    module: str
    title: str
    right: float  # the share of the students who have all its points
    earned: float  # the share of its points that they earned
    mistake: str = ""
    students: int = 0  # who made the mistake
    explorer: str = ""  # the name and the title of the explorer that shows why it is wrong
    explorer_title: str = ""


@dataclass(frozen=True)
class Section:
    """One edition of one module. Editions differ in questions or points, so their figures stay apart."""

    module: str
    title: str
    scored: int  # how many students have a score
    topics: list[Topic]
    html: str
    html_without_names: str


def sections_of(course: Course, results: Sequence[Result], folders: Mapping[str, str]) -> list[Section]:
    """A section for each module and edition among the results. `folders` is as for `feedback_link`."""
    editions, sections = sorted({(result.module, result.edition) for result in results}), []
    for module, edition in editions:
        outline = Outline(course, module, edition)
        title = outline.title + f", edition {edition}" * (sum(other == module for other, _ in editions) > 1)
        analysis = Analysis(outline, [r for r in results if (r.module, r.edition) == (module, edition)])
        limits = {"show": FEWEST_TO_SHOW, "judge": FEWEST_TO_JUDGE, "project": FEWEST_TO_PROJECT}
        exercises = analysis.exercises()
        values = {"module": analysis, "exercises": exercises, "limits": limits}
        html = render("module.html", **values, link=partial(feedback_link, folders), ticks=_ticks)
        without_names = render("module_without_names.html", **values)
        topics = _topics(analysis, exercises)
        sections.append(Section(module, title, len(analysis.graded), topics, html, without_names))
    return sections


def feedback_link(folders: Mapping[str, str], result: Result) -> str:
    """The address of a result's page from report.html, if it has one. `folders` are by student id."""
    if result.outcome is Outcome.MISSING or result.student_id not in folders:
        return ""
    return f"feedback/{quote(folders[result.student_id], safe='')}/{quote(result.module, safe='')}.html"


def _topics(analysis: Analysis, exercises: Sequence[ExerciseResult]) -> list[Topic]:
    topics = []
    for exercise in exercises:
        if exercise.by_hand or exercise.right is None or exercise.earned is None:
            continue
        topic = partial(Topic, analysis.outline.module, exercise.asked.title, exercise.right, exercise.earned)
        shared = [one for one in analysis.misconceptions(exercise.grade_id) if len(one.students) > 1]
        if not shared:
            topics.append(topic())
            continue
        mistake = shared[0]
        explorer = (mistake.explorer.name, mistake.explorer.title) if mistake.explorer else ()
        topics.append(topic(mistake.title, len(mistake.students), *explorer))
    return topics


def _ticks(highest: int) -> range:
    """Up to five round counts, from zero to `highest` or just past it."""
    step = next(s for power in range(9) for s in (m * 10**power for m in (1, 2, 5)) if 4 * s >= highest)
    return range(0, math.ceil(highest / step) * step + 1, step)
