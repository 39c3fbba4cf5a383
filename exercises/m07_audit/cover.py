"""Coverage at ages 50 to 64"""

from typing import Any

from screening.exercises import Count, Draw, Mistake, Numbers, Proportion

from . import COVERAGE
from ._registers import LONG, REGISTER, counts, coverage_code, practice_register, slip_mistakes

objective = "coverage"
section = COVERAGE
practice = True

AGES = (50, 64)


def numbers(draw: Draw) -> dict[str, Any]:
    return {"register": practice_register(draw)}


given = REGISTER
answers = [Count("cover_count", "Women covered"), Proportion("cover_share", "Coverage")]


def by_slip(q: Numbers) -> dict[str, dict[str, float]]:
    """The answers that each slip gives. The right answers have the key ""."""
    return {
        slip: {"cover_count": int(c.tested.sum()), "cover_share": float(c.tested.sum() / c.eligible.sum())}
        for slip, c in counts(q.register, AGES, LONG).items()
    }


def right(q: Numbers) -> dict[str, float]:
    return by_slip(q)[""]


def mistakes(q: Numbers) -> list[Mistake]:
    eligible = int(counts(q.register, AGES, LONG)[""].eligible.sum())
    says = "these are all the eligible women. `covered.sum()` counts only those who are covered."
    return [
        *slip_mistakes(by_slip(q)),
        Mistake("Denominator given for numerator", {"cover_count": eligible}, says),
    ]


why = "Every woman in your numerator is also in your denominator, and is counted once."
next_step = (
    "Three lines differ from the lesson's cell: the register, the ages, and the first day of the window."
)
hints = [
    "Copy the lesson's cell. Change its first line to `register = cover.register`.",
    'Change the ages to 50 and 64, and the first date to `"2020-07-01"`. End with `cover_count = covered.sum()`.',
]
solution = (
    f"```\n{coverage_code('cover', AGES, LONG)}cover_count = covered.sum()\ncover_share = covered.mean()\n```"
)
