"""From a case-control study to screening"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion

from ._shared import checked

objective = "design"
section = "Optional: More about the blood test"
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    drawn = {
        "early_sensitivity": draw.number(0.15, 0.35, 0.01),
        "late_sensitivity": draw.number(0.75, 0.9, 0.01),
        "specificity": draw.number(0.985, 0.995, 0.001),
        "early_share": draw.number(0.7, 0.85, 0.05),
        "prevalence": draw.number(0.008, 0.015, 0.001),
    }
    return checked(draw, drawn, right, mistakes, by=0.006)


story = "The study had 500 people with early-stage cancer, 500 with late-stage cancer, and 1,000 controls."
given = {
    "early_sensitivity": "Sensitivity for early-stage cancer: {:.0%}",
    "late_sensitivity": "Sensitivity for late-stage cancer: {:.0%}",
    "specificity": "Specificity: {:.1%}",
    "prevalence": "In screening, the prevalence of undiagnosed cancer: {:.1%}",
    "early_share": "In screening, the share of those cancers at an early stage: {:.0%}",
}

answers = [
    Proportion("blood_sensitivity", "Sensitivity in screening"),
    Proportion("blood_ppv", "PPV in screening", within=0.002),
]


def sensitivity(q: Numbers, early_share: float) -> float:
    """The overall sensitivity if this share of the cancers are at an early stage."""
    return early_share * q.early_sensitivity + (1 - early_share) * q.late_sensitivity


def right(q: Numbers) -> dict[str, float]:
    se = sensitivity(q, q.early_share)
    return {"blood_sensitivity": se, "blood_ppv": reference.ppv(se, q.specificity, q.prevalence)}


def mistakes(q: Numbers) -> list[Mistake]:
    study, mix = (
        sensitivity(q, 0.5),
        "this uses the study's mix of stages. Weight each sensitivity by its share in *screening*.",
    )
    return [
        Mistake("case-control-travels", {"blood_sensitivity": study}, mix),
        Mistake(
            "case-control-travels", {"blood_ppv": reference.ppv(study, q.specificity, q.prevalence)}, mix
        ),
        Mistake(
            "case-control-travels",
            {"blood_ppv": reference.ppv(study, q.specificity, 0.5)},
            "this is the PPV in the study, where half of the people had cancer. Use the prevalence in screening.",
        ),
    ]


why = "The true values may be lower still: at the same stage, a cancer without symptoms can be harder to detect."
next_step = (
    "Find the sensitivity for the mix of stages in screening. Then build a 2×2 table for 100,000 people."
)
hints = [
    "Sensitivity = share early × its sensitivity + share late × its sensitivity (module 2).",
    "PPV = Se × p / (Se × p + (1 − Sp) × (1 − p)), where p is the prevalence (module 3).",
]


def solution(q: Numbers) -> str:
    (se, ppv), cases = right(q).values(), 100_000 * q.prevalence
    tp, fp = cases * se, (100_000 - cases) * (1 - q.specificity)
    return (
        f"- Sensitivity: {q.early_share:g} × {q.early_sensitivity:g} + {1 - q.early_share:.2f} × "
        f"{q.late_sensitivity:g} = **{se:.4f}**.\n"
        f"- Of 100,000 people, {cases:,.0f} have cancer. Expect {tp:,.1f} true positives and {fp:,.1f} false "
        f"positives. The PPV is {tp:,.1f} / {tp + fp:,.1f} = **{ppv:.3f}**."
    )
