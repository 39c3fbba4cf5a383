"""What several of this module's exercises use."""

from collections.abc import Mapping
from typing import Any

from screening import reference
from screening.exercises import Draw, Numbers

STEPS = {
    "invitation": "Invitation",
    "uptake": "Participation",
    "sensitivity": "The test (sensitivity)",
    "follow_up": "Follow-up of positive results",
    "treatment": "Treatment",
}

PLANS = {
    "eligible": "Eligible women: {:,}",
    "prevalence": "Prevalence of CIN2+ among all eligible women: {:.1%}",
    "sensitivity": "Sensitivity of the test: {:.0%}",
    "coverage": "Broad plan, coverage: {:.0%}",
    "group": "Targeted plan, women screened: {:,}",
    "group_prevalence": "Targeted plan, prevalence among those screened: {:.1%}",
}


def for_task(task: str, values: Mapping[str, Any], shown: str) -> dict[str, Any]:
    """The task, and the values that `shown` names. The others are None, so that they are not listed."""
    return {
        "task": task,
        **{name: value if name in shown.split() else None for name, value in values.items()},
    }


def two_plans(draw: Draw) -> dict[str, Any]:
    """A district in which the broad plan finds a whole number of cases, and more than the targeted plan."""
    eligible, coverage = draw.integer(40_000, 160_000, 20_000), draw.number(0.4, 0.8, 0.05)
    prevalence, sensitivity = draw.number(0.004, 0.012, 0.001), draw.number(0.6, 0.9, 0.1)
    group, group_prevalence = draw.integer(800, 6_000, 200), draw.number(0.025, 0.06, 0.005)
    broad = eligible * coverage * prevalence
    draw.require(round(broad * sensitivity, 6) % 1 == 0 and group * group_prevalence < 0.7 * broad)
    return dict(
        zip(PLANS, (eligible, prevalence, sensitivity, coverage, group, group_prevalence), strict=True)
    )


def broad_cases(q: Numbers) -> float:
    """The cases that the broad plan finds."""
    return reference.cases_found(q.eligible * q.coverage, q.sensitivity, q.prevalence)


def targeted_cases(q: Numbers) -> float:
    """The cases that the targeted plan finds."""
    return reference.cases_found(q.group, q.sensitivity, q.group_prevalence)
