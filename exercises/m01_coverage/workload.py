"""Positivity as a function"""

from screening import reference
from screening.exercises import Function, Mistake

from . import FOUND

objective = "yield"
section = FOUND
practice = True

answers = [Function("share_positive", "The positivity", examples=[((0.75, 0.9, 0.04), 0.126)])]

right = reference.positivity
cases = [(0.6, 0.95, 0.1), (0.9, 0.7, 0.3), (0.85, 0.98, 0.02)]
edge_cases = [(0.8, 0.9, 0), (1, 1, 0.2)]


def true_positives_alone(se: float, sp: float, p: float) -> float:
    """A wrong function: the false positives are left out."""
    return se * p


def true_negatives_added(se: float, sp: float, p: float) -> float:
    """A wrong function: it adds the true negatives in place of the false positives."""
    return se * p + sp * (1 - p)


mistakes = [
    Mistake(
        "positivity-for-yield",
        true_positives_alone,
        "it gives the detection rate, which counts only the true positives. Add the false positives.",
    ),
    Mistake(
        "positivity-for-yield",
        true_negatives_added,
        "it adds the true *negatives*. Of the people without the disease, `1 - specificity` test positive.",
    ),
]

why = "Try a prevalence of 0. There are still positive results, although nobody has the disease."
next_step = "Give the true and the false positives a line each, then add them. Check your brackets."
hints = [
    "The true positives, as a share of everyone screened, are `sensitivity * prevalence`.",
    "People without the disease are `1 - prevalence` of everyone, and `1 - specificity` of them test positive.",
]
solution = (
    "```\ndef share_positive(sensitivity, specificity, prevalence):\n"
    "    true_positives = sensitivity * prevalence\n"
    "    false_positives = (1 - specificity) * (1 - prevalence)\n"
    "    return true_positives + false_positives\n```"
)
