"""Predict the effect of a change"""

from typing import Any

from screening.exercises import Draw, Matching, Mistake, Numbers

from . import CUTOFFS

objective = "curve"
section = CUTOFFS

FIGURES = {
    "se": "Sensitivity",
    "sp": "Specificity",
    "fn": "The number of false negatives",
    "fp": "The number of false positives",
    "auc": "The AUC",
}
# For each task: what happens, the reason, and the direction of each of FIGURES when `new` is above `old`.
TASKS = {
    "cutoff": (
        "The cut-off {} from {} to {}. Some cases and some non-cases have scores between the two.",
        "Everyone between the two cut-offs changes result, case or not. The ROC curve does not move.",
        (-1, 1, 1, -1, 0),
    ),
    "cases": (
        "A new laboratory method moves every case's score by the same amount, so that their mean {} "
        "from {} to {}. The non-cases' scores and the cut-off stay the same.",
        "Only cases cross the cut-off. The overlap of the two groups changes, so the AUC changes too.",
        (1, 0, -1, 0, 1),
    ),
    "non-cases": (
        "A new laboratory method moves every non-case's score by the same amount, so that their mean {} "
        "from {} to {}. The cases' scores and the cut-off stay the same.",
        "Only non-cases cross the cut-off. The overlap of the two groups changes, so the AUC changes too.",
        (0, -1, 0, 1, -1),
    ),
}
DIRECTIONS = {1: "rises", -1: "falls", 0: "same"}


def numbers(draw: Draw) -> dict[str, Any]:
    task = draw.pick(list(TASKS))
    old = {"cutoff": 50, "cases": 60, "non-cases": 40}[task] + draw.integer(-3, 3)
    new = old + draw.pick([-1, 1]) * draw.integer(4, 8)
    # In every task, exactly one of these three stays the same.
    figures = [draw.pick(["se", "fn"]), draw.pick(["sp", "fp"]), "auc"]
    return {"task": task, "old": old, "new": new, "figures": draw.shuffled(figures)}


also_given = ["old", "new", "figures"]


def story(q: Numbers) -> str:
    return TASKS[q.task][0].format("rises" if q.new > q.old else "falls", q.old, q.new)


def items(q: Numbers) -> dict[str, str]:
    """The names of the figures that this student is asked about."""
    return {figure: FIGURES[figure] for figure in q.figures}


options = {"rises": "Rises", "falls": "Falls", "same": "Stays the same"}
answers = [Matching("change_effects", "The effect", options, items=items)]


def right(q: Numbers, reverse: bool = False) -> dict[str, str]:
    sign = 1 if (q.new > q.old) != reverse else -1
    effects = dict(zip(FIGURES, TASKS[q.task][2], strict=True))
    return {figure: DIRECTIONS[sign * effects[figure]] for figure in q.figures}


def mistakes(q: Numbers) -> list[Mistake]:
    found = [Mistake("direction", right(q, reverse=True), "These are the effects of the opposite change.")]
    if q.task == "cutoff":
        says = "The AUC describes the whole curve. A new cut-off is another point on the same curve."
        found += [Mistake("auc-of-a-cutoff", {"auc": way}, says) for way in ("rises", "falls")]
    if q.task == "cutoff" and {"se", "sp"} <= set(q.figures):
        says = "A new cut-off cannot raise both Se and Sp. It applies to cases and non-cases alike."
        found.append(Mistake("lower-improves-both", {"se": "rises", "sp": "rises"}, says))
    return found


def why(q: Numbers) -> str:
    return TASKS[q.task][1]


next_step = "Draw the two overlapping distributions and the cut-off. What moves, and who changes result?"
hints = [
    "Se and the false negatives depend only on the cases. Sp and the false positives depend only on the non-cases.",
    "The AUC changes only if the two distributions overlap more, or less, than before.",
]


def solution(q: Numbers) -> str:
    effects = (f"- {FIGURES[figure]}: **{options[way].lower()}**." for figure, way in right(q).items())
    return "\n".join([why(q), "", *effects])
