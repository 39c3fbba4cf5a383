"""The statements of a notebook that has been run, and which of them an answer depends on."""

import ast
import builtins
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..masters import Question, Role
from ..masters.code import LONGEST_PARSED, bound
from ..repair import Cell, Kind
from ..repair.lines import readable_parts
from ..sandbox import Failure, StepResult

Ran = Sequence[tuple[Cell, StepResult]]

STOPPED = "stopped"  # in place of an error's name, for the statements of a cell that was stopped
_CHANGES_IN_PLACE = {"add", "append", "extend", "insert", "pop", "remove", "reverse", "sort", "update"}
_LEFT_EMPTY = re.compile(r"""\w+ *= *(?:\?*|None|""|''|\[ *\]|"\.\.\.") *(?:#.*)?""")
_TARGETS = re.compile(
    r"(?:^|[:;] ?)[ \t]{0,40}(\w+(?:, ?\w+)*)(?:\[[^\]\n]{0,80}\])? ?[-+*/]?=(?!=)", re.MULTILINE
)
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_COMPOUND = (ast.If, ast.For, ast.While, ast.Try, ast.With, ast.Match)


@dataclass(frozen=True, eq=False)
class Traced:
    """A top-level statement as it was run. `node` is None if it is not Python."""

    place: int  # among all of the notebook's statements
    cell: Cell
    line: int
    text: str
    node: ast.stmt | None
    binds: frozenset[str]
    blank: bool
    failure: Failure | None

    @cached_property
    def reads(self) -> set[str]:
        """The names that the statement reads when it runs, outside the bodies of its functions."""
        return _free_names(self.node, in_functions=False) if self.node else set()

    @cached_property
    def reads_when_called(self) -> set[str]:
        """The global names that the statement's functions read when they are called."""
        return _free_names(self.node, in_functions=True) if self.node else set()

    @property
    def builds_on(self) -> frozenset[str]:
        """The names that may keep all or part of their earlier value after this statement."""
        in_place = isinstance(self.node, (ast.AugAssign, *_COMPOUND)) or _changed_in_place(self.node)
        return self.binds if self.failure or in_place else frozenset()

    @property
    def imports_all(self) -> bool:
        """Whether it is `from module import *`."""
        return isinstance(self.node, ast.ImportFrom) and self.node.names[0].name == "*"


class Trace:
    """A run's statements in order, with look-ups by name. A `place` is an index into `statements`."""

    def __init__(self, ran: Ran) -> None:
        self.statements: list[Traced] = []
        self._checks: dict[str, int] = {}
        self._setting: dict[str, list[Traced]] = defaultdict(list)
        for cell, result in ran:
            if cell.master and cell.kind in (Kind.CHECK, Kind.TEST):
                self._checks[cell.master.grade_id] = len(self.statements)
            elif cell.kind is Kind.STUDENT or not (cell.master and cell.master.takes_code):
                self.statements += _traced(cell, result, len(self.statements))
        for statement in self.statements:
            for name in () if statement.blank else statement.binds:
                self._setting[name].append(statement)

    def check_of(self, question: Question) -> int:
        """The place of the first statement after the question's check."""
        return self._checks[question.grade_id]

    def above(self, name: str, place: int) -> list[Traced]:
        """The statements before this place that set the name to more than a placeholder."""
        return self._setting[name][: self._count(name, place)]

    def last(self, name: str, place: int) -> Traced | None:
        """The last statement before this place that sets the name, if any."""
        count = self._count(name, place)
        return self._setting[name][count - 1] if count else None

    def below(self, name: str, place: int) -> list[Traced]:
        """The statements from this place on that set the name to more than a placeholder."""
        return self._setting[name][self._count(name, place) :]

    def _count(self, name: str, place: int) -> int:
        return bisect_left(self._setting[name], place, key=lambda statement: statement.place)

    def answers_below(self, name: str, question: Question) -> list[Traced]:
        """The student's statements below the check that set this answer again.

        Statements that answer another question with the same name are left out.
        """
        return [
            s
            for s in self.below(name, self.check_of(question))
            if s.cell.kind is Kind.STUDENT and not s.failure
            if not (home := s.cell.master) or name not in home.names or home in question.answers
        ]

    def behind(self, names: Iterable[str], place: int) -> tuple[set[Traced], list[str]]:
        """The statements that these names depend on at this place, and the names that nothing had set."""
        found: set[Traced] = set()
        unset: set[str] = set()
        waiting = [(name, place) for name in names]
        seen = set()
        while waiting:
            if (wanted := waiting.pop()) in seen:
                continue
            seen.add(wanted)
            name, place = wanted
            if not (last := self.last(name, place)):
                unset.add(name)
                continue
            found.add(last)
            waiting += [(other, last.place) for other in last.reads]
            if name in last.builds_on and self.last(name, last.place):
                waiting.append((name, last.place))
            waiting += [(other, place) for other in last.reads_when_called]
        return found, sorted(unset - vars(builtins).keys())

    def given(self, name: str, place: int) -> Traced | None:
        """The statement of a read-only cell that last set the name, such as the set-up's `reference`."""
        locked = (s for s in self.above(name, place) if s.cell.master and s.cell.master.role is Role.LOCKED)
        return next(reversed(list(locked)), None)


