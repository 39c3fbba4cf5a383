"""Papers to print from a browser, and a marker's key for each."""

import math
from collections.abc import Sequence

from ..safe import safe_names
from .model import Paper, Part, Quiz
from .templating import render

NEXT = "Open all-papers.html and all-keys.html in a browser, and print them on one side of the sheet."
# Files that an earlier run may have written for other students or versions. They are moved aside.
WRITTEN = ("papers/paper-*.html", "keys/key-*.html")


def files(quiz: Quiz) -> dict[str, str | bytes]:
    """The pages by their paths: each paper and key alone, and all of them together for printing."""
    names = safe_names(paper.student_id or paper.version for paper in quiz.papers)
    found: dict[str, str | bytes] = {}
    for kind in ("paper", "key"):
        # Students who share a version share its key.
        printed = quiz.papers if kind == "paper" else _once(quiz.papers)
        found[f"all-{kind}s.html"] = _page(kind, quiz, printed)
        for paper in quiz.papers:
            name = names[paper.student_id or paper.version]
            found[f"{kind}s/{kind}-{name}.html"] = _page(kind, quiz, [paper])
    return found


def _once(papers: Sequence[Paper]) -> list[Paper]:
    return list(
        dict.fromkeys(Paper(paper.version, paper.place) if paper.version else paper for paper in papers)
    )


def _page(kind: str, quiz: Quiz, papers: Sequence[Paper]) -> str:
    return render(f"{kind}.html", quiz=quiz, papers=papers, accepted=_accepted)


def _accepted(part: Part) -> str:
    """The range of right numbers, in words. It is rounded inwards, so that both its limits are right."""
    span, places = part.blanks[0].replies[0].spans[0], max(part.places, 0) + 2
    low, high = math.ceil(span.low * 10**places), math.floor(span.high * 10**places)
    return f"{low / 10**places:.{places}f} to {high / 10**places:.{places}f}"
