"""What a release does to a lesson's own cells: predictions become folds, and explorers get their stills."""

import json

import pytest
from PIL import Image

from screening.explorers.kit.picture import as_png
from screening_grader.distribute.release import released_files
from screening_grader.distribute.through_nbgrader import generated_files
from screening_grader.errors import UserError
from screening_grader.masters.predictions import with_folds
from tests.grader.masters.made_up import find, towns, write_course

PREDICTION = (
    "**Predict.** How many?\n\n- [ ] <5%\n- [x] About 9%\n- [ ] 90%\n\nCount: $95/1085$.\n\n- one\n- two"
)


def test_the_answer_shows_only_inside_the_option_that_was_clicked():
    before, *folds = with_folds(PREDICTION).split("<details")
    assert "How many?" in before and "9%" not in before
    assert [fold.partition("<summary>")[2].partition("</")[0] for fold in folds] == [
        "&lt;5%",
        "About 9%",
        "90%",
    ]
    assert ["✓ Right" in fold for fold in folds] == [False, True, False]
    assert ["The answer is: About 9%." in fold for fold in folds] == [True, False, True]
    assert all("Count: $95/1085$.\n\n- one\n- two\n\n</details>" in fold for fold in folds)


@pytest.mark.parametrize("text", ["**Predict.** Write down a guess.", "To do:\n\n- [x] one\n- [x] two"])
def test_other_text_is_left_alone(text):
    assert with_folds(text) == text


def test_a_prediction_needs_one_ticked_option(tmp_path):
    notebook = towns()
    find(notebook, "aside")["source"] = PREDICTION.replace("[x]", "[ ]")
    with pytest.raises(UserError, match=r"Cell \d+ of .* has 0 ticked options"):
        write_course(tmp_path, notebook).master("01-towns")


@pytest.mark.parametrize("is_in_text", [False, True])
def test_a_still_is_the_explorers_saved_output_unless_the_text_shows_it(tmp_path, is_in_text):
    notebook = towns()
    find(notebook, "aside")["source"] = PREDICTION + "\n\n![A tree](figures/oak.png)" * is_in_text
    find(notebook, "example")["source"] = "explorers.oak()"
    course = write_course(tmp_path, notebook)
    (course.source / "01-towns/figures/oak.png").write_bytes(
        as_png(Image.new("RGB", (2, 2)), 'A "2×2" table')
    )
    released = released_files(course)["01-towns/01-towns.ipynb"]
    assert released == generated_files(course, "01-towns")["01-towns.ipynb"]
    shown = json.dumps(find(json.loads(released), "example")["outputs"], ensure_ascii=False)
    assert (r"figures/oak.png\" alt=\"A &quot;2×2&quot; table" in shown) != is_in_text
