"""Coverage from a laboratory's records"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import TWO_WAYS

objective = "organised"
section = TWO_WAYS
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    once, twice = draw.integer(6_000, 12_000, 500), draw.integer(3_000, 6_000, 500)
    thrice = draw.integer(4_000, 8_000, 500)
    draw.apart(once, thrice, by=500)  # equal numbers would make half of the tests repeats
    return {"eligible": draw.integer(50_000, 70_000, 5_000), "once": once, "twice": twice, "thrice": thrice}


given = {
    "eligible": "Eligible women: {:,}",
    "once": "Women tested once in the three years: {:,}",
    "twice": "Women tested twice: {:,}",
    "thrice": "Women tested three times: {:,}",
}

answers = [
    Proportion("busy_coverage", "The coverage now"),
    Proportion("busy_overuse", "The overuse"),
    Proportion("busy_possible", "The coverage that the same tests could give"),
]


def women_tested(q: Numbers) -> int:
    """The women who had at least one test."""
    return q.once + q.twice + q.thrice


def tests_done(q: Numbers) -> int:
    """All tests, including repeats."""
    return q.once + 2 * q.twice + 3 * q.thrice


def right(q: Numbers) -> dict[str, float]:
    return {
        "busy_coverage": reference.overall_coverage(women_tested(q), q.eligible),
        "busy_overuse": 1 - women_tested(q) / tests_done(q),
        "busy_possible": reference.overall_coverage(tests_done(q), q.eligible),
    }


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "volume-for-coverage",
            {"busy_coverage": tests_done(q) / q.eligible},
            "you counted tests. Coverage counts *women*, and a woman tested three times is still one woman.",
        ),
        Mistake(
            "volume-for-coverage",
            {"busy_coverage": q.once / q.eligible},
            "you left out the women who were tested more than once. Their extra tests add nothing to "
            "coverage, but their first test does.",
        ),
        Mistake(
            "volume-for-coverage",
            {"busy_overuse": women_tested(q) / tests_done(q)},
            "this is the share of tests that are *not* early repeats.",
        ),
        Mistake(
            "volume-for-coverage",
            {"busy_overuse": (q.twice + q.thrice) / women_tested(q)},
            "this is the share of tested *women* who had a repeat. Overuse is a share of the *tests*.",
        ),
    ]


def why(q: Numbers) -> str:
    return f"The repeats use {tests_done(q) - women_tested(q):,} tests that could have gone to other women."


next_step = "Count the women tested, and then the tests. The difference is the early repeats."
hints = [
    "Coverage is out of the eligible women. Overuse is out of the tests.",
    "A woman tested twice used two tests, and a woman tested three times used three.",
]


def solution(q: Numbers) -> str:
    return (
        f"{women_tested(q):,} of {q.eligible:,} women were tested: **{women_tested(q) / q.eligible:.3f}**.\n\n"
        f"They used {q.once:,} + 2 × {q.twice:,} + 3 × {q.thrice:,} = {tests_done(q):,} tests, so the overuse "
        f"is {tests_done(q) - women_tested(q):,} / {tests_done(q):,} = **{right(q)['busy_overuse']:.3f}**.\n\n"
        f"With one test for each woman, the coverage would be **{tests_done(q) / q.eligible:.3f}**."
    )
