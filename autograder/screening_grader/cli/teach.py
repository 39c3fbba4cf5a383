"""An instructor's commands before the class: `screening init`, `release` and `handout`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import UserError
from ..names import full_names
from .terminal import PROGRAM, PYTHON, Exit, say, section, shown

if TYPE_CHECKING:
    from ..masters import Course

Modules = Annotated[
    list[str] | None,
    typer.Argument(metavar="[MODULE]...", help="By name or number; all of them if none is given."),
]
Module = Annotated[str, typer.Argument(help="By name or number.")]
_HANDOUT = Path("screening-handout.zip")


def init(folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")]) -> None:
    """Make your own copy of the course, in which to drop, re-weight, reword or add questions."""
    from ..distribute.own_course import start_course

    start_course(folder)
    say(f"Your course is in {shown(folder)}: notebooks in source/, a file for each exercise in exercises/.")
    # The course has a run.py of its own, so the command is shorter there than it may have been here.
    program = f"{PYTHON} run.py" if PROGRAM != "screening" else PROGRAM
    section(
        "Every command uses it when you type it in that folder",
        [
            f"cd {shown(folder)}",
            f"{program} edit 3",
            f"{program} new exercise 3 referrals --kind count",
            f"{program} release",
        ],
    )


def release(
    modules: Modules = None,
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing; fail if release/ is stale or gives anything away.")
    ] = False,
) -> None:
    """Make the students' notebooks in release/ from the masters in source/."""
    from ..distribute import release as releasing
    from ..masters import find_course

    course = find_course() if check else course_here()
    named = full_names(modules, course.modules)
    stop_at(faults_in(course, named, remember=not check))
    stop_at(releasing.check_release(course, named) if check else [])
    if check:
        say("release/ is up to date, and holds no solution, hidden test or rubric.")
    elif changed := releasing.release(course, named, say):
        section("Written or removed", [shown(path) for path in changed])
    else:
        say("release/ was up to date already.")


def handout(
    modules: Modules = None,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The zip to write.")] = _HANDOUT,
) -> None:
    """Write the zip for your class: the notebooks and what they need, with no assignment keys."""
    from ..distribute.handout import write_handout
    from ..masters import find_course

    if out.suffix.lower() != ".zip" or out.is_dir():
        raise UserError(f"{out} is not the name of a zip file. Give --out one such as week-3.zip.")
    course = find_course()
    named = full_names(modules, course.modules)
    stop_at(faults_in(course, named))
    held = write_handout(course, named, out, say)
    say(f"{shown(out)} holds {', '.join(held)}. Put it on your LMS.")


def faults_in(course: "Course", named: list[str], remember: bool = True) -> list[str]:
    """Check the modules, print the warnings and return the faults. `remember` saves which ones passed."""
    from ..authoring.checks import Findings, check_module
    from ..authoring.tried import Tried
    from ..scoring.scheme import load_scheme

    if course.root != Path.cwd().resolve():
        return []  # the packaged course, which the project's own tests check
    found, tried = Findings(), Tried(course)
    for module in course.select(named):
        check_module(load_scheme(course, module), tried, found)
    if remember:
        tried.save()
    section("Look at these, which do not stop a release", found.doubts, "bold yellow")
    return found.faults


def course_here() -> "Course":
    """The course in the current folder, for a command that changes it."""
    from ..masters.locate import CONFIG, find_course

    course = find_course()
    if course.root != Path.cwd().resolve():
        above = next((folder for folder in Path.cwd().parents if (folder / CONFIG).is_file()), None)
        cure = f"Go to {shown(above)}." if above else "Go to yours, or make one with `screening init DIR`."
        raise UserError(f"There is no course in this folder. {cure}")
    return course


def one_module(course: "Course", name: str) -> str:
    """The full name of the module that was given by name or number."""
    return course.select(full_names([name], course.modules))[0]


def stop_at(problems: list[str]) -> None:
    """If there are problems, print them and exit with CHECK_FAILED."""
    if problems:
        section("Put these right first", problems, "bold red")
        raise typer.Exit(Exit.CHECK_FAILED)
