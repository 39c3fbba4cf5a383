"""Cells behave as they do in a notebook."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from screening_grader.sandbox import Code, Limits, Probe, Runner, RunnerError
from tests.grader.sandbox.cells import PLAIN_COLLECT, outcomes, run


def test_cells_share_a_namespace_and_an_error_stops_nothing(either):
    first, broken, invalid, last, quiet = run(
        either, Code("x = 2\nprint('é')", "first"), "y = 3\n1 / 0", "def (", "x * y", "x;"
    )
    assert (first.label, first.ok, first.output, first.value) == ("first", True, "é\n", None)
    assert (broken.outcome, broken.error_name, broken.message) == (
        "error",
        "ZeroDivisionError",
        "division by zero",
    )
    assert not broken.interrupted
    assert invalid.error_name == "SyntaxError"
    assert (last.value, quiet.value) == ("6", None)


def test_only_a_students_cell_goes_on_after_an_error(native):
    source = "\n{0} = 1\n%time oops\n1 / 0\n{0} = 2"
    steps = [source.format("a"), Code(source.format("b"), trusted=True), "\n\nc d\n c = 3\nimport nowhere"]
    mine, _, broken, values = run(native, *steps, "a, b")
    assert values.value == "(2, 1)"
    assert [(f.line, f.error_name) for f in mine.failures] == [(3, "NameError"), (4, "ZeroDivisionError")]
    assert [(f.line, f.missing) for f in broken.failures] == [(3, ""), (5, "nowhere")]


def test_ipython_syntax(either):
    shown = {
        "word = 'sens'\n!echo {word}": "sens",
        "lines = !echo spec\nprint(lines)": "['spec']",
        "%time y = 4\nprint(y + 1)": "5",
        "%%capture kept\nprint('caught')": "",
        "print(kept.stdout)": "caught",
        "len?": "Return the number of items",
        "display({'a': 1})": "{'a': 1}",
        "print(get_ipython().user_ns['y'])": "4",
        "%matplotlib inline\nprint('on')": "on",
        "%pip install nothing\nprint('after')": "not installed during grading.\nafter",
        "   print('indented')": "indented",
        "import inspect\ndef f(): return 7\nprint(inspect.getsource(f))": "return 7",
        "import warnings\nwarnings.warn('careful')": "",
        "import asyncio\nprint(await asyncio.sleep(0, 'awaited'))": "awaited",
    }
    for (source, text), result in zip(shown.items(), run(either, *shown), strict=True):
        assert result.ok and text in result.output, (source, result)


def test_the_course_libraries_can_be_loaded_under_containment():
    with Runner() as runner:
        results = run(
            runner,
            "import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.savefig('a.png')\nplt.show()",
            "import pandas as pd\npd.DataFrame({'a': [1, 2]}).to_csv('t')\nint(pd.read_csv('t').a.sum())",
            "from sklearn import datasets, metrics\ndatasets.load_breast_cancer().data.shape",
            "import ipywidgets\nipywidgets.interact(lambda n: n, n=3);",
        )
    assert [(result.message, result.value) for result in results] == [
        ("", None),
        ("", "3"),
        ("", "(569, 30)"),
        ("", None),
    ]


def test_answers_after_input_survive_and_none_is_invented(native):
    results = run(
        native,
        "name = input('Name?')\na = 1",
        "guess = float(input())\nb = 2",
        "import getpass\ngetpass.getpass()\nc = 3",
        "while input() != 'quit':\n    pass\nd = 4",
        "1 / 0\ne = 5",
        "name, a, b, c, d, 'guess' in dir(), 'e' in dir()",
    )
    assert outcomes(results) == ["ok", "error", "ok", "error", "error", "ok"]
    assert results[-1].value == "('', 1, 2, 3, 4, False, True)"


def test_floods_of_output_are_cut_short(either):
    *floods, after = run(
        either,
        "print('x' * 5_000_000)",
        "import os\nfor _ in range(5): os.write(2, b'x' * 1_000_000)",
        "import subprocess, sys\nsubprocess.run([sys.executable, '-S', '-c', 'print(\"x\" * 5_000_000)']);",
        "print('short')",
    )
    assert [(flood.ok, flood.output, flood.output_cut) for flood in floods] == [
        (True, "x" * 10_000, True)
    ] * 3
    assert (after.output, after.output_cut) == ("short\n", False)


def test_output_is_limited_for_the_whole_submission(native):
    results = run(native, *["print('x' * 20_000)"] * 60)
    assert sum(len(result.output) for result in results) == 500_000
    assert all(result.ok and result.output_cut for result in results)


def test_a_cell_that_closes_or_replaces_the_output_harms_no_other(native):
    for harm in ("sys.stdout.close()", "sys.stdout = None", "sys.stdout.detach();"):
        assert run(native, f"import sys\n{harm}", "print(1)")[1].output == "1\n"


def test_results_are_the_same_every_time(either):
    steps = [
        "import os, random, numpy as np",
        "random.random(), np.random.rand(), np.random.default_rng().random()",
        "hash('a'), object(), os.getcwd()",
    ]
    first = run(either, *steps)
    assert outcomes(first) == ["ok"] * 3
    assert first == run(either, *steps)


def test_probes_hand_back_plain_data_or_fail_alone(either):
    def probe(expression):
        return Probe({"expression": expression})

    results = run(
        either,
        PLAIN_COLLECT,
        "x = 1\ndef spin():\n    while True: pass",
        probe("{'x': x}"),
        "x = 2",
        probe("spin()"),
        probe("{'x': object()}"),
        probe("{'x': 'a' * 2_000_000}"),
        probe("[1]"),
        probe("{'x': eval('[' * 90 + ']' * 90)}"),
        probe("{'x': x, 'long': 'b' * 50_000, 'odd': '\\ud800'}"),
    )
    assert outcomes(results[2:]) == ["ok", "ok", "timeout", "error", "error", "error", "error", "ok"]
    assert results[2].data == {"x": 1}
    assert results[-1].data == {"x": 2, "long": "b" * 50_000, "odd": "?"}


def test_a_probe_sees_answers_as_they_stand_at_its_place(either):
    name, call = Probe({"names": ["x"]}), Probe({"calls": {"times": [[4]]}})
    results = run(either, "x = 1\ndef times(n): return x * n", name, call, "x = 2", name, call)
    assert [results[n].data["x"] for n in (1, 4)] == [1, 2]
    assert [results[n].data["times"]["calls"] for n in (2, 5)] == [[4], [8]]


def test_hidden_inputs_are_not_in_the_process_before_their_turn(contained):
    search = """
