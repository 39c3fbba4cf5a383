"""One made-up student's notebook, with the score that it should get."""

import base64
import json
import math
import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from random import Random
from typing import Any

from screening.exercises import Exercise, Key, Rubric, cards
from screening.exercises.catalogue import key_of
from screening.exercises.evidence import ID_NAME
from screening.exercises.prompt import form_text
from screening.exercises.verdict import Status

from ..masters import Role
from ..masters.conversion import as_saved
from ..masters.master import ID_CELL, MasterCell, checksum
from ..scoring.scheme import Scheme
from .answers import Attempt, essay, right_values, wrong_values
from .functions import solution, wrong_function


@dataclass
class Work:
    """A notebook. By grade id, `points` has its expected points and `mistakes` the known mistake made."""

    notebook: dict[str, Any]
    points: dict[str, float] = field(default_factory=dict)
    mistakes: dict[str, str] = field(default_factory=dict)

    @property
    def score(self) -> float:
        """The expected automatic score."""
        return round(sum(self.points.values()), 2)

    @property
    def data(self) -> bytes:
        """The file, as JupyterLab saves it."""
        cells = [cell | {"source": cell["source"].splitlines(True)} for cell in self.notebook["cells"]]
        return as_saved(self.notebook | {"cells": cells})


def make_work(scheme: Scheme, student_id: str, ability: float = 0.0, *, outputs: bool = False) -> Work:
    """Make one student's notebook. The same arguments always give the same result.

    `ability` is in standard deviations from the class's mean; with `math.inf` every answer is right.
    `outputs` adds the cards and pictures that a notebook holds after it has been run.
    """
    master = scheme.master
    chance = Random(f"{student_id} {master.module} {ability}")
    texts = {cell: cell.released for cell in master.cells}
    attempts = {}
    for exercise in scheme.lesson.exercises if scheme.lesson else ():
        if isinstance(key := key_of(exercise, scheme.keys), Key):
            attempts[exercise.name] = _answer(exercise, key, student_id, ability, texts, chance)

    work = Work({})
    for question in master.questions:
        if question.role is Role.CHECK:
            attempt = attempts[question.exercise]
            work.points[question.grade_id] = round(attempt.credit * question.points, 2)
            if attempt.misconception:
                work.mistakes[question.grade_id] = attempt.misconception
        elif question.role is Role.TEST:
            # Always answered correctly: we cannot predict what an instructor's asserts give a wrong answer.
            texts |= {cell: solution(cell.source) for cell in question.answers if cell.id != ID_CELL}
            work.points[question.grade_id] = question.points
        elif question.role is Role.WRITTEN and chance.random() < _probability(ability + 2.5):
            written, rubric = scheme.exercise(question), scheme.keys.get(question.exercise)
            text = essay(
                written.numbers_for(student_id) if written else None,
                rubric if isinstance(rubric, Rubric) else None,
                chance.random() < _probability(ability + 0.5),
                chance,
            )
            texts[question.cell] = text if question.cell.takes_prose else f"print({text!r})"
    for cell in master.cells:
        if cell.grade_id == ID_CELL:
            texts[cell] = _assign(cell.released, ID_NAME, json.dumps(student_id))

    cells = [_saved(cell, text) for cell, text in texts.items()]
    if outputs:
        code = [(known, cell) for known, cell in zip(texts, cells, strict=True) if known.cell_type == "code"]
        for count, (known, saved) in enumerate(code, 1):
            shown = _shown(scheme, known, student_id, attempts)
            saved["execution_count"] = count
            saved["outputs"] = [{"output_type": "display_data", "metadata": {}, "data": d} for d in shown]
    work.notebook = {"cells": cells, "metadata": dict(master.metadata), "nbformat": 4, "nbformat_minor": 5}
    return work


def _probability(advantage: float) -> float:
    return (1 + math.tanh(0.7 * advantage)) / 2


def _answer(
    exercise: Exercise,
    key: Key,
    student_id: str,
    ability: float,
    texts: dict[MasterCell, str],
    chance: Random,
) -> Attempt:
    """Attempt the exercise, and type the attempt into `texts`."""
    cell_of = {
        a.name: cell for a in exercise.answers for cell in texts if cell.takes_code and a.name in cell.names
    }
    if len(cell_of) < len(exercise.answers):  # dropped from the notebook
        return Attempt()
    q, function = exercise.numbers_for(student_id), exercise.function
    difficulty = Random(exercise.name).uniform(-1.6, 0.4)
    is_right = chance.random() < _probability(ability - difficulty)
    if not is_right and chance.random() < (0.5 if exercise.is_practice else 0.15):
        return Attempt()
    if function:
        cell = cell_of[function.name]
        right = Attempt({function.name: solution(cell.source)}, 1.0)
        attempt = right if is_right else wrong_function(q, key, cell.released, chance)
        texts[cell] = attempt.code.get(function.name, texts[cell])
        return attempt
    attempt = (right_values if is_right else wrong_values)(q, key, chance)
    for name, code in attempt.code.items():
        texts[cell_of[name]] = _assign(texts[cell_of[name]], name, code)
    return attempt


def _assign(text: str, name: str, code: str) -> str:
    line = f"{name} = {code}"
    text, found = re.subn(rf'(?m)^{name} *= *(\.\.\.|"")', lambda _: line, text, count=1)
    return text if found else f"{text}\n{line}"


def _saved(known: MasterCell, text: str) -> dict[str, Any]:
    metadata = dict(known.metadata)
    if known.grade_id:
        labels = metadata["nbgrader"]
        metadata["nbgrader"] = labels | {
            "cell_type": known.cell_type,
            "checksum": checksum(known.released, known.cell_type, labels),
        }
    cell = {"id": known.id, "cell_type": known.cell_type, "metadata": metadata, "source": text}
    if known.cell_type == "code":
        return cell | {"execution_count": None, "outputs": []}
    return cell | ({"attachments": known.attachments} if known.attachments else {})


def _shown(
    scheme: Scheme, cell: MasterCell, student_id: str, attempts: dict[str, Attempt]
) -> list[dict[str, str]]:
    """Roughly the cell's output in a hand-out. It gives the file a realistic size."""
    if explorer := re.search(r"explorers\.(\w+)\(", cell.released):
        return _picture(scheme.master.path.parent / "figures" / f"{explorer[1]}.png")
    call = re.search(r'lesson\.(question|check)\("(\w+)"', cell.released)
    if not call or not scheme.lesson:
        return []
    q = scheme.lesson.exercise(call[2]).numbers_for(student_id)
    if call[1] == "question":
        return [cards.question_card(q, student_id, "").bundle()]
    status = Status.RECEIVED if attempts.get(call[2], Attempt()).code else Status.BLANK
    return [cards.notice(cards.status_words(status), form_text(q)).bundle()]


@cache
def _picture(path: Path) -> list[dict[str, str]]:
    return [{"image/png": base64.b64encode(path.read_bytes()).decode()}] if path.is_file() else []
