"""Find a point on the ROC curve"""

from typing import Any

from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import CURVE
from ._shared import count_table, graded_curve

objective = "curve"
section = CURVE
practice = True

CYTOLOGY = ("Normal", "ASC-US", "LSIL", "HSIL")


def numbers(draw: Draw) -> dict[str, Any]:
    cases = [draw.integer(*limits) for limits in ((15, 30), (10, 20), (22, 35), (40, 60))]
    non_cases = [draw.integer(*limits) for limits in ((1500, 1900), (100, 180), (50, 90), (25, 40))]
    return {"cases": cases, "non_cases": non_cases, "cutoff": draw.pick(CYTOLOGY[1:3])}


def story(q: Numbers) -> str:
    return count_table(q, "Cytology", CYTOLOGY)


given = {"cutoff": "Cut-off: {}"}

answers = [
    Proportion("slides_x", "Position on the horizontal axis"),
    Proportion("slides_y", "Position on the vertical axis"),
]


def grade(q: Numbers) -> int:
    """The cut-off's number among the cytology grades, from 1."""
    return CYTOLOGY.index(q.cutoff) + 1


def right(q: Numbers, shift: int = 0) -> dict[str, float]:
    t = graded_curve(q).table(grade(q) + shift)
    return {"slides_x": t.false_positive_rate, "slides_y": t.sensitivity}


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "sp-on-axis",
            {"slides_x": 1 - right(q)["slides_x"]},
            "this is the specificity. The horizontal axis shows 1 − Sp, the false-positive rate.",
        ),
        Mistake(
            "strictly-above",
            right(q, 1),
            "the cut-off's own grade was left out. That grade is positive, and so is every higher one.",
        ),
        Mistake(
            "one-grade",
            {"slides_y": q.cases[grade(q) - 1] / sum(q.cases)},
            "only the cut-off's own grade was counted. Women with a higher grade are positive too.",
        ),
    ]


why = "Both numbers are shares who test positive: first of women without CIN2+, then of women with it."
next_step = "In each column, add the counts at the cut-off's grade and all higher grades. Divide by that column's total."
hints = [
    "Which rows are positive at this cut-off?",
    "The horizontal axis shows false positives / women without CIN2+. The vertical axis shows sensitivity.",
]


def solution(q: Numbers) -> str:
    t = graded_curve(q).table(grade(q))
    return (
        f"{q.cutoff} and every higher grade are positive.\n\n"
        f"- Horizontal: 1 − Sp = {t.fp:.0f} / {t.non_cases:,.0f} = **{t.false_positive_rate:.3f}**.\n"
        f"- Vertical: Se = {t.tp:.0f} / {t.cases:.0f} = **{t.sensitivity:.3f}**."
    )


quiz_wording = {"Run the next cell to see": "Here are"}
