"""Marking at the desk, without the browser. Every expected mark is a sum of points, worked by hand."""

import json
import re
import tarfile

import pytest
from nbgrader.api import Gradebook

from screening_grader.desk.marking import Marker
from screening_grader.desk.order import by_similarity
from screening_grader.desk.store import Store
from screening_grader.desk.student_text import answer_html
from screening_grader.pipeline import Options, decisions, grade, refresh
from screening_grader.pipeline.opened import open_results
from screening_grader.report.feedback import Feedback
from tests.grader.authoring.desk import Desk
from tests.grader.desk.sitting import ESSAYS, HOSTILE, Sitting, work
from tests.grader.masters import made_up
from tests.grader.masters.made_up import cell
from tests.grader.pipeline.classroom import MODULE, grades, hand_in, mark_by_hand, solved
from tests.grader.pipeline.small_course import number_of
from tests.grader.pipeline.test_format_1 import ARCHIVE
from tests.grader.scoring.photographs import encoded, photograph


def text(html):
    return " ".join(re.sub(r"<[^>]+>", " ", html).split())


def second_attempt(out, student, notebook):
    hand_in(out.parent / "later", student, notebook)
    grade(out.parent / "later", out)


def test_ticked_lines_add_up_and_reach_the_feedback(desk, out):
    desk.at("ann").tick(1, 3, 2, 2).at("bob").send(action="none").at("cat").tick(1, 1)
    assert desk.written() == {"ann": "2", "bob": "0"}
    page = text(desk.feedback("ann"))
    assert re.search(r"Met Disagrees.* 1 / 1 ✗ Not met Explains.* 0 / 1 ✓ Met Recommends", page)
    assert "I do not agree" not in page  # the model answer
    assert "Disagrees" not in desk.feedback("cat")
    with open_results(desk.store.folder.root) as opened:
        ann = next(r for r in opened.results(MODULE)[0].values() if r.student_id == "ann")
        cells = json.loads(Feedback(opened.course).notebook(ann))["cells"]
    assert "- **Not met** (0 / 1): Explains" in cells[-1]["source"]
    shown = Desk(out.parent).run("show", "ann", "3", "--results", out)
    assert "Not met (1): Explains" in shown


@pytest.mark.parametrize(("typed", "score"), [("2,5", "2.5"), (" 2.5 ", "2.5"), (",5", "0.5"), ("3", "3")])
def test_a_typed_mark_replaces_the_ticks(desk, typed, score):
    desk.at("ann").tick(1).send(action="score", value=typed)
    assert desk.written() == {"ann": score}
    assert "Disagrees" not in desk.feedback("ann")


def test_a_mark_out_of_range_is_refused(desk):
    desk.at("ann").tick(1)
    for typed in ("4", "3,01", "-1", "", "nan", "1e0", "2/3", "1,000.5", "٢"):
        assert "from 0 to 3" in desk.send(action="score", value=typed).reply["error"]
    assert desk.written() == {"ann": "1"}


def test_new_points_apply_backwards_and_keep_each_students_numbers(desk):
    desk.at("ann").tick(1, 2).at("bob").tick(3).at("hal").send(action="score", value="1").at("cat").tick(1)
    own = desk.at("ann").screen["lines"][1]["text"]
    desk.at("cat").edit(lambda lines: (lines[0].update(points="0,5"), lines[1].update(points="1.5")))
    assert desk.written() == {"ann": "2", "bob": "1", "cat": "0.5", "hal": "1"}
    assert own in text(desk.feedback("ann"))
    assert own not in text(desk.feedback("cat"))
    desk.undo()
    assert desk.written() == {"ann": "2", "bob": "1", "cat": "1", "hal": "1"}


def test_lines_are_reworded_added_removed_and_restored(desk, out):
    desk.at("ann").tick(1, 2, 3).at("bob").tick(3)
    desk.edit(lambda lines: lines[0].update(text="Says <no>."))
    desk.edit(lambda lines: lines.append({"id": "", "points": "-2", "text": "Blames the women."})).tick(4)
    assert desk.written() == {"ann": "3", "bob": "0"}
    assert "Says &lt;no&gt;." in desk.feedback("ann")
    assert "Blames" not in desk.feedback("ann")
    assert re.search("Deducted Blames the women. −2 .* cannot be below 0", text(desk.feedback("bob")))
    desk.at("bob").edit(lambda lines: lines.pop(1))
    assert desk.written() == {"ann": "2", "bob": "0"}
    assert "The lines add up to 2" in desk.at("ann").screen["panel"]
    refresh(out, Options(solutions=True))
    assert "Explains the fall" not in desk.feedback("cat")
    assert "I do not agree" in desk.feedback("cat")
    desk.undo().at("ann").edit(lambda lines: lines[0].update(text=""))
    assert desk.written() == {"ann": "3", "bob": "0"}
    assert "Disagrees" in desk.feedback("ann")


