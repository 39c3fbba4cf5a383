"""Module 2's drawing."""

from matplotlib.figure import Figure

from screening.explorers import kit
from screening.explorers.kit import palette

ILL, WELL, WIDE = 1.05, 2.85, 1.72
POSITIVE, NEGATIVE, TALL = 2.15, 1.27, 0.8
CELLS = {
    "tp": (ILL, POSITIVE, "True positive", "right"),
    "fp": (WELL, POSITIVE, "False positive", "wrong"),
    "fn": (ILL, NEGATIVE, "False negative", "wrong"),
    "tn": (WELL, NEGATIVE, "True negative", "right"),
}


def draw_reading_directions(figure: Figure) -> None:
    """The 2x2 table, read down for accuracy and across for predictive values."""
    figure.set_figheight(3.6)
    sheet = kit.sheet(figure)

    def arrow(start: tuple[float, float], end: tuple[float, float], colour: str) -> None:
        style = {"arrowstyle": "-|>", "color": colour, "linewidth": 2, "shrinkA": 0, "shrinkB": 0}
        sheet.annotate("", end, start, arrowprops=style)

    for cell, (left, bottom, name, meaning) in CELLS.items():
        mark = kit.OUTCOMES[cell]
        kit.box(sheet, left, bottom, WIDE, TALL, mark.colour)
        sheet.plot(left + 0.2, bottom + TALL / 2, **mark.style(18 if mark.marker is kit.PERSON else 12))
        sheet.text(left + 0.4, bottom + 0.46, name, weight="bold", color=palette.ink(mark.colour))
        sheet.text(left + 0.4, bottom + 0.2, f"{cell}: a {meaning} result")

    sheet.text(
        (ILL + WELL + WIDE) / 2, 3.35, "According to the gold standard", ha="center", color=palette.MUTED
    )
    for left, truth, measure, fraction, colour in (
        (ILL, "With the disease", "Sensitivity", "tp / (tp + fn)", palette.SENSITIVITY),
        (WELL, "Without the disease", "Specificity", "tn / (tn + fp)", palette.SPECIFICITY),
    ):
        x = left + WIDE / 2
        sheet.text(x, 3.06, truth, ha="center", weight="bold", color=colour)
        arrow((x, 1.21), (x, 0.9), colour)
        sheet.text(x, 0.69, measure, ha="center", weight="bold", size=11, color=colour)
        sheet.text(x, 0.46, fraction, ha="center")
    sheet.text((ILL + WELL + WIDE) / 2, 0.12, "Read down: how good is the test?", ha="center", weight="bold")

    sheet.text(5.02, 3.06, "Read across: what\ndoes a result mean?", weight="bold")
    for bottom, result, fraction, colour in (
        (POSITIVE, "positive", "tp / (tp + fp)", palette.PPV),
        (NEGATIVE, "negative", "tn / (tn + fn)", palette.NPV),
    ):
        y = bottom + TALL / 2
        sheet.text(ILL - 0.1, y, f"Test\n{result}", ha="right", va="center", weight="bold")
        arrow((4.63, y), (4.95, y), colour)
        sheet.text(5.02, y - 0.03, f"{result.title()} predictive\nvalue", color=colour, weight="bold")
        sheet.text(5.02, y - 0.25, fraction)
    sheet.text(5.02, 1.05, "(module 3)", color=palette.MUTED)
