"""run.py's decisions, with the slow programs that it starts replaced by a record of them."""

import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
import zipfile
from types import SimpleNamespace

import pytest
from packaging.requirements import Requirement

from tests.lessons.masters import ROOT

LINK = "lib/python3/site-packages/_screening_course.pth"
OFFLINE = """WARNING: Retrying (Retry(total=0, connect=None, read=None)) after connection broken
The user requested (constraint) sphinx==9.0.4"""


class Checkout:
    """A copy of run.py in its own folder. `pip` lists what each pip will do: its error or an exception."""

    def __init__(self, folder):
        folder.mkdir()
        for name in ("run.py", "pyproject.toml", "pins.txt"):
            shutil.copy(ROOT / name, folder)
        self.folder = folder

    def load(self):
        spec = importlib.util.spec_from_file_location("run", self.folder / "run.py")
        run = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(run)
        return run

    def start(self, *arguments, pip=("",), project="", venv=0, **system):
        """Returns what was done, as words. `system` replaces names in `sys`."""
        run, done, outcomes = self.load(), [], list(pip)

        def pip_install(options):
            if "--editable=." in options:
                (run.ENVIRONMENT / LINK).parent.mkdir(parents=True, exist_ok=True)
                (run.ENVIRONMENT / LINK).write_text(str(run.ROOT / "course"), encoding="utf-8")
                return project
            self.asked = {Requirement(line).name for line in options[1:]}
            done.append("pinned" if (run.ENVIRONMENT / "pins.txt").stat().st_size else "unpinned")
            if isinstance(outcome := outcomes.pop(0), BaseException):
                raise outcome
            return outcome

        def make(command, **_):
            done.append(command[2])
            run.PYTHON.parent.mkdir(parents=True, exist_ok=True)
            run.PYTHON.touch()
            return SimpleNamespace(returncode=venv, stdout="", stderr="")

        def call(command):
            self.command = command

        self.variables = {}
        run.pip_install, run.subprocess = pip_install, SimpleNamespace(call=call, run=make)
        run.signal = SimpleNamespace(signal=lambda *_: None, SIGINT=None)
        run.sys = SimpleNamespace(**vars(sys) | system)
        run.os = SimpleNamespace(
            **vars(os) | {"environ": self.variables, "execv": lambda *_: 0, "chdir": lambda _: 0}
        )
        run.main(list(arguments))
        return done


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path / "my clone é")


def test_only_the_first_start_sets_up(checkout):
    assert checkout.start() == ["venv", "pinned"]
    assert checkout.start() == []


def test_changed_pins_or_a_moved_folder_set_up_again(checkout):
    checkout.start()
    (checkout.folder / "pins.txt").write_text("numpy==2.0.0", encoding="utf-8")
    assert checkout.start() == ["venv", "pinned"]
    checkout.folder = checkout.folder.rename(checkout.folder.with_name("moved"))
    assert checkout.start() == ["venv", "pinned"]


@pytest.mark.parametrize(
    ("trouble", "message"),
    [
        ({"pip": [KeyboardInterrupt()]}, "Run this again"),
        ({"pip": [OFFLINE]}, "could not be downloaded"),
        ({"pip": ["disk full", "disk full"]}, "see the message above"),
        ({"project": "disk full"}, "see the message above"),
        ({"pip": [PermissionError()]}, "a folder that you can write to"),
        ({"venv": 1}, "python3-venv"),
    ],
)
def test_a_set_up_that_did_not_finish_says_so_and_is_done_again(checkout, trouble, message):
    with pytest.raises(SystemExit, match=message):
        checkout.start(**trouble)
    assert checkout.start() == ["venv", "pinned"]


def test_where_the_pins_do_not_install_other_versions_do(checkout):
    assert checkout.start(pip=["no reason given", ""]) == ["venv", "pinned", "unpinned"]
    assert checkout.start() == []


def test_large_packages_are_added_by_the_first_command_that_needs_them(checkout):
    site, large = {"sphinx", "furo", "myst-parser"}, {"sphinx", "furo", "myst-parser", "nbgrader", "pytest"}
    checkout.start()
    assert checkout.asked >= {"jupyterlab", "ipywidgets", "scikit-learn"} and not checkout.asked & large
    for command in ("check a.ipynb", "demo", "grade site", "mark demo --no-browser --port=0", "quiz 3"):
        assert checkout.start(*command.split()) == []
    assert (checkout.start("site"), checkout.asked & large) == (["pinned"], site)
    assert (checkout.start("edit"), checkout.asked & large) == (["pinned"], {*site, "nbgrader"})
    assert checkout.start("site") == checkout.start("release") == checkout.start() == []


@pytest.mark.parametrize("command", ["mark --formgrader", "mark demo --ip=::1", "mark --port_retries=0"])
def test_every_way_to_open_the_formgrader_adds_nbgrader(checkout, command):
    checkout.start(*command.split())
    assert "nbgrader" in checkout.asked


def test_the_tests_add_everything(checkout):
    checkout.start("test", "--version")
    assert checkout.asked >= {"jupyterlab", "nbgrader", "sphinx", "furo", "myst-parser", "playwright"}
    assert checkout.start("site") == checkout.start("edit") == []


