"""Runs that are repeated, killed, doubled, or made after something has changed."""

import json
import re
import shutil
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress

import pytest

from screening_grader.errors import UserError
from screening_grader.masters import Course
from screening_grader.pipeline import Listener, Options, grade, grading, refresh
from screening_grader.scoring import marker
from tests.grader.pipeline.classroom import (
    MODULE,
    add_assert_question,
    auto_totals,
    course_at_edition_1,
    edit_exercise,
    edit_master,
    grades,
    hand_in,
    mark_by_hand,
    solved,
    sql,
)

WEEK_ONE = "01-coverage"


class Week:
    """Ann and Bob, graded on an instructor's own course. Ann's written answer has been marked."""

    def __init__(self, root):
        self.course, self.sent, self.out = Course(root / "course"), root / "sent", root / "out"

    def grade(self, **options):
        return grade(self.sent, self.out, Options(**options), course=Course(self.course.root))

    def row(self, student, *columns):
        return tuple(grades(self.out)[student][column] for column in columns)

    def page(self, student):
        return (self.out / "feedback" / student / f"{MODULE}.html").read_text(encoding="utf-8")

    def append_to(self, name, text):
        edit_exercise(self.course, name, text)


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    week = Week(tmp_path_factory.mktemp("first"))
    course_at_edition_1(week.course.root, MODULE, WEEK_ONE)
    for student in ("ann", "bob"):
        hand_in(week.sent, student, solved(student))
    week.grade()
    mark_by_hand(week.out, "ann", 2.5, "Name the prevalence.")
    return week.out.parent


@pytest.fixture
def week(first, tmp_path):
    shutil.copytree(first, tmp_path, dirs_exist_ok=True)
    return Week(tmp_path)


def contents(out):
    """All but the cache, and the times at which things were recorded."""
    files = {
        path.relative_to(out).as_posix(): re.sub(rb"\d{4}-\d\d-\d\dT[\d:+-]+", b"", path.read_bytes())
        for path in out.rglob("*")
        if path.is_file()
        and path.name not in ("gradebook.db", ".screening.lock")
        and path.parent.name != ".cache"
    }
    with closing(sqlite3.connect(out / "gradebook.db")) as db:
        return files | {"gradebook": sorted(db.iterdump())}


def test_a_second_run_grades_nothing_and_keeps_the_marker_s_work(week):
    assert week.grade().graded == 0
    assert week.row("ann", "written_score", "score") == ("2.5", "19.5")
    assert "Name the prevalence." in week.page("ann")


def test_a_refresh_needs_neither_the_download_nor_the_course(week):
    shutil.rmtree(week.sent)
    shutil.rmtree(week.course.root)
    refresh(week.out)
    assert week.row("ann", "score") == ("19.5",)
    assert "Name the prevalence." in week.page("ann")


def test_only_a_changed_submission_is_graded_again(week):
    hand_in(week.sent, "ann", solved("ann").type("leaflet-answer", ""))
    summary = week.grade()
    assert summary.graded == 1
    assert week.row("ann", "auto_score", "score") == ("15", "17.5")
    assert not any(note.for_review for note in summary.results[0].notes)


def test_a_mark_is_flagged_from_when_its_answer_changes_until_the_marker_returns(week):
    def changed(summary):
        return [item.grade_id for result in summary.results for item in result.items if item.changed]

    rewritten = solved("ann").type("board-answer", "Something else.")
    hand_in(week.sent, "ann", rewritten)
    assert changed(week.grade()) == ["board-answer"]
    assert week.row("ann", "score") == ("19.5",)
    assert "has changed" in week.row("ann", "notes")[0]
    hand_in(week.sent, "ann", rewritten.add("progress", "# and a new cell"))
    assert changed(week.grade()) == ["board-answer"]
    mark_by_hand(week.out, "ann", 2.5)
    assert changed(refresh(week.out)) == []


def test_a_changed_key_takes_effect(week):
    week.append_to("reassure", "def right(*rates):\n    return 0.123")
    assert week.grade().graded == 2
    assert week.row("ann", "auto_score", "score") == ("15", "17.5")
    assert auto_totals(week.out) == {"ann": 15, "bob": 15}


