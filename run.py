"""Set the course up in .venv, then run it. Needs only Python 3.11 or later.

python run.py         open the course in JupyterLab
python run.py test    run the tests
python run.py ARGS    run `screening ARGS`, such as `python run.py demo`

Each command installs the packages that it needs, the first time that it is used.
Where there is no `python`, type `python3` (macOS, Linux) or `py` (Windows).
"""

import hashlib
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
SOURCES = [ROOT / "course", ROOT / "autograder"]
# This file is written last, so that an interrupted set-up never looks finished. It holds the fingerprint,
# then the installed requirements, one a line.
READY = ENVIRONMENT / "ready"
LOG = ENVIRONMENT / "pip.log"
NO_CONNECTION = "Retry(total=0"  # pip writes this before its last attempt to reach a server


def fingerprint() -> str:
    """A hash of what the environment depends on. That includes its folder, which it stores in many files."""
    files = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "pins.txt"))
    return hashlib.sha256(files + os.fsencode(f"{ROOT} {sys.version_info[:2]}")).hexdigest()


def make_environment() -> None:
    """Make an empty virtual environment with pip in it, in place of any earlier one."""
    if Path(sys.prefix).resolve() == ENVIRONMENT.resolve():
        command = ["ensurepip"]  # this program is running in the environment, so it cannot delete it
    else:
        command = ["venv", "--clear", str(ENVIRONMENT)]
    done = subprocess.run([sys.executable, "-m", *command], capture_output=True, text=True, errors="replace")
    if done.returncode:
        sys.exit(
            f"{done.stdout}{done.stderr}Could not make {ENVIRONMENT}. Check that you can write to this "
            "folder, and that the course is not already open. On Debian or Ubuntu, install python3-venv."
        )


def count_installed() -> int:
    """The number of packages in the environment."""
    folders = ("Lib/site-packages", "lib/python*/site-packages")
    return len({path for folder in folders for path in ENVIRONMENT.glob(f"{folder}/*.dist-info")})


def progress(log: str, newly_installed: int) -> str:
    """A line that says how far pip has got, worked out from its output."""
    if wanted := re.search(r"^Installing collected packages: (.*)", log, re.MULTILINE):
        return f"Installing: {newly_installed} of {len(wanted[1].split())} packages"
    found = re.findall(r"^(?:Collecting|Processing) ", log, re.MULTILINE)
    return f"Downloading: {len(found)} packages so far" if found else "Preparing"


def pip_install(arguments: "list[str]") -> str:
    """Run pip with one line of progress in place of its output. Returns the output if pip fails, else ""."""
    # A newer Python or a rarer computer may lack a wheel, and compiling one is slow and usually fails.
    command = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "--only-binary=:all:"]
    before, start = count_installed(), time.monotonic()
    pause, end = (0.5, "\r") if sys.stdout.isatty() else (10, "\n")
    with LOG.open("wb") as file:
        pip = subprocess.Popen([*command, *arguments], cwd=ROOT, stdout=file, stderr=file)
    while pip.poll() is None:
        line = progress(LOG.read_text(errors="replace"), max(0, count_installed() - before))
        print(f"  {line} ({time.monotonic() - start:.0f} s)".ljust(50), end=end, flush=True)
        with suppress(subprocess.TimeoutExpired):
            pip.wait(pause)
    print(" " * 50, end=end, flush=True)
    return (LOG.read_text(errors="replace") or "pip stopped.") if pip.returncode else ""


def install(requirements: "set[str]") -> None:
    """Install the versions in pins.txt. Where one of them does not suit this computer, take the newest."""
    pins = re.findall(r"^[\w-]+==\S+", (ROOT / "pins.txt").read_text(encoding="utf-8"), re.MULTILINE)
    while True:
        (ENVIRONMENT / "pins.txt").write_text("\n".join(pins), encoding="utf-8")
        if not (failure := pip_install(["--constraint=.venv/pins.txt", *sorted(requirements)])):
            return
        if not pins or NO_CONNECTION in failure:
            stop(failure)
        # Give up only the pins that pip names, so that the other versions stay the tested ones.
        named = [pin for pin in pins if f"(constraint) {pin}" in failure.lower().replace("_", "-")]
        pins = [pin for pin in pins if named and pin not in named]
        what = " and ".join(named) or "The tested versions"
        print(f"{what} did not install. Trying the newest that suit this computer.", flush=True)


def install_project() -> None:
    """Link the environment to the code in this folder, and add the `screening` command."""
    if failure := pip_install(["--no-deps", "--editable=."]):
        stop(failure)
    # Python 3.11 reads .pth files in the system's own encoding, which on Windows garbles a folder such as
    # C:\Users\Zoë. Relative paths are plain ASCII.
    for link in ENVIRONMENT.glob("**/site-packages/*screening_course.pth"):
        folders = [os.path.relpath(folder, link.parent.resolve()) for folder in SOURCES]
        link.write_text("\n".join(folders), encoding="utf-8")


