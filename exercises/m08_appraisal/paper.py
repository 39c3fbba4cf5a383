"""Recalculate a paper's accuracy"""

from typing import Any

from screening.exercises import Draw, Mistake, Numbers, Proportion
from screening.reference import TwoByTwo

from . import FLOW
from ._shared import checked

objective = "design"
section = FLOW

# For each task: what happens to an unusable result, how it therefore counts, and the two measures asked for.
ASKED = {
    "referred": ("is referred, like a woman who tests positive", "positive", ("sensitivity", "specificity")),
    "clinic": ("is referred, like a woman who tests positive", "positive", ("ppv", "sensitivity")),
    "home": ("is not referred or tested again", "negative", ("specificity", "sensitivity")),
}
WORDS = {"sensitivity": "sensitivity", "specificity": "specificity", "ppv": "PPV"}
NAMES = ("paper_first", "paper_second")


def numbers(draw: Draw) -> dict[str, Any]:
    drawn = {
        "task": draw.pick(list(ASKED)),
        "usable": TwoByTwo(
            tp=draw.integer(70, 140),
            fp=draw.integer(190, 380),
            fn=draw.integer(18, 40),
            tn=draw.integer(1500, 2400),
        ),
        "unusable_cases": draw.integer(9, 24),
        "unusable_others": draw.integer(110, 220),
        "declined": draw.integer(120, 400),
        "age": draw.integer(36, 46),
    }
    return checked(draw, drawn, right, mistakes, by=0.002)


def story(q: Numbers) -> str:
    t, (rule, _, measures), unusable = q.usable, ASKED[q.task], q.unusable_cases + q.unusable_others
    questions = (f"- `{name}`: what is its **{WORDS[m]}**?" for name, m in zip(NAMES, measures, strict=True))
    return (
        "**A phone camera test for cervical precancer** (a made-up abstract)\n\n"
        f"*Methods.* Of {t.n + unusable + q.declined:,} consecutive eligible women, {q.declined} declined. The others "
        f"(median age {q.age}) all had the camera test and the reference standard.\n\n"
        f"*Results.* The image was unusable in {unusable} women, of whom {q.unusable_cases} had CIN2+. We excluded "
        f"them. The test was positive in {t.positives:,} women, of whom {t.tp} had CIN2+. It was negative in "
        f"{t.negatives:,}, of whom {t.fn} had CIN2+. Sensitivity was {t.sensitivity:.0%} and specificity "
        f"{t.specificity:.0%}.\n\n"
        f"In your programme, a woman with an unusable image **{rule}**. Apply this rule to all the women who were "
        "tested in the study. Used in this way:\n\n" + "\n".join(questions)
    )


answers = [Proportion("paper_first", "First measure"), Proportion("paper_second", "Second measure")]


def table(q: Numbers, counted_as: str) -> TwoByTwo:
    """The 2x2 table with the unusable results counted as "positive" or as negative."""
    t, cases, others = q.usable, q.unusable_cases, q.unusable_others
    if counted_as == "positive":
        return TwoByTwo(tp=t.tp + cases, fp=t.fp + others, fn=t.fn, tn=t.tn)
    return TwoByTwo(tp=t.tp, fp=t.fp, fn=t.fn + cases, tn=t.tn + others)


def measured(q: Numbers, t: TwoByTwo) -> dict[str, float]:
    """The task's two measures, read from this table."""
    return {name: getattr(t, measure) for name, measure in zip(NAMES, ASKED[q.task][2], strict=True)}


def right(q: Numbers) -> dict[str, float]:
    return measured(q, table(q, ASKED[q.task][1]))


def mistakes(q: Numbers) -> list[Mistake]:
    side = ASKED[q.task][1]
    other = "negative" if side == "positive" else "positive"
    wrong = [
        (
            "unusable-dropped",
            q.usable,
            "the unusable images are still left out. Add these women to the 2×2 table.",
        ),
        (
            "Unusable results counted on the wrong side",
            table(q, other),
            f"the unusable images were counted as {other}. In your programme they act as {side} results.",
        ),
    ]
    return [
        Mistake(what, {name: value}, says)
        for what, t, says in wrong
        for name, value in measured(q, t).items()
    ]


why = "Your figures describe everyone who is tested. The abstract's describe only the women with a usable image."
next_step = (
    "Build the 2×2 table of the usable images. Then add the other women to the row that your rule gives them."
)
hints = [
    "The women who declined had no test, so they are not in the table.",
    "Divide the women with an unusable image into those with CIN2+ and those without. Both groups join the same row.",
]


def solution(q: Numbers) -> str:
    _, side, measures = ASKED[q.task]
    t = table(q, side)
    sums = {"sensitivity": (t.tp, t.cases), "specificity": (t.tn, t.non_cases), "ppv": (t.tp, t.positives)}
    return (
        f"The unusable images count as {side}: {q.unusable_cases} women with CIN2+, and {q.unusable_others} without.\n\n"
        f"| Result | With CIN2+ | Without CIN2+ |\n| Positive | {t.tp} | {t.fp:,} |\n| Negative | {t.fn} | {t.tn:,} |\n\n"
    ) + "\n".join(
        f"- The {WORDS[m]} is {sums[m][0]:,} / {sums[m][1]:,} = **{getattr(t, m):.3f}**." for m in measures
    )
