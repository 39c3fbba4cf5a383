"""Each module's own rules, from the options that were given for it and the decisions on its deadline."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from ..errors import UserError
from ..intake import Roster, read_roster
from ..record.history import Event, History
from ..sandbox import Limits
from .lateness import Deadline, read_deadline

# A module that was not given one of these takes it from the nearest module before it.
INHERITED = ("auto_only", "cell_timeout")


@dataclass(frozen=True)
class KeptSheet:
    """A roster or a list of extensions, as kept under inputs/."""

    path: Path
    encoding: str | None
    saved: float  # the date of the instructor's own file

    @cached_property
    def roster(self) -> Roster:
        """The file read as a roster."""
        return read_roster(self.path, self.encoding)


@dataclass(frozen=True)
class ModuleRules:
    """The options and the deadline in force for one module."""

    deadline: Deadline = Deadline()
    moved: bool = False  # by `screening deadline`
    roster: KeptSheet | None = None  # the class, and the sheet that the upload fills in
    column: str | None = None
    auto_only: bool = False
    solutions: bool = False
    limits: Limits = field(default_factory=Limits)
    problem: str = ""  # why the stored deadline is not used


class Rules:
    """The rules of every module, read from the history."""

    def __init__(self, history: History) -> None:
        self._root = history.folder.parent
        self._sheets: dict[str, KeptSheet] = {}
        # By module: the latest value of each option, and of each part of a moved deadline.
        self.given: dict[str, dict[str, Any]] = defaultdict(dict)
        self.decided: dict[str, dict[str, Any]] = defaultdict(dict)
        # By module: every roster ever given, and the sheets whose extensions and times are in force.
        self._ever: dict[str, set[str]] = defaultdict(set)
        self._in_force: dict[tuple[str, str], set[str]] = defaultdict(set)
        for fact in history.live(Event.OPTIONS):
            for module in fact["modules"]:
                self.given[module] |= fact["values"]
                for name in fact["values"].keys() & {"roster", "extensions"}:
                    self._add_sheet(module, name, fact["values"][name])
        for fact in history.live(Event.DEADLINE):
            self.decided[fact["module"]] |= fact["values"]
        self._total_roster = ""
        for fact in history.live(Event.TOTAL):
            if stored := fact["values"].get("roster"):
                self._add_sheet("", "roster", stored)
                self._total_roster = stored["path"]

    def of(self, module: str) -> ModuleRules:
        """A module's rules. A moved deadline overrides its options, which override inherited ones."""
        values = self.inherited(module) | self.given.get(module, {}) | self.decided.get(module, {})
        try:
            deadline, problem = read_deadline(values.get("due"), values.get("late")), ""
        except UserError as error:  # an earlier version stored a date that can be read in two ways
            deadline = Deadline()
            problem = f"No late penalty is applied until you run `screening deadline`. {error}"
        return ModuleRules(
            deadline,
            "due" in self.decided.get(module, {}),
            self._roster(module),
            values.get("column"),
            bool(values.get("auto_only")),
            bool(values.get("solutions")),
            Limits(cell_seconds=float(values.get("cell_timeout") or Limits.cell_seconds)),
            problem,
        )

    def inherited(self, module: str) -> dict[str, Any]:
        """The `INHERITED` options, each from the nearest earlier module that was given it."""
        earlier = [values for other, values in sorted(self.given.items()) if other < module]
        return {name: values[name] for values in earlier for name in INHERITED if name in values}

    def total_roster(self) -> KeptSheet | None:
        """The roster given for the course total; or else the newest that is not for one assignment only."""
        whole_course = (sheet for sheet in self.rosters() if not sheet.roster.lms.other_sheet)
        return self._sheets.get(self._total_roster) or next(whole_course, None)

    def rosters(self, module: str | None = None) -> list[KeptSheet]:
        """Every roster that identifies students in this module (or in any), the newest file first."""
        if module is None:
            return self._newest_first(set().union(*self._ever.values()))
        found = self._newest_first(self._ever.get(module, set()))
        return found or [sheet for sheet in [self._roster(module)] if sheet]

    def in_force(self, module: str, option: str) -> list[KeptSheet]:
        """The sheets given as `--roster` or `--extensions` since the last `none`: the newest file first."""
        return self._newest_first(self._in_force.get((module, option), set()))

    def _add_sheet(self, module: str, option: str, stored: dict[str, Any] | None) -> None:
        if stored is None:
            self._in_force[module, option].clear()
            return
        name = stored["path"]
        saved = max(stored["saved"], self._sheets[name].saved) if name in self._sheets else stored["saved"]
        self._sheets[name] = KeptSheet(self._root / name, stored["encoding"], saved)
        self._in_force[module, option].add(name)
        if option == "roster":
            self._ever[module].add(name)

    def _newest_first(self, names: set[str]) -> list[KeptSheet]:
        return sorted((self._sheets[name] for name in names), key=lambda s: (s.saved, s.path), reverse=True)

    def _roster(self, module: str) -> KeptSheet | None:
        """A module that was given no roster uses the plain class list of another, if there is one."""
        if "roster" in (own := self.given.get(module, {})):
            return self._sheets[own["roster"]["path"]] if own["roster"] else None
        before, after = [m for m in self.given if m < module], [m for m in self.given if m > module]
        given = (self.given[other].get("roster") for other in sorted(before, reverse=True) + sorted(after))
        sheets = (self._sheets[stored["path"]] for stored in given if stored)
        return next((sheet for sheet in sheets if sheet.roster.form == "list"), None)
