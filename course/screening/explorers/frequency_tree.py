"""Count the people who have the disease, those who test positive, and those in both groups.

Settings: prevalence, sensitivity and specificity (proportions, such as 0.01), and people (10,000).
"""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from screening import reference

from . import kit
from .kit import live, palette, percent, plural

TITLE = "Who gets a positive result?"
MODULE = "03-predictive-values"
HEIGHT = 4.6
CONTROLS = {
    "prevalence": kit.LogSlider("Prevalence", 0.001, 0.5, start=0.01, show=percent),
    "sensitivity": kit.Slider("Sensitivity", 0.5, 1, step=0.01, start=0.95, show=percent),
    "specificity": kit.Slider("Specificity", 0.5, 1, step=0.005, start=0.9, show=percent),
}

# The two kinds of positive are side by side, so that one bracket can span both.
LEAVES = {
    "fn": (0.95, "false\nnegatives"),
    "tp": (2.65, "true\npositives"),
    "fp": (4.35, "false\npositives"),
    "tn": (6.05, "true\nnegatives"),
}
BAR_LEFT, BAR_SPAN, THINNEST = 1.25, 2.1, 0.006  # inches


def build(figure: Figure, people: int = 10_000) -> kit.Update:
    """Draw the tree, above bars for the four groups and icons for those who test positive."""
    if not isinstance(people, int | float) or not 1_000 <= people <= 1_000_000 or people % 1:
        raise ValueError(f"people must be a whole number from 1000 to 1000000, not {people!r}.")
    people = int(people)
    sheet = kit.sheet(figure)
    totals, shares = _tree(sheet, people)

    sheet.text(0.15, 1.53, "The four groups, to scale", weight="bold")
    order, levels = ("tp", "fp", "fn", "tn"), (1.26, 0.94, 0.62, 0.3)
    for cell, level in zip(order, levels, strict=True):
        name = LEAVES[cell][1].replace("\n", " ")
        sheet.text(BAR_LEFT - 0.08, level, name, ha="right", va="center", size=9.5)
    sheet.barh(levels, BAR_SPAN, 0.24, BAR_LEFT, color=palette.tint(palette.GRID, 0.5))
    bars = live(sheet.barh(levels, 0, 0.24, BAR_LEFT, color=[kit.OUTCOMES[cell].colour for cell in order]))
    sheet.text(3.65, 1.53, "Of every 100 who test positive", weight="bold")
    marks = [kit.OUTCOMES["tp"], kit.OUTCOMES["fp"]]
    positives = kit.IconArray(kit.axes(figure, 3.65, 0.33, 3.2, 1.1), 20, 5, marks)
    found = live(sheet.text(3.67, 0.11, "", color=palette.ILL, weight="bold"))
    others = live(sheet.text(6.83, 0.11, "", color=palette.ink(palette.FALSE_POSITIVE), ha="right"))
    verdict = live(sheet.text(3.5, 1.93, "", ha="center", color=palette.PPV, weight="bold", size=11))

    def update(prevalence: float, sensitivity: float, specificity: float) -> kit.Words:
        exact = reference.TwoByTwo.from_rates(
            n=people, prevalence=prevalence, sensitivity=sensitivity, specificity=specificity
        )
        table, ppv = _rounded(exact), percent(exact.ppv)
        tp, fp, fn, tn = (_people(getattr(table, cell)) for cell in order)
        ill, well, positive = map(_people, (table.cases, table.non_cases, table.positives))

        totals["ill"].set_text(f"{ill} with the disease")
        totals["well"].set_text(f"{well} without the disease")
        for cell, size in zip(order, (tp, fp, fn, tn), strict=True):
            totals[cell].set_text(size)
        for node, rate in (("ill", prevalence), ("tp", sensitivity), ("tn", specificity)):
            shares[node].set_text(percent(rate))
            shares[{"ill": "well", "tp": "fn", "tn": "fp"}[node]].set_text(percent(1 - rate))
        verdict.set_text(f"PPV: {tp} of the {positive} who test positive, or {ppv}")
        for bar, cell in zip(bars, order, strict=True):
            size = getattr(table, cell)
            bar.set_width(max(BAR_SPAN * size / people, THINNEST) if size else 0)
        true, false = kit.whole_parts([exact.tp, exact.fp], 100)
        positives.show([true, false])
        found.set_text(_of_hundred(true, exact.ppv, "with the disease"))
        others.set_text(_of_hundred(false, 1 - exact.ppv, "without"))

        averages = " (These counts are averages, so they need not be whole.)" * ("." in tp + fp)
        return kit.Words(
            f"Of {plural(people)}, {ill} {'has' if ill == '1' else 'have'} the disease, "
            f"and the test finds {tp}. "
            f"It is {f'also positive in {fp}' if table.fp else 'positive in none'} of the {well} "
            "without the disease. "
            f"So {positive} {'person tests' if positive == '1' else 'people test'} positive, and "
            f"{tp} of them {'has' if tp == '1' else 'have'} the disease: "
            f"**the positive predictive value (PPV) is {ppv}**.{averages}",
            f"A tree splits {plural(people)} into {ill} with the disease (true positives {tp}, "
            f"false negatives {fn}) and {well} without it (false positives {fp}, true negatives {tn}). "
            f"Below, icons show 100 people who test positive: {found.get_text()}.",
        )

    return update


