"""Compare six cervical screening strategies on the cost-effectiveness plane, and choose one at a threshold.

Settings: threshold (euros per QALY), hpv_price (euros a test) and risk (the risk of cancer, as a share of the
example district's: 0.5 is half).
"""

import math
from typing import Any

from matplotlib.figure import Figure

from screening import reference

from . import kit
from .kit import count, live, palette, percent

TITLE = "Which strategy should be funded?"
MODULE = "09-costs-and-choices"
HEIGHT = 5.5
CONTROLS = {
    "threshold": kit.Slider("Threshold, per QALY", 0, 150_000, step=5_000, start=30_000, show="€{:,.0f}"),
    "hpv_price": kit.Slider("Price of an HPV test", 10, 50, step=5, start=30, show="€{:.0f}"),
    "risk": kit.Slider("Cancer risk, against today", 0.3, 1, step=0.1, start=1, show=percent),
}

# What each cancer prevented is worth. Both are invented, and are taken to be present values.
QALYS_PER_CANCER, SAVED_PER_CANCER = 4, 5_000
NOTHING = "No screening"
TESTS = {"cytology": ("Cytology", palette.ILL), "triage": ("HPV with triage", palette.WELL)}
SHAPES = {10: "o", 5: "^", 3: "s"}
DESIGNS = {f"{TESTS[test][0]} every {years} years": (test, years) for test in TESTS for years in SHAPES}
RULED_OUT = {"dominated": "dominated", "extended": "extended dominance"}
COLUMNS = {"Net cost": 4.1, "QALYs": 4.95, "ICER, per QALY": 6.75}  # right edges, in inches
MOST_QALYS, MOST_MILLIONS = 115, 1.9


def strategies(hpv_price: float, risk: float) -> dict[str, tuple[float, float]]:
    """A year's net cost and QALYs, rounded as shown, so that a reader gets the same ICERs by hand."""
    today = reference.CervicalService()
    service = reference.CervicalService(
        hpv_price=hpv_price,
        incidence=today.incidence * risk,
        deprived_incidence=today.deprived_incidence * risk,
    )
    results = {NOTHING: (0.0, 0.0)}
    for name, (test, years) in DESIGNS.items():
        year = service.evaluate(strategy=test, interval=years, outreach="none")
        net_cost = year.cost - SAVED_PER_CANCER * year.prevented
        results[name] = round(net_cost, -3), round(QALYS_PER_CANCER * year.net_benefit, 1)
    return results


def _mark(name: str) -> dict[str, Any]:
    if name == NOTHING:
        return kit.Mark(palette.UNSCREENED, "D").style(7)
    test, years = DESIGNS[name]
    return kit.Mark(TESTS[test][1], SHAPES[years], hollow=test == "cytology").style(10)


def _icer(row: reference.ComparedStrategy) -> str:
    if row.status in RULED_OUT:
        return RULED_OUT[row.status]
    return "–" if math.isnan(row.icer) else f"€{count(round(row.icer, -2))}"


def build(figure: Figure) -> kit.Update:
    """Draw the cost-effectiveness plane above a table of the strategies."""
    ax = kit.axes(figure, 0.75, 2.8, 6.05, 2.35, xlim=(-3, MOST_QALYS), ylim=(-0.12, MOST_MILLIONS))
    ax.set(xlabel="QALYs gained by one year of screening", ylabel="Net cost (€ million)")
    ax.grid(True)
    (frontier,) = live(ax.plot([], [], color=palette.BENEFIT, label="Frontier"))
    (slope,) = live(ax.plot([], [], "--", color=palette.MUTED, lw=1.3, label="Slope of the threshold"))
    (ring,) = live(ax.plot([], [], "o", ms=18, mfc="none", mec=palette.CHOSEN, mew=1.5, label="Chosen"))
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, markerscale=0.7, borderaxespad=0.1)
    sheet = kit.sheet(figure)
    sheet.text(0.55, 2.0, "Strategy, cheapest first", weight="bold")
    for heading, x in COLUMNS.items():
        sheet.text(x, 2.0, heading, weight="bold", ha="right")
    sheet.plot([0.2, 6.85], [1.92, 1.92], color=palette.MUTED, linewidth=1)
    band = live(sheet.barh(0, 6.65, 0.25, 0.2, color=palette.tint(palette.BENEFIT, 0.15))[0])
    points, keys, cells = {}, {}, {}
    for name in (NOTHING, *DESIGNS):
        (points[name],) = live(ax.plot([], [], zorder=3, **_mark(name)))
        (keys[name],) = live(sheet.plot([], [], **_mark(name)))
        cells[name] = [live(sheet.text(0.55, 0, "", va="center"))]
        cells[name] += [live(sheet.text(x, 0, "", va="center", ha="right")) for x in COLUMNS.values()]

    def update(threshold: float, hpv_price: float, risk: float) -> kit.Words:
        options = strategies(hpv_price, risk)
        rows = reference.compare_strategies(options)
        best = reference.best_strategy(options, threshold=threshold)
        for place, row in enumerate(rows):
            y = 1.76 - 0.255 * place
            points[row.name].set_data([row.effect], [row.cost / 1e6])
            keys[row.name].set_data([0.37], [y])
            texts = row.name, f"€{count(row.cost)}", f"{row.effect:.1f}", _icer(row)
            for cell, text in zip(cells[row.name], texts, strict=True):
                cell.set(text=text, y=y, weight="bold" if row.name == best else "normal")
            if row.name == best:
                band.set_y(y - 0.115)
        kept = [row for row in rows if row.status == "frontier"]
        frontier.set_data([row.effect for row in kept], [row.cost / 1e6 for row in kept])
        place = [row.name for row in kept].index(best)
        chosen = kept[place]
        ring.set_data([chosen.effect], [chosen.cost / 1e6])
        ends = -3, MOST_QALYS
        slope.set_data(ends, [(chosen.cost + threshold * (x - chosen.effect)) / 1e6 for x in ends])

        verdict = f"At €{count(threshold)} per QALY, the choice is **{_in_sentence(best)}**."
        if place:
            verdict += f" Its ICER is {_icer(chosen)}, against {_in_sentence(kept[place - 1].name)}."
        if chosen is kept[-1]:
            verdict += " No strategy gains more QALYs."
        else:
            after = kept[place + 1]
            verdict += f" The next step, to {_in_sentence(after.name)}, costs {_icer(after)} per extra QALY."
        listed = "; ".join(f"{r.name}: €{count(r.cost)}, {r.effect:.1f} QALYs, {_icer(r)}" for r in rows[1:])
        return kit.Words(
            verdict,
            f"Costs against QALYs, with the frontier and a ring around {_in_sentence(best)}. "
            f"Each strategy's cost, QALYs and ICER: {listed}.",
        )

    return update


def _in_sentence(name: str) -> str:
    return name if name.startswith("HPV") else name.lower()
