"""The cohort model's settings. Times are in years, and rates are per year."""

from collections.abc import Callable
from dataclasses import dataclass, field

from .._checks import non_negative, positive, single, single_proportion

HIGH_RISK_SHARE = 0.2
POOR_HEALTH_SHARE = 0.25
DEPRIVATION_GROUPS = 5
VISITS_PER_INTERVAL = 4


def whole(name: str, value: float, least: int = 1) -> int:
    """One whole number, `least` or more."""
    value = single(name, value)
    if value < least or not value.is_integer():
        raise ValueError(f"{name} must be a whole number, {least} or more, not {value:g}.")
    return int(value)


def _amount(name: str, value: float) -> float:
    return non_negative(name, single(name, value))


def _check(owner: object, check: Callable[[str, float], object], *names: str) -> None:
    for name in names:
        object.__setattr__(owner, name, check(name, getattr(owner, name)))


@dataclass(frozen=True, kw_only=True)
class Disease:
    """The natural history of a disease, and the other deaths that compete with it.

    The three ratios move risk between groups and leave the cohort's mean as it is.

    >>> Disease(slow_share=0.5, slow_sojourn=6, fast_sojourn=1).mean_sojourn
    3.5
    """

    incidence: float = 0.004
    """New preclinical cases per person a year."""
    slow_share: float = 0.5
    """The share of new cases that are slow."""
    slow_sojourn: float = 6.0
    """Mean time from becoming detectable to causing symptoms; likewise `fast_sojourn`."""
    fast_sojourn: float = 1.0
    fixed_sojourn: bool = False
    """True gives every case exactly its kind's sojourn; otherwise sojourns are exponential."""
    slow_fatality: float = 0.3
    """The share of cases with symptoms that the disease would in time kill; likewise `fast_fatality`."""
    fast_fatality: float = 0.8
    years_to_death: float = 3.0
    """Mean time from symptoms to death in a fatal case (exponential)."""
    other_mortality: float = 0.015
    """The rate of death from other causes."""
    high_risk_ratio: float = 1.0
    """Incidence in the fifth of people at high risk, over that in the rest."""
    deprived_ratio: float = 1.0
    """Incidence in the most deprived fifth, over that in the least deprived."""
    poor_health_ratio: float = 1.0
    """Mortality from other causes in the quarter in poor health, over that in the rest."""

    def __post_init__(self) -> None:
        _check(self, single_proportion, "incidence", "slow_share", "slow_fatality", "fast_fatality")
        _check(self, positive, "slow_sojourn", "fast_sojourn", "years_to_death")
        _check(self, positive, "high_risk_ratio", "deprived_ratio", "poor_health_ratio")
        _check(self, _amount, "other_mortality")

    @property
    def mean_sojourn(self) -> float:
        """The mean sojourn of all new cases, slow and fast together."""
        return self.slow_share * self.slow_sojourn + (1 - self.slow_share) * self.fast_sojourn


@dataclass(frozen=True, kw_only=True)
class Attendance:
    """Who takes a test. Three odds ratios: above 1 the group comes more often, below 1 less often."""

    high_risk: float = 1.0
    """People at high risk, against the rest. Above 1, those at high risk come more often."""
    poor_health: float = 1.0
    """People in poor health, against the rest. Below 1 gives healthy volunteer bias."""
    deprived: float = 1.0
    """The most deprived fifth, against the least deprived."""
    habit: float = 0.5
    """The share of people who make the same choice every time. The others choose afresh."""

    def __post_init__(self) -> None:
        _check(self, positive, "high_risk", "poor_health", "deprived")
        _check(self, single_proportion, "habit")


@dataclass(frozen=True, kw_only=True)
class Programme:
    """Organised screening: everyone is invited at year 0 and then once an interval."""

    rounds: int = 5
    interval: float = 2.0
    sensitivity: float = 0.8
    specificity: float = 0.95
    uptake: float = 0.8
    """The share who attend the first round. `attendance` decides who they are, not how many."""
    attendance: Attendance = field(default_factory=Attendance)
    benefit: float = 0.0
    """The truth: the chance that a fatal case is cured because screening found it."""

    def __post_init__(self) -> None:
        _check(self, whole, "rounds")
        _check(self, positive, "interval")
        _check(self, single_proportion, "sensitivity", "specificity", "uptake", "benefit")

    @property
    def duration(self) -> float:
        """Years from the first round to the end of the last round's interval."""
        return self.rounds * self.interval


@dataclass(frozen=True, kw_only=True)
class Visits:
    """Opportunistic screening: nobody is invited, and a test may be offered at four visits an interval."""

    guidelines_kept: float = 0.0
    """The share of people whose doctor offers a test only when one is due."""
    attendance: Attendance = field(default_factory=Attendance)

    def __post_init__(self) -> None:
        _check(self, single_proportion, "guidelines_kept")


@dataclass(frozen=True, kw_only=True)
class Costs:
    """Invented prices, in any one currency and not discounted."""

    invitation: float = 3.0
    test: float = 30.0
    work_up: float = 200.0
    """For each positive test, true or false."""
    treatment: float = 2000.0
    """For each diagnosis that would not have been made, during follow-up, without screening."""

    def __post_init__(self) -> None:
        _check(self, _amount, "invitation", "test", "work_up", "treatment")
