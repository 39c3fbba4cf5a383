"""The marks of one submission, as plain data. Every report is made from these classes."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from screening.exercises.verdict import Verdict

from .notes import Note


class Outcome(StrEnum):
    """The `status` column of grades.csv."""

    GRADED = "graded"
    REPAIRED = "repaired"
    INTERRUPTED = "interrupted"
    UNREADABLE = "unreadable"
    MISSING = "missing"
    EXCUSED = "excused"


@dataclass(frozen=True)
class Picture:
    """A picture in a written answer, reduced in size. `caption` is plain text, partly the student's."""

    caption: str
    media_type: str
    base64: str

    @property
    def address(self) -> str:
        """The picture as a data: URL, for an `<img>` tag."""
        return f"data:{self.media_type};base64,{self.base64}"


@dataclass(frozen=True)
class RubricLine:
    """One criterion of a rubric. `text` is Markdown. The course's own lines have the ids 1, 2, 3, ..."""

    id: str
    points: float
    text: str
    met: bool = False


def rubric_score(lines: Iterable[RubricLine], out_of: float) -> float:
    """The sum of the lines that are met, kept between 0 and `out_of`."""
    return round(float(min(max(sum(line.points for line in lines if line.met), 0), out_of)), 2)


@dataclass(frozen=True)
class Item:
    """The mark for one cell that carries points. The master has the question's text, under `grade_id`."""

    grade_id: str
    out_of: float
    by_hand: bool = False
    # None for a written answer that a marker must read. A blank one gets 0.
    auto_score: float | None = None
    # For an exercise from exercises/: the variant of the numbers that the student saw, and the verdict.
    variant: int | None = None
    verdict: Verdict | None = None
    # The student's written answer, and why a check or a test failed. Plain text that shows no hidden input.
    answer: str = ""
    problem: str = ""
    # Given by a marker. `changed` is set if the answer has changed since it was marked.
    manual_score: float | None = None
    extra_credit: float = 0.0
    comment: str = ""
    changed: bool = False
    pictures: tuple[Picture, ...] = ()
    # If `manual_score` came from ticking the rubric: the rubric as it was at that time.
    lines: tuple[RubricLine, ...] = ()
    marker: str = ""  # the tutor whose workbook gave the mark
    look_again: str = ""  # why a marker should look at the answer again

    @property
    def score(self) -> float | None:
        """The marker's score, or else the automatic one, plus extra credit. None until it is marked."""
        score = self.auto_score if self.manual_score is None else self.manual_score
        return None if score is None else score + self.extra_credit


@dataclass(frozen=True)
class Result:
    """A student's result in a module. If unreadable, missing or excused, it has no items and no score."""

    student_id: str
    name: str
    module: str
    outcome: Outcome
    items: tuple[Item, ...] = ()
    # The id typed in the notebook, which decided the numbers.
    typed_id: str = ""
    notes: tuple[Note, ...] = ()
    late_penalty: float = 0.0
    # Written answers are left out of the score and the maximum.
    auto_only: bool = False
    # The module's automatic and written points. They give the maximum when there are no items.
    maxima: tuple[float, float] = (0, 0)
    # The instructor's mark for the whole module, which takes the place of the items' sum.
    set_score: float | None = None
    # The edition that the items belong to. With no items, the edition that most of the class has.
    edition: int = 1

    @cached_property
    def counted(self) -> list[Item]:
        """The items that count towards the score and the maximum."""
        return [item for item in self.items if not (item.by_hand and self.auto_only)]

    @cached_property
    def unmarked(self) -> list[Item]:
        """The counted items that still wait for a marker."""
        return [item for item in self.counted if item.score is None and self.set_score is None]

    @cached_property
    def max_score(self) -> float:
        """The points that can be earned, without extra credit."""
        return sum(item.out_of for item in self.counted) if self.items else sum(self.maxima)

    @cached_property
    def score(self) -> float | None:
        """The points given so far, less any late penalty; or the instructor's mark for the module."""
        if self.outcome in (Outcome.UNREADABLE, Outcome.MISSING, Outcome.EXCUSED):
            return None
        if self.set_score is not None:
            return self.set_score
        return round(max(sum(item.score or 0 for item in self.counted) - self.late_penalty, 0), 2)
