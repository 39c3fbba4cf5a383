"""Tell the instructor when a student's wrong answers are right for a classmate's numbers.

An id picks each exercise's variant by a hash. So whatever an honest student types, a classmate's variants
are independent of it and of each other, and the chance of a fit can be counted exactly.
"""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from screening.exercises import Choice, Exercise, Key, Number
from screening.exercises.kinds.base import Answer
from screening.exercises.personal import VARIANTS
from screening.exercises.verdict import Status

from ..editions import Editions
from ..notes import CLASSMATE_FIT, Audience, Note
from ..results import Item, Result
from ..scoring.marking import Marking
from ..wording import called
from .standing import Standing

_CLASSES = 100  # at most one honest class in this many gets a note, in one module
_NAMED = 5
_STORED_NUMBER = re.compile(r"(?:.* as a percentage: )?(-?\d[\d,]*(?:\.\d+)?(?:e[+-]\d+)?)")

# By the name of a wrong answer: its value, and for each variant whether that value would be right.
Fits = dict[str, tuple[float | str, NDArray[np.bool_]]]
Remember = Callable[[str, Callable[[], Any]], Any]


def with_classmate_notes(
    results: Mapping[Standing, Result],
    markings: Mapping[Standing, Marking],
    editions: Editions,
    remember: Remember = lambda name, make: make(),
) -> dict[Standing, Result]:
    """`results`, with a note where it is due. `markings` are by `Standing.work`, so a team counts once.

    `remember(name, make)` may keep what `make` returns for as long as the module's exercises stay the same.
    """
    works = sorted(markings, key=lambda work: work.person.id)
    limit = 1 / (_CLASSES * max(len(works) * (len(works) - 1), 1))
    ordered = [markings[work] for work in works]
    questions = {
        n: _questions(editions, n, ordered, remember) for n in {marking.edition for marking in ordered}
    }
    noted = dict(results)
    for standing, result in results.items():
        asked = questions.get(result.edition, {})
        wrong = [(asked[i.grade_id], i) for i in result.items if i.grade_id in asked and _wrong_parts(i)]
        if result.set_score is not None or VARIANTS ** -len(wrong) > limit:
            continue  # the instructor has decided, or not even the rarest fit would be enough
        fitted = [(question, item, fits) for question, item in wrong if (fits := question.fits(item))]
        scored = [(question, question.scores(fits)) for question, _, fits in fitted]
        team = standing.team or standing
        found = [n for n in _beyond_chance(scored, limit) if (works[n].team or works[n]) is not team]
        if found:
            lines = [line for question, item, fits in fitted if (line := question.line(item, fits, found[0]))]
            noted[standing] = replace(result, notes=(*result.notes, _note([works[n] for n in found], lines)))
    return noted


class _Question:
    """One exercise of one edition. `seen` is each classmate's variant, or VARIANTS where there is none."""

    def __init__(
        self,
        label: str,
        exercise: Exercise,
        key: Key,
        seen: Sequence[int],
        remember: Callable[[Callable[[], Any]], Any],
    ) -> None:
        self._remember = remember
        self.label, self.exercise, self.key, self.seen = label, exercise, key, np.array(seen)
        self.answers = {answer.name: answer for answer in exercise.values}
        # The share of ids that get each variant. The ids of a variant that is avoided go to the next one.
        picked = [exercise.variant_for("", skip) for skip in range(VARIANTS)]
        self.shares = np.bincount(picked, minlength=VARIANTS + 1) / VARIANTS

    @cached_property
    def right(self) -> dict[str, NDArray[Any]]:
        """Each answer's right value by variant, in the form that `_comparable` gives."""
        return {name: np.array(values) for name, values in self._remember(self._right_values).items()}

    def _right_values(self) -> dict[str, list[float | str]]:
        found = {name: [_comparable(a, "")] * (VARIANTS + 1) for name, a in self.answers.items()}
        for variant in self.exercise.variants():
            with suppress(Exception):  # an instructor's own key may fail for numbers that nobody has
                q = self.exercise.numbers(variant)
                for name, value in self.exercise.by_answer(self.key.right, q).items():
                    found[name][variant] = _comparable(self.answers[name], self.answers[name].show(value, q))
        return found

    def fits(self, item: Item) -> Fits:
        """The item's wrong answers that would be right in some other variant."""
        found = {}
        for name, given in _wrong_parts(item).items():
            if answer := self.answers.get(name):
                value, right = _comparable(answer, given), self.right[name]
                # Both numbers were rounded, to two places more than were asked for.
                within = 1.02 * answer.tolerance if isinstance(answer, Number) else 0
                fit = abs(right - value) <= within if within else right == value
                if fit.any() and not fit[item.variant]:
                    found[name] = value, fit
        return found

    def scores(self, fits: Fits) -> NDArray[np.int_]:
        """For each variant, how surprising so good a fit is: -4 log2(its chance), rounded.

        Whole numbers let `_beyond_chance` compute the exact distribution of their sum.
        """
        closeness = np.sum([fit / fit.sum() for _, fit in fits.values()], axis=0)  # a rare value weighs more
        level = np.unique(-closeness, return_inverse=True)[1]
        as_close = np.bincount(level, self.shares).cumsum()
        return np.rint(-4 * np.log2(as_close)).astype(int)[level]

    def line(self, item: Item, fits: Fits, classmate: int) -> str:
        """A line of the note: the answers that fit this classmate's numbers; "" if none does."""
        theirs = self.seen[classmate]
        parts = [
            f"{name} = {_shown(value)} (own {self._right(name, item.variant)}, "
            f"classmate's {self._right(name, theirs)})"
            for name, (value, fit) in fits.items()
            if fit[theirs]
        ]
        return f"{self.label}: {'; '.join(parts)}." if parts else ""

    def _right(self, name: str, variant: int | None) -> str:
        return _shown(self.right[name][variant].item())


