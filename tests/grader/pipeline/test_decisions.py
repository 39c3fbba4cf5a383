"""The events of a term. Marks are out of 10, and a day late costs 1."""

import sys

import pytest

from screening_grader import cli
from screening_grader.errors import UserError
from screening_grader.record.history import Event, History
from tests.grader.pipeline.classroom import auto_totals, mark_by_hand
from tests.grader.pipeline.small_course import (
    CLASS_LIST,
    CUT,
    DUE,
    ONE,
    THREE,
    TWO,
    blackboard,
    changed,
    number_of,
    work,
)

BEFORE = {"ann": "7", "bo": "6", "cy": ""}


@pytest.fixture
def me(me):
    """Ann has 7 on time, at her second attempt. Bo has 8, two days late. Cy has sent nothing."""
    sent = {blackboard("ann", 1): work(10), blackboard("ann", 2): work(7), blackboard("bo", 5): work(8)}
    me.grade(me.save("1.zip", sent), roster=me.save("class.csv", CLASS_LIST), **DUE)
    return me


@pytest.mark.parametrize(
    ("decision", "marks", "maximum"),
    [
        (("extend", "bo", "1", "1 day"), {"bo": "7"}, "10"),
        (("extend", "Bo Birch", ONE, "2031-03-05 12:00"), {"bo": "8"}, "10"),
        (("deadline", "1", "2031-03-01 17:00 UTC", None), {"ann": "6", "bo": "4"}, "10"),
        (("deadline", "1", None, "0.5 points"), {"bo": "7.5"}, "10"),
        (("deadline", "1", "none", None), {"bo": "8"}, "10"),
        (("set_mark", "bo", "1", "9,5"), {"bo": "9.5"}, "10"),
        (("set_mark", "bo", "1", "10"), {"bo": "10"}, "10"),
        (("set_mark", "cy", "1", "0"), {"cy": "0"}, "10"),
        (("set_mark", "bo", "1", "1.5", "1"), {"bo": "7.5"}, "10"),
        (("excuse", "ann", "1"), {"ann": ""}, "10"),
        (("withdraw", "bo", "1"), {"bo": ""}, "10"),
        # Bo then has 3 of 5, less 20% of 5.
        (("void", "1", "Question 3"), {"ann": "2", "bo": "2"}, "5"),
        (("full_points", "1", "test-2"), {"ann": "10"}, "10"),
    ],
)
def test_a_decision_changes_these_marks_says_why_outlasts_a_rerun_and_can_be_undone(
    me, decision, marks, maximum
):
    summary = me.decide(*decision)
    assert me.marks() == BEFORE | marks
    assert set(me.marks(column="max_score").values()) == {maximum}
    assert [change.student_id for change in summary.changes] == list(marks)
    assert all(f"decision {number_of(summary)} (" in change.why for change in summary.changes)
    assert me.grade(me.root / "1.zip", **DUE).changes == []
    undone = me.decide("undo", number_of(summary))
    assert me.marks() == BEFORE
    assert all("was undone" in change.why for change in undone.changes)
    me.decide("undo", number_of(undone))
    assert me.marks() == BEFORE | marks
    assert len(me.rows("changes.csv")) == 3 * len(marks)


