"""A submission rebuilt on its master: the cells to run, and the notebook for nbgrader."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import Any

from ..masters import Master, MasterCell, Role
from ..masters.master import checksum
from ..notes import Note
from .saved import SavedCheck

# The code of a note on a repair. A submission with such a note has the status `repaired`.
REPAIRED = "repaired"


class Kind(StrEnum):
    """Where a cell of a rebuilt notebook comes from, and so how it is run."""

    STUDENT = "student"  # the student wrote or changed it
    MASTER = "master"  # as it was handed out
    CHECK = "check"  # collect the evidence for `cell.master.exercise` here, in place of running it
    TEST = "test"  # an instructor's test cell, hidden tests included


@dataclass(frozen=True, slots=True)
class Cell:
    """One cell of a rebuilt notebook."""

    id: str  # unique in the notebook
    cell_type: str
    source: str
    kind: Kind
    master: MasterCell | None  # None for a cell that the student added
    position: int | None  # its place in the submitted file, from 1; None if it was put back

    @property
    def name(self) -> str:
        """How to name the cell to a person: "cell 14 (Question 2)"."""
        label = self.master.label if self.master else ""
        if self.position is None:
            return f"a cell of {label or 'the lesson'}"
        return f"cell {self.position} ({label})" if label else f"cell {self.position}"


@dataclass(frozen=True, slots=True)
class FoundPicture:
    """A picture as it was handed in."""

    name: str
    where: str  # for a person: "in cell 14"
    content: bytes | str | None  # a file, or a data: address; None if there is only a link to it
    position: int | None  # of the cell that shows it
    question: str = ""  # the grade id of the answer that it belongs to, if any


@dataclass(frozen=True)
class Rebuilt:
    """A repaired submission: its cells, ready to run, and all else that marking needs from the file."""

    master: Master
    cells: tuple[Cell, ...]
    written: dict[str, str]  # the text of each answer marked by hand, by grade id; "" if blank
    answered: frozenset[str]  # the grade ids of the questions that were attempted
    student_id: str  # as typed, without outer spaces; "" if blank or not a plain text or number
    notes: tuple[Note, ...]
    beside: Mapping[str, bytes]  # the student's other files, by their path from the notebook
    pictures: tuple[FoundPicture, ...]
    saved: tuple[SavedCheck, ...]  # the verdicts in the saved outputs
    shown: tuple[str, ...]  # the questions' numbers in the saved outputs

    @property
    def steps(self) -> tuple[Cell, ...]:
        """The code cells, in the order to run them."""
        return tuple(cell for cell in self.cells if cell.cell_type == "code")

    def notebook(self) -> dict[str, Any]:
        """A new nbformat 4.5 notebook without outputs: one cell for each of `cells`, in order.

        The values in a cell's metadata are shared between notebooks: replace them, never edit them in place.
        """
        return {
            "cells": [_notebook_cell(cell) for cell in self.cells],
            "metadata": copy.deepcopy(self.master.metadata),
            "nbformat": 4,
            "nbformat_minor": 5,
        }


def _notebook_cell(cell: Cell) -> dict[str, Any]:
    made: dict[str, Any] = {
        "id": cell.id,
        "cell_type": cell.cell_type,
        "metadata": dict(_metadata(cell.master)) if cell.master else {},
        "source": cell.source,
    }
    if cell.cell_type == "code":
        made |= {"execution_count": None, "outputs": []}
    elif cell.master and cell.master.attachments:
        made["attachments"] = cell.master.attachments
    return made


@lru_cache(maxsize=2048)
def _metadata(cell: MasterCell) -> dict[str, Any]:
    metadata = copy.deepcopy({k: v for k, v in cell.metadata.items() if k not in ("nbgrader", "execution")})
    if cell.grade_id:
        # The checksum is the blank answer's, which is how nbgrader knows that nothing was written.
        labels = cell.metadata["nbgrader"]
        text = given_text(cell)
        metadata["nbgrader"] = labels | {
            "cell_type": cell.cell_type,
            "checksum": checksum(text, cell.cell_type, labels),
        }
        metadata["deletable"] = False
        if cell.is_fixed:
            metadata["editable"] = False
    return metadata


def given_text(cell: MasterCell) -> str:
    """The text that the master gives a cell in a graded notebook: with hidden tests, without solutions."""
    return cell.source if cell.role is Role.TEST else cell.released
