"""Module 9's explorers show what its lesson and the teaching plan say that they show."""

import re
from itertools import product

import pytest

from screening.explorers.cost_plane import CONTROLS, MOST_MILLIONS, MOST_QALYS, strategies
from screening.explorers.kit.explorer import Explorer
from tests.explorers.moving import moved_to


def chosen(explorer, **settings):
    return re.search(r"\*\*(.+?)\*\*", explorer.update(**settings).sentence)[1]


def test_the_plane_chooses_the_highest_net_monetary_benefit_and_cytology_only_if_hpv_tests_cost_more():
    plane, choices = Explorer("cost_plane"), {30: set(), 50: set()}
    for price, threshold in product(choices, CONTROLS["threshold"].values):
        table = strategies(price, 1)
        best = max(table, key=lambda name: threshold * table[name][1] - table[name][0])
        assert chosen(plane, hpv_price=price, threshold=threshold).lower() == best.lower()
        choices[price].add(best.split()[0])
    assert "Cytology" in choices[50] - choices[30]
    assert chosen(plane, hpv_price=50, threshold=20_000).startswith("cytology")


def test_half_the_risk_lengthens_the_interval():
    plane = Explorer("cost_plane")
    assert chosen(plane) == "HPV with triage every 5 years"
    assert chosen(plane, risk=0.5) == "HPV with triage every 10 years"


def test_every_strategy_stays_on_the_plane():
    for price, risk in product(CONTROLS["hpv_price"].values, CONTROLS["risk"].values):
        for cost, qalys in strategies(price, risk).values():
            assert 0 <= cost < MOST_MILLIONS * 1e6 and 0 <= qalys < MOST_QALYS


@pytest.mark.parametrize(
    ("settings", "phrase"),
    [
        ({}, "Cytology: 59 treated, 61 lost, 80 missed, and 0 treated without"),
        ({}, "HPV test: 133 treated, 57 lost, 10 missed, and 549 treated without"),
        ({}, "VIA: 120 treated, 0 lost, 80 missed, and 1,176 treated without"),
        ({"returning": 0.65}, "treated with the HPV test"),
        ({"returning": 0.6}, "treated with VIA: 120"),
        ({"via_sensitivity": 0.8, "via_specificity": 0.92}, "treated with VIA: 160"),
        ({"same_day": True}, "HPV test: 190 treated, 0 lost, 10 missed, and 784 treated without"),
    ],
)
def test_visits_by_hand(settings, phrase):
    assert phrase in " ".join(moved_to("visits_and_losses", **settings))


def test_a_short_horizon_and_discounting_raise_the_icer_and_discounting_only_costs_lowers_it():
    explorer = Explorer("time_horizon")

    def icer(horizon, discounting="usual"):
        return int(re.sub(r"\D", "", chosen(explorer, horizon=horizon, discounting=discounting)))

    assert icer(4) > icer(10) > icer(40)
    assert icer(40, "high") > icer(40) > icer(40, "none")
    assert icer(40, "costs") < icer(40)
