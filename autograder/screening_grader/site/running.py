"""Run a lesson's own code cells, for what they print and draw. No answer or solution is run."""

import ast
import contextlib
import io
import re
import shutil
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from screening import explorers
from screening.explorers.kit.explorer import Explorer

from .lesson import Cell, Kind, Lesson, names_in

_MAGIC = re.compile(r"^[%!].*", re.MULTILINE)
# A statement that uses one of these names is skipped: it needs a notebook, and might show a key.
_OF_THE_NOTEBOOK = {"lesson", "open_lesson"}


@dataclass
class Output:
    """What one cell printed and drew."""

    text: str = ""
    pictures: list[bytes] = field(default_factory=list)  # PNG
    explorer: Explorer | None = None


def run_cells(lesson: Lesson, wanted: Iterable[Cell], warn: Callable[[str], None]) -> dict[Cell, Output]:
    """The outputs of the code cells, up to the last one that is wanted."""
    last = max((cell.number for cell in wanted if cell.kind is Kind.CODE), default=0)
    namespace: dict[str, Any] = {"__name__": "__main__", "display": _show}
    outputs = {}
    with _in_a_copy(lesson.path.parent), warnings.catch_warnings(action="ignore"):
        for cell in lesson.cells:
            if cell.kind is Kind.CODE and cell.number <= last:
                try:
                    outputs[cell] = _run(cell.text, namespace)
                except (Exception, SystemExit) as error:
                    outputs[cell] = Output()
                    warn(
                        f"{lesson.place(cell)}: shown without its result, because it stopped with "
                        f"{type(error).__name__}: {error}. It is run with no answer cell and no `lesson`."
                    )
    return outputs


@contextlib.contextmanager
def _in_a_copy(folder: Path) -> Iterator[None]:
    """Work in a copy of the folder, because a file written beside the master would make a new edition."""
    import matplotlib

    matplotlib.use("agg")
    with TemporaryDirectory(prefix="screening-lesson-", ignore_cleanup_errors=True) as temporary:
        copy = shutil.copytree(folder, Path(temporary).resolve() / "lesson", copy_function=shutil.copyfile)
        sys.path.append(str(copy))
        try:
            with contextlib.chdir(copy):
                yield
        finally:
            sys.path.remove(str(copy))
            # Another lesson may have a Python file of the same name beside it.
            for name, module in list(sys.modules.items()):
                if str(getattr(module, "__dict__", {}).get("__file__")).startswith(str(copy)):
                    del sys.modules[name]


def _run(source: str, namespace: dict[str, Any]) -> Output:
    def value(node: ast.expr) -> Any:
        return eval(compile(ast.Expression(node), "<cell>", "eval"), namespace)

    output = Output()
    body = ast.parse(_MAGIC.sub("", source)).body
    try:
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            for statement in body:
                match statement:
                    case _ if names_in(statement) & _OF_THE_NOTEBOOK:
                        pass
                    case ast.Expr(ast.Call(ast.Attribute(ast.Name("explorers"), name)) as call) if (
                        name in explorers.catalogue()
                    ):
                        # The same call, made on Explorer, which draws without widgets.
                        call.func = ast.copy_location(ast.Name("_explorer", ast.Load()), call.func)
                        namespace["_explorer"] = partial(Explorer, name)
                        output.explorer = value(call)
                    case ast.Expr(last) if statement is body[-1] and not source.endswith(";"):
                        _show(value(last))
                    case _:
                        exec(compile(ast.Module([statement], []), "<cell>", "exec"), namespace)
    finally:
        output.pictures = _drawn()
    output.text = printed.getvalue().rstrip()
    return output


def _show(*values: Any) -> None:
    for value in values:
        first = value[0] if isinstance(value, list) and value else value
        if hasattr(value, "to_string"):  # a pandas table, whose repr drops columns to fit a terminal
            print(value.to_string(max_rows=60))
        elif value is not None and not type(first).__module__.startswith("matplotlib"):
            print(repr(value))


def _drawn() -> list[bytes]:
    pictures = []
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        for number in pyplot.get_fignums():
            pyplot.figure(number).savefig(picture := io.BytesIO(), format="png", dpi=150, bbox_inches="tight")
            pictures.append(picture.getvalue())
        pyplot.close("all")
    return pictures