def _traced(cell: Cell, result: StepResult, place: int) -> Iterator[Traced]:
    lines, parts = cell.source.split("\n"), readable_parts(cell.source)
    failed = {
        start: failure
        for failure in reversed(result.failures)
        for start, end, _ in parts
        if start < failure.line <= end and not lines[start].startswith("%%")
    }
    # If it is not known which statement of a cell failed, each one gets the failure of the whole cell.
    whole = Failure(1, STOPPED if result.interrupted else result.error_name, result.message)
    for number, (start, end, statement) in enumerate(parts):
        failure = failed.get(start) if result.ok or failed else whole
        text = "\n".join(lines[start:end]).strip()
        node = statement.node if statement else None
        binds = (statement.binds if statement else _meant_to_set(text)) | _changed_in_place(node)
        is_answer = cell.master and binds & cell.master.names and _LEFT_EMPTY.fullmatch(text)
        blank = bool((statement and statement.blank) or is_answer)
        yield Traced(place + number, cell, start + 1, text, node, binds, blank, None if blank else failure)


def _meant_to_set(text: str) -> frozenset[str]:
    """A guess at the names that a block which is not Python would have set."""
    targets = " ".join(_TARGETS.findall(text[:LONGEST_PARSED]))
    return bound(text) | frozenset(re.findall(r"\w+", targets))


def _changed_in_place(node: ast.AST | None) -> frozenset[str]:
    """The `x` of `x[0] = 1`, `x.a = 1` or `x.append(1)`."""
    match node:
        case ast.Assign(targets=[ast.Subscript() | ast.Attribute() as target]) | ast.AugAssign(target=target):
            return _base(target)
        case ast.Expr(value=ast.Call(func=ast.Attribute(value=owner, attr=attr))) if (
            attr in _CHANGES_IN_PLACE
        ):
            return _base(owner)
        case ast.For() | ast.While() | ast.If():
            inner = (n for n in ast.walk(node) if isinstance(n, ast.Assign | ast.AugAssign | ast.Expr))
            return frozenset().union(*map(_changed_in_place, inner))
    return frozenset()


def _base(node: ast.expr) -> frozenset[str]:
    while isinstance(node, ast.Subscript | ast.Attribute):
        node = node.value
    return frozenset([node.id] if isinstance(node, ast.Name) else [])


def _free_names(node: ast.stmt, in_functions: bool) -> set[str]:
    """The notebook's names that are read inside the bodies of a statement's functions, or outside them."""
    nodes = list(ast.walk(node))
    bodies = [f.body if isinstance(f.body, list) else [f.body] for f in nodes if isinstance(f, _FUNCTIONS)]
    inside = {inner for body in bodies for part in body for inner in ast.walk(part)}
    chosen = [n for n in nodes if (n in inside) == in_functions]
    loaded = {n.id for n in chosen if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)}
    if in_functions:
        own = {
            n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store) and n in inside
        }
        own |= {n.arg for n in nodes if isinstance(n, ast.arg)}
        own |= {n.name for n in chosen if isinstance(n, ast.FunctionDef | ast.ExceptHandler) and n.name}
        own |= {n.asname or n.name.partition(".")[0] for n in chosen if isinstance(n, ast.alias)}
        own -= {name for n in chosen if isinstance(n, ast.Global) for name in n.names}
    else:
        own = set()
    targets = (t for n in nodes if isinstance(n, ast.comprehension | ast.For) for t in ast.walk(n.target))
    return loaded - own - {t.id for t in targets if isinstance(t, ast.Name)}
