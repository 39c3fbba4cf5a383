"""Read dates and times in any language, but only if they are complete and have one meaning."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from screening_grader.names import words

_ZONED = re.compile(
    r"(.*?(?:\d ?| ))((?i:UTC|GMT|Z)|[A-Z][A-Za-z]+/[A-Za-z]\S*)|(.*(?: |:\d\d(?:\.\d+)?))([+-][\d:]+)"
)
# Brightspace writes a quarter past nine as 915.
_CLOCK = re.compile(r"T?(?<![\d:])(\d\d?)(?:[:._]| ?h ?)?(\d\d)(:\d\d(?:\.\d+)?)?(?=\D*$)")
_YEAR = re.compile(r"(?<!\d)20\d\d(?!\d)")
_NUMERIC = re.compile(r"(?<!\d)(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})(?!\d)")
_LETTER = re.compile(r"[^\d ]")
_OFFSET = re.compile(r"([+-][0-9]{2})(?::?([0-5][0-9]))?")
_ZONE_NAME = re.compile(r"[A-Za-z]+(?:/[A-Za-z][\w+-]*){1,2}")
# Words that may stand between the parts of a date, besides those in Babel's patterns.
_JOINING = ("at", "of", "st", "nd", "rd", "th", "de", "à", "um", "uhr", "kl", "klo")
# A typeset minus sign, and the invisible marks that right-to-left text puts between numbers.
_PLAIN_SIGNS = str.maketrans("\u2212", "-", "\u200e\u200f\u061c")
_LONGEST = 200  # characters; the patterns above are slow on a long text
_ENGLISH = ("en", "en_GB")
_REGIONAL = ("de_AT", "es_MX", "fr_CA", "pt_PT")


def _zone(text: str) -> tzinfo | None:
    """A zone such as Europe/London, UTC or +01:00."""
    if text.upper() in ("Z", "UTC", "GMT"):
        return UTC
    if match := _OFFSET.fullmatch(text):
        offset = timedelta(hours=int(match[1]), minutes=int(text[0] + (match[2] or "0")))
        # No country is outside this range. "09:00-17:00" is two times of day.
        return timezone(offset) if timedelta(hours=-12) <= offset <= timedelta(hours=14) else None
    try:
        # Names such as EST are refused: they never change to summer time, though their users' clocks do.
        return ZoneInfo(text) if _ZONE_NAME.fullmatch(text) else None
    except (ValueError, OSError, ZoneInfoNotFoundError):
        return None


def parse_time(text: str, default_zone: str = "") -> datetime | None:
    """Read `2031-03-03 17:00 Europe/London`. A bare day means its end, and so does a bare minute."""
    text = " ".join(text.translate(_PLAIN_SIGNS).split())
    if len(text) > _LONGEST:
        return None
    zoned = _ZONED.fullmatch(text)
    text, zone_name = filter(None, zoned.groups()) if zoned else (text, default_zone)
    zone = _zone(zone_name)
    found = _read(text, ":59.999999", time.max)
    return found.replace(tzinfo=zone) if found and (zone or not zone_name) else None


def parse_written_time(text: str) -> datetime | None:
    """Read an LMS's date and time, like `Mar 3, 2031 915 AM` or `Montag, 3. März 2031, 09:15`."""
    return _read(text.translate(_PLAIN_SIGNS), ":00", None) if len(text) <= _LONGEST else None


@cache
def _read(text: str, seconds: str, no_clock: time | None) -> datetime | None:
    """`seconds` is used if the text gives no seconds, and `no_clock` if it gives no time of day."""
    text = re.sub(r"\d", lambda digit: str(int(digit[0])), unicodedata.normalize("NFKC", text))
    clock = _CLOCK.search(text)
    rest = _CLOCK.sub(" ", text)
    if not clock or len(re.findall(r"\d+", rest)) < 2 or not _YEAR.search(rest):
        clock, rest = None, text  # those digits were a part of the date
    if not _YEAR.search(rest) or not (clock or no_clock):
        return None
    readings = set(_readings(rest, _ENGLISH)) or set(_readings(rest, _official_languages()))
    if len(readings) != 1:
        return None
    day, half = readings.pop()
    if not clock:
        return datetime.combine(day, no_clock) if no_clock and not half else None
    hour = int(clock[1])
    if (half, hour) == ("am", 12):
        hour = 0
    elif half == "pm" and 0 < hour < 12:
        hour += 12
    if half and (half == "pm") != (hour >= 12):
        return None
    try:
        return datetime.fromisoformat(f"{day}T{hour:02}:{clock[2]}{clock[3] or seconds}")
    except ValueError:
        return None


