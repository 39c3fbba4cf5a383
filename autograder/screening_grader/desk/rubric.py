"""A question's rubric: the course's lines, which hold each student's own numbers, and the edits to them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from ..results import RubricLine

# For each line's id: its new "points", its new "text", or "removed". An added line has points and text.
Edits = Mapping[str, Mapping[str, Any]]
MOST_LINES = 9  # one for each number key


def edited(course_lines: Iterable[RubricLine], edits: Edits) -> tuple[RubricLine, ...]:
    """The lines with the edits applied. Added lines come last."""
    lines = {line.id: line for line in course_lines}
    for line_id, edit in edits.items():
        if edit.get("removed"):
            lines.pop(line_id, None)
        elif line_id in lines:
            lines[line_id] = replace(lines[line_id], **edit)
        elif edit.keys() == {"points", "text"}:
            lines[line_id] = RubricLine(line_id, **edit)
    return tuple(lines.values())


def ticked(lines: Iterable[RubricLine], met: Iterable[str]) -> tuple[RubricLine, ...]:
    """The lines, with `met` set on those whose ids are given."""
    ids = set(met)
    return tuple(replace(line, met=line.id in ids) for line in lines)


def after_edit(
    marked: Iterable[RubricLine], before: Iterable[RubricLine], after: Iterable[RubricLine]
) -> tuple[RubricLine, ...]:
    """The lines of a marked answer, with only the difference between `before` and `after` applied.

    The course's own rubric may have been corrected since the answer was marked. That must not change its
    mark.
    """
    old, new = ({line.id: line for line in lines} for lines in (before, after))
    edits: dict[str, dict[str, Any]] = {line_id: {"removed": True} for line_id in old.keys() - new}
    for line_id, line in new.items():
        names = [n for n in ("points", "text") if getattr(old.get(line_id), n, None) != getattr(line, n)]
        edits[line_id] = {name: getattr(line, name) for name in names}
    return edited(marked, edits)
