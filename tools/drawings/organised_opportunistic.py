"""Module 6's drawings."""

from matplotlib.figure import Figure

from screening.explorers import kit
from screening.explorers._life_lines import STYLES
from screening.explorers.kit import palette

ROUNDS = (0, 2, 4)
# Year of onset, year of diagnosis, whether screening found it, and the label.
LIVES = (
    (1.1, 2, True, "Screen-detected"),
    (1.3, 4, True, "Screen-detected: missed once,\nthen found at the next round"),
    (1.0, 3.2, False, "Interval cancer: missed by\nthe test or the follow-up"),
    (2.4, 3.6, False, "Interval cancer: it became\ndetectable after the last test"),
)


def draw_interval_cancers(figure: Figure) -> None:
    """Four cancers over three rounds: two screen-detected, and two interval cancers."""
    figure.set_figheight(2.9)
    ax = kit.axes(figure, 0.2, 0.35, 4.0, 2.1, xlim=(-0.4, 4.3), ylim=(3.6, -0.6), yticks=[])
    ax.set_xticks(ROUNDS, [f"Round {number}" for number in (1, 2, 3)])
    ax.spines["left"].set_visible(False)
    ax.grid(False)
    for year in ROUNDS:
        ax.axvline(year, color=palette.SCREENED, linestyle=":", linewidth=1.3, zorder=0)
    for row, (onset, diagnosis, by_screening, story) in enumerate(LIVES):
        ax.plot([-0.4, onset], [row, row], **STYLES["well"])
        ax.plot([onset, diagnosis], [row, row], label="preclinical", **STYLES["silent"])[0].set_linewidth(8)
        for year in (year for year in ROUNDS if year < diagnosis):
            ax.plot(year, row, "|", color=palette.WELL, markersize=15, mew=3, label="negative episode")
        label, style = (
            ("found by screening", "found") if by_screening else ("found from symptoms", "symptoms")
        )
        ax.plot(diagnosis, row, label=label, **STYLES[style])[0].set_markersize(11)
        ax.text(4.45, row, story, va="center")
    handles, labels = ax.get_legend_handles_labels()
    key = dict(zip(labels, handles, strict=True))
    figure.legend(
        key.values(),
        key.keys(),
        loc="upper center",
        ncols=4,
        frameon=False,
        handletextpad=0.4,
        columnspacing=1.2,
    )
