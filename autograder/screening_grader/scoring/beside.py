"""Choose which of the files handed in beside a notebook are copied to the folder where it runs."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from itertools import islice
from pathlib import Path

from ..sandbox import Limits
from ..sandbox.steps import MB

# A file with one of these names would be loaded automatically, or would hide one of our packages.
_RESERVED = {"screening", "screening_grader", "matplotlibrc"}
_ODD_PATH = re.compile(r"(?:^|/)(?:[./]|__pycache__|$)|[\\:\0]")


def own_files(beside: Mapping[str, bytes], course_files: Collection[str], limits: Limits) -> dict[str, bytes]:
    """The student's files that are safe to copy.

    None may replace a file or module of the course. Together they take at most a quarter of the scratch
    folder's limits. Python files are taken first, then the smallest.
    """
    taken = {name.casefold() for name in course_files}
    modules = _RESERVED | {_module(name) for name in taken if name.endswith(".py")}
    files: dict[str, bytes] = {}
    room, entries = limits.scratch_mb * MB // 4, limits.scratch_files // 4
    for name in sorted(beside, key=lambda name: (not name.endswith(".py"), len(beside[name]), name)):
        if _ODD_PATH.search(name) or name.casefold() in taken or _module(name.casefold()) in modules:
            continue
        size, depth = len(beside[name]), name.count("/") + 1
        if size <= room and depth <= entries:
            files[name] = beside[name]
            room, entries = room - size, entries - depth
    return files


def files_named(notebook: Path, text: str, limits: Limits) -> dict[str, bytes]:
    """The files beside a notebook that it may need: Python modules, and whatever its `text` names.

    The folder may be very large, so it is never read whole.
    """
    folder, words = notebook.parent, set(re.findall(r"[\w-]+", text))
    named = (
        path
        for path in sorted(folder.glob("*"))
        if path.suffix == ".py" or path.stem in words or path.name in text
    )
    paths = (file for path in named for file in (path.rglob("*") if path.is_dir() else [path]))
    files, room = {}, limits.scratch_mb * MB // 4
    for path in islice(paths, limits.scratch_files):
        with suppress(OSError):
            if path.is_file() and path.suffix != ".ipynb" and (size := path.stat().st_size) <= room:
                files[path.relative_to(folder).as_posix()] = path.read_bytes()
                room -= size
    return files


def _module(path: str) -> str:
    """The name by which the file would be imported; for any other file, its whole path."""
    is_code = path.endswith((".py", ".pyc", ".pyd", ".so"))
    return re.split(r"[./]", path)[0] if is_code else path
