"""What module 6 tells its learners that they will see in its explorers."""

import pytest

from screening import reference
from screening.explorers.kit.explorer import Explorer
from tests.explorers.moving import moved_to, shared


def seen(name, *data, **settings):
    """The sentence, the text alternative and every text in the picture."""
    explorer = Explorer(name, *data, **settings) if data else shared(name)
    words = explorer.update() if data else moved_to(name, **settings)
    return " | ".join([*words, *(text.get_text() for ax in explorer.figure.axes for text in ax.texts)])


@pytest.mark.parametrize(
    ("name", "settings", "phrases"),
    [
        (
            "two_ways",
            {},
            [
                "5 intervals of 3 years",
                "covers 70%",
                "finds 474",
                "covers 34%",
                "finds 232",
                "€11,100",
                "€6,200",
                "51% of opp",
            ],
        ),
        ("two_ways", {}, ["74% of the least deprived and 66%", "51% of the least deprived and 20%"]),
        ("two_ways", {"guidelines_kept": 1}, ["finds 430", " 0% of opportunistic"]),
        ("two_ways", {"guidelines_kept": 1, "deprived": 0.7, "high_risk": 1}, ["the same number", "€5,600"]),
        (
            "two_ways",
            {"guidelines_kept": 1, "deprived": 0.7, "high_risk": 2},
            ["opportunistic screening finds"],
        ),
        ("two_ways", {"guidelines_kept": 1}, ["opportunistic screening uses 62,159 tests, covers 70%"]),
        # With no saved test passed on, the 51% that were repeats are simply not done.
        ("two_ways", {"guidelines_kept": 1, "passed_on": 0}, ["uses 30,524 tests, covers 34%", "finds 198"]),
        (
            "fact_box",
            {},
            ["232 die", "195 if invited", "about 37 fewer", "12 overdiagnosed", "2,889 with a false"],
        ),
        ("fact_box", {}, ["60% of attenders' cancers", "any cause are 3,764 and 3,735", "harms 94 and 97"]),
        # About 185 of the 50,000 simulated people are saved: 37 ± 2 × √185 / 5 in 10,000.
        ("fact_box", {}, ["about 37 fewer in 10,000** (32 to 42,"]),
        ("fact_box", {"benefit": 0}, ["any cause are 3,764 and 3,764, and treatment harms 94 and 97"]),
        ("fact_box", {"interval": 1}, ["about 51 fewer", "4,680 with a false"]),
        ("fact_box", {"benefit": 0}, ["no death is prevented", "2,889 with a false", "12 are overdiagnosed"]),
        ("district_planner", {}, ["example district: 120,000", "Net benefit 23.0", "within both limits"]),
        (
            "district_planner",
            {"strategy": "hpv"},
            [
                "prevents 32.7",
                "2,292 colposcopies",
                "of 23.2",
                "exceeds the budget and the colposcopy capacity",
            ],
        ),
        ("district_planner", {"strategy": "triage"}, ["prevents 31.4", "1,209 colposcopies", "of 25.7"]),
        (
            "district_planner",
            {"strategy": "triage", "interval": 5, "outreach": "visits"},
            ["of 30.1", "within both limits", "4 years, over a limit; 5 years, 30.1"],
        ),
        ("programme_designer", {}, ["199 of 468", "3,812", "within both limits"]),
        (
            "programme_designer",
            {"test": "hpv"},
            ["would find 236", "9,278", "and the colposcopy capacity by 5,278"],
        ),
        ("programme_designer", {"test": "hpv", "triage": True}, ["2,930", "exceeds the budget by"]),
        (
            "programme_designer",
            {"test": "hpv", "triage": True, "interval": 5, "outreach": "visits"},
            ["finds 229", "within both limits"],
        ),
    ],
)
def test_the_lessons_figures(name, settings, phrases):
    shown = seen(name, **settings)
    assert [phrase for phrase in phrases if phrase not in shown] == []


def test_the_designer_uses_the_learners_district():
    # 100,000 women, of whom 68% attend, make 13,600 tests a year at five years.
    shown = seen("programme_designer", reference.District(women=100_000, budget=300_000), interval=5)
    assert "13,600 tests" in shown
    assert "Budget €300,000" in shown
    assert "exceeds the budget by" in shown
    assert "Its letters: test A, triage A, interval C, outreach A." in shown


def test_the_planner_uses_the_learners_district():
    shown = seen("district_planner", reference.CervicalService(women=60_000, budget=200_000), interval=7)
    assert "Your district: 60,000 eligible women" in shown
    assert "exceeds the budget." in shown
    assert "Its letters: strategy A, interval D, outreach A." in shown


@pytest.mark.parametrize("name", ["programme_designer", "district_planner"])
def test_the_designers_say_what_to_give_them(name):
    with pytest.raises(ValueError, match=r"capstone\.district"):
        seen(name, "my district")
