"""See which tumours one round of screening finds, and how their outlook differs from the rest.

Settings: slow_sojourn (years; a fast tumour's is 1), slow_fatality and benefit (proportions, such as 0.3).
"""

import numpy as np
from matplotlib.figure import Figure

from screening import reference

from . import kit
from ._cohort import cohort
from ._life_lines import LifeLines, benefit_dial, key, years
from .kit import live, palette, percent

TITLE = "Which tumours does screening find?"
MODULE = "05-biases"
HEIGHT = 4.7
CONTROLS = {
    "slow_sojourn": kit.Slider("Slow sojourn", 1, 8, step=1, start=6, show=years),
    "slow_fatality": kit.Slider("Slow tumours that kill", 0.1, 0.8, step=0.05, start=0.3, show=percent),
    "benefit": benefit_dial(),
}

PEOPLE = 100_000
FAST_SOJOURN = 1
FAST_FATALITY = 0.8
ONSETS = np.arange(-8.5, 1)
BARS = (
    ("All new cases, with no screening", palette.UNSCREENED),
    ("Cases found by screening", palette.SCREENED),
    ("The same cases, if not screened", palette.NEUTRAL),
)


def outlook(slow_sojourn: float, slow_fatality: float, benefit: float) -> tuple[float, list[float]]:
    """The share of screen-detected cases that are slow, and the share of each of `BARS` that is fatal."""
    # Whole lives and no other deaths: neither lead time nor overdiagnosis can play a part.
    disease = reference.Disease(
        incidence=0.05,
        slow_sojourn=slow_sojourn,
        fast_sojourn=FAST_SOJOURN,
        fixed_sojourn=True,
        slow_fatality=slow_fatality,
        fast_fatality=FAST_FATALITY,
        other_mortality=0,
    )
    programme = reference.Programme(rounds=1, sensitivity=1, uptake=1, benefit=benefit)
    lives = cohort(PEOPLE).follow(disease, programme)
    found, fatal = lives.screen_detected, lives.unscreened.died_of_disease
    groups = (fatal[lives.symptoms < lives.years], lives.screened.died_of_disease[found], fatal[found])
    return float(lives.slow[found].mean()), [float(group.mean()) for group in groups]


def build(figure: Figure) -> kit.Update:
    """Draw slow and fast tumours, above bars for the share of patients who die."""
    sheet = kit.sheet(figure)
    sheet.text(0.1, 4.48, "One slow and one fast tumour begin every year", weight="bold", size=11)
    key(sheet, 4.27, [(0.1, "silent", "preclinical"), (1.3, "symptoms", "found from symptoms")])
    key(sheet, 4.27, [(3.15, "found", "found by screening"), (4.85, "lead", "lead time")])
    panels = []
    for left in (0.2, 3.7):
        ax = kit.axes(figure, left, 2.2, 3.1, 1.6, xlim=(-9, 9), ylim=(len(ONSETS) - 0.3, -0.8))
        ax.set_xticks([-8, -4, 0, 4, 8], ["−8", "−4", "0", "4", "8"])
        ax.set_xlabel("Years from the day of screening")
        ax.axvline(0, color=palette.SCREENED, linewidth=1.2)
        panels.append((LifeLines(ax), live(sheet.text(left + 1.55, 3.88, "", weight="bold", ha="center"))))

    sheet.text(0.1, 1.35, "Patients who ever die of the disease", weight="bold", size=11)
    ax = kit.axes(figure, 2.85, 0.1, 3.95, 1.1, xlim=(0, 1), ylim=(2.5, -0.5))
    ax.set_axis_off()
    bars = live(ax.barh(range(3), 0, height=0.7, color=[colour for _, colour in BARS]))
    values = [live(ax.text(0, row, "", weight="bold", va="center")) for row in range(3)]
    for row, (name, _) in enumerate(BARS):
        ax.text(-0.02, row, name, ha="right", va="center")

    def update(slow_sojourn: int, slow_fatality: float, benefit: float) -> kit.Words:
        kinds = (("Slow", slow_sojourn), ("Fast", FAST_SOJOURN))
        for (lines, title), (name, sojourn) in zip(panels, kinds, strict=True):
            caught = (ONSETS < 0) & (ONSETS + sojourn > 0)
            for row, onset in enumerate(ONSETS):
                lines.stretch("silent", row, onset, onset + sojourn)
                if caught[row]:
                    lines.stretch("lead", row, 0, onset + sojourn)
                    lines.event("found", row, 0)
                else:
                    lines.event("symptoms", row, onset + sojourn)
            lines.show()
            title.set_text(f"{name}: {caught.sum()} found")
        slow, shares = outlook(slow_sojourn, slow_fatality, benefit)
        for bar, value, share in zip(bars, values, shares, strict=True):
            bar.set_width(share)
            value.set(x=share + 0.015, text=percent(share, 0))
        usual, found, anyway = (percent(share, 0) for share in shares)
        return kit.Words(
            f"Slow tumours are half of all new ones, and {percent(slow, 0)} of those that screening finds. "
            f"The disease kills **{found} of the patients found by screening, against {usual} of all "
            f"patients** where there is no screening. Without screening, it would have killed "
            f"**{anyway}** of those same screen-detected patients.",
            f"On the day of screening, {slow_sojourn} slow tumours are detectable for each fast one. "
            f"Bars show who dies of the disease: {usual} of all new cases, {found} of those found by "
            f"screening, and {anyway} of the same cases without screening.",
        )

    return update
