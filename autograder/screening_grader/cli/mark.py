"""`screening mark`, and tutors' workbooks: `screening share` and `screening merge`."""

import signal
import threading
import webbrowser
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated
from urllib.parse import quote

import typer
from typer import Argument, Option

from ..errors import UserError
from .terminal import PROGRAM, Exit, say, section, shown

_THIS_COMPUTER = (None, "127.0.0.1", "localhost")
_DESK_STEPS = (
    "Press the number of each rubric line that an answer meets, then Enter for the next answer.",
    "Each mark is saved at once.",
    "When you have finished, or want a break, press Ctrl+C here.",
    "Your marks then go into grades.csv, the feedback and the upload.",
)
_FORMGRADER_STEPS = (
    '1. Click a submission. A tick under "Needs Manual Grade?" means that it waits for you.',
    "2. Scroll to the written answer, near the foot. Its rubric is in the yellow box below it.",
    "3. Type the points in the pink box above the answer, and any comment in the box under it.",
    "   Each is saved when you leave its box.",
    '4. Click "Next", at the top right. To choose another module, click "Manual Grading".',
    "5. When you have finished, or want a break, press Ctrl+C here.",
    "   Your marks and comments then go into grades.csv, the feedback and the upload.",
)
_JUPYTER = (
    # Hide JupyterLab's log, which would push the steps off the screen, and let one Ctrl+C stop it.
    "--ServerApp.log_level=ERROR",
    "--LabApp.log_level=ERROR",
    "--ServerApp.answer_yes=True",
    # Otherwise the login cookie is valid for the formgrader's first page only, and it never loads.
    "--IdentityProvider.cookie_options=path=/",
)


def mark(
    context: typer.Context,
    results: Annotated[str, Argument(metavar="DIR", help="The results folder.")] = "results",
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
    port: Annotated[int | None, Option(min=0, max=65535, metavar="N", help="By default a free one.")] = None,
    formgrader: Annotated[
        bool, Option("--formgrader", help="Open nbgrader's formgrader. Other options go to JupyterLab.")
    ] = False,
    ip: Annotated[str | None, Option(hidden=True)] = None,
) -> None:
    """Mark the written answers in your browser, and decide on the notes for review."""
    from ..desk.marking import Marker
    from ..desk.server import serve
    from ..desk.store import Store
    from ..desk.views import counts
    from ..pipeline import refresh
    from ..wording import counted
    from .progress import progress_bar

    options = context.args
    if results.startswith("-"):  # no folder was named, and this is JupyterLab's first option
        results, options = "results", [results, *options]
    if not formgrader and (options or ip not in _THIS_COMPUTER):
        say(f"{[*options, '--ip'][0]} is not an option of the desk, so it goes to the formgrader.", "yellow")
        formgrader = True
    with progress_bar() as listener:
        store = Store(Path(results), listener)
    root = store.folder.root

    def started(address: str) -> None:
        section(
            "The marking desk is open at this address, on this computer alone", [address, "", *_DESK_STEPS]
        )
        if not no_browser:  # in a thread, because a browser that runs in the terminal would block
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    with store:
        waiting = [(q, left) for q in store.questions.values() if (left := counts(store.progress(q))[0])]
        lines = [f"{q.module}: {left:,} ({q.title})" for q, left in waiting]
        if notes := len(store.open_doubts()):
            lines.append(f"{counted(notes, 'note')} for review")
        section("Waiting for you", lines or ["Nothing. You can still change a mark or add a comment."])
        if formgrader:
            with store.saving():  # the formgrader does not tell us when it changes a mark
                store.unpublish(s for _, answer in store.answers.values() for s in answer.members)
            given = {"--no-browser": no_browser or None, f"--port={port}": port, f"--ip={ip}": ip}
            options += [option for option, value in given.items() if value is not None]
            _formgrader(root, waiting[0][0].module if waiting else "", options)
            return
        stopped_by = serve(Marker(store), lambda: _write_from_desk(root), port or 0, started)
        if stopped_by == getattr(signal, "SIGHUP", None):
            refresh(root)  # the terminal has been closed, so nothing can be printed
        else:
            _write(root)


