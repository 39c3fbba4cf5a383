"""What several of this module's exercises use."""

from typing import Any

from screening.exercises import Draw, Mistake, Proportion
from screening.reference import TwoByTwo

RATES = {"se": "Sensitivity", "sp": "Specificity", "fpr": "False-positive rate"}

# In a quiz, the Wilson interval is found with a calculator.
WILSON = (
    "The 95% Wilson interval for a count k out of a total n is:\n\n"
    "[k + z²/2 ± z × √(k × (n − k) / n + z²/4)] / (n + z²), where z = 1.959964."
)
WILSON_BY_HAND = {
    "Give those two numbers to `reference.wilson_interval`.": "Those two numbers are k and n.",
    "`reference.wilson_interval`": "the formula in the question",
    "the function was given": "the formula was given",
}

DENOMINATORS = {
    "se": "Sensitivity is a share of the people *with* the disease.",
    "sp": "Specificity is a share of the people *without* the disease.",
    "fpr": "The false-positive rate is a share of the people *without* the disease.",
}


def wrong_rates(t: TwoByTwo) -> list[tuple[str, str, float, str]]:
    """(the answer, the misconception, what the wrong formula gives, what that is instead)."""
    return [
        ("se", "transposed", t.ppv, "the share of *positive results* that are true."),
        ("sp", "transposed", t.npv, "the share of *negative results* that are true."),
        ("se", "divided-by-everyone", t.tp / t.n, "the true positives divided by *everyone*."),
        ("sp", "divided-by-everyone", t.tn / t.n, "the true negatives divided by *everyone*."),
        ("fpr", "divided-by-everyone", t.fp / t.n, "the false positives divided by *everyone*."),
        ("sp", "complement", t.false_positive_rate, "the false-positive rate. Count the *negative* results."),
        ("fpr", "complement", t.specificity, "the specificity. Count the *positive* results."),
        (
            "fpr",
            "false-share-of-positives",
            t.fp / t.positives,
            "the share of *positive results* that are false.",
        ),
    ]


def fills_three_places(value: float) -> bool:
    """Whether the third decimal is not 0. Python drops a final 0, so the answer would look too rounded."""
    return not f"{value:.3f}".endswith("0")


def draw_study(draw: Draw) -> dict[str, Any]:
    """A study's table and totals, in which each wrong formula clearly differs from the right rate."""
    ill, well = draw.integer(70, 190), draw.integer(1_500, 3_000)
    tp, tn = ill * draw.integer(62, 92) // 100, well * draw.integer(820, 930) // 1_000
    t = TwoByTwo(tp=tp, fp=well - tn, fn=ill - tp, tn=tn)
    draw.require(all(map(fills_three_places, rates_in(t).values())))
    for rate, _, wrong, _ in wrong_rates(t):
        draw.apart(rates_in(t)[rate], wrong, by=0.003)
    return {
        "table": t,
        "women": ill + well,
        "ill": ill,
        "positive": t.positives,
        "negative": t.negatives,
        "found": tp,
        "missed": ill - tp,
    }


def draw_table(draw: Draw, cases: int, non_cases: int) -> TwoByTwo:
    """A table with these column totals, a sensitivity of 55% to 93% and a specificity of 72% to 94%."""
    tp, tn = cases * draw.integer(55, 93) // 100, non_cases * draw.integer(720, 940) // 1_000
    return TwoByTwo(tp=tp, fp=non_cases - tn, fn=cases - tp, tn=tn)


def rates_in(t: TwoByTwo) -> dict[str, float]:
    """The table's three rates, by their names in `RATES`."""
    return {"se": t.sensitivity, "sp": t.specificity, "fpr": t.false_positive_rate}


def rate_answers(name: str) -> list[Proportion]:
    """The three answers `<name>_se`, `<name>_sp` and `<name>_fpr`."""
    return [Proportion(f"{name}_{rate}", label) for rate, label in RATES.items()]


def rate_mistakes(name: str, t: TwoByTwo) -> list[Mistake]:
    """The known mistakes for the answers of `rate_answers`."""
    return [
        Mistake(misconception, {f"{name}_{rate}": wrong}, f"{wrong:.3f} is {text} {DENOMINATORS[rate]}")
        for rate, misconception, wrong, text in wrong_rates(t)
    ]


def rate_working(t: TwoByTwo) -> str:
    """The worked solution for the three rates."""
    return (
        f"There are {t.cases:,} people with the disease and {t.non_cases:,} without it.\n\n"
        f"- Sensitivity: {t.tp:,} / {t.cases:,} = **{t.sensitivity:.3f}**.\n"
        f"- Specificity: {t.tn:,} / {t.non_cases:,} = **{t.specificity:.3f}**.\n"
        f"- False-positive rate: {t.fp:,} / {t.non_cases:,} = **{t.false_positive_rate:.3f}**."
    )


def standard_table(t: TwoByTwo, disease: str) -> str:
    """The 2x2 table in Markdown, with the disease in the columns."""
    return (
        f"| Result | With {disease} | Without {disease} |\n"
        f"| Test positive | {t.tp:,.0f} | {t.fp:,.0f} |\n| Test negative | {t.fn:,.0f} | {t.tn:,.0f} |"
    )
