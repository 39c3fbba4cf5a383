"""Run a submission's steps in order. If a step has to be stopped, go on without it."""

from collections.abc import Sequence
from pathlib import Path

from .conversation import Conversation
from .launch import Process
from .meter import RESOURCES
from .steps import Code, Limits, Probe, Step, StepResult

# Each attempt is charged at least 1/200 of the time allowed, so a notebook that keeps crashing also ends.
_MOST_ATTEMPTS = 200


class Progress:
    """The results so far. After a stop, a new process replays the earlier cells; first results are kept."""

    def __init__(self, steps: Sequence[Step], limits: Limits) -> None:
        self._steps, self._limits = steps, limits
        self._results: list[StepResult] = []
        self._dropped: set[int] = set()
        self._seconds_left, self._output_left = limits.total_seconds, limits.total_output_bytes
        self._singly = False

    def unfinished(self) -> bool:
        """Whether there are steps left, and time to run them."""
        return len(self._results) < len(self._steps) and self._seconds_left > 0

    def attempt(self, process: Process, scratch: Path) -> None:
        """Run steps in this process until all are done or one has to be stopped."""
        plan = [
            (number, step)
            for number, step in enumerate(self._steps)
            if number >= len(self._results) or (isinstance(step, Code) and number not in self._dropped)
        ]
        talk = Conversation(process, scratch, self._limits, plan, self._singly)
        for number, step in plan:
            fresh = number == len(self._results)
            seconds = self._allowance(step, self._seconds_left - talk.meter.seconds, fresh)
            result = talk.next_result(seconds, min(self._output_left, self._limits.output_bytes))
            if result.outcome in RESOURCES and not self._singly:
                # An earlier step may have exceeded the limit between two readings: find out which.
                self._singly = True
                break
            if fresh:
                self._results.append(result)
                self._output_left = max(0, self._output_left - len(result.output.encode()))
            elif result.outcome in RESOURCES:
                self._results[number] = result
            if talk.over:
                self._dropped.add(number)
                break
        self._seconds_left -= max(talk.meter.seconds, self._limits.total_seconds / _MOST_ATTEMPTS)

    def _allowance(self, step: Step, seconds_left: float, fresh: bool) -> float:
        seconds = self._limits.cell_seconds
        if isinstance(step, Probe):
            seconds = min(seconds, self._limits.probe_seconds)
        if fresh and self._dropped:
            # Once a step has been stopped, keep most of the remaining time for the later steps.
            seconds = min(seconds, max(seconds_left / 5, seconds / 30))
        return min(seconds, seconds_left)

    def results(self) -> list[StepResult]:
        """One result for each step; "not-run" for those that there was no time for."""
        reason = f"the notebook's {self._limits.total_seconds:g} seconds were used up before its turn"
        rest = self._steps[len(self._results) :]
        return self._results + [StepResult(step.label, "not-run", message=reason) for step in rest]
