"""An explorer without a kernel: pictures drawn beforehand, for some positions of each control."""

import io
import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from screening.explorers.kit import Checkbox, Control, Steps, Words
from screening.explorers.kit.explorer import Explorer

from ..report.prose import kit_inline

_MAIN_STOPS = 11  # for the first slider
_OTHER_STOPS = 5
_EVERY_COMBINATION_UP_TO = 60


def frame(explorer: Explorer, settings: Mapping[str, Any]) -> tuple[bytes, Words]:
    """Draw a WebP picture and its sentence with these settings, and restore the explorer's own settings."""
    start = dict(explorer.values)
    image, words = explorer.draw(**settings)
    explorer.values.update(start)
    image.convert("RGB").save(picture := io.BytesIO(), "WEBP", lossless=True, method=1, quality=20)
    return picture.getvalue(), words


def in_words(control: Control, value: Any) -> str:
    """A control's value as the page shows it."""
    return ("Yes" if value else "No") if isinstance(control, Checkbox) else control.show(value)


def frames(explorer: Explorer, tries: Sequence[Mapping[str, Any]]) -> tuple[dict[str, Any], dict[str, bytes]]:
    """The data for explorer.js, and the pictures by key. A key, such as "3-0-2", has each control's position.

    `tries` are the settings that the lesson's slides use.
    """
    start, controls = explorer.values, explorer.controls
    wanted = [{**start, **settings} for settings in tries]
    stops = {name: _stops(explorer, name, [start, *wanted]) for name in controls}
    if is_free := math.prod(map(len, stops.values())) <= _EVERY_COMBINATION_UP_TO:
        states = [dict(zip(stops, values, strict=True)) for values in product(*stops.values())]
    else:
        states = [*({**start, name: stop} for name in stops for stop in stops[name]), *wanted]

    def key(state: Mapping[str, Any]) -> str:
        return "-".join(str(stops[name].index(state[name])) for name in stops)

    pictures, said = {}, {}
    for name, state in {key(state): state for state in states}.items():
        pictures[name], words = frame(explorer, state)
        said[name] = {"sentence": kit_inline(words.sentence), "alt": words.alt}
    size = [round(100 * inches) for inches in explorer.figure.get_size_inches()]
    explorer.release()
    data = {
        "title": explorer.title,
        "size": size,
        "start": key(start),
        "is_free": is_free,
        "controls": [
            {
                "label": c.label,
                "is_slider": isinstance(c, Steps),
                "stops": [in_words(c, v) for v in stops[name]],
            }
            for name, c in controls.items()
        ],
        "tries": {
            key(state): ", ".join(
                f"{controls[n].label}: {in_words(controls[n], v)}" for n, v in changed.items()
            )
            for state in wanted
            if (changed := {name: value for name, value in state.items() if value != start[name]})
        },
        "frames": said,
    }
    return data, pictures


def _stops(explorer: Explorer, name: str, states: Sequence[Mapping[str, Any]]) -> list[Any]:
    control = explorer.controls[name]
    if not isinstance(control, Steps):
        return control.values
    main = next(known for known, other in explorer.controls.items() if isinstance(other, Steps))
    count, last = _MAIN_STOPS if name == main else _OTHER_STOPS, len(control.values) - 1
    spread = (control.values[round(step * last / (count - 1))] for step in range(count))
    return sorted({*spread, *(state[name] for state in states)})
