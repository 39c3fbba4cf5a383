"""Made-up submissions. Intake never parses a notebook, so a line of JSON stands for one."""

import io
import json
import tempfile
import zipfile
from pathlib import Path

from screening_grader.intake import Inspection, read_roster, take_in
from screening_grader.intake.roster import aliases_of
from screening_grader.record.folder import ResultsFolder
from screening_grader.record.history import Event, History
from screening_grader.term.standing import Term

COVERAGE, ACCURACY, VALUES = MODULES = ["01-coverage", "02-accuracy", "03-predictive-values"]
PDF = b"%PDF-1.7"
CUT_OFF = b'{"module": '


def notebook(module=COVERAGE, answered=5, typed_id="", tag=""):
    return json.dumps({"module": module, "answered": answered, "typed_id": typed_id, "tag": tag}).encode()


def inspect(name, data):
    try:
        content = json.loads(data)
    except ValueError:
        return Inspection(problem="it is cut off" if data.startswith(b"{") else "it is not a notebook")
    return Inspection(content["module"], content["answered"], content["typed_id"])


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def download(tmp_path, files, packed=True):
    if packed:
        (tmp_path / "class.zip").write_bytes(zipped(files))
        return tmp_path / "class.zip"
    for name, data in files.items():
        (tmp_path / "class" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "class" / name).write_bytes(data)
    return tmp_path / "class"


def roster_of(tmp_path, text, encoding="utf-8", name="roster.csv"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return read_roster(tmp_path / name)


class Taken:
    """A history of downloads and options, and what follows from it. Nothing is graded."""

    def __init__(self, root):
        self.folder, self.history, self.kept = ResultsFolder(root), History(root), {}

    def add(self, source, roster=None, extensions=None, exclude=(), **values):
        logins = {alias for row in roster.entries for alias in aliases_of(row)} if roster else ()
        with take_in(source, inspect, MODULES, logins=logins, exclude=exclude) as (download, files):
            self.kept |= {file.kept: file.read() for file in files}
        for name, path in (("roster", roster and roster.path), ("extensions", extensions)):
            values |= {name: self.folder.keep_input(path)} if path else {}
        self.history.add(Event.OPTIONS, modules=download.modules, values=values)
        self.history.add(Event.DOWNLOAD, **download.as_json())
        self.term = term = Term(self.history, MODULES)
        self.history.add(Event.IDS, ids=term.people.new_ids)
        self.form, self.modules, self.files = download.senders[0].form, download.modules, download.files
        everyone = (standing for standings in term.standings.values() for standing in standings)
        self.submissions = sorted(everyone, key=lambda standing: (standing.person.id, standing.module))
        self.problems = [*download.problems, *(p for problems in term.problems.values() for p in problems)]
        self.problems += [note.text for s in self.submissions for note in s.notes if note.for_review]
        readable = [s for s in self.submissions if status(s) == "readable"]
        return self, {(s.person.id, s.module): self.kept[s.attempt.kept] for s in readable}

    @property
    def identities(self):
        return {key: person.id for person in self.term.people.all for key in person.keys}


def taken(source, after=None, **options):
    """The result of reading a download, and the file that counts for each (student id, module)."""
    if after is None:
        scratch = tempfile.TemporaryDirectory()
        after = Taken(Path(scratch.name))
        after.scratch = scratch
    return after.add(source, **options)


def status(standing):
    return "missing" if not standing.attempt else "unreadable" if standing.attempt.problem else "readable"


def statuses(intake):
    return [(s.person.id, s.module, status(s)) for s in intake.submissions]


def told(standing):
    return tuple(note.text for note in standing.notes)
