"""What is read from a download's names and from a sheet."""

import re
import unicodedata
from dataclasses import dataclass, field
from datetime import datetime

_NUMBER = re.compile(r"(?P<whole>[0-9]{1,15})(?:[.,](?P<decimals>[0-9]+))?")
_GROUPED_NUMBER = re.compile(
    r"(?P<whole>[0-9]{1,3}(?P<sign>[.,])[0-9]{3}(?:(?P=sign)[0-9]{3}){0,3})"
    r"(?:(?!(?P=sign))[.,](?P<decimals>[0-9]+))?"
)


@dataclass(frozen=True)
class Label:
    """What the download says about one file."""

    user: str
    name: str = ""
    file_name: str = ""  # as the student called it, with their own folders
    time: datetime | None = None
    late: bool | None = None
    order: int = 0  # of uploading, within one attempt
    origin: str = ""  # the LMS, a colon, and the name under which it takes feedback back
    receipt: bool = False


@dataclass(frozen=True)
class RosterRow:
    """One student's row."""

    row: int
    id: str
    name: str
    lms_id: str  # what this LMS's download calls them
    aliases: tuple[str, ...]
    keys: tuple[str, ...]  # equal to those of another sheet's row only for the same person
    cells: dict[str, str] = field(compare=False)  # by role

    @property
    def group(self) -> str:
        """The name of the student's team, or ""."""
        return self.cells.get("group", "")


@dataclass(frozen=True)
class Timing:
    """What a sheet says about when a student's work came. Both times are on the LMS's clock, with no zone."""

    submitted: datetime | None = None
    extension: datetime | None = None  # to the end of its minute
    tells_extension: bool = False  # whether the sheet would show an extension if there were one
    doubt: str = ""  # what could not be read


@dataclass(frozen=True)
class Column:
    """A column of a sheet that can take marks."""

    index: int
    title: str
    maximum: str = ""  # as the sheet writes it


@dataclass
class Sheet:
    """A table's cells as text, with its header found and its students' rows in `entries`."""

    file_name: str
    rows: list[list[str]]
    header_row: int
    roles: dict[str, int]  # the column of each, such as "email"
    entries: list[RosterRow] = field(default_factory=list)

    @property
    def header(self) -> list[str]:
        """The cells of the row of headings."""
        return self.rows[self.header_row]

    def cell(self, row: int, column: int) -> str:
        """The text of one cell; "" beyond the end of a short row."""
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""


def parse_number(text: str) -> float | None:
    """Read a mark such as 8.5, 8,5 or 1,000.00. None if the text is anything else."""
    if any(character.isnumeric() and not character.isdecimal() for character in text):
        return None  # NFKC would turn 10² into 102
    text = re.sub(r"[\s']", "", unicodedata.normalize("NFKC", text))
    if re.fullmatch(r"[1-9],000", text):
        text = text.replace(",", "")
    match = _NUMBER.fullmatch(text) or _GROUPED_NUMBER.fullmatch(text)
    return float(f"{re.sub('[.,]', '', match['whole'])}.{match['decimals'] or 0}") if match else None
