"""`nbgrader autograde`, and the formgrader's Autograde button, by way of the grader's own marking."""

from pathlib import Path
from typing import Any

from nbconvert.exporters import NotebookExporter

from ..editions import editions_of
from ..errors import UserError
from ..intake.files import MAX_FILE_BYTES
from ..masters import Course
from ..masters.locate import files_in
from ..pipeline.commands import grade_one
from ..pipeline.grading import mark_file
from ..pipeline.receive import inspect_file
from ..record.folder import ResultsFolder
from ..record.ledger import Ledger
from ..repair import read_submission
from ..sandbox import Limits
from ..scoring.marker import Marker, closed_in

_SQLITE = "sqlite:///"


def expect_one_notebook(notebooks: list[str], **_: Any) -> None:
    """Make nbgrader pass on a notebook with any name. The exporter finds the right one by content."""
    folder = Path(notebooks[0]).parent
    notebooks[:] = [str(folder / f"{folder.name}.ipynb")]


class GradingExporter(NotebookExporter):
    """Grades a submission. nbgrader calls it on the submitted file, and again on the autograded one."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._coursedir = options["parent"].coursedir
        self._course = Course(Path(self._coursedir.root))
        self._markers: dict[tuple[str, int], Marker] = {}

    def from_filename(self, filename: str, resources: Any = None, **options: Any) -> tuple[Any, Any]:
        """Grade a submitted file and return the autograded notebook. Export any other file unchanged."""
        student, module, url = (resources["nbgrader"][key] for key in ("student", "assignment", "db_url"))
        sent = Path(self._coursedir.format_path(self._coursedir.submitted_directory, student, module))
        if Path(filename).parent != sent:
            return super().from_filename(filename, resources, **options)
        if not url.startswith(_SQLITE):
            raise UserError(
                "This course's grader needs an SQLite gradebook. Remove db_url from the settings."
            )
        if ResultsFolder(self._course.root).exists:
            notebook = grade_one(self._course.root, student, module)
        else:
            with Ledger(Path(url.removeprefix(_SQLITE))) as ledger:
                notebook = self._grade(sent, student, module, ledger)
        return notebook, resources | {"output_extension": ".ipynb"}

    def _grade(self, sent: Path, student: str, module: str, ledger: Ledger) -> str:
        with ledger.transaction():
            ledger.withdraw(student, module)  # nbgrader has given 0 to a file with another name
        editions, data = editions_of(self._course, module), self._choose(sent, module)
        edition = editions.recognise(read_submission(data)).edition
        if (module, edition) not in self._markers:
            closed = [*closed_in(self._course.root), sent.parents[1], ledger.path]
            marker = Marker(editions.scheme(edition), Limits(), closed)
            if not self._markers and marker.runner.not_contained:
                self.log.warning(marker.runner.not_contained)
            self._markers = {key: kept for key, kept in self._markers.items() if key[0] == module}
            self._markers[module, edition] = marker
        marker = self._markers[module, edition]
        scheme = marker.scheme
        others = files_in(sent).keys() - {*scheme.data_files(), "timestamp.txt"}
        paths = {name: sent / name for name in sorted(others) if not name.endswith(".ipynb")}
        beside = {name: path.read_bytes() for name, path in paths.items() if _is_own_file(path, sent)}
        marking, notebook = mark_file(marker, data, student, beside)
        with ledger.transaction():
            ledger.follow(*map(editions.master, sorted({*ledger.editions(module), edition})))
            ledger.save(student, scheme.master, marking, {})
        for note in marking.notes:
            self.log.warning("%s: %s", student, note.text)
        return notebook

    def _choose(self, sent: Path, module: str) -> bytes:
        """The notebook of this module with the most answers."""
        paths = [path for path in sorted(sent.glob("*.ipynb")) if path.is_file() and not path.is_symlink()]
        found = {path: inspect_file(self._course, path.read_bytes()) for path in paths}
        fitting = [path for path in paths if found[path].module == module and not found[path].problem]
        faults = [
            f"{p.name}: {found[p].problem or f'It is {found[p].module}.'}" for p in paths if p not in fitting
        ]
        best = max(fitting, key=lambda path: (found[path].answered, path.stem == module), default=None)
        # If a damaged file comes with the unanswered original, give no score instead of 0.
        if best is None or (not found[best].answered and any(each.problem for each in found.values())):
            raise UserError(
                f"{sent} holds no readable work on {module}, so it has no score. {' '.join(faults)}"
            )
        return best.read_bytes()


def _is_own_file(path: Path, sent: Path) -> bool:
    """Whether the file is small enough, and is not a link out of the folder, which could reach the keys."""
    return path.resolve().is_relative_to(sent.resolve()) and path.stat().st_size <= MAX_FILE_BYTES
