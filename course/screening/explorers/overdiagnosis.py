"""See whether symptoms or death from another cause would come first, and count the overdiagnosed.

Settings: sojourn (the mean, in years), other_mortality (a rate a year, such as 0.15), benefit (such as 0.5).
"""

from functools import cache, lru_cache

import numpy as np
from matplotlib.figure import Figure
from matplotlib.markers import TICKLEFT
from matplotlib.transforms import offset_copy

from screening import reference

from . import kit
from ._cohort import cohort
from ._life_lines import LifeLines, benefit_dial, key, years
from .kit import count, live, palette, percent

TITLE = "How many of the cancers found are overdiagnosed?"
MODULE = "05-biases"
HEIGHT = 5.2
CONTROLS = {
    "other_mortality": kit.Slider("Other deaths", 0.01, 0.2, step=0.01, start=0.15, show="{:.2f} a year"),
    "sojourn": kit.Slider("Mean sojourn time", 1, 10, step=1, start=5, show=years),
    "benefit": benefit_dial(),
}

PEOPLE = 50_000
YEARS = 40
SHOWN_YEARS = 20
LAST_ROUND = 8
TIMES = np.linspace(0, YEARS, 321)
# The tops that the axis of diagnoses can have, each with the step between its ticks.
Y_AXES = {4500: 1000, 7000: 2000, 12_000: 2500, 20_000: 5000, 25_000: 5000}
FATES = (
    ("overdiagnosed", kit.Mark(palette.OVERDIAGNOSED)),
    ("found early, no life saved", kit.Mark(palette.LEAD_TIME, marker="o")),
    ("saved", kit.Mark(palette.BENEFIT, marker="P")),
)


@lru_cache(maxsize=4)
def follow(other_mortality: float, sojourn: float, benefit: float) -> reference.Lives:
    """The cohort with one kind of disease, and with everyone attending every round."""
    disease = reference.Disease(
        incidence=0.01, slow_share=1, slow_sojourn=sojourn, other_mortality=other_mortality
    )
    return cohort(PEOPLE).follow(disease, reference.Programme(uptake=1, benefit=benefit), years=YEARS)


@cache
def _seven_patients() -> list[int]:
    """People found at the first round whatever the settings. At the start, three are overdiagnosed."""
    always_found = follow(0.15, 1, 0.0).screened.diagnosis == 0
    lives = follow(0.15, 5, 0.0)
    first, last = np.sort([lives.symptoms, lives.unscreened.death], axis=0)
    clear = always_found & (first > 1.5) & (last > first + 1.5) & (last < SHOWN_YEARS - 1)
    chosen = [
        *np.flatnonzero(clear & lives.overdiagnosed)[:3],
        *np.flatnonzero(clear & ~lives.overdiagnosed)[:4],
    ]
    return sorted(map(int, chosen))


def _draw_life(lines: LifeLines, row: int, lives: reference.Lives, who: int) -> str:
    """Draw one life with screening, and return what screening did for it."""
    symptoms, death = lives.symptoms[who], lives.screened.death[who]
    lines.event("found", row, 0)
    lines.event("death" if lives.screened.died_of_disease[who] else "other death", row, death)
    if is_overdiagnosed := lives.overdiagnosed[who]:
        lines.stretch("needless", row, 0, death)
        lines.stretch("unlived", row, death, symptoms)
    else:
        lines.stretch("lead", row, 0, symptoms)
        lines.stretch("well", row, symptoms, death)
        lines.stretch("gained", row, lives.unscreened.death[who], death)
    lines.event("symptoms", row, symptoms)
    return "overdiagnosed" if is_overdiagnosed else "saved" if lives.saved[who] else "found early"


