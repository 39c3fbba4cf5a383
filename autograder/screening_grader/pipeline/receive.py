"""Take a download into the results folder."""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .. import repair
from ..editions import editions_of, inspect_notebook
from ..errors import UserError
from ..intake import Download, Inspection, Roster, take_in
from ..intake.files import File, kept_name, source_digests
from ..intake.roster import aliases_of
from ..masters import Course
from ..parallel import map_on_cores
from ..record.folder import MARKER
from ..record.history import Event
from ..safe import write_atomic
from ..term import attempts
from ..term.rules import Rules
from ..term.standing import Term
from ..wording import called, counted
from .opened import OpenResults
from .prepared import Prepared


def inspect_file(course: Course, data: bytes) -> Inspection:
    """Which module a file is, and how much of it is answered; or else why it cannot be graded."""
    try_again = False
    try:
        submission = repair.read_submission(data)
        found = inspect_notebook(course, submission)
        prepared = Prepared.of(editions_of(course, found.module).recognise(submission), found.rebuilt)
    except repair.UnreadableNotebook as error:
        problem = str(error)
    except UserError:  # a fault in the course, not in this file
        raise
    except Exception as error:  # a fault of ours on one file must not stop the class's grading
        problem = f"The grader failed on this file ({type(error).__name__}: {error}). Please report this."
        try_again = True
    else:
        return Inspection(found.module, found.answered, found.student_id, prepared=prepared)
    shown = [module for module in course.modules if f'open_lesson(\\"{module}'.encode() in data]
    return Inspection(shown[0] if len(shown) == 1 else None, problem=problem, try_again=try_again)


@contextmanager
def open_download(
    opened: OpenResults, source: Path, course: Course, modules: Sequence[str], sheets: Sequence[Roster]
) -> Iterator[tuple[Download, Callable[[], None]]]:
    """Read a download. Yields it, and a function that stores its files: call that after all checks.

    `modules` are those that may be graded, and `sheets` the rosters and extensions given with the download.
    """
    folder = opened.folder
    exclude = [folder.root, *(marker.parent for marker in source.glob(f"*/{MARKER}"))]
    exclude += [sheet.path for sheet in sheets]
    rosters = sheets or [sheet.roster for sheet in Rules(opened.history).rosters()[:1]]
    logins = sorted({alias for roster in rosters for row in roster.entries for alias in aliases_of(row)})
    opened.listener.begin("Reading", None)

    name = f"download/{source.resolve()}"
    inputs = source.stem, source_digests(source, exclude), logins, opened.course_digest(course)
    known = Download.from_json(stored) if (stored := opened.cache.load(name, inputs)) else None
    if known and all(folder.handed_in(file.kept).is_file() for file in known.files if file.kept):
        yield known, lambda: None
        return

    def inspect(file_name: str, data: bytes) -> Inspection:
        found, kept = inspect_file(course, data), kept_name(hashlib.sha256(data).digest(), file_name)
        if found.module and not folder.handed_in(kept).is_file():
            write_atomic(arrivals / kept, data)  # which saves unpacking it a second time
        return found

    def keep_files() -> None:
        (folder.root / "handed-in").mkdir(exist_ok=True)
        for path in arrivals.iterdir():
            if path.name in wanted:
                path.replace(folder.handed_in(path.name))
        for file in files:
            folder.keep(file.kept, file.read)
        if not any(file.found.try_again for file in (*listed, *files)):
            opened.cache.store(name, inputs, download.as_json())

    def mapper(look_at: Callable[[File], Any], every: Sequence[File]) -> list[Any]:
        listed.extend(every)
        return map_on_cores(look_at, every, opened.jobs, opened.listener.advance)

    listed: list[File] = []  # unlike `files`, this also has the files that could not be read
    with (
        folder.arrivals() as arrivals,
        take_in(source, inspect, modules, logins=logins, exclude=exclude, mapper=mapper) as (download, files),
    ):
        wanted = {file.kept for file in files}
        opened.prepared |= {kept_name(f.digest, ""): f.found.prepared for f in files if f.found.prepared}
        yield download, keep_files


def download_id(download: Download) -> str:
    """An id that is the same for two downloads with the same files, whatever the zips' names and dates."""
    held = [[record.path, record.kept, record.fate, record.module] for record in download.files]
    return hashlib.sha256(json.dumps(held).encode()).hexdigest()[:16]


def record_download(opened: OpenResults, download: Download) -> None:
    """Add the download to the history, unless it is there already. Its files must have been kept."""
    own_id, stored = download_id(download), download.as_json()
    for fact in opened.history.live(Event.DOWNLOAD):
        if fact["id"] == own_id and len(fact["attempts"]) == len(download.attempts):
            pairs = zip(fact["attempts"], download.attempts, strict=True)
            if all(earlier["saved"] <= attempt.saved for earlier, attempt in pairs):
                return
    size = counted(len(download.latest), "submission")
    opened.history.add(
        Event.DOWNLOAD, f"{download.name}: {size} of {', '.join(download.modules)}.", id=own_id, **stored
    )


def not_counting(term: Term, download: Download) -> Iterator[str]:
    """A sentence for each readable file of this download that was withdrawn, or that another replaces."""
    work = {(w.person, module): w for module in term.standings for w in term.standings[module]}
    work |= {(w.person, module): w for module in term.standings for w in term.work(module)}
    for attempt in download.latest:
        own = work.get((term.people.sender(attempt.module, attempt.sender), attempt.module))
        if own and not attempt.problem and (not own.attempt or own.attempt.content != attempt.content):
            why = (
                f"{attempts.called(own.attempt)} from another download does"
                if own.attempt
                else "it was withdrawn"
            )
            yield (
                f"{called(own.person.id, own.person.name)}, {attempt.module}: the file in this download "
                f"does not count, as {why}. `screening show` lists the attempts, "
                "and `screening accept` chooses one."
            )
