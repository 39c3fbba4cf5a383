"""An exercise's values as JSON data, and back, the same in every version of Python and its libraries."""

import dataclasses
import datetime
import importlib
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

_CONTAINERS = {"tuple": tuple, "set": set, "frozenset": frozenset}
_FROM_TEXT = {"Fraction": Fraction, "Decimal": Decimal}
_DATES = {"date": datetime.date, "datetime": datetime.datetime}
_LIBRARY = ("screening.reference", "screening.studies")


class NotPlain(Exception):
    """A value that cannot be rebuilt from JSON without its author's code. The message describes it."""


def encode(value: Any) -> Any:
    """The value as JSON data. A type that JSON lacks becomes {"is": its kind, "of": its parts}."""
    kind = type(value)
    name, package = kind.__name__, kind.__module__.partition(".")[0]
    if value is None or kind in (bool, int, float, str):
        return value
    if kind is list:
        return [encode(item) for item in value]
    if kind is dict and "is" not in value and all(type(key) is str for key in value):
        return {key: encode(item) for key, item in value.items()}
    if kind is dict:
        return {"is": "dict", "of": [[encode(key), encode(item)] for key, item in value.items()]}
    if kind in _CONTAINERS.values():
        items = [encode(item) for item in value]
        return {"is": name, "of": items if kind is tuple else sorted(items, key=repr)}
    if kind is range:
        return {"is": name, "of": [value.start, value.stop, value.step]}
    if kind in (*_FROM_TEXT.values(), *_DATES.values()):
        return {"is": name, "of": str(value)}
    if package == "numpy" and hasattr(value, "tolist"):
        if name != "ndarray":
            return encode(value.item())
        items = value.astype(str) if value.dtype.kind == "M" else value
        return {"is": name, "of": [encode(items.tolist()), str(value.dtype)]}
    if package == "pandas" and name in ("Series", "DataFrame"):
        columns = [_column(c) for _, c in value.items()] if name == "DataFrame" else [_column(value)]
        return {"is": name, "of": [columns, _column(value.index)]}
    if kind.__module__.startswith(_LIBRARY) and (parts := _fields(value)) is not None:
        return {"is": f"{kind.__module__}:{name}", "of": encode(parts)}
    raise NotPlain(f"an object of the class {name}")


def decode(data: Any) -> Any:
    """The value that `encode` was given."""
    if isinstance(data, list):
        return [decode(item) for item in data]
    if not isinstance(data, dict):
        return data
    if "is" not in data:
        return {key: decode(item) for key, item in data.items()}
    name, parts = data["is"], decode(data["of"])
    if name == "dict":
        return dict(parts)
    if name in _CONTAINERS:
        return _CONTAINERS[name](parts)
    if name == "range":
        return range(*parts)
    if name in _FROM_TEXT:
        return _FROM_TEXT[name](parts)
    if name in _DATES:
        return _DATES[name].fromisoformat(parts)
    if name == "ndarray":
        return importlib.import_module("numpy").array(parts[0], dtype=parts[1])
    if name in ("Series", "DataFrame"):
        return _table(name, *parts)
    package, _, name = name.partition(":")
    return getattr(importlib.import_module(package), name)(**parts)


def _fields(value: Any) -> dict[str, Any] | None:
    if dataclasses.is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value) if field.init}
    return value._asdict() if hasattr(value, "_asdict") else None


def _column(column: Any) -> list[Any]:
    """[name, type, items] of a Series or an Index."""
    kind = str(column.dtype)
    if (
        getattr(column, "nlevels", 1) > 1
        or kind == "category"
        or kind.startswith("datetime64")
        and "," in kind
    ):
        raise NotPlain("a table with categories, time zones or an index of several levels")
    is_date = kind.startswith("datetime64")
    pairs = zip(column.tolist(), column.isna().tolist(), strict=True)
    items = [None if missing else str(item) if is_date else item for item, missing in pairs]
    # A text column's dtype differs between pandas versions, so leave it to the version that reads this.
    return [encode(column.name), None if kind in ("object", "str") else kind, encode(items)]


def _table(name: str, columns: list[list[Any]], index: list[Any]) -> Any:
    pandas = importlib.import_module("pandas")
    rows = pandas.Index(index[2], dtype=index[1], name=index[0])
    made = [pandas.Series(items, rows, kind, label) for label, kind, items in columns]
    return made[0] if name == "Series" else pandas.DataFrame({column.name: column for column in made}, rows)


def pack(rows: Sequence[Any]) -> dict[str, Any]:
    """Store one piece of JSON data for each variant, writing what they all share only once."""
    first, text = rows[0], repr(rows[0])  # compared as text, so that 1 is not 1.0 and dict order counts
    if all(repr(row) == text for row in rows):
        return {"all": first}
    if all(isinstance(row, dict) and list(row) == list(first) for row in rows):
        return {"fields": {name: pack([row[name] for row in rows]) for name in first}}
    if all(isinstance(row, list) and len(row) == len(first) for row in rows) and len(first) < 30:
        return {"items": [pack(column) for column in zip(*rows, strict=True)]}
    return {"each": list(rows)}


def unpack(packed: Mapping[str, Any], row: int) -> Any:
    """One of the rows that `pack` was given."""
    if "fields" in packed:
        return {name: unpack(part, row) for name, part in packed["fields"].items()}
    if "items" in packed:
        return [unpack(part, row) for part in packed["items"]]
    return packed["each"][row] if "each" in packed else packed["all"]
