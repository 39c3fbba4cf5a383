"""Cancers found at a first round"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Number, Numbers, Proportion

from . import FIRST_ROUND

objective = "survival"
section = FIRST_ROUND
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    return {
        "screened": draw.integer(20_000, 60_000, 5_000),
        "detected": draw.integer(150, 400, 10),
        "sensitivity": draw.number(0.6, 0.85, 0.05),
        "slow_sojourn": draw.integer(5, 9),
        "fast_sojourn": draw.integer(1, 2),
    }


given = {
    "slow_sojourn": "Sojourn time of a slow tumour, in years: {}",
    "fast_sojourn": "Sojourn time of a fast tumour, in years: {}",
    "screened": "People screened: {:,}",
    "detected": "Cancers found: {}",
    "sensitivity": "Sensitivity, for both kinds: {:.0%}",
}

answers = [
    Proportion("pool_slow", "The share of the cancers found that are slow"),
    Number("pool_incidence", "The incidence", places=2, unit="per 1,000 a year"),
]


def slow_share(q: Numbers) -> float:
    """The share of the cancers found that are slow, if half of new cancers are slow."""
    return reference.detected_slow_share(
        slow_share=0.5, slow_sojourn=q.slow_sojourn, fast_sojourn=q.fast_sojourn
    )


def mean_sojourn(q: Numbers) -> float:
    """The mean sojourn time of new cancers, of which half are slow."""
    return (q.slow_sojourn + q.fast_sojourn) / 2


def incidence(q: Numbers) -> float:
    """New cancers per 1,000 people a year, estimated from the first round."""
    return 1000 * reference.incidence_from_yield(
        detected=q.detected, screened=q.screened, sensitivity=q.sensitivity, mean_sojourn=mean_sojourn(q)
    )


def right(q: Numbers) -> dict[str, float]:
    return {"pool_slow": slow_share(q), "pool_incidence": incidence(q)}


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "length-ignored",
            {"pool_slow": 0.5},
            "half of the *new* tumours are slow, but they stay detectable for longer. How many of each "
            "kind are detectable on the day of screening?",
        ),
        Mistake(
            "se-left-out",
            {"pool_incidence": incidence(q) * q.sensitivity},
            "the sensitivity is left out. The test found only some of the cancers, so first work out how "
            "many cancers were there.",
        ),
        Mistake(
            "sojourn-left-out",
            {"pool_incidence": incidence(q) * mean_sojourn(q)},
            "this is the *prevalence*: all the detectable cancers. They arose over several years. How many arise in one?",
        ),
        Mistake(
            "sojourn-left-out",
            {"pool_incidence": 1000 * q.detected / q.screened},
            "this is the detection rate. Allow for the cancers that the test missed, and for the years "
            "over which they arose.",
        ),
        Mistake(
            "length-ignored",
            {
                "pool_incidence": incidence(q)
                * mean_sojourn(q)
                / reference.detected_mean_sojourn([q.slow_sojourn, q.fast_sojourn])
            },
            "the incidence uses the mean sojourn of the tumours *found*. It needs that of *new* tumours, "
            "half of which are fast.",
        ),
        Mistake(
            "units-mixed",
            {"pool_incidence": incidence(q) / 1000},
            "the incidence is per person. How many is that in 1,000 people?",
        ),
    ]


why = "A first round finds cancers that arose over several years, and slow ones stay detectable for longer."
next_step = "Equal numbers *begin* each year, but more slow tumours are found. Give the incidence per 1,000."
hints = [
    "If one of each kind begins every year, how many of each are detectable on the day?",
    "The mean sojourn is half-way between the two. Divide the cancers found by the sensitivity, the "
    "mean sojourn and the people screened, then multiply by 1,000.",
]


def solution(q: Numbers) -> str:
    return (
        f"There are {q.slow_sojourn} slow tumours detectable for every {q.fast_sojourn} fast, so "
        f"{q.slow_sojourn} / {q.slow_sojourn + q.fast_sojourn} = **{slow_share(q):.3f}** are slow.\n\n"
        f"In all, {q.detected} / {q.sensitivity:g} = {q.detected / q.sensitivity:.1f} cancers were present. The mean "
        f"sojourn is {mean_sojourn(q):g} years, so {incidence(q) * q.screened / 1000:.1f} arise each year "
        f"among {q.screened:,} people: **{incidence(q):.2f}** per 1,000."
    )
