"""Is this clinic an outlier?"""

from typing import Any

from screening.exercises import Choice, Draw, Mistake, Numbers, Proportion
from screening.reference import funnel_limits

from . import CLINICS

objective = "clinics"
section = CLINICS
practice = True

options = {
    "inside": "Above both lower limits: chance can explain the difference",
    "between": "Between the two lower limits: check its records, and keep it under review",
    "outside": "Below both lower limits: look for the cause now",
}
DISTANCES = {"inside": (0.9, 1.6), "between": (2.3, 2.8), "outside": (3.5, 4.2)}  # in standard errors


def error(overall: float, women: int) -> float:
    """The standard error of the overall proportion in a clinic with this many women."""
    return (overall * (1 - overall) / women) ** 0.5


def numbers(draw: Draw) -> dict[str, Any]:
    overall, women, place = (
        draw.number(0.64, 0.78, 0.01),
        draw.integer(100, 600, 10),
        draw.pick(list(options)),
    )
    covered = round(women * (overall - draw.number(*DISTANCES[place], 0.1) * error(overall, women)))
    return {"overall": overall, "women": women, "covered": covered, "_place": place}


given = {
    "overall": "Coverage in the whole district: {:.0%}",
    "women": "Eligible women at the clinic: {:,}",
    "covered": "Of these, covered: {:,}",
}
answers = [
    Proportion("limits_95", "Lower 95% limit", within=0.001),
    Proportion("limits_998", "Lower 99.8% limit", within=0.001),
    Choice("limits_verdict", "The clinic's coverage is", options),
]


def right(q: Numbers) -> dict[str, Any]:
    low, lower = (funnel_limits(q.overall, q.women, level)[0] for level in (0.95, 0.998))
    return {"limits_95": low, "limits_998": lower, "limits_verdict": q._place}


def mistakes(q: Numbers) -> list[Mistake]:
    wrong, order = [], list(options)
    for name, z in (("limits_95", 1.96), ("limits_998", 3.09)):
        wrong += [
            Mistake(
                "Square root left out",
                {name: q.overall - z * error(q.overall, q.women) ** 2},
                "the square root is missing. In Python it is `** 0.5`.",
            ),
            Mistake(
                "Limits put around the clinic",
                {name: q.covered / q.women - z * error(q.covered / q.women, q.women)},
                "this limit is around the clinic's own coverage. Control limits are around the district's.",
            ),
        ]
    return wrong + [
        Mistake(
            "chance-for-outlier" if order.index(tag) > order.index(q._place) else "outlier-missed",
            {"limits_verdict": tag},
            "Divide the women covered by the eligible women. Then compare that share with each of your two limits.",
        )
        for tag in options
        if tag != q._place
    ]


why = "How far a clinic can fall by chance depends on its size."
next_step = "The limits use the district's coverage, and the clinic's number of eligible women."
hints = [
    "Copy the lesson's cell. Put the district's coverage in `overall`, as a proportion, and the clinic's women in `n`.",
    "Subtract 1.96 standard errors from the district's coverage for the first limit, and 3.09 for the second.",
]


def solution(q: Numbers) -> str:
    se, found = error(q.overall, q.women), right(q)
    return (
        f"The standard error is √({q.overall} × {1 - q.overall:.2f} / {q.women}) = {se:.4f}.\n\n"
        f"- 95%: {q.overall} − 1.96 × {se:.4f} = **{found['limits_95']:.3f}**.\n"
        f"- 99.8%: {q.overall} − 3.09 × {se:.4f} = **{found['limits_998']:.3f}**.\n"
        f"- The clinic has {q.covered} / {q.women} = {q.covered / q.women:.3f}. **{options[q._place]}.**"
    )


quiz_wording = {" You can copy the cell that calculates limits.": ""}
