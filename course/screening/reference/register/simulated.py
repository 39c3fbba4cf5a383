"""A made-up district's cervical screening register, with the faults that real ones have.

Marks depend on these tables, and a hand-out stores only the seed and this module's name. So no released
register may ever change. Only `RandomState` and basic arithmetic are used, which give the same result
everywhere; the cohort model's logarithms do not promise that. Inside, a date is a number of days.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from ..cohort.assumptions import whole

if TYPE_CHECKING:
    from pandas import DataFrame

Columns = dict[str, np.ndarray]


def _day(text: str) -> int:
    return int(np.datetime64(text, "D").astype(np.int64))


_WOMEN, _CLINICS, _YEAR = 5_000, 20, 365
_FIRST, _AUDIT, _LAST = _day("2016-01-01"), _day("2025-12-31"), _day("2026-06-30")
_NEVER = _day("2200-01-01")
# No test lies within 3 days of an end of a coverage window, so all fair ways to count 3.5 years agree.
_WINDOW_ENDS = (_day("2020-07-01"), _day("2022-07-01"), _AUDIT)
_RESULTS = np.array(["negative", "positive", "inadequate"], dtype=object)
_NEGATIVE, _POSITIVE, _INADEQUATE = range(3)
_REASONS = np.array([None, "moved", "died", "hysterectomy"], dtype=object)
_HISTOLOGY = np.array([None, "normal", "CIN1", "CIN2+"], dtype=object)


@dataclass(frozen=True)
class SimulatedRegister:
    """About 5,000 made-up women as listed on 31 December 2025, and their records from 2016 to June 2026.

    Each table is a new pandas DataFrame every time, so changing one harms nothing. Some rows are repeated.

    >>> list(SimulatedRegister(seed=0).tests)
    ['id', 'date', 'result']
    """

    seed: int = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "seed", whole("seed", self.seed, least=0))

    @property
    def women(self) -> "DataFrame":
        """id, age, deprivation (5 is the most deprived fifth), clinic, date_left and its reason."""
        return self._table("women")

    @property
    def invitations(self) -> "DataFrame":
        """id and date."""
        return self._table("invitations")

    @property
    def tests(self) -> "DataFrame":
        """id, date and result: negative, positive or inadequate. Some women are not on the list."""
        return self._table("tests")

    @property
    def referrals(self) -> "DataFrame":
        """id, date (of the positive test), seen (the date of colposcopy) and histology. One per woman."""
        return self._table("referrals")

    @property
    def cancers(self) -> "DataFrame":
        """id and date of diagnosis."""
        return self._table("cancers")

    def arrays(self, table: str) -> Columns:
        """A table's columns as read-only NumPy arrays, which is quicker and needs no pandas."""
        tables = _simulate(self.seed)
        if table not in tables:
            raise ValueError(f"A register has no table called {table!r}. It has: {', '.join(tables)}.")
        return dict(tables[table])

    def _table(self, name: str) -> "DataFrame":
        import pandas

        columns = self.arrays(name).items()
        return pandas.DataFrame({k: v.astype("M8[ns]") if v.dtype.kind == "M" else v for k, v in columns})


class _Luck:
    def __init__(self, seed: int) -> None:
        self.uniform = np.random.RandomState(seed).random_sample

    def integers(self, low: int, high: int, size: int = _WOMEN) -> np.ndarray:
        return low + (self.uniform(size) * (high - low + 1)).astype(np.int64)

    def wait(self, least: int, most: int, size: int = _WOMEN) -> np.ndarray:
        """Waiting times in days. Short ones are more common."""
        return least + (self.uniform(size) * self.uniform(size) * (most - least)).astype(np.int64)


