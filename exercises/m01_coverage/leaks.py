"""Comparing the steps of a cascade"""

from dataclasses import astuple
from itertools import pairwise
from typing import Any

from screening import reference
from screening.exercises import Choice, Draw, Mistake, Numbers

from . import CASCADE
from ._shared import STEPS, for_task

objective = "cascade"
section = CASCADE

BEST = "The other steps keep the same share as now. Which choice gets the **most women treated**?"
# {task: (the question, what is given)}
TASKS = {
    "perfect": (f"You can make one step perfect, so that it loses nobody. {BEST}", "remaining"),
    "projects": (f"You can pay for only one project. {BEST}", "shares improved"),
    "largest": ("Which step loses the **largest number of women** with CIN2+?", "shares"),
}


def path(cases: int, shares: list[float]) -> tuple[float, ...]:
    """The number of cases at the start, and after each step of the cascade."""
    return astuple(reference.cascade(cases=cases, **dict(zip(STEPS, shares, strict=True))))


def compared(task: str, cases: int, remaining: Any, shares: Any, improved: Any) -> list[list[float]]:
    """Two lists, with a figure for each step: the one that answers the task, and a tempting wrong one."""
    if task == "projects":
        pairs = list(zip(shares, improved, strict=True))
        return [[new / old for old, new in pairs], [new - old for old, new in pairs]]
    pairs = list(pairwise(remaining if task == "perfect" else path(cases, shares)))
    gain, lost = [before / after for before, after in pairs], [before - after for before, after in pairs]
    return [gain, lost] if task == "perfect" else [lost, gain]


def top(values: list[float]) -> str:
    """The step with the highest value."""
    return list(STEPS)[values.index(max(values))]


def numbers(draw: Draw) -> dict[str, Any]:
    step, cases = draw.integer(0, 4), draw.integer(600, 1_500, 50)  # each step is right equally often
    # The tempting answer is always wrong. So the step to make perfect is never the first: if that keeps the
    # smallest share, it also loses the most women. Likewise, the step that loses most is never the last.
    task = draw.pick([task for task in TASKS if (task, step) not in (("perfect", 0), ("largest", 4))])
    # `weaker` is how many steps keep a smaller share than the right step. For "largest" they must come after
    # it, since an earlier one would lose more women.
    weaker = draw.pick({"perfect": [0], "projects": [0, 0, 1, 2], "largest": [min(3, 4 - step)]}[task])
    while True:
        ranked = sorted({draw.integer(45, 92) / 100 for _ in STEPS})
        if len(ranked) < len(STEPS):
            continue
        smaller, share, larger = ranked[:weaker], ranked[weaker], ranked[weaker + 1 :]
        if task == "largest":  # the earlier steps keep the largest shares
            earlier, later = larger[len(larger) - step :], smaller + larger[: len(larger) - step]
            shares = [*draw.shuffled(earlier), share, *draw.shuffled(later)]
        else:
            others = draw.shuffled(smaller + larger)
            shares = [*others[:step], share, *others[step:]]
        # Weaker steps get smaller rises. With a large one they would beat the right step, and waste the draw.
        rises = [draw.integer(4, 11 if old < share else 20) / 100 for old in shares]
        improved = [min(round(old + rise, 2), 0.98) for old, rise in zip(shares, rises, strict=True)]
        remaining = [round(women) for women in path(cases, shares)]
        good, tempting = compared(task, cases, remaining, shares, improved)
        if good[step] > 1.04 * sorted(good)[-2] and tempting[step] < max(tempting) - 1e-9:
            values = {"remaining": remaining, "shares": shares, "improved": improved}
            return {"cases": cases, **for_task(task, values, TASKS[task][1])}


also_given = ["cases", "remaining", "shares", "improved"]


def story(q: Numbers) -> str:
    if q.task == "perfect":
        heading, cells = "Women who remain after this step", [f"{n:,}" for n in q.remaining[1:]]
    else:
        heading, cells = "Share kept now", [f"{share:.0%}" for share in q.shares]
    if q.task == "projects":
        heading += " | Share kept after the project"
        cells = [f"{now} | {new:.0%}" for now, new in zip(cells, q.improved, strict=True)]
    rows = "\n".join(f"| {step} | {cell} |" for step, cell in zip(STEPS.values(), cells, strict=True))
    projects = " For each step, there is a project that would improve it." * (q.task == "projects")
    return f"The region has {q.cases:,} eligible women with CIN2+.{projects}\n\n| Step | {heading} |\n{rows}\n\n{TASKS[q.task][0]}"


answers = [Choice("leaks_choice", "Step", STEPS, shuffle=False)]


def scores_of(q: Numbers) -> list[list[float]]:
    """The two lists of `compared`, for this student's numbers."""
    return compared(q.task, q.cases, q.remaining, q.shares, q.improved)


def right(q: Numbers) -> str:
    return top(scores_of(q)[0])


def mistakes(q: Numbers) -> list[Mistake]:
    says = {
        "perfect": "This step loses the most women, but many of them would be lost at later steps anyway. "
        "Compare the *share* that each step keeps.",
        "projects": "This project adds the most percentage points. But the steps multiply, so compare "
        "new share / old share.",
        "largest": "This step keeps the smallest *share*, but fewer women reach it. Count the women lost.",
    }
    name = "wrong-bottleneck" if q.task == "projects" else "size-for-share"
    small = "This step keeps the smallest share, but another project raises its own step by a larger factor."
    return [
        Mistake(name, top(scores_of(q)[1]), says[q.task]),
        Mistake(name, top([-share for share in q.shares]) if q.task == "projects" else None, small),
    ]


why = "The steps multiply. So a step's share, its loss in women, and the gain from improving it can rank differently."
next_step = (
    "Each step keeps a share of the women who passed the step before. Calculate all five, then compare."
)
hints = [
    "Write down, for each step, how many women reach it and what share of them it keeps.",
    "Changing one step multiplies the number treated by new share / old share.",
]


def solution(q: Numbers) -> str:
    heading, form = ("Women lost", ".0f") if q.task == "largest" else ("New share / old share", ".2f")
    rows = (
        f"| {step} | {score:{form}} |" for step, score in zip(STEPS.values(), scores_of(q)[0], strict=True)
    )
    return "\n".join(
        [f"| Step | {heading} |", *rows, "", f"The largest is at this step: **{STEPS[right(q)]}**."]
    )
