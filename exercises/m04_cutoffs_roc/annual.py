"""Count the cases that a programme detects"""

from typing import Any

from screening import reference
from screening.exercises import Count, Draw, Mistake, Numbers

from . import TWO_TESTS
from ._shared import TWO_RATES, draw_two_tests, rates_of

objective = "combine"
section = TWO_TESTS
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    return {
        "invited": draw.integer(20_000, 60_000, 10_000),
        "participation": draw.number(0.5, 0.8, 0.05),
        "prevalence": draw.number(0.01, 0.03, 0.005),
        **draw_two_tests(draw),
    }


given = {
    "invited": "Women invited: {:,}",
    "participation": "Participation: {:.0%}",
    "prevalence": "Prevalence of CIN2+: {:.1%}",
    **TWO_RATES,
}

answers = [Count("annual_answer", "Women in whom CIN2+ is detected", within=1)]


def screened_cases(q: Numbers) -> float:
    """The women with CIN2+ among those who attend."""
    return q.invited * q.participation * q.prevalence


def right(q: Numbers) -> float:
    return screened_cases(q) * reference.in_parallel(*rates_of(q)).sensitivity


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "series-parallel",
            screened_cases(q) * reference.in_series(*rates_of(q)).sensitivity,
            "this is for tests in series. Here one positive result is enough for referral.",
        ),
        Mistake(
            "Participation left out",
            right(q) / q.participation,
            "all the invited women were counted. Only women who take part are tested.",
        ),
        Mistake(
            "Second test left out",
            screened_cases(q) * q.first_se,
            "only the first test was used. The second finds some of the cases that the first misses.",
        ),
    ]


why = "Here more cases are missed because women do not take part than because both tests are negative."
next_step = (
    "Find how many women are screened, how many of them have CIN2+, and how many of those are referred."
)
hints = [
    "How many women take part (module 1)? How many of them have CIN2+?",
    "A screened woman with CIN2+ is missed only if both tests are negative. You do not need the specificities.",
]


def solution(q: Numbers) -> str:
    cases = screened_cases(q)
    return (
        f"Of {q.invited * q.participation:,.0f} women screened, {cases:,g} have CIN2+. Both tests are negative in "
        f"{cases:,g} × {1 - q.first_se:.2f} × {1 - q.second_se:.2f} = {cases - right(q):.1f} of them. "
        f"The other **{right(q):,.0f}** are detected."
    )
