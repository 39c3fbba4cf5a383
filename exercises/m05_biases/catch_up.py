"""Estimate overdiagnosis from a trial"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import OVERDIAGNOSIS

objective = "overdiagnosis"
section = OVERDIAGNOSIS
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    detected, control = draw.integer(400, 600, 10), draw.integer(900, 1300, 10)
    gap = draw.integer(60, 170, 5)
    control_then = control // 2 - draw.integer(20, 60)
    more = draw.integer(90, 150, 5)
    draw.require(control_then + gap + more > detected + 80)
    return {
        "detected": detected,
        "false_positives": draw.integer(2000, 4000, 100),
        "invited_then": control_then + gap + more,
        "control_then": control_then,
        "invited_later": control + gap,
        "control_later": control,
    }


given = {
    "detected": "Cancers found by screening: {}",
    "false_positives": "False positives: {:,}",
    "invited_then": "All cancers up to the last round, invited arm: {:,}",
    "control_then": "All cancers up to the last round, control arm: {:,}",
    "invited_later": "All cancers up to 15 years after the last round, invited arm: {:,}",
    "control_later": "All cancers up to 15 years after the last round, control arm: {:,}",
}

answers = [Proportion("catch_up_share", "The share of screen-detected cancers that were overdiagnosed")]


def right(q: Numbers) -> float:
    return reference.excess_incidence_share(
        invited_cases=q.invited_later, control_cases=q.control_later, screen_detected=q.detected
    )


def lasting_excess(q: Numbers) -> int:
    """The extra diagnoses in the invited arm at the later count."""
    return q.invited_later - q.control_later


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "overdiagnosis-as-false-positive",
            q.false_positives / (q.false_positives + q.detected),
            "this is the share of positive results that were false. Those people had no cancer; the "
            "overdiagnosed do.",
        ),
        Mistake(
            "overdiagnosis-miscounted",
            (q.invited_then - q.control_then) / q.detected,
            "this uses the excess at the last round. Some of those cancers were only found earlier, and "
            "the control arm's matching cancers had not yet caused symptoms.",
        ),
        *(
            Mistake(
                "overdiagnosis-miscounted",
                wrong,
                "the excess is right, but it was divided by all of an arm's cancers. The question asks for a "
                "share of those that *screening found*.",
            )
            for wrong in (lasting_excess(q) / q.invited_later, lasting_excess(q) / q.control_later)
        ),
    ]


why = "Cancers that were only found earlier are diagnosed in the control arm later. The rest never are."
next_step = "Decide which excess is overdiagnosis alone. Then check which denominator the question asks for."
hints = [
    "An excess due to lead time disappears after screening stops. An excess due to overdiagnosis remains.",
    "Divide the excess that remains by the number of cancers that screening found.",
]


def solution(q: Numbers) -> str:
    return (
        f"Fifteen years after the last round, the excess is {q.invited_later:,} − {q.control_later:,} = "
        f"{lasting_excess(q)}. This estimates the number overdiagnosed, among the {q.detected} that screening found: "
        f"{lasting_excess(q)} / {q.detected} = **{right(q):.3f}**."
    )
