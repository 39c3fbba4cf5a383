"""The PPV as a function"""

from screening import reference
from screening.exercises import Function, Mistake

from . import COUNTING

objective = "table"
section = COUNTING
practice = True

answers = [Function("ppv_from_rates", "The PPV", examples=[((0.95, 0.9, 0.01), 0.088)])]

right = reference.ppv
cases = [(0.7, 0.98, 0.1), (0.8, 0.6, 0.3), (0.55, 0.97, 0.02)]
edge_cases = [(1, 0.9, 0.05), (0.8, 1, 0.05), (0.9, 0.9, 0)]


def prevalence_left_out(se: float, sp: float, p: float) -> float:
    """A wrong function: the PPV at a prevalence of 50%."""
    return se / (se + 1 - sp)


def specificity_for_false_positives(se: float, sp: float, p: float) -> float:
    """A wrong function: it uses Sp in place of 1 - Sp."""
    return se * p / (se * p + sp * (1 - p))


def share_of_everyone(se: float, sp: float, p: float) -> float:
    """A wrong function: the true positives as a share of everyone tested."""
    return se * p


mistakes = [
    Mistake(
        "prevalence-ignored",
        prevalence_left_out,
        "the prevalence is left out. Multiply Se by the share with the disease, and 1 − Sp by "
        "the share without it.",
    ),
    Mistake(
        "wrong-column",
        specificity_for_false_positives,
        "the specificity is used for the false positives. They are the people without the disease who "
        "do *not* test negative, so use `1 - specificity`.",
    ),
    Mistake(
        "wrong-denominator",
        share_of_everyone,
        "it gives the true positives as a share of everyone. Divide by the share who test positive.",
    ),
]

why = "You have written Bayes' rule, and you can now try it on any test and any population."
next_step = "Check your brackets: `a / a + b` is not `a / (a + b)`."
hints = [
    "Work with shares of everyone. The true positives are `sensitivity * prevalence`.",
    "The false positives are `(1 - specificity) * (1 - prevalence)`. Return tp / (tp + fp).",
]
solution = (
    "```\ndef ppv_from_rates(sensitivity, specificity, prevalence):\n"
    "    tp = sensitivity * prevalence\n    fp = (1 - specificity) * (1 - prevalence)\n"
    "    return tp / (tp + fp)\n```"
)
