"""A learner's commands: `screening lab` and `screening check`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from ..errors import UserError
from .terminal import Exit, complain, console, plain, say, section


def lab(
    context: typer.Context,
    folder: Annotated[str, typer.Argument(help="Where your copy of the notebooks is kept.")] = "my-course",
) -> None:
    """Open your own copy of the course in JupyterLab. Other options are passed on to JupyterLab."""
    from ..distribute.lab import open_course
    from ..masters import find_course

    options = context.args
    if folder.startswith("-"):  # no folder was named, and this is JupyterLab's first option
        folder, options = "my-course", [folder, *options]
    raise typer.Exit(open_course(find_course(), Path(folder), options))


def check(notebook: Annotated[Path, typer.Argument(help="A saved notebook of this course.")]) -> None:
    """Mark one notebook as the grader would. Nothing is saved or changed."""
    from rich.table import Table
    from rich.text import Text

    from screening.exercises.verdict import WORDS

    from ..editions import editions_of, inspect_notebook
    from ..masters import find_course
    from ..repair import UnreadableNotebook, read_submission
    from ..sandbox import Limits, RunnerError
    from ..scoring.beside import files_named
    from ..scoring.marker import Marker, closed_in

    if not notebook.is_file():
        raise UserError(f"{notebook} is not a file. Name one saved notebook, ending in .ipynb.")
    course = find_course()
    try:
        submission = read_submission(notebook.read_bytes())
        text = "\n".join(cell.source for cell in submission.cells)
        submission = replace(submission, beside=files_named(notebook, text, Limits()))
        found = inspect_notebook(course, submission)
    except UnreadableNotebook as error:
        complain(f"{notebook} could not be graded. {error}")
        raise typer.Exit(Exit.CHECK_FAILED) from error
    editions, master = editions_of(course, found.module), found.rebuilt.master
    recognised = editions.recognise(submission)
    if not master.questions:
        say(f"{found.module} carries no points, so there is nothing to mark.")
        return
    with Marker(editions.scheme(recognised.edition), Limits(), closed_in(course.root)) as marker:
        try:
            if marker.runner.not_contained:
                say(marker.runner.not_contained, "yellow")
            marking = recognised.applied_to(marker.mark(found.rebuilt)[0])
        except RunnerError as error:
            complain(f"The grader failed, through no fault of your answers. {error}")
            raise typer.Exit(Exit.UNFINISHED) from error

    edition = f", edition {marking.edition}" * (editions.latest > 1)
    say(f"{found.module}{edition}, student id {marking.typed_id or '(blank)'}", "bold")
    table = Table("Question", "Points", "Verdict", box=None, pad_edge=False, padding=(0, 2, 0, 0))
    for question, item in zip(master.questions, marking.items, strict=True):
        lines = [item.problem]
        if item.by_hand:
            lines = ["A person marks this" if item.auto_score is None else "Not answered yet"]
        elif verdict := item.verdict:
            advice = (
                [*(part.in_notebook for part in verdict.parts), verdict.message] if verdict.credit < 1 else []
            )
            advice = [text.replace("**", "") for text in advice if verdict.status != "blank"]
            lines = [WORDS[verdict.status], item.problem, *advice]
        points = f"{'?' if item.auto_score is None else f'{item.auto_score:g}'} of {item.out_of:g}"
        words = plain("\n".join(filter(None, lines)) or "Right")
        table.add_row(Text(question.title or question.grade_id), points, Text(words))
    console.print(table, soft_wrap=False)
    section("Notes", [note.text for note in marking.notes])
    total = sum(item.auto_score or 0 for item in marking.items if not item.by_hand)
    say(f"\n{total:g} of {master.auto_max:g} automatic points.", "bold")
