"""Predicting the results of a round"""

from typing import Any

from screening import reference
from screening.exercises import Count, Draw, Mistake, Numbers

from . import FOUND
from ._shared import for_task

objective = "yield"
section = FOUND

# {task: (what is asked, what is given besides the eligible, the prevalence and the test)}
TASKS = {
    "positive": ("test positive", "screened"),
    "false": ("have a false positive result", "coverage"),
    "missed": ("have bowel cancer but test negative", "invited participation"),
}


def numbers(draw: Draw) -> dict[str, Any]:
    task, invited = draw.pick(list(TASKS)), draw.integer(200_000, 600_000, 20_000)
    share = draw.pick([0.4, 0.45, 0.55, 0.6, 0.65, 0.7, 0.75])
    values = {
        "screened": round(invited * share),
        "coverage": share,
        "invited": invited,
        "participation": share,
    }
    return {
        "eligible": invited + draw.integer(40_000, 160_000, 20_000),
        "prevalence": draw.number(0.003, 0.007, 0.001),
        "sensitivity": draw.number(0.6, 0.85, 0.01),
        "specificity": draw.number(0.89, 0.97, 0.01),
        **for_task(task, values, TASKS[task][1]),
    }


given = {
    "eligible": "Eligible people: {:,}",
    "invited": "People invited: {:,}",
    "screened": "People screened: {:,}",
    "participation": "Participation: {:.0%}",
    "coverage": "Coverage: {:.0%}",
    "prevalence": "Prevalence of bowel cancer among those screened: {:.1%}",
    "sensitivity": "Sensitivity: {:.0%}",
    "specificity": "Specificity: {:.0%}",
}


def story(q: Numbers) -> str:
    return f"How many of the people screened will **{TASKS[q.task][0]}**?"


answers = [Count("forecast_answer", lambda q: f"People who {TASKS[q.task][0]}", within=1)]


def tested(q: Numbers) -> float:
    """The women screened, worked out from what the task gives."""
    if q.task == "positive":
        return q.screened
    return q.eligible * q.coverage if q.task == "false" else q.invited * q.participation


def results(q: Numbers) -> dict[str, float]:
    """The expected counts: true positives, all positives, false positives and missed cases."""
    true = reference.cases_found(tested(q), q.sensitivity, q.prevalence)
    positive = tested(q) * reference.positivity(q.sensitivity, q.specificity, q.prevalence)
    return {
        "true": true,
        "positive": positive,
        "false": positive - true,
        "missed": tested(q) * q.prevalence - true,
    }


def right(q: Numbers) -> float:
    return results(q)[q.task]


def mistakes(q: Numbers) -> list[Mistake]:
    counts = results(q)
    meanings = {
        "true": "these are the true positives: people with the disease who test positive.",
        "false": "these are the false positives: people without the disease who test positive.",
        "positive": "these are all the positive results, true and false.",
    }
    found = [("wrong-results", counts[name], says) for name, says in meanings.items() if name != q.task]
    found.append(
        ("yield-over-eligible", right(q) * q.eligible / tested(q), "not everyone eligible is screened.")
    )
    if q.task == "missed":
        says = "the participation was applied to the eligible. It is a share of the invited."
        found.append(("uptake-for-coverage", right(q) * q.eligible / q.invited, says))
    else:
        says = (
            "1 − specificity was applied to everyone screened. It applies only to people without the disease."
        )
        found.append(("wrong-results", right(q) + tested(q) * q.prevalence * (1 - q.specificity), says))
    return [Mistake(*mistake) for mistake in found]


why = "Sensitivity applies to the people with the disease, and specificity to the people without it."
next_step = "Draw the tree of section 5 with your own numbers. Start with the number of people screened."
hints = [
    "How many people are screened? How many of them have the disease, and how many do not?",
    "Of those with the disease, Se test positive. Of those without it, 1 − Sp test positive.",
]


def solution(q: Numbers) -> str:
    counts, cases = results(q), tested(q) * q.prevalence
    return (
        f"Of {tested(q):,.0f} people screened, {cases:,.0f} have the disease and {tested(q) - cases:,.0f} do not."
        f"\n\n- With the disease: {q.sensitivity:.0%} test positive ({counts['true']:,.1f}), and the rest test "
        f"negative ({counts['missed']:,.1f}).\n- Without the disease: {1 - q.specificity:.0%} test positive "
        f"({counts['false']:,.1f}).\n\nSo about **{right(q):,.0f}** people {TASKS[q.task][0]}."
    )
