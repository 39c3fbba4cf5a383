"""Follow the same simulated people with and without screening, and compare survival with deaths.

Settings: benefit (the chance that a fatal case found by screening is cured, such as 0.5), sojourn (years).
"""

from functools import cache, lru_cache

import numpy as np
from matplotlib.figure import Figure

from screening import reference

from . import kit
from ._cohort import cohort
from ._life_lines import LifeLines, benefit_dial, key, years
from .kit import count, live, palette, percent

TITLE = "Does longer survival mean a longer life?"
MODULE = "05-biases"
HEIGHT = 5.3
CONTROLS = {
    "benefit": benefit_dial(start=0.5),
    "sojourn": kit.Slider("Sojourn time", 0.5, 8.0, step=0.5, start=6.0, show=years),
}

PEOPLE = 20_000
YEARS = 20
SINCE_DIAGNOSIS = np.linspace(0, 10, 101)
SINCE_START = np.linspace(0, YEARS, 101)
WORLDS = (("with screening", palette.SCREENED, "-", 4.5), ("without", palette.UNSCREENED, "--", 1.8))


@lru_cache(maxsize=4)
def follow(benefit: float, sojourn: float) -> reference.Lives:
    """One kind of disease, no other deaths and full attendance, so that lead time is the only bias."""
    disease = reference.Disease(
        slow_share=1, slow_sojourn=sojourn, fixed_sojourn=True, slow_fatality=0.9, other_mortality=0
    )
    programme = reference.Programme(rounds=10, uptake=1, benefit=benefit)
    return cohort(PEOPLE).follow(disease, programme, years=YEARS)


@cache
def _four_patients() -> list[int]:
    """People whose whole illness fits the picture. A benefit of 50% saves the second and the fourth."""
    lives = follow(0.5, 6.0)
    death = lives.unscreened.death
    fits = lives.screen_detected & (death > lives.symptoms + 1.5) & (death < lives.symptoms + 4)
    return [
        int(np.flatnonzero(fits & (lives.saved == saved) & (np.floor(lives.symptoms) == year))[0])
        for year, saved in ((8, False), (10, True), (12, False), (14, True))
    ]


def _draw_life(lines: LifeLines, row: float, lives: reference.Lives, who: int, screened: bool) -> str:
    """Draw one person in one world, and return their survival in words."""
    world = lives.screened if screened else lives.unscreened
    diagnosis, death, symptoms = world.diagnosis[who], world.death[who], lives.symptoms[who]
    lines.stretch("well", row, 0, death)
    lines.stretch("silent", row, lives.onset[who], diagnosis)
    lines.stretch("lead", row, diagnosis, symptoms)
    lines.event("found" if diagnosis < symptoms else "symptoms", row, diagnosis)
    if not world.died_of_disease[who]:
        lines.stretch("gained", row, lives.unscreened.death[who], death)
        return "cured"
    lines.stretch("ill", row, symptoms, death)
    lines.event("death", row, death)
    return f"{death - diagnosis:.1f} years"


