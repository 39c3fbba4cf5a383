"""The project as pip installs it, away from the checkout, in folders with spaces and accents."""

import csv
import importlib.util
import json
import os
import re
import runpy
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import urllib.request
import venv
import zipfile
from pathlib import Path

import psutil
import pytest
from packaging.requirements import Requirement

from tests.lessons.masters import MODULES, ROOT, cells
from tests.project.serving import serving

pytestmark = pytest.mark.install

MODULE = "03-predictive-values"
FILES = ["pyproject.toml", "README.md", "LICENSE", "LICENSE-LESSONS", "nbgrader_config.py", ".gitignore"]
FILES += ["CITATION.cff", "CONTRIBUTING.md"]
FOLDERS = ["course", "autograder", "source", "release", "exercises", "editions", "docs"]
JUNK = [
    "source/01-coverage/.ipynb_checkpoints/junk.ipynb",
    "course/screening/__pycache__/junk.pyc",
    "my-course/junk.ipynb",
    "marks for week 3/junk.csv",
]
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
# With the builder at hand, pip needs no network.
BUILD = ["--no-deps", *["--no-build-isolation"] * bool(importlib.util.find_spec("hatchling"))]
requirements_for = runpy.run_path(str(ROOT / "run.py"))["requirements_for"]
HIDE = """import sys
from importlib.machinery import PathFinder

class Finder(PathFinder):
    @classmethod
    def find_spec(cls, name, path=None, target=None):
        return None if name in {} else super().find_spec(name, path, target)

sys.meta_path[sys.meta_path.index(PathFinder)] = Finder
"""
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
wheel_only = pytest.mark.parametrize("installed", ["wheel"], indirect=True)


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", **options)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """A copy of the working tree, after someone has worked in it."""
    folder = tmp_path_factory.mktemp("checkout") / "my clone é"
    for name in FOLDERS:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in FILES:
        shutil.copy(ROOT / name, folder)
    for name in JUNK:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).touch()
    return folder


@pytest.fixture(scope="module")
def wheel(checkout):
    run(*PIP, "wheel", *BUILD, "--wheel-dir", checkout.parent, checkout)
    return next(checkout.parent.glob("*.whl"))


@pytest.fixture(scope="module")
def git_url(checkout):
    if not shutil.which("git"):
        pytest.skip("git is not installed.")
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "."], ["commit", "-m", "Test"]):
        run(*git, *command, cwd=checkout)
    return f"git+{checkout.as_uri()}"


class Installed:
    """A new environment, never activated, that borrows the dependencies of this one but not the project."""

    def __init__(self, folder, source):
        self.is_from_git = str(source).startswith("git+")
        venv.create(folder, symlinks=os.name != "nt")
        paths = sysconfig.get_paths("venv", vars={"base": folder, "platbase": folder})
        self.scripts, self.packages = Path(paths["scripts"]), Path(paths["purelib"])
        python = shutil.which("python", path=self.scripts)
        # The .pth files in a borrowed folder are not read, and one of them is the editable project.
        borrow = f"import sys; sys.path.append({sysconfig.get_path('purelib')!a})"
        (self.packages / "borrowed.pth").write_text(borrow, encoding="ascii")
        run(python, *PIP[1:], "install", "--ignore-installed", *BUILD, source, cwd=folder)
        shared = Path(sys.prefix, "share", "jupyter")
        self.command = shutil.which("screening", path=self.scripts)
        self.variables = os.environ | {
            "PATH": os.defpath,
            "PYTHONPATH": "",
            "JUPYTER_PATH": str(shared),
            "JUPYTERLAB_DIR": str(shared / "lab"),
        }
        own = "import sys, screening; assert screening.__file__.startswith(sys.prefix)"
        run(python, "-c", own, cwd=folder, env=self.variables)

    def prepare(self, *arguments):
        """Hide the packages that run.py does not install for this command, and return its command line."""
        left_out = requirements_for(["test"]) - requirements_for(list(arguments))
        hidden = [Requirement(line).name.replace("-", "_") for line in left_out]
        (self.packages / "hide.py").write_text(HIDE.format(hidden), encoding="ascii")
        (self.packages / "hide.pth").write_text("import hide", encoding="ascii")
        return [self.command, *arguments]

    def screening(self, *arguments, cwd):
        run(*self.prepare(*arguments), cwd=cwd, env=self.variables)


@pytest.fixture(scope="module", params=["wheel", "git_url"])
def installed(request, tmp_path_factory):
    return Installed(tmp_path_factory.mktemp("env") / "my env é", request.getfixturevalue(request.param))


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "week 3 é").mkdir()
    return tmp_path / "week 3 é"


def grades(results):
    with (results / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def give_a_mark(address, points):
    """Ask the desk, as its page does, to mark the first answer that waits and to write the grades."""

    def ask(**request):
        with DIRECT.open(address, json.dumps(request).encode()) as reply:
            return json.load(reply)

    with DIRECT.open(address) as page:
        assert b"<script nonce=" in page.read()
    answer = ask(place=re.search(r'data-go="([^"]+)" data-key="Enter"', ask()["panel"])[1])
    assert "error" not in ask(place=answer["place"], stamp=answer["stamp"], action="score", value=points)
    assert "are written" in ask(action="write")["message"]


def test_the_wheel_holds_both_packages_and_the_notebooks_and_nothing_else(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = [name for name in archive.namelist() if ".dist-info/" not in name]
    assert {name.split("/")[0] for name in names} == {"screening", "screening_grader"}
    assert [name for name in names if "junk" in name] == []
    for kind in ("source", "release"):
        assert {f"screening_grader/packaged/{kind}/{m}/{m}.ipynb" for m in MODULES} <= set(names)


def test_the_sdist_holds_all_that_the_wheel_needs_and_nobodys_work(checkout, tmp_path):
    pytest.importorskip("hatchling")
    run(sys.executable, "-m", "hatchling", "build", "--target=sdist", "--directory", tmp_path, cwd=checkout)
    with tarfile.open(next(tmp_path.glob("*.tar.gz"))) as archive:
        names = archive.getnames()
    assert {name.split("/")[1] for name in names} == {*FILES, *FOLDERS, "PKG-INFO"}
    assert [name for name in names if "junk" in name] == []


@wheel_only
def test_lab_serves_the_learners_copy_and_stops_when_told(installed, folder):
    with serving(installed.prepare("lab"), folder, installed.variables) as server:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        direct.addheaders = [("Authorization", f"token {server.token}")]
        with direct.open(f"{server.address}/") as page:
            assert "/lab/tree/00-start-here/00-start-here.ipynb" in page.url
        with direct.open(f"{server.address}/api/contents") as listing:
            assert {entry["name"] for entry in json.load(listing)["content"]} >= set(MODULES)
        if os.name != "nt":
            children = server.process.children()
            server.process.terminate()
            assert psutil.wait_procs(children, timeout=60)[1] == []
    assert (folder / "my-course" / MODULE / f"{MODULE}.ipynb").is_file()


def test_the_demo_is_graded_and_then_marked_at_the_desk(installed, folder):
    # Module 3 has an earlier edition, and module 7 needs pandas. Each installation tries one of them.
    module = "7" if installed.is_from_git else "3"
    installed.screening("demo", "--students", "3", "--module", module, "--out", "démo 1", cwd=folder)
    (table,) = (folder / "démo 1").rglob("grades.csv")
    assert any(float(row["auto_score"] or 0) > 0 for row in grades(table.parent))
    assert (table.parent / "report.html").is_file()

    command = installed.prepare("mark", "démo 1", "--no-browser")
    with subprocess.Popen(command, cwd=folder, env=installed.variables, stdout=subprocess.PIPE) as desk:
        try:
            address = next(found[0] for line in desk.stdout if (found := re.search(rb"http://\S+", line)))
            give_a_mark(address.decode(), "1.25")
        finally:
            desk.kill()
    assert [row["written_score"] for row in grades(table.parent)].count("1.25") == 1


def test_papers_are_written_from_the_packaged_course(installed, folder):
    installed.screening("quiz", "3/district", "--format", "paper", "--seed", "é", "--out", "exam", cwd=folder)
    paper = (folder / "exam/papers/paper-1.html").read_text(encoding="utf-8")
    assert "Plan for a district" in paper and "Post-test odds" in paper


@wheel_only
def test_a_handout_is_answered_and_graded_with_the_keys_out_of_reach(installed, folder):
    installed.screening("handout", MODULE, "--out", "hand-out é.zip", cwd=folder)
    with zipfile.ZipFile(folder / "hand-out é.zip") as archive:
        assert not any("screening_grader" in name or "keys" in name for name in archive.namelist())
        assert b"MIT License" in archive.read("screening/LICENSE")
        notebook = json.loads(archive.read(f"{MODULE}/{MODULE}.ipynb"))

    grader = installed.packages / "screening_grader"
    secrets = [
        grader / "packaged/exercises/m03_predictive_values/leaflet.py",
        grader / f"packaged/source/{MODULE}/{MODULE}.ipynb",
    ]
    secrets += grader.glob("**/m03*/__pycache__/leaflet*")
    secrets += grader.glob("first_lessons/**/m03*")
    # The answer that follows this is reached only if every secret is refused and the package is not.
    prying = f"""open({str(installed.packages / "screening/lessons/__init__.py")!r}).close()
