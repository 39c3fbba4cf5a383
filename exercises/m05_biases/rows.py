"""Correct for verification bias"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion
from screening.reference import TwoByTwo

from . import VERIFICATION

objective = "selection"
section = VERIFICATION
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    tp, fn = draw.integer(90, 150, 5), draw.integer(7, 12)
    fp, tn = draw.integer(350, 500, 50) - tp, draw.integer(200, 300, 50) - fn
    return {"seen": TwoByTwo(tp=tp, fp=fp, fn=fn, tn=tn), "unverified": (fn + tn) * draw.pick([4, 7, 9])}


def story(q: Numbers) -> str:
    return (
        "| Made-up study | Verified, with CIN2+ | Verified, without CIN2+ | Not verified |\n"
        f"| Test positive | {q.seen.tp:.0f} | {q.seen.fp:.0f} | 0 |\n"
        f"| Test negative | {q.seen.fn:.0f} | {q.seen.tn:.0f} | {q.unverified:,.0f} |"
    )


answers = [
    Proportion("rows_sensitivity", "The corrected sensitivity"),
    Proportion("rows_specificity", "The corrected specificity"),
]


def corrected(q: Numbers) -> TwoByTwo:
    """The table corrected for the negatives that were not verified."""
    return reference.begg_greenes(q.seen, unverified_positive=0, unverified_negative=q.unverified)


def right(q: Numbers) -> dict[str, float]:
    return {"rows_sensitivity": corrected(q).sensitivity, "rows_specificity": corrected(q).specificity}


def mistakes(q: Numbers) -> list[Mistake]:
    short = reference.begg_greenes(
        q.seen, unverified_positive=0, unverified_negative=q.unverified - q.seen.negatives
    )
    return [
        Mistake(
            "rows-misweighted",
            {"rows_sensitivity": short.sensitivity, "rows_specificity": short.specificity},
            "the verified negatives were compared with the *unverified* ones. The share verified is out of "
            "all the negatives, verified or not.",
        ),
        Mistake(
            "unverified-well",
            {"rows_sensitivity": q.seen.sensitivity},
            "the unverified negatives were left out, or all counted as true negatives. Some of the verified "
            "negatives had CIN2+, so expect the same share of the others to have it.",
        ),
        Mistake(
            "unverified-dropped",
            {"rows_specificity": q.seen.specificity},
            "the specificity uses only the verified women. Most of the true negatives are in the last column.",
        ),
        Mistake(
            "unverified-well",
            {"rows_specificity": (q.seen.tn + q.unverified) / (q.seen.non_cases + q.unverified)},
            "the specificity counts every unverified negative as a true negative. Some are false negatives.",
        ),
    ]


def why(q: Numbers) -> str:
    return (
        f"Uncorrected, the study would report a sensitivity of {q.seen.sensitivity:.0%} and a "
        f"specificity of {q.seen.specificity:.0%}."
    )


next_step = "Correct the negative row, so that it holds *all* the negatives. Then read down the columns."
hints = [
    "Share verified = verified negatives / all the negatives, verified or not.",
    "Divide both counts of verified negatives by that share. The positive row is complete already.",
]


def solution(q: Numbers) -> str:
    t = corrected(q)
    return (
        f"The share of negatives verified is {q.seen.negatives:.0f} / {t.negatives:,.0f} = "
        f"{q.seen.negatives / t.negatives:g}. Dividing by it gives {t.fn:.0f} false negatives and "
        f"{t.tn:,.0f} true negatives.\n\n"
        f"Se = {t.tp:.0f} / {t.cases:.0f} = **{t.sensitivity:.3f}**. "
        f"Sp = {t.tn:,.0f} / {t.non_cases:,.0f} = **{t.specificity:.3f}**."
    )
