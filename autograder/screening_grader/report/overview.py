"""The class report, with and without names, and its few lines for the terminal."""

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from ..results import Result
from ..wording import counted
from .behind import Progress
from .deadlines import StillOpen
from .needs import needs
from .outline import module_title
from .pages import render
from .reteach import ENOUGH_RIGHT, to_reteach
from .sections import FEWEST_TO_PROJECT, Section, feedback_link

__all__ = ["WITHOUT_NAMES", "attention", "class_report", "report_without_names"]

WITHOUT_NAMES = "report-without-names.html"
_PROBLEMS = 3  # that the terminal shows


def class_report(
    sections: Sequence[Section],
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
        link=partial(feedback_link, folders),
        short=_short_title,
        limits={"right": ENOUGH_RIGHT},
    )


def report_without_names(sections: Sequence[Section]) -> str:
    """A page to project in a lecture, which has only figures of the whole class."""
    sections = [section for section in sections if section.scored >= FEWEST_TO_PROJECT]
    return render(
        "without_names.html",
        modules=sections,
        topics=to_reteach(sections),
        short=_short_title,
        limits={"project": FEWEST_TO_PROJECT, "right": ENOUGH_RIGHT},
    )


def attention(results: Iterable[Result], problems: Sequence[str]) -> list[str]:
    """A short line of plain text for each thing that needs the instructor; none when nothing does."""
    lines = [_printable(f"{n.heading}: {n.who}" if n.cases else n.heading) for n in needs(list(results))]
    lines += [textwrap.shorten(_printable(one), 500, placeholder=" …") for one in problems[:_PROBLEMS]]
    if len(problems) > _PROBLEMS:
        lines.append(f"{counted(len(problems) - _PROBLEMS, 'more problem')}: see report.html")
    return lines


def _short_title(module: str) -> str:
    return module_title(module).partition(":")[0]


def _printable(text: str) -> str:
    """A file's name could hold the codes that steer a terminal."""
    return "".join(sign if sign.isprintable() else " " for sign in text)
