"""Turn a cell's text into code objects."""

import ast
import marshal
import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from types import CodeType

from .blocks import blocks

# A cell's statements, and its last expression if a notebook would show one.
Compiled = tuple[CodeType, CodeType | None]

_FLAGS = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
_WRAPPER = re.compile(r"\A\s*%%(time|timeit|capture)\b.*")
# These magics are removed: IPython would stop the cell at its first error, and they set no variable.
_NEEDLESS_WRAPPER = re.compile(r"\A(\s*)%%(?:time|capture)[ \t]*$", re.MULTILINE)
# IPython would read `x = 5?` as a request for help, and silently drop the assignment.
_ASSIGNMENT_WITH_QUESTION_MARK = re.compile(r"^\w+ *=[^#\n]*\?[ \t]*$", re.MULTILINE)


def parse(source: str, name: str, transform: Callable[[str], str]) -> list[ast.stmt]:
    """A cell's statements. IPython's `transform` is slow, so it is used only after a syntax error."""
    try:
        return compile(source, name, "exec", _FLAGS | ast.PyCF_ONLY_AST, True).body
    except SyntaxError:
        return compile(transform(source), name, "exec", _FLAGS | ast.PyCF_ONLY_AST, True).body


def student_statements(
    source: str, name: str, transform: Callable[[str], str]
) -> Iterator[tuple[int, ast.stmt | SyntaxError]]:
    """Each statement with its line, from 1. A block that cannot be read gives its error instead."""

    def checked(text: str) -> str:
        return text if _ASSIGNMENT_WITH_QUESTION_MARK.search(text) else transform(text)

    def read(text: str, start: int) -> list[tuple[int, ast.stmt]]:
        found = parse(text, name, checked)
        return [(s.lineno + start, ast.increment_lineno(s, start) if start else s) for s in found]

    source = _NEEDLESS_WRAPPER.sub(r"\1", source)
    empty = source.count("\n", 0, len(source) - len(source.lstrip()))  # `transform` drops leading empty lines
    try:
        yield from read(source.split("\n", empty)[-1], empty)
    except SyntaxError:
        for block in blocks(source):
            try:
                if block.text[0] in " \t":
                    raise IndentationError("unexpected indent")
                yield from read(block.text, block.start)
            except SyntaxError as error:
                yield block.start + 1, error


def build(statements: list[ast.stmt], name: str, source: str) -> Compiled:
    """Compile statements of the cell `source`. As in a notebook, a final `;` hides the last value."""
    last = None
    if statements and isinstance(statements[-1], ast.Expr) and not source.rstrip().endswith(";"):
        last = compile(ast.Expression(statements[-1].value), name, "eval", _FLAGS, True, 0)
        statements = statements[:-1]
    return compile(ast.Module(statements, []), name, "exec", _FLAGS, True, 0), last


@lru_cache(maxsize=4096)
def precompile(source: str, name: str) -> bytes | None:
    """A master's cell, compiled once in the grader; None if it is not valid."""
    # Remove a cell magic such as %%time, or the student's IPython would run the whole cell.
    source = _WRAPPER.sub("", source)
    try:
        return marshal.dumps(build(parse(source, name, _transform), name, source))
    except (SyntaxError, ValueError):
        return None


def _transform(source: str) -> str:
    from IPython.core.inputtransformer2 import TransformerManager

    return TransformerManager().transform_cell(source)
