"""Closed forms for lead time, length bias, overdiagnosis, self-selection and verification bias.

Times are in years. The sojourn is the time for which disease can be detected before it causes symptoms.
"""

import math
from collections.abc import Sequence

from ._checks import count, divide, non_negative, part_of, positive, proportion, single, single_proportion
from .table import TwoByTwo

__all__ = [
    "apparent_accuracy",
    "apparent_survival",
    "begg_greenes",
    "detected_mean_sojourn",
    "detected_slow_share",
    "excess_incidence_share",
    "incidence_from_yield",
    "mean_lead_time",
    "mortality_ratio",
    "overdiagnosed_share",
    "population_prevalence",
    "preclinical_prevalence",
    "prevalence_in_others",
    "sojourn_from_yield",
    "survival_with_overdiagnosis",
    "verified_table",
]


def apparent_survival(*, survival_from_symptoms: float, lead_time: float) -> float:
    """Years from diagnosis to death if screening changes nothing: survival from symptoms + lead time.

    >>> apparent_survival(survival_from_symptoms=3, lead_time=4)
    7.0
    """
    survival = non_negative("survival_from_symptoms", survival_from_symptoms)
    return survival + non_negative("lead_time", lead_time)


def mortality_ratio(
    *, invited_deaths: float, invited: float, control_deaths: float, controls: float
) -> float:
    """Mortality in everyone invited / mortality in the controls. Give each arm in people or person-years.

    >>> round(mortality_ratio(invited_deaths=39, invited=31_000, control_deaths=63, controls=31_000), 2)
    0.62
    """
    with_screening = divide(*part_of("invited_deaths", invited_deaths, "invited", invited))
    without = divide(*part_of("control_deaths", control_deaths, "controls", controls))
    return divide(with_screening, without)


def preclinical_prevalence(*, incidence: float, mean_sojourn: float) -> float:
    """The share with detectable disease and no symptoms, in the steady state: incidence × mean sojourn.

    >>> preclinical_prevalence(incidence=0.002, mean_sojourn=5)
    0.01
    """
    prevalence = single_proportion("incidence", incidence) * positive("mean_sojourn", mean_sojourn)
    if prevalence > 1:
        raise ValueError(
            f"incidence × mean_sojourn is {prevalence:g}, which is more than everyone. "
            "Give the incidence per person a year: 2 per 1,000 is 0.002."
        )
    return prevalence


def incidence_from_yield(
    *, detected: float, screened: float, sensitivity: float, mean_sojourn: float
) -> float:
    """New cases per person a year, from a first round: detected / (screened × Se × mean sojourn).

    >>> incidence_from_yield(detected=80, screened=10_000, sensitivity=0.8, mean_sojourn=5)
    0.002
    """
    detected, screened = part_of("detected", detected, "screened", screened)
    sensitivity = proportion("sensitivity", sensitivity)
    return divide(detected, screened * sensitivity * positive("mean_sojourn", mean_sojourn))


def sojourn_from_yield(*, detected: float, screened: float, sensitivity: float, incidence: float) -> float:
    """The mean sojourn of new cases, from a first round: detected / (screened × Se × incidence).

    The incidence is per person a year: 2 per 1,000 is 0.002.

    >>> sojourn_from_yield(detected=80, screened=10_000, sensitivity=0.8, incidence=0.002)
    5.0
    """
    detected, screened = part_of("detected", detected, "screened", screened)
    if single("incidence", incidence) > 1:
        raise ValueError(
            "incidence is per person a year. "
            f"If you meant {incidence:g} per 1,000, write {incidence / 1000:g}."
        )
    sensitivity = proportion("sensitivity", sensitivity)
    return divide(detected, screened * sensitivity * single_proportion("incidence", incidence))


