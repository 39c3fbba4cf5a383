"""How a class did in one module: its scores, exercises, objectives and misconceptions."""

import math
import statistics
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from screening import explorers
from screening.exercises.verdict import Status

from ..results import Item, Result
from ..wording import number
from .outline import Asked, Outline, module_title

# A correlation's standard error is about 1/√n: a third at the first size, under a fifth at the second.
FEWEST_TO_SHOW = 10
FEWEST_TO_JUDGE = 30
WEAK = 0.2


@dataclass(frozen=True)
class Distribution:
    """Scores, counted in bands of equal width. A band holds its lower end, and the last one all above it."""

    scores: Sequence[float]
    out_of: float
    automatic_only: bool

    @property
    def mean(self) -> float:
        return statistics.fmean(self.scores)

    @property
    def quartiles(self) -> list[float]:
        if len(self.scores) == 1:
            return [self.scores[0]] * 3
        return statistics.quantiles(self.scores, n=4, method="inclusive")

    @property
    def step(self) -> int:
        return max(math.ceil(self.out_of / 24), 1)

    @property
    def bands(self) -> list[tuple[str, int]]:
        """(the band in words, its count), from zero up."""
        last = int(self.out_of // self.step)
        counts = Counter(min(max(int(round(score, 2) // self.step), 0), last) for score in self.scores)
        names = [f"{n * self.step} to under {(n + 1) * self.step}" for n in range(last)]
        top = last * self.step
        names.append(str(top) if max(self.out_of, *self.scores) == top else f"{number(top)} or more")
        return [(name, counts[n]) for n, name in enumerate(names)]


@dataclass(frozen=True)
class ExerciseResult:
    """The measures wait until all the answers are marked."""

    grade_id: str
    asked: Asked
    out_of: float
    by_hand: bool
    students: int
    blank: int
    unmarked: int
    given: bool = False  # the instructor gave everyone its points, so that they measure nothing
    right: float | None = None  # the share of the students with all its points
    earned: float | None = None  # the share of its points that they earned, part credit included
    discrimination: float | None = None

    @property
    def reading(self) -> str:
        if self.discrimination is None or self.students < FEWEST_TO_JUDGE or self.discrimination > -WEAK:
            return ""
        return "Weaker students did better: check it"


@dataclass(frozen=True)
class ObjectiveResult:
    text: str
    questions: list[str]
    share: float
    under_half: int  # students with less than half of its points


@dataclass(frozen=True)
class Misconceived:
    """A misconception, the students whose answers matched it, and where."""

    title: str
    students: list[Result]
    questions: list[str]
    explorer: explorers.Listing | None

    @property
    def explorer_module(self) -> str:
        return module_title(self.explorer.module).partition(":")[0].lower() if self.explorer else ""


def discrimination(scores: Sequence[float], totals: Sequence[float]) -> float | None:
    """The corrected item-total correlation: Pearson's r between a score and the total without it."""
    rest = [round(total - score, 6) for score, total in zip(scores, totals, strict=True)]
    if len(set(scores)) < 2 or len(set(rest)) < 2:
        return None
    return statistics.correlation(scores, rest)


class Analysis:
    """One module's results. Unreadable and missing submissions count in none of the figures."""

    def __init__(self, outline: Outline, results: Sequence[Result]) -> None:
        self.outline = outline
        self.results = results
        self.graded = [result for result in results if result.items]
        self._items: dict[str, dict[int, Item]] = {}
        for student, result in enumerate(self.graded):
            for item in result.counted:
                # Nobody will mark it once the instructor has set the mark of the whole module.
                if item.score is not None or result.set_score is None:
                    self._items.setdefault(item.grade_id, {})[student] = item
        # A half-marked question would show only its blank answers, which score 0 at once.
        self._marked = [
            grade_id
            for grade_id, items in self._items.items()
            if all(item.score is not None for item in items.values())
        ]

    def distribution(self) -> Distribution:
        """Final scores; or, while any written answer waits, the automatic points, so that all compare."""
        if not any(result.unmarked for result in self.graded):
            scores = [result.score or 0 for result in self.graded]
            return Distribution(scores, max(result.max_score for result in self.graded), False)
        automatic = [[item for item in result.items if not item.by_hand] for result in self.graded]
        scores = [sum(item.score or 0 for item in items) for items in automatic]
        return Distribution(scores, max(sum(item.out_of for item in items) for items in automatic), True)

    def exercises(self) -> list[ExerciseResult]:
        totals = self._totals(self._marked)
        gifted = {n for n, r in enumerate(self.graded) if any(note.code == "full-points" for note in r.notes)}
        found = []
        for grade_id, by_student in self._items.items():
            items = list(by_student.values())
            scores = [item.score for item in items if item.score is not None]
            one = ExerciseResult(
                grade_id,
                self.outline.asked(grade_id),
                items[0].out_of,
                items[0].by_hand,
                students=len(items),
                blank=sum(map(_is_blank, items)),
                unmarked=len(items) - len(scores),
                given={i.manual_score == i.out_of for n, i in by_student.items() if n in gifted} == {True},
            )
            if one.out_of and not one.unmarked and not one.given:
                own_totals = [totals[student] for student in by_student]
                one = replace(
                    one,
                    right=sum(map(_is_right, items)) / len(items),
                    earned=sum(map(_earned, items)) / sum(item.out_of for item in items),
                    discrimination=discrimination(scores, own_totals)
                    if len(items) >= FEWEST_TO_SHOW
                    else None,
                )
            found.append(one)
        return found

    def objectives(self) -> list[ObjectiveResult]:
        found = []
        for name, text in self.outline.lesson.objectives.items() if self.outline.lesson else ():
            asked = {grade_id: self.outline.asked(grade_id) for grade_id in self._marked}
            asked = {i: a for i, a in asked.items() if a.exercise and a.exercise.objective == name}
            earned, available = [0.0] * len(self.graded), [0.0] * len(self.graded)
            for grade_id in asked:
                for student, item in self._items[grade_id].items():
                    earned[student] += _earned(item)
                    available[student] += item.out_of
            if any(available):
                under_half = sum(
                    got < out_of / 2 - 1e-9 for got, out_of in zip(earned, available, strict=True)
                )
                labels = [a.label for a in asked.values()]
                found.append(ObjectiveResult(text, labels, sum(earned) / sum(available), under_half))
        return found

    def misconceptions(self, question: str = "") -> list[Misconceived]:
        """Commonest first, in one question or in all. A student counts once for each."""
        students: dict[str, set[int]] = {}
        questions: dict[str, dict[str, None]] = {}
        for grade_id, items in self._items.items():
            for student, item in items.items() if question in ("", grade_id) else ():
                for name in item.verdict.misconceptions if item.verdict else ():
                    students.setdefault(name, set()).add(student)
                    questions.setdefault(name, {})[grade_id] = None
        declared = self.outline.lesson.misconceptions if self.outline.lesson else {}
        found = [
            Misconceived(
                declared[name].title if name in declared else name,
                [self.graded[student] for student in sorted(who)],
                [self.outline.asked(grade_id).label for grade_id in questions[name]],
                explorers.listing(declared[name].explorer) if name in declared else None,
            )
            for name, who in students.items()
        ]
        return sorted(found, key=lambda one: (-len(one.students), one.title))

    def _totals(self, grade_ids: Sequence[str]) -> list[float]:
        totals = [0.0] * len(self.graded)
        for grade_id in grade_ids:
            for student, item in self._items[grade_id].items():
                totals[student] += item.score or 0
        return totals


def _earned(item: Item) -> float:
    """Extra credit would take a share past 100%."""
    return min(item.score or 0, item.out_of)


def _is_right(item: Item) -> bool:
    """Part credit is not right, and extra credit does not make it so."""
    return (item.score or 0) - item.extra_credit >= item.out_of - 1e-9


def _is_blank(item: Item) -> bool:
    if item.by_hand:
        return item.auto_score is not None and not item.answer.strip()
    return item.verdict is not None and item.verdict.status is Status.BLANK and not item.verdict.credit
