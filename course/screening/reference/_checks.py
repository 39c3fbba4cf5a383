"""Input checks whose errors say what was probably meant, and division that allows a zero denominator.

A check returns a plain float for one number and a float array for several. NaN, an undefined result of an
earlier step, passes through `proportion` and `non_negative`. NumPy is imported only for arrays, since a
grader without fork would load it once for every submission.
"""

import math
import sys
from decimal import Decimal
from numbers import Real
from typing import Any, TypeAlias

# One number or an array of them. A union here would make every caller narrow the result.
Numbers: TypeAlias = Any


def numbers(name: str, value: Any) -> Numbers:
    """`value` as a float, or as an array of floats."""
    if type(value) is float:
        return value
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        return float(value)
    if value is ...:
        raise TypeError(f"{name} is still `...`: replace the three dots with a number.")
    if isinstance(value, str):
        raise TypeError(f"{name} is the text {value!r}. Give a number, with no quotes or % sign.")
    import numpy as np

    array = np.asarray(value)
    if array.dtype.kind == "O" and all(isinstance(item, Real | Decimal) for item in array.flat):
        array = array.astype(float)
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name} must be a number or a list of numbers, not {value!r:.60}.")
    return array.astype(float) if array.ndim else float(array)


def _first_outside(value: Numbers, low: float, high: float) -> float | None:
    if type(value) is float:
        return value if value < low or value > high else None
    outside = value[(value < low) | (value > high)]
    return float(outside[0]) if outside.size else None


def proportion(name: str, value: Any) -> Numbers:
    """A probability or share, from 0 to 1."""
    if type(value) is float and 0.0 <= value <= 1.0:
        return value
    value = numbers(name, value)
    bad = _first_outside(value, -1e-12, 1 + 1e-12)
    if bad is not None:
        meant = f" If you meant {bad:g}%, write {bad / 100:g}." if 1 < bad <= 100 else ""
        raise ValueError(f"{name} must be a proportion from 0 to 1, not {bad:g}.{meant}")
    # A sum of shares can fall just outside 0 to 1 by a rounding error. Clip it, and do not refuse it.
    return min(max(value, 0.0), 1.0) if type(value) is float else value.clip(0.0, 1.0)


def proportions(**values: Any) -> list[Numbers]:
    """Several proportions that will be combined with each other, in the order given."""
    if all(type(value) is float and 0 <= value <= 1 for value in values.values()):
        return list(values.values())  # a fast path: drawing a class's numbers calls this very often
    checked = [proportion(name, value) for name, value in values.items()]
    matching(**dict(zip(values, checked, strict=True)))
    return checked


def non_negative(name: str, value: Any) -> Numbers:
    """Odds, a ratio or a duration: zero or more, and possibly infinite."""
    value = numbers(name, value)
    bad = _first_outside(value, 0.0, math.inf)
    if bad is not None:
        raise ValueError(f"{name} cannot be negative, but is {bad:g}.")
    return value


def single(name: str, value: Any) -> float:
    """Exactly one number, not NaN."""
    value = numbers(name, value)
    if type(value) is not float:
        raise TypeError(f"{name} must be one number, not several. (Write 2500.5 with no commas in it.)")
    if math.isnan(value):
        raise ValueError(f"{name} is missing (NaN). Give a number.")
    return value


def single_proportion(name: str, value: Any) -> float:
    """Exactly one proportion."""
    return proportion(name, single(name, value))


def positive(name: str, value: Any) -> float:
    """One finite number above zero."""
    value = single(name, value)
    if not 0 < value < math.inf:
        raise ValueError(f"{name} must be a finite number above 0, not {value:g}.")
    return value


def count(name: str, value: Any) -> float:
    """A number of people: an int when whole, a float when it is a fractional expected count."""
    if type(value) is int and value >= 0:
        return value
    value = single(name, value)
    if value < 0 or value == math.inf:
        raise ValueError(
            f"{name} counts people, so it cannot be {value:g}. "
            "Check the subtraction or division that gave it."
        )
    return int(value) if value.is_integer() else value


def part_of(part_name: str, part: Any, whole_name: str, whole: Any) -> tuple[float, float]:
    """Two counts, of which the first is included in the second."""
    part, whole = count(part_name, part), count(whole_name, whole)
    if part > whole * (1 + 1e-12):
        raise ValueError(
            f"{part_name} ({part:,}) cannot exceed {whole_name} ({whole:,}), which includes them. "
            "Are the two swapped, or do they count different people?"
        )
    return min(part, whole), whole


def matching(**values: Numbers) -> None:
    """Raise ValueError unless these numbers or arrays can be combined element by element."""
    shapes = {name: value.shape for name, value in values.items() if type(value) is not float}
    if len(shapes) < 2:
        return
    import numpy as np

    try:
        np.broadcast_shapes(*shapes.values())
    except ValueError:
        sizes = ", ".join(f"{name} has {math.prod(shape)}" for name, shape in shapes.items())
        raise ValueError(f"Give lists of the same length, or single numbers: {sizes} values.") from None


def same_length(**columns: Any) -> None:
    """Raise ValueError unless the columns have the same number of rows."""
    if len({len(column) for column in columns.values()}) > 1:
        sizes = ", ".join(f"{name} has {len(column)}" for name, column in columns.items())
        raise ValueError(f"The lengths differ: {sizes}. Each needs one value a row, in the same order.")


def divide(top: Numbers, bottom: Numbers) -> Numbers:
    """top / bottom for non-negative numbers, where 0/0 is NaN and anything else over 0 is infinite."""
    np = sys.modules.get("numpy")  # no array can exist without it
    if np and (isinstance(top, np.ndarray) or isinstance(bottom, np.ndarray)):
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            return top / bottom
    if bottom == 0:
        return math.inf if top > 0 else math.nan
    return top / bottom