@pytest.mark.parametrize("line", [{"points": "4"}, {"points": "x"}, {"id": "", "text": " "}])
def test_a_faulty_rubric_changes_nothing(desk, line):
    desk.at("ann").tick(1).edit(lambda lines: (lines[0].update(points="2"), lines[1].update(line)))
    assert "ine 2" in desk.reply["error"]
    assert desk.written() == {"ann": "1"}


def test_a_corrected_rubric_in_the_course_moves_no_mark(desk, out):
    desk.at("ann").tick(1, 2)
    path = out / "exercises" / "m03_predictive_values" / "board.py"
    path.write_text(path.read_text("utf-8").replace("Disagrees, or", "Objects, or"), "utf-8")
    Desk(out.parent).run("report", out)
    assert grades(out)["ann"]["written_score"] == "2"
    assert "Disagrees, or" in desk.feedback("ann")


def test_only_truly_identical_answers_are_marked_together(desk):
    assert "error" in desk.at("bob").send(action="identical").reply
    desk.tick(1).send(action="comment", value="Use the table.").send(action="identical")
    # Hal's and Ivy's words are the same, but the figure in them rests on different numbers.
    desk.at("hal").tick(2).send(action="identical")
    desk.at("fay").send(action="score", value="0.5").send(action="identical")
    assert desk.written() == {"bob": "1", "dan": "1", "hal": "1", "fay": "0.5", "gus": "0.5"}
    assert "Use the table." in desk.feedback("dan")
    assert desk.at("dan").screen["lines"][0]["text"] in text(desk.feedback("dan"))
    desk.at("dan").tick(2).at("bob").tick(2, 3).send(action="identical")
    assert desk.written()["dan"] == "2"


def test_similar_answers_are_neighbours_and_blank_ones_last(desk):
    (question,) = desk.store.questions.values()
    order = [answer.work.person.id for answer in question.in_order]
    assert sorted(order) == list(ESSAYS)
    assert set(order[-2:]) == {"fay", "gus"}
    for one, other in (("ann", "cat"), ("bob", "dan"), ("hal", "ivy")):
        assert abs(order.index(one) - order.index(other)) == 1
    assert by_similarity(["12", "?"]) == [0, 1]
    assert by_similarity([]) == []


def test_going_on_visits_what_waits_and_then_what_was_put_off(desk):
    (question,) = desk.store.questions.values()
    first = desk.send(place=question.key).send(action="again").screen["place"]
    for left in range(7, 1, -1):
        assert f"{left} of 9 left · 1 to look at again" in text(desk.send(move="on").screen["head"])
        assert desk.screen["place"] != first
        desk.tick(1)
    assert desk.send(move="on").screen["place"] == first
    assert "look at this answer again" in desk.rows()[desk.store.find(first)[1].work.person.id]["notes"]
    assert desk.send(action="again").tick(1).send(move="on").screen["kind"] == "home"


def test_nothing_stale_is_left_between_a_mark_and_the_next_report(desk, out):
    decisions.decide(out, "", decisions.total)
    (own := out / "upload" / "my notes.txt").write_text("mine")
    desk.at("ann")
    assert (out / "grades.csv").is_file()
    desk.tick(1)
    left = [p for p in (*out.glob("*.csv"), *(out / "upload").rglob("*")) if p.is_file()]
    assert {p.name for p in left} == {"files.csv", "changes.csv", own.name}
    assert not (out / "feedback" / "ann" / f"{MODULE}.html").exists()
    assert "screening report" in (out / "MARKS-NOT-WRITTEN-YET.txt").read_text()
    assert desk.written() == {"ann": "1"}
    assert not (out / "MARKS-NOT-WRITTEN-YET.txt").exists()
    desk.tick(2)  # after another command has written them
    assert not (out / "grades.csv").exists()


def test_no_mark_is_saved_while_another_command_has_the_folder(desk):
    desk.at("ann")
    with desk.store.folder.locked():
        assert "Another command" in desk.tick(1).reply["error"]
    assert desk.written() == {}


def test_two_tabs_cannot_overwrite_each_other(desk):
    other = Sitting(desk.marker).at("ann")
    desk.at("ann").tick(1)
    assert "changed elsewhere" in other.send(action="score", value="3").reply["error"]
    assert desk.written() == {"ann": "1"}
    other.tick(2)
    assert "not undone" in desk.undo().reply["error"]
    desk.at("bob")
    other.edit(lambda lines: lines.pop(0))
    assert "changed elsewhere" in desk.tick(2).reply["error"]
    assert desk.written() == {"ann": "1"}