@lru_cache(maxsize=8)
def _simulate(seed: int) -> dict[str, Columns]:
    luck = _Luck(seed)
    age, deprivation = luck.integers(21, 68), luck.integers(1, 5)
    born = _AUDIT - age * _YEAR - luck.integers(20, _YEAR - 1)
    sizes = np.cumsum(luck.wait(40, 700, _CLINICS))
    clinic = np.searchsorted(sizes, luck.integers(1, int(sizes[-1])))
    # The chance of attending rises with age, falls with deprivation, and is low at one clinic.
    level, slope = luck.uniform(2)
    keenness = 0.66 + 0.06 * level + 0.003 * (age - 45) - (0.03 + 0.015 * slope) * (deprivation - 3)
    keenness -= 0.15 * (clinic == luck.integers(0, _CLINICS - 1, 1))
    leaving = luck.uniform(_WOMEN)
    reason = np.select(
        [leaving < 0.07, leaving < 0.07 + 0.0006 * (age - 20), leaving < 0.07 + 0.003 * (age - 20)], [1, 2, 3]
    )
    left = np.where(reason > 0, luck.integers(_day("2019-01-01"), _AUDIT - 7), _NEVER)

    (invited, invited_on), (who, day, result) = _screen(luck, born, keenness)
    # Each woman is referred once at most.
    positive = np.flatnonzero(result == _POSITIVE)
    first = np.sort(positive[np.unique(who[positive], return_index=True)[1]])
    result[positive], result[first] = _NEGATIVE, _POSITIVE
    referred, referred_on = who[first], day[first]
    seen = referred_on + luck.wait(14, 150, len(first))
    attends = (luck.uniform(len(first)) < 0.87) & (seen <= np.minimum(left[referred], _LAST))
    finding = luck.uniform(len(first))
    histology = attends * (1 + (finding > 0.35) + (finding > 0.65))

    # Cancer comes with symptoms, more often in women with no test, or is found at colposcopy.
    risk = np.where(np.bincount(who, minlength=_WOMEN) > 0, 0.0008, 0.004) * (age > 30)
    diagnosed = np.where(luck.uniform(_WOMEN) < risk, luck.integers(_day("2021-01-01"), _AUDIT), _NEVER)
    found = attends & (finding > 0.985)
    diagnosed[referred[found]] = seen[found]
    has_cancer = diagnosed < np.minimum(left, _AUDIT - 60)
    left[has_cancer], reason[has_cancer] = diagnosed[has_cancer] + 45, 3
    until = np.minimum(np.where(has_cancer, diagnosed, left), _LAST)
    attends &= seen <= until[referred]

    ids = 10_000 + np.cumsum(luck.integers(2, 16))
    # A newcomer's test is in the laboratory's table, under an id that is not on the list.
    tested = ids[who] + ((result == _NEGATIVE) & (luck.uniform(len(who)) < 0.015))
    women = {
        "id": ids,
        "age": age,
        "deprivation": np.where(luck.uniform(_WOMEN) < 0.03, np.nan, deprivation),
        "clinic": clinic + 1,
        "date_left": _dates(left),
        "reason": _REASONS[reason],
    }
    referrals = {
        "id": ids[referred],
        "date": _dates(referred_on),
        "seen": _dates(np.where(attends, seen, _NEVER)),
        "histology": _HISTOLOGY[histology * attends],
    }
    invitations = {"id": ids[invited], "date": _dates(invited_on)}
    tests = {"id": tested, "date": _dates(day), "result": _RESULTS[result]}
    return {
        "women": _rows(luck, women, np.ones(_WOMEN, dtype=bool), 0.03),
        "invitations": _rows(luck, invitations, invited_on <= until[invited], 0.01),
        "tests": _rows(luck, tests, day <= until[who], 0.02),
        "referrals": _rows(luck, referrals, referred_on <= until[referred], 0.08),
        "cancers": _rows(luck, {"id": ids, "date": _dates(diagnosed)}, has_cancer, 0),
    }


def _screen(
    luck: _Luck, born: np.ndarray, keenness: np.ndarray
) -> tuple[tuple[np.ndarray, ...], tuple[np.ndarray, ...]]:
    """The invitations as (woman, day), and the tests as (woman, day, result) in the order of their days."""
    has_habit, usual = luck.uniform(_WOMEN) < 0.5, luck.uniform(_WOMEN)

    def interval(day: np.ndarray | int) -> np.ndarray:
        return np.where(day - born < 50 * _YEAR, 3 * _YEAR, 5 * _YEAR)

    due = _FIRST + (luck.uniform(_WOMEN) * interval(_FIRST)).astype(np.int64)
    due = np.maximum(due, born + 25 * _YEAR - 120)
    # A few women have a test without an invitation, at any age.
    extra = luck.integers(_FIRST, _LAST)
    invitations, visits = (
        [],
        [np.where((luck.uniform(_WOMEN) < 0.15) & (extra - born > 20 * _YEAR), extra, _NEVER)],
    )
    for _ in range(4):
        invited = due - born < 65 * _YEAR
        attends = invited & (np.where(has_habit, usual, luck.uniform(_WOMEN)) < keenness)
        visit = due + luck.wait(7, 260)
        invitations.append(np.where(invited, due, _NEVER))
        visits.append(np.where(attends, visit, _NEVER))
        due = np.where(attends, visit - 40, due) + interval(due)
    invited, invited_on = _events(invitations)
    who, day = _events(visits)

    inadequate = luck.uniform(len(who)) < 0.04
    repeated = inadequate & (luck.uniform(len(who)) < 0.6)
    again = day[repeated] + luck.wait(90, 200, int(repeated.sum()))
    who, day = np.concatenate([who, who[repeated]]), np.concatenate([day, again])
    for end in _WINDOW_ENDS:
        day[abs(day - end) <= 3] += 7
    is_positive = luck.uniform(len(who)) < np.where(day - born[who] < 35 * _YEAR, 0.08, 0.04)
    result = np.where(is_positive, _POSITIVE, _NEGATIVE)
    result[np.flatnonzero(inadequate)] = _INADEQUATE
    order = np.argsort((day - _FIRST).astype(np.int16), kind="stable")
    return (invited, invited_on), (who[order], day[order], result[order])


def _events(days: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """(woman, day) for each day that falls within the records."""
    day = np.concatenate(days)
    places = np.flatnonzero(day <= _LAST)
    return places % _WOMEN, day[places]


def _dates(days: np.ndarray) -> np.ndarray:
    return np.where(days == _NEVER, np.iinfo(np.int64).min, days.astype(np.int64)).view("M8[D]")


def _rows(luck: _Luck, columns: Columns, kept: np.ndarray, repeated: float) -> Columns:
    """The rows that are kept, with a share of them entered twice."""
    rows = np.flatnonzero(kept)
    rows = np.repeat(rows, 1 + (luck.uniform(len(rows)) < repeated))
    table = {name: column[rows] for name, column in columns.items()}
    for column in table.values():
        column.flags.writeable = False
    return table
