"""The numbers that module 5's explorers show: those that the lesson quotes, and closed forms by hand."""

import re
from importlib import import_module

import pytest

from tests.explorers.moving import moved_to

overdiagnosis = import_module("screening.explorers.overdiagnosis")


def said(name, **settings):
    return moved_to(name, **settings).sentence.replace("**", "")


def percentages(sentence):
    return [int(number) for number in re.findall(r"(\d+)%", sentence)]


def test_survival_hardly_notices_when_the_benefit_is_switched_off():
    working, useless = said("lead_time"), said("lead_time", benefit=0)
    assert percentages(working) == [89, 28]
    assert "608 people with screening and 1,179 without: 571 deaths prevented" in working
    assert percentages(useless) == [80, 28]
    assert "1,179 people with screening and 1,179 without: no death is prevented or delayed" in useless


def test_most_cancers_are_found_more_than_four_years_early():
    lives = import_module("screening.explorers.lead_time").follow(0.5, 6.0)
    diagnosed = lives.screened.diagnosis < lives.years
    assert (lives.symptoms[diagnosed] - lives.screened.diagnosis[diagnosed] > 4).mean() > 0.6


def test_a_longer_sojourn_raises_survival_and_moves_no_death():
    sentences = [said("lead_time", benefit=0, sojourn=sojourn) for sojourn in (2, 6, 8)]
    survival = [percentages(sentence)[0] for sentence in sentences]
    assert survival == sorted(set(survival))
    assert all("1,179 people with screening and 1,179 without" in sentence for sentence in sentences)
    # Unscreened: a tenth never die of it, and the rest do so at a rate of 1/3: 0.1 + 0.9 exp(-5/3) = 27%.
    assert percentages(sentences[0])[1] == pytest.approx(27, abs=2)


@pytest.mark.parametrize(
    ("settings", "slow", "found", "everyone", "anyway"),
    [
        ({"slow_sojourn": 1}, 50, 55, 55, 55),
        ({"slow_fatality": 0.8}, 85.7, 80, 80, 80),
        ({"slow_sojourn": 4, "benefit": 0.5}, 80, 20, 55, 40),
    ],
)
def test_length_bias_needs_slow_disease_to_be_milder(settings, slow, found, everyone, anyway):
    shown = percentages(said("length_bias", **settings))
    assert shown == pytest.approx([slow, found, everyone, anyway], abs=1.5)


def test_length_bias_starts_at_the_lessons_count():
    # 6/7 are slow; (6 x 30% + 80%) / 7 die, against (30% + 80%) / 2.
    assert percentages(said("length_bias")) == [86, 37, 55, 37]


@pytest.mark.parametrize(
    ("settings", "share"),
    [({}, 43), ({"other_mortality": 0.02}, 9), ({"sojourn": 10}, 60)],  # 15/35, 2/22 and 15/25
)
def test_overdiagnosis_follows_the_race_between_two_rates(settings, share):
    sentence = said("overdiagnosis", **settings)
    assert percentages(sentence)[0] == share
    assert "With a true benefit of 0%, screening saves nobody" in sentence


def test_the_lasting_excess_of_diagnoses_is_the_overdiagnosed():
    words = moved_to("overdiagnosis")
    assert "finds 3,577 cancers, all of them real. **1,529 of these" in words.sentence
    more, fewer = re.search(r"reach ([\d,]+) with screening and ([\d,]+)", words.alt).groups()
    assert int(more.replace(",", "")) - int(fewer.replace(",", "")) == 1529
    assert (more, fewer) == ("4,843", "3,314")
    assert "At the last round the gap was 1,921" in words.alt
    lives = overdiagnosis.follow(0.15, 5, 0.0)
    assert lives.test_times[-1] == overdiagnosis.LAST_ROUND
    assert [world.diagnoses_by(8) for world in (lives.screened, lives.unscreened)] == [4235, 2314]


def test_an_excess_that_has_not_settled_is_explained():
    sentence = said("overdiagnosis", other_mortality=0.01, sojourn=10)
    assert "734 of these people" in sentence
    assert "129 of the excess are still lead time" in sentence  # the picture's gap is 863
    assert "lead time" not in said("overdiagnosis")


def test_a_true_benefit_does_not_undo_overdiagnosis():
    sentence = said("overdiagnosis", benefit=1)
    assert percentages(sentence) == [43, 100]
    assert re.search(r"saves \d+ people", sentence)


def test_self_selection_goes_both_ways_and_invitation_is_not_fooled():
    useless, working = said("self_selection"), said("self_selection", high_risk=10, benefit=0.5)
    assert "46% lower from the disease" in useless
    assert useless.endswith("everyone invited is the same.")
    assert "48% higher from the disease" in working
    assert working.endswith("everyone invited is 15% lower.")


@pytest.mark.parametrize(
    ("settings", "sensitivity", "specificity"),
    [
        ({}, 94, 27),  # Franco 2000
        ({"analysis": "assume"}, 94, 80),  # 64/68 and 696/872
        ({"analysis": "correct"}, 67, 75),
        ({"negatives_verified": 0.8}, 67, 75),
        ({"negatives_verified": 0}, 100, 0),
    ],
)
def test_what_a_partly_verified_study_reports(settings, sensitivity, specificity):
    assert percentages(said("verification_bias", **settings)) == [sensitivity, specificity, 67, 75]


def test_there_is_no_correction_without_a_verified_negative():
    assert "nothing to scale up" in said("verification_bias", negatives_verified=0, analysis="correct")
