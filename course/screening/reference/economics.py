"""Costs against effects: discounting, the cost-effectiveness frontier, and the choice at a threshold.

An effect is any measure of which more is better, such as QALYs. Strategies exclude each other: one is chosen.
"""

import math
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from ._checks import Numbers, count, matching, non_negative, numbers, single, single_proportion

# NumPy is imported inside functions: it is slow to load, and comparing strategies does not need it.

__all__ = [
    "ComparedStrategy",
    "best_strategy",
    "compare_strategies",
    "discount_factor",
    "extra_cases_by_test",
    "net_monetary_benefit",
    "present_value",
    "probability_cost_effective",
]

Strategies = Mapping[str, tuple[float, float]]


def extra_cases_by_test(*, cases: float, sensitivity: float, tests: int) -> list[float]:
    """The cases that each of several tests adds, if each finds the same share of those still not found.

    >>> [round(extra, 3) for extra in extra_cases_by_test(cases=72, sensitivity=11 / 12, tests=3)]
    [66.0, 5.5, 0.458]
    """
    from .cohort.assumptions import whole

    cases, se = count("cases", cases), single_proportion("sensitivity", sensitivity)
    return [cases * (1 - se) ** earlier * se for earlier in range(whole("tests", tests))]


def discount_factor(*, rate: float, years: Numbers) -> Numbers:
    """What one euro or one QALY counts for today, if it comes after so many years: 1 / (1 + rate)^years.

    >>> round(discount_factor(rate=0.035, years=20), 3)
    0.503
    """
    return (1 + single_proportion("rate", rate)) ** -non_negative("years", years)


def present_value(amounts: Any, *, rate: float) -> float:
    """The discounted sum of one amount a year. The first is for year 0, and is not discounted.

    >>> round(present_value([100, 0, 121], rate=0.1), 6)
    200.0
    """
    import numpy as np

    amounts = numbers("amounts", amounts)
    if np.ndim(amounts) != 1:
        raise TypeError("amounts must be a list with one number a year. For one amount, use discount_factor.")
    return float(np.sum(amounts * discount_factor(rate=rate, years=np.arange(len(amounts)))))


def net_monetary_benefit(*, cost: Numbers, effect: Numbers, threshold: float) -> Numbers:
    """threshold × effect - cost. A saving is a negative cost, and a loss of health a negative effect.

    >>> net_monetary_benefit(cost=5_000_000, effect=400, threshold=30_000)
    7000000.0
    """
    cost, effect = numbers("cost", cost), numbers("effect", effect)
    matching(cost=cost, effect=effect)
    return non_negative("threshold", _finite("threshold", threshold)) * effect - cost


def probability_cost_effective(*, extra_costs: Any, extra_effects: Any, threshold: float) -> float:
    """The share of a model's runs in which a change has a net monetary benefit of zero or more.

    >>> probability_cost_effective(extra_costs=[50, 50, -5, 90], extra_effects=[1, 3, 0, 4], threshold=25)
    0.75
    """
    import numpy as np

    benefits = net_monetary_benefit(cost=extra_costs, effect=extra_effects, threshold=threshold)
    if not np.size(benefits) or np.isnan(benefits).any():
        raise ValueError("Give an extra cost and an extra effect for each run, with none missing (NaN).")
    return float(np.mean(benefits >= 0))


class ComparedStrategy(NamedTuple):
    """One row of an incremental analysis."""

    name: str
    cost: float
    effect: float
    status: Literal["frontier", "dominated", "extended"]
    """On the frontier; or ruled out by one other strategy; or ruled out by extended dominance."""
    icer: float
    """Against the previous strategy on the frontier. NaN for the first, and for those not on it."""


def compare_strategies(strategies: Strategies) -> list[ComparedStrategy]:
    """The incremental analysis of {name: (cost, effect)}, cheapest first. Include no screening, if possible.

    Strategies with the same cost and effect get the same result. One that lies exactly on the line between
    its neighbours stays on the frontier.

    >>> for row in compare_strategies({"none": (0, 0), "A": (30, 1), "B": (40, 4), "C": (50, 3)}):
    ...     print(row.name, row.status, row.icer)
    none frontier nan
    A extended nan
    B frontier 10.0
    C dominated nan
    """
    points = _points(strategies)
    undominated: list[tuple[float, float]] = []
    for point in sorted(set(points.values()), key=lambda point: (point[0], -point[1])):
        if not undominated or point[1] > undominated[-1][1]:
            undominated.append(point)
    frontier: list[tuple[float, float]] = []
    for point in undominated:
        while len(frontier) > 1 and _exceeds(_icer(*frontier[-2:]), _icer(frontier[-1], point)):
            frontier.pop()
        frontier.append(point)
    icers = dict(zip(frontier, [math.nan, *map(_icer, frontier, frontier[1:])], strict=True))
    return [
        ComparedStrategy(
            name,
            *point,
            "frontier" if point in icers else "extended" if point in undominated else "dominated",
            icers.get(point, math.nan),
        )
        for name, point in sorted(points.items(), key=lambda item: (item[1][0], -item[1][1]))
    ]


def best_strategy(strategies: Strategies, *, threshold: float) -> str:
    """The most effective strategy on the frontier whose ICER does not exceed the threshold.

    If there is none, it is the cheapest. Either way, no strategy has a higher net monetary benefit.

    >>> best_strategy({"none": (0, 0), "A": (40, 4), "B": (100, 6)}, threshold=20)
    'A'
    """
    threshold = non_negative("threshold", _finite("threshold", threshold))
    frontier = [row for row in compare_strategies(strategies) if row.status == "frontier"]
    return max((row for row in frontier if not _exceeds(row.icer, threshold)), key=lambda r: r.effect).name


def _icer(cheaper: tuple[float, float], dearer: tuple[float, float]) -> float:
    return (dearer[0] - cheaper[0]) / (dearer[1] - cheaper[1])


def _exceeds(icer: float, limit: float) -> bool:
    """Higher by more than a rounding error. False for NaN."""
    return icer > limit * (1 + 1e-9)


def _finite(name: str, value: Any) -> float:
    value = single(name, value)
    if math.isinf(value):
        raise ValueError(f"{name} must be a finite number, not {value:g}.")
    return value


def _is_sequence(value: object) -> bool:
    if isinstance(value, tuple | list):
        return True
    import numpy as np

    return isinstance(value, np.ndarray)


def _points(strategies: Strategies) -> dict[str, tuple[float, float]]:
    example = '{"No screening": (0, 0), "HPV test": (5000000, 400)}'
    if not isinstance(strategies, Mapping) or not strategies:
        raise TypeError(f"Give each strategy's name with its cost and its effect, as in {example}.")
    points = {}
    for name, pair in strategies.items():
        if not _is_sequence(pair) or len(pair) != 2:
            raise ValueError(
                f"{name!r} needs two numbers, its cost and its effect, not {pair!r:.60}. "
                f"Write them with no commas in the thousands, as in {example}."
            )
        points[name] = _finite(f"The cost of {name!r}", pair[0]), _finite(f"The effect of {name!r}", pair[1])
    return points
