"""Spend the same number of tests on 20,000 simulated women twice: by invitation, and at visits to the doctor.

Settings, all for the opportunistic side: guidelines_kept (a proportion); passed_on (the share of the tests
that this saves which are done on other women); and the odds ratios of being tested for the most deprived
fifth (deprived) and for women at high risk (high_risk).
"""

from dataclasses import replace
from functools import lru_cache

from matplotlib.figure import Figure

from screening.reference import Attendance, Disease, Programme, Tally, Visits

from . import kit
from ._cohort import cohort
from .kit import count, live, palette, percent

TITLE = "Organised and opportunistic screening compared"
MODULE = "06-organised-opportunistic"
HEIGHT = 4.2
CONTROLS = {
    "guidelines_kept": kit.Slider("Tested only when due", 0, 1, step=0.1, start=0.0, show=percent),
    "passed_on": kit.Slider("Saved tests go to others", 0, 1, step=0.25, start=1.0, show=percent),
    "deprived": kit.Steps("Odds ratio, deprived", [0.1, 0.25, 0.4, 0.55, 0.7, 1.0], start=0.25, show="{:g}"),
    "high_risk": kit.Steps("Odds ratio, high risk", [0.25, 0.5, 1.0, 2.0, 4.0], start=0.5, show="{:g}"),
}

PEOPLE = 20_000
DISEASE = Disease(high_risk_ratio=4, deprived_ratio=2)
PROGRAMME = Programme(interval=3, uptake=0.7, attendance=Attendance(deprived=0.7))
FIFTHS = [1, 2, 3, 4, 5]
# Heading, the Tally's field, the value that fills a bar, and how to write it.
MEASURES = (
    ("Coverage", "coverage", 1, lambda share: percent(share, 0)),
    ("Tests that are early repeats", "overuse", 1, lambda share: percent(share, 0)),
    ("Cases found", "screen_detected", 600, count),
    ("Cost per case found", "cost_per_case", 16_000, lambda cost: f"€{count(round(cost, -2))}"),
)
BAR_LEFT, BAR_WIDTH = 4.85, 1.5


@lru_cache(maxsize=64)
def _spend(visits: Visits | None, share_done: float = 1) -> tuple[Tally, list[float]]:
    """The tally, and the coverage in each fifth of deprivation, with this share of the programme's tests."""
    programme = replace(PROGRAMME, uptake=PROGRAMME.uptake * share_done)
    lives = cohort(PEOPLE).follow(DISEASE, programme, visits=visits)
    return lives.tally(), [group.coverage for group in lives.by_deprivation()]


@lru_cache(maxsize=64)
def _overuse(attendance: Attendance) -> float:
    """The share of opportunistic tests that are early repeats, if no doctor keeps to the guidelines."""
    return cohort(PEOPLE).follow(DISEASE, PROGRAMME, visits=Visits(attendance=attendance)).tally().overuse


def build(figure: Figure) -> kit.Update:
    """Draw coverage by deprivation, beside bars that compare the two kinds of screening."""
    organised, invited_fifths = _spend(None)
    sheet = kit.sheet(figure)
    ax = kit.axes(figure, 0.75, 0.65, 2.6, 2.9, xlim=(0.7, 5.3), ylim=(0, 1), title="Who is reached?")
    ax.set_ylabel("Coverage")
    ax.set_xticks(FIFTHS, ["Least\ndeprived", "", "Middle\nfifth", "", "Most\ndeprived"])
    kit.percent_axis(ax.yaxis, [0, 0.25, 0.5, 0.75, 1])
    ax.plot(FIFTHS, invited_fifths, "o-", color=palette.ORGANISED, markersize=8, label="Organised")
    (line,) = live(ax.plot([], [], "s--", color=palette.OPPORTUNISTIC, markersize=5, label="Opportunistic"))
    ax.legend(loc="upper right", frameon=False, borderaxespad=0, labelspacing=0.2)

    assumption = live(sheet.text(0.15, 3.98, "", size=9.5, color=palette.MUTED))
    moving = []
    for row, (heading, field, full, show) in enumerate(MEASURES):
        top = 3.63 - 0.92 * row
        sheet.text(3.75, top, heading, weight="bold")
        for y, name, colour in (
            (top - 0.22, "Organised", palette.ORGANISED),
            (top - 0.48, "Opportunistic", palette.OPPORTUNISTIC),
        ):
            value = getattr(organised, field)
            width = BAR_WIDTH * value / full
            sheet.text(3.75, y, name, va="center", size=9.5, color=colour)
            (bar,) = sheet.barh(y, width, 0.19, BAR_LEFT, color=colour)
            label = sheet.text(BAR_LEFT + width + 0.05, y, show(value), va="center", size=9.5)
        moving.append((live(bar), live(label)))

    def update(guidelines_kept: float, passed_on: float, deprived: float, high_risk: float) -> kit.Words:
        attendance = Attendance(deprived=deprived, high_risk=high_risk)
        freed = guidelines_kept * _overuse(attendance) if guidelines_kept and passed_on < 1 else 0
        visits = Visits(guidelines_kept=guidelines_kept, attendance=attendance)
        offered, fifths = _spend(visits, 1 - freed * (1 - passed_on))
        assumed = f"{percent(passed_on)} of any tests saved by stopping early repeats go to other women"
        assumption.set_text(f"Assumed: {assumed}.")
        line.set_data(FIFTHS, fifths)
        for (bar, label), (_, field, full, show) in zip(moving, MEASURES, strict=True):
            value = getattr(offered, field)
            bar.set_width(BAR_WIDTH * min(value / full, 1))
            label.set(text=show(value), x=BAR_LEFT + bar.get_width() + 0.05)

        lead = organised.screen_detected - offered.screen_detected
        verdict = f"{'organised' if lead > 0 else 'opportunistic'} screening finds {count(abs(lead))} more"
        ends = f"{percent(fifths[0], 0)} of the least deprived and {percent(fifths[-1], 0)} of the most"
        return kit.Words(
            f"Over {PROGRAMME.rounds:g} intervals of {PROGRAMME.interval:g} years, in "
            f"{count(organised.people)} women, organised screening uses {count(organised.tests)} tests, "
            f"covers {percent(organised.coverage, 0)} in each interval and finds "
            f"{count(organised.screen_detected)} cases. "
            f"If {assumed}, opportunistic screening uses {count(offered.tests)} tests, "
            f"covers {percent(offered.coverage, 0)} ({ends}) and finds "
            f"{count(offered.screen_detected)}: **{verdict if lead else 'the two find the same number'}**.",
            f"Coverage by deprivation. Organised screening reaches {percent(invited_fifths[0], 0)} of the "
            f"least deprived and {percent(invited_fifths[-1], 0)} of the most; opportunistic, {ends}. Bars "
            f"compare coverage, repeats, cases and cost. {percent(offered.overuse, 0)} of opportunistic "
            "tests are early repeats.",
        )

    return update
