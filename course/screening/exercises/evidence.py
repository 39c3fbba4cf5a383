"""A learner's answers as plain data.

The notebook's check and the grader both judge `restore(collect(...))`, so they cannot disagree, and no
method of a learner's object (an `__eq__` that always says yes) takes part in the judging.
"""

import _thread
import builtins
import contextlib
import copy
import io
import math
import numbers
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from types import FrameType
from typing import Any

ID_NAME = "STUDENT_ID"
CALL_SECONDS = 5
_MAX_ITEMS = 100
_MAX_TEXT = 500
_MAX_DEPTH = 3


@dataclass(frozen=True)
class Other:
    """A value that is no kind of answer; only the name of its type is kept."""

    kind: str


@dataclass(frozen=True)
class Raised:
    """A call of the learner's function that ended in an error."""

    kind: str
    text: str


@dataclass(frozen=True)
class Calls:
    """What the learner's function gave for each input, and whether it called the reference library."""

    results: tuple[Any, ...]
    borrowed: bool


class Undefined:
    """The value of a name that the notebook has not defined."""


UNDEFINED = Undefined()


def collect(namespace: Mapping[str, Any], request: Mapping[str, Any]) -> dict[str, Any]:
    """Read `request["names"]`, and try each function of `request["calls"]` on its inputs. JSON in and out."""
    wanted = [ID_NAME, *request.get("names", ())]
    found = {name: capture(namespace[name]) for name in wanted if name in namespace}
    for name, inputs in request.get("calls", {}).items():
        if name in namespace:
            value = namespace[name]
            found[name] = _try_function(value, inputs) if callable(value) else capture(value)
    return found


def capture(value: object, depth: int = 0) -> Any:
    """Turn any value into bounded JSON data."""
    try:
        return _capture(value, depth)
    except Exception:  # a learner's own class may fail in any method
        return {"other": type(value).__name__}


def _capture(value: Any, depth: int) -> Any:
    kind = type(value)
    if value is None or kind is bool:
        return value
    if value is Ellipsis:
        return {"blank": True}
    if issubclass(kind, str):
        return str.__getitem__(value, slice(_MAX_TEXT))
    if kind.__module__.partition(".")[0] in ("numpy", "pandas") and hasattr(value, "tolist"):
        small = math.prod(length or 1 for length in value.shape) <= _MAX_ITEMS and depth <= _MAX_DEPTH
        return _capture(value.tolist(), depth + 1) if small else {"other": kind.__name__}
    if issubclass(kind, numbers.Real | Decimal):
        number = float(value)
        if not math.isfinite(number):
            return {"float": repr(number)}
        return int(number) if issubclass(kind, int) and abs(number) < 2**53 else number
    if depth < _MAX_DEPTH:
        if issubclass(kind, dict):
            pairs = islice(dict.items(value), _MAX_ITEMS)
            return {"dict": [[capture(k, _MAX_DEPTH), capture(v, depth + 1)] for k, v in pairs]}
        for tag, container in (("list", list), ("tuple", tuple), ("set", set | frozenset)):
            if issubclass(kind, container):
                items = [capture(item, depth + 1) for item in islice(value, _MAX_ITEMS)]
                return {tag: sorted(items, key=repr) if tag == "set" else items}
    return {"other": kind.__name__}


def restore(data: Any, depth: int = 0) -> Any:
    """Undo `capture`. The data may come from a student's process, so no shape of data may raise an error."""
    try:
        return _restore(data, depth)
    except (TypeError, ValueError, LookupError, OverflowError, AttributeError):
        return Other("object")


