"""Points as an instructor types them."""

import re

from .errors import UserError
from .wording import number

_NUMBER = re.compile(r"-?(?:[0-9]{1,9}(?:[.,][0-9]{0,20})?|[.,][0-9]{1,20})")


class Mistyped(UserError):
    """A typing mistake that the user can correct at once, with nothing else to do first."""


def read_points(text: str, most: float, what: str = "A mark", least: float = 0) -> float:
    """`2,5` is 2.5. Raises UserError for anything but a number from `least` to `most`."""
    typed = text.strip().replace("−", "-")
    if _NUMBER.fullmatch(typed) and most and least <= (value := float(typed.replace(",", "."))) <= most:
        return value + 0.0  # never -0.0
    raise Mistyped(f'{what} must be a number from {number(least)} to {number(most)}, not "{text[:40]}".')
