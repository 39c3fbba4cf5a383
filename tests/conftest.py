"""Settings for all tests, and the `--all` option that adds the slow ones."""

import gc
import os
from collections import Counter
from functools import cache

import pytest
from hypothesis import settings

from screening.exercises import catalogue

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")

# The tests already run on every core. NumPy's threads would only spin and wait for one.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# As in the `screening` command: the tests keep millions of small objects, and few form cycles.
gc.set_threshold(50_000)

# The markers of the tests that need --all, and what to call such tests.
SLOW = {"browser": "browser", "install": "packaging", "nbgrader": "nbgrader"}
LEFT_OUT = pytest.StashKey[list]()


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="add the slow tests, and take no samples")


def pytest_configure(config):
    config.addinivalue_line("markers", "nbgrader: runs nbgrader's commands, mostly with real kernels")
    # xdist would start with the files that have the most tests, and end with the slowest ones.
    config.option.loadscopereorder = False
    keep_packaged_lessons(config.rootpath.resolve())


def keep_packaged_lessons(checkout):
    """Load each packaged lesson once, so that all tests share its drawn variants.

    The catalogue remembers only the lessons that it read last, and the tests make hundreds of small courses.
    """
    read, read_once = catalogue._read, cache(catalogue._read)

    def choose(module, root, *rest):
        return (read_once if root.is_relative_to(checkout) else read)(module, root, *rest)

    catalogue._read = choose


@pytest.fixture(scope="session")
def in_full(pytestconfig):
    """Whether a test that has very many cases of one kind must try them all, and not a fixed sample."""
    return pytestconfig.getoption("--all")


def slow_kind(item):
    return next((kind for marker, kind in SLOW.items() if item.get_closest_marker(marker)), None)


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(config, items):
    """Leave out the slow tests, unless --all or -m is given, or their file or its folder is named."""
    yield  # -k and -m choose first
    if not config.getoption("--all"):
        named = {(config.invocation_params.dir / arg.partition("::")[0]).resolve() for arg in config.args}
        slow = [item for item in items if slow_kind(item) and not config.option.markexpr]
        left_out = [item for item in slow if not named & {item.path, item.path.parent}]
        config.hook.pytest_deselected(items=left_out)
        items[:] = [item for item in items if item not in left_out]
        phrases = [f"{kind} tests ({count})" for kind, count in Counter(map(slow_kind, left_out)).items()]
        if sampled := sum("in_full" in getattr(item, "fixturenames", ()) for item in items):
            phrases.append(f"further cases of tests that take a sample ({sampled})")
        config.stash[LEFT_OUT] = getattr(config, "workeroutput", {})["left_out"] = phrases
    # Slow files go first, so that no worker is left alone with one at the end.
    slow_files = {item.path for item in items if slow_kind(item)}
    items.sort(key=lambda item: item.path not in slow_files)


@pytest.hookimpl(optionalhook=True)
def pytest_testnodedown(node):
    """Under xdist only the workers collect tests, so they report what was left out."""
    node.config.stash[LEFT_OUT] = getattr(node, "workeroutput", {}).get("left_out", [])


def pytest_terminal_summary(terminalreporter, config):
    if phrases := config.stash.get(LEFT_OUT, []):
        terminalreporter.write_line(f"Left out to save time: {', '.join(phrases)}.")
        terminalreporter.write_line("To run everything: python run.py test --all")
