"""Screen-and-treat in two visits"""

from typing import Any

from screening import reference
from screening.exercises import Count, Draw, Mistake, Numbers

from . import SCARCE

objective = "scarce"
section = SCARCE
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    return {
        "women": draw.integer(10_000, 40_000, 5_000),
        "prevalence": draw.number(0.02, 0.04, 0.005),
        "sensitivity": draw.number(0.88, 0.96, 0.02),
        "specificity": draw.number(0.82, 0.92, 0.01),
        "returning": draw.number(0.55, 0.85, 0.05),
    }


given = {
    "women": "Women screened: {:,}",
    "prevalence": "Prevalence of CIN2+: {:.1%}",
    "sensitivity": "Sensitivity: {:.0%}",
    "specificity": "Specificity: {:.0%}",
    "returning": "Positive women who return: {:.0%}",
}

answers = [
    Count("journey_with", "Treated, with CIN2+", within=1),
    Count("journey_without", "Treated, without CIN2+", within=1),
]


def treated(q: Numbers, visits: int) -> dict[str, float]:
    """The two answers if treatment takes this many visits: women treated with and without the disease."""
    outcomes = reference.visit_outcomes(
        screened=q.women,
        prevalence=q.prevalence,
        sensitivity=q.sensitivity,
        specificity=q.specificity,
        visits=visits,
        returning=q.returning,
    )
    return {"journey_with": outcomes.treated, "journey_without": outcomes.treated_without}


def right(q: Numbers) -> dict[str, float]:
    return treated(q, 2)


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake("losses-miscounted", treated(q, 1), "you counted every positive woman. Some do not return."),
        Mistake(
            "losses-miscounted", treated(q, 3), "you applied the loss twice. Two visits need only one return."
        ),
        Mistake(
            "treated-miscounted",
            {"journey_without": q.women * (1 - q.specificity) * q.returning},
            "you applied the false-positive rate to all the women. Apply it only to those without CIN2+.",
        ),
    ]


why = "With no biopsy, most of the women who are treated do not have CIN2+."
next_step = "Count the true positives and the false positives. Then keep the share of each who return."
hints = [
    "Split the women into those with CIN2+ and those without.",
    "Multiply the first group by the sensitivity, and the second by 1 − specificity. Then allow for the return visit.",
]


def solution(q: Numbers) -> str:
    cases, (with_, without) = q.women * q.prevalence, right(q).values()
    return (
        f"With CIN2+: {cases:,.0f} × {q.sensitivity} × {q.returning} = **{with_:,.0f}**. "
        f"Without: {q.women - cases:,.0f} × (1 − {q.specificity}) × {q.returning} = **{without:,.0f}**."
    )
