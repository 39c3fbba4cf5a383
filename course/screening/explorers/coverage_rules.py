"""Switch off the rules of an audit, and see what each does to coverage in a simulated register.

Settings: duplicates, left, ages, women and adequate (each True or False), and window ("by age", "short" or
"long").
"""

import numpy as np
from matplotlib.figure import Figure

from screening import reference

from . import kit
from .kit import count, live, palette, percent

TITLE = "How the rules change coverage"
MODULE = "07-audit"
HEIGHT = 3.3
WINDOWS = {"by age": "3.5 or 5.5 years, by age", "short": "3.5 years for all", "long": "5.5 years for all"}
CONTROLS = {
    "duplicates": kit.Checkbox("Remove repeated rows", start=True),
    "left": kit.Checkbox("Remove women who left", start=True),
    "ages": kit.Checkbox("Keep only ages 25 to 64", start=True),
    "women": kit.Checkbox("Count women, not tests", start=True),
    "adequate": kit.Checkbox("Remove inadequate samples", start=True),
    "window": kit.Dropdown("Window", WINDOWS),
}

STANDARD = 0.8
SHORT, LONG, AUDIT = "2022-07-01", "2020-07-01", "2025-12-31"


def build(figure: Figure) -> kit.Update:
    """Draw bars for the numerator, the denominator and the coverage."""
    register = reference.SimulatedRegister(0)
    listed, tests = register.women, register.tests
    age, first_row, staying = (
        listed["age"].to_numpy(),
        ~listed.duplicated().to_numpy(),
        listed["date_left"].isna().to_numpy(),
    )
    first_test, usable = ~tests.duplicated().to_numpy(), (tests["result"] != "inadequate").to_numpy()
    recent = [tests["date"].between(start, AUDIT).to_numpy() for start in (SHORT, LONG)]
    ids, tested = listed["id"].to_numpy(), tests["id"].to_numpy()

    def counts(
        duplicates: bool, left: bool, ages: bool, women: bool, adequate: bool, window: str
    ) -> tuple[int, int]:
        rows = (
            (first_row | (not duplicates)) & (staying | (not left)) & ((age >= 25) & (age <= 64) | (not ages))
        )
        kept = (first_test | (not duplicates)) & (usable | (not adequate))
        short, long = (np.bincount(tested[kept & flags], minlength=ids.max() + 1)[ids] for flags in recent)
        each = {"by age": np.where(age < 50, short, long), "short": short, "long": long}[window][rows]
        return int((each > 0).sum() if women else each.sum()), len(each)

    right = counts(True, True, True, True, True, "by age")
    top = kit.axes(figure, 1.25, 1.95, 5.4, 1.0, xlim=(0, 6600), ylim=(1.5, -0.5), title="Counts")
    top.set_yticks([0, 1], ["Numerator", "Denominator"])
    top.set_xticks(range(0, 6001, 1000), [count(n) for n in range(0, 6001, 1000)])
    low = kit.axes(figure, 1.25, 0.65, 5.4, 0.55, xlim=(0, 1.32), ylim=(0.5, -0.5), title="Coverage")
    low.set_yticks([0], ["Your rules"])
    kit.percent_axis(low.xaxis, [0, 0.2, 0.4, 0.6, 0.8, 1, 1.2])
    bars, labels = [], []
    for ax, rows, marks in ((top, [0, 1], right), (low, [0], [right[0] / right[1]])):
        ax.grid(False)
        bars += live(list(ax.barh(rows, 1, height=0.6, color=palette.NEUTRAL)))
        live(
            ax.vlines(
                marks,
                np.array(rows) - 0.42,
                np.array(rows) + 0.42,
                color=palette.TRUTH,
                linewidth=2,
                zorder=3,
            )
        )
        labels += [
            live(
                ax.text(
                    1.0, row, "", transform=ax.get_yaxis_transform(), ha="right", va="center", weight="bold"
                )
            )
            for row in rows
        ]
    live(low.axvline(STANDARD, color=palette.MUTED, linestyle="--", linewidth=1.3, zorder=3))
    sheet = kit.sheet(figure)
    for x, style, width, colour, meaning in (
        (1.3, "-", 2, palette.TRUTH, "with all the rules"),
        (3.2, "--", 1.3, palette.MUTED, f"England's standard, {percent(STANDARD)}"),
    ):
        sheet.plot([x, x], [0.05, 0.27], linestyle=style, linewidth=width, color=colour)
        sheet.text(x + 0.1, 0.15, meaning, va="center", color=colour)

    def update(
        duplicates: bool, left: bool, ages: bool, women: bool, adequate: bool, window: str
    ) -> kit.Words:
        covered, eligible = counts(duplicates, left, ages, women, adequate, window)
        share = covered / eligible
        gap = round(100 * share, 1) - round(100 * right[0] / right[1], 1)  # as the two are shown
        is_right = (covered, eligible) == right
        texts = count(covered), count(eligible), percent(share)
        for bar, label, value, text in zip(bars, labels, (covered, eligible, share), texts, strict=True):
            bar.set(
                width=value, facecolor=palette.tint(palette.SCREENED if is_right else palette.APPARENT, 0.45)
            )
            label.set_text(text)
        verdict = "This follows all the rules."
        if not is_right:
            size = (
                "almost the same as"
                if abs(gap) < 0.05
                else f"{abs(gap):.1f} percentage points {'above' if gap > 0 else 'below'}"
            )
            verdict = f"That is {size} the {percent(right[0] / right[1])} that all the rules give."
        fraction = f"{count(covered)} / {count(eligible)}"
        return kit.Words(
            f"Coverage in the simulated district is {fraction} = **{percent(share)}**. {verdict}",
            f"Bars show a numerator and a denominator of {fraction}, "
            f"and a coverage of {percent(share)}. {verdict}",
        )

    return update
