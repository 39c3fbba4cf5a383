"""Find the bottleneck"""

from typing import Any

from screening import reference
from screening.exercises import Choice, Draw, Mistake, Numbers, Proportion

from . import REACH

objective = "coverage"
section = REACH
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    eligible = draw.integer(20_000, 80_000, 1_000)
    invited = eligible * draw.integer(450, 920) // 1000
    screened = invited * draw.integer(450, 920) // 1000
    draw.apart(invited / eligible, screened / invited, by=0.12)
    left, repeats = draw.integer(1_200, 4_000, 50), draw.integer(600, 1_900, 10)
    newcomers = draw.integer(300, 900, 10)
    draw.require(screened + repeats + newcomers < invited)
    tops = [screened, screened + repeats, screened + newcomers, screened + repeats + newcomers]
    for top in tops[1:]:  # errors in the numerator and the denominator must not cancel
        draw.apart(screened / eligible, top / (eligible + left), by=0.004)
    return {
        "listed": eligible + left,
        "left": left,
        "invited": invited,
        "tests": screened + repeats + newcomers,
        "repeats": repeats,
        "newcomers": newcomers,
    }


given = {
    "listed": "Women on the register: {:,}",
    "left": "Of those, died or moved away before the round: {:,}",
    "invited": "Eligible women invited: {:,}",
    "tests": "Tests done: {:,}",
    "repeats": "Of those tests, repeats on a woman already tested: {:,}",
    "newcomers": "Of those tests, done on women not on the register (one test each): {:,}",
}

ACTIONS = {
    "register": "Send letters to the eligible women who were left out",
    "reminders": "Send reminders and self-sampling kits to invited women",
    "test": "Change to a laboratory test that misses less disease",
}

answers = [
    Proportion("reach_invitation", "Invitation coverage"),
    Proportion("reach_participation", "Participation"),
    Proportion("reach_coverage", "Coverage", within=0.0015),
    Choice("reach_action", "Which action improves the bottleneck?", ACTIONS),
]


def right(q: Numbers) -> dict[str, Any]:
    eligible, screened = q.listed - q.left, q.tests - q.repeats - q.newcomers
    first, second = reference.invitation_coverage(q.invited, eligible), reference.uptake(screened, q.invited)
    return {
        "reach_invitation": first,
        "reach_participation": second,
        "reach_coverage": reference.overall_coverage(screened, eligible),
        "reach_action": "register" if first < second else "reminders",
    }


def mistakes(q: Numbers) -> list[Mistake]:
    first, second, coverage, _ = right(q).values()
    screened = q.tests - q.repeats - q.newcomers
    left = "the denominator still includes the women who died or moved away."
    tops = [
        ("tests-for-people", screened + q.repeats, "tests were counted, not women. Subtract the repeats."),
        ("one-side-corrected", screened + q.newcomers, "the women who are not on the register were counted."),
        ("tests-for-people", q.tests, "all tests were counted. Subtract the repeats and the newcomers."),
    ]
    return [
        *(Mistake(name, {"reach_participation": top / q.invited}, says) for name, top, says in tops),
        *(Mistake(name, {"reach_coverage": top / (q.listed - q.left)}, says) for name, top, says in tops),
        *(
            Mistake(name, {"reach_coverage": top / q.listed}, f"{says} Also, {left}")
            for name, top, says in tops
        ),
        Mistake("one-side-corrected", {"reach_invitation": q.invited / q.listed}, left),
        Mistake("one-side-corrected", {"reach_coverage": screened / q.listed}, left),
        Mistake(
            "uptake-for-coverage",
            {"reach_coverage": second},
            "this is the participation. Coverage is a share of *all* eligible women, invited or not.",
        ),
        Mistake(
            "uptake-for-coverage",
            {"reach_participation": coverage},
            "this is the coverage. Participation is a share of the women who were *invited*.",
        ),
        Mistake(
            "steps-not-multiplied",
            {"reach_coverage": (first + second) / 2},
            "the two steps were averaged. A woman must pass both, so multiply them.",
        ),
        *(
            Mistake("wrong-bottleneck", {"reach_action": action}, says)
            for action, says in [
                (
                    "register",
                    "More letters raise invitation coverage. Does that step have the smaller share?",
                ),
                (
                    "reminders",
                    "Reminders and kits raise participation. Does that step have the smaller share?",
                ),
                ("test", "A more sensitive test does not change how many women are screened."),
            ]
        ),
    ]


why = "Two different problems can give the same coverage, so always report both steps."
next_step = "First count the eligible women and the women screened. Then choose each share's denominator."
hints = [
    "Eligible = on the register − died or moved away. Screened = tests − repeats − newcomers.",
    "Invitation coverage and coverage are shares of the eligible. Participation is a share of the invited.",
]


def solution(q: Numbers) -> str:
    eligible, screened = q.listed - q.left, q.tests - q.repeats - q.newcomers
    first, second, coverage, action = right(q).values()
    return (
        f"{q.listed:,} − {q.left:,} = {eligible:,} women are eligible, and {q.tests:,} − {q.repeats:,} − "
        f"{q.newcomers:,} = {screened:,} were screened.\n\n"
        f"- Invitation coverage: {q.invited:,} / {eligible:,} = **{first:.3f}**.\n"
        f"- Participation: {screened:,} / {q.invited:,} = **{second:.3f}**.\n"
        f"- Coverage: {screened:,} / {eligible:,} = **{coverage:.3f}**.\n\n"
        f"The smaller of the first two is the bottleneck. **{ACTIONS[action]}.**"
    )
