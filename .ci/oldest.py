"""Run a hand-out on the oldest libraries allowed: `.venv/bin/python .ci/oldest.py [FOLDER]`.

The old libraries are installed in FOLDER, where the next run finds them, or else in a temporary folder. They
have wheels only up to Python 3.11, so this needs that version.
"""

import os
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from packaging.requirements import Requirement

from screening_grader.distribute.handout import write_handout
from screening_grader.masters import Course

ROOT = Path(__file__).resolve().parents[1]
LIBRARIES = {"ipython", "ipywidgets", "matplotlib", "numpy", "pandas", "pillow", "scikit-learn", "scipy"}
TESTS = [
    "tests/lessons/test_personal_numbers.py",
    "tests/reference/test_simulated_register.py",
    "tests/reference/test_register.py",
    "tests/explorers/test_every_explorer.py::test_each_control_changes_the_picture_and_the_words_and_nothing_else_does",
]


def install_oldest(environment: Path) -> Path:
    """Make an environment with the lowest versions that pyproject.toml allows. Returns its Python."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    oldest = [
        line.replace(">=", "==") for line in project["dependencies"] if Requirement(line).name in LIBRARIES
    ]
    assert len(oldest) == len(LIBRARIES)
    print("Installing", *oldest, flush=True)
    python = environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    subprocess.run([sys.executable, "-m", "venv", environment], check=True)
    # --no-compile: compiling every file takes longer than compiling those that are imported.
    options = ["--quiet", "--disable-pip-version-check", "--only-binary=:all:", "--no-compile"]
    subprocess.run([python, "-m", "pip", "install", *options, *oldest, "ipykernel", "pytest"], check=True)
    return python


def run_notebook(path: Path, python: Path) -> None:
    """Run a notebook in a real kernel. An error, a warning or a missing explorer is a failure."""
    notebook = nbformat.read(path, as_version=4)
    client = NotebookClient(notebook, timeout=300, resources={"metadata": {"path": str(path.parent)}})
    client.km = client.create_kernel_manager()
    client.km.kernel_spec.argv[0] = str(python)  # type: ignore[union-attr]
    client.execute(cleanup_kc=True)
    for cell in notebook.cells:
        outputs = cell.get("outputs", [])
        if warnings := [output.text for output in outputs if output.get("name") == "stderr"]:
            sys.exit(f"{path}, cell {cell.id}:\n{warnings[0]}")
        widgets = [o for o in outputs if "application/vnd.jupyter.widget-view+json" in o.get("data", {})]
        if cell.cell_type == "code" and cell.source.startswith("explorers.") and not widgets:
            sys.exit(f"{path}, cell {cell.id}: the explorer did not appear.")


def run_modules(folder: Path, modules: list[str], python: Path) -> None:
    """Run each module's notebook in `folder`, two at a time."""
    with ProcessPoolExecutor(2) as pool:
        list(pool.map(partial(run_notebook, python=python), [folder / m / f"{m}.ipynb" for m in modules]))
    print(f"The {len(modules)} notebooks in {folder.name} run", flush=True)


def main() -> None:
    """Run the hand-out's notebooks, then the masters, then the tests that depend on library versions."""
    if sys.version_info[:2] != (3, 11):
        print("Not run: the oldest libraries need Python 3.11.")
        sys.exit(os.environ.get("CI") == "true")
    with tempfile.TemporaryDirectory() as temporary:
        folder, course = Path(temporary), Course(ROOT)
        python = install_oldest(Path(sys.argv[1]).resolve() if sys.argv[1:] else folder / "environment")
        handout = folder / "hand-out é"
        write_handout(course, [], folder / "handout.zip")
        with zipfile.ZipFile(folder / "handout.zip") as archive:
            archive.extractall(handout)
        run_modules(handout, list(course.modules), python)
        # The masters' solutions and the draws need the exercises' own files, which a hand-out lacks.
        os.environ["PYTHONPATH"] = os.pathsep.join(str(ROOT / name) for name in ("course", "autograder"))
        run_modules(course.source, list(course.modules), python)
        pytest = [str(python), "-m", "pytest", "--quiet", "--noconftest", "--disable-warnings", *TESTS]
        sys.exit(subprocess.call(pytest, cwd=ROOT))


if __name__ == "__main__":
    main()
