"""Interpret one patient's result"""

from operator import truediv
from types import SimpleNamespace
from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Number, Numbers, Proportion

from . import RATIOS
from ._shared import require_clear, update_in_words, update_mistakes

objective = "ratios"
section = RATIOS

# For each task: her result, and whether the probability of disease is asked for, or that of no disease.
# Compared with the lesson's example, each task needs one more "1 minus": on a given figure, or on the result.
ASKED = {"found": ("positive", True), "remaining": ("negative", True), "clear": ("negative", False)}


def shares(q: Any) -> tuple[float, float]:
    """How often people with the disease, and people without it, get her result."""
    if q.task == "found":
        return 1 - q.missed, 1 - q.specificity
    return 1 - q.sensitivity, q.specificity if q.task == "clear" else 1 - q.false_positive_rate


def numbers(draw: Draw) -> dict[str, Any]:
    task, pre_test = draw.pick(list(ASKED)), draw.number(0.15, 0.45, 0.01)
    se, sp = draw.number(0.6, 0.88, 0.01), draw.number(0.72, 0.92, 0.01)
    shown = {
        "found": {"missed": round(1 - se, 2), "specificity": sp},
        "remaining": {"sensitivity": se, "false_positive_rate": round(1 - sp, 2)},
        "clear": {"sensitivity": se, "specificity": sp},
    }
    hers = shares(SimpleNamespace(task=task, **shown[task]))
    after = reference.post_test_probability(pre_test, truediv(*hers))
    draw.require(abs(after - 0.5) > 0.01)
    asked = after if ASKED[task][1] else 1 - after
    require_clear(draw, asked, update_mistakes("", pre_test, truediv(*hers)), by=0.003)
    return dict.fromkeys(given) | shown[task] | {"task": task, "pre_test": pre_test}


def story(q: Numbers) -> str:
    result, has = ASKED[q.task]
    return (
        f"Her result is **{result}**.\n\n- `patient_lr`: what is the likelihood ratio of this result?\n"
        f"- `patient_probability`: what is the probability that she **{'has' if has else 'does not have'}** the disease?"
    )


given = {
    "pre_test": "Her pre-test probability of disease: {:.0%}",
    "sensitivity": "Sensitivity: {:.0%}",
    "missed": "Share of people with the disease who test negative: {:.0%}",
    "specificity": "Specificity: {:.0%}",
    "false_positive_rate": "False-positive rate: {:.0%}",
}

answers = [
    Number("patient_lr", "The likelihood ratio of her result", places=3),
    # Wide enough for a ratio and odds that were rounded to three places.
    Proportion("patient_probability", "The probability asked for", within=0.002),
]


def her_ratio(q: Numbers) -> float:
    """The likelihood ratio of her result."""
    return truediv(*shares(q))


def right(q: Numbers) -> dict[str, float]:
    after = reference.post_test_probability(q.pre_test, her_ratio(q))
    return {"patient_lr": her_ratio(q), "patient_probability": after if ASKED[q.task][1] else 1 - after}


def mistakes(q: Numbers) -> list[Mistake]:
    cases, others = shares(q)
    return [
        Mistake(
            "lr-swapped",
            {"patient_lr": (1 - cases) / (1 - others)},
            f"this is the ratio of the other result. Her result is *{ASKED[q.task][0]}*.",
        ),
        Mistake(
            "Likelihood ratio inverted",
            {"patient_lr": 1 / her_ratio(q)},
            "the fraction is inverted. The people *with* the disease go on top.",
        ),
        Mistake(
            "ill-for-well",
            {"patient_probability": 1 - right(q)["patient_probability"]},
            "having the disease and not having it were swapped. The three steps give the probability of *disease*.",
        ),
        *update_mistakes("patient_probability", q.pre_test, her_ratio(q)),
    ]


why = "You found the ratio that fits her result, and applied it to her odds."
next_step = "Find the ratio for *her* result. Then take the three steps, and read again what is asked."
hints = [
    "What share of people with the disease get her result? Divide it by the share of people without it who do.",
    "Multiply her pre-test odds by that ratio. Then the probability of disease is odds / (1 + odds).",
]


def solution(q: Numbers) -> str:
    cases, others = shares(q)
    last = f"\n\nThe probability of *no* disease is 1 minus that: **{right(q)['patient_probability']:.3f}**."
    return (
        f"The result is {ASKED[q.task][0]} in {cases:.1%} of people with the disease, and in {others:.1%} of people "
        f"without it. Its likelihood ratio is {cases:.3f} / {others:.3f} = **{her_ratio(q):.3f}**.\n\n"
        + update_in_words(q.pre_test, her_ratio(q))
        + last * (not ASKED[q.task][1])
    )
