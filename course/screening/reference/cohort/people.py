"""The cohort's random draws, and the unscreened lives that they give."""

import zlib
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .assumptions import DEPRIVATION_GROUPS, HIGH_RISK_SHARE, POOR_HEALTH_SHARE, Disease

Floats = NDArray[np.floating]
Flags = NDArray[np.bool_]
Integers = NDArray[np.integer]

# A stratum is one combination of the three traits. These give each stratum's fifth (from 0) and two flags.
_FIFTH, HIGH_RISK, POOR_HEALTH = np.indices((DEPRIVATION_GROUPS, 2, 2)).reshape(3, -1)


class People:
    """Each person's traits and random numbers. They are drawn once, and do not depend on the assumptions."""

    def __init__(self, size: int, seed: int) -> None:
        self.size = size
        self.seed = seed
        self._draws: dict[tuple[str, int], Floats] = {}
        self.deprivation = (self.uniform("deprivation") * DEPRIVATION_GROUPS).astype(np.int8) + 1
        self.high_risk = self.uniform("risk") < HIGH_RISK_SHARE
        self.poor_health = self.uniform("health") < POOR_HEALTH_SHARE
        for trait in (self.deprivation, self.high_risk, self.poor_health):
            trait.flags.writeable = False  # Every run returns these same arrays.
        self._stratum = (self.deprivation - 1) * 4 + self.high_risk * np.int8(2) + self.poor_health
        self._noise: dict[int, tuple[float, Floats]] = {}

    def uniform(self, purpose: str, occasion: int = 0) -> Floats:
        """One number a person, strictly between 0 and 1, from a stream that nothing else uses."""
        key = (purpose, occasion)
        if key not in self._draws:
            # RandomState, unlike Generator, promises the same stream in every version of NumPy.
            stream = np.random.RandomState([self.seed, zlib.crc32(purpose.encode()), occasion])
            # 23 bits and a half step fit a float32 exactly, which halves the memory and excludes 0 and 1.
            steps = stream.randint(2**23, size=self.size, dtype=np.int32).astype(np.float32)
            self._draws[key] = (steps + np.float32(0.5)) / np.float32(2**23)
        return self._draws[key]

    def exponential(self, purpose: str) -> Floats:
        """One exponential number a person, with mean 1."""
        return -np.log(self.uniform(purpose), dtype=np.float64)

    def choice_noise(self, habit: float, occasion: int) -> Floats:
        """One logistic number a person. For the share `habit` of people it is the same on every occasion."""
        kept = self._noise.get(occasion)
        if kept is None or kept[0] != habit:
            habitual = (self.uniform("habit") < habit).astype(np.float32)
            choice = habitual * self.uniform("choice") + (1 - habitual) * self.uniform("choice", occasion)
            kept = self._noise[occasion] = habit, np.log(choice / (1 - choice))
        return kept[1]

    def by_stratum(self, values: Floats) -> Floats:
        """Each person's value, from an array with one value a stratum."""
        return values.take(self._stratum)


def gradient(ratio: float) -> Floats:
    """A multiplier for each stratum, `ratio` times as high in the most deprived as in the least. Mean 1."""
    steps = np.geomspace(1, ratio, DEPRIVATION_GROUPS)
    return (steps / steps.mean())[_FIFTH]


@dataclass(frozen=True, eq=False)
class History:
    """What happens to each person without screening. A time is infinite if it never comes."""

    slow: Flags
    onset: Floats
    symptoms: Floats
    disease_death: Floats
    other_death: Floats

    @property
    def eligible_until(self) -> Floats:
        """Only the living without symptoms are screened."""
        return np.minimum(self.symptoms, self.other_death)


def natural_history(people: People, disease: Disease) -> History:
    """Turn each person's random numbers into the times of onset, symptoms and death."""
    slow = people.uniform("kind") < disease.slow_share
    sojourn = np.where(slow, disease.slow_sojourn, disease.fast_sojourn)
    rate = disease.incidence * gradient(disease.deprived_ratio)
    rate *= _relative(HIGH_RISK, HIGH_RISK_SHARE, disease.high_risk_ratio)
    other_rate = disease.other_mortality * _relative(
        POOR_HEALTH, POOR_HEALTH_SHARE, disease.poor_health_ratio
    )
    with np.errstate(divide="ignore"):
        other_death = people.exponential("other death") / people.by_stratum(other_rate)
        # Onsets arrive evenly from one mean sojourn before year 0, so prevalence = incidence x sojourn.
        onset = people.uniform("onset") / people.by_stratum(rate) - sojourn

    if disease.fixed_sojourn:
        symptoms = onset + sojourn
    else:
        # For a case under way at year 0, the time since onset and the time to symptoms are both exponential.
        symptoms = np.maximum(onset, 0) + sojourn * people.exponential("sojourn")
        early = onset < 0
        onset[early] = sojourn[early] * np.log1p(onset[early] / sojourn[early])

    spared = onset >= other_death
    onset[spared] = symptoms[spared] = np.inf
    fatal = people.uniform("fatal") < np.where(slow, disease.slow_fatality, disease.fast_fatality)
    disease_death = np.where(fatal, symptoms + disease.years_to_death * people.exponential("decline"), np.inf)
    return History(slow & ~spared, onset, symptoms, disease_death, other_death)


def _relative(member: Integers, share: float, ratio: float) -> Floats:
    """Multipliers that differ by `ratio` between members and others, and average 1."""
    return np.where(member, ratio, 1.0) / (share * ratio + 1 - share)
