"""What a student who knows nothing earns: by chance, by a blind strategy, or by copying a classmate.

A blind strategy is a rule such as "always the longest option". Every figure is a share of the points, part
credit included, and is the mean over all student ids.
"""

import random
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice, permutations, product
from statistics import fmean
from typing import Any, Protocol

from screening.exercises import (
    Choice,
    Choices,
    Exercise,
    Function,
    Key,
    Lesson,
    Matching,
    Number,
    Numbers,
    Ordering,
    Rubric,
)
from screening.exercises.kinds.base import Answer, Unreadable
from screening.exercises.personal import VARIANTS

from ..masters import Master, Role
from .faults import verdict_on
from .guesses import Guess, guesses

_MOST_ANSWERS = 5_040  # all the orders of seven options; beyond this, chance is taken from a sample


@dataclass(frozen=True)
class AnswerScores:
    """The scores for one answer. `families` has the best strategy of each family, as (share, rule)."""

    name: str
    chance: float
    blind: float
    rule: str
    families: Mapping[str, tuple[float, str]]


@dataclass(frozen=True)
class ExerciseScores:
    """The share of an exercise's points that each way of guessing or copying earns.

    `chance` picks letters at random, and earns nothing for a number or a function. `blind` is the best
    strategy. `classmate` types a random classmate's right answers. `formula` runs that classmate's
    calculation on the student's own numbers.
    """

    name: str
    chance: float
    blind: float
    classmate: float
    answers: tuple[AnswerScores, ...]
    formula: float = 1.0


@dataclass(frozen=True)
class ModuleScores:
    """The scores of a module's exercises, in the notebook's order, and their means weighted by points."""

    module: str
    exercises: tuple[ExerciseScores, ...]
    points: Mapping[str, float]  # by exercise; none for practice

    @property
    def chance(self) -> float:
        """The share of the points that random letters earn."""
        return self._share({e.name: e.chance for e in self.exercises})

    @property
    def blind(self) -> float:
        """The share that the best blind strategies earn."""
        return self._share({e.name: e.blind for e in self.exercises})

    @property
    def classmate(self) -> float:
        """The share that a classmate's right answers earn."""
        return self._share({e.name: e.classmate for e in self.exercises})

    @property
    def formula(self) -> float:
        """The share that a classmate's calculations earn on the student's own numbers."""
        return self._share({e.name: e.formula for e in self.exercises})

    def _share(self, shares: Mapping[str, float]) -> float:
        total = sum(self.points.values())
        return sum(shares[name] * points for name, points in self.points.items()) / total if total else 0.0


class _Scheme(Protocol):
    """What the audit reads of a `Scheme`. It cannot import that class, because `scoring` imports it."""

    @property
    def master(self) -> Master: ...
    @property
    def lesson(self) -> Lesson | None: ...
    @property
    def keys(self) -> Mapping[str, Key | Rubric]: ...


def module_scores(scheme: _Scheme, practice: bool = False) -> ModuleScores:
    """Score each automatically marked exercise of the assignment; with `practice`, the practice too."""
    points = {q.exercise: q.points for q in scheme.master.questions if q.role is Role.CHECK}
    checked = dict.fromkeys(cell.exercise for cell in scheme.master.cells if cell.exercise)
    asked = [scheme.lesson.exercise(n) for n in checked if scheme.lesson and (practice or n in points)]
    keys = {e: e.key or scheme.keys.get(e.name) for e in asked}
    scores = tuple(blind_scores(e, key) for e, key in keys.items() if isinstance(key, Key))
    return ModuleScores(scheme.master.module, scores, points)


