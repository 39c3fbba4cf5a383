"""What the first release's keys may import from `screening.lessons.m02_accuracy`. Do not change it."""

from collections.abc import Callable

from screening.exercises import (
    Key,
    Mistake,
    Numbers,
)
from screening.lessons import lesson_names
from screening.reference import TwoByTwo

__getattr__ = lesson_names("02-accuracy")


TABLE = "1. Four kinds of result"
RULING = "2. Ruling out and ruling in"
OVERALL = "3. The trap of overall accuracy"
INTERVALS = "4. How sure are we?"
PAIRS = "5. Two tests on the same people"
RELIABILITY = "6. Reliable is not the same as right"
CASE_MIX = "7. The same test, different people"

_CELLS = {"tp": "True positives", "fp": "False positives", "fn": "False negatives", "tn": "True negatives"}

# (the answer, the misconception, the wrong formula, what it is instead)
_WRONG_RATES: list[tuple[str, str, Callable[[TwoByTwo], float], str]] = [
    (
        "se",
        "transposed",
        lambda t: t.ppv,
        "the share of *positive results* that are right, which is the PPV. Sensitivity starts from the ill: "
        "divide by all of them, found or missed.",
    ),
    (
        "sp",
        "transposed",
        lambda t: t.npv,
        "the share of *negative results* that are right. Specificity starts from the well: divide by all of "
        "them, cleared or alarmed.",
    ),
    (
        "se",
        "divided-by-everyone",
        lambda t: t.tp / t.n,
        "the true positives as a share of *everyone*, which is the yield. Divide by the ill alone.",
    ),
    (
        "sp",
        "divided-by-everyone",
        lambda t: t.tn / t.n,
        "the true negatives as a share of *everyone*. Divide by the well alone.",
    ),
    (
        "fpr",
        "divided-by-everyone",
        lambda t: t.fp / t.n,
        "the false positives as a share of *everyone*. Only the well can be falsely alarmed, so divide by them.",
    ),
    (
        "sp",
        "complement",
        lambda t: t.false_positive_rate,
        "the share of the well whom the test *alarms*. Specificity is the share whom it clears.",
    ),
    (
        "fpr",
        "complement",
        lambda t: t.specificity,
        "the share of the well whom the test *clears*. The false-positive rate is the share whom it alarms.",
    ),
    (
        "fpr",
        "false-share-of-positives",
        lambda t: t.fp / t.positives,
        "the share of *positive results* that are false. The false-positive rate is a share of the *well*.",
    ),
]


def _rates(t: TwoByTwo) -> dict[str, float]:
    return {"se": t.sensitivity, "sp": t.specificity, "fpr": t.false_positive_rate}


def _standard_table(q: Numbers) -> str:
    t = q.table
    return f"| Simulated study | Ill | Well |\n| Test positive | {t.tp:,} | {t.fp:,} |\n| Test negative | {t.fn:,} | {t.tn:,} |"


def cells_key(name: str, first_step: str, working: Callable[[TwoByTwo], str]) -> Key:
    """The key of an exercise that asks for the four cells of `q.table`."""
    return Key(
        right=lambda q: {f"{name}_{cell}": getattr(q.table, cell) for cell in _CELLS},
        mistakes=[
            Mistake(
                "errors-swapped",
                lambda q: {f"{name}_fp": q.table.fn, f"{name}_fn": q.table.fp},
                "the two errors have changed places. The second word is the *result*: a false positive is a well "
                "woman who tests positive.",
            ),
            Mistake(
                "total-for-cell",
                lambda q: {f"{name}_tn": q.table.negatives},
                "every negative result was counted as true. Some of those women were ill.",
            ),
            Mistake(
                "total-for-cell",
                lambda q: {f"{name}_tn": q.table.non_cases},
                "every well woman was counted as a true negative. Some of them tested positive.",
            ),
            Mistake(
                "total-for-cell",
                lambda q: {f"{name}_tp": q.table.cases},
                "every ill woman was counted as a true positive. The test missed some of them.",
            ),
        ],
        why="Reports do not always print all four cells. With the totals, you can often recover them.",
        next_step="Sketch the table with its totals. Put in what you know, and find the rest by subtraction.",
        hints=[
            first_step,
            "The ill are tp + fn, the positives are tp + fp, and all four cells add up to everyone.",
        ],
        solution=lambda q: f"{working(q.table)}\n\n{_standard_table(q)}",
    )


def rates_key(name: str, first_step: str) -> Key:
    """The key of an exercise that asks for Se, Sp and the false-positive rate of `q.table`."""

    def mistake(rate: str, misconception: str, formula: Callable[[TwoByTwo], float], text: str) -> Mistake:
        return Mistake(
            misconception,
            lambda q: {f"{name}_{rate}": formula(q.table)},
            lambda q: f"{formula(q.table):.3f} is {text}",
        )

    return Key(
        right=lambda q: {f"{name}_{rate}": value for rate, value in _rates(q.table).items()},
        mistakes=[mistake(*wrong) for wrong in _WRONG_RATES],
        why="Each is a share of the ill alone or of the well alone. The last two add up to 1.",
        next_step="Total the ill and the well first. Those are your only two denominators.",
        hints=[
            first_step,
            "Se = tp / (tp + fn), Sp = tn / (tn + fp), and the false-positive rate is 1 − Sp.",
        ],
        solution=lambda q: (
            f"There are {(t := q.table).cases:,} ill people and {t.non_cases:,} well.\n\n"
            f"- Sensitivity: {t.tp:,} / {t.cases:,} = **{t.sensitivity:.3f}**.\n"
            f"- Specificity: {t.tn:,} / {t.non_cases:,} = **{t.specificity:.3f}**.\n"
            f"- False-positive rate: {t.fp:,} / {t.non_cases:,} = **{t.false_positive_rate:.3f}**."
        ),
    )
