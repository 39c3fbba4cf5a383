"""Delay imports until a cell needs them. Without fork, every import is repeated for every submission."""

import ast
import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from types import ModuleType
from typing import Any


def after_import(name: str, action: Callable[[], object]) -> None:
    """Call `action` as soon as the module has been imported: at once, if it has been."""
    if name in sys.modules:
        action()
    else:
        sys.meta_path.insert(0, _Watcher(name, action))


class _Watcher:
    def __init__(self, name: str, action: Callable[[], object]) -> None:
        self._name, self._action = name, action

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        """Find the watched module in the usual way, and add the action to its loader."""
        if name != self._name:
            return None
        self._name = ""  # so that the search below passes over this finder
        spec = find_spec(name)
        self._name = name
        assert spec and spec.loader
        load = spec.loader.exec_module

        def load_and_act(module: ModuleType) -> None:
            load(module)
            self._action()

        vars(spec.loader)["exec_module"] = load_and_act
        return spec


def import_by_parts(package: str) -> None:
    """Import a package whose `__init__.py` only gathers names. Each file loads when a name in it is used."""
    spec = find_spec(package)
    assert spec and spec.origin and spec.loader
    module, load = module_from_spec(spec), spec.loader.exec_module
    files = {
        alias.name: f"{package}.{node.module}"
        for node in ast.parse(Path(spec.origin).read_bytes()).body
        if isinstance(node, ast.ImportFrom) and node.level == 1 and node.module
        for alias in node.names
        if not alias.asname
    }

    def whole() -> ModuleType:
        del module.__getattr__, module.__dir__
        load(module)
        return module

    def look_up(name: str) -> Any:
        if name in files:
            return vars(module).setdefault(name, getattr(import_module(files[name]), name))
        if name.isidentifier() and find_spec(f"{package}.{name}"):
            return import_module(f"{package}.{name}")
        return getattr(whole(), name)

    vars(module).update(__getattr__=look_up, __dir__=lambda: dir(whole()))
    sys.modules[package] = module
    parent, _, last = package.rpartition(".")
    setattr(sys.modules[parent], last, module)
    # Importing a file binds its name in the package. If a function has that name too, only the real
    # `__init__.py` gives the right result.
    if any(file.rpartition(".")[2] in files for file in files.values()):
        whole()
