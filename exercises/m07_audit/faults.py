"""Predict the effect of a fault"""

from typing import Any

from screening.exercises import Draw, Matching, Mistake, Numbers

from . import COVERAGE

objective = "coverage"
section = COVERAGE

# For each fault: its words, and how it moves the numerator and the denominator.
FAULTS = {
    "inadequate": ("Eligible women whose only sample was inadequate are counted as covered", 1, 0),
    "tests": ("Each adequate test in a woman's window is counted as one covered woman", 1, 0),
    "after": ("Eligible women whose only test came after the day of the audit are counted as covered", 1, 0),
    "long": ("The window of 5.5 years is used for women aged 25 to 49", 1, 0),
    "unlisted": ("Eligible women who have never been tested are missing from the list of women", 0, -1),
    "refusers": ("Eligible women who ignored every invitation, and had no test, are marked as having left", 0, -1),
    "moved": ("Women who moved away eight years ago, and have had no test since, are counted as eligible", 0, 1),
    "young": ("Women aged 21 to 24 who have never been tested are counted as eligible", 0, 1),
    "died": ("Women who died eight years ago are counted as eligible", 0, 1),
    "cervix": ("Women whose cervix was removed ten years ago, with no test since, are counted as eligible", 0, 1),
    "lapsed": ("Eligible women whose last test was nine years ago are deleted from the list of women", 0, -1),
    "dropped": ("Eligible women whose only sample was inadequate are deleted from the list of women", 0, -1),
    "short": ("The window of 3.5 years is used for women aged 50 to 64", -1, 0),
    "laboratory": ("One of the district's laboratories did not send its tests to the register", -1, 0),
    "positive": ("Tests with a positive result are deleted by mistake", -1, 0),
    "mistyped": ("Tests of eligible women have a mistyped id, which matches no woman", -1, 0),
    "repeated": ("Rows of the table of tests are repeated, but each woman is counted once", 0, 0),
    "result": ("Some tests that were negative are recorded as positive", 0, 0),
    "letters": ("Invitations that were sent are missing from the table of invitations", 0, 0),
    "visitors": ("The table of tests includes visitors from other districts, whose ids match no woman", 0, 0),
}  # fmt: skip
EFFECTS = {1: "high", -1: "low", 0: "same"}
options = {"high": "It is too large", "low": "It is too small", "same": "It is not affected"}


def effect(fault: str, figure: str) -> str:
    """How this fault moves the coverage, its numerator or its denominator."""
    _, top, bottom = FAULTS[fault]
    return EFFECTS[{"coverage": top - bottom, "numerator": top, "denominator": bottom}[figure]]


def numbers(draw: Draw) -> dict[str, Any]:
    chosen = {}
    for figure in draw.shuffled(["coverage", "coverage", "numerator", "denominator"]):
        wanted = draw.pick(list(options))
        chosen[draw.pick([fault for fault in FAULTS if effect(fault, figure) == wanted])] = figure
    draw.require(len(chosen) == 4 and len({effect(*pair) for pair in chosen.items()}) > 1)
    return {"chosen": chosen}


def items(q: Numbers) -> dict[str, str]:
    """For each chosen fault, the question about one figure."""
    return {
        f"{fault}-{figure}": f"{FAULTS[fault][0]}. What happens to **the {figure}**?"
        for fault, figure in q.chosen.items()
    }


answers = [Matching("faults_effects", "The effect", options, items=items)]


def right(q: Numbers) -> dict[str, str]:
    return {f"{fault}-{figure}": effect(fault, figure) for fault, figure in q.chosen.items()}


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "Effect of a fault misjudged",
            {f"{fault}-{figure}": other},
            f"“{FAULTS[fault][0]}.” Does this change who counts as eligible, who counts as covered, or neither?",
        )
        for fault, figure in q.chosen.items()
        for other in options
        if other != effect(fault, figure)
    ]


why = "Faults act in both directions, so a register that is not cleaned can mislead either way."
next_step = "For each fault, ask what happens to the numerator, and what happens to the denominator."
hints = [
    "The denominator is the eligible women. The numerator is those of them with an adequate test in their window.",
    "Try numbers: 70 of 100 women are covered. Apply the fault to a few women, and calculate again.",
]


def solution(q: Numbers) -> str:
    words = {"high": "too large", "low": "too small", "same": "right"}
    return "\n".join(
        f"- {FAULTS[fault][0]}. The numerator is {words[effect(fault, 'numerator')]}, and the denominator is "
        f"{words[effect(fault, 'denominator')]}. For the {figure}: **{options[effect(fault, figure)].lower()}.**"
        for fault, figure in q.chosen.items()
    )
