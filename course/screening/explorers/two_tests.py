"""Use two tests in series or in parallel, and count the cases found and the false positives.

Settings: first_sensitivity, first_specificity, second_sensitivity, second_specificity, and overlap (0 if the
tests err independently, 1 if they err on the same people as far as they can). All are proportions.
It starts with Clavel's HPV test first, and cytology second.
"""

from matplotlib.figure import Figure

from screening import reference
from screening.reference import CombinedTest

from . import kit
from .kit import count, live, palette, percent

TITLE = "Two tests in series and in parallel"
MODULE = "04-cutoffs-roc"
HEIGHT = 3.3
CONTROLS = {
    "first_sensitivity": kit.Slider("First test: sensitivity", 0.4, 1, step=0.01, start=1, show=percent),
    "first_specificity": kit.Slider("First test: specificity", 0.8, 1, step=0.005, start=0.873, show=percent),
    "second_sensitivity": kit.Slider(
        "Second test: sensitivity", 0.4, 1, step=0.01, start=0.681, show=percent
    ),
    "second_specificity": kit.Slider(
        "Second test: specificity", 0.8, 1, step=0.005, start=0.953, show=percent
    ),
    "overlap": kit.Slider(
        "Dependence of errors",
        0,
        1,
        step=0.05,
        start=0,
        show=lambda share: {0: "independent", 1: "complete"}.get(share, percent(share)),
    ),
}

ILL, WELL = 200, 9_800
MOST_ALARMS = 3_600
ROWS = (
    ("First test", "alone", 2.55),
    ("Second test", "alone", 1.9),
    ("In series", "both positive", 1.1),
    ("In parallel", "either positive", 0.45),
)
ILL_LEFT, WELL_LEFT, BAR_WIDTH, BAR_HEIGHT = 1.45, 4.2, 2.5, 0.24


def build(figure: Figure) -> kit.Update:
    """Draw bars for the cases found and the false positives, for each test and each combination."""
    sheet = kit.sheet(figure)
    sheet.text(
        ILL_LEFT, 3.0, f"Of {count(ILL)} with the disease", color=palette.ILL, weight="bold", size=10.5
    )
    sheet.text(
        WELL_LEFT, 3.0, f"Of {count(WELL)} without the disease", color=palette.WELL, weight="bold", size=10.5
    )
    kit.box(sheet, 0.06, 0.08, 6.88, 1.45, palette.NEUTRAL)
    rows = []
    for name, rule, level in ROWS:
        sheet.text(0.18, level + 0.06, name, weight="bold", size=10.5)
        sheet.text(0.18, level - 0.15, rule, color=palette.MUTED, size=9.5)
        middle = level - 0.1
        sheet.barh(middle, BAR_WIDTH, BAR_HEIGHT, left=ILL_LEFT, color=palette.FALSE_NEGATIVE)
        bars = [
            live(sheet.barh(middle, 0, BAR_HEIGHT, left=left, color=colour))[0]
            for left, colour in ((ILL_LEFT, palette.TRUE_POSITIVE), (WELL_LEFT, palette.FALSE_POSITIVE))
        ]
        bars[0].set(edgecolor=palette.PAPER, linewidth=1)
        sheet.plot([WELL_LEFT] * 2, [middle - 0.14, middle + 0.14], color=palette.MUTED, linewidth=1)
        labels = [
            live(sheet.text(x, level + 0.09, "", color=palette.ink(colour), ha=side, size=9.5))
            for x, side, colour in (
                (ILL_LEFT, "left", palette.TRUE_POSITIVE),
                (ILL_LEFT + BAR_WIDTH, "right", palette.FALSE_NEGATIVE),
                (WELL_LEFT, "left", palette.FALSE_POSITIVE),
            )
        ]
        rows.append((bars, labels))

    def update(
        first_sensitivity: float,
        first_specificity: float,
        second_sensitivity: float,
        second_specificity: float,
        overlap: float,
    ) -> kit.Words:
        first = CombinedTest(first_sensitivity, first_specificity)
        second = CombinedTest(second_sensitivity, second_specificity)
        rules = reference.in_series, reference.in_parallel
        plans = [first, second, *(rule(*first, *second, overlap=overlap) for rule in rules)]
        results = []
        for (se, sp), (bars, labels) in zip(plans, rows, strict=True):
            found, alarms = round(ILL * se), round(WELL * (1 - sp))
            bars[0].set_width(BAR_WIDTH * se)
            bars[1].set_width(BAR_WIDTH * alarms / MOST_ALARMS)
            raised = kit.some(alarms, "false positive", "false positives")
            labels[0].set_text(f"{found} found (Se {percent(se, 1)})")
            labels[1].set_text(f"{ILL - found} missed")
            labels[2].set_text(f"{raised} (Sp {percent(sp, 1)})")
            results.append(f"{found} and give {raised}")
        return kit.Words(
            f"Screen {count(ILL + WELL)} people, of whom {ILL} have the disease. **In series, the tests find "
            f"{results[2]}. In parallel, they find {results[3]}.**",
            f"Bars of cases found and of false positives. The first test alone would find {results[0]}, the "
            f"second {results[1]}, the two in series {results[2]}, and in parallel {results[3]}.",
        )

    return update
