"""A master notebook as plain data."""

import hashlib
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import Any

ID_CELL = "student-id"


class Role(StrEnum):
    """What a cell is for, which follows from its nbgrader type and its code."""

    LESSON = "lesson"  # a plain cell, practice checks among them
    LOCKED = "locked"  # the set-up, a question, its numbers
    ANSWER = "answer"  # code for the student to fill in
    CHECK = "check"  # lesson.check("name"), with points
    TEST = "test"  # an ordinary nbgrader test cell
    WRITTEN = "written"  # an answer marked by hand, in markdown or code
    TASK = "task"  # a task marked by hand, with no answer cell of its own


SCORED = (Role.CHECK, Role.TEST, Role.WRITTEN, Role.TASK)


@dataclass(frozen=True, eq=False)
class MasterCell:
    """One cell of a master, in both its instructor's and its student's form."""

    index: int
    id: str
    grade_id: str  # "" unless it is an nbgrader cell
    cell_type: str
    role: Role
    source: str  # with solutions, hidden tests and mark scheme; stated points are set from the metadata
    released: str  # as the student gets it
    points: float
    exercise: str  # the name in lesson.check("name"), else ""
    names: frozenset[str]  # what an answer cell asks the student to assign
    label: str  # "Question 1" or the like when marks depend on this cell, else ""
    metadata: dict[str, Any]
    attachments: dict[str, Any]

    @property
    def takes_code(self) -> bool:
        """Whether the student answers here in code."""
        return self.cell_type == "code" and self.role in (Role.ANSWER, Role.WRITTEN)

    @property
    def takes_prose(self) -> bool:
        """Whether the student answers here in words."""
        return self.cell_type != "code" and self.role is Role.WRITTEN

    @property
    def is_fixed(self) -> bool:
        """Whether the grader uses the master's text for this cell, and ignores the submission's."""
        return self.role in (Role.LOCKED, Role.CHECK, Role.TEST, Role.TASK)


@dataclass(frozen=True, eq=False)
class Question:
    """One cell that carries points, with what belongs to it."""

    cell: MasterCell
    title: str  # "Question 1: a town's test"
    text: str  # the question's markdown, as released
    prompt: MasterCell | None  # the cell that holds that text
    answers: tuple[MasterCell, ...]  # the answer cells that a check or test looks at
    names: frozenset[str]
    exercise: str  # the exercise's name, also for a written answer; "" for an ordinary nbgrader question

    @property
    def grade_id(self) -> str:
        """The nbgrader id of the cell that carries the points."""
        return self.cell.grade_id

    @property
    def role(self) -> Role:
        """The role of that cell: CHECK, TEST, WRITTEN or TASK."""
        return self.cell.role

    @property
    def points(self) -> float:
        """The most that the question can earn."""
        return self.cell.points


@dataclass(frozen=True, eq=False)
class Master:
    """The instructor's notebook of a module, with its solutions."""

    module: str
    path: Path
    cells: tuple[MasterCell, ...]
    questions: tuple[Question, ...]
    metadata: dict[str, Any]
    fingerprint: str  # changes with any cell's text, kind, id or points
    # For "Question" and "Practice", the numbers that the master's own headings have, in their order.
    written_numbers: dict[str, list[int]] = field(default_factory=dict)
    unclear_mentions: tuple[str, ...] = ()  # mentions of a number that no heading has, or several have

    @property
    def auto_max(self) -> float:
        """The points that are marked automatically."""
        return sum(q.points for q in self.questions if q.role in (Role.CHECK, Role.TEST))

    @property
    def written_max(self) -> float:
        """The points that are marked by hand."""
        return sum(q.points for q in self.questions if q.role in (Role.WRITTEN, Role.TASK))


def checksum(source: str, cell_type: str, labels: dict[str, Any]) -> str:
    """nbgrader's checksum of a cell with this nbgrader metadata, without the cost of importing nbgrader."""
    grade, solution = labels.get("grade", False), labels.get("solution", False)
    locked = False if solution else grade or labels.get("locked", False)
    points = float(labels["points"]) if grade else ""
    text = f"{source}{cell_type}{grade}{solution}{locked}{labels['grade_id']}{points}"
    return hashlib.md5(text.encode("utf-8", "replace"), usedforsecurity=False).hexdigest()
