"""Reading a user's own tables. An error names the table, the column, the row and the value."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from .dates import has_year_last, read_date

_EMPTY = {"", "na", "n/a", "nan", "nat", "<na>", "null"}
_RESULTS = {word: word for word in ("negative", "positive", "inadequate")}
_IS_CASE = {"normal": 0, "CIN1": 0, "CIN2": 1, "CIN3": 1, "CIN2+": 1, "CIN3+": 1, "cancer": 1}


def _label(value: Any) -> str:
    """An id or a group, the same whether a table holds it as 7, 7.0, "7" or "007"."""
    text = str(value).strip()
    if re.fullmatch(r"\d+(\.0+)?", text):
        return text.partition(".")[0].lstrip("0") or "0"
    return text


def _id(value: Any) -> str:
    if isinstance(value, int):
        return str(value)
    if re.fullmatch(r"\d[.,]\d+e\+\d+", text := _label(value), re.IGNORECASE) or (
        isinstance(value, float) and value > 2**53
    ):
        raise ValueError("has been rounded, as a spreadsheet rounds long numbers. Export the ids as text")
    return text


def _age(value: Any) -> int:
    with suppress(ValueError):
        if 0 <= (years := float(str(value).replace(",", "."))) < 125:
            return int(years)
    raise ValueError("is not an age. Give the age in years, as a number")


def _plain(name: Any) -> str:
    """A name or word for comparison: without case, spaces, a byte-order mark or a final full stop."""
    text = unicodedata.normalize("NFKC", str(name))
    return "".join(text.split()).lstrip("\ufeff").rstrip(".").casefold()


class Table:
    """One of the user's DataFrames, which is never changed. Dates come out as `date.toordinal` numbers."""

    def __init__(self, name: str, frame: Any, day_first: bool | None) -> None:
        if not isinstance(frame, pd.DataFrame):
            raise TypeError(
                f"{name} must be a pandas DataFrame, not {type(frame).__name__}. "
                'Read a file with pandas.read_csv("file.csv", dtype=str).'
            )
        self.name, self._frame, self._day_first = name, frame.dropna(how="all"), day_first

    def has(self, column: str) -> bool:
        """Whether the table has this column, ignoring case and spaces."""
        return _plain(column) in map(_plain, self._frame.columns)

    def _column(self, name: str) -> pd.Series:
        places = [n for n, own in enumerate(self._frame.columns) if _plain(own) == _plain(name)]
        if len(places) > 1:
            raise ValueError(f"{self.name} has {len(places)} columns called {name!r}. Keep one of them.")
        if places:
            return self._frame.iloc[:, places[0]]
        names = list(map(str, self._frame.columns))
        cure = f'If the name differs, use {self.name}.rename(columns={{"your name": "{name}"}}).'
        if len(names) == 1 or any(own.startswith("Unnamed") for own in names[1:]):
            cure = f"The file may have been read wrongly: try sep= or skiprows= in pandas.read_csv. {cure}"
        if name == "date_left":
            cure += f' If every woman is still eligible, add it with {self.name}["date_left"] = None.'
        if name == "born":
            cure += " A column 'age', with the age on the day of the audit, will also do."
        raise ValueError(f"{self.name} has no column {name!r}. Its columns are {names!r:.300}. {cure}")

    def read(self, name: str, parse: Callable[[Any], Any], *, required: bool = True) -> np.ndarray:
        """The column, with each different value parsed once, and None where it is empty."""
        codes, values = pd.factorize(self._column(name))
        parsed = np.full(len(values) + 1, None)  # an empty cell has the code -1
        for code, value in enumerate(values):
            try:
                parsed[code] = None if str(value).strip().casefold() in _EMPTY else parse(value)
            except ValueError as error:
                self.refuse(codes == code, name, f"{str(value)!r:.60} {error}")
        if required:
            self.refuse(pd.isna(parsed[codes]), name, "it is empty. Fill it in, or remove the row")
        return parsed[codes]

    def refuse(self, wrong: Any, column: str, problem: str) -> None:
        """Raise ValueError if the mask `wrong` is true in any row, naming the first such row."""
        if len(rows := np.flatnonzero(wrong)):
            more = f" (and {len(rows) - 1:,} more)" * (len(rows) > 1)
            place = f"{self.name}, column {column!r}, row {self._frame.index[rows[0]]}{more}"
            raise ValueError(f"{place}: {problem}.") from None

    def days(self, name: str, *, required: bool = True) -> np.ndarray:
        """A column of dates as day numbers (floats), with NaN where it is empty."""
        column = self._column(name)
        if (
            column.dtype.kind == "M"
            and not (column.dt.year <= 1900).any()
            and (column.notna().all() or not required)
        ):
            # Nothing to refuse, so there is no need to read each date by itself.
            days = column.dt.tz_localize(None).to_numpy().astype("M8[D]")
            return np.where(np.isnat(days), np.nan, days.view(np.int64) + date(1970, 1, 1).toordinal())
        if column.dtype == object:
            values = column.dropna().unique()
            if any(isinstance(value, date) for value in values):
                self.refuse(
                    column.map(has_year_last),
                    name,
                    "it is text, but other rows hold dates. A spreadsheet that converts only some dates has "
                    "often swapped their days and months. Export the column again, written like 2025-12-31",
                )
        days = self.read(name, lambda value: read_date(value, self._day_first).toordinal(), required=required)
        return days.astype(float)

    def words(self, name: str, meanings: Mapping[str, Any], *, required: bool = True) -> np.ndarray:
        """A column of fixed words, each replaced by its value in `meanings`. Any other word is refused."""
        known = {_plain(word): meaning for word, meaning in meanings.items()}

        def parse(value: Any) -> Any:
            if _plain(value) not in known:
                example = f'{{"{self._column(name).name}": {{"your code": "{next(iter(meanings))}"}}}}'
                raise ValueError(
                    f"is not one of: {', '.join(meanings)}. Translate your own codes with "
                    f"{self.name}.replace({example})"
                )
            return known[_plain(value)]

        return self.read(name, parse, required=required)

    def groups(self, name: str) -> np.ndarray:
        """Each row's group. "North" and "north " are one, under its first spelling."""
        spellings: dict[str, str] = {}
        found = self.read(name, lambda x: spellings.setdefault(_plain(_label(x)), _label(x)), required=False)
        return np.array([group or "missing" for group in found])

    def with_ids(
        self, columns: Mapping[str, np.ndarray], one_row_for: list[str] | None = None
    ) -> pd.DataFrame:
        """The ids and `columns`. Rows that share `one_row_for` must agree in everything."""
        read = pd.DataFrame({"id": pd.Series(self.read("id", _id), dtype=object), **columns})
        if one_row_for:
            self.refuse(
                read.duplicated(one_row_for) & ~read.duplicated(),
                "id",
                f"an earlier row has the same {' and '.join(one_row_for)}, but other values. Keep only one",
            )
        return read


