"""Work that is shared between forks gives what one process would, and leaves no process behind."""

import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from screening_grader import parallel
from screening_grader.errors import UserError
from screening_grader.pipeline import grade
from tests.grader.pipeline.small_course import Instructor, work, write_course

pytestmark = pytest.mark.skipif(not parallel.forks_for(100, 2), reason="only Linux forks")


def test_results_keep_their_order_and_come_from_other_processes():
    ticks = []
    done = parallel.map_on_cores(lambda n: (n * n, os.getpid()), range(500), 3, lambda: ticks.append(1))
    assert [square for square, _ in done] == [n * n for n in range(500)] and len(ticks) == 500
    assert os.getpid() not in {process for _, process in done[1:]}


def test_an_error_or_a_killed_fork_is_raised_and_the_other_forks_end():
    def refuse(n):
        if n == 1:
            raise UserError("Close the file.")
        time.sleep(1000 * bool(n))

    before = set(psutil.Process().children())
    with pytest.raises(UserError, match="Close the file."):
        parallel.map_on_cores(refuse, range(100), 2)
    with pytest.raises(UserError, match="processes was stopped"):
        parallel.map_on_cores(lambda n: n == 50 and os.kill(os.getpid(), signal.SIGKILL), range(100), 2)
    assert set(psutil.Process().children()) <= before


def test_forks_end_when_the_command_is_killed():
    program = (
        "import os, time; from screening_grader.parallel import in_forks\n"
        "list(in_forks(lambda n: (os.write(1, b'.'), time.sleep(1000)), range(9), 2))"
    )
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as command:
        assert command.stdout.read(2) == b".."
        command.kill()
        assert command.communicate(timeout=60)[0] == b""  # the pipe stays open while a fork lives


def test_a_class_gets_the_same_files_from_forks_as_from_one_process(tmp_path):
    me, scores = Instructor(tmp_path, write_course(tmp_path / "course")), (0, 2, 3, 5, 7, 8, 10)
    files = {f"s{n}_{100 + n}_{9000 + n}_a.ipynb": work(scores[n % 7], typed_id=f"s{n}") for n in range(42)}
    files["s42_142_9042_a.zip"] = me.save("own.zip", {"a.ipynb": work(7), "notes.txt": b"Mine."}).read_bytes()
    download, written = me.save("class.zip", files), []
    for jobs in (1, 2):
        me.out = tmp_path / f"jobs-{jobs}"
        grade(download, me.out, course=me.course, jobs=jobs)
        assert me.marks() == {"142": "7"} | {str(100 + n): str(scores[n % 7]) for n in range(42)}
        parts = ("autograded", "feedback", "handed-in", "submitted", "upload")
        paths = [path for part in parts for path in (me.out / part).rglob("*.*")]
        written.append({path.relative_to(me.out): path.read_bytes() for path in paths})
    assert written[0] == written[1]
