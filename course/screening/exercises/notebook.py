"""The `lesson` object: what a notebook calls to show questions, check answers and give hints."""

import inspect
import os
import re
import sys
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..theme import DARK_PICTURES
from . import cards, catalogue, progress
from .declare import Exercise, Key, Numbers, Rubric
from .evidence import ID_NAME, collect
from .judge import id_in, judge, request_for
from .personal import VARIANTS
from .prompt import solution_text
from .verdict import WORDS, Status, Verdict

_SETS_ID = re.compile(rf"^\s*{ID_NAME}\s*=(?!=)", re.MULTILINE)
_NO_ID = (
    f"**Your student id is blank.** Type it between the quotation marks of `{ID_NAME}` near the top, and run "
    "that cell, before you answer: it decides your numbers and the order of your options."
)
_WITH_INSTRUCTOR = (
    "This question is part of your assignment, so its hints and solution stay with your instructor."
)
_NOT_ALL_RUN = (
    "Only the exercises whose cells have been run are listed. To be sure of seeing them all, "
    "choose **Run ▸ Run All Cells**."
)

_open: dict[str, "OpenLesson"] = {}


def open_lesson(module: str, edition: int = 1) -> "OpenLesson":
    """Open a module's exercises for the notebook that calls this. `screening release` fills in `edition`."""
    frame = inspect.currentframe()
    namespace = frame.f_back.f_globals if frame and frame.f_back else {}
    # Running the set-up cell again must not forget the learner's hints and new numbers.
    if module not in _open or _open[module]._namespace is not namespace:
        _open[module] = OpenLesson(module, namespace)
    _open[module]._reload(edition)
    _open[module]._follow_theme()
    return _open[module]


class CurrentNumbers:
    """The learner's current numbers for one exercise, by name: `town.prevalence`."""

    def __init__(self, lesson: "OpenLesson", name: str) -> None:
        self._lesson = lesson
        self._name = name
        self._copy: Numbers | None = None

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        exercise = self._lesson._declared.exercise(self._name)
        variant = self._lesson._variant(exercise)
        # A copy of their own: a learner who edits a table of data must not change what is right.
        if self._copy is None or (self._copy.exercise, self._copy.variant) != (exercise, variant):
            self._copy = exercise.draw_afresh(variant)
        return getattr(self._copy, name)

    def __dir__(self) -> list[str]:
        return list(self._lesson._declared.exercise(self._name).given)

    def __repr__(self) -> str:
        return f"Your numbers: {', '.join(f'{self._name}.{name}' for name in dir(self)) or 'none'}"


