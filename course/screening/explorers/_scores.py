"""What the two ROC explorers share: a user's own scores, an axis for them, and the ROC square."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from screening import reference

from . import kit
from .kit import palette

MOST_GRADES = 8


def own_curve(disease: Any, score: Any, positive: Any) -> reference.RocCurve | None:
    """The curve of the user's data, or None if they gave none."""
    if disease is None and score is None:
        return None
    if disease is None or score is None:
        raise ValueError("Give both disease and score, each a list or a column with one value a person.")
    try:
        curve = reference.roc(disease, score, positive=positive)
    except ValueError as error:
        raise ValueError(
            f"{error}\nBoth lists cover everyone, in the same order. For two cases and two non-cases: "
            "disease=[1, 1, 0, 0], score=[9, 6, 7, 2]."
        ) from None
    if not np.isfinite(curve.cutoffs[1:]).all():
        raise ValueError("score holds an infinite value, which cannot be drawn. Replace it with a number.")
    return curve


def direction_warning(curve: reference.RocCurve) -> str:
    """A sentence to add if the AUC is under 0.5, and otherwise an empty string."""
    if curve.auc >= 0.5:
        return ""
    return (
        " Here the cases tend to score lower than the non-cases. Check how disease is coded; "
        "if a low score does mean disease, multiply the scores by −1."
    )


class Scale:
    """Where scores lie along an axis. A few grades are evenly spaced; other scores keep their values."""

    def __init__(self, curve: reference.RocCurve) -> None:
        self.scores = curve.cutoffs[:0:-1]
        self.graded = len(self.scores) <= MOST_GRADES
        low, high = self.scores[0], self.scores[-1]
        # A cut-off that no score reaches.
        self.beyond = float(high + ((high - low) / 40 or max(1, abs(high))))
        if self.graded:
            self.edges = np.arange(len(self.scores) + 1) - 0.5
        else:
            self.edges = np.linspace(low, self.beyond, 31)

    def place(self, cutoffs: Any) -> Any:
        """The positions of cut-offs on the axis."""
        if self.graded:
            return np.searchsorted(self.scores, cutoffs)
        return np.minimum(cutoffs, self.beyond)

    def name(self, cutoff: float) -> str:
        """A cut-off as it is shown to the user."""
        top = self.scores[-1]
        return f"above {kit.number(top, 6)}" if cutoff > top else kit.number(cutoff, 6)

    def label(self, ax: Axes, *, to_beyond: bool = False) -> None:
        """Set the x axis's limits and ticks. `to_beyond` adds a place for a cut-off above every grade."""
        margin = (self.edges[-1] - self.edges[0]) / 40
        ax.set_xlim(self.edges[0] - margin, self.edges[-1] + margin + (self.graded and to_beyond))
        if self.graded:
            names = [kit.number(score) for score in self.scores] + ["above"] * to_beyond
            ax.set_xticks(range(len(names)), names)
        else:
            ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))


def roc_square(figure: Figure, left: float, bottom: float, side: float, title: str = "ROC curve") -> Axes:
    """Square axes for an ROC curve, with labels and the diagonal. The sizes are in inches."""
    ax = kit.axes(figure, left, bottom, side, side, xlim=(-0.02, 1.02), ylim=(-0.02, 1.02), title=title)
    ax.set_xlabel("False-positive rate (1 − Sp)")
    ax.set_ylabel("Sensitivity", labelpad=0)
    kit.percent_axis(ax.xaxis, [0, 0.5, 1])
    kit.percent_axis(ax.yaxis, [0, 0.5, 1])
    ax.grid(True)
    ax.plot([0, 1], [0, 1], ":", color=palette.MUTED, linewidth=1.2)
    return ax
