"""Comparing results: between two readers, between two tests on the same people, and between settings."""

from . import _checks
from ._checks import Numbers, divide

__all__ = [
    "case_mix_sensitivity",
    "chance_agreement",
    "chance_from_shares",
    "kappa",
    "kappa_from_shares",
    "mcnemar",
    "observed_agreement",
]


def observed_agreement(*, both_positive: float, a_only: float, b_only: float, both_negative: float) -> float:
    """The share of people on whom readers A and B agree: (both_positive + both_negative) / n.

    >>> observed_agreement(both_positive=20, a_only=5, b_only=10, both_negative=15)
    0.7
    """
    yes, a, b, no = _counts(both_positive, a_only, b_only, both_negative)
    return divide(yes + no, yes + a + b + no)


def chance_agreement(*, both_positive: float, a_only: float, b_only: float, both_negative: float) -> float:
    """The agreement expected of readers who guess at their own positive rates, a and b: ab + (1 - a)(1 - b).

    A calls 50% positive and B 60%:

    >>> chance_agreement(both_positive=20, a_only=5, b_only=10, both_negative=15)
    0.5
    """
    yes, a, b, no = _counts(both_positive, a_only, b_only, both_negative)
    n = yes + a + b + no
    return chance_from_shares(divide(yes + a, n), divide(yes + b, n))


def chance_from_shares(first: Numbers, second: Numbers) -> Numbers:
    """Chance agreement, from the share that each of two readers calls positive.

    >>> round(chance_from_shares(0.1, 0.1), 2)
    0.82
    """
    a, b = _checks.proportions(first=first, second=second)
    return a * b + (1 - a) * (1 - b)


def kappa(*, both_positive: float, a_only: float, b_only: float, both_negative: float) -> float:
    """Cohen's kappa: (observed - chance) / (1 - chance). It is NaN when chance alone ensures agreement.

    Agreement of 0.7, where chance gives 0.5:

    >>> round(kappa(both_positive=20, a_only=5, b_only=10, both_negative=15), 2)
    0.4
    """
    yes, a, b, no = _counts(both_positive, a_only, b_only, both_negative)
    n = yes + a + b + no
    return kappa_from_shares(divide(yes + no, n), divide(yes + a, n), divide(yes + b, n))


def kappa_from_shares(observed: Numbers, first: Numbers, second: Numbers) -> Numbers:
    """Cohen's kappa, from the observed agreement and the share that each reader calls positive.

    >>> round(kappa_from_shares(0.88, 0.1, 0.1), 3)
    0.333
    """
    observed, first, second = _checks.proportions(observed=observed, first=first, second=second)
    chance = chance_from_shares(first, second)
    return divide(observed - chance, 1 - chance)


def mcnemar(a_only: int, b_only: int) -> float:
    """The two-sided p-value of McNemar's exact test, from the people on whom two tests disagree.

    If neither test is positive more often, each disagreement is a coin toss. So p is twice the chance of the
    smaller count or fewer in Binomial(a_only + b_only, 1/2), and at most 1.

    HPV alone found 15 cases and cytology alone none, so p = 2 / 2¹⁵:

    >>> f"{mcnemar(15, 0):.6f}"
    '0.000061'
    """
    a, b = _checks.count("a_only", a_only), _checks.count("b_only", b_only)
    if not (isinstance(a, int) and isinstance(b, int)):
        raise ValueError(f"The exact test needs whole numbers of people, not {a:g} and {b:g}.")
    n, smaller = a + b, min(a, b)
    if n > 2000:  # Whole-number arithmetic is exact and needs no scipy, but slows as n grows.
        from scipy.special import bdtr

        return min(1.0, 2 * float(bdtr(smaller, n, 0.5)))
    ways = total = 1
    for k in range(smaller):
        ways = ways * (n - k) // (k + 1)
        total += ways
    return min(1.0, 2 * total / 2**n)


def case_mix_sensitivity(first: Numbers, second: Numbers, share_first: Numbers) -> Numbers:
    """The overall sensitivity in a mix of two kinds of case: a weighted mean of their sensitivities.

    A test finds 90% of large lesions and 50% of small ones, and 20% of lesions are large:

    >>> round(case_mix_sensitivity(0.9, 0.5, share_first=0.2), 2)
    0.58
    """
    first, second, share = _checks.proportions(first=first, second=second, share_first=share_first)
    return share * first + (1 - share) * second


def _counts(both_positive: float, a_only: float, b_only: float, both_negative: float) -> list[float]:
    return [
        _checks.count("both_positive", both_positive),
        _checks.count("a_only", a_only),
        _checks.count("b_only", b_only),
        _checks.count("both_negative", both_negative),
    ]
