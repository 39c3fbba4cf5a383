"""The made-up class: every way of grading it must give the scores that were planned."""

import csv
import json
import math
import os
import statistics
import sysconfig
import zipfile

import nbformat
import pytest
from nbgrader.apps import NbGraderAPI
from nbgrader.coursedir import CourseDirectory
from traitlets.config import Config

from screening_grader.demo.build import run_demo
from screening_grader.demo.classroom import plan_class, students
from screening_grader.demo.student import make_work
from screening_grader.distribute.preprocessors import configure_release
from screening_grader.errors import UserError
from screening_grader.masters import packaged_course
from screening_grader.pipeline import Options, grade, refresh
from screening_grader.scoring.scheme import load_scheme
from tests.grader.authoring.desk import Desk
from tests.grader.pipeline.classroom import (
    MODULE,
    add_assert_question,
    command,
    edit_master,
    grades,
    hand_in,
    mark_by_hand,
    own_course,
    sql,
)

COURSE = packaged_course()
MODULES = [module for module, master in COURSE.masters.items() if master.questions]
SIZE = 9


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def outcomes(path):
    """By name, since each LMS has its own ids. Canvas puts the surname first."""
    return {
        (" ".join(reversed(row["name"].split(", "))), row["module"]): (row["status"], row["auto_score"])
        for row in rows(path)
    }


def assert_as_planned(out):
    assert outcomes(out / "grades.csv") == outcomes(out / "made-up-class" / "plan.csv")


def auto_points(root, module):
    """{student: {grade id: points}} for the automatic questions, from nbgrader's own tables."""
    query = """SELECT s.student_id, c.name, g.auto_score FROM grade g
        JOIN base_cell c ON c.id = g.cell_id JOIN submitted_notebook n ON n.id = g.notebook_id
        JOIN submitted_assignment s ON s.id = n.assignment_id JOIN assignment a ON a.id = s.assignment_id
        WHERE a.name = ? AND c.name LIKE '%-check'"""
    found = {}
    for student, grade_id, score in sql(root, query, module):
        found.setdefault(student, {})[grade_id] = score
    return found


def mixed_work(module, student_id):
    """Work with a right answer, a known mistake, part credit and a zero."""
    scheme = load_scheme(COURSE, module)
    most = {question.grade_id: question.points for question in scheme.master.questions}
    for step in range(200):
        work = make_work(scheme, student_id, -step / 200)
        shares = {points / most[grade_id] for grade_id, points in work.points.items()}
        if work.mistakes and shares > {0, 1}:
            return work
    raise AssertionError(f"No made-up work on {module} is mixed.")


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    assert "made-up class" in Desk(folder).run("demo", "--students", SIZE)
    return folder / "demo"


def test_all_nine_modules_get_the_planned_scores(demo):
    assert len(rows(demo / "grades.csv")) == SIZE * len(MODULES) == SIZE * 9
    assert_as_planned(demo)


def test_it_shows_what_an_instructor_will_meet(demo):
    marks = rows(demo / "grades.csv")
    assert {row["status"] for row in marks} == {"graded", "repaired", "unreadable", "missing"}
    assert {row["name"] for row in marks if row["late_penalty"] not in ("", "0")} == {"Made-Up, Esi"}
    assert "is shared with" in (demo / "report.html").read_text(encoding="utf-8")
    assert len(list(demo.glob("feedback/*/*.html"))) == len(marks) - 1

    upload = refresh(demo, Options(auto_only=True)).upload
    assert upload.final
    first = next(row for row in rows(upload.sheet) if row["SIS User ID"] == "S0001")
    for module in MODULES:
        (mark,) = (float(cell) for heading, cell in first.items() if heading.startswith(module))
        row, master = grades(demo, module)[first["ID"]], COURSE.master(module)
        scale = (master.auto_max + master.written_max) / master.auto_max
        assert mark == pytest.approx(float(row["auto_score"]) * scale, abs=0.01)
    with zipfile.ZipFile(upload.feedback[0]) as feedback:
        assert len(feedback.namelist()) >= len(marks) - 2


@pytest.mark.nbgrader
def test_plain_nbgrader_autograde_gives_the_same_marks(demo, tmp_path):
    # The second student deleted a check, and the ninth lost the metadata. The next test covers every module.
    chosen = {MODULES[n - 1]: f"4100{student}" for n, student in {3: 2, 4: 9}.items()}
    course = own_course(tmp_path, *chosen)
    for module, student in chosen.items():
        sent = demo / "submitted" / student / module / f"{module}.ipynb"
        hand_in(course.root / "submitted" / student, module, sent.read_bytes(), sent.name)
    for step in ("generate_assignment", "autograde"):
        done = command("nbgrader", step, "0*", cwd=course.root)
        assert done.returncode == 0, done.stderr
    for module, student in chosen.items():
        assert auto_points(course.root, module) == {student: auto_points(demo, module)[student]}


