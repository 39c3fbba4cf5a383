"""A made-up course of one short module, which is quick to release many times."""

import json
import shutil

from screening_grader.distribute.release import release
from screening_grader.masters import Course, packaged_course

MODULE = "07-small"
ABOUT = """from screening.exercises import Misconception

title = "Small"
objectives = {"count": "Count"}
misconceptions = {"doubled": Misconception("Doubled", "cascade")}
"""
EXERCISE = '''"""{name}"""

from screening.exercises import Count

objective = "count"
section = "1"


def numbers(draw):
    return {{"people": draw.integer(100, 900)}}


given = {{"people": "People: {{}}"}}
answers = [Count("{name}_total", "The total")]


def right(q):
    return q.people + 1


why = next_step = solution = "Add one."
hints = ["Add one."]
'''


def cell(grade_id, source, kind="code", **labels):
    defaults = {"grade": False, "solution": False, "locked": False, "task": False, "schema_version": 3}
    metadata = {"nbgrader": defaults | labels | {"grade_id": grade_id}}
    made = {"id": grade_id, "cell_type": kind, "source": source, "metadata": metadata}
    return made | ({"outputs": [], "execution_count": None} if kind == "code" else {})


def question(name, points):
    heading = f"### Question 1: {name} ({points} points)\n\nAdd one to the people of {name}."
    solution = f"### BEGIN SOLUTION\n{name}_total = {name}.people + 1\n### END SOLUTION"
    return [
        cell(f"{name}-question", heading, "markdown", locked=True),
        cell(f"{name}-numbers", f'{name} = lesson.question("{name}")', locked=True),
        cell(f"{name}-answer", f"{name}_total = ...\n{solution}", solution=True),
        cell(
            f"{name}-check",
            f'lesson.check("{name}", points={points})',
            grade=True,
            locked=True,
            points=points,
        ),
    ]


def ordinary_questions():
    hidden = "### BEGIN HIDDEN TESTS\nassert dozen == 13\n### END HIDDEN TESTS"
    return [
        cell(
            "dozen-question",
            "### Question 1: dozen (4 points)\n\nHow many make a dozen?",
            "markdown",
            locked=True,
        ),
        cell("dozen-answer", "dozen = ...\n### BEGIN SOLUTION\ndozen = 12\n### END SOLUTION", solution=True),
        cell("dozen-test", f"assert dozen > 0\n{hidden}", grade=True, locked=True, points=4),
        cell("essay-question", "### Question 1: essay (8 points)\n\nSay why.", "markdown", locked=True),
        cell("essay-answer", "Because.", "markdown", solution=True, grade=True, points=8),
    ]


class SmallCourse:
    """It starts with north (1 point), south (2), an assert question (4) and a written one (8)."""

    def __init__(self, root):
        self.root, self.master = root, root / "source" / MODULE / f"{MODULE}.ipynb"
        self.exercises = root / "exercises" / "m07_small"
        for folder in (self.master.parent, self.exercises):
            folder.mkdir(parents=True)
        shutil.copy(packaged_course().config, root)
        (self.exercises / "__init__.py").write_text(ABOUT, encoding="utf-8")
        start = [
            cell(
                "set-up", f'from screening import open_lesson\nlesson = open_lesson("{MODULE}")', locked=True
            ),
            cell("student-id", 'STUDENT_ID = ""', solution=True),
        ]
        notebook = {
            "cells": [*start, *ordinary_questions()],
            "metadata": {},
            "nbformat": 4,
            "nbformat_minor": 5,
        }
        self.master.write_text(json.dumps(notebook), encoding="utf-8")
        self.add("north", 1)
        self.add("south", 2)

    @property
    def course(self):
        return Course(self.root)

    def edit_cells(self, change):
        notebook = json.loads(self.master.read_bytes())
        notebook["cells"] = change(notebook["cells"])
        self.master.write_text(json.dumps(notebook), encoding="utf-8")

    def add(self, name, points):
        (self.exercises / f"{name}.py").write_text(EXERCISE.format(name=name), encoding="utf-8")
        self.edit_cells(lambda cells: [*cells, *question(name, points)])

    def drop(self, name):
        (self.exercises / f"{name}.py").unlink(missing_ok=True)
        self.edit_cells(lambda cells: [c for c in cells if not c["id"].startswith(f"{name}-")])

    def reweight(self, name, points):
        check = question(name, points)[-1]
        self.edit_cells(lambda cells: [check if c["id"] == check["id"] else c for c in cells])

    def replace(self, name, old, new):
        """Replace text in an exercise's file, or in the master if `name` is None."""
        path = self.exercises / f"{name}.py" if name else self.master
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new), encoding="utf-8")

    def release(self):
        """Release the course, and return the students' notebook."""
        release(self.course)
        return json.loads((self.root / "release" / MODULE / f"{MODULE}.ipynb").read_bytes())


def filled(notebook, student_id, **answers):
    """A copy with these answers typed in, by the start of each answer cell's id."""
    copy = json.loads(json.dumps(notebook))
    typed = {f"{name}-answer": text for name, text in answers.items()}
    typed["student-id"] = f"STUDENT_ID = {student_id!r}"
    for each in copy["cells"]:
        each["source"] = typed.get(each["id"], each["source"])
    return copy


def without_metadata(notebook):
    cells = [{k: v for k, v in each.items() if k != "id"} | {"metadata": {}} for each in notebook["cells"]]
    return notebook | {"cells": cells, "metadata": {}, "nbformat_minor": 4}


def hand_in(folder, student_id, notebook):
    (folder / student_id).mkdir(parents=True, exist_ok=True)
    (folder / student_id / "work.ipynb").write_text(json.dumps(notebook), encoding="utf-8")
