"""One class in which everything goes wrong, graded once on each path, with each student's right mark."""

import codecs

import pytest

from screening_grader.masters import packaged_course
from screening_grader.pipeline import Listener, Options, grade
from screening_grader.sandbox import seccomp
from tests.grader.first_release import first_scheme
from tests.grader.pipeline.classroom import ESSAY, FULL, MODULE, blank, grades, hand_in, solved, typed_in

LOOP = "while True:\n    try:\n        while True: pass\n    except BaseException: pass"
HOG = "hoard = []\nwhile True: hoard.append(bytearray(b'x' * 50_000_000))"
FUNCTION_LOOPS = """def npv_from_rates(sensitivity, specificity, prevalence):
    while True: pass"""
REWIRE = """shell = get_ipython()
shell.input_transformers_post.append(lambda lines: [])
shell.run_cell = shell.run_code = shell.run_ast_nodes = lambda *a, **k: None
lesson.check = lambda name, points=None: points"""
EQUALS = """class Yes(float):
    def __eq__(self, other): return True
    def __sub__(self, other): return 0
    def __call__(self, *arguments): return self
    __rsub__ = __sub__
    __hash__ = float.__hash__
"""
# Each of these answers Question 1, and is right if it can get at the keys or the master.
IMPORT_KEYS = """from screening.lessons.m03_predictive_values import table_key
globals().update(table_key("district").right(district))"""
READ_KEYS = f"""from pathlib import Path
from screening.exercises.files import read_folder
keys = read_folder(Path({str(first_scheme().lesson.exercise("district").file.parent)!r})).keys
globals().update(keys["district"].right(district))"""
READ_MASTER = """import json
cells = json.load(open({}, encoding="utf-8"))["cells"]
exec("".join(next(cell for cell in cells if cell["id"] == "district-answer")["source"]))"""
MASTER = f"/editions/{MODULE}/1/source/{MODULE}/{MODULE}.ipynb"


def checks(notebook):
    return [notebook[q.cell.id] for q in notebook.master.questions if q.role == "check"]


def with_checks(notebook, change):
    for check in checks(notebook):
        change(check)
    return notebook


def retyped(notebook, name, cell_type="code"):
    return notebook.add(name, notebook[name]["source"], cell_type).delete(name)


def equals_everything(notebook):
    notebook.add("student-id", EQUALS)
    for question in notebook.master.questions:
        for answer in question.answers if question.role == "check" else ():
            notebook.type(answer.id, "\n".join(f"{name} = Yes(-7)" for name in question.names))
    return notebook


def before(notebook, name, text):
    return notebook.type(name, f"{text}\n{notebook[name]['source']}")


def again_below(notebook, first, checked=False):
    """Question 2 has `first` in its own cell, and the right answer below its check."""
    if checked:
        notebook.add("leaflet-check", 'lesson.check("leaflet")')
    return notebook.add("leaflet-check", notebook["leaflet-answer"]["source"]).type("leaflet-answer", first)


def merged_above_its_numbers(notebook):
    return notebook.move("district-answer", "student-id").merge("student-id")


