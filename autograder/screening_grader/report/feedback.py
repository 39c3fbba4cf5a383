"""One student's feedback on one module, as a self-contained page or as a notebook."""

from collections.abc import Container

from screening.exercises import Exercise, Rubric, prompt
from screening.exercises.catalogue import key_of

from ..masters import Course
from ..results import Item, Result
from .feedback_notebook import feedback_notebook
from .outline import Outline
from .pages import render
from .question_feedback import QuestionFeedback, headline, notice, score_notes, student_notes, to_reread

__all__ = ["Feedback"]


class Feedback:
    """Makes the feedback of a whole class. Worked solutions and model answers need `solutions=True`.

    `edited` holds the grade ids of the questions whose rubric was changed at the marking desk.
    """

    def __init__(self, course: Course, solutions: bool = False, edited: Container[str] = ()) -> None:
        self._edited = edited
        self._course = course
        self._solutions = solutions
        self._outlines: dict[tuple[str, int], Outline] = {}
        self._texts: dict[tuple[Exercise, int], tuple[str, str]] = {}

    def html(self, result: Result) -> str:
        """One student's feedback as a page that needs no other file."""
        entries = self._entries(result)
        return render(
            "feedback.html",
            title=self._outline(result).title,
            result=result,
            headline=headline(result),
            score_notes=score_notes(result),
            notes=student_notes(result),
            notice=notice(result),
            entries=entries,
            to_reread=to_reread(entries),
        )

    def notebook(self, result: Result) -> bytes:
        """The same feedback in Markdown cells, for an LMS that takes back only the kind of file sent."""
        return feedback_notebook(self._outline(result).title, result, self._entries(result))

    def _outline(self, result: Result) -> Outline:
        known = result.module, result.edition
        if known not in self._outlines:
            self._outlines[known] = Outline(self._course, *known)
        return self._outlines[known]

    def _entries(self, result: Result) -> list[QuestionFeedback]:
        return [self._entry(result, item) for item in result.items]

    def _entry(self, result: Result, item: Item) -> QuestionFeedback:
        asked = self._outline(result).asked(item.grade_id)
        numbers, solution, model_only = "", "", False
        if exercise := asked.exercise:
            variant = exercise.variant_for(result.typed_id) if item.variant is None else item.variant
            numbers, solution = self._personal(self._outline(result), exercise, variant)
            key = self._outline(result).keys.get(exercise.name)
            if solution and isinstance(key, Rubric) and (item.lines or item.grade_id in self._edited):
                solution, model_only = exercise.numbers(variant).fill(key.model_answer), True
        counts = not (item.by_hand and result.auto_only)
        shows_model = self._solutions and not solution and bool(asked.model)
        return QuestionFeedback(asked, item, counts, numbers, solution, shows_model, model_only)

    def _personal(self, outline: Outline, exercise: Exercise, variant: int) -> tuple[str, str]:
        """The student's numbers and the worked solution (if it is to be shown), as Markdown."""
        if (exercise, variant) not in self._texts:
            q = exercise.numbers(variant)
            key = key_of(exercise, outline.keys) if self._solutions else None
            solution = prompt.solution_text(q, key) if key else ""
            self._texts[exercise, variant] = prompt.numbers_text(q, python_names=False), solution
        return self._texts[exercise, variant]
