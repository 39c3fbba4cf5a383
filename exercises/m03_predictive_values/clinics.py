"""Compare four clinics"""

from functools import cache
from itertools import combinations, pairwise
from typing import Any

from screening.exercises import Draw, Mistake, Numbers, Ordering

from . import PREVALENCE
from ._shared import expected_table

objective = "prevalence"
section = PREVALENCE

# For each task: what is compared, and its formula.
ASKED = {
    "positive": ("the probability of disease after a positive result", "tp / (tp + fp)"),
    "negative": ("the probability of disease after a negative result", "fn / (fn + tn)"),
    "workload": ("the share of all people tested who get a positive result", "(tp + fp) / n"),
}
FIGURES = {
    "prevalence": "result-ignored",
    "sensitivity": "se-drives-ppv",
    "specificity": "prevalence-ignored",
}


@cache  # a draw tries many sets of clinics, out of few different ones
def value(task: str, rates: tuple[float, float, float]) -> float:
    """The figure by which the task orders a clinic with this prevalence, sensitivity and specificity."""
    t = expected_table(*rates)
    return {"positive": t.ppv, "negative": 1 - t.npv, "workload": t.positivity}[task]


def numbers(draw: Draw) -> dict[str, Any]:
    # `agreeing` is in how many of the six pairs of clinics the prevalence alone gives the right order. It is
    # three on average, so ordering by prevalence does no better than guessing.
    task, agreeing = draw.pick(list(ASKED)), draw.pick([1, 2, 2, 3, 3, 4, 4, 5])
    # Only the clinics are drawn again, so that the three tasks stay equally common.
    while True:
        columns = [
            draw.shuffled([0.05, 0.06, 0.07, 0.08, 0.1, 0.12, 0.14])[:4],
            draw.shuffled([0.55, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95])[:4],
            draw.shuffled([0.86, 0.88, 0.9, 0.92, 0.94, 0.96])[:4],
        ]
        rows = sorted(zip(*columns, strict=True), key=lambda rates: value(task, rates))
        # No single figure may give the order, forwards or backwards.
        in_order = [sum(a < b for a, b in combinations(column, 2)) for column in zip(*rows, strict=True)]
        is_clear = all(value(task, b) > 1.05 * value(task, a) for a, b in pairwise(rows))
        if is_clear and in_order[0] == agreeing and not {0, 6} & set(in_order):
            return {
                "task": task,
                "places": dict(zip(("North", "South", "East", "West"), draw.shuffled(rows), strict=True)),
            }


also_given = ["places"]


def story(q: Numbers) -> str:
    return f"Order the clinics by **{ASKED[q.task][0]}**, from lowest to highest."


def options(q: Numbers) -> dict[str, str]:
    """Each clinic with its three figures."""
    return {
        place: f"{place}: prevalence {p:.0%}, sensitivity {se:.0%}, specificity {sp:.0%}"
        for place, (p, se, sp) in q.places.items()
    }


answers = [Ordering("clinics_order", "The clinics", options)]


def right(q: Numbers) -> list[str]:
    return sorted(q.places, key=lambda place: value(q.task, q.places[place]))


def mistakes(q: Numbers) -> list[Mistake]:
    wrong = [Mistake("Order reversed", right(q)[::-1], "This order is from highest to lowest. Reverse it.")]
    for column, (figure, misconception) in enumerate(FIGURES.items()):
        order = [place for _, place in sorted((rates[column], place) for place, rates in q.places.items())]
        says = f"This order follows the {figure} alone. The answer depends on the prevalence, the sensitivity and the specificity together."
        wrong += [Mistake(misconception, order, says), Mistake(misconception, order[::-1], says)]
    return wrong


why = "The answer depends on the population and on the test together, so no single number gives the order."
next_step = "Calculate the value for each clinic, and check that you go from lowest to highest."


def hints(q: Numbers) -> list[str]:
    return [
        "Build the 2×2 table for 10,000 people at each clinic.",
        f"For each, calculate {ASKED[q.task][1]}.",
    ]


def solution(q: Numbers) -> str:
    values = (f"- {place}: {value(q.task, q.places[place]):.4f}" for place in right(q))
    return f"Calculate {ASKED[q.task][1]} for each clinic.\n\n" + "\n".join(values)
