"""Confidence intervals for a proportion."""

import math
from statistics import NormalDist

from . import _checks

__all__ = [
    "exact_interval",
    "interval_performance",
    "proportion_interval",
    "wald_interval",
    "wilson_interval",
]

UNDEFINED = (math.nan, math.nan)


def _tail(level: float) -> float:
    level = _checks.single_proportion("level", level)
    if level in (0, 1):
        raise ValueError("level must lie between 0 and 1: write 0.95 for a 95% interval.")
    return (1 - level) / 2


def z_value(level: float) -> float:
    """The number of standard errors from the centre of a two-sided interval to each of its limits.

    >>> round(z_value(0.95), 2)
    1.96
    """
    return -NormalDist().inv_cdf(_tail(level))


def wilson_interval(count: float, total: float, level: float = 0.95) -> tuple[float, float]:
    """Wilson's score interval for `count` out of `total`; NaN when `total` is 0.

    With k of n: (k + z²/2 ± z √(k(n - k)/n + z²/4)) / (n + z²).

    Cytology found 32 of 47 cases:

    >>> [round(limit, 3) for limit in wilson_interval(32, 47)]
    [0.538, 0.796]
    """
    k, n = _checks.part_of("count", count, "total", total)
    z = z_value(level)
    if n == 0:
        return UNDEFINED
    centre = k + z * z / 2
    reach = z * math.sqrt(k * (n - k) / n + z * z / 4)
    low = 0.0 if k == 0 else max(0.0, (centre - reach) / (n + z * z))
    high = 1.0 if k == n else min(1.0, (centre + reach) / (n + z * z))
    return low, high


def exact_interval(count: float, total: float, level: float = 0.95) -> tuple[float, float]:
    """The exact (Clopper-Pearson) interval, which covers the truth at least as often as it claims.

    With k of n, at 95%: the 2.5% point of Beta(k, n - k + 1) to the 97.5% point of Beta(k + 1, n - k).

    The HPV test found all 47 cases:

    >>> [round(limit, 3) for limit in exact_interval(47, 47)]
    [0.925, 1.0]
    """
    from scipy.special import betaincinv

    k, n = _checks.part_of("count", count, "total", total)
    tail = _tail(level)
    if n == 0:
        return UNDEFINED
    low = 0.0 if k == 0 else float(betaincinv(k, n - k + 1, tail))
    high = 1.0 if k == n else float(betaincinv(k + 1, n - k, 1 - tail))
    return low, high


def wald_interval(count: float, total: float, level: float = 0.95) -> tuple[float, float]:
    """The Wald interval, p ± z √(p(1 - p)/n). It is here to show how it fails, so it is not clipped.

    For 47 of 47 it has no width, and for 46 of 47 it goes above 100%:

    >>> wald_interval(47, 47)
    (1.0, 1.0)
    >>> [round(limit, 3) for limit in wald_interval(46, 47)]
    [0.937, 1.02]
    """
    k, n = _checks.part_of("count", count, "total", total)
    z = z_value(level)
    if n == 0:
        return UNDEFINED
    p = k / n
    reach = z * math.sqrt(p * (1 - p) / n)
    return p - reach, p + reach


_METHODS = {"wilson": wilson_interval, "exact": exact_interval, "wald": wald_interval}


def proportion_interval(
    count: float, total: float, method: str = "wilson", level: float = 0.95
) -> tuple[float, float]:
    """The interval for `count` out of `total` by the named method: "wilson", "exact" or "wald".

    >>> [round(limit, 3) for limit in proportion_interval(47, 47)]
    [0.924, 1.0]
    """
    interval = _METHODS.get(str(method).lower())
    if interval is None:
        raise ValueError(f"A proportion's method is 'wilson', 'exact' or 'wald', not {method!r}.")
    return interval(count, total, level)


def interval_performance(
    truth: float, total: int, method: str = "wilson", level: float = 0.95
) -> tuple[float, float]:
    """Over many studies of `total` people: how often the interval contains `truth`, and its mean width.

    Each possible count is weighted by its binomial chance. With 47 ill people and a true sensitivity of 98%:

    >>> [round(interval_performance(0.98, 47, method)[0], 2) for method in ("wilson", "wald")]
    [0.93, 0.61]
    """
    truth, n = _checks.single_proportion("truth", truth), _checks.count("total", total)
    if not isinstance(n, int) or n == 0:
        raise ValueError(f"total must be a whole number of people, 1 or more, not {n:g}.")
    contain = width = 0.0
    for k in range(n + 1):
        chance, (low, high) = _binomial(k, n, truth), proportion_interval(k, n, method, level)
        contain += chance * (low <= truth <= high)
        width += chance * (high - low)
    return min(contain, 1.0), width


def _binomial(k: int, n: int, p: float) -> float:
    if p in (0, 1):
        return float(k == n * p)
    # In logarithms, since the number of ways overflows a float from about n = 1,000.
    ways = math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)
    return math.exp(ways + k * math.log(p) + (n - k) * math.log1p(-p))