def _rounded(exact: reference.TwoByTwo) -> reference.TwoByTwo:
    """Whole people, or tenths where whole ones would misstate the PPV or the sensitivity."""
    for parts in (1, 10):
        ill, well = kit.whole_parts([exact.cases, exact.non_cases], round(exact.n * parts))
        tp, fn = kit.whole_parts([exact.tp, exact.fn], ill)
        tn, fp = kit.whole_parts([exact.tn, exact.fp], well)
        table = reference.TwoByTwo(tp=tp / parts, fp=fp / parts, fn=fn / parts, tn=tn / parts)
        if percent(table.ppv) == percent(exact.ppv) and abs(table.sensitivity - exact.sensitivity) < 0.005:
            break
    return table


def _people(size: float) -> str:
    return f"{size:,.1f}".removesuffix(".0")


def _of_hundred(icons: int, share: float, state: str) -> str:
    if 0 < share < 1 and icons in (0, 100):
        return f"over 99 {state}" if icons else f"under 1 {state}"
    return f"{icons or 'none'} {state}"


def _tree(sheet: Axes, people: int) -> tuple[dict[str, Text], dict[str, Text]]:
    """Draw the tree, and return the texts for each node's count and for the share on its branch."""
    totals, shares = {}, {}

    def branch(node: str, parent_x: float, top: float, x: float, bottom: float) -> None:
        fork = top - 0.09
        sheet.plot([parent_x, parent_x, x, x], [top, fork, fork, bottom], color=palette.MUTED, linewidth=1)
        shares[node] = live(sheet.text(x + 0.06, bottom + 0.06, "", color=palette.MUTED, size=9.5))

    def total(x: float, y: float, colour: str, size: float) -> Text:
        return sheet.text(x, y, "", ha="center", va="center", weight="bold", size=size, color=colour)

    kit.box(sheet, 2.55, 4.19, 1.9, 0.33, palette.MUTED)
    total(3.5, 4.345, palette.INK, 11).set_text(plural(people))
    for node, x, colour in (("ill", 1.8, palette.ILL), ("well", 5.2, palette.WELL)):
        branch(node, 3.5, 4.19, x, 3.86)
        kit.box(sheet, x - 1.4, 3.53, 2.8, 0.33, colour)
        totals[node] = live(total(x, 3.685, palette.ink(colour), 11))
    for node, (x, meaning) in LEAVES.items():
        mark = kit.OUTCOMES[node]
        branch(node, 1.8 if x < 3.5 else 5.2, 3.53, x, 3.18)
        kit.box(sheet, x - 0.8, 2.36, 1.6, 0.82, mark.colour)
        sheet.plot(x - 0.6, 2.78, **mark.style(18 if mark.marker is kit.PERSON else 13))
        totals[node] = live(total(x + 0.14, 2.98, palette.ink(mark.colour), 14))
        sheet.text(x + 0.14, 2.62, meaning, ha="center", va="center", size=9.5)
    sheet.plot([1.85, 1.85, 5.15, 5.15], [2.29, 2.21, 2.21, 2.29], color=palette.PPV, linewidth=1.5)
    sheet.plot([3.5, 3.5], [2.21, 2.13], color=palette.PPV, linewidth=1.5)
    return totals, shares
