"""Compare two made-up districts by their crude and their age-standardised coverage.

Settings: older (the share of district B's women who are older), difference (B's coverage minus A's, at each
age, such as -0.05) and standard (the share of the standard population who are older).
"""

from matplotlib.figure import Figure

from screening import reference

from . import kit
from .kit import live, palette, percent

TITLE = "Crude and standardised coverage"
MODULE = "07-audit"
HEIGHT = 3.3
CONTROLS = {
    "older": kit.Slider("Older women in B", 0.05, 0.95, step=0.05, start=0.75, show=percent),
    "difference": kit.Slider(
        "B minus A, by age",
        -0.1,
        0.1,
        step=0.01,
        start=-0.05,
        show=lambda gap: f"{100 * gap:+z.0f} points",
    ),
    "standard": kit.Slider("Older, in the standard", 0.1, 0.9, step=0.1, start=0.5, show=percent),
}

COVERAGE_A, OLDER_A = (0.6, 0.8), 0.25
GROUPS = ("Younger women", "Older women", "Crude", "Standardised")


def _compared(gap: float) -> str:
    points = round(100 * gap, 1)
    return f"{abs(points):g} points {'higher' if points > 0 else 'lower'}" if points else "the same"


def build(figure: Figure) -> kit.Update:
    """Draw a pair of bars for each age group, and for crude and standardised coverage."""
    ax = kit.axes(figure, 0.75, 0.4, 5.95, 2.45, xlim=(-0.55, 3.55), ylim=(0, 1), ylabel="Coverage")
    ax.set_xticks(range(4), GROUPS)
    kit.percent_axis(ax.yaxis, [0, 0.2, 0.4, 0.6, 0.8, 1])
    ax.grid(False)
    ax.axvline(1.5, color=palette.GRID)
    districts = []
    for name, shift, colour, hatch in (("A", -0.2, palette.UNSCREENED, ""), ("B", 0.2, palette.WELL, "//")):
        places = [group + shift for group in range(4)]
        bars = ax.bar(
            places, 1, 0.36, label=f"District {name}", fc=palette.tint(colour, 0.35), ec=colour, hatch=hatch
        )
        districts.append(
            (live(list(bars)), [live(ax.text(x, 0, "", ha="center", va="bottom")) for x in places])
        )
    figure.legend(loc="upper center", ncols=2, frameon=False)

    def update(older: float, difference: float, standard: float) -> kit.Words:
        results = []
        for (bars, labels), gap, own in zip(districts, (0, difference), (OLDER_A, older), strict=True):
            by_age = [coverage + gap for coverage in COVERAGE_A]
            values = by_age + [reference.standardised_rate(by_age, [1 - s, s]) for s in (own, standard)]
            for bar, label, value in zip(bars, labels, values, strict=True):
                bar.set_height(value)
                label.set(y=value + 0.01, text=percent(value))
            results.append(values[2:])
        (crude_a, fair_a), (crude_b, fair_b) = results
        crude = f"Crude coverage is {percent(crude_a)} in A and {percent(crude_b)} in B"
        fair = f"Standardised coverage is {percent(fair_a)} in A and {percent(fair_b)} in B"
        return kit.Words(
            f"Older women are {percent(OLDER_A)} of district A and {percent(older)} of district B. "
            f"{crude}, so B is {_compared(crude_b - crude_a)}. "
            f"**{fair}, so B is {_compared(fair_b - fair_a)}.**",
            f"Pairs of bars compare the two districts at each age and overall. {crude}. {fair}.",
        )

    return update
