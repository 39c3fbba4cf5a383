"""What nbgrader's tables have no room for: each verdict, what it rests on, and what a mark was given for."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any, NamedTuple

from ..masters import Master, Question
from ..notes import Note
from ..results import Item, RubricLine, rubric_score
from ..scoring.marking import Marking
from .gradebook import Grade, Gradebook


@dataclass(frozen=True)
class HandMark:
    """All that a marker has given one written answer. The fields are those of `Item`."""

    answer: str  # a digest of the answer that counts now
    score: float | None = None
    lines: tuple[RubricLine, ...] = ()
    comment: str = ""
    marker: str = ""
    look_again: str = ""
    changed: bool = False


class Progress(NamedTuple):
    needs_marker: bool  # it has no score, or has changed since it was marked
    has_hand_mark: bool
    look_again: str
    comment: str


class Ledger(Gradebook):
    """Write inside `transaction`, so that the ledger and nbgrader's tables always agree."""

    def recall(self, name: str, default: Any) -> Any:
        found = self.db.execute("SELECT value FROM screening_state WHERE name = ?", [name]).fetchone()
        return json.loads(found[0]) if found else default

    def remember(self, name: str, value: Any) -> None:
        self.db.execute("INSERT OR REPLACE INTO screening_state VALUES (?, ?)", [name, json.dumps(value)])

    def bases(self, module: str) -> dict[str, dict[str, str]]:
        """By student: a digest of each thing that the stored marking rests on."""
        query = "SELECT student, basis FROM screening_ledger WHERE basis NOT NULL AND module = ?"
        return {student: json.loads(basis) for student, basis in self.db.execute(query, [module])}

    def editions(self, module: str) -> dict[int, list[str]]:
        """The students who have a stored marking, by the edition that it is for."""
        found: dict[int, list[str]] = {}
        for student, basis in self.bases(module).items():
            found.setdefault(int(basis.get("edition", 1)), []).append(student)
        return found

    def rename(self, old: str, new: str) -> None:
        """Give one student's submissions to another, in the modules where that one has none."""
        owner = self._row("student", {"id": new})
        self.db.execute(
            "UPDATE OR IGNORE submitted_assignment SET student_id = ? WHERE student_id = ?", [owner, old]
        )
        self.db.execute("UPDATE OR IGNORE screening_ledger SET student = ? WHERE student = ?", [new, old])

    def withdraw(self, student: str, module: str) -> None:
        """Remove the automatic scores. What was given by hand stays."""
        self._set(student, module, basis=None, marking=None)
        if submission := self.find(student, module):
            self.clear_scores(submission)

    def save(
        self,
        student: str,
        master: Master,
        marking: Marking,
        basis: Mapping[str, str],
        time: datetime | None = None,
    ) -> None:
        submission = self.submit(student, master.module, time)
        self.ask(submission, master)
        grades, comments = self.grades(submission), self.comments(submission)
        answers = self._answers(student, master.module)
        scores = []
        for question, item in zip(master.questions, marking.items, strict=True):
            name, grade = question.grade_id, grades[question.grade_id]
            now, before = marking.answers[name], answers.get(name, {})
            answers[name] = {"seen": now}
            if grade.manual_score is not None or grade.extra_credit or _comment(question, comments):
                marked = before["marked"] if _still_in_doubt(before, grade) else before.get("seen", now)
                if marked != now:
                    answers[name] |= {"marked": marked, "score": grade.manual_score}
            unmarked = item.auto_score is None and grade.manual_score is None
            scores.append((item.auto_score, unmarked or "marked" in answers[name], grade.id))
        self.set_scores(scores)
        stored = json.dumps(marking.as_json())
        rests_on = json.dumps({**basis, "edition": str(marking.edition)})
        self._set(student, master.module, basis=rests_on, marking=stored, answers=json.dumps(answers))

    def marking(self, student: str, master: Master) -> Marking | None:
        """The stored marking, with the marks and comments that have been given by hand."""
        stored = self._get(student, master.module, "marking")
        submission = self.find(student, master.module)
        if not stored or not submission:
            return None
        marking = Marking.from_json(json.loads(stored))
        grades, comments, answers = (
            self.grades(submission),
            self.comments(submission),
            self._answers(student, master.module),
        )
        points = [(question.grade_id, question.points) for question in master.questions]
        if [(item.grade_id, item.out_of) for item in marking.items] != points or grades.keys() < dict(
            points
        ).keys():
            return None

        def by_hand(question: Question, item: Item) -> Item:
            grade = grades[item.grade_id]
            comment = _comment(question, comments)
            changed = _still_in_doubt(answers.get(item.grade_id, {}), grade)
            if grade.manual_score is None and not (grade.extra_credit or comment or grade.lines or changed):
                return item  # no marker has touched it
            return replace(
                item,
                manual_score=grade.manual_score,
                extra_credit=grade.extra_credit or 0.0,
                comment=comment,
                changed=changed,
                lines=_lines(grade, item.out_of),
                marker=_marker(grade),
                look_again=grade.look_again,
            )

        scored = {cell.grade_id for q in master.questions for cell in (q.cell, *q.answers)}
        others = [
            Note("comment", f"Comment on {name}: {text}")
            for name, text in comments.items()
            if name not in scored
        ]
        items = tuple(map(by_hand, master.questions, marking.items))
        return replace(marking, items=items, notes=(*marking.notes, *others))

    def contents(self, module: str) -> list[list[tuple]]:
        """Every stored value that a module's results rest on. It only serves to tell that one has changed."""
        submissions = (
            "FROM assignment a JOIN submitted_assignment s ON s.assignment_id = a.id "
            "JOIN submitted_notebook n ON n.assignment_id = s.id"
        )
        queries = [
            "SELECT * FROM screening_ledger WHERE module = ?",
            "SELECT * FROM screening_accepted WHERE module = ?",
            "SELECT s.student_id, c.name, g.manual_score, g.extra_credit, g.needs_manual_grade, d.* "
            f"{submissions} LEFT JOIN grade g ON g.notebook_id = n.id "
            "LEFT JOIN base_cell c ON c.id = g.cell_id "
            "LEFT JOIN screening_desk d ON d.grade = g.id WHERE a.name = ?",
            f"SELECT s.student_id, c.name, m.manual_comment {submissions} "
            "JOIN comment m ON m.notebook_id = n.id JOIN base_cell c ON c.id = m.cell_id "
            "WHERE a.name = ? AND m.manual_comment NOT NULL",
        ]
        return [self.db.execute(query, [module]).fetchall() for query in queries]

    def outside_changes(self) -> int:
        """A number that changes whenever another program, such as the formgrader, writes to the gradebook."""
        return self.db.execute("PRAGMA data_version").fetchone()[0]

    def hand_mark(self, student: str, module: str, question: Question) -> HandMark:
        submission = self.find(student, module) or ""
        grade = self.grades(submission)[question.grade_id]
        answer = self._answers(student, module).get(question.grade_id, {})
        return HandMark(
            answer.get("seen", ""),
            grade.manual_score,
            _lines(grade, question.points),
            self.comments(submission).get(question.grade_id, ""),
            _marker(grade),
            grade.look_again,
            _still_in_doubt(answer, grade),
        )

    def set_hand_mark(self, student: str, module: str, name: str, mark: HandMark) -> None:
        """The score and the comment go where the formgrader keeps its own. `name` is the grade id."""
        submission = self.find(student, module) or ""
        grade = self.grades(submission)[name]
        needs_marker = mark.changed or (mark.score is None and grade.auto_score is None)
        self.db.execute(
            "UPDATE grade SET manual_score = ?, needs_manual_grade = ? WHERE id = ?",
            [mark.score, needs_marker, grade.id],
        )
        self.db.execute(
            "UPDATE comment SET manual_comment = ? "
            "WHERE notebook_id = ? AND cell_id IN (SELECT id FROM base_cell WHERE name = ?)",
            [mark.comment or None, submission, name],
        )
        ticked = json.dumps({"score": mark.score, "lines": [vars(line) for line in mark.lines]})
        self.db.execute(
            "INSERT OR REPLACE INTO screening_desk VALUES (?, ?, ?, ?)",
            [grade.id, ticked, mark.marker, mark.look_again],
        )
        if mark.changed:  # an edit of the rubric moves the score, but nobody has read the new answer yet
            answers = self._answers(student, module)
            answers[name] = {"marked": "", **answers[name], "score": mark.score}
            self._set(student, module, answers=json.dumps(answers))

    def progress(self, module: str, name: str) -> dict[str, Progress]:
        """How far the marking of one question has come, by student. `name` is its grade id."""
        rows = self.db.execute(
            "SELECT s.student_id, g.needs_manual_grade, g.manual_score NOT NULL, "
            "coalesce(d.look_again, ''), coalesce(m.manual_comment, '') FROM assignment a "
            "JOIN notebook b ON b.assignment_id = a.id "
            "JOIN base_cell c ON c.notebook_id = b.id AND c.name = :name "
            "JOIN grade g ON g.cell_id = c.id "
            "JOIN submitted_notebook n ON n.id = g.notebook_id "
            "JOIN submitted_assignment s ON s.id = n.assignment_id "
            "LEFT JOIN screening_desk d ON d.grade = g.id "
            "LEFT JOIN base_cell k ON k.notebook_id = b.id AND k.name = :name AND k.type != 'GradeCell' "
            "LEFT JOIN comment m ON m.cell_id = k.id AND m.notebook_id = n.id WHERE a.name = :module",
            {"module": module, "name": name},
        )
        return {student: Progress(*row) for student, *row in rows}

    def rubric_edits(self, module: str, name: str, edition: int) -> dict[str, dict[str, Any]]:
        """What the instructor has changed in a question's rubric. `edition` is the first that asks it."""
        return self.recall(f"rubric/{module}/{name}/{edition}", {})

    def edited_rubrics(self, module: str) -> set[str]:
        """The grade ids of the questions that have `rubric_edits`."""
        rows = self.db.execute(
            "SELECT name FROM screening_state WHERE name LIKE 'rubric/%' AND value != '{}'"
        )
        return {name.split("/")[2] for (name,) in rows if name.split("/")[1] == module}

    def set_rubric_edits(self, module: str, name: str, edition: int, edits: Mapping[str, Any]) -> None:
        self.remember(f"rubric/{module}/{name}/{edition}", edits)

    def accepted(self, module: str) -> set[str]:
        """The keys of the notes that the instructor has accepted."""
        rows = self.db.execute("SELECT note FROM screening_accepted WHERE module = ?", [module])
        return {key for (key,) in rows}

    def set_accepted(self, module: str, keys: Iterable[str], is_accepted: bool) -> None:
        add = "INSERT OR IGNORE INTO screening_accepted VALUES (?, ?)"
        remove = "DELETE FROM screening_accepted WHERE module = ? AND note = ?"
        self.db.executemany(add if is_accepted else remove, [(module, key) for key in keys])

    def _answers(self, student: str, module: str) -> dict[str, dict[str, Any]]:
        """By grade id: the answer last `seen` and, if that is another, the one `marked`, with its `score`."""
        return json.loads(self._get(student, module, "answers") or "{}")

    def _get(self, student: str, module: str, column: str) -> str | None:
        query = f"SELECT {column} FROM screening_ledger WHERE module = ? AND student = ?"
        found = self.db.execute(query, [module, student]).fetchone()
        return found[0] if found else None

    def _set(self, student: str, module: str, **values: str | None) -> None:
        key = [module, student]
        self.db.execute("INSERT OR IGNORE INTO screening_ledger (module, student) VALUES (?, ?)", key)
        columns = ", ".join(f"{column} = ?" for column in values)
        query = f"UPDATE screening_ledger SET {columns} WHERE module = ? AND student = ?"
        self.db.execute(query, [*values.values(), *key])


def _still_in_doubt(answer: dict[str, Any], grade: Grade) -> bool:
    """Whether the answer changed after it was marked, and the marker has not looked at it since."""
    return "marked" in answer and grade.needs_marker and grade.manual_score == answer["score"]


def _from_the_desk(grade: Grade) -> dict[str, Any]:
    """Empty once the formgrader has given another score."""
    stored = json.loads(grade.lines or "{}")
    return stored if stored.get("score") == grade.manual_score else {}


def _lines(grade: Grade, out_of: float) -> tuple[RubricLine, ...]:
    lines = tuple(RubricLine(**line) for line in _from_the_desk(grade).get("lines", ()))
    return lines if rubric_score(lines, out_of) == grade.manual_score else ()


def _marker(grade: Grade) -> str:
    return grade.marker if _from_the_desk(grade) else ""


def _comment(question: Question, comments: dict[str, str]) -> str:
    names = dict.fromkeys(cell.grade_id for cell in (*question.answers, question.cell))
    return "\n\n".join(comments[name] for name in names if name in comments)
