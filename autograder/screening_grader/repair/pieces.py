"""The working state of a repair: pieces of the submission, and notes on what was done to them."""

import re
from dataclasses import dataclass
from functools import lru_cache

from ..masters import Master, MasterCell, Role
from ..masters.code import statements
from ..notes import Note
from .rebuilt import REPAIRED, given_text

COPIED = "a cell had been copied or split. All that was typed in it was kept."
ELSEWHERE = "the answer was found outside its own cell."


@dataclass(eq=False, slots=True)
class Piece:
    """A submitted cell, or part of one."""

    cell_type: str
    source: str
    position: int | None
    slot: MasterCell | None = None  # the master's cell that this is, or may be
    tagged: bool = False  # it was matched to `slot` by its id, and not by its content
    given: bool = False  # the student has not changed it
    foreign: bool = False  # it belongs to a question that the master no longer has

    @classmethod
    def of(cls, cell: MasterCell, position: int | None = None) -> "Piece":
        """A piece that is the master's cell, unchanged."""
        return cls(cell.cell_type, given_text(cell), position, cell, given=True)

    @property
    def is_student_code(self) -> bool:
        """Whether it is code that the student wrote or changed."""
        return self.cell_type == "code" and not self.given


class Notes:
    """Collects the notes on a repair: one sentence for each kind, naming the questions concerned."""

    def __init__(self) -> None:
        self._places: dict[str, dict[str, int]] = {}
        self.others: list[Note] = []  # on what was found and could not be repaired

    def add(self, sentence: str, cell: MasterCell | None = None) -> None:
        """Record a repair of `cell`, or of the whole notebook. A cell with no label gets no note."""
        if cell is None:
            self._places.setdefault(sentence, {})
        elif cell.label:
            self._places.setdefault(sentence, {}).setdefault(cell.label, cell.index)

    def all(self) -> list[Note]:
        """One note for each kind of repair, starting with its questions' labels; then `others`."""
        made = []
        for sentence, places in self._places.items():
            where = ", ".join(sorted(places, key=places.__getitem__))
            made.append(f"{where[0].upper()}{where[1:]}: {sentence}" if where else sentence)
        return [*(Note(REPAIRED, text) for text in made), *self.others]


class Index:
    """A master's cells by grade id, cell id, exercise, text and answer name."""

    def __init__(self, master: Master) -> None:
        self.master = master
        self.by_grade_id = {c.grade_id: c for c in master.cells if c.grade_id}
        self.by_id = {c.id: c for c in master.cells}
        self.by_check = {c.exercise: c for c in master.cells if c.role is Role.CHECK}
        self.by_text: dict[str, list[MasterCell]] = {}
        self.by_name: dict[str, list[MasterCell]] = {}
        for cell in master.cells:
            for text in {cell.released.strip(), cell.source.strip()}:
                self.by_text.setdefault(text, []).append(cell)
            for name in cell.names:
                self.by_name.setdefault(name, []).append(cell)
        self.graded_names = frozenset().union(*(c.names for c in master.cells if c.label))
        # Statements that an answer cell is handed out with, such as `total = None`, are not answers.
        self.placeholders = {
            name: s.form
            for cell in master.cells
            if cell.takes_code
            for s in statements(cell.released) or ()
            for name in s.binds & cell.names
            if not s.blank
        }


index_of = lru_cache(maxsize=32)(Index)


def words(text: str) -> set[str]:
    """The distinct words in a text's first 20,000 characters, in lower case."""
    return set(re.findall(r"\w+", text[:20_000].lower()))


def likeness(a: set[str], b: set[str]) -> float:
    """The Jaccard similarity of two sets of words, from 0 to 1."""
    return len(a & b) / (len(a | b) or 1)
