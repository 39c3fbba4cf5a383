"""Test a claim of a stage shift"""

from typing import Any

from screening.exercises import Draw, Mistake, Number, Numbers

from . import RESULTS
from ._shared import checked

objective = "claims"
section = RESULTS

# Each task gives the early-stage cancers in another form.
LAST_ROW = {"early": "Of these, early-stage", "share": "Share of these at an early stage", "rate": "Early-stage cancers per 10,000 people"}  # fmt: skip


def numbers(draw: Draw) -> dict[str, Any]:
    task, invited = draw.pick(list(LAST_ROW)), draw.integer(20_000, 50_000, 10_000)
    people = (invited, invited * draw.integer(2, 3))
    total, share = draw.integer(100, 200), draw.integer(30, 50)
    totals, shares = (total + draw.integer(15, 80), total), (share + draw.integer(10, 28), share)
    rates = tuple(round(total * share / 100) for total, share in zip(totals, shares, strict=True))
    draw.require(0.65 < (totals[0] - rates[0]) / (totals[1] - rates[1]) < 1.1)
    cancers, early = (
        tuple(n * rate // 10_000 for n, rate in zip(people, each, strict=True)) for each in (totals, rates)
    )
    shown = {"early": early, "share": tuple(share / 100 for share in shares), "rate": rates}
    drawn = dict.fromkeys(LAST_ROW) | {task: shown[task], "task": task, "people": people, "cancers": cancers}
    return checked(draw, drawn, right, mistakes, by=0.025)


def story(q: Numbers) -> str:
    last = "{:.0%} | {:.0%}" if q.task == "share" else "{:,} | {:,}"
    return (
        "| After 10 years (made-up data) | Invited arm | Control arm |\n"
        "| People | {:,} | {:,} |\n| All cancers diagnosed | {:,} | {:,} |\n".format(*q.people, *q.cancers)
        + f"| {LAST_ROW[q.task]} | {last.format(*q.values[q.task])} |"
    )


# The tolerance admits late-stage counts that were rounded to whole people.
answers = [
    Number("stages_late_ratio", "Ratio of the late-stage rates", places=2, within=0.01),
    Number("stages_extra", "Extra cancers diagnosed", unit="per 10,000", places=0),
]


def late(q: Numbers) -> list[float]:
    """The late-stage cancers in each arm."""
    if q.task == "early":
        return [q.cancers[arm] - q.early[arm] for arm in (0, 1)]
    if q.task == "share":
        return [q.cancers[arm] * (1 - q.share[arm]) for arm in (0, 1)]
    return [q.cancers[arm] - q.rate[arm] * q.people[arm] / 10_000 for arm in (0, 1)]


def per_10_000(q: Numbers, counts: Any) -> list[float]:
    """Each arm's count, per 10,000 people in that arm."""
    return [10_000 * count / people for count, people in zip(counts, q.people, strict=True)]


def right(q: Numbers) -> dict[str, float]:
    rates, totals = per_10_000(q, late(q)), per_10_000(q, q.cancers)
    return {"stages_late_ratio": rates[0] / rates[1], "stages_extra": totals[0] - totals[1]}


def mistakes(q: Numbers) -> list[Mistake]:
    invited, control = late(q)
    sizes = "counts were compared, but the arms differ in size. Divide each count by the people in its arm."
    return [
        Mistake(
            "found-as-benefit",
            {"stages_late_ratio": (invited / q.cancers[0]) / (control / q.cancers[1])},
            "the *shares of cancers* were compared. Extra early cancers lower that share by themselves. Divide by the people.",
        ),
        Mistake("Counts compared in unequal arms", {"stages_late_ratio": invited / control}, sizes),
        Mistake("Counts compared in unequal arms", {"stages_extra": q.cancers[0] - q.cancers[1]}, sizes),
    ]


why = "Rates among all the people show whether late-stage cancer became rarer. Shares of the cancers do not."
next_step = (
    "Find each arm's number of late-stage cancers. Then turn every count into a rate per 10,000 people."
)
hints = [
    "Late-stage cancers are all the cancers minus the early-stage ones.",
    "Divide by the people in the arm, not by its cancers. Put the invited arm's rate on top.",
]


def solution(q: Numbers) -> str:
    (ratio, extra), rates, totals = right(q).values(), per_10_000(q, late(q)), per_10_000(q, q.cancers)
    return (
        "- There were {:,.0f} and {:,.0f} late-stage cancers. ".format(*late(q))
        + f"Per 10,000 people, the ratio is {rates[0]:.1f} / {rates[1]:.1f} = **{ratio:.2f}**.\n"
        f"- All cancers, per 10,000: {totals[0]:.0f} − {totals[1]:.0f} = **{extra:.0f}** extra."
    )
