"""Read a study of two tests"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion
from screening.reference import TwoByTwo

from . import TWO_TESTS
from ._shared import count_table

objective = "combine"
section = TWO_TESTS

ROWS = (
    "Both positive",
    "HPV positive, cytology negative",
    "HPV negative, cytology positive",
    "Both negative",
)
# For each task: the rule for referral, and the rows that it refers.
TASKS = {
    "triage": ("HPV test with cytology triage: refer a woman only if both tests are positive", [0]),
    "co-testing": ("Co-testing, with referral if at least one test is positive", [0, 1, 2]),
    "cytology": ("Cytology alone: refer a woman if her cytology is positive", [0, 2]),
}


def numbers(draw: Draw) -> dict[str, Any]:
    cases = [draw.integer(*limits) for limits in ((70, 130), (30, 60), (1, 3), (2, 6))]
    non_cases = [draw.integer(*limits) for limits in ((180, 480), (600, 1100), (130, 290), (7000, 12_000))]
    study = {
        "clinics": draw.integer(12, 48),
        "age": draw.integer(38, 47),
        "inadequate": draw.integer(90, 260),
    }
    return {"task": draw.pick(list(TASKS)), "cases": cases, "non_cases": non_cases, **study}


also_given = ["cases", "non_cases"]


def story(q: Numbers) -> str:
    return (
        f"**From the abstract.** “In {q.clinics} clinics, {sum(q.cases + q.non_cases) + q.inadequate:,} women "
        f"(median age {q.age} years) had an HPV test and cytology. We excluded {q.inadequate} with an inadequate "
        "sample.”\n\n"
        f"{count_table(q, 'Results', ROWS)}\n\n**Your rule.** {TASKS[q.task][0]}."
    )


answers = [
    Proportion("paired_se", "Sensitivity"),
    Proportion("paired_sp", "Specificity"),
    Proportion("paired_ppv", "PPV"),
]


def counted(q: Numbers, positive: list[int]) -> TwoByTwo:
    """The 2x2 table if the women in these rows of the study's table count as positive."""
    tp, fp = (sum(n[row] for row in positive) for n in (q.cases, q.non_cases))
    return TwoByTwo(tp=tp, fp=fp, fn=sum(q.cases) - tp, tn=sum(q.non_cases) - fp)


def right(q: Numbers) -> dict[str, float]:
    t = counted(q, TASKS[q.task][1])
    return {"paired_se": t.sensitivity, "paired_sp": t.specificity, "paired_ppv": t.ppv}


def mistakes(q: Numbers) -> list[Mistake]:
    t = counted(q, TASKS[q.task][1])
    says = "the true positives were divided by the false positives. Divide by all the women who are referred."
    found = [Mistake("Odds in place of a share", {"paired_ppv": t.tp / t.fp}, says)]
    says = (
        "this is the false-positive rate. Specificity counts the women without CIN2+ who are *not* referred."
    )
    found.append(Mistake("sp-on-axis", {"paired_sp": t.false_positive_rate}, says))
    if q.task == "cytology":
        says = "only the first row was counted. Cytology is also positive in some HPV-negative women."
        return [*found, Mistake("series-parallel", {"paired_se": counted(q, [0]).sensitivity}, says)]
    other = counted(q, TASKS["co-testing" if q.task == "triage" else "triage"][1])
    says = "series and parallel were swapped. Does your rule refer a woman with only one positive result?"
    found.append(Mistake("series-parallel", {"paired_se": other.sensitivity}, says))
    hpv, cytology = counted(q, [0, 1]), counted(q, [0, 2])
    rule = reference.in_series if q.task == "triage" else reference.in_parallel
    _, sp = rule(hpv.sensitivity, hpv.specificity, cytology.sensitivity, cytology.specificity)
    says = (
        "the tests were taken to be independent. This table shows both results, so count the women directly."
    )
    return [*found, Mistake("independence", {"paired_sp": sp}, says)]


why = "The study gives both results for every woman, so you did not need to assume independence."
next_step = "Decide which rows count as positive and which as negative. Then make one 2×2 table."
hints = [
    "Which rows does your rule refer? The excluded women are not needed.",
    "Se and Sp each use one column. The PPV is the share with CIN2+ among the women who are referred.",
]


def solution(q: Numbers) -> str:
    positive = TASKS[q.task][1]
    t, rows = counted(q, positive), "; ".join(f"“{ROWS[row]}”" for row in positive)
    return (
        f"Referred: {rows}.\n\n"
        f"- Se = {t.tp:.0f} / {t.cases:.0f} = **{t.sensitivity:.3f}**.\n"
        f"- Sp = {t.tn:,.0f} / {t.non_cases:,.0f} = **{t.specificity:.3f}**.\n"
        f"- PPV = {t.tp:.0f} / {t.positives:,.0f} = **{t.ppv:.3f}**."
    )
