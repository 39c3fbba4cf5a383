"""Where a course's exercises are kept, as seen from a notebook."""

import importlib.util
import os
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent

# A file of this name in the package marks a hand-out. A hand-out never looks for keys or for another
# course, because those that happen to be installed may differ from the instructor's.
HANDOUT_MARK = "HANDOUT"
# The environment variable in which the grader names the folder of exercises for a student's process.
PUBLISHED = "SCREENING_PUBLISHED"


def published() -> Path | None:
    """In a hand-out, or in a student's process: the folder of exercises as data, with no assignment key."""
    if (_PACKAGE / HANDOUT_MARK).exists():
        return _PACKAGE / "lessons"
    return Path(named) if (named := os.environ.get(PUBLISHED)) else None


def own_course() -> Path | None:
    """The instructor's course that this notebook lies in, or that SCREENING_COURSE names."""
    if (_PACKAGE / HANDOUT_MARK).exists():
        return None
    if named := os.environ.get("SCREENING_COURSE"):
        return Path(named)
    # nbgrader runs notebooks at most three folders down: autograded/<student>/<module>.
    here = Path.cwd()
    for folder in (here, *here.parents[:3]):
        # os.path answers False, and does not raise, for a folder that may not be read.
        has_code = (os.path.isdir(folder / name) for name in ("exercises", "lessons", "keys"))  # noqa: PTH112
        if os.path.isfile(folder / "nbgrader_config.py") and any(has_code):  # noqa: PTH113
            return folder
    return None


def grader() -> Path | None:
    """The grader's package folder, if installed. It is not imported: `screening` must work without it."""
    spec = None if published() else importlib.util.find_spec("screening_grader")
    return Path(spec.origin).resolve().parent if spec and spec.origin else None


def packaged_course() -> Path | None:
    """The course that came with the grader: a wheel's copy, or the checkout when installed editable."""
    roots = (folder / "packaged", folder.parents[1]) if (folder := grader()) else ()
    return next((root for root in roots if (root / "nbgrader_config.py").is_file()), None)


def python_name(module: str) -> str:
    """03-predictive-values is kept under the name m03_predictive_values."""
    return f"m{module.replace('-', '_')}"


def edition_folder(course: Path, module: str, edition: int) -> Path:
    """An earlier edition's master and the exercises retired after it, laid out as a small course."""
    return course / "editions" / module / str(edition)


def editions_file(course: Path, module: str) -> Path:
    """The JSON file that lists a module's editions and the exercises of each."""
    return course / "editions" / module / "editions.json"
