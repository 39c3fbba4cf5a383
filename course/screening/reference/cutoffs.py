"""Rules for choosing a cut-off, and the binormal model of two overlapping distributions.

A result is positive when score >= cut-off. A rule that can tie returns all its best cut-offs, lowest (most
sensitive) first. A cut-off of inf calls nobody positive.
"""

import math
from dataclasses import dataclass

import numpy as np

from . import _checks
from ._checks import Numbers
from .bayes import accuracy
from .coverage import positivity
from .curves import RocCurve
from .table import TwoByTwo

__all__ = [
    "Binormal",
    "OperatingPoint",
    "accuracy_cutoffs",
    "cheapest_cutoffs",
    "cutoff_for_capacity",
    "cutoff_for_sensitivity",
    "expected_cost",
    "youden_cutoffs",
    "youden_index",
    "youden_miss_cost",
]

# Equal values reached by different arithmetic differ in their last digits, and must still tie.
_TIE = 1e-12


@dataclass(frozen=True)
class OperatingPoint:
    """A cut-off, with its sensitivity, specificity and 2x2 table in the curve's own data."""

    cutoff: float
    sensitivity: float
    specificity: float
    table: TwoByTwo


def youden_index(sensitivity: Numbers, specificity: Numbers) -> Numbers:
    """Youden's index, Se + Sp - 1: the height of a point above the ROC diagonal.

    >>> youden_index(sensitivity=0.75, specificity=0.5)
    0.25
    """
    se, sp = _checks.proportions(sensitivity=sensitivity, specificity=specificity)
    return se + sp - 1


def youden_miss_cost(prevalence: Numbers) -> Numbers:
    """The price, in false alarms, that Youden's index puts on a missed case: (1 - p) / p.

    >>> round(youden_miss_cost(prevalence=0.01))
    99
    """
    p = _checks.proportion("prevalence", prevalence)
    return _checks.divide(1 - p, p)


def youden_cutoffs(curve: RocCurve) -> list[OperatingPoint]:
    """Every cut-off with the greatest Se + Sp - 1.

    This assumes that a missed case costs (1 - p) / p false alarms, at prevalence p.

    >>> from screening.reference import roc
    >>> [point.cutoff for point in youden_cutoffs(roc([0, 1, 0, 1], [1, 2, 3, 4]))]
    [2.0, 4.0]
    """
    _check_curve(curve)
    return _best(curve, youden_index(curve.sensitivity, curve.specificity))


def accuracy_cutoffs(curve: RocCurve, prevalence: float | None = None) -> list[OperatingPoint]:
    """Every cut-off with the greatest Se p + Sp (1 - p), where p is the sample's prevalence unless given.

    This assumes that a missed case and a false alarm cost the same. For a rare disease, calling nobody
    positive can win:

    >>> from screening.reference import roc_from_counts
    >>> birads = roc_from_counts([1, 6, 120, 305], [13, 30, 427, 40], grades=[2, 3, 4, 5])
    >>> accuracy_cutoffs(birads)[0].cutoff, accuracy_cutoffs(birads, prevalence=0.01)[0].cutoff
    (5.0, inf)
    """
    _check_curve(curve)
    return _best(curve, accuracy(curve.sensitivity, curve.specificity, _prevalence(curve, prevalence)))


def expected_cost(
    sensitivity: Numbers,
    specificity: Numbers,
    prevalence: Numbers,
    *,
    miss_cost: float,
    false_alarm_cost: float = 1,
) -> Numbers:
    """The cost of errors per person screened: p (1 - Se) × miss_cost + (1 - p)(1 - Sp) × false_alarm_cost.

    In 10,000 people, 5 misses at 100 each and 990 false alarms at 1 each cost 1,490:

    >>> round(expected_cost(0.95, 0.90, 0.01, miss_cost=100), 3)
    0.149
    """
    se, sp, p = _checks.proportions(sensitivity=sensitivity, specificity=specificity, prevalence=prevalence)
    miss, alarm = _cost("miss_cost", miss_cost), _cost("false_alarm_cost", false_alarm_cost)
    return p * (1 - se) * miss + (1 - p) * (1 - sp) * alarm


def cheapest_cutoffs(
    curve: RocCurve, *, prevalence: float, miss_cost: float, false_alarm_cost: float = 1
) -> list[OperatingPoint]:
    """Every cut-off with the least `expected_cost` in a population with this prevalence.

    The more a miss costs, the lower the cut-off:

    >>> from screening.reference import roc_from_counts
    >>> birads = roc_from_counts([1, 6, 120, 305], [13, 30, 427, 40], grades=[2, 3, 4, 5])
    >>> [cheapest_cutoffs(birads, prevalence=0.01, miss_cost=cost)[0].cutoff for cost in (100, 400)]
    [5.0, 4.0]
    """
    _check_curve(curve)
    p = _checks.single_proportion("prevalence", prevalence)
    cost = expected_cost(
        curve.sensitivity, curve.specificity, p, miss_cost=miss_cost, false_alarm_cost=false_alarm_cost
    )
    return _best(curve, -cost)