def stop(failure: str) -> None:
    """End the program with the reason for pip's failure."""
    if NO_CONNECTION in failure:
        sys.exit(
            "The packages could not be downloaded. Check your connection, then run this again.\n"
            f"The details are in {LOG}"
        )
    print(*failure.splitlines()[-15:], sep="\n", flush=True)
    sys.exit(
        "The set-up failed: see the message above. Check your connection, then run this again.\n"
        "On Windows, a message about long paths means: move this folder nearer the top of the drive."
    )


def requirements_for(arguments: "list[str]") -> "set[str]":
    """The requirements in pyproject.toml that this command line needs. The tests need all of them."""
    import tomllib  # not in Python 3.10, which must get as far as the message in `main`

    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    project, only_for = settings["project"], settings["tool"]["run-py"]["only-for"]
    command, *rest = arguments or ["lab"]
    if command == "test":
        return {*project["dependencies"], *project["optional-dependencies"]["test"]}
    # `mark` opens the formgrader when it has any option but these two, which are the desk's.
    if command == "mark" and any(re.match(r"-(?!-no-browser|-port\b)", word) for word in rest):
        command = "mark --formgrader"
    names = {line: re.split(r"[^\w.-]", line)[0] for line in project["dependencies"]}
    return {line for line, name in names.items() if name not in only_for or command in only_for[name]}


def set_up(requirements: "set[str]") -> None:
    """Make the environment if it is missing or out of date, and add the requirements that it lacks."""
    ready = READY.read_text(encoding="utf-8").splitlines() if PYTHON.exists() and READY.exists() else []
    if ready[:1] != [fingerprint()]:
        print("Setting the course up. This needs the internet, and takes a few minutes, once.", flush=True)
        READY.unlink(missing_ok=True)
        make_environment()
        install(requirements)
        install_project()
    elif requirements <= set(ready):
        return
    else:
        print("Adding the packages that this command needs. This needs the internet, once.", flush=True)
        requirements = {*requirements, *ready[1:]}  # so that pip keeps the earlier ones working
        install(requirements)
    READY.write_text("\n".join([fingerprint(), *sorted(requirements)]), encoding="utf-8")


def quoted(path: str) -> str:
    """The path as the user would type it in this system's terminal."""
    if sys.platform != "win32":
        return shlex.quote(path)
    return path if re.fullmatch(r"[\w.:/\\-]+", path) else f'"{path}"'


def python_command() -> str:
    """What the user types to start this Python."""
    if re.fullmatch(r"[\w.]+", sys.orig_argv[0]):
        return sys.orig_argv[0]
    # A launcher such as `py` replaces the typed name with a full path. Look for a short name that works.
    for name in ("python", "python3", f"python3.{sys.version_info[1]}"):
        with suppress(OSError):
            if (found := shutil.which(name)) and Path(found).samefile(sys.executable):
                return name
    return "py" if sys.platform == "win32" and shutil.which("py") else quoted(sys.executable)


def prepend(variable: str, *folders: Path) -> None:
    """Put the folders first in an environment variable such as PATH."""
    os.environ[variable] = os.pathsep.join(filter(None, [*map(str, folders), os.environ.get(variable)]))


def main(arguments: "list[str]") -> int:
    """Set up, then run the command. The run.py of an instructor's own course calls this too."""
    if sys.version_info < (3, 11):  # noqa: UP036 (a user may start this file with an older Python)
        sys.exit(f"The course needs Python 3.11 or later, and this is Python {sys.version.split()[0]}.")
    try:
        set_up(requirements_for(arguments))
    except KeyboardInterrupt:
        sys.exit("\nThe set-up was stopped. Run this again to finish it.")
    except OSError as error:
        sys.exit(f"The set-up failed: {error}\nIt needs the whole course, in a folder that you can write to.")

    os.environ["SCREENING_PYTHON"] = python = python_command()
    prepend("PATH", PYTHON.parent)
    if sys.platform == "darwin":
        # iCloud flags the files in .venv as hidden, and Python skips a hidden .pth file.
        prepend("PYTHONPATH", *SOURCES)
    if arguments[:1] == ["test"]:
        os.chdir(ROOT)
        command = ["pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", *arguments[1:]]
        if "--like-windows" in command:
            command.remove("--like-windows")
            command[0] = "tools.like_windows"
            prepend("PYTHONPATH", ROOT)
    else:
        os.environ["SCREENING_PROGRAM"] = f"{python} {quoted(sys.argv[0])}"
        command = ["screening_grader", *(arguments or ["lab", str(ROOT / "my-course")])]
    # -P: a file in the current folder, perhaps a student's, is never imported in place of a library.
    command = [str(PYTHON), "-P", "-m", *command]
    if os.name != "nt":
        os.execv(PYTHON, command)
    # Windows cannot replace a process. Ctrl+C also reaches the child process, so leave it to the child.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
