"""Sheets of made-up students, and ways to read the result of matching and of an upload."""

import csv
import io
import json
import zipfile

from screening_grader.intake.matching import Sender, match
from screening_grader.intake.roster import read_roster
from screening_grader.upload import write_upload

COVERAGE, ACCURACY, VALUES = MODULES = ["01-coverage", "02-accuracy", "03-predictive-values"]


def sheet(tmp_path, rows):
    """A sheet that is read from text, or from lists of cells."""
    if not isinstance(rows, str):
        text = io.StringIO()
        csv.writer(text).writerows(rows)
        rows = text.getvalue()
    (tmp_path / "roster.csv").write_bytes(rows.encode())
    return read_roster(tmp_path / "roster.csv")


def matched(roster, form, *senders):
    """The ids that get each sender's mark. A sender is (user, name, typed ids...)."""
    senders = [Sender(form, user, name, frozenset(typed)) for user, name, *typed in senders]
    found = match(senders, roster)
    return [[row.id for row in found[sender].rows] for sender in senders]


def upload(tmp_path, roster, marks, earlier=(), others=(), **options):
    return write_upload(
        tmp_path / "up",
        marks,
        roster=roster,
        identities={key: row.id for row in roster.entries for key in row.keys} if roster else {},
        course_modules=MODULES,
        earlier=[json.loads(json.dumps(result.written)) for result in earlier],
        others=[result.written for result in others],
        **options,
    )


def cells(result, heading):
    """One column of the uploaded sheet, for each student."""
    written = read_roster(result.sheet)
    return [written.cell(row.row, written.header.index(heading)) for row in written.entries]


def zipped(result):
    """The text of each feedback file, by its name."""
    files = {}
    for path in result.feedback:
        with zipfile.ZipFile(path) as archive:
            files |= {name: archive.read(name).decode() for name in archive.namelist()}
    return files


def whose(mark, kind):
    return mark.student_id.encode()
