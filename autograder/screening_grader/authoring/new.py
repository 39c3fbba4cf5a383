"""Add a working sample exercise or module, which the author then rewrites."""

import builtins
import json
import keyword
import re
from dataclasses import dataclass
from pathlib import Path
from string import Template
from typing import Any

from screening.exercises import Lesson, catalogue

from ..author_errors import place
from ..errors import UserError
from ..masters import ID_CELL, Course, Master, Role
from ..masters.code import bound
from ..masters.conversion import as_saved
from ..masters.regions import TEXT_STUB
from ..safe import write_atomic
from ..scoring.scheme import load_scheme
from . import KINDS

SAMPLE = "sample"
_TEMPLATES = Path(__file__).with_name("templates")
_TEXTS = "# Shown after a right answer; after a wrong one that no mistake explains; and on request."

Cell = dict[str, Any]


@dataclass(frozen=True)
class Added:
    """Where a new exercise was written, and its heading in the notebook."""

    file: Path
    notebook: Path
    heading: str


def sample(kind: str, name: str, about: str = "", points: float = 3) -> tuple[str, str, str]:
    """The sample of a kind of exercise, as (its file's code, its question, its answer cell)."""
    other = min(1, points / 2)
    text = Template((_TEMPLATES / f"{kind}.txt").read_text(encoding="utf-8")).substitute(
        name=name, about=about, texts=_TEXTS, most_points=f"{points - other:g}", other_points=f"{other:g}"
    )
    code, question, answer = re.split(r"\n--- \w+\n", text.strip())
    return code, question, answer


def new_exercise(
    course: Course,
    module: str,
    name: str,
    kind: str,
    *,
    title: str = "",
    points: float | None = None,
    practice: bool = False,
) -> Added:
    """Write the exercise's file, and add its cells after the master's last practice or question."""
    if kind not in KINDS:
        raise UserError(f"There is no kind called {kind!r}. Choose from: {', '.join(KINDS)}.")
    if points is not None and practice:
        raise UserError("A practice exercise carries no points. Leave out --points or --practice.")
    if kind == "open" and practice:
        raise UserError(
            "A hand-out cannot score an open problem, so it cannot be practice. Leave out --practice."
        )
    points = (3 if kind == "written" else 2) if points is None else points
    if not 0 < points < 1e6:
        raise UserError("--points must be a number above 0. For an exercise without points, use --practice.")
    scheme = load_scheme(course, module)
    master, lesson = scheme.master, scheme.lesson
    if not lesson or not any("open_lesson" in cell.source for cell in master.cells):
        raise UserError(
            f"{module} is a plain nbgrader module, with no `lesson` to ask an exercise. "
            "Start one with `screening new module NAME`, and copy your cells into it."
        )
    file = catalogue.module_folder(module, course.root) / f"{name}.py"
    title = " ".join(title.split()) or name.replace("_", " ").capitalize()
    _refuse_name(name, kind, file, master, lesson)
    code, question, answer = sample(kind, name, _about(lesson, master, practice), points)

    word = "Practice" if practice else "Question"
    label = f"{word} {max(master.written_numbers.get(word, [0])) + 1}"
    heading = f"{label}: {title}" + ("" if practice else f" ({points:g} point{'s' * (points != 1)})")
    cells = [
        _cell(f"{name}-question", "markdown", f"### {heading}\n\n{question}", locked=True),
        _cell(f"{name}-numbers", "code", f'{name} = lesson.question("{name}")', locked=True),
        *_answer_cells(name, f"# {label}\n{answer}" if kind != "written" else answer, kind, points, practice),
    ]
    notebook = json.loads(master.path.read_text(encoding="utf-8-sig"))
    if notebook["nbformat_minor"] < 5:  # cells have ids only from nbformat 4.5
        cells = [{key: value for key, value in cell.items() if key != "id"} for cell in cells]
    at = _place_for(master, practice)
    notebook["cells"][at:at] = cells
    write_atomic(file, f"{_docstring(title)}\n\n{code}\n".encode())
    try:
        write_atomic(master.path, as_saved(notebook))
    except OSError:
        file.unlink()
        raise
    return Added(file, master.path, heading)


