"""The review list: each note that waits for the instructor's decision."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..notes import Note
from ..results import Item, Result
from ..term.marks import note_key
from ..term.standing import Standing
from .questions import short_key

# Notes with these codes are shown beside the written answer, not in the list. Marking it clears them.
BESIDE_THE_ANSWER = ("answer-changed", "look-again")


@dataclass(eq=False)
class Doubt:
    """One note for review. A team's members share it."""

    note: Note
    work: Standing
    members: dict[Standing, Result] = field(default_factory=dict)

    @property
    def key(self) -> str:
        """Identifies the note in the page."""
        return short_key(self.work.module, *self.note_keys)

    @property
    def note_keys(self) -> list[str]:
        """The keys under which the gradebook stores that the note is accepted, one for each member."""
        return [note_key(standing, self.note) for standing in self.members]

    @property
    def result(self) -> Result:
        """The first member's result."""
        return next(iter(self.members.values()))

    @property
    def item(self) -> Item | None:
        """The marked question that the note is about; None for a note on the whole notebook."""
        return next((item for item in self.result.items if item.grade_id == self.note.question), None)


def doubts(results: Mapping[Standing, Result]) -> list[Doubt]:
    """The notes that are still open, with those of one kind together."""
    found: dict[tuple[Standing, Note], Doubt] = {}
    for standing, result in results.items():
        written = {item.grade_id for item in result.items if item.by_hand}
        for note in result.notes:
            was_stopped = note.code == "interrupted" and not note.accepted and result.set_score is None
            is_elsewhere = note.code in BESIDE_THE_ANSWER and note.question in written
            if (note.for_review or was_stopped) and not is_elsewhere:
                doubt = found.setdefault((standing.work, note), Doubt(note, standing.work))
                doubt.members[standing] = result
    return sorted(found.values(), key=lambda doubt: (doubt.note.question, doubt.note.code, doubt.key))
