"""nbgrader's gradebook, written in batches with plain SQL. Marks given by hand are in `ledger`."""

import hashlib
import json
import re
import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from operator import attrgetter
from pathlib import Path
from typing import Any, Self

from ..errors import UserError
from ..masters import Master
from ..masters.master import checksum
from ..repair.rebuilt import given_text
from ..safe import sheet_text
from . import schema

COURSE_ID = "screening"
_CELL_TABLES = {"GradeCell": "grade_cells", "TaskCell": "task_cells", "SolutionCell": "solution_cells"}
_GIVEN_BY_HAND = {
    "grade": "manual_score IS NOT NULL OR extra_credit IS NOT NULL",
    "comment": "manual_comment IS NOT NULL",
}


@dataclass(frozen=True)
class Grade:
    """A row of nbgrader's `grade` table, with what the marking desk adds to it."""

    id: str
    manual_score: float | None
    extra_credit: float | None
    needs_marker: bool
    auto_score: float | None
    # From the desk: the ticked rubric as JSON, and the `Item` fields of the same names.
    lines: str
    marker: str
    look_again: str


class Gradebook:
    """A connection to gradebook.db. `student` is a folder's name, and `submission` an id from `find`."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.db = sqlite3.connect(path, timeout=60, isolation_level=None)
        try:
            with self.transaction():
                if not self.db.execute("SELECT 1 FROM sqlite_master").fetchone():
                    for name, columns in schema.TABLES.items():
                        self.db.execute(f"CREATE TABLE {name} ({columns})")
                    self.db.execute("INSERT INTO alembic_version VALUES (?)", [schema.REVISION])
                for addition in schema.ADDITIONS:
                    self.db.execute(f"CREATE {addition}")
        except UserError:
            self.db.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.db.close()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Write all of the block's changes or none. A database error becomes a UserError."""
        try:
            with self.db:
                self.db.execute("BEGIN IMMEDIATE")
                yield
        except sqlite3.DatabaseError as error:
            raise UserError(
                f"Cannot use {self.path}: {error}. Close any program that has it open, and see that the disk "
                "has room. If it is damaged, put back a copy, or grade into a new folder."
            ) from error

    def _row(self, table: str, key: dict[str, Any], **values: Any) -> str:
        """The id of the row with this key, made if need be, and given these values."""
        where = " AND ".join(f"{column} = ?" for column in key)
        found = self.db.execute(f"SELECT id FROM {table} WHERE {where}", [*key.values()]).fetchone()
        if found is None:
            # nbgrader's ids are random. Ours follow from the key, so every run gives the same ids.
            row = {"id": _id(table, *key.values())} | key | values
            marks = ", ".join("?" * len(row))
            self.db.execute(f"INSERT INTO {table} ({', '.join(row)}) VALUES ({marks})", [*row.values()])
            return row["id"]
        if values:
            columns = ", ".join(f"{column} = ?" for column in values)
            self.db.execute(f"UPDATE {table} SET {columns} WHERE id = ?", [*values.values(), found[0]])
        return found[0]

    def _assignment(self, module: str) -> tuple[str, str]:
        """The ids of a module's assignment and notebook, which are added if need be."""
        found = self.db.execute("SELECT id FROM assignment WHERE name = ?", [module]).fetchone()
        if found is None:
            course = self._row("course", {"id": COURSE_ID})
            found = [self._row("assignment", {"name": module}, course_id=course)]
        return found[0], self._row("notebook", {"name": module, "assignment_id": found[0]})

    def follow(self, *masters: Master) -> None:
        """Give the module these editions' questions and points, keeping the marks of those that remain.

        nbgrader has one set of cells for a module. So a class that mixes editions gets the cells of them all,
        each with the most points that it has in any.
        """
        master = masters[-1]
        labelled = [cell for each in masters for cell in each.cells if cell.grade_id]
        most = {cell.grade_id: cell.points for cell in sorted(labelled, key=attrgetter("points"))}
        _, notebook = self._assignment(master.module)
        self._row("notebook", {"id": notebook}, kernelspec=json.dumps(master.metadata.get("kernelspec", {})))
        self.db.execute("DELETE FROM source_cell WHERE notebook_id = ?", [notebook])
        kept = set()
        for cell in labelled:
            labels, text = cell.metadata["nbgrader"], given_text(cell)
            key = {"name": cell.grade_id, "notebook_id": notebook}
            digest = checksum(text, cell.cell_type, labels)
            self._row(
                "source_cell",
                key,
                cell_type=cell.cell_type,
                locked=cell.is_fixed,
                source=text,
                checksum=digest,
            )
            for kind, table in _CELL_TABLES.items():
                if labels.get(kind.removesuffix("Cell").lower()):
                    kept.add(cell_id := self._row("base_cell", key | {"type": kind}))
                    scored = {"max_score": most[cell.grade_id], "cell_type": cell.cell_type}
                    self._row(table, {"id": cell_id}, **({} if kind == "SolutionCell" else scored))
                    self._move_back(cell_id)
        cells = self.db.execute("SELECT id, type FROM base_cell WHERE notebook_id = ?", [notebook]).fetchall()
        for cell_id, kind in cells:
            if cell_id not in kept:
                self._retire(cell_id, kind)

    def cells(self, module: str) -> list[tuple]:
        """What `follow` wrote, as it is now. It only serves to tell that nbgrader has changed it."""
        return self.db.execute(
            "SELECT c.id, c.name, g.max_score, t.max_score, s.checksum FROM assignment a "
            "JOIN notebook b ON b.assignment_id = a.id JOIN base_cell c ON c.notebook_id = b.id "
            "LEFT JOIN grade_cells g ON g.id = c.id LEFT JOIN task_cells t ON t.id = c.id "
            "LEFT JOIN source_cell s ON s.notebook_id = b.id AND s.name = c.name "
            "WHERE a.name = ? ORDER BY c.id",
            [module],
        ).fetchall()

    def _retire(self, cell_id: str, kind: str) -> None:
        """Remove a cell. Its marks and comments by hand are set aside, for `_move_back`."""
        for table, by_hand in _GIVEN_BY_HAND.items():
            self.db.execute(
                f"INSERT INTO screening_retired_{table} "
                f"SELECT * FROM {table} WHERE cell_id = ? AND ({by_hand})",
                [cell_id],
            )
            self.db.execute(f"DELETE FROM {table} WHERE cell_id = ?", [cell_id])
        for table in (_CELL_TABLES[kind], "base_cell"):
            self.db.execute(f"DELETE FROM {table} WHERE id = ?", [cell_id])

    def _move_back(self, cell_id: str) -> None:
        """Restore the marks and comments of a cell that was removed and has come back."""
        for table in _GIVEN_BY_HAND:
            rows = f"FROM screening_retired_{table} WHERE cell_id = ?"
            self.db.execute(f"INSERT OR IGNORE INTO {table} SELECT * {rows}", [cell_id])
            self.db.execute(f"DELETE {rows}", [cell_id])

    def enrol(self, student: str, name: str) -> None:
        """Add a student, or update their name."""
        # nbgrader puts names into its pages and its export just as they are.
        plain = re.sub(r'[<>"\r\n]', " ", name).strip()
        last, _, first = plain.partition(",") if "," in plain else plain.rpartition(" ")[::-1]
        first, last = (sheet_text(part.replace(",", " ").strip()) for part in (first, last))
        self._row("student", {"id": student}, first_name=first or None, last_name=last or None)

    def submit(self, student: str, module: str, time: datetime | None = None) -> str:
        """Add a submission if it is new, and store its time. Returns its id."""
        assignment, notebook = self._assignment(module)
        if time and time.tzinfo:
            time = time.astimezone(UTC)
        stamp = {"timestamp": f"{time:%Y-%m-%d %H:%M:%S.%f}"} if time else {}
        owner = {"assignment_id": assignment, "student_id": self._row("student", {"id": student})}
        key = {"notebook_id": notebook, "assignment_id": self._row("submitted_assignment", owner, **stamp)}
        return self._row("submitted_notebook", key)

    def ask(self, submission: str, master: Master) -> None:
        """Give a submission a grade and a comment for each cell of its own edition, and for no other."""
        own = {cell.grade_id: cell.metadata["nbgrader"] for cell in master.cells if cell.grade_id}
        cells = self.db.execute(
            "SELECT c.id, c.type, c.name FROM base_cell c "
            "JOIN submitted_notebook n ON n.notebook_id = c.notebook_id WHERE n.id = ?",
            [submission],
        ).fetchall()
        rows = []
        for cell, kind, name in cells:
            if own.get(name, {}).get(kind.removesuffix("Cell").lower()):
                rows.append((kind, (_id(submission, cell), submission, cell)))
                continue
            for table, by_hand in _GIVEN_BY_HAND.items():
                where = f"notebook_id = ? AND cell_id = ? AND NOT ({by_hand})"
                self.db.execute(f"DELETE FROM {table} WHERE {where}", [submission, cell])
        self.db.executemany(
            "INSERT OR IGNORE INTO grade (id, notebook_id, cell_id, needs_manual_grade) VALUES (?, ?, ?, 1)",
            [row for kind, row in rows if kind != "SolutionCell"],
        )
        self.db.executemany(
            "INSERT OR IGNORE INTO comment (id, notebook_id, cell_id) VALUES (?, ?, ?)",
            [row for kind, row in rows if kind != "GradeCell"],
        )

    def find(self, student: str, module: str) -> str | None:
        """The id of a student's submission, or None if there is none."""
        found = self.db.execute(
            "SELECT n.id FROM assignment a JOIN submitted_assignment s ON s.assignment_id = a.id "
            "JOIN submitted_notebook n ON n.assignment_id = s.id WHERE a.name = ? AND s.student_id = ?",
            [module, student],
        ).fetchone()
        return found[0] if found else None

    def with_grades(self, module: str) -> set[str]:
        """The students who have grades in the module. nbgrader's own commands can delete them."""
        rows = self.db.execute(
            "SELECT s.student_id FROM assignment a JOIN submitted_assignment s ON s.assignment_id = a.id "
            "JOIN submitted_notebook n ON n.assignment_id = s.id "
            "WHERE a.name = ? AND EXISTS (SELECT 1 FROM grade WHERE notebook_id = n.id)",
            [module],
        )
        return {student for (student,) in rows}

    def grades(self, submission: str) -> dict[str, Grade]:
        """A submission's grades, by grade id."""
        rows = self.db.execute(
            "SELECT c.name, g.id, g.manual_score, g.extra_credit, g.needs_manual_grade, g.auto_score, "
            "d.lines, d.marker, d.look_again FROM grade g JOIN base_cell c ON c.id = g.cell_id "
            "LEFT JOIN screening_desk d ON d.grade = g.id WHERE g.notebook_id = ?",
            [submission],
        )
        return {
            name: Grade(
                id_, _number(m), _number(extra), bool(needs), _number(auto), *(t or "" for t in texts)
            )
            for name, id_, m, extra, needs, auto, *texts in rows
        }

    def comments(self, submission: str) -> dict[str, str]:
        """The markers' comments on a submission that are not blank, by grade id."""
        rows = self.db.execute(
            "SELECT c.name, m.manual_comment FROM comment m JOIN base_cell c ON c.id = m.cell_id "
            "WHERE m.notebook_id = ? AND trim(m.manual_comment) != '' ORDER BY c.name",
            [submission],
        )
        return dict(rows)

    def set_scores(self, scores: Iterable[tuple[float | None, bool, str]]) -> None:
        """Store automatic scores. Each is (the score, whether it needs a marker, `Grade.id`)."""
        self.db.executemany("UPDATE grade SET auto_score = ?, needs_manual_grade = ? WHERE id = ?", scores)

    def show_scores(self, submission: str, scores: Mapping[str, float | None]) -> None:
        """Replace the automatic scores with these, so that nbgrader's own pages show the decisions."""
        grades = self.grades(submission)
        self.db.executemany(
            "UPDATE grade SET auto_score = :score, needs_manual_grade = CASE WHEN manual_score IS NULL "
            "THEN :score IS NULL ELSE needs_manual_grade END WHERE id = :id",
            [{"score": score, "id": grades[name].id} for name, score in scores.items()],
        )

    def clear_scores(self, submission: str) -> None:
        """Remove a submission's automatic scores."""
        self.db.execute("UPDATE grade SET auto_score = NULL WHERE notebook_id = ?", [submission])

    def set_penalty(self, submission: str, points: float) -> None:
        """Store a submission's late penalty, in points."""
        self.db.execute(
            "UPDATE submitted_notebook SET late_submission_penalty = ? WHERE id = ?",
            [points or None, submission],
        )


def _id(*key: object) -> str:
    return hashlib.sha256(repr(key).encode()).hexdigest()[:32]


def _number(value: object) -> float | None:
    return float(value) if isinstance(value, int | float) else None
