"""What a learner can change. Every control is a label and a list of positions, so all can be tested."""

import math
from collections.abc import Callable, Iterable, Mapping
from numbers import Real
from typing import Any

from .wording import number

Show = Callable[[Any], str] | str


class Control:
    """A label, the values that the control can take, and the one that it starts at."""

    def __init__(self, label: str, values: Iterable[Any], start: Any, show: Show = str) -> None:
        self.label = label
        self.values = list(values)
        self.show: Callable[[Any], str] = show.format if isinstance(show, str) else show
        self.start = self.read(label, start)

    def read(self, keyword: str, value: Any) -> Any:
        """The position that a user means by `value`. If there is none, the error lists the choices."""
        for option in self.values:
            if str(value).strip().casefold() in (str(option).casefold(), self.show(option).casefold()):
                return option
        raise ValueError(f"{keyword} must be one of {', '.join(map(repr, self.values))}, not {value!r}.")


class Dropdown(Control):
    """A drop-down list. `options` is a list, or {value: the words shown for it}."""

    def __init__(self, label: str, options: Iterable[Any] | Mapping[Any, str], *, start: Any = None) -> None:
        words = dict(options) if isinstance(options, Mapping) else {value: str(value) for value in options}
        super().__init__(label, words, next(iter(words)) if start is None else start, words.__getitem__)


class Checkbox(Control):
    """A box to tick."""

    def __init__(self, label: str, *, start: bool = False) -> None:
        super().__init__(label, [False, True], start)


class Steps(Control):
    """A slider that stops at the given numbers. `show` is a function, or a pattern such as "{:g} years".

    A starting value between two stops becomes a stop of its own. Among `int` stops, it must be whole.
    """

    def __init__(self, label: str, values: Iterable[float], *, start: float, show: Show = number) -> None:
        super().__init__(label, sorted(set(values)), start, show)

    def read(self, keyword: str, value: Any) -> Any:
        """The stop that equals `value`, or `value` itself if it lies between two stops."""
        low, high = self.values[0], self.values[-1]
        wanted = f"{keyword} must be a number from {low:g} to {high:g}, not {value!r}."
        if isinstance(value, bool) or not isinstance(value, Real):
            raise TypeError(f"{wanted} Write it with no quotation marks, commas or % sign.")
        given = float(value)
        for stop in self.values:
            if math.isclose(stop, given, rel_tol=1e-9):
                return stop
        if not low <= given <= high:
            # A value of 1 or more, for a slider of proportions, may have been meant as a percentage.
            if high <= 1 <= given and low <= given / 100 <= high:
                raise ValueError(f"{wanted} For {given:g}%, write {given / 100:g}.")
            raise ValueError(f"{wanted} This slider runs only from {self.show(low)} to {self.show(high)}.")
        if not all(isinstance(stop, int) for stop in self.values):
            return given
        if not given.is_integer():
            raise ValueError(f"{keyword} must be a whole number from {low} to {high}, not {value!r}.")
        return int(given)


class Slider(Steps):
    """A slider from `low` to `high` in equal steps."""

    def __init__(
        self, label: str, low: float, high: float, *, step: float, start: float, show: Show = number
    ) -> None:
        below_high = range(math.ceil(round((high - low) / step, 6)))
        stops = [round(low + index * step, 10) for index in below_high]
        super().__init__(label, [*stops, high], start=start, show=show)


class LogSlider(Steps):
    """A slider over several powers of ten, which stops at round numbers: 1, 1.2, 1.5, 2, 2.5, 3, 4 ... 9."""

    def __init__(self, label: str, low: float, high: float, *, start: float, show: Show = number) -> None:
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)))
        leading = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9)
        stops = [float(f"{digits}e{power}") for power in powers for digits in leading]
        between = [stop for stop in stops if low < stop < high]
        super().__init__(label, [float(low), *between, float(high)], start=start, show=show)
