"""The options of `grade` and `report`. Each belongs to the modules that it was given for."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import UserError
from ..intake import Roster, read_roster
from ..record.history import Event
from ..term.extensions import extension_rows
from ..term.lateness import read_deadline
from ..term.rules import Rules
from .opened import OpenResults

_SHEETS = ("roster", "extensions")
_DEADLINE = ("due", "late")


@dataclass(frozen=True)
class Options:
    """None keeps the module's earlier value. The word "none" removes an earlier text or file."""

    roster: Path | None = None
    roster_encoding: str | None = None
    column: str | None = None
    due: str | None = None
    late: str | None = None
    extensions: Path | None = None
    auto_only: bool | None = None
    solutions: bool | None = None
    cell_timeout: float | None = None

    @property
    def given(self) -> dict[str, Any]:
        """The options that were given, by name. "none" becomes None."""
        values = {name: value for name, value in vars(self).items() if value is not None}
        return {name: None if str(value).lower() == "none" else value for name, value in values.items()}

    def read_sheets(self) -> dict[str, Roster]:
        """Read the roster and the extensions. Raises UserError for a faulty sheet, date or late rule."""
        given = self.given
        read_deadline(given.get("due"), given.get("late"))
        encodings = {"roster": given.get("roster_encoding")}
        return {name: read_roster(given[name], encodings.get(name)) for name in _SHEETS if given.get(name)}


def check_extensions(sheets: dict[str, Roster], meant: Sequence[str], course: Sequence[str]) -> None:
    """Raise UserError if an extension names no module, and could be for several of those in `meant`."""
    for name, table in sheets.items():
        rows = extension_rows(table, course, is_roster=name == "roster")
        if problems := [row.problem for row in rows if row.problem]:
            raise UserError(problems[0])
        if len(meant) > 1 and any(row.extension and row.module == "" for row in rows):
            raise UserError(
                f"{table.path} does not say which module its extensions are for: {' or '.join(meant)}. "
                "Add a column headed `module`, or name the modules with --module."
            )


def record_options(opened: OpenResults, options: Options, modules: Sequence[str], download: str = "") -> None:
    """Add the options that have changed to the history. `download` is the id of the download being graded."""
    given, rules = options.given, Rules(opened.history)
    encoding = given.pop("roster_encoding", None)
    for name in _SHEETS:
        if given.get(name):
            given[name] = opened.folder.keep_input(given[name], encoding if name == "roster" else None)
    modules_by_values: dict[str, tuple[dict[str, Any], list[str]]] = {}
    for module in modules:
        own, values = rules.given.get(module, {}), dict(given)
        if options.roster_encoding and "roster" not in values and own.get("roster"):
            read_roster(opened.folder.root / own["roster"]["path"], encoding)
            values["roster"] = own["roster"] | {"encoding": encoding}
        # A command that is run again must not bring back a deadline that has been moved since.
        before = _given_with(opened, module, download)
        new = {n: v for n, v in values.items() if (before if n in _DEADLINE else own).get(n, ...) != v}
        holds = own | new | rules.decided.get(module, {})
        for name in (name for name in _DEADLINE if name in values and holds.get(name) != values[name]):
            opened.listener.say(
                f'--{name} was not used for {module}: it is now "{holds.get(name) or "none"}". '
                "`screening deadline` changes it again."
            )
        if new:
            modules_by_values.setdefault(repr(new), (new, []))[1].append(module)
    for values, chosen in modules_by_values.values():
        text = f"Options of {', '.join(chosen)}: {' '.join(map(_as_typed, values.items()))}."
        opened.history.add(Event.OPTIONS, text, modules=chosen, values=values, download=download)


def _given_with(opened: OpenResults, module: str, download: str) -> dict[str, Any]:
    """The options of a module that were given earlier with the same download."""
    facts = (
        f for f in opened.history.live(Event.OPTIONS) if f["download"] == download and module in f["modules"]
    )
    return {name: value for fact in facts for name, value in fact["values"].items()}


def _as_typed(option: tuple[str, Any]) -> str:
    name, value = option[0].replace("_", "-"), option[1]
    if isinstance(value, bool):
        return f"--{name}" if value else f"--no-{name}"
    return f'--{name} "{Path(value["path"]).name if isinstance(value, dict) else value or "none"}"'
