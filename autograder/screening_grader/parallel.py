"""Do the same work on many items, on several cores.

On Linux the work runs in forks of this process, which inherit all that it has loaded. Whatever `work`
changes in memory is lost there: it must return its result, or write it to a file. It must not use the
gradebook. Other systems have no safe fork, and do the work in this process.
"""

import gc
import os
import pickle
import sys
import tempfile
import threading
import time
from array import array
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent import futures
from contextlib import ExitStack, redirect_stderr, redirect_stdout
from multiprocessing import connection
from typing import NoReturn, TypeVar

from .errors import UserError
from .sandbox.runner import is_portable_forced

Item = TypeVar("Item")
Done = TypeVar("Done")

_BATCH_SECONDS = 0.25
_FEWEST_PER_FORK = 20  # with fewer items, a fork costs more time than it saves
_MOST_JOBS = 8  # each may hold a student's process, with as much memory as its limit allows


def default_jobs() -> int:
    """One for each core that this process may use, up to a limit."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_JOBS)


def forks_for(items: int, jobs: int) -> int:
    """How many forks to use for this number of items: 0, or at least 2."""
    is_allowed = sys.platform == "linux" and not is_portable_forced()
    forks = min(jobs, items // _FEWEST_PER_FORK)
    return forks if is_allowed and forks > 1 else 0


def map_on_cores(
    work: Callable[[Item], Done], items: Sequence[Item], jobs: int, advance: Callable[[], None] = lambda: None
) -> list[Done]:
    """Like `list(map(work, items))`. `advance` is called in this process for each item that is done."""
    forks, done = forks_for(len(items), jobs), {}
    # The first item is always done here, so that the forks inherit what it loads.
    for place, item in enumerate(items[:1] if forks else items):
        done[place] = work(item)
        advance()
    for batch in in_forks(lambda place: work(items[place]), range(1, len(items)), forks) if forks else ():
        for place, result in batch:
            done[place] = result
            advance()
    return [done[place] for place in range(len(items))]


def in_threads(
    work: Callable[[Item], Done], items: Sequence[Item], threads: int, stop: Callable[[], None]
) -> Generator[list[tuple[Item, Done]], None, None]:
    """Like `in_forks`, for work that mostly waits. `stop` must make any work under way end soon."""
    pool = futures.ThreadPoolExecutor(threads)
    try:
        waiting = {pool.submit(work, item): item for item in items}
        while waiting:
            finished = futures.wait(waiting, _BATCH_SECONDS).done
            yield [(waiting.pop(future), future.result()) for future in finished]
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        stop()
        pool.shutdown()


def in_forks(
    work: Callable[[Item], Done], items: Sequence[Item], forks: int
) -> Generator[list[tuple[Item, Done]], None, None]:
    """Batches of (item, result), a few times a second and in any order. An error in `work` is raised here.

    The forks end when the iterator is closed, or when this process ends, even by a kill.
    """
    with ExitStack() as stack:
        # The forks share this file's position, so each read gives a fork the next item that is not taken.
        queue = stack.enter_context(tempfile.TemporaryFile(buffering=0))
        queue.write(array("I", range(len(items))))
        queue.seek(0)
        scratch = stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        watched, held_open = connection.Pipe(duplex=False)
        readers = []
        for _ in range(forks):
            reader, writer = connection.Pipe()
            if not (pid := os.fork()):
                held_open.close()
                tempfile.tempdir = scratch  # a fork ends without cleaning up
                _serve(lambda place: work(items[place]), queue.fileno(), writer, watched)
            writer.close()
            readers.append(stack.enter_context(reader))
            stack.callback(os.waitpid, pid, 0)
            stack.callback(held_open.close)  # runs before the wait, and makes every fork end
        watched.close()
        yield from _collect(readers, items)


def _collect(readers: list[connection.Connection], items: Sequence[Item]) -> Iterator[list]:
    """Batches of what the forks send back. Raises UserError if they all end before every item is done."""
    left = len(items)
    while left:
        batch, end = [], time.monotonic() + _BATCH_SECONDS
        while left and readers and (seconds := end - time.monotonic()) > 0:
            ready = connection.wait(readers, seconds)
            for reader in [reader for reader in readers if reader in ready]:
                try:
                    place, result, error = reader.recv()
                except (EOFError, OSError):
                    readers.remove(reader)
                    continue
                if error:
                    raise error
                batch.append((items[place], result))
                left -= 1
        yield batch
        if left and not readers:
            raise UserError(
                "One of the grader's own processes was stopped, perhaps for lack of memory. "
                "What was finished is kept. Run the command again; `--jobs 1` needs the least memory."
            )


def _serve(
    work: Callable[[int], object], queue: int, results: connection.Connection, parent: connection.Connection
) -> NoReturn:
    """A fork's main loop: take items from the queue until it is empty. It never returns to the caller."""

    def end_with_parent() -> None:
        connection.wait([parent])
        os._exit(1)

    try:
        gc.freeze()  # or garbage collection would copy the memory that is shared with the parent
        # After one large block is freed, the C library keeps freed memory for reuse. Otherwise it would
        # return a notebook's worth to the system, and ask for it again, for every item.
        bytes(16_000_000)
        threading.Thread(target=end_with_parent, daemon=True).start()
        # The progress bar's thread may have held the lock of the parent's streams at the fork. Nothing would
        # release that lock here, so a warning that was printed to those streams would wait for ever.
        out, err = (os.fdopen(n, "w", 1, "utf-8", "replace", closefd=False) for n in (1, 2))
        with redirect_stdout(out), redirect_stderr(err):
            while taken := array("I", os.read(queue, array("I").itemsize)):
                try:
                    results.send((taken[0], work(taken[0]), None))
                except Exception as error:
                    results.send((taken[0], None, _sendable(error)))
    finally:
        os._exit(0)


def _sendable(error: Exception) -> Exception:
    """The error itself if pickle can copy it, or else a RuntimeError with the same message."""
    try:
        return pickle.loads(pickle.dumps(error))
    except Exception:
        return RuntimeError(f"{type(error).__name__}: {error}")
