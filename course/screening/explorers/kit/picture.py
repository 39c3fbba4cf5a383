"""Paint a figure and encode the image. The figure is drawn once, and then only its live artists are."""

import io
from collections.abc import Iterator
from contextlib import AbstractContextManager
from typing import Any, TypeVar

import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from . import palette
from .lettering import draw_text

WIDTH = 7.0  # inches, shown at up to 100 CSS pixels an inch
DPI = 200  # twice that, to be sharp on a high-resolution screen

STYLE: dict[Any, Any] = {
    "font.family": "DejaVu Sans",  # ships with matplotlib, so layouts are the same everywhere
    "font.size": 10,
    "text.hinting": "no_hinting",  # not needed at this resolution, and live texts are drawn without it
    "text.color": palette.INK,
    "figure.facecolor": palette.PAPER,
    "axes.edgecolor": palette.MUTED,
    "axes.labelcolor": palette.INK,
    "axes.titlesize": 10.5,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": palette.GRID,
    "xtick.color": palette.MUTED,
    "ytick.color": palette.MUTED,
    "xtick.labelsize": 9.5,
    "ytick.labelsize": 9.5,
    "legend.frameon": False,
    "legend.fontsize": 9.5,
    "lines.linewidth": 2,
}

Artists = TypeVar("Artists")


def live(artists: Artists) -> Artists:
    """Mark an artist, or a list of them, as one that `update` changes. Returns what it was given."""
    given: Any = artists
    for artist in [given] if isinstance(given, Artist) else given:
        artist.set_animated(True)
    return artists


def course_style() -> AbstractContextManager[None]:
    """The course's look, whatever the user's own matplotlib settings are. Those are put back afterwards."""
    return matplotlib.style.context(["default", STYLE])


def new_figure(height: float) -> Figure:
    """A figure that pyplot does not manage or show. Call it within `course_style()`."""
    figure = Figure(figsize=(WIDTH, height), dpi=DPI)
    FigureCanvasAgg(figure)
    return figure


class Painter:
    """Paints a figure's live artists over a saved copy of everything else."""

    def __init__(self, figure: Figure) -> None:
        self._figure = figure
        self._canvas: Any = figure.canvas
        self._live = sorted(_live_artists(figure), key=lambda artist: artist.get_zorder())
        self._background: Any = None
        self._limits: list[Any] | None = None

    def paint(self) -> Image.Image:
        """The picture as it now stands. It shares the canvas's memory, so the next call changes it."""
        limits = [(ax.get_xlim(), ax.get_ylim()) for ax in self._figure.axes if not ax.get_animated()]
        if limits != self._limits:
            self._save_background()
            self._limits = limits
        self._canvas.restore_region(self._background)
        renderer = self._canvas.get_renderer()
        for artist in self._live:
            if type(artist) is Text:
                draw_text(artist, renderer)
            else:
                artist.draw(renderer)
        size = self._canvas.get_width_height()
        return Image.frombuffer("RGBX", size, self._canvas.buffer_rgba(), "raw", "RGBX", 0, 1)

    def _save_background(self) -> None:
        # Hide the live artists, because matplotlib draws images and legend entries even if animated.
        shown = [artist for artist in self._live if artist.get_visible()]
        for artist in shown:
            artist.set_visible(False)
        with course_style():
            self._canvas.draw()
        self._background = self._canvas.copy_from_bbox(self._figure.bbox)
        for artist in shown:
            artist.set_visible(True)


def _live_artists(parent: Artist) -> Iterator[Artist]:
    for child in parent.get_children():
        if child.get_animated():
            yield child
        else:
            yield from _live_artists(child)


def as_jpeg(image: Image.Image) -> bytes:
    """A frame for a moving slider: several times quicker to encode than PNG, and as sharp at this size."""
    buffer = io.BytesIO()
    image.save(buffer, "JPEG", quality=88, subsampling=0)
    return buffer.getvalue()


def as_png(image: Image.Image, description: str = "") -> bytes:
    """A still picture, reduced to 256 colours to be small. `description` is its text alternative."""
    buffer, notes = io.BytesIO(), PngInfo()
    if description:
        notes.add_text("Description", description)
    image.convert("RGB").quantize(256, Image.Quantize.MEDIANCUT).save(buffer, "PNG", pnginfo=notes)
    return buffer.getvalue()
