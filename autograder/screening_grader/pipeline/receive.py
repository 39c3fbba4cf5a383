"""Take a download into the results folder."""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from functools import partial
from pathlib import Path

from .. import repair
from ..editions import editions_of, inspect_notebook
from ..errors import UserError
from ..intake import Download, Inspection, Roster, take_in
from ..intake.files import File, kept_name
from ..intake.roster import aliases_of
from ..masters import Course
from ..record.folder import MARKER
from ..record.history import Event
from ..term import attempts
from ..term.rules import Rules
from ..term.standing import Term
from ..wording import called, counted
from .opened import OpenResults, Prepared

_MOST_PREPARED = 1_000  # each holds some 40 kB


def inspect_file(course: Course, data: bytes, keep: Callable[[Prepared], None] | None = None) -> Inspection:
    try:
        submission = repair.read_submission(data)
        found = inspect_notebook(course, submission)
        if keep and not found.rebuilt.pictures:  # a photograph can take megabytes
            keep(Prepared(editions_of(course, found.module).recognise(submission), found.rebuilt))
    except repair.UnreadableNotebook as error:
        problem = str(error)
    except UserError:  # a fault in the course, not in this file
        raise
    except Exception as error:  # a fault of ours on one file must not stop the class's grading
        problem = f"The grader failed on this file ({type(error).__name__}: {error}). Please report this."
    else:
        return Inspection(found.module, found.answered, found.student_id)
    shown = [module for module in course.modules if f'open_lesson(\\"{module}'.encode() in data]
    return Inspection(shown[0] if len(shown) == 1 else None, problem=problem)


def open_download(
    opened: OpenResults, source: Path, course: Course, modules: Sequence[str], sheets: Sequence[Roster]
) -> AbstractContextManager[tuple[Download, list[File]]]:
    """`modules` are those that may be graded, and `sheets` those that were given with the download."""
    known: dict[bytes, Inspection] = {}

    def inspect(name: str, data: bytes) -> Inspection:
        digest = hashlib.sha256(data).digest()
        if digest not in known:
            keep = partial(opened.prepared.__setitem__, kept_name(digest, ""))
            known[digest] = inspect_file(course, data, keep if len(known) < _MOST_PREPARED else None)
            opened.listener.advance()
        return known[digest]

    exclude = [opened.folder.root, *(marker.parent for marker in source.glob(f"*/{MARKER}"))]
    exclude += [sheet.path for sheet in sheets]
    rosters = sheets or [sheet.roster for sheet in Rules(opened.history).rosters()[:1]]
    logins = {alias for roster in rosters for row in roster.entries for alias in aliases_of(row)}
    opened.listener.begin("Reading", None)
    return take_in(source, inspect, modules, logins=logins, exclude=exclude)


def download_id(download: Download) -> str:
    """The same for two downloads that hold the same files, whatever their names and dates."""
    held = [[record.path, record.kept, record.fate, record.module] for record in download.files]
    return hashlib.sha256(json.dumps(held).encode()).hexdigest()[:16]


def receive(opened: OpenResults, download: Download, files: Sequence[File]) -> None:
    """Keep the files, then add the download to the history unless it is there already."""
    for file in files:
        opened.folder.keep(file.kept, file.read)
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
    """The readable files of this download in whose place another file counts."""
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
