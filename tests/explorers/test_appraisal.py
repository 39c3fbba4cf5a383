import re

import pytest
from scipy.stats import norm

from tests.explorers.moving import moved_to

EARLY, ADVANCED, HEALTHY, OTHER = (
    n * norm.sf(1.5, mean) for n, mean in [(350, 1.6), (150, 3), (7600, 0), (1900, 1)]
)
TP, FP = EARLY + ADVANCED, HEALTHY + OTHER
FN, TN = 500 - TP, 9500 - FP


def beyond(score, *groups):
    return sum(n * norm.sf(score, mean) for n, mean in groups)


CASES, OTHERS = [(350, 1.6), (150, 3)], [(7600, 0), (1900, 1)]


@pytest.mark.parametrize(
    ("flaw", "table"),
    [
        ({}, (TP, FN, FP, TN)),
        ({"advanced_only": True}, (ADVANCED, 150 - ADVANCED, FP, TN)),
        ({"healthy_only": True}, (TP, FN, HEALTHY, 7600 - HEALTHY)),
        ({"negatives": "sample"}, (TP, FN / 10, FP, TN / 10)),
        ({"negatives": "follow-up"}, (TP, FN / 2, FP, TN + FN / 2)),
        ({"unblinded": True}, (TP + 0.03 * FP, 0.75 * FN, 0.97 * FP, TN + 0.25 * FN)),
        (
            {"drop_borderline": True},
            (
                beyond(1.9, *CASES),
                500 - beyond(1.1, *CASES),
                beyond(1.9, *OTHERS),
                9500 - beyond(1.1, *OTHERS),
            ),
        ),
    ],
)
def test_each_flaw_moves_the_people_that_it_should(flaw, table):
    tp, fn, fp, tn = table
    sentence = moved_to("design_flaws", **flaw).sentence
    assert f"analyses {sum(table):,.0f} of" in sentence
    assert f"sensitivity of {tp / (tp + fn):.0%} and a specificity of {tn / (tn + fp):.0%}" in sentence


def trial(**settings):
    sentence = moved_to("trial_dilution", **settings).sentence
    invited, controls = (
        int(n.replace(",", "")) for n in re.search(r"expect (\S+) .* and (\S+) in the c", sentence).groups()
    )
    return float(re.search(r"ratio is (\d\.\d\d)", sentence)[1]), controls - invited, sentence


def test_the_trial_gives_the_lessons_example():
    ratio, _, sentence = trial()
    assert ratio == 0.70 and "all below 1" in sentence
    ratio, _, sentence = trial(participation=0.85, contamination=0.5)
    assert ratio == 0.88 and "includes 1" in sentence


def test_no_benefit_or_equal_screening_gives_a_ratio_of_1():
    assert trial(benefit=0)[:2] == trial(participation=0.5, contamination=0.5)[:2] == (1, 0)


def test_late_follow_up_dilutes_the_ratio_but_not_the_difference():
    (early_ratio, early_gap, _), (late_ratio, late_gap, _) = trial(years=10), trial(years=25)
    assert early_ratio + 0.1 < late_ratio < 1
    assert late_gap >= early_gap
