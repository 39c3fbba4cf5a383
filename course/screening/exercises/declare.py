"""How a lesson declares its exercises, and a key what is right and what often goes wrong."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from .kinds.base import Answer
from .kinds.function import Function
from .kinds.options import Lettered
from .personal import VARIANTS, Draw, Rejected, normalise_id, seed_of

_MAX_DRAWS = 10_000

# Markdown, or a function of the learner's numbers that gives Markdown.
Text = str | Callable[["Numbers"], str]


class Numbers:
    """One variant of an exercise. Each value that its `draw` returned is an attribute: `q.prevalence`."""

    def __init__(self, exercise: "Exercise", variant: int, values: Mapping[str, Any]) -> None:
        self.exercise = exercise
        self.variant = variant
        self.values = values

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") or name in ("exercise", "values"):
            raise AttributeError(name)
        if name in self.values:
            return self.values[name]
        names = ", ".join(f"{self.exercise.name}.{known}" for known in self.exercise.given) or "none"
        raise AttributeError(f"This exercise has no number called {name!r}. Its numbers are: {names}.")

    def letter(self, tag: str, answer: str | None = None) -> str:
        """The letter that this learner sees beside an option; for the solutions in a master notebook."""
        kinds = [a for a in self.exercise.answers if isinstance(a, Lettered) and answer in (None, a.name)]
        letters = {kind.letters(self)[tag] for kind in kinds if tag in kind.letters(self)}
        if len(letters) != 1:
            raise ValueError(
                f"{tag!r} must be an option of exactly one answer; name it: letter(tag, answer)."
            )
        return letters.pop()

    def fill(self, text: Text) -> str:
        """The text itself, or what it gives for these numbers if it is a function."""
        return text(self) if callable(text) else text


@dataclass(frozen=True)
class Misconception:
    """A common error in reasoning: its title in the class report, and the explorer that corrects it."""

    title: str
    explorer: str


@dataclass(frozen=True)
class Mistake:
    """What a misconception (by its name in the lesson) gives in one exercise, and what to say to it.

    `gives` takes the form of the key's `right`. It may name only some of the answers, or give None for
    numbers with which the mistake cannot be made.
    """

    misconception: str
    gives: Any
    says: Text


@dataclass(frozen=True)
class Score:
    """The share of the points that an open problem earns, and why."""

    credit: float
    says: str
    misconceptions: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class Key:
    """What is right, and the teaching that goes with it.

    `right` is a value, {answer name: value} where there are several answers, or a function of the numbers
    that gives either. For a Function answer it is the model function itself, tried on `cases` and
    `edge_cases`. `why` follows a right answer and `next_step` a wrong one that matches no mistake.
    `score` marks an open problem as a whole, from the numbers and {answer name: value}. `hints` and
    `mistakes` are lists, or functions of the numbers that give lists.
    """

    right: Any
    why: Text
    next_step: Text
    hints: Sequence[Text] | Callable[[Numbers], Sequence[Text]]
    solution: Text
    mistakes: Sequence[Mistake] | Callable[[Numbers], Iterable[Mistake]] = ()
    cases: Sequence[Sequence[Any]] = ()
    edge_cases: Sequence[Sequence[Any]] = ()
    score: Callable[[Numbers, Mapping[str, Any]], Score] | None = None
    _listed: WeakKeyDictionary[Numbers, list[Mistake]] = field(
        default_factory=WeakKeyDictionary, init=False, repr=False, compare=False
    )

    def mistakes_for(self, q: Numbers) -> Sequence[Mistake]:
        """The known mistakes for these numbers."""
        if not callable(self.mistakes):
            return self.mistakes
        if q not in self._listed:
            self._listed[q] = list(self.mistakes(q))
        return self._listed[q]

    def hints_for(self, q: Numbers) -> list[str]:
        """The hints for these numbers, in order, as Markdown."""
        return [q.fill(hint) for hint in _for(q, self.hints)]


@dataclass(frozen=True, kw_only=True)
class Rubric:
    """The key of a written answer: (points, what earns them) pairs, and a model answer."""

    criteria: Sequence[tuple[float, Text]] | Callable[[Numbers], Sequence[tuple[float, Text]]]
    model_answer: Text
    hints: Sequence[Text] | Callable[[Numbers], Sequence[Text]] = ()

    def criteria_for(self, q: Numbers) -> list[tuple[float, str]]:
        """The (points, Markdown) pairs for these numbers."""
        return [(points, q.fill(text)) for points, text in _for(q, self.criteria)]

    def hints_for(self, q: Numbers) -> list[str]:
        """The hints for these numbers, in order, as Markdown."""
        return [q.fill(hint) for hint in _for(q, self.hints)]


def _for(q: Numbers, declared: Any) -> Any:
    return declared(q) if callable(declared) else declared


@dataclass(frozen=True, eq=False)
class Exercise:
    """An exercise: a practice one if it carries its `key`; a written one if it has no `answers`.

    `draw` returns the personal numbers by name. `given` says which of them the prompt lists, as
    {name: "Label: format"}; `story` is any further text that depends on them. `avoid` lists variants that
    the audit found unfair and that no `draw.require` can conveniently rule out. `also_given` names the
    other values that a student's code may read in a hand-out, such as a table that the story shows.

    In a quiz, `quiz_wording` replaces words that fit only the notebook, and `quiz_note` follows the
    question. `not_in_quiz` is a reason to leave the exercise out.
    """

    name: str
    title: str
    _: KW_ONLY
    objective: str
    section: str
    answers: Sequence[Answer | Function] = ()
    draw: Callable[[Draw], Mapping[str, Any]] | None = None
    given: Mapping[str, str] = field(default_factory=dict)
    story: Text = ""
    key: Key | Rubric | None = None
    avoid: Collection[int] = ()
    also_given: Collection[str] = ()
    quiz_wording: Mapping[str, str] | Callable[[Numbers], Mapping[str, str]] = field(default_factory=dict)
    quiz_note: Text = ""
    not_in_quiz: str = ""
    file: Path | None = None
    _drawn: dict[int, Numbers] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        for name in (self.name, *(answer.name for answer in self.answers)):
            if not name.isidentifier():
                raise ValueError(f"{name!r} becomes a Python name: use letters, digits and underscores.")
        if len(self.answers) > 1 and any(isinstance(answer, Function) for answer in self.answers):
            raise ValueError(f"Exercise {self.name!r}: a Function must be its exercise's only answer.")
        if not self.variants():
            raise ValueError(f"Exercise {self.name!r} avoids every variant. Change its draw instead.")

    @property
    def is_practice(self) -> bool:
        """Whether it carries no points. Only such an exercise holds its own key."""
        return self.key is not None

    @property
    def is_written(self) -> bool:
        """Whether its answer is prose, which a person marks."""
        return not self.answers

    @property
    def function(self) -> Function | None:
        """The answer that is a function, if there is one."""
        return next((answer for answer in self.answers if isinstance(answer, Function)), None)

    @property
    def values(self) -> list[Answer]:
        """The answers that are values, not a function."""
        return [answer for answer in self.answers if isinstance(answer, Answer)]

    def variants(self) -> list[int]:
        """The variants that a student can get: all but those in `avoid`."""
        return [variant for variant in range(VARIANTS) if variant not in self.avoid]

    def variant_for(self, student_id: object, skip: int = 0) -> int:
        """The variant that an id gets. `skip` counts how often the learner has asked for new numbers."""
        variant = (seed_of(normalise_id(student_id), self.name) + skip) % VARIANTS
        while variant in self.avoid:
            variant = (variant + 1) % VARIANTS
        return variant

    def numbers_for(self, student_id: object) -> Numbers:
        """The numbers that a student id gets, shared as in `numbers`."""
        return self.numbers(self.variant_for(student_id))

    def numbers(self, variant: int) -> Numbers:
        """A variant's numbers, drawn once and shared: do not change them."""
        if variant not in self._drawn:
            self._drawn[variant] = self.draw_afresh(variant)
        return self._drawn[variant]

    def draw_afresh(self, variant: int) -> Numbers:
        """A new copy of a variant's numbers. `draw` is repeated until it meets its requirements."""
        source = Draw(self.name, variant)
        for _ in range(_MAX_DRAWS):
            try:
                values = self.draw(source) if self.draw else {}
            except Rejected:
                continue
            if taken := {"exercise", "variant", "values", "letter", "fill"} & set(values):
                raise ValueError(
                    f"Exercise {self.name!r}: rename the number {taken.pop()!r}; the kit uses it."
                )
            return Numbers(self, variant, values)
        raise ValueError(f"Exercise {self.name!r} rejected {_MAX_DRAWS:,} draws. Loosen its requirements.")

    def by_answer(self, declared: Any, q: Numbers) -> dict[str, Any]:
        """A key's `right`, or a mistake's `gives`, as {answer name: value}."""
        value = _for(q, declared)
        names = {answer.name for answer in self.answers}
        if value is None:
            return {}
        if isinstance(value, Mapping) and value.keys() <= names:
            return {name: part for name, part in value.items() if part is not None}
        if len(names) > 1:
            raise ValueError(
                f"Exercise {self.name!r}: its key must give a dict with keys from {sorted(names)}."
            )
        return {self.answers[0].name: value}


