"""Brightspace: `30551-77120 - Mara Quill - Mar 3, 2031 915 AM/hw1.ipynb`, and the export of grades."""

import re

from screening_grader.lms.base import Lms
from screening_grader.lms.model import Column, Label, Sheet
from screening_grader.names import squashed
from screening_grader.times import parse_written_time

_NUMBERS = re.compile(r"(?P<user>[0-9]+)-[0-9]+")
_ASSIGNMENT = re.compile(
    r"(?P<title>.*) Points Grade(?: ?<.*?(?:Max ?Points: ?(?P<max>[0-9][0-9.,]*).*)?>)?", re.IGNORECASE
)


class Brightspace(Lms):
    """Names carry an internal number, the student's name and the time."""

    form = "brightspace"
    named_by_id = False
    id_prefix = "#"

    def label(self, name: str) -> Label | None:
        """Read `numbers - name - time`, which may be followed by ` - file`."""
        parts = name.split(" - ")
        dated = [at for at in range(2, len(parts)) if re.search("[0-9]{4}", parts[at])]
        if not dated or not parts[1] or not (match := _NUMBERS.fullmatch(parts[0])):
            return None
        # A team's name may hold a year, as in "Group 1 - Fall 2031". The time has a day and a clock too.
        at = next((at for at in dated if len(re.findall(r"\d+", parts[at])) > 2), dated[0])
        folder, sender, file = (" - ".join(some) for some in (parts[: at + 1], parts[1:at], parts[at + 1 :]))
        return Label(
            match["user"], sender, file, parse_written_time(parts[at]), origin=f"brightspace:{folder}"
        )

    def login_and_name(self, name: str) -> tuple[str, str]:
        """Some sites put the login first, with a space after it."""
        login, _, rest = name.partition(" ")
        return login, rest

    def recognise(self, sheet: Sheet) -> Sheet | None:
        """The export is known by headings that only Brightspace uses."""
        cells = map(squashed, sheet.header)
        is_ours = any(
            cell in ("orgdefinedid", "endoflineindicator") or "pointsgrade" in cell for cell in cells
        )
        return sheet if is_ours else None

    def columns(self, sheet: Sheet) -> list[Column]:
        """The columns headed "... Points Grade"."""
        return [
            Column(column.index, match["title"], match["max"] or "")
            for column in super().columns(sheet)
            if (match := _ASSIGNMENT.fullmatch(column.title))
        ]
