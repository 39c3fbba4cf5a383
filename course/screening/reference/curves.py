"""ROC curves, the area under them, and DeLong's interval and paired test.

A result is positive when score >= cut-off. A higher score always means disease: the direction is never
guessed, so an area below 0.5 stays below 0.5.
"""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from . import _checks, _columns
from .intervals import UNDEFINED, z_value
from .table import TwoByTwo

__all__ = ["AucComparison", "PairCounts", "RocCurve", "compare_auc", "roc", "roc_from_counts"]


class PairCounts(NamedTuple):
    """Pairs of one case and one non-case: all, those where the case scores higher (`wins`), and ties."""

    total: float
    wins: float
    ties: float


class RocCurve:
    """Every operating point of a test. Make one with `roc` or `roc_from_counts`.

    The arrays `cutoffs`, `tp`, `fp`, `sensitivity`, `specificity` and `false_positive_rate` have one entry
    for each point, from nobody positive to everybody positive. The first cut-off is inf, which no score
    reaches (or NaN, if a score is itself inf). The others are the distinct scores, from high to low.

    `auc` is the chance that a case outscores a non-case, a tie counting half. `auc_variance` is DeLong's:
    var(V) / cases + var(W) / non_cases, where V is the share of non-cases that each case outscores and W the
    share of cases that outscore each non-case. It is NaN with only one person of either kind.
    """

    def __init__(self, scores: np.ndarray, cases: np.ndarray, non_cases: np.ndarray) -> None:
        """Take the distinct scores, rising, and how many people of each kind have each."""
        self.cutoffs = np.concatenate([[math.nan if scores[-1] == math.inf else math.inf], scores[::-1]])
        self.tp = np.concatenate([[0], np.cumsum(cases[::-1])])
        self.fp = np.concatenate([[0], np.cumsum(non_cases[::-1])])
        self.cases: float = self.tp[-1].item()
        self.non_cases: float = self.fp[-1].item()
        self.sensitivity = self.tp / self.cases
        self.specificity = (self.non_cases - self.fp) / self.non_cases
        self.false_positive_rate = self.fp / self.non_cases

        wins, losses = _placements(cases, non_cases)
        self.auc = float((cases * wins).sum() / (self.cases * self.non_cases))
        self.auc_variance = _variance_of_mean(wins / self.non_cases, cases) + _variance_of_mean(
            losses / self.cases, non_cases
        )

    def __repr__(self) -> str:
        return f"<ROC curve: {self.cases:,} cases, {self.non_cases:,} non-cases, AUC {self.auc:.4f}>"

    def auc_interval(self, level: float = 0.95) -> tuple[float, float]:
        """DeLong's interval, AUC ± z √variance, clipped to 0 and 1.

        >>> birads = roc_from_counts(cases=[1, 6, 120, 305], non_cases=[13, 30, 427, 40])
        >>> [round(limit, 4) for limit in birads.auc_interval()]
        [0.7941, 0.8436]
        """
        reach = z_value(level) * math.sqrt(self.auc_variance)
        if math.isnan(reach):
            return UNDEFINED
        return max(0.0, self.auc - reach), min(1.0, self.auc + reach)

    def pairs(self) -> PairCounts:
        """The counts behind AUC = (wins + ties / 2) / total.

        >>> roc([0, 0, 1, 1], [1, 3, 3, 4]).pairs()
        PairCounts(total=4, wins=3, ties=1)
        """
        cases, non_cases = np.diff(self.tp), np.diff(self.fp)
        wins, ties = (cases * (self.non_cases - self.fp[1:])).sum(), (cases * non_cases).sum()
        return PairCounts(self.cases * self.non_cases, wins.item(), ties.item())

    def table(self, cutoff: float) -> TwoByTwo:
        """The 2x2 table when a score of `cutoff` or more is positive.

        >>> roc([0, 0, 1, 1], [1, 3, 3, 4]).table(3)
        TwoByTwo(tp=2, fp=1, fn=0, tn=1)
        """
        return self._table_at(int(np.count_nonzero(self.cutoffs[1:] >= _checks.single("cutoff", cutoff))))

    def _table_at(self, point: int) -> TwoByTwo:
        tp, fp = self.tp[point].item(), self.fp[point].item()
        return TwoByTwo(tp=tp, fp=fp, fn=self.cases - tp, tn=self.non_cases - fp)


