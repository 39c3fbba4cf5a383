import json

import nbformat
import pytest
from nbgrader.nbgraderformat import MetadataValidator
from nbgrader.utils import determine_grade

from screening_grader.distribute.release import released_files
from screening_grader.masters.regions import TEXT_STUB
from screening_grader.repair import Kind
from tests.grader.masters.made_up import MODEL_ANSWER, cell, exercise, find, towns, write_course
from tests.grader.repair.student import ANSWERS, ESSAY, FULL, Notebook, passed

TOWN, BLANK = ANSWERS["town-answer"], "# Question 1\ntown_total = ..."

HONEST = {
    "untouched": lambda nb: nb,
    "scratch cells": lambda nb: (
        nb.add("town-numbers", "town.n").add("town-answer", "2 +").add("aside", "Hm", "raw")
    ),
    "pasted data": lambda nb: nb.add("town-answer", "rows = []" + "\nrows.append(1)" * 2000),
    "magics": lambda nb: nb.add("town-answer", "%pip list\n!ls").add("title", "town?"),
    "a check of their own": lambda nb: nb.add("town-answer", 'lesson.check("town")'),
    "a check in the answer": lambda nb: nb.append("town-answer", '\nlesson.check("town", points=2)'),
    "lesson edited": lambda nb: nb.append("example", "\nprint(2)").append("aside", " Mine.").delete("title"),
    "practice damaged": lambda nb: nb.duplicate("warm-answer").delete("warm-check", "warm-numbers"),
    "name used again": lambda nb: nb.add("table-check", "town_total = table_tp = 0"),
    "corrected before the check": lambda nb: nb.type("town-answer", "town_total = 1").add(
        "town-answer", TOWN
    ),
    "old attempt set aside": lambda nb: nb.add("town-answer", "town_total = 1", "markdown"),
}