def women(table: Table, on: date) -> pd.DataFrame:
    """The list of women: id, age on the day `on`, and the day that she left (NaN if she has not)."""

    def age_on_the_day(day: float) -> int:
        born = date.fromordinal(int(day))
        return on.year - born.year - ((on.month, on.day) < (born.month, born.day))

    if table.has("age") and not table.has("born"):
        age = table.read("age", _age).astype(int)
    else:
        born, which = np.unique(table.days("born"), return_inverse=True)
        age = np.array([age_on_the_day(day) for day in born], dtype=int)[which]
        table.refuse(age < 0, "born", f"it is after the day of the audit, {on}. Check the century")
    return table.with_ids({"age": age, "left": table.days("date_left", required=False)}, ["id"])


def events(table: Table) -> pd.DataFrame:
    """A table of invitations or cancers: id and date."""
    return table.with_ids({"date": table.days("date")})


def tests(table: Table) -> pd.DataFrame:
    """The table of tests: id, date and result."""
    return table.with_ids({"date": table.days("date"), "result": table.words("result", _RESULTS)})


def referrals(table: Table) -> pd.DataFrame:
    """The table of referrals: id, date, the day of colposcopy (`seen`), and whether it found CIN2+."""
    day, seen = table.days("date"), table.days("seen", required=False)
    case = table.words("histology", _IS_CASE, required=False).astype(float)
    table.refuse(seen < day, "seen", "the colposcopy is before the referral. Correct one of the dates")
    table.refuse(
        np.isnan(seen) & ~np.isnan(case), "seen", "it is empty, but the row has histology. Fill it in"
    )
    return table.with_ids({"date": day, "seen": seen, "case": case == 1}, ["id", "date"])
