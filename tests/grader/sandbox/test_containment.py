"""Student code reaches nothing outside its scratch folder. Every target here is one the test made."""

import multiprocessing
import os
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

from screening_grader.masters import packaged_course
from screening_grader.sandbox import Runner, RunnerError, surroundings
from tests.grader.sandbox.cells import outcomes, run

KEYS = packaged_course().root / "exercises" / "m03_predictive_values" / "leaflet.py"


def refused(results):
    return [result.error_name for result in results] == ["PermissionError"] * len(results)


def test_the_instructors_files_cannot_be_read_or_changed(contained, tmp_path):
    path = tmp_path / "gradebook.db"
    path.write_text("marks", encoding="utf-8")
    before = path.stat()
    attempts = [
        "open(path).read()",
        "open(path, 'a')",
        "open(path + '.new', 'w')",
        "os.listdir(os.path.dirname(path))",
        "os.truncate(path, 0)",
        "os.open(path, os.O_RDONLY | os.O_TRUNC)",
        "os.remove(path)",
        "os.symlink(path, 'link')\nopen('link').read()",
        f"open({str(KEYS)!r}).read()",
        f"open('/proc/{os.getpid()}/environ').read()",
        "os.listdir('..')",
        "open('../warm/log').read()",
    ]
    start = f"import os\npath = {str(path)!r}"
    assert refused(run(contained, start, *attempts)[1:])
    quiet = ["os.chmod(path, 0)", "os.utime(path, (0, 0))", "os.link(path, 'hard')", "!cat {path}"]
    assert "marks" not in run(contained, start, *quiet)[-1].output
    assert path.stat() == before


@pytest.mark.parametrize("portable", [False, True])
def test_the_inner_of_readable_and_forbidden_decides(tmp_path, portable):
    names = ["course/lessons/a", "course/keys/a", "course/keys/open/a", "course/results/a"]
    for name in names:
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text("text", encoding="utf-8")
    course = tmp_path / "course"
    readable, forbidden = [course, course / "keys/open"], [course / "keys", course / "results"]
    with Runner(readable=readable, forbidden=forbidden, portable=portable) as runner:
        results = run(runner, *[f"open({str(tmp_path / name)!r}).read()" for name in names])
    assert outcomes(results) == ["ok", "error", "ok", "error"]


def test_the_keys_cannot_be_imported(either):
    theft = "import screening_grader.first_lessons.m02_accuracy"
    again = f"import sys\ndel sys.modules['screening_grader']\n{theft}"
    assert outcomes(run(either, theft, again)) == ["error", "error"]


def test_the_keys_cannot_be_preloaded():
    # With no exercises published for it, the warm-up loads the module's own files.
    settings = {
        "preload": ["screening_grader.scoring.warm_up"],
        "variables": {"SCREENING_MODULE": "01-coverage"},
    }
    with Runner(**settings) as runner, pytest.raises(RuntimeError, match="the keys"):
        run(runner, "1")


@pytest.mark.parametrize("portable", [False, True])
def test_the_environment_is_clean(monkeypatch, portable):
    monkeypatch.setenv("LMS_TOKEN", "made-up-secret")
    with Runner(variables={"COURSE_NAME": "epi"}, portable=portable) as runner:
        now, at_start, given = run(
            runner,
            "import os\nprint(dict(os.environ))",
            "import psutil\nprint(psutil.Process().environ())",
            "[os.environ[name] for name in ('COURSE_NAME', 'NBGRADER_EXECUTION', 'SCREENING_GRADING')]",
        )
    assert "PYTHONHASHSEED" in now.output and "made-up-secret" not in now.output + at_start.output
    assert given.value == "['epi', 'autograde', '1']"


def test_there_is_no_network(contained, tmp_path):
    with (
        socket.create_server(("127.0.0.1", 0)) as tcp,
        socket.socket(type=socket.SOCK_DGRAM) as udp,
        socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as unix,
    ):
        udp.bind(("127.0.0.1", 0))
        unix.bind(str(tmp_path / "s"))
        results = run(
            contained,
            "from socket import *",
            f"create_connection({tcp.getsockname()})",
            f"socket(type=SOCK_DGRAM).sendto(b'x', {udp.getsockname()})",
            f"socket(AF_UNIX, SOCK_DGRAM).sendto(b'x', {unix.getsockname()!r})",
            f"socketpair(type=SOCK_DGRAM)[0].sendto(b'x', {unix.getsockname()!r})",
        )
    assert refused(results[1:])