def test_a_changed_lesson_limit_or_library_regrades(week, monkeypatch):
    week.append_to("_shared", "# reworded")
    assert week.grade().graded == 2
    assert week.grade(cell_timeout=40).graded == 2
    assert week.grade().graded == 0
    monkeypatch.setattr(grading, "code_digest", lambda: "another release")
    assert week.grade().graded == 2


def test_questions_can_be_reweighted_added_removed_and_put_back(week):
    master = week.course.source / MODULE / f"{MODULE}.ipynb"
    original = master.read_bytes()

    def change(notebook):
        notebook["upgrade-check"]["metadata"]["nbgrader"]["points"] = 5
        add_assert_question(notebook)
        notebook.delete(*(f"leaflet-{part}" for part in ("question", "numbers", "answer", "check")))

    mark_by_hand(week.out, "bob", 0.5, grade_id="leaflet-check")
    edit_master(week.course, change)
    week.grade()
    # 17 + 4 for the new weight - 2 for the question removed; the 6 new points were not answered.
    assert week.row("ann", "auto_score", "auto_max", "score") == ("19", "25", "21.5")
    assert sql(week.out, "SELECT sum(max_score) FROM grade_cells") == [(28,)]
    assert week.row("bob", "score") == ("19",)
    master.write_bytes(original)
    week.grade()
    assert week.row("ann", "score", "max_score") == ("19.5", "20")
    assert week.row("bob", "score") == ("15.5",)


def test_another_week_s_download_keeps_this_week_and_its_options(week, tmp_path):
    roster = tmp_path / "class.csv"
    roster.write_text("student_id,name\nann,Ann Ash\nbob,Bob Birch\ncy,Cy Cedar\n", encoding="utf-8")
    (week.sent / "ann" / "timestamp.txt").write_text("2031-03-04 10:00:00 UTC", encoding="utf-8")
    week.grade(roster=roster, due="2031-03-03 17:00 UTC", late="10%/day")
    roster.unlink()
    hand_in(tmp_path / "next", "ann", solved("ann", module=WEEK_ONE), "work.ipynb")
    (tmp_path / "next" / "ann" / "timestamp.txt").write_text("2031-03-09 10:00:00 UTC", encoding="utf-8")
    assert grade(tmp_path / "next", week.out, course=week.course).graded == 1
    later = grades(week.out, WEEK_ONE)
    assert (later["ann"]["score"], later["ann"]["late_penalty"], later["cy"]["status"]) == (
        "17",
        "0",
        "missing",
    )
    assert week.row("ann", "name", "late_penalty", "score") == ("Ann Ash", "2", "17.5")
    assert refresh(week.out, modules=[MODULE]).modules == [MODULE]
    refresh(week.out, modules=[WEEK_ONE])
    assert week.grade().graded == 0
    assert week.row("ann", "late_penalty") == ("2",)
    assert sql(week.out, "SELECT sum(late_submission_penalty) FROM submitted_notebook") == [(2,)]
    week.grade(due="none", late="none", roster="none")
    assert week.row("ann", "score") == ("19.5",)
    assert "cy" not in grades(week.out)


def test_auto_only_is_remembered_until_it_is_turned_off(week):
    refresh(week.out, Options(auto_only=True))
    week.grade()
    assert week.row("ann", "score", "max_score") == ("17", "17")
    refresh(week.out, Options(auto_only=False))
    assert week.row("ann", "score", "max_score") == ("19.5", "20")


def test_a_download_of_latecomers_keeps_the_rest(week):
    shutil.rmtree(week.sent / "ann")
    week.grade()
    assert week.row("ann", "score") == ("19.5",)


def test_a_run_from_another_folder_keeps_the_instructor_s_own_keys(week, tmp_path, monkeypatch):
    edit_master(week.course, add_assert_question)
    week.grade()
    monkeypatch.chdir(tmp_path)
    assert grade(week.sent, week.out).graded == 0
    shutil.rmtree(week.course.root)
    assert grade(week.sent, week.out).graded == 0
    assert week.row("ann", "max_score") == ("26",)


def test_a_fault_of_the_grader_s_is_no_zero_and_stops_nobody_else(week, monkeypatch):
    look = marker.second_look
    with monkeypatch.context() as patch:
        patch.setattr(
            marker, "second_look", lambda s, r, *rest: 1 / 0 if r.student_id == "ann" else look(s, r, *rest)
        )
        summary = week.grade(cell_timeout=20)
    assert (summary.graded, summary.failed) == (1, 1)
    assert "ZeroDivisionError" in summary.problems[0]
    assert (week.row("ann", "score"), week.row("bob", "score")) == (("",), ("17",))
    assert week.grade().graded == 1
    assert week.row("ann", "score") == ("19.5",)


