"""Read a master notebook, without nbformat, which is slow to import."""

import ast
import hashlib
import json
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from screening.exercises.evidence import ID_NAME

from ..errors import UserError
from .code import bound, kit_call, statements
from .master import ID_CELL, SCORED, Master, MasterCell, Question, Role
from .numbering import Numbering, follow_numbers
from .predictions import with_folds
from .regions import HIDDEN_TESTS, MARK_SCHEME, SOLUTION, blank_answer, without

_HEADING = re.compile(r"^#{1,6} +(.+)$", re.MULTILINE)
_WORTH = re.compile(r"^(#{1,6} .*)\([\d.]+ points?\)", re.MULTILINE)
_POINTS = re.compile(r"^([^#\n]*\bpoints\s*=\s*)[\d.]+", re.MULTILINE)
_VALID_ID = re.compile(r"[A-Za-z0-9_-]+")


def load_master(path: Path) -> Master:
    """Read and parse a master's file. Raises UserError if it is damaged or faulty."""
    try:
        notebook = json.loads(path.read_text(encoding="utf-8-sig"))
        return parse_master(notebook, path)
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise UserError(
            f"{path} cannot be read as a notebook ({error}). Open it in JupyterLab and save it again."
        ) from error


def parse_master(notebook: dict[str, Any], path: Path) -> Master:
    """Find a notebook's questions, and correct the numbers and points in its text. Raises UserError."""
    cells: list[MasterCell] = []
    for index, raw in enumerate(notebook["cells"]):
        try:
            cells.append(_cell(index, raw, cells))
        except ValueError as error:
            raise UserError(f"Cell {index + 1} of {path} {error}.") from error
    numbering = Numbering.of(cells)
    cells, unclear_mentions = follow_numbers(cells, numbering)
    groups = _groups(cells)
    _follow_points(cells, groups)
    _label(cells, groups)
    summary = [(c.id, c.grade_id, c.cell_type, c.role, c.source, c.released, c.points) for c in cells]
    return Master(
        module=path.stem,
        path=path,
        cells=tuple(cells),
        questions=tuple(_question(cells, group) for group in groups),
        metadata={k: v for k, v in notebook["metadata"].items() if k not in ("celltoolbar", "widgets")},
        fingerprint=hashlib.sha256(json.dumps(summary).encode()).hexdigest(),
        written_numbers=numbering.written,
        unclear_mentions=tuple(unclear_mentions),
    )


def _cell(index: int, raw: dict[str, Any], earlier: list[MasterCell]) -> MasterCell:
    source, cell_type = "".join(raw["source"]), raw["cell_type"]
    metadata = without_slides(raw.get("metadata", {}))
    labels = metadata.get("nbgrader", {})
    exercise = _checked_exercise(source, labels) if cell_type == "code" else ""
    role = _role(labels, exercise)
    grade_id = "" if role is Role.LESSON else labels.get("grade_id", "")
    if role is not Role.LESSON and not _VALID_ID.fullmatch(grade_id):
        raise ValueError("needs an ID of letters, digits, - and _. Set one in nbgrader's toolbar")
    if grade_id and any(c.grade_id == grade_id for c in earlier):
        raise ValueError(f"repeats the ID {grade_id!r}. Give it its own in nbgrader's toolbar")
    points = labels.get("points") if role in SCORED else 0
    if not isinstance(points, int | float) or points < 0:
        raise ValueError("needs its points, 0 or more. Set them in nbgrader's toolbar")
    if role is Role.CHECK:
        if any(c.role is Role.CHECK and c.exercise == exercise for c in earlier):
            raise ValueError(f"gives points for {exercise!r} a second time. Delete one of the two checks")
        source = _with_points(source, points)
    if cell_type == "markdown" and role in (Role.LESSON, Role.LOCKED):
        source = with_folds(source)
    released = _released(source, cell_type, role, grade_id)
    cell_id = raw.get("id") or grade_id[:64]
    if not cell_id or any(c.id == cell_id for c in earlier):
        cell_id = f"master-cell-{index + 1}"
    takes_code = cell_type == "code" and role in (Role.ANSWER, Role.WRITTEN)
    return MasterCell(
        index=index,
        id=cell_id,
        grade_id=grade_id,
        cell_type=cell_type,
        role=role,
        source=source,
        released=released,
        points=float(points),
        exercise=exercise,
        names=_asked_names(source, released, grade_id) if takes_code else frozenset(),
        label="",
        metadata=metadata,
        attachments=raw.get("attachments", {}),
    )


def without_slides(metadata: dict[str, Any]) -> dict[str, Any]:
    """A cell's metadata without our slides and notes. A plain Slide Type is kept, as in nbgrader."""
    mark = metadata.get("slideshow")
    is_lecture = isinstance(mark, dict) and "slides" in mark
    return {key: value for key, value in metadata.items() if not (is_lecture and key == "slideshow")}


def _role(labels: dict[str, Any], exercise: str) -> Role:
    if labels.get("task"):
        return Role.TASK
    if labels.get("solution"):
        return Role.WRITTEN if labels.get("grade") else Role.ANSWER
    if labels.get("grade"):
        return Role.CHECK if exercise else Role.TEST
    return Role.LOCKED if labels.get("locked") else Role.LESSON


