import pytest

from tests.explorers.moving import moved_to

STEPS = ("invitation", "uptake", "sensitivity", "follow_up", "treatment")

LESSON = {"invitation": 0.9, "follow_up": 0.5}


def test_the_cascade_at_the_lessons_settings():
    sentence, alt = moved_to("cascade", **LESSON)
    assert "invited 900, screened 540, test positive 486, followed up 243, treated 219" in alt
    assert "The weakest step is follow-up, which keeps 50%" in sentence


@pytest.mark.parametrize(("settings", "treated"), [({"uptake": 0.9}, 328), ({"follow_up": 1}, 437)])
def test_changing_one_step_multiplies_the_number_treated(settings, treated):
    assert f"**{treated} are treated" in moved_to("cascade", **LESSON | settings).sentence


def test_the_cascade_names_every_step_that_ties_for_weakest():
    assert "steps are participation and follow-up" in moved_to("cascade", follow_up=0.6).sentence
    assert "Every step keeps 100%" in moved_to("cascade", **dict.fromkeys(STEPS, 1)).sentence


def test_the_two_plans_start_at_the_worked_example():
    sentence = moved_to("coverage_yield").sentence
    assert "25,000 women (50% coverage) with a detection rate of 4.25 per 1,000, and finds 106 of" in sentence
    assert "500 women (1% coverage) with a detection rate of 34 per 1,000, and finds 17 of" in sentence
    assert "the targeted women have 8% of all the cases" in sentence


@pytest.mark.parametrize(
    ("targeted", "verdict"),
    [(3_000, "broad plan finds 4 more"), (3_125, "the same number"), (4_000, "targeted plan finds 30 more")],
)
def test_the_targeted_plan_draws_level_at_3125_women(targeted, verdict):
    assert verdict in moved_to("coverage_yield", targeted=targeted).sentence
