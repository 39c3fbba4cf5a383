"""Simulate 100 studies of one test, and see how often their 95% CIs contain its true sensitivity.

Settings: sensitivity (a proportion), ill (people with the disease in each study), method ("wilson" or
"wald") and batch.
"""

from functools import lru_cache

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from numpy.typing import NDArray

from screening import reference

from . import kit
from .kit import count, live, palette, percent

TITLE = "The same study, a hundred times"
MODULE = "02-accuracy"
HEIGHT = 3.7
CONTROLS = {
    "sensitivity": kit.Slider("True sensitivity", 0.6, 0.99, step=0.01, start=0.7, show=percent),
    "ill": kit.Steps("People with the disease", [20, 30, 47, 100, 200, 500], start=47, show=count),
    "method": kit.Dropdown("Interval", {"wilson": "Wilson", "wald": "Wald"}, start="wilson"),
    "batch": kit.Slider("Batch of studies", 1, 20, step=1, start=1),
}

STUDIES = 100


@lru_cache(maxsize=16)
def _intervals(ill: int, method: str) -> NDArray[np.float64]:
    """A row of (low, high) for each number that a study might find."""
    return np.array([reference.proportion_interval(found, ill, method) for found in range(ill + 1)])


def build(figure: Figure) -> kit.Update:
    """Draw each study's confidence interval, and a line at the true sensitivity."""
    ax = kit.axes(figure, 0.8, 0.55, 5.5, 2.75, xlim=(-0.5, STUDIES + 1.5), ylim=(0, 1.08))
    ax.set(xlabel="Simulated study", ylabel="Estimated sensitivity", xticks=[1, 25, 50, 75, 100])
    kit.percent_axis(ax.yaxis, [0, 0.2, 0.4, 0.6, 0.8, 1])
    ax.grid(True, axis="y")
    sheet = kit.sheet(figure)
    groups = []
    for x, colour, marker, size, width, meaning in (
        (0.9, palette.MUTED, "o", 2.5, 0.9, "95% CI contains the true value"),
        (3.6, palette.APPARENT, "D", 4, 2, "95% CI misses it"),
    ):
        lines = LineCollection([], colors=colour, linewidths=width)
        ax.add_collection(lines)
        (dots,) = ax.plot([], [], marker, color=colour, ms=size)
        groups.append((live(lines), live(dots)))
        sheet.plot([x] * 3, [3.4, 3.5, 3.6], marker=marker, markevery=[1], color=colour, ms=size, lw=width)
        sheet.text(x + 0.12, 3.5, meaning, va="center", color=colour)
    truth = live(ax.axhline(0.7, color=palette.TRUTH, linewidth=1.3, zorder=3))
    label = live(ax.text(STUDIES + 2.5, 0.7, "", va="center", weight="bold"))
    numbers = np.arange(1, STUDIES + 1)

    def update(sensitivity: float, ill: int, method: str, batch: int) -> kit.Words:
        found = (np.random.RandomState(batch).random_sample((ill, STUDIES)) < sensitivity).sum(axis=0)
        possible = _intervals(ill, method)
        contains = (possible[:, 0] <= sensitivity) & (sensitivity <= possible[:, 1])
        limits, estimates, hits = possible[found], found / ill, contains[found]
        for (lines, dots), shown in zip(groups, (hits, ~hits), strict=True):
            lines.set_segments([[(n, limits[n - 1, 0]), (n, limits[n - 1, 1])] for n in numbers[shown]])
            dots.set_data(numbers[shown], estimates[shown])
        truth.set_ydata([sensitivity, sensitivity])
        label.set(y=sensitivity, text=f"True\n{percent(sensitivity)}")

        long_run, width = reference.interval_performance(sensitivity, ill, method)
        spread = f"from {percent(estimates.min(), 0)} to {percent(estimates.max(), 0)}"
        return kit.Words(
            f"With {count(ill)} people with the disease in each study, the estimates run {spread}. "
            f"**{hits.sum()} of these {STUDIES} {method.title()} intervals contain the true "
            f"{percent(sensitivity)}.** Over very many studies {percent(long_run, 0)} would, and their "
            f"average width would be {100 * width:.1f} percentage points.",
            f"{STUDIES} vertical intervals around estimates {spread}. {hits.sum()} of them cross a level "
            f"line at the true sensitivity, {percent(sensitivity)}.",
        )

    return update