def _readings(text: str, languages: Iterable[str]) -> Iterator[tuple[date, str]]:
    """The day and "am", "pm" or "", for each language that has all the text's words. A weekday must fit."""
    if not _LETTER.search(_phrase(text)) and not _NUMERIC.search(text):
        text = "/".join(words(text))  # only numbers, with spaces or other signs between them
    numeric = _NUMERIC.search(text)
    phrase = _phrase(_NUMERIC.sub(" ", text, 1))
    if numeric and not phrase.strip():  # needs no language
        yield from ((day, "") for day in _numeric_days(numeric))
        return
    for language in map(_language, languages):
        days = [(day, phrase) for day in _numeric_days(numeric)] if numeric else _named_days(phrase, language)
        for day, rest in days:
            name = next((name for name in language.halves if name in rest), "")
            for known in (name, *language.weekdays[day.weekday()], *language.joining):
                rest = rest.replace(known, "")
            if not rest:
                yield day, language.halves.get(name, "")


def _numeric_days(match: re.Match[str]) -> list[date]:
    """03/04/2031 gives two days. With dots the day comes first, in every country that uses them."""
    first, second, third = int(match[1]), int(match[3]), int(match[4])
    if first > 31:
        return _day(first, second, third)
    return _day(third, second, first) + ([] if match[2] == "." else _day(third, first, second))


def _named_days(phrase: str, language: "_Language") -> list[tuple[date, str]]:
    """The days that the phrase can mean if it names a month, each with the phrase's other words."""
    days = []
    for name, month in language.months:
        if name in phrase:
            rest = phrase.replace(name, "", 1)
            numbers = sorted(map(int, re.findall(r"\d+", rest)))
            if len(numbers) == 2:
                days += [(day, re.sub(r" \d+ ", "", rest)) for day in _day(numbers[1], month, numbers[0])]
    return days


def _day(year: int, month: int, day: int) -> list[date]:
    try:
        return [date(year, month, day)]
    except (ValueError, OverflowError):
        return []


def _phrase(text: str) -> str:
    """Each word, number or East Asian character between spaces of its own, so that `in` finds whole words."""
    pieces = re.findall(r"\d+|[^\d\s\u2e80-\U0010ffff]+|\S", " ".join(words(text)))
    return "".join(f" {piece} " for piece in pieces)


@dataclass(frozen=True)
class _Language:
    """The words of dates in one language, each as `_phrase` writes it."""

    months: list[tuple[str, int]]
    weekdays: list[list[str]]  # from Monday
    halves: dict[str, str]  # "am" or "pm", by the language's word for it
    joining: list[str]


@cache
def _language(code: str) -> _Language:
    from babel import Locale

    locale = Locale.parse(code)

    def names(table: str, key: int | str) -> list[str]:
        forms = [getattr(locale, table)[use] for use in ("format", "stand-alone")]
        found = {_phrase(form[width].get(key, "")) for form in forms for width in ("wide", "abbreviated")}
        # Some languages abbreviate a month to its number, which would turn "12 07 2031" into 7 December.
        return sorted(filter(_LETTER.search, found), key=lambda name: (-len(name), name))

    patterns = " ".join(p.pattern for p in (*locale.date_formats.values(), locale.time_formats["short"]))
    literals = " ".join(re.findall(r"'[^']*'|[^\x00-\x7f]+", patterns))
    halves = {name: half for half in ("am", "pm") for name in (*names("day_periods", half), _phrase(half))}
    return _Language(
        [(name, month) for month in range(1, 13) for name in names("months", month)],
        [names("days", weekday) for weekday in range(7)],
        halves | {_phrase(name.replace(" ", "")): half for name, half in halves.items()},  # without dots too
        [_phrase(word) for word in (*_phrase(literals).split(), *_JOINING)],
    )


@cache
def _official_languages() -> list[str]:
    """Loading all of these takes a second, so English is tried first."""
    from babel.core import get_global
    from babel.localedata import exists

    spoken = [item for country in get_global("territory_languages").values() for item in country.items()]
    return sorted({code for code, use in spoken if use["official_status"] and exists(code)} | {*_REGIONAL})