@pytest.mark.parametrize(
    ("decision", "words"),
    [
        (("extend", "anne", "1", "1 day"), r"no student here. It may be ann \(Ann Ash\)"),
        (("extend", "ann", "7", "1 day"), "no module '7'"),
        (("extend", "ann", "1", "soon"), "Cannot read the extension"),
        (("extend", "ann", "1", "2031-03-03 17:00"), "not after the deadline"),
        (("deadline", "1", "2031-03-01 17:00", None), "time zone"),
        (("deadline", "1", None, None), "Give the new deadline"),
        (("set_mark", "ann", "1", "10.5"), "from 0 to 10"),
        (("set_mark", "ann", "1", "nan"), "from 0 to 10"),
        (("set_mark", "ann", "1", "-1"), "from 0 to 10"),
        (("set_mark", "ann", "1", "3", "1"), "from 0 to 2"),
        (("set_mark", "cy", "1", "1", "1"), "no graded answer"),
        (("void", "1", "4"), "no question"),
        (("void", "2", "1"), "No work on 02-hills"),
        (("withdraw", "cy", "1"), "nothing to withdraw"),
        (("undo", 99), "no decision 99"),
        (("undo", 0), "no decision 0"),
        (("undo", 1), "--course"),
    ],
)
def test_an_unclear_decision_is_refused_and_not_recorded(me, decision, words):
    before = sorted((me.out / "history").iterdir())
    with pytest.raises(UserError, match=words):
        me.decide(*decision)
    assert sorted((me.out / "history").iterdir()) == before


def test_a_command_run_twice_is_one_decision(me):
    first = number_of(me.decide("excuse", "ann", "1"))
    me.decide("excuse", "bo", "1")
    assert number_of(me.decide("excuse", "ann", "1")) == first
    me.decide("undo", first)
    assert me.marks()["ann"] == "7"


def test_the_later_of_two_decisions_on_one_thing_holds(me):
    for decision, mark in [
        (("extend", "bo", "1", "2 days"), "8"),
        (("extend", "bo", "1", "1 day"), "7"),
        (("set_mark", "bo", "1", "1", "1"), "8"),
        (("full_points", "1", "1"), "9"),
        (("set_mark", "bo", "1", "0.5", "1"), "7.5"),
        (("excuse", "bo", "1"), ""),
        (("set_mark", "bo", "1", "5"), "5"),
        (("void", "1", "1"), "4"),  # half of the 8 that are left
    ]:
        me.decide(*decision)
        assert me.marks()["bo"] == mark, decision


def test_a_void_question_stays_void_whatever_mark_it_is_given(me):
    me.decide("void", "1", "1")
    me.decide("full_points", "1", "1")
    assert (me.marks()["ann"], me.marks(column="max_score")["ann"]) == ("5", "8")


def test_an_extension_can_be_given_before_the_work_comes(me):
    me.decide("extend", "ann", "2", "2 days")
    me.grade(me.save("2.zip", {blackboard(student, 5): work(10, TWO) for student in ("ann", "bo")}), **DUE)
    assert me.marks(TWO) == {"ann": "10", "bo": "8", "cy": ""}


def test_an_accepted_file_stands_against_every_later_download(me):
    sent = me.save("mail/late.ipynb", work(10, typed_id="bo"))
    me.decide("accept", "bo", "1", sent)
    assert me.marks()["bo"] == "10"
    assert "another attempt was late" in me.marks(column="notes")["bo"]
    me.decide("accept", "bo", "1", sent, "2031-03-04 09:00")
    sent.unlink()
    me.grade(me.save("2.zip", {blackboard("bo", 9): work(2)}))
    assert me.marks()["bo"] == "9"
    assert "is later" in me.marks(column="notes")["bo"]
    for data, words in ((CUT, "cut off"), (work(10, TWO), "another module")):
        with pytest.raises(UserError, match=words):
            me.decide("accept", "bo", "1", me.save("bad.ipynb", data))


def test_an_earlier_attempt_is_accepted_with_its_own_time(me):
    me.decide("deadline", "1", "2031-02-28 17:00 UTC", None)
    [kept] = [row["kept_as"] for row in me.rows("files.csv") if row["fate"] == "superseded"]
    me.decide("accept", "ann", "1", me.out / kept)
    assert me.marks()["ann"] == "9"


def test_after_a_withdrawal_the_earlier_attempt_counts_and_the_file_can_be_accepted_again(me):
    me.grade(me.save("2.zip", {blackboard("bo", 6): work(10)}))
    me.decide("withdraw", "bo", "1")
    assert me.marks()["bo"] == "6"
    me.decide("accept", "bo", "1", me.save("again.ipynb", work(10)))
    assert me.marks()["bo"] == "7"


