"""The path of Windows and macOS: waiting workers, which load a library only when a cell needs it."""

import random
from concurrent.futures import ThreadPoolExecutor

import numpy
import psutil
import pytest

from screening import reference
from screening_grader.sandbox import Limits, Runner, meter
from tests.grader.sandbox.cells import outcomes, run


def children():
    return set(psutil.Process().children())


def test_a_waiting_worker_takes_the_next_submission_and_ends_with_the_runner():
    others = children()
    with Runner(portable=True) as runner:
        run(runner, "1")
        (waiting,) = children() - others
        files = {"mytools.py": b"share = 0.5"}
        (result,) = run(runner, "import os, mytools\nos.getpid(), mytools.share", files=files)
        assert result.value == f"({waiting.pid}, 0.5)"
        (waiting,) = children() - others
        waiting.kill()
        waiting.wait(60)
        assert run(runner, "1 + 1")[0].value == "2"
    assert children() <= others


def test_no_worker_serves_two_students(portable):
    cell = """
import os, sys
used = hasattr(sys, "used") or os.path.exists("used")
sys.used = open("used", "w")
os.getpid(), used
"""
    with ThreadPoolExecutor(3) as pool:
        seen = list(pool.map(lambda _: eval(run(portable, cell)[0].value), range(5)))
    pids, used = zip(*seen, strict=True)
    assert len(set(pids)) == 5 and not any(used)


def test_a_plain_notebook_loads_no_large_library(portable):
    cell = """
import sys
from screening import explorers, open_lesson, reference, studies
reference.in_series, reference.compare_strategies({"A": (0, 0), "B": (5, 1)})
reference.TwoByTwo(tp=3, fp=1, fn=0, tn=9).ppv, {"IPython", "numpy", "asyncio"} & set(sys.modules)
"""
    assert run(portable, cell)[0].value == "(0.75, set())"


def test_pandas_loads_no_ipython_and_shows_a_table_as_it_does_with_a_shell(portable, native):
    table = "import pandas, sys\npandas.DataFrame([range(40)] * 80)"
    shown, loaded = run(portable, table, "'IPython' in sys.modules")
    with_shell = "import builtins\nbuiltins.get_ipython = get_ipython\n"
    assert shown.ok and loaded.value == "False"
    assert shown.value == run(native, with_shell + table)[0].value


def test_every_name_of_the_reference_library_is_there(portable):
    kinds = [type(getattr(reference, name)).__name__ for name in reference.__all__]
    one_by_one = f"[type(getattr(reference, name)).__name__ for name in {reference.__all__}] == {kinds}"
    start = "from screening import reference"
    results = run(portable, start, "reference.bayes.odds(0.5)", one_by_one, "reference.nothing")
    assert [result.value or result.error_name for result in results[1:]] == ["1.0", "True", "AttributeError"]
    assert run(portable, "from screening.reference import *\nodds(0.5)")[0].value == "1.0"
    assert run(portable, start, "'roc' in dir(reference)")[1].value == "True"


@pytest.mark.parametrize(
    "first_use",
    [
        "display(1)",
        "from IPython.core.getipython import get_ipython as find\nassert find().user_ns['In'] == 1",
    ],
)
def test_starting_ipython_changes_no_variable(portable, first_use):
    before = "import pickle\nIn, Out, open = 1, 2, 3\nclass Mine: pass\n4"
    after = "In, Out, open, _, type(pickle.loads(pickle.dumps(Mine()))) is Mine"
    results = run(portable, before, first_use, after)
    assert (outcomes(results), results[-1].value) == (["ok"] * 3, "(1, 2, 3, 4, True)")


def test_a_notebook_starts_with_an_empty_last_value(either):
    assert run(either, "_, __")[0].value == "('', '')"


def test_random_numbers_are_seeded_however_late_numpy_is_imported(either):
    cell = "import random, numpy\nrandom.random(), numpy.random.rand()"
    assert run(either, "1", cell)[1].value == repr(
        (random.Random(0).random(), numpy.random.RandomState(0).rand())
    )


def test_time_limits_hold_where_psutil_reports_too_little_processor_time(monkeypatch, request):
    """As it does under Rosetta."""
    true_times = psutil.Process.cpu_times
    monkeypatch.setattr(psutil.Process, "cpu_times", lambda self: [t / 41.67 for t in true_times(self)])
    meter._cpu_scale.cache_clear()
    request.addfinalizer(meter._cpu_scale.cache_clear)
    work = "import time\nend = time.process_time() + 1\nwhile time.process_time() < end: pass"
    with Runner(Limits(cell_seconds=0.2), portable=True) as runner:
        assert outcomes(run(runner, work)) == ["timeout"]
