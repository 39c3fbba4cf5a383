"""Sensitivity in a clinic and in screening"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import CASE_MIX

objective = "setting"
section = CASE_MIX
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    return {
        "large": draw.number(0.82, 0.97, 0.01),
        "small": draw.number(0.35, 0.62, 0.01),
        "in_clinic": draw.number(0.6, 0.8, 0.1),
        "in_screening": draw.number(0.1, 0.4, 0.1),
    }


given = {
    "large": "Sensitivity for large lesions: {:.0%}",
    "small": "Sensitivity for small lesions: {:.0%}",
    "in_clinic": "Share of lesions that are large, in the clinic: {:.0%}",
    "in_screening": "Share of lesions that are large, in screening: {:.0%}",
}

answers = [
    Proportion("mix_clinic", "Sensitivity in the clinic"),
    Proportion("mix_screening", "Sensitivity in screening"),
]


def mixed(q: Numbers, share_large: float) -> float:
    """The overall sensitivity if this share of the lesions are large."""
    return reference.case_mix_sensitivity(q.large, q.small, share_large)


def right(q: Numbers) -> dict[str, float]:
    return {"mix_clinic": mixed(q, q.in_clinic), "mix_screening": mixed(q, q.in_screening)}


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "case-mix-ignored",
            {"mix_screening": mixed(q, 0.5)},
            "the two sensitivities were simply averaged. Weight each by how common that kind of lesion is.",
        ),
        Mistake(
            "case-mix-ignored",
            {"mix_screening": mixed(q, q.in_clinic)},
            "the clinic's figure was used for screening, where more of the lesions are small.",
        ),
        Mistake(
            "case-mix-ignored",
            {"mix_screening": mixed(q, 1 - q.in_screening)},
            "the two weights were exchanged. The share that is given is that of the *large* lesions.",
        ),
        Mistake(
            "case-mix-ignored",
            {"mix_clinic": q.in_clinic * q.large},
            "only the large lesions that are found were counted. The test finds some small ones too.",
        ),
    ]


why = "The prevalence was not needed. The sensitivity changed because the case mix changed."
next_step = "Imagine 100 lesions in each place. Split them into large and small, then count those found."
hints = [
    "Of 100 lesions in the clinic, how many are large, and how many small?",
    "Apply each sensitivity to its own group, and add up the lesions found.",
]


def solution(q: Numbers) -> str:
    return "\n".join(
        f"- {place}: {share} × {q.large} + {1 - share:.1f} × {q.small} = **{mixed(q, share):.3f}**."
        for place, share in (("Clinic", q.in_clinic), ("Screening", q.in_screening))
    )
