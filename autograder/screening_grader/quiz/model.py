"""A quiz as plain data, which every format is written from. Texts are HTML."""

from dataclasses import dataclass, field
from enum import StrEnum

from markupsafe import Markup

# An ordering has a Reply for each order, if it has at most this many options (120 orders).
MOST_ORDERED = 5


class Kind(StrEnum):
    """The kinds of answer that a quiz can ask."""

    NUMBER = "number"
    CHOICE = "choice"
    CHOICES = "choices"
    MATCHING = "matching"
    ORDERING = "ordering"


@dataclass(frozen=True)
class Span:
    """The numbers within `tolerance` of `value`."""

    value: float
    tolerance: float

    @property
    def low(self) -> float:
        """The lowest number in the range."""
        return self.value - self.tolerance

    @property
    def high(self) -> float:
        """The highest number in the range."""
        return self.value + self.tolerance


@dataclass(frozen=True)
class Reply:
    """A possible answer, and its share of the blank's credit. A wrong tick has a negative share."""

    text: str  # a rounded number, a letter, or letters in order
    credit: float
    feedback: Markup = Markup()
    spans: tuple[Span, ...] = ()  # the ranges that count as this number; a second is for a percentage


@dataclass(frozen=True)
class Blank:
    """One place to answer. A matching has one for each item, and every other kind has just one."""

    replies: tuple[Reply, ...]
    item: Markup = Markup()


@dataclass(frozen=True)
class Part:
    """One answer of a question. The parts share its points equally, and so do a part's blanks."""

    kind: Kind
    mark: str  # such as "(a)"; empty if it is the only part
    label: Markup
    right: tuple[str, ...]  # the rounded number, or the letters
    blanks: tuple[Blank, ...]
    form: str = ""  # how to write a number
    places: int = 0
    options: dict[str, Markup] = field(default_factory=dict)  # by letter


@dataclass(frozen=True)
class KnownMistake:
    """The answers that a mistake gives in one variant, and its message."""

    gives: dict[str, str]  # each wrong answer, by its part's mark
    says: Markup
    in_replies: bool  # whether some Reply's feedback already has this message


@dataclass(frozen=True)
class Question:
    """One variant. A written answer has `criteria` in place of `parts`, and a model answer as `solution`."""

    variant: int
    text: Markup
    solution: Markup
    parts: tuple[Part, ...] = ()
    mistakes: tuple[KnownMistake, ...] = ()
    why: Markup = Markup()  # for a student who has every part right
    next_step: Markup = Markup()  # for a wrong answer that no mistake explains
    criteria: tuple[tuple[float, Markup], ...] = ()

    @property
    def has_figures(self) -> bool:
        """Whether a student may have something to calculate."""
        calculated = any(part.kind in (Kind.NUMBER, Kind.ORDERING) for part in self.parts)
        return calculated or "<table>" in self.text


@dataclass(frozen=True)
class Pool:
    """An exercise's variants: one for each paper, or those from which an LMS draws."""

    name: str  # such as "03-predictive-values/district"
    title: str
    points: float
    questions: tuple[Question, ...]


@dataclass(frozen=True)
class Paper:
    """One printed paper. `version` is "" if the student has their own numbers; `student_id`, if unnamed."""

    version: str
    place: int  # the index of this paper's question in each pool
    student_id: str = ""
    name: str = ""


@dataclass(frozen=True)
class Quiz:
    """A whole quiz. `formulas` is the formula sheet, and `papers` is empty for an LMS."""

    title: str
    code: str  # a digest of the questions, printed on papers and keys so that they can be matched
    pools: tuple[Pool, ...]
    formulas: Markup
    papers: tuple[Paper, ...] = ()

    @property
    def points(self) -> float:
        """The sum of the questions' points."""
        return sum(pool.points for pool in self.pools)
