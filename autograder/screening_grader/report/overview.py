"""The class report, with and without names, and its few lines for the terminal."""

import math
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from urllib.parse import quote

from ..masters import Course
from ..results import Outcome, Result
from ..wording import counted
from .analysis import FEWEST_TO_JUDGE, FEWEST_TO_SHOW, Analysis
from .behind import Progress
from .deadlines import StillOpen
from .needs import needs
from .outline import Outline, module_title
from .pages import render
from .reteach import ENOUGH_RIGHT, to_reteach

__all__ = ["WITHOUT_NAMES", "attention", "class_report", "report_without_names"]

WITHOUT_NAMES = "report-without-names.html"
_FEWEST_TO_PROJECT = 5  # in a smaller group, the class's figures would give a student's own away
_PROBLEMS = 3  # that the terminal shows


def class_report(
    course: Course,
    results: Iterable[Result],
    problems: Sequence[str],
    folders: Mapping[str, str],
    not_contained: str,
    still_open: Mapping[str, StillOpen] | None = None,
) -> str:
    """report.html, which lies beside feedback/. `folders` names each student's folder in there.

    `problems` are about the download or the roster. `not_contained` says what students' code was not kept
    from doing, and is empty when it was fully contained.
    """
    results, still_open = list(results), still_open or {}

    def link(result: Result) -> str:
        if result.outcome is Outcome.MISSING or result.student_id not in folders:
            return ""
        return f"feedback/{quote(folders[result.student_id], safe='')}/{quote(result.module, safe='')}.html"

    sections = _sections(course, results)
    return render(
        "report.html",
        modules=sections,
        topics=to_reteach(sections),
        progress=Progress(results, still_open),
        needs=needs(results),
        too_soon=[f"{module}: {one.warning}" for module, one in still_open.items() if one.warning],
        problems=problems,
        not_contained=not_contained,
        without_names=WITHOUT_NAMES,
        link=link,
        short=_short_title,
        ticks=_ticks,
        limits={"show": FEWEST_TO_SHOW, "judge": FEWEST_TO_JUDGE, "right": ENOUGH_RIGHT},
    )


def report_without_names(course: Course, results: Iterable[Result]) -> str:
    """A page to project in a lecture, which has only figures of the whole class."""
    sections = [one for one in _sections(course, list(results)) if len(one.graded) >= _FEWEST_TO_PROJECT]
    return render(
        "without_names.html",
        modules=sections,
        topics=to_reteach(sections),
        short=_short_title,
        limits={"project": _FEWEST_TO_PROJECT, "right": ENOUGH_RIGHT},
    )


def attention(results: Iterable[Result], problems: Sequence[str]) -> list[str]:
    """A short line of plain text for each thing that needs the instructor; none when nothing does."""
    lines = [_printable(f"{n.heading}: {n.who}" if n.cases else n.heading) for n in needs(list(results))]
    lines += [textwrap.shorten(_printable(one), 500, placeholder=" …") for one in problems[:_PROBLEMS]]
    if len(problems) > _PROBLEMS:
        lines.append(f"{counted(len(problems) - _PROBLEMS, 'more problem')}: see report.html")
    return lines


def _sections(course: Course, results: Sequence[Result]) -> list[Analysis]:
    """Editions differ in their questions or points, so each has figures of its own."""
    editions, sections = sorted({(result.module, result.edition) for result in results}), []
    for module, edition in editions:
        outline = Outline(course, module, edition)
        outline.title += f", edition {edition}" * (sum(other == module for other, _ in editions) > 1)
        sections.append(Analysis(outline, [r for r in results if (r.module, r.edition) == (module, edition)]))
    return sections


def _short_title(module: str) -> str:
    return module_title(module).partition(":")[0]


def _printable(text: str) -> str:
    """A file's name could hold the codes that steer a terminal."""
    return "".join(sign if sign.isprintable() else " " for sign in text)


def _ticks(highest: int) -> range:
    """Up to five round counts, from zero to `highest` or just past it."""
    step = next(s for power in range(9) for s in (m * 10**power for m in (1, 2, 5)) if 4 * s >= highest)
    return range(0, math.ceil(highest / step) * step + 1, step)