DAMAGED = {
    "answer copied": lambda nb: nb.duplicate("town-answer"),
    "check copied": lambda nb: nb.duplicate("town-check").duplicate("cell-b2", after="title"),
    "blank copy after": lambda nb: nb.duplicate("town-answer", text=BLANK),
    "blank copy before": lambda nb: nb.duplicate("town-answer").type("town-answer", BLANK),
    "blank id after": lambda nb: nb.duplicate("student-id", text='STUDENT_ID = ""'),
    "blank function after": lambda nb: nb.add("fraction-answer", "def share(a, b):\n    return ..."),
    "placeholder left below": lambda nb: nb.append("town-answer", "\ntown_total = ..."),
    "typeset signs": lambda nb: nb.type("town-answer", "town_total\u00a0= town.n \u00d7 2").type(
        "student-id", "STUDENT_ID = \u201cs1234\u201d"
    ),
    "code fence and a tab": lambda nb: nb.type(
        "fraction-answer", "```python\ndef share(a, b):\n    c = a / b\n\treturn c\n```"
    ),
    "name used again, check copied to the end": lambda nb: nb.add("table-check", "town_total = 0").duplicate(
        "town-check", after="progress"
    ),
    "second attempt, checked again": lambda nb: (
        nb.duplicate("town-check").add("town-check", TOWN).type("town-answer", "town_total = 1")
    ),
    "answer split": lambda nb: nb.split("table-answer", "table_fp"),
    "function split": lambda nb: nb.split("fraction-answer", "    result =", vs_code=True),
    "function split twice": lambda nb: nb.split("fraction-answer", "return").split(
        "fraction-answer", "    res"
    ),
    "split in a name": lambda nb: nb.split("town-answer", "_total"),
    "split before a sum": lambda nb: nb.split("table-answer", "+ 3"),
    "halves parted": lambda nb: nb.split("cell-a1", "    return").move("aside", "cell-a1"),
    "halves parted by an answer": lambda nb: nb.split("cell-a1", "    return").move(
        "table-answer", "cell-a1"
    ),
    "last line parted": lambda nb: nb.split("fraction-answer", "    return", vs_code=True).move(
        "aside", "fraction-answer"
    ),
    "first line merged into the numbers": lambda nb: nb.split("fraction-answer", '    """').merge(
        "fraction-numbers"
    ),
    "two functions split": lambda nb: nb.split("cell-a1", "    return").split(
        "fraction-answer", "    result ="
    ),
    "check split": lambda nb: nb.split("town-check", "points"),
    "numbers split": lambda nb: nb.split("town-numbers", "question"),
    "answer and check merged": lambda nb: nb.merge("town-answer"),
    "answer merged into check": lambda nb: nb.merge("town-answer", keep=1),
    "answer merged into numbers": lambda nb: nb.merge("town-numbers"),
    "answer merged into test": lambda nb: nb.merge("cell-a1", keep=1),
    "two answers merged": lambda nb: nb.move("table-answer", "town-answer").merge("town-answer"),
    "two questions merged": lambda nb: nb.merge("town-question", 9, keep=2),
    "two questions merged as text": lambda nb: nb.merge("town-question", 9),
    "set-up and id merged": lambda nb: nb.merge("set-up"),
    "check above answer": lambda nb: nb.move("town-check", "town-numbers"),
    "answer at the top": lambda nb: nb.move("table-answer", "title"),
    "answer at the end": lambda nb: nb.move("town-answer", "progress"),
    "id at the end": lambda nb: nb.move("student-id", "progress"),
    "answer moved below its working": lambda nb: (
        nb.add("summary", "three = 3")
        .type("table-answer", "table_tp = table.n + three\ntable_fp = 44")
        .move("table-answer", "progress")
    ),
    "checks deleted": lambda nb: nb.delete("town-check", "cell-b2"),
    "set-up and numbers deleted": lambda nb: nb.delete("set-up", "town-numbers"),
    "checks edited": lambda nb: nb.type("town-check", "print(1)").type("cell-b2", "assert False"),
    "check turned to text": lambda nb: nb.retype("town-check", "markdown"),
    "numbers edited": lambda nb: nb.type("town-numbers", 'town = lesson.question("table")'),
    "typed in the check": lambda nb: nb.type("town-answer", BLANK).append("town-check", f"\n{TOWN}"),
    "typed over the check": lambda nb: nb.type("town-answer", BLANK).type("town-check", TOWN),
    "typed in the numbers": lambda nb: nb.type("town-answer", BLANK).append("town-numbers", f"\n{TOWN}"),
    "typed in the question": lambda nb: nb.type("town-answer", BLANK).append("town-question", f"\n\n{TOWN}"),
    "retyped above": lambda nb: nb.type("town-answer", BLANK).add("town-numbers", TOWN),
    "retyped above the numbers": lambda nb: nb.type("town-answer", BLANK).add("title", TOWN),
    "retyped below the check": lambda nb: (
        nb.type("town-answer", BLANK).add("town-check", TOWN).add("progress", "town_total = 0")
    ),
    "retyped after a syntax error": lambda nb: nb.type("town-answer", "town_total = 4 0").add("aside", TOWN),
    "retyped, the cell deleted": lambda nb: nb.add("town-answer", TOWN).delete("town-answer"),
    "half retyped, half used again": lambda nb: (
        nb.type("table-answer", "table_tp = 28\ntable_fp = ...")
        .add("table-check", "table_tp = 0")
        .add("progress", "table_fp = 44")
    ),
    "id retyped": lambda nb: nb.type("student-id", 'STUDENT_ID = ""').add("progress", ANSWERS["student-id"]),
    "markdown": lambda nb: nb.retype("town-answer", "markdown").add("progress", "town_total = 0"),
    "raw": lambda nb: nb.retype("fraction-answer", "raw"),
    "fenced": lambda nb: nb.retype("fraction-answer", "markdown", "My answer:\n```python\n{}\n```\nDone."),
    "among prose": lambda nb: nb.retype("town-answer", "markdown", "I think that it is:\n{}"),
    "written turned to code": lambda nb: nb.retype("why-answer", "code"),
    "written retyped": lambda nb: nb.type("why-answer", TEXT_STUB).add("why-answer", ESSAY, "markdown"),
    "written retyped as comments": lambda nb: nb.add("why-answer", "# " + ESSAY.replace("\n", "\n# ")).delete(
        "why-answer"
    ),
    "written in the question": lambda nb: nb.type("why-answer", TEXT_STUB).append(
        "why-question", f"\n{ESSAY}"
    ),
    "written at the end": lambda nb: nb.type("why-answer", TEXT_STUB).add("progress", ESSAY, "markdown"),
    "written copied": lambda nb: nb.duplicate("why-answer").duplicate("why-answer", text=TEXT_STUB),
    "written merged with its question": lambda nb: nb.merge("why-question", 3),
    "metadata gone": lambda nb: nb.strip(ids=False),
}


def valid(rebuilt):
    notebook = nbformat.from_dict(rebuilt.notebook())
    assert len({c.id for c in notebook.cells}) == len(notebook.cells)
    nbformat.validate(notebook)
    MetadataValidator().validate_nb(notebook)
    return notebook


@pytest.mark.parametrize("case", HONEST)
def test_undamaged_work_has_no_notes(nb, case):
    rebuilt = HONEST[case](nb).rebuild()
    assert (passed(rebuilt), rebuilt.written, rebuilt.notes) == (FULL, {"why-answer": ESSAY}, ())


@pytest.mark.parametrize(
    ("case", "stripped"),
    # With no metadata, `+ 3` cannot be told from a scratch cell.
    [(case, s) for case in DAMAGED for s in (False, True) if (case, s) != ("split before a sum", True)],
)
def test_damaged_work_keeps_its_marks(nb, case, stripped):
    DAMAGED[case](nb)
    rebuilt = (nb.strip() if stripped else nb).rebuild()
    assert (passed(rebuilt), rebuilt.written, rebuilt.student_id) == (FULL, {"why-answer": ESSAY}, "s1234")
    assert rebuilt.notes
    valid(rebuilt)


def test_notes_name_the_questions(nb):
    (note,) = nb.delete("table-check", "town-numbers").rebuild().notes
    assert note.text == "Question 1, Question 2: a cell was missing, and was put back."


