"""A village register"""

from typing import Any

from screening import reference
from screening.exercises import Count, Draw, Mistake, Numbers, Proportion

from . import REGISTER

objective = "coverage"
section = REGISTER
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    ids, size = draw.shuffled(range(10, 100)), draw.integer(18, 48)
    listed, newcomers = ids[:size], ids[size : size + draw.integer(2, 4)]
    deaths, moves = draw.integer(1, 3), draw.integer(2, 4)
    left, eligible = listed[: deaths + moves], listed[deaths + moves :]
    screened = eligible[: len(eligible) * draw.integer(30, 70) // 100]
    return {
        "register": sorted(listed),
        "died": sorted(left[:deaths]),
        "moved": sorted(left[deaths:]),
        "tests": draw.shuffled(screened + screened[: draw.integer(2, 4)] + newcomers),
    }


given = {
    "register": "On the register: {}",
    "died": "Died: {}",
    "moved": "Moved away: {}",
    "tests": "Laboratory records, one id for each test: {}",
}

answers = [Count("village_eligible", "Eligible women"), Proportion("village_coverage", "Coverage")]


def covered(q: Numbers) -> reference.Coverage:
    """The village's coverage, without the women who died or moved away."""
    return reference.register_coverage(roster=q.register, left=q.died + q.moved, tested=q.tests)


def right(q: Numbers) -> dict[str, float]:
    return {"village_eligible": covered(q).eligible, "village_coverage": covered(q).coverage}


def mistakes(q: Numbers) -> list[Mistake]:
    eligible, left = covered(q).eligible, "the women who died or moved away were counted as eligible."
    repeats = "tests were counted, not women. Some ids appear twice; `set` keeps each id once."
    return [
        Mistake("one-side-corrected", {"village_eligible": len(q.register)}, left),
        Mistake("one-side-corrected", {"village_coverage": covered(q).screened / len(q.register)}, left),
        Mistake("tests-for-people", {"village_coverage": len(q.tests) / eligible}, repeats),
        Mistake(
            "tests-for-people",
            {"village_coverage": sum(n in q.register for n in q.tests) / eligible},
            repeats,
        ),
        Mistake(
            "one-side-corrected",
            {"village_coverage": len(set(q.tests)) / eligible},
            "some of the women tested are not on the register. Use `&` to keep only those in both sets.",
        ),
    ]


why = "The same lines of Python would work for a register of a million women."
next_step = "Print your two sets and look at them. Is every woman in the numerator also in the denominator?"
hints = [
    "The eligible are `set(village.register) - set(village.died) - set(village.moved)`. Give that a name.",
    "Use `&` to keep the eligible who are also in `set(village.tests)`. Then divide one `len` by the other.",
]


def solution(q: Numbers) -> str:
    return (
        "```\neligible = set(village.register) - set(village.died) - set(village.moved)\n"
        "screened = eligible & set(village.tests)\nprint(len(screened), len(eligible))\n```\n\n"
        f"Of {len(q.register)} women on the register, **{(c := covered(q)).eligible}** are eligible. "
        f"The {len(q.tests)} tests came from {len(set(q.tests))} women, and {c.screened} of them are "
        f"eligible. Coverage is {c.screened} / {c.eligible} = **{c.coverage:.3f}**."
    )


not_in_quiz = "It practises sets in Python."
