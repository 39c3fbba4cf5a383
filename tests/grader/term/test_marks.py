"""From a stored marking and the decisions to a result. Module 3 has 17 automatic points and 3 written."""

from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from screening_grader.editions import editions_of
from screening_grader.intake import Attempt
from screening_grader.lms.model import RosterRow
from screening_grader.masters import packaged_course
from screening_grader.notes import Audience, Note
from screening_grader.record.history import Event, Fact
from screening_grader.results import Item, Outcome, Result
from screening_grader.scoring.marking import Marking
from screening_grader.term.lateness import Lateness
from screening_grader.term.marks import results_of
from screening_grader.term.people import Person
from screening_grader.term.standing import Standing
from screening_grader.term.total import totals

EDITIONS = editions_of(packaged_course(), "03-predictive-values")
LEAFLET = Item("leaflet-check", 2, auto_score=0.67)
ESSAY = Item("board-answer", 3, by_hand=True)
FILE = Attempt("id:ann", EDITIONS.module, "a.ipynb", "a.ipynb", 0)
DOUBT = Note("failed", "Question 2: it failed.", Audience.BOTH, "leaflet-check")
SECRET = Note("secret", "Question 2: for the instructor.", Audience.INSTRUCTOR, "leaflet-check")


def decision(event, number=1, **data):
    return Fact(number, event, "", "", "", data)


def set_mark(points, question="", **data):
    data = {"file": "a", "replaces": None, "out_of": 2 if question else 5} | data
    return decision(Event.SET_MARK, points=points, question=question, **data)


def marking(*items, notes=(), ids=("ann",)):
    return Marking(Outcome.REPAIRED, items, notes, ids[0], ids, {})


def result(*items, notes=(), auto_only=False, **fields):
    standing = Standing(Person("ann"), EDITIONS.module, **{"attempt": FILE if items else None} | fields)
    markings = {standing: marking(*items, notes=notes)} if items else {}
    return results_of([standing], markings, EDITIONS, auto_only)[0][standing]


def codes(found, review=False):
    return [note.code for note in found.notes if note.for_review or not review]


def test_a_result_with_no_notebook_has_the_module_s_maximum():
    assert result().maxima == (17, 3)
    assert result(auto_only=True).maxima == (17, 0)
    assert result(decisions=[decision(Event.VOID, question="leaflet-check")]).maxima == (15, 3)
    unfinished, cut = result(attempt=FILE), result(attempt=replace(FILE, problem="cut"))
    assert (unfinished.outcome, unfinished.score, codes(unfinished)) == ("unreadable", None, ["not-graded"])
    assert (cut.outcome, codes(cut)) == ("unreadable", [])


def test_the_penalty_is_a_share_of_the_maximum_and_never_more_than_was_earned():
    marked = replace(ESSAY, manual_score=1.111, extra_credit=0.5)
    found = result(LEAFLET, marked, lateness=Lateness(share=0.333))
    assert (found.late_penalty, found.score) == (1.67, 0.61)  # 2.281 less 1.665, each rounded
    assert result(LEAFLET, ESSAY, lateness=Lateness(points=4)).late_penalty == 0.67
    assert result(ESSAY, lateness=Lateness(points=4)).late_penalty == 0
    assert Result("", "", "", Outcome.GRADED, (LEAFLET,), late_penalty=1).score == 0


@pytest.mark.parametrize(
    ("item", "decisions", "score", "to_review"),
    [
        (LEAFLET, [], 0.67, ["failed", "secret"]),
        (replace(LEAFLET, manual_score=0), [], 0, []),
        (replace(LEAFLET, manual_score=2), [], 2, []),
        (replace(LEAFLET, manual_score=2.5), [], 2.5, ["mark-out-of-range"]),
        (replace(LEAFLET, manual_score=-1), [], 0, ["mark-out-of-range"]),
        (replace(LEAFLET, manual_score=1, changed=True), [], 1, ["failed", "secret", "answer-changed"]),
        (replace(LEAFLET, changed=True), [decision(Event.FULL_POINTS, question="leaflet-check")], 2, []),
        (replace(LEAFLET, changed=True, extra_credit=1), [set_mark(1.5, "leaflet-check")], 1.5, []),
        (LEAFLET, [set_mark(1.5, "leaflet-check", file="b")], 1.5, ["set-mark-file"]),
        (LEAFLET, [set_mark(0.75, "leaflet-check", out_of=1)], 1.5, []),
        (replace(LEAFLET, manual_score=1), [set_mark(1.5, "leaflet-check", replaces=1)], 1.5, []),
        (replace(LEAFLET, manual_score=1), [set_mark(1.5, "leaflet-check")], 1, ["set-mark-replaced"]),
        (LEAFLET, [decision(Event.VOID, question="leaflet-check")], 0, []),
        (LEAFLET, [set_mark(2, out_of=3)], 3.33, []),
        (LEAFLET, [set_mark(4, file="b")], 4, ["set-mark-file"]),
        (LEAFLET, [decision(Event.EXCUSE)], None, []),
    ],
)
def test_a_decision_sets_the_score_and_settles_the_review(item, decisions, score, to_review):
    found = result(item, ESSAY, notes=(DOUBT, SECRET), decisions=decisions)
    assert (found.score, codes(found, review=True)) == (score, to_review)
    assert ("secret" in codes(found)) == ("secret" in to_review)
    assert ("failed" in codes(found)) == (score is not None)


