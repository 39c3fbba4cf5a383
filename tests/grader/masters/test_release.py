import json
import subprocess
import sys

import nbformat
import pytest

from screening_grader.distribute.release import check_release, release, released_files
from screening_grader.distribute.through_nbgrader import generated_files
from screening_grader.editions import record
from screening_grader.errors import UserError
from screening_grader.masters import packaged_course
from screening_grader.masters.conversion import as_saved
from screening_grader.masters.locate import files_in
from tests.grader.masters.made_up import MODEL_ANSWER, RUBRIC, curves, find, towns, write_course

TOWNS = "01-towns/01-towns.ipynb"


@pytest.fixture
def course(tmp_path):
    made = write_course(tmp_path)
    release(made)
    return made


def test_release_is_complete_reproducible_and_leaves_no_gradebook(course):
    assert sorted(p.relative_to(course.release).as_posix() for p in course.release.rglob("*.*")) == [
        TOWNS,
        "01-towns/figures/tree.png",
        "02-curves/02-curves.ipynb",
        "02-curves/figures/tree.png",
        "glossary.md",
    ]
    assert release(course) == check_release(course) == []
    assert not list(course.root.rglob("*.db"))
    text = (course.release / TOWNS).read_text(encoding="utf-8")
    assert not [secret for secret in (MODEL_ANSWER, RUBRIC, "double(21)", "town.n * 2") if secret in text]
    cells = nbformat.reads(text, 4).cells
    assert [c.source for c in cells] == [c.released for c in course.master("01-towns").cells]


@pytest.mark.nbgrader
def test_plain_nbgrader_gives_the_same_files(tmp_path):
    nb = towns()
    find(nb, "town-check")["metadata"]["nbgrader"]["points"] = 2.5
    nb["cells"] = [c for c in nb["cells"] if not c["id"].startswith("table-")]
    # What JupyterLab leaves in a master that has been run and edited.
    nb["metadata"] |= {"celltoolbar": "Create Assignment", "widgets": {}, "authors": [{"name": "Zoë"}]}
    find(nb, "example").update(
        execution_count=3,
        outputs=[{"output_type": "stream", "name": "stdout", "text": "100"}],
        metadata={"scrolled": True, "trusted": True, "execution": {}, "tags": ["a"], "editable": True},
    )
    find(nb, "aside")["attachments"] = {"a.png": {"image/png": "AAAA"}}
    find(nb, "summary")["attachments"] = {}
    course = write_course(tmp_path, nb)
    folder = course.source / "01-towns"
    (folder / "second.ipynb").write_text(json.dumps(curves()), encoding="utf-8")
    for name in ("data.csv", "old.pyc", "feedback/a.txt", "figures/draft.ipynb"):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text("1,2", encoding="utf-8")

    command = [sys.executable, "-m", "nbgrader", "generate_assignment", "01-towns"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    plain = {name: path.read_bytes() for name, path in files_in(course.release).items()}
    assert b"points=2.5" in plain[TOWNS] and b"Question 2: a function" in plain[TOWNS]
    assert released_files(course, ["01-towns"]) == plain | {"glossary.md": b"# Glossary\n"}


def test_nbgrader_gives_the_released_notebook_of_a_real_module():
    course, module = packaged_course(), "04-cutoffs-roc"
    made, ours = generated_files(course, module), released_files(course, [module])
    notebook = json.loads(made[f"{module}.ipynb"])
    record.add_stamp(notebook, course.root, module)
    made[f"{module}.ipynb"] = as_saved(notebook)
    assert {f"{module}/{name}": content for name, content in made.items()}.items() <= ours.items()
    assert "figures/roc_curve.png" in made


def test_releasing_loads_neither_nbgrader_nor_nbformat():
    code = "import sys; from screening_grader.masters import packaged_course"
    code += "; from screening_grader.distribute.release import released_files"
    code += "; released_files(packaged_course()); print({'nbgrader', 'nbformat'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_courses_own_nbgrader_settings_are_honoured(course):
    with course.config.open("a", encoding="utf-8") as config:
        config.write('c.CourseDirectory.ignore = ["*.png"]\nc.LockCells.lock_all_cells = True\n')
    release(course)
    assert not list(course.release.rglob("*.png"))
    assert json.loads((course.release / TOWNS).read_bytes())["cells"][0]["metadata"]["editable"] is False


def test_a_picture_in_a_model_answer_is_not_handed_out(tmp_path):
    nb = towns()
    answer = find(nb, "why-answer")
    answer.update(source="![](attachment:a.png)", attachments={"a.png": {"image/png": "AAAA"}})
    with pytest.raises(UserError, match="the picture a.png is in a solution"):
        release(write_course(tmp_path, nb))


def test_stale_files_are_reported_then_removed(course):
    (course.release / "old").mkdir()
    (course.release / "old" / "old.ipynb").write_text("{}", encoding="utf-8")
    (course.release / "glossary.md").unlink()
    (course.source / "02-curves" / "figures" / "tree.png").write_bytes(b"new")
    assert check_release(course) == [
        "release/glossary.md is missing. Run `screening release`.",
        "release/02-curves/figures/tree.png is out of date. Run `screening release`.",
        "release/old/old.ipynb has no original in source/. Run `screening release`.",
    ]
    assert release(course, ["01-towns"]) == [course.release / "glossary.md"]
    release(course)
    assert check_release(course) == []
    assert not (course.release / "old").exists()


@pytest.mark.parametrize("secret", ["town_total = town.n * 2", "assert double(21) == 42", RUBRIC])
def test_a_secret_is_found_without_its_markers(course, secret):
    nb = json.loads((course.release / TOWNS).read_bytes())
    nb["cells"][0]["source"] = secret
    (course.release / TOWNS).write_text(json.dumps(nb), encoding="utf-8")
    assert any(f"release/{TOWNS} holds part of the solution" in p for p in check_release(course))


def test_a_secret_in_a_copied_file_is_found_although_the_release_is_fresh(course):
    (course.source / "01-towns" / "notes.txt").write_text("### BEGIN SOLUTION", encoding="utf-8")
    release(course)
    (problem,) = check_release(course)
    assert "holds a solution. Take it out of source/01-towns/notes.txt" in problem


def test_a_failure_says_why_and_leaves_the_release_alone(course):
    before = (course.release / TOWNS).read_bytes()
    nb = towns()
    find(nb, "cell-b2")["cell_type"] = "markdown"
    with pytest.raises(UserError, match="01-towns.ipynb, cell 24: a Markdown cell cannot be marked"):
        release(write_course(course.root, nb))
    assert (course.release / TOWNS).read_bytes() == before
