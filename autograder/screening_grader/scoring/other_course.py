"""Detect a notebook that was handed out from another course, when it does not name its course."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from screening.exercises import Exercise, Key, Numbers, cards, catalogue
from screening.exercises.judge import id_in, judge
from screening.exercises.verdict import Part, Status

from ..masters import Question, packaged_course
from ..notes import Audience, Note
from ..repair import Rebuilt
from ..repair.pieces import likeness, words
from .marking import Marking
from .scheme import Scheme
from .trace import Ran

OTHER_COURSE = "other-course"
_COINCIDENCE = 1e-3  # answers count as evidence only if chance explains them at most this often
_TRIED = 64  # how many variants are tried to estimate how common an answer is
_HEADING = re.compile(r"(?:Your numbers|How to answer)(?: \(id (.*)\))?\n")
_NAME = re.compile(r"`(\w+)[`.]")
_GIVEN = re.compile(r"\| .* \| (?:\*\*(.*)\*\*)? \| `(\w+\.\w+)` \|")
_OPTION = re.compile(r"\| \*\*(\w+)\*\* \| (.*) \|")
_FIGURE = re.compile(r"(\d{1,3}(?:,\d{3}){1,5}|\d{1,18})(?:\.(\d{1,18}))?( ?%)?")


def other_course(scheme: Scheme, rebuilt: Rebuilt, marking: Marking, ran: Ran) -> tuple[Note, ...]:
    """A note with the evidence, if the notebook seems to be from another course. No mark changes."""
    evidence = _from_cards(scheme, rebuilt, marking.ids) or _from_answers(scheme, marking, ran)
    text = (
        "The notebook seems to have been handed out from another course, or before this one was changed. "
        f"{evidence} It was marked on this course's numbers, so right answers may have lost points."
    )
    return (Note(OTHER_COURSE, text, Audience.BOTH),) if evidence else ()


# First kind of evidence: the cards (each question's numbers and options) in the notebook's saved outputs.


@dataclass
class _Facts:
    """What a card says, without its labels and its advice on how to answer."""

    given: dict[str, str] = field(default_factory=dict)  # by the name in Python
    options: list[dict[str, str]] = field(default_factory=list)  # each table, by letter
    story: str = ""


def _from_cards(scheme: Scheme, rebuilt: Rebuilt, ids: Sequence[str]) -> str:
    asked = _by_name(scheme)
    differences: dict[str, str] = {}
    for own_id, text in _saved_cards(rebuilt):
        name = next((name for name in _NAME.findall(text) if name in asked), None)
        if name is None:
            continue  # practice, whose numbers a student may draw again
        question, exercise = asked[name]
        if text == _card(exercise.numbers_for(own_id)):
            continue
        saved = _facts(text)
        found = [_difference(saved, _facts(_card(exercise.numbers_for(i)))) for i in (own_id, "", *ids)]
        if all(found):
            differences.setdefault(_label(question), found[0])
    if not differences:
        return ""
    (first, difference), *others = differences.items()
    also = f" So {'does' if len(others) == 1 else 'do'} {', '.join(dict(others))}." if others else ""
    return f"As saved, {first} shows other numbers or options: {difference}.{also}"


@lru_cache(maxsize=16)
def _by_name(scheme: Scheme) -> dict[str, tuple[Question, Exercise]]:
    """Each question, by the name of its exercise and of each of its answers.

    A card shows these names, so it is recognised even if its cell was merged or lost its metadata.
    """
    asked = [(q, exercise) for q in scheme.master.questions if (exercise := scheme.exercise(q))]
    return {name: (q, e) for q, e in asked for name in (e.name, *(answer.name for answer in e.answers))}


def _saved_cards(rebuilt: Rebuilt) -> Iterator[tuple[str, str]]:
    """The id that each card names, and its text."""
    for text in rebuilt.shown:
        if heading := _HEADING.match(text):
            yield heading[1] or "", text[heading.end() :].strip()


@lru_cache(maxsize=4096)
def _card(q: Numbers) -> str:
    return cards.question_text(q).strip()


def _facts(card: str) -> _Facts:
    facts = _Facts()
    for block in card.split("\n\n"):
        lines = block.strip().split("\n")
        if block.startswith("| Given | Yours |"):
            facts.given |= {row[2]: row[1] or "" for line in lines if (row := _GIVEN.fullmatch(line))}
        elif block.startswith(("| Option |", "| Item | To be matched |")):
            facts.options.append({row[1]: row[2] for line in lines if (row := _OPTION.fullmatch(line))})
        elif not block.startswith(("`", "| For example |")):
            facts.story += f"{block}\n"
    return facts


def _difference(saved: _Facts, ours: _Facts) -> str:
    """The first difference that is more than one of wording; "" if there is none."""
    for name, shown in ours.given.items():
        if name not in saved.given:
            if _unmatched(shown, " ".join([saved.story, *saved.given.values()])):
                return f"it lacks {name}, which this course gives as {shown}"
        elif _has_other_numbers(saved.given[name], shown):
            return f"{name} is {saved.given[name][:60]}, where this course gives {shown}"
    if _has_other_numbers(saved.story, ours.story):
        was, now = _unmatched(saved.story, ours.story), _unmatched(ours.story, saved.story)
        return f"its text has {was[0]}, where this course has {now[0]}"
    for theirs, options in zip(saved.options, ours.options, strict=False):
        if theirs.keys() != options.keys():
            return f"it has {len(theirs)} options, where this course has {len(options)}"
        none_alike = all(likeness(words(theirs[letter]), words(options[letter])) < 0.2 for letter in options)
        for letter, text in options.items():
            moved = theirs[letter] != text and theirs[letter] in options.values()
            if moved or none_alike or _has_other_numbers(theirs[letter], text):
                return f"option {letter} is “{theirs[letter][:150]}”, where this course has “{text}”"
    return ""


def _has_other_numbers(a: str, b: str) -> bool:
    """Whether each text has a figure that the other lacks. Rewording alone may add one or drop one."""
    return bool(_unmatched(a, b) and _unmatched(b, a))


def _unmatched(text: str, other: str) -> list[str]:
    """The figures in `text` that `other` lacks, however each is written or rounded."""
    known = [_value(figure) for figure in _FIGURE.finditer(other)]
    return [
        figure[0]
        for figure in _FIGURE.finditer(text)
        for value, step in [_value(figure)]
        if not any(abs(value - theirs) <= 0.501 * max(step, their_step) for theirs, their_step in known)
    ]


def _value(figure: re.Match[str]) -> tuple[float, float]:
    """A figure's value, and the unit of its last digit: "8.8%" gives 0.088 and 0.001."""
    whole, decimals, percent = figure.groups("")
    step = 10.0 ** -(len(decimals) + 2 * bool(percent))
    return int(whole.replace(",", "") + decimals) * step, step


