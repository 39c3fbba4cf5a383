"""Write a made-up download into a results folder, and grade it like a real one."""

import csv
import io
import json
import shutil
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..errors import UserError
from ..masters import Course
from ..pipeline import Listener, Options, Summary, grade
from ..record.folder import FOLDERS, ResultsFolder
from ..record.gradebook import Gradebook
from ..safe import write_atomic
from ..scoring.scheme import load_scheme
from .classroom import DUE, SURNAME, Planned, plan_class, students
from .downloads import FORMS, write_download, write_gradebook

MADE_UP = "made-up-class"
_SETTINGS = "settings.json"
_README = """Everything here was made up by `screening demo`. None of these students exists.

{download}  as the LMS would give you the submissions
{gradebook}  as the LMS would export its gradebook
plan.csv  what each student did, and the automatic score that this should earn
"""


def run_demo(
    course: Course,
    out: Path,
    count: int,
    modules: Sequence[str] = (),
    *,
    form: str = "canvas",
    outputs: bool = False,
    jobs: int | None = None,
    listener: Listener | None = None,
) -> Summary:
    """Make up a class of `count` students, and grade it into `out`.

    With the same settings as last time, marks given by hand are kept. With others, the old class is removed.
    """
    if form not in FORMS:
        raise UserError(f"There is no made-up download for {form!r}. Give --lms one of: {', '.join(FORMS)}.")
    schemes = [load_scheme(course, m) for m in course.select(modules) if course.master(m).questions]
    if not schemes:
        raise UserError("There is nothing to grade: choose a module whose questions carry points.")
    maxima = {s.master.module: s.master.auto_max + s.master.written_max for s in schemes}
    settings = json.dumps({"format": 1, "students": count, "modules": list(maxima), "lms": form})

    folder, listener = ResultsFolder(out), listener or Listener()
    made_up = folder.root / MADE_UP
    download, gradebook = made_up / f"{form}-download.zip", made_up / f"{form}-gradebook.csv"
    with folder.locked():
        _make_room(folder, settings, listener)
        folder.create()
        write_atomic(made_up / _SETTINGS, settings)
        listener.begin("Making up a class", count * len(schemes))
        plan = []
        for planned in plan_class(schemes, count, outputs=outputs):
            plan.append(planned)
            listener.advance()
        write_download(download, form, [p.item for p in plan if p.item], due=DUE.replace(tzinfo=None))
        write_gradebook(gradebook, form, students(count), columns=maxima)
        write_atomic(made_up / "plan.csv", _plan_csv(plan))
        write_atomic(made_up / "README.txt", _README.format(download=download.name, gradebook=gradebook.name))
        del plan  # frees the notebooks before grading starts

    # One student's loop never ends, so use a shorter limit than the usual 30 seconds.
    options = Options(roster=gradebook, cell_timeout=5)
    if form == "moodle":  # Moodle's worksheet has one column, and its download has no times
        options = replace(options, column="Grade")
    else:
        options = replace(options, due=f"{DUE:%Y-%m-%d %H:%M} UTC", late="10%/day")
    return grade(download, out, options, course=course, jobs=jobs, listener=listener)


def _make_room(folder: ResultsFolder, settings: str, listener: Listener) -> None:
    """Remove a different made-up class. Refuse a folder that holds any real student."""
    if not folder.gradebook.is_file():
        return
    stored = folder.root / MADE_UP / _SETTINGS
    with Gradebook(folder.gradebook) as book:
        names = book.db.execute("SELECT coalesce(first_name, '') || coalesce(last_name, '') FROM student")
        all_made_up = all(SURNAME in name for (name,) in names)
    if not (stored.is_file() and all_made_up):
        raise UserError(
            f"{folder.root} holds results that `screening demo` did not make, so nothing in it was changed. "
            "Give --out a new folder."
        )
    if stored.read_text(encoding="utf-8") != settings:
        listener.say("This class takes the place of the made-up one that was here.")
        for name in FOLDERS:
            shutil.rmtree(folder.root / name, ignore_errors=True)
        folder.gradebook.unlink()
        folder.write_format()
        for form in FORMS:
            for name in (f"{form}-download.zip", f"{form}-gradebook.csv"):
                (stored.parent / name).unlink(missing_ok=True)


def _plan_csv(plan: Sequence[Planned]) -> str:
    text = io.StringIO()
    sheet = csv.writer(text)
    sheet.writerow(["university_id", "name", "module", "status", "auto_score", "what_happened"])
    for p in plan:
        score = "" if p.score is None else f"{p.score:g}"
        sheet.writerow([p.student.id, p.student.name, p.module, p.outcome, score, p.story])
    return "\ufeff" + text.getvalue()
