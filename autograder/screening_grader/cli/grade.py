"""`screening grade` and `screening report`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..errors import UserError

_UPLOAD, _LATE = "Class list and upload", "Late work"

Roster = Annotated[
    Path | None,
    Option(metavar="FILE", help="The LMS's gradebook export, or a class list.", rich_help_panel=_UPLOAD),
]
Encoding = Annotated[
    str | None,
    Option(metavar="NAME", help="Such as cp1250, if names come out wrong.", rich_help_panel=_UPLOAD),
]
Column = Annotated[
    str | None,
    Option(metavar="HEADING", help="The roster's column for these marks.", rich_help_panel=_UPLOAD),
]
AutoOnly = Annotated[
    bool | None,
    Option("--auto-only/--no-auto-only", help="Leave written answers out of the score and the maximum."),
]
Solutions = Annotated[
    bool | None, Option("--solutions/--no-solutions", help="Put the right answers in the feedback.")
]
Extensions = Annotated[
    Path | None, Option(metavar="FILE", help="A sheet headed student_id, extension.", rich_help_panel=_LATE)
]
Jobs = Annotated[int | None, Option(min=1, metavar="N", help="Submissions at a time; by default one a core.")]
Modules = Annotated[
    list[str] | None,
    Option(
        metavar="NAME",
        help="The module that these options and the upload are for; may be repeated. "
        "By default those of the download.",
    ),
]


def grade(
    submissions: Annotated[Path, Argument(help="The LMS's zip, a folder, or one notebook.")],
    out: Annotated[Path, Option(metavar="DIR", help="The results folder.")] = Path("results"),
    roster: Roster = None,
    roster_encoding: Encoding = None,
    column: Column = None,
    due: Annotated[
        str | None,
        Option(metavar="TIME", help='Such as "2031-03-03 17:00 Europe/London".', rich_help_panel=_LATE),
    ] = None,
    late: Annotated[
        str | None, Option(metavar="RULE", help='Such as "10%/day, max 50%".', rich_help_panel=_LATE)
    ] = None,
    extensions: Extensions = None,
    auto_only: AutoOnly = None,
    solutions: Solutions = None,
    jobs: Jobs = None,
    cell_timeout: Annotated[
        float | None, Option(metavar="SECONDS", help="The time for one cell; by default 30.")
    ] = None,
    module: Modules = None,
    course: Annotated[
        Path | None, Option(metavar="DIR", help="Grade all these results with this course from now on.")
    ] = None,
) -> None:
    """Grade a download, and write the marks, feedback, class report and upload.

    Run it again at any time: it grades only what changed, keeps your marks and remembers your options.
    """
    from .. import pipeline
    from ..masters import Course
    from .progress import progress_bar, show_summary

    if cell_timeout is not None and not 0 < cell_timeout <= 86_400:
        raise UserError("--cell-timeout must be a number of seconds above 0 and up to a day, such as 30.")
    options = pipeline.Options(
        roster, roster_encoding, column, due, late, extensions, auto_only, solutions, cell_timeout
    )
    named = Course(course.resolve()) if course else None
    if named and not (named.config.is_file() and named.source.is_dir()):
        raise UserError(f"{course} holds no course. Name the folder that has source/ and nbgrader_config.py.")
    with progress_bar() as listener:
        summary = pipeline.grade(
            submissions, out, options, modules=module or (), course=named, jobs=jobs, listener=listener
        )
    show_summary(summary)


def report(
    results: Annotated[Path, Argument(metavar="DIR", help="The results folder.")] = Path("results"),
    module: Modules = None,
    roster: Roster = None,
    roster_encoding: Encoding = None,
    column: Column = None,
    auto_only: AutoOnly = None,
    solutions: Solutions = None,
    extensions: Extensions = None,
) -> None:
    """Write the marks, feedback, class report and upload again, with no regrading."""
    from .. import pipeline
    from .progress import progress_bar, show_summary

    options = pipeline.Options(roster, roster_encoding, column, None, None, extensions, auto_only, solutions)
    with progress_bar() as listener:
        summary = pipeline.refresh(results, options, modules=module or (), listener=listener)
    show_summary(summary)
