"""Run a module's submissions, and mark them."""

import ast
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Self

from screening.exercises.evidence import ID_NAME
from screening.exercises.judge import request_for
from screening.exercises.personal import normalise_id
from screening.exercises.places import PUBLISHED

from ..exercise_data import for_sandbox
from ..masters import MasterCell, Role
from ..masters.code import statements
from ..notes import Audience, Note
from ..repair import Cell, Kind, Rebuilt
from ..safe import write_atomic
from ..sandbox import Code, Limits, Probe, Runner, RunnerError, Step
from .beside import own_files
from .items import fits_blank_id
from .marking import Marking
from .optional import slow_sections, unneeded
from .other_course import other_course
from .pictures import with_pictures
from .scheme import Scheme
from .second_look import second_look
from .trace import Ran

_UNQUOTED = re.compile(rf"^{ID_NAME} *= *[“‘]?(\w[^\s\"'#()”’]*)[”’]? *(?:#.*)?$", re.MULTILINE)
_IMPORT = re.compile(r"^(?:from +([\w.]+) +import +([\w, ]+)|import +([\w.]+))", re.MULTILINE)
_SLOW_TO_IMPORT = {"matplotlib", "numpy", "pandas", "scipy", "screening", "sklearn"}
_ID_TYPED_LAST = Note(
    "id-typed-last",
    "Some answers fit the numbers that the notebook shows without an id, so the id may have been typed last. "
    "They were marked on the id's own numbers.",
    Audience.BOTH,
)
Files = dict[str, bytes]
_PUBLISHED: dict[object, Files] = {}


