"""Read an annual report"""

from types import SimpleNamespace
from typing import Any

from screening.exercises import Draw, Mistake, Number, Numbers, Proportion

from . import INDICATORS
from ._shared import DEFINED, DENOMINATOR, ROWS, require_clear

objective = "indicators"
section = INDICATORS

WHO = {
    "first": "at **first screens**",
    "later": "at **later screens**",
    "all": "for **all screens together**",
}
ASKED = {
    "samples": (("inadequate rate", "later"), ("PPV of referral", "first"), ("detection rate", "all")),
    "referrals": (("referral rate", "all"), ("PPV of referral", "later"), ("detection rate", "first")),
    "colposcopy": (
        ("attendance at colposcopy", "all"),
        ("referral rate", "first"),
        ("detection rate", "later"),
    ),
}
answers = [
    Proportion("report_a", "Indicator a"),
    Proportion("report_b", "Indicator b"),
    Number("report_c", "Indicator c", unit="per 1,000"),
]
SCALES = (1, 1, 1000)


def activity(draw: Draw, screened: int, referred_per_1000: int, attendance: int) -> dict[str, int]:
    """A year's counts, by the names in ROWS."""
    inadequate = screened * draw.integer(35, 80) // 1000
    referred = screened * referred_per_1000 // 1000
    seen = referred * attendance // 100
    return {
        "invited": screened * draw.integer(135, 175) // 100,
        "samples": screened + inadequate + screened * draw.integer(5, 20) // 1000,
        "inadequate": inadequate,
        "screened": screened,
        "referred": referred,
        "seen": seen,
        "prompt": seen * draw.integer(70, 92) // 100,
        "cases": seen * draw.integer(22, 42) // 100,
    }


def numbers(draw: Draw) -> dict[str, Any]:
    first = activity(draw, draw.integer(4000, 9000), draw.integer(70, 120), draw.integer(74, 86))
    later = activity(draw, draw.integer(30_000, 60_000), draw.integer(28, 55), draw.integer(85, 94))
    q = SimpleNamespace(task=draw.pick(list(ASKED)), first=first, later=later)
    require_clear(draw, right(q), [m for m in mistakes(q) if "report_c" not in m.gives], by=0.0015)
    require_clear(draw, right(q), [m for m in mistakes(q) if "report_c" in m.gives], by=0.15)
    return vars(q)


def story(q: Numbers) -> str:
    rows = (f"| {label} | {q.first[row]:,} | {q.later[row]:,} |" for row, label in ROWS.items())
    asked = (
        f"- `{answer.name}`: the **{name}** {WHO[who]}{f', {answer.unit}' if answer.unit else ''}."
        for answer, (name, who) in zip(answers, ASKED[q.task], strict=True)
    )
    return "\n".join(
        ["| Activity in 2025 (made-up data) | First screens | Later screens |", *rows, "", *asked]
    )


def total(q: Any, row: str, who: str) -> int:
    """One row's count at "first" screens, "later" screens or "all"."""
    return q.first[row] + q.later[row] if who == "all" else getattr(q, who)[row]


def parts(q: Any) -> list[tuple[str, int, str, str]]:
    """For each of the three answers: its name, its scale, its indicator, and which screens it counts."""
    return [(a.name, scale, *asked) for a, scale, asked in zip(answers, SCALES, ASKED[q.task], strict=True)]


def share(q: Any, name: str, who: str, bottom: int = 1) -> float:
    """An indicator in `DEFINED`. With `bottom=2` it uses the tempting wrong denominator."""
    return total(q, DEFINED[name][0], who) / total(q, DEFINED[name][bottom], who)


def right(q: Any) -> dict[str, float]:
    return {answer: scale * share(q, name, who) for answer, scale, name, who in parts(q)}


def mistakes(q: Any) -> list[Mistake]:
    wrong = []
    for answer, scale, name, who in parts(q):
        _, good, bad = (ROWS[row].lower() for row in DEFINED[name])
        says = f"the denominator is the {bad}. For the {name}, it is the {good}."
        wrong.append(Mistake(DENOMINATOR, {answer: scale * share(q, name, who, 2)}, says))
        if who == "all":
            mean = scale * (share(q, name, "first") + share(q, name, "later")) / 2
            says = "this is the mean of the two columns' results, but there are far more later screens. Add the counts first."
            wrong.append(Mistake("mean-of-percentages", {answer: mean}, says))
    return wrong


why = "Each indicator has its own denominator. To combine groups, you added their counts."
next_step = "Write down each indicator's numerator and denominator in words. Then find those two rows."
hints = [
    "The table in section 3 gives each indicator's numerator and denominator.",
    "For all screens together, add the two numerators and add the two denominators. Then divide.",
]


def solution(q: Numbers) -> str:
    return "\n".join(
        f"- The {name} {WHO[who].replace('*', '')}: {'1,000 × ' * (scale > 1)}{total(q, DEFINED[name][0], who):,} / "
        f"{total(q, DEFINED[name][1], who):,} = **{right(q)[answer]:.{1 if scale > 1 else 3}f}**."
        for answer, scale, name, who in parts(q)
    )


quiz_wording = {"as this module defines them": "as the formula sheet defines them"}
