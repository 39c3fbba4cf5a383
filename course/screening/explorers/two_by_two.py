"""See 1,000 people as icons and as a 2×2 table, with the test's sensitivity, specificity and accuracy.

Settings: prevalence, sensitivity and specificity (proportions, such as 0.1).
"""

from matplotlib.figure import Figure

from screening import reference

from . import kit
from .kit import count, live, palette, percent, some

TITLE = "A thousand people in four cells"
MODULE = "02-accuracy"
HEIGHT = 3.7
# With these steps every cell is a whole number of people.
CONTROLS = {
    "prevalence": kit.Slider("Prevalence", 0.02, 0.5, step=0.02, start=0.1, show=percent),
    "sensitivity": kit.Slider("Sensitivity", 0, 1, step=0.05, start=0.7, show=percent),
    "specificity": kit.Slider("Specificity", 0, 1, step=0.05, start=0.95, show=percent),
}

PEOPLE = 1_000
ILL, WELL, WIDE = 0.9, 2.3, 1.33  # the columns' left edges and their width, in inches
CELLS = {
    "tp": (ILL, 2.4, "true positives"),
    "fn": (ILL, 1.52, "false negatives"),
    "fp": (WELL, 2.4, "false positives"),
    "tn": (WELL, 1.52, "true negatives"),
}


def build(figure: Figure) -> kit.Update:
    """Draw the 2×2 table beside an icon for each person."""
    sheet = kit.sheet(figure)
    counts = {}
    for cell, (left, bottom, name) in CELLS.items():
        mark = kit.OUTCOMES[cell]
        kit.box(sheet, left, bottom, WIDE, 0.81, mark.colour)
        sheet.plot(left + 0.25, bottom + 0.53, **mark.style(17 if mark.marker is kit.PERSON else 12))
        sheet.text(left + WIDE / 2, bottom + 0.12, name, ha="center", size=9.5)
        ink = palette.ink(mark.colour)
        counts[cell] = live(sheet.text(left + 0.5, bottom + 0.43, "", weight="bold", size=15, color=ink))
    for y, result in ((2.8, "positive"), (1.92, "negative")):
        sheet.text(ILL - 0.08, y, f"Test\n{result}", ha="right", va="center")

    headings, measures = [], []
    for left, name, colour in ((ILL, "Sensitivity", palette.ILL), (WELL, "Specificity", palette.WELL)):
        x = left + WIDE / 2
        headings.append(live(sheet.text(x, 3.3, "", ha="center", weight="bold", color=colour)))
        sheet.plot(x, 1.38, "v", color=colour, ms=7)
        sheet.text(x, 1.1, name, ha="center", weight="bold", color=colour)
        measures.append(live(sheet.text(x, 0.87, "", ha="center", color=colour, size=9.5)))
    sheet.plot([0.15, WELL + WIDE], [0.68, 0.68], color=palette.NEUTRAL, linewidth=1)
    sheet.text(0.15, 0.42, "Overall accuracy", weight="bold")
    sheet.text(0.15, 0.16, "Accuracy if all results were negative", color=palette.MUTED)
    overall = live(sheet.text(WELL + WIDE, 0.42, "", ha="right", weight="bold"))
    baseline = live(sheet.text(WELL + WIDE, 0.16, "", ha="right", color=palette.MUTED))

    sheet.text(3.9, 3.35, "The same people, one icon each", weight="bold")
    marks = [kit.OUTCOMES[cell] for cell in CELLS]
    icons = kit.IconArray(kit.axes(figure, 3.88, 0.08, 3.0, 3.15), 40, 25, marks, by_column=True)

    def update(prevalence: float, sensitivity: float, specificity: float) -> kit.Words:
        ill, well = kit.whole_parts([prevalence, 1 - prevalence], PEOPLE)
        tp, fn = kit.whole_parts([sensitivity, 1 - sensitivity], ill)
        tn, fp = kit.whole_parts([specificity, 1 - specificity], well)
        table = reference.TwoByTwo(tp=tp, fp=fp, fn=fn, tn=tn)
        for cell, text in counts.items():
            text.set_text(count(getattr(table, cell)))
        icons.show([tp, fn, fp, tn])
        headings[0].set_text(f"{ill} with\nthe disease")
        headings[1].set_text(f"{well} without\nthe disease")
        measures[0].set_text(f"{tp}/{ill} = {percent(table.sensitivity)}")
        measures[1].set_text(f"{tn}/{well} = {percent(table.specificity)}")
        overall.set_text(percent(table.accuracy))
        baseline.set_text(percent(1 - table.prevalence))
        return kit.Words(
            f"The test is positive in {some(tp)} of the {ill} people with the disease "
            f"(sensitivity {percent(table.sensitivity)}), and negative in {some(tn)} of the {well} "
            f"without it (specificity {percent(table.specificity)}). "
            f"It is right about {some(tp + tn)} of the {count(PEOPLE)}: "
            f"**an overall accuracy of {percent(table.accuracy)}**.",
            f"A 2×2 table and {count(PEOPLE)} icons. True positives {tp}, false negatives {fn}, false "
            f"positives {fp}, true negatives {tn}.",
        )

    return update
