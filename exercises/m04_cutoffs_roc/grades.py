"""Apply a rule to a graded test"""

import math
from itertools import pairwise
from typing import Any

from screening import reference
from screening.exercises import Choice, Draw, Mistake, Numbers, Proportion

from . import CHOOSING
from ._shared import count_table, graded_curve, table, to_find

objective = "curve"
section = CHOOSING

GRADES = (2, 3, 4, 5)
# For each task: the rule, and the figure that is asked for.
TASKS = {
    "sensitivity": (
        "Sensitivity must be at least {:.0%}, with as few false positives as possible.",
        "specificity",
    ),
    "specificity": (
        "Specificity must be at least {:.0%}, with as few false negatives as possible.",
        "sensitivity",
    ),
    "positives": (
        "At most {:,} of these women can be referred, with as few false negatives as possible.",
        "ppv",
    ),
}


def numbers(draw: Draw) -> dict[str, Any]:
    task = draw.pick(list(TASKS))
    marker, lowest = reference.Binormal(case_mean=draw.number(2.1, 2.5, 0.1)), draw.number(0.4, 0.7, 0.1)
    edges = [-9, *(lowest + 0.45 * step for step in range(4)), 9]
    n, m = draw.integer(150, 290), draw.integer(1500, 2900)
    cases = [round(n * (marker.sensitivity(a) - marker.sensitivity(b))) for a, b in pairwise(edges)]
    non_cases = [round(m * (marker.specificity(b) - marker.specificity(a))) for a, b in pairwise(edges)]
    curve = reference.roc_from_counts(cases, non_cases)
    reached = [getattr(curve.table(grade), task) for grade in GRADES]
    required: float
    if task == "positives":
        required = 10 * math.ceil(draw.pick(reached) / 10 + 2)
    else:
        required = math.floor(100 * draw.pick(reached) - 0.3) / 100
    draw.apart(required, *reached, by=0.003)
    return {"task": task, "cases": cases, "non_cases": non_cases, "required": required}


also_given = ["cases", "non_cases", "required"]


def story(q: Numbers) -> str:
    rule = TASKS[q.task][0].format(q.required)
    return f"{count_table(q, 'Grade', range(1, 6))}\n\n**The rule:** {rule}\n\n{to_find(q)}"


def asked(q: Numbers) -> str:
    """The label of the figure that the task asks for."""
    return f"{TASKS[q.task][1].capitalize().replace('Ppv', 'PPV')} at that cut-off"


answers = [
    Choice("grades_cutoff", "The cut-off", {f"grade{g}": f"Grade {g}" for g in GRADES}, shuffle=False),
    Proportion("grades_value", asked),
]


def chosen(q: Numbers) -> int:
    """The grade that the task's rule picks as the cut-off."""
    curve = graded_curve(q)
    if q.task == "positives":
        return min(grade for grade in GRADES if curve.table(grade).positives <= q.required)
    if q.task == "sensitivity":
        return int(reference.cutoff_for_sensitivity(curve, q.required).cutoff)
    return min(grade for grade in GRADES if curve.table(grade).specificity >= q.required)


def figure(q: Numbers, grade: int) -> float:
    """The figure that the task asks for, if this grade is the cut-off."""
    return getattr(graded_curve(q).table(grade), TASKS[q.task][1])


def right(q: Numbers) -> dict[str, Any]:
    return {"grades_cutoff": f"grade{chosen(q)}", "grades_value": figure(q, chosen(q))}


def mistakes(q: Numbers) -> list[Mistake]:
    grade = chosen(q)
    says = "the cut-off's own grade was counted as negative. A grade *at* the cut-off is positive."
    found = [Mistake("strictly-above", {"grades_value": figure(q, grade + 1)}, says)] if grade < 5 else []
    if q.task == "sensitivity":
        says = "this is the false-positive rate. Specificity counts the women *below* the cut-off."
        found.append(Mistake("sp-on-axis", {"grades_value": 1 - figure(q, grade)}, says))
    for other in set(GRADES) - {grade}:
        says = (
            "This cut-off does not meet the limit in the rule."
            if (other > grade) == (q.task == "sensitivity")
            else "This cut-off meets the limit in the rule, but another does so with fewer of the errors that it names."
        )
        found.append(Mistake("limit-ignored", {"grades_cutoff": f"grade{other}"}, says))
    return found


why = "One table gives Se and Sp at every cut-off. The rule decides which cut-off is best."
next_step = "Count the true positives and the false positives at each cut-off, and then apply the rule."
hints = [
    "At a cut-off of grade 4, grades 4 and 5 are positive, and grades 1 to 3 are negative.",
    "Se is the share of women with CIN2+ at or above the cut-off. Sp is the share of the others below it. "
    "Everyone at or above it is referred, and the PPV is the share of them with CIN2+.",
]


def solution(q: Numbers) -> str:
    tables = {grade: graded_curve(q).table(grade) for grade in GRADES}
    rows = [
        (g, f"{t.sensitivity:.3f}", f"{t.specificity:.3f}", t.positives, f"{t.ppv:.3f}")
        for g, t in tables.items()
    ]
    return (
        f"{table(('Cut-off', 'Se', 'Sp', 'Referred', 'PPV'), rows)}\n\n"
        f"The rule gives **grade {chosen(q)}**. {asked(q)} is **{figure(q, chosen(q)):.3f}**."
    )