for path in {[str(path) for path in secrets]!r}:
    try:
        open(path).close()
    except PermissionError:
        continue
    raise AssertionError(path)
"""
    for cell in notebook["cells"]:
        if cell["id"] == "student-id":
            cell["source"] = 'STUDENT_ID = "ab1234"'
        elif cell["id"].endswith("-answer") and cell["cell_type"] == "code":
            answer = cells(MODULE)[cell["id"]]["source"].replace("### BEGIN", "#").replace("### END", "#")
            cell["source"] = prying + answer
    (folder / "handed in é" / "ab1234").mkdir(parents=True)
    (folder / "handed in é" / "ab1234" / f"{MODULE}.ipynb").write_text(json.dumps(notebook), encoding="utf-8")

    installed.screening("grade", "handed in é", "--out", "résultats 1", cwd=folder)
    (row,) = grades(folder / "résultats 1")
    assert (row["student_id"], float(row["auto_score"]), float(row["auto_max"])) == ("ab1234", 17, 17)
    assert (folder / "résultats 1" / "feedback" / "ab1234" / f"{MODULE}.html").is_file()


def test_the_site_has_its_manual(installed, folder):
    installed.screening("site", "0", "--out", "site é", cwd=folder)
    for name in (
        "index.html",
        "00-start-here.html",
        "manual/site.html",
        "_images/site.png",
        "_static/site.css",
    ):
        assert (folder / "site é" / name).is_file()


@wheel_only
def test_the_slides_have_their_pictures(installed, folder):
    installed.screening("slides", "3", "--out", "slides é", cwd=folder)
    assert b"data:image/webp" in (folder / "slides é" / f"{MODULE}-slides.html").read_bytes()
