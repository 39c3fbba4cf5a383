"""Every module of the course, present and future, is recognised and rebuilt."""

import json

import pytest

from screening_grader.distribute.release import released_files
from screening_grader.masters import packaged_course
from screening_grader.repair import inspect, read_submission
from tests.grader.repair.student import Notebook

COURSE = packaged_course()


def inspected(nb):
    return inspect(read_submission(nb.bytes()), COURSE.masters.values())


def layout(found):
    return [(c.master, c.kind, c.source) for c in found.rebuilt.cells]


@pytest.mark.parametrize("module", COURSE.modules)
def test_blank_and_solved_notebooks_need_no_repair_even_without_metadata(module):
    master = COURSE.master(module)
    blank = Notebook(json.loads(released_files(COURSE, [module])[f"{module}/{module}.ipynb"]), master)
    solved = Notebook(json.loads(master.path.read_bytes()), master)
    for made, known in zip(solved.cells, master.cells, strict=True):
        made["source"] = known.source  # with the folds of each Predict cell
    assert [c["source"] for c in blank.cells] == [c.released for c in master.cells]
    for nb, answered in ((blank, 0), (solved, len(master.questions))):
        found = inspected(nb)
        assert (found.module, found.answered, found.rebuilt.notes) == (module, answered, ())
        assert [c.master for c in found.rebuilt.cells] == list(master.cells)
        assert layout(inspected(nb.strip())) == layout(found)
