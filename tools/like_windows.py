"""Run tests on Linux as if on Windows: `python run.py test --like-windows [PYTEST ARGUMENTS]`.

The tests (tests/grader unless others are named) run in a copy of the checkout. Its path and the temporary
folder's path have spaces and accents. Text files and output default to code page 1252. The project's own
code is told that the platform is win32, so it grades without fork, and finds no Unix-only module or function.
Libraries still see Linux, because their code for Windows cannot run on Linux.
"""

import builtins
import locale
import os
import sys
from pathlib import Path
from types import ModuleType
from typing import Any

LOCALE = "en_US.CP1252"
UNIX_MODULES = {"fcntl", "grp", "pty", "pwd", "resource", "syslog", "termios", "tty"}
UNIX_NAMES = {
    "os": """chown fchmod fork forkpty getegid geteuid getgid getpgid getuid killpg mkfifo nice
        sched_getaffinity setpriority setsid statvfs sysconf uname wait4
        O_DIRECTORY O_NOFOLLOW O_NONBLOCK O_PATH""",
    "select": "epoll poll PIPE_BUF POLLIN",
    "signal": "alarm getitimer pause setitimer SIGALRM SIGHUP SIGKILL SIGPIPE SIGUSR1 SIGVTALRM",
    "socket": "recv_fds send_fds AF_UNIX",
    "sys": "",
}


def as_on_windows(module: ModuleType) -> ModuleType:
    """A view of a standard module without the names that Windows lacks."""
    hidden = UNIX_NAMES[module.__name__].split()

    class View(ModuleType):
        def __getattribute__(self, name: str) -> Any:
            if name in hidden:
                raise AttributeError(f"module {module.__name__!r} has no attribute {name!r} on Windows")
            return "win32" if module is sys and name == "platform" else getattr(module, name)

        def __setattr__(self, name: str, value: object) -> None:
            setattr(module, name, value)

        def __delattr__(self, name: str) -> None:
            delattr(module, name)

    return View(module.__name__)


def pretend(checkout: str) -> None:
    """Make code under `checkout` see Windows. Every Python process calls this first, also a student's."""
    real_import = builtins.__import__

    def import_(
        name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> Any:
        ours = not level and str((globals or {}).get("__file__")).startswith(checkout)
        if ours and name in UNIX_MODULES:
            raise ModuleNotFoundError(f"No module named {name!r} on Windows", name=name)
        module = real_import(name, globals, locals, fromlist, level)
        return as_on_windows(module) if ours and name in UNIX_NAMES else module

    vars(builtins)["__import__"] = import_
    if not sys.flags.utf8_mode and "LOCPATH" in os.environ:
        # The locale is set after Python has started, so file names can still hold any letter, as on Windows.
        locale.setlocale(locale.LC_CTYPE, LOCALE)
        for stream in (sys.stdout, sys.stderr):
            if hasattr(stream, "reconfigure"):
                stream.reconfigure(encoding="cp1252", errors=stream.errors)


def main(arguments: list[str]) -> int:
    """Copy the checkout, run pytest in the copy with these arguments, and return its exit code."""
    # Imported here, because every process of the run imports this file and only this one needs them.
    import shutil
    import subprocess
    import tempfile

    if sys.platform != "linux":
        sys.exit("--like-windows is for Linux. On this system, run the tests without it.")
    root = Path(__file__).resolve().parents[1]
    with tempfile.TemporaryDirectory(suffix=" Zoë Müller", ignore_cleanup_errors=True) as name:
        home = Path(name).resolve()
        copy, temporary, site = home / "cours d'été", home / "Temp", home / "site-packages"
        shutil.copytree(root, copy, ignore=shutil.ignore_patterns(".git", ".venv", "__pycache__", ".*_cache"))
        temporary.mkdir()
        site.mkdir()
        if subprocess.call(["localedef", "-i", "en_US", "-f", "CP1252", site / LOCALE]):
            sys.exit("Could not build code page 1252. On Debian or Ubuntu, install the package locales.")
        shutil.copy(__file__, site)
        # A student's process has no PYTHONPATH, but reads the .pth files of every folder named site-packages.
        for file in ("sitecustomize.py", "like_windows.pth"):
            (site / file).write_text(f"import like_windows; like_windows.pretend({str(copy)!a})", "ascii")
        variables = os.environ | {
            "PYTHONPATH": os.pathsep.join(map(str, [copy / "course", copy / "autograder", site])),
            "TMPDIR": str(temporary),
            "SYSTEMROOT": str(home),
            "LOCPATH": f"{site}:/usr/lib/locale",
            "LC_ALL": "C.UTF-8",
            "PYTHONUTF8": "0",
        }
        pytest = [sys.executable, "-m", "pytest", "--override-ini=testpaths=tests/grader", *arguments]
        return subprocess.call(pytest, cwd=copy, env=variables)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