def test_a_mark_for_the_whole_module_is_final_and_has_no_penalty():
    late = {"lateness": Lateness(points=0.5)}
    found = result(LEAFLET, ESSAY, decisions=[set_mark(4)], **late)
    assert (found.outcome, found.score, found.late_penalty, found.unmarked) == ("repaired", 4, 0, [])
    assert result(LEAFLET, decisions=[decision(Event.EXCUSE)], **late).late_penalty == 0
    assert result(decisions=[set_mark(4)]).outcome == "graded"


def id_notes(typed, origin="", aliases=()):
    """`typed` gives the ids in each student's notebook."""
    rows = {"roster": RosterRow(0, "", "", "", aliases, (), {})} if aliases else {}
    attempt = replace(FILE, origin=origin)
    markings = {
        Standing(Person(student, rows=rows), EDITIONS.module, None, [attempt], attempt): marking(
            LEAFLET, ids=ids
        )
        for student, ids in typed.items()
    }
    results, problems = results_of(list(markings), markings, EDITIONS, False)
    return {r.student_id: [note.text for note in r.notes] for r in results.values() if r.notes}, problems


def test_an_id_is_compared_with_the_student_s_own_where_that_is_known():
    assert id_notes({"007": ("7",)})[0] == {}
    assert list(id_notes({"41007": ("s1",)})[0]) == ["41007"]
    assert id_notes({"41007": ("s1",)}, origin="canvas:a")[0] == {}
    assert id_notes({"41007": ("s1",)}, origin="canvas:a", aliases=("S1@example.edu",))[0] == {}
    assert "in the roster" in id_notes({"41007": ("s2",)}, origin="canvas:a", aliases=("S1",))[0]["41007"][0]
    assert id_notes({"ann": ("ann", "")})[0] == {
        "ann": ["The notebook uses several ids: ann, a blank. Each answer was marked on its own."]
    }


@pytest.mark.parametrize(
    ("strangers", "size", "each"), [(5, 5, True), (6, 6, False), (7, 14, True), (8, 14, False)]
)
def test_when_most_ids_are_not_the_students_own_that_is_said_once(strangers, size, each):
    notes, problems = id_notes({f"s{n}": (f"x{n}" if n < strangers else f"s{n}",) for n in range(size)})
    assert (len(notes), len(problems)) == ((strangers, 0) if each else (0, 1))


@pytest.mark.parametrize(
    ("size", "others"), [(2, "s1"), (6, "s1, s2, s3, s4, s5"), (8, "s1, s2, s3, s4, s5 and 2 more")]
)
def test_a_shared_id_names_the_others(size, others):
    assert id_notes({f"s{n}": ("s0",) for n in range(size)})[0]["s0"] == [
        f"The id s0 is shared with {others}."
    ]


def test_of_two_equally_low_modules_the_heavier_is_dropped_and_a_student_excused_from_all_has_no_total():
    def of(student, module, score):
        outcome = Outcome.EXCUSED if score is None else Outcome.GRADED
        return Result(student, "", module, outcome, maxima=(3, 0), set_score=score)

    results = [of("ann", "a", 1), of("ann", "b", 1), of("ann", "c", 3), *(of("bo", m, None) for m in "abc")]
    ann, bo = totals(results, {"a": 1, "b": 5, "c": 1}, 1)
    assert (ann.percent, ann.dropped, ann.missing) == (pytest.approx(200 / 3), ["b"], [])  # (1/3 + 1) / 2
    assert (bo.percent, bo.excused) == (None, ["a", "b", "c"])
    [cy] = totals([replace(of("cy", "a", 1), outcome=Outcome.MISSING)], {"a": 1, "b": 1}, 0)
    assert (cy.percent, cy.missing, cy.waiting) == (0, ["a", "b"], [])


@settings(derandomize=True, database=None, deadline=None, max_examples=200)
@given(st.lists(st.tuples(st.integers(0, 20), st.integers(1, 6)), min_size=1, max_size=6), st.integers(0, 6))
def test_the_modules_that_are_dropped_leave_the_best_total(marks, drop):
    results = [
        Result("ann", "", str(n), Outcome.GRADED, maxima=(20, 0), set_score=score)
        for n, (score, _) in enumerate(marks)
    ]
    [found] = totals(results, {str(n): weight for n, (_, weight) in enumerate(marks)}, drop)
    every = combinations(marks, max(len(marks) - drop, 1))
    best = max(5 * sum(score * w for score, w in kept) / sum(w for _, w in kept) for kept in every)
    assert found.percent == pytest.approx(best)
    assert len(found.dropped) == min(drop, len(marks) - 1)


def test_only_a_written_answer_is_left_out_and_only_one_with_no_mark_waits():
    found = result(LEAFLET, ESSAY, auto_only=True)
    assert (found.score, found.max_score, found.unmarked) == (0.67, 2, [])
    assert result(LEAFLET, ESSAY).unmarked == [ESSAY]
