"""Read a module's folder: `__init__.py` for the module, and one file for each exercise.

The folder is imported as an ordinary package, so its files may import each other. A file whose name starts
with an underscore holds helpers.
"""

import difflib
import hashlib
import importlib
import importlib.util
import re
import sys
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from importlib.machinery import FileFinder, ModuleSpec, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from .declare import Exercise, Key, Misconception, Rubric

# The prefix of the names under which these folders are imported, in sys.modules.
PACKAGES = "_screening_exercises_"

# The names that a file sets: (needed, optional).
_MODULE = ("title", "objectives"), ("misconceptions",)
_IN_A_QUIZ = ("quiz_wording", "quiz_note", "not_in_quiz")
_QUESTION = ("objective", "section"), ("answers", "given", "also_given", "story", "avoid", *_IN_A_QUIZ)
_KEY = ("right", "why", "next_step", "hints", "solution"), ("mistakes", "cases", "edge_cases", "score")
_RUBRIC = ("criteria", "model_answer"), ("hints",)
_NAMES = {"numbers", "practice", "misconceptions"}.union(*_QUESTION, *_KEY, *_RUBRIC)


class ExerciseFileError(ValueError):
    """A fault in the layout of an exercise's file. `problem` also says how to correct it."""

    def __init__(self, path: Path, line: int, problem: str) -> None:
        super().__init__(f"{path}, line {line}: {problem}")
        self.path, self.line, self.problem = path, line, problem


@dataclass(frozen=True)
class Folder:
    """What a module's folder declares. `about` is empty where the folder only adds to a two-file lesson."""

    about: Mapping[str, Any]
    exercises: list[Exercise]
    keys: dict[str, Key | Rubric]
    misconceptions: dict[str, Misconception]


class FreshLoader(SourceFileLoader):
    """An import loader with no bytecode cache, which could hide an edit made within the same second."""

    def get_code(self, fullname: str) -> CodeType:
        """Compile the source file every time."""
        return self.source_to_code(self.get_data(self.path), self.path)


def import_afresh_from(folder: Path) -> None:
    """Make every later import from this folder use `FreshLoader`."""
    sys.path_importer_cache[str(folder)] = FileFinder(str(folder), (FreshLoader, [".py"]))


def read_folder(folder: Path) -> Folder:
    """Import a module's folder, and build an exercise and a key from each of its files."""
    package = _import_package(folder)
    about = _take(package, *_MODULE) if (folder / "__init__.py").is_file() else {}
    found = Folder(about, [], {}, dict(about.get("misconceptions", {})))
    for path in sorted(folder.glob("[!_.]*.py")):
        if not path.stem.isidentifier():
            problem = (
                "the file's name becomes a Python name. Rename it, with letters, digits and underscores."
            )
            raise ExerciseFileError(path, 1, problem)
        file = importlib.import_module(f"{package.__name__}.{path.stem}")
        exercise, key = _exercise(file, path)
        found.exercises.append(exercise)
        found.misconceptions.update(getattr(file, "misconceptions", {}))
        if not exercise.is_practice:
            found.keys[exercise.name] = key
    return found


def _import_package(folder: Path) -> ModuleType:
    """Each folder has a package of its own, so that two courses, or two editions, can be open at once."""
    name = PACKAGES + hashlib.sha256(bytes(folder)).hexdigest()[:12]
    for stale in [known for known in sys.modules if known.partition(".")[0] == name]:
        del sys.modules[stale]
    import_afresh_from(folder)
    start = folder / "__init__.py"
    spec = ModuleSpec(name, FreshLoader(name, str(start)) if start.is_file() else None, origin=str(start))
    spec.submodule_search_locations, spec.has_location = [str(folder)], start.is_file()
    sys.modules[name] = package = importlib.util.module_from_spec(spec)
    if spec.loader:
        spec.loader.exec_module(package)
    return package


def _exercise(file: ModuleType, path: Path) -> tuple[Exercise, Key | Rubric]:
    _refuse_near_misses(file, _NAMES)
    if not (title := (file.__doc__ or "").strip().partition("\n")[0]):
        raise ExerciseFileError(
            path, 1, 'it has no title. Begin the file with one: """Plan for a district"""'
        )
    question = _take(file, *_QUESTION)
    if "answers" in question or hasattr(file, "right"):
        key: Key | Rubric = Key(**_take(file, ("answers", *_KEY[0]), _KEY[1], leave_out="answers"))
    else:
        key = Rubric(**_take(file, *_RUBRIC))
    own_key = key if getattr(file, "practice", False) else None
    try:
        draw = getattr(file, "numbers", None)
        return Exercise(path.stem, title, draw=draw, key=own_key, file=path, **question), key
    except (ValueError, TypeError, AttributeError) as error:
        problem = str(error)
        if not isinstance(error, ValueError):
            problem = '`answers` must be a list of answers, such as [Count("name", "Label")].'
        raise ExerciseFileError(path, _line_of(path, "answers"), problem) from error


def _take(
    file: ModuleType, needed: Collection[str], optional: Collection[str], leave_out: str = ""
) -> dict[str, Any]:
    path, found = Path(str(file.__file__)), vars(file)
    if missing := [name for name in needed if name not in found]:
        _refuse_near_misses(file, missing, functions_too=True)
        names = ", ".join(f"`{name}`" for name in missing)
        problem = (
            f"it does not set {names}. Add {'that' if len(missing) == 1 else 'each'}, at the left margin."
        )
        raise ExerciseFileError(path, len(path.read_bytes().splitlines()) or 1, problem)
    return {name: found[name] for name in (*needed, *optional) if name in found and name != leave_out}


def _refuse_near_misses(file: ModuleType, names: Collection[str], functions_too: bool = False) -> None:
    """Refuse a likely misspelling, such as `mistake` for `mistakes`, which would otherwise be ignored."""
    path, unset = Path(str(file.__file__)), [name for name in names if name not in vars(file)]
    for name, value in vars(file).items():
        if name in _NAMES or not name.islower() or name.startswith("_") or isinstance(value, ModuleType):
            continue
        if callable(value) and getattr(value, "__module__", None) != file.__name__:
            continue
        # A helper function may have a similar name on purpose, so it needs a closer match to be refused.
        cutoff = 0.9 if callable(value) and not functions_too else 0.8
        meant = ["numbers"] * (name == "draw" and "numbers" in unset)
        if meant := meant or difflib.get_close_matches(name, unset, 1, cutoff):
            problem = (
                f"`{name}` is not a name that an exercise uses. If you mean `{meant[0]}`, write that. "
                f"If it is a helper of your own, call it `_{name}`."
            )
            raise ExerciseFileError(path, _line_of(path, name), problem)


def _line_of(path: Path, name: str) -> int:
    text = path.read_text(encoding="utf-8-sig")
    found = re.search(rf"^(def +)?{name}\b", text, re.MULTILINE)
    return text.count("\n", 0, found.start()) + 1 if found else 1