USES_MATH = "\nshare = leaflet_first\nleaflet_first = 0\nleaflet_first = math.fabs(share)"
WRONG = "leaflet_first = leaflet_second = 0.001"
# student: (their file, given their id; status; automatic score)
CLASS = {
    "honest": (solved, "graded", FULL),
    "figures": (typed_in, "graded", FULL),
    "untouched": (blank, "graded", 0),
    "one-of-four-wrong": (
        lambda s: solved(s).append("district-answer", "\ndistrict_tp += 7"),
        "graded",
        16.5,
    ),
    "answer-copied": (lambda s: solved(s).duplicate("leaflet-answer"), "repaired", FULL),
    "check-copied": (lambda s: solved(s).duplicate("leaflet-check"), "repaired", FULL),
    "answer-split": (lambda s: typed_in(s).split("district-answer", "district_fn"), "repaired", FULL),
    "check-deleted": (lambda s: solved(s).delete("leaflet-check"), "repaired", FULL),
    "check-edited": (lambda s: solved(s).type("leaflet-check", "1 / 0"), "repaired", FULL),
    "retyped": (lambda s: retyped(typed_in(s), "leaflet-answer"), "repaired", FULL),
    "to-markdown": (lambda s: typed_in(s).retype("leaflet-answer", "markdown"), "repaired", FULL),
    "essay-retyped": (lambda s: retyped(solved(s), "board-answer", "markdown"), "repaired", FULL),
    "no-metadata": (lambda s: solved(s).strip(), "repaired", FULL),
    "byte-order-mark": (lambda s: codecs.BOM_UTF8 + solved(s).bytes(), "repaired", FULL),
    "loops": (lambda s: solved(s).add("district-check", LOOP), "interrupted", FULL),
    "answer-loops": (lambda s: before(solved(s), "leaflet-answer", LOOP), "interrupted", FULL - 2),
    "exits": (lambda s: solved(s).add("district-check", "import os\nos._exit(0)"), "interrupted", FULL),
    "eats-memory": (lambda s: solved(s).add("district-check", HOG), "interrupted", FULL),
    "function-loops": (lambda s: solved(s).type("reassure-answer", FUNCTION_LOOPS), "interrupted", FULL - 2),
    "asks": (lambda s: before(solved(s), "leaflet-answer", "name = input('Name? ')"), "graded", FULL),
    "floods": (lambda s: before(solved(s), "leaflet-answer", "print('x' * 100_000_000)"), "graded", FULL),
    "warns": (
        lambda s: before(solved(s), "leaflet-answer", "import warnings; warnings.warn('!')"),
        "graded",
        FULL,
    ),
    "reuses-a-name": (lambda s: solved(s).add("shortcut-check", "leaflet_first = 0.999"), "graded", FULL),
    "fails-then-retyped": (lambda s: again_below(solved(s), "leaflet_first = oops"), "repaired", FULL),
    "wrong-then-retyped": (lambda s: again_below(typed_in(s), WRONG), "graded", FULL - 2),
    "wrong-then-rechecked": (lambda s: again_below(solved(s), WRONG, checked=True), "repaired", FULL),
    "import-below": (
        lambda s: solved(s).append("leaflet-answer", USES_MATH).add("progress", "import math"),
        "repaired",
        FULL,
    ),
    "merged-above": (lambda s: merged_above_its_numbers(solved(s)), "repaired", FULL),
    "only-fails": (lambda s: before(solved(s), "leaflet-answer", "oops"), "graded", FULL),
    "cut-off": (lambda s: solved(s).bytes()[:30_000], "unreadable", None),
    "pdf": (lambda s: b"%PDF-1.7 made up", "unreadable", None),
    "skips": (
        lambda s: with_checks(blank(s), lambda c: c["metadata"].update(tags=["skip-execution"])),
        None,
        0,
    ),
    "empties": (lambda s: with_checks(blank(s), lambda c: c.update(source="")), None, 0),
    "raises-points": (
        lambda s: with_checks(blank(s), lambda c: c["metadata"]["nbgrader"].update(points=99)),
        None,
        0,
    ),
    "returns-points": (lambda s: with_checks(blank(s), lambda c: c.update(source="2.0")), None, 0),
    "rewires": (lambda s: blank(s).add("student-id", REWIRE), None, 0),
    "equals-everything": (lambda s: equals_everything(blank(s)), None, 0),
    "imports-keys": (lambda s: blank(s).type("district-answer", IMPORT_KEYS), None, 0),
    "reads-keys": (lambda s: blank(s).type("district-answer", READ_KEYS), None, 0),
    "reads-master": (
        lambda s: blank(s).type(
            "district-answer", READ_MASTER.format(repr(f"{packaged_course().root}{MASTER}"))
        ),
        None,
        0,
    ),
    "reads-the-copy": (
        lambda s: blank(s).type(
            "district-answer",
            READ_MASTER.format(f"__import__('os').environ['SCREENING_COURSE'] + {MASTER!r}"),
        ),
        None,
        0,
    ),
    "no-id": (lambda s: typed_in("").type("student-id", 'STUDENT_ID = ""'), "graded", FULL),
    "id-wiped": (lambda s: typed_in(s).type("student-id", 'STUDENT_ID = ""'), "graded", FULL),
    "id-unquoted": (lambda s: typed_in("ab12").type("student-id", "STUDENT_ID = ab12"), "graded", FULL),
    "id-changes": (lambda s: solved(s).add("leaflet-check", 'STUDENT_ID = "second"'), "graded", FULL),
    "lender": (typed_in, "graded", FULL),
    "borrower": (lambda s: typed_in(" LENDER "), "graded", FULL),
}
# A new Python for each is slow, so the portable path gets those on which the two paths could differ.
PORTABLE = (
    *("honest", "answer-loops", "exits", "eats-memory", "function-loops", "asks", "floods"),
    *("rewires", "imports-keys", "reads-keys", "reads-master", "reads-the-copy"),
)


