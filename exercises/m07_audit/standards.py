"""Compare a programme with its standards"""

from typing import Any

from screening.exercises import Choices, Draw, Mistake, Numbers

from . import INDICATORS
from ._shared import DEFINED, ROWS

objective = "indicators"
section = INDICATORS

# For each indicator: whether its standard is a minimum, its levels, and how far the result lies from it, in points.
STANDARDS = {
    "inadequate rate": (False, (4, 5, 6), (0.7, 1.3)),
    "referral rate": (False, (5, 6, 7), (0.7, 1.5)),
    "attendance at colposcopy": (True, (85, 90), (1.5, 5)),
    "share seen in time": (True, (65, 70), (1.5, 5)),
    "PPV of referral": (True, (25, 30, 35), (1.5, 4)),
}


def percent(counts: dict[str, int], name: str) -> float:
    """An indicator in `DEFINED`, as a percentage."""
    return 100 * counts[DEFINED[name][0]] / counts[DEFINED[name][1]]


def numbers(draw: Draw) -> dict[str, Any]:
    missed, levels, shares = draw.shuffled(STANDARDS)[: draw.integer(2, 3)], {}, {}
    for name, (is_minimum, usual, away) in STANDARDS.items():
        levels[name], side = draw.pick(usual), -1 if is_minimum == (name in missed) else 1
        shares[name] = (levels[name] + side * draw.number(*away, 0.1)) / 100
    samples = draw.integer(20_000, 60_000)
    counts = {"invited": samples * draw.integer(130, 165) // 100, "samples": samples}
    for name, share in shares.items():
        top, bottom, _ = DEFINED[name]
        counts[top] = round(share * counts[bottom])
        counts.setdefault("screened", (samples - counts["inadequate"]) * draw.integer(980, 995) // 1000)
    return {"counts": counts, "levels": levels}


def story(q: Numbers) -> str:
    rows = (f"| {label} | {q.counts[row]:,} |" for row, label in ROWS.items())
    return "\n".join(["| Activity in 2025 (made-up data) | Count |", *rows])


def options(q: Numbers) -> dict[str, str]:
    """Each standard as a sentence."""
    return {
        name: f"The {name} should be {level}% or {'more' if STANDARDS[name][0] else 'less'}"
        for name, level in q.levels.items()
    }


answers = [Choices("standards_missed", "The standard", options)]


def right(q: Numbers) -> list[str]:
    return [
        name for name, level in q.levels.items() if (percent(q.counts, name) < level) == STANDARDS[name][0]
    ]


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "A standard misjudged",
            {name: name not in right(q)},
            f"For the {name}, divide by the {ROWS[DEFINED[name][1]].lower()}. Then check whether its standard is "
            "a minimum or a maximum.",
        )
        for name in STANDARDS
    ]


why = "Some standards are a minimum, and others a maximum. Each needs its own denominator."
next_step = "Calculate all five indicators. List the standards that are *not* met."
hints = [
    "The table in section 3 gives each indicator's numerator and denominator.",
    "A standard with “or more” is missed by a lower result. A standard with “or less” is missed by a higher one.",
]


def solution(q: Numbers) -> str:
    return "\n".join(
        f"- {text}. It is {q.counts[DEFINED[name][0]]:,} / {q.counts[DEFINED[name][1]]:,} = "
        f"{percent(q.counts, name):.1f}%: {'**not met**' if name in right(q) else 'met'}."
        for name, text in options(q).items()
    )


quiz_wording = {"this module's definitions": "the formula sheet's definitions"}