def test_a_download_can_be_undone(me):
    me.grade(me.save("wrong.zip", {blackboard("bo", 6): work(2), blackboard("zed", 1): work(2)}))
    number = next(
        n
        for n, path in enumerate(sorted((me.out / "history").iterdir()), 1)
        if b"wrong.zip" in path.read_bytes()
    )
    undone = me.decide("undo", number)
    assert changed(undone) == [("bo", "0 of 10", "6 of 10"), ("zed", "2 of 10", "no mark")]
    assert me.marks() == BEFORE
    assert not list(me.out.glob("*/zed/**/*.*"))


def test_an_earlier_attempt_of_the_same_download_counts_when_the_later_is_withdrawn(me):
    assert changed(me.decide("withdraw", "ann", "1")) == [("ann", "7 of 10", "10 of 10")]
    assert [row["fate"] for row in me.rows("files.csv")] == ["graded", "superseded", "graded"]


def test_a_set_mark_is_flagged_when_another_file_comes(me):
    me.decide("set_mark", "ann", "1", "1", "2")
    me.decide("set_mark", "cy", "1", "0")
    summary = me.grade(me.save("2.zip", {blackboard(student, 3): work(10) for student in ("ann", "cy")}))
    assert me.marks() == BEFORE | {"ann": "8", "cy": "0"}
    flagged = [r.student_id for r in summary.results for note in r.notes if note.code == "set-mark-file"]
    assert flagged == ["ann", "cy"]


def test_of_the_formgrader_and_set_mark_the_later_holds_and_nbgrader_sees_it(me):
    mark_by_hand(me.out, "ann", 1, grade_id="test-2")
    summary = me.report()
    assert (changed(summary), summary.changes[0].why) == (
        [("ann", "7 of 10", "8 of 10")],
        "a mark was given by hand",
    )
    me.decide("set_mark", "ann", "1", "2", "2")
    assert me.marks()["ann"] == "9"
    mark_by_hand(me.out, "ann", 3, grade_id="test-2")
    me.report()
    assert me.marks()["ann"] == "10"
    given = me.decide("full_points", "1", "1")
    assert auto_totals(me.out)["bo"] == 10
    me.decide("undo", number_of(given))
    assert auto_totals(me.out)["bo"] == 8


def test_a_reason_stays_out_of_the_feedback(me):
    me.decide("set_mark", "bo", "1", "9")
    me.decide("excuse", "ann", "1")
    pages = [path.read_text(encoding="utf-8") for path in sorted(me.out.glob("feedback/*/*.html"))]
    assert ["excused" in pages[0], "9 out of 10" in pages[1]] == [True, True]
    assert not any("made-up reason" in page or "penalty" in page for page in pages)


def totals(me, column="total"):
    return {row["student_id"]: row[column] for row in me.rows("total.csv")}


def test_the_total_is_built_week_by_week_with_weights_and_the_lowest_dropped(me):
    me.decide("total")
    assert totals(me) == {"ann": "70", "bo": "60", "cy": "0"}
    me.grade(me.save("2.zip", {blackboard("ann", 9): work(2, TWO), blackboard("cy", 9): work(5, TWO)}))
    assert totals(me) == {"ann": "45", "bo": "30", "cy": "25"}
    me.decide("total", {"2": 3})
    assert totals(me) == {"ann": "32.5", "bo": "15", "cy": "37.5"}
    me.decide("excuse", "bo", "2")
    me.grade(me.save("3.zip", {blackboard("ann", 9): work(10, THREE), blackboard("cy", 9): CUT}))
    assert totals(me, "final") == {"ann": "no", "bo": "yes", "cy": "no"}
    assert [path.name for path in (me.out / "upload" / "total").iterdir()] == ["NOT-FINAL-marks.csv"]
    mark_by_hand(me.out, "ann", 4, grade_id="essay")
    me.decide("set_mark", "cy", "3", "7")
    summary = me.decide("total", drop_lowest=1)
    # Ann: (70 + 100) / 2. Bo: 60 alone. Cy: (3 × 50 + 50) / 4.
    assert totals(me) == {"ann": "85", "bo": "60", "cy": "50"}
    assert totals(me, "dropped") == {"ann": TWO, "bo": THREE, "cy": ONE}
    assert "ann,Ann Ash,85.00" in summary.total.sheet.read_text(encoding="utf-8")
    me.decide("total", {"1": 0}, drop_lowest=5)
    assert totals(me) == {"ann": "100", "bo": "0", "cy": "50"}