def new_module(course: Course, module: str, title: str = "") -> Added:
    """Write a master and a folder of exercises, with one question."""
    if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", module) or module.isdigit() or len(module) > 60:
        raise UserError(
            f"{module!r} cannot be a module's name. Use small letters, digits and hyphens, "
            "such as 10-bowel-cancer."
        )
    notebook = course.source / module / f"{module}.ipynb"
    folder = catalogue.module_folder(module, course.root)
    if taken := next((path for path in (notebook.parent, folder) if path.exists()), None):
        raise UserError(f"{place(taken)} exists already, and nothing was changed. Choose another name.")
    number, _, words = module.partition("-") if re.match(r"\d+-", module) else ("", "", module)
    if number and (same := [m for m in course.modules if re.match(rf"0*{int(number)}-", m)]):
        raise UserError(f"{same[0]} has the number {int(number)} already. Choose another.")
    title = " ".join(title.split()) or words.replace("-", " ").capitalize()
    heading = f"Module {int(number)}. {title}" if number else title
    values = {"module": module, "title": title, "heading": heading}
    text = (_TEMPLATES / "module.txt").read_text(encoding="utf-8")
    code, *pieces = re.split(r"\n--- (.+)\n", text.strip())
    cells = []
    for about, source in zip(pieces[::2], pieces[1::2], strict=True):
        cell_id, cell_type, *flags = about.split()
        labels = dict.fromkeys(flags, True)
        cells.append(_cell(cell_id, cell_type, Template(source).substitute(values), **labels))
    metadata = {
        "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
        "screening": {"format": 1, "module": module},
    }
    quoted = json.dumps(title, ensure_ascii=False)
    write_atomic(folder / "__init__.py", (Template(code).substitute(values, title=quoted) + "\n").encode())
    write_atomic(
        notebook, as_saved({"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5})
    )
    return new_exercise(Course(course.root), module, SAMPLE, "proportion")


def _refuse_name(name: str, kind: str, file: Path, master: Master, lesson: Lesson) -> None:
    if not re.fullmatch(r"[a-z][a-z0-9_]{0,39}", name):
        better = (
            re.sub(r"[^a-z0-9]+", "_", name.lower()).lstrip("0123456789_")[:40].rstrip("_") or "referrals"
        )
        raise UserError(
            f"{name!r} cannot be an exercise's name, which becomes a name in Python. "
            f"Use up to 40 small letters, digits and underscores, such as {better}."
        )
    if keyword.iskeyword(name) or hasattr(builtins, name):
        raise UserError(f"{name!r} has a meaning in Python already. Choose another name.")
    if file.exists() or any(exercise.name == name for exercise in lesson.exercises):
        raise UserError(f"{master.module} has an exercise called {name!r} already. Choose another name.")
    used = {answer.name for exercise in lesson.exercises for answer in exercise.answers}
    used = used.union(*(bound(cell.source) for cell in master.cells if cell.cell_type == "code"))
    ids = {cell_id for cell in master.cells for cell_id in (cell.id, cell.grade_id)}
    wanted = {name, *(f"{name}-{role}" for role in ("question", "numbers", "answer", "check"))}
    wanted |= bound(sample(kind, name)[2]) if kind != "written" else set()
    if clashes := sorted(wanted & (used | (ids - {name}))):
        raise UserError(f"The notebook of {master.module} uses {clashes[0]!r} already. Choose another name.")


def _about(lesson: Lesson, master: Master, practice: bool) -> str:
    sections = re.findall(
        r"(?m)^## +(.+?) *$", "\n".join(c.released for c in master.cells if c.cell_type == "markdown")
    )
    objective, section = (
        json.dumps(text, ensure_ascii=False) for text in [next(iter(lesson.objectives)), *sections, ""][:2]
    )
    return "\n".join(
        [
            f"# What it tests, for the class report. One of: {', '.join(lesson.objectives)}.",
            f"objective = {objective}",
            "# The heading of the section that a student who is stuck should read again.",
            f"section = {section}",
            *["practice = True"] * practice,
        ]
    )


def _docstring(title: str) -> str:
    return '"""' + title.replace("\\", "\\\\").replace('"', '\\"') + '"""'


def _answer_cells(name: str, answer: str, kind: str, points: float, practice: bool) -> list[Cell]:
    worth = {"grade": True, "points": int(points) if points == int(points) else points}
    call = f'lesson.check("{name}")' if practice else f'lesson.check("{name}", points={points:g})'
    check = _cell(f"{name}-check", "code", call, **({} if practice else {"locked": True, **worth}))
    if kind != "written":
        return [_cell(f"{name}-answer", "code", answer, solution=True), check]
    if practice:
        return [_cell(f"{name}-answer", "markdown", TEXT_STUB), check]
    return [_cell(f"{name}-answer", "markdown", answer, solution=True, **worth)]


def _cell(cell_id: str, cell_type: str, source: str, **labels: Any) -> Cell:
    usual = {"grade": False, "locked": False, "solution": False, "task": False, "schema_version": 3}
    return {
        "cell_type": cell_type,
        "id": cell_id,
        "metadata": {"nbgrader": usual | labels | {"grade_id": cell_id}} if labels else {},
        "source": source.splitlines(keepends=True),
        **({"execution_count": None, "outputs": []} if cell_type == "code" else {}),
    }


def _place_for(master: Master, practice: bool) -> int:
    """The index for new cells: after the last practice or question, or else before the next section."""
    if practice:
        same = [cell.index for cell in master.cells if cell.exercise and cell.role is not Role.CHECK]
    else:
        same = [question.cell.index for question in master.questions]
    if same:
        return same[-1] + 1
    follows = r"^#+ (Summary|Assignment|Question \d|Your progress)" if practice else r"^#+ Your progress"
    start = max((cell.index for cell in master.cells if cell.grade_id == ID_CELL), default=0)
    prose = (cell for cell in master.cells[start:] if cell.cell_type == "markdown")
    return next((cell.index for cell in prose if re.match(follows, cell.source)), len(master.cells))
