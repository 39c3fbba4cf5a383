"""A cost now, and a benefit later"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Number, Numbers

from . import QALYS

objective = "count"
section = QALYS
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    return {
        "cost": draw.integer(1_000_000, 3_000_000, 100_000),
        "life_years": draw.integer(150, 400, 10),
        "utility": draw.number(0.7, 0.85, 0.05),
        "years": draw.integer(10, 25),
        "rate": draw.pick([0.03, 0.035, 0.04]),
    }


given = {
    "cost": "Cost, paid now: €{:,}",
    "life_years": "Life-years gained: {}",
    "utility": "Utility of those years: {:.2f}",
    "years": "Years until they are gained: {}",
    "rate": "Discount rate, a year: {:.1%}",
}

answers = [
    Number("later_qalys", "Present value of the QALYs", places=1, within=0.2),
    Number("later_icer", "ICER, in euros per QALY", places=0, within=100),
]


def both(q: Numbers, qalys: float) -> dict[str, float]:
    """The two answers that follow from this many QALYs: the QALYs themselves, and the ICER."""
    return {"later_qalys": qalys, "later_icer": q.cost / qalys}


def factor(q: Numbers) -> float:
    """The discount factor for the year in which the benefit comes."""
    return float(reference.discount_factor(rate=q.rate, years=q.years))


def right(q: Numbers) -> dict[str, float]:
    return both(q, q.life_years * q.utility * factor(q))


def mistakes(q: Numbers) -> list[Mistake]:
    qalys = q.life_years * q.utility
    return [
        Mistake(
            "discount-partial", both(q, qalys), "you did not discount the QALYs. Health is discounted too."
        ),
        Mistake("harms-ignored", both(q, q.life_years * factor(q)), "you left out the utility."),
        Mistake(
            "discount-wrong",
            both(q, qalys / factor(q)),
            "you multiplied by `(1 + rate) ** years`. Divide by it: a later QALY counts for less.",
        ),
        Mistake(
            "discount-wrong",
            {"later_icer": q.cost / qalys},
            "you used the undiscounted QALYs in the ICER, or discounted the cost too. The cost is paid now.",
        ),
    ]


why = "The cost is paid now and the benefit comes later, so discounting raises the ICER."
next_step = "Turn the life-years into QALYs, and discount them. Then divide the cost by the result."
hints = [
    "QALYs = life-years × utility.",
    "Divide the QALYs by `(1 + rate) ** years`. Do not discount the cost.",
]


def solution(q: Numbers) -> str:
    qalys, icer = right(q).values()
    return (
        f"`{q.life_years} * {q.utility} / (1 + {q.rate}) ** {q.years}` = **{qalys:.2f}** QALYs. "
        f"The ICER is €{q.cost:,} divided by this: **€{icer:,.0f}** per QALY."
    )
