"""Decide which clinics to investigate"""

from typing import Any

from screening.exercises import Draw, Matching, Mistake, Numbers
from screening.reference import funnel_limits

from . import CLINICS

objective = "clinics"
section = CLINICS

# For each task: the indicator, its range, which way is worse, and the words for a clinic's counts.
ASKED = {
    "coverage": ("coverage", (0.64, 0.76), -1, "eligible women are covered"),
    "inadequate": ("the inadequate rate", (0.06, 0.09), 1, "samples were inadequate"),
    "absent": ("the share of referred women who do not attend colposcopy", (0.14, 0.22), 1, "referred women did not attend"),
}  # fmt: skip
options = {
    "outlier": "Investigate now: worse than the district, beyond the 99.8% limit",
    "watch": "Keep under review: worse than the district, between the 95% and 99.8% limits",
    "chance": "No special investigation: inside the 95% limits",
    "better": "Check the data, and learn from it: better than the district, beyond the 95% limit",
}
# How many standard errors worse than the district a clinic is. No range is near a control limit, so that
# rounding cannot change the answer.
DISTANCES = {"outlier": (3.6, 4.4), "watch": (2.35, 2.75), "chance": (0.7, 1.5), "better": (-3.4, -2.5)}
NAMES = ("North", "East", "South", "West")


def numbers(draw: Draw) -> dict[str, Any]:
    task = draw.pick(list(ASKED))
    _, (low, high), worse, _ = ASKED[task]
    overall, places = draw.number(low, high, 0.01), {}
    sizes = draw.shuffled([draw.integer(170, 240), draw.integer(300, 500), draw.integer(600, 900), draw.integer(1200, 2000)])  # fmt: skip
    verdicts = {name: draw.pick(list(options)) for name in NAMES}
    draw.require(len(set(verdicts.values())) >= 3)
    for name, size in zip(NAMES, sizes, strict=True):
        away = worse * draw.number(*DISTANCES[verdicts[name]], 0.05) * (overall * (1 - overall) / size) ** 0.5
        places[name] = round(size * (overall + away)), size
    return {"task": task, "overall": overall, "places": places, "_verdicts": verdicts}


def story(q: Numbers) -> str:
    return f"The indicator is **{ASKED[q.task][0]}**."


given = {"overall": "In the whole district: {:.0%}"}


def items(q: Numbers) -> dict[str, str]:
    """Each clinic with its counts and its percentage."""
    return {
        name: f"{name}: {k:,} of {n:,} {ASKED[q.task][3]} ({k / n:.1%})" for name, (k, n) in q.places.items()
    }


answers = [Matching("clinics_actions", "The action", options, items=items)]


def right(q: Numbers) -> dict[str, str]:
    return q._verdicts


def mistakes(q: Numbers) -> list[Mistake]:
    wrong = []
    for name, verdict in right(q).items():
        limits = f"For {name}, calculate both limits with its own size. The smaller the clinic, the wider they are."
        for other in (other for other in options if other != verdict):
            if "better" in (verdict, other) and verdict != "chance" and other != "chance":
                says = f"For {name}, check the direction. Is a high value of this indicator good or bad?"
                wrong.append(Mistake("Better and worse swapped", {name: other}, says))
            else:
                too_far = verdict == "chance" or (verdict, other) == ("watch", "outlier")
                wrong.append(
                    Mistake("chance-for-outlier" if too_far else "outlier-missed", {name: other}, limits)
                )
    return wrong


why = "You judged each clinic against the limits for its own size, and not by its rank."
next_step = "Each clinic has its own limits. Calculate them around the district's value."
hints = [
    "First decide whether a high value of this indicator is good or bad.",
    "For each clinic, calculate the standard error from the district's result and the clinic's size. The limits are 1.96 and 3.09 of these each way.",
]


def solution(q: Numbers) -> str:
    lines = ["| Clinic | Result | 95% limits | 99.8% limits | Action |"]
    for name, (k, n) in q.places.items():
        inner, outer = (
            "{:.1%} to {:.1%}".format(*funnel_limits(q.overall, n, level)) for level in (0.95, 0.998)
        )
        lines.append(f"| {name} | {k / n:.1%} | {inner} | {outer} | {options[q._verdicts[name]]} |")
    return "\n".join(lines)