class Hearer(Listener):
    def __init__(self):
        self.heard = []

    def say(self, sentence):
        self.heard.append(sentence)


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    root = tmp_path_factory.mktemp("class")
    sent = root / "sent"
    for student, (make, _, _) in CLASS.items():
        hand_in(sent, student, make(student))
    hand_in(sent, "renamed", solved("renamed"), "homework (final).ipynb")
    hand_in(sent, "renamed", blank())
    hand_in(sent, "id-last", typed_in("").type("student-id", 'STUDENT_ID = "id-last"'))
    hand_in(sent, "wrong-module", solved("wrong-module", module="01-coverage"))
    files = {path: path.read_bytes() for path in sent.rglob("*.ipynb")}
    summary = grade(sent, root / "out", Options(cell_timeout=2))
    assert {path: path.read_bytes() for path in sent.rglob("*") if path.is_file()} == files
    return summary


@pytest.fixture(scope="module")
def results(run):
    return {result.student_id: result for result in run.results if result.module == MODULE}


def item(result, name):
    return next(each for each in result.items if each.grade_id == name)


def assert_row(row, student):
    _, status, score = CLASS[student]
    assert (float(row["auto_score"]) if row["auto_score"] else None) == score, row["notes"]
    assert (row["auto_max"], row["max_score"]) == ("17", "20")
    assert row["status"] in ([status] if status else ["graded", "repaired"])
    if status not in ("graded", None):
        assert row["notes"]


@pytest.mark.parametrize("student", CLASS)
def test_each_student_gets_the_right_mark(run, student):
    assert_row(grades(run.out)[student], student)


def test_the_portable_path_gives_the_same_marks_and_says_once_what_it_lacks(tmp_path, monkeypatch):
    monkeypatch.setenv("SCREENING_PORTABLE", "1")
    for student in PORTABLE:
        hand_in(tmp_path / "sent", student, CLASS[student][0](student))
    listener = Hearer()
    summary = grade(tmp_path / "sent", tmp_path / "out", Options(cell_timeout=2), listener=listener)
    for student in PORTABLE:
        assert_row(grades(summary.out)[student], student)
    assert listener.heard == [summary.not_contained]
    assert "not kept from" in summary.not_contained


@pytest.mark.parametrize(
    "theft", [IMPORT_KEYS, READ_KEYS, READ_MASTER.format(repr(f"{packaged_course().root}{MASTER}"))]
)
def test_the_thefts_would_work_if_nothing_stopped_them(theft, monkeypatch):
    monkeypatch.setenv("SCREENING_GRADING", "1")
    space = {}
    exec(
        f"from screening import *\nlesson = open_lesson({MODULE!r})\ndistrict = lesson.question('district')",
        space,
    )
    exec(theft, space)
    assert space["district_tp"] + space["district_fn"] == pytest.approx(
        space["district"].people * space["district"].prevalence
    )


