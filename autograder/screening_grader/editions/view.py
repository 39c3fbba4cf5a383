"""A module's editions as the grader uses them: each one's scheme, and which one a notebook is."""

import hashlib
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

from screening.exercises import catalogue, places

from ..errors import UserError
from ..masters import Course, Master, load_master, set_up
from ..masters.locate import files_in
from ..notes import Audience, Note
from ..repair import Recognised, inspect
from ..repair.read import SubmittedNotebook
from ..scoring.marking import Marking
from ..scoring.other_course import OTHER_COURSE
from ..scoring.scheme import Scheme, load_scheme
from . import record
from .first import first_snapshot
from .keep import is_recorded, keep_edition

_SHORTEST_LINE = 10  # characters; a shorter line says nothing about the edition


@dataclass(frozen=True)
class Recognition:
    """The edition that a notebook belongs to, and notes on any doubt about that."""

    edition: int
    notes: tuple[Note, ...] = ()

    def applied_to(self, marking: Marking) -> Marking:
        """The marking with this edition and these notes. Its own note with the same code is preferred."""
        notes = [note for note in self.notes if all(note.code != own.code for own in marking.notes)]
        return replace(marking, edition=self.edition, notes=(*notes, *marking.notes))


class Editions:
    """Every edition of one module. Get it from `editions_of`. It never writes to the course's folder.

    Changes that have not been released count as a last edition. They are recorded in a temporary copy of the
    module, and `course` is then that copy.
    """

    def __init__(self, course: Course, module: str) -> None:
        self.module, self.course = module, course
        self._identity = record.read_identity(course.root)
        if not _is_settled(course, module):
            if catalogue.has_lesson(module, course.root):
                load_scheme(course, module)  # so that an error names the course's file, not the copy's
            self._copy = TemporaryDirectory(prefix="screening-course-", ignore_cleanup_errors=True)
            root, released = Path(self._copy.name).resolve(), f"release/{module}/{module}.ipynb"
            paths = self.files() | {
                name: course.root / name for name in [released] if (course.root / name).is_file()
            }
            record.write_files(root, {name: path.read_bytes() for name, path in paths.items()})
            keep_edition(Course(root), module, released=False)
            self.course = Course(root)
        self._entries = record.read_entries(self.course.root, module)
        self.latest = len(self._entries) or 1
        self._masters = {self.latest: self.course.master(module)}
        self._schemes: dict[int, Scheme] = {}

    @property
    def numbers(self) -> range:
        """The editions' numbers, from 1."""
        return range(1, self.latest + 1)

    def master(self, edition: int) -> Master:
        """The master of an edition. A number above the latest gives the latest."""
        # A stored mark can name a later edition, if another course gave it and it has not been regraded.
        edition = min(edition, self.latest)
        if edition not in self._masters:
            folder = places.edition_folder(self.course.root, self.module, edition)
            if not (folder / record.master_name(self.module)).is_file():
                raise UserError(
                    f"{folder} is missing, with edition {edition} of the module. {record.RESTORE}"
                )
            self._masters[edition] = load_master(folder / record.master_name(self.module))
        return self._masters[edition]

    def scheme(self, edition: int) -> Scheme:
        """The master, exercises and keys of an edition. A number above the latest gives the latest."""
        edition = min(edition, self.latest)
        if edition not in self._schemes:
            self._schemes[edition] = load_scheme(self.course, self.module, edition, self.master(edition))
        return self._schemes[edition]

    def files(self) -> dict[str, Path]:
        """All that grading any edition needs, by its path in a course."""
        root, module = self.course.root, self.module
        beside = files_in(root / "source" / module)
        files = catalogue.code_files(module, root) | {
            # Other notebooks are left out, because they may hold solutions.
            f"source/{module}/{name}": path
            for name, path in beside.items()
            if path.suffix != ".ipynb" or name == f"{module}.ipynb"
        }
        files |= {
            f"editions/{module}/{name}": path for name, path in files_in(root / "editions" / module).items()
        }
        return files | {name: root / name for name in [record.COURSE_FILE] if (root / name).is_file()}

    def fingerprint(self) -> str:
        """A digest of everything in the course that could change a mark or a note, in any edition."""
        digest = hashlib.sha256(self.scheme(self.latest).fingerprint().encode())
        for name, path in self.files().items():
            if name.startswith("editions/") and path != record.latest_path(self.course.root, self.module):
                digest.update(name.encode("utf-8", "replace") + hashlib.sha256(path.read_bytes()).digest())
        return digest.hexdigest()

    def share_question(self, grade_id: str, one: int, other: int) -> bool:
        """Whether the cell with this id holds the same question in both editions."""
        first, last = sorted((one, other))
        names = {
            q.exercise for n in (first, last) for q in self.master(n).questions if q.grade_id == grade_id
        }
        return not any(names.intersection(entry.retired) for entry in self._entries[first - 1 : last - 1])

    def first_to_ask(self, grade_id: str, edition: int) -> int:
        """The earliest edition that has the question which `edition` has in this cell."""
        return next(
            n
            for n in range(1, edition + 1)
            if any(q.grade_id == grade_id for q in self.master(n).questions)
            and self.share_question(grade_id, n, edition)
        )

    def recognise(self, submission: SubmittedNotebook) -> Recognition:
        """Find a notebook's edition from its metadata, or else its set-up cell, or else its questions."""
        code = "\n".join(cell.source for cell in submission.cells if cell.cell_type == "code")
        stamp, ids = submission.stamp, [entry.id for entry in self._entries]
        is_known = stamp.get("edition_id") in ids
        named = set_up.edition_named(code)
        if is_known:
            fitting = [
                n for n, own in enumerate(ids, 1) if own == stamp["edition_id"] and n == stamp.get("edition")
            ]
            fitting = fitting or [ids.index(stamp["edition_id"]) + 1]
        elif "edition_id" in stamp or named is None or named > self.latest:
            fitting = self._best(submission, self.numbers)
        else:
            later = [n for n, entry in enumerate(self._entries, 1) if n > named and self._may_name(n, named)]
            fitting = self._best(submission, [named, *later])[:1]
        edition = fitting[0]
        notes = []
        if reason := self._other_course(submission, code, edition, is_known):
            text = (
                f"The notebook was handed out from another course: {reason}. "
                f"It was marked as edition {edition} of this one."
            )
            notes.append(Note(OTHER_COURSE, text, Audience.BOTH))
        elif len(fitting) > 1 and any(
            entry.retired for entry in self._entries[edition - 1 : fitting[-1] - 1]
        ):
            text = (
                "The notebook no longer says which edition it is. It fits editions "
                f"{' and '.join(map(str, fitting))}, whose numbers differ. "
                f"It was marked as edition {edition}."
            )
            notes.append(Note("edition-unclear", text, Audience.BOTH))
        return Recognition(edition, tuple(notes))

    def _may_name(self, edition: int, named: int) -> bool:
        return all(entry.unstamped for entry in self._entries[named:edition])

    def _other_course(self, submission: SubmittedNotebook, code: str, edition: int, is_known: bool) -> str:
        claimed = submission.stamp.get("course") or set_up.course_named(code)
        if claimed and claimed != self._identity:
            return "it carries another course's mark"
        if claimed and self._entries and "edition_id" in submission.stamp and not is_known:
            return "this course has no record of its edition"
        # A course that `screening init` made has its id in every set-up cell.
        is_marked = any(set_up.course_named(cell.source) for cell in self.master(self.latest).cells)
        later = self._entries[edition - 1 :]
        has_changed = any(set(entry.retired) & set(later[0].exercises) for entry in later)
        if is_marked and has_changed and not claimed and set_up.edition_named(code):
            return "it lacks this course's mark, and its numbers have been changed here"
        return ""

    def _best(self, submission: SubmittedNotebook, editions: Collection[int]) -> list[int]:
        """The editions whose distinctive lines best match the notebook, earliest first."""
        if len(editions) == 1:
            return list(editions)
        lines = {line.strip() for cell in submission.cells for line in cell.source.split("\n")}
        scores = {n: len(self._own_lines[n] & lines) - len(self._own_lines[n] - lines) for n in editions}
        return [n for n in editions if scores[n] == max(scores.values())]

    @cached_property
    def _own_lines(self) -> dict[int, set[str]]:
        """The lines of each edition's questions that not every edition has."""
        lines = {}
        for number in self.numbers:
            master = self.master(number)
            texts = [cell.released for cell in master.cells if cell.is_fixed]
            texts += [question.text for question in master.questions]
            every = (line.strip() for text in texts for line in text.split("\n"))
            lines[number] = {
                line for line in every if len(line) >= _SHORTEST_LINE and "open_lesson" not in line
            }
        common = set.intersection(*lines.values())
        return {number: own - common for number, own in lines.items()}


def editions_of(course: Course, module: str) -> Editions:
    """Every edition of a module, read once for each Course. `course.master` gives only the one in source/."""
    if module not in course.cache:
        course.cache[module] = Editions(course, module)
    return course.cache[module]


def inspect_notebook(course: Course, submission: SubmittedNotebook) -> Recognised:
    """Find a notebook's module, and rebuild it on its edition's master. Raises UnreadableNotebook."""
    masters = list(course.masters.values())
    text = "\n".join(cell.source for cell in submission.cells if "open_lesson" in cell.source)
    for module in course.modules:
        # Try each edition: an earlier one may have little in common with today's master.
        if module == submission.module or f'"{module}"' in text:
            editions = editions_of(course, module)
            masters += map(editions.master, editions.numbers)

    def own_edition(master: Master) -> Master:
        editions = editions_of(course, master.module)
        return editions.master(editions.recognise(submission).edition)

    return inspect(submission, dict.fromkeys(masters), own_edition)


def _is_settled(course: Course, module: str) -> bool:
    if record.read_entries(course.root, module):
        return is_recorded(course, module)
    return first_snapshot(course, module) == record.snapshot(course, module)
