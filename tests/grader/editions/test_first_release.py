"""Courses, notebooks and hand-outs that the first release made."""

import csv
import json
import shutil
import zipfile
from dataclasses import replace

import pytest

from screening.exercises import catalogue
from screening_grader.audit import audit_exercise
from screening_grader.distribute.handout import write_handout
from screening_grader.distribute.own_course import start_course
from screening_grader.distribute.release import check_release, release
from screening_grader.editions import editions_of
from screening_grader.errors import UserError
from screening_grader.masters import Course, packaged_course
from screening_grader.pipeline import grade
from screening_grader.repair import read_submission
from screening_grader.scoring.scheme import load_scheme
from tests.grader.distribute.test_distribute import run_in
from tests.grader.editions.small_course import hand_in, without_metadata
from tests.grader.first_release import FILE, MODULE, first_course, first_file, first_notebook
from tests.grader.pipeline.test_stored_work import TYPED

ID = TYPED["student_id"]


def typed_in(notebook):
    """With figures that are right for the first release's numbers."""
    typed = TYPED["answers"][MODULE] | {"student-id": f"STUDENT_ID = {ID!r}"}
    return notebook | {"cells": [c | {"source": typed.get(c["id"], c["source"])} for c in notebook["cells"]]}


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def released(course):
    release(Course(course.root), [MODULE])
    return json.loads((course.release / MODULE / f"{MODULE}.ipynb").read_bytes())


@pytest.mark.parametrize("module", packaged_course().modules[1:7])
def test_keys_with_no_lesson_file_of_their_own_still_import_their_helpers(tmp_path, module):
    name = f"keys/m{module.replace('-', '_')}.py"
    (tmp_path / "keys").mkdir()
    (tmp_path / name).write_bytes(first_file(name))
    lesson, keys = catalogue.load(module, tmp_path)
    assert set(keys) == {exercise.name for exercise in lesson.exercises if not exercise.is_practice}
    for name, key in keys.items():
        exercise = lesson.exercise(name)
        few = replace(exercise, avoid=[v for v in range(256) if v not in exercise.variants()[:3]])
        assert audit_exercise(lesson, few, key) == []


IMPORTS = """
from screening.lessons import m03_predictive_values as whole
from screening.lessons.m03_predictive_values import LESSON
import screening.lessons.m03_predictive_values
print(whole.LESSON.title, LESSON.title, screening.lessons.m03_predictive_values.LESSON.title, sep="|")
"""


def test_every_way_of_importing_a_lesson_gives_the_course_s_own(tmp_path):
    course = first_course(tmp_path / "own")
    edit(course.root / "lessons" / FILE, 'title="Predictive values"', 'title="Mine"')
    assert run_in(course.source / MODULE, IMPORTS).strip() == "Mine|Mine|Mine"
    with (course.root / "keys" / FILE).open("a", encoding="utf-8") as keys:
        keys.write(
            "\nfrom screening.lessons import m03_predictive_values as m\nKEYS['title'] = m.LESSON.title\n"
        )
    assert catalogue.load_keys(MODULE, course.root)["title"] == "Mine"
    assert run_in(tmp_path, IMPORTS).strip() == "|".join(["Predictive values"] * 3)


def test_an_untouched_course_needs_no_release_and_its_first_one_is_edition_1(tmp_path):
    course = first_course(tmp_path)
    assert [problem for problem in check_release(course) if "figures" not in problem] == []
    stamp = released(course)["metadata"]["screening"]
    assert (stamp["edition"], stamp["course"] in ("", "screening")) == (1, False)
    assert course.master(MODULE).path.read_bytes() == first_file(f"source/{MODULE}/{MODULE}.ipynb")


