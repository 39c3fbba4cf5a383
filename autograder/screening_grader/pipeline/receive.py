"""Take a download into the results folder."""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from .. import repair
from ..editions import editions_of, inspect_notebook
from ..errors import UserError
from ..intake import Download, Inspection, Roster, take_in
from ..intake.files import kept_name, source_digests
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

_OUR_FAULT = "The grader failed on this file"


def inspect_file(course: Course, data: bytes) -> Inspection:
    """Which module a file is, and how much of it is answered; or else why it cannot be graded."""
    try:
        submission = repair.read_submission(data)
        found = inspect_notebook(course, submission)
        prepared = Prepared.of(editions_of(course, found.module).recognise(submission), found.rebuilt)
    except repair.UnreadableNotebook as error:
        problem = str(error)
    except UserError:  # a fault in the course, not in this file
        raise
    except Exception as error:  # a fault of ours on one file must not stop the class's grading
        problem = f"{_OUR_FAULT} ({type(error).__name__}: {error}). Please report this."
    else:
        return Inspection(found.module, found.answered, found.student_id, prepared=prepared)
    shown = [module for module in course.modules if f'open_lesson(\\"{module}'.encode() in data]
    return Inspection(shown[0] if len(shown) == 1 else None, problem=problem)


@contextmanager
def open_download(
    opened: OpenResults, source: Path, course: Course, modules: Sequence[str], sheets: Sequence[Roster]
) -> Iterator[tuple[Download, Callable[[], None]]]:
    """Read a download. Also gives the function that keeps its files, to call once nothing can be refused.

    `modules` are those that may be graded, and `sheets` those that were given with the download.
    """
    folder = opened.folder
    exclude = [folder.root, *(marker.parent for marker in source.glob(f"*/{MARKER}"))]
    exclude += [sheet.path for sheet in sheets]
    rosters = sheets or [sheet.roster for sheet in Rules(opened.history).rosters()[:1]]
    logins = sorted({alias for roster in rosters for row in roster.entries for alias in aliases_of(row)})
    opened.listener.begin("Reading", None)

    name = f"download/{source.resolve()}"
    inputs = source_digests(source, exclude), logins, opened.course_digest(course)
    known: Download | None = opened.cache.load(name, inputs)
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
        if not any(file.found.problem.startswith(_OUR_FAULT) for file in files):  # the next try may work
            opened.cache.store(name, inputs, download)

    mapper = partial(map_on_cores, jobs=opened.jobs, advance=opened.listener.advance)
    with (
        folder.arrivals() as arrivals,
        take_in(source, inspect, modules, logins=logins, exclude=exclude, mapper=mapper) as (download, files),
    ):
        wanted = {file.kept for file in files}
        opened.prepared |= {kept_name(f.digest, ""): f.found.prepared for f in files if f.found.prepared}
        yield download, keep_files


def download_id(download: Download) -> str:
    """The same for two downloads that hold the same files, whatever their names and dates."""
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
