"""A class whose made-up students hold four editions of one module."""

import csv
import json
import shutil
import sqlite3
from functools import partial
from types import SimpleNamespace

import pytest

from screening.exercises import catalogue
from screening_grader.errors import UserError
from screening_grader.pipeline import Options, decisions, grade
from screening_grader.record.ledger import Ledger
from tests.grader.authoring.desk import Desk
from tests.grader.editions.small_course import MODULE, SmallCourse, filled, hand_in, without_metadata
from tests.grader.pipeline.classroom import auto_totals, command


def work(small, notebook, student_id):
    """Figures that are right for the numbers that the course gives now, and a dozen of 12."""
    exercises = catalogue.load_lesson(MODULE, small.root).exercises
    answers = {e.name: f"{e.name}_total = {e.numbers_for(student_id).people + 1}" for e in exercises}
    return filled(notebook, student_id, dozen="dozen = 12", essay="It is so.", **answers)


def marks(out):
    with (out / "grades.csv").open(encoding="utf-8-sig") as file:
        return {r["student_id"]: (r["auto_score"], r["auto_max"]) for r in csv.DictReader(file)}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    """The assert test is wrong, so nobody has its 4 points yet."""
    root = tmp_path_factory.mktemp("editions")
    small, sent, out = SmallCourse(root / "course"), root / "in", root / "out"
    first = small.release()
    hand_in(sent, "one", work(small, first, "one"))
    hand_in(sent, "bare", without_metadata(work(small, first, "bare")))
    grade(sent, out, course=small.course)
    with sqlite3.connect(out / "gradebook.db") as book:
        book.execute("UPDATE grade SET manual_score = 5 WHERE auto_score IS NULL")
    book.close()

    small.add("east", 16)
    small.reweight("north", 3)
    hand_in(sent, "two", work(small, small.release(), "two"))
    small.replace("south", "integer(100, 900)", "integer(1000, 9000)")
    hand_in(sent, "three", work(small, small.release(), "three"))
    small.drop("north")
    small.drop("essay")
    hand_in(sent, "four", work(small, small.release(), "four"))
    (root / "roster.csv").write_text("id\none\nbare\ntwo\nthree\nfour\nabsent\n", encoding="utf-8")
    summary = grade(sent, out, Options(roster=root / "roster.csv"), course=small.course)
    return SimpleNamespace(small=small, sent=sent, out=out, summary=summary)


@pytest.fixture
def own(graded, tmp_path):
    """A copy of the results, to change."""
    return shutil.copytree(graded.out, tmp_path / "out")


def test_each_is_graded_on_the_questions_points_and_numbers_that_they_were_given(graded):
    assert marks(graded.out) == {
        "one": ("3", "7"),
        "bare": ("3", "7"),
        "two": ("21", "25"),
        "three": ("21", "25"),
        "four": ("18", "22"),
        "absent": ("", "7"),
    }
    results = {result.student_id: result for result in graded.summary.results}
    assert [results[name].edition for name in ("one", "bare", "two", "three", "four")] == [1, 1, 2, 3, 4]
    assert (results["one"].score, results["one"].max_score, results["one"].outcome) == (8, 15, "graded")
    assert not [note for result in results.values() for note in result.notes if note.for_review]


def test_adding_reweighting_replacing_and_dropping_changed_no_mark(graded):
    assert [(c.student_id, c.before, c.after) for c in graded.summary.changes] == [
        ("bare", "3 of 15", "8 of 15"),  # the marks given by hand
        ("one", "3 of 15", "8 of 15"),
    ]


