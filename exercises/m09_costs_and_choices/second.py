"""Add a second test?"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Number, Numbers

from . import INCREMENTAL
from ._shared import clear_of_mistakes

objective = "compare"
section = INCREMENTAL
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    values = {
        "people": draw.integer(20_000, 80_000, 10_000),
        "prevalence": draw.number(0.004, 0.008, 0.001),
        "sensitivity": draw.number(0.6, 0.85, 0.05),
        "first_price": draw.integer(16, 25),
        "second_price": draw.integer(6, 12),
    }
    return clear_of_mistakes(draw, values, right, mistakes, by=120)


given = {
    "people": "People screened: {:,}",
    "prevalence": "Prevalence of cancer: {:.1%}",
    "sensitivity": "Sensitivity of each test: {:.0%}",
    "first_price": "Cost of the first test, per person: €{}",
    "second_price": "Cost of the second test, per person: €{}",
}

answers = [Number("second_answer", "Euros per extra cancer found", places=0, within=50)]


def found(q: Numbers) -> list[float]:
    """The cases that the first test finds, and those that the second adds."""
    return reference.extra_cases_by_test(cases=q.people * q.prevalence, sensitivity=q.sensitivity, tests=2)


def right(q: Numbers) -> float:
    return float(q.people * q.second_price / found(q)[1])


def mistakes(q: Numbers) -> list[Mistake]:
    total = q.people * (q.first_price + q.second_price)
    return [
        Mistake(
            "average-for-extra",
            total / sum(found(q)),
            "this is the *average* cost per cancer, with two tests.",
        ),
        Mistake(
            "average-for-extra",
            total / found(q)[1],
            "you used the cost of both tests. Use only the extra cost.",
        ),
        Mistake(
            "Cancers found twice",
            q.people * q.second_price / found(q)[0],
            "you counted every cancer that the second test finds. Only those that the first missed are extra.",
        ),
    ]


why = "The second test is cheaper, but it can add only cancers that the first one missed."
next_step = "How many cancers does the first test miss? How many of those does the second find?"
hints = [
    "Extra cancers = people × prevalence × (1 − sensitivity) × sensitivity.",
    "The extra cost is that of a second test for everyone.",
]


def solution(q: Numbers) -> str:
    return (
        f"There are {q.people * q.prevalence:.0f} cancers. The first test finds {found(q)[0]:g}, and the second finds "
        f"{found(q)[1]:g} more. It costs {q.people:,} × €{q.second_price}, which is **€{right(q):,.0f}** per extra cancer."
    )
