"""What a run tells its caller: progress while it runs, and a summary at its end."""

from dataclasses import dataclass, field
from pathlib import Path

from ..results import Result
from ..term.changes import Change
from ..upload import Upload


class Listener:
    """Receives a run's messages and progress. This one ignores them; the command's draws a progress bar."""

    def say(self, sentence: str) -> None:
        """Show a message now, before the summary."""

    def begin(self, stage: str, total: int | None) -> None:
        """A stage of `total` steps starts."""

    def advance(self) -> None:
        """One step is done."""


@dataclass
class Summary:
    """What a run did, and what needs the instructor's attention."""

    out: Path
    course: str
    # Every result in the folder; `modules` are those that upload/ is for.
    results: list[Result]
    modules: list[str]
    problems: list[str]
    upload: Upload
    not_contained: str
    changes: list[Change]
    total: Upload | None = None  # of the course total, once there is one
    done: list[str] = field(default_factory=list)  # the decision that this run recorded
    # By module: why it is too soon for the right answers that its feedback shows.
    too_soon: dict[str, str] = field(default_factory=dict)
    has_solutions: bool = False  # the feedback of all `modules` shows the right answers
    # How many submissions this run graded, and how many still have no mark through a fault of the grader's.
    graded: int = 0
    failed: int = 0