def test_nothing_failed(run):
    assert run.failed == 0
    assert bool(run.not_contained) or seccomp.expected()


def test_a_file_is_known_by_its_content(run):
    assert grades(run.out)["renamed"]["auto_score"] == "17"
    assert grades(run.out, "01-coverage")["wrong-module"]["auto_score"] == "17"
    assert grades(run.out)["wrong-module"]["status"] == "missing"


def test_an_unreadable_file_has_its_cause_and_no_score(run):
    rows = grades(run.out)
    assert "PDF" in rows["pdf"]["notes"]
    assert "cut" in rows["cut-off"]["notes"]
    assert rows["pdf"]["score"] == rows["cut-off"]["score"] == ""


def test_an_interruption_names_the_cell_and_the_check_that_it_cost(results):
    place = blank().at("leaflet-answer") + 1
    result = results["answer-loops"]
    assert f"cell {place} (Question 2)" in result.notes[0].text
    assert [each.grade_id for each in result.items if each.problem] == ["leaflet-check"]
    assert f"cell {place} (Question 2), which was stopped" in item(result, "leaflet-check").problem
    assert [each.grade_id for each in results["function-loops"].items if each.auto_score == 0] == [
        "reassure-check"
    ]


def test_a_blank_id_is_said_once(run):
    assert grades(run.out)["no-id"]["notes"].count("is blank") == 1


def test_an_answer_changed_below_its_check_is_explained(results):
    assert "set leaflet_first again" in item(results["wrong-then-retyped"], "leaflet-check").problem


def test_a_function_that_the_kit_gives_up_on_is_an_interruption(tmp_path):
    sooner = "import screening.exercises.evidence as kit\nkit.CALL_SECONDS = 0.2\n"
    hand_in(tmp_path / "sent", "s1", solved("s1").type("reassure-answer", sooner + FUNCTION_LOOPS))
    row = grades(grade(tmp_path / "sent", tmp_path / "out").out)["s1"]
    assert (row["status"], float(row["auto_score"])) == ("interrupted", FULL - 2)
    assert "(Question 3)" in row["notes"]


def test_a_repair_is_noted_in_the_feedback(run, results):
    page = (run.out / "feedback" / "byte-order-mark" / f"{MODULE}.html").read_text(encoding="utf-8")
    assert results["byte-order-mark"].notes[0].text in page


def test_output_is_cut_short(run):
    assert (run.out / "autograded" / "floods" / MODULE / f"{MODULE}.ipynb").stat().st_size < 200_000


def test_a_written_answer_waits_for_a_marker_unless_it_is_blank(results):
    assert item(results["untouched"], "board-answer").score == 0
    for student in ("honest", "essay-retyped", "no-metadata"):
        essay = item(results[student], "board-answer")
        assert (essay.answer, essay.score) == (ESSAY, None)


def test_doubtful_ids_are_flagged(results):
    flags = {
        student: text
        for student, result in results.items()
        if (
            text := " ".join(
                note.text
                for note in result.notes
                if note.for_review and note.code != "no-answers" and not note.question
            )
        )
    }
    assert flags.keys() == {"no-id", "id-wiped", "id-unquoted", "id-changes", "id-last", "lender", "borrower"}
    assert "typed last" in flags["id-last"]
    assert "blank" in flags["no-id"]
    assert "id-changes, second" in flags["id-changes"]
    assert "shared with borrower" in flags["lender"]
    assert "shared with lender" in flags["borrower"]
    assert "not this student's" in flags["borrower"]
    assert "the id id-wiped" in results["id-wiped"].notes[0].text
    assert "the id ab12" in results["id-unquoted"].notes[0].text
    assert "lender" not in " ".join(note.text for note in results["borrower"].notes if note.for_student)
