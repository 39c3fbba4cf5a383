"""Closed forms for judging a programme: the cases that it misses, its false alarms and its benefit."""

import math
from dataclasses import dataclass

from ._checks import count, divide, non_negative, positive, proportion, single_proportion

__all__ = [
    "FactBox",
    "absolute_risk_reduction",
    "cumulative_false_alarms",
    "fact_box",
    "number_needed_to_invite",
    "programme_sensitivity",
    "relative_risk_reduction",
    "steady_state_sensitivity",
]


def programme_sensitivity(*, screen_detected: float, interval_cases: float) -> float:
    """The share of attenders' cases that screening finds: screen-detected / (screen-detected + interval).

    >>> programme_sensitivity(screen_detected=120, interval_cases=80)
    0.6
    """
    found = count("screen_detected", screen_detected)
    return divide(found, found + count("interval_cases", interval_cases))


def steady_state_sensitivity(*, sensitivity: float, mean_sojourn: float, interval: float) -> float:
    """Programme sensitivity after many rounds, if everyone attends and sojourns are exponential.

    With L = 1 / mean sojourn, interval T and q = exp(-LT), it is Se (1 - q) / (LT (1 - (1 - Se) q)).
    It can exceed the test's Se, since a case that is missed once may be found at a later round.

    >>> round(steady_state_sensitivity(sensitivity=0.8, mean_sojourn=4, interval=2), 4)
    0.7165
    """
    se = proportion("sensitivity", sensitivity)
    lt = positive("interval", interval) / positive("mean_sojourn", mean_sojourn)
    surfaced = -math.expm1(-lt)
    return se * surfaced / (lt * (surfaced + se * (1 - surfaced)))


def cumulative_false_alarms(*, specificity: float, rounds: float) -> float:
    """The chance that a well person has at least one false alarm in k independent rounds: 1 - Sp^k.

    >>> round(cumulative_false_alarms(specificity=0.95, rounds=10), 3)
    0.401
    """
    return 1 - proportion("specificity", specificity) ** non_negative("rounds", rounds)


def absolute_risk_reduction(*, risk_without: float, risk_with: float) -> float:
    """Risk without screening - risk with it. Negative means harm.

    >>> round(absolute_risk_reduction(risk_without=0.005, risk_with=0.004), 4)
    0.001
    """
    return proportion("risk_without", risk_without) - proportion("risk_with", risk_with)


def relative_risk_reduction(*, risk_without: float, risk_with: float) -> float:
    """1 - risk with screening / risk without it. Negative means harm.

    >>> round(relative_risk_reduction(risk_without=0.005, risk_with=0.004), 2)
    0.2
    """
    return 1 - divide(proportion("risk_with", risk_with), proportion("risk_without", risk_without))


def number_needed_to_invite(*, risk_without: float, risk_with: float) -> float:
    """People invited for each death prevented: 1 / (risk without - risk with), not rounded.

    The risks are those of everyone invited and of the controls, over the same time. With no benefit, or
    with harm, no number of invitations is enough, and the result is infinite.

    >>> round(number_needed_to_invite(risk_without=0.005, risk_with=0.004))
    1000
    """
    reduction = single_proportion("risk_without", risk_without) - single_proportion("risk_with", risk_with)
    return 1 / reduction if reduction > 0 else math.inf


@dataclass(frozen=True, kw_only=True)
class FactBox:
    """Benefit and harm side by side, as expected numbers in `per` people invited. Nothing is rounded."""

    per: float
    deaths_without: float
    deaths_with: float
    people_alarmed: float
    """People with at least one false alarm."""
    overdiagnosed: float

    @property
    def deaths_prevented(self) -> float:
        """Deaths without invitation less deaths with it, in `per` people."""
        return self.deaths_without - self.deaths_with

    @property
    def relative_reduction(self) -> float:
        """The deaths prevented, as a share of the deaths without invitation."""
        return 1 - divide(self.deaths_with, self.deaths_without)

    @property
    def number_needed_to_invite(self) -> float:
        """People invited for each death prevented; infinite if none is prevented."""
        return self.per / self.deaths_prevented if self.deaths_prevented > 0 else math.inf


def fact_box(
    *,
    risk_without: float,
    relative_reduction: float,
    specificity: float,
    rounds: int,
    overdiagnosis_risk: float = 0.0,
    uptake: float = 1.0,
    per: float = 1000,
) -> FactBox:
    """A fact box for `per` people invited, of whom a share `uptake` attend every round and the rest none.

    `relative_reduction` and `overdiagnosis_risk` are those of a person who attends. Attenders are taken to
    have the same risk as the rest, and the disease to be rare enough that all can have a false alarm.

    deaths with = per × risk × (1 - uptake × reduction); people alarmed = per × uptake × (1 - Sp^k).

    >>> box = fact_box(risk_without=0.005, relative_reduction=0.2, specificity=0.95, rounds=10)
    >>> box.deaths_without, box.deaths_with, round(box.people_alarmed), box.number_needed_to_invite
    (5.0, 4.0, 401, 1000.0)
    """
    per, uptake = positive("per", per), single_proportion("uptake", uptake)
    deaths = per * single_proportion("risk_without", risk_without)
    return FactBox(
        per=per,
        deaths_without=deaths,
        deaths_with=deaths * (1 - uptake * single_proportion("relative_reduction", relative_reduction)),
        people_alarmed=per * uptake * cumulative_false_alarms(specificity=specificity, rounds=rounds),
        overdiagnosed=per * uptake * single_proportion("overdiagnosis_risk", overdiagnosis_risk),
    )
