import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from html import unescape

import mistune
import nbformat
import pytest

from screening.exercises.verdict import Part, Status, Verdict
from screening_grader.audit import verdict_on
from screening_grader.editions import editions_of
from screening_grader.report.feedback import Feedback
from screening_grader.results import Item, Outcome, Result
from tests.grader.first_release import first_scheme
from tests.grader.masters.made_up import MODEL_ANSWER, RUBRIC, write_course
from tests.grader.report.made_up import COURSE, HOSTILE, MODULE, flag, judged, student, told, with_item, words

LESSON, KEYS = first_scheme().lesson, first_scheme().keys


@pytest.fixture(params=["page", "notebook"])
def rendered(request):
    """Either form of the feedback as HTML: the two must say the same."""

    def render(result, course=COURSE, solutions=False):
        feedback = Feedback(course, solutions)
        if request.param == "page":
            return feedback.html(result)
        notebook = nbformat.reads(feedback.notebook(result).decode("utf-8"), as_version=4)
        nbformat.validate(notebook)
        assert {cell.cell_type for cell in notebook.cells} == {"markdown"}
        # Jupyter passes raw HTML through, as mistune.html does.
        return "\n".join(mistune.html(cell.source) for cell in notebook.cells)

    return render


def test_a_mistake_comes_with_the_question_the_numbers_and_the_section(rendered):
    q = LESSON.exercise("leaflet").numbers_for("s001")
    sensitivity = round(q.confirmed / (q.confirmed + q.missed), 3)
    verdict = verdict_on(q, KEYS["leaflet"], {"leaflet_first": sensitivity, "leaflet_second": ...})
    html = rendered(with_item(student(mark=3), "leaflet-check", verdict=verdict, auto_score=0))
    text = words(html)
    assert "18 out of 20" in text
    assert "Use its results to fill the two gaps" in text
    assert re.search(rf"Women screened</td>\s*<td[^>]*><strong>{q.screened:,}<", html)
    assert f"{sensitivity:g} (" in text
    assert "Not right" in text and "Not answered" in text and "0 / 2" in text
    assert re.search(r"A likely cause: [^.]*\.?\d* is [^.]*sensitivity", text)
    assert "Section 1: Count it out (Question 2)" in text
    assert "Section 4" not in text


def test_final_feedback_does_not_tell_anyone_to_run_a_cell(rendered):
    undefined = verdict_on(LESSON.exercise("patient").numbers_for("s001"), KEYS["patient"], {})
    text = words(rendered(with_item(student(blank=1), "patient-check", verdict=undefined)))
    assert "Not answered" in text and "has no value." in text
    assert not re.search(r"\byet\b|[Rr]un (the|that)", text)


def test_solutions_and_the_rubric_appear_only_when_asked_for(rendered):
    result = student(blank=1)
    q = LESSON.exercise("board").numbers_for("s001")
    secrets = ["The first gap is the PPV", words(mistune.html(q.fill(KEYS["board"].model_answer)))[:60]]
    secrets.append(KEYS["board"].criteria_for(q)[0][1][:30])
    plain, full = words(rendered(result)), words(rendered(result, solutions=True))
    assert [secret in plain for secret in secrets] == [False] * 3
    assert [secret in full for secret in secrets] == [True] * 3


def test_hidden_inputs_and_flags_never_appear(rendered):
    key = KEYS["reassure"]
    verdict = judged(LESSON.exercise("reassure").numbers_for("s001"), key, key.mistakes[0])
    assert verdict.detail
    result = student(notes=(flag("Shares an id with Bob."),))
    result = with_item(result, "reassure-check", verdict=replace(verdict, detail="SECRET"), auto_score=0)
    text = words(rendered(result, solutions=True))
    assert "SECRET" not in text and "Bob" not in text
    assert not any(", ".join(map(str, case)) in text for case in key.cases)


def test_written_answers_wait_then_carry_the_mark_and_comment(rendered):
    waiting = words(rendered(student()))
    assert "Waiting for a marker" in waiting and "provisional" in waiting and "17 out of 20" in waiting
    assert "The laboratory is not at fault." in waiting
    marked = words(rendered(with_item(student(mark=2), "board-answer", comment="Count it out, please.")))
    assert "19 out of 20" in marked and "2 / 3" in marked and "Count it out, please." in marked
    assert "Waiting" not in marked and "provisional" not in marked
    left_out = words(rendered(student(auto_only=True)))
    assert "17 out of 17" in left_out and "Not counted" in left_out and "Waiting" not in left_out


