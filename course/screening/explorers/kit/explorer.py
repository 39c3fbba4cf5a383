"""Run an explorer without widgets: give it settings, and get its picture and its words."""

import importlib
import inspect
from typing import Any

import matplotlib
from PIL.Image import Image

from .controls import Control
from .picture import STYLE, Painter, course_style, new_figure
from .wording import Update, Words


class Explorer:
    """The explorer called `name`, given the same arguments as `explorers.NAME(...)`."""

    def __init__(self, name: str, /, *data: Any, **settings: Any) -> None:
        self.name = name
        self._file = importlib.import_module(f"screening.explorers.{name}")
        self.title: str = self._file.TITLE
        self._data = self._own_data(data, settings)
        declared = self._file.CONTROLS
        self.controls: dict[str, Control] = declared(**self._data) if callable(declared) else declared
        for keyword in settings.keys() - self._data.keys() - self.controls.keys():
            known = ", ".join([*self.controls, *self._data])
            raise TypeError(f"{name} has no setting called {keyword!r}. Its settings are: {known}.")
        self.values = {
            keyword: control.read(keyword, settings[keyword]) if keyword in settings else control.start
            for keyword, control in self.controls.items()
        }
        self._built: tuple[Update, Painter] | None = None

    def _own_data(self, data: tuple[Any, ...], settings: dict[str, Any]) -> dict[str, Any]:
        """The arguments that are meant for `build`, with its defaults filled in."""
        signature = inspect.signature(self._file.build)
        named = {key: settings[key] for key in list(signature.parameters)[1:] if key in settings}
        try:
            bound = signature.bind(None, *data, **named)
        except TypeError as error:
            raise TypeError(
                f"Give each setting once, with its name: explorers.{self.name}(name=value)."
            ) from error
        bound.apply_defaults()
        return dict(list(bound.arguments.items())[1:])

    def update(self, **changes: Any) -> Words:
        """Move the controls, and change the figure's artists to match."""
        self.values.update(changes)
        return self._parts()[0](**self.values)

    def draw(self, **changes: Any) -> tuple[Image, Words]:
        """Move the controls, and paint the result."""
        with matplotlib.rc_context(STYLE):
            words = self.update(**changes)
            return self._parts()[1].paint(), words

    def release(self) -> None:
        """Free the memory of the figure and its pixels. They are built again when next needed."""
        self._built = None
        vars(self).pop("figure", None)

    def _parts(self) -> tuple[Update, Painter]:
        if self._built is None:
            with course_style():
                self.figure = new_figure(self._file.HEIGHT)
                self._built = self._file.build(self.figure, **self._data), Painter(self.figure)
        return self._built
