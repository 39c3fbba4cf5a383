"""A programme's annual report"""

from typing import Any

from screening.exercises import Draw, Mistake, Numbers, Proportion
from screening.reference import TwoByTwo

from . import TABLE
from ._shared import standard_table

objective = "table"
section = TABLE
practice = True

# measure: its question in everyday words
PROGRAMME = {
    "participation": "What share of the women who received an invitation were screened?",
    "coverage": "What share of the women for whom the programme is meant were screened?",
    "positivity": "What share of the screened women had a positive result?",
}
TEST = {
    "sensitivity": "A screened woman has CIN2+. What is the chance that the test detects it?",
    "specificity": "A screened woman does not have CIN2+. What is the chance that her result is negative?",
    "overall accuracy": "What share of the screened women received a correct result?",
}


def numbers(draw: Draw) -> dict[str, Any]:
    cases, others = draw.integer(60, 140), draw.integer(3_000, 6_000)
    tp, tn = cases * draw.integer(65, 93) // 100, others * draw.integer(880, 960) // 1_000
    t = TwoByTwo(tp=tp, fp=others - tn, fn=cases - tp, tn=tn)
    invited = round(t.n / draw.number(0.45, 0.8, 0.01))
    return {
        "asked": draw.shuffled([draw.pick(list(PROGRAMME)), draw.pick(list(TEST))]),
        "_table": t,
        "eligible": round(invited / draw.number(0.7, 0.92, 0.01)),
        "invited": invited,
        "screened": t.n,
        "positive": t.positives,
        "found": t.tp,
        "missed": t.fn,
    }


given = {
    "eligible": "Eligible women: {:,}",
    "invited": "Invited: {:,}",
    "screened": "Screened: {:,}",
    "positive": "Tested positive: {:,}",
    "found": "Tested positive and had CIN2+: {}",
    "missed": "Tested negative and had CIN2+: {}",
}


def story(q: Numbers) -> str:
    return "- (a) {}\n- (b) {}".format(*((PROGRAMME | TEST)[measure] for measure in q.asked))


answers = [Proportion("annual_a", "(a)"), Proportion("annual_b", "(b)")]


def fractions(q: Numbers) -> dict[str, tuple[int, int, int]]:
    """Each measure's numerator and denominator, and a tempting wrong denominator."""
    t = q._table
    return {
        "participation": (t.n, q.invited, q.eligible),
        "coverage": (t.n, q.eligible, q.invited),
        "positivity": (t.positives, t.n, q.invited),
        "sensitivity": (t.tp, t.cases, t.positives),
        "specificity": (t.tn, t.non_cases, t.negatives),
        "overall accuracy": (t.tp + t.tn, t.n, q.invited),
    }


def asked(q: Numbers) -> list[tuple[str, str, int, int, int]]:
    """For each answer: its name, its measure, and that measure's three numbers from `fractions`."""
    return [
        (answer.name, measure, *fractions(q)[measure])
        for answer, measure in zip(answers, q.asked, strict=True)
    ]


def right(q: Numbers) -> dict[str, float]:
    return {name: top / bottom for name, _, top, bottom, _ in asked(q)}


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "transposed" if measure in ("sensitivity", "specificity") else "wrong-group",
            {name: top / wrong},
            f"the denominator was {wrong:,}. That is not the group of women that the question starts from.",
        )
        for name, measure, top, _, wrong in asked(q)
    ]


def why(q: Numbers) -> str:
    return "These measures are the {} and the {}.".format(*q.asked)


next_step = "Decide which group of women each question starts from. That group is the denominator."
hints = [
    "For each question, complete the sentence “Of all the women who ..., how many ...?”",
    "One question needs a 2×2 table of the screened women.",
]


def solution(q: Numbers) -> str:
    t = q._table
    lines = "\n".join(
        f"- The {measure} is {top:,} / {bottom:,} = **{top / bottom:.3f}**."
        for _, measure, top, bottom, _ in asked(q)
    )
    return (
        f"False positives: {t.positives} − {t.tp} = {t.fp}. True negatives: {t.n:,} − {t.positives} − {t.fn} = "
        f"{t.tn:,}. Right results: {t.tp} + {t.tn:,} = {t.tp + t.tn:,}.\n\n{standard_table(t, 'CIN2+')}\n\n{lines}"
    )
