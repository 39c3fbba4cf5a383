"""A module's master, lesson and keys, checked against each other."""

import hashlib
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import screening
from screening.exercises import Exercise, Key, Lesson, Rubric, catalogue
from screening.exercises.places import edition_folder, python_name

from ..author_errors import explain, place, place_in, place_named
from ..errors import UserError
from ..masters import Course, Master, Question, Role, packaged_course
from ..masters.locate import files_in
from ..masters.set_up import edition_named


@dataclass(frozen=True, eq=False)
class Scheme:
    """The marking scheme of one edition of a module: its master, its exercises and their keys."""

    course: Course
    master: Master
    # None for a module that has only plain nbgrader questions.
    lesson: Lesson | None
    keys: Mapping[str, Key | Rubric]
    # None for the module as it stands in source/, released or not.
    edition: int | None = None

    def exercise(self, question: Question) -> Exercise | None:
        """The exercise that a question asks, or None for a plain nbgrader question."""
        return self.lesson.exercise(question.exercise) if self.lesson and question.exercise else None

    def key(self, exercise: Exercise) -> Key:
        """The key of an exercise that is marked automatically."""
        key = self.keys[exercise.name]
        assert isinstance(key, Key)
        return key

    def data_files(self) -> dict[str, Path]:
        """The files beside the master, by relative path, except notebooks, which may hold solutions."""
        found = files_in(self.master.path.parent)
        return {name: path for name, path in found.items() if path.suffix != ".ipynb"}

    def code_files(self) -> dict[str, Path]:
        """The course's own files that declare these exercises, retired ones included, by their path in it."""
        module, root = self.master.module, self.course.root
        files = catalogue.code_files(module, root)
        number = self.edition
        while number and (kept := edition_folder(root, module, number)).is_dir():
            files |= {
                path.relative_to(root).as_posix(): path
                for path in catalogue.code_files(module, kept).values()
            }
            number += 1
        return files

    def fingerprint(self) -> str:
        """A digest of all that could change a mark, other than the submission and the limits."""
        digest = hashlib.sha256(f"{self.master.fingerprint}{code_digest()}".encode())
        files = self.code_files() | self.data_files()
        if (
            f"exercises/{python_name(self.master.module)}/__init__.py" not in files
        ):  # the course uses the packaged exercises
            packaged = catalogue.code_files(self.master.module, packaged_course().root)
            files |= {f"packaged/{name}": path for name, path in packaged.items()}
        for name, path in files.items():
            digest.update(name.encode("utf-8", "replace") + hashlib.sha256(path.read_bytes()).digest())
        return digest.hexdigest()


def load_scheme(
    course: Course, module: str, edition: int | None = None, master: Master | None = None
) -> Scheme:
    """Load a module's scheme. Raises UserError, listing every disagreement between master, lesson and keys.

    For a notebook that has been handed in, use `editions_of`, which fills in `edition` and `master`.
    """
    master = master or course.master(module)
    uses_kit = any(question.exercise for question in master.questions)
    if not uses_kit and not catalogue.has_lesson(module, course.root):
        return Scheme(course, master, None, {}, edition)
    try:
        lesson, keys = catalogue.load(module, course.root, edition)
        scheme = Scheme(course, master, lesson, keys, edition)
        faults = list(_disagreements(scheme, lesson))
    except Exception as error:  # the instructor's own code
        files = list(catalogue.code_files(module, course.root).values())
        where = place_named(error, files, catalogue.module_folder(module, course.root))
        raise UserError(explain(error, where)) from error
    # Only the packaged first edition stands in for exercises that a course lacks.
    if faults and not scheme.code_files() and _is_a_later_edition(master):
        raise UserError(
            f"This course has the notebook of {module} without its exercises. Copy exercises/"
            f"{python_name(module)}/ and editions/{module}/ too, from where the notebook came. "
            "`screening init` makes a course with all three."
        )
    if faults:
        raise UserError("\n  ".join([f"Put these right in {module} first:", *faults]))
    return scheme


def _is_a_later_edition(master: Master) -> bool:
    return any((edition_named(cell.source) or 1) > 1 for cell in master.cells)


def _files(scheme: Scheme, name: str, exercise: Exercise | None) -> tuple[str, str]:
    """Where an exercise's question and its key are, or should be."""
    stem = python_name(scheme.master.module)
    if (exercise and exercise.file is None) or (not exercise and f"lessons/{stem}.py" in scheme.code_files()):
        return f"lessons/{stem}.py", f"keys/{stem}.py"
    return (f"exercises/{stem}/{name}.py",) * 2


def _disagreements(scheme: Scheme, lesson: Lesson) -> Iterator[str]:
    declared, files = {e.name: e for e in lesson.exercises}, list(scheme.code_files().values())
    for question in scheme.master.questions:
        if not (name := question.exercise):
            continue
        exercise, written = declared.get(name), question.role is not Role.CHECK
        shown_in, key_in = _files(scheme, name, exercise)
        cell = f"{place(scheme.master.path)}, cell {question.cell.index + 1}"
        if exercise is None:
            yield f"{cell}: it asks {name!r}, which is not in {shown_in}. Add it, or remove its cells."
        elif exercise.is_practice:
            cure = "Take out `practice = True`" if shown_in == key_in else f"Move its key to {key_in}"
            yield f"{place_in(exercise, 'practice', files)}: it is practice, but has points. {cure}."
        elif exercise.is_written != written:
            yield f"{cell}: {name!r} is a written answer either here or in {shown_in}, not both. Change one."
        elif not isinstance(key := scheme.keys.get(name), Rubric if written else Key):
            yield f"{name!r} has no {'Rubric' if written else 'Key'} in {key_in}. Add one."
        elif isinstance(key, Key):
            text = "\n".join(cell.source for cell in scheme.master.cells if cell.takes_code)
            for answer in (a.name for a in exercise.answers if not re.search(rf"\b{a.name}\b", text)):
                yield (
                    f"{place_in(exercise, 'answers', files)}: {name!r} reads `{answer}`, which no answer "
                    f'cell sets. Use the same name in the notebook, in an "Autograded answer" cell.'
                )
            if not _gives_every_answer(exercise, key):
                from ..audit import audit_exercise  # says why; imported here because this is rare

                yield from audit_exercise(lesson, exercise, key, files)


def _gives_every_answer(exercise: Exercise, key: Key) -> bool:
    if exercise.function or key.score:
        return True
    try:
        return len(exercise.by_answer(key.right, exercise.numbers_for(""))) == len(exercise.values)
    except Exception:  # the instructor's own code
        return False


@cache
def code_digest() -> str:
    """A digest of our own code that decides marks. When it changes, submissions are graded again."""
    course, grader = Path(screening.__file__).parent, Path(__file__).parents[1]
    folders = [course / name for name in ("exercises", "reference", "studies")]
    folders += [
        grader / name for name in ("editions", "first_lessons", "masters", "repair", "sandbox", "scoring")
    ]
    digest = hashlib.sha256()
    for path in (path for folder in folders for path in sorted(folder.rglob("*.py"))):
        digest.update(path.read_bytes())
    return digest.hexdigest()
