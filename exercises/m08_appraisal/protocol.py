"""Size a study of a new test"""

from typing import Any

from screening.exercises import Draw, Mistake, Number, Numbers

from . import SIZE
from ._shared import cases_in_words, cases_needed, checked, size_mistakes

objective = "size"
section = SIZE

NAMES = ("protocol_cases", "protocol_women")
# For each task: the disease, and what is done with the women who are counted.
ASKED = {
    "lost": ("CIN2+", "enrol"),
    "invite": ("CIN2+", "invite"),
    "severe": ("CIN3+ (CIN3 or cancer)", "enrol"),
}


def numbers(draw: Draw) -> dict[str, Any]:
    task, se, margin = draw.pick(list(ASKED)), draw.number(0.66, 0.88, 0.01), draw.number(0.03, 0.07, 0.01)
    shown = {
        "lost": {"margin": margin, "lost": draw.number(0.1, 0.25, 0.01)},
        "invite": {"width": round(2 * margin, 2), "participation": draw.number(0.5, 0.75, 0.01)},
        "severe": {"lower_limit": round(se - margin, 2), "severe": draw.number(0.45, 0.6, 0.01)},
    }
    drawn = dict.fromkeys(given) | shown[task] | {"task": task, "sensitivity": se}
    drawn |= {"specificity": draw.number(0.9, 0.96, 0.01), "prevalence": draw.number(0.025, 0.04, 0.001)}
    return checked(draw, drawn, right, mistakes, by=3)


def story(q: Numbers) -> str:
    disease, verb = ASKED[q.task]
    return (
        f"The study must estimate the sensitivity for **{disease}**.\n\n"
        "- `protocol_cases`: how many women with this disease must be in the analysis?\n"
        f"- `protocol_women`: how many women must you **{verb}**, to expect that many cases?"
    )


given = {
    "sensitivity": "Expected sensitivity: {:.0%}",
    "specificity": "Expected specificity: {:.0%}",
    "margin": "Margin of error for the sensitivity, as a proportion: {:.2f}",
    "width": "Whole width of the sensitivity's 95% CI, as a proportion: {:.2f}",
    "lower_limit": "The sensitivity's 95% CI should reach down only to: {:.0%}",
    "prevalence": "Prevalence of CIN2+: {:.1%}",
    "lost": "Share of enrolled women who will leave before the analysis: {:.0%}",
    "participation": "Share of invited women who will take part: {:.0%}",
    "severe": "Share of the women with CIN2+ who have CIN3+: {:.0%}",
}

# The second answer's tolerance is wide enough for cases that were rounded up, down or not at all.
answers = [
    Number("protocol_cases", "Cases needed", places=0, within=1),
    Number("protocol_women", "Women needed", places=0, within=100),
]


def margin_and_share(q: Numbers) -> tuple[float, float]:
    """The margin of error, and the share of the women with CIN2+ who become cases in the analysis."""
    if q.task == "lost":
        return q.margin, 1 - q.lost
    if q.task == "invite":
        return q.width / 2, q.participation
    return round(q.sensitivity - q.lower_limit, 2), q.severe


def right(q: Numbers) -> dict[str, float]:
    margin, share = margin_and_share(q)
    cases = cases_needed(q.sensitivity, margin)
    return {"protocol_cases": cases, "protocol_women": cases / (q.prevalence * share)}


def mistakes(q: Numbers) -> list[Mistake]:
    margin, share = margin_and_share(q)
    return [
        *size_mistakes(NAMES, q.sensitivity, margin, q.prevalence * share),
        Mistake(
            "A step from people to cases left out",
            {"protocol_women": cases_needed(q.sensitivity, margin) / q.prevalence},
            "only the prevalence was used. Not every woman with CIN2+ becomes a case in the analysis.",
        ),
    ]


why = "You found the cases first, and then the number of women that it takes to get them."
next_step = (
    "Find the margin of error first. Then ask what share of all the women end as cases in the analysis."
)
hints = [
    "The margin of error is the distance from the estimate to one limit of its interval.",
    "Two shares lie between the women and the cases. Divide the cases by both.",
]


def solution(q: Numbers) -> str:
    (margin, share), (cases, women) = margin_and_share(q), right(q).values()
    return (
        f"The margin of error is {margin:g}.\n\n- {cases_in_words(q.sensitivity, margin)}\n"
        f"- Women: {cases} / ({q.prevalence:g} × {share:.2f}) = **{women:,.0f}**."
    )
