"""Load a module's exercises and keys: a course's own where it has any, else the packaged ones."""

import json
import re
import threading
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from . import files, places, published
from .declare import Exercise, Key, Lesson, Rubric
from .places import own_course

__all__ = [
    "Declared",
    "code_files",
    "has_lesson",
    "key_of",
    "load",
    "load_keys",
    "load_lesson",
    "module_folder",
    "names_in",
    "own_course",
    "packaged_modules",
]

# Matches in a notebook's JSON as well as in a cell's text.
_ASKS = re.compile(r"""lesson\.(?:question|check)\(\s*\\?["'](\w+)""")
_IMPORTING = threading.RLock()


class Declared(NamedTuple):
    """A module's lesson, and its assignment's keys by exercise name."""

    lesson: Lesson
    keys: Mapping[str, Key | Rubric]

    def asking(self, names: Iterable[str], kept: Mapping[str, "Declared"]) -> "Declared":
        """Only the named exercises, in this order. Those in `kept` are taken from there (older editions)."""
        exercises, keys = [], {}
        objectives, misconceptions = dict(self.lesson.objectives), dict(self.lesson.misconceptions)
        for name in names:
            lesson, its_keys = kept.get(name, self)
            for exercise in (e for e in lesson.exercises if e.name == name):
                exercises.append(exercise)
                objectives.setdefault(exercise.objective, lesson.objectives[exercise.objective])
                misconceptions = {**lesson.misconceptions, **misconceptions}
                if name in its_keys:
                    keys[name] = its_keys[name]
        lesson = replace(
            self.lesson, objectives=objectives, misconceptions=misconceptions, exercises=exercises
        )
        return Declared(lesson, keys)


def load_lesson(module: str, course: Path | None = None) -> Lesson:
    """The module's lesson as its files stand now."""
    return load(module, course).lesson


def load_keys(module: str, course: Path | None = None) -> Mapping[str, Key | Rubric]:
    """The assignment's keys by exercise name; empty where they are not installed."""
    return load(module, course).keys if has_lesson(module, course) else {}


def key_of(exercise: Exercise, keys: Mapping[str, Key | Rubric]) -> Key | Rubric | None:
    """A practice exercise's own key, or an assignment's from `keys`; None if it is not installed."""
    return exercise.key or keys.get(exercise.name)


def load(module: str, course: Path | None = None, edition: int | None = None) -> Declared:
    """The module as its files stand, or as an earlier edition asked it."""
    if not has_lesson(module, course):
        known = ", ".join(sorted({*packaged_modules(), *_modules_in(course)}))
        raise ValueError(f"There is no module called {module!r} here. Choose from: {known}.")
    with _IMPORTING:
        if folder := places.published():
            return Declared(published.read(folder, module, edition, _lesson_file), {})
        root = course or places.packaged_course()
        assert root
        record = places.editions_file(root, module)
        editions = json.loads(record.read_bytes())["editions"] if edition and record.is_file() else []
        if edition and editions and edition > len(editions):
            raise ValueError(
                f"This notebook is edition {edition} of {module}, but the course here has only "
                f"{len(editions)}. Install the course that the notebook came with."
            )
        if edition is None or edition >= len(editions):
            return _current(module, root)
        # A replaced exercise is kept with the last edition that asked it. Use the first such copy from
        # this edition on.
        kept: dict[str, Declared] = {}
        asked = editions[edition - 1]["exercises"]
        for number, entry in enumerate(editions[edition - 1 :], edition):
            if names := set(entry["retired"]) & set(asked) - set(kept):
                kept |= dict.fromkeys(names, _current(module, places.edition_folder(root, module, number)))
        return _current(module, root).asking(asked, kept)


def has_lesson(module: str, course: Path | None = None) -> bool:
    """Whether the module has exercises, in the package or in this course."""
    return module in packaged_modules() or bool(
        course and not places.published() and code_files(module, course)
    )


def packaged_modules() -> list[str]:
    """The modules whose exercises came with the package, or with this hand-out."""
    folder = places.published()
    return published.modules(folder) if folder else _modules_in(places.packaged_course())


