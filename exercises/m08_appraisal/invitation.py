"""Deaths prevented by invitation and by screening"""

from typing import Any

from screening.exercises import Draw, Mistake, Number, Numbers

from . import TRIALS
from ._shared import checked, prevented, prevented_in_words, prevented_mistakes

objective = "trial"
section = TRIALS
practice = True

NAMES = ("invitation_invited", "invitation_screened")


def numbers(draw: Draw) -> dict[str, Any]:
    invited, rate = draw.integer(20_000, 40_000, 10_000), draw.integer(60, 120)
    came, elsewhere, fall = draw.integer(55, 80, 5), draw.integer(10, 20, 5), draw.integer(4, 24)
    draw.require(0.12 < 100 * fall / rate / (came - elsewhere) < 0.45)
    drawn = {
        "invited": invited,
        "invited_tested": invited * came // 100,
        "invited_deaths": invited * (rate - fall) // 10_000,
        "controls": 2 * invited,
        "controls_tested": 2 * invited * elsewhere // 100,
        "controls_deaths": 2 * invited * rate // 10_000,
    }
    return checked(draw, drawn, right, mistakes, by=0.3)


given = {
    "invited": "People in the invited arm: {:,}",
    "invited_tested": "Invited people who were screened: {:,}",
    "invited_deaths": "Deaths from the disease in the whole invited arm: {}",
    "controls": "People in the control arm: {:,}",
    "controls_tested": "Controls who were screened outside the trial: {:,}",
    "controls_deaths": "Deaths from the disease in the whole control arm: {}",
}

answers = [
    Number("invitation_invited", "Deaths prevented by invitation", unit="per 10,000"),
    Number("invitation_screened", "Deaths prevented by screening", unit="per 10,000"),
]


def arms(q: Numbers) -> tuple[float, float, float, float]:
    """The risk of death in the controls and in the invited; then the share tested of invited and controls."""
    risks = q.controls_deaths / q.controls, q.invited_deaths / q.invited
    return *risks, q.invited_tested / q.invited, q.controls_tested / q.controls


def right(q: Numbers) -> dict[str, float]:
    return prevented(NAMES, *arms(q))


def mistakes(q: Numbers) -> list[Mistake]:
    return prevented_mistakes(NAMES, *arms(q))


why = "The first number helps a programme's planner. The second is closer to what a person who attends can expect."
next_step = "Find each arm's deaths per 10,000, and subtract. Then find how much larger the share screened was in the invited arm."
hints = [
    "A rate per 10,000 is 10,000 × deaths / people. Subtract the invited arm's rate from the control arm's.",
    "Find the share screened in each arm. Divide your first answer by the difference between these shares.",
]


def solution(q: Numbers) -> str:
    return prevented_in_words(*arms(q))
