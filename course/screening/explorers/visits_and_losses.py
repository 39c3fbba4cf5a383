"""Screen 10,000 women in three ways, and see who is treated when some do not come back.

Settings: returning (the share who come back for each later visit), via_sensitivity, via_specificity and
hpv_specificity (proportions, such as 0.7), and same_day (True if HPV results come at the first visit).
"""

from typing import Any

from matplotlib.figure import Figure

from screening import reference
from screening.reference.district import CYTOLOGY_SENSITIVITY, CYTOLOGY_SPECIFICITY, HPV_SENSITIVITY

from . import kit
from .kit import count, live, palette, percent, plural

TITLE = "Who is treated, when women are lost between visits?"
MODULE = "09-costs-and-choices"
HEIGHT = 3.7
CONTROLS = {
    "returning": kit.Slider("Return for each visit", 0.3, 1, step=0.05, start=0.7, show=percent),
    "via_sensitivity": kit.Slider("VIA sensitivity", 0.25, 0.85, step=0.05, start=0.6, show=percent),
    "via_specificity": kit.Slider("VIA specificity", 0.8, 0.96, step=0.02, start=0.88, show=percent),
    "hpv_specificity": kit.Slider("HPV test specificity", 0.8, 0.96, step=0.02, start=0.92, show=percent),
    "same_day": kit.Dropdown("HPV result", {False: "At a second visit", True: "On the same day"}),
}

WOMEN, CASES, MOST_WITHOUT = 10_000, 200, 2_000
NAMES = ("Cytology", "HPV test", "VIA")
FATES: dict[str, dict[str, Any]] = {
    "treated": {"color": palette.BENEFIT},
    "lost": {"facecolor": palette.PAPER, "edgecolor": palette.MUTED, "hatch": "////", "lw": 0.6},
    "missed": {"color": palette.FALSE_NEGATIVE},
}
LEFT, SPAN, RIGHT, RIGHT_SPAN, THICK = 1.3, 2.9, 4.6, 2.2, 0.32  # inches
ROWS = (2.45, 1.6, 0.75)


def build(figure: Figure) -> kit.Update:
    """Draw bars for the women with and without CIN2+, for each strategy."""
    sheet = kit.sheet(figure)
    sheet.text(LEFT, 3.42, f"The {CASES} women with CIN2+", weight="bold")
    sheet.text(RIGHT, 3.42, f"The {count(WOMEN - CASES)} without CIN2+", weight="bold")
    for place, (fate, style) in enumerate(FATES.items()):
        sheet.barh(3.17, 0.2, 0.15, LEFT + place, **style)
        sheet.text(LEFT + place + 0.26, 3.165, fate, va="center", size=9.5)
    sheet.barh(3.17, 0.2, 0.15, RIGHT, color=palette.FALSE_POSITIVE)
    sheet.text(RIGHT + 0.26, 3.165, "treated", va="center", size=9.5)
    sheet.text(
        0.15,
        0.12,
        "Lost: did not return. Missed: false negative. The two sides have different scales.",
        color=palette.MUTED,
    )
    for name, y in zip(NAMES, ROWS, strict=True):
        sheet.text(0.15, y + 0.1, name, weight="bold", va="center")
    visit_labels = [live(sheet.text(0.15, y - 0.11, "", va="center", color=palette.MUTED)) for y in ROWS]
    bars = [live(sheet.barh(ROWS, 0, THICK, LEFT, **style)) for style in FATES.values()]
    needless = live(sheet.barh(ROWS, 0, THICK, RIGHT, color=palette.FALSE_POSITIVE))
    labels = [[live(sheet.text(x, y + 0.23, "")) for x in (LEFT, RIGHT)] for y in ROWS]

    def update(
        returning: float,
        via_sensitivity: float,
        via_specificity: float,
        hpv_specificity: float,
        same_day: bool,
    ) -> kit.Words:
        plans = (
            (CYTOLOGY_SENSITIVITY, CYTOLOGY_SPECIFICITY, 3),
            (HPV_SENSITIVITY, hpv_specificity, 1 if same_day else 2),
            (via_sensitivity, via_specificity, 1),
        )
        treated, without, described = [], [], []
        for row, (sensitivity, specificity, visits) in enumerate(plans):
            outcomes = reference.visit_outcomes(
                screened=WOMEN,
                prevalence=CASES / WOMEN,
                sensitivity=sensitivity,
                specificity=specificity,
                visits=visits,
                returning=returning,
                confirmed=NAMES[row] == "Cytology",
            )
            parts = kit.whole_parts(outcomes[:3], CASES)
            for place, part in enumerate(parts):
                start = LEFT + SPAN * sum(parts[:place]) / CASES
                bars[place][row].set(x=start, width=SPAN * part / CASES, visible=part > 0)
            needless[row].set_width(RIGHT_SPAN * outcomes.treated_without / MOST_WITHOUT)
            treated.append(parts[0])
            without.append(count(outcomes.treated_without))
            fates = ", ".join(f"{part} {fate}" for part, fate in zip(parts, FATES, strict=True))
            labels[row][0].set_text(fates)
            labels[row][1].set_text(f"{without[row]} treated")
            visit_labels[row].set_text(plural(visits, "visit", "visits"))
            described.append(f"{NAMES[row]}: {fates}, and {without[row]} treated without CIN2+")
        spoken = ("cytology", "the HPV test", "VIA")
        most = " and ".join(
            name for name, women in zip(spoken, treated, strict=True) if women == max(treated)
        )
        return kit.Words(
            f"Of {CASES} women with CIN2+, **the most are treated with {most}: {max(treated)}**. Women "
            f"without CIN2+ are treated too: {without[1]} after the HPV test, and {without[2]} after VIA.",
            f"Bars for three strategies, each with {CASES} women who have CIN2+. {'. '.join(described)}.",
        )

    return update