def _questions(
    editions: Editions, edition: int, markings: Sequence[Marking], remember: Remember
) -> dict[str, _Question]:
    """The questions to compare, by grade id. Functions and open problems have no personal right value."""
    scheme, found = editions.scheme(edition), {}
    variants = [{item.grade_id: item.variant for item in marking.items} for marking in markings]
    for question in {question.exercise: question for question in scheme.master.questions}.values():
        exercise, name = scheme.exercise(question), question.grade_id
        if not exercise or not exercise.values or scheme.key(exercise).score:
            continue
        sharing = {n for n in editions.numbers if editions.share_question(name, n, edition)}
        blank, seen = exercise.variant_for(""), []
        for marking, own in zip(markings, variants, strict=True):
            variant = own.get(name) if marking.edition in sharing else None
            # Everyone can see the numbers of a blank id, so a fit with them is no evidence.
            seen.append(VARIANTS if variant is None or (variant == blank and "" in marking.ids) else variant)
        own_values = partial(remember, f"right values/{edition}/{name}")
        found[name] = _Question(question.cell.label or name, exercise, scheme.key(exercise), seen, own_values)
    return found


def _wrong_parts(item: Item) -> dict[str, str]:
    return {p.name: p.given for p in item.verdict.parts if p.status == Status.WRONG} if item.verdict else {}


def _comparable(answer: Answer, shown: str) -> float | str:
    """The number in an answer's stored text; or, for a choice, its letter without the option's text."""
    if isinstance(answer, Number):
        return float(found[1].replace(",", "")) if (found := _STORED_NUMBER.match(shown)) else math.nan
    return shown.partition(":")[0] if isinstance(answer, Choice) else shown


def _shown(value: float | str) -> str:
    return f"“{value}”" if isinstance(value, str) else f"{value:.12g}"


def _beyond_chance(scored: Sequence[tuple[_Question, NDArray[np.int_]]], limit: float) -> list[int]:
    """The classmates whose total score a random id reaches with a chance of at most `limit`, best first."""
    if not scored:
        return []
    totals = np.sum([scores[question.seen] for question, scores in scored], axis=0)
    chances = reduce(np.convolve, (np.bincount(scores, question.shares) for question, scores in scored))
    at_least = chances[::-1].cumsum()[::-1]
    return sorted(np.flatnonzero(at_least[totals] <= limit).tolist(), key=lambda n: -totals[n])


def _note(classmates: Sequence[Standing], lines: Sequence[str]) -> Note:
    first, *others = (called(work.person.id, work.person.name) for work in classmates)
    more = f" and {len(others) - _NAMED:,} more" * (len(others) > _NAMED)
    also = f"They also fit the numbers of {', '.join(others[:_NAMED])}{more}. " * bool(others)
    text = (
        f"Some wrong answers are right for the numbers of {first}. {also}"
        f"Chance alone gives such a fit in at most 1 of {_CLASSES} classes. "
        "This is not proof of copying, and the classmate may have done nothing. No mark was changed.\n"
        "In brackets are the right answers for the student's own numbers and for the classmate's."
    )
    return Note(CLASSMATE_FIT, "\n".join([text, *lines]), Audience.INSTRUCTOR)
