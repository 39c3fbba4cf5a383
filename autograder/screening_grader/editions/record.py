"""What a course stores in editions/, and the stamp that ties a notebook to it.

editions/course.json                the course's identity
editions/<module>/editions.json     one entry for each edition
editions/<module>/latest.zip        the master and the exercises as they were last released
editions/<module>/<number>/         an earlier edition's master, and the exercises retired after it
"""

import io
import json
import secrets
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from screening.exercises import catalogue, places

from ..errors import UserError
from ..masters import Course
from ..masters.conversion import as_saved
from ..masters.locate import files_in
from ..safe import write_atomic

FORMAT = 1
COURSE_FILE = "editions/course.json"
RESTORE = "Put back the folder editions/ from your version control or a backup."
_TEXT = (".py", ".ipynb")

Files = dict[str, bytes]  # by path in a course


@dataclass
class Entry:
    """One edition. Its number is its place in the list, from 1."""

    id: str  # distinguishes editions with the same number in two copies of a course
    exercises: list[str]  # those that its notebook asks
    retired: list[str] = field(default_factory=list)  # those that the next edition drops or replaces
    # True if `screening release` did not make its notebooks, so they may still name the previous edition.
    unstamped: bool = False


def read_identity(root: Path) -> str:
    """The course's id, or "" if it has not yet released anything with editions."""
    return str(_read(root / COURSE_FILE)["id"]) if (root / COURSE_FILE).is_file() else ""


def new_identity(root: Path) -> str:
    """Give the course a new random id, and return it."""
    _write(root / COURSE_FILE, {"id": secrets.token_hex(4)})
    return read_identity(root)


def read_entries(root: Path, module: str) -> list[Entry]:
    """The module's editions, earliest first. Empty if it has no record."""
    path = places.editions_file(root, module)
    return [Entry(**entry) for entry in _read(path)["editions"]] if path.is_file() else []


def write_entries(root: Path, module: str, entries: list[Entry]) -> None:
    """Replace the module's list of editions."""
    _write(places.editions_file(root, module), {"editions": [vars(entry) for entry in entries]})


def master_name(module: str) -> str:
    """The path of the module's master within a course."""
    return f"source/{module}/{module}.ipynb"


def snapshot(course: Course, module: str) -> Files:
    """The files needed to mark the module now, with no outputs and with Unix line ends in code."""
    master = course.master(module)
    quoted = "\n".join(question.text for question in master.questions)
    paths = catalogue.code_files(module, course.root) | {
        f"source/{module}/{name}": path
        for name, path in files_in(master.path.parent).items()
        if path.suffix != ".ipynb" and (not name.startswith("figures/") or name in quoted)
    }
    files = {name: path.read_bytes() for name, path in paths.items()}
    files = {
        name: text.replace(b"\r\n", b"\n") if name.endswith(_TEXT) else text for name, text in files.items()
    }
    return files | {master_name(module): notebook_bytes(json.loads(master.path.read_text("utf-8-sig")))}


def notebook_bytes(notebook: Mapping[str, Any]) -> bytes:
    """The notebook as Jupyter saves it, without outputs or other traces of being run."""
    cells = []
    for cell in notebook["cells"]:
        kept = {k: v for k, v in cell.get("metadata", {}).items() if k not in ("execution", "trusted")}
        cell = cell | {"source": "".join(cell["source"]).splitlines(keepends=True), "metadata": kept}
        cells.append(cell | ({"outputs": [], "execution_count": None} if cell["cell_type"] == "code" else {}))
    metadata = {key: value for key, value in notebook["metadata"].items() if key != "widgets"}
    return as_saved({**notebook, "cells": cells, "metadata": metadata})


def latest_path(root: Path, module: str) -> Path:
    """The archive of the module's files at its last release."""
    return places.editions_file(root, module).with_name("latest.zip")


def read_latest(root: Path, module: str) -> Files:
    """The module's files at its last release. Raises UserError if the archive is missing or damaged."""
    try:
        with zipfile.ZipFile(latest_path(root, module)) as archive:
            return {name: archive.read(name) for name in archive.namelist()}
    except (OSError, zipfile.BadZipFile) as error:
        raise UserError(
            f"{latest_path(root, module)} is missing or damaged. It holds the questions that were last "
            f"released, which students' notebooks are graded on. {RESTORE}"
        ) from error


def write_latest(root: Path, module: str, files: Files) -> None:
    """Store the files in an archive, so that nobody edits this copy of an exercise by mistake."""
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name], zipfile.ZIP_DEFLATED)
    write_atomic(latest_path(root, module), content.getvalue())


def write_files(root: Path, files: Mapping[str, bytes]) -> None:
    """Write the files under `root`, refusing any name that leads outside it."""
    for name, content in files.items():
        if not (root / name).resolve().is_relative_to(root.resolve()):
            raise UserError(f"An edition's file, {name!r}, leads out of its folder. {RESTORE}")
        write_atomic(root / name, content)


def add_stamp(notebook: dict[str, Any], root: Path, module: str) -> None:
    """Write the course's identity and the latest edition into a released notebook's metadata."""
    entries = read_entries(root, module)
    stamp = {"course": read_identity(root), "edition": len(entries), "edition_id": entries[-1].id}
    notebook["metadata"]["screening"] = {**notebook["metadata"].get("screening", {}), **stamp}


def _read(path: Path) -> dict[str, Any]:
    try:
        data = json.loads(path.read_bytes())
        is_newer = data.pop("format") > FORMAT
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise UserError(f"{path} is damaged ({error}). {RESTORE}") from error
    if is_newer:
        raise UserError(f"{path} was written by a newer version of `screening`. Upgrade, to use this course.")
    return data


def _write(path: Path, data: Mapping[str, Any]) -> None:
    write_atomic(path, json.dumps({"format": FORMAT, **data}, indent=1) + "\n")
