"""The bars with limits that both programme-design explorers draw."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.text import Text

from .kit import count, live, palette

LEFT, WIDTH, THICKNESS = 0.2, 6.6, 0.3
LIMIT_AT = 0.6  # a limit's place, as a share of the track: the rest is room for a bar that exceeds it


class Gauge:
    """A heading and its total, a stacked bar on a track that `full` would fill, and a key to its parts."""

    def __init__(self, sheet: Axes, y: float, heading: str, full: float, parts: dict[str, str]) -> None:
        self._scale = WIDTH / full
        sheet.text(LEFT, y + 0.27, heading, weight="bold", size=11)
        self._total = live(sheet.text(LEFT + 1.45, y + 0.27, "", weight="bold", size=11))
        sheet.barh(y, WIDTH, THICKNESS, LEFT, color=palette.tint(palette.NEUTRAL, 0.2))
        self._bars = live(list(sheet.barh(y, [0] * len(parts), THICKNESS, LEFT, edgecolor=palette.PAPER)))
        for place, (bar, (words, colour)) in enumerate(zip(self._bars, parts.items(), strict=True)):
            bar.set_facecolor(colour)
            x = LEFT + 2.25 * place
            sheet.plot(x + 0.06, y - 0.35, "s", color=colour, markersize=8)
            sheet.text(x + 0.18, y - 0.35, words, va="center", size=9.5)
        (self._overflow,) = live(sheet.plot(LEFT + WIDTH + 0.08, y, ">", color=palette.INK, markersize=8))

    def show(self, total: str, sizes: Sequence[float]) -> None:
        """Write the total, and give each part its size. An arrow shows that the bar is too long to fit."""
        self._total.set_text(total)
        self._overflow.set_visible(sum(sizes) * self._scale > WIDTH * 1.001)
        used = 0.0
        for bar, size in zip(self._bars, sizes, strict=True):
            bar.set_x(LEFT + used)
            bar.set_width(min(size * self._scale, WIDTH - used))
            used += bar.get_width()


def limit(sheet: Axes, y: float, words: str) -> Text:
    """Mark a limit on a gauge, and return the text that says whether it is kept."""
    x = LEFT + WIDTH * LIMIT_AT
    for colour, width in ((palette.PAPER, 5), (palette.INK, 2.5)):
        live(sheet.plot([x, x], [y - 0.2, y + 0.2], color=colour, lw=width, solid_capstyle="butt", zorder=5))
    sheet.text(x, y + 0.27, words, ha="center")
    return live(sheet.text(LEFT + WIDTH, y + 0.27, "", weight="bold", ha="right"))


def report(status: Text, spare: float, amount: str) -> None:
    """Write how much is left under a limit or, on a dark box, by how much the limit is exceeded."""
    status.set_text(f"{amount} {'left' if spare >= 0 else 'OVER'}")
    status.set_color(palette.MUTED if spare >= 0 else palette.PAPER)
    status.set_bbox({"facecolor": "none" if spare >= 0 else palette.INK, "linewidth": 0, "pad": 2})


def euros(amount: float) -> str:
    """An amount to the nearest €1,000, or to the nearest euro if that would give 0."""
    return f"€{count(round(amount, -3) or amount)}"
