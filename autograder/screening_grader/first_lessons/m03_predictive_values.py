"""What the first release's keys may import from `screening.lessons.m03_predictive_values`. Do not change it."""

from collections.abc import Callable

from screening import reference
from screening.exercises import (
    Count,
    Draw,
    Key,
    Mistake,
    Numbers,
)
from screening.lessons import lesson_names
from screening.reference import TwoByTwo

__getattr__ = lesson_names("03-predictive-values")


COUNTING = "1. Count it out"
REAL_TESTS = "2. Two real tests"
PREVALENCE = "3. Predictive values do not travel"
RATIOS = "4. Likelihood ratios"
SHORT_CUT = "5. A short cut, and where it fails"

RATES = {
    "prevalence": "Prevalence: {:.1%}",
    "sensitivity": "Sensitivity: {:.0%}",
    "specificity": "Specificity: {:.0%}",
}


def expected_table(prevalence: float, sensitivity: float, specificity: float, n: float = 10_000) -> TwoByTwo:
    """The expected 2×2 table for `n` people."""
    return TwoByTwo.from_rates(n=n, prevalence=prevalence, sensitivity=sensitivity, specificity=specificity)


def table_of(q: Numbers) -> TwoByTwo:
    """The expected table for a variant's rates and number of people."""
    return expected_table(q.prevalence, q.sensitivity, q.specificity, q.values.get("people", 10_000))


def count_it_out(t: TwoByTwo) -> str:
    """The table built in words, for worked solutions."""
    ill, well = t.tp + t.fn, t.fp + t.tn
    return (
        f"Of {t.n:,.0f} people, {ill:,.0f} are ill and {well:,.0f} are well.\n\n"
        f"- The test finds {t.sensitivity:.0%} of the ill: **{t.tp:,.6g}** true positives. It misses the other "
        f"**{t.fn:,.6g}**, the false negatives.\n"
        f"- It clears {t.specificity:.0%} of the well: **{t.tn:,.6g}** true negatives. It alarms the other "
        f"**{t.fp:,.6g}**, the false positives.\n\n"
    )


# The wrong formulas for the PPV that people really use: (misconception, formula, what it is instead).
_WRONG_PPVS: list[tuple[str, Callable[[TwoByTwo], float], str]] = [
    (
        "se-for-ppv",
        lambda t: t.sensitivity,
        "this test's sensitivity: the share of *ill* people who test positive. The question starts from the "
        "other end. Of everyone who *tests positive*, how many are ill? Count the whole positive row.",
    ),
    (
        "sp-for-ppv",
        lambda t: t.specificity,
        "the specificity: the share of *well* people who test negative. False alarms can be rare among the "
        "well and still be most of the positives. Count the positive row.",
    ),
    (
        "result-ignored",
        lambda t: t.prevalence,
        "the prevalence: the chance of being ill *before* the test. A positive result raises it. Look only at "
        "the people who test positive.",
    ),
    (
        "wrong-denominator",
        lambda t: t.tp / t.n,
        "the true positives as a share of *everyone* tested. The top of your fraction is right. The bottom "
        "should be only those who test positive.",
    ),
    (
        "prevalence-ignored",
        lambda t: t.youden,
        "the sensitivity minus the false-positive rate. Those are shares of two different groups, the ill and "
        "the well. Turn each into a number of people first.",
    ),
    (
        "prevalence-ignored",
        lambda t: reference.ppv(t.sensitivity, t.specificity, 0.5),
        "what the PPV would be if half of these people were ill. Far more are well than ill, so the false "
        "positives come from a far larger group. Count them.",
    ),
    (
        "positivity-for-ppv",
        lambda t: t.positivity,
        "the positivity: the share of everyone who tests positive. Those people are the bottom of the "
        "fraction. How many of them are ill?",
    ),
    (
        "odds-for-probability",
        lambda t: t.tp / t.fp,
        "true positives divided by *false* positives, which is the odds of being ill. For a probability, "
        "divide by *all* the positives, true and false.",
    ),
]
_WRONG_NPVS: list[tuple[str, Callable[[TwoByTwo], float], str]] = [
    (
        "sp-for-npv",
        lambda t: t.specificity,
        "the specificity: the share of *well* people who test negative. The NPV reads across the row: of "
        "everyone who *tests negative*, how many are well?",
    ),
    (
        "result-ignored",
        lambda t: 1 - t.prevalence,
        "the share who are well *before* any test. Look only at the people who test negative.",
    ),
    (
        "wrong-denominator",
        lambda t: t.tn / t.n,
        "the true negatives as a share of *everyone* tested. Divide by only those who test negative.",
    ),
    (
        "ill-for-well",
        lambda t: 1 - t.npv,
        "the chance of being *ill* after a negative result. The question asks for the chance of being well.",
    ),
]


