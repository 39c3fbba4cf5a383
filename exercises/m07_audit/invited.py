"""Participation from two tables"""

from functools import cache
from typing import Any

import numpy as np

from screening.exercises import Count, Draw, Mistake, Numbers
from screening.reference import SimulatedRegister

from ._registers import REGISTER, practice_register, slip_mistakes, within

objective = "indicators"
section = "Optional: Link two tables with merge"
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    return {"register": practice_register(draw)}


given = REGISTER
answers = [Count("invited_women", "Women invited"), Count("invited_tested", "Women tested within 182 days")]


@cache
def by_slip(register: SimulatedRegister) -> dict[str, dict[str, float]]:
    """The answers that each slip gives. The right answers have the key ""."""
    invitations, tests = register.arrays("invitations"), register.arrays("tests")
    chosen = within(invitations["date"], "2025-01-01")
    ids = invitations["id"][chosen]
    invited_on = np.full(max(tests["id"].max(), ids.max()) + 1, np.datetime64("1900-01-01"))
    invited_on[ids] = invitations["date"][chosen]
    days, adequate = (tests["date"] - invited_on[tests["id"]]).astype(int), tests["result"] != "inadequate"

    rows_each = np.bincount(ids, minlength=len(invited_on))

    def women(flags: np.ndarray) -> int:
        return len(set(tests["id"][flags].tolist()))

    return {
        "": {"invited_women": len(set(ids.tolist())), "invited_tested": women(adequate & (days >= 0) & (days <= 182))},
        "duplicates": {"invited_women": len(ids)},
        "inadequate": {"invited_tested": women((days >= 0) & (days <= 182))},
        "earlier": {"invited_tested": women(adequate & (days <= 182))},
        "rows": {"invited_tested": int(rows_each[tests["id"][adequate & (days >= 0) & (days <= 182)]].sum())},
    }  # fmt: skip


def right(q: Numbers) -> dict[str, float]:
    return by_slip(q.register)[""]


def mistakes(q: Numbers) -> list[Mistake]:
    found = dict(by_slip(q.register))
    earlier, rows = found.pop("earlier"), found.pop("rows")
    wrong = [
        Mistake("wrong-window", earlier, "tests from *before* the invitation are counted. Their days are negative."),
        Mistake("tests-for-women", rows, 'this counts rows of the merged table. Count women, with `["id"].nunique()`.'),
    ]  # fmt: skip
    return slip_mistakes(found) + [
        m for m in wrong if m.gives["invited_tested"] != right(q)["invited_tested"]
    ]


def why(q: Numbers) -> str:
    women, tested = right(q).values()
    return f"Participation is {tested:,} / {women:,} = {tested / women:.1%}."


next_step = "After the merge, keep the rows with 0 to 182 days. Then count the different ids."
hints = [
    'Start from the lesson\'s cell, with `invited.register`. The days are `(pairs["date_test"] - pairs["date_invited"]).dt.days`.',
    'Keep `pairs[days.between(0, 182)]`, and count its women with `["id"].nunique()`.',
]
solution = (
    "```\ninvitations = invited.register.invitations\n"
    'invitations = invitations[invitations["date"].between("2025-01-01", "2025-12-31")]\n'
    'tests = invited.register.tests\ntests = tests[tests["result"] != "inadequate"]\n'
    'pairs = invitations.merge(tests, on="id", suffixes=("_invited", "_test"))\n'
    'days = (pairs["date_test"] - pairs["date_invited"]).dt.days\n'
    'invited_women = invitations["id"].nunique()\ninvited_tested = pairs[days.between(0, 182)]["id"].nunique()\n```'
)
