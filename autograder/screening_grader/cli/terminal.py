"""What the commands share: printing, and exit codes."""

import os
import re
import shlex
from collections.abc import Sequence
from enum import IntEnum
from pathlib import Path

from rich.console import Console

# Students' names and answers are printed, so nothing is read as markup.
console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
_errors = Console(markup=False, highlight=False, emoji=False, soft_wrap=True, stderr=True)
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")

# The command to suggest in messages. run.py sets these, because it puts no `screening` on the PATH.
PROGRAM = os.environ.get("SCREENING_PROGRAM", "screening")
PYTHON = os.environ.get("SCREENING_PYTHON", "python")


class Exit(IntEnum):
    """The exit codes, on which scripts may rely."""

    DONE = 0
    CHECK_FAILED = 1
    REFUSED = 2
    UNFINISHED = 3


def plain(text: str) -> str:
    """The text with a space for each control character, so that it cannot control the terminal."""
    return _CONTROL.sub(" ", text)


def _as_called(text: str) -> str:
    return plain(text).replace("`screening ", f"`{PROGRAM} ")


def say(text: str = "", style: str | None = None) -> None:
    """Print plain text. A quoted `screening ...` is changed to the command that the user types."""
    console.print(_as_called(text), style=style)


def complain(text: str) -> None:
    """Print an error in red, on stderr."""
    _errors.print(_as_called(text), style="red")


def section(heading: str, lines: Sequence[str], style: str = "bold") -> None:
    """Print a heading and its indented lines, or nothing if there are no lines."""
    if lines:
        say(f"\n{heading}", style)
        for line in lines:
            say(f"  {line}")


def shown(path: Path) -> str:
    """A path as the user would type it."""
    here = Path.cwd().resolve()
    text = str(path.relative_to(here) if path.is_relative_to(here) else path)
    if os.name != "nt":
        return shlex.quote(text)
    return text if re.fullmatch(r"[\w.:/\\-]+", text) else f'"{text}"'
