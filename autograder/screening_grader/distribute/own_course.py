"""An instructor's own, editable copy of the course."""

import os
import shutil
from pathlib import Path

from ..editions import record
from ..errors import UserError
from ..masters import Course, packaged_course, set_up
from ..masters.locate import LITTER
from ..safe import write_atomic
from .release import release

_IGNORED = "submitted/\nautograded/\nfeedback/\nresults/\ngradebook.db\n.ipynb_checkpoints/\n__pycache__/\n"


def start_course(folder: Path) -> None:
    """Copy the masters, their exercises, and the configuration into a new or empty folder."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise UserError(f"{folder} is not an empty folder, and nothing in it was changed. Name a new one.")
    course = packaged_course()
    litter = shutil.ignore_patterns(*LITTER)
    for part in (course.source, course.release, course.root / "exercises", course.root / "editions"):
        # Copy without permissions: an installed package's files may be read-only.
        shutil.copytree(part, folder / part.name, ignore=litter, copy_function=shutil.copyfile)
    shutil.copyfile(course.config, folder / course.config.name)
    _give_identity(Course(folder.resolve()))
    if (course.root / "run.py").is_file():  # a checkout, whose user may have no `screening` on their PATH
        _write_launcher(folder.resolve(), course.root / "run.py")
    (folder / ".gitignore").write_text(_IGNORED, encoding="utf-8")


def _write_launcher(folder: Path, script: Path) -> None:
    # A course inside the checkout gets a relative path, so that the checkout can be moved.
    path = os.path.relpath(script, folder) if folder.is_relative_to(script.parent) else str(script)
    text = Path(__file__).with_name("launcher.txt").read_text(encoding="utf-8")
    (folder / "run.py").write_text(text.replace("$script", repr(Path(path).as_posix())), encoding="utf-8")


def _give_identity(course: Course) -> None:
    """Give the copy its own course id. It keeps the packaged editions, to grade packaged notebooks."""
    identity = record.new_identity(course.root)
    for module in course.modules:
        path = course.root / record.master_name(module)
        write_atomic(path, set_up.with_course_id(path.read_text(encoding="utf-8"), identity))
        record.write_latest(course.root, module, record.snapshot(course, module))
    release(course)
