"""Find a course's folder and its modules."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from screening.exercises import places

from ..errors import UserError
from .master import Master
from .parse import load_master

CONFIG = "nbgrader_config.py"
LITTER = (".ipynb_checkpoints", "__pycache__", ".DS_Store", "Thumbs.db")


@dataclass(frozen=True)
class Course:
    """A folder with nbgrader_config.py, source/ and release/. Masters are read once."""

    root: Path

    @property
    def source(self) -> Path:
        """The folder of the masters."""
        return self.root / "source"

    @property
    def release(self) -> Path:
        """The folder of the students' notebooks."""
        return self.root / "release"

    @property
    def config(self) -> Path:
        """The path of nbgrader_config.py."""
        return self.root / CONFIG

    @cached_property
    def modules(self) -> tuple[str, ...]:
        """The names of the folders in source/ that hold a master, sorted."""
        found = []
        for folder in sorted(self.source.glob("[!.]*/")):
            if (folder / f"{folder.name}.ipynb").is_file():
                found.append(folder.name)
            elif any(folder.glob("*.ipynb")):
                raise UserError(
                    f"{folder} has no notebook called {folder.name}.ipynb. "
                    "Give the module's notebook the name of its folder."
                )
        return tuple(found)

    @cached_property
    def masters(self) -> dict[str, Master]:
        """Every module's master, by its name."""
        return {module: self.master(module) for module in self.modules}

    @cached_property
    def _loaded(self) -> dict[str, Master]:
        return {}

    def master(self, module: str) -> Master:
        """The module's master in source/. Raises UserError if there is none, or it is faulty."""
        if module not in self._loaded:
            self.select([module])
            self._loaded[module] = load_master(self.source / module / f"{module}.ipynb")
        return self._loaded[module]

    @cached_property
    def cache(self) -> dict[str, Any]:
        """Where `editions_of` keeps what it has read of each module."""
        return {}

    def read_again(self, module: str) -> None:
        """Forget what was read of a module whose files have changed."""
        self._loaded.pop(module, None)
        self.cache.pop(module, None)
        vars(self).pop("masters", None)

    def check_output_folder(self, out: Path) -> None:
        """Raise UserError if `--out` names a file, or a folder that is released or holds keys."""
        if out.exists() and not out.is_dir():
            raise UserError(f"{out} is a file. Give --out the name of a folder.")
        for name in ("source", "release", "exercises", "editions"):
            if out.resolve().is_relative_to((self.root / name).resolve()):
                raise UserError(
                    f"{out} is inside {name}/, among the course's own files, from where it could reach "
                    "students. Give --out a folder of its own."
                )

    def select(self, modules: Iterable[str] | None) -> tuple[str, ...]:
        """The named modules, or all of them when none is named."""
        named = tuple(dict.fromkeys(modules or ()))
        for module in named:
            if module not in self.modules:
                known = ", ".join(self.modules) or "none"
                raise UserError(f"There is no module {module!r} in {self.source}. Its modules: {known}.")
        return named or self.modules


def packaged_course() -> Course:
    """The course that came with the package: a wheel's copy, or the checkout when installed editable."""
    if root := places.packaged_course():
        return Course(root)
    raise UserError("This installation has no notebooks. Reinstall it, or work in a course's folder.")


def find_course(folder: Path | None = None) -> Course:
    """The course in `folder` (by default the current one) if there is one, else the packaged course."""
    here = Course((folder or Path.cwd()).resolve())
    return here if here.config.is_file() and here.source.is_dir() else packaged_course()


def files_in(folder: Path) -> dict[str, Path]:
    """Every file under a folder, by its relative path, except checkpoints, caches and system files."""
    found = {path.relative_to(folder): path for path in sorted(folder.rglob("*")) if path.is_file()}
    return {name.as_posix(): path for name, path in found.items() if set(name.parts).isdisjoint(LITTER)}
