"""The numbers in module 4's explorers, and what the ROC explorers make of a user's own data."""

import numpy as np
import pandas as pd
import pytest

from screening.explorers.kit.explorer import Explorer
from tests.explorers.layout import text_problems

SCORE = [1, 3, 3, 4]
both = pytest.mark.parametrize("name", ["roc_curve", "cutoff_costs"])


def sentence(name, *data, **settings):
    return Explorer(name, *data, **settings).update().sentence


def test_the_simulated_marker_follows_the_normal_table():
    words = sentence("roc_curve", cutoff=60, gap=20)
    assert "finds 500 of 1,000" in words and "negative in 977 of 1,000" in words and "is 0.921" in words
    assert "is 0.500" in sentence("roc_curve", gap=0)


def test_a_score_at_the_cut_off_is_positive():
    words = sentence("roc_curve", [0, 0, 1, 1], SCORE, cutoff=3)
    assert "finds 2 of 2" in words and "negative in 1 of 2" in words and "is 0.875" in words


def test_the_slider_runs_from_everybody_positive_to_nobody():
    scores = np.random.RandomState(0).normal(size=5000)
    explorer = Explorer("roc_curve", np.arange(5000) % 2, scores)
    stops = explorer.controls["cutoff"].values
    assert len(stops) <= 501
    assert "**sensitivity 100%**. It is negative in none of" in explorer.update(cutoff=stops[0]).sentence
    assert "finds none of 2,500" in explorer.update(cutoff=stops[-1]).sentence


def test_the_cheapest_cut_off_by_hand():
    # Among 9,900 non-cases and 100 cases, a cut-off of 3 gives 4,950 false positives; 4 misses 50.
    data = [0, 0, 1, 1], SCORE
    assert "cut-off is 4.** It misses 50 of the 100" in sentence("cutoff_costs", *data, miss_cost=90)
    assert "cut-off is 3.** It misses none of the 100 cases and gives 4,950" in sentence(
        "cutoff_costs", *data, miss_cost=100
    )


# Both explorers read their data with one function, so one of them is enough for its details.
@pytest.mark.parametrize(
    "disease",
    [
        [False, False, True, True],
        ["no", "No", "YES", "yes"],
        pd.Series(["benign", "benign", "malignant", "malignant"], index=[9, 3, 5, 1], dtype="category"),
    ],
)
def test_plain_labels_get_the_obvious_reading(disease):
    assert sentence("roc_curve", disease, pd.Series(SCORE)) == sentence("roc_curve", [0, 0, 1, 1], SCORE)


@both
def test_other_labels_are_named_with_positive(name):
    labels = ["CIN1", "CIN1", "CIN2+", "CIN2+"]
    assert sentence(name, disease=labels, score=SCORE, positive="CIN2+") == sentence(
        name, [0, 0, 1, 1], SCORE
    )


@both
@pytest.mark.parametrize(
    ("disease", "score", "message"),
    [
        ([0, 0, 1, 1], [1, np.nan, 3, 4], "score is missing in 1 of 4 rows"),
        (["no", None, "yes", "yes"], SCORE, "disease is missing in 1 of 4 rows"),
        ([1, 1, 1, 1], SCORE, "needs people with the disease and people without"),
        (["a", "a", "z", "z"], SCORE, "Say so with positive="),
        ([0, 0, 1, 1], ["low", "low", "high", "high"], "score must hold numbers"),
        ([0, 0, 1, 1], [1, 2, 3, np.inf], "infinite value"),
        ([0, 0, 1, 1], None, "Give both disease and score"),
        (SCORE, [0, 0, 1, 1], "swapped"),
        ([9, 6, 8], [7, 2, 3, 1], "Both lists cover everyone"),
    ],
)
def test_data_that_cannot_be_used_get_a_clear_message(name, disease, score, message):
    with pytest.raises(ValueError, match=message):
        sentence(name, disease, score)


@both
def test_a_reversed_score_is_pointed_out(name):
    assert "the cases tend to score lower" in sentence(name, [1, 1, 0, 0], SCORE)


@both
@pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
@pytest.mark.parametrize(
    "score",
    [[7] * 40, [0] * 20 + [1] * 20, np.arange(40) / 5, np.arange(40) // 5, np.arange(40) * 2500 - 900],
)
def test_any_scale_of_scores_is_readable(name, score):
    explorer = Explorer(name, [0] * 20 + [1] * 20, score)
    explorer.update(**{key: control.values[-1] for key, control in explorer.controls.items()})
    assert text_problems(explorer) == []
