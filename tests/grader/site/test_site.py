"""`screening site` in an instructor's own course. tests/browser/test_site.py uses the pages."""

import base64
import json
import re
import subprocess
import sys

import pytest
import yaml
from bs4 import BeautifulSoup

from screening.exercises import catalogue
from screening_grader.errors import UserError
from screening_grader.masters import Course, Role, packaged_course
from screening_grader.masters.locate import files_in
from screening_grader.site import practice
from screening_grader.site.lesson import Cell, Kind, Lesson, read_lesson
from screening_grader.site.links import Links
from screening_grader.site.notebooks import Repository, find_repository
from screening_grader.site.running import run_cells
from tests.grader.site.made_up import MODULE, POLL, cell, own_course, teach
from tests.lessons.masters import MODULES, ROOT

TITLE = "Year 2 <b>screening</b> & more"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    desk = own_course(tmp_path_factory.mktemp("own") / "my class é")
    desk.run("new", "exercise", MODULE, "alarms", "--kind", "count", "--practice")
    picture = (desk.master.parent / "figures" / "a chart.png").read_bytes()
    pasted = {"attachments": {"pasted.png": {"image/png": base64.b64encode(picture).decode()}}}
    teach(
        desk,
        cell(POLL),
        cell("It costs $5 or $10.\n\n$$a = (b + c) \\times d$$\n\n```\n# no heading [x](y.md)\n```"),
        cell("![Ours](figures/a%20chart.png) ![Far](https://example.org/far.png) ![Lost](figures/lost.png)"),
        cell("![Pasted](attachment:pasted.png)") | pasted,
        cell("[Rules](../../docs/rules.md), [a key](../../exercises/m07_made_up/__init__.py)"),
        cell("Say this aloud.", slide_type="notes"),
        cell("open('left.csv', 'w').close()\nprint('<i>6</i> times 7:')\n6 * 7", "code"),
        cell("import matplotlib.pyplot as plt\nplt.plot([1, 2])", "code"),
        cell("1 / 0", "code"),
    )
    said = desk.run("site", "--out", "web", "--repo", "someone/hand-out", "--title", TITLE)
    return desk, said, BeautifulSoup((desk.root / "web" / f"{MODULE}.html").read_bytes(), "html.parser")


def test_the_page_has_the_lesson_with_its_results_and_formulas(built):
    desk, said, page = built
    text = page.article.get_text()
    assert "It costs $5 or $10." in text and "# no heading [x](y.md)" in text
    assert [summary.text for summary in page.select("section summary")][1:3] == ["A fifth", "A half"]
    assert [piece.text for piece in page.select(".formula math")] == ["a", "=(b+c)", "×d"]
    assert page.select_one(".result pre").text == "<i>6</i> times 7:\n42"
    assert "cell 13: shown without its result" in said and "ZeroDivisionError" in said
    assert "Say this aloud" not in text and "student id" not in text
    assert not (desk.master.parent / "left.csv").exists()


def test_pictures_are_on_the_site_or_are_reported(built):
    desk, said, page = built
    pictures = {img["alt"]: img["src"] for img in page.article.select("img")}
    assert list(pictures) == ["Ours", "Pasted", "The chart that the code above draws"]
    assert all((desk.root / "web" / source).is_file() for source in pictures.values())
    assert "far.png is on another host" in said and "lost.png is not in" in said


def test_a_link_leads_to_a_page_of_the_site_or_becomes_text(built):
    _, _, page = built
    assert page.article.find("a", string="Rules")["href"] == "manual/rules.html"
    assert "a key" in page.article.get_text() and not page.article.find("a", string="a key")


def test_the_title_stays_text(built):
    desk, _, page = built
    home = BeautifulSoup((desk.root / "web" / "index.html").read_bytes(), "html.parser")
    assert page.select_one(".sidebar-brand-text").text == TITLE
    assert home.h1.text.removesuffix("¶") == TITLE


def test_no_file_holds_the_assignment(built):
    desk, _, page = built
    declared = catalogue.load(MODULE, desk.root)
    ((name, key),) = declared.keys.items()
    q = declared.lesson.exercise(name).numbers(0)
    secrets = [f"{name}_answer", "Question 1", "BEGIN SOLUTION", q.fill(key.why)[:40]]
    everything = b"".join(path.read_bytes() for path in files_in(desk.root / "web").values())
    assert [secret for secret in secrets if secret.encode() in everything] == []
    assert [form["data-exercise"] for form in page.select("form.practice")] == ["alarms"]
    assert b"alarms_answer" in everything


def test_an_own_course_links_to_its_hand_out(built):
    _, _, page = built
    notebook = f"{MODULE}/{MODULE}.ipynb"
    assert [link["href"] for link in page.select_one(".open-notebook").select("a")] == [
        f"https://mybinder.org/v2/gh/someone/hand-out/main?urlpath=lab/tree/{notebook}",
        f"https://colab.research.google.com/github/someone/hand-out/blob/main/{notebook}",
    ]


def test_a_second_build_replaces_only_its_own_files(built):
    desk, _, _ = built
    (desk.root / "web" / "CNAME").write_text("mine", encoding="utf-8")
    (desk.root / "docs" / "rules.md").rename(desk.root / "docs" / "new.md")
    (desk.root / "docs" / "new.md").write_text("# New\n\n![A chart](images/c.png)", encoding="utf-8")
    (desk.root / "docs" / "images").mkdir()
    (desk.master.parent / "figures" / "a chart.png").rename(desk.root / "docs" / "images" / "c.png")
    assert "add --repo" in desk.run("site", "--out", "web")
    files = files_in(desk.root / "web")
    assert {"CNAME", "manual/new.html", "_images/c.png"} <= set(files) and "manual/rules.html" not in files
    assert 'href="manual/new.html"' in files["index.html"].read_text(encoding="utf-8")


