"""A results folder's facts: downloads, options and decisions. Each is a file that is written only once."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Any

from ..errors import UserError
from ..safe import write_atomic


class Event(StrEnum):
    """The kinds of fact."""

    DOWNLOAD = "download"
    OPTIONS = "options"
    COURSE = "course"
    # The instructor's decisions, each named after its command.
    EXTEND = "extend"
    DEADLINE = "deadline"
    ACCEPT = "accept"
    WITHDRAW = "withdraw"
    SET_MARK = "set-mark"
    EXCUSE = "excuse"
    VOID = "void"
    FULL_POINTS = "full-points"
    TOTAL = "total"
    UNDO = "undo"
    # The grader's own records, which cannot be undone.
    IDS = "ids"
    CHANGES = "changes"
    UPLOAD = "upload"


OWN_RECORDS = (Event.IDS, Event.CHANGES, Event.UPLOAD)


@dataclass(frozen=True, eq=False)
class Fact:
    number: int
    event: Event
    at: str  # when it was recorded
    text: str  # what happened, for a person to read; no code depends on it
    reason: str
    data: dict[str, Any]

    def __getitem__(self, name: str) -> Any:
        return self.data[name]


class History:
    """Use it only while the results folder is locked."""

    def __init__(self, root: Path) -> None:
        self.folder = root / "history"
        paths = sorted(self.folder.glob("[0-9]" * 5 + ".json"))
        self.facts = [self._read(number) for number in range(1, int(paths[-1].stem) + 1 if paths else 0)]
        self.undone_by = self._undone()

    def add(self, event: Event, text: str = "", reason: str = "", **data: Any) -> Fact:
        at = datetime.now().astimezone().isoformat(timespec="seconds")
        number = len(self.facts) + 1
        stored = {"event": event, "at": at, "text": text, "reason": reason, "data": data}
        write_atomic(self._path(number), json.dumps(stored) + "\n", durable=True)
        self.facts.append(self._read(number))
        self.undone_by = self._undone()
        return self.facts[-1]

    def live(self, *events: Event) -> Iterator[Fact]:
        """The facts of these kinds that have not been undone, oldest first."""
        return (f for f in self.facts if f.event in events and f.number not in self.undone_by)

    def last(self, event: Event) -> Fact | None:
        return max(self.live(event), key=lambda fact: fact.number, default=None)

    def _undone(self) -> dict[int, int]:
        undone: dict[int, int] = {}
        for fact in reversed(self.facts):  # an undo may itself have been undone
            if fact.event is Event.UNDO and fact.number not in undone:
                undone[fact["number"]] = fact.number
        return undone

    def _path(self, number: int) -> Path:
        return self.folder / f"{number:05}.json"

    def _read(self, number: int) -> Fact:
        try:
            stored = json.loads(self._path(number).read_bytes())
            return Fact(number, **stored | {"event": Event(stored["event"])})
        except (FileNotFoundError, ValueError, KeyError, TypeError) as error:
            raise UserError(
                f"{self._path(number)} is missing or damaged, and the marks rest on it. Nothing was changed. "
                "Put back a copy of that file."
            ) from error
