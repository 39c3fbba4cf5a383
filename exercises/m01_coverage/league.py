"""Comparing four districts"""

from typing import Any

from screening.exercises import Draw, Mistake, Numbers, Ordering

from . import FOUND

objective = "yield"
section = FOUND

COLUMNS = ["Eligible", "Screened", "Tested positive", "New CIN2+"]
# {task: (the measure, its numerator, its denominator)}
TASKS = {
    "positivity": ("positivity", "Tested positive", "Screened"),
    "ppv": ("positive predictive value", "New CIN2+", "Tested positive"),
    "detection": ("detection rate", "New CIN2+", "Screened"),
}


def shares(districts: dict[str, list[int]], top: str, bottom: str) -> dict[str, float]:
    """Each district's count in the column `top`, divided by its count in the column `bottom`."""
    return {name: row[COLUMNS.index(top)] / row[COLUMNS.index(bottom)] for name, row in districts.items()}


def highest_first(scores: dict[str, float]) -> list[str]:
    """The districts' names, from the highest score to the lowest."""
    return sorted(scores, key=lambda name: -scores[name])


def numbers(draw: Draw) -> dict[str, Any]:
    task, districts = draw.pick(list(TASKS)), {}
    for name in ("Coast", "Hills", "Lakes", "Valley"):
        eligible = draw.integer(10_000, 200_000, 100)
        screened = eligible * draw.integer(25, 80) // 100
        positive = screened * draw.integer(45, 120) // 1000
        districts[name] = [eligible, screened, positive, screened * draw.integer(50, 130) // 10_000]
    scores = shares(districts, *TASKS[task][1:])
    draw.apart(*scores.values(), by=0.04 * max(scores.values()))
    # Ranking by size must not be enough.
    sizes: dict[str, float] = {name: row[COLUMNS.index(TASKS[task][1])] for name, row in districts.items()}
    draw.require(highest_first(sizes)[:2] != highest_first(scores)[:2])
    return {"task": task, "districts": districts}


also_given = ["districts"]


def story(q: Numbers) -> str:
    rows = (f"| {name} | {' | '.join(f'{n:,}' for n in row)} |" for name, row in q.districts.items())
    table = "\n".join([f"| District | {' | '.join(COLUMNS)} |", *rows])
    return f"{table}\n\nPut the districts in order of **{TASKS[q.task][0]}**, the highest first."


answers = [
    Ordering("league_order", "District", lambda q: {name: name for name in q.districts}, shuffle=False)
]


def right(q: Numbers) -> list[str]:
    return highest_first(shares(q.districts, *TASKS[q.task][1:]))


def mistakes(q: Numbers) -> list[Mistake]:
    measure, top, _ = TASKS[q.task]
    sizes = {name: row[COLUMNS.index(top)] for name, row in q.districts.items()}
    name, other, *fraction = {
        "positivity": ("positivity-for-yield", *TASKS["detection"]),
        "ppv": ("ppv-for-yield", *TASKS["detection"]),
        "detection": ("positivity-for-yield", *TASKS["positivity"]),
    }[q.task]
    return [
        Mistake(
            "size-for-share",
            highest_first(sizes),
            f"This is the order of the counts. The {measure} is a share.",
        ),
        Mistake(name, highest_first(shares(q.districts, *fraction)), f"This is the order of the {other}."),
    ]


why = "Each measure answers a different question, so the order depends on which one you choose."
next_step = (
    "Write down the measure's fraction, and calculate it for all four districts. Put the highest first."
)
hints = [
    "You need only two of the four columns of numbers. Which is the numerator, and which is the denominator?",
    "The PPV is a share of the positives. Positivity and the detection rate are shares of the screened.",
]


def solution(q: Numbers) -> str:
    measure, top, bottom = TASKS[q.task]
    scores = shares(q.districts, top, bottom)
    rows = "\n".join(f"- {name}: {scores[name]:.2%}" for name in right(q))
    return f"For the {measure}, divide the column “{top}” by the column “{bottom}”.\n\n{rows}"
