"""Grade the files that count and whose stored marks no longer hold."""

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
from ..repair import read_submission, rebuild
from ..safe import write_atomic
from ..sandbox import Limits, RunnerError
from ..scoring.marker import Marker, closed_in, exercise_data
from ..scoring.marking import Marking
from ..scoring.scheme import code_digest
from ..term.standing import Standing
from .opened import OpenResults
from .prepared import Prepared
from .submitted import place

Basis = dict[str, str]  # each thing that a marking rests on, so that a changed mark can name its cause


def grade_changed(
    opened: OpenResults, *, regrade: bool, closed: Sequence[Path] = ()
) -> tuple[int, list[str]]:
    """Returns how many were graded, and the grader's own failures. Students' code cannot read `closed`.

    Without `regrade` only files that have no marks are graded, even if the course or the grader is newer.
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
        name = f"exercise data/{scheme.edition}"
        data = opened.remember(scheme.master.module, name, partial(exercise_data, scheme))
        with Marker(scheme, limits, [opened.folder.root, *closed], data) as marker:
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
    """The marks, and the text of the autograded notebook. `prepared` is from `data` alone."""
    scheme, master = marker.scheme, marker.scheme.master
    if prepared and not beside and (rebuilt := prepared.rebuilt_on(master)):
        recognition = prepared.recognition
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
    def prepare(kept: str) -> Prepared | None:
        # A file that cannot be read fails again when it is marked, and is reported then.
        with suppress(Exception):
            submission = read_submission(opened.folder.read_kept(kept))
            recognition = editions.recognise(submission)
            return Prepared.of(recognition, rebuild(submission, editions.master(recognition.edition)))
        return None

    attempts = {work: work.attempt for work in stale if work.attempt}
    unread = {a.content: a.kept for a in attempts.values() if a.content not in opened.prepared}
    if editions.latest > 1:
        read = map_on_cores(prepare, list(unread.values()), opened.jobs)
        opened.prepared |= {content: one for content, one in zip(unread, read, strict=True) if one}
    found: dict[int, dict[Standing, Basis]] = {}
    for work, attempt in attempts.items():
        prepared = opened.prepared.get(attempt.content)
        found.setdefault(prepared.recognition.edition if prepared else editions.latest, {})[work] = stale[
            work
        ]
    return dict(sorted(found.items()))


def _follow(opened: OpenResults, module: str, in_use: list[int]) -> None:
    """Give the gradebook the questions of the editions in use, unless it has them already."""
    followed = [_fingerprint(opened, module), in_use]
    if opened.ledger.recall(f"followed/{module}", None) != followed:
        editions = editions_of(opened.course, module)
        opened.ledger.follow(*map(editions.master, in_use or [editions.latest]))
        opened.ledger.remember(f"followed/{module}", followed)


def _fingerprint(opened: OpenResults, module: str) -> str:
    return opened.remember(
        module, "fingerprint", lambda: editions_of(opened.course, module).fingerprint()[:16]
    )


def _find_stale(opened: OpenResults, module: str, limits: Limits, regrade: bool) -> dict[Standing, Basis]:
    """Withdraw every automatic score that no longer holds. Returns what to grade, each with its new basis."""
    folder, ledger = opened.folder, opened.ledger
    shared = {"grader": code_digest()[:16], "course": _fingerprint(opened, module), "limits": _digest(limits)}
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


def _grade_stale(opened: OpenResults, stale: dict[Standing, Basis], marker: Marker) -> list[str]:
    """Returns a sentence for each submission on which the grader itself failed. Those stay unmarked."""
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