def test_a_run_says_which_totals_it_changed(me):
    first = me.decide("total")
    assert first.changes == []
    summary = me.decide("set_mark", "bo", "1", "9")
    assert changed(summary) == [("bo", "6 of 10", "9 of 10"), ("bo", "60 of 100", "90 of 100")]
    assert summary.changes[1].why == "a module's mark changed"
    summary = me.grade(me.save("2.zip", {blackboard("ann", 9): work(7, TWO)}))
    assert changed(summary) == [("bo", "90 of 100", "45 of 100")]
    assert summary.changes[0].why == f"it is now {ONE} × 1, {TWO} × 1"
    assert [row["module"] for row in me.rows("changes.csv")] == [ONE, "Course total", "Course total"]
    assert me.report().changes == []
    assert changed(me.decide("undo", number_of(first)))[0] == ("ann", "70 of 100", "no mark")


def test_one_student_who_works_ahead_lowers_nobody_s_total(me):
    me.grade(me.save("mail", {"cy/1.ipynb": work(5)}))
    me.grade(me.save("ahead", {"ann/2.ipynb": work(2, TWO)}))
    summary = me.decide("total")
    assert totals(me) == {"ann": "70", "bo": "60", "cy": "50"}
    assert any(f"{TWO} is left out of the course total" in problem for problem in summary.problems)
    me.decide("total", {"2": 1})
    assert totals(me) == {"ann": "45", "bo": "30", "cy": "25"}


@pytest.mark.parametrize("first", [("set_mark", "bo", "1", "9"), ("excuse", "bo", "1"), ("void", "1", "2")])
def test_a_mark_for_a_question_that_does_not_count_is_refused(me, first):
    me.decide(*first)
    with pytest.raises(UserError, match="would change nothing"):
        me.decide("set_mark", "bo", "1", "1", "2")


def test_the_total_goes_only_into_the_column_that_is_named(me):
    export = (
        "Student,ID,SIS User ID,SIS Login ID,Section,Rivers (7),Coursework (9)\n"
        '    Points Possible,,,,,10.00,50.00\n"Ash, Ann",101,ann,a1,A,7.00,\n'
    )
    summary = me.decide("total", roster=me.save("export.csv", export))
    assert summary.total.sheet is None
    assert "--column" in summary.problems[-1]
    sheet = me.decide("total", column="Coursework").total.sheet
    assert sheet.read_text(encoding="utf-8") == export.replace("7.00,", "7.00,35.00")


def test_the_commands_as_they_are_typed(me, monkeypatch, capsys):
    monkeypatch.chdir(me.root)

    def screening(*arguments, code=0):
        monkeypatch.setattr(sys, "argv", ["screening", *arguments])
        with pytest.raises(SystemExit) as stop:
            cli.main()
        printed = "".join(capsys.readouterr())
        assert stop.value.code == code, printed
        return printed

    printed = screening("extend", "bo", "1", "2 days", "--reason", "[red]flu")
    assert (
        printed.index("Decision")
        < printed.index("Graded with the course in")
        < printed.index("6 of 10 -> 8 of 10")
    )
    screening("extend", "bo", "1", "2 days", code=2)
    screening("total", "--weight", "1:2", code=2)
    me.save("mail.ipynb", work(3))
    for line in (
        "deadline 1 --late 5%/day",
        "accept cy 1 mail.ipynb",
        "withdraw cy 1",
        "set-mark ann 1 1 --question 2",
        "excuse cy 1",
        "void 1 1",
        "full-points 1 3",
        "total --weight 1=2,5 --drop-lowest 0",
    ):
        screening(*line.split(), "-r", "agreed")
    assert totals(me) == {"ann": "75", "bo": "100", "cy": ""}
    history = screening("history").splitlines()
    [line] = [line for line in history if "[red]flu" in line]
    assert sum("agreed" in line for line in history) == 8
    screening("undo", line.split()[0], "-r", "a slip")
    assert "(UNDONE by" in screening("history")
    assert screening("report").endswith("No existing mark changed.\n")
    shown = screening("show", "ann")
    for words in (
        "6 out of 8",
        f"COUNTS: {blackboard('ann', 2)}",
        f"does not count: {blackboard('ann', 1)}",
        "agreed",
    ):
        assert words in shown


