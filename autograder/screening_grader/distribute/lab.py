"""A learner's own copy of the notebooks, and JupyterLab opened on it."""

import os
import signal
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from urllib.parse import quote

from ..errors import UserError
from ..masters import Course
from ..masters.locate import files_in
from ..safe import write_atomic

START = "00-start-here"

# A learner's Jupyter settings: no nbgrader menus, and Markdown opens as a page. postBuild uses them too.
LEARNER_CONFIG = Path(__file__).with_name("learner_config")


def copy_notebooks(course: Course, folder: Path) -> list[Path]:
    """Add what is missing from the folder, and never overwrite. Returns the files added."""
    if folder.resolve() in (course.root, course.source, course.release) or folder.is_file():
        raise UserError(f"{folder} cannot hold your copy of the notebooks. Name a folder of its own.")
    added = []
    for name, original in files_in(course.release).items():
        if not (copy := folder / name).exists():
            write_atomic(copy, original.read_bytes())
            added.append(copy)
    return added


def open_course(course: Course, folder: Path, options: Sequence[str] = ()) -> int:
    """Open the learner's copy at the first notebook. Returns JupyterLab's exit code."""
    copy_notebooks(course, folder)
    first = course.modules[0]
    search = os.pathsep.join(filter(None, [str(LEARNER_CONFIG), os.environ.get("JUPYTER_CONFIG_PATH")]))
    variables = {"JUPYTER_CONFIG_PATH": search, "SCREENING_COURSE": str(course.root)}
    return run_jupyterlab(folder, f"/lab/tree/{first}/{first}.ipynb", variables, options)


def open_masters(course: Course, module: str | None, options: Sequence[str] = ()) -> int:
    """Open the course's own folder, with nbgrader's toolbar. Returns JupyterLab's exit code."""
    page = "/lab/tree/source" + (quote(f"/{module}/{module}.ipynb") if module else "")
    return run_jupyterlab(course.root, page, {"SCREENING_COURSE": str(course.root)}, options)


def run_jupyterlab(folder: Path, page: str, variables: Mapping[str, str], options: Sequence[str] = ()) -> int:
    """Serve the folder until the user stops it. `options` are JupyterLab's own."""
    # -P: a learner's own file, such as random.py, must not be imported in place of a library.
    command = [sys.executable, "-P", "-m", "jupyterlab", f"--LabApp.default_url={page}", *options]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--allow-root")  # in a container, root is the only user
    # nbgrader calls `alembic` by name, and this environment need not have been activated.
    search = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    server = subprocess.Popen(command, cwd=folder, env={**os.environ, "PATH": search, **variables})
    # Ignore Ctrl+C here. JupyterLab gets it too, and asks before it stops.
    signal.signal(signal.SIGINT, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: server.terminate())
    return server.wait()
