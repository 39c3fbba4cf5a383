"""Add flaws to the design of an accuracy study, and see what it reports about one unchanged test.

Settings: advanced_only, healthy_only, drop_borderline and unblinded (True or False), and negatives ("all",
"sample" or "follow-up"). The test, the people and the effect of each flaw are made up.
"""

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

from screening import reference

from . import kit
from .kit import count, live, palette, percent

TITLE = "One test, different study designs"
MODULE = "08-appraisal"
HEIGHT = 3.9
CONTROLS = {
    "advanced_only": kit.Checkbox("Only advanced cases"),
    "healthy_only": kit.Checkbox("Only healthy controls"),
    "unblinded": kit.Checkbox("Diagnosis not blinded"),
    "drop_borderline": kit.Checkbox("Borderline results left out"),
    "negatives": kit.Dropdown(
        "People who test negative",
        {
            "all": "are all verified",
            "sample": "9 in 10 are left out",
            "follow-up": "get only follow-up",
        },
    ),
}

Counts = NDArray[np.float64]

# Of 10,000 people: (how many, their mean score). Scores are normal, with a standard deviation of 1.
EARLY, ADVANCED, HEALTHY, OTHER_CONDITIONS = (350, 1.6), (150, 3.0), (7600, 0.0), (1900, 1.0)
CUTOFF, BORDERLINE = 1.5, 0.4
VERIFIED, FOUND_BY_FOLLOW_UP = 0.1, 0.5
# An unblinded pathologist agrees with these shares of the false negatives, and of the false positives.
OVERLOOKED, OVERCALLED = 0.25, 0.03

EDGES = np.linspace(-5, 8, 261)
SCORES = (EDGES[1:] + EDGES[:-1]) / 2
POSITIVE = SCORES > CUTOFF


def _scores(*groups: tuple[int, float]) -> Counts:
    """The expected number of people with each score."""
    return np.sum(
        [-n * np.diff(reference.Binormal(case_mean=m).sensitivity(EDGES)) for n, m in groups], axis=0
    )


def _counted(
    advanced_only: bool, healthy_only: bool, unblinded: bool, drop_borderline: bool, negatives: str
) -> tuple[Counts, Counts]:
    """The people whom the study counts as having the disease, and as not having it, by score."""
    cases = _scores(ADVANCED) if advanced_only else _scores(EARLY, ADVANCED)
    others = _scores(HEALTHY) if healthy_only else _scores(HEALTHY, OTHER_CONDITIONS)
    found = (FOUND_BY_FOLLOW_UP if negatives == "follow-up" else 1) * (1 - OVERLOOKED * unblinded)
    gained = np.where(POSITIVE, others * OVERCALLED * unblinded, -cases * (1 - found))
    kept = np.where(POSITIVE | (negatives != "sample"), 1, VERIFIED)
    if drop_borderline:
        kept = kept * (abs(SCORES - CUTOFF) > BORDERLINE)
    return (cases + gained) * kept, (others - gained) * kept


def _table(cases: Counts, others: Counts) -> reference.TwoByTwo:
    return reference.TwoByTwo(
        tp=cases[POSITIVE].sum(),
        fn=cases[~POSITIVE].sum(),
        fp=others[POSITIVE].sum(),
        tn=others[~POSITIVE].sum(),
    )


def build(figure: Figure) -> kit.Update:
    """Draw the scores of each group, beside the sensitivity and specificity that are reported."""
    everyone = _counted(False, False, False, False, "all")
    truth, sheet, rows = _table(*everyone), kit.sheet(figure), []
    for people, bottom, title, cells, measure, colour in (
        (everyone[0], 2.3, "Counted as having the disease", ("fn", "tp"), "sensitivity", palette.SENSITIVITY),
        (everyone[1], 0.6, "Counted as not having it", ("tn", "fp"), "specificity", palette.SPECIFICITY),
    ):
        ax = kit.axes(
            figure, 0.25, bottom, 4.6, 1.25, xlim=(-3, 6), ylim=(0, 1.35 * people.max()), title=title
        )
        ax.set(xticks=[], yticks=[])
        ax.spines["left"].set_visible(False)
        areas, labels = [], []
        for cell, x, side in zip(cells, (0.01, 0.99), ("left", "right"), strict=True):
            areas.append(live(ax.stairs(people, EDGES, fill=True, color=kit.OUTCOMES[cell].colour)))
            ink = palette.ink(kit.OUTCOMES[cell].colour)
            labels.append(live(ax.text(x, 0.86, "", transform=ax.transAxes, ha=side, color=ink, size=9.5)))
        live(ax.plot(SCORES, people, "--", color=palette.MUTED, linewidth=1.2))
        live(ax.axvline(CUTOFF, color=palette.CHOSEN, linewidth=1.2))
        kit.box(sheet, 5.1, bottom, 1.75, 1.35, colour)
        sheet.text(5.22, bottom + 1.08, f"Reported {measure}", color=palette.ink(colour), size=9.5)
        value = live(sheet.text(5.22, bottom + 0.6, "", color=palette.ink(colour), weight="bold", size=18))
        sheet.text(5.22, bottom + 0.2, f"With no flaw: {percent(getattr(truth, measure), 0)}", size=9.5)
        rows.append((areas, labels, cells, measure, value))
    sheet.text(
        2.55, 0.4, "negative \N{LEFTWARDS ARROW} test score \N{RIGHTWARDS ARROW} positive", ha="center"
    )
    sheet.text(
        0.25,
        0.1,
        "Vertical line: the cut-off. Dashed curve: the study with no flaw. Each row has its own scale.",
        size=9,
    )
    names = {"tp": "true positive", "fn": "false negative", "tn": "true negative", "fp": "false positive"}

    def update(
        advanced_only: bool, healthy_only: bool, unblinded: bool, drop_borderline: bool, negatives: str
    ) -> kit.Words:
        counted = _counted(advanced_only, healthy_only, unblinded, drop_borderline, negatives)
        seen = _table(*counted)
        for people, (areas, labels, cells, measure, value) in zip(counted, rows, strict=True):
            for area, label, cell, side in zip(areas, labels, cells, (~POSITIVE, POSITIVE), strict=True):
                area.set_data(people * side)
                label.set_text(kit.plural(getattr(seen, cell), names[cell], f"{names[cell]}s"))
            value.set_text(percent(getattr(seen, measure), 1 if getattr(seen, measure) > 0.99 else 0))
        se, sp = (row[-1].get_text() for row in rows)
        reported = f"a sensitivity of {se} and a specificity of {sp}"
        return kit.Words(
            f"The study analyses {count(seen.n)} of the 10,000 people. **It reports {reported}.** "
            f"With no flaw, it would report {percent(truth.sensitivity, 0)} and "
            f"{percent(truth.specificity, 0)}. The test and its cut-off never change.",
            "The test scores of the people whom the study counts as having the disease, and as not "
            f"having it, divided by one cut-off. They give {reported}.",
        )

    return update
