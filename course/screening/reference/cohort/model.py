"""Following the cohort through a programme."""

import numpy as np

from .._checks import positive
from .assumptions import Disease, Programme, Visits, whole
from .lives import Lives, World
from .people import Flags, Floats, History, People, natural_history
from .schedules import Schedule, after_first, opportunistic, organised

_YEARS_AFTER_PROGRAMME = 10


class Cohort:
    """Simulated people. Make the cohort once and call `follow` as often as you like: their luck is kept."""

    def __init__(self, size: int = 20_000, seed: int = 1) -> None:
        self._people = People(whole("size", size), whole("seed", seed, least=0))
        self._last_history: tuple[Disease, History] | None = None

    def __repr__(self) -> str:
        return f"Cohort(size={self._people.size}, seed={self._people.seed})"

    def follow(
        self,
        disease: Disease,
        programme: Programme,
        *,
        visits: Visits | None = None,
        years: float | None = None,
    ) -> Lives:
        """Follow everyone with and without screening, by default to ten years after the programme ends.

        With `visits`, the tests that the programme would have done are spent opportunistically instead.
        """
        if years is None:
            years = programme.duration + _YEARS_AFTER_PROGRAMME
        years = positive("years", years)
        if years < programme.duration - 1e-9:
            raise ValueError(
                f"Follow-up of {years:g} years ends before the programme, which lasts "
                f"{programme.duration:g}. Follow for longer, or use fewer rounds or a shorter interval."
            )
        people = self._people
        history = self._history(disease)
        schedule = organised(people, history, programme)
        tested = _tests_done(schedule, history)
        if visits is not None:
            schedule = opportunistic(people, history, programme, visits, int(np.count_nonzero(tested)))
            tested = _tests_done(schedule, history)

        detected = _ever(tested & schedule.finds)
        clinical = np.where(history.symptoms < history.other_death, history.symptoms, np.inf)
        # Most people are in neither of these two groups, so working on indices saves time.
        found, not_found = np.flatnonzero(detected), np.flatnonzero(~detected & (clinical <= years))
        diagnosis, interval_case = clinical.copy(), np.zeros_like(detected)
        diagnosis[found] = _last_test(schedule.times, tested.take(found, axis=1))
        last_negative = _last_test(schedule.times, tested.take(not_found, axis=1))
        interval_case[not_found] = clinical[not_found] <= last_negative + programme.interval

        # Death is timed from symptoms, so an earlier diagnosis changes its date only by a cure.
        unscreened_death = np.minimum(history.disease_death, history.other_death)
        fatal = history.disease_death < history.other_death
        cured = detected & (people.uniform("cure") < programme.benefit)
        death = np.where(cured, history.other_death, unscreened_death)

        return Lives(
            programme=programme,
            organised=visits is None,
            years=years,
            unscreened=World(clinical, unscreened_death, fatal, years),
            screened=World(diagnosis, death, fatal & ~cured, years),
            deprivation=people.deprivation,
            high_risk=people.high_risk,
            poor_health=people.poor_health,
            attender=_ever(schedule.willing[: len(schedule.times) // programme.rounds]),
            slow=history.slow.copy(),
            onset=history.onset.copy(),
            symptoms=history.symptoms.copy(),
            screen_detected=detected,
            interval_case=interval_case,
            test_times=schedule.times,
            tested=tested,
            false_alarm=tested & schedule.alarms,
        )

    def _history(self, disease: Disease) -> History:
        """The unscreened lives. The last are kept, because programmes are often compared on one disease."""
        kept = self._last_history
        if kept is None or kept[0] != disease:
            kept = self._last_history = disease, natural_history(self._people, disease)
        return kept[1]


def _tests_done(schedule: Schedule, history: History) -> Flags:
    taken = schedule.willing & (schedule.times[:, None] < history.eligible_until)
    return taken & ~after_first(taken & schedule.finds)


def _last_test(times: Floats, tested: Flags) -> Floats:
    """The time of each person's last test, or minus infinity if they had none."""
    numbers = np.arange(1, len(times) + 1, dtype=np.min_scalar_type(len(times)))
    return np.append(-np.inf, times).take((tested * numbers[:, None]).max(axis=0))


def _ever(flags: Flags) -> Flags:
    return np.asarray(flags.any(axis=0))
