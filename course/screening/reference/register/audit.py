"""The standard indicators of a cervical screening programme, from its register."""

import unicodedata
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from .._checks import count, divide, positive
from ..intervals import wilson_interval
from .dates import read_date

if TYPE_CHECKING:
    from pandas import DataFrame, Series

_HALF_YEAR = 182  # days
_HISTORIES = ("never screened", "lapsed", "negative test", "lost to follow-up", "followed up")


class RegisterAudit:
    """A register's tables, read and cleaned, for an audit of the day `on` and the year that ends then.

    Each table is a pandas DataFrame, with the columns of a `SimulatedRegister`; `women` may have `born` in
    place of `age`. Dates such as 03/04/2025 need `day_first`. `windows` gives, for each band of eligible
    ages, the years within which a test counts. By default they are {(25, 49): 3.5, (50, 64): 5.5}.

    >>> import pandas
    >>> women = pandas.DataFrame({"id": [1, 2, 3], "age": [30, 30, 55], "date_left": None})
    >>> tests = pandas.DataFrame({"id": [2, 3], "date": "2021-05-04", "result": "negative"})
    >>> RegisterAudit(women, tests, on="2025-12-31").coverage(by="age")[["count", "total"]].values.tolist()
    [[0, 2], [1, 1]]
    """

    def __init__(
        self,
        women: "DataFrame",
        tests: "DataFrame",
        *,
        on: date | str,
        invitations: "DataFrame | None" = None,
        referrals: "DataFrame | None" = None,
        cancers: "DataFrame | None" = None,
        day_first: bool | None = None,
        windows: Mapping[tuple[int, int], float] | None = None,
    ) -> None:
        from . import reading  # it loads pandas

        if day_first not in (None, True, False):
            raise TypeError(f"day_first must be True or False, with no quotation marks, not {day_first!r}.")
        try:
            self._on = read_date(on, day_first)
        except ValueError as error:
            raise ValueError(f"on={on!r} {error}.") from None
        self._windows = _bands({(25, 49): 3.5, (50, 64): 5.5} if windows is None else windows)
        self._removed: dict[tuple[str, str], int] = {}
        self._list = reading.Table("women", women, day_first)
        self._rows = reading.women(self._list, self._on)
        if self._rows.empty:
            raise ValueError("women has no rows. It must list everyone, whether tested or not.")
        listed = self._women = self._without("women", "repeated row", self._rows, self._rows.duplicated())
        self._tables = {}
        for name, frame, read in (
            ("tests", tests, reading.tests),
            ("invitations", invitations, reading.events),
            ("referrals", referrals, reading.referrals),
            ("cancers", cancers, reading.events),
        ):
            if frame is not None or name == "tests":
                self._tables[name] = self._linked(name, read(reading.Table(name, frame, day_first)))

        staying = self._without("women", "left", listed, listed["left"] <= self._on.toordinal())
        in_a_band = sum(staying["age"].between(*ages) for ages in self._windows)
        self._eligible = self._without("women", "outside the ages", staying, in_a_band == 0)
        done = self._tables["tests"]
        if done.empty:
            raise ValueError("tests has no rows. Check that the right file was read.")
        adequate = self._without("tests", "inadequate", done, done["result"] == "inadequate")
        # Of two results on one day, the positive one sorts last, and so is the latest.
        self._adequate = adequate.sort_values(["date", "result"]).rename(columns={"date": "tested"})
        if referrals is not None:
            linked = self._with_last_test(self._tables["referrals"])
            self._tables["referrals"] = self._without(
                "referrals", "no earlier adequate test", linked, linked["tested"].isna()
            )

    def __repr__(self) -> str:
        return f"<Audit on {self._on} of {len(self._women):,} women, {len(self._eligible):,} eligible>"

    def cleaning(self) -> "DataFrame":
        """How many rows each rule removed from each table, in the order that they were applied."""
        import pandas as pd

        rows = [(*key, removed) for key, removed in self._removed.items()]
        rows.sort(key=lambda row: ["women", *self._tables].index(row[0]))
        return pd.DataFrame(rows, columns=["table", "rule", "rows removed"]).set_index(["table", "rule"])

    def coverage(self, by: str | Sequence[str] = ()) -> "DataFrame":
        """Eligible women with an adequate test in their window: count, total, share and its Wilson 95% CI.

        `by` names one or more columns of `women`. "age" gives the bands, and "missing" is a group too.
        """
        import pandas as pd

        women = self._eligible
        tests = self._adequate[self._adequate["tested"] <= self._on.toordinal()]
        last = tests.groupby("id")["tested"].max().reindex(women["id"]).to_numpy()
        covered = (
            last
            >= np.array([self._start(years) for years in self._windows.values()])[self._band(women["age"])]
        )
        names = [by] if isinstance(by, str) else list(by)
        if not names:
            return _shares({"all": (covered.sum(), len(women))})
        groups = women.assign(covered=covered)["covered"].groupby([self._groups(name) for name in names])
        counts = {group: (flags.sum(), len(flags)) for group, flags in groups}
        ordered = sorted(counts, key=lambda group: [_numbers_first(label) for label in group])
        index = pd.MultiIndex.from_tuples(ordered, names=names)
        table = _shares(dict(enumerate(counts[group] for group in ordered)))
        return table.set_axis(index if len(names) > 1 else index.get_level_values(0))

    def indicators(self, *, years: float = 1, wait: int = 56) -> "DataFrame":
        """The indicators that the tables allow, for the invitations and tests of the last `years`.

        All but the inadequate rate count women, whatever their age and even if they have since left. A
        referral belongs to the period of its test. `wait` is the most days from that test to colposcopy.
        """
        period = self._start(positive("years", years)), self._on.toordinal()
        counts = {"coverage": tuple(self.coverage().iloc[0, :2])}
        if "invitations" in self._tables:
            sent = self._tables["invitations"]
            sent = sent[sent["date"].between(*period)]
            pairs = sent.merge(self._adequate, on="id")
            came = pairs[(pairs["tested"] - pairs["date"]).between(0, _HALF_YEAR)]
            counts["participation"] = came["id"].nunique(), sent["id"].nunique()
        tests = self._tables["tests"]
        results = tests["result"][tests["date"].between(*period)]
        counts["inadequate rate"] = (results == "inadequate").sum(), len(results)
        if "referrals" in self._tables:
            screened = set(self._adequate["id"][self._adequate["tested"].between(*period)])
            later = screened & set(self._adequate["id"][self._adequate["tested"] < period[0]])
            rows = self._tables["referrals"]
            rows = rows[rows["tested"].between(*period)]
            referred, seen, cases, in_time = (
                set(rows["id"][flags])
                for flags in (
                    rows["id"].notna(),
                    rows["seen"].notna(),
                    rows["case"],
                    rows["seen"] - rows["tested"] <= count("wait", wait),
                )
            )
            for name, part, everyone in (
                ("referral rate", referred, screened),
                ("attendance at colposcopy", seen, referred),
                (f"seen within {wait} days", in_time, referred),
                ("PPV of referral", cases, seen),
                ("detection rate", cases, screened),
                ("detection rate, first screen", cases - later, screened - later),
                ("detection rate, later screens", cases & later, later),
            ):
                counts[name] = len(part), len(everyone)
        return _shares(counts)

    def cancer_histories(self) -> "DataFrame":
        """The cancers up to the day of the audit, by the last adequate test over 182 days before diagnosis.

        A later test is taken as part of the diagnosis: if it was positive, the cancer is "screen-detected".
        A positive test is "lost to follow-up" if no colposcopy followed within 182 days.
        """
        import pandas as pd

        if missing := [name for name in ("cancers", "referrals") if name not in self._tables]:
            raise ValueError(f"The audit of cancers needs more tables. Give {' and '.join(missing)} too.")
        cancers = self._tables["cancers"].sort_values("date").drop_duplicates("id")
        cancers = cancers[cancers["date"] <= self._on.toordinal()].merge(self._women[["id", "age"]], on="id")
        last = self._with_last_test(cancers, _HALF_YEAR + 1)
        age = last["age"] + 0.5 - (self._on.toordinal() - last["date"]) / 365.25
        window = 365.25 * np.array(list(self._windows.values()))[self._band(age)]
        visits = last.merge(self._tables["referrals"][["id", "seen"]], on="id")
        followed = last["id"].isin(visits["id"][(visits["seen"] - visits["tested"]).between(0, _HALF_YEAR)])
        positives = last[["id", "date"]].merge(
            self._adequate[self._adequate["result"] == "positive"], on="id"
        )
        found = last["id"].isin(
            positives["id"][(positives["date"] - positives["tested"]).between(0, _HALF_YEAR)]
        )
        was_positive = last["result"] == "positive"
        rules = {
            "never screened": last["tested"].isna(),
            "lost to follow-up": was_positive & ~followed,
            "lapsed": last["date"] - last["tested"] > window,
            "followed up": was_positive,
        }
        history = np.select(list(rules.values()), list(rules), "negative test")
        rows = [((history == name).sum(), (found & (history == name)).sum()) for name in _HISTORIES]
        return pd.DataFrame(rows, list(_HISTORIES), ["cancers", "screen-detected"])

    def _without(self, table: str, rule: str, rows: "DataFrame", unwanted: "Series") -> "DataFrame":
        """The rows that are not `unwanted`. The number removed is recorded for `cleaning`."""
        self._removed[table, rule] = int(unwanted.sum())
        return rows[~unwanted]

    def _linked(self, name: str, rows: "DataFrame") -> "DataFrame":
        """The table without repeated rows, and without rows whose id is not in the list of women."""
        rows = self._without(name, "repeated row", rows, rows.duplicated())
        unknown = ~rows["id"].isin(self._women["id"])
        if unknown.sum() > len(rows) / 2:
            raise ValueError(
                f"{name}, column 'id': {unknown.sum():,} of {len(rows):,} rows have an id that is not in "
                f"women, such as {rows['id'][unknown].iloc[0]!r}. "
                f"Those in women look like {self._women['id'].iloc[0]!r}. "
                "Use the same ids in every table, or remove the rows that belong to other women."
            )
        return self._without(name, "id not in women", rows, unknown)

    def _with_last_test(self, rows: "DataFrame", days_before: int = 0) -> "DataFrame":
        """The rows, each with the woman's last adequate test at least so long before its date."""
        import pandas as pd

        rows = rows.assign(until=rows["date"] - days_before).sort_values("until").astype({"id": object})
        return pd.merge_asof(rows, self._adequate, left_on="until", right_on="tested", by="id")

    def _start(self, years: float) -> int:
        """The first day of the period of so many years, in whole months, that ends with the audit."""
        import pandas as pd

        return (pd.Timestamp(self._on + timedelta(1)) - pd.DateOffset(months=round(12 * years))).toordinal()

    def _band(self, age: "Series") -> np.ndarray:
        return np.searchsorted([low for low, _ in self._windows][1:], age, side="right")

    def _groups(self, name: str) -> np.ndarray:
        """Each eligible woman's group."""
        if name.strip().casefold() == "age":
            return np.array([f"{low}-{high}" for low, high in self._windows])[
                self._band(self._eligible["age"])
            ]
        groups = self._list.groups(name)
        rows = self._rows[["id"]].assign(group=groups)
        self._list.refuse(
            rows.duplicated("id") & ~rows.duplicated(),
            name,
            "an earlier row puts this woman in another group",
        )
        return groups[self._eligible.index]


def _bands(windows: Any) -> dict[tuple[int, int], float]:
    try:
        bands = sorted(((int(low), int(high)), float(years)) for (low, high), years in windows.items())
    except (AttributeError, TypeError, ValueError):
        bands = []
    if (
        not bands
        or not all(low <= high and 1 / 12 <= years <= 100 for (low, high), years in bands)
        or any(one[0][1] >= other[0][0] for one, other in pairwise(bands))
    ):
        raise ValueError(
            "windows must give a number of years for each band of ages, with no overlap, such as "
            f"{{(25, 49): 3.5, (50, 64): 5.5}}, not {windows!r:.80}."
        )
    return dict(bands)


def _numbers_first(label: str) -> tuple[float, str]:
    return int(label) if label.isdecimal() else np.inf, unicodedata.normalize("NFKC", label).casefold()


def _shares(counts: Mapping[Any, tuple[Any, ...]]) -> "DataFrame":
    import pandas as pd

    whole = [(int(part), int(total)) for part, total in counts.values()]
    rows = [(k, n, divide(k, n), *wilson_interval(k, n)) for k, n in whole]
    return pd.DataFrame(rows, list(counts), ["count", "total", "share", "low", "high"])
