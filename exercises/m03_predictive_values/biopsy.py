"""From pre-test to post-test probability"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Number, Numbers, Proportion

from . import RATIOS
from ._shared import update_in_words, update_mistakes

objective = "ratios"
section = RATIOS
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    pre_test = draw.number(0.05, 0.3, 0.05)
    se, sp = draw.number(0.6, 0.9, 0.01), draw.number(0.852, 0.958, 0.001)
    ratio, rounded = reference.lr_positive(se, sp), reference.lr_positive(se, round(sp, 2))
    draw.require(round(sp * 1000) % 10 in (2, 3, 4, 6, 7, 8))
    draw.apart(ratio, rounded, by=0.05)
    after = [reference.post_test_probability(pre_test, r) for r in (ratio, reference.lr_negative(se, sp))]
    wrong = [pre_test * ratio, reference.odds(pre_test) * ratio]
    draw.require(after[0] > 0.03)
    draw.apart(*after, *wrong, *(value / 100 for value in wrong if value > 1), by=0.003)
    return {"pre_test": pre_test, "sensitivity": se, "specificity": sp}


given = {
    "pre_test": "Pre-test probability: {:.0%}",
    "sensitivity": "Sensitivity: {:.0%}",
    "specificity": "Specificity: {:.1%}",
}

answers = [
    Number("biopsy_lr", "LR+", places=3),
    Proportion("biopsy_probability", "Post-test probability", within=0.001),
]


def biopsy_ratio(q: Numbers) -> float:
    """The likelihood ratio of a positive result."""
    return reference.lr_positive(q.sensitivity, q.specificity)


def right(q: Numbers) -> dict[str, float]:
    return {
        "biopsy_lr": biopsy_ratio(q),
        "biopsy_probability": reference.post_test_probability(q.pre_test, biopsy_ratio(q)),
    }


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "lr-swapped",
            {"biopsy_lr": reference.lr_negative(q.sensitivity, q.specificity)},
            "this is LR−. A positive result should raise the odds, so its ratio is above 1.",
        ),
        Mistake(
            "rounded-early",
            {"biopsy_lr": reference.lr_positive(q.sensitivity, round(q.specificity, 2))},
            "the specificity was rounded first. You divide by 1 − Sp, a small number, so a small change "
            "in it changes the ratio a lot.",
        ),
        *update_mistakes("biopsy_probability", q.pre_test, biopsy_ratio(q)),
    ]


why = "This is also the PPV in a population with that prevalence. A 2×2 table gives the same answer."
next_step = "Take it in steps: the ratio, the pre-test odds, the post-test odds, the probability."
hints = [
    "LR+ is Se / (1 − Sp). The pre-test odds are p / (1 − p).",
    "Multiply the odds by LR+. Then probability = odds / (1 + odds).",
]


def solution(q: Numbers) -> str:
    return (
        f"LR+ = {q.sensitivity:g} / {1 - q.specificity:.3f} = **{biopsy_ratio(q):.3f}**.\n\n"
        + update_in_words(q.pre_test, biopsy_ratio(q))
    )
