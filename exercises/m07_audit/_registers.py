"""Counts in a simulated register: the right ones, and those that each common mistake (a "slip") gives.

It uses NumPy and not pandas, because a release counts in 256 registers for each exercise.
"""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

import numpy as np

from screening.exercises import Draw, Mistake
from screening.reference import SimulatedRegister

AUDIT = "2025-12-31"
SHORT, LONG, EVER = "2022-07-01", "2020-07-01", "2016-01-01"
EXAMPLE = SimulatedRegister(0)
REGISTER = {"register": "Your simulated register: number {0.seed}"}

# For each slip: its misconception, and what to say.
SLIPS = {
    "example": ("The lesson's register used", "this is the result for the lesson's district. Change `register = example` to your own register."),
    "duplicates": ("duplicates-left-in", "repeated rows are still in the table. Use `.drop_duplicates()` first."),
    "left": ("ineligible-left-in", "women who have left are still counted. Keep the rows in which `date_left` is missing."),
    "ages": ("ineligible-left-in", "women of every age are counted. Keep only the ages in the question."),
    "lesson": ("ineligible-left-in", "these are the women aged 25 to 49, as in the lesson. Use the ages in the question."),
    "tests": ("tests-for-women", "this counts tests, and some women had several. Count the women whose id is among the tests."),
    "inadequate": ("inadequate-counted", "inadequate samples are counted. They gave no result, so remove them."),
    "late": ("wrong-window", "tests in 2026 are counted. They came after the day of the audit."),
    "window": ("wrong-window", "the period starts on the wrong date. Check the first date in your code."),
}  # fmt: skip


def practice_register(draw: Draw) -> SimulatedRegister:
    """One of registers 1 to 99. They are few, because a hand-out must work out the answers for all.

    The lesson uses register 0, and the assignment those from 100 up.
    """
    return SimulatedRegister(draw.integer(1, 99))


def assignment_register(draw: Draw) -> SimulatedRegister:
    """A register that neither the lesson nor a practice exercise uses."""
    return SimulatedRegister(draw.integer(100, 1_000_000))


def once(table: Mapping[str, np.ndarray]) -> np.ndarray:
    """A mask that drops repeated rows, for a table with one row per woman. A repeat follows its original."""
    return np.diff(table["id"], prepend=0) != 0


def within(dates: np.ndarray, first: str, last: str = AUDIT) -> np.ndarray:
    """A mask of the dates from `first` to `last`, including both."""
    return (dates >= np.datetime64(first)) & (dates <= np.datetime64(last))


class Counts(NamedTuple):
    """Eligible and tested women by deprivation fifth. Index 0 holds the women whose fifth is missing."""

    eligible: np.ndarray
    tested: np.ndarray


@cache
def counts(register: SimulatedRegister, ages: tuple[int, int], since: str) -> dict[str, Counts]:
    """The counts that each slip gives, by its name in `SLIPS`. The right counts have the key ""."""
    women, tests = register.arrays("women"), register.arrays("tests")
    fifth, adequate = np.nan_to_num(women["deprivation"]).astype(int), tests["result"] != "inadequate"
    unique, staying = once(women), np.isnat(women["date_left"])

    def aged(low: int, high: int) -> np.ndarray:
        return (women["age"] >= low) & (women["age"] <= high)

    def tests_each(chosen: np.ndarray) -> np.ndarray:
        return np.bincount(tests["id"][chosen], minlength=women["id"].max() + 1)[women["id"]]

    def count(eligible: np.ndarray, tested: np.ndarray) -> Counts:
        return Counts(*(np.bincount(fifth, flags, 6).astype(int) for flags in (eligible, eligible * tested)))

    eligible, in_window = unique & staying & aged(*ages), within(tests["date"], since)
    each = tests_each(adequate & in_window)
    return {
        "": count(eligible, each > 0),
        "example": count(eligible, each > 0) if register == EXAMPLE else counts(EXAMPLE, ages, since)[""],
        "duplicates": count(staying & aged(*ages), each > 0),
        "left": count(unique & aged(*ages), each > 0),
        "ages": count(unique & staying, each > 0),
        "lesson": count(unique & staying & aged(25, 49), each > 0),
        "tests": count(eligible, each),
        "inadequate": count(eligible, tests_each(in_window) > 0),
        "late": count(eligible, tests_each(adequate & within(tests["date"], since, "2027-01-01")) > 0),
        "window": count(eligible, tests_each(adequate & within(tests["date"], LONG if since == SHORT else SHORT)) > 0),
    }  # fmt: skip


def slip_mistakes(answers: Mapping[str, Mapping[str, float]], margin: float = 0.002) -> list[Mistake]:
    """From {slip: its answers}, a mistake for each slip that moves an answer by more than `margin`."""
    moved = {
        slip: {name: value for name, value in given.items() if abs(value - answers[""][name]) > margin}
        for slip, given in answers.items()
    }
    return [Mistake(SLIPS[slip][0], gives, SLIPS[slip][1]) for slip, gives in moved.items() if gives]


def coverage_code(name: str, ages: tuple[int, int], since: str) -> str:
    """The lesson's steps, for a worked solution."""
    return (
        f'women = {name}.register.women.drop_duplicates()\nwomen = women[women["date_left"].isna()]\n'
        f'women = women[women["age"].between({ages[0]}, {ages[1]})]\n'
        f'tests = {name}.register.tests\ntests = tests[tests["result"] != "inadequate"]\n'
        f'tests = tests[tests["date"].between("{since}", "{AUDIT}")]\n'
        'covered = women["id"].isin(tests["id"])\n'
    )