def test_the_desk_and_nbgrader_see_the_same_marks(desk, out):
    desk.at("ann").tick(1, 2).send(action="comment", value="Good.")
    with Gradebook(f"sqlite:///{out / 'gradebook.db'}", "screening") as book:
        found = book.find_grade("board-answer", MODULE, MODULE, "ann")
        assert (found.score, found.needs_manual_grade) == (2, False)
        assert book.find_comment("board-answer", MODULE, MODULE, "ann").comment == "Good."
    mark_by_hand(out, "ann", 0.5)
    assert "changed elsewhere" in desk.tick(3).reply["error"]
    assert "0.5 of 3" in text(desk.screen["panel"])
    desk.edit(lambda lines: lines[0].update(points="2"))
    assert desk.written() == {"ann": "0.5"}
    assert "Disagrees" not in desk.feedback("ann")


def test_a_replaced_answer_comes_back_and_its_mark_stands(desk, out):
    desk.at("bob").tick(1).at("cat").tick(1).at("bob")
    second_attempt(out, "bob", work("bob", "A better answer."))
    assert "changed elsewhere" in desk.tick(2).reply["error"]
    assert "A better answer." in desk.screen["body"]
    assert "6 of 9 left" in text(desk.screen["head"])
    desk.at("cat").edit(lambda lines: lines[0].update(points="2"))
    row = desk.rows()["bob"]
    assert row["written_score"] == "2"
    assert "has changed since it was marked" in row["notes"]
    assert "5 of 9 left" in text(desk.at("bob").send(action="keep").screen["head"])
    assert "has changed since" not in desk.rows()["bob"]["notes"]
    assert "has changed since" in desk.undo().rows()["bob"]["notes"]


def test_each_edition_is_marked_on_its_own_question(desk, out):
    second_attempt(out, "bob", solved("bob"))
    desk.send()
    assert [(q.edition, len(q.answers)) for q in desk.store.questions.values()] == [(1, 1), (2, 8)]
    desk.at("bob").tick(1).at("ann").tick(1).edit(lambda lines: lines[0].update(points="2"))
    assert desk.written() == {"ann": "2", "bob": "1"}


def test_the_desk_leaves_a_decision_alone(desk, out):
    desk.at("bob").tick(1)
    decisions.decide(out, "appeal", lambda opened: decisions.set_mark(opened, "bob", "3", "2.5", "board"))
    decisions.decide(out, "ill", lambda opened: decisions.excuse(opened, "cat", "3"))
    assert "screening undo" in desk.at("bob").tick(2).reply["error"]
    assert "2.5 of 3" in text(desk.screen["panel"])
    assert "5 of 8 left" in text(desk.screen["head"])
    assert desk.written() == {"bob": "2.5"}
    assert "Disagrees" not in desk.feedback("bob")


def test_a_note_on_a_written_answer_leads_to_it_and_ends_with_its_mark(desk):
    assert "the picture x" in desk.send(place="review").screen["body"]
    assert desk.screen["written"] == desk.answer("eve").key
    assert len(desk.store.open_doubts()) == 2
    assert len(desk.at("eve").tick(1).store.open_doubts()) == 1
    assert len(desk.undo().store.open_doubts()) == 2


def test_a_note_shows_the_cell_and_its_error_and_can_be_accepted(desk, out):
    desk.at("eve").tick(1)
    body = text(desk.send(place="review").screen["body"])
    assert "district_first = oops NameError" in body
    assert "the right answer is" in body
    assert desk.send(action="accept").screen["kind"] == "home"
    (ann,) = (result for result in refresh(out).results if result.student_id == "ann")
    assert ann.notes
    assert not any(note.for_review for note in ann.notes)
    assert ann.items[0].manual_score is None  # so a corrected key can still move it
    assert desk.undo().send(place="review").screen["kind"] == "review"


def test_an_accepted_note_comes_back_with_a_new_file(desk, out):
    desk.at("eve").tick(1)
    desk.send(place="review").send(action="accept")
    second_attempt(out, "ann", work("ann", "New.").type("district-answer", "district_first = oops"))
    assert desk.send(place="review").screen["kind"] == "review"


def test_another_mark_from_the_review_list_is_a_decision(desk, out):
    desk.at("eve").tick(1)
    before = float(desk.rows()["ann"]["auto_score"])
    assert "from 0 to" in desk.send(place="review").send(action="set-mark", value="9").reply["error"]
    assert desk.send(action="set-mark", value="1,5", reason="Only a typo").screen["kind"] == "home"
    assert not (out / "grades.csv").exists()
    assert float(desk.rows()["ann"]["auto_score"]) == before + 1.5
    assert "Only a typo" in Desk(out.parent).run("history", "--results", out)
    assert float(desk.undo().rows()["ann"]["auto_score"]) == before
    assert desk.send(place="review").screen["kind"] == "review"


