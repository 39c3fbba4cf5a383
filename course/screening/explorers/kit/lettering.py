"""Draw a changing text quickly, by filling the outlines of its letters.

matplotlib lays out and renders every letter each time that it draws a text, which would be most of the cost
of a move. But an explorer's texts differ mostly in their digits. So matplotlib lays out each wording once,
with zeros for its digits, and the real digits are then put in their places.

This relies on the course's font: its digits are equally wide, and have no kerning. A text of several
lines gets the default line spacing, and is not wrapped.
"""

import re
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, IdentityTransform

_DIGIT = re.compile("[0-9]")


def draw_text(text: Text, renderer: RendererAgg) -> None:
    """Draw what `text.draw(renderer)` would. Formulas, rotation, effects and clipping are left to it."""
    words = text.get_text()
    if not (text.get_visible() and words):
        return
    if "$" in words or text.get_rotation() or text.get_path_effects() or text.get_clip_on():
        text.draw(renderer)
        return
    if box := text.get_bbox_patch():
        text.update_bbox_position_size(renderer)
        box.draw(renderer)
    layout = _layout(
        _DIGIT.sub("0", words),
        text.get_fontproperties().copy(),  # a copy, because a cache's key must not change later
        text.get_horizontalalignment(),
        text.get_verticalalignment(),
        renderer.dpi,
    )
    digits = [layout.digits[int(digit)] for digit in _DIGIT.findall(words)]
    placed = [*layout.letters, *zip(digits, layout.digit_places, strict=True)]
    path = Path(
        np.concatenate([outline.vertices + place for outline, place in placed]),
        np.concatenate([outline.codes for outline, _ in placed]),
    )
    pen = renderer.new_gc()
    pen.set_linewidth(0)
    pen.set_snap(False)
    anchor = Affine2D().translate(*text.get_transform().transform(text.get_unitless_position()))
    renderer.draw_path(pen, path, anchor, to_rgba(text.get_color(), text.get_alpha()))


class _Outline(NamedTuple):
    """Some characters as a path, in pixels from the start of their baseline."""

    vertices: np.ndarray
    codes: np.ndarray
    width: float  # from the start of these characters to the start of the next


class _Layout(NamedTuple):
    """A wording's parts. A place is (x, y), in pixels from the point that the text is aligned to."""

    letters: list[tuple[_Outline, np.ndarray]]  # each run of characters between digits, and its place
    digit_places: list[np.ndarray]
    digits: list[_Outline]  # 0 to 9, in the text's font


@lru_cache(maxsize=1024)
def _layout(wording: str, font: FontProperties, across: Any, up: Any, dpi: float) -> _Layout:
    finder = _LineFinder(dpi)
    text = Text(0, 0, wording, fontproperties=font, horizontalalignment=across, verticalalignment=up)
    text.set_figure(_empty_figure(dpi))
    text.set_transform(IdentityTransform())
    text.set(usetex=False, path_effects=[])  # whatever the user's own matplotlib settings are
    text.draw(finder)
    layout = _Layout([], [], [_outline(str(digit), font, dpi) for digit in range(10)])
    for line, x, y in finder.lines:
        for characters in re.findall("0|[^0]+", line) or [""]:
            outline, place = _outline(characters, font, dpi), np.array([x, y])
            if characters == "0":
                layout.digit_places.append(place)
            else:
                layout.letters.append((outline, place))
            x += outline.width
    return layout


@lru_cache(maxsize=1)
def _empty_figure(dpi: float) -> Figure:
    """A text reads its resolution from the figure that it belongs to."""
    return Figure(dpi=dpi)


class _LineFinder(RendererAgg):
    """A renderer that draws no text, and notes where each line's baseline would start."""

    def __init__(self, dpi: float) -> None:
        super().__init__(1, 1, dpi)
        self.lines: list[tuple[str, float, float]] = []

    def draw_text(self, gc: Any, x: float, y: float, s: str, *_: Any, **__: Any) -> None:
        """Note one line. matplotlib gives `y` from the top edge."""
        self.lines.append((s, x, self.height - y))


@lru_cache(maxsize=1024)
def _outline(characters: str, font: FontProperties, dpi: float) -> _Outline:
    scale = font.get_size_in_points() / text_to_path.FONT_SCALE * dpi / 72
    # A path does not tell where the next character would start. So add a zero, and see how far it has moved.
    zero = np.array(text_to_path.get_text_path(font, "0")[0])
    vertices, codes = map(np.array, text_to_path.get_text_path(font, characters + "0"))
    end = len(vertices) - len(zero)
    width = vertices[end, 0] - zero[0, 0]
    return _Outline(scale * vertices[:end], codes[:end].astype(Path.code_type), scale * width)
