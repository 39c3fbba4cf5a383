"""One variant of an exercise as a question. Every credit and message comes from the notebook's judge."""

import math
import re
from collections.abc import Iterator
from itertools import permutations
from typing import Any

from markupsafe import Markup

from screening.exercises import Choices, Key, Matching, Number, Numbers, Ordering, Proportion, Rubric
from screening.exercises.judge import errs
from screening.exercises.kinds.base import Answer
from screening.exercises.kinds.options import Lettered
from screening.exercises.prompt import givens, right_answers
from screening.exercises.verdict import as_causes

from ..audit import mistaken_answers, verdict_on
from ..report.prose import kit_html, kit_inline, master_html
from .model import MOST_ORDERED, Blank, Kind, KnownMistake, Part, Question, Reply, Span
from .sources import Source
from .wording import advice, marks, reworded


def question(source: Source, variant: int) -> Question:
    """Work out a variant's text, its possible replies with their credit, and its solution."""
    q, key = source.exercise.numbers(variant), source.key
    text = master_html(reworded(source.text, q), source.folder, source.attachments)
    rows = "".join(f"\n| {label} | **{shown}** |" for _, label, shown in givens(q))
    pieces = (q.fill(q.exercise.story), rows and f"| Given | Value |{rows}", q.fill(q.exercise.quiz_note))
    text += kit_html(reworded("\n\n".join(pieces), q))
    if isinstance(key, Rubric):
        criteria = tuple((points, kit_inline(reworded(what, q))) for points, what in key.criteria_for(q))
        return Question(variant, text, kit_html(reworded(q.fill(key.model_answer), q)), criteria=criteria)
    judged = _Judged(q, key)
    parts = tuple(judged.part(answer) for answer in q.exercise.values)
    solution = kit_html(advice(q.fill(key.solution), q))
    why, next_step = (kit_inline(advice(q.fill(words), q)) for words in (key.why, key.next_step))
    return Question(variant, text, solution, parts, tuple(judged.mistakes()), why, next_step)


