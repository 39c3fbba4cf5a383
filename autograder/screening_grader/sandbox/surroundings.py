"""The variables, readable paths and scratch folder that a student's process is given."""

import os
import shutil
import sys
import sysconfig
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

import screening

_GRADER = Path(__file__).resolve().parents[1]
_COURSE = Path(screening.__file__).resolve().parent

# Named one by one: /etc holds secrets, and /usr/src or /usr/local/share may hold a course or an exchange.
_SYSTEM = """
    /bin /lib /lib64 /usr/bin /usr/lib /usr/lib64 /usr/libexec /usr/local/bin /usr/local/lib
    /usr/share/fonts /usr/share/locale /usr/share/matplotlib /usr/share/zoneinfo
    /etc/fonts /etc/ld.so.cache /etc/localtime /etc/mime.types /etc/os-release
    /dev/random /dev/urandom /dev/zero /proc/cpuinfo /proc/meminfo /sys/devices/system/cpu /sys/fs/cgroup
"""
_FIXED = {
    "NBGRADER_EXECUTION": "autograde",
    "SCREENING_GRADING": "1",
    "PYTHONHASHSEED": "0",
    "PYTHONUTF8": "1",
    "LANG": "C.UTF-8",
    "MPLBACKEND": "Agg",
    "MPL_IGNORE_SYSTEM_FONTS": "1",
    "PIP_NO_INDEX": "1",
    "PIP_DISABLE_PIP_VERSION_CHECK": "1",
    "JOBLIB_MULTIPROCESSING": "0",
    "MALLOC_ARENA_MAX": "1",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "VECLIB_MAXIMUM_THREADS": "1",
    "NUMEXPR_NUM_THREADS": "1",
}
# Without these, Python does not start on some systems.
_NEEDED_TO_START = ("SYSTEMROOT", "COMSPEC", "PATHEXT", "LD_LIBRARY_PATH")


def variables(home: Path, extra: Mapping[str, str]) -> dict[str, str]:
    """The whole environment of a student's process. Almost nothing is copied from the grader's."""
    needed = {name: os.environ[name] for name in _NEEDED_TO_START if name in os.environ}
    path = [str(Path(sys.executable).parent), os.defpath]
    if sys.platform == "win32":
        path[1:] = [str(Path(sys.prefix, "Library", "bin")), str(Path(needed["SYSTEMROOT"], "System32"))]
    return {**needed, "PATH": os.pathsep.join(path), **_FIXED, **extra, **home_variables(str(home))}


def home_variables(home: str) -> dict[str, str]:
    """The variables that make `home` the place for settings and temporary files."""
    folders = dict.fromkeys(("HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP"), home)
    return {**folders, "MPLCONFIGDIR": f"{home}{os.sep}.matplotlib", "IPYTHONDIR": f"{home}{os.sep}.ipython"}


def library_folders() -> list[str]:
    """Where this Python's packages are installed. The rest of sys.path may be the instructor's own."""
    return [entry for entry in sys.path if Path(entry).name in ("site-packages", "dist-packages")]


def package_folders() -> list[str]:
    """The folders from which `screening_grader` and `screening` are imported."""
    return [str(_GRADER.parent), str(_COURSE.parent)]


def readable_paths(extra: Iterable[str | Path]) -> list[str]:
    """What student code may read: the system's libraries, Python, the `screening` package and `extra`."""
    python = [
        Path(prefix, part)
        for prefix in (sys.prefix, sys.base_prefix)
        for part in ("bin", "lib", "lib64", "pyvenv.cfg")
    ]
    libraries = [sysconfig.get_path("stdlib"), *library_folders()]
    return _resolved([*_SYSTEM.split(), *python, *libraries, _COURSE, *extra])


def forbidden_paths(extra: Iterable[str | Path]) -> list[str]:
    """What student code may not read: the grader's package, the packaged course's keys and `extra`."""
    installed = [Path(folder, _GRADER.name) for folder in library_folders()]
    checkout = [_GRADER.parents[1] / name for name in ("source", "exercises", "editions")]
    return _resolved([_GRADER, *installed, *checkout, *extra])


def _resolved(paths: Iterable[str | Path]) -> list[str]:
    return sorted({os.path.realpath(path) for path in paths})


def fill(scratch: Path, files: Mapping[str, Path | bytes]) -> None:
    """Copy files and folders into a scratch folder, each under its name.

    A file given as bytes is a student's. It is left out if its name is taken or is not valid here.
    """
    for name, source in files.items():
        target = scratch / name
        if isinstance(source, bytes):
            with suppress(OSError, ValueError):
                if target.resolve().is_relative_to(scratch):
                    target.parent.mkdir(parents=True, exist_ok=True)
                    with target.open("xb") as file:
                        file.write(source)
            continue
        if not target.resolve().is_relative_to(scratch):
            raise ValueError(f"{name!r} leads out of the scratch folder: give a name such as 'data/a.csv'.")
        target.parent.mkdir(parents=True, exist_ok=True)
        if Path(source).is_dir():
            shutil.copytree(source, target, copy_function=shutil.copyfile, dirs_exist_ok=True)
        else:
            shutil.copyfile(source, target)


def remove(folder: Path) -> None:
    """Delete a scratch folder, even with very deep or unreadable subfolders. Links are not followed."""
    with suppress(OSError):
        folder.rmdir()
        return
    # Move every subfolder to the top first, so that no path is too long and rmtree does not recurse deeply.
    waiting, moved = [folder], 0
    while waiting:
        current = waiting.pop()
        with suppress(OSError):
            for entry in list(os.scandir(current)):
                # On Windows a junction looks like a folder, but it has a reparse tag.
                if entry.is_dir(follow_symlinks=False) and not getattr(
                    entry.stat(follow_symlinks=False), "st_reparse_tag", 0
                ):
                    moved += 1
                    Path(entry).chmod(0o700)
                    waiting.append(Path(entry).rename(folder / f"{folder.name}-{moved}"))
    shutil.rmtree(folder, ignore_errors=True)