def cutoff_for_sensitivity(curve: RocCurve, sensitivity: float) -> OperatingPoint:
    """The highest, and so the most specific, cut-off whose Se is at least `sensitivity`.

    Grade 4 or more finds 425 of 432 cases; grade 5 only 305:

    >>> from screening.reference import roc_from_counts
    >>> birads = roc_from_counts([1, 6, 120, 305], [13, 30, 427, 40], grades=[2, 3, 4, 5])
    >>> cutoff_for_sensitivity(birads, 0.95).cutoff
    4.0
    """
    _check_curve(curve)
    required = _checks.single_proportion("sensitivity", sensitivity)
    return _point(curve, int(np.argmax(curve.sensitivity >= required - _TIE)))


def cutoff_for_capacity(
    curve: RocCurve, *, capacity: float, screened: float, prevalence: float | None = None
) -> OperatingPoint:
    """The cut-off that finds most cases while referring no more than `capacity` of those `screened`.

    Referrals = screened × (Se p + (1 - Sp)(1 - p)), where p is the sample's prevalence unless given. Of
    cut-offs that find as many cases, it is the one that refers fewest people.

    At a prevalence of 1%, grade 5 refers 847 of 10,000 people, and grade 4 or more refers 9,164:

    >>> from screening.reference import roc_from_counts
    >>> birads = roc_from_counts([1, 6, 120, 305], [13, 30, 427, 40], grades=[2, 3, 4, 5])
    >>> cutoff_for_capacity(birads, capacity=1000, screened=10_000, prevalence=0.01).cutoff
    5.0
    """
    _check_curve(curve)
    share = _checks.count("capacity", capacity) / _checks.positive("screened", screened)
    referred = positivity(curve.sensitivity, curve.specificity, _prevalence(curve, prevalence))
    return cutoff_for_sensitivity(curve, curve.sensitivity[referred <= share + _TIE].max())


@dataclass(frozen=True, kw_only=True)
class Binormal:
    """A marker that is normal in cases, and in non-cases. Φ is the normal distribution function.

    >>> marker = Binormal(case_mean=2)
    >>> round(marker.sensitivity(1), 3), round(marker.specificity(1), 3), round(marker.auc, 3)
    (0.841, 0.841, 0.921)
    """

    case_mean: float
    case_sd: float = 1.0
    non_case_mean: float = 0.0
    non_case_sd: float = 1.0

    def __post_init__(self) -> None:
        for name in ("case_mean", "non_case_mean"):
            object.__setattr__(self, name, _checks.single(name, getattr(self, name)))
        for name in ("case_sd", "non_case_sd"):
            object.__setattr__(self, name, _checks.positive(name, getattr(self, name)))

    def sensitivity(self, cutoff: Numbers) -> Numbers:
        """The share of cases at or above the cut-off: Φ((case_mean - cutoff) / case_sd)."""
        return _phi((self.case_mean - _checks.numbers("cutoff", cutoff)) / self.case_sd)

    def specificity(self, cutoff: Numbers) -> Numbers:
        """The share of non-cases below the cut-off: Φ((cutoff - non_case_mean) / non_case_sd)."""
        return _phi((_checks.numbers("cutoff", cutoff) - self.non_case_mean) / self.non_case_sd)

    @property
    def auc(self) -> float:
        """The chance that a case outscores a non-case: Φ(difference of means / √(sum of variances))."""
        return _phi((self.case_mean - self.non_case_mean) / math.hypot(self.case_sd, self.non_case_sd))


def _phi(z: Numbers) -> Numbers:
    erfc = math.erfc if type(z) is float else np.vectorize(math.erfc, otypes=[float])
    return erfc(-z / math.sqrt(2)) / 2


def _check_curve(curve: object) -> None:
    if not isinstance(curve, RocCurve):
        raise TypeError(f"Give an ROC curve, made by roc(disease, score), not a {type(curve).__name__}.")


def _cost(name: str, value: float) -> float:
    cost = _checks.single(name, value)
    if not 0 <= cost < math.inf:
        raise ValueError(f"{name} must be a finite number, 0 or more, not {cost:g}.")
    return cost


def _prevalence(curve: RocCurve, given: float | None) -> float:
    if given is None:
        return curve.cases / (curve.cases + curve.non_cases)
    return _checks.single_proportion("prevalence", given)


def _point(curve: RocCurve, index: int) -> OperatingPoint:
    table = curve._table_at(index)
    return OperatingPoint(float(curve.cutoffs[index]), table.sensitivity, table.specificity, table)


def _best(curve: RocCurve, merit: np.ndarray) -> list[OperatingPoint]:
    margin = _TIE * max(1.0, np.abs(merit).max())
    return [_point(curve, int(index)) for index in np.flatnonzero(merit >= merit.max() - margin)[::-1]]
