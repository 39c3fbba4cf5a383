"""What a cell expects of a notebook: an IPython shell, output streams and `input()`.

IPython takes longer to load than most notebooks take to run, so the shell is made when it is first needed.
"""

import builtins
import getpass
import io
import linecache
import os
import random
import sys
import warnings
from types import ModuleType
from typing import Any

from .lazy import after_import

_MOST_PROMPTS = 100
# These call get_ipython() only to ask whether the shell is a Jupyter kernel. Ours is not one, so they behave
# the same when they find no shell.
_ONLY_LOOK_FOR_A_KERNEL = ("pandas.core.config_init", "pandas.io.formats.console")


class _Output(io.RawIOBase):
    """Standard output that writes `room` more bytes, and drops the rest."""

    room = 0

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 1

    def write(self, data: Any) -> int:
        if self.room > 0:
            self.room -= os.write(1, data[: self.room])
        return len(data)


def _make_shell(main: ModuleType) -> Any:
    """An IPython shell whose variables are those of `main`."""
    import subprocess

    from IPython.core.interactiveshell import InteractiveShell
    from traitlets.config import Config

    class Shell(InteractiveShell):
        def system(self, cmd: str) -> None:
            # IPython's own way to run `!command` needs a terminal device.
            sys.stdout.flush()
            self.user_ns["_exit_code"] = subprocess.call(self.var_expand(cmd, depth=1), shell=True)

        def enable_gui(self, gui: Any = None) -> None:
            pass

        def ask_exit(self) -> None:
            raise SystemExit

    # A new shell sets names such as `_` and `In`, which the notebook may have used by now.
    variables = dict(vars(main))
    config = Config({"HistoryManager": {"enabled": False}})
    shell = Shell.instance(
        user_module=main, config=config, colors="nocolor", display_page=True, xmode="Plain"
    )
    vars(main).update(variables)
    assert shell.display_formatter
    shell.display_formatter.active_types = ["text/plain"]
    for name in ("pip", "conda", "mamba", "micromamba", "uv"):
        shell.register_magic_function(_no_install, "line", name)
    for name in ("matplotlib", "debug", "autosave"):
        shell.register_magic_function(_do_nothing, "line", name)
    return shell


def _display(*objects: Any, **options: Any) -> Any:
    from IPython.display import display

    return display(*objects, **options)


def _seed_numpy() -> None:
    generators = sys.modules["numpy.random"]
    generators.seed(0)
    # This is where default_rng() takes its seed from when given none.
    vars(generators.bit_generator)["randbits"] = random.Random(0).getrandbits


def _leave(code: object = None, keep_kernel: bool = False) -> None:
    raise SystemExit(code)


def _do_nothing(*args: Any, **kwargs: Any) -> None:
    pass


def _no_install(line: str) -> None:
    print("Packages are not installed during grading.")


class Notebook:
    """The state that a notebook's cells share."""

    def __init__(self, output_bytes: int) -> None:
        self._main = sys.modules["__main__"] = ModuleType("__main__")
        self._shell: Any = None
        self.namespace: dict[str, Any] = vars(self._main)
        self.namespace.update(exit=_leave, quit=_leave, get_ipython=self.shell)
        self.namespace.update(In=[""], Out={}, _="", __="", ___="")
        vars(builtins).update(input=self._prompt, get_ipython=self._shell_for_library, breakpoint=_do_nothing)
        vars(builtins).update(display=_display, __IPYTHON__=True)
        vars(getpass).update(getpass=self._prompt)
        warnings.showwarning = _do_nothing
        self._prompts = 0
        self._output_bytes = output_bytes
        self._open_output()
        after_import("IPython", self.shell)  # Code that imports IPython expects to find a shell running.

    def shell(self) -> Any:
        """The IPython shell."""
        import IPython  # noqa: F401 (the first import calls this method again, which makes the shell)

        self._shell = self._shell or _make_shell(self._main)
        return self._shell

    def _shell_for_library(self) -> Any:
        """The built-in `get_ipython`. It keeps pandas from loading IPython for nothing."""
        if sys._getframe(1).f_globals.get("__name__") in _ONLY_LOOK_FOR_A_KERNEL:
            raise NameError("get_ipython")
        return self.shell()

    def transform(self, source: str) -> str:
        """Turn IPython's syntax into Python."""
        return self.shell().transform_cell(source)

    def _open_output(self) -> None:
        self._raw = _Output()
        self._text = io.TextIOWrapper(self._raw, "utf-8", "replace", "\n", line_buffering=True)  # type: ignore[type-var]

    def _prompt(self, prompt: object = "", stream: object = None) -> str:
        """Answer as if Enter were pressed: any other reply could become an answer that nobody gave."""
        self._prompts += 1
        if self._prompts > _MOST_PROMPTS:
            raise EOFError("nobody is there to type during grading")
        print(prompt)
        return ""

    def seed(self) -> None:
        """Seed Python's and NumPy's random numbers, so that every run gives the same result."""
        random.seed(0)
        after_import("numpy.random", _seed_numpy)

    def remember(self, name: str, source: str) -> None:
        """Let `inspect` and `f??` find a cell's text."""
        linecache.cache[name] = (len(source), None, source.splitlines(keepends=True), name)

    def before_step(self) -> None:
        """Restore the output streams, which the last cell may have closed, and reset a step's limits."""
        if self._raw.closed or self._text.buffer is None:
            self._open_output()
        # One byte over the limit tells the grader that the output was cut.
        self._raw.room = self._output_bytes + 1
        sys.stdout = sys.stderr = self._text
        self._prompts = 0

    def after_step(self) -> None:
        """Flush the output and close any figures, as a notebook does after a cell."""
        self._text.flush()
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close("all")
