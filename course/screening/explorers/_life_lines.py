"""What module 5's pictures share: life lines, their key, and the slider for the true benefit."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from . import kit
from .kit import live, palette, percent


def _stretch(colour: str, width: float, dashes: Any = "-") -> dict[str, Any]:
    return {"color": colour, "linewidth": width, "linestyle": dashes, "solid_capstyle": "butt"}


def _event(marker: str, size: float, face: str, edge: str = palette.PAPER) -> dict[str, Any]:
    return {
        "ls": "none",
        "marker": marker,
        "ms": size,
        "mfc": face,
        "mec": edge,
        "mew": 0.9,
        "clip_on": False,
    }


# In painting order: stretches of time, then the events that sit on them.
STYLES: dict[str, dict[str, Any]] = {
    "well": _stretch(palette.NEUTRAL, 1),
    "unlived": _stretch(palette.MUTED, 1, ":"),
    "silent": _stretch(palette.PRECLINICAL, 3.5),
    "lead": _stretch(palette.LEAD_TIME, 7),
    "needless": _stretch(palette.OVERDIAGNOSED, 7, (0, (0.5, 0.2))),
    "ill": _stretch(palette.SYMPTOMATIC, 7),
    "gained": _stretch(palette.BENEFIT, 3.5),
    "found": _event("D", 7.5, palette.SCREENED),
    "symptoms": _event("o", 8, palette.PAPER, palette.INK),
    "death": _event("X", 11, palette.DEATH),
    "other death": _event("s", 8, palette.MUTED),
}


def benefit_dial(start: float = 0.0) -> kit.Slider:
    """The slider for the chance that screening cures a fatal case that it finds."""
    return kit.Slider("True benefit", 0.0, 1.0, step=0.05, start=start, show=percent)


def key(sheet: Axes, height: float, entries: Sequence[tuple[float, str, str]]) -> None:
    """One row of a key, from (inches from the left, style, words)."""
    for left, style, words in entries:
        across = [left + 0.14] if "marker" in STYLES[style] else [left, left + 0.22]
        sheet.plot(across, [height] * len(across), **STYLES[style])
        sheet.text(left + 0.28, height, words, size=9, va="center")


def years(value: float) -> str:
    """A duration in words: "1 year", "2.5 years"."""
    return f"{value:g} year{'s' * (value != 1)}"


class LifeLines:
    """Lives drawn along `ax`, one to a row. Add stretches and events, then `show` them."""

    def __init__(self, ax: Axes) -> None:
        ax.set_yticks([])
        ax.spines["left"].set_visible(False)
        self._end = ax.get_xlim()[1] + 1
        self._artists = {name: live(ax.plot([], [], **style))[0] for name, style in STYLES.items()}
        self._points: dict[str, list[tuple[float, float]]] = defaultdict(list)

    def stretch(self, style: str, row: float, start: float, stop: float) -> None:
        """Add a period of a life, in one of the `STYLES`."""
        stop = min(stop, self._end)
        if start < stop:
            self._points[style] += [(start, row), (stop, row), (np.nan, np.nan)]

    def event(self, style: str, row: float, time: float) -> None:
        """Add a marker in one of the `STYLES`, unless its time is beyond the axis."""
        if time < self._end - 1:
            self._points[style].append((time, row))

    def show(self) -> None:
        """Replace the picture's lives with those added since the last call."""
        for name, artist in self._artists.items():
            artist.set_data(*np.reshape(self._points.pop(name, []), (-1, 2)).T)
