"""The `screening` command. Each command imports what it needs when it runs, so that `--help` is quick."""

import atexit
import gc
import importlib
import os
import sys
from typing import Annotated

import typer

from ..errors import UserError
from .terminal import Exit, complain

__all__ = ["main"]

# (file, function), in the order of `screening --help`.
_COMMANDS = (
    ("learn", "lab"),
    ("learn", "check"),
    ("teach", "handout"),
    ("quiz", "quiz"),
    ("grade", "grade"),
    *(("mark", name) for name in ("mark", "share", "merge")),
    ("grade", "report"),
    *(("term", name) for name in ("extend", "deadline", "accept", "withdraw", "set_mark", "excuse")),
    *(("term", name) for name in ("void", "full_points", "total", "show", "history", "undo")),
    ("teach", "init"),
    ("author", "edit"),
    ("author", "preview"),
    ("teach", "release"),
    ("author", "audit"),
    ("publish", "site"),
    ("publish", "slides"),
    ("demo", "demo"),
)
_PASSES_OPTIONS_ON = {"allow_extra_args": True, "ignore_unknown_options": True}


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"screening {version('screening-course')}")
        raise typer.Exit


def _screening(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Learn, hand out and grade the course on the epidemiology of screening."""


def build() -> typer.Typer:
    """The Typer application, with every command."""
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
    app.callback()(_screening)
    for file, name in _COMMANDS:
        command = getattr(importlib.import_module(f"{__name__}.{file}"), name)
        settings = _PASSES_OPTIONS_ON if name in ("lab", "mark", "edit") else None
        panel = "During the term" if file == "term" else None
        app.command(context_settings=settings, rich_help_panel=panel)(command)
    app.add_typer(importlib.import_module(f"{__name__}.new").app, name="new")
    return app


def main() -> None:
    """Run the command. A UserError or an OSError is printed as a message, without a traceback."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a Windows console or pipe may be unable to encode a name
            stream.reconfigure(errors="replace")
    # Collect garbage less often: a class's notebooks are millions of small objects, and few form cycles.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)  # for the same reason, skip Python's last search for cycles
    # NumPy's own threads gain nothing on arrays of this course's size, and they keep a core busy for a while.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        build()(prog_name="screening")
    except UserError as error:
        complain(str(error))
        sys.exit(Exit.REFUSED)
    except ModuleNotFoundError as error:
        if (package := (error.name or "").partition(".")[0]) not in ("nbgrader", "sphinx"):
            raise
        # run.py installs these on first use, but `screening` in JupyterLab's terminal does not go through it.
        complain(f"This command needs {package}. To install it, run the command with `python run.py`.")
        sys.exit(Exit.REFUSED)
    except OSError as error:
        cause = error.strerror or error
        complain(f"Cannot use {error.filename or 'a file'}: {cause}. Put that right and try again.")
        sys.exit(Exit.REFUSED)
