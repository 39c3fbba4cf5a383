"""The course's interactive pictures: `explorers.frequency_tree()` shows one in a notebook.

Each file in this folder is one explorer (see `screening.explorers.kit`). A file is imported only when its
explorer is called, so importing this package loads neither matplotlib nor ipywidgets.
"""

import ast
import functools
import os
import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

__all__ = ["Listing", "catalogue"]


class Listing(NamedTuple):
    """An explorer's name, its title, the course module that it belongs to, and what it is for."""

    name: str
    title: str
    module: str
    description: str


def catalogue() -> dict[str, Listing]:
    """Every explorer by name. The files are read, not imported, so this is quick."""
    return {name: _entry(name) for name in _names()}


def listing(name: str) -> Listing | None:
    """One entry of the catalogue, without reading the other explorers' files. None if there is none."""
    return _entry(name) if name in _names() else None


@functools.cache
def _names() -> list[str]:
    return sorted(path.stem for path in Path(__file__).parent.glob("[a-z]*.py"))


@functools.cache
def _entry(name: str) -> Listing:
    tree = ast.parse(Path(__file__).with_name(f"{name}.py").read_text(encoding="utf-8"))
    texts = {
        ast.unparse(node.targets[0]): str(node.value.value)
        for node in tree.body
        if isinstance(node, ast.Assign) and isinstance(node.value, ast.Constant)
    }
    if not {"TITLE", "MODULE"} <= texts.keys():
        raise ValueError(
            f'The explorer {name}.py must set TITLE = "..." and MODULE = "..." as plain strings. '
            "If the file is not an explorer, start its name with an underscore."
        )
    return Listing(name, texts["TITLE"], texts["MODULE"], ast.get_docstring(tree) or "")


def __getattr__(name: str) -> Callable[..., None]:
    if name not in _names():
        raise AttributeError(f"There is no explorer called {name!r}. Choose from: {', '.join(_names())}.")

    def show(*data: Any, **settings: Any) -> None:
        # Nobody is watching a run that is being marked, and widgets can hang it.
        if os.environ.get("NBGRADER_EXECUTION"):
            return
        from .kit.explorer import Explorer
        from .kit.view import display_explorer

        display_explorer(Explorer(name, *data, **settings))

    show.__name__ = show.__qualname__ = name
    if not os.environ.get("SCREENING_GRADING"):  # Parsing the file would slow every submission.
        show.__doc__ = _entry(name).description
    return show


def __dir__() -> list[str]:
    return [*__all__, *_names()]


class _Package(ModuleType):
    def __setattr__(self, name: str, value: object) -> None:
        # Importing a file binds it to its package, where it would hide the function of the same name.
        if not (isinstance(value, ModuleType) and name in _names()):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package
