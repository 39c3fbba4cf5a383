"""Read and check a cell's `slideshow` metadata. The site takes the explorers' settings from it too."""

from dataclasses import dataclass, field, fields
from typing import Any

from screening.explorers.kit.explorer import Explorer

from ..errors import UserError
from .lesson import Cell, Lesson

_CURE = "Correct the cell's metadata under Advanced Tools, in JupyterLab's right sidebar."
_FORMS = {"minutes": (int | float, "a number"), "settings": (dict, 'like {"prevalence": 0.1}')}


@dataclass(frozen=True)
class Plan:
    """One slide, as its cell's metadata gives it."""

    title: str = ""
    text: str = ""
    notes: str = ""
    minutes: float = 0
    settings: dict[str, Any] = field(default_factory=dict)


def slide_type(cell: Cell) -> str:
    """The cell's Slide Type, or "" if it is on no slide."""
    named = cell.mark.get("slide_type") if isinstance(cell.mark, dict) else ""
    return named if named in ("slide", "subslide", "fragment", "notes") else ""


def plans(lesson: Lesson, cell: Cell) -> list[Plan]:
    """The slides that the cell's metadata lists. Raises UserError if one is malformed."""
    listed = cell.mark.get("slides", []) if isinstance(cell.mark, dict) else []
    if not isinstance(listed, list) or not all(isinstance(slide, dict) for slide in listed):
        raise fault(lesson, cell, '"slides" must be a list, like [{"title": "...", "notes": "..."}].')
    known, made = [part.name for part in fields(Plan)], []
    for slide in listed:
        given: dict[str, Any] = {}
        for name, value in slide.items():
            if name not in known:
                raise fault(lesson, cell, f'a slide has no "{name}". It may have: {", ".join(known)}.')
            if isinstance(value, list) and all(isinstance(line, str) for line in value):
                value = "\n".join(value)
            form, words = _FORMS.get(name, (str, "text, or a list of lines"))
            if not isinstance(value, form):
                raise fault(lesson, cell, f'a slide\'s "{name}" must be {words}.')
            given[name] = value
        made.append(Plan(**given))
    return made


def settings_of(lesson: Lesson, cell: Cell, plan: Plan, explorer: Explorer) -> dict[str, Any]:
    """The plan's settings, as positions of the explorer's controls."""
    for name in plan.settings.keys() - explorer.controls.keys():
        known = ", ".join(explorer.controls)
        raise fault(lesson, cell, f'there is no setting "{name}". Choose from: {known}.')
    try:
        return {name: explorer.controls[name].read(name, value) for name, value in plan.settings.items()}
    except (TypeError, ValueError) as error:
        raise fault(lesson, cell, str(error)) from error


def fault(lesson: Lesson, cell: Cell, problem: str) -> UserError:
    """An error in the cell's metadata, with its place and where to correct it."""
    return UserError(f"{lesson.place(cell)}: {problem} {_CURE}")
