"""More stool samples"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Number, Numbers

from . import INCREMENTAL
from ._shared import clear_of_mistakes, only_for

objective = "compare"
section = INCREMENTAL


def numbers(draw: Draw) -> dict[str, Any]:
    values = only_for(
        draw.pick(["next", "jump", "price"]),
        first_cost=("next jump", draw.integer(600_000, 900_000, 50_000)),
        further_cost=("next jump", draw.integer(150_000, 400_000, 10_000)),
        limit=("price", draw.integer(15_000, 45_000, 1_000)),
    )
    values |= {
        "cancers": draw.integer(200, 600, 50),
        "sensitivity": draw.pick([0.4, 0.6, 0.7]),
        "proposed": draw.integer(3, 4),
    }
    return clear_of_mistakes(draw, values, right, mistakes, by=150)


given = {
    "cancers": "People with cancer, among those screened: {}",
    "sensitivity": "Sensitivity of each test: {:.0%}",
    "first_cost": "Total cost of giving everyone the first test: €{:,}",
    "further_cost": "Total cost of giving everyone one more test: €{:,}",
    "limit": "The programme's limit, per extra cancer found: €{:,}",
    "proposed": "Tests per person, under the proposal: {}",
}


def now(q: Numbers) -> int:
    """The number of tests per person that the programme uses now."""
    return 1 if q.task == "jump" else int(q.proposed - 1)


def story(q: Numbers) -> str:
    change = f"The programme now uses **{now(q)} test{'s' * (now(q) > 1)}** per person, and proposes **{q.proposed}**."
    if q.task == "price":
        return f"{change} What is the **highest total cost of the added test**, in euros, that keeps within its limit?"
    return f"{change} What is the **incremental cost per extra cancer found**, in euros?"


answers = [Number("samples_answer", "Your answer", places=0, within=50)]


def found(q: Numbers) -> list[float]:
    """The extra cancers that each test finds, up to one test beyond the proposal."""
    return reference.extra_cases_by_test(cases=q.cancers, sensitivity=q.sensitivity, tests=q.proposed + 1)


def answer_from(q: Numbers, extra: float) -> float:
    """What is asked, given the extra cancers found."""
    return float(q.limit * extra if q.task == "price" else q.further_cost * (q.proposed - now(q)) / extra)


def right(q: Numbers) -> float:
    return answer_from(q, sum(found(q)[now(q) : q.proposed]))


def mistakes(q: Numbers) -> list[Mistake]:
    each = found(q)
    slips = [
        Mistake(
            "average-for-extra",
            answer_from(q, sum(each[: q.proposed])),
            "you used all the cancers found. Use only those that the present tests miss.",
        ),
        Mistake(
            "Cancers missed taken as found",
            answer_from(q, q.cancers - sum(each[: now(q)])),
            "you counted every cancer that is now missed. More testing finds only some of them.",
        ),
    ]
    if q.task != "price":
        average = (q.first_cost + (q.proposed - 1) * q.further_cost) / sum(each[: q.proposed])
        slips.append(Mistake("average-for-extra", average, "this is the *average* cost per cancer found."))
    return slips


why = "Each test can add only cancers that all the earlier tests missed, so each adds fewer than the last."
next_step = "Count the cancers that each test adds: the first, then the second, and so on."
hints = [
    "Each test finds the same share of the cancers that are still not found.",
    "Incremental cost per cancer = extra cost / extra cancers found.",
]


def solution(q: Numbers) -> str:
    each = found(q)[: q.proposed]
    extra = sum(each[now(q) :])
    working = (
        f"{q.limit:,} × {extra:g}"
        if q.task == "price"
        else f"{q.further_cost * (q.proposed - now(q)):,} / {extra:g}"
    )
    return (
        f"The tests add these numbers of cancers, in turn: {', '.join(f'{n:g}' for n in each)}. "
        f"So the proposal finds {extra:g} more. {working} = **€{right(q):,.0f}**."
    )


quiz_wording = {" Practice 5 (optional) is similar.": ""}
