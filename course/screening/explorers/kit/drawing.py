"""Pieces that several pictures share. Positions are in inches from the figure's bottom left corner."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch
from matplotlib.path import Path
from matplotlib.ticker import FuncFormatter, NullFormatter

from . import palette
from .picture import live
from .wording import percent


def axes(figure: Figure, left: float, bottom: float, width: float, height: float, **settings: Any) -> Axes:
    """Axes at a fixed place. `settings` go to `Axes.set`: xlim, xlabel, title and so on."""
    across, up = figure.get_size_inches()
    ax = figure.add_axes((left / across, bottom / up, width / across, height / up))
    title = settings.pop("title", "")
    ax.set(**settings)
    ax.set_title(title, y=1)
    return ax


def sheet(figure: Figure) -> Axes:
    """Invisible axes over the whole figure, measured in inches: for diagrams and free text."""
    across, up = figure.get_size_inches()
    ax = axes(figure, 0, 0, across, up, xlim=(0, across), ylim=(0, up))
    ax.set_axis_off()
    return ax


def box(ax: Axes, left: float, bottom: float, width: float, height: float, colour: str) -> FancyBboxPatch:
    """A rounded, tinted box on a `sheet`, to write in."""
    patch = FancyBboxPatch((left, bottom), width, height, boxstyle="round,pad=0,rounding_size=0.07")
    patch.set(facecolor=palette.tint(colour, 0.12), edgecolor=colour, linewidth=1.3)
    ax.add_patch(patch)
    return patch


def percent_axis(axis: Axis, ticks: Sequence[float] | None = None) -> None:
    """Label an axis of proportions, linear or logarithmic, in per cent."""
    if ticks is not None:
        axis.set_ticks(ticks)
    axis.set_major_formatter(FuncFormatter(lambda share, _: percent(share)))
    axis.set_minor_formatter(NullFormatter())


def _person() -> Path:
    shoulders = [(0.62 * np.cos(turn), -0.35 + 0.55 * np.sin(turn)) for turn in np.linspace(0, np.pi, 13)]
    body = Path([(0.62, -1), *shoulders, (-0.62, -1), (0.62, -1)], closed=True)
    return Path.make_compound_path(Path.circle((0, 0.64), 0.36), body)


PERSON = _person()


class Mark(NamedTuple):
    """How one group of people is drawn: a colour, any matplotlib marker, and solid or hollow."""

    colour: str
    marker: Any = PERSON
    hollow: bool = False
    outline: str | None = None  # the colour of a hollow mark's edge, if it is not `colour`

    def style(self, size: float) -> dict[str, Any]:
        """Keywords for `ax.plot`, which also serve to draw a key. `size` is in points."""
        return {
            "linestyle": "none",
            "marker": self.marker,
            "markersize": size * (0.9 if self.hollow else 1),
            "markerfacecolor": palette.tint(self.colour, 0.3) if self.hollow else self.colour,
            "markeredgecolor": self.outline or self.colour,
            "markeredgewidth": size / 11 if self.hollow else 0,
        }


# Ill people are solid, well people are hollow and errors are darker, so the groups differ without colour too.
OUTCOMES = {
    "tp": Mark(palette.TRUE_POSITIVE),
    "fp": Mark(palette.FALSE_POSITIVE, hollow=True, outline="#b97a00"),
    "fn": Mark(palette.FALSE_NEGATIVE, marker="X"),
    "tn": Mark(palette.TRUE_NEGATIVE, hollow=True),
}


class IconArray:
    """A grid of icons that fills `ax`, one group after another, by rows or by columns. It is already live."""

    def __init__(
        self, ax: Axes, columns: int, rows: int, marks: Sequence[Mark], *, by_column: bool = False
    ) -> None:
        ax.set_axis_off()
        places = np.arange(columns * rows)
        self._x, self._y = divmod(places, rows) if by_column else divmod(places, columns)[::-1]
        # Markers are drawn at whole pixels, so a fractional spacing would show as stripes.
        pixels = np.array(ax.bbox.size)
        spacing = np.maximum(1, np.floor(pixels / (columns, rows) + 1e-6))
        fit_across, fit_up = pixels / spacing
        ax.set(xlim=(-0.55, fit_across - 0.55), ylim=(fit_up - 0.55, -0.55))
        across, up = spacing * 72 / ax.figure.dpi
        self._groups = []
        for mark in marks:
            size = 0.86 * min(up, across * 1.45 if mark.marker is PERSON else across)
            self._groups += live(ax.plot([], [], clip_on=False, **mark.style(size)))

    def show(self, counts: Sequence[int]) -> None:
        """Draw `counts[i]` icons of mark i. `whole_parts` turns shares into counts that fit."""
        if sum(counts) > len(self._x):
            raise ValueError(f"{sum(counts)} icons do not fit in an array of {len(self._x)}.")
        start = 0
        for group, size in zip(self._groups, counts, strict=True):
            group.set_data(self._x[start : start + size], self._y[start : start + size])
            start += size
