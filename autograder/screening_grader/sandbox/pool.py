"""Without fork: workers that are started ahead of time. Each runs only one submission."""

import tempfile
import threading
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from . import surroundings
from .launch import Spawned
from .steps import RunnerError

MOST_WAITING = 4


class Pool:
    """Keeps one worker waiting for each that is busy, up to MOST_WAITING. Threads may share it."""

    def __init__(self, root: Path, variables: Mapping[str, str], settings: dict[str, Any]) -> None:
        self._root, self._variables, self._settings = root, variables, settings
        self._lock = threading.Lock()
        self._waiting: deque[Spawned] = deque()
        self._busy: set[Spawned] = set()
        self._closed = False

    @contextmanager
    def worker(self) -> Iterator[Spawned]:
        """A process that has run nobody's code, in a scratch folder of its own."""
        with self._lock:
            if self._closed:
                raise RunnerError("This runner is closed.")
            while self._waiting and not self._waiting[0].alive():
                _discard(self._waiting.popleft())
            while len(self._waiting) < 1 + min(len(self._busy) + 1, MOST_WAITING):
                scratch = Path(tempfile.mkdtemp(dir=self._root))
                self._waiting.append(Spawned(scratch, self._variables, self._settings))
            worker = self._waiting.popleft()
            self._busy.add(worker)
        try:
            yield worker
        finally:
            with self._lock:
                self._busy.remove(worker)
            _discard(worker)

    def close(self) -> None:
        """End the waiting workers, and kill the busy ones."""
        with self._lock:
            self._closed = True
            for worker in self._busy:
                worker.kill()
            while self._waiting:
                _discard(self._waiting.pop())


def _discard(worker: Spawned) -> None:
    worker.end()
    surroundings.remove(worker.scratch)
