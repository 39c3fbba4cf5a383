import re

import pytest

from screening.explorers.kit.explorer import Explorer
from tests.explorers.moving import moved_to


def test_the_table_starts_with_the_lessons_example():
    alt = moved_to("two_by_two").alt
    assert "True positives 70, false negatives 30, false positives 45, true negatives 855" in alt


@pytest.mark.parametrize(
    ("sensitivity", "specificity", "prevalence", "accuracy"),
    [
        (0.7, 0.95, 0.1, 92.5),
        (0.7, 0.95, 0.02, 94.5),
        (0.95, 0.7, 0.1, 72.5),
        (0.95, 0.7, 0.02, 70.5),
        (0, 1, 0.02, 98),
    ],
)
def test_prevalence_moves_accuracy_alone(sensitivity, specificity, prevalence, accuracy):
    words = moved_to("two_by_two", sensitivity=sensitivity, specificity=specificity, prevalence=prevalence)
    assert f"(sensitivity {sensitivity:.0%})" in words.sentence
    assert f"(specificity {specificity:.0%})" in words.sentence
    assert f"overall accuracy of {accuracy}%" in words.sentence


# At 98%, Wald's interval contains the truth from 43 to 46 found of 47, and Wilson's from 45 to 47.
# The binomial chances of 43 to 47 are 0.012, 0.053, 0.174, 0.371 and 0.387.
@pytest.mark.parametrize(("method", "long_run"), [("wald", 61), ("wilson", 93)])
def test_wald_fails_near_100_per_cent(method, long_run):
    assert (
        f"many studies {long_run}% would"
        in moved_to("repeated_studies", sensitivity=0.98, method=method).sentence
    )


@pytest.mark.parametrize(("ill", "points"), [(47, 25), (200, 13)])
def test_four_times_the_people_halves_the_width(ill, points):
    width = re.search(r"width would be ([\d.]+)", moved_to("repeated_studies", ill=ill).sentence)[1]
    assert round(float(width)) == points


def test_about_95_in_100_simulated_intervals_contain_the_truth():
    explorer = Explorer("repeated_studies", ill=200)
    hits = [int(re.search(r"\*\*(\d+) of", explorer.update(batch=n).sentence)[1]) for n in range(1, 21)]
    assert len(set(hits)) > 1
    assert sum(hits) / len(hits) == pytest.approx(95, abs=1.5)
