"""What happened to each person, and the counts that follow from it.

Wherever `who` appears, it is an array with True for each person to count; leave it out to count everyone.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .._checks import positive
from ..programme import FactBox
from ..survival import SurvivalCurve, kaplan_meier
from .assumptions import DEPRIVATION_GROUPS, Costs, Programme
from .people import Flags, Floats, Integers

Cause = Literal["disease", "other", "any"]


@dataclass(frozen=True, eq=False, repr=False)
class World:
    """Whole lives in one world; a time is infinite if it never comes. The methods stop at `years`."""

    diagnosis: Floats
    death: Floats
    died_of_disease: Flags
    years: float

    def survival(self, who: ArrayLike | None = None, *, cause: Cause = "disease") -> SurvivalCurve:
        """Kaplan-Meier survival from diagnosis. Deaths from another cause than `cause` are censored."""
        cases = self._chosen(who) & (self.diagnosis <= self.years)
        time = np.minimum(self.death[cases], self.years) - self.diagnosis[cases]
        return kaplan_meier(time, self._died(cause)[cases])

    def mortality(self, who: ArrayLike | None = None, *, cause: Cause = "disease") -> float:
        """Deaths per person-year, counted from year 0 among people with and without the disease."""
        chosen = self._chosen(who)
        deaths = self.death if who is None else self.death.compress(chosen)
        person_years = np.minimum(deaths, self.years).sum()
        return _ratio(_count(self._died(cause) & chosen), person_years)

    def deaths_by(
        self, times: ArrayLike, who: ArrayLike | None = None, *, cause: Cause = "disease"
    ) -> Integers:
        """The number of deaths up to each of `times`."""
        return _cumulative(self.death[self._chosen(who) & self._died(cause)], times)

    def diagnoses_by(self, times: ArrayLike, who: ArrayLike | None = None) -> Integers:
        """The number of diagnoses up to each of `times`."""
        return _cumulative(self.diagnosis[self._chosen(who) & (self.diagnosis <= self.years)], times)

    def _died(self, cause: Cause) -> Flags:
        if cause not in ("disease", "other", "any"):
            raise ValueError(f'cause must be "disease", "other" or "any", not {cause!r}.')
        died = self.death <= self.years
        return died if cause == "any" else died & (self.died_of_disease == (cause == "disease"))

    def _chosen(self, who: ArrayLike | None) -> Flags:
        if who is None:
            return np.ones(len(self.death), dtype=bool)
        chosen = np.asarray(who)
        if chosen.dtype != bool or chosen.shape != self.death.shape:
            raise ValueError(
                f"who must hold True or False for each of the {len(self.death):,} people, "
                "as lives.attender and lives.deprivation == 5 do."
            )
        return chosen


@dataclass(frozen=True, kw_only=True)
class Tally:
    """A group's counts at the end of follow-up. A ratio whose denominator is zero is NaN."""

    people: int
    invitations: int
    tests: int
    repeat_tests: int
    """Tests beyond a person's first in the same interval."""
    coverage: float
    """The share of the eligible who are tested in an interval, over all the intervals."""
    never_tested: int
    false_alarms: int
    people_alarmed: int
    """People with at least one false alarm."""
    screen_detected: int
    overdiagnosed: int
    interval_cases: int
    diagnosed_with: int
    diagnosed_without: int
    deaths_with: int
    """Deaths from the disease with screening; likewise `deaths_without`."""
    deaths_without: int
    other_deaths_with: int
    other_deaths_without: int
    mean_lead_time: float
    """Among the screen-detected who are not overdiagnosed."""
    cost: float

    @property
    def deaths_prevented(self) -> int:
        """Deaths from the disease without screening, less those with it."""
        return self.deaths_without - self.deaths_with

    @property
    def overuse(self) -> float:
        """The share of tests that are repeats."""
        return _ratio(self.repeat_tests, self.tests)

    @property
    def overdiagnosed_share(self) -> float:
        """The share of screen-detected cases that are overdiagnosed."""
        return _ratio(self.overdiagnosed, self.screen_detected)

    @property
    def programme_sensitivity(self) -> float:
        """Over all rounds. The first round's pool of old cases lifts it above its steady-state value."""
        return _ratio(self.screen_detected, self.screen_detected + self.interval_cases)

    @property
    def cost_per_case(self) -> float:
        """Cost for each screen-detected case."""
        return _ratio(self.cost, self.screen_detected)

    def fact_box(self, per: float = 1000) -> FactBox:
        """The benefit and the harms, scaled to `per` people."""
        scale = _ratio(positive("per", per), self.people)
        return FactBox(
            per=per,
            deaths_without=self.deaths_without * scale,
            deaths_with=self.deaths_with * scale,
            people_alarmed=self.people_alarmed * scale,
            overdiagnosed=self.overdiagnosed * scale,
        )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Lives:
    """The same people in two worlds. An array has one entry a person unless it says otherwise."""

    programme: Programme
    organised: bool
    years: float
    unscreened: World
    screened: World
    deprivation: Integers
    """From 1, the least deprived fifth, to 5."""
    high_risk: Flags
    poor_health: Flags
    attender: Flags
    """Accepts a test in the first interval. This is settled at year 0, so nobody must survive to qualify."""
    slow: Flags
    onset: Floats
    """When the disease becomes detectable: negative if before year 0, infinite if never in life."""
    symptoms: Floats
    """When it would cause symptoms if it were left alone and the person lived long enough."""
    screen_detected: Flags
    interval_case: Flags
    """Diagnosed from symptoms within one interval of a test that did not find the disease."""
    test_times: Floats
    """The time of each occasion for a test: a round, or a visit."""
    tested: Flags
    """A row for each of `test_times` and a column for each person; likewise `false_alarm`."""
    false_alarm: Flags

    def __repr__(self) -> str:
        return f"<Lives of {len(self.onset):,} simulated people, followed for {self.years:g} years>"

    @property
    def overdiagnosed(self) -> Flags:
        """Found by screening, and never diagnosed in a whole life without it."""
        return self.screen_detected & np.isinf(self.unscreened.diagnosis)

    @property
    def saved(self) -> Flags:
        """Dies of the disease without screening but not with it, over a whole life."""
        return self.unscreened.died_of_disease & ~self.screened.died_of_disease

    @property
    def lead_time(self) -> Floats:
        """Years by which screening brought the diagnosis forward; NaN if it did not, or if overdiagnosed."""
        early = self.screen_detected & ~self.overdiagnosed
        lead = np.full(len(early), np.nan)
        lead[early] = self.symptoms[early] - self.screened.diagnosis[early]
        return lead

    @property
    def _starts(self) -> Floats:
        return self.test_times[:: len(self.test_times) // self.programme.rounds]

    def tally(self, who: ArrayLike | None = None, *, costs: Costs | None = None) -> Tally:
        """Count tests, cases, deaths and costs."""
        return self._tallies([self.screened._chosen(who)], costs)[0]

    def by_deprivation(self, *, costs: Costs | None = None) -> list[Tally]:
        """Five tallies, from the least deprived fifth to the most."""
        return self._tallies([self.deprivation == group + 1 for group in range(DEPRIVATION_GROUPS)], costs)

    def by_attendance(self, *, costs: Costs | None = None) -> tuple[Tally, Tally]:
        """The attenders' tally, then the others'."""
        return self.tally(self.attender, costs=costs), self.tally(~self.attender, costs=costs)

    def _tallies(self, groups: list[Flags], costs: Costs | None) -> list[Tally]:
        """A tally for each group. What does not depend on the group is worked out once."""
        costs = costs or Costs()
        in_interval = self.tested.reshape(self.programme.rounds, -1, len(self.onset)).max(axis=1)
        # Someone found at a round was still eligible for that round.
        is_eligible = self._starts[:, None] <= np.minimum(self.screened.diagnosis, self.screened.death)
        totals = [_per_person(rows) for rows in (self.tested, self.false_alarm, in_interval, is_eligible)]
        flags = {
            "never_tested": totals[0] == 0,
            "people_alarmed": totals[1] > 0,
            "screen_detected": self.screen_detected,
            "overdiagnosed": self.overdiagnosed,
            "interval_cases": self.interval_case,
            "diagnosed_with": self.screened.diagnosis <= self.years,
            "diagnosed_without": self.unscreened.diagnosis <= self.years,
            "deaths_with": self.screened._died("disease"),
            "deaths_without": self.unscreened._died("disease"),
            "other_deaths_with": self.screened._died("other"),
            "other_deaths_without": self.unscreened._died("other"),
        }
        lead_time = self.lead_time
        has_lead_time = ~np.isnan(lead_time)

        def tally(chosen: Flags) -> Tally:
            tests, false_alarms, covered, eligible = (int((n * chosen).sum(dtype=np.int64)) for n in totals)
            counts = {name: _count(flag & chosen) for name, flag in flags.items()}
            invitations = eligible if self.organised else 0
            lead = lead_time[chosen & has_lead_time]
            return Tally(
                people=_count(chosen),
                invitations=invitations,
                tests=tests,
                repeat_tests=tests - covered,
                coverage=_ratio(covered, eligible),
                false_alarms=false_alarms,
                mean_lead_time=_ratio(lead.sum(), len(lead)),
                cost=costs.invitation * invitations
                + costs.test * tests
                + costs.work_up * (counts["screen_detected"] + false_alarms)
                + costs.treatment * (counts["diagnosed_with"] - counts["diagnosed_without"]),
                **counts,
            )

        return [tally(chosen) for chosen in groups]

    def cases_by_round(self) -> tuple[Integers, Integers]:
        """Screen-detected cases in each round, then interval cases in the interval that follows it."""
        starts = self._starts
        detected, interval = (
            np.bincount(
                starts.searchsorted(self.screened.diagnosis[cases], "right") - 1, minlength=len(starts)
            )
            for cases in (self.screen_detected, self.interval_case)
        )
        return detected, interval


def _count(flags: ArrayLike) -> int:
    return int(np.count_nonzero(flags))


def _per_person(flags: Flags) -> Integers:
    """How many of each column's rows are True."""
    return flags.view(np.uint8).sum(axis=0, dtype=np.min_scalar_type(len(flags)))


def _ratio(top: float, bottom: float) -> float:
    return float(top / bottom) if bottom else math.nan


def _cumulative(events: Floats, times: ArrayLike) -> Integers:
    return np.sort(events).searchsorted(np.asarray(times, dtype=float), "right")
