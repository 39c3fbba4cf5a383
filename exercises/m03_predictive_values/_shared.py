"""What several of this module's exercises use."""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers
from screening.reference import TwoByTwo

RATES = {
    "prevalence": "Prevalence: {:.1%}",
    "sensitivity": "Sensitivity: {:.0%}",
    "specificity": "Specificity: {:.0%}",
}

PER_THOUSAND = "per 1,000"


def expected_table(prevalence: float, sensitivity: float, specificity: float, n: float = 10_000) -> TwoByTwo:
    """The counts expected among `n` people."""
    return TwoByTwo.from_rates(n=n, prevalence=prevalence, sensitivity=sensitivity, specificity=specificity)


def table_of(q: Numbers) -> TwoByTwo:
    """The expected table for a student's numbers, among `q.people` or else 10,000."""
    return expected_table(q.prevalence, q.sensitivity, q.specificity, q.values.get("people", 10_000))


def count_it_out(t: TwoByTwo) -> str:
    """The table built in words, for worked solutions."""
    return (
        f"Of {t.n:,.0f} people, {t.cases:,.0f} have the disease and {t.non_cases:,.0f} do not.\n\n"
        f"- Of those with the disease, {t.sensitivity:.0%} test positive: **{t.tp:,.6g}** true positives. The other "
        f"**{t.fn:,.6g}** are false negatives.\n"
        f"- Of those without it, {t.specificity:.0%} test negative: **{t.tn:,.6g}** true negatives. The other "
        f"**{t.fp:,.6g}** are false positives.\n\n"
    )


def in_a_table(t: TwoByTwo) -> str:
    """The 2x2 table with its totals, in Markdown."""
    return (
        "| Result | With CIN2+ | Without CIN2+ | Total |\n"
        f"| Positive | {t.tp:,.0f} | {t.fp:,.0f} | {t.positives:,.0f} |\n"
        f"| Negative | {t.fn:,.0f} | {t.tn:,.0f} | {t.negatives:,.0f} |\n"
        f"| Total | {t.cases:,.0f} | {t.non_cases:,.0f} | {t.n:,.0f} |\n\n"
    )


def cell_and_totals(t: TwoByTwo, cell: str) -> tuple[float, float, float]:
    """The count in a cell such as "tp", the total of its row, and the total of its column."""
    row = t.positives if cell in ("tp", "fp") else t.negatives
    return getattr(t, cell), row, t.cases if cell in ("tp", "fn") else t.non_cases


def share_of_row(t: TwoByTwo, cell: str) -> float:
    """The cell, per 1,000 people with the same result."""
    count, row, _ = cell_and_totals(t, cell)
    return 1000 * count / row


def row_in_words(t: TwoByTwo, cell: str) -> str:
    """The calculation of `share_of_row`, for a worked solution."""
    count, row, _ = cell_and_totals(t, cell)
    return f"1,000 × {count:,.0f} / {row:,.0f} = **{share_of_row(t, cell):.1f}**"


def row_mistakes(name: str, t: TwoByTwo, cell: str) -> list[Mistake]:
    """The known mistakes in finding `share_of_row`."""
    count, row, column = cell_and_totals(t, cell)
    only = "Divide by the number of women who have this *result*."
    wrong = [
        ("column-for-row", count / column, f"the count was divided by the total of its column. {only}"),
        ("wrong-denominator", count / t.n, f"the count was divided by everyone who was tested. {only}"),
        (
            "result-ignored",
            column / t.n,
            "this is the share *before* the test. Use only the women with this result.",
        ),
        ("ill-for-well", 1 - count / row, "the women with CIN2+ and the women without it were swapped."),
        ("Per 100 for per 1,000", count / row / 10, "this is a percentage. Give the number per 1,000."),
        ("Proportion for per 1,000", count / row / 1000, "this is a proportion. Multiply it by 1,000."),
    ]
    return [Mistake(misconception, {name: 1000 * share}, text) for misconception, share, text in wrong]


def require_clear(draw: Draw, right: float, mistakes: list[Mistake], by: float) -> None:
    """Reject a draw in which a mistake, in one answer, comes close to the right value."""
    draw.require(all(abs(wrong - right) > by for mistake in mistakes for wrong in mistake.gives.values()))


