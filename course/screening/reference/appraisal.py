"""Closed forms for appraising a study: the size that it needs, and what a trial's arms say about screening.

`participation` is the share of the invited arm who are screened, and `contamination` is the same share
in the control arm.
"""

import math
from statistics import NormalDist

from ._checks import divide, part_of, positive, single_proportion
from .intervals import z_value
from .programme import absolute_risk_reduction
from .table import TwoByTwo

__all__ = [
    "cases_for_margin",
    "deaths_for_power",
    "diluted_ratio",
    "mortality_ratio_interval",
    "risk_reduction_if_screened",
]


def _inside(name: str, value: float) -> float:
    value = single_proportion(name, value)
    if value in (0, 1):
        raise ValueError(f"{name} must be above 0 and below 1 for this formula, not {value:g}.")
    return value


def cases_for_margin(*, sensitivity: float, margin: float, level: float = 0.95) -> int:
    """People with the disease needed to estimate Se to within `margin`: z² Se (1 - Se) / margin², rounded up.

    It is a normal approximation, and gives too few when Se is near 1. Given a specificity, it returns the
    people without the disease.

    >>> cases_for_margin(sensitivity=0.9, margin=0.05)
    139
    """
    se = _inside("sensitivity", sensitivity)
    return math.ceil(se * (1 - se) * (z_value(level) / _inside("margin", margin)) ** 2)


def deaths_for_power(*, ratio: float, power: float = 0.8, level: float = 0.95) -> int:
    """Deaths needed, in two equal arms together, to show a mortality ratio in a two-sided test.

    Schoenfeld's approximation: 4 (z for the level + z for the power)² / (ln ratio)², rounded up.

    >>> deaths_for_power(ratio=0.8)
    631
    """
    if positive("ratio", ratio) == 1:
        raise ValueError(
            "A ratio of 1 is no effect, which no trial can show. For 20% fewer deaths, write 0.8."
        )
    if (power := _inside("power", power)) < 0.5:
        raise ValueError(f"power must be 0.5 or more, not {power:g}. For the usual 80%, write 0.8.")
    return math.ceil(4 * ((z_value(level) + NormalDist().inv_cdf(power)) / math.log(ratio)) ** 2)


def diluted_ratio(*, reduction: float, participation: float, contamination: float = 0.0) -> float:
    """The mortality ratio between the arms, if screening prevents a share `reduction` of a person's risk.

    (1 - participation × reduction) / (1 - contamination × reduction). It assumes that the screened and the
    unscreened would otherwise have the same risk, and that screening works equally well in both arms.

    >>> round(diluted_ratio(reduction=0.3, participation=0.85, contamination=0.5), 3)
    0.876
    """
    reduction = single_proportion("reduction", reduction)
    return divide(
        1 - single_proportion("participation", participation) * reduction,
        1 - single_proportion("contamination", contamination) * reduction,
    )


def risk_reduction_if_screened(
    *, control_risk: float, invited_risk: float, participation: float, contamination: float = 0.0
) -> float:
    """The absolute risk reduction in people who are screened because they were invited.

    (control risk - invited risk) / (participation - contamination). Attenders may differ from non-attenders.
    It assumes that an invitation acts only through screening, and stops nobody from being screened.

    In NordICC, about 5 bowel cancers were prevented per 1,000 people screened:

    >>> round(risk_reduction_if_screened(control_risk=0.012, invited_risk=0.0098, participation=0.42), 4)
    0.0052
    """
    extra = single_proportion("participation", participation) - single_proportion(
        "contamination", contamination
    )
    if extra <= 0:
        raise ValueError(
            f"participation ({participation:g}) must be above contamination ({contamination:g}). "
            "Otherwise the invited arm had no more screening than the controls. Are the two swapped?"
        )
    difference = absolute_risk_reduction(
        risk_without=single_proportion("control_risk", control_risk),
        risk_with=single_proportion("invited_risk", invited_risk),
    )
    return difference / extra


def mortality_ratio_interval(
    *, invited_deaths: float, invited: float, control_deaths: float, controls: float, level: float = 0.95
) -> tuple[float, float]:
    """A confidence interval for `mortality_ratio`, by the log method. Count people, not person-years.

    >>> hip = mortality_ratio_interval(invited_deaths=39, invited=31_000, control_deaths=63, controls=31_000)
    >>> [round(limit, 2) for limit in hip]
    [0.42, 0.92]
    """
    a, n = part_of("invited_deaths", invited_deaths, "invited", invited)
    b, m = part_of("control_deaths", control_deaths, "controls", controls)
    # LR+ is also a ratio of two independent proportions, so its interval has the same formula.
    return TwoByTwo(tp=a, fn=n - a, fp=b, tn=m - b).interval("lr_positive", level=level)
