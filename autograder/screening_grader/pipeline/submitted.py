"""Keep submitted/, which nbgrader reads, up to date: it has a copy of each file that counts."""

import hashlib
from pathlib import Path

from ..errors import UserError
from ..intake import Attempt
from ..intake.files import kept_name
from ..parallel import map_on_cores
from ..record.cache import file_state
from ..record.folder import write_changed
from ..record.history import Event
from .opened import OpenResults
from .receive import inspect_file
from .which_course import recorded_course

# By "student/module": the digest of the file that we wrote. While it is being replaced, also the new one's.
Placed = dict[str, list[str]]
# By "student/module": the digest of the file there, and its `file_state` when it was read or written.
States = dict[str, tuple[str, tuple[int, ...]]]


def kept_attempt(opened: OpenResults, path: Path, module: str) -> Attempt:
    """Keep a notebook that the instructor gives for one student. Raises UserError unless it can be graded."""
    if not path.is_file():
        raise UserError(f"{path} is not a file. Name one saved notebook.")
    data = path.read_bytes()
    found = inspect_file(recorded_course(opened), data)
    if found.problem or found.module != module or not found.answered:
        fault = found.problem or "It is another module's notebook, or holds no answers."
        raise UserError(f"{path} cannot be graded as {module}, so nothing was changed. {fault}")
    kept = kept_name(hashlib.sha256(data).digest(), "notebook.ipynb")
    opened.folder.keep(kept, lambda: data)
    return Attempt("", module, path.name, kept, path.stat().st_mtime, found.answered)


def accept_edits(opened: OpenResults) -> None:
    """Record each notebook that the instructor put under submitted/ as accepted, so that it is not lost."""
    placed: Placed = opened.ledger.recall("placed", {})
    states: States = opened.cache.load("submitted", ()) or {}
    for path in sorted((opened.folder.root / "submitted").glob("*/*/*.ipynb")):
        folder, module = path.parts[-3:-1]
        if path.name == f"{module}.ipynb":
            content, state = states.get(slot := f"{folder}/{module}", ("", None))
            if state != file_state(path):
                content = _content(path)
            if not content or content in placed.get(slot, ()):
                continue
        person = next((person for person in opened.term.people.all if person.folder == folder), None)
        try:
            if not person:
                raise UserError(f"{path} belongs to no student of these results.")
            attempt = kept_attempt(opened, path, module)
        except UserError as error:
            raise UserError(f"{error} Move the file out of submitted/, which the grader writes.") from error
        text = f"Accepted {path.name} for {person.id}, {module}."
        reason = "It was put into submitted/ by hand."
        opened.history.add(
            Event.ACCEPT, text, reason, students=[person.id], module=module, attempt=attempt.as_json()
        )
        opened.listener.say(f"{text} {reason}")
        path.unlink()
        placed.pop(f"{folder}/{module}", None)
        _remember(opened, placed)


def place(opened: OpenResults) -> None:
    """Write submitted/. An unreadable file is written as an empty one, as it may be huge or locked."""
    folder, term = opened.folder, opened.term
    before: Placed = opened.ledger.recall("placed", {})
    wanted = {
        f"{work.person.folder}/{module}": "" if work.attempt.problem else work.attempt.kept
        for module in term.standings
        for work in term.work(module)
        if work.attempt
    }
    after = {slot: [kept.partition(".")[0]] for slot, kept in wanted.items()}
    if after != before:
        _remember(
            opened, {slot: sorted({*before.get(slot, ()), *after.get(slot, ())}) for slot in before | after}
        )
    states: States = opened.cache.load("submitted", ()) or {}
    deleted, unsure = [], []
    for slot in sorted(before | after):
        path = folder.submitted(*slot.split("/"))
        if slot not in wanted:
            path.unlink(missing_ok=True)
        elif states.get(slot) != (after[slot][0], state := file_state(path)):
            is_placed = before.get(slot) == after[slot]
            if is_placed and not state and folder.autograded(*slot.split("/")).is_file():
                deleted.append(slot)
            unsure.append((slot, not (is_placed and state)))

    def put(job: tuple[str, bool]) -> tuple[str, tuple[int, ...]]:
        slot, must_write = job
        path = folder.submitted(*slot.split("/"))
        if must_write:
            write_changed(path, folder.read_kept(wanted[slot]) if wanted[slot] else b"")
            return after[slot][0], file_state(path)
        state = file_state(path)  # taken first, so that an edit during the reading shows next time
        return _content(path), state

    if unsure:
        states |= zip((slot for slot, _ in unsure), map_on_cores(put, unsure, opened.jobs), strict=True)
        opened.cache.store("submitted", (), states)
    if after != before:
        _remember(opened, after)
    if deleted:
        opened.listener.say(
            f"submitted/{deleted[0]}{f' and {len(deleted) - 1:,} more' * (len(deleted) > 1)} had been "
            "deleted, and was put back. To take a submission out, use `screening withdraw`."
        )


def _content(path: Path) -> str:
    """The digest of a file, as in `Attempt.content`. Empty for an empty file."""
    return kept_name(hashlib.sha256(data).digest(), "") if (data := path.read_bytes()) else ""


def _remember(opened: OpenResults, placed: Placed) -> None:
    with opened.ledger.transaction():
        opened.ledger.remember("placed", placed)