def build(figure: Figure) -> kit.Update:
    """Draw four patients' lives, above the curves of survival and of deaths."""
    sheet = kit.sheet(figure)
    top = kit.axes(figure, 1.4, 2.95, 4.55, 1.65, xlim=(0, YEARS), ylim=(10.2, -0.8))
    top.set_xticks(range(0, YEARS + 1, 5), ["year 0", "5", "10", "15", "20"])
    sheet.text(0.1, 5.1, "Four patients, with and without screening", weight="bold", size=11)
    key(sheet, 4.92, [(0.1, "found", "found by screening"), (1.75, "symptoms", "found from symptoms")])
    key(sheet, 4.92, [(3.6, "death", "dies of the cancer"), (5.2, "well", "no cancer")])
    key(sheet, 4.73, [(0.1, "silent", "preclinical"), (1.75, "lead", "lead time"), (2.8, "ill", "symptoms")])
    key(sheet, 4.73, [(3.95, "gained", "life gained")])
    sheet.text(6.05, 4.62, "Survival", size=9, weight="bold")
    lines, rows = LifeLines(top), []
    for place, who in enumerate(_four_patients()):
        top.text(-5.7, 2.8 * place + 0.5, str(place + 1), weight="bold", size=11, va="center")
        for screened, colour in ((False, palette.UNSCREENED), (True, palette.SCREENED)):
            row, ink = 2.8 * place + 1.1 * screened, palette.ink(colour)
            name = "screened" if screened else "not screened"
            top.text(-0.3, row, name, color=ink, size=9, ha="right", va="center")
            rows.append((row, who, screened, live(top.text(20.45, row, "", color=ink, size=9, va="center"))))

    left = kit.axes(
        figure, 0.65, 0.5, 2.65, 1.5, xlim=(0, 10), ylim=(0, 1.03), xlabel="Years since diagnosis"
    )
    kit.percent_axis(left.yaxis, [0, 0.5, 1])
    left.set_xticks([0, 5, 10])
    left.axvline(5, color=palette.MUTED, linewidth=1, linestyle=":")
    right = kit.axes(figure, 4.2, 0.5, 2.6, 1.5, xlim=(0, YEARS), ylim=(0, 1300))
    right.set(xlabel="Years since screening began", yticks=[0, 500, 1000], yticklabels=["0", "500", "1,000"])
    sheet.text(0.1, 2.38, "Patients alive at five years", weight="bold", size=11)
    sheet.text(3.7, 2.38, f"Cancer deaths among all {count(PEOPLE)}", weight="bold", size=11)
    parts = []
    for (name, colour, dashes, width), shift in zip(WORLDS, (0, 1.85), strict=True):
        curves = [live(ax.plot([], [], dashes, color=colour, linewidth=width))[0] for ax in (left, right)]
        for curve in curves:
            curve.set_gapcolor(palette.PAPER)  # so that both show when they coincide
        labels = []
        for edge in (0.1 + shift, 3.7 + shift):
            sheet.plot([edge, edge + 0.25], [2.2, 2.2], dashes, color=colour, lw=width, solid_capstyle="butt")
            labels.append(live(sheet.text(edge + 0.32, 2.2, "", color=palette.ink(colour), va="center")))
            labels[-1].set_fontsize(9.5)
        parts.append((name, curves, labels))

    def update(benefit: float, sojourn: float) -> kit.Words:
        lives = follow(benefit, sojourn)
        for row, who, screened, label in rows:
            label.set_text(_draw_life(lines, row, lives, who, screened))
        lines.show()
        alive, dead = [], []
        for world, (name, curves, labels) in zip((lives.screened, lives.unscreened), parts, strict=True):
            survival, deaths = world.survival(), world.deaths_by(SINCE_START)
            alive.append(percent(survival.at(5), 0))
            dead.append(int(deaths[-1]))
            curves[0].set_data(SINCE_DIAGNOSIS, survival.at(SINCE_DIAGNOSIS))
            curves[1].set_data(SINCE_START, deaths)
            labels[0].set_text(f"{alive[-1]} {name}")
            labels[1].set_text(f"{count(dead[-1])} {name}")
        result = (
            f"five-year survival is **{alive[0]} with screening and {alive[1]} without**. In {YEARS} years "
            f"the disease kills {count(dead[0])} people with screening and {count(dead[1])} without"
        )
        saved = dead[1] - dead[0]
        verdict = (
            f"{kit.plural(saved, 'death', 'deaths')} prevented"
            if saved
            else "no death is prevented or delayed"
        )
        return kit.Words(
            f"With a sojourn time of {years(sojourn)}, {result}: **{verdict}**.",
            "Life lines of four patients with and without screening, above curves of survival and of deaths. "
            f"They show that {result.replace('**', '')}.",
        )

    return update
