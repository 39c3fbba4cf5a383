"""What several of this module's exercises use."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake


def needed_to_invite(deaths_without: float, deaths_with: float) -> float:
    """The number needed to invite, from deaths per 10,000."""
    return reference.number_needed_to_invite(risk_without=deaths_without / 1e4, risk_with=deaths_with / 1e4)


def for_task(draw: Draw, shown: dict[str, str], **values: Any) -> dict[str, Any]:
    """Draw a task. `shown` lists the optional values that each task gives; the others become None."""
    task = draw.pick(list(shown))
    hidden = set(" ".join(shown.values()).split()) - set(shown[task].split())
    return {"task": task} | {name: None if name in hidden else value for name, value in values.items()}


def distinct(
    draw: Draw,
    values: dict[str, Any],
    right: Callable[[Any], float],
    mistakes: Callable[[Any], list[Mistake]],
    by: float,
) -> dict[str, Any]:
    """The values, after rejecting a draw in which the right answer is near a given value or a mistake.

    Two mistakes must not be near each other either.
    """
    q = SimpleNamespace(**values)
    draw.apart(right(q), *(mistake.gives for mistake in mistakes(q)), by=by)
    draw.require(all(abs(right(q) - v) >= by for v in values.values() if isinstance(v, int | float)))
    return values
