"""Run the grader's orders, one for each step, in the student's process.

Cells run through `eval` and never through IPython, so a student who changes IPython cannot skip a cell. The
functions that decide whether a step ran are imported by name, so replacing them in `os` or `sys` has no
effect here.
"""

import ast
import builtins
import sys
from collections.abc import Callable
from contextlib import suppress
from inspect import CO_COROUTINE
from json import dumps
from marshal import loads
from os import _exit, getcwd, getpid, write
from sys import setprofile, settrace
from types import CodeType
from typing import Any, NoReturn

from .compiling import Compiled, build, student_statements
from .shell import Notebook
from .wire import read_order, write_reply

# The functions below use this private copy of the built-ins, which a student's changes do not reach.
globals()["__builtins__"] = dict(vars(builtins))

_TEXT_LENGTH = 2000


class Child:
    """Runs cells and probes in a notebook's namespace. `collect` turns its variables into plain data."""

    def __init__(self, notebook: Notebook, collect: Callable[[dict, dict], dict]) -> None:
        self._notebook, self._namespace, self._collect = notebook, notebook.namespace, collect
        self._builtins = vars(builtins)
        self._pristine = dict(self._builtins)
        self._kept: dict[str, Any] = {}

    def serve(self, orders: int, replies: int, signal_done: bool = False) -> NoReturn:
        """Run batches of orders for ever. With `signal_done`, write a byte to `orders` after each batch."""
        try:
            self._notebook.seed()
            batch = read_order(orders)  # The submission's files are in place once this has come.
            # The scratch folder comes last, so that no file in it can replace a library.
            sys.path.append(getcwd())  # noqa: PTH109 (pathlib is slow in a new fork)
            me = getpid()
            while True:
                for mark, proof, order in batch:
                    finished, reply = self.perform(order)
                    if getpid() != me:  # The cell forked, and this is the copy.
                        _exit(0)
                    write_reply(replies, mark, (proof if finished else bytes(len(proof))) + reply)
                if signal_done:
                    write(orders, b".")
                batch = read_order(orders)
        finally:
            _exit(1)

    def perform(self, order: tuple) -> tuple[bool, bytes]:
        """Run one step. Returns whether it ran to its end without an error, and its reply as JSON."""
        with suppress(Exception):
            self._notebook.before_step()
        try:
            self._reset()
            try:
                reply = self._probe(*order[1:]) if order[0] == "probe" else self._cell(*order[1:])
            finally:
                self._reset()
            finished, text = "error" not in reply, dumps(reply) if reply else "{}"
        except BaseException as error:
            finished, text = False, dumps(_describe(error))
        with suppress(Exception):
            self._notebook.after_step()
        return finished, text.encode()

    def _reset(self) -> None:
        # A trace function can jump over an assert.
        settrace(None)
        setprofile(None)
        self._builtins.update(self._pristine)
        self._namespace["__builtins__"] = builtins

    def _probe(self, request: dict) -> dict:
        return {"data": self._collect(self._namespace, request)}

    def _cell(self, kind: str, name: str, source: str, compiled: bytes | None, keeps: tuple = ()) -> dict:
        self._notebook.remember(name, source)
        if kind == "student":
            value, failures = self._run_student_cell(name, source)
            if failures:
                return failures[0] | {"failures": failures}
        elif compiled is None:
            raise SyntaxError("this cell of the master is not valid Python")
        else:
            value = self._run_master_cell(loads(compiled), keeps)
        if value is None:
            return {}
        self._namespace["_"] = value
        return {"value": repr(value)[:_TEXT_LENGTH]}

    def _run_student_cell(self, name: str, source: str) -> tuple[Any, list[dict]]:
        """Run every statement, even after one fails. Returns the last value and the failures."""
        value, failures = None, []
        futures: list[ast.stmt] = []
        for line, statement in student_statements(source, name, self._notebook.transform):
            try:
                if isinstance(statement, SyntaxError):
                    raise statement
                value = self._run(build([*futures, statement], name, source))
                if isinstance(statement, ast.ImportFrom) and statement.module == "__future__":
                    futures.append(statement)
            except MemoryError:
                raise
            except Exception as error:
                missing = error.name if isinstance(error, NameError | ModuleNotFoundError) else None
                failures.append(_describe(error) | {"line": line, "missing": str(missing or "")[:100]})
        return value, failures

    def _run_master_cell(self, compiled: Compiled, keeps: tuple) -> Any:
        """Run up to the first error. Meanwhile, kept names have the master's values, not the student's."""
        space = self._namespace
        theirs = {name: space[name] for name, kept in self._kept.items() if space.get(name, kept) is not kept}
        space.update(self._kept)
        try:
            return self._run(compiled)
        finally:
            self._kept |= {name: space[name] for name in keeps if name in space}
            space.update(theirs)

    def _run(self, compiled: Compiled) -> Any:
        body, last = compiled
        self._evaluate(body)
        return None if last is None else self._evaluate(last)

    def _evaluate(self, code: CodeType) -> Any:
        value = eval(code, self._namespace)
        if not code.co_flags & CO_COROUTINE:
            return value
        import asyncio  # slow to load, and seldom needed

        results = []

        async def wait() -> None:
            results.append(await value)

        asyncio.run(wait())
        return results[0]


def _describe(error: BaseException) -> dict:
    message = ""
    with suppress(BaseException):
        message = str(error.msg if isinstance(error, SyntaxError) else error)[:_TEXT_LENGTH]
    name = "MemoryError" if isinstance(error, MemoryError) else type(error).__name__
    return {"error": name[:100], "message": message}


def hide_grader() -> None:
    """Make every import from `screening_grader` fail, since that package leads to the keys."""
    for name in [name for name in sys.modules if name.startswith("screening_grader.")]:
        del sys.modules[name]
    sys.modules["screening_grader"] = None  # type: ignore[assignment]
