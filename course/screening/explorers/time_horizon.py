"""Follow one round of screening for 40 years, and see how the time horizon and discounting change its ICER.

Settings: horizon (years) and discounting ("none", "usual", "high" or "costs", which leaves the life-years
undiscounted).
"""

from functools import cache

import numpy as np
from matplotlib.figure import Figure

from screening import reference
from screening.reference.cohort.people import Floats

from . import kit
from ._cohort import cohort
from .kit import count, live, palette

TITLE = "The cost comes first, and the benefit later"
MODULE = "09-costs-and-choices"
HEIGHT = 4.1
PEOPLE, YEARS = 50_000, 40
# The words for each option, and its rates for costs and for life-years.
DISCOUNTING = {
    "none": ("No discounting", (0, 0)),
    "usual": ("3.5% a year", (0.035, 0.035)),
    "high": ("6% a year", (0.06, 0.06)),
    "costs": ("3.5%, for costs only", (0.035, 0)),
}
CONTROLS = {
    "horizon": kit.Steps("Time horizon", (4, 6, 8, 10, 15, 20, 30, YEARS), start=10, show="{} years"),
    "discounting": kit.Dropdown(
        "Discount rate", {name: words for name, (words, _) in DISCOUNTING.items()}, start="usual"
    ),
}


@cache
def _by_year() -> tuple[Floats, Floats]:
    programme = reference.Programme(rounds=1, interval=1, benefit=0.5)
    lives = cohort(PEOPLE).follow(reference.Disease(other_mortality=0.04), programme, years=YEARS)
    return reference.costs_and_gains_by_year(lives)


def build(figure: Figure) -> kit.Update:
    """Draw each year's cost above each year's life-years gained."""
    costs, gains = _by_year()
    years = np.arange(YEARS)
    top = kit.axes(figure, 0.6, 2.5, 6.2, 1.25, xlim=(-0.5, 40.5), title="Extra cost each year (€ million)")
    bottom = kit.axes(figure, 0.6, 0.55, 6.2, 1.25, xlim=(-0.5, 40.5), title="Life-years gained each year")
    bottom.set_xlabel(f"Years since {count(PEOPLE)} simulated people were invited")
    counted, limits = [], []
    for ax, amounts, colour in ((top, costs / 1e6, palette.ILL), (bottom, gains, palette.BENEFIT)):
        ax.bar(years + 0.5, amounts, color=palette.tint(palette.NEUTRAL, 0.7), label="Not counted")
        counted.append(live(ax.bar(years + 0.5, amounts, color=colour, label="Counted")))
        limits.append(live(ax.axvline(0, color=palette.CHOSEN, linestyle="--", linewidth=1.3)))
        ax.axhline(0, color=palette.MUTED, linewidth=0.8)
        ax.legend(loc="lower right", bbox_to_anchor=(1, 0.97), ncols=2, borderaxespad=0)

    def update(horizon: int, discounting: str) -> kit.Words:
        _, rates = DISCOUNTING[discounting]
        for bars, limit, amounts, rate in zip(counted, limits, (costs / 1e6, gains), rates, strict=True):
            heights = amounts * reference.discount_factor(rate=rate, years=years) * (years < horizon)
            for bar, height in zip(bars, heights, strict=True):
                bar.set_height(height)
            limit.set_xdata([horizon, horizon])
        cost = reference.present_value(costs[:horizon], rate=rates[0])
        gain = reference.present_value(gains[:horizon], rate=rates[1])
        totals = f"an extra cost of €{kit.number(cost / 1e6)} million and {kit.number(gain)} life-years"
        return kit.Words(
            f"Over {horizon} years, the analysis counts {totals}. "
            f"**The ICER is about €{count(float(f'{cost / gain:.2g}'))} per life-year.**",
            "Bars for each year. Nearly all the cost comes in the first year, and the life-years are spread "
            f"over decades. A line marks the horizon at {horizon} years. The counted bars give {totals}.",
        )

    return update
