"""Write code that computes an answer again, for a student who ran their cells out of order."""

import ast
import builtins
from collections.abc import Mapping, Sequence

from ..masters import Question
from .trace import STOPPED, Trace, Traced

_MOST_LOOK_UPS = 5_000


class _TooTangled(Exception):
    pass


def replay(trace: Trace, question: Question, answers: Mapping[str, Traced]) -> str:
    """Code made of the statements that the question's answers depend on, each after those that it needs.

    `answers` maps an answer's name to a statement below the check, to use in place of the one above it. The
    result is "" if the code would only repeat what has been run.
    """
    order = _Order(trace)
    try:
        for _ in range(2):  # twice, because computing one answer may overwrite another
            for name in sorted(question.names):
                order.provide(name, trace.check_of(question), None, answers.get(name))
        code = [ast.unparse(s.node) for s in (*order.imports, *order.statements) if s.node]
    except (_TooTangled, RecursionError, ValueError):
        return ""
    return "\n".join(code) if answers or order.differs else ""


def as_first_set(setting: Sequence[Traced]) -> Traced:
    """Of the statements that set a name, the last one in the first cell that sets it."""
    return [statement for statement in setting if statement.cell is setting[0].cell][-1]


class _Order:
    """Collects statements in an order that runs. `differs` is set if it is not the notebook's order."""

    def __init__(self, trace: Trace) -> None:
        self.statements: list[Traced] = []
        self.imports: list[Traced] = []
        self.differs = False
        self._trace = trace
        self._current: dict[str, Traced] = {}
        self._begun: set[Traced] = set()
        self._followed: set[Traced] = set()
        self._look_ups = 0

    def provide(self, name: str, place: int, reader: Traced | None, source: Traced | None = None) -> None:
        """Add the statements that give `name` the value that `reader`, at `place`, is meant to read."""
        self._look_ups += 1
        if self._look_ups > _MOST_LOOK_UPS:
            raise _TooTangled
        if not (source := source or self._source(name, place, reader)):
            return
        if self._current.get(name) is not source:
            self._add(source)
        if source not in self._followed:  # a function also needs the names that its body reads
            self._followed.add(source)
            for inner in sorted(source.reads_when_called):
                self.provide(inner, max(place, source.place), source)
            self._followed.remove(source)

    def _add(self, statement: Traced) -> None:
        if statement in self._begun:
            return
        self._begun.add(statement)
        for _ in range(2):
            for name in sorted(statement.builds_on):
                if earlier := self._trace.last(name, statement.place):
                    self.provide(name, statement.place, statement, earlier)
            for name in sorted(statement.reads - statement.builds_on):
                self.provide(name, statement.place, statement)
        self._begun.remove(statement)
        if not (statement.failure and statement.failure.error_name == STOPPED):
            self.statements.append(statement)
        self._current |= dict.fromkeys(statement.binds, statement)

    def _source(self, name: str, place: int, reader: Traced | None) -> Traced | None:
        """The statement that sets the value that `reader` is meant to read. It may be further down."""
        trace = self._trace
        last = trace.last(name, place)
        if reader is None:
            return last
        given = trace.given(name, place)
        if given and given is not last and _uses_an_attribute(reader, name):
            self.differs = True  # the student had overwritten a name that the course provides
            return given
        if any(map(self._may_run, trace.above(name, place))) or hasattr(builtins, name):
            return last
        if below := [s for s in trace.below(name, place) if s is not reader and self._may_run(s)]:
            self.differs = True
            return as_first_set(below)
        self.imports = [s for s in trace.statements if s.imports_all and not s.failure and s.place >= place]
        self.differs |= bool(self.imports)
        return last

    def _may_run(self, statement: Traced) -> bool:
        """Whether the statement ran, or failed only on a name that another statement sets."""
        failure = statement.failure
        return not failure or (
            failure.error_name == "NameError" and bool(self._trace.below(failure.missing, 0))
        )


def _uses_an_attribute(statement: Traced, name: str) -> bool:
    nodes = ast.walk(statement.node) if statement.node else ()
    return any(isinstance(n, ast.Attribute) and getattr(n.value, "id", "") == name for n in nodes)
