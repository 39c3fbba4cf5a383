"""A results folder that is locked for one command, and brought up to today's format."""

from collections.abc import Callable, Container, Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from ..editions import Editions, editions_of
from ..errors import UserError
from ..masters import Course, packaged_course
from ..parallel import default_jobs
from ..record.cache import Cache, Value, module_digest
from ..record.folder import FORMAT, ResultsFolder
from ..record.history import Event, History
from ..record.ledger import Ledger
from ..record.migrate import migrate, written_marks
from ..results import Result
from ..scoring.marking import Marking
from ..term.changes import grounds_of
from ..term.marks import results_of, with_accepted
from ..term.standing import Standing, Term
from .prepared import Prepared
from .summary import Listener

_WAITING = "Another run is using this results folder. Waiting for it to finish."


class OpenResults:
    """The parts of one results folder, each read when it is first needed. `jobs` is how many cores to use."""

    def __init__(
        self, folder: ResultsFolder, listener: Listener, stack: ExitStack, jobs: int | None = None
    ) -> None:
        self.folder, self.listener, self._stack = folder, listener, stack
        self.jobs = jobs or default_jobs()
        self.history, self.cache = History(folder.root), Cache(folder)
        # What reading a download found, by `Attempt.content`, so that grading need not read it again.
        self.prepared: dict[str, Prepared] = {}
        self._term: tuple[int, Term] | None = None
        self._digests: dict[tuple[Path, str], bytes] = {}

    @cached_property
    def ledger(self) -> Ledger:
        if not self.folder.gradebook.is_file() and self.history.last(Event.IDS):
            self.listener.say(
                f"{self.folder.gradebook} is missing, with the marks and comments that you gave by hand. "
                "A new one is made. If you have a copy, put it back and run this again."
            )
        return self._stack.enter_context(Ledger(self.folder.gradebook))

    @cached_property
    def course(self) -> Course:
        """The folder's own copy of the graded modules, which nobody is editing."""
        return Course(self.folder.root)

    def copy_module(self, editions: Editions) -> None:
        """Bring the folder's own copy of a module up to date."""
        self.folder.copy_module(editions)
        self.course = Course(self.folder.root)
        self._digests = {key: digest for key, digest in self._digests.items() if key[0] != self.folder.root}

    def module_digest(self, module: str, course: Course | None = None) -> tuple[bytes, ...]:
        """Changes with any file of a module in `course`, which is by default the folder's own copy."""
        # The packaged exercises stand in for those that a course lacks.
        roots = (course or self.course).root, packaged_course().root
        for root in roots:
            if (root, module) not in self._digests:
                self._digests[root, module] = module_digest(root, module)
        return tuple(self._digests[root, module] for root in roots)

    def course_digest(self, course: Course) -> dict[str, tuple[bytes, ...]]:
        """`module_digest` of each module of a course."""
        return {module: self.module_digest(module, course) for module in course.modules}

    def remember(self, module: str, name: str, make: Callable[[], Value]) -> Value:
        """What `make` returns. It is cached, so it must follow from the module's own files alone."""
        return self.cache.get(f"{name}/{module}", self.module_digest(module), make)

    @property
    def term(self) -> Term:
        """What follows from the history as it is now."""
        if not self._term or self._term[0] != self._facts_of_the_term():
            course = self.history.last(Event.COURSE)
            term = Term(
                self.history, course["modules"] if course else [], self._term[1] if self._term else None
            )
            self.ledger  # noqa: B018 (opened first, so that a new gradebook is not taken for a lost one)
            if term.people.new_ids:
                self.history.add(Event.IDS, ids=term.people.new_ids)
            self._term = self._facts_of_the_term(), term
        return self._term[1]

    def _facts_of_the_term(self) -> int:
        return sum(fact.event not in (Event.CHANGES, Event.UPLOAD) for fact in self.history.facts)

    def markings(self, module: str, among: Container[Standing] | None = None) -> dict[Standing, Marking]:
        """The stored markings that are for the files that count, by `Standing.work`."""
        bases, editions, found = self.ledger.bases(module), editions_of(self.course, module), {}
        for work in (work for work in self.term.work(module) if among is None or work in among):
            assert work.attempt
            basis = bases.get(work.person.folder, {})
            is_current, master = (
                basis.get("file") == work.attempt.content,
                editions.master(int(basis.get("edition", 1))),
            )
            if is_current and (marking := self.ledger.marking(work.person.folder, master)):
                found[work] = marking
        return found

    def results(
        self, module: str, markings: dict[Standing, Marking] | None = None, *, compare: bool = False
    ) -> tuple[dict[Standing, Result], list[str]]:
        """A module's results, and the problems of the class as a whole. Give `markings` if you have them.

        `compare` adds the notes on answers that fit a classmate's numbers, which no student may see.
        """
        auto_only = self.term.rules.of(module).auto_only
        markings, editions = markings or self.markings(module), editions_of(self.course, module)
        results, problems = results_of(self.term.standings[module], markings, editions, auto_only)
        if compare:
            from ..term.classmates import with_classmate_notes  # NumPy is slow to import

            results = with_classmate_notes(results, markings, editions, partial(self.remember, module))
        return with_accepted(results, self.ledger.accepted(module)), problems

    def grounds(self, module: str, results: dict[Standing, Result]) -> dict[str, dict[str, Any]]:
        """By student id: each mark of a module, and all that it rests on."""
        bases = self.ledger.bases(module)
        return {
            result.student_id: grounds_of(standing, result, bases.get(standing.work.person.folder, {}))
            for standing, result in results.items()
        }


@contextmanager
def open_results(
    out: Path, listener: Listener | None = None, *, may_be_new: bool = False, jobs: int | None = None
) -> Iterator[OpenResults]:
    """Lock a results folder and open it. Unless it `may_be_new`, it must hold a download already."""
    folder, listener = ResultsFolder(out), listener or Listener()
    if not may_be_new:
        folder.require()
    with folder.locked(partial(listener.say, _WAITING)), ExitStack() as stack:
        if folder.exists and folder.require() < FORMAT:
            _upgrade(folder, listener)
        opened = OpenResults(folder, listener, stack, jobs)
        if not may_be_new and not any(fact.event is Event.DOWNLOAD for fact in opened.history.facts):
            raise UserError(f"{out} holds no download yet. Run `screening grade` first.")
        yield opened


def _upgrade(folder: ResultsFolder, listener: Listener) -> None:
    """The format's number is written last, so that an upgrade that was cut short is done again."""
    listener.say("Upgrading this results folder to the current format. Earlier versions cannot open it then.")
    with ExitStack() as stack:
        migrate(folder)
        opened = OpenResults(folder, listener, stack)
        results = {module: opened.results(module)[0] for module in opened.term.standings}
        grounds = {module: opened.grounds(module, own) for module, own in results.items()}
        # Changes are counted from the marks that the instructor last saw.
        penalties = {
            (r.module, r.student_id): r.late_penalty for own in results.values() for r in own.values()
        }
        for (module, student_id), (mark, penalty) in written_marks(folder).items():
            if (own := grounds.get(module, {}).get(student_id)) and own["mark"] != mark:
                cause = "by_hand" if penalty == penalties[module, student_id] else "late"
                own |= {"mark": mark, cause: None}
            elif not own and (person := opened.term.people.by_id.get(student_id)):  # such as a team
                grounds.setdefault(module, {})[student_id] = {
                    "name": person.name,
                    "mark": mark,
                    "decisions": [],
                }
        with opened.ledger.transaction():
            opened.ledger.remember("published", grounds)
    folder.write_format()