def module_folder(module: str, course: Path) -> Path:
    """The folder of a module's exercise files in a course. It may not exist."""
    return course / "exercises" / places.python_name(module)


def code_files(module: str, course: Path) -> dict[str, Path]:
    """The module's code in this course, by its path there. Empty if it uses only the packaged exercises."""
    folder = module_folder(module, course)
    found = [
        path
        for path in sorted(folder.rglob("*"))
        if path.is_file()
        and not any(part.startswith((".", "__pycache__")) for part in path.relative_to(folder).parts)
    ]
    if not (folder / "__init__.py").is_file():
        # The two-file layout: the lesson, the keys, and any file in lessons/ that they name, even indirectly.
        waiting = [course / part / f"{folder.name}.py" for part in ("lessons", "keys")]
        others = sorted((course / "lessons").glob("*.py"))
        while waiting:
            if (path := waiting.pop()).is_file() and path not in found:
                found.append(path)
                words = set(re.findall(r"\w+", path.read_text(encoding="utf-8", errors="replace")))
                waiting += [other for other in others if other.stem in words]
    return {path.relative_to(course).as_posix(): path for path in sorted(found)}


def names_in(notebook: str) -> list[str]:
    """The exercises that a notebook's text asks, in order."""
    return list(dict.fromkeys(_ASKS.findall(notebook)))


def _modules_in(course: Path | None) -> list[str]:
    starts = (course / "exercises").glob("m*/__init__.py") if course else ()
    return sorted(path.parent.name[1:].replace("_", "-") for path in starts)


def _current(module: str, root: Path) -> Declared:
    code = code_files(module, root)
    master = root / "source" / module / f"{module}.ipynb"
    order = names_in(master.read_text(encoding="utf-8", errors="replace")) if master.is_file() else []
    # Cached by content, so that an edit takes effect at once.
    declared = _read(
        module, root.resolve(), tuple(order), tuple((n, p.read_bytes()) for n, p in code.items())
    )
    if any(not name.startswith("exercises/") for name in code):
        from . import two_files

        # those files may import from lessons/ later, inside a function
        two_files.search_first(root.resolve())
    return declared


@lru_cache(maxsize=64)
def _read(module: str, root: Path, order: tuple[str, ...], _code: object) -> Declared:
    folder = module_folder(module, root)
    own = files.read_folder(folder) if folder.is_dir() else files.Folder({}, [], {}, {})
    if own.about:
        title, objectives = own.about["title"], own.about["objectives"]
        base = Declared(
            Lesson(module=module, title=title, objectives=objectives, misconceptions={}, exercises=[]), {}
        )
    else:
        base = _two_files(module, root)
    if not own.about and not own.exercises:
        return base
    exercises = {e.name: e for e in (*base.lesson.exercises, *own.exercises)}
    lesson = replace(
        base.lesson,
        misconceptions={**base.lesson.misconceptions, **own.misconceptions},
        exercises=[exercises[name] for name in dict.fromkeys([*order, *exercises]) if name in exercises],
    )
    return Declared(lesson, {**base.keys, **own.keys})


def _two_files(module: str, root: Path) -> Declared:
    """Load a module in the two-file layout. A missing file is taken from the packaged first edition."""
    from . import two_files

    lesson, keys = (root / part / f"{places.python_name(module)}.py" for part in ("lessons", "keys"))
    is_packaged = module in packaged_modules()
    if not lesson.is_file() and not is_packaged:
        raise ValueError(
            f"{module_folder(module, root)} needs a file __init__.py, which sets the module's "
            "`title` and `objectives`."
        )
    if lesson.is_file() or keys.is_file():
        two_files.search_first(root, afresh=True)
    return Declared(
        two_files.read_lesson(lesson) if lesson.is_file() else load(module, None, 1).lesson,
        two_files.read_keys(keys) if keys.is_file() else load(module, None, 1).keys if is_packaged else {},
    )


def _lesson_file(path: Path) -> Lesson:
    from . import two_files

    two_files.search_first(path.parents[1])
    return two_files.read_lesson(path)
