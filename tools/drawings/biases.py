"""The static drawings of module 5."""

from matplotlib.figure import Figure

from screening.explorers import kit
from screening.explorers._life_lines import STYLES
from screening.explorers.kit import palette

ONSET, FOUND, SYMPTOMS, DEATH = 60, 62, 67, 70


def draw_one_life(figure: Figure) -> None:
    """Lead time: one woman with and without screening, who dies at the same age in both."""
    figure.set_figheight(2.5)
    ax = kit.axes(figure, 1.2, 0.5, 5.6, 1.95, xlim=(59, 71), ylim=(1.65, -0.6), xlabel="Her age", yticks=[])
    ax.set_xticks([ONSET, FOUND, SYMPTOMS, DEATH])
    ax.spines["left"].set_visible(False)
    ax.plot([DEATH, DEATH], [0, 1.65], ":", color=palette.MUTED, linewidth=1)
    worlds = (("Not screened", SYMPTOMS, palette.UNSCREENED), ("Screened", FOUND, palette.SCREENED))
    for row, (name, diagnosis, colour) in enumerate(worlds):
        stretches = {"well": (59, ONSET), "silent": (ONSET, diagnosis), "lead": (diagnosis, SYMPTOMS)}
        for style, ends in (stretches | {"ill": (SYMPTOMS, DEATH)}).items():
            ax.plot(ends, [row, row], **STYLES[style])
        ax.plot(diagnosis, row, **STYLES["found" if row else "symptoms"])
        ax.plot(DEATH, row, **STYLES["death"])
        ink = palette.ink(colour)
        ax.text(58.9, row, name, ha="right", va="center", weight="bold", color=ink)
        arrow = {"arrowstyle": "<->", "color": ink, "shrinkA": 0, "shrinkB": 0}
        ax.annotate("", (diagnosis, row + 0.2), (DEATH, row + 0.2), arrowprops=arrow)
        words = f"survives {DEATH - diagnosis} years"
        ax.text((diagnosis + DEATH) / 2, row + 0.28, words, ha="center", va="top", weight="bold", color=ink)
    notes = (
        (ONSET, 0, "detectable"),
        (SYMPTOMS, 0, "symptoms"),
        (DEATH, 0, "dies"),
        (FOUND, 1, "found"),
        ((FOUND + SYMPTOMS) / 2, 1, "lead time"),
    )
    for age, row, words in notes:
        ax.text(age, row - 0.16, words, ha="center")
