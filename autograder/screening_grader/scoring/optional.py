"""Leave out an Optional section that imports a slow library, unless the rest of the notebook may need it.

Without fork, every submission would otherwise pay for the import: over a second for scikit-learn.
"""

import ast
import re
from collections.abc import Sequence
from functools import lru_cache

from ..masters import Master, MasterCell
from ..masters.code import bound, statements
from ..repair import Cell

_HEADING = re.compile(r"^##? +(.*)", re.MULTILINE)
_SLOW_IMPORT = re.compile(r"^(?:from|import) +(?:pandas|scipy|sklearn)\b", re.MULTILINE)


@lru_cache(maxsize=16)
def slow_sections(master: Master) -> list[list[MasterCell]]:
    """The code cells of each section headed "Optional" that imports a slow library and carries no points."""
    sections: list[tuple[str, list[MasterCell]]] = [("", [])]
    for cell in master.cells:
        if cell.cell_type == "code":
            sections[-1][1].append(cell)
        else:
            sections += [(heading, []) for heading in _HEADING.findall(cell.released)]
    graded = {cell for question in master.questions for cell in (question.cell, *question.answers)}
    return [
        cells
        for heading, cells in sections
        if heading.startswith("Optional") and graded.isdisjoint(cells)
        if any(_SLOW_IMPORT.search(cell.released) for cell in cells)
    ]


def unneeded(master: Master, steps: Sequence[Cell], tools: Sequence[str]) -> set[str]:
    """The ids of the cells of each slow section that shares no name with the rest of the notebook.

    It may share the set-up's `tools`, `print` and `round`, as long as it does not set those names.
    """
    ids: set[str] = set()
    for section in slow_sections(master):
        places = [place for place, cell in enumerate(steps) if cell.master in section]
        if not places:
            continue
        # With whatever the student has added between the section's own cells.
        inside = steps[places[0] : places[-1] + 1]
        names = _names([cell.source for cell in inside])
        if names is None or any(cell.master and cell.master not in section for cell in inside):
            continue
        shared = {*tools, "print", "round"}.difference(*(bound(cell.source) for cell in inside))
        others = [cell.source for cell in (*steps[: places[0]], *steps[places[-1] + 1 :])]
        # The master names every answer, even one that the student sets only in this section.
        others += [cell.source for cell in master.cells if cell.cell_type == "code" and cell not in section]
        if (names - shared).isdisjoint(re.findall(r"\w+", "\n".join(others))):
            ids |= {cell.id for cell in inside}
    return ids


def _names(sources: Sequence[str]) -> set[str] | None:
    """Every name that this code reads or sets. None if that cannot be told without running it."""
    names: set[str] = set()
    for source in sources:
        if (found := statements(source)) is None or re.search(r"^\s*[%!]", source, re.MULTILINE):
            return None
        for statement in found:
            nodes = ast.walk(statement.node)
            names |= statement.binds | {node.id for node in nodes if isinstance(node, ast.Name)}
    return None if "*" in names or not "".join(names).isascii() else names
