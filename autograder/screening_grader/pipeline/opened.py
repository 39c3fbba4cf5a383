"""A results folder that is locked for one command, and brought up to today's format."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

from ..editions import Recognition, editions_of
from ..errors import UserError
from ..masters import Course
from ..record.folder import FORMAT, ResultsFolder
from ..record.history import Event, History
from ..record.ledger import Ledger
from ..record.migrate import migrate, written_marks
from ..repair import Rebuilt
from ..results import Result
from ..scoring.marking import Marking
from ..term.changes import Grounds, grounds_of
from ..term.classmates import with_classmate_notes
from ..term.marks import results_of, with_accepted
from ..term.standing import Standing, Term
from .summary import Listener

_WAITING = "Another run is using this results folder. Waiting for it to finish."


class Prepared(NamedTuple):
    recognition: Recognition
    rebuilt: Rebuilt


class OpenResults:
    def __init__(self, folder: ResultsFolder, listener: Listener, stack: ExitStack) -> None:
        self.folder, self.listener, self._stack = folder, listener, stack
        self.history = History(folder.root)
        # What reading a download found, by `Attempt.content`, so that grading need not read it again.
        self.prepared: dict[str, Prepared] = {}
        self._term: tuple[int, Term] | None = None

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

    @property
    def term(self) -> Term:
        """What follows from the history as it is now."""
        if not self._term or self._term[0] != len(self.history.facts):
            course = self.history.last(Event.COURSE)
            term = Term(self.history, course["modules"] if course else [])
            self.ledger  # noqa: B018 (opened first, so that a new gradebook is not taken for a lost one)
            if term.people.new_ids:
                self.history.add(Event.IDS, ids=term.people.new_ids)
            self._term = len(self.history.facts), term
        return self._term[1]

    def markings(self, module: str) -> dict[Standing, Marking]:
        """The stored markings that are for the files that count, by `Standing.work`."""
        bases, editions, found = self.ledger.bases(module), editions_of(self.course, module), {}
        for work in self.term.work(module):
            assert work.attempt
            basis = bases.get(work.person.folder, {})
            is_current, master = (
                basis.get("file") == work.attempt.content,
                editions.master(int(basis.get("edition", 1))),
            )
            if is_current and (marking := self.ledger.marking(work.person.folder, master)):
                found[work] = marking
        return found

    def results(self, module: str, *, compare: bool = False) -> tuple[dict[Standing, Result], list[str]]:
        """`compare` adds the notes on answers that fit a classmate's numbers, which no student may see."""
        auto_only = self.term.rules.of(module).auto_only
        markings, editions = self.markings(module), editions_of(self.course, module)
        results, problems = results_of(self.term.standings[module], markings, editions, auto_only)
        results = with_classmate_notes(results, markings, editions) if compare else results
        return with_accepted(results, self.ledger.accepted(module)), problems

    def grounds(self, results: dict[Standing, Result]) -> Grounds:
        bases = {module: self.ledger.bases(module) for module in self.term.standings}
        grounds: Grounds = {module: {} for module in bases}
        for standing, result in results.items():
            basis = bases[standing.module].get(standing.work.person.folder, {})
            grounds[standing.module][result.student_id] = grounds_of(standing, result, basis)
        return grounds


@contextmanager
def open_results(
    out: Path, listener: Listener | None = None, *, may_be_new: bool = False
) -> Iterator[OpenResults]:
    folder, listener = ResultsFolder(out), listener or Listener()
    if not may_be_new:
        folder.require()
    with folder.locked(partial(listener.say, _WAITING)), ExitStack() as stack:
        if folder.exists and folder.require() < FORMAT:
            _upgrade(folder, listener)
        opened = OpenResults(folder, listener, stack)
        if not may_be_new and not any(fact.event is Event.DOWNLOAD for fact in opened.history.facts):
            raise UserError(f"{out} holds no download yet. Run `screening grade` first.")
        yield opened


def _upgrade(folder: ResultsFolder, listener: Listener) -> None:
    """The format's number is written last, so that an upgrade that was cut short is done again."""
    listener.say("Upgrading this results folder to the current format. Earlier versions cannot open it then.")
    with ExitStack() as stack:
        migrate(folder)
        opened = OpenResults(folder, listener, stack)
        results = {s: r for module in opened.term.standings for s, r in opened.results(module)[0].items()}
        grounds = opened.grounds(results)
        # Changes are counted from the marks that the instructor last saw.
        penalties = {(result.module, result.student_id): result.late_penalty for result in results.values()}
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
