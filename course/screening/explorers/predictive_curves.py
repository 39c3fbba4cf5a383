"""See what one test's results mean in populations where the disease is rarer or more common.

Settings: prevalence, sensitivity and specificity (proportions, such as 0.01).
"""

import numpy as np
from matplotlib.figure import Figure

from screening import reference

from . import kit
from .kit import count, live, palette, percent

TITLE = "One test, different populations"
MODULE = "03-predictive-values"
HEIGHT = 4.2
CONTROLS = {
    "prevalence": kit.LogSlider("Prevalence", 0.001, 0.5, start=0.01, show=percent),
    "sensitivity": kit.Slider("Sensitivity", 0.5, 1, step=0.01, start=0.7, show=percent),
    "specificity": kit.Slider("Specificity", 0.5, 1, step=0.005, start=0.98, show=percent),
}

PEOPLE = 100_000
PREVALENCES = np.geomspace(0.001, 0.5, 120)
MEASURES = (
    (reference.npv, "NPV", palette.NPV, "--", "s", "of negative results\nare right"),
    (reference.ppv, "PPV", palette.PPV, "-", "o", "of positive results\nare right"),
)


def build(figure: Figure) -> kit.Update:
    """Draw PPV and NPV against prevalence, beside their values at the chosen prevalence."""
    ax = kit.axes(figure, 0.85, 0.6, 4.25, 2.9, xscale="log", xlim=(0.0009, 0.55), ylim=(0, 1.04))
    ax.set(xlabel="Prevalence (logarithmic scale)", ylabel="Probability that the result is right")
    kit.percent_axis(ax.xaxis, [0.001, 0.003, 0.01, 0.03, 0.1, 0.5])
    kit.percent_axis(ax.yaxis, [0, 0.25, 0.5, 0.75, 1])
    ax.grid(True)
    sheet = kit.sheet(figure)
    sheet.text(0.85, 3.6, "\N{LEFTWARDS ARROW} rare, as in screening", color=palette.MUTED)
    sheet.text(5.1, 3.6, "common, as in a clinic \N{RIGHTWARDS ARROW}", color=palette.MUTED, ha="right")
    heading = live(sheet.text(0.85, 3.92, "", weight="bold", size=10.5))
    chosen = live(ax.axvline(0.01, color=palette.CHOSEN, linewidth=1, linestyle=":"))

    parts = []
    for (measure, name, colour, dashes, marker, meaning), bottom in zip(MEASURES, (2.15, 0.6), strict=True):
        (curve,) = live(ax.plot(PREVALENCES, PREVALENCES, dashes, color=colour, linewidth=2.5))
        if dashes == "--":  # on top, so that both show where they coincide
            curve.set_zorder(2.5)
        (point,) = live(
            ax.plot([], [], marker, color=colour, ms=10, mec=palette.PAPER, clip_on=False, zorder=3)
        )
        kit.box(sheet, 5.35, bottom, 1.5, 1.35, colour)
        ink = palette.ink(colour)
        sheet.text(5.47, bottom + 1.08, name, color=ink, weight="bold", size=11)
        sheet.plot([6.05, 6.38, 6.71], [bottom + 1.14] * 3, dashes + marker, color=colour, markevery=[1])
        sheet.text(5.47, bottom + 0.14, meaning, size=9.5)
        value = live(sheet.text(5.47, bottom + 0.62, "", color=ink, weight="bold", size=16))
        parts.append((measure, curve, point, value))

    def update(prevalence: float, sensitivity: float, specificity: float) -> kit.Words:
        test = (
            f"Sensitivity {percent(sensitivity)} and specificity {percent(specificity)} at every prevalence"
        )
        heading.set_text(test)
        chosen.set_xdata([prevalence, prevalence])
        for measure, curve, point, value in parts:
            here = measure(sensitivity, specificity, prevalence)
            curve.set_ydata(measure(sensitivity, specificity, PREVALENCES))
            point.set_data([prevalence], [here])
            value.set_text(percent(here))
        table = reference.TwoByTwo.from_rates(
            n=PEOPLE, prevalence=prevalence, sensitivity=sensitivity, specificity=specificity
        )
        ppvs, npvs = (
            " to ".join(percent(measure(sensitivity, specificity, end)) for end in (0.001, 0.5))
            for measure in (reference.ppv, reference.npv)
        )
        tp, fp, fn, tn = kit.whole_parts([table.tp, table.fp, table.fn, table.tn], PEOPLE)
        return kit.Words(
            f"Test {count(PEOPLE)} people at a prevalence of {percent(prevalence)}. "
            f"Of the {count(tp + fp)} who test positive, {count(tp)} have the disease: "
            f"**the positive predictive value (PPV) is {percent(table.ppv)}**. "
            f"Of the {count(tn + fn)} who test negative, {count(tn)} do not have it: "
            f"**the negative predictive value (NPV) is {percent(table.npv)}**.",
            f"Two curves. {test}. "
            f"As prevalence rises from 0.1% to 50%, PPV goes from {ppvs} and NPV from {npvs}. "
            f"At {percent(prevalence)}, PPV is {percent(table.ppv)} and NPV is {percent(table.npv)}.",
        )

    return update