def predictive_mistakes(ppv: str, npv: str, table: Callable[[Numbers], TwoByTwo]) -> list[Mistake]:
    """The known mistakes, for an exercise whose two answers have these names."""

    def mistake(name: str, misconception: str, formula: Callable[[TwoByTwo], float], text: str) -> Mistake:
        return Mistake(
            misconception, lambda q: {name: formula(table(q))}, lambda q: f"{formula(table(q)):.3f} is {text}"
        )

    return [mistake(ppv, *wrong) for wrong in _WRONG_PPVS] + [mistake(npv, *wrong) for wrong in _WRONG_NPVS]


def require_clear_values(draw: Draw, t: TwoByTwo) -> None:
    """Reject a draw whose PPV or NPV is extreme, or close to a known mistake."""
    draw.require(0.05 < t.ppv < 0.6 and t.npv < 0.999)
    draw.apart(t.ppv, *(formula(t) for _, formula, _ in _WRONG_PPVS), by=0.003)
    draw.apart(t.npv, *(formula(t) for _, formula, _ in _WRONG_NPVS), by=0.002)


def cell_answers(name: str) -> list[Count]:
    """The four Count answers of a 2×2 table."""
    labels = {
        "tp": "True positives",
        "fp": "False positives",
        "fn": "False negatives",
        "tn": "True negatives",
    }
    return [Count(f"{name}_{cell}", label) for cell, label in labels.items()]


def table_key(name: str) -> Key:
    """The key of an exercise that asks for the four cells."""

    def cells(**counts: float) -> dict[str, float]:
        return {f"{name}_{cell}": count for cell, count in counts.items()}

    return Key(
        right=lambda q: cells(tp=table_of(q).tp, fp=table_of(q).fp, fn=table_of(q).fn, tn=table_of(q).tn),
        mistakes=[
            Mistake(
                "wrong-column",
                lambda q: cells(fp=q.people * (1 - q.specificity)),
                "the false-positive rate was applied to *everyone*. Only well people can be false positives, "
                "so take the ill away first.",
            ),
            Mistake(
                "wrong-column",
                lambda q: cells(tp=q.people * q.sensitivity),
                "the sensitivity was applied to *everyone*. It is a share of the ill alone, so count them first.",
            ),
            Mistake(
                "wrong-column",
                lambda q: cells(fp=table_of(q).fn, fn=table_of(q).fp),
                "the two kinds of error have changed places. A false *positive* is a well person with a "
                "positive result; a false *negative* is an ill person whom the test missed.",
            ),
        ],
        why=lambda q: (
            f"Look along the positive row: {table_of(q).tp:,.0f} ill people, and {table_of(q).fp:,.0f} well "
            "people who get the same letter."
        ),
        next_step="Check your columns. The ill are tp + fn, the well are fp + tn, and all four add up to everyone.",
        hints=[
            "Split the people into ill and well first, using the prevalence.",
            "The sensitivity splits the ill into tp and fn. The specificity splits the well into tn and fp.",
        ],
        solution=lambda q: count_it_out(table_of(q)),
    )


def update_mistakes(name: str, ratio: Callable[[Numbers], float]) -> list[Mistake]:
    """The known mistakes in going from `q.pre_test` to a post-test probability."""
    return [
        Mistake(
            "lr-on-probability",
            lambda q: {name: q.pre_test * ratio(q)},
            "the *probability* was multiplied by the likelihood ratio. The ratio multiplies *odds*: turn the "
            "probability into odds, multiply, then turn the result back.",
        ),
        Mistake(
            "odds-for-probability",
            lambda q: {name: reference.odds(q.pre_test) * ratio(q)},
            "these are the post-test *odds*. One step is left: probability = odds / (1 + odds).",
        ),
    ]


def update_in_words(pre_test: float, ratio: float) -> str:
    """The three steps from pre-test to post-test probability, for worked solutions."""
    before = reference.odds(pre_test)
    after = before * ratio
    return (
        f"1. Pre-test odds: {pre_test:g} / {1 - pre_test:g} = {before:.4f}.\n"
        f"2. Post-test odds: multiply by the ratio, {round(ratio, 4):g}, to get {after:.4f}.\n"
        f"3. Post-test probability: {after:.4f} / {1 + after:.4f} = **{reference.probability(after):.3f}**."
    )


def case_control_story(q: Numbers) -> str:
    """The table of `q.sample`, as patients and controls."""
    t = q.sample
    return (
        "| Simulated study | Patients | Controls |\n"
        f"| Test positive | {t.tp:.0f} | {t.fp:.0f} |\n| Test negative | {t.fn:.0f} | {t.tn:.0f} |"
    )


VACCINATION = {
    "before": "Prevalence before vaccination: {:.1%}",
    "prevalence": "Prevalence now: {:.1%}",
    "sensitivity": "Sensitivity, unchanged: {:.0%}",
    "specificity": "Specificity, unchanged: {:.0%}",
}
