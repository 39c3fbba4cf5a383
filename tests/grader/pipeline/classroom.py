"""Made-up students of module 3, and the instructor's side of a test.

A notebook is of the packaged edition 1, unless a course is given: then it is of that course's master.
"""

import csv
import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

from screening.exercises import catalogue, places
from screening.exercises.prompt import right_answers
from screening_grader.editions import editions_of
from screening_grader.masters import Course, Role, packaged_course
from screening_grader.safe import write_atomic
from tests.grader.first_release import first_scheme
from tests.grader.masters.made_up import cell
from tests.grader.repair.student import Notebook

MODULE = "03-predictive-values"
# Edition 1 has 17 automatic points: 1 for "upgrade" and 2 for each other question. The written answer has 3.
FULL = 17
ESSAY = "Few of these people are ill, so most alarms are false."
HIDDEN = "assert double(21) == 42, 'twenty-one'"
_NO_BYTECODE = shutil.ignore_patterns("__pycache__")


def blank(student_id="", course=None, module=MODULE):
    master = course.master(module) if course else first_scheme(module).master
    data = json.loads(master.path.read_bytes())
    for made, known in zip(data["cells"], master.cells, strict=True):
        made["source"] = known.released
    return Notebook(data, master).type("student-id", f'STUDENT_ID = "{student_id}"')


def solved(student_id, course=None, module=MODULE):
    """A notebook with the master's solutions, which compute each answer from the student's numbers."""
    notebook = blank(student_id, course, module)
    for known in notebook.master.cells:
        if known.role is Role.ANSWER and known.id != "student-id":
            notebook.type(known.id, known.source)
        elif known.role is Role.WRITTEN:
            notebook.type(known.id, ESSAY)
    return notebook


def typed_in(student_id):
    """A notebook with the answers typed as figures, which are right for this id alone."""
    notebook, keys = solved(student_id), first_scheme().keys
    for exercise in first_scheme().lesson.exercises:
        if exercise.name in keys and exercise.values:
            answers = right_answers(exercise.numbers_for(student_id), keys[exercise.name])
            notebook.type(f"{exercise.name}-answer", "\n".join(f"{k} = {v!r}" for k, v in answers.items()))
    return notebook


def hand_in(folder, student, work, name=f"{MODULE}.ipynb"):
    path = folder / student / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(work if isinstance(work, bytes) else work.bytes())
    return path


def own_course(root, *modules):
    """An instructor's course with only these modules, as they are now and with their earlier editions."""
    for module in modules or [MODULE]:
        for name, path in editions_of(packaged_course(), module).files().items():
            write_atomic(root / name, path.read_bytes())
    return _with_packaged_settings(root)


def course_at_edition_1(root, *modules):
    """An instructor's course whose masters and exercises are those of edition 1, with nothing released."""
    for module in modules or [MODULE]:
        frozen = places.edition_folder(packaged_course().root, module, 1)
        shutil.copytree(frozen, root, ignore=_NO_BYTECODE, dirs_exist_ok=True)
        # An exercise that later editions share is not in the frozen folder, and needs today's helpers.
        today, folder = (catalogue.module_folder(module, r) for r in (packaged_course().root, root))
        shutil.copytree(today, folder / "_today", ignore=_NO_BYTECODE)
        for exercise in first_scheme(module).lesson.exercises:
            if not (path := folder / exercise.file.name).exists():
                path.write_text(f"{exercise.title!r}\nfrom ._today.{exercise.name} import *\n", "utf-8")
    return _with_packaged_settings(root)


def _with_packaged_settings(root):
    shutil.copy(packaged_course().config, root)
    (root / "editions").mkdir(exist_ok=True)
    shutil.copy(packaged_course().root / "editions" / "course.json", root / "editions")
    return Course(root)


def edit_exercise(course, name, text):
    """Add lines to the end of an exercise's file."""
    with (catalogue.module_folder(MODULE, course.root) / f"{name}.py").open("a", encoding="utf-8") as file:
        file.write(f"\n{text}\n")


def edit_master(course, change):
    """`change` gets the master as a Notebook. Returns the course, read afresh."""
    path = course.source / MODULE / f"{MODULE}.ipynb"
    notebook = Notebook(json.loads(path.read_bytes()), None)
    change(notebook)
    path.write_bytes(notebook.bytes())
    return Course(course.root)


def add_assert_question(notebook):
    """Add a question with 2 points for its asserts, and 4 for a test whose last line is its score."""
    answer = "def double(x):\n    ### BEGIN SOLUTION\n    return 2 * x\n    ### END SOLUTION"
    asserts = f"assert double(1) == 2\n### BEGIN HIDDEN TESTS\n{HIDDEN}\n### END HIDDEN TESTS"
    at = notebook.at("progress")
    notebook.cells[at:at] = [
        cell("double-answer", answer, solution=True),
        cell("double-test", asserts, grade=True, points=2),
        cell("double-score", "sum(double(n) == 2 * n for n in (0, 1, 2, 3))", grade=True, points=4),
    ]


def grades(out, module=MODULE):
    with (out / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["student_id"]: row for row in csv.DictReader(file) if row["module"] == module}


def sql(out, query, *values):
    with closing(sqlite3.connect(out / "gradebook.db")) as db, db:
        return db.execute(query, values).fetchall()


_CELL = """
    notebook_id IN (SELECT n.id FROM submitted_notebook n
                    JOIN submitted_assignment s ON s.id = n.assignment_id WHERE s.student_id = ?)
    AND cell_id IN (SELECT id FROM base_cell WHERE name = ?)"""


def mark_by_hand(out, student, score, comment=None, grade_id="board-answer"):
    """Save a mark in the gradebook, as the formgrader does."""
    sql(
        out,
        f"UPDATE grade SET manual_score = ?, needs_manual_grade = 0 WHERE {_CELL}",
        score,
        student,
        grade_id,
    )
    if comment:
        sql(out, f"UPDATE comment SET manual_comment = ? WHERE {_CELL}", comment, student, grade_id)


def auto_totals(out):
    """Each student's automatic total in nbgrader's own tables, or None if there is no score."""
    query = """SELECT s.student_id, sum(g.auto_score) FROM grade g
        JOIN submitted_notebook n ON n.id = g.notebook_id
        JOIN submitted_assignment s ON s.id = n.assignment_id GROUP BY s.student_id"""
    return dict(sql(out, query))


def command(program, *arguments, **options):
    line = [sys.executable, "-m", program, *map(str, arguments)]
    return subprocess.run(line, capture_output=True, text=True, errors="replace", **options)
