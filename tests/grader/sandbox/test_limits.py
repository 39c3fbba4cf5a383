"""A step that meets a limit loses only itself."""

import pytest

from screening_grader.sandbox import Limits, Runner
from tests.grader.sandbox.cells import outcomes, run

STOPPED = {
    "loop": ("while True:\n    try:\n        while True: pass\n    except BaseException: pass", "timeout"),
    "sleep": ("import time\ntime.sleep(600)", "timeout"),
    "exit": ("exit()", "exit"),
    "os._exit": ("import os\nos._exit(0)", "exit"),
    "crash": ("import os\nos.abort()", "exit"),
    "memory at once": ("import numpy\nnumpy.ones(10**15)", "memory"),
    "threads": (
        "import threading, time\n"
        "for _ in range(40): threading.Thread(target=time.sleep, args=[9]).start()\n"
        "time.sleep(9)",
        "processes",
    ),
    "scratch": (
        "import time\nfor n in range(30): open(str(n), 'wb').write(bytes(1_000_000))\ntime.sleep(9)",
        "disk",
    ),
}


@pytest.mark.parametrize("name", STOPPED)
def test_the_rest_goes_on(native, name, request):
    source, outcome = STOPPED[name]
    if outcome == "timeout":
        request.getfixturevalue("short_time")
    before, stopped, after = run(native, "x = [1]\nprint('once')", source, "x.append(2)\nx")
    assert (before.output, stopped.outcome, after.value) == ("once\n", outcome, "[1, 2]")
    assert stopped.interrupted and stopped.message.startswith("it ")


@pytest.mark.parametrize("is_portable", [False, True])
def test_the_rest_goes_on_after_memory_fills_bit_by_bit(is_portable):
    hoard = "kept = []\nwhile True: kept.append(b'x' * 1_000_000)"
    # With ample time, since a virtual machine can take seconds to supply that much memory.
    with Runner(Limits(cell_seconds=60, memory_mb=120), portable=is_portable) as runner:
        before, stopped, after = run(runner, "x = [1]\nprint('once')", hoard, "x.append(2)\nx")
    assert (before.output, stopped.outcome, after.value) == ("once\n", "memory", "[1, 2]")
    assert stopped.interrupted and stopped.message.startswith("it ")


def test_the_step_that_filled_the_scratch_folder_is_named_though_it_ended_first(native):
    fill = "for n in range(5): open(str(n), 'wb').truncate(4_000_000)"
    assert outcomes(run(native, fill, "import time\ntime.sleep(0.3)", "1")) == ["disk", "ok", "ok"]


def test_the_rest_goes_on_by_the_portable_path(portable, short_time):
    sources, expected = zip(*(STOPPED[name] for name in ("loop", "threads")), strict=True)
    results = run(portable, "x = 1", *sources, "x")
    assert outcomes(results) == ["ok", *expected, "ok"]
    assert results[-1].value == "1"


def test_many_loops_leave_time_for_the_rest_but_a_submission_ends(contained, monkeypatch):
    monkeypatch.setattr(contained, "limits", Limits(cell_seconds=0.4, submission_seconds=1.5))
    assert outcomes(run(contained, *["while True: pass"] * 4, "1")) == ["timeout"] * 4 + ["ok"]
    slow = outcomes(run(contained, *["import time\ntime.sleep(0.2)"] * 30))
    assert (slow[0], slow[-1]) == ("ok", "not-run")


def test_a_file_cannot_grow_past_its_limit(contained):
    write, size = run(contained, "open('a', 'wb').write(bytes(9_000_000))", "import os\nos.path.getsize('a')")
    assert (write.error_name, size.value) == ("OSError", str(4 * 1024 * 1024))


def test_deleted_files_count_towards_the_scratch_folder(contained):
    source = """
import tempfile, time
files = [tempfile.TemporaryFile() for _ in range(30)]
for file in files: file.write(bytes(1_000_000))
time.sleep(9)
"""
    assert outcomes(run(contained, source)) == ["disk"]


def test_processes_are_counted_as_they_start(contained):
    source = """
import os, time
for number in range(1, 40):
    if os.fork() == 0:
        time.sleep(9)
        os._exit(0)
    print(number)
"""
    (result,) = run(contained, source)
    assert (result.outcome, result.output.split()[-1]) == ("processes", "11")
    assert run(contained, "for _ in range(30):\n    !true")[0].ok