@dataclass(frozen=True, kw_only=True)
class Lesson:
    """A module's objectives ({name: what the learner can do}), misconceptions and exercises."""

    module: str
    title: str
    objectives: Mapping[str, str]
    misconceptions: Mapping[str, Misconception]
    exercises: Sequence[Exercise]

    def __post_init__(self) -> None:
        names = [name for e in self.exercises for name in (e.name, *(answer.name for answer in e.answers))]
        if repeated := sorted({name for name in names if names.count(name) > 1}):
            raise ValueError(f"{self.module}: {repeated} would be used twice in the notebook. Rename one.")
        for exercise in self.exercises:
            if exercise.objective not in self.objectives:
                raise ValueError(
                    f"Exercise {exercise.name!r}: its objective must be in {list(self.objectives)}."
                )

    def adding(self, *exercises: Exercise) -> "Lesson":
        """This lesson with more exercises at its end."""
        return replace(self, exercises=[*self.exercises, *exercises])

    def exercise(self, name: str) -> Exercise:
        """The exercise with this name. Raises ValueError, listing the names, if there is none."""
        for exercise in self.exercises:
            if exercise.name == name:
                return exercise
        names = ", ".join(f'"{exercise.name}"' for exercise in self.exercises)
        raise ValueError(f"{self.module} has no exercise called {name!r}. Its exercises are {names}.")
