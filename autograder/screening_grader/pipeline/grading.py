"""Grade the files that count, if they have no stored marks or those marks are out of date."""

import hashlib
from collections.abc import Mapping, Sequence
from contextlib import closing, suppress
from functools import partial
from pathlib import Path

from ..editions import Editions, editions_of
from ..errors import UserError
from ..masters import packaged_course
from ..parallel import forks_for, in_forks, in_threads, map_on_cores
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
from .opened import OpenResults
from .prepared import Prepared
from .submitted import place

Basis = dict[str, str]  # a digest of each input of a marking, so that the cause of a change can be named


def grade_changed(
    opened: OpenResults, *, regrade: bool, closed: Sequence[Path] = ()
) -> tuple[int, list[str]]:
    """Grade what needs it. Returns how many were graded, and a sentence for each failure of the grader's.

    Without `regrade` only files that have no marks are graded, even if the course or the grader is newer.
    `closed` are paths that students' code must not read.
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
            limits = term.rules.of(module).limits
            stale = _find_stale(opened, module, limits, regrade)
            by_edition = _by_edition(opened, editions_of(opened.course, module), stale) if stale else {}
            _follow(opened, module, sorted({*ledger.editions(module), *by_edition}))
            waiting += [
                (editions_of(opened.course, module).scheme(n), limits, own) for n, own in by_edition.items()
            ]
    total, faults, said = sum(len(stale) for _, _, stale in waiting), [], False
    listener.begin("Grading", total)
    for scheme, limits, stale in waiting:
        remember = partial(opened.remember, scheme.master.module, f"exercise data/{scheme.edition}")
        with Marker(scheme, limits, [opened.folder.root, *closed], remember) as marker:
            try:
                not_contained = marker.runner.not_contained
            except RunnerError as error:
                raise UserError(f"Python could not be started to run the notebooks: {error}") from error
            with ledger.transaction():
                ledger.remember("not_contained", not_contained)
            if not_contained and not said:
                listener.say(not_contained)
                said = True
            faults += _grade_stale(opened, stale, marker)
    opened.prepared.clear()
    return total - len(faults), sorted(faults)


def mark_file(
    marker: Marker,
    data: bytes,
    student_id: str,
    beside: Mapping[str, bytes],
    prepared: Prepared | None = None,
) -> tuple[Marking, str]:
    """Mark one notebook. Returns its marks and the autograded notebook. `prepared` saves reading `data`."""
    scheme, master = marker.scheme, marker.scheme.master
    if prepared and not beside and (rebuilt := prepared.rebuilt_on(master)):
        recognition = prepared.recognition
    else:
        submission = read_submission(data, beside)
        recognition = editions_of(scheme.course, master.module).recognise(submission)
        rebuilt = rebuild(submission, master)
    try:
        marking, ran = marker.mark(rebuilt, student_id)
    except RunnerError:  # the cause may not be this notebook, so try once more with a restarted runner
        marking, ran = marker.mark(rebuilt, student_id)
    marking = recognition.applied_to(marking)
    return marking, autograded_notebook(scheme, rebuilt, marking, ran)


def _by_edition(
    opened: OpenResults, editions: Editions, stale: dict[Standing, Basis]
) -> dict[int, dict[Standing, Basis]]:
    """Group the work to grade by the edition that its notebook belongs to."""

    def prepare(kept: str) -> Prepared | None:
        # A file that cannot be read fails again when it is marked, and is reported then.
        try:
            submission = read_submission(opened.folder.read_kept(kept))
            recognition = editions.recognise(submission)
        except (UserError, UnreadableNotebook):
            return None
        with suppress(Exception):  # the edition still holds, and marking tries the rebuild again
            return Prepared.of(recognition, rebuild(submission, editions.master(recognition.edition)))
        return Prepared(recognition, fingerprint="", packed=b"")

    attempts = {work: work.attempt for work in stale if work.attempt}
    unread = {a.content: a.kept for a in attempts.values() if a.content not in opened.prepared}
    if editions.latest > 1:
        read = map_on_cores(prepare, list(unread.values()), opened.jobs)
        opened.prepared |= {content: one for content, one in zip(unread, read, strict=True) if one}
    found: dict[int, dict[Standing, Basis]] = {}
    for work, attempt in attempts.items():
        prepared = opened.prepared.get(attempt.content)
        edition = prepared.recognition.edition if prepared else editions.latest
        found.setdefault(edition, {})[work] = stale[work]
    return dict(sorted(found.items()))


def _follow(opened: OpenResults, module: str, in_use: list[int]) -> None:
    """Give the gradebook the questions of the editions in use, unless it has them already."""

    def state() -> str:
        return _digest((code_digest(), _fingerprint(opened, module), in_use, opened.ledger.cells(module)))

    if opened.ledger.recall(f"followed/{module}", None) != state():
        editions = editions_of(opened.course, module)
        opened.ledger.follow(*map(editions.master, in_use or [editions.latest]))
        opened.ledger.remember(f"followed/{module}", state())


def _fingerprint(opened: OpenResults, module: str) -> str:
    return opened.remember(
        module, "fingerprint", lambda: editions_of(opened.course, module).fingerprint()[:16]
    )


def _find_stale(opened: OpenResults, module: str, limits: Limits, regrade: bool) -> dict[Standing, Basis]:
    """Remove the automatic scores that are out of date. Returns what to grade, each with its new basis."""
    folder, ledger = opened.folder, opened.ledger
    shared = {"grader": code_digest()[:16], "course": _fingerprint(opened, module), "limits": _digest(limits)}
    stored, in_gradebook, stale = ledger.bases(module), ledger.with_grades(module), {}
    for work in opened.term.work(module):
        if not work.attempt or work.attempt.problem:
            continue
        student, beside = work.person.folder, _digest(sorted(work.attempt.beside.items()))
        basis = shared | {"file": work.attempt.content, "beside": beside, "id": work.person.id}
        holds = all(
            stored.get(student, {}).get(part) == basis[part] for part in (basis if regrade else ["file"])
        )
        if holds and student in in_gradebook and folder.autograded(student, module).is_file():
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


def _grade_stale(opened: OpenResults, stale: dict[Standing, Basis], marker: Marker) -> list[str]:
    """Grade and store. Returns a sentence for each submission on which the grader itself failed."""
    folder, ledger, faults = opened.folder, opened.ledger, []
    shown = {name: path.read_bytes() for name, path in pictures(marker.scheme).items()}
    handed_out = marker.scheme.data_files()

    def mark(work: Standing) -> Marking | str:
        assert work.attempt
        try:
            own = {name: kept for name, kept in work.attempt.beside.items() if name not in handed_out}
            beside = {name: folder.read_kept(kept) for name, kept in own.items()}
            data, prepared = folder.read_kept(work.attempt.kept), opened.prepared.get(work.attempt.content)
            marking, notebook = mark_file(marker, data, work.person.id, beside, prepared)
            path = folder.autograded(work.person.folder, work.module)
            write_atomic(path, notebook)
            for name, content in shown.items():
                write_changed(path.parent / name, content)
        except Exception as error:  # one failure must not stop the class's grading
            return f"{work.person.id}, {work.module}: the grader failed ({type(error).__name__}: {error})."
        return marking

    # Only a runner that contains everything is sure to have a warm process, which forks can share.
    if not marker.runner.not_contained and (forks := forks_for(len(stale), opened.jobs)):
        batches = in_forks(mark, list(stale), forks)
    else:
        batches = in_threads(mark, list(stale), opened.jobs, stop=marker.runner.close)
    with closing(batches):
        for batch in filter(None, batches):
            with ledger.transaction():
                for work, marking in batch:
                    if isinstance(marking, str):
                        faults.append(marking)
                    else:
                        ledger.save(work.person.folder, marker.scheme.master, marking, stale[work], work.time)
                    opened.listener.advance()
    return faults


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:16]
