"""A rerun, and one decision, at the end of a term of six modules: python benchmarks/term.py

A made-up class hands in modules 1 to 6, each as an LMS's zip with its own gradebook export. Then the real
commands are timed by the wall clock, start-up included: the median of three runs. The peer is one run with
the results folder's cache deleted.
Exits with 1 if a command takes longer than the target, which grows with the class.
A class ten times the size: --students 3000 --no-outputs
"""

import argparse
import csv
import shutil
import sys
import tempfile
from pathlib import Path
from statistics import median

from grading import machine, run

from screening_grader.demo.classroom import plan_class
from screening_grader.demo.downloads import write_download, write_gradebook
from screening_grader.masters import packaged_course
from screening_grader.results import Outcome
from screening_grader.scoring.scheme import load_scheme

SECONDS, FOR_STUDENTS = 2, 300


def grade_term(folder: Path, students: int, outputs: bool) -> list[str]:
    """Grade the six modules into `folder`, and ask for a total. Returns the arguments that grade module 3."""
    course, commands, seconds = packaged_course(), [], 0.0
    for module in course.modules[1:7]:
        everyone = plan_class([load_scheme(course, module)], students, outputs=outputs)
        plan = [planned for planned in everyone if planned.outcome is not Outcome.INTERRUPTED]
        write_download(folder / f"{module}.zip", "canvas", [p.item for p in plan if p.item])
        write_gradebook(folder / f"{module}.csv", "canvas", [p.student for p in plan], title=module)
        commands.append(["grade", f"{module}.zip", "--roster", f"{module}.csv", "--auto-only"])
        seconds += run(folder, "screening_grader", *commands[-1]).seconds
    run(folder, "screening_grader", "total")
    print(f"Grading the six downloads of {students:,} students took {seconds:.0f} s.\n")
    return commands[2]


def main() -> int:
    """Run the benchmark. Returns the exit code."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--students", type=int, default=FOR_STUDENTS, help="at least 40 (300)")
    parser.add_argument("--no-outputs", action="store_true", help="smaller notebooks, to save disk space")
    options = parser.parse_args()
    if options.students < 40:
        parser.error("Give --students 40 or more.")
    print(f"{machine()}\n")
    with tempfile.TemporaryDirectory() as name:
        folder, times = Path(name), []
        again = grade_term(folder, options.students, not options.no_outputs)
        with (folder / "results" / "grades.csv").open(encoding="utf-8-sig", newline="") as sheet:
            ids = [row["student_id"] for row in csv.DictReader(sheet)][20:]
        commands = {
            "`grade`, nothing changed": lambda: again,
            "`report`, nothing changed": lambda: ["report"],
            "`set-mark`, one student": lambda: ["set-mark", ids.pop(0), "3", "1", "--reason", "made up"],
            "`excuse`, one student": lambda: ["excuse", ids.pop(0), "3", "--reason", "made up"],
        }
        print("| Command | Time (s) | Without the cache (s) | Times as fast |\n|---|--:|--:|--:|")
        for label, arguments in commands.items():
            times.append(median(run(folder, "screening_grader", *arguments()).seconds for _ in range(3)))
            shutil.rmtree(folder / "results" / ".cache")
            peer = run(folder, "screening_grader", *arguments()).seconds
            print(f"| {label} | {times[-1]:.1f} | {peer:.1f} | {peer / times[-1]:.1f} |", flush=True)
        peak = run(folder, "screening_grader", *commands["`set-mark`, one student"](), watch_memory=True)
    target = SECONDS * max(options.students / FOR_STUDENTS, 1)
    is_met = max(times) < target
    print(f"\nA decision's peak memory is {peak.shared_once_mb:.0f} MB.")
    print(f"Target (under {target:g} s): {'met' if is_met else 'MISSED'}.")
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