def roc(disease: Any, score: Any, *, positive: Any = None) -> RocCurve:
    """The ROC curve of `score` against `disease`: lists, arrays or pandas columns, paired by position.

    `disease` may be True/False, 1/0 or plain labels such as yes/no and malignant/benign. For other labels,
    `positive` names the one that means disease.

    AUC = (pairs in which the case scores higher + half the tied pairs) / (cases × non-cases).
    Here the case wins three of the four pairs and ties the other:

    >>> roc(["no", "no", "yes", "yes"], [1, 3, 3, 4]).auc
    0.875
    """
    ill, values = _columns.diseased(disease, positive), _columns.scores("score", score)
    _checks.same_length(disease=ill, score=values)
    distinct, _, cases, non_cases = _tally(ill, values)
    return RocCurve(distinct, cases, non_cases)


def roc_from_counts(cases: Any, non_cases: Any, grades: Any = None) -> RocCurve:
    """The ROC curve of a graded result, from the people at each grade, least suspicious grade first.

    `grades` numbers them (1, 2, 3... unless given). At each cut-off, Se is the share of cases at that grade
    or above, and 1 - Sp the same share of non-cases.

    >>> birads = roc_from_counts([1, 6, 120, 305], [13, 30, 427, 40], grades=[2, 3, 4, 5])
    >>> round(birads.auc, 4), birads.table(5)
    (0.8188, TwoByTwo(tp=305, fp=40, fn=127, tn=470))
    """
    ill = np.array([_checks.count("cases", n) for n in _columns.column("cases", cases)])
    well = np.array([_checks.count("non_cases", n) for n in _columns.column("non_cases", non_cases)])
    _checks.same_length(cases=ill, non_cases=well)
    values = np.arange(1.0, len(ill) + 1) if grades is None else _columns.scores("grades", grades)
    _checks.same_length(cases=ill, grades=values)
    if not (ill.any() and well.any()):
        raise ValueError("An ROC curve needs at least one case and one non-case.")
    if np.any(values[1:] <= values[:-1]):
        raise ValueError("grades must rise: list the least suspicious first, and each only once.")
    return RocCurve(values, ill, well)


@dataclass(frozen=True)
class AucComparison:
    """Two areas from the same people; `difference` is a minus b, and `p` is two-sided."""

    auc_a: float
    auc_b: float
    difference: float
    standard_error: float
    z: float
    p: float


def compare_auc(disease: Any, score_a: Any, score_b: Any, *, positive: Any = None) -> AucComparison:
    """DeLong's paired test of two scores measured on the same people.

    z = (AUC a - AUC b) / SE, where SE² is the variance in `RocCurve` applied to each person's difference
    between the two scores in V or W. Scores that rank every pair alike give z = 0 and p = 1.

    >>> result = compare_auc([0, 0, 0, 1, 1, 1], [1, 2, 3, 4, 5, 6], [1, 2, 4, 3, 5, 6])
    >>> round(result.difference, 3), round(result.z, 3), round(result.p, 2)
    (0.111, 0.707, 0.48)
    """
    ill = _columns.diseased(disease, positive)
    a, b = _columns.scores("score_a", score_a), _columns.scores("score_b", score_b)
    _checks.same_length(disease=ill, score_a=a, score_b=b)
    (wins_a, losses_a), (wins_b, losses_b) = _each_placement(ill, a), _each_placement(ill, b)
    cases, non_cases = len(wins_a), len(losses_a)
    auc_a, auc_b = (float(wins.sum() / (cases * non_cases)) for wins in (wins_a, wins_b))
    error = math.sqrt(
        _variance_of_mean(wins_a - wins_b, np.ones(cases)) / non_cases**2
        + _variance_of_mean(losses_a - losses_b, np.ones(non_cases)) / cases**2
    )
    difference = auc_a - auc_b
    z = 0.0 if difference == error == 0 else math.copysign(_checks.divide(abs(difference), error), difference)
    return AucComparison(auc_a, auc_b, difference, error, z, math.erfc(abs(z) / math.sqrt(2)))


def _tally(ill: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """The distinct scores, which of them each person has, and the cases and non-cases at each."""
    distinct, which = np.unique(values, return_inverse=True)
    cases = np.bincount(which[ill], minlength=len(distinct))
    non_cases = np.bincount(which[~ill], minlength=len(distinct))
    return distinct, which, cases, non_cases


def _placements(cases: np.ndarray, non_cases: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """At each score, the non-cases below it and the cases above it, ties counting half.

    Running totals over sorted scores take O(n log n) in all, where comparing every pair would take O(n²).
    """
    return np.cumsum(non_cases) - non_cases / 2, cases.sum() - np.cumsum(cases) + cases / 2


def _each_placement(ill: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    _, which, cases, non_cases = _tally(ill, values)
    wins, losses = _placements(cases, non_cases)
    return wins[which[ill]], losses[which[~ill]]


def _variance_of_mean(values: np.ndarray, people: np.ndarray) -> float:
    n = float(people.sum())
    if n <= 1:
        return math.nan
    mean = (people * values).sum() / n
    return float((people * (values - mean) ** 2).sum() / (n - 1) / n)
