"""Move a cut-off through the scores of cases and non-cases, and watch it trace the ROC curve.

Settings: cutoff, and gap (how much higher the cases score on average, on a simulated marker).
For your own data: explorers.roc_curve(disease, score), with a value a person in each. A higher score must
mean disease. If the labels are not plain ones such as 1/0 or yes/no, name the cases with positive="CIN2+".
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from screening import reference

from . import kit
from ._scores import Scale, direction_warning, own_curve, roc_square
from .kit import count, live, palette, percent, some

TITLE = "From a cut-off to a curve"
MODULE = "04-cutoffs-roc"
HEIGHT = 3.6

WELL_MEAN, SPREAD, TOP_SCORE = 40, 10, 120
PEOPLE = 1000  # of each kind, for the simulated marker
MOST_STOPS = 500
ILL_FLOOR = 1.55  # the two distributions are each 1 high, one above the other

Outline = tuple[np.ndarray, np.ndarray]


class Scene(NamedTuple):
    """All that one position of the controls shows. Each pair is the cases, then the non-cases."""

    everyone: list[Outline]
    positives: list[Outline]
    line: float
    curve: Outline
    auc: float
    table: reference.TwoByTwo
    cutoff: str
    remark: str = ""


def _controls(disease: Any, score: Any, positive: Any) -> dict[str, kit.Control]:
    curve = own_curve(disease, score, positive)
    if curve is None:
        return {
            "cutoff": kit.Slider("Cut-off", 0, TOP_SCORE, step=1, start=50),
            "gap": kit.Slider("Cases score higher by", 0, 40, step=1, start=20, show="{} on average"),
        }
    scale = Scale(curve)
    kept = scale.scores[np.linspace(0, len(scale.scores) - 1, MOST_STOPS).round().astype(int)]
    stops = list({scale.name(stop): float(stop) for stop in kept[::-1]}.values())
    start = stops[len(stops) // 2]
    return {"cutoff": kit.Steps("Cut-off", [*stops, scale.beyond], start=start, show=scale.name)}


CONTROLS = _controls


def _simulated(ax: Axes) -> Callable[..., Scene]:
    ax.set(xlim=(-2, TOP_SCORE + 2), xticks=range(0, TOP_SCORE + 1, 20), xlabel="Score (simulated)")
    scores = np.linspace(0, TOP_SCORE, 2 * TOP_SCORE + 1)

    def bell(mean: float, start: float) -> Outline:
        x = scores[scores >= start]
        return x, np.exp(-(((x - mean) / SPREAD) ** 2) / 2)

    def scene(cutoff: int, gap: int) -> Scene:
        means = WELL_MEAN + gap, WELL_MEAN
        marker = reference.Binormal(
            case_mean=means[0], case_sd=SPREAD, non_case_mean=WELL_MEAN, non_case_sd=SPREAD
        )
        tp, tn = round(PEOPLE * marker.sensitivity(cutoff)), round(PEOPLE * marker.specificity(cutoff))
        return Scene(
            everyone=[bell(mean, 0) for mean in means],
            positives=[bell(mean, cutoff) for mean in means],
            line=cutoff,
            curve=(1 - marker.specificity(scores), marker.sensitivity(scores)),
            auc=marker.auc,
            table=reference.TwoByTwo(tp=tp, fp=PEOPLE - tn, fn=PEOPLE - tp, tn=tn),
            cutoff=str(cutoff),
        )

    return scene


def _observed(ax: Axes, curve: reference.RocCurve) -> Callable[..., Scene]:
    scale = Scale(curve)
    scale.label(ax)
    ax.set_xlabel("Score")
    places = scale.place(scale.scores)
    groups = [np.diff(running)[::-1] for running in (curve.tp, curve.fp)]

    def bars(people: np.ndarray, start: float) -> Outline:
        tallest = np.histogram(places, scale.edges, weights=people)[0].max()
        heights = np.histogram(places, scale.edges, weights=people * (scale.scores >= start))[0]
        return np.repeat(scale.edges, 2)[1:-1], np.repeat(heights / tallest, 2)

    everyone = [bars(people, -np.inf) for people in groups]

    def scene(cutoff: float) -> Scene:
        return Scene(
            everyone=everyone,
            positives=[bars(people, cutoff) for people in groups],
            line=scale.place(cutoff) - 0.5 * scale.graded,
            curve=(curve.false_positive_rate, curve.sensitivity),
            auc=curve.auc,
            table=curve.table(cutoff),
            cutoff=scale.name(cutoff),
            remark=direction_warning(curve),
        )

    return scene


def _closed(outline: Outline, floor: float) -> np.ndarray:
    x, y = outline
    return np.column_stack([[x[0], *x, x[-1]], [floor, *(floor + y), floor]])


def build(figure: Figure, disease: Any = None, score: Any = None, positive: Any = None) -> kit.Update:
    """Draw the scores of cases and non-cases beside the ROC curve."""
    ax = kit.axes(figure, 0.55, 0.6, 3.05, 2.45, ylim=(0, 3), yticks=[])
    ax.spines["left"].set_visible(False)
    ax.axhline(ILL_FLOOR, color=palette.MUTED, linewidth=0.8)
    own = own_curve(disease, score, positive)
    scene_at = _simulated(ax) if own is None else _observed(ax, own)
    sheet = kit.sheet(figure)
    sheet.text(0.55, 3.28, "← negative", color=palette.MUTED)
    sheet.text(3.6, 3.28, "positive →", color=palette.MUTED, ha="right")
    heading = live(sheet.text(2.075, 3.28, "Cut-off", weight="bold", size=10.5, ha="center"))

    rows = []
    for name, ink, floor, negative_colour, positive_colour in (
        ("Cases", palette.ILL, ILL_FLOOR, palette.FALSE_NEGATIVE, palette.TRUE_POSITIVE),
        ("Non-\ncases", palette.WELL, 0, palette.TRUE_NEGATIVE, palette.FALSE_POSITIVE),
    ):
        level = 0.6 + floor * 2.45 / 3
        sheet.text(0.06, level + 0.2, name, color=ink, weight="bold", size=9.5)
        fills = [
            live(ax.fill([0], [0], color=colour, linewidth=0))[0]
            for colour in (negative_colour, positive_colour)
        ]
        labels = [
            live(sheet.text(x, level + 0.93, "", color=palette.ink(colour), ha=side, size=9.5))
            for x, side, colour in ((0.55, "left", negative_colour), (3.6, "right", positive_colour))
        ]
        rows.append((floor, fills, labels))
    # In two pieces, so that it never runs through a label.
    heights = [0, 1.07, np.nan, ILL_FLOOR, ILL_FLOOR + 1.07]
    (line,) = live(ax.plot([0] * 5, heights, "--", color=palette.CHOSEN, lw=1.8, gapcolor=palette.PAPER))

    square = roc_square(figure, 4.4, 0.6, 2.4, title="")
    sheet.text(4.4, 3.28, "ROC curve", weight="bold", size=10.5)
    area = live(sheet.text(6.8, 3.28, "", ha="right", size=10.5))
    (shade,) = live(square.fill([0], [0], color=palette.NEUTRAL, alpha=0.25, linewidth=0))
    (curve,) = live(square.plot([], [], color=palette.MUTED, linewidth=2.2))
    (across,) = live(square.plot([], [], "--", color=palette.SENSITIVITY, linewidth=1.4))
    (up,) = live(square.plot([], [], "--", color=palette.ink(palette.FALSE_POSITIVE), linewidth=1.4))
    (point,) = live(square.plot([], [], "o", color=palette.CHOSEN, ms=10, mec=palette.PAPER, clip_on=False))

    def update(**settings: float) -> kit.Words:
        scene = scene_at(**settings)
        t = scene.table
        se, sp, alarms = (percent(share) for share in (t.sensitivity, t.specificity, t.false_positive_rate))
        texts = (
            (f"false neg. {percent(t.fn / t.cases)}", f"true pos. {se}"),
            (f"true neg. {sp}", f"false pos. {alarms}"),
        )
        for index, (floor, fills, labels) in enumerate(rows):
            fills[0].set_xy(_closed(scene.everyone[index], floor))
            fills[1].set_xy(_closed(scene.positives[index], floor))
            for label, text in zip(labels, texts[index], strict=True):
                label.set_text(text)
        line.set_xdata([scene.line] * 5)
        heading.set_text(f"Cut-off {scene.cutoff}" if len(scene.cutoff) < 7 else "Cut-off")
        curve.set_data(*scene.curve)
        order = np.lexsort(scene.curve[::-1])
        shade.set_xy(_closed((scene.curve[0][order], scene.curve[1][order]), 0))
        x, y = t.false_positive_rate, t.sensitivity
        point.set_data([x], [y])
        up.set_data([x, x], [0, y])
        across.set_data([0, x], [y, y])
        area.set_text(f"AUC {scene.auc:.3f}")
        return kit.Words(
            f"With the cut-off {'' if scene.cutoff.startswith('above') else 'at '}{scene.cutoff}, the test "
            f"finds {some(t.tp)} of {count(t.cases)} people with the disease: **sensitivity {se}**. "
            f"It is negative in {some(t.tn)} of {count(t.non_cases)} without the disease: "
            f"**specificity {sp}**. The AUC of the whole curve is {scene.auc:.3f}.{scene.remark}",
            f"The scores of cases and of non-cases, split by the cut-off, {scene.cutoff}. Beside them an "
            f"ROC curve with area {scene.auc:.3f}, and a point on it at {alarms} across and {se} up.",
        )

    return update
