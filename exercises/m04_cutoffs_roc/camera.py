"""Calculate an AUC"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion
from screening.reference import RocCurve

from . import AREA
from ._shared import area_in_words, area_mistakes, count_table

objective = "area"
section = AREA


def numbers(draw: Draw) -> dict[str, Any]:
    task = draw.pick(["higher", "lower"])
    cases = [draw.integer(2, 9), draw.integer(7, 14), draw.integer(12, 28)]
    non_cases = [draw.integer(25, 60), draw.integer(10, 22), draw.integer(3, 9)]
    step = 1 if task == "higher" else -1
    return {"task": task, "cases": cases[::step], "non_cases": non_cases[::step]}


also_given = ["cases", "non_cases"]


def story(q: Numbers) -> str:
    lead = f"The device gives a score of 1, 2 or 3. A **{q.task}** score is more suspicious."
    return f"{lead}\n\n{count_table(q, 'Score', (1, 2, 3))}"


# Wide enough for adding up trapeziums from rounded points.
answers = [Proportion("camera_auc", "The AUC", within=0.001)]


def by_suspicion(q: Numbers) -> tuple[list[int], list[int]]:
    """The counts of cases and of non-cases, from the least suspicious score to the most."""
    step = 1 if q.task == "higher" else -1
    return q.cases[::step], q.non_cases[::step]


def curve(q: Numbers) -> RocCurve:
    """The ROC curve of the student's counts."""
    return reference.roc_from_counts(*by_suspicion(q))


def right(q: Numbers) -> float:
    return curve(q).auc


def mistakes(q: Numbers) -> list[Mistake]:
    return area_mistakes(curve(q))


why = "The AUC is the share of pairs in which the case has the more suspicious result, with ties as half."
next_step = (
    "For each case, count the non-cases with a less suspicious result, and those with the same result."
)


def hints(q: Numbers) -> list[str]:
    first = f"A pair is a win when the woman with CIN2+ has the {q.task} score. Multiply to count the pairs."
    return [first, "Add the wins and half of the ties. Divide by cases × non-cases."]


def solution(q: Numbers) -> str:
    return area_in_words(*by_suspicion(q))
