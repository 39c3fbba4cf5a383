"""Each student's results across the modules, and who is falling behind. report.html states the rule."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..results import Outcome, Result
from .deadlines import StillOpen

_RECENT = 3


@dataclass(frozen=True)
class Step:
    """One student and one module: a share of the points, or else a word for why there is none."""

    result: Result | None
    share: float | None = None
    word: str = ""

    @property
    def is_weak(self) -> bool:
        """Whether the work is missing, or has under half of the points."""
        return self.word == "missing" or (self.share is not None and self.share < 0.5)

    @property
    def text(self) -> str:
        """The word, or the share as a percentage. It is rounded down, so that under half never reads 50%."""
        return self.word if self.share is None else f"{math.floor(round(100 * self.share, 6))}%"


@dataclass(frozen=True)
class Row:
    """One student's line in the table. `steps` are by module."""

    student_id: str
    name: str
    steps: dict[str, Step]


class Progress:
    """The table of all students and modules.

    `recent` are the last modules that most of the class has reached. A student is behind if at least
    `needed` of those are weak.
    """

    def __init__(self, results: Sequence[Result], still_open: Mapping[str, StillOpen]) -> None:
        self.modules = sorted({result.module for result in results})
        sent = Counter(r.module for r in results if r.outcome not in (Outcome.MISSING, Outcome.EXCUSED))
        reached = [module for module in self.modules if 2 * sent[module] >= max(sent.values(), default=1)]
        self.recent = reached[-_RECENT:]
        self.needed = 2 if len(self.recent) > 1 else 1
        by_student: dict[str, dict[str, Result]] = defaultdict(dict)
        for result in results:
            by_student[result.student_id][result.module] = result
        self.rows = []
        for student_id, own in sorted(by_student.items()):
            is_due = {m for m in reached if not (m in still_open and still_open[m].is_open_to(student_id))}
            steps = {module: _step(own.get(module), module in is_due) for module in self.modules}
            self.rows.append(Row(student_id, next(iter(own.values())).name, steps))

    def behind(self) -> list[Row]:
        """Furthest behind first: by the number of weak modules, then by the points in those."""
        weak = [(row, [s for m in self.recent if (s := row.steps[m]).is_weak]) for row in self.rows]
        weak.sort(key=lambda one: (-len(one[1]), sum(step.share or 0 for step in one[1])))
        return [row for row, steps in weak if len(steps) >= self.needed]


def _step(result: Result | None, is_due: bool) -> Step:
    """One cell of the table. `result` is None for a student who sent nothing and is on no roster."""
    if result is None or result.outcome is Outcome.MISSING:
        return Step(result, word="missing" if is_due else "not yet")
    if result.score is None:
        return Step(result, word=result.outcome.value)
    if not result.max_score:
        return Step(result, word="no points")
    if result.set_score is not None:
        earned, out_of = result.set_score, result.max_score
    else:
        marked = [item for item in result.counted if item.score is not None]
        earned, out_of = sum(item.score or 0 for item in marked), sum(item.out_of for item in marked)
    if 2 * out_of < result.max_score:
        return Step(result, word="unmarked")
    return Step(result, round(earned / out_of, 9))
