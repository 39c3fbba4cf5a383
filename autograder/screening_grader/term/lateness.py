"""Due dates, extensions and the late rule."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from ..errors import UserError
from ..times import parse_time

Extension = datetime | timedelta

_NUMBER = r"([0-9]{1,4}(?:[.,][0-9]+)?)"
_SPAN = re.compile(rf"\+?{_NUMBER} ?(w|weeks?|d|days?|h|hours?|hrs?|m|mins?|minutes?)?")
_UNITS = {"w": timedelta(weeks=1), "d": timedelta(days=1), "h": timedelta(hours=1), "m": timedelta(minutes=1)}
_RULE = re.compile(
    rf"{_NUMBER} ?(%|points?)(?: ?(?:/|per |an? ) ?(day|hour|week))?"
    rf"(?:,? max {_NUMBER} ?(%|points?))?(?:,? grace ([0-9]+ ?[a-z]+))?"
)


@dataclass(frozen=True)
class Lateness:
    """What a submission's lateness costs. The default is on time, or not known."""

    share: float = 0  # of the maximum
    points: float = 0
    note: str = ""

    @property
    def costs(self) -> float:
        """The share or the points, whichever the rule uses. It serves to compare attempts under one rule."""
        return self.share or self.points

    def penalty(self, score: float, maximum: float) -> float:
        """The points to take off, which never bring the score below zero."""
        return round(min(score, self.share * maximum + self.points), 2)


@dataclass(frozen=True)
class LateRule:
    """What late work loses: `amount` for each started `period`, up to `cap`, in per cent or in points."""

    amount: float = 0
    percent: bool = True
    period: timedelta | None = None  # None for a flat penalty
    cap: float = math.inf
    grace: timedelta = timedelta()

    def cost(self, periods: int, note: str) -> Lateness:
        """The cost of this many periods. `note` is the start of the sentence that explains it."""
        amount = min(self.cap, self.amount * periods)
        if not amount:
            return Lateness(note=f"{note}.")
        if self.percent:
            amount = min(amount, 100)
            return Lateness(share=amount / 100, note=f"{note}: {amount:g}% of the maximum off.")
        return Lateness(points=amount, note=f"{note}: {amount:g} points off.")


@dataclass(frozen=True)
class Deadline:
    """A module's due date, if it has one, and its late rule."""

    due: datetime | None = None
    rule: LateRule = LateRule()

    def judge(self, time: datetime | None, flag: bool | None, extensions: Sequence[Extension]) -> Lateness:
        """How late a file is, from its time, or else from the LMS's late flag."""
        if time is None or self.due is None:
            if not flag:
                return Lateness()
            if extensions:
                return Lateness(note="Flagged late by the LMS, but has an extension: no penalty.")
            least = ", which gives no time, so the least penalty" if self.rule.period else ""
            return self.rule.cost(1, f"Flagged late by the LMS{least}")
        # The longest extension holds, and none brings the deadline forward.
        ends = [self._zoned(e) if isinstance(e, datetime) else self.due + e for e in extensions]
        due, time = max([self.due, *ends]), self._zoned(time)
        # Python ignores a change to or from summer time when it subtracts two times of the same zone.
        overdue = time.astimezone(UTC) - due.astimezone(UTC)
        extended = due > self.due
        if overdue <= self.rule.grace:
            used = extended and time > self.due
            return Lateness(note=f"Within an extension to {due:%Y-%m-%d %H:%M}." if used else "")
        hours, minutes = divmod(math.ceil(overdue / timedelta(minutes=1)), 60)
        periods = math.ceil(overdue / self.rule.period) if self.rule.period else 1
        return self.rule.cost(periods, f"Late by {hours} h {minutes} min{' after an extension' * extended}")

    def _zoned(self, time: datetime) -> datetime:
        return time if time.tzinfo or not self.due else time.replace(tzinfo=self.due.tzinfo)


def read_deadline(due: str | None = None, rule: str | None = None) -> Deadline:
    """Read the texts of `--due` and `--late`. Raises UserError for one that is unclear."""
    due_time = parse_time(due) if due else None
    if due and not (due_time and due_time.tzinfo):
        raise UserError(
            f'Cannot read the due date "{due}". Write it with its time zone, '
            'as "2031-03-03 17:00 Europe/London" or "2031-03-03 17:00 +01:00".'
        )
    return Deadline(due_time, _rule(rule) if rule else LateRule())


def read_extension(text: str, unit: str = "d", where: str = "") -> Extension:
    """A length or a new due date. A bare number is in `unit`. `where` is for the error's message."""
    extension = _span(text, unit)
    if (found := parse_time(text) if extension is None else extension) is None:
        raise UserError(
            f'Cannot read the extension "{text}"{where}. '
            'Write a length, like "2 days", or a new due date, like "2031-03-05 17:00".'
        )
    return found


def _span(text: str, unit: str = "d") -> timedelta | None:
    if not (match := _SPAN.fullmatch(text.strip().lower())):
        return None
    number, unit = match[1].replace(",", "."), (match[2] or unit)[0]
    if unit == "m" and re.fullmatch(r"[1-9][0-9]?\.[0-9]{3}", number):
        number = number.replace(".", "")  # "1,440 min" is a day: nobody counts thousandths of a minute
    return float(number) * _UNITS[unit]


def _rule(text: str) -> LateRule:
    match = _RULE.fullmatch(" ".join(text.lower().split()))
    grace = _span(match[6] or "0") if match else None
    if not match or grace is None or (match[5] and match[5][0] != match[2][0]):
        raise UserError(
            f'Cannot read the late rule "{text}". Write it like "10%/day", "2 points/hour", "25%" '
            'or "10%/day, max 50%, grace 15 min".'
        )
    amount, cap = (float(number.replace(",", ".")) for number in (match[1], match[4] or "inf"))
    return LateRule(amount, match[2] == "%", _UNITS[match[3][0]] if match[3] else None, cap, grace)
