"""The runner: it owns the warm process or the waiting workers, and gives each submission its process."""

import math
import os
import tempfile
import threading
import weakref
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Self

from . import seccomp, surroundings
from .launch import CannotContain, Forked, Process, Warm
from .pool import Pool
from .progress import Progress
from .steps import MB, Limits, RunnerError, Step, StepResult

PORTABLE_SWITCH = "SCREENING_PORTABLE"

_NO_FILES = (
    "This Linux has no Landlock, so student code is not kept from reading or changing your files, "
    "the keys and the marks among them."
)
_ONLY_LIMITS = (
    "Student code is limited in time, memory and output here, but it is not kept from reading or changing "
    "your files (the keys and the marks among them), using the network, stopping the grader or leaving a "
    "process running."
)


def is_portable_forced() -> bool:
    """Whether the environment asks for the path that Windows and macOS take, which has no fork."""
    return os.environ.get(PORTABLE_SWITCH, "0") not in ("", "0")


class Runner:
    """Runs submissions, each in a process of its own. Threads and forks may share one.

    A fork that is made after the runner has started uses the same warm process, and so starts at once.

    `preload` names modules to import before a submission starts; the warm process also calls a module's
    `before_forking()`, if it has one. `readable` and `forbidden` add to the paths that student code may and
    may not read; where they nest, the inner path decides. `variables` adds to its environment. `portable`,
    or SCREENING_PORTABLE=1, forces the way that is used on Windows and macOS.
    `prepare` is called once, before `preload` is imported. It can write files that those modules read.
    """

    def __init__(
        self,
        limits: Limits | None = None,
        *,
        preload: Iterable[str] = (),
        readable: Iterable[str | Path] = (),
        forbidden: Iterable[str | Path] = (),
        variables: Mapping[str, str] | None = None,
        prepare: Callable[[], None] = lambda: None,
        portable: bool = False,
    ) -> None:
        self._prepare = cache(prepare)
        self.limits = limits or Limits()
        self._variables = dict(variables or {})
        self._settings = {
            "output_bytes": self.limits.output_bytes,
            "file_bytes": self.limits.file_mb * MB,
            "processor_seconds": math.ceil(2 * self.limits.total_seconds) + 60,
            # Libraries and threads reserve far more address space than they use.
            "address_bytes": (self.limits.memory_mb + 1024) * MB,
            "preload": list(preload),
            "readable": surroundings.readable_paths(readable),
            "forbidden": surroundings.forbidden_paths(forbidden),
        }
        self._portable = portable or is_portable_forced() or not seccomp.expected()
        self._lock = threading.Lock()
        self._source: Warm | Pool | None = None
        self._cleanup: weakref.finalize | None = None
        self._forks: dict[Forked, int] = {}  # those running, each with the process that asked for it
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def not_contained(self) -> str:
        """One sentence on what this system does not contain; empty if it contains everything."""
        source, _ = self._start()
        return _ONLY_LIMITS if isinstance(source, Pool) else "" if source.has_landlock else _NO_FILES

    def run(self, steps: Sequence[Step], files: Mapping[str, Path | bytes] | None = None) -> list[StepResult]:
        """One result for each step, in order. `files` are copied to the scratch folder, by name."""
        progress = Progress(steps, self.limits)
        while progress.unfinished():
            with self._process(files or {}) as (process, scratch):
                progress.attempt(process, scratch)
            if self._closed:
                raise RunnerError("This runner is closed.")
        return progress.results()

    @contextmanager
    def _process(self, files: Mapping[str, Path | bytes]) -> Iterator[tuple[Process, Path]]:
        source, root = self._start()
        if isinstance(source, Pool):
            with source.worker() as worker:
                surroundings.fill(worker.scratch, files)
                yield worker, worker.scratch
            return
        scratch = Path(tempfile.mkdtemp(dir=root))
        try:
            surroundings.fill(scratch, files)
            process = Forked(source, scratch, self.limits.processes)
            self._forks[process] = os.getpid()
            try:
                yield process, scratch
            finally:
                del self._forks[process]
                process.end()
        finally:
            surroundings.remove(scratch)

    def _start(self) -> tuple[Warm | Pool, Path]:
        with self._lock:
            if self._closed:
                raise RunnerError("This runner is closed.")
            if isinstance(self._source, Pool) and self._owner != os.getpid():
                self._cleanup = self._source = None  # A fork of the grader lacks the pool's threads.
            if self._cleanup and isinstance(self._source, Warm) and not self._source.alive():
                self._cleanup()
                self._cleanup = None
            if not self._cleanup:
                try:
                    self._open()
                except CannotContain:
                    self._portable = True
                    self._open()
            assert self._source
            return self._source, self._root

    def _open(self) -> None:
        self._root = root = Path(tempfile.mkdtemp(prefix="screening-run-")).resolve()
        self._owner: int = os.getpid()
        self._source = None
        settings = {**self._settings, "grader": self._owner}
        try:
            if self._portable:
                self._prepare()
                self._source = Pool(root, self._variables, settings)
            else:
                self._source = Warm(root, self._variables, settings, self._prepare)
                # A container may refuse what the kernel's version offers, so try it once.
                Forked(self._source, root / "warm", self.limits.processes).end()
        except BaseException:
            _shut_down(self._source, root, self._owner)
            raise
        self._cleanup = weakref.finalize(self, _shut_down, self._source, root, self._owner)

    def close(self) -> None:
        """End the processes that this process started. A `run` under way raises RunnerError."""
        with self._lock:
            self._closed = True
            for process, asker in self._forks.copy().items():
                if asker == os.getpid():
                    process.kill()
            if self._cleanup:
                self._cleanup()


def _shut_down(source: Warm | Pool | None, root: Path, owner: int) -> None:
    if owner != os.getpid():  # In a fork of the grader: the process that started it will end it.
        return
    if source:
        source.close()
    surroundings.remove(root)
