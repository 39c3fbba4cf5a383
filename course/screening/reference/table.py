"""The 2x2 table of a test against a reference standard, and every measure read from it."""

import math
from dataclasses import dataclass

from . import _checks
from ._checks import divide
from .intervals import UNDEFINED, proportion_interval, z_value

__all__ = ["TwoByTwo"]

_RATIOS = ("lr_positive", "lr_negative", "odds_ratio")


@dataclass(frozen=True, kw_only=True)
class TwoByTwo:
    """Four counts, with disease in the columns. Accuracy is read down, predictive value across.

    ::

                        disease   no disease
        test positive     tp          fp
        test negative     fn          tn

    A measure is NaN when undefined and inf when infinite. No estimate takes a continuity correction.

    Cytology found 32 of 47 cases, and cleared 2,130 of 2,234 other women:

    >>> cytology = TwoByTwo(tp=32, fp=104, fn=15, tn=2130)
    >>> round(cytology.sensitivity, 3), round(cytology.specificity, 3)
    (0.681, 0.953)
    """

    tp: float
    fp: float
    fn: float
    tn: float

    def __post_init__(self) -> None:
        for cell in ("tp", "fp", "fn", "tn"):
            object.__setattr__(self, cell, _checks.count(cell, getattr(self, cell)))

    @classmethod
    def from_rates(cls, *, n: float, prevalence: float, sensitivity: float, specificity: float) -> "TwoByTwo":
        """The counts expected among `n` people, which may be fractional.

        tp = n p Se, fn = n p (1 - Se), tn = n (1 - p) Sp and fp = n (1 - p)(1 - Sp).

        >>> TwoByTwo.from_rates(n=10_000, prevalence=0.01, sensitivity=0.95, specificity=0.90)
        TwoByTwo(tp=95, fp=990, fn=5, tn=8910)
        """
        n = _checks.count("n", n)
        p = _checks.single_proportion("prevalence", prevalence)
        se = _checks.single_proportion("sensitivity", sensitivity)
        sp = _checks.single_proportion("specificity", specificity)
        return cls(
            tp=_tidy(n * p * se),
            fp=_tidy(n * (1 - p) * (1 - sp)),
            fn=_tidy(n * p * (1 - se)),
            tn=_tidy(n * (1 - p) * sp),
        )

    @property
    def n(self) -> float:
        """Everyone tested: tp + fp + fn + tn."""
        return self.tp + self.fp + self.fn + self.tn

    @property
    def positives(self) -> float:
        """Everyone who tests positive: tp + fp."""
        return self.tp + self.fp

    @property
    def negatives(self) -> float:
        """Everyone who tests negative: fn + tn."""
        return self.fn + self.tn

    @property
    def cases(self) -> float:
        """Everyone with the disease: tp + fn."""
        return self.tp + self.fn

    @property
    def non_cases(self) -> float:
        """Everyone without the disease: fp + tn."""
        return self.fp + self.tn

    @property
    def sensitivity(self) -> float:
        """The share of people with the disease who test positive: tp / (tp + fn).

        >>> TwoByTwo(tp=95, fp=990, fn=5, tn=8910).sensitivity
        0.95
        """
        return divide(self.tp, self.cases)

    @property
    def specificity(self) -> float:
        """The share of people without the disease who test negative: tn / (fp + tn).

        >>> TwoByTwo(tp=95, fp=990, fn=5, tn=8910).specificity
        0.9
        """
        return divide(self.tn, self.non_cases)

    @property
    def false_positive_rate(self) -> float:
        """The share of people without the disease who test positive: fp / (fp + tn), or 1 - Sp.

        >>> TwoByTwo(tp=95, fp=990, fn=5, tn=8910).false_positive_rate
        0.1
        """
        return divide(self.fp, self.non_cases)

    @property
    def ppv(self) -> float:
        """The share of people who test positive who have the disease: tp / (tp + fp).

        >>> round(TwoByTwo(tp=95, fp=990, fn=5, tn=8910).ppv, 3)
        0.088
        """
        return divide(self.tp, self.positives)

    @property
    def npv(self) -> float:
        """The share of people who test negative who are free of the disease: tn / (fn + tn).

        >>> round(TwoByTwo(tp=95, fp=990, fn=5, tn=8910).npv, 4)
        0.9994
        """
        return divide(self.tn, self.negatives)

    @property
    def accuracy(self) -> float:
        """The share of all results that are right: (tp + tn) / n.

        >>> TwoByTwo(tp=95, fp=990, fn=5, tn=8910).accuracy
        0.9005
        """
        return divide(self.tp + self.tn, self.n)

    @property
    def prevalence(self) -> float:
        """The share of people tested who have the disease: (tp + fn) / n.

        >>> TwoByTwo(tp=95, fp=990, fn=5, tn=8910).prevalence
        0.01
        """
        return divide(self.cases, self.n)

    @property
    def positivity(self) -> float:
        """The share of people tested who test positive: (tp + fp) / n.

        >>> TwoByTwo(tp=95, fp=990, fn=5, tn=8910).positivity
        0.1085
        """
        return divide(self.positives, self.n)

    @property
    def lr_positive(self) -> float:
        """The likelihood ratio of a positive result: Se / (1 - Sp).

        >>> TwoByTwo(tp=95, fp=990, fn=5, tn=8910).lr_positive
        9.5
        """
        return divide(self.tp * self.non_cases, self.fp * self.cases)

    @property
    def lr_negative(self) -> float:
        """The likelihood ratio of a negative result: (1 - Se) / Sp.

        >>> round(TwoByTwo(tp=95, fp=990, fn=5, tn=8910).lr_negative, 3)
        0.056
        """
        return divide(self.fn * self.non_cases, self.tn * self.cases)

    @property
    def odds_ratio(self) -> float:
        """The diagnostic odds ratio: (tp × tn) / (fp × fn), which is LR+ / LR-.

        >>> TwoByTwo(tp=95, fp=990, fn=5, tn=8910).odds_ratio
        171.0
        """
        return divide(self.tp * self.tn, self.fp * self.fn)

    @property
    def youden(self) -> float:
        """Youden's index: Se + Sp - 1, which is 0 for a useless test and 1 for a perfect test.

        >>> round(TwoByTwo(tp=95, fp=990, fn=5, tn=8910).youden, 2)
        0.85
        """
        return self.sensitivity + self.specificity - 1

    def interval(self, name: str, method: str | None = None, level: float = 0.95) -> tuple[float, float]:
        """The confidence interval, (low, high), of the measure called `name`.

        A proportion's method is "wilson" (the default), "exact" or, to show how it fails, "wald".

        A ratio's method is "log": ratio × exp(± z SE). For a likelihood ratio (a/m) / (b/n),
        SE² = 1/a - 1/m + 1/b - 1/n; for the odds ratio, SE² = 1/tp + 1/fp + 1/fn + 1/tn. Where a zero cell
        makes SE infinite or zero, the interval (never the estimate) takes the Haldane-Anscombe correction,
        0.5 added to every cell, and is widened if need be to reach the estimate, such as 0 or infinity.

        >>> hpv = TwoByTwo(tp=47, fp=284, fn=0, tn=1950)
        >>> [round(limit, 3) for limit in hpv.interval("sensitivity")]
        [0.924, 1.0]
        >>> [round(limit, 2) for limit in hpv.interval("lr_positive")]
        [7.06, 8.77]
        """
        if name in _RATIOS:
            if method not in (None, "log"):
                raise ValueError(f"{name} is a ratio, whose method is 'log', not {method!r}.")
            return self._ratio_interval(name, z_value(level))
        fractions = {
            "sensitivity": (self.tp, self.cases),
            "specificity": (self.tn, self.non_cases),
            "false_positive_rate": (self.fp, self.non_cases),
            "ppv": (self.tp, self.positives),
            "npv": (self.tn, self.negatives),
            "accuracy": (self.tp + self.tn, self.n),
            "prevalence": (self.cases, self.n),
            "positivity": (self.positives, self.n),
        }
        if name not in fractions:
            known = ", ".join([*fractions, *_RATIOS])
            raise ValueError(f"There is no interval for {name!r}. Choose one of: {known}.")
        return proportion_interval(*fractions[name], method or "wilson", level)

    def _log_variance(self, name: str) -> float:
        if name == "odds_ratio":
            return sum(divide(1, cell) for cell in (self.tp, self.fp, self.fn, self.tn))
        ill, well = (self.tp, self.fp) if name == "lr_positive" else (self.fn, self.tn)
        return (divide(1, ill) - 1 / self.cases) + (divide(1, well) - 1 / self.non_cases)

    def _ratio_interval(self, name: str, z: float) -> tuple[float, float]:
        estimate = getattr(self, name)
        if math.isnan(estimate):
            return UNDEFINED
        table = self
        if not 0 < self._log_variance(name) < math.inf:
            table = TwoByTwo(tp=self.tp + 0.5, fp=self.fp + 0.5, fn=self.fn + 0.5, tn=self.tn + 0.5)
        # A tiny expected count would overflow exp.
        factor = math.exp(min(z * math.sqrt(table._log_variance(name)), 700))
        centre = getattr(table, name)
        return min(centre / factor, estimate), max(centre * factor, estimate)


def _tidy(expected: float) -> float:
    """Round an expected count that misses a whole number only by a rounding error: 989.9999999999998."""
    whole = round(expected)
    return whole if math.isclose(expected, whole, rel_tol=1e-12) else expected
