"""How many reach treatment?"""

from typing import Any

from screening import reference
from screening.exercises import Count, Draw, Mistake, Numbers

from . import CASCADE
from ._shared import STEPS

objective = "cascade"
section = CASCADE
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    shares = draw.shuffled([0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95])
    return {"cases": draw.integer(400, 900, 100), **dict(zip(STEPS, shares, strict=False))}


given = {
    "cases": "Eligible women with CIN2+: {:,}",
    "invitation": "Invitation coverage: {:.0%}",
    "uptake": "Participation: {:.0%}",
    "sensitivity": "Sensitivity: {:.0%}",
    "follow_up": "Positives who are followed up: {:.0%}",
    "treatment": "Confirmed cases who are treated: {:.0%}",
}

# Wide enough for rounding to whole women at every step.
answers = [Count("pathway_treated", "Women treated", within=2)]


def shares_kept(q: Numbers) -> dict[str, float]:
    """The share of women that each step keeps, by the step's name."""
    return {step: q.values[step] for step in STEPS}


def cascade_of(q: Numbers) -> reference.Cascade:
    """The women with the disease who remain after each step."""
    return reference.cascade(cases=q.cases, **shares_kept(q))


def right(q: Numbers) -> float:
    return cascade_of(q).treated


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "steps-not-multiplied",
            q.cases * sum(shares_kept(q).values()) / len(STEPS),
            "the five shares were averaged. Each step keeps its share of those left by the step before.",
        ),
        Mistake(
            "step-left-out",
            cascade_of(q).detected,
            "you stopped at the positive result. Follow-up and treatment lose women too.",
        ),
        Mistake(
            "uptake-for-coverage",
            cascade_of(q).treated / q.invitation,
            "the first step is missing. Participation applies only to the women who were invited.",
        ),
        Mistake(
            "size-for-share",
            cascade_of(q).share_treated,
            "this is the *share* treated. Multiply it by the number of women with CIN2+.",
        ),
        Mistake(
            "Percentages used as proportions",
            cascade_of(q).treated * 100 ** len(STEPS),
            "the percentages were not turned into proportions. Write 95% as 0.95.",
        ),
    ]


def why(q: Numbers) -> str:
    return (
        f"Every step keeps at least {min(shares_kept(q).values()):.0%}, but only {cascade_of(q).share_treated:.0%} of "
        "the women with CIN2+ are treated."
    )


next_step = "Start with the number of women. Multiply by each of the five shares, written as a proportion."
hints = ["How many are invited? Of those, how many attend?", "Multiply the cases by all five shares."]


def solution(q: Numbers) -> str:
    return (
        f"{q.cases} × {' × '.join(map(str, shares_kept(q).values()))} = **{cascade_of(q).treated:.0f}** women, to "
        "the nearest whole one."
    )


quiz_wording = {"Use proportions: 60% is `0.6`.": ""}
