import itertools

import numpy as np
import pandas as pd
import pytest

from screening.explorers.kit.explorer import Explorer
from screening.reference import RegisterAudit, SimulatedRegister
from tests.explorers.moving import moved_to


@pytest.mark.parametrize(
    ("settings", "windows"),
    [
        ({}, None),
        ({"window": "short"}, {(25, 64): 3.5}),
        ({"window": "long"}, {(25, 64): 5.5}),
        ({"ages": False}, {(0, 49): 3.5, (50, 99): 5.5}),
    ],
)
def test_the_rules_agree_with_the_audit(settings, windows):
    register = SimulatedRegister(0)
    found = RegisterAudit(register.women, register.tests, on="2025-12-31", windows=windows).coverage()
    covered, eligible = found.iloc[0, :2].astype(int)
    assert f"{covered:,} / {eligible:,} =" in moved_to("coverage_rules", **settings).sentence


def test_only_counting_tests_seems_to_meet_the_standard():
    explorer = Explorer("coverage_rules")
    start, met = dict(explorer.values), []
    for name, control in explorer.controls.items():
        for value in control.values:
            if float(explorer.update(**start | {name: value}).sentence.split("**")[1][:-1]) >= 80:
                met.append((name, value))
    assert met == [("women", False)]
    for rule, quoted in {"women": "80.7%", "adequate": "69.2%", "left": "63%"}.items():
        assert f"**{quoted}**" in explorer.update(**start | {rule: False}).sentence


def funnel_points(explorer):
    return np.concatenate(
        [line.get_xydata() for line in explorer.figure.axes[1].lines if line.get_marker() in "oX"][:2]
    )


def test_the_funnel_counts_the_points_that_it_draws_and_one_in_20_is_outside():
    explorer, total = Explorer("clinic_funnel"), 0
    for audit in range(1, 21):
        sentence = explorer.update(audit=audit).sentence
        n, seen = funnel_points(explorer).T
        p = (n * seen).sum() / n.sum()
        outside = (abs(seen - p) > 1.96 * np.sqrt(p * (1 - p) / n)).sum()
        assert f"outside the 95% limits: {outside or 'none'}." in sentence
        total += outside
    assert 10 <= total <= 30  # of 400


def test_a_low_clinic_is_found_only_if_it_is_large_and_every_point_is_in_the_picture():
    explorer = Explorer("clinic_funnel")
    found = {
        size: sum(
            "is outside the 99.8%" in explorer.update(audit=n, coverage=0.62, size=size).sentence
            for n in range(1, 21)
        )
        for size in (50, 900)
    }
    assert found[50] <= 2 and found[900] >= 17
    for audit, spread in itertools.product(range(1, 21), (0, 0.06)):
        explorer.update(audit=audit, spread=spread, coverage=0.56)
        assert funnel_points(explorer)[:, 1].min() > explorer.figure.axes[1].get_ylim()[0]


def test_the_age_mix_reverses_the_comparison_until_the_ages_are_alike():
    explorer = Explorer("age_mix")
    sentence = explorer.update().sentence
    assert "65% in A and 70% in B, so B is 5 points higher" in sentence
    assert "70% in A and 65% in B, so B is 5 points lower" in sentence
    assert explorer.update(older=0.25).sentence.count("5 points lower") == 2


def test_a_funnel_plot_of_ones_own_clinics():
    # Together 70%. At 400 women the limits are 65.5% to 74.5%, and 62.9% to 77.1%.
    clinics = pd.DataFrame({"count": [240, 304, 296], "total": 400}, ["Hill", "Market", "River"])
    explorer = Explorer("register_funnel", clinics)
    assert "have 70%. **Clinic Hill has 60% of 400, and is outside the 99.8%" in explorer.update().sentence
    assert "is between" in explorer.update(clinic="Market").sentence
    assert "is inside" in explorer.update(clinic="River").sentence
    with pytest.raises(TypeError, match="columns count and total"):
        Explorer("register_funnel", SimulatedRegister(0))
    with pytest.raises(ValueError, match="from 0 to that total"):
        Explorer("register_funnel", clinics.assign(total=100))
