"""An answer that is a short function."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..evidence import capture, restore


@dataclass(frozen=True)
class Function:
    """The function `name`, which returns what `label` describes.

    `examples` are (arguments, result) pairs that the learner sees; the key holds the hidden inputs.
    """

    name: str
    label: str
    examples: Sequence[tuple[Sequence[Any], Any]]
    places: int = 3

    def form(self) -> str:
        """How to write the answer, for the prompt."""
        places = f"{self.places} decimal place{'s' * (self.places != 1)}"
        return (
            f"a function whose results are right to at least {places}; it need not round them. It is tried "
            "on other inputs too. Write the calculation yourself: do not use the course's `reference` library"
        )

    def call_text(self, arguments: Sequence[Any]) -> str:
        """A call with these arguments, as the learner would type it."""
        return f"{self.name}({', '.join(map(repr, arguments))})"

    def agrees(self, result: Any, expected: Any) -> bool:
        """Whether the learner's result matches the expected one, to `places` decimal places."""
        return self._agrees(result, restore(capture(expected)))

    def agrees_with_example(self, result: Any, shown: Any) -> bool:
        """As `agrees`, allowing that the example is itself rounded."""
        return self._agrees(result, restore(capture(shown)), last_places=1)

    def _agrees(self, result: Any, expected: Any, last_places: float = 0.5) -> bool:
        if isinstance(expected, list | tuple):
            same_shape = isinstance(result, list | tuple) and len(result) == len(expected)
            return same_shape and all(
                self._agrees(r, e, last_places) for r, e in zip(result, expected, strict=True)
            )
        if isinstance(expected, str):
            return isinstance(result, str) and result.strip().casefold() == expected.casefold()
        if isinstance(expected, bool):
            return result is expected
        if type(result) not in (int, float) or type(expected) not in (int, float):
            return False
        return math.isclose(
            result, expected, rel_tol=0, abs_tol=last_places * 10.0**-self.places * (1 + 1e-6)
        )
