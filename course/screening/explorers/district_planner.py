"""Design a made-up district's cervical screening, and see its cost, its harms and its benefit.

Give it your own district, as in district_planner(capstone.district). Settings: strategy ("cytology", "hpv" or
"triage"), interval (3, 4, 5, 7 or 10 years) and outreach ("none", "reminders" or "visits").
"""

from matplotlib.figure import Figure

from screening.reference import CervicalService
from screening.reference.district import OUTREACH
from screening.reference.service import DESIGNS, INTERVALS, STRATEGIES

from . import kit
from ._gauges import LEFT, LIMIT_AT, WIDTH, Gauge, euros, limit, report
from .kit import count, live, palette, percent

TITLE = "Plan a programme: cost, harms and benefit in one year"
MODULE = "06-organised-opportunistic"
HEIGHT = 5.2
CONTROLS = {
    "strategy": kit.Dropdown("Strategy", STRATEGIES),
    "interval": kit.Dropdown("Interval", {years: f"Every {years} years" for years in INTERVALS}),
    "outreach": kit.Dropdown("Outreach", OUTREACH),
}

COSTS = {
    "Invitations and tests": palette.MUTED,
    "Follow-up and treatment": palette.tint(palette.MUTED, 0.65),
    "Outreach": palette.WELL,
}
REFERRALS = {
    "CIN2+ that would progress": palette.TRUE_POSITIVE,
    "CIN2+ that would regress": palette.OVERDIAGNOSED,
    "No CIN2+": palette.FALSE_POSITIVE,
}
CANCERS = {
    "Net benefit": palette.BENEFIT,
    "Subtracted for harms": palette.tint(palette.BENEFIT, 0.45),
    "Not prevented": palette.NEUTRAL,
}


def build(figure: Figure, district: CervicalService | None = None) -> kit.Update:
    """Draw bars for cost, colposcopies and cancers, above the net benefit at each interval."""
    is_own = district is not None
    if district is None:
        district = CervicalService()
    if not isinstance(district, CervicalService):
        raise ValueError(
            "The planner needs a district. Run the question's cell, then write "
            "explorers.district_planner(capstone.district)."
        )
    sheet = kit.sheet(figure)
    whose = "Your district" if is_own else "The lesson's example district"
    sheet.text(LEFT, 4.95, f"{whose}: {count(district.women)} eligible women", color=palette.MUTED)
    start = district.evaluate(**DESIGNS[0])
    unscreened = start.prevented + start.cancers
    money = Gauge(sheet, 4.25, "Cost", district.budget / LIMIT_AT, COSTS)
    clinic = Gauge(sheet, 2.95, "Colposcopies", district.capacity / LIMIT_AT, REFERRALS)
    cancers = Gauge(sheet, 1.65, "Cancers", unscreened, CANCERS)
    budget = limit(sheet, 4.25, f"Budget €{count(district.budget)}")
    capacity = limit(sheet, 2.95, f"Capacity {count(district.capacity)}")
    net = live(sheet.text(LEFT + WIDTH, 1.92, "", weight="bold", ha="right", size=11))
    sheet.text(LEFT, 0.75, "Net benefit at each interval, with this strategy and outreach", weight="bold")
    by_interval = {}
    for place, years in enumerate(INTERVALS):
        x = LEFT + WIDTH * place / len(INTERVALS)
        sheet.text(x, 0.45, f"{years} years", color=palette.MUTED)
        by_interval[years] = live(sheet.text(x, 0.18, "", size=11))

    def update(strategy: str, interval: int, outreach: str) -> kit.Words:
        year = district.evaluate(strategy=strategy, interval=interval, outreach=outreach)
        cost, referred = euros(year.cost), count(year.colposcopies)
        prevented, gain = f"{year.prevented:.1f} of {unscreened:.1f}", max(year.net_benefit, 0)
        money.show(cost, [year.testing_cost, year.follow_up_cost, year.outreach_cost])
        treated = [year.prevented, year.overtreated]
        clinic.show(referred, [*treated, year.colposcopies - sum(treated)])
        cancers.show(f"{prevented} prevented", [gain, year.prevented - gain, year.cancers])
        net.set_text(f"Net benefit {year.net_benefit:.1f}")
        unspent, unused = district.budget - year.cost, district.capacity - year.colposcopies
        report(budget, unspent, euros(abs(unspent)))
        report(capacity, unused, count(abs(unused)))
        row = []
        for years, text in by_interval.items():
            other = district.evaluate(strategy=strategy, interval=years, outreach=outreach)
            text.set_text(f"{other.net_benefit:.1f}" if district.allows(other) else "over a limit")
            row.append(f"{years} years, {text.get_text()}")

        broken = ["the budget"] * (unspent < 0) + ["the colposcopy capacity"] * (unused < 0)
        verdict = f"It exceeds {' and '.join(broken)}" if broken else "It keeps within both limits"
        # The capstone's options are lettered in the order of the controls.
        letters = ", ".join(
            f"{name} {'ABCDE'[control.values.index(value)]}"
            for (name, control), value in zip(CONTROLS.items(), (strategy, interval, outreach), strict=True)
        )
        return kit.Words(
            f"This design covers {percent(year.deprived_coverage, 0)} of women in deprived areas and "
            f"{percent(year.other_coverage, 0)} elsewhere. Each year it costs {cost} and prevents "
            f"{year.prevented:.1f} cancers, with {referred} colposcopies and {count(year.overtreated)} women "
            f"overtreated: a net benefit of {year.net_benefit:.1f}. **{verdict}.**"
            + f" Its letters: {letters}."
            * is_own,
            f"{whose}, in three bars: a cost of {cost} against a budget of €{count(district.budget)}; "
            f"{referred} colposcopies against a capacity of {count(district.capacity)}; and {prevented} "
            f"cancers prevented. Net benefit at each interval: {'; '.join(row)}.",
        )

    return update
