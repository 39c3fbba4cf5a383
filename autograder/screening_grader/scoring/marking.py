"""The automatic marks of one submission, and the JSON in which they are stored."""

from dataclasses import dataclass
from typing import Any

from screening.exercises.verdict import Part, Status, Verdict

from ..notes import Audience, Note
from ..results import Item, Outcome, Picture

# Format 1 stored a note as a sentence. These beginnings identify the notes that the instructor also sees.
_FORMAT_1_FLAGS = {
    "The student id ": "no-id",
    "Some answers fit the numbers that the notebook": "id-typed-last",
}


@dataclass(frozen=True)
class Marking:
    """What the grader found in one submission, before lateness, hand marks and decisions."""

    outcome: Outcome
    items: tuple[Item, ...]
    notes: tuple[Note, ...]
    # The id as it was typed, and each normalised id that was in use at a check ("" for a blank one).
    typed_id: str
    ids: tuple[str, ...]
    # A digest of each question's answer, by grade id, to tell when a mark given by hand is out of date.
    answers: dict[str, str]
    edition: int = 1

    def as_json(self) -> dict[str, Any]:
        """The form that is stored in the results folder."""
        items, notes = [_item_json(item) for item in self.items], [vars(note) for note in self.notes]
        return vars(self) | {"items": items, "notes": notes}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Marking":
        """Read what any version stored. For that, a new field of `Item` or `Part` must have a default."""
        items, notes = tuple(map(_item, data["items"])), tuple(map(_note, data["notes"]))
        return cls(
            Outcome(data["outcome"]),
            items,
            notes,
            data["typed_id"],
            tuple(data["ids"]),
            data["answers"],
            data.get("edition", 1),
        )


def _note(data: str | dict[str, str]) -> Note:
    if not isinstance(data, str):
        return Note.from_json(data)
    code = next((code for start, code in _FORMAT_1_FLAGS.items() if data.startswith(start)), "")
    return Note(code, data, Audience.BOTH) if code else Note("format-1", data)


def _item_json(item: Item) -> dict[str, Any]:
    data = vars(item) | {"pictures": [vars(picture) for picture in item.pictures]}
    if not (verdict := item.verdict):
        return data
    return data | {"verdict": vars(verdict) | {"parts": [vars(part) for part in verdict.parts]}}


def _item(data: dict[str, Any]) -> Item:
    pictures = tuple(Picture(**picture) for picture in data.get("pictures", ()))
    verdict = data["verdict"] and _verdict(data["verdict"])
    # A marker's rubric lines are stored with the mark, and not here.
    return Item(**data | {"pictures": pictures, "verdict": verdict, "lines": ()})


def _verdict(data: dict[str, Any]) -> Verdict:
    parts = tuple(Part(**part | {"status": Status(part["status"])}) for part in data["parts"])
    return Verdict(
        Status(data["status"]), data["credit"], data["message"], parts, tuple(data["misconceptions"])
    )
