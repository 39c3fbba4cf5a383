"""Write for the invitation leaflet"""

from typing import Any

from screening.exercises import Draw, Numbers

from . import CHOICE

objective = "choice"
section = CHOICE


def numbers(draw: Draw) -> dict[str, Any]:
    deaths, reduction = draw.pick([(15, 20), (20, 20), (25, 20), (16, 25), (20, 25), (24, 25)])
    return {
        "deaths": deaths,
        "reduction": reduction,
        "alarms": draw.integer(15, 30),
        "overdiagnosed": draw.integer(100, 190, 10),
        "survival": draw.integer(93, 98),
    }


def story(q: Numbers) -> str:
    return (
        f"The programme offers breast screening from age 50, for 20 years. Without screening, {q.deaths} in 1,000 women "
        f"die of breast cancer in that time. Among women who attend, screening lowers this risk by {q.reduction}%. "
        f"Of those who attend, {q.alarms}% have at least one false positive, and {q.overdiagnosed} in 10,000 are "
        f"overdiagnosed. Five-year survival after a screen-detected cancer is {q.survival}%. The programme's manager "
        "hopes that 80% of women will attend."
    )


def with_screening(q: Numbers) -> int:
    """The deaths per 1,000 women who attend screening."""
    return int(q.deaths * (100 - q.reduction) // 100)


def criteria(q: Numbers) -> list[tuple[int, str]]:
    return [
        (
            1,
            f"Gives the benefit in absolute numbers, with the period: over 20 years, {q.deaths} in 1,000 die of breast cancer "
            f"without screening and {with_screening(q)} with it (or the same out of another total). Does not offer survival as evidence of benefit.",
        ),
        (
            1,
            f"Gives both harms out of the same total as the benefit ({q.alarms * 10} false positives and {q.overdiagnosed // 10} "
            "overdiagnosed in 1,000), and explains each in everyday words. Overdiagnosis is a real cancer that would never have caused harm, not a wrong result.",
        ),
        (
            1,
            "Says that the reader may choose to attend or not. Does not urge, frighten or praise her, and does not use the participation target to persuade.",
        ),
    ]


def model_answer(q: Numbers) -> str:
    return (
        "Breast screening has benefits and harms. Think of 1,000 women aged 50, over the next 20 years. Without screening, "
        f"about {q.deaths} of them die of breast cancer. With screening, about {with_screening(q)} do. So about "
        f"{q.deaths - with_screening(q)} in 1,000 avoid dying of breast cancer.\n\nOf 1,000 women who are screened, about {q.alarms * 10} are "
        f"called back at least once for more tests, which show no cancer. The wait can be worrying. About {q.overdiagnosed // 10} "
        "are found to have a cancer that would never have troubled them. Doctors cannot tell which cancers these are, so "
        "these women usually have treatment that they did not need.\n\nWomen weigh these things differently. It is your "
        "choice whether to attend, and your other care will be the same either way. You can ask your doctor or nurse any questions."
    )


hints = [
    "Turn every figure that you use into a count out of 1,000 women.",
    "Two of the figures do not help a woman to choose. Which?",
]
