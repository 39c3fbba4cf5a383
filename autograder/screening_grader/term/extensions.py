"""Who has an extension for which module: from sheets, from the LMS's own files and from decisions."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..errors import UserError
from ..intake import Roster
from ..lms.model import RosterRow
from ..names import modules_named, modules_numbered
from ..record.history import Event, History
from .lateness import Extension, read_extension
from .people import People, Person
from .rules import Rules

_NO_EXTENSION = ("", "-", "0", "no", "none", "n/a")
_NOT_USED = "An extension was not used: give it again."
_HEADING_UNITS = {"w": "week|wks?$", "h": "hour|hrs?$|h$", "m": "minute|mins?$"}  # otherwise days


@dataclass(frozen=True)
class ExtensionRow:
    """What one row of a sheet grants for one module."""

    row: RosterRow
    module: str | None  # "" for the module that the sheet was given with; None if it names an unknown one
    extension: Extension | None
    problem: str = ""  # why the extension cannot be read


def extension_rows(table: Roster, modules: Sequence[str], is_roster: bool) -> list[ExtensionRow]:
    """What a list of extensions, or a roster's `extension` column, says. May raise UserError."""
    role = "extension" if is_roster or "extension" in table.roles else "due"
    if role not in table.roles:
        if is_roster:
            return []
        raise UserError(f"{table.path} has no column of extensions. Head its columns student_id, extension.")
    heading = re.findall("[a-z]+", table.header[table.roles[role]].lower())
    units = (unit for unit, name in _HEADING_UNITS.items() if any(re.match(name, word) for word in heading))
    unit = next(units, "d")
    found = []
    for row in table.entries:
        text, named = row.cells.get(role, ""), row.cells.get("module", "")
        where = f" in row {row.row + 1} of {table.path}"
        extension, problem = (None, "") if text.lower() in _NO_EXTENSION else _read(text, unit, where)
        fitting: Sequence[str | None] = [""]
        if named:
            fitting = modules_named(named, modules) or modules_numbered(named, modules)
        found += [ExtensionRow(row, module, extension, problem) for module in fitting or [None]]
    return found


def _read(text: str, unit: str = "d", where: str = "") -> tuple[Extension | None, str]:
    """The extension, or else the problem. An earlier version may have stored one that is now refused."""
    try:
        return read_extension(text, unit, where), ""
    except UserError as error:
        return None, str(error)


class Extensions:
    """Each source gives a student one extension at most, and the longest of them holds."""

    def __init__(self, history: History, rules: Rules, people: People, modules: Sequence[str]) -> None:
        self._granted: dict[tuple[Person, str], dict[str, Extension | None]] = defaultdict(dict)
        self.problems: dict[str, list[str]] = defaultdict(list)
        for module in sorted(rules.given):
            for source, person, row in self._from_sheets(module, rules, people, modules):
                if row.problem:
                    self.problems[module].append(f"{_NOT_USED} {row.problem}")
                elif row.module is not None:
                    # The sheets come newest first, and the newest that lists a student decides.
                    self._granted[person, row.module or module].setdefault(source, row.extension)
                elif row.extension:
                    self.problems[module].append(
                        f"The extension for {row.row.id} was not used: there is no module "
                        f'"{row.row.cells["module"]}". In the sheet, write one of: {", ".join(modules)}.'
                    )
        for fact in history.live(Event.EXTEND):
            extension, problem = _read(fact["until"], where=f" of decision {fact.number}")
            if problem:
                self.problems[fact["module"]].append(f"{_NOT_USED} {problem}")
            for person in filter(None, map(people.by_id.get, fact["students"])):
                self._granted[person, fact["module"]]["decision"] = extension

    def of(self, person: Person, module: str) -> list[Extension]:
        """This student's extensions for the module, from all sources."""
        return [extension for extension in self._granted.get((person, module), {}).values() if extension]

    def _from_sheets(
        self, module: str, rules: Rules, people: People, modules: Sequence[str]
    ) -> Iterator[tuple[str, Person, ExtensionRow]]:
        for sheet in rules.in_force(module, "roster"):
            for found in extension_rows(sheet.roster, modules, is_roster=True):
                yield "roster", people.listed(sheet, found.row), found
        names = set()
        for sheet in rules.in_force(module, "extensions"):
            if sheet.path.name in names:
                continue  # a newer file of the same name takes its place
            names.add(sheet.path.name)
            for found in extension_rows(sheet.roster, modules, is_roster=False):
                fits = people.called([found.row.id, *found.row.aliases])
                if len(fits) == 1:
                    yield "list", fits[0], found
                elif found.extension:
                    whom = "several students" if fits else "no student"
                    self.problems[module].append(
                        f"The extension for {found.row.id} fits {whom}. Use the id that grades.csv gives."
                    )
