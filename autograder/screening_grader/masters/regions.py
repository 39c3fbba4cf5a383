"""What a student sees of a cell: its solutions, hidden tests and mark scheme taken out."""

import ast
import re

from .code import statements
from .master import ID_CELL

SOLUTION, HIDDEN_TESTS, MARK_SCHEME = "SOLUTION", "HIDDEN TESTS", "MARK SCHEME"
CODE_STUB = "pass  # Replace this line with your code."
_NUMPY_INDEX = re.compile(r"\[\s*\.\.\.\s*,\s*[\w:]|[\w:]\s*,\s*\.\.\.\s*\]")  # such as a[..., 0]
TEXT_STUB = "*Double-click here, and replace this line with your answer.*"


def without(source: str, region: str, stub: str | None = None) -> str:
    """The text without its BEGIN/END regions of one kind, read as nbgrader reads them."""
    begin, end = f"BEGIN {region}", f"END {region}"
    if begin not in source and end not in source:
        return source
    kept, inside = [], False
    for line in source.split("\n"):
        if begin in line:
            if inside:
                raise ValueError(f"has a second {begin} before {end}. Close the first region")
            inside = True
            if stub is not None:
                kept.append(line[: len(line) - len(line.lstrip())] + stub)
        elif end in line:
            if not inside:
                raise ValueError(f"has {end} with no {begin} above it. Add that line")
            inside = False
        elif not inside:
            kept.append(line)
    if inside:
        raise ValueError(f"has {begin} with no {end} below it. Add that line")
    return "\n".join(kept)


def blank_answer(source: str, cell_type: str, grade_id: str) -> str:
    """An answer cell as it is handed out."""
    stub = CODE_STUB if cell_type == "code" else TEXT_STUB
    if f"BEGIN {SOLUTION}" not in source:
        return 'STUDENT_ID = ""' if grade_id == ID_CELL else stub
    bare = without(source, SOLUTION).rstrip()
    if grade_id == ID_CELL or (cell_type == "code" and _has_placeholder(bare)):
        return bare
    return without(source, SOLUTION, stub).rstrip()


def _has_placeholder(source: str) -> bool:
    nodes = (node for s in statements(source) or () for node in ast.walk(s.node))
    has_dots = any(isinstance(node, ast.Constant) and node.value is ... for node in nodes)
    return has_dots and not _NUMPY_INDEX.search(source)
