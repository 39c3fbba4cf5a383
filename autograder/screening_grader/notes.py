"""What the grader has to say about a submission, as data."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Self

CLASSMATE_FIT = "classmate-fit"


class Audience(StrEnum):
    """Who reads a note."""

    STUDENT = "student"  # for the student's information; nobody has to act
    BOTH = "both"  # the student reads it, and it is on the instructor's review list
    INSTRUCTOR = "instructor"  # on the review list only, since it may name other students


@dataclass(frozen=True)
class Note:
    """Code that acts on a note reads its `code`, never its `text`. grades.csv shows every note."""

    code: str
    text: str
    audience: Audience = Audience.STUDENT
    # The grade id of the question that it is about, if any. A decision on that question settles it.
    question: str = ""
    # The instructor has read it at the desk, and lets the mark stand.
    accepted: bool = False

    @property
    def for_student(self) -> bool:
        """Whether the student's feedback shows the note."""
        return self.audience is not Audience.INSTRUCTOR

    @property
    def for_review(self) -> bool:
        """Whether the note is on the instructor's review list."""
        return self.audience is not Audience.STUDENT and not self.accepted

    @classmethod
    def from_json(cls, data: dict[str, str]) -> Self:
        """Read a stored note. `accepted` is not stored with it."""
        return cls(data["code"], data["text"], Audience(data["audience"]), data["question"])
