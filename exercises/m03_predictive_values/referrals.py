"""One round of a programme"""

from typing import Any

from screening.exercises import Count, Draw, Mistake, Numbers
from screening.reference import TwoByTwo

from . import COUNTING
from ._shared import RATES, count_it_out, expected_table

objective = "table"
section = COUNTING
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    return {
        "eligible": draw.integer(50_000, 200_000, 10_000),
        "coverage": draw.number(0.4, 0.8, 0.1),
        "prevalence": draw.number(0.01, 0.02, 0.01),
        "sensitivity": draw.number(0.6, 0.9, 0.01),
        "specificity": draw.number(0.9, 0.97, 0.01),
    }


given = {"eligible": "Eligible women: {:,}", "coverage": "Coverage: {:.0%}", **RATES}

answers = [
    Count("referrals_without_cin2", "Women who are referred, but do not have CIN2+", within=1),
    Count("referrals_not_found", "Eligible women whose CIN2+ is not found", within=1),
]


def screened(q: Numbers) -> TwoByTwo:
    """The expected table of the women who are screened."""
    return expected_table(q.prevalence, q.sensitivity, q.specificity, q.eligible * q.coverage)


def right(q: Numbers) -> dict[str, float]:
    return {
        "referrals_without_cin2": screened(q).fp,
        "referrals_not_found": q.eligible * q.prevalence - screened(q).tp,
    }


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "Coverage left out",
            {"referrals_without_cin2": screened(q).fp / q.coverage},
            "all the eligible women were counted as screened. Apply the coverage first.",
        ),
        Mistake(
            "wrong-column",
            {"referrals_without_cin2": screened(q).n * (1 - q.specificity)},
            "the false-positive rate was applied to all the screened women. Apply it to those without CIN2+.",
        ),
        Mistake(
            "Coverage left out",
            {"referrals_not_found": screened(q).fn},
            "these are only the false negatives. CIN2+ is also not found in women who are not screened.",
        ),
        Mistake(
            "False negatives left out",
            {"referrals_not_found": (q.eligible - screened(q).n) * q.prevalence},
            "these are only the women with CIN2+ who are not screened. Add the false negatives.",
        ),
    ]


why = (
    "The 2×2 table holds only the screened women. A programme also misses disease in those it does not reach."
)
next_step = "Build the 2×2 table for the screened women. Then think about the women who are not in it."
hints = [
    "Coverage is the share of the eligible women who are screened. Build the table for them.",
    "Count the CIN2+ in all the eligible women. Only the true positives are found.",
]


def solution(q: Numbers) -> str:
    t, cases = screened(q), q.eligible * q.prevalence
    return (
        f"{q.eligible:,} × {q.coverage:g} = {t.n:,.0f} women are screened. {count_it_out(t)}"
        f"The first answer is the false positives. Of all the eligible women, {cases:,.0f} have CIN2+, "
        f"so {cases:,.0f} − {t.tp:,.6g} = **{cases - t.tp:,.6g}** are not found."
    )
