"""Follow 1,000 women who have CIN2+ from invitation to treatment, and see where they are lost.

Settings: invitation, uptake (participation), sensitivity, follow_up and treatment (proportions, such as 0.8).
"""

from dataclasses import astuple
from typing import Any

from matplotlib.figure import Figure

from screening import reference

from . import kit
from .kit import count, live, palette, percent, plural

TITLE = "How many reach treatment?"
MODULE = "01-coverage"
HEIGHT = 3.4
CONTROLS = {
    "invitation": kit.Slider("Invitation coverage", 0.1, 1, step=0.05, start=0.8, show=percent),
    "uptake": kit.Slider("Participation", 0.1, 1, step=0.05, start=0.6, show=percent),
    "sensitivity": kit.Slider("Sensitivity", 0.1, 1, step=0.05, start=0.9, show=percent),
    "follow_up": kit.Slider("Follow-up", 0.1, 1, step=0.05, start=0.75, show=percent),
    "treatment": kit.Slider("Treatment", 0.1, 1, step=0.05, start=0.9, show=percent),
}

WOMEN = 1_000
STAGES = ("Have CIN2+", "Invited", "Screened", "Test positive", "Followed up", "Treated")
LEFT, SPAN, THICK = 1.85, 3.45, 0.34  # inches
LOST: dict[str, Any] = {"facecolor": palette.PAPER, "edgecolor": palette.MUTED, "hatch": "////", "lw": 0.6}


def build(figure: Figure) -> kit.Update:
    """Draw a bar for each step, with the women who remain and those who are lost."""
    sheet = kit.sheet(figure)
    heights = [2.72 - 0.48 * row for row in range(len(STAGES))]
    for stage, y in zip(STAGES, heights, strict=True):
        sheet.text(0.12, y, stage, va="center", weight="bold" if stage == "Treated" else None)
    sheet.barh(heights, SPAN, THICK, LEFT, color=palette.tint(palette.GRID, 0.5))
    lost = live(sheet.barh(heights[1:], 0, THICK, LEFT, **LOST))
    kept = live(sheet.barh(heights, SPAN, THICK, LEFT, color=[palette.ILL] * 5 + [palette.BENEFIT]))
    totals = [live(sheet.text(LEFT - 0.08, y, "", ha="right", va="center", weight="bold")) for y in heights]
    notes = [live(sheet.text(LEFT + SPAN + 0.1, y, "", va="center", size=9.5)) for y in heights[1:]]

    sheet.barh(3.17, 0.22, 0.16, LEFT, color=palette.ILL)
    sheet.text(LEFT + 0.3, 3.165, "remain", va="center")
    sheet.barh(3.17, 0.22, 0.16, LEFT + 1.75, **LOST)
    sheet.text(LEFT + 2.05, 3.165, "lost at this step", va="center")

    def update(**steps: float) -> kit.Words:
        path = reference.cascade(cases=WOMEN, **steps)
        left = [round(women) for women in astuple(path)]
        shares = [steps[step] for step in CONTROLS]
        for bar, total, women in zip(kept, totals, left, strict=True):
            bar.set_width(SPAN * women / WOMEN)
            total.set_text(count(women))
        for bar, note, share, before, after in zip(lost, notes, shares, left, left[1:], strict=False):
            bar.set(
                x=LEFT + SPAN * after / WOMEN, width=SPAN * (before - after) / WOMEN, visible=before > after
            )
            note.set_text(f"keeps {percent(share, 0)}, loses {count(before - after)}")
        stages = ", ".join(
            f"{stage[0].lower()}{stage[1:]} {count(n)}" for stage, n in zip(STAGES, left, strict=True)
        )
        treated = plural(left[-1], "is", "are") if left[-1] else "fewer than 1 is"
        return kit.Words(
            f"Of {count(WOMEN)} women with CIN2+, {plural(left[2], 'is', 'are')} screened, the test finds "
            f"{count(left[3])}, and **{treated} treated ({percent(path.share_treated)})**. {_weakest(steps)}",
            f"Six bars show how many women remain at each step: {stages}.",
        )

    return update


def _weakest(steps: dict[str, float]) -> str:
    lowest = min(steps.values())
    names = [CONTROLS[step].label.lower() for step in CONTROLS if steps[step] == lowest]
    if len(names) == len(steps):
        return f"Every step keeps {percent(lowest)}."
    if len(names) == 1:
        return f"The weakest step is {names[0]}, which keeps {percent(lowest)}."
    return (
        f"The weakest steps are {', '.join(names[:-1])} and {names[-1]}, which each keep {percent(lowest)}."
    )
