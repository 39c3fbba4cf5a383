"""Plan an accuracy study"""

from typing import Any

from screening.exercises import Draw, Mistake, Number, Numbers

from . import SIZE
from ._shared import cases_in_words, cases_needed, checked, size_mistakes

objective = "size"
section = SIZE
practice = True

NAMES = ("plan_cases", "plan_people")


def numbers(draw: Draw) -> dict[str, Any]:
    drawn = {
        "sensitivity": draw.number(0.65, 0.88, 0.01),
        "margin": draw.number(0.03, 0.07, 0.01),
        "prevalence": draw.number(0.012, 0.03, 0.002),
    }
    return checked(draw, drawn, right, mistakes, by=3)


given = {
    "sensitivity": "Expected sensitivity: {:.0%}",
    "margin": "Margin of error, as a proportion: {:.2f}",
    "prevalence": "Prevalence: {:.1%}",
}

# The second answer's tolerance is wide enough for cases that were rounded up, down or not at all.
answers = [
    Number("plan_cases", "Cases needed", places=0, within=1),
    Number("plan_people", "People needed", places=0, within=100),
]


def right(q: Numbers) -> dict[str, float]:
    cases = cases_needed(q.sensitivity, q.margin)
    return {"plan_cases": cases, "plan_people": cases / q.prevalence}


def mistakes(q: Numbers) -> list[Mistake]:
    return size_mistakes(NAMES, q.sensitivity, q.margin, q.prevalence)


why = "The cases decide how precise the sensitivity is. The prevalence decides how many people it takes to find them."
next_step = "Use proportions in the formula, such as 0.8 and 0.05. Square both 1.96 and the margin."
hints = [
    "The cases are `1.96 ** 2 * plan.sensitivity * (1 - plan.sensitivity) / plan.margin ** 2`.",
    "People × prevalence = cases. So divide the cases by the prevalence.",
]


def solution(q: Numbers) -> str:
    cases, people = right(q).values()
    return f"- {cases_in_words(q.sensitivity, q.margin)}\n- People: {cases} / {q.prevalence:g} = **{people:,.0f}**."
