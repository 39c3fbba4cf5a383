"""Find the cut-off whose errors cost least, and compare it with Youden's, on the Wisconsin mean radius.

Settings: miss_cost (how many false positives are as bad as one false negative) and prevalence (such as 0.01).
For your own data: explorers.cutoff_costs(disease, score), with a value a person in each. A higher score must
mean disease. If the labels are not plain ones such as 1/0 or yes/no, name the cases with positive="CIN2+".
"""

import math
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from screening import reference, studies

from . import kit
from ._scores import Scale, direction_warning, own_curve, roc_square
from .kit import count, live, palette, percent, some

TITLE = "Which cut-off costs least?"
MODULE = "04-cutoffs-roc"
HEIGHT = 4.6
CONTROLS = {
    "miss_cost": kit.LogSlider(
        "C (cost of one false negative)",
        1,
        1000,
        start=10,
        show=lambda cost: f"{cost:,g}",
    ),
    "prevalence": kit.LogSlider("Prevalence", 0.001, 0.5, start=0.01, show=percent),
}

PEOPLE = 10_000
COLUMNS = {"Cut-off": 2.4, "Detected": 3.3, "False negatives": 4.65, "False positives": 5.95, "Cost": 6.8}
RULES: dict[str, dict[str, Any]] = {
    "Lowest cost": {"marker": "o", "ms": 9, "color": palette.CHOSEN, "mec": palette.PAPER, "zorder": 5},
    "Youden's": {"marker": "D", "ms": 12, "mfc": "none", "mec": palette.CHOSEN, "mew": 1.5, "zorder": 4},
}


def _round_up(value: float) -> float:
    power = 10 ** math.floor(math.log10(value))
    return next(step * power for step in (1, 1.2, 1.6, 2, 3, 4, 6, 8, 10) if step * power >= value)


def build(figure: Figure, disease: Any = None, score: Any = None, positive: Any = None) -> kit.Update:
    """Draw the cost curves and the ROC curve, above a table of the two cut-offs."""
    own = own_curve(disease, score, positive)
    if own is None:
        masses = studies.wisconsin()
        curve = reference.roc(masses["malignant"], masses["mean radius"])
    else:
        curve = own
    scale = Scale(curve)
    places = scale.place(curve.cutoffs)
    youden = reference.youden_cutoffs(curve)[0]

    ax = kit.axes(figure, 0.95, 1.7, 2.85, 2.25, ylim=(0, 1), yticks=[0, 0.5, 1], yticklabels=[])
    ax.set_xlabel("Cut-off" if own else "Cut-off for the mean radius")
    ax.grid(True)
    scale.label(ax, to_beyond=True)
    sheet = kit.sheet(figure)
    sheet.text(0.1, 4.35, f"Cost of errors in {count(PEOPLE)} people", weight="bold", size=10.5)
    sheet.text(0.08, 2.82, "Cost", rotation=90, va="center")
    # The tick labels are live texts, because changing an axis's limits would redraw the whole figure.
    ticks = [
        live(sheet.text(0.87, y, "", ha="right", va="center", size=9.5, color=palette.MUTED))
        for y in (1.7, 2.825, 3.95)
    ]
    lines = []
    for name, colour, dashes, width, left in (
        ("false positives", palette.FALSE_POSITIVE, "--", 2, 0.1),
        ("false negatives", palette.FALSE_NEGATIVE, ":", 1.8, 1.7),
        ("total", palette.MUTED, "-", 2.2, 3.35),
    ):
        lines += live(ax.plot(places, places, dashes, color=colour, linewidth=width))
        sheet.plot([left, left + 0.35], [4.16, 4.16], dashes, color=colour, linewidth=width)
        sheet.text(left + 0.42, 4.16, name, va="center", size=9.5, color=palette.ink(colour))

    square = roc_square(figure, 4.55, 1.7, 2.25, title="")
    sheet.text(4.55, 4.35, "ROC curve", weight="bold", size=10.5)
    square.plot(curve.false_positive_rate, curve.sensitivity, color=palette.MUTED)

    for heading, right in COLUMNS.items():
        sheet.text(right, 0.85, heading, ha="right", color=palette.MUTED)
    sheet.plot([0.1, 6.85], [0.76, 0.76], color=palette.MUTED, linewidth=0.8)
    rows = []
    for (name, style), level in zip(RULES.items(), (0.52, 0.2), strict=True):
        sheet.plot([0.25], [level], linestyle="none", **style)
        sheet.text(0.45, level, name, va="center", weight="bold")
        marks = [live(on.plot([], [], linestyle="none", clip_on=False, **style))[0] for on in (ax, square)]
        cells = [live(sheet.text(right, level, "", ha="right", va="center")) for right in COLUMNS.values()]
        rows.append((marks, cells))

    def update(miss_cost: float, prevalence: float) -> kit.Words:
        def cost(se: Any, sp: Any) -> Any:
            return PEOPLE * reference.expected_cost(se, sp, prevalence, miss_cost=miss_cost)

        cheapest = reference.cheapest_cutoffs(curve, prevalence=prevalence, miss_cost=miss_cost)[0]
        least, youdens = (cost(point.sensitivity, point.specificity) for point in (cheapest, youden))
        # High enough for both marks, and for the cheaper of calling nobody and everybody positive.
        top = _round_up(1.15 * max(youdens, min(cost(0, 1), cost(1, 0))))
        for tick, share in zip(ticks, (0, 0.5, 1), strict=True):
            tick.set_text(count(share * top))
        alarms, misses = cost(1, curve.specificity), cost(curve.sensitivity, 1)
        for line, values in zip(lines, (alarms, misses, alarms + misses), strict=True):
            line.set_ydata(np.minimum(values / top, 3))

        counts = []
        for point, total, (marks, cells) in zip((cheapest, youden), (least, youdens), rows, strict=True):
            t = reference.TwoByTwo.from_rates(
                n=PEOPLE, prevalence=prevalence, sensitivity=point.sensitivity, specificity=point.specificity
            )
            found, missed = kit.whole_parts([t.tp, t.fn], round(t.cases))
            counts.append(
                f"misses {some(missed)} of the {count(t.cases)} cases and gives "
                f"{some(t.fp, 'false positive', 'false positives')}"
            )
            marks[0].set_data([scale.place(point.cutoff)], [total / top])
            marks[1].set_data([1 - point.specificity], [point.sensitivity])
            texts = scale.name(point.cutoff), *map(count, (found, missed, t.fp, total))
            for cell, text in zip(cells, texts, strict=True):
                cell.set_text(text)

        best = scale.name(cheapest.cutoff) + (": call nobody positive" if math.isinf(cheapest.cutoff) else "")
        other = (
            "Youden's index picks the same one."
            if cheapest.cutoff == youden.cutoff
            else f"Youden's cut-off, {scale.name(youden.cutoff)}, {counts[1]}."
        )
        return kit.Words(
            f"Screen {count(PEOPLE)} people at a prevalence of {percent(prevalence)}, and let a false "
            f"negative cost {miss_cost:,g} and a false positive 1. "
            f"**The lowest-cost cut-off is {best}.** It {counts[0]}. "
            f"{other} (Counts are rounded; costs use the exact ones.){direction_warning(curve)}",
            f"The cost of errors against the cut-off, beside an ROC curve. The least cost is {count(least)}, "
            f"with the cut-off {scale.name(cheapest.cutoff)}. Youden's cut-off costs {count(youdens)}.",
        )

    return update