def _restore(data: Any, depth: int) -> Any:
    if isinstance(data, str):
        return _clean(data)
    if data is None or isinstance(data, int | float):
        float(data or 0)  # an integer too large for a float is no answer
        return data
    if depth > _MAX_DEPTH + 1:
        return Other("object")

    def each(items: Any) -> list[Any]:
        return [restore(item, depth + 1) for item in items[:_MAX_ITEMS]]

    match data:
        case {"blank": _}:
            return ...
        case {"float": str(text)}:
            return float(text)
        case {"list": items}:
            return each(items)
        case {"tuple": items}:
            return tuple(each(items))
        case {"set": items}:
            return frozenset(each(items))
        case {"dict": pairs}:
            return dict(each(pair) for pair in pairs[:_MAX_ITEMS])
        case {"calls": results, "borrowed": borrowed}:
            return Calls(tuple(each(results)), bool(borrowed))
        case {"raised": str(kind), "text": str(text)}:
            # A student's own class of error could show a hidden input in its name.
            return Raised(
                kind if kind.endswith("Error") and hasattr(builtins, kind) else "error", _clean(text)
            )
        case {"other": str(kind)}:
            return Other(_clean(kind)[:40])
    return Other("object")


def _clean(text: str) -> str:
    # A lone surrogate cannot be written to a page or a database.
    return text[:_MAX_TEXT].encode("utf-8", "replace").decode("utf-8")


class _TooSlow(BaseException):
    """Not an Exception, so that a learner's `except Exception` does not swallow it."""


def _try_function(function: Callable[..., Any], inputs: list[list[Any]]) -> dict[str, Any]:
    borrowed = False

    def watch(frame: FrameType, event: str, _: object) -> None:
        nonlocal borrowed
        if event == "call" and str(frame.f_globals.get("__name__")).startswith("screening.reference"):
            borrowed = True

    results: list[Any] = []
    for arguments in copy.deepcopy(inputs):
        profiler = sys.getprofile()
        try:
            with _silenced(), _time_limit():
                sys.setprofile(watch)
                try:
                    value = function(*arguments)
                finally:
                    sys.setprofile(profiler)
            results.append(capture(value))
        except _TooSlow:
            results.append({"raised": "TimeoutError", "text": f"no result after {CALL_SECONDS} seconds"})
            break
        except (Exception, SystemExit) as error:
            results.append({"raised": type(error).__name__, "text": _message(error)})
    return {"calls": results, "borrowed": borrowed}


def _message(error: BaseException) -> str:
    try:
        return str(error)[:_MAX_TEXT]
    except Exception:  # the learner's own class of error has a faulty `__str__`
        return ""


class _Discard(io.TextIOBase):
    def write(self, text: str) -> int:
        return len(text)


@contextlib.contextmanager
def _silenced() -> Iterator[None]:
    # What the function prints would show hidden inputs, and nbgrader scores any stderr text as 0.
    sink = _Discard()
    with contextlib.redirect_stdout(sink), contextlib.redirect_stderr(sink), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


@contextlib.contextmanager
def _time_limit() -> Iterator[None]:
    """Stop a function that loops, unless something else is using the timer."""
    has_timer = hasattr(signal, "setitimer")
    if threading.current_thread() is not threading.main_thread() or (
        has_timer and signal.getitimer(signal.ITIMER_VIRTUAL)[0]
    ):
        yield
        return

    ended, start = threading.Event(), time.process_time()

    def stop(*_: object) -> None:
        if not ended.is_set():
            raise _TooSlow

    def watch() -> None:  # Windows has no timer signal, so a thread stands in for it.
        while not ended.wait(0.05):
            if time.process_time() - start > CALL_SECONDS:
                _thread.interrupt_main(number)
                return

    # The limit is in processor time, so that honest work does not fail on a busy machine.
    number = signal.SIGVTALRM if has_timer else signal.SIGFPE
    previous = signal.signal(number, stop)
    if has_timer:
        signal.setitimer(signal.ITIMER_VIRTUAL, CALL_SECONDS)
    else:
        (watcher := threading.Thread(target=watch, daemon=True)).start()
    try:
        yield
    finally:
        ended.set()
        if has_timer:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        else:
            watcher.join()
        signal.signal(number, previous)
