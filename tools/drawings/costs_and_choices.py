"""Module 9's drawings."""

import numpy as np
from matplotlib.figure import Figure

from screening import reference
from screening.explorers import kit
from screening.explorers.kit import palette

# The lesson's worked example: millions of euros, and QALYs.
EXAMPLE = {"No screening": (0, 0), "A": (2, 200), "B": (5, 250), "C": (6, 400), "D": (8, 350), "E": (10, 450)}
NOTES = {"frontier": "", "dominated": ": dominated", "extended": ": extended dominance"}


def draw_frontier(figure: Figure) -> None:
    """The worked example's cost-effectiveness frontier, with the strategies that are ruled out."""
    figure.set_figheight(3.1)
    ax = kit.axes(figure, 0.7, 0.55, 6.1, 2.4, xlim=(-10, 580), ylim=(-1.2, 11))
    ax.set(xlabel="QALYs gained", ylabel="Cost (€ million)", yticks=range(0, 11, 2))
    rows = reference.compare_strategies(EXAMPLE)
    kept = [row for row in rows if row.status == "frontier"]
    ax.plot([row.effect for row in kept], [row.cost for row in kept], "o-", color=palette.BENEFIT, ms=8)
    for row in rows:
        if row in kept:
            icer = f": ICER €{row.icer * 1e6:,.0f}" if row.cost else ""
            ax.text(row.effect + 8, row.cost - 0.35, row.name + icer, va="center")
        else:
            ax.plot(row.effect, row.cost, "X", color=palette.ILL, ms=9)
            ax.text(row.effect - 9, row.cost, row.name + NOTES[row.status], ha="right", va="center")


def draw_uncertainty(figure: Figure) -> None:
    """1,000 simulated runs on the cost-effectiveness plane, and their acceptability curve."""
    figure.set_figheight(3.2)
    chance = np.random.RandomState(1)
    costs, effects = chance.normal(4e6, 5e5, 1000), chance.normal(200, 70, 1000)
    plane = kit.axes(
        figure, 0.6, 0.55, 2.7, 2.3, xlim=(-50, 450), ylim=(0, 7), title="1,000 runs of the model"
    )
    plane.set(xlabel="Extra QALYs", ylabel="Extra cost (€ million)")
    worth_it = reference.net_monetary_benefit(cost=costs, effect=effects, threshold=30_000) >= 0
    for runs, marker, colour in ((worth_it, ".", palette.BENEFIT), (~worth_it, "x", palette.ILL)):
        plane.plot(effects[runs], costs[runs] / 1e6, marker, color=colour, ms=3, mew=0.6)
    plane.plot([0, 230], [0, 6.9], "--", color=palette.INK, linewidth=1.3)
    plane.text(50, 0.6, "€30,000 per QALY")

    curve = kit.axes(figure, 4.15, 0.55, 2.65, 2.3, xlim=(0, 65), ylim=(0, 1), title="Acceptability curve")
    curve.set(xlabel="Threshold (€ thousand per QALY)", ylabel="Runs that are cost-effective")
    kit.percent_axis(curve.yaxis)
    shares = [
        reference.probability_cost_effective(extra_costs=costs, extra_effects=effects, threshold=1000 * step)
        for step in range(66)
    ]
    curve.plot(shares, color=palette.BENEFIT)
    curve.plot(30, shares[30], "o", color=palette.INK)
    curve.text(33, shares[30] - 0.07, kit.percent(shares[30], 0))