def test_a_master_edited_before_the_first_release_with_editions_changes_no_mark(tmp_path):
    course, sent = first_course(tmp_path / "own"), tmp_path / "in"
    path = course.master(MODULE).path
    master = json.loads(path.read_bytes())
    master["cells"] = [c for c in master["cells"] if not c["id"].startswith("upgrade-")]  # 1 point
    next(c for c in master["cells"] if c["id"] == "leaflet-check")["metadata"]["nbgrader"]["points"] = (
        5  # was 2
    )
    path.write_text(json.dumps(master), encoding="utf-8")
    with (course.root / "keys" / FILE).open("a", encoding="utf-8") as keys:
        keys.write("\ndel KEYS['upgrade']\n")
    hand_in(sent, "first", typed_in(first_notebook()))
    hand_in(sent, "bare", without_metadata(typed_in(first_notebook())))
    summary = grade(sent, tmp_path / "out", course=Course(course.root))
    assert [(result.score, result.max_score) for result in summary.results] == [(17, 20)] * 2

    hand_in(sent, "second", typed_in(released(course)))
    edit(
        course.root / "lessons" / FILE, "draw.integer(8_000, 20_000, 500)", "draw.integer(9_000, 21_000, 500)"
    )
    hand_in(sent, "third", typed_in(released(course)))  # with figures for the old numbers: the NPV is wrong
    assert grade(sent, tmp_path / "out", course=Course(course.root)).changes == []
    with (tmp_path / "out" / "grades.csv").open(encoding="utf-8-sig") as file:
        marks = {r["student_id"]: (r["auto_score"], r["auto_max"]) for r in csv.DictReader(file)}
    assert float(marks.pop("third")[0]) < 19
    assert marks == {"first": ("17", "17"), "bare": ("17", "17"), "second": ("19", "19")}


def test_a_value_of_the_instructor_s_own_class_still_reaches_students(tmp_path):
    course = first_course(tmp_path / "own")
    own = "class Box:\n    def double(self):\n        return 2\n\n\ndef _rule_of_thumb(draw"
    edit(course.root / "lessons" / FILE, "def _rule_of_thumb(draw", own)
    edit(course.root / "lessons" / FILE, "draw.pick([5, 10])}", 'draw.pick([5, 10]), "box": Box()}')
    write_handout(course, [MODULE], tmp_path / "h.zip")
    shutil.unpack_archive(tmp_path / "h.zip", tmp_path / "laptop")
    code = f"from screening import *\nprint('is', open_lesson({MODULE!r}).question('thumb').box.double())"
    assert "is 2" in run_in(tmp_path / "laptop" / MODULE, code)


def test_a_new_hand_out_unzips_over_one_of_the_first_release(tmp_path):
    (lessons := tmp_path / "screening" / "lessons").mkdir(parents=True)
    (lessons / FILE).write_bytes(first_file(f"lessons/{FILE}"))
    write_handout(packaged_course(), ["00-start-here"], tmp_path / "h.zip")
    with zipfile.ZipFile(tmp_path / "h.zip") as archive:
        archive.extractall(tmp_path)
    code = (
        f"from screening import open_lesson\nlesson = open_lesson({MODULE!r})\nlesson.question('leaflet')\n"
    )
    shown = run_in(tmp_path, code + "lesson.hint('town')\nlesson.hint('leaflet')")
    assert all(text in shown for text in ("Women screened", "Split the people", "stay with your instructor"))


def test_a_new_course_has_its_own_identity_and_knows_a_packaged_notebook(tmp_path):
    def recognised(notebook):
        found = editions_of(Course(own.root), MODULE).recognise(
            read_submission(json.dumps(notebook).encode())
        )
        return found.edition, [note.code for note in found.notes]

    start_course(tmp_path / "own")
    own = Course(tmp_path / "own")
    assert check_release(own) == []
    mine, latest = released(own), editions_of(own, MODULE).latest
    packaged = json.loads((packaged_course().release / MODULE / f"{MODULE}.ipynb").read_bytes())
    assert mine["metadata"]["screening"]["course"] != packaged["metadata"]["screening"]["course"]
    assert recognised(packaged) == (latest, ["other-course"])

    with (catalogue.module_folder(MODULE, own.root) / "leaflet.py").open("a", encoding="utf-8") as file:
        file.write("\navoid = [0]\n")
    assert recognised(first_notebook()) == (1, ["other-course"])
    assert recognised(mine) == recognised(without_metadata(mine)) == (latest, [])
    found = editions_of(packaged_course(), MODULE).recognise(
        read_submission(json.dumps(without_metadata(mine)).encode())
    )
    assert [note.code for note in found.notes] == ["other-course"]


def test_a_later_master_without_its_exercises_says_what_to_copy(tmp_path):
    shutil.copytree(packaged_course().source / MODULE, tmp_path / "source" / MODULE)
    with pytest.raises(UserError, match="Copy exercises/m03_predictive_values/ and editions/03-"):
        load_scheme(Course(tmp_path), MODULE)
