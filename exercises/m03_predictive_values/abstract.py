"""Apply a published study to your programme"""

from typing import Any

from screening.exercises import Draw, Mistake, Number, Numbers
from screening.reference import TwoByTwo

from . import PREVALENCE
from ._shared import (
    PER_THOUSAND,
    expected_table,
    in_a_table,
    require_clear,
    row_in_words,
    row_mistakes,
    share_of_row,
)

objective = "prevalence"
section = PREVALENCE

# For each task: the count per 1,000 screened, the cell per 1,000 of its row, and the words for each.
ASKED = {
    "positive": ("positives", "tp", "will test positive", "who test positive**, how many will have CIN2+"),
    "negative": ("negatives", "fn", "will test negative", "who test negative**, how many will have CIN2+"),
    "false": (
        "fp",
        "fp",
        "will get a false positive result",
        "who test positive**, how many will not have CIN2+",
    ),
}


def numbers(draw: Draw) -> dict[str, Any]:
    task, p = draw.pick(list(ASKED)), draw.number(0.01, 0.04, 0.01)
    patients, controls = draw.integer(100, 300, 100), draw.integer(200, 500, 100)
    tp, fp = patients * draw.integer(68, 92) // 100, controls * draw.integer(4, 18) // 100
    sample = TwoByTwo(tp=tp, fp=fp, fn=patients - tp, tn=controls - fp)
    # Reading a percentage off the abstract, or swapping Se and Sp, must not give the right table.
    draw.apart(sample.sensitivity, sample.specificity, sample.ppv, by=0.005)
    draw.apart(sample.specificity, sample.npv, by=0.005)
    t, cell = expected_table(p, sample.sensitivity, sample.specificity), ASKED[task][1]
    require_clear(draw, share_of_row(t, cell), row_mistakes("", t, cell), by=0.15)
    unneeded = {"age": draw.integer(34, 44), "hospitals": draw.integer(3, 9), "days": draw.integer(2, 6)}
    return {"task": task, "prevalence": p, "sample": sample, "_table": t, **unneeded}


def story(q: Numbers) -> str:
    s, (_, _, first, second) = q.sample, ASKED[q.task]
    results = {
        "positive": f"The test was positive in {s.tp:.0f} cases and negative in {s.tn:.0f} controls.",
        "negative": f"The test was negative in {s.fn:.0f} cases and positive in {s.fp:.0f} controls.",
        "false": f"The test was positive in {s.positives:.0f} women, of whom {s.tp:.0f} were cases.",
    }
    return (
        "**A urine test for cervical precancer** (a made-up abstract)\n\n"
        f"*Methods.* At {q.hospitals} hospitals we enrolled {s.cases:.0f} women with CIN2+ confirmed by histology "
        f"(cases) and {s.non_cases:.0f} women without CIN2+ (controls). Their median age was {q.age} years.\n\n"
        f"*Results.* {results[q.task]} The PPV was {s.ppv:.0%}, the NPV {s.npv:.0%} and the overall accuracy "
        f"{s.accuracy:.0%}. Results were ready in a median of {q.days} days.\n\n"
        "*Conclusion.* These predictive values support the use of this test in population screening.\n\n"
        f"- `abstract_first`: in your programme, of every **1,000 women screened**, how many {first}?\n"
        f"- `abstract_second`: in your programme, of every **1,000 women {second}?"
    )


given = {"prevalence": "Prevalence of CIN2+ in your programme: {:.0%}"}

answers = [
    Number("abstract_first", "First answer", unit=PER_THOUSAND),
    Number("abstract_second", "Second answer", unit=PER_THOUSAND),
]


def results_in(t: TwoByTwo, task: str) -> dict[str, float]:
    """The task's two answers, read from this table."""
    count, cell, _, _ = ASKED[task]
    return {"abstract_first": 1000 * getattr(t, count) / t.n, "abstract_second": share_of_row(t, cell)}


def right(q: Numbers) -> dict[str, float]:
    return results_in(q._table, q.task)


def mistakes(q: Numbers) -> list[Mistake]:
    t, cell = q._table, ASKED[q.task][1]
    says = (
        "this is the value in the study, where the researchers chose how many women had CIN2+. Take only the "
        "sensitivity and the specificity from it, and use your own prevalence."
    )
    without = t.specificity if q.task == "negative" else t.false_positive_rate
    return [
        *(
            Mistake("values-travel", {name: value}, says)
            for name, value in results_in(q.sample, q.task).items()
        ),
        Mistake(
            "wrong-column",
            {"abstract_first": 1000 * without},
            "this is the number per 1,000 women *without CIN2+*. Some of the women screened have CIN2+.",
        ),
        *row_mistakes("abstract_second", t, cell),
    ]


def why(q: Numbers) -> str:
    return (
        f"The abstract reports a PPV of {q.sample.ppv:.0%}. In your programme it would be {q._table.ppv:.0%}."
    )


next_step = (
    "Which results of this study do not depend on its numbers of cases and controls? Start from those."
)
hints = [
    "Calculate the sensitivity from the cases, and the specificity from the controls.",
    "Build a new 2×2 table for 10,000 women, with the prevalence in your programme.",
]


def solution(q: Numbers) -> str:
    s, t, (count, cell, _, _) = q.sample, q._table, ASKED[q.task]
    return (
        f"This is a case-control sample, so its predictive values do not apply. Se = {s.tp:.0f} / {s.cases:.0f} = "
        f"{s.sensitivity:.2f}, and Sp = {s.tn:.0f} / {s.non_cases:.0f} = {s.specificity:.2f}. "
        f"For 10,000 women in your programme:\n\n{in_a_table(t)}"
        f"- First: 1,000 × {getattr(t, count):,.0f} / 10,000 = **{right(q)['abstract_first']:.1f}**.\n"
        f"- Second: {row_in_words(t, cell)}."
    )
