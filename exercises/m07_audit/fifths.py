"""Measure the deprivation gap"""

from typing import Any

from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import EQUITY
from ._registers import REGISTER, SHORT, assignment_register, counts, coverage_code, slip_mistakes

objective = "equity"
section = EQUITY

# For each task: the fifth whose coverage is asked for, and the words for both answers.
ASKED = {
    "difference": (5, "most", "the **difference**: coverage in the least deprived fifth minus coverage in the most deprived"),
    "ratio": (1, "least", "the **ratio**: coverage in the most deprived fifth divided by coverage in the least deprived"),
}  # fmt: skip


def numbers(draw: Draw) -> dict[str, Any]:
    youngest, oldest = draw.pick([(25, 44), (30, 49)])
    task = draw.pick(list(ASKED))
    return {"task": task, "register": assignment_register(draw), "youngest": youngest, "oldest": oldest}


def story(q: Numbers) -> str:
    _, which, gap = ASKED[q.task]
    return (
        f"Use the eligible women aged **{q.youngest} to {q.oldest}**.\n\n"
        f"- `fifths_coverage`: what is the coverage in the **{which} deprived** fifth?\n- `fifths_gap`: what is {gap}?"
    )


given = REGISTER | {"youngest": "Youngest age: {}", "oldest": "Oldest age: {}"}
answers = [
    Proportion("fifths_coverage", "Coverage in that fifth"),
    # Wide enough for coverages that were rounded to three places.
    Proportion("fifths_gap", "The gap", within=0.002),
]


def coverage(q: Numbers, fifth: int, slip: str = "") -> float:
    """The coverage in one deprivation fifth: the right one, or the one that this slip gives."""
    c = counts(q.register, (q.youngest, q.oldest), SHORT)[slip]
    return float(c.tested[fifth] / c.eligible[fifth])


def found(q: Numbers, slip: str = "") -> dict[str, float]:
    """The two answers: the right ones, or those that this slip gives."""
    least, most = coverage(q, 1, slip), coverage(q, 5, slip)
    size = least - most if q.task == "difference" else most / least
    return {"fifths_coverage": coverage(q, ASKED[q.task][0], slip), "fifths_gap": size}


def right(q: Numbers) -> dict[str, float]:
    return found(q)


def mistakes(q: Numbers) -> list[Mistake]:
    least, most = coverage(q, 1), coverage(q, 5)
    slips = {
        slip: found(q, slip)
        for slip in ("", "example", "duplicates", "left", "lesson", "inadequate", "late", "window")
    }
    return [
        Mistake(
            "Deprivation fifths swapped",
            {"fifths_coverage": coverage(q, 6 - ASKED[q.task][0])},
            "this is the fifth at the other end. In this register, 1 is the least deprived and 5 the most.",
        ),
        Mistake(
            "Difference and ratio confused",
            {"fifths_gap": 1 - most / least},
            "this is the gap as a share of the higher coverage. Read again how the two are to be compared.",
        ),
        *slip_mistakes({s: v for s, v in slips.items() if v["fifths_gap"] > 0}, margin=0.003),
    ]


why = "Report both the difference and the ratio, together with the two coverages."
next_step = (
    "Check that your code starts from `fifths.register`, and uses your ages. Fifth 5 is the most deprived."
)
hints = [
    "Make `women` and `covered` as in the lesson, with your register and your ages.",
    '`by_fifth = covered.groupby(women["deprivation"]).mean()` gives the five coverages. `by_fifth.loc[5]` is one of them.',
]


def solution(q: Numbers) -> str:
    size = (
        "by_fifth.loc[1] - by_fifth.loc[5]" if q.task == "difference" else "by_fifth.loc[5] / by_fifth.loc[1]"
    )
    return (
        f"```\n{coverage_code('fifths', (q.youngest, q.oldest), SHORT)}"
        'by_fifth = covered.groupby(women["deprivation"]).mean()\n'
        f"fifths_coverage = by_fifth.loc[{ASKED[q.task][0]}]\nfifths_gap = {size}\n```"
    )
