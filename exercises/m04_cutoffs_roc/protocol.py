"""Follow a protocol with two tests"""

from typing import Any

from screening import reference
from screening.exercises import Count, Draw, Mistake, Numbers
from screening.reference import TwoByTwo

from . import TWO_TESTS
from ._shared import TWO_RATES, draw_two_tests, rates_of, screened, to_find

objective = "combine"
section = TWO_TESTS

RULES = {"both": "only if both results are positive", "either": "if at least one result is positive"}


def numbers(draw: Draw) -> dict[str, Any]:
    return {
        "task": f"{draw.pick(list(RULES))}-{draw.pick(['errors', 'correct'])}",
        "women": draw.integer(20_000, 90_000, 10_000),
        "prevalence": draw.number(0.01, 0.03, 0.01),
        **draw_two_tests(draw),
    }


def story(q: Numbers) -> str:
    rule = RULES[q.task.partition("-")[0]]
    return f"The protocol says: “Every woman has two tests. She is referred {rule}.”\n\n{to_find(q)}"


given = {"women": "Women screened: {:,}", "prevalence": "Prevalence of CIN2+: {:.0%}", **TWO_RATES}


def asks_errors(q: Numbers) -> bool:
    """Whether the task asks for the wrong results, and not the right ones."""
    return q.task.endswith("errors")


def is_series(q: Numbers) -> bool:
    """Whether a woman is referred only if both tests are positive."""
    return q.task.startswith("both")


def labels(q: Numbers) -> tuple[str, str]:
    """The labels of the two answers."""
    if asks_errors(q):
        return "Women with CIN2+ who are not referred", "Women without CIN2+ who are referred"
    return "Women with CIN2+ who are referred", "Women without CIN2+ who are not referred"


answers = [
    Count("protocol_first", lambda q: labels(q)[0], within=1),
    Count("protocol_second", lambda q: labels(q)[1], within=1),
]


def tables(q: Numbers, series: bool) -> tuple[TwoByTwo, TwoByTwo]:
    """The first test alone, and the two together."""
    both = (reference.in_series if series else reference.in_parallel)(*rates_of(q))
    return screened((q.first_se, q.first_sp), q.prevalence, q.women), screened(both, q.prevalence, q.women)


def right(q: Numbers, swapped: bool = False) -> dict[str, float]:
    _, two = tables(q, is_series(q) != swapped)
    first, second = (two.fn, two.fp) if asks_errors(q) else (two.tp, two.tn)
    return {"protocol_first": first, "protocol_second": second}


def mistakes(q: Numbers) -> list[Mistake]:
    one, two = tables(q, is_series(q))
    says = "series and parallel were swapped. Is a woman with only one positive result referred?"
    found = [Mistake("series-parallel", {name: n}, says) for name, n in right(q, swapped=True).items()]
    if not is_series(q):
        says = "the two tests' false positives were added. Women who are positive on both were counted twice."
        added = one.fp + one.non_cases * (1 - q.second_sp)
        wrong = added if asks_errors(q) else one.non_cases - added
        found.append(Mistake("both-multiplied", {"protocol_second": wrong}, says))
    says = "these are the other women in that group. Check whether you are asked for *referred* or *not referred*."
    for (name, n), group in zip(right(q).items(), (two.cases, two.non_cases), strict=True):
        found.append(Mistake("wrong-error", {name: group - n} if abs(group - 2 * n) > 2 else None, says))
    return found


why = "The rule for referral decides whether the tests are in series or in parallel."
next_step = "Follow the women with CIN2+ through the protocol, and then the women without it."
hints = [
    "If one positive result is enough, the tests are in parallel. If two are needed, they are in series.",
    "Multiply to find how many women have each of the four pairs of results. Then add the rows that are asked for.",
]


def solution(q: Numbers) -> str:
    one, two = tables(q, is_series(q))
    step = (
        f"The tests are in series, so the second test decides for the positive women: {one.tp:,.0f} × "
        f"{q.second_se:g} = {two.tp:,g} with CIN2+ and {one.fp:,.0f} × {1 - q.second_sp:.2f} = {two.fp:,g} without are referred."
        if is_series(q)
        else f"The tests are in parallel, so the positive women are referred. The second test adds {one.fn:,.0f} × "
        f"{q.second_se:g} = {two.tp - one.tp:,g} with CIN2+ and {one.tn:,.0f} × {1 - q.second_sp:.2f} = {two.fp - one.fp:,g} without."
    )
    results = "\n".join(
        f"- {label}: **{n:,.0f}**." for label, n in zip(labels(q), right(q).values(), strict=True)
    )
    return (
        f"The first test is positive in {one.tp:,.0f} of {one.cases:,.0f} women with CIN2+, and in "
        f"{one.fp:,.0f} of {one.non_cases:,.0f} without. {step}\n\n{results}"
    )