def build(figure: Figure) -> kit.Update:
    """Draw seven patients' lives, above the curves of diagnoses and icons for the outcomes."""
    sheet = kit.sheet(figure)
    sheet.text(0.1, 5.0, "Seven people whose cancer was found by screening", weight="bold", size=11)
    key(
        sheet,
        4.8,
        [(0.1, "symptoms", "symptoms would begin"), (1.95, "other death", "dies of something else")],
    )
    key(sheet, 4.8, [(3.9, "death", "dies of the cancer"), (5.55, "gained", "life gained")])
    key(sheet, 4.61, [(0.1, "lead", "lead time"), (1.95, "needless", "years as an overdiagnosed patient")])
    top = kit.axes(figure, 0.2, 3.1, 5.4, 1.38, xlim=(-0.3, SHOWN_YEARS), ylim=(6.7, -0.6))
    top.set(xticks=range(0, SHOWN_YEARS + 1, 5), xlabel="Years since it was found")
    lines = LifeLines(top)
    fates = [live(top.text(SHOWN_YEARS + 0.4, row, "", size=9.5, va="center")) for row in range(7)]

    sheet.text(0.1, 2.35, f"Diagnoses among all {count(PEOPLE)}", weight="bold", size=11)
    ax = kit.axes(figure, 0.75, 0.5, 2.85, 1.5, xlim=(0, YEARS), xlabel="Years since screening began")
    # Heights are shares of the axis, and the ticks are live: new limits would redraw the whole figure.
    ax.set(ylim=(0, 1), yticks=[])
    (ticks,) = live(ax.plot([], [], ls="none", marker=TICKLEFT, ms=3.5, mew=0.8, color=palette.MUTED))
    ticks.set_clip_on(False)
    beside = offset_copy(ax.transData, figure, x=-7, units="points")
    tick_labels = [
        live(ax.text(0, 0, "", transform=beside, ha="right", va="center_baseline", size=9.5, c=palette.MUTED))
        for _ in range(max(top // step for top, step in Y_AXES.items()) + 1)
    ]
    (screened,) = live(
        ax.plot([], [], color=palette.SCREENED, linewidth=2.5, label=f"screened to year {LAST_ROUND}")
    )
    (unscreened,) = live(ax.plot([], [], "--", color=palette.UNSCREENED, linewidth=1.8, label="not screened"))
    (gap,) = live(ax.plot([], [], color=palette.OVERDIAGNOSED, lw=6, solid_capstyle="butt", clip_on=False))
    (early_gap,) = live(ax.plot([], [], ":", color=palette.INK, lw=1.2))
    gap_labels = [
        live(ax.text(year, 0, "", size=9, weight="bold", color=colour, ha=side, va="bottom"))
        for year, colour, side in (
            (LAST_ROUND - 1, palette.INK, "center"),
            (YEARS, palette.ink(palette.OVERDIAGNOSED), "right"),
        )
    ]
    ax.legend(loc=(-0.25, 1.03), ncols=2, fontsize=9, columnspacing=1.2)

    sheet.text(4.05, 2.35, "Of every 100 found by screening", weight="bold", size=11)
    icons = kit.IconArray(kit.axes(figure, 4.05, 0.95, 2.85, 1.25), 20, 5, [mark for _, mark in FATES])
    labels = []
    for place, (_, mark) in enumerate(FATES):
        sheet.plot([4.15], [0.72 - 0.24 * place], **mark.style(10))
        labels.append(live(sheet.text(4.3, 0.72 - 0.24 * place, "", va="center")))

    def update(other_mortality: float, sojourn: int, benefit: float) -> kit.Words:
        lives = follow(other_mortality, sojourn, benefit)
        for row, (who, label) in enumerate(zip(_seven_patients(), fates, strict=True)):
            fate = _draw_life(lines, row, lives, who)
            needless = fate == "overdiagnosed"
            label.set(text=fate, color=palette.ink(palette.OVERDIAGNOSED) if needless else palette.INK)
        lines.show()
        more, fewer = (world.diagnoses_by(TIMES) for world in (lives.screened, lives.unscreened))
        ceiling = next(top for top in Y_AXES if top > 1.18 * more[-1])
        marked = np.arange(0, ceiling + 1, Y_AXES[ceiling])
        ticks.set_data(0 * marked, marked / ceiling)
        for place, label in enumerate(tick_labels):
            value = place * Y_AXES[ceiling]
            label.set(y=value / ceiling, text=count(value) if value <= ceiling else "")
        high, low = more / ceiling, fewer / ceiling
        screened.set_data(TIMES, high)
        unscreened.set_data(TIMES, low)
        gap.set_data([YEARS, YEARS], [low[-1], high[-1]])
        then = int(TIMES.searchsorted(LAST_ROUND))
        early_gap.set_data([LAST_ROUND, LAST_ROUND], [low[then], high[then]])
        for label, place in zip(gap_labels, (then, -1), strict=True):
            label.set(y=high[place] + 0.06, text=f"+{count(more[place] - fewer[place])}")
        found, extra, saved = (
            int(x.sum()) for x in (lives.screen_detected, lives.overdiagnosed, lives.saved)
        )
        parts = kit.whole_parts([extra, found - extra - saved, saved], 100)
        icons.show(parts)
        for label, part, (name, _) in zip(labels, parts, FATES, strict=True):
            label.set_text(f"{part} {name}")
        behind = int(more[-1] - fewer[-1]) - extra
        caveat = f" At year {YEARS}, {count(behind)} of the excess are still lead time." if behind > 1 else ""
        return kit.Words(
            f"Screening finds {count(found)} cancers, all of them real. **{count(extra)} of these people "
            f"({percent(extra / found, 0)}) are overdiagnosed**: they die of something else before any "
            f"symptom would have appeared. With a true benefit of {percent(benefit, 0)}, screening saves "
            f"{kit.plural(saved) if saved else 'nobody'}.{caveat}",
            f"Seven life lines, above curves of diagnoses that reach {count(more[-1])} with screening and "
            f"{count(fewer[-1])} without. At the last round the gap was {count(more[then] - fewer[then])}. "
            f"Of 100 people found by screening, {parts[0]} are overdiagnosed and "
            f"{parts[2]} are saved.",
        )

    return update
