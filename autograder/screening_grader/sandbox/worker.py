"""A student's process: what it loads and the limits that it sets itself. `main` is one that is not forked."""

import gc
import importlib
import math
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
from .steps import MB, Limits
from .wire import read_order

if sys.platform != "win32":
    import resource


def main() -> None:
    orders, settings = read_settings()
    limits = Limits(**settings["limits"])
    threading.Thread(target=_follow, args=(settings["grader"],), daemon=True).start()
    import_by_parts("screening.reference")  # Most notebooks then need no NumPy.
    child = load(settings["preload"], limits)
    refuse_to_open(settings["readable"], settings["forbidden"])
    set_limits(resource_limits(limits))
    child.serve(orders, os.dup(1))


def read_settings() -> tuple[int, dict[str, Any]]:
    """The descriptor on which orders come, moved away from standard input, and the first order."""
    orders = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    return orders, read_order(orders)


def load(preload: list[str], limits: Limits) -> Child:
    notebook = Notebook(limits.output_bytes)
    for name in preload:
        importlib.import_module(name)
    collect = importlib.import_module("screening.exercises.evidence").collect
    if any(name.startswith(PACKAGES) for name in sys.modules):
        raise RuntimeError("a preloaded module imports the keys, which student code could then read")
    hide_grader()
    gc.freeze()
    gc.enable()
    return Child(notebook, collect)


def resource_limits(limits: Limits) -> dict[int, int]:
    """The system's own limits, as a second defence: the grader's meter stops a step well before these."""
    if sys.platform == "win32":
        return {}
    wanted = {
        resource.RLIMIT_FSIZE: limits.file_mb * MB,
        resource.RLIMIT_CORE: 0,
        resource.RLIMIT_NOFILE: 256,
        resource.RLIMIT_CPU: math.ceil(2 * limits.total_seconds) + 60,
    }
    if sys.platform == "linux":
        mapped = int(Path("/proc/self/statm").read_bytes().split()[0]) * resource.getpagesize()
        # Libraries and threads reserve far more address space than they use.
        wanted[resource.RLIMIT_AS] = mapped + (limits.memory_mb + 1024) * MB
    return wanted


def set_limits(wanted: dict[int, int]) -> None:
    """Apply the result of `resource_limits` to this process."""
    if sys.platform != "win32":
        for kind, value in wanted.items():
            with suppress(ValueError, OSError):  # A lower limit is already in force.
                resource.setrlimit(kind, (value, value))


def _follow(grader: int) -> NoReturn:
    """End this process and its own when the grader is gone."""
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
