"""Design your district's programme"""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from screening.exercises import Choice, Draw, Mistake, Numbers, Score
from screening.reference import CervicalService
from screening.reference.district import OUTREACH
from screening.reference.service import DESIGNS, INTERVALS, STRATEGIES, ServiceYear

from . import DESIGN

objective = "design"
section = DESIGN

# (the percentage of the best net benefit that is needed, the share of the points). The question states these.
BANDS = ((99, 1), (98, 2 / 3), (95, 1 / 3), (0, 1 / 6))
# How often each interval and outreach is the best. A design that is often nearly the best is seldom drawn, so
# that no single design earns much in every district.
WEIGHTS = {
    3: {"reminders": 7, "visits": 8},
    4: {"none": 4, "reminders": 3, "visits": 2},
    5: {"none": 3, "reminders": 4, "visits": 4},
    7: {"none": 3, "visits": 3},
    10: {"none": 3, "reminders": 1, "visits": 3},
}


@lru_cache(maxsize=1024)
def years_in(district: CervicalService) -> tuple[ServiceYear, ...]:
    """The district's year under each design in `DESIGNS`."""
    return tuple(district.evaluate(**design) for design in DESIGNS)


def ranked(years: tuple[ServiceYear, ...], district: CervicalService) -> list[int]:
    """The places in DESIGNS of the designs within both limits, best first."""
    allowed = [n for n, year in enumerate(years) if district.allows(year)]
    return sorted(allowed, key=lambda n: -years[n].net_benefit)


def a_district(draw: Draw) -> CervicalService:
    """A district with the default budget and capacity, which `numbers` then replaces."""
    return CervicalService(
        women=draw.integer(60_000, 160_000, 10_000),
        deprived_share=draw.number(0.1, 0.4, 0.05),
        incidence=draw.number(0.0004, 0.0005, 0.0001),
        deprived_incidence=draw.number(0.0006, 0.0009, 0.0001),
        uptake=draw.number(0.65, 0.85, 0.05),
        deprived_uptake=draw.number(0.35, 0.6, 0.05),
        hpv_specificity=draw.number(0.88, 0.94, 0.01),
        hpv_price=draw.integer(20, 36, 2),
        visit_price=draw.integer(40, 160, 10),
    )


def is_fair(years: tuple[ServiceYear, ...], district: CervicalService, order: list[int]) -> bool:
    """Whether the best design also prevents most cancers, and no design is within rounding of a limit."""
    return all(years[n].prevented <= years[order[0]].prevented for n in order) and all(
        abs(year.cost - district.budget) > 1_000 and abs(year.colposcopies - district.capacity) > 1
        for year in years
    )


def numbers(draw: Draw) -> dict[str, Any]:
    # The limits are chosen so that the best interval and outreach vary. The best strategy is left free.
    wanted = draw.pick([(t, way) for t, ways in WEIGHTS.items() for way, n in ways.items() for _ in range(n)])
    near = [n for n, design in enumerate(DESIGNS) if (design["interval"], design["outreach"]) == wanted]
    for _ in range(30):
        district = a_district(draw)
        years = years_in(district)
        for place in draw.shuffled(near * 3):
            budget = int(round(years[place].cost * (1.02 + 0.05 * draw.uniform()), -4))
            capacity = int(round(years[place].colposcopies * (1.05 + draw.uniform()), -1))
            district = replace(district, budget=budget, capacity=capacity)
            order = ranked(years, district)
            if 4 <= len(order) < len(DESIGNS) and order[0] in near and is_fair(years, district, order):
                return {"district": district}
    draw.require(False)
    return {}


also_given = ["district"]


