"""Read the abstract of a trial"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Number, Numbers

from . import SELECTION
from ._shared import only

objective = "selection"
section = SELECTION

RATIO = "What is the mortality ratio, without self-selection bias?"
COUNTS = "attended attender_deaths non_attender_deaths control_deaths"
# {task: (what is asked, what is given beside the sizes of the arms)}
TASKS = {
    "counts": (RATIO, COUNTS),
    "rates": (RATIO, "participation attender_rate non_attender_rate control_rate"),
    "prevented": (
        "What share of the deaths from bowel cancer does invitation prevent? Give a decimal, not a percentage.",
        COUNTS,
    ),
}


def numbers(draw: Draw) -> dict[str, Any]:
    task, participation = draw.pick(list(TASKS)), draw.number(0.62, 0.8, 0.01)
    invited, controls = draw.integer(30_000, 50_000, 1000), draw.integer(60_000, 90_000, 10_000)
    control = draw.number(5, 9, 0.1)
    attender = round(control * draw.number(0.35, 0.85, 0.01), 1)
    other = round(control * draw.number(0.75, 1.6, 0.01), 1)
    draw.require(other - attender > 0.3 * control)
    attended = round(invited * participation)
    deaths = round(attended * attender / 1000), round((invited - attended) * other / 1000)
    ratio = 1000 * sum(deaths) / invited / control
    draw.require(0.53 < ratio < 0.95)
    draw.apart(ratio, attender / other, by=0.04)
    values = {
        "attended": attended,
        "attender_deaths": deaths[0],
        "non_attender_deaths": deaths[1],
        "control_deaths": round(controls * control / 1000),
        "participation": participation,
        "attender_rate": attender,
        "non_attender_rate": other,
        "control_rate": control,
    }
    unneeded = {
        "_found": round(attended * draw.number(0.012, 0.018, 0.001)),
        "_survival": draw.integer(44, 58),
    }
    return {
        "task": task,
        "invited": invited,
        "controls": controls,
        **unneeded,
        **only(values, TASKS[task][1]),
    }


also_given = ["invited", "controls", *sorted({name for _, names in TASKS.values() for name in names.split()})]


def story(q: Numbers) -> str:
    if q.task == "rates":
        came = f"Participation was {q.participation:.0%}"
        deaths = (
            f"Deaths from bowel cancer per 1,000 people were {q.attender_rate:.1f} in attenders, "
            f"{q.non_attender_rate:.1f} in non-attenders and {q.control_rate:.1f} in controls."
        )
    else:
        came = f"Of those invited, {q.attended:,} attended"
        deaths = (
            f"Bowel cancer caused the deaths of {q.attender_deaths} attenders, {q.non_attender_deaths} "
            f"non-attenders and {q.control_deaths} controls."
        )
    return (
        f"*A made-up abstract.* **Methods.** We randomised adults aged 55 to 74 to an invitation to bowel "
        f"screening (n = {q.invited:,}) or to no invitation (n = {q.controls:,}), and followed them for 15 years. "
        f"**Results.** {came}, and screening detected {q._found} cancers. Five-year survival was "
        f"{q._survival + 17}% for patients in the invited arm and {q._survival}% in the control arm. {deaths}"
        f"\n\n**{TASKS[q.task][0]}**"
    )


answers = [Number("abstract_answer", "Your answer", places=2, within=0.015)]


def groups(q: Numbers) -> tuple[float, float, float, float]:
    """The attenders; then the deaths in attenders, non-attenders and controls."""
    if q.task == "rates":
        came = q.invited * q.participation
        sizes = (came, q.invited - came, q.controls)
        a, b, c = (
            n * r / 1000
            for n, r in zip(sizes, (q.attender_rate, q.non_attender_rate, q.control_rate), strict=True)
        )
        return came, a, b, c
    return q.attended, q.attender_deaths, q.non_attender_deaths, q.control_deaths


def mortality_ratio(q: Numbers) -> float:
    """Mortality in the whole invited arm, divided by mortality in the controls."""
    _, a, b, c = groups(q)
    return reference.mortality_ratio(
        invited_deaths=a + b, invited=q.invited, control_deaths=c, controls=q.controls
    )


def as_asked(q: Numbers, ratio: float) -> float:
    """A mortality ratio in the form that the task asks for: itself, or the share of deaths prevented."""
    return 1 - ratio if q.task == "prevented" else ratio


def right(q: Numbers) -> float:
    return as_asked(q, mortality_ratio(q))


def mistakes(q: Numbers) -> list[Mistake]:
    came, a, b, c = groups(q)
    attenders, others, controls = a / came, b / (q.invited - came), c / q.controls
    chosen = "People chose whether to attend. Which two groups were formed at random?"
    wrong = [
        (
            "groups-unweighted",
            (a + b) / c,
            "this compares *counts*. The arms differ in size, so divide each count by its people first.",
        ),
        ("attenders-compared", attenders / others, f"this compares attenders with non-attenders. {chosen}"),
        ("attenders-compared", attenders / controls, f"this compares attenders with controls. {chosen}"),
        (
            "groups-unweighted",
            (attenders + others) / 2 / controls,
            "attenders and non-attenders were given equal weight, but the two groups differ in size.",
        ),
        (
            "direction-reversed",
            1 - mortality_ratio(q),
            "the mortality ratio and the share of deaths prevented were swapped. Each is 1 minus the other.",
        ),
    ]
    return [Mistake(name, as_asked(q, ratio), says) for name, ratio, says in wrong]


why = "This is analysis by intention to screen. The two arms differ only by chance and by the invitation."
next_step = "Decide which group to compare with the controls. Find its deaths per 1,000 people."
hints = [
    "Survival and the cancers detected are not needed. The invited arm is attenders plus non-attenders.",
    "Divide the invited arm's deaths per 1,000 by the controls'. The share prevented is 1 minus that ratio.",
]


def solution(q: Numbers) -> str:
    _, a, b, c = groups(q)
    if q.task == "rates":
        share = q.participation
        invited = f"{share:g} × {q.attender_rate:g} + {1 - share:.2f} × {q.non_attender_rate:g}"
    else:
        invited = f"1,000 × ({a} + {b}) / {q.invited:,}"
    last = f"{mortality_ratio(q):.2f}, and 1 minus that is " if q.task == "prevented" else ""
    return (
        f"Everyone invited had {invited} = {1000 * (a + b) / q.invited:.2f} deaths per 1,000. The controls had "
        f"{1000 * c / q.controls:.1f}. The ratio is {last}**{right(q):.2f}**."
    )
