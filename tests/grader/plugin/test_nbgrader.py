"""nbgrader's own commands, under this course's settings."""

import codecs
import csv
from pathlib import Path

import nbgrader.server_extensions.formgrader as formgrader
import pytest
from nbconvert import HTMLExporter
from nbgrader.apps import NbGraderAPI
from nbgrader.coursedir import CourseDirectory
from traitlets.config import PyFileConfigLoader

from screening_grader.pipeline import grade, refresh
from tests.grader.first_release import first_scheme
from tests.grader.pipeline.classroom import (
    MODULE,
    add_assert_question,
    auto_totals,
    blank,
    command,
    course_at_edition_1,
    edit_master,
    grades,
    hand_in,
    mark_by_hand,
    solved,
)

SCRIPT = "<script>alert('made up')</script>"


def settings(root):
    config = PyFileConfigLoader(str(root / "nbgrader_config.py")).load_config()
    config.CourseDirectory.root = str(root)
    return config


def buttons(root):
    """What the formgrader's buttons call."""
    config = settings(root)
    return NbGraderAPI(CourseDirectory(config=config), config=config)


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    course = edit_master(course_at_edition_1(tmp_path_factory.mktemp("course")), add_assert_question)
    emptied = blank("empties", course)
    for question in emptied.master.questions[:9]:
        emptied.type(question.cell.id, "")

    def submit(student, work, name=f"{MODULE}.ipynb"):
        hand_in(course.root / "submitted" / student, MODULE, work, name)

    submit("ann", solved("ann", course).type("board-answer", SCRIPT))
    submit("part", solved("part", course).append("district-answer", "\ndistrict_tp += 7"))
    submit("mark", codecs.BOM_UTF8 + solved("mark", course).duplicate("leaflet-check").bytes())
    submit("renamed", solved("renamed", course), "homework.ipynb")
    submit("beside", solved("beside", course), "copy.ipynb")
    submit("beside", blank("", course))
    submit("exits", solved("exits", course).add("district-check", "import os; os._exit(0)"))
    submit("empties", emptied.type("double-test", ""))
    submit("cut", solved("cut", course).bytes()[:20_000], "homework.ipynb")
    return course


@pytest.fixture(scope="module")
def out(course, tmp_path_factory):
    return grade(course.root / "submitted", tmp_path_factory.mktemp("results"), course=course).out


@pytest.mark.nbgrader
def test_autograde_gives_the_marks_of_screening_grade(course, out):
    assert buttons(course.root).generate_assignment(MODULE)["success"]
    done = command("nbgrader", "autograde", MODULE, cwd=course.root)
    full = dict.fromkeys(("ann", "mark", "renamed", "beside", "exits"), 17 + 6)
    expected = full | {"part": 22.5, "empties": 0}
    assert auto_totals(course.root) == expected | {"cut": None}, done.stderr
    assert auto_totals(out) == expected
    assert "no readable work" in done.stderr


@pytest.mark.nbgrader
def test_validate_fails_on_an_unanswered_notebook(tmp_path):
    paths = [hand_in(tmp_path, "a", blank("a")), hand_in(tmp_path, "b", solved("b"))]
    printed = command("nbgrader", "validate", *paths, cwd=tmp_path).stdout
    assert "VALIDATION FAILED ON 9 CELL(S)" in printed
    assert printed.strip().endswith("Success! Your notebook passes all the tests.")


def test_the_autograde_button_and_export_work_on_a_results_folder(course, out, tmp_path):
    mark_by_hand(out, "part", 2)
    hand_in(out / "submitted" / "part", MODULE, solved("part", course))
    assert buttons(out).autograde(MODULE, "part")["success"]
    refresh(out)
    assert grades(out)["part"]["score"] == "25"
    command("nbgrader", "export", "--to", tmp_path / "export.csv", cwd=out)
    with (tmp_path / "export.csv").open(encoding="utf-8") as file:
        assert {row["student_id"]: row["score"] for row in csv.DictReader(file)}["part"] == "25.0"


def test_the_marker_sees_the_rubric_and_hidden_tests_and_the_student_does_not(out):
    q = first_scheme().lesson.exercise("board").numbers_for("ann")
    model = q.fill(first_scheme().keys["board"].model_answer)
    sentence = max(model.replace("*", "\n").replace("'", "\n").split("\n"), key=len)

    config = settings(out)
    config.HTMLExporter.template_name = "formgrade"
    config.HTMLExporter.extra_template_basedirs = [str(Path(formgrader.__file__).with_name("templates"))]
    resources = {"assignment_id": MODULE, "submission_id": "0", "index": 0, "total": 1, "base_url": ""}
    notebook = out / "autograded" / "ann" / MODULE / f"{MODULE}.ipynb"
    marking_page, _ = HTMLExporter(config=config).from_filename(str(notebook), resources=resources)

    assert buttons(out).generate_feedback(MODULE, "ann")["success"]
    pages = [path.read_text(encoding="utf-8") for path in (out / "feedback" / "ann").rglob("*.html")]
    assert len(pages) == 2
    for secret in (sentence, "A good answer", "twenty-one"):
        assert secret in marking_page
        assert not any(secret in page for page in pages)
    for page in (marking_page, *pages):
        assert "<script>alert" not in page
        assert "&lt;script&gt;alert" in page
