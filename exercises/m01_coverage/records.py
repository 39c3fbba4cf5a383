"""Counts from a programme's records"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import SAME_PEOPLE
from ._shared import for_task

objective = "coverage"
section = SAME_PEOPLE

# {task: (what is asked, what is given)}
TASKS = {
    "coverage": ("Coverage", "listed left addressed tests repeats newcomers"),
    "participation": ("Participation", "listed addressed addressed_left tests repeats newcomers"),
}


def numbers(draw: Draw) -> dict[str, Any]:
    task, eligible = draw.pick(list(TASKS)), draw.integer(20_000, 60_000, 100)
    invited = eligible * draw.integer(600, 900) // 1000
    screened = invited * draw.integer(450, 780) // 1000
    left = draw.integer(1_800, 4_200, 10)
    addressed_left = left * draw.integer(40, 70) // 100
    repeats, newcomers = draw.integer(600, 1_500, 10), draw.integer(400, 1_100, 10)
    bottom, gone = (eligible, left) if task == "coverage" else (invited, addressed_left)
    for extra in (repeats, newcomers, repeats + newcomers):  # two errors together must not cancel
        draw.apart(screened / bottom, (screened + extra) / (bottom + gone), by=0.002)
    values = {
        "listed": eligible + left,
        "left": left,
        "addressed": invited + addressed_left,
        "addressed_left": addressed_left,
        "tests": screened + repeats + newcomers,
        "repeats": repeats,
        "newcomers": newcomers,
    }
    return for_task(task, values, TASKS[task][1])


given = {
    "listed": "Women on the register: {:,}",
    "left": "Of those, died or moved away before the round: {:,}",
    "addressed": "Women on the register who were sent a letter: {:,}",
    "addressed_left": "Of those, died or moved away before the round: {:,}",
    "tests": "Tests done: {:,}",
    "repeats": "Of those tests, repeats on a woman already tested: {:,}",
    "newcomers": "Of those tests, done on women not on the register (one test each): {:,}",
}


def story(q: Numbers) -> str:
    return f"Find the **{TASKS[q.task][0].lower()}**."


answers = [Proportion("records_answer", lambda q: TASKS[q.task][0])]


def fraction(q: Numbers) -> tuple[int, int, int, int, int]:
    """(tests, repeats, newcomers, the denominator as recorded, the women in it who had left)."""
    bottom = (q.listed, q.left) if q.task == "coverage" else (q.addressed, q.addressed_left)
    return q.tests, q.repeats, q.newcomers, *bottom


def right(q: Numbers) -> float:
    total, twice, outside, listed, left = fraction(q)
    return reference.corrected_coverage(
        roster=listed, left=left, screened=total - twice, moved_in=outside
    ).coverage


def mistakes(q: Numbers) -> list[Mistake]:
    total, twice, outside, listed, left = fraction(q)
    return [
        Mistake("tests-for-people", (total - outside) / (listed - left), "tests were counted, not women."),
        Mistake(
            "one-side-corrected",
            (total - twice) / (listed - left),
            "the numerator includes women who are not on the register.",
        ),
        Mistake(
            "one-side-corrected",
            (total - twice - outside) / listed,
            "the denominator still includes the women who had died or moved away.",
        ),
        Mistake(
            "tests-for-people", total / listed, "neither the numerator nor the denominator was corrected."
        ),
        Mistake(
            "one-side-corrected",
            (total - twice) / (listed - left + outside),
            "the women who were not on the register were added to the denominator. Leave them out of both.",
        ),
    ]


why = "Everyone in your numerator is in your denominator, and is counted once."
next_step = "Correct the numerator and the denominator separately. One of your numbers is not needed."
hints = [
    "Which women belong in the denominator of this measure? Remove those who had left.",
    "From the numerator, remove the repeats, and then the women who are not in the denominator.",
]


def solution(q: Numbers) -> str:
    total, twice, outside, listed, left = fraction(q)
    return (
        f"The numerator, without repeats and without women who are not on the register, is {total:,} − {twice:,} − "
        f"{outside:,} = {total - twice - outside:,}. The denominator, without the women who had left, is "
        f"{listed:,} − {left:,} = {listed - left:,}. {TASKS[q.task][0]} is **{right(q):.3f}**."
    )
