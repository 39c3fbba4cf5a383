"""Each written question of a module, with the whole class's answers to it."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from screening.exercises import Numbers, Rubric, prompt

from ..editions import Editions
from ..masters import Question, Role
from ..report.outline import Asked, Outline
from ..results import Item, Result, RubricLine
from ..term.standing import Standing
from .order import by_similarity

_DECISIONS = ("set-mark", "set-mark-replaced", "full-points")


def short_key(*parts: object) -> str:
    """A short digest, which identifies something in the page or a workbook without naming a student."""
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:12]


def answer_key(module: str, student: str, grade_id: str) -> str:
    """The key of one written answer. `student` is the folder under which the work is graded."""
    return short_key(module, student, grade_id)


@dataclass(eq=False)
class Answer:
    """One written answer. A team's has several members."""

    outline: Outline
    item: Item
    work: Standing
    members: dict[Standing, Result]

    @cached_property
    def key(self) -> str:
        """Identifies the answer in the page and in workbooks."""
        return answer_key(self.work.module, self.work.person.folder, self.item.grade_id)

    @property
    def asked(self) -> Asked:
        """The question as the reports show it."""
        return self.outline.asked(self.item.grade_id)

    @property
    def question(self) -> Question:
        """The question in the master of this answer's edition."""
        assert self.asked.question
        return self.asked.question

    @property
    def is_blank(self) -> bool:
        """Whether it has no text and no picture. A task has no answer cell, so it is never blank."""
        return not (self.item.answer.strip() or self.item.pictures or self.question.role is Role.TASK)

    @property
    def is_counted(self) -> bool:
        """False if `--auto-only` leaves it out of the score."""
        return not any(result.auto_only for result in self.members.values())

    @cached_property
    def is_decided(self) -> bool:
        """Whether a decision in the history gives its mark, which the desk must then not change."""
        return all(
            any(note.code in _DECISIONS and note.question == self.item.grade_id for note in result.notes)
            for result in self.members.values()
        )

    @cached_property
    def has_set_mark(self) -> bool:
        """Whether `screening set-mark` gave any member its mark. A new score here would replace that one."""
        notes = (note for result in self.members.values() for note in result.notes)
        return any((note.code, note.question) == ("set-mark", self.item.grade_id) for note in notes)

    @cached_property
    def course_lines(self) -> tuple[RubricLine, ...]:
        """The course's rubric with this student's numbers, before any edit at the desk."""
        if not (found := self._rubric):
            return ()
        criteria = found[1].criteria_for(found[0])
        return tuple(RubricLine(str(n), points, text) for n, (points, text) in enumerate(criteria, 1))

    @property
    def numbers(self) -> str:
        """This student's own numbers, as Markdown."""
        return prompt.numbers_text(self._rubric[0], python_names=False) if self._rubric else ""

    @property
    def model(self) -> str:
        """The model answer, with this student's numbers."""
        return self._rubric[0].fill(self._rubric[1].model_answer) if self._rubric else self.asked.model

    @cached_property
    def sameness(self) -> tuple[str, ...]:
        """A key that is equal for answers with the same text, model answer and rubric."""
        if self.is_blank:
            return ()
        if self.item.pictures or self.question.role is Role.TASK:
            return (self.key,)
        is_code = self.question.cell.cell_type == "code"
        text = self.item.answer.strip() if is_code else " ".join(self.item.answer.split())
        wanted = "\n".join([self.model, *(line.text for line in self.course_lines)])
        # If the answer quotes a number, the students' own numbers must agree too. Otherwise ignore them.
        return text, wanted if re.search(r"\d", text) else re.sub(r"[\d.,]+", "", wanted)

    @cached_property
    def _rubric(self) -> tuple[Numbers, Rubric] | None:
        exercise = self.asked.exercise
        if not exercise or self.item.variant is None:
            return None
        rubric = self.outline.keys[exercise.name]
        return (exercise.numbers(self.item.variant), rubric) if isinstance(rubric, Rubric) else None


@dataclass(eq=False)
class WrittenQuestion:
    """A question and its answers. `edition` is the first that asks it; later ones share its rubric."""

    module: str
    grade_id: str
    edition: int
    answers: list[Answer] = field(default_factory=list)

    @property
    def key(self) -> str:
        """Identifies the question in the page."""
        return short_key(self.module, self.grade_id, self.edition)

    @property
    def title(self) -> str:
        """The question's heading."""
        return self.answers[0].asked.title

    @cached_property
    def groups(self) -> dict[tuple[str, ...], list[Answer]]:
        """The answers that can be marked together, by `Answer.sameness`."""
        found = defaultdict(list)
        for answer in sorted(self.answers, key=lambda answer: answer.key):
            found[answer.sameness].append(answer)
        return dict(found)

    @cached_property
    def in_order(self) -> list[Answer]:
        """The answers, with similar ones together and blank ones last."""
        groups = [group for sameness, group in self.groups.items() if sameness]
        order = by_similarity([group[0].item.answer for group in groups])
        return [answer for n in order for answer in groups[n]] + self.groups.get((), [])


def written_questions(editions: Editions, results: Mapping[Standing, Result]) -> list[WrittenQuestion]:
    """A module's written questions, in order.

    Void questions are left out, and so are students who are excused or have a set mark for the module.
    """
    members: dict[Standing, dict[Standing, Result]] = defaultdict(dict)
    for standing, result in results.items():
        if result.items and result.set_score is None:
            members[standing.work][standing] = result
    outlines: dict[int, Outline] = {}
    questions: dict[tuple[str, int], WrittenQuestion] = {}
    for work, own in members.items():
        result = next(iter(own.values()))
        if result.edition not in outlines:
            outlines[result.edition] = Outline(editions.course, editions.module, result.edition)
        for item in (item for item in result.items if item.by_hand):
            name = item.grade_id, editions.first_to_ask(item.grade_id, result.edition)
            question = questions.setdefault(name, WrittenQuestion(editions.module, *name))
            question.answers.append(Answer(outlines[result.edition], item, work, own))
    return sorted(questions.values(), key=lambda q: (q.edition, q.answers[0].question.cell.index))