@pytest.mark.nbgrader
@pytest.mark.parametrize("module", MODULES)
@pytest.mark.filterwarnings("ignore::sqlalchemy.exc.SAWarning")  # nbgrader's own
def test_stock_nbgrader_with_a_real_kernel_gives_the_planned_points(module, tmp_path, monkeypatch):
    course, work = own_course(tmp_path, module), mixed_work(module, "S0001")
    course.config.write_text("", encoding="utf-8")
    hand_in(tmp_path / "submitted" / "S0001", module, work.data, f"{module}.ipynb")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)
    config = Config({"CourseDirectory": {"root": str(tmp_path), "course_id": "stock"}})
    configure_release(config)
    stock = NbGraderAPI(CourseDirectory(config=config), config=config)
    for done in (stock.generate_assignment(module), stock.autograde(module, "S0001")):
        assert done["success"], done
    assert auto_points(tmp_path, module) == {"S0001": pytest.approx(work.points)}


@pytest.mark.parametrize("form", ["moodle", "blackboard", "brightspace"])
def test_each_lms_gets_its_sheet(form, tmp_path):
    run_demo(COURSE, tmp_path, 5, MODULES[1:3], form=form)
    assert_as_planned(tmp_path)
    upload = refresh(tmp_path, Options(auto_only=True)).upload
    assert upload.final
    assert upload.sheet.is_file()


def test_again_keeps_marks_and_another_class_replaces_the_last(tmp_path):
    run_demo(COURSE, tmp_path, 3, [MODULE])
    mark_by_hand(tmp_path, "41001", 2)
    (tmp_path / "notes.txt").write_text("mine", encoding="utf-8")
    assert run_demo(COURSE, tmp_path, 3, [MODULE]).graded == 0
    assert grades(tmp_path)["41001"]["written_score"] == "2"

    run_demo(COURSE, tmp_path, 1, [MODULES[0]], form="blackboard")
    assert len(rows(tmp_path / "grades.csv")) == len(list(tmp_path.glob("feedback/*/*"))) == 1
    assert_as_planned(tmp_path)
    assert (tmp_path / "notes.txt").is_file()


@pytest.mark.parametrize("was_a_demo", [False, True])
def test_real_results_are_left_alone(was_a_demo, tmp_path):
    out = tmp_path / "out"
    if was_a_demo:
        run_demo(COURSE, out, 1, [MODULE])
    hand_in(tmp_path / "sent", "ann", mixed_work(MODULE, "ann").data)
    grade(tmp_path / "sent", out, Options(roster="none"))
    before = (out / "grades.csv").read_bytes()
    with pytest.raises(UserError, match="did not make"):
        run_demo(COURSE, out, 2, [MODULE])
    assert (out / "grades.csv").read_bytes() == before


@pytest.mark.parametrize(
    ("modules", "form", "words"),
    [
        ([MODULE], "paper", "--lms"),
        (["00-start-here"], "canvas", "nothing to grade"),
        (["9"], "canvas", "no module"),
    ],
)
def test_a_bad_choice_leaves_nothing(modules, form, words, tmp_path):
    with pytest.raises(UserError, match=words):
        run_demo(COURSE, tmp_path / "out", 1, modules, form=form)
    assert not (tmp_path / "out").exists()


def test_an_own_course_with_an_assert_question(tmp_path):
    course = edit_master(own_course(tmp_path / "course"), add_assert_question)
    run_demo(course, tmp_path / "out", 2)
    assert_as_planned(tmp_path / "out")
    assert {row["auto_max"] for row in rows(tmp_path / "out" / "grades.csv")} == {"23"}


def test_the_grader_names_the_mistakes_that_were_planned(tmp_path):
    works = {f"s{n}": make_work(load_scheme(COURSE, MODULE), f"s{n}", -1.5) for n in range(6)}
    for student, work in works.items():
        hand_in(tmp_path / "sent", student, work.data)
    named = {
        (result.student_id, item.grade_id, name)
        for result in grade(tmp_path / "sent", tmp_path / "out").results
        for item in result.items
        if item.verdict
        for name in item.verdict.misconceptions
    }
    planned = {(student, *mistake) for student, work in works.items() for mistake in work.mistakes.items()}
    assert planned <= named
    assert "transfer-check" in {grade_id for _, grade_id, _ in planned}  # a function


@pytest.mark.parametrize("module", MODULES)
def test_work_is_a_valid_notebook_and_ability_shows(module):
    scheme = load_scheme(COURSE, module)
    best = make_work(scheme, "S1", math.inf, outputs=True)
    nbformat.validate(json.loads(best.data))
    assert best.score == scheme.master.auto_max
    assert b"### BEGIN" not in best.data
    assert len(best.data) > 100_000 + len(make_work(scheme, "S1", math.inf).data)

    weak, strong = (statistics.mean(make_work(scheme, f"S{n}", a).score for n in range(10)) for a in (-1, 1))
    assert strong > weak + 2


def test_a_student_is_the_same_in_any_class_and_has_a_name_of_their_own():
    schemes = [load_scheme(COURSE, MODULE)]
    large = list(plan_class(schemes, 17))
    assert list(plan_class(schemes, 3)) == large[:3]
    assert large[16].outcome == "interrupted"
    assert len({student.name for student in students(3000)}) == 3000
