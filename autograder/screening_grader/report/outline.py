"""What the reports need to know of a module that is the same for every student."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from markupsafe import Markup

from screening.exercises import Exercise
from screening.exercises.catalogue import has_lesson

from ..editions import editions_of
from ..masters import Course, Question, Role
from ..masters.regions import HIDDEN_TESTS, without
from .prose import master_html

_REGION_LINE = re.compile(r"^.*(BEGIN|END) (SOLUTION|MARK SCHEME).*\n?", re.MULTILINE)


@dataclass(frozen=True)
class Asked:
    """One cell that carries points. `text` is the question's Markdown, less its heading."""

    title: str
    text: str = ""
    question: Question | None = None
    exercise: Exercise | None = None
    folder: Path = Path()

    @property
    def label(self) -> str:
        return self.title.partition(":")[0]

    @cached_property
    def html(self) -> Markup:
        prompt = self.question.prompt if self.question else None
        return master_html(self.text, self.folder, prompt.attachments if prompt else {})

    @cached_property
    def visible_test(self) -> str:
        return (
            self.question.cell.released.strip() if self.question and self.question.role is Role.TEST else ""
        )

    @cached_property
    def model(self) -> str:
        """The master's own answer and mark scheme, as Markdown, for a question that has no key."""
        if not self.question:
            return ""
        pieces = []
        for cell in self.question.answers if self.question.role is Role.TEST else [self.question.cell]:
            text = _REGION_LINE.sub("", without(cell.source, HIDDEN_TESTS)).strip()
            if cell.role is Role.TASK:
                text = "\n".join(line for line in text.splitlines() if line not in cell.released.splitlines())
            if cell.role is not Role.CHECK:
                pieces.append(f"```python\n{text}\n```" if cell.cell_type == "code" else text)
        return "\n\n".join(pieces)

    @cached_property
    def model_html(self) -> Markup:
        return master_html(self.model, self.folder, self.question.cell.attachments if self.question else {})


class Outline:
    """One edition's title, lesson, keys and questions. A module of plain nbgrader cells has no lesson."""

    def __init__(self, course: Course, module: str, edition: int = 1) -> None:
        editions, self.module = editions_of(course, module), module
        master = editions.master(edition)
        scheme = editions.scheme(edition) if has_lesson(module, course.root) else None
        self.lesson, self.keys = (scheme.lesson, scheme.keys) if scheme else (None, {})
        self.title = module_title(module, self.lesson.title if self.lesson else "")
        exercises = {exercise.name: exercise for exercise in self.lesson.exercises} if self.lesson else {}
        self.questions: dict[str, Asked] = {}
        for question in master.questions:
            # Several cells may score one question, which is then quoted once.
            fellows = [
                q for q in master.questions if q is question or (q.prompt and q.prompt is question.prompt)
            ]
            place = fellows.index(question)
            title = question.title + (f" (part {place + 1} of {len(fellows)})" if len(fellows) > 1 else "")
            text = "" if place else _less_heading(question)
            if question.role is Role.TASK and question.prompt is not question.cell:
                text = f"{text}\n\n{question.cell.released}".strip()
            exercise = exercises.get(question.exercise)
            self.questions[question.grade_id] = Asked(title, text, question, exercise, master.path.parent)

    def asked(self, grade_id: str) -> Asked:
        """A mark may outlive its question, if the master was edited after grading."""
        return self.questions.get(grade_id) or Asked(grade_id)


def module_title(module: str, title: str = "") -> str:
    """03-predictive-values becomes Module 3: Predictive values."""
    if numbered := re.fullmatch(r"(\d+)-(.+)", module):
        return f"Module {int(numbered[1])}: {title or numbered[2].replace('-', ' ').capitalize()}"
    return title or module


def _less_heading(question: Question) -> str:
    heading = rf"^#+ *{re.escape(question.title)}.*$"
    return re.sub(heading, "", question.text, count=1, flags=re.MULTILINE).strip()
