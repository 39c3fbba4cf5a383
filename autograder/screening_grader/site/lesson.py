"""The cells of a master that anyone may see: the lesson and its practice, with no assignment question."""

import ast
import json
import re
from dataclasses import dataclass, field
from enum import Enum, auto
from pathlib import Path
from typing import Any

from screening.exercises import Exercise

from ..masters import Course, Master, MasterCell, Role
from ..masters.code import kit_call, statements
from ..masters.conversion import refuse_faults
from ..masters.predictions import Prediction, read_prediction
from ..masters.regions import MARK_SCHEME, without
from ..scoring.scheme import load_scheme

_NOT_PUBLIC = re.compile(r"Assignment\b|Your progress\b")  # headings of sections that are left out
_HEADING = re.compile(r"^(#{1,6}) +(.+?)[ #]*$", re.MULTILINE)
_CODE = re.compile(r"(^ *```.*?^ *```|`[^`\n]+`)", re.MULTILINE | re.DOTALL)
_NAVIGATION = re.compile(r"^\[[^\]\n]+\]\([^)\n]+\)( · \[[^\]\n]+\]\([^)\n]+\))+$", re.MULTILINE)
_ASKS_FOR_ID = re.compile(r"^Run the next cell.*student id.*\Z", re.MULTILINE)


class Kind(Enum):
    """How the site and the slides treat a cell."""

    TEXT = auto()
    CODE = auto()
    PRACTICE = auto()
    NOTES = auto()  # a cell of the slide type Notes
    ASSIGNMENT = auto()  # a placeholder for the assignment


@dataclass(frozen=True, eq=False)
class Cell:
    """One cell of the public lesson."""

    number: int  # its place in the master, from 1
    kind: Kind
    text: str = ""  # as released
    heading: str = ""  # the last heading, in this cell or above it
    section: str = ""  # the last second-level heading
    mark: Any = None  # the cell's `slideshow` metadata, unchecked
    attachments: dict[str, Any] = field(default_factory=dict)
    poll: Prediction | None = None
    exercise: Exercise | None = None
    solved_by: str = ""  # the master's answer to a practice exercise
    heading_above: str = ""  # the last heading above this cell
    is_hidden: bool = False  # code that is run, but not shown


@dataclass(frozen=True, eq=False)
class Lesson:
    """A master's public cells, in order."""

    module: str
    title: str
    path: Path
    cells: tuple[Cell, ...]
    withheld: tuple[Cell, ...]  # the other cells, with only their numbers and marks

    def place(self, cell: Cell) -> str:
        """The file and the cell's number, for a message."""
        return f"source/{self.module}/{self.path.name}, cell {cell.number}"


def read_lesson(course: Course, module: str) -> Lesson:
    """Read a module's master, and hold back its assignment, answers and checks."""
    master = course.master(module)
    refuse_faults(master)
    declared = load_scheme(course, module).lesson
    saved = json.loads(master.path.read_text(encoding="utf-8-sig"))["cells"]
    practice = {e.name: e for e in declared.exercises if e.is_practice} if declared else {}
    graded = _graded(master)
    cells: list[Cell] = []
    withheld = []
    title = heading = section = ""
    hides_set_up = False
    for known, raw in zip(master.cells, saved, strict=True):
        mark = raw.get("metadata", {}).get("slideshow", {})
        text, kind, more = known.released, None, dict[str, Any]()
        if isinstance(mark, dict) and mark.get("slide_type") == "notes" and known.role is Role.LESSON:
            kind = Kind.NOTES
        elif known.cell_type == "markdown":
            kept, more["heading_above"] = [], heading
            for level, words, piece in by_heading(text):
                title = title or words * (level == 1)
                heading, section = words or heading, words if level == 2 else section
                if level == 2 and words.startswith("Assignment"):
                    cells.append(Cell(known.index + 1, Kind.ASSIGNMENT))
                if _is_public(section, heading):
                    kept.append(piece.partition("\n")[2] if (level, words) == (1, title) else piece)
            text, asked = _ASKS_FOR_ID.subn("", _NAVIGATION.sub("", "".join(kept)).strip())
            hides_set_up |= bool(asked)
            if kept and known.role in (Role.LESSON, Role.LOCKED):
                kind = Kind.TEXT
                more["poll"] = read_prediction(without("".join(raw["source"]), MARK_SCHEME))
        elif known.cell_type == "code" and _is_public(section, heading):
            if exercise := practice.get(_asked(known)):
                answer = next((c for c in master.cells[known.index :] if c.role is Role.ANSWER), known)
                kind, more = Kind.PRACTICE, {"exercise": exercise, "solved_by": answer.source}
            elif known.grade_id in ("set-up", "student-id"):
                kind, more = Kind.CODE, {"is_hidden": hides_set_up}
            elif known.role in (Role.LESSON, Role.LOCKED) and not known.exercise and not _asked(known):
                kind = Kind.CODE
        if kind and known.index not in graded:
            cells.append(
                Cell(known.index + 1, kind, text.strip(), heading, section, mark, known.attachments, **more)
            )
        else:
            withheld.append(Cell(known.index + 1, Kind.ASSIGNMENT, mark=mark))
    if master.questions and all(cell.kind is not Kind.ASSIGNMENT for cell in cells):
        cells.append(Cell(len(saved), Kind.ASSIGNMENT))
    return Lesson(module, title or module, master.path, tuple(cells), tuple(withheld))


def by_heading(text: str) -> list[tuple[int, str, str]]:
    """Split Markdown before each heading, as (level, heading, text). Text before the first has level 0."""
    masked = _CODE.sub(lambda code: re.sub("#", " ", code[0]), text)
    found = list(_HEADING.finditer(masked))
    starts = [0, *(heading.start() for heading in found), len(text)]
    names = [(0, ""), *((len(heading[1]), text[slice(*heading.span(2))]) for heading in found)]
    return [(*name, text[a:b]) for name, a, b in zip(names, starts, starts[1:], strict=False) if a < b]


def outside_code(pattern: re.Pattern[str], replacement: Any, text: str) -> str:
    """Like `pattern.sub`, but leaves alone a match that starts inside Markdown's code."""
    spans = [code.span() for code in _CODE.finditer(text)]
    return pattern.sub(
        lambda found: found[0] if any(a <= found.start() < b for a, b in spans) else replacement(found), text
    )


def names_in(node: ast.AST) -> set[str]:
    """Every variable name that the code uses."""
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}


def _is_public(section: str, heading: str) -> bool:
    return not _NOT_PUBLIC.match(section) or heading.startswith("Practice")


def _graded(master: Master) -> set[int]:
    """The cells of every question that carries points, wherever it stands."""
    places = {question.prompt.index for question in master.questions if question.prompt}
    return places | {c.index for c in master.cells if c.label and c.grade_id not in ("set-up", "student-id")}


def _asked(cell: MasterCell) -> str:
    return next(filter(None, (kit_call(s.node, "question") for s in statements(cell.released) or ())), "")
