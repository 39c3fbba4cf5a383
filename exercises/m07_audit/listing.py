"""Count the eligible women"""

from typing import Any

from screening.exercises import Count, Draw, Mistake, Numbers

from . import CLEANING
from ._registers import REGISTER, SHORT, counts, practice_register, slip_mistakes

objective = "coverage"
section = CLEANING
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    return {"register": practice_register(draw)}


given = REGISTER
answers = [Count("listing_eligible", "Eligible women")]


def by_slip(q: Numbers) -> dict[str, dict[str, float]]:
    """The answer that each slip gives. The right answer has the key ""."""
    found = counts(q.register, (25, 64), SHORT)
    return {slip: {"listing_eligible": int(c.eligible.sum())} for slip, c in found.items()}


def right(q: Numbers) -> dict[str, float]:
    return by_slip(q)[""]


def mistakes(q: Numbers) -> list[Mistake]:
    return slip_mistakes(by_slip(q))


why = "The eligible women are the denominator of coverage. The number of rows would have been far too large."
next_step = (
    "Check that your code starts from `listing.register`, and not from `example`. Then check the ages."
)
hints = [
    "Copy section 1's cell above the answer. Change its first line to `register = listing.register`.",
    "Change the ages to 25 and 64. The last line is `listing_eligible = len(women)`.",
]
solution = (
    "```\nwomen = listing.register.women.drop_duplicates()\n"
    'women = women[women["date_left"].isna()]\nwomen = women[women["age"].between(25, 64)]\n'
    "listing_eligible = len(women)\n```"
)
