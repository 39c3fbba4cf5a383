"""Count women in a register"""

from typing import Any

from screening.exercises import Count, Draw, Mistake, Numbers

from . import COVERAGE
from ._registers import EVER, LONG, REGISTER, SHORT, assignment_register, counts, coverage_code, slip_mistakes

objective = "coverage"
section = COVERAGE

# For each task: the ages, the window's first day, and the question.
ASKED = {
    "covered": ((30, 49), SHORT, "are **covered**? Their window is 3.5 years, from 1 July 2022"),
    "overdue": ((55, 64), LONG, "are **not covered**? Their window is 5.5 years, from 1 July 2020"),
    "never": (
        (35, 64),
        EVER,
        "have **no adequate test at all** in the records? These run from 1 January 2016",
    ),
}


def numbers(draw: Draw) -> dict[str, Any]:
    return {"task": draw.pick(list(ASKED)), "register": assignment_register(draw)}


def story(q: Numbers) -> str:
    (youngest, oldest), _, question = ASKED[q.task]
    return (
        f"- `district_eligible`: how many women aged **{youngest} to {oldest}** are eligible?\n"
        f"- `district_count`: how many of these women {question}. Ignore tests after 31 December 2025."
    )


given = REGISTER
answers = [Count("district_eligible", "Eligible women"), Count("district_count", "The women asked for")]


def by_slip(q: Numbers) -> dict[str, dict[str, float]]:
    """The answers that each slip gives. The right answers have the key ""."""
    found: dict[str, dict[str, float]] = {}
    for slip, c in counts(q.register, *ASKED[q.task][:2]).items():
        eligible, tested = int(c.eligible.sum()), int(c.tested.sum())
        if (count := tested if q.task == "covered" else eligible - tested) >= 0:
            found[slip] = {"district_eligible": eligible, "district_count": count}
    return found


def right(q: Numbers) -> dict[str, float]:
    return by_slip(q)[""]


def mistakes(q: Numbers) -> list[Mistake]:
    eligible, count = right(q).values()
    says = "these are the other eligible women. Read again whether the women with a test, or without one, are asked for."
    return [
        *slip_mistakes(by_slip(q)),
        Mistake("Tested and untested swapped", {"district_count": eligible - count}, says),
    ]


why = "You started from the eligible women, and asked of each one whether she had an adequate test."
next_step = "Check that your code starts from `district.register`. Then check the ages and both dates."
hints = [
    "Remove the repeated rows, the women who have left, and the other ages. Count what remains.",
    'Keep the adequate tests between the two dates. `women["id"].isin(tests["id"])` then marks the women who had one.',
]


def solution(q: Numbers) -> str:
    count = "covered.sum()" if q.task == "covered" else "len(women) - covered.sum()"
    steps = coverage_code("district", *ASKED[q.task][:2])
    return f"```\n{steps}district_eligible = len(women)\ndistrict_count = {count}\n```"
