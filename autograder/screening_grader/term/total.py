"""The course total: a weighted mean of each student's shares of the modules' maxima."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..record.history import Event
from ..results import Outcome, Result
from .standing import Term


@dataclass(frozen=True)
class Total:
    """One student's course total, and how each module entered it."""

    student_id: str
    name: str
    percent: float | None  # None for a student who is excused from every module
    shares: dict[str, float]  # by module, of those that count or were dropped
    dropped: list[str]
    excused: list[str]
    missing: list[str]  # counted as 0
    waiting: list[str]  # unreadable or not fully marked, so that the total is not final


@dataclass(frozen=True)
class CourseTotal:
    """The rule for the course total, and every student's total."""

    weights: dict[str, float]  # of the modules that count
    left_out: list[str]  # modules that the class may not have been set yet
    drop_lowest: int
    column: str | None
    totals: list[Total]

    @property
    def rule(self) -> str:
        """The weights and the number of dropped modules, as text."""
        parts = ", ".join(f"{module} × {weight:g}" for module, weight in self.weights.items())
        return parts + f"; {self.drop_lowest} dropped for each student" * bool(self.drop_lowest)


def course_total(term: Term, results: Sequence[Result]) -> CourseTotal | None:
    """The class's totals; None until `screening total` has been run."""
    if not (facts := list(term.history.live(Event.TOTAL))):
        return None
    values: dict[str, Any] = {name: value for fact in facts for name, value in fact["values"].items()}
    given = {module: weight for fact in facts for module, weight in fact["weights"].items()}
    left_out = [m for m in term.set_modules if m not in given and _few_are_ahead(term, m)]
    weights = {m: weight for m in term.set_modules if m not in left_out and (weight := given.get(m, 1))}
    drop_lowest = values.get("drop_lowest", 0)
    return CourseTotal(
        weights, left_out, drop_lowest, values.get("column"), totals(results, weights, drop_lowest)
    )


def _few_are_ahead(term: Term, module: str) -> bool:
    """Whether a module seems not to be assigned yet, and only a few students have worked ahead.

    An LMS's download shows that a module was assigned. Plain folders do not, so they count only if at least
    half as many students sent the module as sent the most common one.
    """
    forms = {sender.form for d in term.downloads.values() if module in d.modules for sender in d.senders}
    sent = {m: sum(bool(standing.attempt) for standing in term.standings[m]) for m in term.set_modules}
    return forms == {"folder"} and 2 * sent[module] < max(sent.values())


def totals(results: Iterable[Result], weight: Mapping[str, float], drop_lowest: int) -> list[Total]:
    """Each student's total over the modules in `weight`. At least one module is always left undropped."""
    by_student: dict[str, dict[str, Result]] = defaultdict(dict)
    for result in results:
        by_student[result.student_id][result.module] = result
    return [_total(own, weight, drop_lowest) for _, own in sorted(by_student.items())]


def _total(own: Mapping[str, Result], weight: Mapping[str, float], drop_lowest: int) -> Total:
    shares, excused, missing, waiting = {}, [], [], []
    for module in weight:
        result = own.get(module)
        if result and (result.outcome is Outcome.EXCUSED or not result.max_score):
            excused.append(module)
            continue
        shares[module] = (result.score or 0) / result.max_score if result else 0
        if result is None or result.outcome is Outcome.MISSING:
            missing.append(module)
        elif result.score is None or result.unmarked:
            waiting.append(module)
    kept = _best(shares, weight, max(len(shares) - drop_lowest, 1))
    percent = 100 * _mean(kept, shares, weight) if kept else None
    first = next(iter(own.values()))
    dropped = sorted(shares.keys() - kept)
    return Total(first.student_id, first.name, percent, shares, dropped, excused, missing, waiting)


def _best(shares: Mapping[str, float], weight: Mapping[str, float], count: int) -> list[str]:
    """The `count` modules with the highest weighted mean, so that a better mark never lowers the total.

    Take the modules that raise the current mean most, and repeat until the mean stops rising.
    """
    kept = sorted(shares, key=lambda module: (shares[module], -weight[module], module))[-count:]
    while kept:
        mean = _mean(kept, shares, weight)
        better = sorted(shares, key=lambda module: weight[module] * (shares[module] - mean))[-count:]
        if _mean(better, shares, weight) <= mean + 1e-12:
            break
        kept = better
    return kept


def _mean(modules: Sequence[str], shares: Mapping[str, float], weight: Mapping[str, float]) -> float:
    return sum(shares[m] * weight[m] for m in modules) / sum(weight[m] for m in modules)
