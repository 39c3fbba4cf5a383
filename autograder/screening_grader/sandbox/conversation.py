"""Send steps to one process and read its replies. A step succeeds only if its reply has its proof."""

import io
import json
import os
import re
import time
from collections import deque
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from .compiling import precompile
from .launch import START_SECONDS, Process, Spawned
from .meter import RESOURCES, TICK_SECONDS, Meter
from .steps import Failure, Limits, Outcome, Probe, RunnerError, Step, StepResult
from .wire import MARK_BYTES, Sorter, pack

_DEEPEST = 40
_TEXT_LENGTH = 2000
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]{6,}")


class Conversation:
    """Runs `steps`, each with its number, one for every call of `next_result`.

    `singly` sends one step at a time and measures after each. That is slower, but shows which step exceeded
    a limit. `over` becomes true when the process can run no more steps.
    """

    def __init__(
        self, process: Process, scratch: Path, limits: Limits, steps: Sequence[tuple[int, Step]], singly: bool
    ) -> None:
        self._singly = singly
        self._process, self._scratch, self._limits = process, scratch, limits
        self._unsent = deque(steps)
        # One system call for all the steps, because after each call a thread may wait long for the GIL.
        self._secrets = io.BytesIO(os.urandom(2 * MARK_BYTES * len(steps)))
        self._sent: deque[tuple[Step, bytes, bytes]] = deque()
        self._sorter = Sorter(limits.reply_bytes)
        self.over = False
        spawned = isinstance(process, Spawned)
        if spawned:
            self._await_start()
        self.meter = Meter(process, scratch, limits, cpu_before=spawned)

    def _await_start(self) -> None:
        """Run an empty cell, so that no step is timed for Python's start-up, or blamed if that fails."""
        mark = os.urandom(MARK_BYTES)
        self._process.send(pack([(mark, mark, ("cell", "student", "<start>", "", None))]))
        self._sorter.begin(mark, 10_000)
        deadline = time.monotonic() + START_SECONDS
        while (data := self._process.receive(1)) is not None and time.monotonic() < deadline:
            if self._sorter.feed(data):
                return
        self._sorter.finish()
        log = self._sorter.output.decode(errors="replace")
        raise RunnerError(f"The process that runs submissions stopped. {log}")

    def _send(self) -> None:
        """Send the steps up to the next one with hidden inputs, which must wait until those have ended."""
        orders: list[tuple] = []
        while self._unsent and not (orders and (self._singly or _has_hidden_inputs(self._unsent[0][1]))):
            number, step = self._unsent.popleft()
            mark, proof = self._secrets.read(MARK_BYTES), self._secrets.read(MARK_BYTES)
            self._sent.append((step, mark, proof))
            orders.append((mark, proof, _order(number, step)))
        self._process.send(pack(orders))

    def next_result(self, seconds: float, output_bytes: int) -> StepResult:
        """Wait for the next step, which may take `seconds` and keeps `output_bytes` of its output."""
        if not self._sent:
            self._send()
        step, mark, proof = self._sent.popleft()
        self._sorter.begin(mark, output_bytes)
        deadline = self.meter.seconds + seconds
        data: bytes | None = b""
        while data is not None:
            if self._sorter.feed(data):
                if self._singly and (passed := self.meter.read(at_once=True)) and passed in RESOURCES:
                    return self._stopped(step, passed)
                return self._read_reply(step, proof)
            passed = self.meter.read()
            if passed == "exit":
                # Replies from before the exit may still be in the pipe.
                if self._drain():
                    return self._read_reply(step, proof)
                break
            if passed or self.meter.seconds > deadline:
                return self._stopped(step, passed or "timeout", seconds)
            data = self._process.receive(TICK_SECONDS)
        return self._stopped(step, "exit")

    def _drain(self) -> bool:
        for _ in range(100):
            if not (data := self._process.receive(TICK_SECONDS)):
                break
            if self._sorter.feed(data):
                return True
        return False

    def _stopped(self, step: Step, outcome: Outcome, seconds: float = 0) -> StepResult:
        self.over = True
        self._sorter.finish()
        return self._result(step, outcome, message=self._reason(outcome, seconds))

    def _reason(self, outcome: Outcome, seconds: float = 0) -> str:
        limits = self._limits
        return {
            "exit": "it ended the Python process",
            "timeout": "it was still running when its time ran out"
            if seconds not in (limits.cell_seconds, limits.probe_seconds)
            else f"it was still running after {seconds:g} second{'' if seconds == 1 else 's'}",
            "memory": f"it needed more than {limits.memory_mb} MB of memory",
            "processes": f"it started more than {limits.processes} processes or threads",
            "disk": f"it wrote more than {limits.scratch_mb} MB or {limits.scratch_files} files",
        }[outcome]

    def _read_reply(self, step: Step, proof: bytes) -> StepResult:
        raw = self._sorter.reply
        if raw == proof + b"{}" and not isinstance(step, Probe):  # the usual reply, which needs no parsing
            return self._result(step, "ok")
        try:
            if len(raw) > self._limits.reply_bytes:
                raise ValueError
            reply = _plain(json.loads(raw[MARK_BYTES:]), _DEEPEST)
        except (ValueError, RecursionError):
            reply = None
        finished = raw.startswith(proof)
        if not isinstance(reply, dict) or (
            finished and isinstance(step, Probe) and not isinstance(reply.get("data"), dict)
        ):
            return self._result(
                step, "error", error_name="ValueError", message="its result is too large or odd"
            )
        if finished and isinstance(step, Probe):
            return self._result(step, "ok", data=reply["data"])
        if finished:
            return self._result(step, "ok", value=self._text(reply["value"]) if "value" in reply else None)
        name = self._text(reply.get("error"))
        if name == "SystemExit":
            return self._result(step, "exit", error_name=name, message=self._reason("exit"))
        if name == "MemoryError":
            # A variable may still hold the memory, so go on in a new process.
            self.over = True
            return self._result(step, "memory", error_name=name, message=self._reason("memory"))
        message, failures = self._text(reply.get("message")), self._failures(reply.get("failures"))
        return self._result(step, "error", error_name=name, message=message, failures=failures)

    def _failures(self, listed: object) -> tuple[Failure, ...]:
        return tuple(
            Failure(each["line"], *(self._text(each.get(key)) for key in ("error", "message", "missing")))
            for each in (listed if isinstance(listed, list) else ())
            if isinstance(each, dict) and isinstance(each.get("line"), int)
        )

    def _result(self, step: Step, outcome: Outcome, **fields: Any) -> StepResult:
        output = self._steady(self._sorter.output.decode(errors="replace"))
        return StepResult(step.label, outcome, output=output, output_cut=self._sorter.output_cut, **fields)

    def _text(self, value: object) -> str:
        return self._steady(value[:_TEXT_LENGTH]) if isinstance(value, str) else ""

    def _steady(self, text: str) -> str:
        """Remove memory addresses and the scratch folder's name, which differ from run to run."""
        return _ADDRESS.sub("", text.replace(str(self._scratch), "~")) if text else ""


def _has_hidden_inputs(step: Step) -> bool:
    """Whether a probe asks for more than variables by name. Those names are in the student's notebook."""
    return isinstance(step, Probe) and step.request.keys() != {"names"}


def _order(number: int, step: Step) -> tuple:
    if isinstance(step, Probe):
        return ("probe", json.loads(json.dumps(step.request)))
    if step.trusted:
        name = f"<master cell {step.label}>"
        return ("cell", "master", name, step.source, precompile(step.source, name), step.keeps)
    return ("cell", "student", f"<cell {number + 1}>", step.source, None)


def _plain(value: Any, depth: int) -> Any:
    """A copy of JSON data that can be written as UTF-8. Raises ValueError if nested beyond `depth`."""
    if depth == 0:
        raise ValueError("nested too deeply")
    if isinstance(value, str):
        return value if value.isascii() else value.encode(errors="replace").decode()
    if isinstance(value, list):
        return [_plain(item, depth - 1) for item in value]
    if isinstance(value, dict):
        return {_plain(key, depth): _plain(item, depth - 1) for key, item in value.items()}
    return value