def test_offline_only_the_command_that_lacks_a_package_stops(checkout):
    checkout.start()
    with pytest.raises(SystemExit, match="Check your connection"):
        checkout.start("site", pip=[OFFLINE])
    assert checkout.start() == checkout.start("demo") == []
    assert checkout.start("site") == ["pinned"]


def test_a_pin_without_a_wheel_is_the_only_one_given_up(checkout, tmp_path, capsys):
    """With the real pip, on made-up wheels."""
    for name, version, needs in [("top", 1, "Requires-Dist: low_one"), ("top", 2, ""), ("low_one", 1, "")]:
        with zipfile.ZipFile(tmp_path / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
            about = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n{needs}"
            wheel.writestr(f"{name}-{version}.dist-info/METADATA", about)
            wheel.writestr(f"{name}-{version}.dist-info/WHEEL", "Wheel-Version: 1.0")
    (checkout.folder / "pins.txt").write_text("# made up\ntop==1\nlow-one==2\n", encoding="utf-8")
    run = checkout.load()
    run.ENVIRONMENT.mkdir()
    run.PYTHON, real = sys.executable, run.pip_install
    offline = ["--dry-run", "--no-index", f"--find-links={tmp_path}"]
    run.pip_install = lambda options: real([*offline, *options])
    run.install({"top"})
    assert b"Would install low_one-1 top-1" in (run.ENVIRONMENT / "pip.log").read_bytes()
    shown = capsys.readouterr().out
    assert "low-one==2 did not install" in shown and "Preparing" in shown


def test_progress_is_read_from_pips_output(checkout):
    progress, log = checkout.load().progress, "Collecting a\n  Downloading a.whl\nCollecting b (from a)\n"
    assert progress(log, 0) == "Downloading: 2 packages so far"
    assert progress(log + "Installing collected packages: b, a\n", 1) == "Installing: 1 of 2 packages"


def test_on_a_mac_the_source_is_found_though_python_skips_the_link_to_it(checkout):
    for file in ("course/screening.py", "autograder/screening_grader.py"):
        (checkout.folder / file).parent.mkdir()
        (checkout.folder / file).touch()
    checkout.start(platform="darwin")
    without_links = [sys.executable, "-S", "-P", "-c", "import screening, screening_grader"]
    assert subprocess.call(without_links, env=os.environ | {"PYTHONPATH": ""} | checkout.variables) == 0


@pytest.mark.parametrize(
    ("platform", "typed", "on_path", "expected"),
    [
        ("linux", "python3", {}, "python3 'my course/run.py'"),
        ("darwin", "/Python.app/Python", {"python3": sys.executable}, "python3 'my course/run.py'"),
        # Windows has a python.exe that only opens its app store.
        ("win32", "C:\\Py\\python.exe", {"python": __file__, "py": __file__}, 'py "my course/run.py"'),
        ("linux", "/opt/python", {}, f"{shlex.quote(sys.executable)} 'my course/run.py'"),
    ],
)
def test_suggested_commands_can_be_pasted(checkout, monkeypatch, platform, typed, on_path, expected):
    monkeypatch.setattr(shutil, "which", on_path.get)
    checkout.start("demo", platform=platform, orig_argv=[typed], argv=["my course/run.py"])
    assert checkout.variables["SCREENING_PROGRAM"] == expected


def test_the_environment_that_is_running_is_not_deleted(checkout, monkeypatch):
    monkeypatch.setattr(sys, "prefix", str(checkout.folder / ".venv"))
    assert checkout.start() == ["ensurepip", "pinned"]


def test_the_link_to_the_source_reads_the_same_in_any_encoding(checkout):
    checkout.start()
    link = checkout.folder / ".venv" / LINK
    folders = [(link.parent / line).resolve() for line in link.read_text(encoding="ascii").splitlines()]
    assert folders == [(checkout.folder / name).resolve() for name in ("course", "autograder")]


def test_arguments_reach_their_program(checkout):
    checkout.start()
    assert checkout.command[3:] == ["screening_grader", "lab", str(checkout.folder.resolve() / "my-course")]
    checkout.start("grade", "week 3.zip", "--out", "é")
    assert checkout.command[3:] == ["screening_grader", "grade", "week 3.zip", "--out", "é"]
    checkout.start("test", "-k", "roc")
    assert (checkout.command[3], checkout.command[-2:]) == ("pytest", ["-k", "roc"])
    checkout.start("test", "--like-windows", "-x")
    assert (checkout.command[3], checkout.command[-2:]) == ("tools.like_windows", ["--dist=loadfile", "-x"])


def test_an_older_python_is_told_what_is_needed(checkout):
    older = "import runpy, sys; sys.version_info = (3, 10); runpy.run_path('run.py', run_name='__main__')"
    done = subprocess.run([sys.executable, "-S", "-c", older], cwd=checkout.folder, capture_output=True)
    assert b"needs Python 3.11 or later" in done.stderr
    assert not (checkout.folder / ".venv").exists()
