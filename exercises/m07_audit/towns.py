"""Crude and standardised coverage"""

from types import SimpleNamespace
from typing import Any

from screening.exercises import Draw, Mistake, Numbers, Proportion
from screening.reference import standardised_rate

from . import EQUITY
from ._shared import require_clear

objective = "equity"
section = EQUITY
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    drawn = {
        "younger": draw.integer(2000, 9000, 500),
        "younger_coverage": draw.number(0.5, 0.66, 0.01),
        "older": draw.integer(2000, 9000, 500),
        "older_coverage": draw.number(0.72, 0.84, 0.01),
        "standard_younger": draw.number(0.6, 0.7, 0.05),
    }
    q = SimpleNamespace(**drawn)
    require_clear(draw, right(q), mistakes(q), by=0.005)
    return drawn


given = {
    "younger": "Eligible women aged 25 to 49: {:,}",
    "younger_coverage": "Their coverage: {:.0%}",
    "older": "Eligible women aged 50 to 64: {:,}",
    "older_coverage": "Their coverage: {:.0%}",
    "standard_younger": "Share of the standard population aged 25 to 49: {:.0%}",
}
answers = [
    Proportion("towns_crude", "Crude coverage"),
    Proportion("towns_standardised", "Standardised coverage"),
]


def weighted(q: Any, younger: float, older: float) -> float:
    """The mean of the two age groups' coverage, with these weights."""
    return standardised_rate([q.younger_coverage, q.older_coverage], [younger, older])


def right(q: Any) -> dict[str, float]:
    return {
        "towns_crude": weighted(q, q.younger, q.older),
        "towns_standardised": weighted(q, q.standard_younger, 1 - q.standard_younger),
    }


def mistakes(q: Any) -> list[Mistake]:
    mean = "this is the simple mean of the two percentages. The two groups have different weights."
    return [
        *(Mistake("mean-of-percentages", {answer.name: weighted(q, 1, 1)}, mean) for answer in answers),
        Mistake(
            "crude-compared",
            {"towns_standardised": weighted(q, q.younger, q.older)},
            "this is the crude coverage. Use the standard population's shares in place of the district's own.",
        ),
        Mistake(
            "Standard weights swapped",
            {"towns_standardised": weighted(q, 1 - q.standard_younger, q.standard_younger)},
            "the two weights were swapped. The share that you are given belongs to the younger women.",
        ),
    ]


why = "Both are weighted means of the same two coverages. Only the weights differ."
next_step = "Which weights does each answer need: the district's own women, or the standard population?"
hints = [
    "For the crude coverage, count the women covered in each age group. Add them, and divide by all the women.",
    "For the standardised coverage, multiply each group's coverage by its share of the standard population. Then add.",
]


def solution(q: Numbers) -> str:
    crude, standardised = right(q).values()
    return (
        f"- Crude: ({q.younger:,} × {q.younger_coverage} + {q.older:,} × {q.older_coverage}) / {q.younger + q.older:,} = **{crude:.3f}**.\n"
        f"- Standardised: {q.standard_younger} × {q.younger_coverage} + {1 - q.standard_younger:.2g} × {q.older_coverage} = **{standardised:.3f}**."
    )
