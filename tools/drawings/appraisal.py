"""Module 8's drawings."""

import numpy as np
from matplotlib.figure import Figure

from screening import reference
from screening.explorers import kit
from screening.explorers.kit import palette

# The index test's result: (women with CIN2+, women without it)
RESULTS = {"positive": (80, 110), "negative": (20, 840), "unusable": (10, 40)}
DECLINED = 100


def draw_participant_flow(figure: Figure) -> None:
    """The flow diagram of a made-up accuracy study, including its unusable results."""
    figure.set_figheight(3.1)
    sheet, tested = kit.sheet(figure), sum(map(sum, RESULTS.values()))

    def step(x: float, y: float, text: str, colour: str = palette.MUTED, width: float = 2.1) -> None:
        kit.box(sheet, x - width / 2, y - 0.22, width, 0.44, colour)
        sheet.text(x, y, text, ha="center", va="center", size=9.5, linespacing=1.1)

    def arrow(start: tuple[float, float], end: tuple[float, float]) -> None:
        style = {"arrowstyle": "-|>", "color": palette.MUTED, "shrinkA": 0, "shrinkB": 1}
        sheet.annotate("", end, start, arrowprops=style)

    step(3.5, 2.8, f"{tested + DECLINED:,} eligible women")
    step(5.95, 2.8, f"{DECLINED} declined", width=1.7)
    step(3.5, 2.05, f"{tested:,} had the index test")
    arrow((4.55, 2.8), (5.1, 2.8))
    arrow((3.5, 2.58), (3.5, 2.27))
    for x, (result, (cases, others)) in zip((1.2, 3.5, 5.8), RESULTS.items(), strict=True):
        arrow((3.5 + (x - 3.5) / 3, 1.83), (x, 1.47))
        step(x, 1.25, f"{cases + others} {result}: all had\nthe reference standard")
        for shift, text, colour in (
            (-0.55, f"{cases} with\nCIN2+", palette.ILL),
            (0.55, f"{others} without\nCIN2+", palette.WELL),
        ):
            arrow((x + shift, 1.03), (x + shift, 0.62))
            step(x + shift, 0.4, text, colour, width=1)


def draw_several_studies(figure: Figure) -> None:
    """Five made-up studies of one test at different cut-offs, as forest plots and on an ROC curve."""
    figure.set_figheight(3.0)
    test, names, cutoffs = reference.Binormal(case_mean=2), "ABCDE", np.linspace(0, 2, 5)
    se, sp = test.sensitivity(cutoffs), test.specificity(cutoffs)
    for left, title, shares, people, colour in (
        (0.7, "Sensitivity", se, 100, palette.SENSITIVITY),
        (2.3, "Specificity", sp, 400, palette.SPECIFICITY),
    ):
        ax = kit.axes(figure, left, 0.6, 1.3, 2.05, xlim=(0.35, 1.02), ylim=(4.6, -0.6), title=title)
        ax.set_yticks(range(5), [f"Study {name}" if left < 1 else "" for name in names])
        kit.percent_axis(ax.xaxis, [0.5, 0.75, 1])
        for row, share in enumerate(shares):
            ax.plot(reference.wilson_interval(share * people, people), [row, row], color=colour)
        ax.plot(shares, range(5), "s", color=colour, ms=4)
    ax = kit.axes(figure, 4.6, 0.6, 2.2, 2.05, xlim=(0, 0.6), ylim=(0.4, 1.04), title="The same studies")
    ax.set(xlabel="1 − specificity", ylabel="Sensitivity")
    kit.percent_axis(ax.xaxis, [0, 0.25, 0.5])
    kit.percent_axis(ax.yaxis, [0.5, 0.75, 1])
    every = np.linspace(-1, 3, 100)
    ax.plot(1 - test.specificity(every), test.sensitivity(every), color=palette.NEUTRAL)
    ax.plot(1 - sp, se, "s", color=palette.TRUTH, ms=5)
    for name, x, y in zip(names, 1 - sp, se, strict=True):
        ax.annotate(name, (x, y), (-8, 5) if x > 0.1 else (6, -6), textcoords="offset points")
    ax.plot(1 - sp.mean(), se.mean(), "D", color=palette.APPARENT)
    ax.text(1.03 - sp.mean(), se.mean(), "Simple average", color=palette.APPARENT, va="center")


def draw_five_intervals(figure: Figure) -> None:
    """Five confidence intervals for a mortality ratio, and the conclusion that each allows."""
    figure.set_figheight(2.4)
    ax = kit.axes(figure, 0.2, 0.5, 3.0, 1.6, xlim=(0.55, 1.4), ylim=(4.6, -0.6), xlabel="Mortality ratio")
    ax.set(yticks=[], xticks=[0.6, 0.85, 1, 1.3], xticklabels=["0.6", "0.85", "1", "1.3"])
    ax.spines["left"].set_visible(False)
    for x, dashes, name, side in ((0.85, "--", "Worthwhile", "right"), (1, "-", "No effect", "left")):
        ax.axvline(x, color=palette.MUTED, linestyle=dashes, linewidth=1)
        ax.text(x, -0.8, name, ha=side, color=palette.MUTED)
    for row, (low, high, meaning) in enumerate(
        [
            (0.6, 0.8, "A worthwhile reduction"),
            (0.72, 0.95, "A reduction, but perhaps too small"),
            (0.64, 1.16, "No clear effect: may still be worthwhile"),
            (0.93, 1.1, "No clear effect: unlikely to be worthwhile"),
            (1.06, 1.35, "An increase in deaths"),
        ]
    ):
        ax.plot(
            [low, (low * high) ** 0.5, high], [row] * 3, "-D", color=palette.APPARENT, markevery=[1], ms=5
        )
        ax.text(1.44, row, meaning, va="center")
