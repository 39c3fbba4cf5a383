"""Compare a broad screening plan with one aimed at a small group at high risk, in a simulated district.

Settings: coverage (of the broad plan, such as 0.5), targeted (a number of women) and prevalence (among them).
"""

from matplotlib.colors import to_rgba
from matplotlib.figure import Figure

from screening import reference

from . import kit
from .kit import count, live, number, palette, percent

TITLE = "Detection rate and cases found"
MODULE = "01-coverage"
HEIGHT = 3.9
# At their highest, the targeted women still hold fewer cases than the whole district.
CONTROLS = {
    "coverage": kit.Slider("Broad: coverage", 0.05, 1, step=0.05, start=0.5, show=percent),
    "targeted": kit.Slider("Targeted: women screened", 125, 4_000, step=125, start=500, show=count),
    "prevalence": kit.Slider("Targeted: prevalence", 0.01, 0.06, step=0.005, start=0.04, show=percent),
}

ELIGIBLE, PREVALENCE, SENSITIVITY = 50_000, 0.005, 0.85
CASES = round(ELIGIBLE * PREVALENCE)
PLANS = ("Broad", "Targeted")


def build(figure: Figure) -> kit.Update:
    """Draw each plan as a block, beside icons of the cases that it finds."""
    ax = kit.axes(figure, 0.7, 0.6, 3.0, 2.9, xlim=(0, 1), ylim=(0, 55), title="Area shows the cases found")
    ax.set(xlabel=f"Coverage of {count(ELIGIBLE)} women", ylabel="Detection rate per 1,000 screened")
    kit.percent_axis(ax.xaxis, [0, 0.25, 0.5, 0.75, 1])
    blocks = live(ax.bar([0, 0], 1, align="edge", edgecolor=palette.ILL, linewidth=1, clip_on=False))
    # The broad block lies on top, and lets the other show through where they overlap.
    blocks[0].set(facecolor=to_rgba(palette.tint(palette.ILL, 0.35), 0.75), zorder=2)
    blocks[1].set_facecolor(palette.ILL)
    labels = [live(ax.text(0.1, 0, "", va="bottom")) for _ in PLANS]

    sheet = kit.sheet(figure)
    marks = [kit.Mark(palette.TRUE_POSITIVE), kit.Mark(palette.NEUTRAL, marker=".")]
    headings, arrays = [], []
    for bottom in (2.15, 0.35):
        headings.append(live(sheet.text(4.15, bottom + 1.43, "", weight="bold")))
        arrays.append(kit.IconArray(kit.axes(figure, 4.15, bottom, 2.7, 1.35), 25, 10, marks, by_column=True))
    for x, mark, meaning in zip((4.22, 5.2), marks, ("found", "not found"), strict=True):
        sheet.plot(x, 0.17, **mark.style(10))
        sheet.text(x + 0.12, 0.165, meaning, va="center", size=9.5)

    def update(coverage: float, targeted: int, prevalence: float) -> kit.Words:
        screened = (coverage * ELIGIBLE, targeted)
        risks = (PREVALENCE, prevalence)
        yields = [reference.screening_yield(SENSITIVITY, p) for p in risks]
        expected = [reference.cases_found(n, SENSITIVITY, p) for n, p in zip(screened, risks, strict=True)]
        found = [round(cases + 1e-9) for cases in expected]  # halves go up, so that equal plans tie
        results = []
        for n, plan in enumerate(PLANS):
            reached, rate = reference.overall_coverage(screened[n], ELIGIBLE), number(1000 * yields[n])
            blocks[n].set(width=reached, height=1000 * yields[n])
            labels[n].set_text(f"{plan}: {rate} per 1,000")
            headings[n].set_text(f"{plan}: {found[n]} of {CASES} cases")
            arrays[n].show([found[n], CASES - found[n]])
            results.append(
                f"The {plan.lower()} plan screens {count(screened[n])} women ({percent(reached)} coverage) "
                f"with a detection rate of {rate} per 1,000, and finds {found[n]} of the {CASES} cases "
                "of CIN2+."
            )
        labels[0].set_y(1000 * yields[0] + 0.4)
        labels[1].set_position((targeted / ELIGIBLE + 0.02, max(1000 * yields[1] - 2.5, 8.2)))
        leader = "broad" if found[0] > found[1] else "targeted"
        gap = abs(found[0] - found[1])
        verdict = f"The {leader} plan finds {gap} more" if gap else "The two plans find the same number"
        held = percent(targeted * prevalence / CASES, 0)
        return kit.Words(
            f"{' '.join(results)} **{verdict}.** "
            f"This assumes that the targeted women have {held} of all the cases.",
            "Each plan is a block as wide as its coverage and as tall as its detection rate. Icons show that "
            f"of {CASES} cases the broad plan finds {found[0]} and the targeted plan {found[1]}.",
        )

    return update
