"""`screening new exercise` and `screening new module`."""

from typing import Annotated

import typer

from ..authoring import KINDS
from .teach import Module, course_here, one_module
from .terminal import say, section, shown

app = typer.Typer(no_args_is_help=True, help="Start an exercise or a module that works as it stands.")

Title = Annotated[str, typer.Option(metavar="TEXT", help="Its heading; made from NAME if none is given.")]


@app.command()
def exercise(
    module: Module,
    name: Annotated[str, typer.Argument(help="A short name in small letters, such as referrals.")],
    kind: Annotated[str, typer.Option("--kind", metavar="KIND", help=f"One of: {', '.join(KINDS)}.")],
    title: Title = "",
    points: Annotated[float | None, typer.Option(help="2 if not given; 3 for a written answer.")] = None,
    practice: Annotated[bool, typer.Option("--practice", help="No points, and marked on the spot.")] = False,
) -> None:
    """Add a sample exercise to a module: its file, and its cells in the master."""
    from ..authoring.new import new_exercise

    course = course_here()
    full = one_module(course, module)
    added = new_exercise(course, full, name, kind.lower(), title=title, points=points, practice=practice)
    say(f'Added "{added.heading}" to {full}. It is a sample, and works as it stands.')
    in_notebook = "the question" if kind.lower() == "written" else "the question and the solution"
    section(
        "To make it yours",
        [
            f"1. Edit {shown(added.file)}.",
            f"2. Edit {in_notebook} in {shown(added.notebook)}.",
            "   If that is open in JupyterLab, first choose File ▸ Reload Notebook from Disk.",
            f"3. Run `screening preview {module} {name}`, and then `screening release`.",
        ],
    )


@app.command()
def module(
    name: Annotated[str, typer.Argument(help="Its number and a few words, such as 10-bowel-cancer.")],
    title: Title = "",
) -> None:
    """Start a module: a master with one sample question, and a folder for its exercises."""
    from ..authoring.new import new_module

    added = new_module(course_here(), name, title)
    say(f"Started {name}, with one sample question. It can be released and graded as it stands.")
    section(
        "To make it yours",
        [
            f"1. Write the lesson in {shown(added.notebook)}.",
            f"2. Write its objectives in {shown(added.file.with_name('__init__.py'))}.",
            f"3. Add questions with `screening new exercise {name} NAME --kind KIND`.",
            f"4. Rewrite the sample, or delete its four cells and {shown(added.file)}.",
        ],
    )
