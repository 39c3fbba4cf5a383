"""Answers that are one number: a count, a proportion, or any other."""

import math
import re
import unicodedata
from dataclasses import dataclass, field
from typing import Any

from .base import Answer, Numbers, Unreadable, describe

_PERCENT = re.compile(r"\s*(%|per ?cent)$")
_OVER = re.compile(r"\s*(?:/|\bin\b|\bout of\b|\bof\b|\bper\b)\s*")
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?")
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}([, '_])\d{3}(\1\d{3})*(\.\d+)?")
# NFKC would run these into the digit before them: 10² would become 102, and 1½ would become 11/2.
_POWER_OR_MIXED_FRACTION = re.compile(r"\d[²³¹⁰⁴-⁹₀-₉¼-¾⅐-⅟]")


def _decimal(text: str, comma_groups: bool | None) -> float:
    """One written number. `comma_groups` says whether 1,085 is thousands; with None it is refused."""
    if _THOUSANDS.fullmatch(text):
        doubtful = re.fullmatch(r"[+-]?\d+,\d{3}", text)
        if doubtful and comma_groups is None:
            raise Unreadable(
                f"The comma could mark thousands or decimals. Write `{text.replace(',', '')}` or "
                f"`{text.replace(',', '.')}`."
            )
        if comma_groups or not doubtful:
            text = re.sub("[, '_]", "", text)
    text = text.replace(",", ".")
    if not _PLAIN.fullmatch(text):
        raise Unreadable(
            "This text is not a number. Give the number alone, such as `0.25`. "
            "A calculation, such as `30 / (30 + 90)`, goes without quotation marks."
        )
    return float(text)


@dataclass(frozen=True)
class Number(Answer):
    """A number to `places` decimal places. `within` widens the tolerance where two fair methods differ."""

    places: int = 1
    unit: str = ""
    within: float | None = None

    @property
    def tolerance(self) -> float:
        """How far a right answer may be from the exact value."""
        # Half of the last place admits the rounded value. The 1e-6 allows for floating point.
        return max(0.5 * 10.0**-self.places, self.within or 0) * (1 + 1e-6)

    def form(self, q: "Numbers") -> str:
        """Names the unit and the decimal places."""
        unit = f" ({self.unit})" if self.unit else ""
        if self.places == 0:
            return f"a whole number{unit}" + ", rounded up or down" * bool(self.within)
        return f"a number{unit}, to at least {self.places} decimal place{'s' * (self.places > 1)}"

    def read(self, typed: Any, q: "Numbers") -> float:
        """Read a number, or text such as `8,8`, `95/1085` or `2.7%`."""
        number, is_percentage = self._parse(typed)
        if not is_percentage or "percent" in self.unit or self.unit == "%":
            return number
        if self.unit or not self.places:
            raise Unreadable(f"A per cent sign does not fit here. Give {self.form(q)}.")
        return number / 100  # a p-value or a ratio

    def _parse(self, typed: Any) -> tuple[float, bool]:
        """The number as written, and whether a per cent sign followed it."""
        if isinstance(typed, list | tuple) and len(typed) == 1:
            return self._parse(typed[0])
        if isinstance(typed, tuple) and any(type(part) is int for part in typed):
            raise Unreadable(
                "Python reads a comma as separating two numbers. Use a decimal point, not a decimal "
                "comma (`0.88`), and leave commas out of thousands (`12500`)."
            )
        if isinstance(typed, bool) or not isinstance(typed, int | float | str):
            raise Unreadable(f"This is {describe(typed)}, and one number is needed.")
        number, is_percentage = self._parse_text(typed) if isinstance(typed, str) else (typed, False)
        if not math.isfinite(number):
            raise Unreadable("This is not a finite number. Look for a division by zero.")
        return float(number), is_percentage

    def _parse_text(self, text: str) -> tuple[float, bool]:
        if _POWER_OR_MIXED_FRACTION.search(text):
            raise Unreadable("A power or a mixed fraction cannot be read. Write decimals, such as `1.5`.")
        text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("⁄", "/").strip().lower()
        for unit in (self.unit, self.unit.replace(",", "")):
            text = text.removesuffix(unit.lower()).strip()
        text, percent_signs = _PERCENT.subn("", text)
        match _OVER.split(text):
            case [top, bottom]:
                if (denominator := _decimal(bottom, True)) == 0:
                    raise Unreadable("This divides by zero.")
                return _decimal(top, True) / denominator, bool(percent_signs)
            case _:
                return _decimal(text, self._comma_groups()), bool(percent_signs)

    def _comma_groups(self) -> bool | None:
        return True if self.places == 0 else None

    def credit(self, value: float, right: float, q: "Numbers") -> float:
        """All or nothing, by the tolerance."""
        return float(abs(value - right) <= self.tolerance)

    def resembles(self, typed: Any, mistake: float, q: "Numbers") -> bool:
        """Whether the answer is within the tolerance of the mistake."""
        return bool(self.credit(self.read(typed, q), mistake, q))

    def caution(self, value: float) -> str:
        """Warn of too few decimal places."""
        if self.places and abs(value - round(value, self.places - 1)) < 1e-12:
            return "Fewer decimal places than were asked for. Fine if the rest are zeros: Python drops them."
        return ""

    def show(self, value: float, q: "Numbers") -> str:
        """With the unit, and two more decimal places than were asked for."""
        return f"{self._digits(value, self.places + 2)} {self.unit}".strip()

    def typed(self, value: float, q: "Numbers") -> float:
        """The value rounded to the places asked for."""
        return round(float(value), self.places) if self.places else round(float(value))

    def remark(self, value: float, right: float, q: "Numbers") -> str:
        """Say if the answer was rounded too far, or is very close."""
        if self.places and value and math.isclose(value, round(right, self.places - 1)):
            return f"This may be rounded too far. Give {self.form(q)}."
        if self.places and abs(value - right) <= min(4 * self.tolerance, 0.1 * abs(right)):
            return "You are very close. Keep every digit while you calculate, and round only at the end."
        return ""

    @staticmethod
    def _digits(value: float, places: int) -> str:
        if abs(value) >= 1e15:
            return f"{value:.3g}"
        return f"{value:,.{max(places, 1)}f}".rstrip("0").rstrip(".")


@dataclass(frozen=True)
class Count(Number):
    """A number of people, tests or cases, to the nearest whole one."""

    places: int = field(default=0, init=False)

    def form(self, q: "Numbers") -> str:
        """Asks for a whole number."""
        return "a count, to the nearest whole number"


@dataclass(frozen=True)
class Proportion(Number):
    """A share from 0 to 1. A bare number above 1 can only be a percentage, and is read as one."""

    places: int = 3

    def form(self, q: "Numbers") -> str:
        """Shows an example as a decimal and as a percentage."""
        example = 0.123456789
        return (
            f"a proportion to at least {self.places} decimal places, written like "
            f'`{example:.{self.places}f}` or `"{example:.{max(self.places - 2, 0)}%}"`'
        )

    def read(self, typed: Any, q: "Numbers") -> float:
        """Read a proportion or a percentage, and refuse a value outside 0 to 1."""
        number, is_percentage = self._parse(typed)
        # Floating point can make a sum of shares slightly more than 1.
        value = number / 100 if is_percentage or number > 1 + 1e-9 else number
        if not -1e-9 <= value <= 1 + 1e-9:
            raise Unreadable("A proportion lies between 0 and 1, or between 0% and 100%.")
        return value

    def _comma_groups(self) -> bool:
        return False

    def resembles(self, typed: Any, mistake: float, q: "Numbers") -> bool:
        """A mistake need not be a proportion (odds of 2.5), so try both readings of a bare number."""
        number, is_percentage = self._parse(typed)
        readings = [number / 100] if is_percentage else [number, number / 100] if number > 1 else [number]
        return any(self.credit(reading, mistake, q) for reading in readings)

    def echo(self, typed: Any, q: "Numbers") -> str:
        """Also says when a bare number was read as a percentage."""
        number, is_percentage = self._parse(typed)
        shown = super().echo(typed, q)
        if number > 1 + 1e-9 and not is_percentage:
            return f"{number:g} is above 1, so it is read as a percentage: {shown}"
        return shown

    def show(self, value: float, q: "Numbers") -> str:
        """As a decimal and as a percentage."""
        return f"{self._digits(value, self.places + 2)} ({self._digits(100 * value, self.places)}%)"

    def remark(self, value: float, right: float, q: "Numbers") -> str:
        """Also notices a percentage below 1 that was typed without its sign."""
        if value > right > 0 and self.credit(value / 100, right, q):
            return f'If you meant {value:g}%, write `"{value:g}%"`: a bare number up to 1 is a proportion.'
        return super().remark(value, right, q)
