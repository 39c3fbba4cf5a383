"""Reading a date as people write it, without ever guessing which number is the day."""

import re
from contextlib import suppress
from datetime import date, datetime
from typing import Any

import numpy as np

_TIME = re.compile(r"[ T]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m)? ?(Z|UTC|[+-]\d\d:?\d\d)?$", re.IGNORECASE)
_YEAR_FIRST = re.compile(r"(\d{4})([-/.]?)(\d\d)\2(\d\d)|(\d{4})([-/.])(\d\d?)\6(\d\d?)")
_YEAR_LAST = re.compile(r"(\d\d?)[-/. ]+(\d\d?)[-/. ]+(\d{4})")
_WORDS = re.compile(
    r"(\d\d?)(?:st|nd|rd|th)?\W*([a-z]{3,})\W*(\d{4})|([a-z]{3,})\W*(\d\d?)(?:st|nd|rd|th)?\W+(\d{4})"
)
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905


def has_year_last(value: Any) -> bool:
    """Whether it is text such as 03/04/2025, where the order of day and month is ambiguous."""
    return isinstance(value, str) and bool(_YEAR_LAST.fullmatch(_TIME.sub("", value.strip())))


def read_date(value: Any, day_first: bool | None) -> date:
    """The date, without any time of day. A ValueError's text is written to follow the quoted value."""
    if isinstance(value, np.datetime64):
        value = str(value.astype("M8[D]"))
    if isinstance(value, datetime):
        value = value.date()
    if not isinstance(value, date):
        value = _from_text(_TIME.sub("", str(value).strip()).casefold().removesuffix(".0"), day_first)
    if value.year <= 1900:
        raise ValueError("is too early to be a real date. If it stands for a missing date, make it empty")
    return value


def _from_text(text: str, day_first: bool | None) -> date:
    if found := _YEAR_FIRST.fullmatch(text):
        year, _, month, day = (part for part in found.groups() if part is not None)
    elif found := _YEAR_LAST.fullmatch(text):
        day, month, year = found.groups()
        if day_first is None:
            raise ValueError(
                "has the year last, so the order of day and month must be stated. Add day_first=True if "
                "03/04/2025 means 3 April, or day_first=False if it means 4 March"
            )
        if not day_first:
            day, month = month, day
        if int(day) <= 12 < int(month):
            raise ValueError(f"does not fit day_first={day_first}. Every date must have the same order")
    elif found := _WORDS.fullmatch(text):
        day, name, year = found.group(1, 2, 3) if found[1] else found.group(5, 4, 6)
        month = next((str(n) for n, full in enumerate(_MONTHS, 1) if full.startswith(name)), "0")
    elif re.fullmatch(r"\d{5}(\.\d+)?", text):
        raise ValueError(
            "is a number, perhaps a spreadsheet's count of days. Save the column again, as dates"
        )
    else:
        year = month = day = "0"
    with suppress(ValueError):
        return date(int(year), int(month), int(day))
    raise ValueError("cannot be read as a date. Write it like 2025-12-31, with all four digits of the year")
