"""A missing number in an annual report"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import REACH
from ._shared import for_task

objective = "coverage"
section = REACH

# {task: (what is asked, what is given)}
TASKS = {
    "participation": ("Participation", "eligible coverage never_invited"),
    "invitation": ("Invitation coverage", "eligible participation screened"),
    "coverage": ("Coverage", "eligible invitation_coverage absent"),
}


def numbers(draw: Draw) -> dict[str, Any]:
    task, eligible = draw.pick(list(TASKS)), draw.integer(20_000, 190_000, 10_000)
    first, second = draw.number(0.55, 0.94, 0.01), draw.number(0.4, 0.85, 0.01)
    draw.apart(first, second, by=0.03)
    draw.apart(second, 0.5, by=0.02)
    invited, screened = round(eligible * first), round(eligible * first * second)
    values = {
        "eligible": eligible,
        "invitation_coverage": first,
        "participation": second,
        "coverage": round(first * second, 2),
        "never_invited": eligible - invited,
        "absent": invited - screened,
        "screened": screened,
    }
    return for_task(task, values, TASKS[task][1])


given = {
    "eligible": "Eligible women: {:,}",
    "invitation_coverage": "Invitation coverage: {:.0%}",
    "participation": "Participation: {:.0%}",
    "coverage": "Coverage: {:.0%}",
    "never_invited": "Eligible women who were not invited: {:,}",
    "absent": "Invited women who were not screened: {:,}",
    "screened": "Women screened: {:,}",
}


def story(q: Numbers) -> str:
    return f"Find the **{TASKS[q.task][0].lower()}**."


answers = [Proportion("annual_answer", lambda q: TASKS[q.task][0], within=0.0015)]


def invited_and_screened(q: Numbers) -> tuple[float, float]:
    """The women invited and the women screened, worked out from what the task gives."""
    if q.task == "participation":
        return q.eligible - q.never_invited, q.eligible * q.coverage
    if q.task == "invitation":
        return q.screened / q.participation, q.screened
    return q.eligible * q.invitation_coverage, q.eligible * q.invitation_coverage - q.absent


def measures(q: Numbers) -> dict[str, float]:
    """The answer to each of the three tasks."""
    invited, screened = invited_and_screened(q)
    return {
        "invitation": reference.invitation_coverage(invited, q.eligible),
        "participation": reference.uptake(screened, invited),
        "coverage": reference.overall_coverage(screened, q.eligible),
    }


def right(q: Numbers) -> float:
    return measures(q)[q.task]


def mistakes(q: Numbers) -> list[Mistake]:
    m = measures(q)
    meanings = {
        "invitation": "this is the invitation coverage: invited / eligible.",
        "participation": "this is the participation: screened / invited.",
        "coverage": "this is the coverage: screened / eligible.",
    }
    found = [
        Mistake("uptake-for-coverage", m[name], says) for name, says in meanings.items() if name != q.task
    ]
    if q.task == "coverage":
        says = "the women who were never invited were counted as screened."
        return [*found, Mistake("step-left-out", 1 - q.absent / q.eligible, says)]
    known = m["participation" if q.task == "invitation" else "invitation"]
    says = "the coverage was multiplied by one step. Coverage is the product of both steps, so divide."
    return [*found, Mistake("steps-not-multiplied", m["coverage"] * known, says)]


why = "The three measures come from three counts: eligible, invited and screened."
next_step = "Find the number of women invited and the number screened. Then write down the fraction."
hints = [
    "You need three counts: eligible, invited and screened. Which can you calculate from the report?",
    "Invited = eligible × invitation coverage. Screened = invited × participation = eligible × coverage.",
]


def solution(q: Numbers) -> str:
    invited, screened = invited_and_screened(q)
    if q.task == "participation":
        counts = f"Invited: {q.eligible:,} − {q.never_invited:,}. Screened: {q.eligible:,} × {q.coverage}."
    elif q.task == "invitation":
        counts = f"Invited: {q.screened:,} / {q.participation}."
    else:
        counts = f"Invited: {q.eligible:,} × {q.invitation_coverage}. Screened: that number − {q.absent:,}."
    top = invited if q.task == "invitation" else screened
    bottom = invited if q.task == "participation" else q.eligible
    return f"{counts} {TASKS[q.task][0]} is {top:,.0f} / {bottom:,.0f} = **{right(q):.3f}**."
