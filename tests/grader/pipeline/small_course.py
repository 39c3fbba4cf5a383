"""A made-up course that is quick to grade, and a term's worth of commands on it.

Each module has three questions of 2, 3 and 5 points, so a mark tells which were right.
"""

import csv
import json
import os
import shutil
import zipfile
from contextlib import AbstractContextManager
from dataclasses import dataclass

from screening_grader.masters import Course, packaged_course
from screening_grader.pipeline import Listener, Options, decisions, grade, grading, refresh
from screening_grader.scoring.marker import Marker
from tests.grader.masters.made_up import cell

ONE, TWO, THREE = MODULES = ("01-rivers", "02-hills", "03-lakes")
POINTS = (2, 3, 5)
CUT = b'{"cells": [{"cell_type": "co'
DUE = {"due": "2031-03-03 17:00 UTC", "late": "10%/day"}
CLASS_LIST = "student_id,name\nann,Ann Ash\nbo,Bo Birch\ncy,Cy Cedar\n"


def _notebook(module, answers, essay, typed_id):
    topic = module[3:]
    cells = [cell("student-id", f'STUDENT_ID = "{typed_id}"', solution=True)]
    for n, (points, answer) in enumerate(zip(POINTS, answers, strict=True), 1):
        heading = f"### Question {n}: Count the {topic} ({points} points)"
        cells += [
            {"id": f"text-{n}", "cell_type": "markdown", "metadata": {}, "source": heading},
            cell(f"{topic}-{n}", answer.format(name=f"{topic}_{n}"), solution=True),
            cell(f"test-{n}", f"assert {topic}_{n} == 1", grade=True, points=points),
        ]
    if module == THREE:
        heading = "### Question 4: Describe the lakes (4 points)"
        cells.append({"id": "text-4", "cell_type": "markdown", "metadata": {}, "source": heading})
        labels = {"grade_id": "essay", "solution": True, "grade": True, "locked": False, "points": 4}
        cells.append(
            {"id": "essay", "cell_type": "markdown", "metadata": {"nbgrader": labels}, "source": essay}
        )
    notebook = {
        "cells": cells,
        "metadata": {"screening": {"module": module}},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook).encode()


def work(score, module=ONE, typed_id="", essay="They are deep."):
    """A notebook whose right answers add up to `score`. Only module 3 has a written answer, of 4 points."""
    right = {0: "", 2: "1", 3: "2", 5: "3", 7: "13", 8: "23", 10: "123"}[score]
    return _notebook(module, [f"{{name}} = {int(n in right)}" for n in "123"], essay, typed_id)


def write_course(root):
    solution = "{name} = ...\n### BEGIN SOLUTION\n{name} = 1\n### END SOLUTION"
    for module in MODULES:
        (root / "source" / module).mkdir(parents=True)
        (root / "source" / module / f"{module}.ipynb").write_bytes(
            _notebook(module, [solution] * 3, "Cold.", "")
        )
    shutil.copy(packaged_course().config, root)
    return Course(root)


def blackboard(student, day, name="work.ipynb", hour=12):
    return f"HW_{student}_attempt_2031-03-{day:02}-{hour:02}-00-00_{name}"


class RememberingMarker(AbstractContextManager):
    """A stand-in for Marker that grades each different notebook once, and then reuses the marks."""

    known = {}

    def __init__(self, scheme, limits, forbidden=(), remember=None):
        self.scheme, self.limits, self.runner, self.not_contained = scheme, limits, self, ""

    def __exit__(self, *exception):
        pass

    def close(self):
        pass

    def remembered(self, data, student_id, beside, prepared=None):
        key = (self.scheme.master.fingerprint, data)
        if key not in self.known:
            with Marker(self.scheme, self.limits) as marker:
                self.known[key] = _mark_file(marker, data, "", beside)
        return self.known[key]


_mark_file = grading.mark_file


def remember_marks(monkeypatch):
    monkeypatch.setattr(grading, "Marker", RememberingMarker)
    monkeypatch.setattr(grading, "mark_file", RememberingMarker.remembered)


class Heard(Listener):
    def __init__(self):
        self.sentences = []

    def say(self, sentence):
        self.sentences.append(sentence)


@dataclass
class Instructor:
    """Runs commands on one results folder. Each saved file is dated an hour after the one before."""

    root: object
    course: Course
    clock: float = 1_900_000_000

    def __post_init__(self):
        self.out, self.heard = self.root / "results", Heard()

    def save(self, name, content):
        """`content` is a text, bytes, or the files of a zip or a folder."""
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if not isinstance(content, dict):
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        elif name.endswith(".zip"):
            with zipfile.ZipFile(path, "w") as archive:
                for member, data in content.items():
                    archive.writestr(member, data)
        else:
            for member, data in content.items():
                self.save(f"{name}/{member}", data)
        self.clock += 3600
        os.utime(path, (self.clock, self.clock))
        return path

    def grade(self, source, modules=(), **options):
        return grade(
            source, self.out, Options(**options), modules=modules, course=self.course, listener=self.heard
        )

    def report(self, modules=(), **options):
        return refresh(self.out, Options(**options), modules=modules, listener=self.heard)

    def decide(self, name, *arguments, **options):
        make = getattr(decisions, name)
        return decisions.decide(
            self.out, "a made-up reason", lambda o: make(o, *arguments, **options), self.heard
        )

    def rows(self, name="grades.csv"):
        with (self.out / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def marks(self, module=ONE, column="score"):
        return {row["student_id"]: row[column] for row in self.rows() if row["module"] == module}


def number_of(summary):
    """The number of the decision that a run recorded."""
    return int(summary.done[0].split()[1].rstrip(":"))


def changed(summary):
    return [(c.student_id, c.before, c.after) for c in summary.changes]