def test_feedback_the_report_and_the_gradebook_show_each_student_s_own_questions(graded):
    pages = {s: (graded.out / "feedback" / s / f"{MODULE}.html").read_text("utf-8") for s in ("one", "four")}
    assert ["of north" in pages["one"], "of east" in pages["one"]] == [True, False]
    assert ["of north" in pages["four"], "of east" in pages["four"]] == [False, True]
    report = (graded.out / "report.html").read_text("utf-8")
    assert all(f"Small, edition {number}</h2>" in report for number in (1, 2, 3, 4))

    from nbgrader.api import Gradebook

    with Gradebook(f"sqlite:///{graded.out / 'gradebook.db'}", "screening") as book:
        totals = {s.student_id: (s.score, s.needs_manual_grade) for s in book.assignment_submissions(MODULE)}
    assert totals == {
        "one": (8, False),
        "bare": (8, False),
        "two": (21, True),
        "three": (21, True),
        "four": (18, False),
    }


def test_corrected_keys_reach_every_edition_and_the_run_says_whose_marks_moved(graded, own, tmp_path):
    small = SmallCourse(tmp_path / "course")
    shutil.rmtree(small.root)
    shutil.copytree(graded.small.root, small.root)
    small.replace(None, "assert dozen == 13", "assert dozen == 12")  # +4 for all, with no release
    small.replace("east", "q.people + 1", "q.people + 2")  # -16 from edition 2 on
    retired = small.root / "editions" / MODULE / "2" / "exercises" / "m07_small" / "south.py"
    retired.write_text(retired.read_text("utf-8").replace("+ 1", "+ 2"), "utf-8")  # -2 up to edition 2
    summary = grade(graded.sent, own, course=small.course)
    assert {c.student_id: (c.before, c.after) for c in summary.changes} == {
        "one": ("8 of 15", "10 of 15"),
        "bare": ("8 of 15", "10 of 15"),
        "two": ("21 of 33", "7 of 33"),
        "three": ("21 of 33", "9 of 33"),
        "four": ("18 of 22", "6 of 22"),
    }
    assert all("keys changed" in change.why for change in summary.changes)
    # The results folder has every edition, and the corrections too.
    shutil.rmtree(small.root)
    assert grade(graded.sent, own).graded == 0


def test_a_decision_reaches_the_editions_that_share_its_question(own):
    def decide(decision, question):
        return decisions.decide(own, "a test", partial(decision, module=MODULE, question=question))

    with pytest.raises(UserError, match=r"several questions.*\d@1 \(south\).*\d@3 \(south\)"):
        decide(decisions.void, "south")
    decide(decisions.void, "south@1")
    decide(decisions.full_points, "dozen-test")
    assert marks(own) == {
        "one": ("5", "5"),
        "bare": ("5", "5"),
        "two": ("23", "23"),
        "three": ("25", "25"),
        "four": ("22", "22"),
        "absent": ("", "5"),
    }


def nbgrader(*arguments, folder):
    done = command("nbgrader", *arguments, cwd=folder)
    assert done.returncode == 0, done.stdout + done.stderr


def test_check_uses_the_notebook_s_own_edition(graded):
    printed = Desk(graded.small.root).run("check", graded.sent / "two" / "work.ipynb")
    assert "edition 2" in printed
    assert "21 of 25 automatic points" in printed


@pytest.mark.nbgrader
def test_nbgrader_s_own_commands_keep_and_grade_editions(tmp_path):
    small = SmallCourse(tmp_path / "course")
    notebooks = {"one": work(small, small.release(), "one")}
    small.replace("south", "integer(100, 900)", "integer(1000, 9000)")
    small.add("east", 16)
    nbgrader("generate_assignment", MODULE, "--force", "--no-db", folder=small.root)
    generated = json.loads((small.root / "release" / MODULE / f"{MODULE}.ipynb").read_bytes())
    assert generated == small.release()
    notebooks["two"] = work(small, generated, "two")
    for student, notebook in notebooks.items():
        (folder := small.root / "submitted" / student / MODULE).mkdir(parents=True)
        (folder / f"{MODULE}.ipynb").write_text(json.dumps(notebook), encoding="utf-8")
    with Ledger(small.root / "gradebook.db") as ledger, ledger.transaction():
        ledger.follow(small.course.master(MODULE))
    nbgrader("autograde", MODULE, folder=small.root)
    assert auto_totals(small.root) == {"one": 3, "two": 19}
