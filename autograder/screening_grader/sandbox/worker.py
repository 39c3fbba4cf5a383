"""The start-up of a student's process: what it loads, and the limits that it sets on itself."""

import gc
import importlib
import os
import signal
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

from screening.exercises.files import PACKAGES

from .child import Child, hide_grader
from .lazy import import_by_parts
from .shell import Notebook
from .wire import read_order

if sys.platform != "win32":
    import resource


def main() -> None:
    """Run one submission in this Python, without fork."""
    orders, settings = read_settings()
    threading.Thread(target=_end_with_grader, args=(settings["grader"],), daemon=True).start()
    import_by_parts("screening.reference")  # Most notebooks then need no NumPy.
    child = load(settings)
    refuse_to_open(settings["readable"], settings["forbidden"])
    set_limits(resource_limits(settings))
    child.serve(orders, os.dup(1))


def read_settings() -> tuple[int, dict[str, Any]]:
    """Move the pipe of orders away from standard input. Returns its new descriptor, and the settings."""
    orders = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    return orders, read_order(orders)


def load(settings: dict[str, Any], will_fork: bool = False) -> Child:
    """Import the modules to preload, then hide the grader's package from the student's code."""
    notebook = Notebook(settings["output_bytes"])
    for name in settings["preload"]:
        module = importlib.import_module(name)
        if will_fork and hasattr(module, "before_forking"):
            module.before_forking()
    collect = importlib.import_module("screening.exercises.evidence").collect
    if any(name.startswith(PACKAGES) for name in sys.modules):
        raise RuntimeError("a preloaded module imports the keys, which student code could then read")
    hide_grader()
    gc.freeze()
    gc.enable()
    return Child(notebook, collect)


def resource_limits(settings: dict[str, Any]) -> dict[int, int]:
    """The system's own limits, as a second defence: the grader's meter stops a step well before these."""
    if sys.platform == "win32":
        return {}
    wanted = {
        resource.RLIMIT_FSIZE: settings["file_bytes"],
        resource.RLIMIT_CORE: 0,
        resource.RLIMIT_NOFILE: 256,
        resource.RLIMIT_CPU: settings["processor_seconds"],
    }
    if sys.platform == "linux":
        mapped = int(Path("/proc/self/statm").read_bytes().split()[0]) * resource.getpagesize()
        wanted[resource.RLIMIT_AS] = mapped + settings["address_bytes"]
    return wanted


def set_limits(wanted: dict[int, int]) -> None:
    """Apply the result of `resource_limits` to this process."""
    if sys.platform != "win32":
        for kind, value in wanted.items():
            with suppress(ValueError, OSError):  # A lower limit is already in force.
                resource.setrlimit(kind, (value, value))


def _end_with_grader(grader: int) -> NoReturn:
    """Kill this process and its descendants when the grader is gone."""
    time.sleep(1)  # Most submissions are over by then, and so need not load psutil.
    import psutil

    with suppress(psutil.Error):
        process = psutil.Process(grader)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.2)
    for descendant in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            descendant.kill()
    if sys.platform != "win32":
        os.killpg(0, signal.SIGKILL)
    os._exit(1)


def refuse_to_open(readable: list[str], forbidden: list[str]) -> None:
    """Without Landlock, at least stop Python's own open() at the forbidden paths."""
    verdicts = dict.fromkeys([*readable, os.path.realpath(Path.cwd())], True) | dict.fromkeys(
        forbidden, False
    )
    innermost_first = sorted(
        ((os.path.normcase(path) + os.sep, allowed) for path, allowed in verdicts.items()), reverse=True
    )

    def check(event: str, arguments: tuple) -> None:
        if event == "open" and not isinstance(arguments[0], int):
            path = os.path.normcase(os.path.realpath(os.fsdecode(arguments[0]))) + os.sep
            if not next((allowed for start, allowed in innermost_first if path.startswith(start)), True):
                raise PermissionError(13, "Permission denied", arguments[0])

    sys.addaudithook(check)
