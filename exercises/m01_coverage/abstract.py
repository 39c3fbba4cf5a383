"""Reading an abstract"""

from typing import Any

from screening import reference
from screening.exercises import Count, Draw, Mistake, Number, Numbers

from . import FOUND
from ._shared import for_task

objective = "yield"
section = FOUND

CASES, FALSE = "women in whom CIN2+ was found", "women who tested positive but did not have CIN2+"
# {task: (the count, the rate, what is given, the abstract's results)}
TASKS = {
    "counts": (
        FALSE,
        "detection rate of CIN2+",
        "participation positive cin1 cin2 cin3 cancers",
        "participation was {participation:.0%}, and {positive:,} women tested positive. The most severe "
        "diagnosis was CIN1 in {cin1:,} women, CIN2 in {cin2:,}, CIN3 in {cin3:,} and invasive cancer in {cancers}.",
    ),
    "shares": (
        CASES,
        "detection rate of CIN2+",
        "participation positivity ppv",
        "participation was {participation:.0%}. Test positivity was {positivity:.0%}, and the positive "
        "predictive value for CIN2+ was {ppv:.0%}.",
    ),
    "rates": (
        CASES,
        f"number of {FALSE}",
        "coverage positivity detection_rate",
        "coverage was {coverage:.0%}. Test positivity was {positivity:.0%}, and the detection rate of CIN2+ was "
        "{detection_rate:.1f} per 1,000.",
    ),
}


def numbers(draw: Draw) -> dict[str, Any]:
    task, eligible = draw.pick(list(TASKS)), draw.integer(40_000, 120_000, 1_000)
    invited, participation = eligible * draw.integer(70, 90) // 100, draw.number(0.45, 0.78, 0.01)
    positivity, ppv = draw.number(0.05, 0.13, 0.01), draw.number(0.08, 0.22, 0.01)
    screened = round(invited * participation)
    positive = round(screened * positivity) + draw.integer(-40, 40)
    cases = positive * ppv
    values = {
        "positive": positive,
        "cin1": positive * draw.integer(15, 25) // 100,
        "cin2": round(0.45 * cases),
        "cin3": round(0.5 * cases),
        "cancers": round(0.05 * cases) + 2,
        "participation": participation,
        "coverage": round(screened / eligible, 2),
        "positivity": positivity,
        "ppv": ppv,
        "detection_rate": round(1000 * positivity * ppv, 1),
    }
    always = {
        "eligible": eligible,
        "invited": invited,
        "age": draw.integer(42, 48),
        "days": draw.integer(20, 45),
    }
    return always | for_task(task, values, TASKS[task][2])


also_given = ["eligible", "invited", *dict.fromkeys(" ".join(task[2] for task in TASKS.values()).split())]


def story(q: Numbers) -> str:
    count, rate, _, results = TASKS[q.task]
    return (
        "**Methods.** We evaluated the first round of HPV screening in one region, for women aged 30 to 64. "
        "Women with known cervical disease were not eligible. Every woman with a positive result had colposcopy."
        f"\n\n**Results.** Of {q.eligible:,} eligible women (median age {q.age} years), {q.invited:,} were "
        f"invited; {results.format(**q.values)} The median wait for colposcopy was {q.days} days.\n\n"
        f"- For `abstract_count`, find the **number of {count}**.\n"
        f"- For `abstract_rate`, find the **{rate}**, per 1,000 women screened."
    )


answers = [
    Count("abstract_count", lambda q: f"Number of {TASKS[q.task][0]}", within=1),
    Number("abstract_rate", lambda q: f"The {TASKS[q.task][1]}", unit="per 1,000"),
]


def in_women(q: Numbers) -> tuple[float, float, float]:
    """The abstract's results as numbers of women: screened, positive, and found to have CIN2+."""
    if q.task == "counts":
        return q.invited * q.participation, q.positive, q.cin2 + q.cin3 + q.cancers
    if q.task == "shares":
        screened, share = q.invited * q.participation, reference.yield_from_positivity(q.positivity, q.ppv)
    else:
        screened, share = q.eligible * q.coverage, q.detection_rate / 1000
    return screened, screened * q.positivity, screened * share


