"""Compare four trials"""

from typing import Any

from screening.exercises import Choice, Draw, Mistake, Numbers

from . import APPRAISAL

objective = "appraise"
section = APPRAISAL

TRIALS = ("Northern", "Southern", "Eastern", "Western")
# {task: (what is asked, what the trial that answers it shows, the misconception if that is read as a benefit)}
TASKS = {
    "benefit": (
        "Which trial gives the strongest evidence that screening prevents deaths from the cancer?",
        "has a 95% CI for the mortality ratio that lies entirely below 1",
        "interval-ignored",
    ),
    "uncertain": (
        "Which trial was too small to show whether screening prevents many deaths or none?",
        "has the lowest mortality ratio, but its 95% CI is wide and includes 1",
        "interval-ignored",
    ),
    "overdiagnosis": (
        "Which trial gives the strongest evidence of overdiagnosis?",
        "still has a large excess of cancers 15 years after screening stopped, and no clear fall in mortality",
        "yield-as-proof",
    ),
    "earlier": (
        "Which trial best fits screening that finds cancers earlier, but has no other effect?",
        "has longer survival, but no lasting excess of cancers and a mortality ratio close to 1",
        "survival-as-proof",
    ),
}


def numbers(draw: Draw) -> dict[str, Any]:
    """Each trial is (gain in survival, excess at the last round, excess later, mortality ratio, its 95% CI)."""
    rows = {}
    for task, ratios, spreads, lasting in (
        ("benefit", (0.76, 0.84), (1.1, 1.15), (0, 4)),
        ("uncertain", (0.62, 0.7), (1.9, 2.1), (0, 4)),
        ("overdiagnosis", (0.98, 1.04), (1.08, 1.11), (18, 32)),
        ("earlier", (0.98, 1.03), (1.08, 1.11), (0, 1)),
    ):
        ratio, spread = draw.number(*ratios, 0.01), draw.number(*spreads, 0.01)
        counts = draw.integer(10, 30), draw.integer(36, 60), draw.integer(*lasting)
        rows[task] = (*counts, ratio, round(ratio / spread, 2), round(ratio * spread, 2))
    names = dict(zip(draw.shuffled(TASKS), TRIALS, strict=True))
    results = {name: rows[task] for task, name in names.items()}
    return {"task": draw.pick(list(TASKS)), "results": results, "_names": names}


also_given = ["results"]


def story(q: Numbers) -> str:
    header = (
        "| Made-up trial | Five-year survival | All diagnoses up to the last round "
        "| All diagnoses up to 15 years after it | Mortality ratio (95% CI) |"
    )
    row = "| {} | {} percentage points higher | {}% more | {}% more | {:.2f} ({:.2f} to {:.2f}) |"
    rows = [row.format(name, *figures) for name, figures in q.results.items()]
    return "\n".join([header, *rows, "", f"**{TASKS[q.task][0]}**"])


answers = [Choice("evidence_answer", "The trials", {t: f"The {t} trial" for t in TRIALS}, shuffle=False)]


def right(q: Numbers) -> str:
    return q._names[q.task]


def mistakes(q: Numbers) -> list[Mistake]:
    misread = "interval-ignored" if q.task == "uncertain" else "overdiagnosis-miscounted"
    return [
        Mistake(
            misconception if q.task == "benefit" else misread,
            q._names[task],
            f"This trial {shows}. Read the question again.",
        )
        for task, (_, shows, misconception) in TASKS.items()
        if task != q.task
    ]


def solution(q: Numbers) -> str:
    return (
        f"The {right(q)} trial {TASKS[q.task][1]}. All four trials have longer survival and more cancers at the "
        "last round, as lead time alone would cause."
    )


why = solution
next_step = "Decide which columns lead time alone could change. Use the others."
hints = [
    "Lead time alone raises survival, and also the number of cancers diagnosed up to the last round.",
    "A mortality ratio of 1 means no effect. Read each 95% CI, and the excess of cancers 15 years later.",
]