class OpenLesson:
    """Questions, checks, hints and solutions, by the exercise's name.

    Answers and the student id are read from the notebook's variables, as the grader reads them. So a check
    never ends in a traceback, and cannot disagree with the grader.
    """

    def __init__(self, module: str, namespace: Mapping[str, Any]) -> None:
        self._module = module
        self._namespace = namespace
        # In `screening grade` the parent process judges, and this process must not look for keys.
        self._in_grader = bool(os.environ.get("SCREENING_GRADING"))
        self._nbgrader = os.environ.get("NBGRADER_EXECUTION", "")
        self._hints_seen: Counter[str] = Counter()
        self._redraws: Counter[str] = Counter()
        self._points: dict[str, float] = {}
        self._displays: dict[str, Any] = {}
        self._last_id = ""
        self._in_notebook = False
        if not self._nbgrader and not self._in_grader:
            from IPython import get_ipython

            if shell := get_ipython():
                self._in_notebook = True
                shell.events.register("post_run_cell", self._watch_id)

    def question(self, name: str) -> CurrentNumbers:
        """Show the numbers and options of an exercise, and return the numbers."""
        if all(exercise.name != name for exercise in self._declared.exercises):
            self._reload(None)  # it was added to the notebook after the edition that the set-up cell names
        self._show_question(self._declared.exercise(name))
        return CurrentNumbers(self, name)

    def check(self, name: str | CurrentNumbers, points: float | None = None) -> float | None:
        """Say whether the answer is right, and why."""
        if self._in_grader:
            return None
        exercise = self._exercise(name)
        name = exercise.name
        if exercise.is_written:
            rubric = f' For the rubric: `lesson.solution("{name}")`.' if self._key(exercise) else ""
            self._show(cards.notice("A written answer", f"Only a person can mark this.{rubric}"))
            return None
        verdict = self._judge(exercise)
        if points is not None:
            self._points[name] = points
        card = cards.verdict_card(verdict, points, self._footer(exercise, verdict))
        self._show(card, metadata={"screening": {"status": str(verdict.status)}})
        return (
            self._score_for_nbgrader(verdict, points) if self._nbgrader and not exercise.is_practice else None
        )

    def hint(self, name: str | CurrentNumbers) -> None:
        """Show one more hint each time."""
        if self._in_grader:
            return
        exercise = self._exercise(name)
        name = exercise.name
        key = self._key(exercise)
        if key is None:
            self._show(cards.notice("No hints here", f"{_WITH_INSTRUCTOR} Reread *{exercise.section}*."))
            return
        self._hints_seen[name] += 1
        every = key.hints_for(self._numbers(exercise))
        hints = every[: self._hints_seen[name]]
        more = len(hints) < len(every)
        after = (
            "Run this cell again for another."
            if more
            else f'For the solution, run `lesson.solution("{name}")`.'
        )
        heading = f"Hint {len(hints)} of {len(every)}" if hints else "No hints here"
        self._show(
            cards.notice(heading, "\n".join(f"{n}. {h}" for n, h in enumerate(hints, 1)) + f"\n\n{after}")
        )

    def solution(self, name: str | CurrentNumbers) -> None:
        """Show the worked solution, with the learner's own numbers."""
        if self._in_grader:
            return
        exercise = self._exercise(name)
        name = exercise.name
        key = self._key(exercise)
        if key is None:
            self._show(cards.notice("No solution here", _WITH_INSTRUCTOR))
            return
        again = f'\n\nNow try it without help: `lesson.new_numbers("{name}")`.' * _can_redraw(exercise)
        self._show(cards.notice("Worked solution", solution_text(self._numbers(exercise), key) + again))

    def new_numbers(self, name: str | CurrentNumbers) -> None:
        """Give a practice exercise fresh numbers."""
        exercise = self._exercise(name)
        name = exercise.name
        if not _can_redraw(exercise):
            reason = "This exercise has no numbers to change."
            if not exercise.is_practice:
                reason = "The numbers of an assignment question follow your student id."
            self._show(cards.notice("No new numbers", reason))
            return
        before = repr(self._numbers(exercise).values)
        for _ in range(VARIANTS):
            self._redraws[name] += 1
            if repr(self._numbers(exercise).values) != before:
                break
        self._refresh(exercise)
        text = "They have replaced the old ones under the question. Answer again, and run the check."
        self._show(cards.notice("You have new numbers", text))
        if name not in self._displays:
            self._show_question(exercise)

    def progress(self) -> None:
        """Show how the exercises of this module stand."""
        if self._in_grader or self._nbgrader:
            return
        # Only those that the notebook has asked, since an instructor may have dropped some.
        exercises = [e for e in self._declared.exercises if e.name in self._displays]
        verdicts = {e.name: None if e.is_written else self._judge(e) for e in exercises}
        warning = next(filter(None, map(self._id_warning, exercises)), "")
        if len(exercises) < len(self._declared.exercises):
            warning += f"\n\n{_NOT_ALL_RUN}"
        self._show(progress.module_card(self._declared, verdicts, self._points, warning, bool(self._keys)))

    def course_progress(self) -> None:
        """Show how far each module has got, as last saved."""
        if not self._in_grader and not self._nbgrader:
            self._show(progress.course_card(Path.cwd().parent))

    def _reload(self, edition: int | None) -> None:
        course = catalogue.own_course()
        # A master always uses today's exercises, whichever edition its set-up cell names.
        is_master = course is not None and Path.cwd().parent == course.resolve() / "source"
        self._declared, self._keys = catalogue.load(self._module, course, None if is_master else edition)

    def _follow_theme(self) -> None:
        if self._in_notebook:
            from IPython.display import display

            display({"text/html": f"<style>{DARK_PICTURES}</style>", "text/plain": ""}, raw=True)

    def _exercise(self, name: str | CurrentNumbers) -> Exercise:
        # `lesson.hint(town)` is as natural to a beginner as `lesson.hint("town")`.
        return self._declared.exercise(name._name if isinstance(name, CurrentNumbers) else name)

    def _key(self, exercise: Exercise) -> Key | Rubric | None:
        return catalogue.key_of(exercise, self._keys)

    def _id(self) -> str:
        return id_in(collect(self._namespace, {}))

    def _variant(self, exercise: Exercise) -> int:
        return exercise.variant_for(self._id(), self._redraws[exercise.name])

    def _numbers(self, exercise: Exercise) -> Numbers:
        return exercise.numbers(self._variant(exercise))

    def _judge(self, exercise: Exercise) -> Verdict:
        key = self._key(exercise)
        key = key if isinstance(key, Key) else None
        return judge(self._numbers(exercise), key, collect(self._namespace, request_for(exercise, key)))

    def _score_for_nbgrader(self, verdict: Verdict, points: float | None) -> float | None:
        """The check cell's result, which nbgrader reads as the score. None means full marks."""
        if self._nbgrader == "validate" and not verdict.credit and verdict.status != Status.RECEIVED:
            print(WORDS[verdict.status], file=sys.stderr)  # without stderr, nbgrader reports a partial pass
        if verdict.status == Status.RECEIVED and self._nbgrader != "validate":
            raise RuntimeError("There is no key for this exercise here. Grade where the keys are installed.")
        return (
            None if verdict.status in (Status.RIGHT, Status.RECEIVED) else float(verdict.points(points or 0))
        )

    def _id_warning(self, exercise: Exercise) -> str:
        return "" if exercise.is_practice or self._id() else _NO_ID

    def _footer(self, exercise: Exercise, verdict: Verdict) -> str:
        name, lines = exercise.name, []
        if verdict.status == Status.RECEIVED:
            lines.append("This says only that your answer can be read. It is marked after you hand it in.")
        elif verdict.status == Status.BLANK and exercise.is_practice:
            lines.append(f'For a hint, run `lesson.hint("{name}")` in a new cell.')
        elif verdict.status == Status.WRONG and self._key(exercise):
            lines.append(
                f'For help, run `lesson.hint("{name}")` or `lesson.solution("{name}")` in a new cell.'
            )
        elif verdict.status == Status.RIGHT and _can_redraw(exercise):
            lines.append(
                f'To try again with other numbers, run `lesson.new_numbers("{name}")` in a new cell.'
            )
        return "\n\n".join([*lines, self._id_warning(exercise)]).strip()

    def _question_card(self, exercise: Exercise) -> cards.Card:
        return cards.question_card(self._numbers(exercise), self._id(), self._id_warning(exercise))

    def _show_question(self, exercise: Exercise) -> None:
        if self._in_grader:
            return
        # One display id for all of an exercise's cards, so that none is left showing old numbers.
        known = self._displays.get(exercise.name)
        shown = self._show(self._question_card(exercise), display_id=known.display_id if known else True)
        self._displays[exercise.name] = shown

    def _refresh(self, exercise: Exercise) -> None:
        if handle := self._displays.get(exercise.name):
            handle.update(self._question_card(exercise).bundle(), raw=True)

    def _show(self, card: cards.Card, **options: Any) -> Any:
        if self._in_grader:
            return None
        from IPython.display import display

        return display(card.bundle(), raw=True, **options)

    def _watch_id(self, result: Any) -> None:
        """After any cell: say at once if the id is blank, or has changed."""
        before, now = self._last_id, self._id()
        source = getattr(getattr(result, "info", None), "raw_cell", None) or ""
        if now == before and not _SETS_ID.search(source):
            return
        self._last_id = now
        had_numbers = bool(before or self._displays)
        if now != before:
            for exercise in self._declared.exercises:
                self._refresh(exercise)
        self._show(cards.id_card(before, now, changed=had_numbers and now != before))


def _can_redraw(exercise: Exercise) -> bool:
    return exercise.is_practice and exercise.draw is not None
