"""See how participation, contamination and the length of follow-up change a trial's mortality ratio.

Settings: participation, contamination and benefit (proportions), years of follow-up, and people in each arm.
The screened and the unscreened have the same underlying risk, and a screened control gets every round.
"""

from functools import lru_cache

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

from screening import reference

from . import kit
from ._cohort import cohort
from .kit import count, live, palette, percent

TITLE = "One screening test, different trials"
MODULE = "08-appraisal"
HEIGHT = 3.7
CONTROLS = {
    "participation": kit.Slider("Participation", 0.3, 1, step=0.05, start=1, show=percent),
    "contamination": kit.Slider("Contamination", 0, 0.6, step=0.05, start=0, show=percent),
    "years": kit.Slider("Follow-up", 6, 25, step=1, start=10, show="{} years"),
    "people": kit.Steps("People in each arm", [2000, 5000, 10_000, 20_000, 50_000], start=10_000, show=count),
    "benefit": kit.Slider("True benefit", 0, 0.8, step=0.05, start=0.55, show=percent),
}

SIZE, ROUNDS = 100_000, 6
YEARS = np.arange(26)


@lru_cache(maxsize=32)
def _risks(benefit: float) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The risk of death from the disease by each year: with every round, and with none."""
    programme = reference.Programme(rounds=ROUNDS, interval=1, uptake=1, benefit=benefit)
    lives = cohort(SIZE).follow(reference.Disease(), programme, years=int(YEARS[-1]))
    return lives.screened.deaths_by(YEARS) / SIZE, lives.unscreened.deaths_by(YEARS) / SIZE


def build(figure: Figure) -> kit.Update:
    """Draw the deaths in each arm beside the mortality ratios."""
    left = kit.axes(
        figure, 0.65, 0.55, 3.1, 2.75, xlim=(0, 25), ylim=(0, 50), title="Deaths from the disease"
    )
    left.set(xlabel="Years since randomisation", ylabel="Deaths so far, per 1,000")
    left.axvspan(0, ROUNDS - 1, color=palette.tint(palette.SCREENED), linewidth=0)
    left.text(
        2.5, 24, "6 annual rounds", rotation=90, ha="center", va="center", color=palette.ink(palette.SCREENED)
    )
    (controls,) = live(left.plot([], [], "--", color=palette.UNSCREENED, linewidth=2.2, label="Controls"))
    (invited,) = live(left.plot([], [], color=palette.SCREENED, linewidth=2.2, label="Invited"))
    left.legend(loc="upper left", bbox_to_anchor=(0.2, 1), frameon=False)

    right = kit.axes(figure, 4.15, 0.55, 2.65, 2.75, xlim=(0.2, 3.2), ylim=(0, 1), title="Mortality ratio")
    right.set(xscale="log", yticks=[], xlabel="Ratio (logarithmic scale)")
    right.set_xticks([0.25, 0.5, 1, 2], ["0.25", "0.5", "1", "2"])
    right.minorticks_off()
    right.spines["left"].set_visible(False)
    for low, high in ((0, 0.27), (0.52, 0.73)):
        right.plot([1, 1], [low, high], color=palette.MUTED, linewidth=1)
    marks = []
    for y, title, colour, marker in (
        (0.63, "All screened, compared with none", palette.TRUTH, "o"),
        (0.15, "This trial, with its 95% CI", palette.APPARENT, "D"),
    ):
        right.text(0.2, y + 0.24, title, color=colour, size=9.5)
        label = live(right.text(0.2, y + 0.15, "", color=colour, weight="bold", size=11))
        marks.append((live(right.plot([1], [y], marker, color=colour, ms=8))[0], label))
    (bar,) = live(right.plot([1, 1], [0.15, 0.15], color=palette.APPARENT, linewidth=2))

    def update(
        participation: float, contamination: float, years: int, people: int, benefit: float
    ) -> kit.Words:
        screened, unscreened = (risk[: years + 1] for risk in _risks(benefit))
        deaths = []
        for line, share in ((invited, participation), (controls, contamination)):
            risk = share * screened + (1 - share) * unscreened
            line.set_data(YEARS[: years + 1], 1000 * risk)
            deaths.append(people * risk[-1])
        arms = {
            "invited_deaths": deaths[0],
            "invited": people,
            "control_deaths": deaths[1],
            "controls": people,
        }
        ideal, ratio = screened[-1] / unscreened[-1], reference.mortality_ratio(**arms)
        low, high = reference.mortality_ratio_interval(**arms)
        bar.set_xdata([low, high])
        texts = f"{ideal:.2f}", f"{ratio:.2f} ({low:.2f} to {high:.2f})"
        for (point, label), value, text in zip(marks, (ideal, ratio), texts, strict=True):
            point.set_xdata([value])
            label.set_text(text)
        verdict = "is all below 1" if high < 1 else "is all above 1" if low > 1 else "includes 1"
        return kit.Words(
            f"After {years} years, expect {count(deaths[0])} deaths from the disease in the invited arm "
            f"and {count(deaths[1])} in the controls. **The mortality ratio is {ratio:.2f}, and its 95% CI "
            f"{verdict}.** With all of one arm screened and none of the other, it would be {ideal:.2f}. "
            "A real trial's result also varies by chance.",
            f"Two rising curves of deaths over {years} years, one for each arm. The trial's mortality ratio "
            f"is {texts[1]}. With all of one arm screened and none of the other, it is {texts[0]}.",
        )

    return update
