"""What several of this module's exercises use."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

from screening.exercises import Draw, Mistake


def only_for(task: str, **values: tuple[str, Any]) -> dict[str, Any]:
    """The task and its values. Each value is given as (its tasks, the value); in other tasks it is None."""
    return {"task": task} | {
        name: v if task in tasks.split() else None for name, (tasks, v) in values.items()
    }


def clear_of_mistakes(
    draw: Draw,
    values: dict[str, Any],
    right: Callable[[Any], float],
    mistakes: Callable[[Any], list[Mistake]],
    by: float,
) -> dict[str, Any]:
    """The values, if no two of the right answer and the mistakes' answers are close."""
    trial = SimpleNamespace(**values)
    draw.apart(right(trial), *(mistake.gives for mistake in mistakes(trial)), by=by)
    return values