def detected_mean_sojourn(
    sojourns: Sequence[float], shares: Sequence[float] | None = None, *, exponential: bool = False
) -> float:
    """The mean sojourn D of the cases found at a first round: E[D²] / E[D].

    New cases are of one or more kinds, in equal numbers unless `shares` says otherwise. A kind has exactly
    its sojourn, or an exponential one with that mean, which doubles E[D²].

    >>> detected_mean_sojourn([5], exponential=True)
    10.0
    >>> round(detected_mean_sojourn([6, 1]), 2)
    5.29
    """
    if not hasattr(sojourns, "__len__") or len(sojourns) == 0:
        raise TypeError(
            "sojourns must be a list with one sojourn for each kind of case, such as [5] or [6, 1]."
        )
    lengths = [positive("sojourns", sojourn) for sojourn in sojourns]
    if shares is None:
        shares = [1 / len(lengths)] * len(lengths)
    weights = [single_proportion("shares", share) for share in shares]
    if len(weights) != len(lengths) or not math.isclose(sum(weights), 1):
        raise ValueError("shares must have one value for each sojourn, and add up to 1.")
    mean = sum(w * d for w, d in zip(weights, lengths, strict=True))
    mean_square = sum(w * d * d for w, d in zip(weights, lengths, strict=True))
    return (2 if exponential else 1) * mean_square / mean


def mean_lead_time(
    sojourns: Sequence[float], shares: Sequence[float] | None = None, *, exponential: bool = False
) -> float:
    """The mean lead time at a first round, if nobody dies of anything else: E[D²] / (2 E[D]).

    On average a case is found half-way through its sojourn. Arguments: see `detected_mean_sojourn`.

    >>> mean_lead_time([5], exponential=True)
    5.0
    """
    return detected_mean_sojourn(sojourns, shares, exponential=exponential) / 2


def detected_slow_share(*, slow_share: float, slow_sojourn: float, fast_sojourn: float) -> float:
    """The share of the cases found at a first round that are slow, if a share s of new cases are slow.

    It is s × slow sojourn / (s × slow sojourn + (1 - s) × fast sojourn).

    >>> round(detected_slow_share(slow_share=0.5, slow_sojourn=6, fast_sojourn=1), 3)
    0.857
    """
    share = proportion("slow_share", slow_share)
    slow = share * positive("slow_sojourn", slow_sojourn)
    return slow / (slow + (1 - share) * positive("fast_sojourn", fast_sojourn))


def overdiagnosed_share(*, other_mortality: float, mean_sojourn: float) -> float:
    """The share of screen-detected cases who would die of something else before any symptom.

    With exponential times, and other deaths at a rate mu a year, it is mu / (mu + 1 / mean sojourn).

    >>> round(overdiagnosed_share(other_mortality=0.15, mean_sojourn=5), 3)
    0.429
    """
    mu = non_negative("other_mortality", other_mortality)
    return mu / (mu + 1 / positive("mean_sojourn", mean_sojourn))


def excess_incidence_share(*, invited_cases: float, control_cases: float, screen_detected: float) -> float:
    """A trial's estimate of the overdiagnosed share: (invited cases - control cases) / screen-detected cases.

    The arms must be of equal size, the controls never screened, and the cases counted once the longest lead
    time has passed since the last round. Chance can make the estimate negative.

    >>> excess_incidence_share(invited_cases=1100, control_cases=1000, screen_detected=500)
    0.2
    """
    detected, invited = part_of("screen_detected", screen_detected, "invited_cases", invited_cases)
    return divide(invited - count("control_cases", control_cases), detected)


def survival_with_overdiagnosis(*, cases: float, survivors: float, overdiagnosed: float) -> float:
    """The share who survive the disease once harmless cases are added: (survivors + extra) / (cases + extra).

    >>> survival_with_overdiagnosis(cases=1000, survivors=400, overdiagnosed=2000)
    0.8
    """
    survivors, cases = part_of("survivors", survivors, "cases", cases)
    extra = count("overdiagnosed", overdiagnosed)
    return divide(survivors + extra, cases + extra)


