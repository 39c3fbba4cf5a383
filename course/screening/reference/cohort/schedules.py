"""Who would take a test, and when: by invitation, or at visits to the doctor.

On each occasion a person has a reluctance, and takes the test if it is no more than a threshold. Its random
part is logistic, so the ratios in `Attendance` are odds ratios. Arrays have a row for each occasion and a
column for each person.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from .assumptions import VISITS_PER_INTERVAL, Attendance, Programme, Visits
from .people import HIGH_RISK, POOR_HEALTH, Flags, Floats, History, People, gradient

_SAMPLED_ONE_IN = 32


@dataclass(frozen=True, eq=False)
class Schedule:
    """The occasions for a test, who would take each if still eligible, and who would then be positive."""

    times: Floats
    willing: Flags
    finds: Flags
    """The test would find the preclinical disease that is there."""
    alarms: Flags
    """The test would be positive with no disease there."""


def organised(people: People, history: History, programme: Programme) -> Schedule:
    """Invitations to everyone, at the programme's interval."""
    occasions = range(0, programme.rounds * VISITS_PER_INTERVAL, VISITS_PER_INTERVAL)
    times, finds, alarms = _results(people, history, programme, occasions)
    if programme.uptake in (0, 1):
        return Schedule(times, np.full_like(finds, programme.uptake), finds, alarms)
    reluctance = _reluctance(people, programme.attendance, occasions)
    first = next(reluctance)
    threshold = _quantile(first, programme.uptake)
    willing = np.array([first <= threshold, *(row <= threshold for row in reluctance)])
    return Schedule(times, willing, finds, alarms)


def opportunistic(
    people: People, history: History, programme: Programme, visits: Visits, tests: int
) -> Schedule:
    """Tests at visits, with the threshold set so that `tests` of them are done."""
    occasions = range(programme.rounds * VISITS_PER_INTERVAL)
    keeps_guidelines = people.uniform("guidelines") < visits.guidelines_kept
    # Other doctors spread their offers over every visit, so each visit has a share of the odds.
    when_due = np.where(keeps_guidelines, 0, np.log(VISITS_PER_INTERVAL))
    when_not_due = np.where(keeps_guidelines, np.inf, when_due)
    reluctance = np.empty((len(occasions), people.size))
    for occasion, row in enumerate(_reluctance(people, visits.attendance, occasions)):
        np.add(row, when_not_due if occasion % VISITS_PER_INTERVAL else when_due, out=reluctance[occasion])
    times, finds, alarms = _results(people, history, programme, occasions)
    eligible = times[:, None] < history.eligible_until
    threshold = _threshold_for(tests, reluctance, eligible, finds)
    return Schedule(times, reluctance <= threshold, finds, alarms)


def after_first(flags: Flags) -> Flags:
    """True in the rows that follow a column's first True."""
    after = np.zeros_like(flags)
    for row in range(1, len(flags)):
        after[row] = after[row - 1] | flags[row - 1]
    return after


def _reluctance(people: People, attendance: Attendance, occasions: range) -> Iterator[Floats]:
    """Each person's reluctance, for one occasion after another."""
    log_odds = people.by_stratum(
        np.log(gradient(attendance.deprived))
        + np.log(attendance.high_risk) * HIGH_RISK
        + np.log(attendance.poor_health) * POOR_HEALTH
    )
    for occasion in occasions:
        reluctance = people.choice_noise(attendance.habit, occasion) - log_odds
        reluctance += occasion * 1e-12  # Breaks the ties among one person's habitual choices.
        yield reluctance


def _quantile(values: Floats, share: float) -> float:
    """The same as `np.quantile`, and several times as fast, because it partitions the values only once."""
    below, fraction = divmod((len(values) - 1) * share, 1)
    upper = np.partition(values, int(below))[int(below) :]
    return float(np.quantile([upper[0], upper[1:].min()], fraction) if fraction else upper[0])


def _results(
    people: People, history: History, programme: Programme, occasions: range
) -> tuple[Floats, Flags, Flags]:
    times = np.array(occasions) * programme.interval / VISITS_PER_INTERVAL
    until = history.eligible_until
    finds = np.empty((len(occasions), people.size), dtype=bool)
    alarms = np.empty_like(finds)
    for row, (occasion, time) in enumerate(zip(occasions, times, strict=True)):
        luck = people.uniform("result", occasion)
        ill = history.onset <= time
        finds[row] = ill & (time < until) & (luck < programme.sensitivity)
        alarms[row] = ~ill & (luck > programme.specificity)
    return times, finds, alarms


def _threshold_for(tests: int, reluctance: Floats, eligible: Flags, finds: Flags) -> float:
    """The lowest threshold at which `tests` tests are done.

    A person whose disease is found takes no more tests. The tests that this frees go to the next least
    reluctant people. They may find more disease, so this is repeated until nothing changes.
    """
    if tests == 0:
        return -np.inf
    cases = np.flatnonzero(finds.any(axis=0))
    case_reluctance, case_eligible, case_finds = reluctance[:, cases], eligible[:, cases], finds[:, cases]
    most_freed = int(np.count_nonzero(case_eligible & after_first(case_finds)))
    queue = _lowest(reluctance, eligible, tests + most_freed)
    first = min(tests, len(queue)) - 1
    queue.partition(first)
    queue = queue[first:]
    most_freed = min(most_freed, len(queue) - 1)
    queue.partition(most_freed)
    queue = np.sort(queue[: most_freed + 1])

    passed_on = 0
    while True:
        threshold = float(queue[min(passed_on, most_freed)])
        taken = case_eligible & (case_reluctance <= threshold)
        freed = int(np.count_nonzero(taken & after_first(taken & case_finds)))
        if freed == passed_on:
            return threshold
        passed_on = freed


def _lowest(reluctance: Floats, eligible: Flags, needed: int) -> Floats:
    """The lowest finite reluctances of the eligible, in any order: at least `needed`, or else all of them."""
    # A sample of the people suggests a bound, which saves copying most of the array.
    sample = np.sort(reluctance[:, ::_SAMPLED_ONE_IN][eligible[:, ::_SAMPLED_ONE_IN]])
    place = int(1.2 * needed / _SAMPLED_ONE_IN)
    if place < len(sample) and np.isfinite(sample[place]):
        lowest = np.extract(eligible & (reluctance <= sample[place]), reluctance)
        if len(lowest) >= needed:
            return lowest
    return reluctance[eligible & np.isfinite(reluctance)]
