"""The `screening` command, as a user types it."""

import subprocess
import sys
import zipfile
from importlib.metadata import version

import pytest

from screening_grader import cli
from screening_grader.distribute import lab
from screening_grader.scoring import marker
from tests.grader.pipeline.classroom import (
    MODULE,
    command,
    edit_exercise,
    grades,
    hand_in,
    own_course,
    solved,
)
from tests.grader.scoring.beginners import first


@pytest.fixture
def screening(tmp_path, monkeypatch, capsys):
    """Gives the exit code and all that was printed."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["screening", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            cli.main()
        return stop.value.code, "".join(capsys.readouterr())

    return run


def test_a_package_that_run_py_has_not_installed_yet_is_named(screening, monkeypatch):
    def without_sphinx():
        raise ModuleNotFoundError(name="sphinx.application")

    monkeypatch.setattr(cli, "build", without_sphinx)
    code, printed = screening("site")
    assert code == 2 and "needs sphinx" in printed and "python run.py" in printed


def test_it_starts_without_the_slow_libraries():
    slow = "{'screening', 'nbgrader', 'numpy', 'sqlalchemy', 'jinja2', 'sphinx', 'IPython'}"
    code = f"import sys; from screening_grader import cli; cli.build(); print({slow} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
    assert (
        command("screening_grader", "--version").stdout.strip() == f"screening {version('screening-course')}"
    )


def test_grade_and_report_say_what_was_done_and_what_is_next(screening, tmp_path):
    hand_in(tmp_path / "sent", "[red]ann", solved("[red]ann"))
    hand_in(tmp_path / "sent", "bob", b"%PDF-1.7")
    code, printed = screening("grade", "sent", "--out", "week 1", "--jobs", 1, "--cell-timeout", 20)
    assert code == 0
    for words in (
        "2 students, 03-predictive-values: 1 submission scored.",
        "1 unreadable submission: bob",
        "screening mark",
    ):
        assert words in printed
    for page in ("report.html", "report-without-names.html"):
        assert page in printed and (tmp_path / "week 1" / page).is_file()
    code, printed = screening("report", "week 1", "--auto-only", "--module", 3)
    assert (code, grades(tmp_path / "week 1")["[red]ann"]["max_score"]) == (0, "17")
    assert "screening mark" not in printed
    assert "  [red]ann: " in printed


def test_a_fault_of_the_grader_s_is_exit_code_3(screening, tmp_path, monkeypatch):
    monkeypatch.setattr(marker, "second_look", None)
    code, printed = screening("grade", hand_in(tmp_path, "ann", solved("ann")))
    assert code == 3
    assert "the grader failed" in printed


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["grade", "nowhere"], "nowhere does not exist"),
        (["grade", ".", "--due", "Friday"], "due date"),
        (["grade", ".", "--roster", "nowhere.csv"], "nowhere.csv"),
        (["grade", ".", "--cell-timeout", "nan"], "above 0"),
        (["report", "."], "holds no results"),
        (["check", "nowhere.ipynb"], "is not a file"),
        (["handout", "19"], "no module '19'"),
        (["handout", "--out", "."], "zip file"),
        (["release"], "screening init"),
    ],
)
def test_bad_input_gets_one_message_and_leaves_nothing(screening, tmp_path, arguments, words):
    code, printed = screening(*arguments)
    assert code == 2
    assert words in printed
    assert not list(tmp_path.iterdir())


def test_check_gives_the_grader_s_result_and_leaves_nothing(screening, tmp_path):
    path = hand_in(tmp_path, "ann", solved("ann").type("leaflet-answer", "leaflet_first = nothing"))
    code, printed = screening("check", path)
    assert code == 0
    assert "15 of 17 automatic points" in printed
    assert "Question 2: `leaflet_first = nothing`" in printed
    assert [file for file in tmp_path.rglob("*") if file.is_file()] == [path]
    assert screening("check", hand_in(tmp_path, "bob", b"%PDF-1.7"))[0] == 1


def test_check_uses_the_student_s_files_beside_the_notebook(screening, tmp_path):
    work = first("from mytools import share\nleaflet_first = share(leaflet) * int(open('data/n').read())")
    path = hand_in(tmp_path, "ann", work(solved("ann")))
    hand_in(tmp_path, "ann", b"from more import share", "mytools.py")
    hand_in(tmp_path, "ann", b"def share(q): return q.confirmed / q.positive", "more.py")
    hand_in(tmp_path, "ann", b"1", "data/n")
    assert "17 of 17 automatic points" in screening("check", path)[1]


def test_release_writes_checks_and_audits_an_own_course(screening, tmp_path):
    course = own_course(tmp_path)
    assert screening("release", "--check")[0] == 1
    assert screening("release", "3")[0] == 0
    assert screening("release", "03", "--check")[0] == 0
    edit_exercise(course, "patient", 'mistakes = [Mistake("high-npv", right, "So it is.")]')
    code, printed = screening("release")
    assert code == 1
    assert "passes as right" in printed


def test_init_and_handout(screening, tmp_path):
    assert screening("init", "mine")[0] == 0
    assert (tmp_path / "mine" / "exercises" / "m03_predictive_values" / "leaflet.py").is_file()
    assert screening("handout", "3")[0] == 0
    with zipfile.ZipFile(tmp_path / "screening-handout.zip") as archive:
        notebooks = [name.partition("/")[0] for name in archive.namelist() if name.endswith(".ipynb")]
    assert notebooks == ["00-start-here", MODULE]


@pytest.mark.parametrize(
    ("arguments", "folder", "options"),
    [
        ([], "my-course", []),
        (["--no-browser", "--port", "8899"], "my-course", ["--no-browser", "--port", "8899"]),
        (["mine", "--port=8899"], "mine", ["--port=8899"]),
    ],
)
def test_lab_passes_other_options_on(screening, monkeypatch, arguments, folder, options):
    calls = []
    monkeypatch.setattr(lab, "open_course", lambda _, path, rest: calls.append((str(path), rest)) or 7)
    assert screening("lab", *arguments)[0] == 7
    assert calls == [(folder, options)]
