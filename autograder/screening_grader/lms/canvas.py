"""Canvas: `quillmara_LATE_41007_9900123_hw1.ipynb`, and the exports of a gradebook or a group set."""

import re
from collections.abc import Mapping
from dataclasses import replace

from screening_grader.lms.base import Lms, Returned
from screening_grader.lms.model import Column, Label, RosterRow, Sheet, parse_number
from screening_grader.names import squashed, words

_NAME = re.compile(
    r"(?:(?P<name>[^A-Z .]*?)_)??(?P<late>LATE_)?"
    r"(?P<user>anon_[A-Za-z0-9]{5}|[1-9][0-9]*)_"
    r"(?:(?P<attachment>[1-9][0-9]*)_(?P<file>.+)|(?P<entry>text|link)\.html)"
)
_GROUP_NUMBER = re.compile(r"(?<=_)[0-9]{1,2}_(?=[0-9]{3,}_[0-9]{4,}_)")
_ASSIGNMENT = re.compile(r"(.*?) ?\([0-9]+\)")


class Canvas(Lms):
    """Names carry Canvas's number for the student and a late flag, but no time."""

    form = "canvas"
    named_by_id = False
    exports_number = True
    excused = "EX"
    feedback_kind = "ipynb"  # Canvas shows the file under the name of the student's own

    def label(self, name: str) -> Label | None:
        """Read the name of an uploaded file, a text entry or a link."""
        # A group called "Team_7" puts a number of its own before the two ids.
        stray = _GROUP_NUMBER.search(name)
        match = _NAME.fullmatch(name)
        if match and stray and stray.start() == match.start("user"):
            match = _NAME.fullmatch(f"{name[: stray.start() - 1]}{name[stray.start() :]}")
        if not match or (match["name"] is None and not match["user"].startswith("anon_")):
            return None
        # Canvas reads the first two numbers of a returned file's name, so the group's own must go.
        start = (
            "" if match["name"] is None else f"{squashed(match['name']).lstrip('0123456789') or 'student'}_"
        )
        origin = f"canvas:{start}{match['user']}_{match['attachment']}_{match['file']}"
        return Label(
            match["user"],
            match["name"] or "",
            match["file"] or f"{match['entry']}.html",
            late=bool(match["late"]),
            order=int(match["attachment"] or 0),
            origin=origin if match["file"] else "",
        )

    def is_download(self, labels: Mapping[tuple[str, ...], Label], share: float) -> bool:
        """Students also write names like `ann_2031_3_final.ipynb`. In Canvas, each number has one name."""
        users = {label.user for label in labels.values()}
        if len(users) == 1 and all(len(path) > 1 and 0 < label.order < 100 for path, label in labels.items()):
            return False
        return share > 0.5 and 2 * len(users) > len({(label.user, label.name) for label in labels.values()})

    def remark(self, name: str, row: RosterRow) -> str:
        """Canvas files a team's work under one member's number, so warn if the names differ."""
        if not name or not row.name or any(word in squashed(name) for word in words(row.name)):
            return ""
        return (
            f"The work of {name} was taken for {row.name} ({row.id}) alone. If {name} is a team, give the "
            "export of its group set with --roster too, so that each member gets the mark."
        )

    def recognise(self, sheet: Sheet) -> Sheet | None:
        """Recognise a gradebook or a group set, and find its column of Canvas's numbers."""
        cells = [squashed(cell) for cell in sheet.header]
        has_marks = any(map(_ASSIGNMENT.fullmatch, sheet.header)) or _points_row(sheet) is not None
        is_gradebook = "id" in cells and ("sisloginid" in cells or ("section" in cells and has_marks))
        if not is_gradebook and "canvasuserid" not in cells:
            return None
        number = cells.index("id" if is_gradebook else "canvasuserid")
        return replace(sheet, roles=sheet.roles | {"lms_id": number})

    def student(self, row: RosterRow) -> RosterRow | None:
        """The id is Canvas's number. The test student is left out."""
        student_id = row.lms_id or row.cells["id"]
        is_student = student_id and row.name not in ("Student, Test", "Test Student")
        return replace(row, id=student_id) if is_student else None

    def columns(self, sheet: Sheet) -> list[Column]:
        """The assignments, with their maxima from the row "Points Possible"."""
        row = _points_row(sheet)
        columns = []
        for column in super().columns(sheet):
            match = _ASSIGNMENT.fullmatch(column.title)
            points = "" if row is None else sheet.cell(row, column.index)
            if match or parse_number(points) is not None:
                columns.append(Column(column.index, match[1] if match else column.title, points))
        return columns

    def feedback_names(
        self, work: Returned, sheet: Sheet | None, problems: list[str]
    ) -> list[tuple[str, str]]:
        """Canvas matches a returned file by the two numbers in its name."""
        origins = {student: origin for student, (origin, _) in work.items() if origin}
        problems += [
            f"{student} sent a zip, so Canvas will call their feedback notebook a zip."
            for student, origin in origins.items()
            if origin.lower().endswith(".zip")
        ]
        return [(student, "_".join(origin.split("_")[:3]) + "_") for student, origin in origins.items()]


def _points_row(sheet: Sheet) -> int | None:
    rows = enumerate(sheet.rows)
    return next((row for row, cells in rows if "points possible" in map(str.casefold, cells)), None)
