"""Personal numbers: the same for one id and one exercise on every platform and in every release.

An exercise has a fixed number of variants, and the id picks one. A hand-out holds no keys, so it cannot
ask a key whether a draw is fair; instead every variant is audited against the key beforehand.

Only SHA-256 and `random.Random.random` are used, which Python promises not to change. Changing anything
here changes the numbers of notebooks that are already handed out.
"""

import hashlib
import random
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import combinations
from typing import Any, TypeVar

VARIANTS = 256

T = TypeVar("T")


def normalise_id(student_id: object) -> str:
    """The id as it decides the numbers: case and outer spaces ignored, 123 the same as "123"."""
    if isinstance(student_id, float) and student_id.is_integer():
        student_id = int(student_id)
    if isinstance(student_id, bool) or not isinstance(student_id, str | int | float):
        return ""
    return unicodedata.normalize("NFKC", str(student_id)).strip().casefold()


@lru_cache(maxsize=4096, typed=True)
def seed_of(*parts: object) -> int:
    """A 64-bit seed from the text of the parts. Unlike `hash`, it is the same in every run."""
    digest = hashlib.sha256("\x1f".join(map(str, parts)).encode("utf-8", "replace")).digest()
    return int.from_bytes(digest[:8], "big")


@lru_cache(maxsize=1024, typed=True)
def _grid(low: float, high: float, step: float) -> tuple[Decimal, Decimal, int]:
    start, stop, stride = (Decimal(str(x)) for x in (low, high, step))
    return start, stride, int((stop - start) / stride)


class Rejected(Exception):
    """The numbers drawn so far fail a requirement, so the draw starts again."""


class Draw:
    """The source of chance that an exercise's `draw` function is given."""

    def __init__(self, *seed: object) -> None:
        self._random = random.Random(seed_of(*seed)).random

    def uniform(self) -> float:
        """A number from 0 up to 1, for simulating people. Do not show it: it is not round."""
        return self._random()

    def integer(self, low: int, high: int, step: int = 1) -> int:
        """One of low, low + step, ... up to and including high."""
        return low + step * int(self._random() * ((high - low) // step + 1))

    def number(self, low: float, high: float, step: float) -> float:
        """As `integer`, for decimals; the result is exactly the decimal that a learner would type."""
        start, stride, steps = _grid(low, high, step)
        return float(start + stride * self.integer(0, steps))

    def pick(self, items: Sequence[T]) -> T:
        """One of the items, each as likely as any other."""
        return items[self.integer(0, len(items) - 1)]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        """The items as a new list, in a random order."""
        if isinstance(items, set | frozenset):
            raise TypeError("A set has no fixed order, so the draw would differ between runs. Give a list.")
        return sorted(items, key=lambda _: self._random())

    def require(self, condition: Any) -> None:
        """Reject the draw unless the condition holds."""
        if not condition:
            raise Rejected

    def apart(self, *values: float, by: float) -> None:
        """Reject the draw if any two values are closer than `by`: a near tie."""
        self.require(all(abs(a - b) >= by for a, b in combinations(values, 2)))
