"""Set the benefit of 20 years of screening beside its harms, for 10,000 simulated people invited.

Settings: interval (1, 2, 5 or 10 years), specificity (a proportion, such as 0.95), and benefit (the chance
that a fatal case is cured when screening finds it).
"""

import math
from functools import lru_cache

from matplotlib.figure import Figure

from screening.reference import Disease, Programme, Tally

from . import kit
from ._cohort import cohort
from .kit import count, live, palette, percent, plural

TITLE = "How often should we screen?"
MODULE = "06-organised-opportunistic"
HEIGHT = 4.95

SCREENING_YEARS, FOLLOW_UP_YEARS, PER = 20, 30, 10_000
INTERVALS = {
    1: "Every year (20 rounds)",
    2: "Every 2 years (10 rounds)",
    5: "Every 5 years (4 rounds)",
    10: "Every 10 years (2 rounds)",
}
CONTROLS = {
    "interval": kit.Dropdown("Interval", INTERVALS, start=2),
    "specificity": kit.Slider("Specificity", 0.9, 0.995, step=0.005, start=0.95, show=percent),
    "benefit": kit.Slider("Fatal cases cured, if found", 0, 1, step=0.1, start=0.5, show=percent),
}
PEOPLE = 50_000
# Of those treated, however their disease was found. It is invented, like the model's other figures.
HARMED_ONE_IN = 5
ROWS = (
    "Die of the disease",
    "Die of any cause",
    "Have at least one false positive",
    "Are overdiagnosed, and treated needlessly",
    f"Are harmed by treatment (1 in {HARMED_ONE_IN} treated)",
    "Have an interval cancer",
)
PEOPLE_PER_ICON = 10


@lru_cache(maxsize=64)
def _tally(interval: int, specificity: float, benefit: float) -> Tally:
    rounds = SCREENING_YEARS // interval
    programme = Programme(rounds=rounds, interval=interval, specificity=specificity, benefit=benefit)
    return cohort(PEOPLE).follow(Disease(incidence=0.002), programme, years=FOLLOW_UP_YEARS).tally()


def _rows(tally: Tally) -> list[list[int]]:
    """[not invited, invited] for each of `ROWS`. Rounded here, so that the sentence agrees with the table."""
    rows = [
        (tally.deaths_without, tally.deaths_with),
        (tally.deaths_without + tally.other_deaths_without, tally.deaths_with + tally.other_deaths_with),
        (0, tally.people_alarmed),
        (0, tally.overdiagnosed),
        (tally.diagnosed_without / HARMED_ONE_IN, tally.diagnosed_with / HARMED_ONE_IN),
        (0, tally.interval_cases),
    ]
    return [[round(people * PER / PEOPLE) for people in row] for row in rows]


def build(figure: Figure) -> kit.Update:
    """Draw the fact box above dots for the benefit and the harms."""
    sheet = kit.sheet(figure)
    kit.box(sheet, 0.15, 2.35, 6.7, 2.5, palette.MUTED)
    sheet.text(0.35, 4.55, f"Of {count(PER)} simulated people, over {FOLLOW_UP_YEARS} years", weight="bold")
    sheet.text(5.5, 4.55, "Not invited", weight="bold", ha="right", color=palette.UNSCREENED)
    sheet.text(6.6, 4.55, "Invited", weight="bold", ha="right", color=palette.ink(palette.SCREENED))
    sheet.plot([0.35, 6.65], [4.43, 4.43], color=palette.MUTED, linewidth=1)
    cells = []
    for row, words in enumerate(ROWS):
        y = 4.15 - 0.32 * row
        sheet.text(0.35, y, words)
        uninvited = live(sheet.text(5.5, y, "", ha="right", size=11))
        cells.append((uninvited, live(sheet.text(6.6, y, "", ha="right", weight="bold", size=11))))

    sheet.text(0.15, 2.03, f"Among the invited (each dot is {PEOPLE_PER_ICON} people)", weight="bold")
    saved_dots, overdiagnosed_dots = (
        kit.IconArray(kit.axes(figure, 0.15, y, 1.5, 0.2), 15, 2, [kit.Mark(colour, "o")])
        for y, colour in ((1.2, palette.BENEFIT), (0.5, palette.OVERDIAGNOSED))
    )
    alarm_dots = kit.IconArray(
        kit.axes(figure, 1.85, 0.1, 5.0, 1.5),
        50,
        15,
        [kit.OUTCOMES["fp"]._replace(marker="o")],
        by_column=True,
    )
    saved_label = live(sheet.text(0.15, 1.52, "", color=palette.ink(palette.BENEFIT), weight="bold"))
    overdiagnosed_label = live(
        sheet.text(0.15, 0.82, "", color=palette.ink(palette.OVERDIAGNOSED), weight="bold")
    )
    alarm_label = live(sheet.text(1.85, 1.72, "", color=palette.ink(palette.FALSE_POSITIVE), weight="bold"))

    def update(interval: int, specificity: float, benefit: float) -> kit.Words:
        tally = _tally(interval, specificity, benefit)
        rows = _rows(tally)
        for (uninvited, invited), row in zip(cells, rows, strict=True):
            uninvited.set_text(count(row[0]))
            invited.set_text(count(row[1]))
        cells[-1][0].set_text("not applicable")
        (without, deaths), any_cause, (_, alarmed), (_, overdiagnosed), harmed, (_, between) = rows
        saved = without - deaths
        # Two standard deviations: the number saved in a simulated cohort is close to a Poisson count.
        margin = 2 * math.sqrt(tally.deaths_prevented) * PER / PEOPLE
        span = f"{count(max(saved - margin, 0))} to {count(saved + margin)}"
        saved_dots.show([round(saved / PEOPLE_PER_ICON)])
        alarm_dots.show([round(alarmed / PEOPLE_PER_ICON)])
        saved_label.set_text(
            f"{count(saved)} fewer die\nof the disease" if saved else "No death is\nprevented"
        )
        overdiagnosed_dots.show([round(overdiagnosed / PEOPLE_PER_ICON)])
        overdiagnosed_label.set_text(f"{count(overdiagnosed)} overdiagnosed")
        alarm_label.set_text(f"{count(alarmed)} with a false positive")

        gain = "**no death is prevented**"
        if saved:
            gain = (
                f"deaths from the disease fall by about {percent(saved / without, 0)}: "
                f"**about {count(saved)} fewer in {count(PER)}** ({span}, allowing for chance in the "
                f"simulation), or about one for every {count(float(f'{PER / saved:.2g}'))} invited"
            )
        return kit.Words(
            f"With {SCREENING_YEARS // interval} rounds, {gain}. "
            f"The harms: {plural(alarmed)} have a false positive, and "
            f"{plural(overdiagnosed, 'is', 'are')} overdiagnosed. Screening finds "
            f"{percent(tally.programme_sensitivity, 0)} of attenders' cancers.",
            f"A fact box for {count(PER)} people: {count(without)} die of the disease if not invited, and "
            f"{count(deaths)} if invited. Deaths from any cause are {count(any_cause[0])} and "
            f"{count(any_cause[1])}, and treatment harms {count(harmed[0])} and {count(harmed[1])}. "
            f"Of the invited, {count(alarmed)} have a false positive, "
            f"{count(overdiagnosed)} are overdiagnosed and {count(between)} have an interval cancer.",
        )

    return update
