"""`screening grade` beside stock nbgrader, and on a class ten times the size: python benchmarks/grading.py

Each module's made-up class is graded by the real command, from an LMS's zip to feedback and upload, timed by
the wall clock with its start-up. The notebooks hold outputs and pictures, as saved ones do, and a few need
repair. None loops for ever, since that would time only the limit.

Stock `nbgrader autograde` and `generate_feedback` then take a sample of the same files. A small sample makes
its start-up look large, so that is timed apart (the same commands again, with nothing left to do) and spread
over the whole class, as ours is. It has no way to use a second core.

Every mark must equal the one that its made-up student was planned to get, and stock nbgrader's.
Exits with 1 if a target is missed, as start-up may make it in a small class.
A quick run: --module 3 --students 100 --sample 2 --large 0

--without-fork compares our own two ways to start a submission instead: that of Linux, and that of Windows
and macOS. A quick run: --without-fork --module 3
"""

import argparse
import csv
import math
import os
import platform
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from statistics import median
from unittest.mock import patch

import psutil
from nbgrader.api import Gradebook

from screening_grader.demo.classroom import Planned, plan_class
from screening_grader.demo.downloads import write_download, write_gradebook
from screening_grader.editions import editions_of
from screening_grader.errors import UserError
from screening_grader.masters import packaged_course
from screening_grader.names import full_names
from screening_grader.results import Outcome
from screening_grader.safe import write_atomic
from screening_grader.sandbox import Runner
from screening_grader.sandbox.runner import PORTABLE_SWITCH
from screening_grader.scoring.scheme import Scheme, load_scheme

SPEED_UP, PEAK_MB = 20, 1000
# The module that the strictest targets are for: its speed-up, and the most of the work that may be serial.
TARGET_MODULE, TARGET_SPEED_UP, SERIAL_SHARE = "03-predictive-values", 100, 0.2
# Growth counts as linear while a submission in the large class costs at most this much of one in the small.
LINEAR = 1.2
WITHOUT_FORK = 5  # times as long, at most
SAMPLE_SECONDS = 0.2
# This only makes the assignment. Grading and feedback are left as nbgrader has them.
STOCK_CONFIG = """from screening_grader.distribute.preprocessors import configure_release

configure_release(get_config())
"""


@dataclass
class Cost:
    """The time and memory that one command took."""

    seconds: float = 0
    processor_seconds: float = 0  # of the command and its descendants; Windows does not report it
    serial_seconds: float = 0  # of the command's first process alone; only Linux reports it
    # The most that all of the command's processes held at one reading.
    shared_once_mb: float = 0
    resident_mb: float = 0

    def read_memory(self, command: psutil.Process) -> None:
        """Take one reading of the command and its descendants."""
        shared_once = resident = 0
        with suppress(psutil.Error):
            for process in [command, *command.children(recursive=True)]:
                with suppress(psutil.Error):
                    memory = process.memory_full_info() if psutil.LINUX else process.memory_info()
                    shared_once += getattr(memory, "pss", memory.rss)
                    resident += memory.rss
        self.shared_once_mb = max(self.shared_once_mb, shared_once / 1e6)
        self.resident_mb = max(self.resident_mb, resident / 1e6)


def run(folder: Path, *arguments: str, watch_memory: bool = False) -> Cost:
    """Time `python -m ARGUMENTS` in `folder`."""
    # nbgrader calls `alembic` by name, and the user's own settings for it must not apply.
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", "")])
    variables = os.environ | {"PATH": path, "JUPYTER_CONFIG_DIR": str(folder / "no-settings")}
    variables.pop("PYTHONDONTWRITEBYTECODE", None)  # or each of stock's kernels might compile its libraries
    cost, log, start = Cost(), folder / "log.txt", time.perf_counter()
    processor_before = sum(os.times()[2:4])
    with log.open("wb") as output:
        command = psutil.Popen(
            [sys.executable, "-m", *arguments],
            cwd=folder,
            env=variables,
            stdout=output,
            stderr=subprocess.STDOUT,
        )
        while watch_memory and command.poll() is None:
            cost.read_memory(command)
            time.sleep(SAMPLE_SECONDS)
        if sys.platform == "linux" and not watch_memory:
            os.waitid(os.P_PID, command.pid, os.WEXITED | os.WNOWAIT)  # its times can still be read
            cost.serial_seconds = sum(command.cpu_times()[:2])
        failed = command.wait()
    cost.seconds = time.perf_counter() - start
    cost.processor_seconds = sum(os.times()[2:4]) - processor_before
    if failed:
        sys.exit(
            f"{' '.join(arguments)} failed:\n{log.read_text(encoding='utf-8', errors='replace')[-3000:]}"
        )
    return cost


def make_class(scheme: Scheme, size: int) -> list[Planned]:
    """A made-up class whose notebooks hold outputs."""
    everyone = plan_class([scheme], size + 2, outputs=True)  # one sends nothing, and one loops
    return list(islice((p for p in everyone if p.item and p.outcome is not Outcome.INTERRUPTED), size))


