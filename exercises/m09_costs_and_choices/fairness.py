"""The price of equity"""

from typing import Any

from screening.exercises import Draw, Mistake, Number, Numbers

from . import CHOICE
from ._shared import clear_of_mistakes, only_for

objective = "choice"
section = CHOICE

PLANS = {
    "share": "spend **{q.share:.0%} of the budget** in the remote area, and the rest in the town",
    "first": "first screen **{q.women:,} women in the remote area**, and spend the rest of the budget in the town",
    "equal": "use the whole budget to screen **the same number of women** in each place",
}


def numbers(draw: Draw) -> dict[str, Any]:
    town_price, remote_price = draw.pick([20, 25, 30, 40]), draw.integer(80, 160, 20)
    town_gain, remote_gain = draw.integer(6, 10), draw.integer(12, 20)
    draw.require(town_gain * remote_price >= 1.3 * remote_gain * town_price)
    values = only_for(
        draw.pick(list(PLANS)),
        share=("share", draw.pick([0.3, 0.4, 0.6, 0.7])),
        women=("first", draw.integer(2_000, 3_500, 500)),
    )
    values |= {
        "budget": (town_price + remote_price) * draw.integer(4_000, 9_000, 1_000),
        "town_price": town_price,
        "town_gain": town_gain,
        "remote_price": remote_price,
        "remote_gain": remote_gain,
    }
    return clear_of_mistakes(draw, values, right, mistakes, by=1)


def story(q: Numbers) -> str:
    return f"For equity, the region plans to {PLANS[q.task].format(q=q)}."


given = {
    "budget": "Budget: €{:,}",
    "town_price": "Town, cost per woman screened: €{}",
    "town_gain": "Town, QALYs per 1,000 women screened: {}",
    "remote_price": "Remote area, cost per woman screened: €{}",
    "remote_gain": "Remote area, QALYs per 1,000 women screened: {}",
}

answers = [Number("fairness_answer", "QALYs given up", places=1, within=0.1)]


def screened(q: Numbers) -> tuple[float, float]:
    """The women whom the plan screens in the town, and in the remote area."""
    if q.task == "equal":
        remote = q.budget / (q.town_price + q.remote_price)
    else:
        remote = q.women if q.task == "first" else q.budget * q.share / q.remote_price
    return (q.budget - remote * q.remote_price) / q.town_price, remote


def most(q: Numbers) -> float:
    """The QALYs gained if the whole budget is spent in the town, which is the most possible."""
    return float(q.budget / q.town_price * q.town_gain / 1000)


def planned(q: Numbers) -> float:
    """The QALYs gained under the region's plan."""
    town, remote = screened(q)
    return float(town * q.town_gain + remote * q.remote_gain) / 1000


def right(q: Numbers) -> float:
    return most(q) - planned(q)


def mistakes(q: Numbers) -> list[Mistake]:
    slips = [
        Mistake(
            "A total taken for a difference",
            planned(q),
            "this is what the plan gains. Subtract it from the most that the budget could gain.",
        ),
        Mistake(
            "One group's gain left out",
            most(q) - screened(q)[0] * q.town_gain / 1000,
            "this is what the town loses. The remote area gains some QALYs in return.",
        ),
    ]
    if q.task == "equal":
        halves = (most(q) - q.budget / q.remote_price * q.remote_gain / 1000) / 2
        slips.append(
            Mistake(
                "Equal money taken for equal numbers",
                halves,
                "you split the money equally. The plan screens equal numbers of women.",
            )
        )
    return slips


why = "This is the plan's opportunity cost. Whether fairer access is worth it is a question of values."
next_step = "Find the QALYs from the plan, and from spending everything where a euro gains the most."
hints = [
    "The most efficient plan spends the whole budget in the place with more QALYs per euro.",
    "For the region's plan, first find how many women are screened in each place.",
]


def solution(q: Numbers) -> str:
    town, remote = screened(q)
    return (
        f"A euro gains more in the town. Spending everything there gains {q.budget:,} / {q.town_price} × {q.town_gain} / 1,000 = "
        f"{most(q):.2f} QALYs. The plan screens {town:,.0f} women in the town and {remote:,.0f} in the remote area, "
        f"and gains {planned(q):.2f}. It gives up **{right(q):.1f}** QALYs."
    )


quiz_wording = {" Practice 6 (optional) is similar.": ""}