class Marker:
    """Marks the submissions of one module. Threads and forks may share one.

    `remember(make)` may keep what `make` returns, for as long as the scheme stays the same.
    """

    def __init__(
        self,
        scheme: Scheme,
        limits: Limits,
        forbidden: Iterable[Path] = (),
        remember: Callable[[Callable[[], Files]], Files] = lambda make: make(),
    ) -> None:
        self.scheme = scheme
        root, master = scheme.course.root, scheme.master
        self._probes = {
            question.grade_id: Probe(request_for(exercise, scheme.key(exercise)), question.grade_id)
            for question in master.questions
            if question.role is Role.CHECK and (exercise := scheme.exercise(question))
        }
        first = next((cell for cell in master.cells if cell.cell_type == "code"), None)
        self._set_up = first if first and first.role is Role.LOCKED else None
        self._tools = _tools(self._set_up.source) if self._set_up else ()
        # Only the lesson's text uses figures/, so copying it for every submission would waste time.
        self._files = {name: p for name, p in scheme.data_files().items() if not name.startswith("figures/")}
        self._published = TemporaryDirectory(prefix="screening-exercises-", ignore_cleanup_errors=True)

        def write_exercises() -> None:
            for name, content in remember(partial(_exercise_data, scheme)).items():
                write_atomic(Path(self._published.name, name), content)

        # A notebook of a course in the two-file layout may import from its lessons/.
        lessons = [root / "lessons"] * any(name.startswith("lessons/") for name in scheme.code_files())
        optional = [cell for section in slow_sections(master) for cell in section]
        self.runner = Runner(
            limits,
            prepare=write_exercises,
            preload=[f"{__package__}.warm_up"],
            readable=[self._published.name, *lessons],
            forbidden=[*closed_in(root), *forbidden],
            variables={
                PUBLISHED: self._published.name,
                "SCREENING_COURSE": str(root),
                "SCREENING_MODULE": master.module,
                "SCREENING_IMPORTS": _slow_imports(cell for cell in master.cells if cell not in optional),
                "SCREENING_OPTIONAL_IMPORTS": _slow_imports(optional),
            },
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.runner.close()
        self._published.cleanup()

    def mark(self, rebuilt: Rebuilt, submitter: str = "") -> tuple[Marking, Ran]:
        """The marks, and the result of each code cell. `submitter` is tried as the id if none is typed."""
        marking, ran = self._mark_on_best_id(rebuilt, submitter)
        marking = replace(marking, notes=(*other_course(self.scheme, rebuilt, marking, ran), *marking.notes))
        return with_pictures(marking, rebuilt), ran

    def _mark_on_best_id(self, rebuilt: Rebuilt, submitter: str) -> tuple[Marking, Ran]:
        """If the id is blank, also try an id typed without quotes and `submitter`. Keep the best total."""
        best, ran = self._mark(rebuilt)
        if best.ids != ("",):
            if fits_blank_id(self.scheme, best, ran):
                best = replace(best, notes=(*best.notes, _ID_TYPED_LAST))
            return best, ran
        code = "\n".join(cell.source for cell in rebuilt.steps)
        unquoted = _UNQUOTED.findall(code)[-1:]
        fault = "has no quotation marks" if unquoted else "is blank"
        used = "that the notebook shows without one"
        for student_id in {normalise_id(text): text for text in (*unquoted, submitter) if text}.values():
            if _total(best) == self.scheme.master.auto_max or not rebuilt.answered:
                break
            other, again = self._mark(rebuilt, student_id)
            if _total(other) > _total(best):
                best, ran, used = other, again, f"for the id {student_id}, which give the better total"
        text = f"The student id {fault}, so the answers were marked on the numbers {used}."
        note = Note("no-id", text, Audience.BOTH)
        return replace(best, notes=(*best.notes, note), typed_id="".join(unquoted), ids=("",)), ran

    def _mark(self, rebuilt: Rebuilt, student_id: str = "") -> tuple[Marking, Ran]:
        files: dict[str, Path | bytes] = dict(self._files)
        files |= own_files(rebuilt.beside, self._files, self.runner.limits)
        run = partial(self._run, student_id=student_id, files=files)
        ran = run(rebuilt.steps)
        return second_look(self.scheme, rebuilt, ran, run), ran

    def _run(self, steps: Sequence[Cell], student_id: str, files: Mapping[str, Path | bytes]) -> Ran:
        """Run the cells. A `student_id` is set after the first cell and after each that mentions the id."""
        plan: list[tuple[Cell | None, Step]] = []
        left_out = unneeded(self.scheme.master, steps, self._tools)
        for cell in steps:
            plan.append((cell, Code("", cell.id) if cell.id in left_out else self._step(cell)))
            if student_id and (ID_NAME in cell.source or len(plan) == 1):
                plan.append((None, Code(f"{ID_NAME} = {student_id!r}")))
        results = self.runner.run([step for _, step in plan], files)
        if (
            self._set_up
            and (first := plan[0][0])
            and first.id == self._set_up.id
            and results[0].outcome == "error"
        ):
            # No student's code has run yet, so the fault is the course's, and must not be scored as theirs.
            error = f"{results[0].error_name}: {results[0].message}"
            raise RunnerError(f"The notebook's own first cell fails in the grader, with {error}")
        return [(cell, result) for (cell, _), result in zip(plan, results, strict=True) if cell]

    def _step(self, cell: Cell) -> Step:
        if cell.kind is Kind.CHECK and cell.master:
            return self._probes[cell.master.grade_id]
        keeps = self._tools if self._set_up and cell.id == self._set_up.id else ()
        return Code(cell.source, cell.id, trusted=cell.kind is not Kind.STUDENT, keeps=keeps)


def _slow_imports(cells: Iterable[MasterCell]) -> str:
    """The slow modules that these cells import, with spaces between, so that a worker can load them first."""
    code = "\n".join(cell.released for cell in cells if cell.cell_type == "code")
    names = []
    for package, members, module in _IMPORT.findall(code):
        names += [package or module, *(f"{package}.{m.split()[0]}" for m in members.split(",") if m.strip())]
    return " ".join(name for name in dict.fromkeys(names) if name.partition(".")[0] in _SLOW_TO_IMPORT)


def _tools(set_up: str) -> tuple[str, ...]:
    """`lesson` and the set-up cell's imports: the names that are restored for the course's own cells.

    The set-up's data is not restored, because a question may ask the student to change it.
    """
    imports = (s for s in statements(set_up) or () if isinstance(s.node, ast.Import | ast.ImportFrom))
    return ("lesson", *(name for statement in imports for name in sorted(statement.binds)))


def closed_in(course: Path) -> list[Path]:
    """The parts of a course's folder that hold keys or other students' work."""
    keys = ("source", "exercises", "editions", "keys")
    return [course / name for name in (*keys, "submitted", "autograded", "feedback", "gradebook.db")]


def _exercise_data(scheme: Scheme) -> dict[str, bytes]:
    """The exercises as data, without keys, for the student's process.

    Drawing every variant takes about a second, so the result is cached until the exercises' code changes.
    """
    if not scheme.lesson:
        return {}
    code = tuple((name, path.read_bytes()) for name, path in scheme.code_files().items())
    known = (scheme.master.module, code, frozenset(exercise.name for exercise in scheme.lesson.exercises))
    if known not in _PUBLISHED:
        _PUBLISHED[known] = for_sandbox(scheme.lesson)
    return _PUBLISHED[known]


def _total(marking: Marking) -> float:
    return round(sum(item.auto_score or 0 for item in marking.items), 6)
