"""A made-up class whose answers are judged and stored as in grading, though no notebook is run."""

import math
from random import Random

from screening.exercises import Choice, Choices, Matching, Number
from screening.exercises.prompt import right_answers
from screening_grader.audit import mistaken_answers, verdict_on
from screening_grader.intake import Attempt
from screening_grader.notes import CLASSMATE_FIT
from screening_grader.results import Item, Outcome
from screening_grader.scoring.marking import Marking
from screening_grader.term.classmates import with_classmate_notes
from screening_grader.term.marks import results_of
from screening_grader.term.people import Person
from screening_grader.term.standing import Standing


def guess(answer, q, key, chance):
    if isinstance(answer, Number):  # another variant's answer: such a guess most often fits a classmate
        other = q.exercise.numbers(chance.choice(q.exercise.variants()))
        return right_answers(other, key)[answer.name]
    letters = list(answer.letters(q).values())
    if isinstance(answer, Choice):
        return chance.choice(letters)
    if isinstance(answer, Matching):
        return chance.choices(letters, k=len(answer.item_texts(q)))
    return chance.sample(
        letters, chance.randint(1, len(letters)) if isinstance(answer, Choices) else len(letters)
    )


def attempt(q, key, skill, chance):
    """Right with the chance `skill`. Otherwise a known mistake, a slip, rounding, a guess or a blank."""
    typed = right_answers(q, key)
    if chance.random() < skill:
        return typed
    way = chance.choice(["mistake", "mistake", "slip", "rounding", "guess", "blank"])
    numbers = [answer for answer in q.exercise.values if isinstance(answer, Number)]
    if way == "blank":
        return {}
    mistakes = key.mistakes_for(q) if way == "mistake" else ()
    if mistakes and (made := mistaken_answers(q, key, chance.choice(mistakes))):
        return made
    if way == "slip" and numbers:
        slip = chance.choice(numbers)
        return typed | {slip.name: slip.typed(typed[slip.name] * chance.uniform(0.7, 1.3), q)}
    if way == "rounding" and numbers:
        return typed | {answer.name: round(typed[answer.name], answer.places - 1) for answer in numbers}
    return {answer.name: guess(answer, q, key, chance) for answer in q.exercise.values}


class Class:
    """`typed` holds each student's answers, by grade id."""

    def __init__(self, editions, size=0, seed=0):
        self.editions, self.chance = editions, Random(seed)
        self.standings, self.markings, self.typed = {}, {}, {}
        for number in range(size):
            name = f"s{seed}-{number:04}"
            self.hand_in(name, self.answers(name, self.chance.betavariate(1.5, 1)))

    def asked(self, edition=None):
        scheme = self.editions.scheme(edition or self.editions.latest)
        exercises = ((question, scheme.exercise(question)) for question in scheme.master.questions)
        return [(question, e, scheme.key(e)) for question, e in exercises if e and e.values]

    def answers(self, student_id, skill=1, edition=None):
        return {
            question.grade_id: attempt(exercise.numbers_for(student_id), key, skill, self.chance)
            for question, exercise, key in self.asked(edition)
        }

    def copy(self, name, typed, share=1):
        """A student who takes this share of the questions from `typed`, and tries the others."""
        taken = self.chance.sample(sorted(typed), math.ceil(share * len(typed)))
        return self.hand_in(name, self.answers(name, 0.6) | {question: typed[question] for question in taken})

    def hand_in(self, name, typed, typed_id=None, edition=None):
        typed_id, items = name if typed_id is None else typed_id, []
        for question, exercise, key in self.asked(edition):
            q = exercise.numbers_for(typed_id)
            verdict = verdict_on(q, key, typed.get(question.grade_id, {}))
            points = verdict.points(question.points)
            items.append(Item(question.grade_id, question.points, False, points, q.variant, verdict))
        module, edition = self.editions.module, edition or self.editions.latest
        standing = Standing(Person(name), module, attempt=Attempt(name, module, "a.ipynb", "a.ipynb", 0))
        self.markings[standing] = Marking(
            Outcome.GRADED, tuple(items), (), typed_id, (typed_id,), {}, edition
        )
        self.standings[name], self.typed[name] = standing, typed
        return standing

    def results(self):
        return results_of(list(self.standings.values()), self.markings, self.editions, False)[0]

    def notes(self):
        """The text of each student's note on a classmate's numbers."""
        results = with_classmate_notes(self.results(), self.markings, self.editions).values()
        return {r.student_id: note.text for r in results for note in r.notes if note.code == CLASSMATE_FIT}
