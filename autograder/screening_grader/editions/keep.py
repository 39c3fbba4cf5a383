"""Bring a module's record of editions up to date with its master and exercises."""

import hashlib
import json
import shutil
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from screening.exercises import catalogue, places

from ..masters import Course, load_master, set_up
from ..safe import write_atomic
from ..scoring.scheme import load_scheme
from . import record
from .compare import asks_alike, corrected_tests, exercises_in, files_of, is_replaced
from .first import first_snapshot
from .record import Entry, Files, master_name


@dataclass(frozen=True)
class Kept:
    """The result of `keep_edition`. `is_new` means that this edition follows an earlier one, and is new."""

    edition: int
    is_new: bool = False
    retired: list[str] = field(default_factory=list)


def is_recorded(course: Course, module: str) -> bool:
    """Whether the module's files are the same as at its last release."""
    has_record = bool(record.read_entries(course.root, module))
    return has_record and record.read_latest(course.root, module) == record.snapshot(course, module)


def keep_edition(course: Course, module: str, *, released: bool = True) -> Kept:
    """Record the module as it stands, as a new edition if its questions, points or numbers have changed.

    This may write the edition's number into the master. `released` is False when the grader records
    unreleased changes in a temporary copy of the course.
    """
    root, entries = course.root, record.read_entries(course.root, module)
    if released and not record.read_identity(root):
        record.new_identity(root)
    if is_recorded(course, module):
        return Kept(len(entries))
    if catalogue.has_lesson(module, root):
        load_scheme(course, module)  # refuses a master and exercises that disagree
    master, now = course.master(module), record.snapshot(course, module)
    before = record.read_latest(root, module) if entries else first_snapshot(course, module)
    is_first = not entries
    with TemporaryDirectory(prefix="screening-edition-") as folder:
        record.write_files(Path(folder), before)
        earlier = Course(Path(folder).resolve())
        old = earlier.master(module)
        entries = entries or [Entry(_id(before), exercises_in(old))]
        retired = _retired(earlier, course, module, entries, before, now)
    is_new = bool(retired) or not asks_alike(old, master) or _data(before, module) != _data(now, module)
    if is_new:
        _put_away(root, module, len(entries), before, retired)
        entries[-1].retired = list(retired)
        entries.append(Entry(_id(now), exercises_in(master), unstamped=is_first or not released))
    if corrections := corrected_tests(old, master):
        for edition in range(1, len(entries)):
            _correct(places.edition_folder(root, module, edition) / master_name(module), corrections)
    text = master.path.read_bytes().decode("utf-8")
    if (named := set_up.with_edition(text, len(entries))) != text:
        write_atomic(master.path, named)
    # Write the list before latest.zip. After an interruption, the next run adds an edition but loses none.
    record.write_entries(root, module, entries)
    course.read_again(module)
    record.write_latest(root, module, record.snapshot(course, module))
    return Kept(len(entries), is_new, list(retired))


def _retired(
    earlier: Course, course: Course, module: str, entries: list[Entry], before: Files, now: Files
) -> dict[str, Files]:
    """The exercises that some edition asks and today's files no longer give, each with its code."""
    in_use: dict[str, None] = {}
    for entry in entries:
        in_use |= dict.fromkeys(entry.exercises)
        for name in entry.retired:
            in_use.pop(name, None)
    if not in_use or not catalogue.has_lesson(module, course.root):
        return {}
    is_first = not record.read_entries(course.root, module)
    new = course.master(module), catalogue.load(module, course.root)
    asked = {q.exercise for q in earlier.master(module).questions}
    with_key = {
        e.name for e in new[1].lesson.exercises if e.key or e.name in new[1].keys or e.name not in asked
    }
    retired = {}
    for name in in_use:
        if (code := files_of(name, before)) != files_of(name, now):
            if is_replaced(name, (earlier.master(module), catalogue.load(module, earlier.root)), new):
                retired[name] = code
        elif is_first and name not in with_key and name not in exercises_in(new[0]):
            # The exercise was deleted before the course had editions. The packaged edition 1 supplies it.
            is_declared = any(exercise.name == name for exercise in new[1].lesson.exercises)
            retired[name] = {
                path: text for path, text in code.items() if is_declared and path.startswith("lessons/")
            }
    return retired


def _put_away(root: Path, module: str, edition: int, before: Files, retired: dict[str, Files]) -> None:
    folder = places.edition_folder(root, module, edition)
    shutil.rmtree(folder, ignore_errors=True)  # left by a run that was cut short
    files = {name: content for name, content in before.items() if name.startswith("source/")}
    record.write_files(
        folder, files | {name: text for code in retired.values() for name, text in code.items()}
    )


def _correct(path: Path, corrections: dict[tuple[str, str], str]) -> None:
    """Copy corrected `assert` tests into an earlier edition's master. Such a test is its question's key."""
    master = load_master(path)
    notebook = json.loads(path.read_bytes())
    for cell in master.cells:
        if (cell.grade_id, cell.source) in corrections:
            notebook["cells"][cell.index]["source"] = corrections[cell.grade_id, cell.source]
    write_atomic(path, record.notebook_bytes(notebook))


def _data(files: Files, module: str) -> Files:
    """The data files beside the master, which the notebook's code may read."""
    beside = {name: content for name, content in files.items() if name.startswith("source/")}
    return {n: c for n, c in beside.items() if n != master_name(module) and "/figures/" not in n}


def _id(files: Files) -> str:
    digest = hashlib.sha256()
    for name in sorted(files):
        digest.update(name.encode("utf-8", "replace") + hashlib.sha256(files[name]).digest())
    return digest.hexdigest()[:8]
