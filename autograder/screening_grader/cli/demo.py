"""`screening demo`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from ..names import full_names
from .grade import Jobs
from .terminal import PROGRAM, say, section, shown


def demo(
    students: Annotated[int, Option(min=1, metavar="N", help="The size of the class.")] = 30,
    out: Annotated[Path, Option(metavar="DIR", help="The results folder.")] = Path("demo"),
    module: Annotated[
        list[str] | None,
        Option(metavar="NAME", help="By name or number; may be repeated. All of them if none is given."),
    ] = None,
    lms: Annotated[str, Option(metavar="NAME", help="canvas, moodle, blackboard or brightspace.")] = "canvas",
    outputs: Annotated[
        bool, Option("--outputs", help="Make the notebooks as large as saved ones, with their outputs.")
    ] = False,
    jobs: Jobs = None,
) -> None:
    """Make up a class and its LMS download, and grade it, to see what you would get."""
    from ..demo.build import MADE_UP, run_demo
    from ..masters import find_course
    from .progress import progress_bar, show_summary

    course = find_course()
    modules = full_names(module, course.modules)
    with progress_bar() as listener:
        summary = run_demo(
            course, out, students, modules, form=lms.lower(), outputs=outputs, jobs=jobs, listener=listener
        )
    say(f"A made-up class of {students:,} has been graded. None of its students exists.", "bold")
    say(f"Its download, its gradebook export and what each student did: {shown(summary.out / MADE_UP)}")
    show_summary(summary)
    if not summary.upload.final:
        skip = f"{PROGRAM} report {shown(summary.out)} --auto-only"
        desk = f"{PROGRAM} mark {shown(summary.out)}"
        steps = [
            f"Mark a few written answers in your browser: {desk}",
            f"Or leave them out, to see a finished upload: {skip}",
        ]
        section("Try the marking desk now", steps, "bold green")
