"""Module 1's drawings."""

from matplotlib.figure import Figure

from screening.explorers import kit
from screening.explorers.kit import palette

# (left, right, colour, the phase, what it is in the cervix)
PHASES = [
    (0.15, 2.05, palette.TRUE_NEGATIVE, "No disease", "HPV infection is common,\nand usually clears"),
    (2.05, 4.75, palette.PRECLINICAL, "Preclinical phase", "Precancer or early cancer,\nwith no symptoms"),
    (4.75, 6.6, palette.SYMPTOMATIC, "Clinical phase", "Cancer with\nsymptoms"),
]
EVENTS = [(1.05, "Exposure"), (2.05, "Disease begins"), (4.75, "Symptoms begin"), (6.45, "Outcome")]
LEVELS = [
    ("Primary", "Prevent the disease", "HPV vaccination"),
    ("Secondary: screening", "Find it and treat it early", "HPV test, cytology"),
    ("Tertiary", "Limit the damage", "Cancer treatment"),
]


def draw_natural_history(figure: Figure) -> None:
    """The phases of cervical disease, with the level of prevention that acts in each."""
    figure.set_figheight(3.2)
    sheet = kit.sheet(figure)
    for x, event in EVENTS:
        sheet.text(x, 2.95, event, ha="center")
        sheet.plot([x, x], [2.86, 2.62], color=palette.INK, linewidth=1.2, marker="o", markevery=[0], ms=4)
    for (left, right, colour, phase, example), (level, aim, means) in zip(PHASES, LEVELS, strict=True):
        middle = (left + right) / 2
        tip = right + 0.28 * (phase == "Clinical phase")
        sheet.fill([left, right, tip, right, left], [1.7, 1.7, 2.16, 2.62, 2.62], color=colour, linewidth=0)
        ink = palette.PAPER if colour == palette.SYMPTOMATIC else palette.INK
        sheet.text(middle, 2.33, phase, ha="center", weight="bold", size=11, color=ink)
        sheet.text(middle, 2.02, example, ha="center", va="center", size=9.5, color=ink)

        edge = palette.SCREENED if "screening" in level else palette.MUTED
        kit.box(sheet, left + 0.06, 0.36, right - left - 0.12, 0.98, edge)
        arrow = {"arrowstyle": "-|>", "color": edge, "linewidth": 1.5, "shrinkA": 0, "shrinkB": 1}
        acts_at = 0.55 if level == "Primary" else middle  # vaccination comes before exposure
        sheet.annotate("", (acts_at, 1.7), (acts_at, 1.34), arrowprops=arrow)
        sheet.text(middle, 1.04, level, ha="center", weight="bold", size=11, color=palette.ink(edge))
        sheet.text(middle, 0.78, aim, ha="center")
        sheet.text(middle, 0.53, means, ha="center", style="italic", size=9.5)
    sheet.text(3.4, 0.1, "The three levels of prevention", ha="center", color=palette.MUTED)


def draw_round_forecast(figure: Figure) -> None:
    """A frequency tree of 1,000 women screened, showing the detection rate and the positivity."""
    figure.set_figheight(3.3)
    sheet = kit.sheet(figure)

    def node(x: float, y: float, number: str, meaning: str, colour: str) -> None:
        kit.box(sheet, x - 0.75, y - 0.26, 1.5, 0.52, colour)
        sheet.text(x, y + 0.02, number, ha="center", weight="bold", size=12)
        sheet.text(x, y - 0.18, meaning, ha="center", size=9.5)

    def branch(start: float, end: float, top: float, label: str) -> None:
        sheet.plot([start, end], [top, top - 0.43], color=palette.MUTED, linewidth=1.2)
        side, gap = ("right", -0.12) if end < start else ("left", 0.12)
        sheet.text((start + end) / 2 + gap, top - 0.19, label, ha=side, size=9.5)

    node(3.5, 2.98, "1,000", "screened", palette.MUTED)
    for x, share, number, meaning, colour in [
        (1.8, "p = 4%", "40", "with CIN2+", palette.ILL),
        (5.2, "96%", "960", "without CIN2+", palette.WELL),
    ]:
        branch(3.5, x, 2.72, share)
        node(x, 2.03, number, meaning, colour)
    for parent, x, share, number, meaning, colour in [
        (1.8, 0.95, "25%", "10", "false negatives", palette.NEUTRAL),
        (1.8, 2.65, "Se = 75%", "30", "true positives", palette.TRUE_POSITIVE),
        (5.2, 4.35, "10%", "96", "false positives", palette.FALSE_POSITIVE),
        (5.2, 6.05, "Sp = 90%", "864", "true negatives", palette.NEUTRAL),
    ]:
        branch(parent, x, 1.77, share)
        node(x, 1.08, number, meaning, colour)
    for right, y, label, colour in [
        (3.4, 0.66, "Detection rate: 30 per 1,000", palette.ILL),
        (5.1, 0.3, "Positivity: 126 / 1,000 = 0.126", palette.INK),
    ]:
        sheet.plot([1.9, 1.9, right, right], [y + 0.08, y, y, y + 0.08], color=colour, linewidth=1.4)
        sheet.text((1.9 + right) / 2, y - 0.19, label, ha="center", weight="bold", color=colour)