def wrong_ppvs(t: TwoByTwo) -> list[tuple[str, float, str]]:
    """Wrong formulas for the PPV that people use: (misconception, what it gives, what that is instead)."""
    row = "The PPV starts from the result: of all who *test positive*, how many have the disease?"
    count = "Count the true positives and the false positives first."
    return [
        ("se-for-ppv", t.sensitivity, f"the sensitivity, a share of the people *with the disease*. {row}"),
        ("sp-for-ppv", t.specificity, f"the specificity, a share of the people *without the disease*. {row}"),
        ("result-ignored", t.prevalence, f"the prevalence: the probability *before* the test. {row}"),
        ("wrong-denominator", t.tp / t.n, f"the true positives as a share of *everyone* tested. {row}"),
        ("prevalence-ignored", t.youden, f"the sensitivity minus the false-positive rate. {count}"),
        (
            "prevalence-ignored",
            reference.ppv(t.sensitivity, t.specificity, 0.5),
            f"the PPV at a prevalence of 50%. Here far fewer people have the disease. {count}",
        ),
        (
            "positivity-for-ppv",
            t.positivity,
            f"the positivity: the share of everyone who test positive. {row}",
        ),
        ("odds-for-probability", t.tp / t.fp, "tp / fp, which is the odds. Divide by *all* the positives."),
    ]


def wrong_npvs(t: TwoByTwo) -> list[tuple[str, float, str]]:
    """Wrong formulas for the NPV, in the same form as `wrong_ppvs`."""
    row = "The NPV starts from the result: of all who *test negative*, how many do not have the disease?"
    return [
        ("sp-for-npv", t.specificity, f"the specificity, a share of the people *without the disease*. {row}"),
        ("result-ignored", 1 - t.prevalence, f"the share without the disease *before* the test. {row}"),
        ("wrong-denominator", t.tn / t.n, f"the true negatives as a share of *everyone* tested. {row}"),
        (
            "ill-for-well",
            1 - t.npv,
            f"the probability of *having* the disease after a negative result. {row}",
        ),
    ]


def update_mistakes(name: str, pre_test: float, ratio: float) -> list[Mistake]:
    """The known mistakes in going from a pre-test to a post-test probability."""
    return [
        Mistake(
            "lr-on-probability",
            {name: pre_test * ratio},
            "the *probability* was multiplied by the likelihood ratio. The ratio multiplies *odds*: turn the "
            "probability into odds, multiply, then turn the result back.",
        ),
        Mistake(
            "odds-for-probability",
            {name: reference.odds(pre_test) * ratio},
            "these are the post-test *odds*. One step is left: probability = odds / (1 + odds).",
        ),
    ]


def update_in_words(pre_test: float, ratio: float) -> str:
    """The three steps from a pre-test to a post-test probability, for a worked solution."""
    before = reference.odds(pre_test)
    after = before * ratio
    return (
        f"1. Pre-test odds: {pre_test:g} / {1 - pre_test:g} = {before:.4f}.\n"
        f"2. Post-test odds: multiply by the ratio, {round(ratio, 4):g}, to get {after:.4f}.\n"
        f"3. Post-test probability: {after:.4f} / {1 + after:.4f} = **{reference.probability(after):.3f}**."
    )


def population(draw: Draw) -> dict[str, Any]:
    """A population and a test, with more false than true positives and no wrong formula near the answer."""
    drawn = {
        "prevalence": draw.number(0.01, 0.05, 0.01),
        "sensitivity": draw.number(0.65, 0.92, 0.01),
        "specificity": draw.number(0.82, 0.96, 0.01),
    }
    t = expected_table(**drawn)
    draw.require(0.05 < t.ppv < 0.6 and t.npv < 0.999)
    draw.apart(t.ppv, *(wrong for _, wrong, _ in wrong_ppvs(t)), by=0.003)
    draw.apart(t.npv, *(wrong for _, wrong, _ in wrong_npvs(t)), by=0.002)
    draw.require(t.fp > t.tp)
    return {"people": draw.integer(10_000, 60_000, 10_000), **drawn}
