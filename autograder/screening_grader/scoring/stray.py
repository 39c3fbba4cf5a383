"""For a blank answer, find text that the student may have meant as the answer. It is quoted, not marked."""

import ast
import re
from collections.abc import Callable, Iterator
from itertools import chain

from ..masters import Question, Role
from ..repair import Kind, Rebuilt
from .trace import Trace, Traced

# What looks like an answer in a comment or in prose: a digit, a single letter, or `return`.
_VALUE = re.compile(r"""\d|\b[B-H]\b|\bA\b(?! [a-z])|["'][a-h]["']|^\W*[a-h]\W*$|\breturn\b""")
_HEADING = re.compile(r"\b(?:question|practice|section|q) ?\d+", re.IGNORECASE)
_LOOKS_ONLY = re.compile(r"(lesson|explorers)\..*|[a-z_][\w.]+|print\([a-z_][\w.]+\)")


def stray_answer(rebuilt: Rebuilt, question: Question, blank: set[str], trace: Callable[[], Trace]) -> str:
    """The likeliest text, or "". Tracing takes time, so `trace` is called only if there is code."""
    given = {line.strip() for cell in question.answers for line in cell.released.split("\n")}
    under = _cells_under(rebuilt, question)
    has_code = under or question.grade_id in rebuilt.answered
    code = _in_code(rebuilt, question, blank, under, trace()) if has_code else ()
    found = chain(code, _in_words(rebuilt, question, blank, under))
    return next((text for text in found if text.strip() not in given), "")


def _in_code(
    rebuilt: Rebuilt, question: Question, blank: set[str], under: set[str], trace: Trace
) -> Iterator[str]:
    """Statements that assign a blank answer, then those under the question that no answer uses."""
    for name in sorted(blank):
        setting = (*trace.above(name, trace.check_of(question)), *trace.answers_below(name, question))
        yield from (s.text for s in setting if s.cell.kind is Kind.STUDENT)
    answers = frozenset().union(*(cell.names for cell in rebuilt.master.cells))
    loose = [s for s in trace.statements if s.cell.id in under and not (s.binds & answers or _is_idle(s))]
    for other in rebuilt.master.questions if loose else ():
        if other.role in (Role.CHECK, Role.TEST):
            used, _ = trace.behind(other.names - blank, trace.check_of(other))
            loose = [s for s in loose if s not in used]
    yield from (s.text for s in reversed(loose))


def _in_words(rebuilt: Rebuilt, question: Question, blank: set[str], under: set[str]) -> Iterator[str]:
    """A comment or a line of prose that sets the answer anywhere, or gives a value under the question."""
    names = "|".join(sorted(blank))
    sets_it = re.compile(rf"\b(?:{names}) *= *(?!\.\.\.|None\b)[^\s=?]|\bdef (?:{names})\b")
    for cell in rebuilt.cells:
        is_under = cell.id in under
        if cell.kind is not Kind.STUDENT or not (is_under or any(name in cell.source for name in blank)):
            continue
        for line in cell.source.split("\n"):
            words = line.partition("#")[2] if cell.cell_type == "code" else line
            # If some answers are filled in, a comment is probably about those, unless it names a blank one.
            about_it = blank >= question.names or cell.cell_type != "code" or any(n in line for n in blank)
            if sets_it.search(words) or (is_under and about_it and _VALUE.search(_HEADING.sub("", words))):
                yield line


def _cells_under(rebuilt: Rebuilt, question: Question) -> set[str]:
    """The ids of the student's cells, from the question's text to the course's next cell after its check."""
    ids, label = set(), ""
    for cell in rebuilt.cells:
        label = cell.master.label if cell.master else label
        if cell.kind is Kind.STUDENT and label == question.cell.label:
            ids.add(cell.id)
    return ids


def _is_idle(statement: Traced) -> bool:
    """Whether it cannot be an answer: an import, a magic, a request for a hint or a look at the numbers."""
    is_import = isinstance(statement.node, ast.Import | ast.ImportFrom | ast.Pass)
    return is_import or bool(_LOOKS_ONLY.fullmatch(statement.text))
