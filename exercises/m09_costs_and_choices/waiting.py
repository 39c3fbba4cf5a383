"""Discount what comes later"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Number, Numbers

from . import QALYS
from ._shared import clear_of_mistakes, only_for

objective = "count"
section = QALYS

STORIES = {
    "harm": "The programme pays for screening now. Its harms also happen now. The QALYs are gained later.",
    "saving": "The programme pays for screening now. Later, it gains QALYs, and in that same year it saves treatment costs.",
    "second": "The programme pays for one round now, and pays the same amount again for a second round. The QALYs from both rounds are gained later.",
}


def numbers(draw: Draw) -> dict[str, Any]:
    values = only_for(
        draw.pick(list(STORIES)),
        lost=("harm", draw.integer(15, 40)),
        saved=("saving", draw.integer(600_000, 1_500_000, 100_000)),
        second_year=("second", draw.integer(3, 6)),
    )
    values |= {
        "cost": draw.integer(2_000_000, 4_000_000, 100_000),
        "qalys": draw.integer(250, 450, 10),
        "years": draw.integer(12, 22),
        "rate": draw.pick([0.03, 0.035, 0.04]),
    }
    return clear_of_mistakes(draw, values, right, mistakes, by=250)


def story(q: Numbers) -> str:
    return STORIES[q.task]


given = {
    "cost": "Cost, paid now: €{:,}",
    "lost": "QALYs lost to harms, now: {}",
    "second_year": "Years from now until the second round: {}",
    "qalys": "QALYs gained, before discounting: {}",
    "saved": "Treatment costs saved, before discounting: €{:,}",
    "years": "Years from now until the QALYs are gained: {}",
    "rate": "Discount rate for costs and QALYs, a year: {:.1%}",
}

answers = [Number("waiting_icer", "ICER, in euros per QALY", places=0, within=100)]


def factor(q: Numbers, years: int) -> float:
    """The discount factor for this many years, at the student's rate."""
    return float(reference.discount_factor(rate=q.rate, years=years))


def icer(q: Numbers, gain_factor: float, other_factor: float) -> float:
    """The ICER, with these discount factors for the QALYs gained and for the task's own amount."""
    if q.task == "harm":
        return float(q.cost / (q.qalys * gain_factor - q.lost * other_factor))
    other = -q.saved if q.task == "saving" else q.cost
    return float((q.cost + other * other_factor) / (q.qalys * gain_factor))


def own_factor(q: Numbers) -> float:
    """The discount factor for the task's extra amount: a harm now, a later saving, or a second round."""
    return factor(q, {"harm": 0, "saving": q.years, "second": q.second_year}[q.task])


def right(q: Numbers) -> float:
    return icer(q, factor(q, q.years), own_factor(q))


def mistakes(q: Numbers) -> list[Mistake]:
    late = factor(q, q.years)
    if q.task == "harm":
        own = Mistake("discount-wrong", icer(q, late, late), "you discounted the harms too. They happen now.")
    else:
        what = "the savings" if q.task == "saving" else "the second round's cost"
        own = Mistake("discount-partial", icer(q, late, 1), f"you did not discount {what}.")
    left_out = {
        "harm": ("harms-ignored", "the harms"),
        "saving": ("savings-ignored", "the savings"),
        "second": ("A later cost left out", "the second round's cost"),
    }[q.task]
    return [
        Mistake("discount-partial", icer(q, 1, own_factor(q)), "you did not discount the QALYs gained."),
        own,
        Mistake(left_out[0], icer(q, late, 0), f"you left out {left_out[1]}."),
    ]


why = "Each amount is discounted by its own delay. What happens now is not discounted."
next_step = "List every cost and every change in QALYs with its year. Find the present value of each."
hints = [
    "Present value = amount / `(1 + rate) ** years`, where the years differ between amounts.",
    "ICER = present value of the net cost / present value of the net QALYs.",
]


def solution(q: Numbers) -> str:
    base = f"{1 + q.rate:g}"
    gain = f"{q.qalys} / {base} ** {q.years}"
    working = {
        "harm": f"{q.cost} / ({gain} - {q.lost})",
        "saving": f"({q.cost} - {q.saved} / {base} ** {q.years}) / ({gain})",
        "second": f"({q.cost} + {q.cost} / {base} ** {q.second_year}) / ({gain})",
    }
    return f"Divide the discounted net cost by the discounted net QALYs: `{working[q.task]}` = **€{right(q):,.0f}** per QALY."
