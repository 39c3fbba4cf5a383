"""Does the test meet the requirement?"""

from typing import Any

from screening import reference
from screening.exercises import Choice, Draw, Mistake, Numbers, Proportion
from screening.reference import TwoByTwo

from . import INTERVALS
from ._shared import RATES, WILSON, WILSON_BY_HAND, draw_table

objective = "uncertainty"
section = INTERVALS

CONCLUSIONS = {
    "met": "There is good evidence that the test meets the requirement",
    "failed": "There is good evidence that the test does not meet the requirement",
    "undecided": "The study cannot show whether the test meets the requirement",
}


def fraction(task: str, t: TwoByTwo) -> tuple[float, float]:
    """The numerator and the denominator of the task's measure."""
    return {"se": (t.tp, t.cases), "sp": (t.tn, t.non_cases), "fpr": (t.fp, t.non_cases)}[task]


def conclusion(task: str, t: TwoByTwo, required: float) -> str:
    """Whether the Wilson interval shows the requirement to be "met" or "failed", or is "undecided"."""
    low, high = reference.wilson_interval(*fraction(task, t))
    if low <= required <= high:
        return "undecided"
    return "met" if (required < low) == (task != "fpr") else "failed"


def numbers(draw: Draw) -> dict[str, Any]:
    task, wanted = draw.pick(list(RATES)), draw.pick(list(CONCLUSIONS))
    t = draw_table(draw, draw.integer(45, 140), draw.integer(220, 520))
    limits = reference.wilson_interval(*fraction(task, t))
    near = [n / 100 for n in range(2, 99) if 0.005 < min(abs(n / 100 - limit) for limit in limits) < 0.04]
    fitting = [required for required in near if conclusion(task, t, required) == wanted]
    draw.require(fitting)
    return {
        "task": task,
        "_table": t,
        "required": draw.pick(fitting),
        "tested": t.n,
        "with_cancer": None if task == "se" else t.cases,
        "without_cancer": t.non_cases if task == "se" else None,
        "fp": t.fp,
        "fn": t.fn,
    }


given = {
    "tested": "People in the study: {}",
    "with_cancer": "People with cancer: {}",
    "without_cancer": "People without cancer: {}",
    "fp": "False positives: {}",
    "fn": "False negatives: {}",
}


def story(q: Numbers) -> str:
    bound = "at most" if q.task == "fpr" else "at least"
    return f"The hospital requires a **{RATES[q.task].lower()} of {bound} {q.required:.0%}**."


answers = [
    Proportion("requirement_low", "Lower limit of the 95% CI"),
    Proportion("requirement_high", "Upper limit of the 95% CI"),
    Choice("requirement_conclusion", "The conclusion", CONCLUSIONS),
]


def limits(low: float, high: float) -> dict[str, float]:
    """An interval's two limits, by the names of the answers."""
    return {"requirement_low": low, "requirement_high": high}


def right(q: Numbers) -> dict[str, Any]:
    interval = limits(*reference.wilson_interval(*fraction(q.task, q._table)))
    return {**interval, "requirement_conclusion": conclusion(q.task, q._table, q.required)}


def mistakes(q: Numbers) -> list[Mistake]:
    count, total = fraction(q.task, q._table)
    answer = "requirement_conclusion"
    if conclusion(q.task, q._table, q.required) == "undecided":
        name, says = "estimate-trusted", "The 95% CI includes values on both sides of the requirement."
    else:
        name, says = (
            "interval-misread",
            "The whole 95% CI is on one side of the requirement. Does that side satisfy it?",
        )
    return [
        Mistake(
            "wrong-sample-size",
            limits(*reference.wilson_interval(count, q.tested)),
            "everyone in the study was used as the total. This measure uses only one column of the table.",
        ),
        Mistake(
            "complement",
            limits(*reference.wilson_interval(total - count, total)),
            "the total is right, but the count is from the other cell of that column.",
        ),
        Mistake(
            "wrong-sample-size",
            limits(*reference.wilson_interval(count / total, total)),
            "the function was given a proportion. Give it the count, and then the total.",
        ),
        Mistake(
            "wald",
            limits(*reference.wald_interval(count, total)),
            "these limits come from a different method, the Wald interval. Use `reference.wilson_interval`.",
        ),
        *(Mistake(name, {answer: tag}, says) for tag in CONCLUSIONS),
    ]


why = "A study gives good evidence only if the whole 95% CI is on one side of the requirement."
next_step = (
    "Write the measure as a count out of a total. Give those two numbers to `reference.wilson_interval`."
)
hints = [
    "Complete the 2×2 table. Which column does this measure use, and which cell of that column?",
    "If the required value is inside the 95% CI, the study cannot show whether the test meets it.",
]


def solution(q: Numbers) -> str:
    count, total = fraction(q.task, q._table)
    low, high = reference.wilson_interval(count, total)
    place = "is above" if low > q.required else "is below" if high < q.required else "includes"
    return (
        f"The {RATES[q.task].lower()} is {count} / {total} = {count / total:.3f}. "
        f"`reference.wilson_interval({count}, {total})` gives **{low:.3f}** to **{high:.3f}**. The interval "
        f"{place} {q.required:.0%}. {CONCLUSIONS[conclusion(q.task, q._table, q.required)]}."
    )


quiz_note = WILSON


def quiz_wording(q: Numbers) -> dict[str, str]:
    count, total = fraction(q.task, q._table)
    return {
        f"`reference.wilson_interval({count}, {total})`": f"With k = {count} and n = {total}, the formula",
        **WILSON_BY_HAND,
    }
