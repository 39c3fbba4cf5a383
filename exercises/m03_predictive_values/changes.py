"""Predict the effect of a change"""

from typing import Any

from screening.exercises import Draw, Matching, Mistake, Numbers

from . import PREVALENCE

objective = "advise"
section = PREVALENCE

CAUSES = {
    ("prevalence", 1): "A higher prevalence is the only change",
    ("prevalence", -1): "A lower prevalence is the only change",
    ("sensitivity", 1): "A higher sensitivity is the only change",
    ("sensitivity", -1): "A lower sensitivity is the only change",
    ("specificity", 1): "A higher specificity is the only change",
    ("specificity", -1): "A lower specificity is the only change",
}
# For each measure: its name, its formula, and its direction when the prevalence, Se or Sp rises.
MEASURES = {
    "ppv": ("the PPV", "tp / (tp + fp)", (1, 1, 1)),
    "npv": ("the NPV", "tn / (tn + fn)", (-1, 1, 1)),
    "lr_positive": ("LR+", "Se / (1 − Sp)", (0, 1, 1)),
    "lr_negative": ("LR−", "(1 − Se) / Sp", (0, -1, -1)),
    "detection": ("the detection rate", "tp / everyone screened, which is Se × prevalence", (1, 1, 0)),
    "positivity": ("the positivity", "(tp + fp) / everyone screened", (1, 1, -1)),
    "false_positive_rate": ("the false-positive rate", "1 − Sp", (0, 0, -1)),
    "risk": ("the risk of disease after a negative result", "fn / (fn + tn)", (1, -1, -1)),
    "fn": ("the number of false negatives", "people with the disease × (1 − Se)", (1, -1, 0)),
    "fp": ("the number of false positives", "people without the disease × (1 − Sp)", (-1, 0, -1)),
    "tn": ("the number of true negatives", "people without the disease × Sp", (-1, 0, 1)),
}
FIGURES = ["prevalence", "sensitivity", "specificity"]
EFFECTS = {1: "rises", -1: "falls", 0: "stays"}


def numbers(draw: Draw) -> dict[str, Any]:
    # Everyone gets a measure that moves with its cause, one that moves against it, and one that does not move.
    cases: dict[str, tuple[str, int]] = {}
    ideas = set()
    for direction in draw.shuffled([1, -1, 0, draw.pick([1, -1, 0])]):
        pairs = [
            (m, f) for m in MEASURES for f, d in zip(FIGURES, MEASURES[m][2], strict=True) if d == direction
        ]
        measure, figure = draw.pick(pairs)
        cases[measure] = figure, draw.pick([1, -1])
        ideas.add((figure, direction))
    draw.require(len(cases) == len(ideas) == 4)
    return {"cases": cases}


def items(q: Numbers) -> dict[str, str]:
    """For each measure, the change and the question about it."""
    return {m: f"{CAUSES[cause]}. What happens to {MEASURES[m][0]}?" for m, cause in q.cases.items()}


options = {"rises": "It rises", "falls": "It falls", "stays": "It stays exactly the same"}
answers = [Matching("changes_effects", "The effect", options, items=items)]


def right(q: Numbers) -> dict[str, str]:
    return {m: EFFECTS[way * MEASURES[m][2][FIGURES.index(figure)]] for m, (figure, way) in q.cases.items()}


def mistakes(q: Numbers) -> list[Mistake]:
    wrong = []
    for m, effect in right(q).items():
        (name, formula, _), figure = MEASURES[m], q.cases[m][0]
        says = f"The formula for {name} is {formula}. Which part of it, if any, changes with the {figure}?"
        misconception = "Effect of a change misjudged"
        if figure == "prevalence":
            misconception = "nothing-travels" if effect == "stays" else "prevalence-ignored"
        wrong += [Mistake(misconception, {m: other}, says) for other in options if other != effect]
    return wrong


why = "Predictive values depend on the prevalence, Se and Sp. The formulas for likelihood ratios use only Se and Sp."
next_step = "Write down each measure's formula, and see which part of it changes."
hints = [
    "Write down each measure's formula. Which cells of the 2×2 table does the change affect?",
    "Try numbers: a prevalence of 10%, Se 80% and Sp 90%. Change one of them, and calculate again.",
]


def solution(q: Numbers) -> str:
    return "\n".join(
        f"- {CAUSES[q.cases[m]]}. The formula for {MEASURES[m][0]} is {MEASURES[m][1]}. **{options[effect]}.**"
        for m, effect in right(q).items()
    )
