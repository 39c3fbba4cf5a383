"""Audit the referrals"""

from functools import cache
from typing import Any

import numpy as np

from screening.exercises import Count, Draw, Mistake, Numbers, Proportion
from screening.reference import SimulatedRegister

from . import INDICATORS
from ._registers import EXAMPLE, REGISTER, assignment_register, once, slip_mistakes, within
from ._shared import DENOMINATOR

objective = "indicators"
section = INDICATORS

# Each group of women, and the code that counts it.
CODE = {
    "referred": "len(referrals)",
    "seen": 'referrals["seen"].notna().sum()',
    "cases": '(referrals["histology"] == "CIN2+").sum()',
    "prompt": "(days <= followup.days).sum()",
    "late": "(days > followup.days).sum()",
}
# For each task: the group to count, the indicator's numerator and denominator, and the words for both.
ASKED = {
    "ppv": ("prompt", "cases", "seen", "had colposcopy **at most {} days** after the test", "what is the **PPV of referral**"),
    "waiting": ("cases", "prompt", "referred", "were **found to have CIN2+**", "what share of the women referred had colposcopy **at most {} days** after the test"),
    "attendance": ("late", "seen", "referred", "had colposcopy, but **more than {} days** after the test", "what is the **attendance at colposcopy**"),
}  # fmt: skip


def numbers(draw: Draw) -> dict[str, Any]:
    return {
        "task": draw.pick(list(ASKED)),
        "register": assignment_register(draw),
        "year": draw.integer(2019, 2022),
        "days": draw.pick([28, 42, 70]),
    }


def story(q: Numbers) -> str:
    first, second = (text.format(q.days) for text in ASKED[q.task][3:])
    return (
        f"Use the referrals whose `date` is from **1 January {q.year} to 31 December 2025**.\n\n"
        f"- `followup_count`: how many of these women {first}?\n- `followup_share`: {second}?"
    )


given = REGISTER | {"year": "First year: {}", "days": "Days: {}"}
answers = [
    Count("followup_count", "The women asked for"),
    Proportion("followup_share", "The share asked for"),
]


@cache
def groups(register: SimulatedRegister, year: int, days: int) -> dict[str, dict[str, int]]:
    """The size of each group of women with each slip. The right sizes have the key ""."""
    table = register.arrays("referrals")
    wait, period = table["seen"] - table["date"], within(table["date"], f"{year}-01-01")
    flags = {
        "referred": True,
        "seen": ~np.isnat(wait),
        "cases": table["histology"] == "CIN2+",
        "prompt": wait <= np.timedelta64(days, "D"),
        "late": wait > np.timedelta64(days, "D"),
    }
    rows = {
        "": once(table) & period,
        "duplicates": period,
        "late": once(table) & within(table["date"], f"{year}-01-01", "2027-01-01"),
        "window": once(table) & within(table["date"], "2025-01-01"),
    }
    return {
        slip: {name: int((kept & flag).sum()) for name, flag in flags.items()} for slip, kept in rows.items()
    }


def by_slip(q: Numbers) -> dict[str, dict[str, float]]:
    """The answers that each slip gives. The right answers have the key ""."""
    count, top, bottom = ASKED[q.task][:3]
    sizes = groups(q.register, q.year, q.days) | {"example": groups(EXAMPLE, q.year, q.days)[""]}
    return {
        slip: {"followup_count": n[count], "followup_share": n[top] / n[bottom]} for slip, n in sizes.items()
    }


def right(q: Numbers) -> dict[str, float]:
    return by_slip(q)[""]


def mistakes(q: Numbers) -> list[Mistake]:
    n = groups(q.register, q.year, q.days)[""]
    own = {
        "ppv": Mistake(
            DENOMINATOR,
            {"followup_share": n["cases"] / n["referred"]},
            "this divides by everyone referred. Only the women who had colposcopy have a known result.",
        ),
        "waiting": Mistake(
            DENOMINATOR,
            {"followup_share": n["prompt"] / n["seen"]},
            "this leaves out the women who never had colposcopy. They were referred too.",
        ),
        "attendance": Mistake(
            "Women never seen counted as seen late",
            {"followup_count": n["referred"] - n["prompt"]},
            "this includes the women who never had colposcopy. Count only those with a date in `seen`.",
        ),
    }
    return [own[q.task], *slip_mistakes(by_slip(q))]


why = "Each woman is counted once, and the women who never attended are where the definition puts them."
next_step = (
    "Check that your code starts from `followup.register`, removes repeated rows, and uses your dates."
)
hints = [
    "Remove the repeated rows of `followup.register.referrals`, and keep those between your two dates.",
    'The wait is `(referrals["seen"] - referrals["date"]).dt.days`. It is missing for a woman who never attended.',
]


def solution(q: Numbers) -> str:
    count, top, bottom = (CODE[name] for name in ASKED[q.task][:3])
    return (
        "```\nreferrals = followup.register.referrals.drop_duplicates()\n"
        f'referrals = referrals[referrals["date"].between("{q.year}-01-01", "2025-12-31")]\n'
        'days = (referrals["seen"] - referrals["date"]).dt.days\n'
        f"followup_count = {count}\nfollowup_share = {top} / {bottom}\n```"
    )
