"""Compare a league table with a funnel plot, for 20 simulated clinics whose true coverage you know.

Settings: audit (which run of chance), coverage and size (clinic X's true coverage, and its women), and
spread (the standard deviation of the other clinics' true coverage, such as 0.04).
"""

from statistics import NormalDist
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from screening import reference

from . import kit
from .kit import count, live, palette, percent

TITLE = "League table and funnel plot"
MODULE = "07-audit"
HEIGHT = 3.9
USUAL = 0.7
CONTROLS = {
    "audit": kit.Slider("Audit number", 1, 20, step=1, start=1),
    "coverage": kit.Slider("Clinic X: true coverage", 0.56, USUAL, step=0.02, start=USUAL, show=percent),
    "size": kit.Steps("Clinic X: women", [50, 100, 200, 400, 900], start=900, show=count),
    "spread": kit.Slider(
        "Real spread (SD)", 0, 0.06, step=0.02, start=0, show=lambda sd: f"{100 * sd:.0f} points"
    ),
}

SIZES = [30, 35, 40, 50, 60, 70, 85, 110, 140, 170, 220, 270, 330, 450, 520, 600, 700, 800, 980]
# Evenly spaced normal scores, in an order that has nothing to do with size.
OFFSETS = np.array([NormalDist().inv_cdf((7 * n % 19 + 0.5) / 19) for n in range(3, 22)])
GRID = np.geomspace(20, 1050, 80)


def _observed(audit: int, truth: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    luck = np.random.RandomState(300 + audit).random_sample((len(sizes), 1000))
    return ((luck < truth[:, None]) & (np.arange(1000) < sizes[:, None])).sum(axis=1) / sizes


def build(figure: Figure) -> kit.Update:
    """Draw the league table beside the funnel plot."""
    league = kit.axes(figure, 0.7, 0.9, 2.1, 2.65, xlim=(0, 21), ylim=(0.35, 1), title="League table")
    league.set(xlabel="Rank", ylabel="Observed coverage", xticks=[1, 5, 10, 15, 20])
    funnel = kit.axes(figure, 3.35, 0.9, 3.4, 2.65, xlim=(0, 1050), ylim=(0.35, 1), title="Funnel plot")
    funnel.set(xlabel="Eligible women")
    funnel.set_xticks(range(0, 1001, 250), [count(n) for n in range(0, 1001, 250)])
    sheet = kit.sheet(figure)
    limits = {}
    for x, level, style in ((4.3, 0.95, "--"), (5.55, 0.998, "-")):
        look: dict[str, Any] = {"color": palette.MUTED, "linestyle": style, "linewidth": 1.2}
        limits[level] = [live(funnel.plot([], [], **look)[0]) for _ in range(2)]
        sheet.plot([x, x + 0.25], [0.17, 0.17], **look)
        sheet.text(x + 0.3, 0.165, f"{percent(level)} limits", va="center", size=9.5)
    centre = live(funnel.axhline(USUAL, color=palette.MUTED, linestyle=":", linewidth=1.2))
    marks: tuple[tuple[float, str, dict[str, Any]], ...] = (
        (0.3, "other clinics", {"marker": "o", "color": palette.MUTED, "ms": 4}),
        (1.5, "clinic X", {"marker": "X", "color": palette.APPARENT, "ms": 9}),
        (
            2.45,
            "last in the league",
            {"marker": "o", "color": palette.INK, "ms": 11, "mfc": "none", "mew": 0.9},
        ),
    )
    dots = []
    for x, meaning, style_of in marks:
        sheet.plot(x, 0.17, **style_of)
        sheet.text(x + 0.15, 0.165, meaning, va="center", size=9.5)
        dots.append([live(ax.plot([], [], linestyle="none", **style_of)[0]) for ax in (league, funnel)])
    for ax in (league, funnel):
        kit.percent_axis(ax.yaxis, [0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1])
        ax.grid(False)

    def update(audit: int, coverage: float, size: int, spread: float) -> kit.Words:
        sizes, truth = np.array([*SIZES, size]), np.append(USUAL + spread * OFFSETS, coverage)
        seen = _observed(audit, truth, sizes)
        overall = reference.standardised_rate(seen, sizes)
        rank = np.argsort(np.argsort(-seen, kind="stable")) + 1
        last = int(rank.argmax())
        for (ranked, plotted), which in zip(dots, (list(range(len(SIZES))), [-1], [last]), strict=True):
            ranked.set_data(rank[which], seen[which])
            plotted.set_data(sizes[which], seen[which])
        centre.set_ydata([overall, overall])
        outside = {}
        for level, lines in limits.items():
            for line, edge in zip(lines, reference.funnel_limits(overall, GRID, level), strict=True):
                line.set_data(GRID, edge)
            low, high = reference.funnel_limits(overall, sizes, level)
            outside[level] = (seen < low) | (seen > high)
        place = "inside the 95% limits"
        if outside[0.95][-1]:
            place = "outside the 99.8% limits" if outside[0.998][-1] else "between the 95% and 99.8% limits"
        inner, outer = (kit.some(flags.sum()) for flags in outside.values())
        tally = f"Clinics outside the 95% limits: {inner}. Outside the 99.8% limits: {outer}."
        again = _observed(audit + 1, truth, sizes)[last]
        return kit.Words(
            f"The last clinic has {count(sizes[last])} women and a coverage of {percent(seen[last], 0)}. "
            f"Its true coverage is {percent(truth[last], 0)}, and at the next audit it has "
            f"{percent(again, 0)}. **Clinic X has rank {rank[-1]}, and is {place}.** {tally}",
            f"Twenty clinics, ranked from {percent(seen.max(), 0)} down to {percent(seen.min(), 0)}, "
            f"and plotted against their size around the district's {percent(overall, 0)}. {tally}",
        )

    return update