def blind_scores(exercise: Exercise, key: Key) -> ExerciseScores:
    """Try every way of guessing or copying on every variant of one exercise."""
    if exercise.function:
        return _function_scores(exercise.function, exercise.numbers_for(""), key)
    # Students whose variant is in `avoid` get the next variant, which therefore counts twice.
    qs = [exercise.numbers(exercise.variant_for("", skip)) for skip in range(VARIANTS)]
    rights = [exercise.by_answer(key.right, q) for q in qs]
    if key.score:
        return replace(_whole_scores(qs, key, rights), formula=_copied_formula(qs, key))
    # Each answer earns its own share, so each has its own best strategy.
    parts, best, classmate = [], {}, []
    for answer in exercise.values:
        right = [by_name[answer.name] for by_name in rights]
        tried = [(_mean_credit(answer, g.values, right, qs), g) for g in guesses(answer, qs, right)]
        blind, best[answer.name] = _best(tried)
        chance = _chance(answer, right, qs)
        parts.append(AnswerScores(answer.name, chance, blind, best[answer.name].rule, _by_family(tried)))
        classmate.append(_copied(answer, right, qs))
    chance = fmean(part.chance for part in parts)
    blind, formula = _judged(qs, key, best), _copied_formula(qs, key)
    return ExerciseScores(exercise.name, chance, blind, fmean(classmate), tuple(parts), formula)


def _copied_formula(qs: Sequence[Numbers], key: Key) -> float:
    """The mean credit for doing a classmate's `task` on one's own numbers. It is 1 if there is no `task`."""
    exercise, tasks = qs[0].exercise, Counter(repr(q.values.get("task")) for q in qs)
    named = {repr(q.values.get("task")): q.values.get("task") for q in qs}

    def credit(q: Numbers, task: Any) -> float:
        if task == q.values.get("task"):
            return 1.0
        try:
            worked = exercise.by_answer(key.right, Numbers(exercise, q.variant, {**q.values, "task": task}))
            typed = {answer.name: _typed(answer, worked[answer.name], q) for answer in exercise.values}
        except Exception:  # it needs a number or an option that this student does not have
            return 0.0
        return verdict_on(q, key, typed).credit

    return sum(count * credit(q, named[task]) for task, count in tasks.items() for q in qs) / len(qs) ** 2


def _best(tried: Sequence[tuple[float, Guess]]) -> tuple[float, Guess]:
    return max(tried, key=lambda pair: round(pair[0], 9))


def _by_family(tried: Sequence[tuple[float, Guess]]) -> dict[str, tuple[float, str]]:
    families = dict.fromkeys(guess.family for _, guess in tried)
    best = (_best([pair for pair in tried if pair[1].family == family]) for family in families)
    return {guess.family: (share, guess.rule) for share, guess in best}


def _mean_credit(
    answer: Answer, values: Sequence[Any], rights: Sequence[Any], qs: Sequence[Numbers]
) -> float:
    rows = zip(values, rights, qs, strict=True)
    return fmean(0.0 if value is None else answer.credit(value, right, q) for value, right, q in rows)


def _typed(answer: Answer, value: Any, q: Numbers) -> Any:
    return value if value is None or isinstance(answer, Number) else answer.typed(value, q)


def _judged(qs: Sequence[Numbers], key: Key, chosen: Mapping[str, Guess]) -> float:
    """What these strategies earn when they are typed into the notebook."""
    answers = qs[0].exercise.values
    typed = ({a.name: _typed(a, chosen[a.name].values[n], q) for a in answers} for n, q in enumerate(qs))
    return fmean(verdict_on(q, key, names).credit for q, names in zip(qs, typed, strict=True))


def _possible(answer: Answer, q: Numbers) -> list[Any]:
    """The values from which a random guess is picked."""
    tags = list(answer.texts(q)) if isinstance(answer, Choice | Choices | Ordering | Matching) else []
    if isinstance(answer, Choices):
        return [frozenset(some) for size in range(1, len(tags) + 1) for some in combinations(tags, size)]
    if isinstance(answer, Ordering):
        orders = [list(order) for order in islice(permutations(tags), _MOST_ANSWERS + 1)]
        shuffle = random.Random(0).sample
        return orders if len(orders) <= _MOST_ANSWERS else [shuffle(tags, len(tags)) for _ in orders]
    if isinstance(
        answer, Matching
    ):  # items are scored separately, so these have the same mean as all matchings
        return [dict.fromkeys(answer.item_texts(q), tag) for tag in tags]
    return tags


