"""Choose who accepts the invitation, and compare deaths by attendance and by invitation.

Settings: high_risk and poor_health (the odds that such people attend, against the rest: from 0.1 to 10),
benefit (a proportion, such as 0.5).
"""

import numpy as np
from matplotlib.figure import Figure

from screening import reference

from . import kit
from ._cohort import cohort
from ._life_lines import benefit_dial
from .kit import live, palette, percent

TITLE = "How do attenders differ from non-attenders?"
MODULE = "05-biases"
HEIGHT = 4.6
KEENNESS = {
    0.1: "very reluctant",
    0.4: "reluctant",
    1.0: "like the rest",
    2.5: "willing",
    10.0: "very willing",
}


def _keenness(odds_ratio: float) -> str:
    return KEENNESS.get(odds_ratio, f"odds × {odds_ratio:g}")


CONTROLS = {
    "high_risk": kit.Steps("People at high risk", KEENNESS, start=0.1, show=_keenness),
    "poor_health": kit.Steps("People in poor health", KEENNESS, start=0.1, show=_keenness),
    "benefit": benefit_dial(),
}

PEOPLE = 100_000
DISEASE = reference.Disease(incidence=0.01, high_risk_ratio=5, poor_health_ratio=5)
GROUPS = (
    ("Attended", 0, palette.APPARENT),
    ("Did not attend", 1, palette.tint(palette.APPARENT, 0.45)),
    ("All invited", 2.5, palette.SCREENED),
    ("Not invited", 3.5, palette.UNSCREENED),
)
TRAITS = (
    ("at high risk of the disease", kit.Mark(palette.ILL)),
    ("in poor general health", kit.Mark(palette.INK)),
)


def follow(high_risk: float, poor_health: float, benefit: float) -> reference.Lives:
    """The cohort, in which each person attends either every round or none."""
    attendance = reference.Attendance(high_risk=high_risk, poor_health=poor_health, habit=1)
    programme = reference.Programme(
        rounds=4, interval=2.5, uptake=0.6, attendance=attendance, benefit=benefit
    )
    return cohort(PEOPLE).follow(DISEASE, programme, years=10)


def death_rates(lives: reference.Lives, cause: str) -> list[float]:
    """Deaths per 1,000 person-years in each of `GROUPS`."""
    worlds = (lives.screened, lives.screened, lives.screened, lives.unscreened)
    groups = (lives.attender, ~lives.attender, None, None)
    return [
        1000 * world.mortality(who, cause="disease" if cause == "disease" else "other")
        for world, who in zip(worlds, groups, strict=True)
    ]


def _against(rate: float, other: float) -> str:
    change = percent(abs(rate / other - 1), 0)
    return "the same" if change == "0%" else f"{change} {'lower' if rate < other else 'higher'}"


def build(figure: Figure) -> kit.Update:
    """Draw icons for who attends, above bars for the death rates."""
    sheet = kit.sheet(figure)
    crowds, panels = [], []
    sheet.text(0.1, 3.82, "Of 100 who\nattended", va="center")
    sheet.text(0.1, 3.0, "Of 100 who\ndid not", va="center")
    causes = (("Deaths from the disease", 10), ("Deaths from other causes", 34))
    for left, (trait, mark), (title, most) in zip((1.25, 4.2), TRAITS, causes, strict=True):
        sheet.text(left, 4.35, trait.capitalize(), weight="bold", size=11, color=palette.ink(mark.colour))
        for bottom in (3.47, 2.65):
            marks = [mark, kit.Mark(palette.NEUTRAL, hollow=True)]
            icons = kit.IconArray(kit.axes(figure, left, bottom, 2.3, 0.7), 25, 4, marks, by_column=True)
            crowds.append(
                (icons, live(sheet.text(left + 2.3, bottom + 0.35, "", weight="bold", va="center")))
            )
        ax = kit.axes(figure, left, 0.5, 2.6, 1.6, xlim=(0, most), ylim=(4.1, -0.6), title=title)
        ax.set(xlabel="per 1,000 person-years", yticks=[])
        rows = [row for _, row, _ in GROUPS]
        bars = live(ax.barh(rows, 0, height=0.8, color=[colour for _, _, colour in GROUPS]))
        panels.append((ax, bars, [live(ax.text(0, row, "", va="center")) for row in rows]))
    for name, row, _ in GROUPS:
        panels[0][0].text(-0.3, row, name, ha="right", va="center")

    def update(high_risk: float, poor_health: float, benefit: float) -> kit.Words:
        lives = follow(high_risk, poor_health, benefit)
        shares = [
            np.count_nonzero(trait & who) / np.count_nonzero(who)
            for trait in (lives.high_risk, lives.poor_health)
            for who in (lives.attender, ~lives.attender)
        ]
        for (icons, label), share in zip(crowds, shares, strict=True):
            in_100 = round(100 * share)
            icons.show([in_100, 100 - in_100])
            label.set_text(str(in_100))
        disease, other = death_rates(lives, "disease"), death_rates(lives, "other")
        for (ax, bars, labels), rates in zip(panels, (disease, other), strict=True):
            for bar, label, rate in zip(bars, labels, rates, strict=True):
                bar.set_width(rate)
                label.set(x=rate + 0.02 * ax.get_xlim()[1], text=f"{rate:.1f}")
        listed = ", ".join(
            f"{name.lower()} {rate:.1f}" for (name, _, _), rate in zip(GROUPS, disease, strict=True)
        )
        alike = "The two groups are alike, so any gap is chance or true benefit. "
        return kit.Words(
            f"{alike if high_risk == poor_health == 1 else ''}"
            "Compared with non-attenders, the attenders' death rate is "
            f"**{_against(*disease[:2])} from the disease**, and {_against(*other[:2])} from other causes. "
            "Compared with those not invited, the death rate from the disease in everyone invited is "
            f"**{_against(*disease[2:])}**.",
            "Icons show who attended and who did not. Bars show deaths from the disease per 1,000 "
            f"person-years: {listed}. "
            f"For other causes, attended {other[0]:.1f} and did not attend {other[1]:.1f}.",
        )

    return update