def population_prevalence(*, coverage: float, attenders: float, others: float) -> float:
    """The whole population's prevalence, if a share c attend: c × the attenders' + (1 - c) × the others'.

    >>> round(population_prevalence(coverage=0.4, attenders=0.06, others=0.02), 3)
    0.036
    """
    c = proportion("coverage", coverage)
    return c * proportion("attenders", attenders) + (1 - c) * proportion("others", others)


def prevalence_in_others(*, coverage: float, attenders: float, population: float) -> float:
    """The prevalence in those who stay away: (the population's - c × the attenders') / (1 - c).

    >>> round(prevalence_in_others(coverage=0.4, attenders=0.06, population=0.036), 3)
    0.02
    """
    c = single_proportion("coverage", coverage)
    cases = single_proportion("population", population) - c * single_proportion("attenders", attenders)
    if not -1e-12 <= cases <= 1 - c + 1e-12:
        raise ValueError(
            "No prevalence in the others fits these figures. Check that attenders and population are not "
            "swapped, and that they describe the same place and time."
        )
    return math.nan if c == 1 else min(max(cases / (1 - c), 0.0), 1.0)


def verified_table(table: TwoByTwo, *, positives_verified: float, negatives_verified: float) -> TwoByTwo:
    """What is left of the true table when only a share of each row gets the reference standard.

    >>> truth = TwoByTwo(tp=80, fp=220, fn=40, tn=660)
    >>> verified_table(truth, positives_verified=0.5, negatives_verified=0.25)
    TwoByTwo(tp=40, fp=110, fn=10, tn=165)
    """
    a = single_proportion("positives_verified", positives_verified)
    b = single_proportion("negatives_verified", negatives_verified)
    return TwoByTwo(tp=table.tp * a, fp=table.fp * a, fn=table.fn * b, tn=table.tn * b)


def apparent_accuracy(
    *, sensitivity: float, specificity: float, positives_verified: float, negatives_verified: float
) -> tuple[float, float]:
    """(Se, Sp) as they appear among the verified: a share a of the positives and b of the negatives.

    They are a Se / (a Se + b (1 - Se)) and b Sp / (b Sp + a (1 - Sp)), at any prevalence.

    >>> seen = apparent_accuracy(
    ...     sensitivity=0.67, specificity=0.75, positives_verified=0.8, negatives_verified=0.1
    ... )
    >>> [round(value, 2) for value in seen]
    [0.94, 0.27]
    """
    se, sp = proportion("sensitivity", sensitivity), proportion("specificity", specificity)
    a = proportion("positives_verified", positives_verified)
    b = proportion("negatives_verified", negatives_verified)
    return divide(a * se, a * se + b * (1 - se)), divide(b * sp, b * sp + a * (1 - sp))


def begg_greenes(verified: TwoByTwo, *, unverified_positive: float, unverified_negative: float) -> TwoByTwo:
    """The table corrected for verification bias: each row × (verified + unverified) / verified.

    It assumes that, given the test result, who was verified has nothing to do with disease. Most of the
    corrected counts were never observed, so the table's `interval` would be too narrow: do not use it.

    >>> scans = TwoByTwo(tp=231, fp=32, fn=27, tn=54)
    >>> corrected = begg_greenes(scans, unverified_positive=166, unverified_negative=140)
    >>> round(corrected.sensitivity, 4), round(corrected.specificity, 4)
    (0.8365, 0.7384)
    """
    a = _row_weight("positive", verified.positives, unverified_positive)
    b = _row_weight("negative", verified.negatives, unverified_negative)
    return TwoByTwo(tp=verified.tp * a, fp=verified.fp * a, fn=verified.fn * b, tn=verified.tn * b)


def _row_weight(row: str, verified: float, unverified: float) -> float:
    unverified = count(f"unverified_{row}", unverified)
    if unverified and not verified:
        raise ValueError(
            f"No {row} result was verified, so nothing shows how many of them have the disease. "
            f"The correction needs at least a sample of the {row}s to be verified."
        )
    return 1 + unverified / verified if unverified else 1
