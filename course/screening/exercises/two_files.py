"""Read a course in the first release's layout: lessons/m<module>.py, and keys/m<module>.py.

These files import each other as `screening.lessons.<file>`, so that package searches the course's own
lessons/ first.
"""

import importlib
import importlib.util
import sys
from collections.abc import Mapping
from pathlib import Path
from types import ModuleType
from typing import Any
from weakref import WeakKeyDictionary

from . import places
from .declare import Exercise, Key, Lesson, Rubric
from .files import PACKAGES, FreshLoader, import_afresh_from

_PACKAGE = "screening.lessons"
# The lesson file that declared each exercise.
FOUND_IN: WeakKeyDictionary[Exercise, Path] = WeakKeyDictionary()


def _folders(course: Path | None) -> list[str]:
    grader, own = places.grader(), Path(__file__).parents[1] / "lessons"
    found = [course and course / "lessons", own, grader and grader / "first_lessons"]
    return [str(folder) for folder in found if folder]


# The course whose lessons/ is searched first, and the list that `screening.lessons` uses as its `__path__`.
COURSE = places.own_course()
SEARCH_PATH = _folders(COURSE)


def search_first(course: Path, afresh: bool = False) -> None:
    """From now on, `from screening.lessons import X` gives this course's X."""
    global COURSE
    if course == COURSE and not afresh:
        return
    for name in [name for name in sys.modules if name.startswith(f"{_PACKAGE}.")]:
        del sys.modules[name]
        vars(sys.modules[_PACKAGE]).pop(name.rpartition(".")[2], None)
    import_afresh_from(course / "lessons")
    COURSE, SEARCH_PATH[:] = course, _folders(course)


def read_lesson(path: Path) -> Lesson:
    """The `LESSON` of a file in lessons/. Call `search_first` for its course beforehand."""
    lesson = _declared(importlib.import_module(f"{_PACKAGE}.{path.stem}"), "LESSON")
    FOUND_IN.update(dict.fromkeys(lesson.exercises, path))
    return lesson


def read_keys(path: Path) -> Mapping[str, Key | Rubric]:
    """The `KEYS` of a file in keys/."""
    name = f"{PACKAGES}{path.stem}"
    spec = importlib.util.spec_from_file_location(name, path, loader=FreshLoader(name, str(path)))
    assert spec and spec.loader
    sys.modules[name] = file = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(file)
    return _declared(file, "KEYS")


def _declared(file: ModuleType, name: str) -> Any:
    if not hasattr(file, name):
        raise ValueError(f"{file.__file__} must define {name}.")
    return getattr(file, name)
