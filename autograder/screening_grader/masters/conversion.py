"""Turn a master into the students' notebook, byte for byte as nbgrader does, without its slow imports."""

import ast
import json
import re
from pathlib import Path
from typing import Any

from ..errors import UserError
from .master import Master, MasterCell, Role, checksum

_LABELS = {"schema_version", "grade", "locked", "solution", "task", "grade_id", "points"}
_ADDED_LABELS = {"checksum", "cell_type"}
_USUAL_SETTING = re.compile(
    r"from screening_grader\.plugin import configure|c = get_config\(\)|configure\(c\)"
    r"|c\.CourseDirectory\.course_id = .*|'.*'|\".*\"",
    re.DOTALL,
)


def has_own_settings(config: Path) -> bool:
    """Whether nbgrader_config.py sets anything, such as a header, that only nbgrader can honour."""
    try:
        settings = ast.parse(config.read_bytes()).body if config.is_file() else []
    except SyntaxError as error:
        raise UserError(f"{config}, line {error.lineno}: {error.msg}. Correct that line.") from error
    return not all(_USUAL_SETTING.fullmatch(ast.unparse(setting)) for setting in settings)


def refuse_faults(master: Master) -> None:
    """Raise UserError for faults that do not affect grading, but must not reach students."""
    faults = [f"cell {cell.index + 1}: {fault}" for cell in master.cells if (fault := _fault(cell))]
    if faults := [*faults, *master.unclear_mentions]:
        raise UserError("\n".join(f"{master.path}, {fault}" for fault in faults))


def released_notebook(master: Master) -> bytes:
    """The students' notebook: no solutions or outputs, and with nbgrader's checksums and locks."""
    notebook = json.loads(master.path.read_text(encoding="utf-8-sig"))
    has_ids = notebook["nbformat_minor"] >= 5
    metadata = {k: v for k, v in master.metadata.items() if not k.startswith(("orig_nbformat", "signature"))}
    cells = [raw | _cell(cell, has_ids) for raw, cell in zip(notebook["cells"], master.cells, strict=True)]
    return as_saved(notebook | {"metadata": metadata, "cells": cells})


def as_saved(notebook: dict[str, Any]) -> bytes:
    """The notebook's JSON, laid out as Jupyter saves it."""
    return (json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False) + "\n").encode()


def _cell(cell: MasterCell, has_id: bool) -> dict[str, Any]:
    is_code = cell.cell_type == "code"
    dropped = ("execution", "trusted", *(("collapsed", "scrolled") if is_code else ()))
    metadata = {key: value for key, value in cell.metadata.items() if key not in dropped}
    labels = metadata.get("nbgrader", {})
    if any(labels.get(label) for label in ("grade", "solution", "locked")):
        stamp = {"checksum": checksum(cell.released, cell.cell_type, labels), "cell_type": cell.cell_type}
        metadata |= {"nbgrader": labels | stamp, "deletable": False}
        if not labels.get("solution"):
            metadata["editable"] = False
    return {
        "metadata": metadata,
        "source": cell.released.splitlines(keepends=True),
        **({"id": cell.id} if has_id else {}),
        **({"execution_count": None, "outputs": []} if is_code else {}),
    }


def _fault(cell: MasterCell) -> str:
    labels = cell.metadata.get("nbgrader")
    if labels is not None and (labels.get("schema_version") != 3 or set(labels) - _LABELS - _ADDED_LABELS):
        return "its nbgrader settings are damaged or old. Choose its type again in nbgrader's toolbar."
    if cell.cell_type == "markdown" and cell.role in (Role.ANSWER, Role.TEST):
        return (
            "a Markdown cell cannot be marked automatically. "
            'Make it a code cell, or a "Manually graded answer" in nbgrader\'s toolbar.'
        )
    if cell.role is Role.TASK and cell.cell_type != "markdown":
        return "a task must be a Markdown cell. Change the cell's type."
    for name in cell.attachments:
        if f"attachment:{name}" in cell.source and f"attachment:{name}" not in cell.released:
            return (
                f"the picture {name} is in a solution or mark scheme, but would stay in the students' "
                "file. Delete it from the cell."
            )
    return ""