class _Judged:
    """What the judge makes of each reply to one answer, when the other answers are right."""

    def __init__(self, q: Numbers, key: Key) -> None:
        self.q, self.key, self.marks = q, key, marks(q)
        self.exact = q.exercise.by_answer(key.right, q)
        self.right = right_answers(q, key)
        self.said: set[str] = set()

    def part(self, answer: Answer) -> Part:
        q, mark, right = self.q, self.marks[answer.name], self.right[answer.name]
        words = reworded(q.fill(answer.label), q).removeprefix(mark).strip()
        label = kit_inline(words[:1].upper() + words[1:] if words[1:2].islower() else words)
        if isinstance(answer, Number):
            blank = Blank(tuple(self._numbers(answer)))
            shown = (_shown(answer, right),)
            return Part(Kind.NUMBER, mark, label, shown, (blank,), _form(answer, q), answer.places)
        assert isinstance(answer, Lettered)
        letters = answer.letters(q)
        options = {letters[tag]: kit_inline(reworded(text, q)) for tag, text in answer.texts(q).items()}
        if isinstance(answer, Matching):
            kind, blanks = Kind.MATCHING, list(self._items(answer))
        elif isinstance(answer, Choices):
            kind, blanks = Kind.CHOICES, [Blank(tuple(self._tick(answer, letter) for letter in options))]
        elif isinstance(answer, Ordering):
            orders = permutations(options) if len(options) <= MOST_ORDERED else ()
            replies = (Reply(", ".join(order), *self._judge(answer, list(order))) for order in orders)
            kind, blanks = Kind.ORDERING, [Blank(tuple(replies))]
        else:
            replies = (Reply(letter, *self._judge(answer, letter)) for letter in options)
            kind, blanks = Kind.CHOICE, [Blank(tuple(replies))]
        return Part(kind, mark, label, tuple(right), tuple(blanks), options=options)

    def _judge(self, answer: Answer, typed: Any) -> tuple[float, Markup]:
        """The part's credit, and the message if a known mistake explains it."""
        verdict = verdict_on(self.q, self.key, {**self.right, answer.name: typed})
        message = verdict.message if verdict.misconceptions else ""
        self.said.add(message)
        credit = next(part.credit for part in verdict.parts if part.name == answer.name)
        return credit, self._feedback(message.split("\n\n"))

    def _feedback(self, messages: list[str]) -> Markup:
        return kit_inline(" ".join(advice(message, self.q) for message in messages).strip())

    def _items(self, answer: Matching) -> Iterator[Blank]:
        right = self.right[answer.name]
        for n, item in enumerate(answer.item_texts(self.q).values()):
            replies = []
            for letter in answer.letters(self.q).values():
                credit, feedback = self._judge(answer, [*right[:n], letter, *right[n + 1 :]])
                replies.append(Reply(letter, float(credit == 1), feedback))
            yield Blank(tuple(replies), kit_inline(reworded(item, self.q)))

    def _tick(self, answer: Choices, letter: str) -> Reply:
        right = self.right[answer.name]
        if letter in right:
            return Reply(letter, answer.credit(answer.read(letter, self.q), self.exact[answer.name], self.q))
        credit, feedback = self._judge(answer, [*right, letter])
        return Reply(letter, credit - 1, feedback)

    def _numbers(self, answer: Number) -> Iterator[Reply]:
        q, right = self.q, self.exact[answer.name]
        yield Reply(_shown(answer, right), 1, spans=_spans(answer, right))
        causes = []
        for mistake in self.key.mistakes_for(q):
            value = q.exercise.by_answer(mistake.gives, q).get(answer.name)
            if value is not None and math.isfinite(value) and errs(answer, value, right, q):
                causes.append((value, q.fill(mistake.says)))
        self.said.update(says for _, says in causes)
        for shown, value in {_shown(answer, value): value for value, _ in causes}.items():
            # Two mistakes may give nearly the same number, and an LMS shows only the first reply that fits.
            fitting = (says for other, says in causes if abs(other - value) < 2 * answer.tolerance)
            yield Reply(shown, 0, self._feedback(as_causes(fitting)), _spans(answer, value))

    def mistakes(self) -> Iterator[KnownMistake]:
        """The known mistakes. Call this after `part`, which records the messages that the replies have."""
        q, answers = self.q, {answer.name: answer for answer in self.q.exercise.values}
        for mistake in self.key.mistakes_for(q):
            gives = q.exercise.by_answer(mistake.gives, q)
            if any(isinstance(value, float) and not math.isfinite(value) for value in gives.values()):
                continue
            typed = mistaken_answers(q, self.key, mistake) or {}
            wrong = [n for n in typed if n in gives and errs(answers[n], gives[n], self.exact[n], q)]
            says = q.fill(mistake.says)
            if wrong and (words := advice(says, q)):
                yield KnownMistake(
                    {self.marks[name]: _shown(answers[name], typed[name]) for name in wrong},
                    kit_inline(re.sub(r"^[a-z](?=[a-z]{2}|[a-z]? )", lambda first: first[0].upper(), words)),
                    any(says in message for message in self.said),
                )


def _shown(answer: Answer, typed: Any) -> str:
    if isinstance(answer, Number):
        return f"{round(float(typed), answer.places) + 0.0:.{max(answer.places, 0)}f}"
    return ", ".join(typed)


def _spans(answer: Number, value: float) -> tuple[Span, ...]:
    """As the judge reads a proportion: a number up to 1 is itself, and a larger one is a percentage."""
    span = Span(float(value), answer.tolerance)
    if not isinstance(answer, Proportion) or 100 * span.high <= 1:
        return (span,)
    low, high = max(100 * span.low, 1 + 1e-6), 100 * span.high
    return span, Span((low + high) / 2, (high - low) / 2)


def _form(answer: Number, q: Numbers) -> str:
    if isinstance(answer, Proportion):
        return f"A proportion from 0 to 1, to at least {answer.places} decimal places"
    return answer.form(q).replace("a", "A", 1)