def require_marks(grader: str, marks: Sequence[float | None], plan: Sequence[Planned]) -> None:
    """End the benchmark if any mark is not the planned one."""
    for got, planned in zip(marks, plan, strict=True):
        due = planned.score
        if got != due and (got is None or due is None or not math.isclose(got, due, abs_tol=0.005)):
            sys.exit(f"{grader} gave {planned.student.id} {got} for {planned.module}, where {due} is right.")


def grade(plan: Sequence[Planned], jobs: int | None, *, watch_memory: bool = False) -> Cost:
    """Time `screening grade` on a new results folder, and check its marks."""
    with tempfile.TemporaryDirectory() as name:
        folder, module = Path(name), plan[0].module
        write_download(folder / "download.zip", "canvas", [p.item for p in plan if p.item])
        write_gradebook(folder / "roster.csv", "canvas", [p.student for p in plan], title=module)
        arguments = ["grade", "download.zip", "--roster", "roster.csv", "--auto-only"]
        arguments += ["--jobs", str(jobs)] if jobs else []
        cost = run(folder, "screening_grader", *arguments, watch_memory=watch_memory)
        with (folder / "results" / "grades.csv").open(encoding="utf-8-sig", newline="") as sheet:
            scores = {row["name"]: row["auto_score"] for row in csv.DictReader(sheet)}
        marks = [scores[f"{p.student.last}, {p.student.first}"] for p in plan]
        require_marks("screening grade", [float(mark) if mark else None for mark in marks], plan)
        assert len(list(folder.glob("results/feedback/*/*.html"))) == len(plan)
    return cost


def grade_with_stock(scheme: Scheme, sample: Sequence[Planned]) -> tuple[float, float]:
    """The seconds for the sample, and how many of those are start-up."""
    with tempfile.TemporaryDirectory() as name:
        folder, module = Path(name), scheme.master.module
        write_atomic(folder / "nbgrader_config.py", STOCK_CONFIG)
        for part, path in editions_of(scheme.course, module).files().items():
            write_atomic(folder / part, path.read_bytes())
        run(folder, "nbgrader", "generate_assignment", module)
        for item in (p.item for p in sample if p.item):
            write_atomic(folder / "submitted" / item.student.id / module / item.file_name, item.data)
        seconds, start_up = (
            sum(run(folder, "nbgrader", step, module).seconds for step in ("autograde", "generate_feedback"))
            for _ in range(2)
        )
        with Gradebook(f"sqlite:///{folder / 'gradebook.db'}") as gradebook:
            marks = [gradebook.find_submission(module, p.student.id).code_score for p in sample]
        require_marks("Stock nbgrader", marks, sample)
        assert len(list(folder.glob("feedback/*/*/*.html"))) == len(sample)
    return seconds, start_up


def compare(scheme: Scheme, size: int, sample_size: int, jobs: int | None, rounds: int) -> bool:
    """Print a row for each round of one module. Returns whether the median round meets its targets."""
    plan, speed_ups, shares = make_class(scheme, size), [], []
    sample = [p for p in plan if p.outcome is Outcome.GRADED][:sample_size]  # stock cannot repair
    file_kb = sum(len(p.item.data) for p in plan if p.item) / size / 1000
    for _ in range(rounds):
        ours = grade(plan, jobs)
        seconds, start_up = grade_with_stock(scheme, sample)
        stock = (seconds - start_up) / len(sample) + start_up / size
        speed_ups.append(stock * size / ours.seconds)
        shares.append(ours.serial_seconds / (ours.processor_seconds or 1))
        print(
            f"| {scheme.master.module} | {file_kb:.0f} | {ours.seconds:.1f} "
            f"| {1000 * ours.seconds / size:.0f} | {shares[-1]:.0%} | {seconds:.1f} "
            f"| {start_up:.1f} | {1000 * stock:,.0f} | {speed_ups[-1]:.0f} |",
            flush=True,
        )
    speed_up, serial = median(speed_ups), median(shares)
    if scheme.master.module == TARGET_MODULE:
        return speed_up >= TARGET_SPEED_UP and serial < SERIAL_SHARE
    return speed_up >= SPEED_UP


def without_fork(scheme: Scheme, size: int, jobs: int | None) -> bool:
    """Print one module's row of the comparison with and without fork. Returns whether the target is met."""
    plan = make_class(scheme, size)
    fork = grade(plan, jobs)
    with patch.dict(os.environ, {PORTABLE_SWITCH: "1"}):
        spawn = grade(plan, jobs)
    row = [scheme.master.module]
    for ours, slower in ((fork.seconds, spawn.seconds), (fork.processor_seconds, spawn.processor_seconds)):
        row += [f"{ours:.1f}", f"{slower:.1f}", f"{slower / ours:.1f}"]
    print(f"| {' | '.join(row)} |", flush=True)
    return spawn.seconds <= WITHOUT_FORK * fork.seconds