def right(q: Numbers) -> dict[str, float]:
    screened, positive, cases = in_women(q)
    return {
        "abstract_count": positive - cases if q.task == "counts" else cases,
        "abstract_rate": 1000 * (positive - cases if q.task == "rates" else cases) / screened,
    }


def mistakes(q: Numbers) -> list[Mistake]:
    screened, positive, cases = in_women(q)
    every = "all positive results were counted. Separate the true positives from the false positives."
    counts = [("positivity-for-yield", positive, every)]
    rates = [("positivity-for-yield", positive / screened, every)]
    if q.task != "rates":
        rates += [
            ("ppv-for-yield", cases / positive, "this is the PPV. Divide the cases by the women *screened*."),
            (
                "yield-over-eligible",
                cases / q.eligible,
                "the cases were divided by the eligible, not the screened.",
            ),
            ("step-left-out", cases / q.invited, "the cases were divided by the invited, not the screened."),
        ]
    else:
        rates.append(("wrong-results", cases / screened, "this is the detection rate: the true positives."))
    if q.task == "counts":
        mild, cancer = "CIN1 was counted as CIN2+.", "the cancers were left out. CIN2+ includes cancer."
        for extra, says in ((q.cin1, mild), (-q.cancers, cancer)):
            counts.append(("wrong-cases", positive - cases - extra, says))
            rates.append(("wrong-cases", (cases + extra) / screened, says))
    else:
        swapped = cases * (q.eligible / q.invited) ** (1 if q.task == "shares" else -1)
        counts += [
            (
                "uptake-for-coverage",
                swapped,
                "participation is a share of the invited; coverage, of the eligible.",
            ),
            (
                "yield-over-eligible",
                cases * q.eligible / screened,
                "cases are found only among the women screened.",
            ),
        ]
    return [
        *(Mistake(name, {"abstract_count": women}, says) for name, women, says in counts),
        *(Mistake(name, {"abstract_rate": 1000 * share}, says) for name, share, says in rates),
        Mistake(
            "A proportion given for a number per 1,000",
            {"abstract_rate": right(q)["abstract_rate"] / 1000},
            "this is a proportion. Multiply it by 1,000.",
        ),
    ]


why = "Every answer comes from three counts: women screened, women who tested positive, and women with CIN2+."
next_step = "Write down how many women were screened, how many tested positive, and how many had CIN2+."
hints = [
    "You need three counts: screened, positive, and CIN2+ (which is CIN2, CIN3 or cancer).",
    "A positive result in a woman without CIN2+ is a false positive. Each rate is 1,000 × count / screened.",
]


def solution(q: Numbers) -> str:
    screened, positive, cases = in_women(q)
    count, rate = right(q).values()
    if q.task == "counts":
        working = f"Multiply {q.invited:,} by {q.participation}. CIN2+ is {q.cin2} + {q.cin3} + {q.cancers}."
    elif q.task == "shares":
        working = f"Multiply {q.invited:,} by {q.participation}, then by {q.positivity}, then by {q.ppv}."
    else:
        working = (
            f"Multiply {q.eligible:,} by {q.coverage}. Then take {q.positivity:.0%} of that for the positives, "
            f"and {q.detection_rate} per 1,000 of it for the cases."
        )
    return (
        f"{working} So {screened:,.0f} women were screened, {positive:,.0f} tested positive, and {cases:,.0f} had "
        f"CIN2+. The other positives were false.\n\nThe number of {TASKS[q.task][0]} is **{count:,.0f}**. "
        f"The {TASKS[q.task][1]} is **{rate:.1f}** per 1,000 screened."
    )


quiz_wording = {", and type the numbers that you need": ""}