def test_other_processes_are_out_of_reach(contained):
    with subprocess.Popen([sys.executable, "-S", "-c", "input()"], stdin=subprocess.PIPE) as other:
        results = run(
            contained,
            "import os, resource",
            f"os.kill({other.pid}, 9)",
            f"resource.prlimit({other.pid}, resource.RLIMIT_CPU, (0, 0))",
            f"os.setpriority(os.PRIO_PROCESS, {other.pid}, 19)",
            "os.kill(os.getppid(), 0)",
        )
        other.communicate(b"\n")
    assert refused(results[1:]) and other.returncode == 0


DAEMON = """
import os, time
reader, writer = os.pipe()
if os.fork() == 0:
    os.setsid()
    if os.fork() == 0:
        os.write(writer, str(os.getpid()).encode())
        time.sleep(60)
    os._exit(0)
daemon = int(os.read(reader, 20))
daemon
"""


def test_no_process_outlives_its_submission(contained):
    assert not psutil.pid_exists(int(run(contained, DAEMON)[0].value))


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


def gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("portable", [False, True])
def test_no_process_outlives_a_killed_grader(contained, tmp_path, portable):
    cell = "import os, time\ndaemon = os.getpid()" if portable else DAEMON
    cell += "\nopen('new', 'w').write(f'{os.getppid()} {os.getpid()} {daemon}')\nos.rename('new', 'pids')"
    cell += "\ntime.sleep(60)"
    program = f"from screening_grader.sandbox import *\nRunner(portable={portable}).run([Code({cell!r})])"
    with subprocess.Popen(
        [sys.executable, "-c", program], env={**os.environ, "TMPDIR": str(tmp_path)}
    ) as grader:
        try:
            pids = wait_for(lambda: list(tmp_path.glob("*/*/pids")))[0].read_text(encoding="utf-8").split()
        finally:
            grader.kill()
    assert wait_for(lambda: all(gone(int(pid)) for pid in pids))
    assert portable or not list(tmp_path.iterdir())


@pytest.mark.parametrize("portable", [False, True])
def test_closing_a_runner_ends_a_run_without_a_verdict(monkeypatch, tmp_path, portable):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    with ThreadPoolExecutor(1) as pool:
        with Runner(portable=portable) as runner:
            running = pool.submit(run, runner, "import time\nopen('started', 'w').close()\ntime.sleep(600)")
            wait_for(lambda: list(tmp_path.glob("*/*/started")))
        assert isinstance(running.exception(), RunnerError)


def test_a_runner_recovers_when_its_warm_process_is_killed(contained):
    warm = int(run(contained, "import os\nos.getppid()")[0].value)
    psutil.Process(warm).kill()
    wait_for(lambda: gone(warm))
    assert run(contained, "1 + 1")[0].value == "2"


def test_a_fork_of_the_grader_shares_the_warm_process_and_leaves_it_running(contained):
    def in_fork():
        results.put(run(contained, "import os\nos.getppid()")[0].value)
        contained.close()

    warm = run(contained, "import os\nos.getppid()")[0].value
    context = multiprocessing.get_context("fork")
    results, fork = context.SimpleQueue(), context.Process(target=in_fork)
    fork.start()
    fork.join()
    assert fork.exitcode == 0
    assert results.get() == run(contained, "import os\nos.getppid()")[0].value == warm


def test_a_submission_ends_with_the_fork_of_the_grader_that_ran_it(contained):
    warm = psutil.Process(int(run(contained, "import os\nos.getppid()")[0].value))
    cell = "import time\ntime.sleep(600)"
    fork = multiprocessing.get_context("fork").Process(target=run, args=(contained, cell))
    fork.start()
    (student,) = wait_for(warm.children)
    fork.kill()
    fork.join()
    assert wait_for(lambda: gone(student.pid))


def test_an_awkward_scratch_folder_is_removed_and_links_are_not_followed(contained, tmp_path):
    (tmp_path / "kept").touch()
    source = f"""
import os
os.symlink({str(tmp_path)!r}, 'link')
os.mkdir('closed', 0)
for _ in range(1200):
    os.mkdir('deep')
    os.chdir('deep')
"""
    cells = run(contained, "import os\nprint(os.getcwd()[::-1])", source)
    scratch = Path(cells[0].output.strip()[::-1])
    assert scratch.parent.exists() and not scratch.exists()
    assert (tmp_path / "kept").exists()


def test_in_a_wheel_install_the_graders_package_is_forbidden(monkeypatch, tmp_path):
    monkeypatch.syspath_prepend(tmp_path / "site-packages")
    assert str(tmp_path.resolve() / "site-packages" / "screening_grader") in surroundings.forbidden_paths([])


def test_the_portable_path_says_what_it_does_not_contain(monkeypatch):
    monkeypatch.setenv("SCREENING_PORTABLE", "1")
    with Runner() as runner:
        assert "not kept from reading or changing your files" in runner.not_contained
