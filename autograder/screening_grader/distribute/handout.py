"""The zip for a class: released notebooks, the learner's package, and the exercises as data."""

import re
import zipfile
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

import screening
from screening.exercises.places import HANDOUT_MARK

from ..editions import editions_of
from ..exercise_data import for_handout
from ..masters import Course
from ..masters.locate import files_in
from ..safe import replacing
from .lab import START
from .release import Tell, keep_editions, released_files

_FILES = Path(__file__).with_name("handout_files")
# The parts of the learner's package that a hand-out includes. None of them holds an exercise's key.
_SHIPPED_FILES = ("__init__.py", "py.typed", "theme.py", "lessons/__init__.py")
_SHIPPED_FOLDERS = ("exercises", "explorers", "reference", "studies")


def write_handout(course: Course, modules: Iterable[str], path: Path, tell: Tell | None = None) -> list[str]:
    """Write a zip of start-here and the named modules (all, if none is named). Returns their names."""
    chosen = sorted({*course.select(modules), *({START} & set(course.modules))})
    keep_editions(course, chosen, tell)
    # Made from the masters, not from release/, so that it cannot be stale.
    files = released_files(course, chosen)
    files["README.md"] = (_FILES / "README.md").read_bytes()
    files |= {f"{module}/screening.py": (_FILES / "signpost.py").read_bytes() for module in chosen}
    files |= {f"screening/{name}": content for name, content in _package().items()}
    for module in chosen:
        files |= {f"screening/lessons/{name}": data for name, data in _exercises(course, module).items()}
    with replacing(path) as temporary, zipfile.ZipFile(temporary, "w") as archive:
        for name in sorted(files):
            entry = zipfile.ZipInfo(name)  # undated, so that the same course gives the same bytes
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, files[name], zipfile.ZIP_DEFLATED)
    return chosen


def _package() -> dict[str, bytes]:
    root = Path(screening.__file__).parent
    paths = {name: root / name for name in _SHIPPED_FILES if (root / name).is_file()}
    for folder in _SHIPPED_FOLDERS:
        paths |= {f"{folder}/{name}": path for name, path in files_in(root / folder).items()}
    files = {name: path.read_bytes() for name, path in paths.items() if not path.name.startswith(".")}
    files[HANDOUT_MARK] = b"This copy is a class hand-out: it holds no assignment keys.\n"
    files["LICENSE"] = (
        metadata.distribution("screening-course").read_text("licenses/LICENSE") or ""
    ).encode()
    return files


def _exercises(course: Course, module: str) -> dict[str, bytes]:
    """A module's exercises as data, in every edition, so that a new zip can be unzipped over an old one."""
    editions, asked = editions_of(course, module), {}
    for number in editions.numbers:
        if lesson := editions.scheme(number).lesson:
            asked[number] = lesson, "\n".join(cell.released for cell in editions.master(number).cells)
    files = for_handout(asked) if asked else {}
    # A notebook of a course in the two-file layout may import its lesson.
    if any(re.search(r"screening(\.| import .*)lessons", text) for _, text in asked.values()):
        files |= {path.name: path.read_bytes() for path in (course.root / "lessons").glob("[!_]*.py")}
    return files