def _chance(answer: Answer, rights: Sequence[Any], qs: Sequence[Numbers]) -> float:
    if not isinstance(answer, Choice | Choices | Ordering | Matching):
        return 0.0
    # The mean credit depends only on how many options there are, and how many are right.
    shapes = [
        (len(answer.texts(q)), isinstance(answer, Choices) and len(r))
        for q, r in zip(qs, rights, strict=True)
    ]
    examples = dict(zip(shapes, zip(rights, qs, strict=True), strict=True))
    means = {
        shape: fmean(answer.credit(value, right, q) for value in _possible(answer, q))
        for shape, (right, q) in examples.items()
    }
    return fmean(means[shape] for shape in shapes)


def _distinct(typed: Sequence[Any]) -> Iterator[tuple[Any, int]]:
    counts, examples = Counter(map(repr, typed)), {repr(value): value for value in typed}
    return ((examples[text], count) for text, count in counts.items())


def _copied(answer: Answer, rights: Sequence[Any], qs: Sequence[Numbers]) -> float:
    total = 0.0
    for typed, count in _distinct([answer.typed(right, q) for right, q in zip(rights, qs, strict=True)]):
        for right, q in zip(rights, qs, strict=True):
            try:
                total += count * answer.credit(answer.read(typed, q), right, q)
            except Unreadable:  # such as a letter that this student's options do not reach
                continue
    return total / len(qs) ** 2


def _whole_scores(qs: Sequence[Numbers], key: Key, rights: Sequence[Mapping[str, Any]]) -> ExerciseScores:
    """The scores for an open problem, whose answers are marked together."""
    exercise, answers = qs[0].exercise, qs[0].exercise.values
    known: dict[tuple[int, str], float] = {}

    def credit(q: Numbers, typed: Sequence[Any]) -> float:
        if (case := (q.variant, repr(typed))) not in known:
            known[case] = verdict_on(q, key, {a.name: t for a, t in zip(answers, typed, strict=True)}).credit
        return known[case]

    def mean(chosen: Sequence[Guess]) -> float:
        pairs = list(zip(answers, chosen, strict=True))
        return fmean(credit(q, [_typed(a, g.values[n], q) for a, g in pairs]) for n, q in enumerate(qs))

    choices = []
    for answer in answers:
        found = list(guesses(answer, qs, [right[answer.name] for right in rights]))
        choices.append(list({repr(g.values): g for g in reversed(found)}.values())[::-1])
    # Every fixed answer is tried. The best is then improved one part at a time, by any strategy.
    fixed = [[g for g in some if g.family in ("letter", "option", "number")] for some in choices]
    best: Sequence[Guess] = max(islice(product(*fixed), _MOST_ANSWERS // 10), key=mean)
    for n, some in enumerate(choices):
        best = max(([*best[:n], guess, *best[n + 1 :]] for guess in (best[n], *some)), key=mean)

    def by_chance(q: Numbers) -> float:
        every = product(*([_typed(a, value, q) for value in _possible(a, q)] for a in answers))
        return fmean([credit(q, list(typed)) for typed in islice(every, _MOST_ANSWERS // 10)] or [0.0])

    chance, blind = fmean(map(by_chance, qs)), mean(best)
    typed = [[a.typed(right[a.name], q) for a in answers] for right, q in zip(rights, qs, strict=True)]
    copied = sum(count * credit(q, copy) for copy, count in _distinct(typed) for q in qs) / len(qs) ** 2
    parts = (
        AnswerScores(a.name, chance, blind, g.rule, {g.family: (blind, g.rule)})
        for a, g in zip(answers, best, strict=True)
    )
    return ExerciseScores(exercise.name, chance, blind, copied, tuple(parts))


def _function_scores(function: Function, q: Numbers, key: Key) -> ExerciseScores:
    arguments, result = function.examples[0]
    tried = [(f"always return {result!r}", "number", lambda *_: result)]
    tried += [(f"return argument {n + 1}", "given", lambda *a, n=n: a[n]) for n in range(len(arguments))]
    scored = [
        (verdict_on(q, key, {function.name: f}).credit, Guess(family, rule, ())) for rule, family, f in tried
    ]
    blind, best = _best(scored)
    part = AnswerScores(function.name, 0.0, blind, best.rule, _by_family(scored))
    # The key's function takes no personal number, so one student's is right for all.
    return ExerciseScores(q.exercise.name, 0.0, blind, 1.0, (part,))
