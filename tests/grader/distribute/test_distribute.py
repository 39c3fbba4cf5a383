import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from screening.exercises import Rubric, catalogue
from screening_grader.distribute.handout import write_handout
from screening_grader.distribute.lab import copy_notebooks
from screening_grader.distribute.own_course import start_course
from screening_grader.editions import editions_of
from screening_grader.errors import UserError
from screening_grader.masters import Course, packaged_course

MODULE = "03-predictive-values"
NOTEBOOK = f"{MODULE}/{MODULE}.ipynb"
TRY_IT = f"""
import screening
from screening import explorers, open_lesson
lesson = open_lesson({MODULE!r}, edition={editions_of(packaged_course(), MODULE).latest})
STUDENT_ID = "s1"
leaflet = lesson.question("leaflet")
leaflet_first = leaflet_second = letters_ppv = letters_npv = 0.5
lesson.check("leaflet", points=2)
lesson.check("letters")
print(screening.__file__)
"""


def run_in(folder, code):
    done = subprocess.run([sys.executable, "-X", "utf8", "-c", code], cwd=folder, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode()


@pytest.fixture(scope="module")
def handout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hand out é")
    assert write_handout(packaged_course(), [MODULE], folder / "h.zip") == ["00-start-here", MODULE]
    zipfile.ZipFile(folder / "h.zip").extractall(folder / "unzipped")
    return folder / "unzipped"


def test_a_handout_holds_no_key_model_answer_or_grader(handout):
    text = "\n".join(p.read_text("utf-8", "replace") for p in handout.rglob("*") if p.is_file())
    assert not re.search(
        r"(?m)^KEYS\b|Rubric\($|BEGIN SOLUTION|^(from|import) (screening_grader|nbgrader)", text
    )
    for module in packaged_course().modules:
        for name, key in catalogue.load_keys(module).items():
            if isinstance(key, Rubric):
                q = catalogue.load_lesson(module).exercise(name).numbers(0)
                assert q.fill(key.model_answer)[:50] not in text
                assert not any(criterion[:50] in text for _, criterion in key.criteria_for(q))
    assert {path.name for path in handout.rglob("*.ipynb")} == {"00-start-here.ipynb", f"{MODULE}.ipynb"}
    assert "MIT License" in (handout / "screening" / "LICENSE").read_text("utf-8")


@pytest.mark.parametrize("folder", [MODULE, "."], ids=["beside the notebook", "as on Colab"])
def test_a_handout_uses_its_own_package_and_marks_only_practice(handout, folder):
    shown = run_in(handout / folder, TRY_IT)
    assert Path(shown.splitlines()[-1]).resolve() == (handout / "screening" / "__init__.py").resolve()
    assignment, practice = shown.splitlines()[1:3]
    assert "Ready to hand in" in assignment
    assert "Not right yet" not in assignment
    assert "Not right yet" in practice


def test_a_handout_is_reproducible(handout, tmp_path):
    write_handout(packaged_course(), [MODULE], tmp_path / "again.zip")
    assert (tmp_path / "again.zip").read_bytes() == (handout.parent / "h.zip").read_bytes()


def test_a_later_start_keeps_the_learners_work_and_restores_what_they_deleted(tmp_path):
    copy_notebooks(packaged_course(), tmp_path)
    (tmp_path / NOTEBOOK).write_text("my work", encoding="utf-8")
    deleted = tmp_path / "00-start-here" / "00-start-here.ipynb"
    deleted.unlink()
    assert copy_notebooks(packaged_course(), tmp_path) == [deleted]
    assert (tmp_path / NOTEBOOK).read_text(encoding="utf-8") == "my work"


def test_an_own_course_never_overwrites(tmp_path):
    (tmp_path / "notes.txt").touch()
    with pytest.raises(UserError, match="not an empty folder"):
        start_course(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]


def test_an_edited_lesson_reaches_its_keys_its_masters_and_the_handout(tmp_path):
    start_course(own := tmp_path / "own")
    for name, old, new in (
        ("district", "Draw the 2×2 table", "Look twice."),
        ("leaflet", "The leaflet says", "Women tested"),
    ):
        path = catalogue.module_folder(MODULE, own) / f"{name}.py"
        path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    assert catalogue.load_keys(MODULE, own)["district"].next_step.startswith("Look twice.")
    assert catalogue.load_keys(MODULE)["district"].next_step.startswith("Draw the 2×2 table")
    assert "Women tested" in run_in(own / "source" / MODULE, TRY_IT)
    write_handout(Course(own), [MODULE], tmp_path / "h.zip")
    zipfile.ZipFile(tmp_path / "h.zip").extractall(tmp_path / "unzipped")
    assert "Women tested" in run_in(tmp_path / "unzipped" / MODULE, TRY_IT)