def story(q: Numbers) -> str:
    d = q.district
    return (
        f"Your made-up district has {d.women:,} eligible women, and {d.deprived_share:.0%} live in deprived "
        f"areas. With no outreach, coverage is {d.deprived_uptake:.0%} there and {d.uptake:.0%} elsewhere. An HPV "
        f"test costs €{d.hpv_price} and has a specificity of {d.hpv_specificity:.0%}. A home visit costs "
        f"€{d.visit_price}.\n\nYour limits are **€{d.budget:,}** and **{d.capacity:,} colposcopies** a year."
    )


answers = [
    Choice("capstone_strategy", "Strategy", STRATEGIES, shuffle=False),
    Choice("capstone_interval", "Interval", {str(t): f"Every {t} years" for t in INTERVALS}, shuffle=False),
    Choice("capstone_outreach", "Outreach", OUTREACH, shuffle=False),
]


@lru_cache(maxsize=1024)
def ranking(district: CervicalService) -> list[int]:
    """The result of `ranked` for this district."""
    return ranked(years_in(district), district)


def right(q: Numbers) -> dict[str, str]:
    best = DESIGNS[ranking(q.district)[0]]
    return {f"capstone_{choice}": str(value) for choice, value in best.items()}


def score(q: Numbers, answers: Mapping[str, Any]) -> Score:
    design = {choice: answers[f"capstone_{choice}"] for choice in DESIGNS[0]}
    place = DESIGNS.index(design | {"interval": int(design["interval"])})
    year, order = years_in(q.district)[place], ranking(q.district)
    facts = (
        f"Each year your design costs €{round(year.cost, -3):,.0f}, needs {year.colposcopies:,.0f} colposcopies and "
        f"prevents {year.prevented:.1f} cancers. Its net benefit is {year.net_benefit:.1f}."
    )
    if place not in order:
        broken = {
            "is over the budget": year.cost > q.district.budget,
            "is over the colposcopy capacity": year.colposcopies > q.district.capacity,
        }
        faults = " and ".join(fault for fault, holds in broken.items() if holds)
        return Score(0, f"{facts} It **{faults}**.", ["limits-ignored"])
    # Compared in tenths, as the planner shows them, so that a student can check the mark.
    own, best = (round(10 * round(years_in(q.district)[n].net_benefit, 1)) for n in (place, order[0]))
    return Score(
        next(share for least, share in BANDS if 100 * max(own, 0) >= least * best),
        f"{facts} That is **{1_000 * own // best / 10:g}%** of the highest within your limits, {best / 10:.1f}.",
    )


mistakes = [
    Mistake(
        "more-often",
        {"capstone_interval": "3"},
        "Frequent rounds use money and colposcopies on women who tested negative recently. Try a longer interval.",
    ),
    Mistake(
        "reach-ignored",
        {"capstone_outreach": "none"},
        "No test helps a woman who never comes. Try outreach, with a longer interval if you need to save money.",
    ),
    Mistake(
        "test-for-programme",
        {"capstone_strategy": "hpv"},
        "Referring every HPV-positive woman finds the most precancers, but needs many colposcopies. Try another strategy.",
    ),
]

why = "The best design depends on the district and on its limits."
next_step = "For each strategy and kind of outreach, note the highest net benefit within your limits."
hints = [
    "Triage reduces the colposcopies of HPV testing. A longer interval reduces both colposcopies and cost.",
    "The planner's last row compares the intervals. So there are nine settings to try.",
]


def solution(q: Numbers) -> str:
    rows = ["| Design | Cost | Colposcopies | Cancers prevented | Net benefit |"]
    for place in ranking(q.district)[:3]:
        design, year = DESIGNS[place], years_in(q.district)[place]
        rows.append(
            f"| {STRATEGIES[design['strategy']]}, every {design['interval']} years, "
            f"{OUTREACH[design['outreach']].lower()} | €{round(year.cost, -3):,.0f} | {year.colposcopies:,.0f} "
            f"| {year.prevented:.1f} | {year.net_benefit:.1f} |"
        )
    return "Within your limits, these three designs have the highest net benefit.\n\n" + "\n".join(rows)
