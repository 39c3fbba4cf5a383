"""A results folder's .cache/: what an earlier command worked out, so that the next need not do it again.

Each entry is stored with a digest of everything that it was made from, the grader's own code included, and
is used only while all of that is the same. The cache holds no facts, and may be deleted at any time.
"""

import hashlib
import io
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import screening
from screening.exercises.places import python_name

from ..editions.record import COURSE_FILE
from ..masters.locate import LITTER
from ..safe import write_atomic
from .folder import CACHE, ResultsFolder

Value = TypeVar("Value")


class Cache:
    """Use it only while the results folder is locked. `inputs` are any values that pickle can write."""

    def __init__(self, folder: ResultsFolder) -> None:
        self._folder = folder

    def load(self, name: str, inputs: object) -> Any:
        """The value that was stored with the same inputs; None if there is none, or it is damaged."""
        with suppress(OSError, pickle.UnpicklingError):
            with self._path(name).open("rb") as file:
                seal, stored = file.read(hashlib.sha256().digest_size), file.read()
            if seal == _seal(inputs, stored):
                return _DataOnly(io.BytesIO(stored)).load()
        return None

    def store(self, name: str, inputs: object, value: object) -> None:
        """Replace the entry of this name. Nothing is stored until the folder holds results."""
        if self._folder.exists:
            stored = pickle.dumps(value)
            write_atomic(self._path(name), _seal(inputs, stored) + stored)

    def get(self, name: str, inputs: object, make: Callable[[], Value]) -> Value:
        """The stored value, or else what `make` returns, which is then stored."""
        if (value := self.load(name, inputs)) is None:
            self.store(name, inputs, value := make())
        return value

    def _path(self, name: str) -> Path:
        return self._folder.root / CACHE / digest_of(name).hex()[:24]


def digest_of(value: object) -> bytes:
    """The same for two values only if they are equal."""
    pickler = pickle.Pickler(written := io.BytesIO())
    pickler.fast = True  # or the bytes would depend on which of the equal parts are one object
    pickler.dump(value)
    return hashlib.sha256(written.getbuffer()).digest()


def module_digest(course: Path, module: str) -> bytes:
    """A digest of every file of a course that one of its modules may use."""
    own = [f"{part}/{module}" for part in ("source", "editions", "release")]
    return _files_digest(course, [*own, f"exercises/{python_name(module)}", "lessons", "keys", COURSE_FILE])


def file_state(path: Path) -> tuple[int, ...]:
    """Changes whenever the file is written or replaced. Empty if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino


def _seal(inputs: object, stored: bytes) -> bytes:
    seal = hashlib.sha256(digest_of((_program_digest(), inputs)))
    seal.update(stored)
    return seal.digest()


@cache
def _program_digest() -> tuple[object, ...]:
    grader = Path(__file__).parents[1]
    # A wheel has the packaged course inside the grader. Each entry names the modules that it rests on.
    parts = sorted(path.name for path in grader.iterdir() if path.name not in ("packaged", *LITTER))
    return sys.version, _files_digest(grader, parts), _files_digest(Path(screening.__file__).parent, ["."])


def _files_digest(root: Path, parts: list[str]) -> bytes:
    """A digest of the names and contents of these files, and of all the files in these folders."""
    digest, waiting = hashlib.sha256(), list(parts)
    while waiting:
        path = root / (name := waiting.pop())
        if path.is_dir():
            waiting += sorted(f"{name}/{inner}" for inner in os.listdir(path) if inner not in LITTER)  # noqa: PTH208
        elif path.is_file():
            digest.update(os.fsencode(name) + hashlib.sha256(path.read_bytes()).digest())
    return digest.digest()


class _DataOnly(pickle.Unpickler):
    """Builds our own dataclasses and enums only, so that a file in the cache cannot run other code."""

    def find_class(self, module: str, name: str) -> Any:
        """Raises UnpicklingError for anything else."""
        found = getattr(sys.modules.get(module), name, None)
        is_data = hasattr(found, "__dataclass_fields__") or hasattr(found, "__members__")
        if not (is_data and module.partition(".")[0] in ("screening", "screening_grader")):
            raise pickle.UnpicklingError(f"{module}.{name} is not data of the grader's")
        return found
