"""Verify only some of a test's results, and see what a study would report as its accuracy.

Settings: negatives_verified and positives_verified (proportions, such as 0.1), analysis ("omit", "assume" or
"correct").
"""

from matplotlib.figure import Figure

from screening import reference

from . import kit
from .kit import count, live, palette, percent

TITLE = "What if only some results are verified?"
MODULE = "05-biases"
HEIGHT = 4.6
CONTROLS = {
    "negatives_verified": kit.Slider("Negatives verified", 0.0, 1.0, step=0.05, start=0.1, show=percent),
    "positives_verified": kit.Slider("Positives verified", 0.1, 1.0, step=0.05, start=0.8, show=percent),
    "analysis": kit.Dropdown(
        "The unverified",
        {"omit": "Leave them out", "assume": "Count as true negatives", "correct": "Scale up each row"},
    ),
}

TRUTH = reference.TwoByTwo(tp=80, fp=220, fn=40, tn=660)
DOT = 0.1  # inches from one person to the next
# Each cell's name, left edge, top edge, columns and rows.
CELLS = (
    ("tp", "true positives", 0.95, 4.05, 16, 5),
    ("fp", "false positives", 2.7, 4.05, 44, 5),
    ("fn", "false negatives", 0.95, 3.2, 16, 3),
    ("tn", "true negatives", 2.7, 3.2, 44, 15),
)


def reported(
    negatives_verified: float, positives_verified: float, analysis: str
) -> reference.TwoByTwo | None:
    """The table that the study publishes; None if the correction has no negatives to scale up."""
    seen = reference.verified_table(
        TRUTH, positives_verified=positives_verified, negatives_verified=negatives_verified
    )
    if analysis == "omit":
        return seen
    if analysis == "assume":
        return reference.TwoByTwo(tp=seen.tp, fp=seen.fp, fn=seen.fn, tn=TRUTH.negatives - seen.fn)
    if not seen.negatives:
        return None
    return reference.begg_greenes(
        seen,
        unverified_positive=TRUTH.positives - seen.positives,
        unverified_negative=TRUTH.negatives - seen.negatives,
    )


def build(figure: Figure) -> kit.Update:
    """Draw a dot for each woman in a 2×2 table, above the true and the reported accuracy."""
    sheet = kit.sheet(figure)
    sheet.text(0.95, 4.36, "120 with CIN2+", weight="bold", size=11, color=palette.ink(palette.ILL))
    sheet.text(2.7, 4.36, "880 without CIN2+", weight="bold", size=11, color=palette.ink(palette.WELL))
    sheet.text(0.1, 3.8, "Test\npositive", weight="bold", va="center")
    sheet.text(0.1, 3.03, "Test\nnegative", weight="bold", va="center")
    unseen = kit.Mark(palette.NEUTRAL, marker=".")
    for height, mark, words in (
        (2.15, kit.Mark(palette.MUTED, "o"), "large: verified"),
        (1.92, unseen, "small: not verified"),
    ):
        sheet.plot([1.0], [height], **mark.style(6))
        sheet.text(1.12, height, words, size=9, va="center")
    cells = []
    for cell, name, left, top, columns, rows in CELLS:
        ax = kit.axes(figure, left, top - rows * DOT, columns * DOT * 0.95, rows * DOT)
        mark = kit.OUTCOMES[cell]._replace(marker="X" if cell == "fn" else "o", hollow=False)
        label = live(sheet.text(left, top + 0.06, "", size=9))
        cells.append((cell, name, kit.IconArray(ax, columns, rows, [mark, unseen]), label))

    measures = []
    for name, left, colour in (
        ("sensitivity", 0.95, palette.SENSITIVITY),
        ("specificity", 4.45, palette.SPECIFICITY),
    ):
        ax = kit.axes(figure, left, 0.3, 2.5, 0.85, xlim=(0, 1.25), ylim=(1.5, -0.5), title=name.capitalize())
        ax.set_axis_off()
        true = getattr(TRUTH, name)
        ax.barh(0, true, height=0.7, color=palette.tint(colour, 0.4))
        ax.text(true + 0.02, 0, percent(true, 0), va="center")
        for row, words in enumerate(("True", "Reported")):
            ax.text(-0.03, row, words, ha="right", va="center")
        (bar,) = live(ax.barh([1], 0, height=0.7, color=colour))
        measures.append((name, bar, live(ax.text(0, 1, "", weight="bold", va="center"))))

    def update(negatives_verified: float, positives_verified: float, analysis: str) -> kit.Words:
        seen = reference.verified_table(
            TRUTH, positives_verified=positives_verified, negatives_verified=negatives_verified
        )
        for cell, name, icons, label in cells:
            checked, everyone = round(getattr(seen, cell)), round(getattr(TRUTH, cell))
            icons.show([checked, everyone - checked])
            label.set_text(f"{checked} of {everyone} {name}")
        table = reported(negatives_verified, positives_verified, analysis)
        for name, bar, label in measures:
            value = getattr(table, name) if table else 0
            bar.set_width(value)
            label.set(x=value + 0.02, text=percent(value, 0) if table else "cannot be estimated")
        result = (
            f"It reports **a sensitivity of {percent(table.sensitivity, 0)} and a specificity of "
            f"{percent(table.specificity, 0)}**"
            if table
            else "**With no negative verified, there is nothing to scale up**"
        )
        truth = f"The truth is {percent(TRUTH.sensitivity, 0)} and {percent(TRUTH.specificity, 0)}."
        return kit.Words(
            f"The study sees {count(seen.tp)} of the {count(TRUTH.tp)} true positives, and "
            f"{kit.some(seen.fn)} of the {count(TRUTH.fn)} false negatives. {result}. {truth}",
            f"A 2×2 table of a study's 1,000 women, of whom {count(seen.n)} are verified. "
            f"{result.replace('**', '')}. {truth}",
        )

    return update