def test_a_students_text_stays_text_and_only_formulas_are_drawn():
    html = answer_html(HOSTILE)
    assert "2*3*4 costs $5 or $6, and <math" in html
    assert "<mfrac>" in html
    assert set(re.findall(r"<(\w+)", html)) <= {"math", "mrow", "mfrac", "mi", "mo", "mtext", "code"}


def test_stopped_code_leaves_the_report_once_it_is_accepted(desk, out):
    second_attempt(out, "bob", work("bob", "New.").type("district-answer", "import os\nos._exit(1)"))
    assert "whose code was stopped" in (out / "report.html").read_text("utf-8")
    while desk.send(place="review").screen["kind"] == "review":
        desk.send(action="accept")
    assert desk.rows()["bob"]["status"] == "interrupted"
    assert "whose code was stopped" not in (out / "report.html").read_text("utf-8")


def test_neither_a_rubric_edit_nor_an_undo_replaces_a_decision(desk, out):
    desk.at("bob").tick(1, 2)
    done = decisions.decide(
        out, "appeal", lambda opened: decisions.set_mark(opened, "bob", "3", "2.5", "board")
    )
    assert "A decision of yours" in desk.undo().reply["error"]
    desk.at("cat").tick(1).edit(lambda lines: lines[0].update(points="0.5"))
    assert desk.written() == {"bob": "2.5", "cat": "0.5"}
    decisions.decide(out, "withdrawn", lambda opened: decisions.undo(opened, number_of(done)))
    assert "rubric was not applied" in desk.rows()["bob"]["notes"]


def test_the_next_note_follows_a_mark_that_was_set(desk, out):
    desk.send(place="review").send(move="forward")
    assert "NameError" in desk.screen["body"]
    assert "the picture x" in desk.send(action="set-mark", value="1").screen["body"]


def test_written_code_comes_with_its_result_and_a_task_with_all_that_was_added(tmp_path):
    def notebook(code, *added):
        task = cell("poster", "### A poster (5 points)", "markdown", task=True, locked=True, points=5)
        cells = [cell("sum", code, solution=True, grade=True, points=3), task, *added]
        return made_up.notebook("01-own", cells)

    course = made_up.write_course(tmp_path / "course", notebook(made_up.solution("print(3)")))
    poster = cell("mine", f"Is a <b? {'Long. ' * 4000}The end. ![](attachment:a.jpg)", "markdown")
    poster["attachments"] = {"a.jpg": {"image/jpeg": encoded(photograph())}}
    hand_in(
        tmp_path / "in", "ann", json.dumps(notebook("print(6 * 7)\noops", poster)).encode(), "01-own.ipynb"
    )
    with Store(grade(tmp_path / "in", tmp_path / "results", course=course).out) as store:
        code, task = (text(Sitting(Marker(store)).send(place=key).screen["body"]) for key in store.questions)
    assert "print(6 * 7) oops 42 NameError" in code
    assert "Is a &lt;b? Long." in task
    assert "The end." in task
    assert "oops" not in task
    assert "base64" not in task


def test_marking_a_team_does_not_replace_one_members_decision(tmp_path):
    with tarfile.open(ARCHIVE.with_name("results-format-1-team.tar.xz")) as archive:
        archive.extractall(tmp_path, filter="data")
    refresh(out := tmp_path / "results", Options(auto_only=False))
    with Store(out) as store:
        desk = Sitting(Marker(store)).send(place=next(iter(store.questions))).tick(1, 2)
        decisions.decide(out, "appeal", lambda opened: decisions.set_mark(opened, "cy", "3", "3", "board"))
        assert "A decision of yours" in desk.tick(1).reply["error"]
        assert [row["written_score"] for row in desk.rows().values()] == ["2", "3"]


def test_a_note_shows_the_marks_that_have_just_been_given(desk, out):
    second_attempt(out, "bob", work("ann", "New."))
    desk.send()
    key = next(key for key, d in desk.store.doubts.items() if d.work.person.id == "bob" and not d.item)
    assert "17 out of 20" in desk.send(place=key).screen["panel"]
    assert "19 out of 20" in desk.at("bob").tick(1, 2).send(place=key).screen["panel"]


def test_an_answer_that_missed_a_rubric_edit_comes_back_with_its_student(desk, out):
    desk.at("bob").tick(1)
    excused = decisions.decide(out, "ill", lambda opened: decisions.excuse(opened, "bob", "3"))
    desk.at("cat").edit(lambda lines: lines[0].update(points="2"))
    number = int(re.search(r"\d+", excused.done[0])[0])
    decisions.decide(out, "wrong student", lambda opened: decisions.undo(opened, number))
    assert "rubric" in grades(out)["bob"]["notes"]
    assert "Look again" in desk.send().at("bob").screen["panel"]
