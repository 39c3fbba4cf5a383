"""The results folder: an nbgrader course directory with its own copy of what was graded."""

import hashlib
import json
import os
import re
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from filelock import FileLock, Timeout

from screening.exercises import catalogue
from screening.exercises.places import python_name

from ..editions import Editions
from ..editions.record import COURSE_FILE
from ..errors import UserError
from ..masters.locate import files_in
from ..safe import safe_name, write_atomic
from .gradebook import COURSE_ID

FORMAT = 2
MARKER = "screening-results.json"
CACHE = ".cache"
_LOCK = ".screening.lock"
_HALF_WRITTEN = re.compile(r"\.[0-9a-f]{12}\.part")
_ARRIVING = ".arriving-"
_HARMLESS = {_LOCK, ".DS_Store", "Thumbs.db", "desktop.ini"}
# All but the first three are made from those three, the gradebook and the course.
FOLDERS = (
    *("history", "handed-in", "inputs"),
    *("autograded", "editions", "exercises", "feedback", "keys", "lessons", "source", "submitted", "upload"),
    CACHE,
)
_CONFIG = f'''"""nbgrader settings for this results folder, written by `screening grade`."""

from screening_grader.plugin import configure

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "{COURSE_ID}"
configure(c)
# Late penalties here come from `screening grade --due --late`.
c.Autograde.autograde_preprocessors = []
'''


