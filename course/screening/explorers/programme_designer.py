"""Try a design for a made-up district's cervical screening, and see what it costs, refers and finds.

It counts no harms and has no retest; district_planner has both.

Give it your own district, as in programme_designer(capstone.district). Settings: test ("cytology" or "hpv"),
triage (True or False), interval (2, 3, 5 or 7 years) and outreach ("none", "reminders" or "visits").
"""

from collections.abc import Iterable

from matplotlib.figure import Figure

from screening.reference import Design, District
from screening.reference.district import INTERVALS, OUTREACH, TESTS, TRIAGE

from . import kit
from ._gauges import LIMIT_AT, Gauge, euros, limit, report
from .kit import count, palette, percent

TITLE = "Design a programme: one year in the district"
MODULE = "06-organised-opportunistic"
HEIGHT = 3.9
CONTROLS = {
    "test": kit.Dropdown("Test", TESTS),
    "triage": kit.Dropdown("Triage", TRIAGE),
    "interval": kit.Dropdown("Interval", {years: f"Every {years} years" for years in INTERVALS}, start=3),
    "outreach": kit.Dropdown("Outreach", OUTREACH),
}

COSTS = {
    "Invitations and tests": palette.MUTED,
    "Triage and colposcopy": palette.tint(palette.MUTED, 0.65),
    "Outreach": palette.tint(palette.MUTED, 0.32),
}
REFERRALS = {"Women with a lesion": palette.TRUE_POSITIVE, "False alarms": palette.FALSE_POSITIVE}
FATES = {
    "Found in time": palette.TRUE_POSITIVE,
    "Interval cancers": palette.FALSE_NEGATIVE,
    "Cancers in non-attenders": palette.NEUTRAL,
}


def _letters(design: Design) -> str:
    """A design as the capstone's answer, whose options are lettered in the order of the controls."""
    choices: dict[str, Iterable[object]] = {
        "test": TESTS,
        "triage": TRIAGE,
        "interval": INTERVALS,
        "outreach": OUTREACH,
    }
    return ", ".join(
        f"{name} {'ABCD'[list(options).index(getattr(design, name))]}" for name, options in choices.items()
    )


def build(figure: Figure, district: District | None = None) -> kit.Update:
    """Draw bars for cost, colposcopies and lesions found."""
    is_own = district is not None
    if district is None:
        district = District()
    if not isinstance(district, District):
        raise ValueError(
            "The designer needs a district. Run the question's cell, then write "
            "explorers.programme_designer(capstone.district)."
        )
    sheet = kit.sheet(figure)
    start = district.evaluate(Design())
    lesions = start.found + start.missed + start.unreached
    money = Gauge(sheet, 3.3, "Cost", district.budget / LIMIT_AT, COSTS)
    clinic = Gauge(sheet, 2.0, "Colposcopies", district.capacity / LIMIT_AT, REFERRALS)
    fates = Gauge(sheet, 0.7, "Lesions found", lesions, FATES)
    budget = limit(sheet, 3.3, f"Budget €{count(district.budget)}")
    capacity = limit(sheet, 2.0, f"Capacity {count(district.capacity)}")

    def update(test: str, triage: bool, interval: int, outreach: str) -> kit.Words:
        design = Design(test=test, triage=triage, interval=interval, outreach=outreach)
        year = district.evaluate(design)
        cost, referred = euros(year.cost), count(year.colposcopies)
        money.show(cost, [year.testing_cost, year.follow_up_cost, year.outreach_cost])
        clinic.show(referred, [year.found, year.colposcopies - year.found])
        fates.show(f"{count(year.found)} of {count(lesions)}", [year.found, year.missed, year.unreached])
        unspent, unused = district.budget - year.cost, district.capacity - year.colposcopies
        report(budget, unspent, euros(abs(unspent)))
        report(capacity, unused, count(abs(unused)))
        unreached = round(year.unreached)
        missed = round(lesions) - round(year.found) - unreached

        broken = [f"the budget by {euros(-unspent)}"] * (unspent < 0)
        broken += [f"the colposcopy capacity by {count(-unused)}"] * (unused < 0)
        found = f"{count(year.found)} lesions a year in time"
        verdict = f"**It keeps within both limits, and finds {found}.**"
        if broken:
            verdict = f"It would find {found}, but **it exceeds {' and '.join(broken)}.**"
        letters = f" Its letters: {_letters(design)}." if is_own else ""
        return kit.Words(
            f"This design covers {percent(year.deprived_coverage)} of women in deprived areas and "
            f"{percent(year.other_coverage)} elsewhere, with {count(year.tests)} tests a year. It leaves "
            f"{count(missed)} interval cancers, and {count(unreached)} cancers in non-attenders. "
            f"{verdict}{letters}",
            f"Three bars: a cost of {cost} against a budget of €{count(district.budget)}; {referred} "
            f"colposcopies against a capacity of {count(district.capacity)}; and {count(year.found)} of "
            f"{count(lesions)} lesions found in time.",
        )

    return update
