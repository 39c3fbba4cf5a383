"""The drawings of module 4."""

import numpy as np
from matplotlib.figure import Figure

from screening import reference, studies
from screening.explorers import kit
from screening.explorers._scores import roc_square
from screening.explorers.kit import palette


def draw_overlap(figure: Figure) -> None:
    """Two overlapping distributions of scores, divided by a cut-off into the four outcomes."""
    ax = kit.axes(figure, 0.2, 0.55, 6.6, 2.35, xlim=(5, 95), ylim=(0, 1.35), yticks=[])
    ax.set_xlabel("Score (simulated)")
    ax.spines["left"].set_visible(False)
    x = np.linspace(5, 95, 361)
    well, ill = (np.exp(-(((x - mean) / 10) ** 2) / 2) for mean in (40, 60))
    low, high = x <= 50, x >= 50
    for part, heights, colour in (
        (low, well, palette.tint(palette.TRUE_NEGATIVE, 0.6)),
        (high, ill, palette.tint(palette.TRUE_POSITIVE, 0.25)),
        (low, ill, palette.tint(palette.FALSE_NEGATIVE, 0.8)),
        (high, well, palette.FALSE_POSITIVE),
    ):
        ax.fill_between(x[part], heights[part], color=colour, linewidth=0)
    ax.plot(x, well, "--", color=palette.WELL)
    ax.plot(x, ill, color=palette.ILL)
    ax.plot([50, 50], [0, 1.18], color=palette.CHOSEN)
    ax.text(50, 1.23, "Cut-off", ha="center", weight="bold", size=11)
    ax.text(42, 1.23, "← negative", ha="right", color=palette.MUTED)
    ax.text(58, 1.23, "positive →", color=palette.MUTED)
    ax.text(31, 0.85, "Without the disease", ha="right", color=palette.WELL, weight="bold", size=12)
    ax.text(69, 0.85, "With the disease", color=palette.ILL, weight="bold", size=12)
    ax.text(38, 0.47, "true\nnegatives", ha="center")
    ax.text(62, 0.47, "true\npositives", ha="center")
    arrow = {"arrowstyle": "-", "color": palette.INK, "linewidth": 1}
    ax.annotate("false negatives", (44, 0.13), (8, 0.36), arrowprops=arrow)
    ax.annotate("false positives", (56, 0.13), (78, 0.36), arrowprops=arrow)


def draw_birads_curve(figure: Figure) -> None:
    """The ROC curve of the BI-RADS study, with the cut-off of each point."""
    figure.set_figheight(3.4)
    study = studies.birads
    curve = reference.roc_from_counts(study.malignant, study.benign, study.grades)
    x, y = curve.false_positive_rate, curve.sensitivity
    ax = roc_square(figure, 1.9, 0.55, 2.55, title="")
    ax.fill_between(x, y, color=palette.NEUTRAL, alpha=0.25, linewidth=0)
    ax.plot(x, y, "o-", color=palette.INK, mec=palette.PAPER, ms=7, clip_on=False)
    ax.text(0.53, 0.41, "no information", rotation=45, ha="center", va="center", color=palette.MUTED)
    arrow = {"arrowstyle": "-", "color": palette.MUTED, "linewidth": 0.8, "shrinkB": 4}
    for point, words, place in (
        (0, "nobody positive", (0.17, 0.03)),
        (1, "category 5", (0.14, 0.58)),
        (2, "4 or more", (0.42, 1.04)),
        (3, "3 or more", (0.82, 1.085)),
        (4, "2 or more: everybody", (1.12, 0.98)),
    ):
        ax.annotate(words, (x[point], y[point]), place, arrowprops=arrow)
