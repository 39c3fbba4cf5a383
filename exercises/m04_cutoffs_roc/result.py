"""Explain a positive result"""

from typing import Any

from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import CURVE
from ._shared import count_table, graded_curve, screened

objective = "curve"
section = CURVE
practice = True

GRADES = ("Low", "Medium", "High")


def numbers(draw: Draw) -> dict[str, Any]:
    cases = [draw.integer(5, 15), draw.integer(15, 35)]
    non_cases = [draw.integer(14, 36, 2), draw.integer(4, 12, 2)]
    return {
        "cases": [*cases, 100 - sum(cases)],
        "non_cases": [200 - sum(non_cases), *non_cases],
        "cutoff": draw.pick(GRADES[1:]),
        "prevalence": draw.number(0.01, 0.04, 0.005),
    }


def story(q: Numbers) -> str:
    return count_table(q, "Result in the study", GRADES)


given = {"cutoff": "Cut-off in your programme: {}", "prevalence": "Prevalence in your programme: {:.1%}"}

answers = [Proportion("result_answer", "The probability that she has CIN2+")]


def rates(q: Numbers) -> tuple[float, float]:
    """The sensitivity and the specificity at the student's cut-off."""
    t = graded_curve(q).table(GRADES.index(q.cutoff) + 1)
    return t.sensitivity, t.specificity


def right(q: Numbers) -> float:
    return screened(rates(q), q.prevalence).ppv


def mistakes(q: Numbers) -> list[Mistake]:
    medium_only = screened((q.cases[1] / 100, 1 - q.non_cases[1] / 200), q.prevalence).ppv
    return [
        Mistake(
            "one-grade",
            medium_only if q.cutoff == "Medium" else None,
            "only the Medium row was counted. High results are above the cut-off, so they are positive too.",
        ),
        Mistake(
            "study-travels",
            screened(rates(q), 1 / 3).ppv,
            "this is the PPV in the study, where one woman in three had CIN2+. Use your programme's prevalence.",
        ),
        Mistake(
            "prevalence-ignored",
            rates(q)[0],
            "this is the sensitivity. The question is about all women with a positive result.",
        ),
    ]


why = "The study gives Se and Sp at the cut-off. The PPV also needs your own prevalence (module 3)."
next_step = "Take Se and Sp from the study. Then make the 2×2 table for 10,000 women in your programme."
hints = [
    "Which figures from the study can you use in a population with another prevalence?",
    "In 10,000 women in your programme, count the true positives and the false positives.",
]


def solution(q: Numbers) -> str:
    t = screened(rates(q), q.prevalence)
    return (
        f"At this cut-off, Se = {t.sensitivity:.2f} and Sp = {t.specificity:.2f}. Of 10,000 women, "
        f"{t.cases:.0f} have CIN2+. There are {t.tp:g} true positives and {t.fp:,g} false positives, so "
        f"PPV = {t.tp:g} / {t.positives:,g} = **{t.ppv:.3f}**."
    )
