"""What the grader asks about an LMS. The answers given here are those for plain folders and a class list."""

from collections.abc import Collection, Mapping
from typing import Literal

from screening_grader.lms.model import Column, Label, RosterRow, Sheet, Timing

# By student id: the origin of their work, without the LMS's name, and their row. Either may be missing.
Returned = Mapping[str, tuple[str, RosterRow | None]]


class Lms:
    """The behaviour for plain folders and a class list. Each LMS overrides what differs."""

    form = "list"
    named_by_id = True  # the download calls students by their own id or login, not by a number of the LMS
    exports_number = False  # the LMS's number may stand in a class list
    id_prefix = ""  # before each id in the sheet
    excused = ""  # the text of a cell that excuses a student, in an uploaded sheet
    other_sheet = ""  # if each assignment has its own sheet, the message for a sheet of another assignment
    stale_sheet = ""  # if a sheet can be uploaded only once, the message for a second upload
    feedback_kind: Literal["html", "ipynb"] = "html"

    # The download

    def label(self, name: str) -> Label | None:
        """What the name of a file or a folder says, if this LMS gave it."""
        return None

    def is_download(self, labels: Mapping[tuple[str, ...], Label], share: float) -> bool:
        """Whether this LMS made the download. `labels` are by path, and cover this share of the work."""
        return share >= 0.5

    def people(
        self, users: Collection[str], receipts: Mapping[str, str], logins: Collection[str]
    ) -> dict[str, tuple[str, str]]:
        """The user and the name for each `Label.user` that one file's name is not enough to explain."""
        return {}

    def key(self, user: str, name: str) -> str:
        """Equal to another sender's key, or to a row's, only for the same person."""
        return f"{'id' if self.form == 'list' else self.form}:{user}"

    def login_and_name(self, name: str) -> tuple[str, str]:
        """The two parts of a sender's name, if some sites put a login before it."""
        return "", ""

    def is_sender(self, name: str, row: RosterRow) -> bool:
        """Whether a row whose number equals a sender's number is really that sender's row."""
        return True

    def remark(self, name: str, row: RosterRow) -> str:
        """A warning for the instructor when a sender of this name gets this row, or ""."""
        return ""

    # The sheet

    def recognise(self, sheet: Sheet) -> Sheet | None:
        """The sheet with its roles completed, if it is this LMS's."""
        return None

    def student(self, row: RosterRow) -> RosterRow | None:
        """The row with this LMS's choice of id; None if it is no real student's."""
        return row

    def timings(self, sheet: Sheet) -> dict[RosterRow, Timing]:
        """Each student's time of submission and extension, if the sheet has them."""
        return {}

    def columns(self, sheet: Sheet) -> list[Column]:
        """The columns that can take marks."""
        return [
            Column(i, cell) for i, cell in enumerate(sheet.header) if cell and i not in sheet.roles.values()
        ]

    # The upload

    def takes(self, origin: str, row: RosterRow) -> Literal["surely", "perhaps", "no"]:
        """Whether the row is from the sheet of the assignment that this work was handed in to."""
        return "perhaps"

    def doubts(self, work: Returned) -> list[str]:
        """Warnings for the instructor about who gets a mark for this work."""
        return []

    def feedback_names(
        self, work: Returned, sheet: Sheet | None, problems: list[str]
    ) -> list[tuple[str, str]]:
        """Students' ids, each with how the name of a feedback file starts. `sheet` is this LMS's, if any."""
        return [(student, f"{origin}/") for student, (origin, _) in work.items() if origin]
