"""The warm process, which loads Python's libraries and then forks once for each submission.

It is a new Python that is given only its settings. A submission's steps go straight to the fork, so this
process never holds a key, an environment variable of the instructor's or a student's work.
"""

import gc
import importlib
import os
import select
import signal
import socket
import sys
import tempfile
import traceback
from contextlib import suppress
from pathlib import Path
from struct import pack
from typing import Any

from . import landlock, seccomp, surroundings
from .child import Child
from .worker import load, read_settings, refuse_to_open, resource_limits, set_limits

# Running these once in the warm process saves every fork their first-use costs, such as loading IPython.
# They are repeated because Python rewrites a function's bytecode after its first few calls. The last one
# gives `_` the value that it has in a new notebook.
_REHEARSAL = [
    ("cell", "student", "<warm-up>", "%matplotlib inline", None),
    *[
        ("cell", "student", "<warm-up>", "[0.5, 'a']\ndef _(x):\n    return x / 2", None),
        ("probe", {"calls": {"_": [[1]]}}),
        ("cell", "student", "<warm-up>", "_ = [0.5, 'a']\n_", None),
        ("probe", {"names": ["_"]}),
    ]
    * 10,
    ("cell", "student", "<warm-up>", "_ = ''", None),
]
_HUGE_PAGE = 2 << 20
_MADV_COLLAPSE = 25


def main() -> None:
    """Load the libraries, then serve the grader until it closes the connection or ends."""
    try:
        for name in ("screening.reference", "screening.studies", "screening.explorers", "numpy.random"):
            # If one is broken, the cell that imports it will say so.
            with suppress(Exception):
                importlib.import_module(name)
        importlib.import_module("IPython.core.interactiveshell")
        _, settings = read_settings()
        _Forker(load(settings, will_fork=True), settings).serve()
    except Exception:
        traceback.print_exc(file=sys.__stderr__)
    os._exit(0)


def _use_huge_pages() -> None:
    """Ask Linux to hold this process's data in 2 MB pages, which makes a fork and its exit cheaper."""
    for line in Path("/proc/self/maps").read_text(errors="replace").splitlines():
        addresses, access, _, _, _, *name = line.split()
        if access == "rw-p" and name in ([], ["[heap]"]):
            start, end = (int(address, 16) for address in addresses.split("-"))
            for page in range(start + -start % _HUGE_PAGE, end - _HUGE_PAGE + 1, _HUGE_PAGE):
                with suppress(OSError):  # the page is unused, or this is Linux before 6.1
                    landlock.call("madvise", page, _HUGE_PAGE, _MADV_COLLAPSE)


class _Forker:
    """Makes contained forks. With each request comes a "lifeline": a socket whose closing ends that fork."""

    def __init__(self, child: Child, settings: dict[str, Any]) -> None:
        self._child, self._settings = child, settings
        self._control = socket.socket(fileno=settings["control"])
        self._root = Path(settings["root"])
        self._waiter = select.poll()
        self._running: dict[int, int] = {}  # each fork's process id, by the descriptor of its lifeline
        self._landlock = landlock.version() > 0
        if self._landlock:
            # A file must pass two layers of rules. The long layer, which leaves out the forbidden paths,
            # is built once. The short layer, built in each fork, closes the other scratch folders and
            # the other processes' folders in /proc.
            readable = [Path(path) for path in settings["readable"]]
            rules = landlock.read_rules([*readable, Path("/proc")], map(Path, settings["forbidden"]))
            self._shared_layer = landlock.ruleset(rules, [str(self._root), os.devnull])
            outermost = [path for path in readable if not set(path.parents) & set(readable)]
            self._own_rules = [*landlock.read_rules(outermost, [self._root]), ("/proc/self", landlock.READ)]
        seccomp.common_rules()
        seccomp.adopt_orphans()
        for order in _REHEARSAL:
            child.perform(order)
        self._resource_limits = resource_limits(settings)
        gc.collect()
        gc.freeze()
        _use_huge_pages()

    def serve(self) -> None:
        """Fork for each request, and end each fork whose lifeline is shut, until the grader is gone."""
        try:
            self._control.send(bytes([self._landlock]))
            self._waiter.register(self._control, select.POLLIN)
            while os.getppid() == self._settings["grader"]:
                for descriptor, _ in self._waiter.poll(200):
                    if descriptor in self._running:
                        self._end(descriptor)
                        with suppress(OSError):
                            os.write(descriptor, b".")
                        os.close(descriptor)
                        continue
                    scratch, descriptors, _, _ = socket.recv_fds(self._control, 8192, 3)
                    if not scratch:
                        return
                    self._fork(os.fsdecode(scratch), *descriptors)
        finally:
            # These lifelines get no answer, so the grader raises RunnerError and blames no student.
            for lifeline in list(self._running):
                self._end(lifeline)
            surroundings.remove(self._root)

    def _fork(self, scratch: str, lifeline: int, orders: int, replies: int) -> None:
        pid = os.fork()
        if pid == 0:
            try:
                for descriptor in (self._control.detach(), lifeline, *self._running):
                    os.close(descriptor)
                self._contain(scratch, orders, replies)
                self._child.serve(orders, replies, signal_done=True)
            except BaseException:
                traceback.print_exc(file=sys.__stderr__)
            finally:
                os._exit(1)
        self._running[lifeline] = pid
        self._waiter.register(lifeline, select.POLLIN)
        os.close(orders)
        os.close(replies)

    def _contain(self, scratch: str, orders: int, replies: int) -> None:
        os.setsid()
        os.chdir(scratch)
        os.environ.update(surroundings.home_variables(scratch))
        tempfile.tempdir = None
        seccomp.drop_privileges()
        if self._landlock:
            landlock.enforce(landlock.ruleset(self._own_rules, [scratch, os.devnull]))
            landlock.enforce(self._shared_layer)
        else:
            refuse_to_open(self._settings["readable"], self._settings["forbidden"])
        set_limits(self._resource_limits)
        listener = seccomp.enforce()
        os.dup2(replies, 1)
        os.dup2(replies, 2)
        grader = socket.SocketType(socket.AF_UNIX, socket.SOCK_STREAM, 0, orders)
        grader.sendmsg([b"%d" % os.getpid()], [(socket.SOL_SOCKET, socket.SCM_RIGHTS, pack("i", listener))])
        grader.detach()
        os.close(listener)

    def _end(self, lifeline: int) -> None:
        """Kill a fork and its descendants, and wait until they are gone."""
        self._waiter.unregister(lifeline)
        pid = self._running.pop(lifeline)
        os.kill(pid, signal.SIGKILL)
        with suppress(ProcessLookupError):
            os.killpg(pid, signal.SIGKILL)
        os.waitpid(pid, 0)
        with suppress(ChildProcessError):
            while True:
                os.waitpid(-pid, 0)