def grow(scheme: Scheme, sizes: tuple[int, int], jobs: int | None) -> bool:
    """Print the table of a small and a large class. Returns whether growth is linear."""
    print(
        f"\n| Submissions of {scheme.master.module} | Time (s) | Each (ms) | Peak memory (MB) "
        "| Peak summed RSS (MB) |\n|--:|--:|--:|--:|--:|"
    )
    plan, each, peak = make_class(scheme, max(sizes)), [], 0.0
    for size in sizes:
        cost = grade(plan[:size], jobs, watch_memory=True)
        each.append(1000 * cost.seconds / size)
        peak = max(peak, cost.shared_once_mb)
        print(
            f"| {size:,} | {cost.seconds:.1f} | {each[-1]:.0f} "
            f"| {cost.shared_once_mb:.0f} | {cost.resident_mb:.0f} |",
            flush=True,
        )
    print(
        f"\nMemory is summed over the command and all its descendants every {SAMPLE_SECONDS} s, which slows "
        "these runs a little. Peak memory is PSS on Linux, which counts a shared page once; RSS counts it in "
        "each process."
    )
    return each[1] <= LINEAR * each[0] and peak < PEAK_MB


def machine() -> str:
    """This computer and its versions, in one line."""
    processor = platform.processor() or platform.machine()
    with suppress(OSError, IndexError):
        description = Path("/proc/cpuinfo").read_text(encoding="utf-8")
        processor = description.split("model name")[1].splitlines()[0].strip(" \t:")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    with Runner() as runner:
        containment = runner.not_contained or "Containment is on."
    return (
        f"{cores} cores ({processor}), {psutil.virtual_memory().total / 1e9:.0f} GB, {platform.system()}, "
        f"Python {platform.python_version()}, nbgrader {version('nbgrader')}. {containment}"
    )


def main() -> int:
    """Run the benchmark. Returns the exit code."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--module", action="append", help="by name or number; may be repeated (all)")
    parser.add_argument("--students", type=int, default=300, help="submissions of each module (300)")
    parser.add_argument("--sample", type=int, default=3, help="how many of them stock nbgrader grades (3)")
    parser.add_argument("--large", type=int, default=3000, help="the large class; 0 for none (3000)")
    parser.add_argument("--large-module", default="3", help="the large class's module (3)")
    parser.add_argument("--rounds", type=int, default=1, help="how often to repeat each comparison (1)")
    parser.add_argument("--jobs", type=int, help="as for `screening grade`")
    parser.add_argument("--without-fork", action="store_true", help="compare with and without fork (Linux)")
    options = parser.parse_args()
    if options.without_fork and sys.platform != "linux":
        parser.error("--without-fork needs Linux, since no other system grades with fork.")
    if not 1 <= options.sample <= options.students or (options.large and options.large <= options.students):
        parser.error("Give --sample from 1 to --students, and --large above --students (or 0).")
    course = packaged_course()
    graded = [module for module in course.modules if course.master(module).auto_max]
    try:
        modules = course.select(full_names(options.module, graded) or graded)
        (large_module,) = course.select(full_names([options.large_module], graded))
    except UserError as error:
        parser.error(str(error))

    # Untimed, so that neither side pays for compiling Python's files or first reading them from disk.
    first = load_scheme(course, modules[0])
    grade(make_class(first, 1), options.jobs)
    if options.without_fork:
        print(
            f"{machine()}\n\n| {options.students:,} submissions | With fork (s) | Without (s) | Ratio "
            "| Processor time with fork (s) | Without (s) | Ratio |\n|---|--:|--:|--:|--:|--:|--:|"
        )
        met = [without_fork(load_scheme(course, m), options.students, options.jobs) for m in modules]
        print(
            f"\nAll marks are as planned. Target ({WITHOUT_FORK} times): {'met' if all(met) else 'MISSED'}."
        )
        return 0 if all(met) else 1
    grade_with_stock(first, make_class(first, 1))

    print(
        f"{machine()}\n\n| Module | File (kB) | {options.students:,} submissions (s) | Each (ms) | Serial "
        "| Stock's sample (s) | Of which start-up (s) | Stock, each (ms) | Times as fast |\n"
        "|---|--:|--:|--:|--:|--:|--:|--:|--:|",
        flush=True,
    )
    met = [
        compare(load_scheme(course, m), options.students, options.sample, options.jobs, options.rounds)
        for m in modules
    ]
    if options.large:
        met.append(grow(load_scheme(course, large_module), (options.students, options.large), options.jobs))
    print(
        f"\nAll marks are as planned, and equal stock's on a sample of up to {options.sample} a module. "
        f"Targets ({SPEED_UP} times stock; for {TARGET_MODULE}, {TARGET_SPEED_UP} times and under "
        f"{SERIAL_SHARE:.0%} serial; linear growth; under {PEAK_MB:,} MB): "
        f"{'met' if all(met) else 'MISSED'}."
    )
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
