"""False positives over many rounds"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import BALANCE
from ._shared import distinct, for_task

objective = "measures"
section = BALANCE

SHOWN = {"ages": "first_age last_age interval", "first": "first_specificity tests", "more": "tests proposed"}
ASKED = {
    "ages": "What is her chance of **at least one false positive**?",
    "first": "Her first test has a lower specificity than her later tests, because there is no earlier image "
    "to compare it with. What is her chance of **at least one false positive**?",
    "more": "The programme proposes more tests. By how much would her chance of at least one false positive "
    "**rise**? Give the new chance minus the old one.",
}


def numbers(draw: Draw) -> dict[str, Any]:
    specificity, tests = draw.number(0.92, 0.98, 0.005), draw.integer(5, 11)
    first_age, interval = draw.pick([40, 45, 50]), draw.pick([2, 3])
    values = for_task(
        draw,
        SHOWN,
        specificity=specificity,
        first_specificity=round(specificity - draw.number(0.03, 0.07, 0.01), 3),
        first_age=first_age,
        last_age=first_age + (tests - 1) * interval,
        interval=interval,
        tests=tests,
        proposed=tests + draw.integer(4, 10),
    )
    return distinct(draw, values, right, mistakes, by=0.006)


def story(q: Numbers) -> str:
    return ASKED[q.task]


given = {
    "specificity": "Usual specificity of a test: {:.1%}",
    "first_specificity": "Specificity of her first test: {:.1%}",
    "first_age": "Age at her first test: {}",
    "last_age": "Age at her last test: {}",
    "interval": "Years between tests: {}",
    "tests": "Tests in her lifetime, in all: {}",
    "proposed": "Tests in her lifetime under the proposal, in all: {}",
}

answers = [Proportion("rounds_answer", "Your answer", within=0.002)]


def chance(q: Numbers, rounds: int) -> float:
    """The chance of at least one false positive in this many rounds."""
    return reference.cumulative_false_alarms(specificity=q.specificity, rounds=rounds)


def her_tests(q: Numbers) -> int:
    """How many tests she has: given, or counted from her ages and the interval."""
    return int((q.last_age - q.first_age) // q.interval + 1 if q.task == "ages" else q.tests)


def right(q: Numbers) -> float:
    if q.task == "first":
        return float(1 - q.first_specificity * (1 - chance(q, q.tests - 1)))
    if q.task == "more":
        return chance(q, q.proposed) - chance(q, q.tests)
    return chance(q, her_tests(q))


def mistakes(q: Numbers) -> list[Mistake]:
    k, rate = her_tests(q), 1 - q.specificity
    added = "you added the rounds' chances. That counts a woman twice if she has two false positives."
    if q.task == "more":
        return [
            Mistake("alarms-added", (q.proposed - k) * rate, added),
            Mistake("rounds-misread", chance(q, q.proposed), "this is the new chance. Subtract the old one."),
            Mistake(
                "rounds-misread",
                chance(q, q.proposed - k),
                "this is the chance in the extra tests alone. She may already have had a false positive.",
            ),
        ]
    never = Mistake("never-for-ever", 1 - right(q), "this is the chance that all her tests are negative.")
    if q.task == "ages":
        return [
            never,
            Mistake("alarms-added", k * rate, added),
            Mistake(
                "rounds-misread", chance(q, k - 1), "you have one test too few. List her ages at testing."
            ),
        ]
    return [
        never,
        Mistake("alarms-added", 1 - q.first_specificity + (k - 1) * rate, added),
        Mistake("rounds-misread", chance(q, k), "you used the usual specificity for her first test too."),
        Mistake(
            "rounds-misread",
            1 - q.first_specificity * q.specificity**k,
            "you have one test too many. The number of tests includes the first.",
        ),
    ]


why = "A small chance in each round becomes a large chance over a lifetime."
next_step = "Start from the opposite event: every one of her tests is negative."
hints = [
    "Multiply the specificities of all her tests, to get the chance that all are negative.",
    "The chance of at least one false positive is 1 minus that product.",
]


def solution(q: Numbers) -> str:
    k, sp = her_tests(q), q.specificity
    working = {
        "ages": f"1 - {sp} ** {k}",
        "first": f"1 - {q.first_specificity} * {sp} ** {k - 1}",
        "more": f"(1 - {sp} ** {q.proposed}) - (1 - {sp} ** {k})",
    }
    return f"She has {k} tests, counting the first. `{working[q.task]}` = **{right(q):.3f}**."
