"""Cytology against histology"""

from typing import Any

from screening.exercises import Draw, Mistake, Numbers, Proportion
from screening.reference import TwoByTwo

from . import CUT_OFF
from ._shared import standard_table

objective = "table"
section = CUT_OFF

# The range of each count. Histology goes across: no CIN, CIN1, CIN2, CIN3 or cancer.
RANGES = {
    "Normal": [(1_400, 2_800), (30, 110), (10, 40), (4, 20)],
    "ASC-US": [(110, 380), (25, 80), (6, 22), (3, 12)],
    "LSIL": [(50, 200), (40, 120), (12, 35), (5, 20)],
    "HSIL": [(18, 45), (22, 55), (15, 45), (20, 60)],
}

ASKED = {
    "right": ("the sensitivity", "the specificity"),
    "wrong": ("the false-negative rate", "the false-positive rate"),
    "overall": (
        "the overall accuracy of cytology",
        "the overall accuracy of classifying every woman as negative",
    ),
}


def numbers(draw: Draw) -> dict[str, Any]:
    return {
        "task": draw.pick(list(ASKED)),
        "cut_off": draw.pick(list(RANGES)[1:]),
        "counts": {grade: [draw.integer(*limits) for limits in row] for grade, row in RANGES.items()},
    }


avoid = [70, 95]  # a known mistake would pass as right


def story(q: Numbers) -> str:
    rows = "\n".join("| {} | {:,} | {} | {} | {} |".format(grade, *row) for grade, row in q.counts.items())
    rows = rows.replace("HSIL", "HSIL or worse")
    a, b = ASKED[q.task]
    return (
        f"| Cytology (made-up counts) | No CIN | CIN1 | CIN2 | CIN3 or cancer |\n{rows}\n\n"
        f"The disease is **CIN2+**, and the cut-off is **{q.cut_off} or worse**. Find (a) **{a}** and (b) **{b}**."
    )


answers = [
    Proportion("grades_a", lambda q: f"(a) {ASKED[q.task][0]}"),
    Proportion("grades_b", lambda q: f"(b) {ASKED[q.task][1]}"),
]


def positive_grades(q: Numbers) -> list[str]:
    """The cytology grades at the cut-off or worse."""
    return list(RANGES)[list(RANGES).index(q.cut_off) :]


def table(q: Numbers, positive: list[str], first_diseased: int = 2) -> TwoByTwo:
    """The 2x2 table if these grades are positive, and disease starts at the column `first_diseased`."""

    def total(is_positive: bool, columns: slice) -> int:
        return sum(sum(row[columns]) for grade, row in q.counts.items() if (grade in positive) == is_positive)

    cases, others = slice(first_diseased, None), slice(first_diseased)
    return TwoByTwo(
        tp=total(True, cases), fp=total(True, others), fn=total(False, cases), tn=total(False, others)
    )


def measures(q: Numbers, t: TwoByTwo) -> dict[str, float]:
    """The two measures that the task asks for, read from this table."""
    a, b = {
        "right": (t.sensitivity, t.specificity),
        "wrong": (1 - t.sensitivity, t.false_positive_rate),
        "overall": (t.accuracy, 1 - t.prevalence),
    }[q.task]
    return {"grades_a": a, "grades_b": b}


def right(q: Numbers) -> dict[str, float]:
    return measures(q, table(q, positive_grades(q)))


def mistakes(q: Numbers) -> list[Mistake]:
    positive = positive_grades(q)
    t = table(q, positive)
    says = "CIN1 was counted as the disease. Women with CIN1 belong with the women *without* CIN2+."
    found = [Mistake("wrong-disease", measures(q, table(q, positive, 1)), says)]
    if len(positive) > 1:
        says = f"only one grade was counted as positive. “{q.cut_off} or worse” includes every higher grade."
        found.append(Mistake("wrong-cut-off", measures(q, table(q, positive[:1])), says))
        says = f"{q.cut_off} was counted as negative. “{q.cut_off} or worse” includes {q.cut_off} itself."
        found.append(Mistake("wrong-cut-off", measures(q, table(q, positive[1:])), says))
    if q.task == "overall":
        says = (
            "sensitivity and specificity were averaged. Count the right results, and divide by all the women."
        )
        return [
            *found,
            Mistake("accuracy-unweighted", {"grades_a": (t.sensitivity + t.specificity) / 2}, says),
        ]
    says = (
        "the total of a test result was used as the denominator. Divide by the women with, or without, CIN2+."
    )
    across = measures(q, TwoByTwo(tp=t.tp, fp=t.fn, fn=t.fp, tn=t.tn))
    if q.task == "wrong":
        across = {"grades_a": t.fn / t.negatives, "grades_b": t.fp / t.positives}
    return [*found, Mistake("transposed", across, says)]


why = "A larger table becomes a 2×2 table after two decisions: what is the disease, and what is positive."
next_step = "Add the counts into a 2×2 table first. Check that its four cells include every woman."
hints = [
    "Draw a line between CIN1 and CIN2. Draw another between the negative and the positive grades.",
    "The lines make four blocks. Add up each block, to get tp, fp, fn and tn.",
]


def solution(q: Numbers) -> str:
    t = table(q, positive_grades(q))
    fractions = {
        "right": [(t.tp, t.cases), (t.tn, t.non_cases)],
        "wrong": [(t.fn, t.cases), (t.fp, t.non_cases)],
        "overall": [(t.tp + t.tn, t.n), (t.non_cases, t.n)],
    }[q.task]
    lines = [
        f"- For {asked}: {top:,} / {bottom:,} = **{top / bottom:.3f}**."
        for asked, (top, bottom) in zip(ASKED[q.task], fractions, strict=True)
    ]
    return f"Positive means {', '.join(positive_grades(q))}.\n\n{standard_table(t, 'CIN2+')}\n\n" + "\n".join(
        lines
    )
