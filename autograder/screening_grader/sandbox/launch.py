"""Start a student's process, exchange bytes with it and end it: as a fork, or as a new Python."""

import os
import queue
import select
import shutil
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

import psutil

from . import seccomp, surroundings
from .steps import RunnerError
from .wire import pack

START_SECONDS = 300
_READ_BYTES = 1 << 16


class CannotContain(RunnerError):
    """The system refused to contain a fork."""


def _start_python(file: str, home: Path, variables: Mapping[str, str], **options: Any) -> subprocess.Popen:
    program = (
        "import gc, site, sys\n"
        "gc.disable()\n"  # until the libraries are loaded: loading them leaves little to collect
        f"for folder in {surroundings.library_folders()!a}:\n"
        "    folder in sys.path or site.addsitedir(folder)\n"
        f"sys.path[:0] = [f for f in {surroundings.package_folders()!a} if f not in sys.path]\n"
        f"from screening_grader.sandbox.{file} import main\n"
        "main()"
    )
    python = sys.executable
    if os.name == "nt" and sys.prefix != sys.base_prefix:
        # A virtual environment's python.exe is a launcher. Start the real Python, as multiprocessing does.
        python, variables = vars(sys)["_base_executable"], {**variables, "__PYVENV_LAUNCHER__": python}
    # A new session lets the process clean up after Ctrl+C, or after the grader's process group is killed.
    return subprocess.Popen(
        [python, "-P", "-s", "-c", program],
        cwd=home,
        env=surroundings.variables(home, variables),
        stdin=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        **options,
    )


