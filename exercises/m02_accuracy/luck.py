"""McNemar's test"""

from typing import Any

from screening import reference
from screening.exercises import Count, Draw, Mistake, Number, Numbers

from . import PAIRS

objective = "uncertainty"
section = PAIRS
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    both = draw.integer(40, 90)
    first, second = both + draw.integer(7, 28), both + draw.integer(2, 16)
    draw.require(first > second + 1 and reference.mcnemar(first - both, second - both) > 0.003)
    return {"first": first, "second": second, "both": both}


given = {
    "first": "Women with CIN2+ detected by the first test: {}",
    "second": "Women with CIN2+ detected by the second test: {}",
    "both": "Women with CIN2+ detected by both: {}",
}

answers = [Count("luck_discordant", "Discordant pairs"), Number("luck_p", "McNemar's p-value", places=3)]


def split(q: Numbers) -> tuple[int, int]:
    """The two discordant counts: positive on the first test only, and on the second only."""
    return q.first - q.both, q.second - q.both


def right(q: Numbers) -> dict[str, float]:
    return {"luck_discordant": sum(split(q)), "luck_p": reference.mcnemar(*split(q))}


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "pairs-ignored",
            {"luck_discordant": q.first - q.second},
            "one total was subtracted from the other. But each test found some cases that the other missed.",
        ),
        Mistake(
            "pairs-ignored",
            {"luck_p": reference.mcnemar(q.first, q.second)},
            "the two totals went into the test. Give it only the cases that each found *alone*.",
        ),
    ]


def why(q: Numbers) -> str:
    return (
        "That is below 0.05: good evidence that the first test is more sensitive."
        if reference.mcnemar(*split(q)) < 0.05
        else "That is above 0.05, so the difference could be due to chance. It does not show that the tests are equal."
    )


next_step = "Each test's total includes the cases that both found. Subtract those first."
hints = [
    "How many cases did the first test find alone? And the second?",
    "Add those two counts for the first answer. Give both to `reference.mcnemar` for the second.",
]


def solution(q: Numbers) -> str:
    return (
        "The first test alone found {0}, and the second alone {1}: **{2}** discordant pairs. "
        "`reference.mcnemar({0}, {1})` gives **{3:.3f}**. {4}"
    ).format(*split(q), sum(split(q)), reference.mcnemar(*split(q)), why(q))


not_in_quiz = "Its exact p-value needs a computer."
