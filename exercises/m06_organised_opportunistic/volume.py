"""Tests and women"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import TWO_WAYS
from ._shared import distinct, for_task

objective = "organised"
section = TWO_WAYS

SHOWN = {"reach": "tests overuse", "repeats": "tests coverage", "freed": "coverage repeats"}
ASKED = {
    "reach": "What is the **coverage**?",
    "repeats": "What is the **overuse**: the share of all tests that are early repeats?",
    "freed": "Suppose that each early repeat went instead to a different woman who had no test. What would "
    "the **coverage** be?",
}


def numbers(draw: Draw) -> dict[str, Any]:
    eligible, per_woman = draw.integer(40_000, 200_000, 10_000), draw.number(0.55, 0.95, 0.01)
    tests, overuse = round(eligible * per_woman), draw.number(0.2, 0.55, 0.01)
    values = for_task(
        draw,
        SHOWN,
        eligible=eligible,
        tests=tests,
        overuse=overuse,
        coverage=round(per_woman * (1 - overuse), 2),
        repeats=int(round(tests * overuse, -2)),
    )
    return distinct(draw, values, right, mistakes, by=0.01)


def story(q: Numbers) -> str:
    return ASKED[q.task]


given = {
    "eligible": "Eligible women: {:,}",
    "tests": "Tests done: {:,}",
    "overuse": "Share of tests that are early repeats: {:.0%}",
    "coverage": "Coverage now: {:.0%}",
    "repeats": "Tests that are early repeats: {:,}",
}

answers = [Proportion("volume_answer", "Your answer", within=0.002)]


def women_tested(q: Numbers) -> float:
    """The women who had at least one test, worked out from what the task gives."""
    return float(q.tests * (1 - q.overuse) if q.task == "reach" else q.coverage * q.eligible)


def right(q: Numbers) -> float:
    if q.task == "repeats":
        return float(1 - women_tested(q) / q.tests)
    return reference.overall_coverage(women_tested(q) + (q.repeats if q.task == "freed" else 0), q.eligible)


def mistakes(q: Numbers) -> list[Mistake]:
    if q.task == "reach":
        slips = [
            (q.tests / q.eligible, "you counted every test. An early repeat reaches no new woman."),
            (q.tests * q.overuse / q.eligible, "you counted the repeats. Count the other tests."),
            (1 - q.overuse, "you divided the women tested by the tests, not by the eligible women."),
        ]
    elif q.task == "repeats":
        slips = [
            (1 - right(q), "this is the share of tests that are *not* repeats."),
            (q.tests / q.eligible - q.coverage, "you divided the repeats by the women, not by the tests."),
        ]
    else:
        slips = [
            (q.repeats / q.eligible, "this is the rise. Add the women who were already tested."),
            (q.coverage - q.repeats / q.eligible, "you subtracted the repeats. They now reach new women."),
        ]
    return [Mistake("volume-for-coverage", gives, says) for gives, says in slips]


why = "Tests = women tested + early repeats. Only the women count towards coverage."
next_step = "First find the number of women who were tested."
hints = ["Tests = women tested + early repeats.", "Coverage = women tested / eligible women."]


def solution(q: Numbers) -> str:
    women = women_tested(q)
    first = f"{q.tests:,} × (1 − {q.overuse})" if q.task == "reach" else f"{q.coverage} × {q.eligible:,}"
    if q.task == "reach":
        last = f"Coverage is {women:,.0f} / {q.eligible:,}"
    elif q.task == "repeats":
        last = f"Overuse is ({q.tests:,} − {women:,.0f}) / {q.tests:,}"
    else:
        last = f"Coverage would be ({women:,.0f} + {q.repeats:,}) / {q.eligible:,}"
    return f"{first} = {women:,.0f} women were tested. {last} = **{right(q):.3f}**."
