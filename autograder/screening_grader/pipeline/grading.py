"""Grade the files that count and whose stored marks no longer hold."""

import hashlib
import os
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from itertools import islice
from pathlib import Path

from ..editions import Editions, editions_of
from ..errors import UserError
from ..masters import packaged_course
from ..record.autograded import autograded_notebook, pictures
from ..record.folder import write_changed
from ..record.history import Event
from ..repair import UnreadableNotebook, read_submission, rebuild
from ..safe import write_atomic
from ..sandbox import Limits, RunnerError
from ..scoring.marker import Marker, closed_in
from ..scoring.marking import Marking
from ..scoring.scheme import code_digest
from ..term.standing import Standing
from .opened import OpenResults, Prepared
from .submitted import place

_SECONDS_BETWEEN_SAVES = 1
Basis = dict[str, str]  # each thing that a marking rests on, so that a changed mark can name its cause


def grade_changed(
    opened: OpenResults, *, regrade: bool, closed: Sequence[Path] = (), jobs: int | None = None
) -> tuple[int, list[str]]:
    """How many were graded, and the grader's own failures. Students' code cannot read what is `closed`.

    Without `regrade` only files that have no marks are graded, though the course or the grader is newer.
    """
    term, ledger, listener, waiting = opened.term, opened.ledger, opened.listener, []
    place(opened)
    if (fact := opened.history.last(Event.COURSE)) and fact["root"]:
        closed = [*closed, Path(fact["root"])]
    closed = [*closed, *closed_in(packaged_course().root)]
    with ledger.transaction():
        for folder, heir in term.people.merged.items():
            ledger.rename(folder, heir.folder)
        for person in term.people.all:
            ledger.enrol(person.folder, person.name)
        for module in opened.course.modules:
            editions, limits = editions_of(opened.course, module), term.rules.of(module).limits
            stale_by_edition = _by_edition(opened, editions, _find_stale(opened, editions, limits, regrade))
            in_use = sorted({*ledger.editions(module), *stale_by_edition}) or [editions.latest]
            ledger.follow(*map(editions.master, in_use))
            waiting += [(editions.scheme(n), limits, stale) for n, stale in stale_by_edition.items()]
    total, faults, said = sum(len(stale) for _, _, stale in waiting), [], False
    listener.begin("Grading", total)
    for scheme, limits, stale in waiting:
        with Marker(scheme, limits, [opened.folder.root, *closed]) as marker:
            try:
                not_contained = marker.runner.not_contained
            except RunnerError as error:
                raise UserError(f"Python could not be started to run the notebooks: {error}") from error
            with ledger.transaction():
                ledger.remember("not_contained", not_contained)
            if not_contained and not said:
                listener.say(not_contained)
                said = True
            failures = _grade_stale(opened, stale, marker, jobs or _cores())
        faults += [
            f"{work.person.id}, {work.module}: the grader failed ({type(error).__name__}: {error})."
            for work, error in failures.items()
        ]
    return total - len(faults), sorted(faults)


def mark_file(
    marker: Marker,
    data: bytes,
    student_id: str,
    beside: Mapping[str, bytes],
    prepared: Prepared | None = None,
) -> tuple[Marking, str]:
    """The marks, and the text of the autograded notebook. `prepared` is from `data` alone."""
    scheme, master = marker.scheme, marker.scheme.master
    if prepared and not beside and prepared.rebuilt.master.fingerprint == master.fingerprint:
        recognition, rebuilt = prepared.recognition, prepared.rebuilt.on(master)
    else:
        submission = read_submission(data, beside)
        recognition = editions_of(scheme.course, master.module).recognise(submission)
        rebuilt = rebuild(submission, master)
    try:
        marking, ran = marker.mark(rebuilt, student_id)
    except RunnerError:  # the runner starts afresh, and may have been brought down by something else
        marking, ran = marker.mark(rebuilt, student_id)
    marking = recognition.applied_to(marking)
    return marking, autograded_notebook(scheme, rebuilt, marking, ran)


def _by_edition(
    opened: OpenResults, editions: Editions, stale: dict[Standing, Basis]
) -> dict[int, dict[Standing, Basis]]:
    found: dict[int, dict[Standing, Basis]] = {}
    for work, basis in stale.items():
        assert work.attempt
        edition = editions.latest
        if prepared := opened.prepared.get(work.attempt.content):
            edition = prepared.recognition.edition
        elif edition > 1:
            # A file that cannot be read fails again when it is marked, and is reported then.
            with suppress(UserError, UnreadableNotebook):
                edition = editions.recognise(
                    read_submission(opened.folder.read_kept(work.attempt.kept))
                ).edition
        found.setdefault(edition, {})[work] = basis
    return dict(sorted(found.items()))