def test_repairs_lateness_and_overrides_are_explained(rendered):
    result = student(
        mark=3, outcome=Outcome.REPAIRED, notes=(told("A check was put back."),), late_penalty=2.5
    )
    result = with_item(result, "district-check", manual_score=1, extra_credit=0.5)
    text = words(rendered(result))
    assert "17 out of 20" in text and "You earned 19.5 points, less a late penalty of 2.5 points." in text
    assert "repaired" in text and "A check was put back." in text
    assert "from 2 to 1." in text and "0.5 points of extra credit" in text and "1.5 / 2" in text


def test_a_check_that_never_ran_is_not_called_wrong(rendered):
    stopped = {"verdict": None, "variant": None, "auto_score": 0, "problem": "Stopped after 30 seconds."}
    text = words(rendered(with_item(student(), "district-check", **stopped)))
    assert "Could not be checked" in text and "Stopped after 30 seconds." in text
    assert "Not right" not in text


def test_an_unreadable_file_has_a_reason_and_no_score(rendered):
    text = words(rendered(Result("s1", "", MODULE, Outcome.UNREADABLE, notes=(told("It is a PDF."),))))
    assert "No mark" in text and "It is a PDF." in text and "out of" not in text


def test_an_instructors_own_cells_keep_their_secrets(rendered, tmp_path):
    course = write_course(tmp_path)
    items = (
        Item("cell-b2", 2, auto_score=0, problem="A hidden test failed."),
        Item("why-answer", 4, by_hand=True, auto_score=0),
        Item("poster", 5, by_hand=True),
        Item("since-removed", 1, auto_score=1),
    )
    result = Result("s1", "Ada", "01-towns", Outcome.GRADED, items)
    plain, full = words(rendered(result, course)), words(rendered(result, course, solutions=True))
    for text in (plain, full):
        assert "Question 4: doubling" in text and "assert double(1) == 2" in text
        assert "Not right" in text and "A hidden test failed." in text and "Not answered" in text
        assert "double(21)" not in text and "BEGIN" not in text
    for secret in ("return 2 * x", MODEL_ANSWER, RUBRIC):
        assert secret in full and secret not in plain


def test_a_students_text_stays_text(rendered):
    verdict = Verdict(Status.UNREADABLE, parts=(Part("a", "A", Status.UNREADABLE, HOSTILE),))
    result = student(mark=1, name=HOSTILE, typed_id=HOSTILE, notes=(told(HOSTILE),))
    result = with_item(result, "board-answer", answer=HOSTILE, comment=HOSTILE)
    html = rendered(with_item(result, "upgrade-check", verdict=verdict, problem=HOSTILE))
    assert not re.search(r"<script|<img|<strong>bold|href=\"b\"", html)
    assert unescape(html.rpartition("<body>")[2]).count(HOSTILE) == 7


@pytest.mark.parametrize(
    ("module", "edition"),
    [(m, n) for m in COURSE.modules if COURSE.master(m).questions for n in editions_of(COURSE, m).numbers],
)
def test_every_module_renders_whole_and_needs_no_other_file(rendered, module, edition):
    html = rendered(student("s002", module, skill=0.3, edition=edition), solutions=True)
    questions = editions_of(COURSE, module).master(edition).questions
    assert all(words(mistune.html(q.title)) in words(html) for q in questions)
    assert not re.search(r"src=\"(?!data:)|<link|<script|url\(", html)
    # What is left of Markdown that was not understood.
    assert not re.search(r"\*\*|\| |\\frac", words(re.sub(r"(?s)<code.*?</code>|<pre.*?</pre>", "", html)))


def test_pages_are_the_same_whatever_came_before_and_across_threads():
    results = [student(f"s{n}", skill=0.5) for n in range(8)]
    alone = [Feedback(COURSE, True).html(result) for result in results]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(Feedback(COURSE, True).html, results * 2)) == alone * 2
