"""A question from a woman who is invited"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import BALANCE
from ._shared import distinct

objective = "measures"
section = BALANCE
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    without = draw.integer(1_000, 2_000, 200)
    fp = round(without * draw.number(0.03, 0.08, 0.005))
    values = {
        "tp": draw.integer(160, 260),
        "fn": draw.integer(30, 60),
        "fp": fp,
        "tn": without - fp,
        "rounds": draw.integer(6, 12),
    }
    return distinct(draw, values, right, mistakes, by=0.01)


given = {
    "tp": "With the disease, positive test: {}",
    "fn": "With the disease, negative test: {}",
    "fp": "Without the disease, positive test: {}",
    "tn": "Without the disease, negative test: {:,}",
    "rounds": "Rounds that she will attend: {}",
}

answers = [Proportion("repeated_chance", "Her chance", within=0.002)]


def specificity(q: Numbers) -> float:
    """The specificity in the student's table."""
    return reference.TwoByTwo(tp=q.tp, fp=q.fp, fn=q.fn, tn=q.tn).specificity


def right(q: Numbers) -> float:
    return reference.cumulative_false_alarms(specificity=specificity(q), rounds=q.rounds)


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "alarms-added",
            q.rounds * (1 - specificity(q)),
            "you added the rounds' chances. Find the chance that every test is negative.",
        ),
        Mistake("never-for-ever", 1 - right(q), "this is the chance that every test is negative."),
        Mistake("rounds-misread", 1 - specificity(q), "this is the chance in a single round."),
        Mistake(
            "False positives divided by all women",
            1 - (1 - q.fp / (q.tp + q.fn + q.fp + q.tn)) ** q.rounds,
            "you divided the false positives by all women. Use only the women without the disease.",
        ),
    ]


why = "One round gives the specificity (module 2), and the specificity gives the chance over many rounds."
next_step = "Which measure of the test describes women without the disease? Find it first."
hints = [
    "Find the specificity, from the women without the disease.",
    "All her tests are negative with the chance `specificity ** rounds`.",
]


def solution(q: Numbers) -> str:
    return (
        f"Of {q.fp + q.tn:,} women without the disease, {q.fp} had a "
        f"false positive. So the specificity is {specificity(q):.3f}, and "
        f"`1 - {specificity(q):.3f} ** {q.rounds}` = **{right(q):.3f}**."
    )