class ResultsFolder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self.gradebook = self.root / "gradebook.db"
        # It stands in for the files that show marks, from a marker's first change until they are written.
        self.reminder = self.root / "MARKS-NOT-WRITTEN-YET.txt"

    @property
    def exists(self) -> bool:
        return (self.root / MARKER).is_file()

    def submitted(self, student: str, module: str) -> Path:
        return self.root / f"submitted/{student}/{module}/{module}.ipynb"

    def handed_in(self, kept: str) -> Path:
        return self.root / "handed-in" / kept

    def autograded(self, student: str, module: str) -> Path:
        return self.root / f"autograded/{student}/{module}/{module}.ipynb"

    def feedback(self, student: str, module: str) -> Path:
        return self.root / f"feedback/{student}/{module}.html"

    def holds(self, path: Path) -> bool:
        """Whether the path is this folder, or among the files that the grader writes."""
        path = path.resolve()
        return path == self.root or any(path.is_relative_to(self.root / name) for name in FOLDERS)

    def require(self) -> int:
        """The folder's format. Raises UserError unless this is a results folder that we can read."""
        if not self.exists:
            raise UserError(
                f"{self.root} holds no results. Name the folder that you gave `screening grade --out`."
            )
        try:
            found = int(json.loads((self.root / MARKER).read_bytes())["format"])
        except (ValueError, KeyError, TypeError) as error:
            raise UserError(
                f'{self.root / MARKER} is damaged. It should hold {{"format": {FORMAT}}}.'
            ) from error
        if found > FORMAT:
            raise UserError(
                f"{self.root} was written by a newer version of `screening`. Upgrade, to open it."
            )
        return found

    def lock(self) -> FileLock:
        return FileLock(self.root / _LOCK)

    @contextmanager
    def locked(self, waiting: Callable[[], None] = lambda: None) -> Iterator[None]:
        """Have the folder to ourselves. It must hold results already, or nothing."""
        is_new = not self.root.exists()
        # Listed before the marker is looked for, as another run may be filling the folder.
        names = [path.name for path in self.root.glob("*")]
        if self.exists:
            self.require()
        elif self.root.is_file() or any(n not in _HARMLESS and not n.endswith(".part") for n in names):
            raise UserError(
                f"{self.root} is not a results folder and is not empty, so nothing in it was changed. "
                "Give --out a new folder."
            )
        self.root.mkdir(parents=True, exist_ok=True)
        lock = self.lock()
        try:
            lock.acquire(timeout=0)
        except Timeout:
            waiting()
            lock.acquire()
        try:
            ended_well = self.root / CACHE / "ended-well"
            try:
                ended_well.unlink()
            except FileNotFoundError:
                self._sweep()
            yield
            if ended_well.parent.is_dir():
                ended_well.touch()
        finally:
            lock.release()
            if is_new and not self.exists:
                with suppress(OSError):
                    (self.root / _LOCK).unlink(missing_ok=True)
                    self.root.rmdir()

    def _sweep(self) -> None:
        """Remove the half-written files of a run that was killed."""
        for path in self.root.glob(".*.part"):
            if path.is_dir() and path.name.startswith(_ARRIVING):
                shutil.rmtree(path)
            elif _HALF_WRITTEN.fullmatch(path.name):
                path.unlink()
        for folder, _, names in chain.from_iterable(os.walk(self.root / name) for name in FOLDERS):
            for name in filter(_HALF_WRITTEN.fullmatch, names):
                Path(folder, name).unlink()

    def create(self) -> None:
        if not self.exists:
            self.write_format()
        if not (self.root / "nbgrader_config.py").exists():
            write_atomic(self.root / "nbgrader_config.py", _CONFIG)

    def write_format(self) -> None:
        write_atomic(self.root / MARKER, json.dumps({"format": FORMAT}) + "\n")

    @contextmanager
    def arrivals(self) -> Iterator[Path]:
        """A temporary folder on the same disk, for files that may be moved into handed-in/."""
        with TemporaryDirectory(".part", _ARRIVING, self.root, ignore_cleanup_errors=True) as name:
            yield Path(name)

    def keep(self, kept: str, read: Callable[[], bytes]) -> None:
        """Store a file that was handed in. Its name follows from its content, so none is ever replaced."""
        if not self.handed_in(kept).is_file():
            write_atomic(self.handed_in(kept), read())

    def read_kept(self, kept: str) -> bytes:
        path = self.handed_in(kept)
        if not path.is_file() or not hashlib.sha256(data := path.read_bytes()).hexdigest().startswith(
            path.stem
        ):
            raise UserError(
                f"{path} has been deleted or changed, and a mark rests on it. Put back a copy; "
                "or delete it, and grade its download again (files.csv names it)."
            )
        return data

    def copy_module(self, editions: Editions) -> None:
        """Keep every edition's master and exercises, so that the folder needs nothing else."""
        module, files = editions.module, editions.files()
        for name, path in files.items():
            write_changed(self.root / name, path.read_bytes())
        beside = [p for part in ("source", "editions") for p in files_in(self.root / part / module).values()]
        # Other files in lessons/ stay, since another module may import them.
        code = [
            p for name, p in catalogue.code_files(module, self.root).items() if python_name(module) in name
        ]
        for path in [*beside, *code, self.root / COURSE_FILE]:
            if path.relative_to(self.root).as_posix() not in files:
                path.unlink(missing_ok=True)

    def keep_input(self, path: Path, encoding: str | None = None) -> dict[str, Any]:
        """Copy a roster or a list of extensions. Returns what the history stores of it."""
        content = path.read_bytes()
        name = f"inputs/{hashlib.sha256(content).hexdigest()[:12]}/{safe_name(path.stem)}{path.suffix}"
        write_changed(self.root / name, content)
        return {"path": name, "encoding": encoding, "saved": path.stat().st_mtime}

    def remove_marked(self, student: str, module: str) -> None:
        """Remove the notebook and pages that show automatic scores which no longer hold."""
        page = self.feedback(student, module)
        page.unlink(missing_ok=True)
        for folder in (self.autograded(student, module).parent, page.with_suffix("")):
            shutil.rmtree(folder, ignore_errors=True)


def write_changed(path: Path, content: bytes) -> None:
    """Leave a file alone if it is right already."""
    with suppress(OSError):
        if path.read_bytes() == content:
            return
    write_atomic(path, content)
