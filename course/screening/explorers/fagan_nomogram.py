"""Draw a line from the pre-test probability, through a likelihood ratio, to the post-test probability.

Settings: pre_test (a proportion, such as 0.02) and likelihood_ratio.
"""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from screening import reference

from . import kit
from .kit import live, number, palette, percent

TITLE = "How far does a result change the probability of disease?"
MODULE = "03-predictive-values"
HEIGHT = 4.3
CONTROLS = {
    "pre_test": kit.Steps(
        "Pre-test probability",
        [0.001, 0.002, 0.003, 0.005, *(n / 100 for n in [*range(1, 10), *range(10, 95, 5)])],
        start=0.02,
        show=percent,
    ),
    "likelihood_ratio": kit.LogSlider("Likelihood ratio (LR)", 0.01, 100, start=10),
}

# The three scales, in inches. The outer two are linear in the log of the odds, and run in opposite ways.
# The right scale spans twice as many powers of ten, so the ratio's scale is two thirds of the way across.
LEFT, RIGHT, BOTTOM, TOP = 0.65, 3.05, 0.2, 3.45
MIDDLE = LEFT + (RIGHT - LEFT) * 2 / 3
PRE_TESTS = np.linspace(0, 1, 401)


def pre_test_height(probability: float) -> float:
    """The height of a probability on the left scale, in inches."""
    return TOP - (TOP - BOTTOM) * (math.log10(reference.odds(probability)) + 3) / 4


def post_test_height(probability: float) -> float:
    """The height of a probability on the right scale, in inches."""
    return BOTTOM + (TOP - BOTTOM) * (math.log10(reference.odds(probability)) + 5) / 8


def ratio_height(ratio: float) -> float:
    """The height of a likelihood ratio on the middle scale, in inches."""
    return BOTTOM + (TOP - BOTTOM) * (math.log10(ratio) + 6) / 12


def build(figure: Figure) -> kit.Update:
    """Draw the nomogram beside a curve of the change in probability."""
    sheet = kit.sheet(figure)
    _scales(sheet)
    (ruler,) = live(sheet.plot([], [], "-o", color=palette.PPV, linewidth=2.2, ms=8, mec=palette.PAPER))
    readings = []
    for x, name in ((LEFT, "Pre-test"), (MIDDLE, "LR"), (RIGHT + 0.2, "Post-test")):
        sheet.text(x, 4.0, name, ha="center", weight="bold", size=10.5)
        readings.append(live(sheet.text(x, 3.72, "", ha="center", weight="bold", size=12, color=palette.PPV)))

    ax = kit.axes(figure, 4.65, 0.95, 2.05, 2.85, xlim=(0, 1), ylim=(-90, 90), yticks=range(-90, 91, 30))
    ax.set(xlabel="Pre-test probability", ylabel="Change (percentage points)")
    ax.yaxis.set_major_formatter(
        lambda points, _: f"{points:+.0f}".replace("-", "\N{MINUS SIGN}") if points else "0"
    )
    kit.percent_axis(ax.xaxis, [0, 0.5, 1])
    ax.grid(True)
    ax.axhline(0, color=palette.MUTED, linewidth=0.8)
    sheet.text(6.85, 4.0, "Change with this LR", weight="bold", size=10.5, ha="right")
    (rule,) = live(ax.plot(PRE_TESTS, PRE_TESTS, "--", color=palette.MUTED, linewidth=1.5))
    (curve,) = live(ax.plot(PRE_TESTS, PRE_TESTS, color=palette.PPV))
    (point,) = live(ax.plot([], [], "o", color=palette.PPV, ms=9, mec=palette.PAPER, clip_on=False))
    key = live(sheet.plot([4.4, 4.75], [0.21, 0.21], "--", color=palette.MUTED, linewidth=1.5))
    key_words = live(sheet.text(4.83, 0.16, "McGee's rule", color=palette.MUTED, size=9.5))

    def update(pre_test: float, likelihood_ratio: float) -> kit.Words:
        post_test = reference.post_test_probability(pre_test, likelihood_ratio)
        heights = pre_test_height(pre_test), ratio_height(likelihood_ratio), post_test_height(post_test)
        ruler.set_data([LEFT, MIDDLE, RIGHT], heights)
        before, ratio, after = percent(pre_test), number(likelihood_ratio), percent(post_test)
        for reading, text in zip(readings, (before, ratio, after), strict=True):
            reading.set_text(text)

        points = round(100 * (post_test - pre_test), 9)
        changes = 100 * (reference.post_test_probability(PRE_TESTS, likelihood_ratio) - PRE_TESTS)
        curve.set_ydata(changes)
        point.set_data([pre_test], [points])
        by_rule = np.clip(PRE_TESTS + reference.mcgee_shift(likelihood_ratio), 0, 1)
        rule.set_ydata(100 * (by_rule - PRE_TESTS))
        for artist in (rule, *key, key_words):
            artist.set_visible(0.1 <= likelihood_ratio <= 10)

        size = number(abs(points), 2)
        moved = f"a {'rise' if points > 0 else 'fall'} of {size} percentage point{'' if size == '1' else 's'}"
        return kit.Words(
            f"The pre-test probability of disease is {before}: odds of {_odds(pre_test)}. "
            f"The result multiplies the odds by {ratio}, which makes them {_odds(post_test)}. "
            f"**The post-test probability is {after}, {moved if points else 'just as it was'}.**",
            f"Fagan's nomogram: a straight line from {before} on the left scale, through a likelihood ratio "
            f"of {ratio}, meets the right scale at {after}. Beside it, a curve shows that this ratio moves "
            f"no pre-test probability by more than about {number(round(abs(changes).max(), 6), 2)} points.",
        )

    return update


def _odds(probability: float) -> str:
    """The odds as a decimal number, and as people with and without the disease."""
    odds = reference.odds(probability)
    ill, well = (odds, 1.0) if odds >= 1 else (1.0, 1 / odds)
    return f"{number(odds)} ({number(ill)} with the disease to {number(well)} without)"


def _scales(sheet: Axes) -> None:
    pre_tests = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.8, 0.9)
    post_tests = (0.00001, 0.0001, 0.001, 0.01, 0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99, 0.999)
    for x, side, ticks in (
        (LEFT, -1, {pre_test_height(p): percent(p) for p in pre_tests}),
        (MIDDLE, 1, {ratio_height(ratio): number(ratio) for ratio in (0.01, 0.1, 1, 10, 100)}),
        (RIGHT, 1, {post_test_height(p): percent(p) for p in post_tests}),
    ):
        sheet.plot([x, x], [min(ticks), max(ticks)], color=palette.MUTED, linewidth=1.3)
        sheet.hlines(list(ticks), x, x + 0.06 * side, color=palette.MUTED, linewidth=1)
        for y, label in ticks.items():
            text = sheet.text(x + 0.11 * side, y, label, va="center", size=9.5, color=palette.MUTED)
            text.set_horizontalalignment("left" if side > 0 else "right")
            if x == MIDDLE:  # the straight line passes behind these labels
                live(text).set_bbox({"facecolor": palette.PAPER, "linewidth": 0, "pad": 1.5})