def test_a_folder_with_other_work_in_it_is_refused(built):
    desk, _, _ = built
    (desk.root / "mine").mkdir()
    (desk.root / "mine" / "index.html").write_text("mine", encoding="utf-8")
    assert "would be replaced" in desk.run("site", "--out", "mine", code=2)
    assert [path.read_text(encoding="utf-8") for path in (desk.root / "mine").iterdir()] == ["mine"]
    assert "the course's own files" in desk.run("site", "--out", "source/web", code=2)
    assert "OWNER/REPO" in desk.run("site", "--repo", "a b", code=2)


@pytest.mark.parametrize("module", MODULES)
def test_a_lesson_has_all_its_practice_and_none_of_its_assignment(module):
    course = packaged_course()
    lesson, master = read_lesson(course, module), course.master(module)
    declared = [e.name for e in catalogue.load_lesson(module).exercises if e.is_practice]
    assert [cell.exercise.name for cell in lesson.cells if cell.exercise] == declared
    private = {c.index + 1 for c in master.cells if c.role not in (Role.LESSON, Role.LOCKED)}
    private |= {question.prompt.index + 1 for question in master.questions}
    shown = {c.number for c in lesson.cells if c.kind is not Kind.ASSIGNMENT and "STUDENT_ID" not in c.text}
    assert not shown & private
    warnings = []
    run_cells(lesson, lesson.cells, warnings.append)
    assert warnings == []


def test_each_lesson_imports_its_own_file_and_an_explorer_takes_unpacked_settings(tmp_path):
    code = "import helper\nprint(helper.rates)\nexplorers.frequency_tree(**helper.rates)"
    for prevalence in (0.01, 0.02):
        (folder := tmp_path / str(prevalence)).mkdir()
        (folder / "helper.py").write_text(f"rates = dict(prevalence={prevalence})", encoding="utf-8")
        lesson = Lesson(MODULE, "", folder / "lesson.ipynb", (Cell(1, Kind.CODE, code),), ())
        (output,) = run_cells(lesson, lesson.cells, pytest.fail).values()
        assert output.text == f"{{'prevalence': {prevalence}}}"
        assert output.explorer.values["prevalence"] == pytest.approx(prevalence)


def test_a_placeholder_address_and_a_link_to_a_page_of_a_file_stay_links(tmp_path):
    (tmp_path / "paper.pdf").write_bytes(b"%PDF")
    links = Links("page", tmp_path, {}, pytest.fail)
    assert links.follow("[Hub](https://[your-hub]/user)") == "[Hub](https://[your-hub]/user)"
    assert links.follow("[Table 2](paper.pdf#page=3)") == "[Table 2](files/page/0/paper.pdf)"


def test_variants_differ_and_a_calculation_that_needs_a_library_is_told_apart():
    cells = {c.exercise.name: c for c in read_lesson(packaged_course(), "02-accuracy").cells if c.exercise}
    assert len({variant["given"] for variant in practice.variants(cells["pilot"].exercise, "")}) == 20
    assert [name for name, cell in cells.items() if practice.needs_python(cell)] == ["luck"]
    by_hand = practice.variants(cells["margin"].exercise, "")[0]
    assert "Wilson interval for a count k" in by_hand["given"] and "reference." not in by_hand["solution"]


def test_the_project_finds_its_repository_but_an_own_course_does_not(tmp_path):
    for command in (["init", "-b", "trunk"], ["remote", "add", "origin", "git@github.com:some-one/a.b.git"]):
        subprocess.run(["git", *command], cwd=tmp_path, check=True, capture_output=True)
    assert find_repository(Course(tmp_path), None, None) is None
    (tmp_path / "course" / "screening").mkdir(parents=True)
    found = find_repository(Course(tmp_path), None, None)
    assert found == Repository("some-one/a.b", "trunk", is_project=True)
    assert found.binder("m").endswith("/some-one/a.b/trunk?urlpath=lab/tree/release/m/m.ipynb")
    with pytest.raises(UserError, match="not the name of a branch"):
        find_repository(Course(tmp_path), "a/b", "main; ls")


def test_the_cell_for_colab_finds_the_course_with_nothing_installed():
    module = "03-predictive-values"
    _, paths, folder = Repository("a/b", "main", True).colab_cell(module).splitlines()
    folder = json.loads(folder.removeprefix("%cd -q ")).replace("/content/repo", str(ROOT))
    here = ROOT.as_posix().replace("'", r"\'")  # it goes between single quotation marks
    code = f"""{paths.replace("/content/repo", here)}
from screening.exercises import catalogue
print(ascii(catalogue.__file__), bool(catalogue.load({module!r}).keys))"""
    done = subprocess.run([sys.executable, "-I", "-c", code], cwd=folder, capture_output=True, text=True)
    expected = str(ROOT / "course/screening/exercises/catalogue.py")
    assert done.stdout.strip() == f"{expected!a} True", done.stderr


def test_the_workflow_publishes_the_folder_that_it_builds():
    workflow = yaml.safe_load((ROOT / ".github/workflows/site.yml").read_text(encoding="utf-8"))
    *_, build, upload = workflow["jobs"]["build"]["steps"]
    assert re.match(r"screening site --out (\S+)", build["run"])[1] == upload["with"]["path"]
