"""Find text in a picture that a reader could not read."""

import itertools
import re
from unittest import mock

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgb
from matplotlib.text import Text

from screening.explorers.kit import palette, picture
from screening.explorers.kit.picture import Painter

NOT_A_NUMBER = re.compile(r"\b(nan|inf|None)\b|\bNaN\b")
SMALLEST_POINTS = 9
SLACK = 2  # pixels: a text's box is a little larger than its letters


def drawn_texts(explorer):
    """Each text that is really drawn, with its box, and the picture as it is under the letters.

    The explorer keeps a background without letters, to be quick at its next position: do not show it again.
    """
    painter, found = explorer._parts()[1], {}
    real_draw, real_save = Text.draw, Painter._save_background

    def record(text, renderer):
        real_draw(text, renderer)
        if text.get_visible() and text.get_text().strip():
            found[text] = Text.get_window_extent(text, renderer)

    def record_live(text, renderer):
        if text.get_bbox_patch():
            record(text, renderer)
        elif text.get_visible() and text.get_text().strip():
            found[text] = text.get_window_extent(renderer)

    def save_background(painter):
        real_save(painter)
        painter.fixed_texts = dict(found)

    if not hasattr(painter, "fixed_texts"):
        painter._limits = None
    with (
        mock.patch.object(Text, "draw", record),
        mock.patch.object(picture, "draw_text", record_live),
        mock.patch.object(Painter, "_save_background", save_background),
        mock.patch.object(RendererAgg, "draw_text", lambda *_, **__: None),
    ):
        under = np.asarray(explorer.draw()[0])[::-1, :, :3]
    return painter.fixed_texts | found, under


def text_problems(explorer):
    texts, under = drawn_texts(explorer)
    height, width, _ = under.shape
    problems = []
    for text, box in texts.items():
        words = text.get_text()
        if NOT_A_NUMBER.search(words):
            problems.append(f"{words!r} is not a number")
        if text.get_fontsize() < SMALLEST_POINTS:
            problems.append(f"{words!r} is under {SMALLEST_POINTS} points")
        if not (box.x0 >= 0 and box.y0 >= 0 and box.x1 <= width and box.y1 <= height):
            problems.append(f"{words!r} is cut by the figure's edge")
            continue
        behind = under[int(box.y0) : int(box.y1) + 1 : 3, int(box.x0) : int(box.x1) + 1 : 3].reshape(-1, 3)
        ratio = palette.contrast(to_rgb(text.get_color()), tuple(np.median(behind, axis=0) / 255))
        if ratio < 4.5:
            problems.append(f"{words!r} has a contrast of {ratio:.1f}, under 4.5")
    edges = {text: box.padded(-SLACK).extents.tolist() for text, box in texts.items()}
    for (one, a), (other, b) in itertools.combinations(edges.items(), 2):
        if a[0] <= b[2] and b[0] <= a[2] and a[1] <= b[3] and b[1] <= a[3]:
            problems.append(f"{one.get_text()!r} overlaps {other.get_text()!r}")
    return problems
