"""Choose a cut-off for a programme"""

import math
from typing import Any

from screening.exercises import Choice, Count, Draw, Mistake, Numbers
from screening.reference import TwoByTwo

from . import CHOOSING
from ._shared import (
    COSTS,
    cheapest,
    costs,
    draw_costs,
    draw_menu,
    menu_table,
    screened,
    table,
    to_find,
    youdens,
)

objective = "choose"
section = CHOOSING

NAMES = {
    "cost": "Total cost of errors",
    "positives": "Women referred",
    "fp": "False positives",
    "fn": "False negatives",
}
# For each task: the rule, what is asked at a named cut-off, and what at the chosen one.
TASKS = {
    "cost": ("Make the total cost of errors as low as possible.", "cost", "positives"),
    "capacity": ("Detect as many cases as possible with the appointments that you have.", "positives", "fn"),
    "ppv": ("Detect as many cases as possible while the PPV reaches the required value.", "fp", "positives"),
}


def numbers(draw: Draw) -> dict[str, Any]:
    task, women = draw.pick(list(TASKS)), draw.integer(20_000, 90_000, 10_000)
    menu = draw_menu(draw, 4)
    rule: dict[str, Any] = dict.fromkeys(("miss_cost", "places", "least_ppv"))
    rule |= draw_costs(draw, menu) if task == "cost" else {"prevalence": draw.number(0.01, 0.03, 0.01)}
    tables = [screened(rates, rule["prevalence"], women) for rates in menu.values()]
    best = draw.integer(0, 3)
    if task == "capacity":
        # Room for the next lower cut-off's false positives, but not for its true ones as well.
        over = tables[best - 1].fp + tables[best - 1].tp / 2 if best else 1.2 * tables[0].positives
        rule["places"] = int(round(over, -2))
        draw.apart(rule["places"], *(t.positives for t in tables), by=10)
    if task == "ppv":
        rule["least_ppv"] = math.floor(100 * tables[best].ppv - 0.2) / 100
        draw.apart(rule["least_ppv"], *(t.ppv for t in tables), by=0.002)
    study = {
        "enrolled": draw.integer(2600, 3400),
        "found": draw.integer(130, 170),
        "age": draw.integer(36, 47),
    }
    return {"task": task, "menu": menu, "women": women, "named": draw.pick(list(menu)), **rule, **study}


def story(q: Numbers) -> str:
    return (
        f"**From the report.** “We measured the marker in {q.enrolled:,} women (median age {q.age} years) at "
        "their first screening, in a region where CIN2+ is common. "
        f"All had colposcopy and biopsy, and {q.found} "
        f"({q.found / q.enrolled:.1%}) had CIN2+. The table shows four cut-offs that were fixed in advance.”"
        f"\n\n{menu_table(q)}\n\n**Your programme's rule:** {TASKS[q.task][0]}\n\n{to_find(q)}"
    )


given = {
    "women": "Women screened in your programme: {:,}",
    **COSTS,
    "prevalence": "Prevalence in your programme: {:.0%}",
    "places": "Colposcopy appointments: {:,}",
    "least_ppv": "Required PPV, at least: {:.0%}",
}
also_given = ["menu", "named"]


def options(q: Numbers) -> dict[str, str]:
    """One option for each cut-off."""
    return {cutoff: f"A cut-off of {cutoff}" for cutoff in q.menu}


answers = [
    Count(
        "programme_first", lambda q: f"{NAMES[TASKS[q.task][1]]} in your programme at a cut-off of {q.named}"
    ),
    Choice("programme_cutoff", "The cut-off that the rule gives", options, shuffle=False),
    Count("programme_second", lambda q: f"{NAMES[TASKS[q.task][2]]} at the cut-off that the rule gives"),
]


def year(q: Numbers, cutoff: str) -> TwoByTwo:
    """The expected table of the programme's women at this cut-off."""
    return screened(q.menu[cutoff], q.prevalence, q.women)


def first(q: Numbers, prevalence: float) -> float:
    """The first answer, which is the task's figure at the named cut-off, for this prevalence."""
    if q.task == "cost":
        return costs(q.menu, prevalence, q.miss_cost, q.women)[q.named]
    return getattr(screened(q.menu[q.named], prevalence, q.women), TASKS[q.task][1])


def chosen(q: Numbers) -> str:
    """The cut-off that the task's rule picks."""
    if q.task == "cost":
        return cheapest(q.menu, q.prevalence, q.miss_cost)
    if q.task == "capacity":
        return next(cutoff for cutoff in q.menu if year(q, cutoff).positives <= q.places)
    return next(cutoff for cutoff in q.menu if year(q, cutoff).ppv >= q.least_ppv)


def right(q: Numbers) -> dict[str, Any]:
    return {
        "programme_first": first(q, q.prevalence),
        "programme_cutoff": chosen(q),
        "programme_second": getattr(year(q, chosen(q)), TASKS[q.task][2]),
    }


def mistakes(q: Numbers) -> list[Mistake]:
    says = "the study's prevalence was used. Take Se and Sp from the study, and the prevalence from your programme."
    found = [Mistake("study-travels", {"programme_first": first(q, q.found / q.enrolled)}, says)]
    says = "This is Youden's cut-off, which does not use your programme's rule."
    found.append(Mistake("youden-always", {"programme_cutoff": youdens(q.menu)}, says))
    if q.task == "capacity":
        fits = next(cutoff for cutoff in q.menu if year(q, cutoff).fp <= q.places)
        says = "This cut-off refers too many women. The true positives need appointments too."
        found.append(Mistake("limit-ignored", {"programme_cutoff": fits}, says))
        says = "these are the cases that are *detected*. The false negatives are the other cases."
        return [*found, Mistake("wrong-error", {"programme_second": year(q, chosen(q)).tp}, says)]
    says = "only the false positives were counted. The true positives are referred too."
    return [*found, Mistake("limit-ignored", {"programme_second": year(q, chosen(q)).fp}, says)]


why = "The study gives Se and Sp at each cut-off. Your own prevalence and rule decide which is best."
next_step = "Make your programme's 2×2 table at each cut-off, and then apply the rule."
hints = [
    "How many women in your programme have CIN2+, and how many do not? You need only Se and Sp from the study.",
    "Women referred = true positives + false positives. PPV = true positives / women referred. "
    "Total cost = C × false negatives + false positives.",
]


def solution(q: Numbers) -> str:
    rows = []
    for cutoff in q.menu:
        t = year(q, cutoff)
        last = (
            costs(q.menu, q.prevalence, q.miss_cost, q.women)[cutoff] if q.task == "cost" else f"{t.ppv:.1%}"
        )
        rows.append((cutoff, t.tp, t.fn, t.fp, t.positives, last))
    headings = "Cut-off", "True positives", NAMES["fn"], NAMES["fp"], NAMES["positives"]
    worked = table((*headings, NAMES["cost"] if q.task == "cost" else "PPV"), rows)
    at_named, cutoff, at_chosen = right(q).values()
    return f"{worked}\n\nThe three answers are **{at_named:,.0f}**, a cut-off of **{cutoff}**, and **{at_chosen:,.0f}**."