class Warm:
    """The grader's connection to the warm process. Threads and forks of the grader may share it."""

    def __init__(
        self, root: Path, variables: Mapping[str, str], settings: dict[str, Any], prepare: Callable[[], None]
    ) -> None:
        self.control, theirs = socket.socketpair(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        self.control.settimeout(START_SECONDS)
        home = root / "warm"
        home.mkdir()
        self._log = (home / "log").open("a+b")
        with theirs:
            self._process = _start_python(
                "warm", home, variables, stdout=self._log, pass_fds=[theirs.fileno()]
            )
            settings = {**settings, "control": theirs.fileno(), "root": str(root)}
        try:
            assert self._process.stdin
            with suppress(BrokenPipeError), self._process.stdin as orders:
                prepare()  # while the warm process imports its libraries
                orders.write(pack(settings))
            self.has_landlock = bool(self.read_byte(self.control))
        except BaseException:
            self._process.kill()
            self.close()
            raise

    def alive(self) -> bool:
        """Whether the warm process still has its end of the connection open."""
        waiter = select.poll()
        waiter.register(self.control, select.POLLIN)
        return not waiter.poll(0)

    def read_byte(self, connection: socket.socket) -> int:
        """Wait for a one-byte answer from the warm process."""
        with suppress(OSError):
            if answer := connection.recv(1):
                return answer[0]
        raise self.stopped()

    def stopped(self) -> RunnerError:
        """The error to raise when the warm process does not answer."""
        return RunnerError(f"The process that runs submissions stopped. {self.log()}")

    def log(self) -> str:
        """The end of what the warm process has printed."""
        with suppress(ValueError, OSError):
            self._log.seek(0)
            return self._log.read()[-2000:].decode(errors="replace").strip()
        return ""

    def close(self) -> None:
        """End the warm process, which first kills all of its forks."""
        with suppress(OSError):
            self.control.shutdown(socket.SHUT_RDWR)
        self.control.close()
        self._process.wait()
        self._log.close()


class Forked:
    """A contained fork of the warm process, for one submission."""

    def __init__(self, warm: Warm, scratch: Path, most_tasks: int) -> None:
        self._warm, self._most_tasks = warm, most_tasks
        self._starts, self._unsent, self._just_sent = 0, b"", False
        self.crowded = False  # whether it has tried to start more than `most_tasks` processes and threads
        self._orders, their_orders = socket.socketpair()
        # The warm process kills the fork as soon as our end of this connection is shut.
        self._lifeline, their_lifeline = socket.socketpair()
        self._replies, their_replies = os.pipe()
        self._open = [self._replies]
        try:
            try:
                theirs = [their_lifeline.fileno(), their_orders.fileno(), their_replies]
                socket.send_fds(warm.control, [os.fsencode(scratch)], theirs)
            except OSError as error:
                raise warm.stopped() from error
            finally:
                their_lifeline.close()
                their_orders.close()
                os.close(their_replies)
            pid, listeners, _, _ = socket.recv_fds(self._orders, 64, 1)
        except BaseException:
            self._close()
            raise
        if not listeners:
            self.end()
            raise CannotContain(f"Student code could not be contained. {warm.log()}")
        self.pid, self._listener = int(pid), listeners[0]
        self._open.append(self._listener)
        os.set_inheritable(self._listener, False)
        self._orders.setblocking(False)
        self._lifeline.settimeout(START_SECONDS)

    def send(self, data: bytes) -> None:
        """Send a batch of orders without waiting. `receive` sends any part that does not fit yet."""
        with suppress(OSError):
            self._orders.recv(_READ_BYTES)  # Discard the signal that the last batch is done.
        self._unsent += data
        self._flush()
        self._just_sent = True

    def _flush(self) -> None:
        with suppress(BlockingIOError, ConnectionError):
            self._unsent = self._unsent[self._orders.send(self._unsent) :]

    def receive(self, seconds: float) -> bytes | None:
        """The bytes that come within `seconds`; None once the process has closed its end."""
        if self._unsent:
            self._flush()
            seconds = 0.001
        elif self._just_sent:
            # Most batches end within milliseconds. Waking once for all their replies saves processor time.
            self._wait_for(self._orders.fileno(), seconds)
            self._just_sent, seconds = False, 0
        ready = self._wait_for(self._replies, seconds)
        if ready.get(self._listener, 0) & select.POLLIN:
            self._starts += 1
            if self._starts >= self._most_tasks and count_tasks(self.family()) >= self._most_tasks:
                self.crowded = True
            else:
                seccomp.answer_start(self._listener)
        return (os.read(self._replies, _READ_BYTES) or None) if self._replies in ready else b""

    def _wait_for(self, descriptor: int, seconds: float) -> dict[int, int]:
        """Wait until there is something to read, or the fork asks to start a process or thread."""
        waiter = select.poll()
        waiter.register(descriptor, select.POLLIN)
        waiter.register(self._listener, select.POLLIN)
        return dict(waiter.poll(seconds * 1000))

    def family(self) -> list[psutil.Process]:
        """The process and its descendants, none of which can leave its process group."""
        members = []
        for pid in psutil.pids() if self._starts else [self.pid]:
            with suppress(OSError, psutil.Error):
                if os.getpgid(pid) == self.pid:
                    members.append(psutil.Process(pid))
        return members

    def kill(self) -> None:
        """Ask the warm process to kill the family. Any thread may call this."""
        with suppress(OSError):
            self._lifeline.shutdown(socket.SHUT_WR)

    def end(self) -> None:
        """Kill the family and wait until it is gone. Raises RunnerError if the warm process has stopped."""
        try:
            self.kill()
            self._warm.read_byte(self._lifeline)
        except RunnerError:
            if self._starts:
                with suppress(OSError):
                    os.killpg(self.pid, signal.SIGKILL)
            raise
        finally:
            self._close()

    def _close(self) -> None:
        self.kill()
        self._lifeline.close()
        self._orders.close()
        while self._open:
            os.close(self._open.pop())


class Spawned:
    """A new Python for one submission. Threads move its bytes, since Windows cannot wait on a pipe."""

    crowded = False  # Only the meter counts a worker's processes.

    def __init__(self, scratch: Path, variables: Mapping[str, str], settings: dict[str, Any]) -> None:
        self.scratch = scratch
        _copy_font_list(scratch)
        self._process = _start_python("worker", scratch, variables, stdout=subprocess.PIPE)
        self.pid = self._process.pid
        self._known = {psutil.Process(self.pid)}
        self._ended = False
        self._incoming: queue.Queue[bytes | None] = queue.Queue(64)
        self._outgoing: queue.Queue[bytes | None] = queue.Queue()
        threading.Thread(target=self._read, args=(self._process.stdout,), daemon=True).start()
        threading.Thread(target=self._write, args=(self._process.stdin,), daemon=True).start()
        self.send(pack(settings))

    def _read(self, pipe: IO[bytes]) -> None:
        with pipe:
            while not self._ended and (data := os.read(pipe.fileno(), _READ_BYTES)):
                self._incoming.put(data)
        self._incoming.put(None)

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while data := self._outgoing.get():
                pipe.write(data)
                pipe.flush()

    def alive(self) -> bool:
        """Whether the process is still running."""
        return self._process.poll() is None

    def send(self, data: bytes) -> None:
        """Send a batch of orders without waiting."""
        self._outgoing.put(data)

    def receive(self, seconds: float) -> bytes | None:
        """The bytes that come within `seconds`; None once the process has closed its end."""
        try:
            return self._incoming.get(timeout=seconds)
        except queue.Empty:
            return b""

    def family(self) -> list[psutil.Process]:
        """The process and every descendant seen so far, orphans included."""
        known = {process for process in self._known if process.is_running()}
        with suppress(psutil.Error):
            known.update(psutil.Process(self.pid).children(recursive=True))
        self._known = known
        return list(known)

    def kill(self) -> None:
        """Kill the family. Any thread may call this."""
        family = self.family()
        if sys.platform != "win32":
            with suppress(OSError):
                os.killpg(self.pid, signal.SIGKILL)
        for process in family:
            with suppress(psutil.Error):
                process.kill()

    def end(self) -> None:
        """Kill the family, stop the two threads and wait until the process is gone."""
        self.kill()
        self._ended = True
        self._outgoing.put(None)
        while not self._incoming.empty():
            self._incoming.get()
        self._process.wait()


Process = Forked | Spawned


def count_tasks(family: list[psutil.Process]) -> int:
    """The number of threads in these processes, each process's main thread included."""
    total = 0
    for process in family:
        with suppress(psutil.Error):
            total += process.num_threads()
    return total


def _copy_font_list(scratch: Path) -> None:
    # Listing a laptop's fonts afresh can take matplotlib longer than a cell is allowed.
    import matplotlib.font_manager

    (scratch / ".matplotlib").mkdir(exist_ok=True)
    for path in Path(matplotlib.get_cachedir()).glob("fontlist-*.json"):
        shutil.copyfile(path, scratch / ".matplotlib" / path.name)
