"""Made-up trial results, and what each confidence interval allows one to say."""

import math
from typing import Any

from screening.exercises import Draw, Mistake, Numbers

from ._shared import numbered

CONCLUSIONS = {
    "large": "Shows a reduction that is large enough to be worthwhile",
    "some": "Shows a reduction, but it may be too small to be worthwhile",
    "open": "Shows no clear effect, but a worthwhile reduction is still plausible",
    "little": "Shows no clear effect, and is evidence against a worthwhile reduction",
    "harm": "Shows an increase in deaths",
}
REASONS = {
    "large": "The whole interval is below {}.",
    "some": "The whole interval is below 1, but part of it is above {}.",
    "open": "The interval includes 1, and also includes {}.",
    "little": "The interval includes 1, and all of it is above {}.",
    "harm": "The whole interval is above 1.",
}
# {the right conclusion: (a tempting one, the misconception, what to say)}
CONFUSIONS = {
    "large": ("some", "estimate-as-certain", "Compare the *upper* limit with the worthwhile ratio. Even the least favourable value may be good enough."),
    "some": ("large", "estimate-as-certain", "A significant result need not be a large one. Compare the upper limit with the worthwhile ratio."),
    "open": ("little", "not-significant-as-none", "An interval that includes 1 may also include a large benefit. Look at the lower limit."),
    "little": ("open", "estimate-as-certain", "A narrow interval can be informative although it includes 1. Does its lower limit reach the worthwhile ratio?"),
    "harm": ("little", "estimate-as-certain", "Check whether the interval includes 1. A ratio above 1 means more deaths in the invited arm."),
}  # fmt: skip

given = {"worthwhile": "Worthwhile means a true mortality ratio of this or lower: {:.2f}"}


def some(draw: Draw, how_many: int) -> dict[str, Any]:
    """Draw this many intervals of different kinds. Each limit is 0.02 or more from 1 and `worthwhile`."""
    worthwhile = draw.integer(80, 90, 5)
    below, between, above = (60, worthwhile - 3), (worthwhile + 2, 98), (102, 124)
    ranges = {
        "large": ((45, 60), (70, worthwhile - 2)),
        "some": (below, between),
        "open": (below, above),
        "little": (between, (106, 118)),
        "harm": ((102, 108), (125, 150)),
    }
    kinds = draw.shuffled(ranges)[:how_many]
    limits = [tuple(draw.integer(*ends) / 100 for ends in ranges[kind]) for kind in kinds]
    draw.require(all(high / low > 1.14 for low, high in limits))
    return {"worthwhile": worthwhile / 100, "limits": limits, "_kinds": kinds}


def texts(q: Numbers) -> dict[str, str]:
    """Each trial's result, as the items of a matching."""
    return {
        f"trial{n}": f"Mortality ratio {math.sqrt(low * high):.2f} (95% CI {low:.2f} to {high:.2f})"
        for n, (low, high) in enumerate(q.limits)
    }


def right(q: Numbers) -> dict[str, str]:
    return dict(zip(texts(q), q._kinds, strict=True))


def mistakes(q: Numbers) -> list[Mistake]:
    found = ((trial, *CONFUSIONS[kind]) for trial, kind in right(q).items())
    return [Mistake(name, {trial: tempting}, says) for trial, tempting, name, says in found]


why = "You used both ends of each interval, and not only whether it includes 1."
next_step = "For each interval, ask two questions. Does it include 1? Does it include the worthwhile ratio?"
hints = [
    "Draw a line. Mark 1 and the worthwhile ratio on it, and then draw each interval above it.",
    "An interval that includes both marks cannot tell a worthwhile reduction from no effect.",
]


def solution(q: Numbers) -> str:
    return numbered([f"**{CONCLUSIONS[k]}.** {REASONS[k].format(f'{q.worthwhile:.2f}')}" for k in q._kinds])