def _find_stale(
    opened: OpenResults, editions: Editions, limits: Limits, regrade: bool
) -> dict[Standing, Basis]:
    """Withdraw every automatic score that no longer holds. Returns what to grade, each with its new basis."""
    folder, ledger, module = opened.folder, opened.ledger, editions.module
    shared = {"grader": code_digest()[:16], "course": editions.fingerprint()[:16], "limits": _digest(limits)}
    stored, stale = ledger.bases(module), {}
    for work in opened.term.work(module):
        if not work.attempt or work.attempt.problem:
            continue
        student, beside = work.person.folder, _digest(sorted(work.attempt.beside.items()))
        basis = shared | {"file": work.attempt.content, "beside": beside, "id": work.person.id}
        holds = all(
            stored.get(student, {}).get(part) == basis[part] for part in (basis if regrade else ["file"])
        )
        if holds and folder.autograded(student, module).is_file():
            ledger.submit(student, module, work.time)
            del stored[student]
        else:
            stale[work] = basis
    left_over = {path.parts[-2] for path in folder.root.glob(f"autograded/*/{module}")}
    graded = {
        work.person.folder for work in opened.term.work(module) if work.attempt and not work.attempt.problem
    }
    for student in {*stored, *(left_over - graded)}:
        folder.remove_marked(student, module)
        ledger.withdraw(student, module)
    return stale


def _grade_stale(
    opened: OpenResults, stale: dict[Standing, Basis], marker: Marker, jobs: int
) -> dict[Standing, BaseException]:
    """Returns the submissions on which the grader itself failed. They stay unmarked, for next time."""
    folder, ledger = opened.folder, opened.ledger
    shown = {name: path.read_bytes() for name, path in pictures(marker.scheme).items()}
    handed_out = marker.scheme.data_files()

    def mark(work: Standing) -> Marking:
        assert work.attempt
        own = {name: kept for name, kept in work.attempt.beside.items() if name not in handed_out}
        beside = {name: folder.read_kept(kept) for name, kept in own.items()}
        data, prepared = folder.read_kept(work.attempt.kept), opened.prepared.get(work.attempt.content)
        marking, notebook = mark_file(marker, data, work.person.id, beside, prepared)
        path = folder.autograded(work.person.folder, work.module)
        write_atomic(path, notebook)
        for name, content in shown.items():
            write_changed(path.parent / name, content)
        return marking

    failures: dict[Standing, BaseException] = {}
    pool = ThreadPoolExecutor(jobs)
    try:
        for batch in _batches(pool, mark, iter(stale), jobs, opened.listener.advance):
            with ledger.transaction():
                for work, future in batch:
                    if error := future.exception():
                        failures[work] = error
                    else:
                        ledger.save(
                            work.person.folder, marker.scheme.master, future.result(), stale[work], work.time
                        )
    finally:
        marker.runner.close()  # first, so that Ctrl+C need not wait for a student's loop
        pool.shutdown(cancel_futures=True)
    return failures


def _batches(
    pool: ThreadPoolExecutor,
    mark: Callable[[Standing], Marking],
    waiting: Iterator[Standing],
    jobs: int,
    advance: Callable[[], None],
) -> Iterator[list[tuple[Standing, Future[Marking]]]]:
    """Finished work, about once a second. Only a few submissions are queued at a time."""
    running: dict[Future[Marking], Standing] = {}
    batch: list[tuple[Standing, Future[Marking]]] = []
    saved = time.monotonic()
    while True:
        running |= {pool.submit(mark, work): work for work in islice(waiting, 4 * jobs - len(running))}
        if not running:
            yield batch
            return
        for future in wait(running, _SECONDS_BETWEEN_SAVES, FIRST_COMPLETED).done:
            batch.append((running.pop(future), future))
            advance()
        if batch and time.monotonic() - saved >= _SECONDS_BETWEEN_SAVES:
            yield batch
            batch, saved = [], time.monotonic()


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:16]


def _cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    # Beyond this the judging, which is done in one process, cannot keep up.
    return min(cores or 1, 8)