def _checked_exercise(source: str, labels: dict[str, Any]) -> str:
    if "check" not in source or labels.get("solution"):
        return ""
    found = statements(source) or ()
    names = [name for s in found if (name := kit_call(s.node, "check"))]
    if names and labels.get("grade") and len(found) > 1:
        raise ValueError(
            "has other code beside lesson.check, which would not be graded. Move that code to a new cell. "
            'For an assert to earn points, make that cell "Autograder tests" in nbgrader\'s toolbar, '
            "with an ID and points of its own"
        )
    return names[0] if names else ""


def _with_points(source: str, points: float) -> str:
    if _POINTS.search(source):
        return _POINTS.sub(rf"\g<1>{points:g}", source, count=1)
    return re.sub(r"""(lesson\.check\(\s*(["']).*?\2)""", rf"\1, points={points:g}", source)


def _released(source: str, cell_type: str, role: Role, grade_id: str) -> str:
    if cell_type == "code" and re.search(r"^\s*#+ *(HASHED )?AUTOTEST", source, re.MULTILINE):
        raise ValueError("uses AUTOTEST, which this grader does not expand. Write its assert lines out")
    if role in (Role.ANSWER, Role.WRITTEN):
        source = blank_answer(source, cell_type, grade_id)
    elif f"BEGIN {SOLUTION}" in source:
        raise ValueError("holds a solution but is not an answer cell. Make it one in nbgrader's toolbar")
    if f"BEGIN {HIDDEN_TESTS}" in source and role not in (Role.CHECK, Role.TEST, Role.WRITTEN):
        raise ValueError("holds hidden tests but is not a test cell. Make it one in nbgrader's toolbar")
    return without(without(source, HIDDEN_TESTS), MARK_SCHEME)


def _asked_names(source: str, released: str, grade_id: str) -> frozenset[str]:
    """The names left blank in the hand-out; failing that, those that only the solution assigns."""
    if grade_id == ID_CELL:
        return frozenset({ID_NAME})
    given = statements(released) or ()
    forms = {s.form for s in given}
    solved = frozenset().union(*(s.binds for s in statements(source) or () if s.form not in forms))
    blank = frozenset().union(*(s.binds for s in given if s.blank))
    return blank | (solved & bound(released)) or solved


@dataclass
class _Group:
    """The positions of the cells that make up a question."""

    scored: int
    prompt: int | None
    answers: list[int]


def _groups(cells: list[MasterCell]) -> list[_Group]:
    groups = []
    heading = prose = None
    answers: list[int] = []
    used = False  # several tests may look at the same answers
    for cell in cells:
        if cell.cell_type == "markdown" and cell.role is not Role.WRITTEN:
            prose = cell.index
            if _HEADING.search(cell.released):
                asks = _WORTH.search(cell.released) or cell.grade_id.endswith("-question")
                heading, used = (cell.index if asks else None), True
        elif cell.takes_code and cell.grade_id != ID_CELL:
            answers, used = [*([] if used else answers), cell.index], False
        if cell.role in SCORED:
            looks_at = answers if cell.role in (Role.CHECK, Role.TEST) else []
            groups.append(_Group(cell.index, prose if heading is None else heading, looks_at))
        if cell.role in SCORED or cell.exercise:
            used = True
        if cell.exercise or (cell.takes_prose and cell.grade_id.endswith("-answer")):
            heading = None
    return groups


def _follow_points(cells: list[MasterCell], groups: list[_Group]) -> None:
    for index in {g.prompt for g in groups if g.prompt is not None}:
        total = sum(cells[g.scored].points for g in groups if g.prompt == index)
        worth = rf"\1({total:g} point{'' if total == 1 else 's'})"
        cell = cells[index]
        cells[index] = replace(
            cell, source=_WORTH.sub(worth, cell.source, 1), released=_WORTH.sub(worth, cell.released, 1)
        )


def _title(cells: list[MasterCell], group: _Group) -> str:
    text = "" if group.prompt is None else cells[group.prompt].released
    if worth := _WORTH.search(text):
        return worth[1].strip("# ")
    headings = _HEADING.findall(text)
    return headings[-1].strip() if headings else cells[group.scored].grade_id


def _label(cells: list[MasterCell], groups: list[_Group]) -> None:
    labels = {c.index: "the student id" for c in cells if c.grade_id == ID_CELL}
    labels |= {c.index: "the set-up" for c in cells if c.grade_id == "set-up"}
    for group in groups:
        start = group.scored if group.prompt is None else group.prompt
        locked = [i for i in range(start, group.scored) if cells[i].role is Role.LOCKED]
        for index in (*locked, *group.answers, group.scored):
            labels.setdefault(index, _title(cells, group).partition(":")[0])
    for index, label in labels.items():
        cells[index] = replace(cells[index], label=label)


def _question(cells: list[MasterCell], group: _Group) -> Question:
    cell = cells[group.scored]
    prompt = None if group.prompt is None else cells[group.prompt]
    answers = tuple(cells[i] for i in group.answers)
    names = cell.names.union(*(a.names for a in answers))
    if cell.role is Role.TEST:
        nodes = (node for s in statements(cell.source) or () for node in ast.walk(s.node))
        names &= {node.id for node in nodes if isinstance(node, ast.Name)}
    exercise = cell.exercise
    if cell.role is Role.WRITTEN and prompt:
        given = (c.source for c in cells[prompt.index : cell.index] if c.cell_type == "code")
        asked = [kit_call(s.node, "question") for source in given for s in statements(source) or ()]
        exercise = next(filter(None, reversed(asked)), "")
    text = prompt.released if prompt else ""
    return Question(cell, _title(cells, group), text, prompt, answers, names, exercise)
