"""Recover the readable parts of a cell that is not valid Python as a whole."""

from dataclasses import replace
from typing import NamedTuple

from ..masters.code import LONGEST_PARSED, Statement, statements
from ..sandbox.blocks import Block, blocks

# What word processors, web pages and tablet keyboards put in place of the characters that Python reads.
TYPESET = str.maketrans(
    "\u201c\u201d\u201e\u2018\u2019\u00a0\u202f\u2009\u3000\u2212\u2013\u00d7\u00f7\uff08\uff09\uff0c\uff1d",
    '"""\'\'    --*/(),=',
    "\u200b\u200e\u200f",
)
_MOST_LINES = 1_000


class Span(NamedTuple):
    """The lines start:end of a cell, and their statement, or None if they cannot be read."""

    start: int
    end: int
    statement: Statement | None


def readable_parts(source: str) -> list[Span]:
    """A cell's statements in order, with a span that has no statement for each unreadable block."""
    if (whole := statements(source)) is not None:
        return [Span(s.start, s.end, s) for s in whole]
    spans = []
    for start, end, text in _blocks(source):
        found = None if text[0] in " \t" else statements(text)
        moved = [replace(s, start=s.start + start, end=s.end + start) for s in found or ()]
        spans += [Span(s.start, s.end, s) for s in moved] or [Span(start, end, None)]
    return spans


def mend_lines(source: str) -> str:
    """Correct stray indentation and pasted characters, in each block where that gives valid Python."""
    if statements(source) is not None:
        return source
    lines = source.split("\n")
    for start, end, text in _blocks(source):
        choices = () if text[0] in " \t" else (text, text.translate(TYPESET))
        if mended := next((choice for choice in choices if statements(choice) is not None), ""):
            lines[start:end] = mended.split("\n")
    return "\n".join(lines)


def _blocks(source: str) -> list[Block]:
    count = source.count("\n") + 1
    return (
        [Block(0, count, source)] if len(source) > LONGEST_PARSED or count > _MOST_LINES else blocks(source)
    )
