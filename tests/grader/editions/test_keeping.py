"""Which changes make a new edition, and what an old notebook finds afterwards."""

import json
import shutil

import pytest

from screening.exercises import catalogue
from screening_grader.distribute.release import check_release
from screening_grader.editions import editions_of, keep_edition
from screening_grader.errors import UserError
from screening_grader.repair import read_submission
from tests.grader.editions.small_course import MODULE, SmallCourse, cell, without_metadata

NEW_DRAW = ("north", "integer(100, 900)", "integer(1000, 9000)")
NEW_KEY = ("north", "q.people + 1", "q.people + 2")
NEW_WORDS = (None, "Add one to the people of north", "Add two to the people of north")
CHOICE = """from screening.exercises import Choice
answers = [Choice("north_total", "Which?", {"one": "One", "two": "Two"})]
right = "one"
why ="""


@pytest.fixture
def small(tmp_path):
    course = SmallCourse(tmp_path / "course")
    course.first = course.release()
    return course


def recognised(small, notebook):
    found = editions_of(small.course, MODULE).recognise(read_submission(json.dumps(notebook).encode()))
    return found.edition, [note.code for note in found.notes]


@pytest.mark.parametrize(
    ("changes", "edition", "retired"),
    [
        ([], 1, []),
        ([NEW_KEY], 1, []),
        ([("north", '"The total")', '"The total", within=1)')], 1, []),
        ([("north", "People: {}", "Residents: {}")], 1, []),
        ([("north", "900)}", '900), "_spare": 1}')], 1, []),
        ([(None, "assert dozen == 13", "assert dozen == 12")], 1, []),
        ([NEW_WORDS], 2, []),
        ([NEW_DRAW], 2, ["north"]),
        ([NEW_WORDS, NEW_KEY], 2, ["north"]),
        ([("north", "People: {}", "Residents: {}"), NEW_KEY], 2, ["north"]),
        ([("north", "given =", "avoid = [7]\ngiven =")], 2, ["north"]),
        ([("north", "why =", CHOICE)], 2, ["north"]),
    ],
)
def test_what_makes_a_new_edition(small, changes, edition, retired):
    for change in changes:
        small.replace(*change)
    kept = keep_edition(small.course, MODULE)
    assert (kept.edition, kept.retired) == (edition, retired)
    assert keep_edition(small.course, MODULE).edition == edition


def test_another_option_replaces_a_question_and_other_words_for_one_do_not(small):
    small.replace("north", "why =", CHOICE)
    small.release()
    small.replace("north", '"Two"', '"A pair"')
    assert keep_edition(small.course, MODULE).edition == 2
    small.replace("north", '"A pair"', '"A pair", "three": "Three"')
    assert keep_edition(small.course, MODULE).retired == ["north"]


def test_lesson_prose_and_running_the_master_make_no_edition(small):
    prose = {"id": "prose", "cell_type": "markdown", "source": "Welcome.", "metadata": {}}
    small.edit_cells(lambda cells: [prose, *cells])
    assert small.release()["metadata"]["screening"] == small.first["metadata"]["screening"]
    small.replace(None, '"execution_count": null', '"execution_count": 5')
    assert check_release(small.course) == []
    small.replace(*NEW_KEY)
    assert check_release(small.course) == [
        f"editions/{MODULE} does not have the latest changes. Run `screening release`."
    ]


def test_each_edition_loads_its_own_exercises(small):
    def people(edition):
        exercises = catalogue.load(MODULE, small.root, edition).lesson.exercises
        return {exercise.name: len(str(exercise.numbers(0).people)) for exercise in exercises}

    small.replace(*NEW_DRAW)
    assert "edition=2)" in "".join(small.release()["cells"][0]["source"])
    small.drop("south")
    small.release()
    small.add("south", 2)
    small.replace("south", "integer(100, 900)", "integer(10, 90)")
    small.replace("north", "integer(1000, 9000)", "integer(1, 9)")
    small.release()
    assert [people(edition) for edition in (1, 2, 3, 4)] == [
        {"north": 3, "south": 3},
        {"north": 4, "south": 3},
        {"north": 4},
        {"north": 1, "south": 2},
    ]
    kept = {
        path.relative_to(small.root / "editions" / MODULE).as_posix()
        for path in small.root.rglob("[ns]*th.py")
        if "editions" in path.parts
    }
    assert kept == {
        f"{n}/exercises/m07_small/{name}.py" for n, name in ((1, "north"), (2, "south"), (3, "north"))
    }
    with pytest.raises(ValueError, match="edition 5 .* has only 4"):
        people(5)


