import pytest

from screening.explorers.fagan_nomogram import (
    LEFT,
    MIDDLE,
    RIGHT,
    post_test_height,
    pre_test_height,
    ratio_height,
)
from screening.explorers.kit.explorer import Explorer
from tests.explorers.moving import moved_to


def test_the_tree_counts_out_the_worked_example():
    sentence, alt = moved_to("frequency_tree")
    assert "1,085 people test positive, and 95 of them have the disease" in sentence
    assert "(true positives 95, false negatives 5)" in alt
    assert "(false positives 990, true negatives 8,910)" in alt


def test_the_tree_keeps_tenths_where_whole_people_would_change_the_answer():
    sentence = moved_to("frequency_tree", prevalence=0.001).sentence
    assert "10 have the disease, and the test finds 9.5." in sentence
    assert "1,008.5 people test positive" in sentence
    assert "is 0.94%" in sentence
    assert sentence.count("%") == 1


def test_a_proportion_beyond_the_nomograms_scale_is_not_taken_for_a_percentage():
    with pytest.raises(ValueError, match=r"not 0.97. This slider runs only from 0.1% to 90%\.$"):
        Explorer("fagan_nomogram", pre_test=0.97)


@pytest.mark.parametrize(("prevalence", "ppv"), [(0.001, "3.4%"), (0.01, "26.1%"), (0.1, "79.5%")])
def test_the_curves_stop_at_the_lessons_prevalences(prevalence, ppv):
    assert f"(PPV) is {ppv}" in moved_to("predictive_curves", prevalence=prevalence).sentence


@pytest.mark.parametrize(
    ("pre_test", "ratio", "result"),
    [
        (0.02, 10, "16.9%, a rise of 15 percentage points"),
        (0.5, 0.1, "9.1%, a fall of 41"),
        (0.5, 0.2, "16.7%, a fall of 33"),
        (0.5, 0.5, "33.3%, a fall of 17"),
        (0.5, 1, "50%, just as it was"),
        (0.5, 2, "66.7%, a rise of 17"),
        (0.5, 5, "83.3%, a rise of 33"),
    ],
)
def test_the_nomogram_stops_at_the_lessons_values(pre_test, ratio, result):
    assert result in moved_to("fagan_nomogram", pre_test=pre_test, likelihood_ratio=ratio).sentence


@pytest.mark.parametrize(
    ("before", "ratio", "after"), [(0.02, 10, 10 / 59), (0.9, 0.01, 9 / 109), (0.5, 1, 0.5)]
)
def test_the_nomograms_ruler_is_straight(before, ratio, after):
    slope = (post_test_height(after) - pre_test_height(before)) / (RIGHT - LEFT)
    assert pre_test_height(before) + slope * (MIDDLE - LEFT) == pytest.approx(ratio_height(ratio))
