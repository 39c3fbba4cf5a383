"""How many invitations?"""

from screening import reference
from screening.exercises import Function, Mistake

from . import CASCADE

objective = "cascade"
section = CASCADE

answers = [
    Function("people_to_invite", "The number to invite", examples=[((60, 0.5, 0.02, 0.8), 7500)], places=2)
]

right = reference.invitations_needed
cases = [(90, 0.6, 0.02, 0.75), (25, 0.65, 0.012, 0.85), (210, 0.7, 0.04, 0.5)]
edge_cases = [(0, 0.5, 0.01, 0.9), (10, 1, 0.1, 1)]


def uptake_left_out(cases: float, uptake: float, p: float, se: float) -> float:
    """A wrong function: it assumes that everyone who is invited attends."""
    return cases / (p * se)


def sensitivity_left_out(cases: float, uptake: float, p: float, se: float) -> float:
    """A wrong function: it assumes that the test finds every case."""
    return cases / (uptake * p)


def brackets_missing(cases: float, uptake: float, p: float, se: float) -> float:
    """A wrong function: the denominator has no brackets."""
    return cases / uptake * p * se


mistakes = [
    Mistake(
        "step-left-out",
        uptake_left_out,
        "it gives the number to *screen*. Not everyone who is invited attends.",
    ),
    Mistake(
        "prevalence-for-yield",
        sensitivity_left_out,
        "the sensitivity is left out. The test misses some of the people with the disease.",
    ),
    Mistake(
        "steps-not-multiplied",
        brackets_missing,
        "brackets are missing. Python reads `a / b * c` as `(a / b) * c`, not as `a / (b * c)`.",
    ),
]

why = "You worked backwards through the cascade. Each loss increases the number of invitations needed."
next_step = "First find how many cases *one* invitation brings, on average."
hints = [
    "Work forwards first. If you invite 10,000, how many attend, how many of those have the disease, and how many are found?",
    "One invitation finds `participation * prevalence * sensitivity` cases. How many invitations find `cases`?",
]
solution = (
    "```\ndef people_to_invite(cases, participation, prevalence, sensitivity):\n"
    "    found_per_invitation = participation * prevalence * sensitivity\n"
    "    return cases / found_per_invitation\n```"
)