def test_an_accepted_file_that_came_through_the_lms_keeps_its_time_and_can_be_withdrawn(me):
    me.grade(me.save("again.zip", {blackboard("bo", 6): work(10)}))
    me.decide("accept", "bo", "1", me.save("mail.ipynb", work(8)))
    assert me.marks()["bo"] == "6"
    me.decide("withdraw", "bo", "1")
    assert me.marks()["bo"] == "7"


def test_a_file_with_no_time_is_flagged_if_any_other_attempt_was_late(me):
    me.grade(me.save("again.zip", {blackboard("bo", 1): work(2)}))
    me.decide("accept", "bo", "1", me.save("mail.ipynb", work(10)))
    me.decide("accept", "ann", "1", me.save("mail.ipynb", work(3)))
    notes = me.marks(column="notes")
    assert ["another attempt was late" in notes[student] for student in ("ann", "bo")] == [False, True]


def test_a_student_who_is_not_on_a_module_s_roster_can_be_given_a_mark_in_it(me):
    me.grade(me.save("2.zip", {blackboard("ann", 9): work(2, TWO)}), roster=me.save("few.csv", "id\nann\n"))
    me.decide("extend", "bo", "2", "1 day")
    me.decide("set_mark", "cy", "2", "4")
    assert me.marks(TWO) == {"ann": "2", "cy": "4"}


def test_a_module_from_plain_folders_counts_once_half_as_many_have_handed_it_in(me):
    me.grade(me.save("ahead", {"ann/2.ipynb": work(2, TWO)}))
    me.decide("total")
    assert totals(me) == {"ann": "45", "bo": "30", "cy": "0"}


def test_dates_that_an_earlier_version_guessed_at_leave_the_results_open(me):
    history = History(me.out)
    history.add(Event.EXTEND, students=["bo"], module=ONE, until="12 07 2031")
    assert 'not used: give it again. Cannot read the extension "12 07 2031"' in " ".join(me.report().problems)
    assert me.marks() == BEFORE
    History(me.out).add(Event.DEADLINE, module=ONE, values={"due": "12 07 2031 17:00 UTC"})
    summary = me.report()
    assert "No late penalty is applied" in " ".join(summary.problems)
    assert changed(summary) == [("bo", "6 of 10", "8 of 10")]
    me.decide("deadline", ONE, DUE["due"], None)
    assert me.marks() == BEFORE


def test_a_decision_that_lapses_with_a_download_is_not_called_undone(me):
    me.grade(me.save("late.zip", {blackboard("zed", 6): work(5)}))
    number = History(me.out).last(Event.DOWNLOAD).number
    me.grade(me.save("hills.zip", {blackboard("zed", 1): work(5, TWO)}))
    me.decide("extend", "zed", ONE, "1 day")
    me.decide("withdraw", "zed", ONE)
    me.grade(me.save("again.zip", {blackboard("zed", 7): work(8)}))
    me.decide("undo", number)
    [change] = me.decide("undo", History(me.out).last(Event.DOWNLOAD).number).changes
    assert (change.after, change.why.partition(";")[0]) == ("no mark", "no file counts now")
