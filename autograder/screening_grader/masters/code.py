"""What a cell's code assigns and reads, found without running it."""

import ast
import re
import textwrap
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

LONGEST_PARSED = 50_000
_MOST_LINES = 1_000  # a longer cell is pasted data, not an answer
_SHORT = 3_000
_MAGIC = re.compile(r"^([ \t]*)(?:%time[ \t]+(?=\w)|([%!?].*|[\w.]+\?\??)$)", re.MULTILINE)
_ASSIGNS = re.compile(r"^[ \t`]*(?:def[ \t]+(\w+)|(\w+)[ \t]*=(?!=))", re.MULTILINE)
_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


@dataclass(frozen=True)
class Statement:
    """A top-level statement, on the lines start:end."""

    node: ast.stmt
    start: int
    end: int
    binds: frozenset[str]
    blank: bool  # a placeholder such as `x = ...`

    @cached_property
    def reads(self) -> frozenset[str]:
        """The names that it reads, except the parameters of its functions."""
        nodes = list(ast.walk(self.node))
        loaded = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)}
        return frozenset(loaded - {n.arg for n in nodes if isinstance(n, ast.arg)})

    @cached_property
    def form(self) -> str:
        """A text that is equal for two statements that differ only in layout and comments."""
        try:
            return ast.dump(self.node)
        except (RecursionError, ValueError):
            return f"statement {id(self)}"


def statements(source: str) -> tuple[Statement, ...] | None:
    """A cell's statements, or None if it is not Python as IPython reads it."""
    if len(source) > LONGEST_PARSED or source.count("\n") > _MOST_LINES:
        return None
    return (_of_short if len(source) <= _SHORT else _of_long)(source)


def bound(source: str) -> frozenset[str]:
    """The names that a cell assigns; a good guess if it is not valid Python."""
    found = statements(source)
    if found is None:
        return frozenset(a or b for a, b in _ASSIGNS.findall(source[:LONGEST_PARSED]))
    return frozenset().union(*(s.binds for s in found))


def filled(source: str) -> frozenset[str]:
    """The names to which a cell gives something other than a placeholder."""
    return frozenset().union(*(s.binds for s in statements(source) or () if not s.blank))


def needed(source: str) -> frozenset[str]:
    """The names that a cell reads before it assigns them."""
    reads: set[str] = set()
    binds: set[str] = set()
    for statement in statements(source) or ():
        reads |= statement.reads - binds
        binds |= statement.binds
    return frozenset(reads)


def kit_call(node: ast.stmt, method: str) -> str:
    """The exercise's name if the statement is `lesson.<method>("name", ...)` or assigns that, else ""."""
    match getattr(node, "value", None):
        case ast.Call(
            func=ast.Attribute(value=ast.Name(id="lesson"), attr=attr),
            args=[ast.Constant(value=str(name)), *_],
        ) if attr == method:
            return name
    return ""


def _statements(source: str) -> tuple[Statement, ...] | None:
    tree = _parse(source)
    if tree is None:
        # IPython's own syntax is replaced line for line, so that line numbers stay the same.
        plain = _MAGIC.sub(lambda m: m[1] + ("pass" if m[2] else ""), textwrap.dedent(source))
        tree = _parse(plain) if plain != source else None
    if tree is None:
        return None
    try:
        return tuple(_describe(node) for node in tree.body)
    except RecursionError:
        return None


# Syntax trees are large, so few long cells are remembered.
_of_short = lru_cache(maxsize=512)(_statements)
_of_long = lru_cache(maxsize=8)(_statements)


def _parse(source: str) -> ast.Module | None:
    with warnings.catch_warnings(action="ignore"):
        try:
            return ast.parse(source)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            return None


def _describe(node: ast.stmt) -> Statement:
    first = min(n.lineno for n in [node, *getattr(node, "decorator_list", ())])
    return Statement(node, first - 1, node.end_lineno or first, frozenset(_binds(node)), _is_blank(node))


def _binds(node: ast.AST) -> Iterator[str]:
    if isinstance(node, _DEFINITIONS):
        yield node.name
    elif isinstance(node, ast.alias):
        yield node.asname or node.name.partition(".")[0]
    elif isinstance(node, ast.Name):
        if isinstance(node.ctx, ast.Store):
            yield node.id
    elif isinstance(node, ast.Tuple | ast.List | ast.Starred) or not isinstance(node, ast.expr):
        for child in ast.iter_child_nodes(node):
            yield from _binds(child)


def _is_blank(node: ast.AST | None) -> bool:
    match node:
        case ast.Constant(value=value):
            return value is ...
        case ast.Assign(targets=[ast.Name(id="STUDENT_ID")], value=ast.Constant(value=str(text))):
            return not text.strip()
        case ast.Assign(value=part) | ast.AnnAssign(value=part) | ast.Return(value=part):
            return _is_blank(part)
        case ast.Tuple(elts=parts) | ast.List(elts=parts) | ast.Set(elts=parts) | ast.Dict(values=parts):
            return bool(parts) and all(map(_is_blank, parts))
        case ast.Call(args=args, keywords=keywords):
            given = [*args, *(k.value for k in keywords)]
            return bool(given) and all(map(_is_blank, given))
        case ast.FunctionDef(body=body):
            return all(_is_blank(s) or _does_nothing(s) for s in body)
    return False


def _does_nothing(node: ast.stmt) -> bool:
    return isinstance(node, ast.Pass) or (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant))