def test_the_master_with_an_id_has_no_notes(nb):
    rebuilt = Notebook(towns(), nb.master).type("student-id", ANSWERS["student-id"]).rebuild()
    assert (passed(rebuilt), rebuilt.written, rebuilt.notes) == (FULL, {"why-answer": MODEL_ANSWER}, ())


def test_a_wrong_answer_is_not_rescued_from_further_down(nb):
    nb.type("fraction-answer", "share = max").add("fraction-check", ANSWERS["fraction-answer"])
    assert passed(nb.rebuild()) == FULL - {"fraction-check"}


def test_of_two_checked_attempts_the_later_counts_even_if_wrong(nb):
    nb.duplicate("cell-b2").duplicate("table-check").add("table-check", "table_tp = 1")
    assert passed(nb.rebuild()) == FULL - {"table-check"}


def test_a_cell_dropped_into_a_split_written_answer_cuts_nothing_off(nb):
    nb.split("why-answer", "So the", vs_code=True).move("aside", "why-answer")
    assert nb.rebuild().written["why-answer"].split() == ESSAY.split()


def test_a_written_answer_is_found_where_its_question_stood(nb):
    nb.delete("why-question").move("why-numbers", "title").strip()
    assert nb.rebuild().written["why-answer"] == ESSAY


def test_tampering_with_tests_earns_nothing(blank):
    for name in FULL:
        blank[name]["metadata"]["tags"] = ["skip-execution"]
        blank[name]["metadata"]["nbgrader"]["points"] = 100
    rebuilt = blank.type("cell-b2", "").rebuild()
    assert passed(rebuilt) == rebuilt.answered == set()
    test = find(valid(rebuilt), "cell-b2")
    assert "double(21)" in test.source and test.metadata.nbgrader.points == 2 and "tags" not in test.metadata
    assert all(
        word in " ".join(note.text for note in rebuilt.notes) for word in ("skipped", "points", "read-only")
    )


def test_nbgrader_tells_a_blank_written_answer_from_a_written_one(nb, blank):
    assert determine_grade(find(valid(nb.rebuild()), "why-answer")) == (None, 4)
    for untouched in (blank.copy(), blank.copy().append("why-answer", "\n"), blank.strip()):
        rebuilt = untouched.rebuild()
        assert rebuilt.written == {"why-answer": ""}
        assert determine_grade(find(valid(rebuilt), "why-answer")) == (0, 4)


def test_a_written_answer_under_the_stub_with_a_picture(nb):
    picture = {"sums.png": {"image/png": "AAAA"}}
    nb.type("why-answer", f"{TEXT_STUB}\n\n{ESSAY}")["why-answer"]["attachments"] = picture
    rebuilt = nb.rebuild()
    assert (rebuilt.written, rebuilt.notes) == ({"why-answer": ESSAY}, ())
    assert [(p.question, p.name) for p in rebuilt.pictures] == [("why-answer", "sums.png")]


def test_steps_say_whose_each_cell_is(nb):
    steps = nb.add("town-answer", "1").rebuild().steps[6:10]
    assert [(s.kind, s.name) for s in steps] == [
        (Kind.MASTER, "cell 10 (Question 1)"),
        (Kind.STUDENT, "cell 11 (Question 1)"),
        (Kind.STUDENT, "cell 12"),
        (Kind.CHECK, "cell 13 (Question 1)"),
    ]


@pytest.mark.parametrize("stripped", [False, True])
def test_an_earlier_handout(tmp_path, nb, stripped):
    old = towns()
    old["cells"] = [c for c in old["cells"] if not c["id"].startswith("fraction")]
    old["cells"][-3:-3] = exercise("gone", "Question 9: old (1 point)", "Withdrawn since.", "gone_x = ...", 1)
    find(old, "why-question")["source"] += " Be brief."
    find(old, "town-check")["metadata"]["nbgrader"]["points"] = 7
    data = released_files(write_course(tmp_path, old))["01-towns/01-towns.ipynb"]
    work = Notebook(json.loads(data), nb.master)
    for name in ANSWERS.keys() - {"fraction-answer", "why-answer"}:
        work.type(name, ANSWERS[name])
    rebuilt = (work.strip() if stripped else work).rebuild()
    assert passed(rebuilt) == FULL - {"fraction-check"}
    valid(rebuilt)
    if not stripped:
        assert rebuilt.written == {"why-answer": ""}
        (note,) = rebuilt.notes
        assert note.text.startswith("Question 3: not in this notebook")


def test_two_questions_that_use_one_name_do_not_answer_each_other(tmp_path):
    source = towns()
    for n in "12":
        source["cells"] += [
            cell(f"a{n}", "value = ...\n### BEGIN SOLUTION\nvalue = 1\n### END SOLUTION", solution=True),
            cell(f"t{n}", "assert value == 1", grade=True, points=1),
        ]
    course = write_course(tmp_path, source)
    work = Notebook(json.loads(released_files(course)["01-towns/01-towns.ipynb"]), course.master("01-towns"))
    for n in "12":
        rebuilt = work.copy().type(f"a{n}", "value = 1").rebuild()
        assert (passed(rebuilt), rebuilt.notes) == ({f"t{n}"}, ())