def _write(root: Path) -> None:
    from ..pipeline import refresh
    from .progress import progress_bar, show_summary

    with progress_bar() as listener:
        summary = refresh(root, listener=listener)
    show_summary(summary)


def _write_from_desk(root: Path) -> str:
    try:
        _write(root)
    except typer.Exit:
        return "The marks are written, but the grader failed on some submissions. The terminal says which."
    return "grades.csv, the feedback and the upload are written. The terminal says what to do next."


def _formgrader(root: Path, module: str, options: list[str]) -> None:
    from ..distribute.lab import run_jupyterlab

    section("nbgrader's formgrader is opening in your browser", _FORMGRADER_STEPS)
    say()
    page = "/formgrader/gradebook" + f"/{quote(module)}" * (2 if module else 0)
    given = {option.partition("=")[0] for option in options}
    ours = [option for option in _JUPYTER if option.partition("=")[0] not in given]
    # Nothing uses nbgrader's exchange folder, but it complains on every page if there is none.
    with TemporaryDirectory() as exchange:
        code = run_jupyterlab(root, page, {}, [f"--Exchange.root={exchange}", *ours, *options])
    # Write only after the formgrader has stopped: it would lose a mark saved during a long refresh.
    _write(root)
    if code > 0:
        raise UserError(
            "JupyterLab stopped with the error above. Any marks that you gave are kept. "
            f"Put it right, and run `{PROGRAM} mark {shown(root)} --formgrader` again."
        )


def share(
    results: Annotated[Path, Argument(metavar="DIR", help="The results folder.")] = Path("results"),
    tutor: Annotated[
        list[str] | None, Option(metavar="NAME", help="Who gets a share; repeat it for each tutor.")
    ] = None,
    module: Annotated[
        list[str] | None, Option(metavar="NAME", help="By name or number; may be repeated. By default all.")
    ] = None,
    out: Annotated[Path, Option(metavar="DIR", help="Where the workbooks go.")] = Path("tutors"),
) -> None:
    """Divide the unmarked written answers among tutors, as workbooks without names."""
    from ..desk.store import Store
    from ..desk.workbook import write_shares
    from ..wording import counted
    from .progress import progress_bar

    with progress_bar() as listener, Store(results, listener) as store:
        written = write_shares(store, tutor or [], module or [], out)
    section("Done", [f"{shown(path)}: {counted(n, 'answer')}" for path, n in written.items()], "bold green")
    steps = ["Send each tutor their workbook. Its first sheet says what to do."]
    section(
        "Next", [*steps, f"When one comes back: {PROGRAM} merge FILE --results {shown(store.folder.root)}"]
    )


def merge(
    workbooks: Annotated[list[Path], Argument(metavar="FILE...", help="Workbooks that tutors filled in.")],
    results: Annotated[Path, Option(metavar="DIR", help="The results folder.")] = Path("results"),
    overwrite: Annotated[
        bool, Option("--overwrite", help="Take the tutor's mark where someone else has given another.")
    ] = False,
) -> None:
    """Take in the marks and comments from tutors' workbooks, and list any conflicts."""
    from ..desk.merge import merge_workbooks
    from ..desk.store import Store
    from .progress import progress_bar

    with progress_bar() as listener, Store(results, listener) as store:
        merged = merge_workbooks(store, workbooks, overwrite)
    try:
        _write(store.folder.root)
    finally:
        section("Merged", merged.done, "bold green")
        section("Replaced", merged.replaced)
        advice = "Each waits at the desk, under “look again”. To take the tutors' marks, add --overwrite."
        section("Conflicts, not merged", merged.conflicts + [advice] * bool(merged.conflicts), "bold yellow")
        section("Rows that could not be merged", merged.faults, "bold yellow")
    if merged.conflicts or merged.faults:
        raise typer.Exit(Exit.CHECK_FAILED)
