"""The first edition of a course that was handed out before there were editions."""

import json

from ..errors import UserError
from ..masters import Course, Master, MasterCell, Role, load_master
from ..masters.parse import parse_master
from ..masters.regions import CODE_STUB, SOLUTION
from ..repair.read import as_dict
from .compare import asks_alike, plain_words
from .record import RESTORE, Files, master_name, notebook_bytes, snapshot

_NO_SOLUTION = f"### BEGIN {SOLUTION}\n### END {SOLUTION}"


def first_snapshot(course: Course, module: str) -> Files:
    """The module's files as it was handed out: the notebook in release/, with today's exercises."""
    files, path = snapshot(course, module), course.release / module / f"{module}.ipynb"
    if not path.is_file():
        return files
    released, now = load_master(path), course.master(module)
    if as_dict(released.metadata.get("screening")).get("edition", 1) != 1:
        raise UserError(f"{path} is a later edition, but the course has no record of its editions. {RESTORE}")
    notebook = json.loads(path.read_text("utf-8-sig"))
    for cell, known in zip(notebook["cells"], released.cells, strict=True):
        cell["source"] = _with_secrets(known, "".join(cell["source"]), released, now)
    if asks_alike(parse_master(notebook, path), now):
        return files
    return files | {master_name(module): notebook_bytes(notebook)}


def _with_secrets(cell: MasterCell, text: str, released: Master, now: Master) -> str:
    """A released cell with its solution, hidden tests or mark scheme again, if today's master has them."""
    twin = next(
        (c for c in now.cells if c.grade_id and (c.grade_id, c.role) == (cell.grade_id, cell.role)), None
    )
    if twin and cell.role is Role.TEST:
        old, new = (next(q for q in m.questions if q.grade_id == cell.grade_id) for m in (released, now))
        if twin.released == text or plain_words(old.text) == plain_words(new.text):
            return twin.source
    elif twin and twin.released == text and cell.role is not Role.CHECK:
        return twin.source
    if not cell.takes_code:
        return text
    # Add an empty solution region, because a cell without one counts as a solution throughout.
    lines = text.split("\n")
    if not any(line.strip() == CODE_STUB for line in lines):
        return f"{text}\n{_NO_SOLUTION}"
    return "\n".join(line.replace(CODE_STUB, _NO_SOLUTION) for line in lines)