def test_a_change_to_a_shared_helper_retires_only_those_whose_numbers_it_changes(small):
    (small.exercises / "_shared.py").write_text("MOST = 900\nLEAST = 100\n", encoding="utf-8")
    small.replace("north", "900)", "MOST)")
    small.replace("south", "(100,", "(LEAST,")
    for name in ("north", "south"):
        small.replace(name, "objective =", "from ._shared import LEAST, MOST\n\nobjective =")
    assert keep_edition(small.course, MODULE).edition == 1
    small.replace("_shared", "900", "200")
    assert keep_edition(small.course, MODULE).retired == ["north"]
    old = catalogue.load(MODULE, small.root, 1).lesson.exercise("north")
    assert max(old.numbers(variant).people for variant in old.variants()) > 800


def test_a_changed_data_file_makes_an_edition_that_keeps_the_old_one(small):
    (small.master.parent / "ages.csv").write_text("30", encoding="utf-8")
    small.release()
    (small.master.parent / "ages.csv").write_text("40", encoding="utf-8")
    editions = editions_of(small.course, MODULE)
    assert [editions.scheme(n).data_files()["ages.csv"].read_text() for n in (2, 3)] == ["30", "40"]


def test_a_notebook_is_recognised_with_less_and_less_to_go_on(small):
    def without_set_up(notebook):
        return without_metadata(notebook | {"cells": notebook["cells"][1:]})

    small.drop("south")
    second = small.release()
    small.replace(*NEW_DRAW)
    third = small.release()
    for edition, notebook in enumerate([small.first, second, third], 1):
        assert recognised(small, notebook) == recognised(small, without_metadata(notebook)) == (edition, [])
    assert recognised(small, without_set_up(small.first)) == (1, [])
    assert recognised(small, without_set_up(third)) == (2, ["edition-unclear"])
    # Deleting a question does not turn a notebook into the edition that dropped it.
    cut = small.first | {"cells": [c for c in small.first["cells"] if not c["id"].startswith("south")]}
    assert recognised(small, cut) == recognised(small, without_metadata(cut)) == (1, [])


@pytest.mark.parametrize(
    "stamp", [{"edition": 99, "edition_id": []}, {"edition": "2", "course": {}}, 7, None]
)
def test_a_damaged_stamp_is_passed_over(small, stamp):
    small.drop("south")
    small.release()
    assert recognised(small, small.first | {"metadata": {"screening": stamp}}) == (1, [])


def test_a_copy_of_the_course_that_went_its_own_way_is_another_course(small, tmp_path):
    shutil.copytree(small.root, tmp_path / "copy")
    small.replace(*NEW_DRAW)
    theirs = small.release()
    shutil.rmtree(small.root)
    shutil.copytree(tmp_path / "copy", small.root)
    small.replace("north", "900", "800")
    small.release()
    assert recognised(small, theirs)[1] == ["other-course"]


def test_grading_reads_unreleased_changes_and_writes_nothing(small):
    small.edit_cells(lambda cells: [*cells, cell("more", "assert True", grade=True, locked=True, points=1)])
    before = {path: path.read_bytes() for path in small.root.rglob("*") if path.is_file()}
    assert recognised(small, json.loads(small.master.read_bytes())) == (2, [])
    assert recognised(small, without_metadata(small.first)) == (1, [])
    assert {path: path.read_bytes() for path in small.root.rglob("*") if path.is_file()} == before


@pytest.mark.parametrize("lost", [f"{MODULE}/latest.zip", f"{MODULE}/editions.json", MODULE, f"{MODULE}/1"])
def test_a_lost_record_stops_grading(small, lost):
    small.replace(*NEW_DRAW)
    small.release()
    path = small.root / "editions" / lost
    shutil.rmtree(path) if path.is_dir() else path.unlink()
    with pytest.raises(UserError, match="Put back the folder editions/"):
        editions_of(small.course, MODULE).scheme(1)
