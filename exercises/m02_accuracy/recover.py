"""Specificity from four reported counts"""

from screening.exercises import Function, Mistake
from screening.reference import TwoByTwo

from . import TABLE

objective = "table"
section = TABLE

answers = [Function("specificity_from_report", "The specificity", examples=[((2281, 136, 47, 15), 0.953)])]


def table(tested: int, positives: int, cases: int, missed: int) -> TwoByTwo:
    """The 2x2 table that the four reported counts imply."""
    tp = cases - missed
    return TwoByTwo(tp=tp, fp=positives - tp, fn=missed, tn=tested - positives - missed)


def right(tested: int, positives: int, cases: int, missed: int) -> float:
    return table(tested, positives, cases, missed).specificity


cases = [(1000, 260, 200, 40), (500, 210, 90, 12), (4000, 700, 320, 110), (240, 95, 120, 48)]
edge_cases = [(300, 80, 50, 0), (300, 30, 50, 20)]

mistakes = [
    Mistake(
        "total-for-cell",
        lambda tested, positives, cases, missed: (tested - positives) / (tested - cases),
        "it counts every negative result as a true negative. The missed cases also tested negative.",
    ),
    Mistake(
        "total-for-cell",
        lambda tested, positives, cases, missed: 1 - positives / (tested - cases),
        "it counts every positive result as a false positive. Some of them are cases that the test detected.",
    ),
    Mistake(
        "transposed",
        lambda *counts: table(*counts).npv,
        "it divides by all the negative results. Divide by all the people without the disease.",
    ),
    Mistake(
        "divided-by-everyone",
        lambda *counts: table(*counts).tn / counts[0],
        "it divides by everyone tested. Divide by the people without the disease.",
    ),
    Mistake(
        "complement",
        lambda *counts: table(*counts).false_positive_rate,
        "it gives the false-positive rate. Specificity is 1 minus that.",
    ),
]

why = "The four counts fix all four cells, so you can recover a measure that a report leaves out."
next_step = "Draw the 2×2 table for the example, with its totals. Then write your steps with the four names."
hints = [
    "Specificity needs two numbers: the true negatives, and all the people without the disease.",
    "The negative results are `tested - positives`. How many of those are false?",
]
solution = (
    "```\ndef specificity_from_report(tested, positives, cases, missed):\n"
    "    true_negatives = tested - positives - missed\n"
    "    return true_negatives / (tested - cases)\n```"
)
