"""The lessons of a course in the first release's layout, and a hand-out's exercises.

`screening.lessons.<file>` is looked for in the course's own lessons/, then here, and then among the helpers
of the first release, which lie with the grader because they hold parts of assignment keys.
"""

from collections.abc import Callable
from typing import Any

# With underscores, so that they hide no file of a course's lessons/.
from ..exercises import catalogue as _catalogue
from ..exercises import two_files as _two_files

__path__ = _two_files.SEARCH_PATH


def lesson_names(module: str) -> Callable[[str], Any]:
    """The `__getattr__` that gives a lesson file's declarations, where the course has no such file."""

    def look_up(name: str) -> Any:
        if name not in ("LESSON", "MISCONCEPTIONS", "PRACTICE", "ASSIGNMENT"):
            raise AttributeError(f"The lesson of {module} has no {name!r}.")
        course = _two_files.COURSE
        has_own = course and (_catalogue.module_folder(module, course) / "__init__.py").is_file()
        lesson = (_catalogue.load(module, course) if has_own else _catalogue.load(module, None, 1)).lesson
        if name in ("PRACTICE", "ASSIGNMENT"):
            return [exercise for exercise in lesson.exercises if exercise.is_practice == (name == "PRACTICE")]
        return lesson if name == "LESSON" else lesson.misconceptions

    return look_up