def test_a_set_up_cell_that_fails_in_the_grader_is_no_zero(week):
    edit_master(week.course, lambda notebook: notebook.type("set-up", "import not_installed"))
    summary = week.grade()
    assert (summary.failed, week.row("bob", "score")) == (2, ("",))
    assert "not_installed" in summary.problems[0]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("leaflet", "del right", "leaflet.py, line .* does not set `right`"),
        ("leaflet", "hints[", "leaflet.py, line .* was never closed"),
        ("_shared", "oops", r"_shared.py, line \d+: `oops` is not defined"),
    ],
)
def test_a_broken_scheme_is_refused_before_anything_changes(week, name, text, message):
    before = contents(week.out)
    week.append_to(name, text)
    with pytest.raises(UserError, match=message):
        week.grade()
    assert contents(week.out) == before


def test_a_folder_that_is_not_ours_is_left_alone(week, tmp_path):
    thesis = tmp_path / "thesis"
    thesis.mkdir()
    (thesis / "grades.csv").write_text("mine", encoding="utf-8")
    for out in (thesis, thesis / "grades.csv", week.sent, week.course.root):
        with pytest.raises(UserError, match="--out"):
            grade(week.sent, out)
    assert [(path.name, path.read_bytes()) for path in thesis.iterdir()] == [("grades.csv", b"mine")]
    with pytest.raises(UserError, match="apart"):
        grade(week.out / "submitted", week.out)
    with pytest.raises(UserError, match="does not exist"):
        grade(tmp_path / "typo", tmp_path / "new")
    assert not (tmp_path / "new").exists()


def test_results_among_the_submissions_are_not_taken_for_a_student(week):
    shutil.copytree(week.out, week.sent / "old")
    week.out = week.out.rename(week.sent / "results")
    assert week.grade().graded == 0
    assert grades(week.out).keys() == {"ann", "bob"}


def test_results_of_a_newer_format_are_refused(week):
    marker_file = week.out / "screening-results.json"
    assert json.loads(marker_file.read_bytes()) == {"format": 2}
    marker_file.write_text('{"format": 3}', encoding="utf-8")
    with pytest.raises(UserError, match="newer version"):
        week.grade()


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    root = tmp_path_factory.mktemp("undisturbed")
    for number in range(16):
        hand_in(
            root / "sent", f"s{number:02}", solved(f"s{number:02}").type("leaflet-answer", f"x = {number}")
        )
    grade(root / "sent", root / "out")
    return root / "sent", contents(root / "out")


def start(sent, out):
    line = [sys.executable, "-m", "screening_grader", "grade", sent, "--out", out]
    return subprocess.Popen(line, cwd=out.parent, stdout=subprocess.DEVNULL)


def test_a_run_killed_at_each_stage_ends_as_an_undisturbed_one(undisturbed, tmp_path):
    sent, expected = undisturbed
    out = tmp_path / "out"
    for sign in ("gradebook.db", "submitted/s08", "autograded/s08", "grades.csv", "feedback/s08"):
        process = start(sent, out)
        while process.poll() is None and not (out / sign).exists():
            time.sleep(0.001)
        process.kill()
        process.wait()
        with suppress(UserError):  # whatever it can report by then, none of it is a wrong mark
            assert {result.score for result in refresh(out).results} <= {None, 15}
    grade(sent, out)
    assert contents(out) == expected


def test_ctrl_c_loses_nothing(undisturbed, tmp_path):
    class Impatient(Listener):
        def advance(self):
            if (tmp_path / "autograded" / "s08").exists():
                raise KeyboardInterrupt

    sent, expected = undisturbed
    with pytest.raises(KeyboardInterrupt):
        grade(sent, tmp_path, listener=Impatient())
    grade(sent, tmp_path)
    assert contents(tmp_path) == expected


def test_two_runs_at_once_end_as_one(undisturbed, tmp_path):
    sent, expected = undisturbed
    processes = [start(sent, tmp_path / "out") for _ in range(2)]
    assert [process.wait() for process in processes] == [0, 0]
    assert contents(tmp_path / "out") == expected
