"""Format numbers for the sentences and labels of the explorers."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple


class Words(NamedTuple):
    """What an explorer says about its present state. Both are plain text."""

    sentence: str  # the result, in words and counts; **stars** make a phrase bold
    alt: str  # what the picture shows, for someone who cannot see it


Update = Callable[..., Words]


def percent(share: float, decimals: int | None = None) -> str:
    """0.0876 as "8.8%". If `decimals` is not given, it never rounds to 0% or 100%."""
    if not math.isfinite(share):
        return "undefined"
    value = round(100 * share, 9) + 0.0
    if decimals is not None:
        return f"{value:z.{decimals}f}%"
    decimals = 2 if abs(value) < 1 or 99 < value < 100 else 1
    while round(value, decimals) in (0, 100) and value not in (0, 100) and decimals < 9:
        decimals += 1
    return f"{value:,.{decimals}f}".rstrip("0").rstrip(".") + "%"


def number(value: float, figures: int = 3) -> str:
    """A number to `figures` significant figures, with no exponent or trailing zeros: 7.87, 0.335, 1,235."""
    if math.isnan(value):
        return "undefined"
    if math.isinf(value):
        return "infinite"
    if value == 0:
        return "0"
    text = f"{value:,.{max(0, figures - 1 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def count(value: float) -> str:
    """The nearest whole number: 1085.2 as "1,085"."""
    return f"{round(value):,}"


def plural(value: float, one: str = "person", many: str = "people") -> str:
    """A count with its noun: "1 person", "1,085 people"."""
    return f"{count(value)} {one if round(value) == 1 else many}"


def some(value: float, one: str = "", many: str = "") -> str:
    """A count, with words for zero: "none", or with a noun, "no false alarms"."""
    if round(value) == 0:
        return f"no {many}" if many else "none"
    return plural(value, one, many) if many else count(value)


def whole_parts(parts: Sequence[float], total: int) -> list[int]:
    """Whole numbers in proportion to `parts` that add up to `total` (all zero, if the parts are)."""
    whole = sum(parts)
    if whole <= 0:
        return [0] * len(parts)
    exact = [round(part * total / whole, 9) for part in parts]
    counts = [math.floor(value) for value in exact]
    by_remainder = sorted(range(len(parts)), key=lambda i: round(counts[i] - exact[i], 9))
    for index in by_remainder[: total - sum(counts)]:
        counts[index] += 1
    return counts
