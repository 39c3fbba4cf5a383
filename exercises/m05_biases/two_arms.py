"""Results of one trial"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Number, Numbers

from . import SELECTION

objective = "selection"
section = SELECTION
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    # Each arm's deaths per 1,000 have one decimal place, so rounding them on the way costs nothing.
    invited, controls = draw.pick([40_000, 50_000]), draw.integer(60_000, 80_000, 10_000)
    attended, control = invited - draw.integer(10_000, 17_000, 1000), draw.number(4, 6, 0.1)
    deaths = round(invited * round(control * draw.number(0.6, 0.95, 0.01), 1) / 1000)
    others = round((invited - attended) * control * draw.number(1.1, 1.4, 0.01) / 1000)
    return {
        "invited": invited,
        "attended": attended,
        "found": draw.integer(120, 400),
        "attender_deaths": deaths - others,
        "non_attender_deaths": others,
        "controls": controls,
        "control_deaths": round(controls * control / 1000),
    }


given = {
    "invited": "People randomised to an invitation: {:,}",
    "attended": "Of these, people screened: {:,}",
    "found": "Cancers found by screening: {}",
    "attender_deaths": "Deaths from the cancer in ten years, in those screened: {}",
    "non_attender_deaths": "The same, in those invited but not screened: {}",
    "controls": "People randomised to no invitation: {:,}",
    "control_deaths": "Deaths from the cancer in ten years, in those not invited: {}",
}
answers = [
    Number("two_arms_first", "The detection rate", places=1, unit="per 1,000"),
    Number("two_arms_second", "The mortality ratio", places=2),
]


def against_controls(q: Numbers, deaths: int, people: int) -> float:
    """The mortality in a group with these counts, divided by the mortality in the controls."""
    return reference.mortality_ratio(
        invited_deaths=deaths, invited=people, control_deaths=q.control_deaths, controls=q.controls
    )


def right(q: Numbers) -> dict[str, float]:
    ratio = against_controls(q, q.attender_deaths + q.non_attender_deaths, q.invited)
    return {"two_arms_first": 1000 * q.found / q.attended, "two_arms_second": ratio}


def mistakes(q: Numbers) -> list[Mistake]:
    attenders = against_controls(q, q.attender_deaths, q.attended)
    others = against_controls(q, q.non_attender_deaths, q.invited - q.attended)
    chosen = (
        "the attenders were taken alone, but they selected themselves. Which groups were formed at random?"
    )
    return [
        Mistake(
            "Detection rate calculated over everyone invited",
            {"two_arms_first": 1000 * q.found / q.invited},
            "the cancers were divided by everyone invited. The detection rate is among the people *screened*.",
        ),
        Mistake("attenders-compared", {"two_arms_second": attenders}, chosen),
        Mistake("attenders-compared", {"two_arms_second": attenders / others}, chosen),
        Mistake(
            "groups-unweighted",
            {"two_arms_second": (q.attender_deaths + q.non_attender_deaths) / q.control_deaths},
            "this is a ratio of *counts*. The arms differ in size, so divide each count by its people first.",
        ),
    ]


why = "The detection rate is among the people screened. The mortality ratio uses everyone invited."
next_step = "The two answers have different denominators. Decide who belongs in each."
hints = [
    "The detection rate, from module 1, is the cancers found per 1,000 people screened.",
    "For the ratio, analyse by intention to screen: compare the whole invited arm with the controls.",
]


def solution(q: Numbers) -> str:
    first, second = right(q).values()
    return (
        f"The detection rate is 1,000 × {q.found} / {q.attended:,} = **{first:.1f}** per 1,000.\n\n"
        f"The mortality ratio is ({q.attender_deaths + q.non_attender_deaths} / {q.invited:,}) / "
        f"({q.control_deaths} / {q.controls:,}) = **{second:.2f}**."
    )
