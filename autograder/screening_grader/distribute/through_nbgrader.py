"""Release a module with nbgrader itself, for a course that has nbgrader settings of its own."""

import logging
import shutil
import tempfile
from pathlib import Path

from nbgrader.converters import GenerateAssignment, NbGraderException
from nbgrader.coursedir import CourseDirectory
from traitlets.config import Config, PyFileConfigLoader

from ..errors import UserError
from ..masters.locate import LITTER, Course, files_in
from .preprocessors import configure_release


def generated_files(course: Course, module: str) -> dict[str, bytes]:
    """What `nbgrader generate_assignment` makes, by path within the module's folder."""
    with tempfile.TemporaryDirectory(prefix="screening-release-") as folder:
        # nbgrader works on a copy, so that a failure leaves release/ as it was.
        root = Path(folder).resolve()
        shutil.copytree(course.source, root / "source", ignore=shutil.ignore_patterns(*LITTER))
        _generate(course, root, module)
        return {name: path.read_bytes() for name, path in files_in(root / "release" / module).items()}


class _Errors(logging.Handler):
    """Keeps the last line of nbgrader's first error."""

    reason = ""

    def emit(self, record: logging.LogRecord) -> None:
        if record.levelno >= logging.ERROR and not self.reason and str(record.msg).startswith("Traceback"):
            self.reason = str(record.msg).strip().split("\n")[-1]


def _generate(course: Course, root: Path, module: str) -> None:
    config = Config()
    configure_release(config)
    if course.config.is_file():
        config.merge(PyFileConfigLoader(str(course.config)).load_config())
    config.SaveCells.enabled = False
    config.CourseDirectory.update(
        root=str(root), assignment_id=module, source_directory="source", release_directory="release"
    )
    log, errors = logging.Logger("nbgrader"), _Errors()
    log.addHandler(errors)
    coursedir = CourseDirectory(config=config)
    try:
        GenerateAssignment(coursedir=coursedir, config=config, log=log, no_database=True).start()
    except NbGraderException as error:
        raise UserError(
            f"nbgrader cannot release source/{module}/{module}.ipynb: {errors.reason or error}\n"
            "Correct the notebook and release it again."
        ) from error