# Second kind of evidence: answers that are wrong in this course, and right in the packaged course.


class _Fit(NamedTuple):
    question: Question
    part: Part
    exercise: Exercise  # the packaged one
    key: Key
    evidence: Mapping[str, Any]


def _from_answers(scheme: Scheme, marking: Marking, ran: Ran) -> str:
    wrong = [
        (question, exercise, part)
        for question, item in zip(scheme.master.questions, marking.items, strict=True)
        if item.verdict and (exercise := scheme.exercise(question))
        for part in item.verdict.parts
        if part.status == Status.WRONG and exercise.values
    ]
    if len(wrong) < 2 or not (packaged := _packaged(scheme)):
        return ""
    evidence = {cell.master: result.data for cell, result in ran if cell.master and result.data}
    fits: dict[str, _Fit] = {}  # by the answer given, so that the same answer typed twice counts once
    for question, own, part in wrong:
        if own.name in packaged and (data := evidence.get(question.cell)):
            fit = _Fit(question, part, *packaged[own.name], data)
            q = fit.exercise.numbers_for(id_in(data))
            if _is_right(fit, q) and _drawn_otherwise(q, own.numbers_for(id_in(data))):
                fits[part.given] = fit
    if not _beyond_coincidence(list(fits.values()), len(wrong)):
        return ""
    listed = "; ".join(f"{_label(f.question)}: {f.part.name} = {f.part.given}" for f in fits.values())
    return f"Answers that are wrong here are right for the numbers of the packaged course ({listed})."


@lru_cache(maxsize=16)
def _packaged(scheme: Scheme) -> dict[str, tuple[Exercise, Key]]:
    """The packaged course's exercises and keys in this edition. Empty if this course has the same code."""
    module = scheme.master.module
    own, packaged = (
        {name: path.read_bytes() for name, path in catalogue.code_files(module, course.root).items()}
        for course in (scheme.course, packaged_course())
    )
    if own == packaged or module not in catalogue.packaged_modules():
        return {}
    try:
        lesson, keys = catalogue.load(module, edition=scheme.edition or 1)
    except ValueError:  # the packaged course has fewer editions, so its latest is the nearest
        lesson, keys = catalogue.load(module)
    return {e.name: (e, key) for e in lesson.exercises if isinstance(key := keys.get(e.name), Key)}


def _is_right(fit: _Fit, q: Numbers) -> bool:
    parts = judge(q, fit.key, fit.evidence).parts
    return any(part.name == fit.part.name and part.status == Status.RIGHT for part in parts)


def _drawn_otherwise(packaged: Numbers, own: Numbers) -> bool:
    """Whether the two courses give this student different numbers.

    If they do not, the instructor may only have added a step to the question, and a student who forgets that
    step gets the packaged answer.
    """
    return any(repr(own.values.get(name)) != repr(value) for name, value in packaged.values.items())


def _beyond_coincidence(fits: list[_Fit], wrong: int) -> bool:
    """Whether chance is unlikely to make this many of the `wrong` answers right in the packaged course.

    The chance of each is the share of variants that have that answer, so a common answer proves little.
    """
    chance = float(math.comb(wrong, len(fits)))
    for done, fit in enumerate(fits):
        if chance / _TRIED ** (len(fits) - done) > _COINCIDENCE:
            break  # the limit cannot be reached, even if all the remaining answers are rare
        others = map(fit.exercise.numbers, fit.exercise.variants()[: _TRIED - 1])
        chance *= (1 + sum(_is_right(fit, q) for q in others)) / _TRIED
        if chance <= _COINCIDENCE:
            return True
    return False


def _label(question: Question) -> str:
    return question.cell.label or question.grade_id
