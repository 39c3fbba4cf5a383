"""Which course a results folder is graded with. It changes only when the instructor says so."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..editions import editions_of
from ..errors import UserError
from ..masters import Course, find_course, packaged_course
from ..record.folder import ResultsFolder
from ..record.history import Event, History
from .opened import OpenResults


def course_for(opened: OpenResults) -> Course:
    """The course that graded these results. For new results, the one that `find_course` gives."""
    here, fact = find_course(), opened.history.last(Event.COURSE)
    if ResultsFolder(here.root).exists:
        here = packaged_course()
    if not fact:
        return here
    own = recorded_course(opened)
    is_gone = own.root == opened.folder.root
    if here not in (own, packaged_course()):
        if is_gone and _is_same(here, opened.course):
            return here  # it has been moved
        raise UserError(
            f"These results were graded with {course_name(opened.history)}, and the current folder holds "
            "another course, so nothing was changed. Run the command from another folder, or give --out a "
            "new one. To grade all these results again with this course, add `--course .`."
        )
    if is_gone:
        opened.listener.say(
            f"{fact['root']} is gone, so this folder's own copy of its modules is used. "
            "If you have moved the course, name it with --course."
        )
    return own


def recorded_course(opened: OpenResults) -> Course:
    """The course that graded these results; or, if that is gone, the folder's own copy of its modules."""
    fact = opened.history.last(Event.COURSE)
    own = Course(Path(fact["root"])) if fact and fact["root"] else packaged_course()
    return own if own.source.is_dir() else Course(opened.folder.root)


def record_course(opened: OpenResults, course: Course, modules: Sequence[str]) -> None:
    if course.root == opened.folder.root:
        return
    data: dict[str, Any] = {
        "root": "" if course == packaged_course() else str(course.root),
        "modules": list(modules),
    }
    if not (last := opened.history.last(Event.COURSE)) or last.data != data:
        opened.history.add(Event.COURSE, f"Graded with {_name(data['root'])}.", **data)


def course_name(history: History) -> str:
    fact = history.last(Event.COURSE)
    return _name(fact["root"] if fact else "")


def _name(root: object) -> str:
    return f"the course in {root}" if root else "the packaged course"


def _is_same(course: Course, copy: Course) -> bool:
    return all(
        module in course.modules
        and editions_of(course, module).fingerprint() == editions_of(copy, module).fingerprint()
        for module in copy.modules
    )
