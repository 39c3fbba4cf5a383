"""What several of this module's exercises use."""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers
from screening.reference import RocCurve, TwoByTwo

TWO_RATES = {
    "first_se": "First test, sensitivity: {:.0%}",
    "first_sp": "First test, specificity: {:.0%}",
    "second_se": "Second test, sensitivity: {:.0%}",
    "second_sp": "Second test, specificity: {:.0%}",
}

COSTS = {
    "prevalence": "Prevalence: {:.0%}",
    "miss_cost": "C (cost of a false negative, if a false positive costs 1): {}",
}

# {cut-off, as text: (sensitivity, specificity)}, lowest cut-off first.
Menu = dict[str, tuple[float, float]]


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table. Numbers are shown whole, with thousands separators."""

    def cell(value: object) -> str:
        return f"{value:,.0f}" if isinstance(value, int | float) else str(value)

    return "\n".join(f"| {' | '.join(map(cell, row))} |" for row in (headings, *rows))


def to_find(q: Numbers) -> str:
    """What each answer means, for a story whose task decides that."""
    return "\n".join(["**Find:**\n", *(f"- `{a.name}`: {q.fill(a.label)}." for a in q.exercise.values)])


def graded_curve(q: Numbers) -> RocCurve:
    """The curve of `q.cases` and `q.non_cases`, which count the people at grades 1, 2, 3..."""
    return reference.roc_from_counts(q.cases, q.non_cases)


def count_table(q: Numbers, heading: str, names: Sequence[object]) -> str:
    """The people with and without CIN2+ at each grade, and the totals, in Markdown."""
    rows = [*zip(names, q.cases, q.non_cases, strict=True), ("**Total**", sum(q.cases), sum(q.non_cases))]
    return table((heading, "With CIN2+", "Without CIN2+"), rows)


def menu_table(q: Numbers) -> str:
    """The sensitivity and specificity at each cut-off of `q.menu`, in Markdown."""
    rows = [(cutoff, f"{se:.0%}", f"{sp:.0%}") for cutoff, (se, sp) in q.menu.items()]
    return table(("Cut-off", "Sensitivity", "Specificity"), rows)


def screened(rates: tuple[float, float], prevalence: float, n: float = 10_000) -> TwoByTwo:
    """The table expected among `n` people, for a test with this (sensitivity, specificity)."""
    return TwoByTwo.from_rates(n=n, prevalence=prevalence, sensitivity=rates[0], specificity=rates[1])


def costs(menu: Menu, prevalence: float, miss_cost: float, n: float = 10_000) -> dict[str, float]:
    """The total cost of errors among `n` people at each cut-off. A false positive costs 1."""
    return {c: n * reference.expected_cost(*menu[c], prevalence, miss_cost=miss_cost) for c in menu}


def cheapest(menu: Menu, prevalence: float, miss_cost: float) -> str:
    """The cut-off with the lowest cost of errors."""
    totals = costs(menu, prevalence, miss_cost)
    return min(totals, key=totals.__getitem__)


def youdens(menu: Menu) -> str:
    """The cut-off with the highest Youden's index."""
    return max(menu, key=lambda cutoff: reference.youden_index(*menu[cutoff]))


def draw_menu(draw: Draw, size: int) -> Menu:
    """Cut-offs of one marker, with specificities of 84% to 99% and one clear Youden's point."""
    marker = reference.Binormal(case_mean=draw.number(2.4, 3, 0.1))
    lowest, step = draw.number(1, 1.3, 0.1), draw.number(0.9, 1.1, 0.1) / (size - 1)
    first, stride = draw.integer(10, 30, 5), draw.pick([5, 10])
    menu = {
        str(first + stride * i): (
            round(marker.sensitivity(lowest + step * i), 2),
            round(marker.specificity(lowest + step * i), 2),
        )
        for i in range(size)
    }
    second, best = sorted(sum(rates) for rates in menu.values())[-2:]
    draw.require(best - second > 0.015)
    return menu


def draw_costs(draw: Draw, menu: Menu) -> dict[str, Any]:
    """A prevalence and a cost with which one cut-off, not Youden's, is clearly cheapest and beats no test."""
    settings: dict[str, list[dict[str, Any]]] = {}
    for p, cost in product((0.01, 0.02, 0.03), (5, 8, 10, 15, 20, 25, 30, 40, 60, 80, 120, 150, 200, 300)):
        totals = costs(menu, p, cost, n=1)
        best, second, *_ = sorted(totals, key=totals.__getitem__)
        if totals[second] > 1.04 * totals[best] and totals[best] < min(p * cost, 1 - p):
            settings.setdefault(best, []).append({"prevalence": p, "miss_cost": cost})
    settings.pop(youdens(menu), None)
    draw.require(settings)
    # The cut-off is drawn first, or the two ends of the table would win far too often.
    return draw.pick(settings[draw.pick(list(settings))])


def draw_two_tests(draw: Draw) -> dict[str, Any]:
    """The accuracy of two tests. Products have at most three decimals, so early rounding is harmless."""
    return {
        "first_se": draw.number(0.82, 0.96, 0.02),
        "first_sp": draw.number(0.88, 0.96, 0.02),
        "second_se": draw.number(0.55, 0.8, 0.05),
        "second_sp": draw.number(0.85, 0.95, 0.05),
    }


def rates_of(q: Numbers) -> tuple[float, float, float, float]:
    """The two tests' accuracy, in the order that `in_series` and `in_parallel` take it."""
    return q.first_se, q.first_sp, q.second_se, q.second_sp


def area_mistakes(curve: RocCurve) -> list[Mistake]:
    """The known mistakes in finding an AUC by counting pairs."""
    pairs, wins, ties = curve.pairs()
    return [
        Mistake("ties", wins / pairs, "the tied pairs were left out. Each tie counts as half a win."),
        Mistake("ties", (wins + ties) / pairs, "the tied pairs were counted as wins. Each counts as half."),
        Mistake(
            "sp-on-axis",
            1 - curve.auc,
            "this is 1 − AUC. A pair is a win when the *case* has the more suspicious result.",
        ),
    ]


def area_in_words(cases: Sequence[int], non_cases: Sequence[int]) -> str:
    """The worked AUC of three scores, from the least suspicious to the most."""
    a, b, curve = cases, non_cases, reference.roc_from_counts(cases, non_cases)
    _, wins, ties = curve.pairs()
    return (
        f"- Wins: {a[1]} × {b[0]} + {a[2]} × ({b[0]} + {b[1]}) = {wins:,}.\n"
        f"- Ties: {a[0]} × {b[0]} + {a[1]} × {b[1]} + {a[2]} × {b[2]} = {ties:,}.\n"
        f"- AUC = ({wins:,} + {ties:,} / 2) / ({sum(a)} × {sum(b)}) = **{curve.auc:.3f}**."
    )
