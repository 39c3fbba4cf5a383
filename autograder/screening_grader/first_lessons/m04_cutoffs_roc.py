"""What the first release's keys may import from `screening.lessons.m04_cutoffs_roc`. Do not change it."""

from collections.abc import Callable, Sequence

from screening import reference
from screening.exercises import (
    Mistake,
    Numbers,
)
from screening.lessons import lesson_names
from screening.reference import RocCurve, TwoByTwo

__getattr__ = lesson_names("04-cutoffs-roc")


CUTOFFS = "1. One test, many cut-offs"
CURVE = "2. The ROC curve"
AREA = "3. The area under the curve"
CHOOSING = "4. Choosing the cut-off"
TWO_TESTS = "5. Two tests"

TWO_RATES = {
    "first_se": "First test, sensitivity: {:.0%}",
    "first_sp": "First test, specificity: {:.0%}",
    "second_se": "Second test, sensitivity: {:.0%}",
    "second_sp": "Second test, specificity: {:.0%}",
}
COSTS = {"prevalence": "Prevalence: {:.1%}", "miss_cost": "Cost of one miss, in false alarms: {}"}

CYTOLOGY = ("Normal", "Borderline", "Low grade", "High grade")
MEASUREMENTS = ("mean smoothness", "mean compactness", "mean symmetry", "radius error", "worst smoothness")

# {cut-off, as text: (sensitivity, specificity)}, lowest cut-off first.
Menu = dict[str, tuple[float, float]]


def graded_curve(q: Numbers) -> RocCurve:
    """The curve of `q.ill` and `q.well`, which count the people at grades 1, 2, 3..."""
    return reference.roc_from_counts(q.ill, q.well)


def grade_table(q: Numbers, heading: str, names: Sequence[object]) -> str:
    """A Markdown table of the ill and the well at each grade."""
    rows = [f"| {name} | {ill:,} | {well:,} |" for name, ill, well in zip(names, q.ill, q.well, strict=True)]
    total = f"| **Total** | **{sum(q.ill):,}** | **{sum(q.well):,}** |"
    return "\n".join([f"| {heading} | Ill | Well |", *rows, total])


def menu_table(q: Numbers) -> str:
    """A Markdown table of each cut-off's sensitivity and specificity."""
    rows = [f"| {cutoff} | {se:.0%} | {sp:.0%} |" for cutoff, (se, sp) in q.menu.items()]
    return "\n".join(["| Cut-off | Sensitivity | Specificity |", *rows])


def per_10_000(rates: tuple[float, float], prevalence: float) -> TwoByTwo:
    """The expected table for 10,000 people, given (sensitivity, specificity)."""
    return TwoByTwo.from_rates(n=10_000, prevalence=prevalence, sensitivity=rates[0], specificity=rates[1])


def costs(menu: Menu, prevalence: float, miss_cost: float) -> dict[str, float]:
    """The expected cost a person of each cut-off, counted in false alarms."""
    return {c: reference.expected_cost(*rates, prevalence, miss_cost=miss_cost) for c, rates in menu.items()}


def cheapest(menu: Menu, prevalence: float, miss_cost: float) -> str:
    """The cut-off with the lowest expected cost."""
    bills = costs(menu, prevalence, miss_cost)
    return min(bills, key=bills.__getitem__)


def youdens(menu: Menu) -> str:
    """The cut-off with the highest Youden index."""
    return max(menu, key=lambda cutoff: reference.youden_index(*menu[cutoff]))


def cost_table(menu: Menu, prevalence: float, miss_cost: float) -> str:
    """A Markdown table of each cut-off's errors and cost in 10,000 people."""
    rows = []
    for cutoff, cost in costs(menu, prevalence, miss_cost).items():
        t = per_10_000(menu[cutoff], prevalence)
        rows.append(f"| {cutoff} | {t.fn:,.6g} | {t.fp:,.6g} | {10_000 * cost:,.0f} |")
    return "\n".join(["| Cut-off | Missed in 10,000 | False alarms | Cost |", *rows])


def area_mistakes(curve: Callable[[Numbers], RocCurve]) -> list[Mistake]:
    """The known mistakes in the area under the curve."""

    def with_ties_worth(share: float) -> Callable[[Numbers], float]:
        def area(q: Numbers) -> float:
            pairs, wins, ties = curve(q).pairs()
            return (wins + share * ties) / pairs

        return area

    return [
        Mistake(
            "ties",
            with_ties_worth(0),
            "the tied pairs were given nothing. A tie is a coin toss, so it counts as half a win.",
        ),
        Mistake(
            "ties",
            with_ties_worth(1),
            "the tied pairs were counted as wins. The test cannot tell those two people apart, so a tie counts half.",
        ),
        Mistake(
            "sp-on-axis",
            lambda q: 1 - curve(q).auc,
            "this is 1 − AUC, the area *above* the curve. Count the pairs in which the *ill* person scores higher.",
        ),
    ]


def area_in_words(curve: RocCurve) -> str:
    """The area worked out from pairs, for worked solutions."""
    pairs, wins, ties = curve.pairs()
    return (
        f"There are {curve.cases:,.0f} × {curve.non_cases:,.0f} = {pairs:,} pairs. The ill person wins {wins:,} and "
        f"ties {ties:,}. AUC = ({wins:,} + {ties:,} / 2) / {pairs:,} = **{curve.auc:.3f}**."
    )


def rates_of(q: Numbers) -> tuple[float, float, float, float]:
    """The sensitivity and specificity of the first test, and then of the second."""
    return q.first_se, q.first_sp, q.second_se, q.second_sp


PROTOCOLS = (
    "Every woman has both tests. She is referred unless both are negative.",
    "Every woman has the first test. If it is negative, she has the second. A positive result on either refers her.",
    "Every woman has both tests. She is sent home unless both are positive.",
    "Every woman has the first test. If it is positive, she has the second. A negative result on either sends her home.",
)


def four_plans(first_se: float, first_sp: float, second_se: float, second_sp: float) -> Menu:
    """The (sensitivity, specificity) of each test alone, and of both in series and in parallel."""
    rates = first_se, first_sp, second_se, second_sp
    return {
        "first": rates[:2],
        "second": rates[2:],
        "series": reference.in_series(*rates),
        "parallel": reference.in_parallel(*rates),
    }
