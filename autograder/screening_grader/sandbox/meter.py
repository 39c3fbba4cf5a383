"""Measure a running submission: its time, memory, processes and scratch folder."""

import os
import stat
import sys
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

import psutil

from .launch import Process, count_tasks
from .steps import MB, Limits, Outcome

TICK_SECONDS = 0.05
RESOURCES = ("memory", "processes", "disk")
_BUSY = (psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP)


class Meter:
    """Takes a reading every TICK_SECONDS at most. `seconds` is the time charged to the submission so far."""

    def __init__(self, process: Process, scratch: Path, limits: Limits, cpu_before: bool) -> None:
        self._process, self._scratch, self._limits = process, scratch, limits
        self._cpu = 0.0
        if cpu_before:  # A worker's start-up is not the student's time.
            with suppress(psutil.Error):
                self._cpu = _cpu_seconds([psutil.Process(process.pid)])
        self._last = time.monotonic()
        self.seconds = 0.0

    def read(self, at_once: bool = False) -> Outcome | None:
        """Bring `seconds` up to date, and return the limit that is exceeded, or "exit", or None."""
        if self._process.crowded:
            return "processes"
        now = time.monotonic()
        if now - self._last < TICK_SECONDS and not at_once:
            return None
        # A longer gap means that the grader itself was held up, or the machine slept.
        elapsed, self._last = min(now - self._last, 1.0), now
        family = self._process.family()
        states = {}
        for member in family:
            with suppress(psutil.Error):
                states[member.pid] = member.status()
        if states.get(self._process.pid, psutil.STATUS_ZOMBIE) == psutil.STATUS_ZOMBIE:
            return "exit"
        cpu = _cpu_seconds(family)
        used, self._cpu = max(0.0, cpu - self._cpu), cpu
        # Working and sleeping count in full. Waiting for a busy processor counts only a twentieth.
        busy = any(state in _BUSY for state in states.values()) if sys.platform == "linux" else used > 0
        self.seconds += max(used, elapsed / 20 if busy else elapsed)
        if count_tasks(family) > self._limits.processes:
            return "processes"
        if _over_memory(family, self._limits.memory_mb * MB):
            return "memory"
        return "disk" if self._over_disk(family) else None

    def _over_disk(self, family: list[psutil.Process]) -> bool:
        size, count, folders = _deleted_bytes(family), 0, [str(self._scratch)]
        while folders:
            try:
                with os.scandir(folders.pop()) as entries:
                    for entry in entries:
                        count += 1
                        if count > self._limits.scratch_files:
                            return True
                        with suppress(FileNotFoundError):
                            size += entry.stat(follow_symlinks=False).st_size
                        if entry.is_dir(follow_symlinks=False):
                            folders.append(entry.path)
            except (FileNotFoundError, NotADirectoryError):
                continue
            except OSError:
                # A folder that cannot be read may hide any amount. But Windows also raises this error for a
                # folder that is being deleted.
                if sys.platform != "win32":
                    return True
        return size > self._limits.scratch_mb * MB


def _cpu_seconds(family: list[psutil.Process]) -> float:
    total = 0.0
    for member in family:
        with suppress(psutil.Error):
            total += sum(member.cpu_times()[:4])
    return total * _cpu_scale()


@cache
def _cpu_scale() -> float:
    """What psutil's processor times must be multiplied by: about 42 for an Intel Python on Apple silicon."""
    reported = sum(psutil.Process().cpu_times()[:2])
    ratio = time.process_time() / reported if reported else 1
    return ratio if ratio > 10 else 1


def _over_memory(family: list[psutil.Process], most: int) -> bool:
    resident = {}
    for member in family:
        with suppress(psutil.Error):
            resident[member] = member.memory_info().rss
    if sum(resident.values()) <= most:
        return False
    # Shared pages were counted in full for each process; the exact figure is slower to get.
    for member in resident:
        with suppress(psutil.Error):
            exact = member.memory_full_info()
            resident[member] = getattr(exact, "pss", exact.uss)
    return sum(resident.values()) > most


def _deleted_bytes(family: list[psutil.Process]) -> int:
    """The size of files that are deleted but still open, where the system shows them."""
    sizes = {}
    for member in family:
        with suppress(OSError):
            for descriptor in Path(f"/proc/{member.pid}/fd").iterdir():
                with suppress(OSError):
                    found = descriptor.stat()
                    if stat.S_ISREG(found.st_mode) and found.st_nlink == 0:
                        sizes[found.st_ino] = found.st_size
    return sum(sizes.values())
