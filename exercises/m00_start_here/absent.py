"""A function"""

from screening.exercises import Function, Mistake

objective = "notebook"
section = "4. Exercises"
practice = True

answers = [Function("share_absent", "The share who stayed away", examples=[((150, 200), 0.25)])]


def right(came: float, invited: float) -> float:
    return 1 - came / invited


cases = [(30, 100), (1, 3), (900, 1000)]
edge_cases = [(0, 50), (50, 50)]


def share_who_came(came: float, invited: float) -> float:
    """A wrong function: the share who came, not the share who stayed away."""
    return came / invited


def brackets_missing(came: float, invited: float) -> float:
    """A wrong function: the subtraction has no brackets."""
    return invited - came / invited


def count_for_share(came: float, invited: float) -> float:
    """A wrong function: the number who stayed away, not their share."""
    return invited - came


mistakes = [
    Mistake(
        "wrong-fraction",
        share_who_came,
        "it gives the share who came. The question asks about those who stayed away.",
    ),
    Mistake("wrong-fraction", brackets_missing, "brackets are missing. Python divides before it subtracts."),
    Mistake(
        "wrong-fraction",
        count_for_share,
        "it gives a count of people. Divide it by the number invited to get a share.",
    ),
]

why = "You now know all the Python that you need to begin."
next_step = (
    "Calculate with the inputs `came` and `invited`, so that it works for any clinic. Fixed "
    "numbers, or `clinic.came`, fit only one."
)
hints = ["The number who stayed away is `invited - came`.", "Put that in brackets, and divide by `invited`."]
solution = "```\ndef share_absent(came, invited):\n    return (invited - came) / invited\n```"
