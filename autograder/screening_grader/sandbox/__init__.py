"""Run one submission's steps in a contained process, and hand back plain data.

The grader's side:    runner -> progress (replay) -> conversation (one process) -> launch, pool, meter; steps
The student's side:   warm (forking) -> landlock, seccomp -> worker (start-up) -> child (the steps) -> shell
Both:                 wire, compiling, blocks, surroundings

The "warm process" has loaded the libraries and forks for each submission. Where there is no fork, each
submission gets a "worker", which is a new Python. A process's "family" is that process and its descendants.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .runner import Runner
    from .steps import Code, Failure, Limits, Probe, RunnerError, Step, StepResult

__all__ = ["Code", "Failure", "Limits", "Probe", "StepResult", "Runner", "RunnerError", "Step"]


def __getattr__(name: str) -> Any:
    # A student's process imports this package too, and starts sooner without the grader's side.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(".runner" if name == "Runner" else ".steps", __name__), name)
