"""What a runner is given and what it hands back."""

from dataclasses import dataclass
from typing import Any, Literal

MB = 1024 * 1024

Outcome = Literal["ok", "error", "exit", "timeout", "memory", "processes", "disk", "not-run"]


class RunnerError(RuntimeError):
    """The runner itself failed. This is never a verdict on the submission."""


@dataclass(frozen=True)
class Code:
    """A code cell. `trusted` marks the master's text, which is compiled in the grader's process.

    A trusted cell stops at its first error; any other goes on with its next statement. Later trusted cells
    find the names in `keeps` as this one left them, whatever the student has done to them since.
    """

    source: str
    label: str = ""
    trusted: bool = False
    keeps: tuple[str, ...] = ()


@dataclass(frozen=True)
class Probe:
    """A call of `screening.exercises.evidence.collect(namespace, request)`."""

    request: dict[str, Any]
    label: str = ""


Step = Code | Probe


@dataclass(frozen=True)
class Failure:
    """A statement of a student's cell that failed. `missing` is the name or module that was not found."""

    line: int
    error_name: str
    message: str
    missing: str = ""


@dataclass(frozen=True)
class StepResult:
    """The result of one step. Its text and data come from the student's process: escape and check them."""

    label: str
    outcome: Outcome
    error_name: str = ""
    message: str = ""
    output: str = ""
    output_cut: bool = False
    value: str | None = None
    data: dict[str, Any] | None = None
    failures: tuple[Failure, ...] = ()

    @property
    def ok(self) -> bool:
        """Whether the step ran to its end without an error."""
        return self.outcome == "ok"

    @property
    def interrupted(self) -> bool:
        """Whether the step met a limit or ended the process; `message` says which."""
        return self.outcome not in ("ok", "error")


@dataclass(frozen=True)
class Limits:
    """What one submission may use. Unless given, its time is 180 seconds or six cells' worth if more."""

    cell_seconds: float = 30
    # Longer than evidence.CALL_SECONDS, so that a slow function is stopped there, without a new process.
    probe_seconds: float = 8
    submission_seconds: float | None = None
    memory_mb: int = 512
    processes: int = 64
    file_mb: int = 64
    scratch_mb: int = 256
    scratch_files: int = 2000
    output_bytes: int = 10_000
    total_output_bytes: int = 500_000
    reply_bytes: int = MB

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if value is not None and not 0 < value < float("inf"):
                raise ValueError(f"The limit {name} must be a number above zero, not {value!r}.")

    @property
    def total_seconds(self) -> float:
        """The time for a whole submission."""
        return self.submission_seconds or max(180, 6 * self.cell_seconds)
