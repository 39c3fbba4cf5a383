"""Choose what to improve first"""

from typing import Any

from screening.exercises import Choice, Draw, Mistake, Number, Numbers

from ._shared import DENOMINATOR

objective = "indicators"
section = "Optional: Audit the cancers"
practice = True

YEARS = 5
# For each history: its name, the range of its women, and the range of its cancers per 100,000 a year.
GROUPS = {
    "never": ("Never screened", (50_000, 90_000), (28, 50)),
    "lapsed": ("Lapsed", (120_000, 190_000), (12, 22)),
    "negative": ("Negative test, on time", (500_000, 750_000), (3, 6)),
    "lost": ("Lost to follow-up", (2500, 4500), (250, 500)),
}
options = {
    "never": "Offer self-sampling to women who have never been screened",
    "lapsed": "Send further reminders to women who have lapsed",
    "negative": "Use a more sensitive test for women who attend on time",
    "lost": "Contact each woman who misses her colposcopy",
}


def numbers(draw: Draw) -> dict[str, Any]:
    women = {group: draw.integer(*sizes, 500) for group, (_, sizes, _) in GROUPS.items()}
    cancers = {
        group: draw.integer(*(women[group] * YEARS * rate // 100_000 for rate in rates))
        for group, (_, _, rates) in GROUPS.items()
    }
    # The best project prevents at least a sixth more cancers than any other.
    best = draw.pick(list(GROUPS))
    percent = draw.integer(40, 55) if best == "lost" else draw.integer(20, 35)
    most = percent * cancers[best]
    prevented = {
        group: (percent if group == best else min(60, most * draw.integer(55, 85) // (100 * count))) / 100
        for group, count in cancers.items()
    }
    return {"women": women, "cancers": cancers, "prevented": prevented}


def story(q: Numbers) -> str:
    heading = "| Screening history | Women | Cancers in 5 years | Share that a project would prevent |"
    rows = (f"| {GROUPS[g][0]} | {q.women[g]:,} | {q.cancers[g]} | {q.prevented[g]:.0%} |" for g in GROUPS)
    return "\n".join([heading, *rows])


answers = [
    Number("failures_rate", "The rate in women never screened"),
    Choice("failures_project", "The project", options),
]


def rate(q: Numbers, group: str) -> float:
    """Cancers per 100,000 women a year in this group."""
    return 100_000 * q.cancers[group] / (YEARS * q.women[group])


def right(q: Numbers) -> dict[str, Any]:
    best = max(GROUPS, key=lambda group: q.cancers[group] * q.prevented[group])
    return {"failures_rate": rate(q, "never"), "failures_project": best}


def mistakes(q: Numbers) -> list[Mistake]:
    years = "this is for all five years. Divide by 5 to get the rate a year."
    says = "A project's gain depends on both its group's cancers and the share that it prevents. Multiply the two."
    return [
        Mistake(DENOMINATOR, {"failures_rate": YEARS * rate(q, "never")}, years),
        *(Mistake("Project chosen on one column", {"failures_project": group}, says) for group in GROUPS),
    ]


why = (
    "An audit gives the cancers, but not the last column: that needs evidence from trials. A real choice also "
    "weighs costs, harms and fairness."
)
next_step = (
    "A rate is the cancers divided by the women and by the years. For the projects, count cancers prevented."
)
hints = [
    "A group's rate per 100,000 women a year is 100,000 × its cancers / (its women × 5).",
    "For each project, multiply the group's cancers by the share that would be prevented.",
]


def solution(q: Numbers) -> str:
    rows = (f"| {GROUPS[g][0]} | {rate(q, g):.1f} | {q.cancers[g] * q.prevented[g]:.1f} |" for g in GROUPS)
    return "\n".join(["| Group | Rate per 100,000 women a year | Cancers prevented in 5 years |", *rows])
