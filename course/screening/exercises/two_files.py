"""Read a course in the first release's layout: lessons/m<module>.py, and keys/m<module>.py.

These files import each other as `screening.lessons.<file>`, so that package searches the course's own
lessons/ first.
"""

import importlib
import importlib.util
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from types import ModuleType
from typing import Any
from weakref import WeakKeyDictionary

from .. import lessons
from . import catalogue
from .declare import Exercise, Key, Lesson, Rubric
from .files import PACKAGES, FreshLoader, import_afresh_from

# The lesson file that declared each exercise.
FOUND_IN: WeakKeyDictionary[Exercise, Path] = WeakKeyDictionary()


def search_first(course: Path, afresh: bool = False) -> None:
    """From now on, `from screening.lessons import X` gives this course's X."""
    if course == lessons.COURSE and not afresh:
        return
    for name in [name for name in sys.modules if name.startswith(f"{lessons.__name__}.")]:
        del sys.modules[name]
        vars(lessons).pop(name.rpartition(".")[2], None)
    import_afresh_from(course / "lessons")
    lessons.COURSE, lessons.__path__[:] = course, lessons.folders(course)


def read_lesson(path: Path) -> Lesson:
    """The `LESSON` of a file in lessons/. Call `search_first` for its course beforehand."""
    lesson = _declared(importlib.import_module(f"{lessons.__name__}.{path.stem}"), "LESSON")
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


def lesson_names(module: str) -> Callable[[str], Any]:
    """The `__getattr__` that gives a lesson file's declarations, where the course has no such file."""

    def look_up(name: str) -> Any:
        if name not in ("LESSON", "MISCONCEPTIONS", "PRACTICE", "ASSIGNMENT"):
            raise AttributeError(f"The lesson of {module} has no {name!r}.")
        course = lessons.COURSE
        has_own = course and (catalogue.module_folder(module, course) / "__init__.py").is_file()
        lesson = (catalogue.load(module, course) if has_own else catalogue.load(module, None, 1)).lesson
        if name in ("PRACTICE", "ASSIGNMENT"):
            return [exercise for exercise in lesson.exercises if exercise.is_practice == (name == "PRACTICE")]
        return lesson if name == "LESSON" else lesson.misconceptions

    return look_up


def _declared(file: ModuleType, name: str) -> Any:
    if not hasattr(file, name):
        raise ValueError(f"{file.__file__} must define {name}.")
    return getattr(file, name)
