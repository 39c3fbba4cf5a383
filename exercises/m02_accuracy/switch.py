"""Changing to another test"""

from typing import Any

from screening.exercises import Count, Draw, Mistake, Numbers
from screening.reference import TwoByTwo

from . import OVERALL

objective = "choose"
section = OVERALL
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    return {
        "invited": draw.integer(40_000, 160_000, 20_000),
        "participation": draw.number(0.5, 0.8, 0.05),
        "prevalence": draw.pick([0.01, 0.02]),
        "old_se": draw.number(0.52, 0.72, 0.01),
        "old_sp": draw.number(0.95, 0.97, 0.01),
        "new_se": draw.number(0.9, 0.96, 0.01),
        "new_sp": draw.number(0.87, 0.93, 0.01),
    }


given = {
    "invited": "Women invited: {:,}",
    "participation": "Participation: {:.0%}",
    "prevalence": "Prevalence of CIN2+ in those screened: {:.0%}",
    "old_se": "Sensitivity of cytology: {:.0%}",
    "old_sp": "Specificity of cytology: {:.0%}",
    "new_se": "Sensitivity of the HPV test: {:.0%}",
    "new_sp": "Specificity of the HPV test: {:.0%}",
}

answers = [
    Count("switch_cases", "Additional true positives", within=1),
    Count("switch_others", "Additional false positives", within=1),
]


def tables(q: Numbers) -> list[TwoByTwo]:
    """The expected table of one round with the old test, and with the new."""
    return [
        TwoByTwo.from_rates(
            n=q.invited * q.participation, prevalence=q.prevalence, sensitivity=se, specificity=sp
        )
        for se, sp in ((q.old_se, q.old_sp), (q.new_se, q.new_sp))
    ]


def right(q: Numbers) -> dict[str, float]:
    old, new = tables(q)
    return {"switch_cases": new.tp - old.tp, "switch_others": new.fp - old.fp}


def mistakes(q: Numbers) -> list[Mistake]:
    _, new = tables(q)
    return [
        Mistake(
            "wrong-group",
            {name: value / q.participation for name, value in right(q).items()},
            "all the invited women were counted. Only those who participate are tested.",
        ),
        Mistake(
            "total-for-cell",
            {"switch_cases": new.tp, "switch_others": new.fp},
            "these are the HPV test's totals. Subtract the results that cytology would give.",
        ),
        Mistake(
            "divided-by-everyone",
            {"switch_others": new.n * (q.old_sp - q.new_sp)},
            "specificity was applied to all the screened women. It applies only to those without CIN2+.",
        ),
    ]


why = "Most women do not have CIN2+, so a small loss of specificity affects more women than a large gain in sensitivity."
next_step = (
    "Find how many women are screened, and how many of them have CIN2+. Then count each test's positives."
)
hints = [
    "The number screened is the number invited times the participation.",
    "True positives = women with CIN2+ × Se. False positives = women without CIN2+ × (1 − Sp).",
]


def solution(q: Numbers) -> str:
    old, new = tables(q)
    return (
        f"Of the {old.n:,.0f} women screened, we expect {old.cases:,.0f} with CIN2+ and {old.non_cases:,.0f} without.\n\n"
        f"- Additional true positives: {old.cases:,.0f} × ({q.new_se} − {q.old_se}) = **{new.tp - old.tp:,.0f}**.\n"
        f"- Additional false positives: {old.non_cases:,.0f} × ({q.old_sp} − {q.new_sp}) = **{new.fp - old.fp:,.0f}**."
    )
