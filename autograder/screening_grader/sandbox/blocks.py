"""Split a cell that has a syntax error into its top-level blocks, so that each can be tried alone.

A line always stays with the `if`, `for` or `def` to which it may belong, even if that statement is broken.
"""

import ast
import re
from collections.abc import Iterator
from typing import NamedTuple

_STRING_OR_COMMENT = re.compile(
    r"""#[^\n]*|("{3}|'{3})(?:\\.|.)*?(?:\1|\Z)|(["'])(?:\\.|(?!\2)[^\n])*\2?""", re.DOTALL
)
_KEYWORD = r"(?:if|elif|else|for|while|def|class|try|except|finally|with|async)\b"
_HEADER = re.compile(_KEYWORD, re.IGNORECASE)
_HEADER_IN_COMMENT = re.compile(rf"\s*#\s*{_KEYWORD}.*:\s*$")
_CLAUSE = re.compile(r"(?:elif|else|except|finally)\b", re.IGNORECASE)
_ASSIGNMENT_OR_MAGIC = re.compile(r"\w+\s*=(?!=)|[%!]")
_OPERATORS = tuple("+-*/.,^")


class Block(NamedTuple):
    """The lines start:end, with stray indentation removed.

    `text` stays indented if it looks like a body whose header is missing or is in a comment.
    """

    start: int
    end: int
    text: str


def blocks(source: str) -> list[Block]:
    """The cell's top-level blocks, in order."""
    lines = source.split("\n")
    spans: list[list[int]] = []
    levels, body_levels = [0], set()
    previous, done = "", 0
    unindented_body = header_in_comment = False
    for start, end, code in _logical_lines(source):
        rest = lines[start].lstrip(" \t")
        indent = len(lines[start].removesuffix(rest).expandtabs(4))
        between = lines[done:start]
        header_in_comment = bool(indent) and (
            header_in_comment or any(map(_HEADER_IN_COMMENT.match, between))
        )
        # A body that was not indented is taken to end at the next empty line.
        unindented_body &= all(line.strip() for line in between)
        unindented_body |= not indent and previous.endswith(":") and bool(_HEADER.match(previous))
        unindented_body |= not indent and bool(_HEADER.match(previous)) and ":" not in previous
        has_no_owner = False
        if indent > levels[-1] and previous and _may_have_a_body(previous):
            levels.append(indent)
            body_levels.add(indent)
        elif indent > levels[-1]:
            has_no_owner = header_in_comment or indent in body_levels
            if not has_no_owner and not code.startswith(_OPERATORS):
                indent = levels[-1]
        else:
            near = [level for level in levels if abs(level - indent) == 1]
            indent = near[0] if indent not in levels and len(near) == 1 else indent
            levels = [level for level in levels if level <= indent] if indent in levels else levels
        lines[start] = " " * indent + rest
        goes_on = indent or unindented_body or _CLAUSE.match(code) or previous.startswith("@")
        if spans and goes_on and not (has_no_owner and levels == [0]):
            spans[-1][1] = end
        else:
            spans.append([start, end])
        previous, done = code, end
    return [Block(start, end, "\n".join(lines[start:end])) for start, end in spans]


def _logical_lines(source: str) -> Iterator[tuple[int, int, str]]:
    """Each line of code with its continuation lines: start, end, and the text less strings and comments."""

    def hide(found: re.Match[str]) -> str:
        return "" if found[0].startswith("#") else "(" + "\n" * found[0].count("\n") + ")"

    lines = [line.strip() for line in _STRING_OR_COMMENT.sub(hide, source).split("\n")]
    depths = [_depth(line) for line in lines]
    start = 0
    while start < len(lines):
        depth = 0
        for last in range(start, len(lines)):
            depth += depths[last]
            if depth <= 0 and not lines[last].endswith("\\"):
                break
        else:  # A bracket is never closed. Join lines only while they end in a bracket or an operator.
            last = start
            while last + 1 < len(lines) and lines[last].endswith((*"([{", *_OPERATORS)):
                last += 1
        if code := " ".join(lines[start : last + 1]).strip():
            yield start, last + 1, code
        start = last + 1


def _depth(code: str) -> int:
    return sum(map(code.count, "([{")) - sum(map(code.count, ")]}"))


def _may_have_a_body(code: str) -> bool:
    """Whether indented lines below this one may belong to it."""
    if code.endswith(":") or _HEADER.match(code) or _depth(code) > 0:
        return True
    if _ASSIGNMENT_OR_MAGIC.match(code):
        return False
    try:
        ast.parse(code)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return True
    return False