import re
memory, found = open('/proc/self/mem', 'rb', 0), False
for start, end in re.findall(r'(\\w+)-(\\w+) rw', open('/proc/self/maps').read()):
    memory.seek(int(start, 16))
    found |= bool(re.search(b'hidden-[0-9]{4}', memory.read(int(end, 16) - int(start, 16))))
found
"""
    for _ in range(2):  # The second submission must find nothing of the first.
        before, _, after = run(contained, search, Probe({"calls": {"f": [["hidden-2718"]]}}), search)
        assert (before.value, after.value) == ("False", "True")


def test_files_are_copied_in_and_submissions_share_nothing(either, tmp_path):
    (tmp_path / "a.csv").write_text("1,2", encoding="utf-8")
    files = {"data/a.csv": tmp_path / "a.csv", "all": tmp_path}
    change = "import math\nmath.pi = 3\nopen('data/a.csv', 'w').write('lost')\nopen('mine', 'w').close()"
    look = (
        "import math, os\nmath.pi > 3, open('data/a.csv').read(), os.listdir('all'), os.path.exists('mine')"
    )
    assert run(either, change, files=files)[0].ok
    assert run(either, look, files=files)[0].value == "(True, '1,2', ['a.csv'], False)"
    with pytest.raises(ValueError, match="leads out"):
        run(either, "1", files={"../a.csv": tmp_path / "a.csv"})


def test_threads_share_a_runner(contained):
    def double(number):
        return run(contained, f"x = {number}", "import os\nos._exit(1)", "2 * x")[2].value

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(double, range(20))) == [str(2 * number) for number in range(20)]


@pytest.mark.parametrize("portable", [False, True])
def test_the_runners_own_failure_is_not_blamed_on_a_student(portable):
    with Runner(preload=["no_such_module"], portable=portable) as runner:
        with pytest.raises(RunnerError, match="no_such_module"):
            run(runner, "1")
        runner.close()
        with pytest.raises(RunnerError, match="closed"):
            run(runner, "1")


@pytest.mark.parametrize("seconds", [0, -1, float("nan"), float("inf")])
def test_a_senseless_limit_is_refused(seconds):
    with pytest.raises(ValueError, match="cell_seconds"):
        Limits(cell_seconds=seconds)
