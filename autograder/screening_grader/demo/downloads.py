"""Write a made-up download, and the gradebook export that goes with it, in each LMS's form."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from ..safe import replacing, write_atomic
from ..upload.archive import write_zip

FORMS = ("canvas", "moodle", "blackboard", "brightspace")


@dataclass(frozen=True)
class MadeUpStudent:
    """A student who does not exist."""

    number: int  # distinct within the class; every id is made from it
    first: str
    last: str

    @property
    def id(self) -> str:
        """The university's id, which the student types into the notebook."""
        return f"S{self.number:04d}"

    @property
    def login(self) -> str:
        """The user name in the LMS."""
        return f"user{self.number}"

    @property
    def name(self) -> str:
        """The full name, first name first."""
        return f"{self.first} {self.last}"


@dataclass(frozen=True)
class HandedIn:
    """One submitted file. A student's files with the same time make one attempt."""

    student: MadeUpStudent
    file_name: str
    data: bytes
    time: datetime


def write_download(
    path: Path, form: str, items: Sequence[HandedIn], *, title: str = "Homework", due: datetime | None = None
) -> Path:
    """Write the zip. Like the real ones, Canvas's and Moodle's hold only the latest attempt."""
    with replacing(path) as temporary:
        write_zip(temporary, _members(form, items, title, due))
    return path


def _members(
    form: str, items: Sequence[HandedIn], title: str, due: datetime | None
) -> Iterator[tuple[str, bytes]]:
    latest = {item.student: item.time for item in sorted(items, key=lambda item: item.time)}
    receipts = set()
    for position, item in enumerate(items):
        student, time = item.student, item.time
        name = re.sub(r'[/\\:*?"<>|_]+', " ", student.name)
        if form in ("canvas", "moodle") and time < latest[student]:
            continue
        if form == "canvas":
            sortable = re.sub(r"\W", "", f"{student.last}{student.first}".lower())
            late = "_LATE" if due and time > due else ""
            start = f"{sortable}{late}_{41000 + student.number}_{9900000 + position}_"
        elif form == "moodle":
            start = f"{name}_{70000 + student.number}_assignsubmission_file/"
        elif form == "blackboard":
            attempt = f"{title}_{student.login}_attempt_{time:%Y-%m-%d-%H-%M-%S}"
            if attempt not in receipts:
                receipts.add(attempt)
                receipt = f"Name: {student.name} ({student.login})\nAssignment: {title}\n"
                yield f"{attempt}.txt", receipt.encode()
            start = f"{attempt}_"
        elif form == "brightspace":
            stamp = f"{time:%b} {time.day}, {time.year} {time.hour % 12 or 12}{time:%M %p}"
            start = f"{30000 + student.number}-77120 - {name} - {stamp}/"
        else:
            raise ValueError(f"The form must be one of {FORMS}, not {form!r}.")
        yield start + item.file_name, item.data
    if form == "brightspace":
        yield "index.html", b"<p>A made-up download.</p>"


def write_gradebook(
    path: Path,
    form: str,
    students: Sequence[MadeUpStudent],
    *,
    title: str = "Homework",
    maximum: float = 10,
    columns: Mapping[str, float] | None = None,
) -> Path:
    """Write the export, with one unmarked assignment or with `columns`, which is {title: maximum}.

    For Moodle it is the grading worksheet, which has one column for the sum of them all.
    """
    columns = columns or {title: maximum}
    empty = [""] * len(columns)
    if form == "canvas":
        items = [f"{name} ({number})" for number, name in enumerate(columns, 5501)]
        rows = [["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *items, "Current Score"]]
        maxima = [f"{most:.2f}" for most in columns.values()]
        rows += [["    Points Possible", "", "", "", "", *maxima, "(read only)"]]
        rows += [
            [f"{s.last}, {s.first}", str(41000 + s.number), s.id, s.login, "Made-up class", *empty, ""]
            for s in students
        ]
    elif form == "moodle":
        rows = [["Identifier", "Full name", "ID number", "Email address", "Grade", "Maximum Grade"]]
        rows[0] += ["Grade can be changed", "Last modified (grade)", "Feedback comments"]
        rest = ["", f"{sum(columns.values()):.2f}", "Yes", "-", ""]
        rows += [
            [f"Participant {70000 + s.number}", s.name, s.id, f"{s.login}@example.edu", *rest]
            for s in students
        ]
    elif form == "blackboard":
        items = [
            f"{name} [Total Pts: {columns[name]:g} Score] |{n}" for n, name in enumerate(columns, 880021)
        ]
        rows = [["Last Name", "First Name", "Username", "Student ID", *items]]
        rows += [[s.last, s.first, s.login, s.id, *empty] for s in students]
    elif form == "brightspace":
        items = [f"{name} Points Grade <Numeric MaxPoints:{most:g}>" for name, most in columns.items()]
        rows = [["OrgDefinedId", "Username", "Last Name", "First Name", *items, "End-of-Line Indicator"]]
        rows += [[f"#{s.id}", f"#{s.login}", s.last, s.first, *empty, "#"] for s in students]
    else:
        raise ValueError(f"The form must be one of {FORMS}, not {form!r}.")
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL if form == "blackboard" else csv.QUOTE_MINIMAL).writerows(rows)
    write_atomic(path, text.getvalue())
    return path
