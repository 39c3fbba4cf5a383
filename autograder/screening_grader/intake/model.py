"""What a download holds, as plain data. The results folder stores it as JSON."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal, Self

from screening_grader.intake.matching import Sender


@dataclass(frozen=True)
class Attempt:
    """The file that counts as one sender's work on one module, in one download."""

    sender: str  # the sender's key
    module: str
    path: str  # inside the download
    kept: str  # its name in the results folder's handed-in/; empty if it could not be opened
    saved: float  # when it, or the zip that holds it, was saved on the instructor's computer
    answered: float = -1  # how many questions; -1 if that is not known
    problem: str = ""  # why it cannot be graded
    # What the LMS says: when it was handed in, that it was late, and its place in the order of uploads.
    time: datetime | None = None
    late: bool | None = None
    order: int = 0
    origin: str = ""  # the name under which the LMS takes feedback back
    stray: bool = False  # it came in the LMS's download of another module
    doubts: list[str] = field(default_factory=list)  # about the choice between the sender's files
    beside: dict[str, str] = field(default_factory=dict)  # the sender's other files: path -> `kept`

    @property
    def content(self) -> str:
        """The same for two files with the same bytes."""
        return self.kept.partition(".")[0] or self.path

    def as_json(self) -> dict[str, Any]:
        """The fields as JSON data, with the time as ISO text."""
        return vars(self) | {"time": self.time and self.time.isoformat()}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        """The reverse of `as_json`."""
        time: Any = data["time"] and datetime.fromisoformat(data["time"])
        return cls(**data | {"time": time})


@dataclass(frozen=True)
class FileRecord:
    """What became of one file within its download."""

    path: str
    fate: Literal["graded", "superseded", "unreadable", "skipped"]
    reason: str = ""
    sender: str = ""
    module: str = ""
    kept: str = ""
    time: str = ""


@dataclass(frozen=True)
class Download:
    """Everything that was found in one download: senders, attempts and the fate of each file."""

    name: str
    modules: list[str]  # those that the class was set, as far as the download shows
    senders: list[Sender]
    attempts: list[Attempt]
    files: list[FileRecord]  # by path
    problems: list[str]

    @property
    def latest(self) -> list[Attempt]:
        """Each sender's last attempt at each module."""
        return list({(attempt.sender, attempt.module): attempt for attempt in self.attempts}.values())

    def as_json(self) -> dict[str, Any]:
        """The download as the history stores it."""
        return vars(self) | {
            "senders": [[s.form, s.user, s.name, sorted(s.typed_ids)] for s in self.senders],
            "attempts": [attempt.as_json() for attempt in self.attempts],
            "files": [vars(record) for record in self.files],
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        """The reverse of `as_json`."""
        return cls(
            data["name"],
            data["modules"],
            [Sender(form, user, name, frozenset(typed)) for form, user, name, typed in data["senders"]],
            [Attempt.from_json(attempt) for attempt in data["attempts"]],
            [FileRecord(**record) for record in data["files"]],
            data["problems"],
        )
