"""Module 4's section on scikit-learn is run only if a mark could depend on it."""

import json

import pytest

from screening_grader.editions import editions_of
from screening_grader.masters import packaged_course
from screening_grader.repair import read_submission, rebuild
from screening_grader.sandbox import Limits
from screening_grader.scoring.marker import Marker
from screening_grader.scoring.optional import unneeded

SCHEME = editions_of(packaged_course(), "04-cutoffs-roc").scheme(2)
MASTER = SCHEME.master
QUESTION = next(q for q in MASTER.questions if q.answers and q.answers[0].cell_type == "code")
ANSWER, NAME = QUESTION.answers[0], min(QUESTION.names)
SOLVED = 'marker_auc = metrics.roc_auc_score(masses["malignant"], masses[marker.column])'


def submitted(practice=SOLVED, added="", answer=None):
    notebook = json.loads((packaged_course().release / MASTER.module / MASTER.path.name).read_bytes())
    cells = notebook["cells"]
    by_id = {cell["metadata"].get("nbgrader", {}).get("grade_id"): cell for cell in cells}
    by_id["marker-answer"]["source"] = practice
    if answer is not None:
        by_id[ANSWER.grade_id]["source"] = answer
    if added:
        cells.insert(cells.index(by_id["marker-numbers"]), {"cell_type": "code", "source": added})
    return rebuild(read_submission(json.dumps(notebook).encode()), MASTER)


@pytest.mark.parametrize(
    ("edits", "left_out"),
    [
        ({}, 6),
        ({"added": 'explorers.roc_curve(masses["malignant"], masses["mean area"])'}, 7),
        ({"answer": f"{NAME} = metrics.auc([0, 1], [0, 1])"}, 0),
        ({"answer": f"{NAME} = half(1)", "practice": "def half(x):\n    return x / 2"}, 0),
        ({"answer": f"{NAME} = kept[0]", "practice": "kept.append(1)"}, 0),
        ({"answer": "# See below.", "practice": f"{SOLVED}\nif True:\n    {NAME} = 1"}, 0),
        ({"practice": "reference = None"}, 0),
        ({"practice": "from math import *"}, 0),
        ({"practice": "%run mine.py"}, 0),
        ({"practice": "marker_auc = ("}, 0),
    ],
)
def test_the_section_is_left_out_only_if_it_shares_no_name(edits, left_out):
    tools = ("lesson", "explorers", "reference", "studies")
    assert len(unneeded(MASTER, submitted(**edits).steps, tools)) == left_out


def test_an_answer_can_use_what_the_section_defines():
    with Marker(SCHEME, Limits()) as marker:
        _, ran = marker.mark(submitted(answer="print(len(masses), 'metrics' in globals())"))
        assert [result.output for cell, result in ran if cell.master is ANSWER] == ["569 True\n"]
        _, ran = marker.mark(submitted())
        assert not any("AUC:" in result.output for _, result in ran)
