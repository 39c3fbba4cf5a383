"""A confidence interval for sensitivity"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import INTERVALS
from ._shared import WILSON, WILSON_BY_HAND

objective = "uncertainty"
section = INTERVALS
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    cases = draw.integer(25, 70)
    return {"women": draw.integer(1_500, 3_000, 100), "cases": cases, "found": cases - draw.integer(1, 9)}


given = {
    "women": "Women in the study: {:,}",
    "cases": "Women with CIN2+: {}",
    "found": "Women with CIN2+ who tested positive: {}",
}

answers = [Proportion("margin_low", "Lower limit"), Proportion("margin_high", "Upper limit")]


def limits(low_and_high: tuple[float, float]) -> dict[str, float]:
    """An interval's two limits, by the names of the answers."""
    return dict(zip(("margin_low", "margin_high"), low_and_high, strict=True))


def right(q: Numbers) -> dict[str, float]:
    return limits(reference.wilson_interval(q.found, q.cases))


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "wald",
            {"margin_low": reference.wald_interval(q.found, q.cases)[0]},
            "this limit comes from a different method, the Wald interval. Use `reference.wilson_interval`.",
        ),
        Mistake(
            "wrong-sample-size",
            {"margin_high": reference.wilson_interval(q.found, q.women)[1]},
            "all the women were used as the total. The denominator of sensitivity is the women with CIN2+.",
        ),
        Mistake(
            "wrong-sample-size",
            {"margin_low": reference.wilson_interval(q.found / q.cases, q.cases)[0]},
            "the function was given a proportion. Give it the count of true positives, and then the total.",
        ),
    ]


def why(q: Numbers) -> str:
    return f"The study has {q.women:,} women, but the precision of its sensitivity depends on only {q.cases}."


next_step = "Sensitivity is how many out of how many? Give those two numbers to `reference.wilson_interval`."
hints = [
    "Only the women with CIN2+ tell you anything about sensitivity.",
    "One line sets both limits: "
    "`margin_low, margin_high = reference.wilson_interval(margin.found, margin.cases)`.",
]


def solution(q: Numbers) -> str:
    return (
        "The sensitivity is {0} / {1} = {2:.3f}. Its 95% CI runs from **{3:.3f}** to **{4:.3f}**.\n\n"
        "```\nmargin_low, margin_high = reference.wilson_interval({0}, {1})\n```"
    ).format(q.found, q.cases, q.found / q.cases, *reference.wilson_interval(q.found, q.cases))


quiz_note = WILSON


def quiz_wording(q: Numbers) -> dict[str, str]:
    return {
        f"```\nmargin_low, margin_high = reference.wilson_interval({q.found}, {q.cases})\n```": "",
        **WILSON_BY_HAND,
    }
