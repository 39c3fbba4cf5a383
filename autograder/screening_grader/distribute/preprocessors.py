"""This course's steps in nbgrader's generate_assignment."""

from pathlib import Path
from typing import Any

from nbformat import NotebookNode, from_dict
from nbgrader import preprocessors as stock
from traitlets.config import Config

from ..editions import keep_edition, record
from ..masters.conversion import refuse_faults
from ..masters.locate import Course
from ..masters.parse import parse_master
from ..masters.regions import blank_answer
from ..masters.set_up import with_edition
from .stills import add_stills


class KeepEdition(stock.NbGraderPreprocessor):
    """Record the edition and stamp the notebook, as `screening release` does."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        """Act only on a module's master in a course's source/."""
        folder = Path(resources["metadata"]["path"]).resolve()
        course, module = Course(folder.parents[1]), folder.name
        # `screening release` runs nbgrader on a copy of source/ alone, and has done this already.
        if (
            course.config.is_file()
            and folder.parent == course.source
            and resources["nbgrader"]["notebook"] == module
        ):
            edition = keep_edition(course, module).edition
            record.add_stamp(nb, course.root, module)
            for cell in nb.cells:
                cell.source = with_edition(cell.source, edition)
        return nb, resources


class FollowPoints(stock.NbGraderPreprocessor):
    """Set the points and question numbers in the text from the toolbar and the order of the cells."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        """Replace each cell's text and metadata with those of the parsed master."""
        master = parse_master(nb, Path(f"{resources['nbgrader']['notebook']}.ipynb"))
        refuse_faults(master)
        for cell, known in zip(nb.cells, master.cells, strict=True):
            cell.source = known.source
            cell.metadata = from_dict(known.metadata)
            cell.metadata.pop("execution", None)
        # Saved widget state could show an answer.
        for key in ("celltoolbar", "widgets"):
            nb.metadata.pop(key, None)
        return nb, resources


class BlankAnswers(stock.NbGraderPreprocessor):
    """Take the solutions out, leaving cells that run with no traceback."""

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> tuple[NotebookNode, Any]:
        """Blank the cell if it is an answer cell."""
        labels = cell.metadata.get("nbgrader", {})
        if labels.get("solution"):
            cell.source = blank_answer(cell.source, cell.cell_type, labels["grade_id"])
        return cell, resources


class AddStills(stock.NbGraderPreprocessor):
    """Show each explorer's still picture until its cell is run."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        """Add the pictures as saved outputs. This must run after ClearOutput."""
        add_stills(nb, Path(resources["metadata"]["path"]))
        return from_dict(nb), resources


def configure_release(c: Config) -> None:
    """Set up `nbgrader generate_assignment` to make the same notebooks as `screening release`."""
    c.GenerateAssignment.preprocessors = [
        stock.IncludeHeaderFooter,
        KeepEdition,
        FollowPoints,
        stock.LockCells,
        BlankAnswers,
        stock.ClearOutput,
        stock.CheckCellMetadata,
        stock.ComputeChecksums,
        stock.SaveCells,  # the gradebook keeps the hidden tests, so save before they are removed
        stock.ClearHiddenTests,
        stock.ClearMarkScheme,
        stock.ComputeChecksums,
        stock.CheckCellMetadata,
        AddStills,
    ]
    # A rubric may stand beside a written answer, not only in a task cell.
    c.ClearMarkScheme.enforce_metadata = False
