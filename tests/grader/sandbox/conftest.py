from dataclasses import replace

import pytest

from screening_grader.sandbox import Limits, Runner

TIGHT = Limits(cell_seconds=5, probe_seconds=0.3, memory_mb=400, processes=12, file_mb=4, scratch_mb=16)


@pytest.fixture(scope="module")
def native():
    with Runner(TIGHT) as runner:
        yield runner


@pytest.fixture(scope="module")
def portable():
    with Runner(TIGHT, portable=True) as runner:
        yield runner


@pytest.fixture
def short_time(monkeypatch, native, portable):
    """A short time limit, for a test whose cell never ends. The grader applies it, so nothing restarts."""
    for runner in (native, portable):
        monkeypatch.setattr(runner, "limits", replace(TIGHT, cell_seconds=0.3))


@pytest.fixture(params=["native", "portable"])
def either(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def contained(native):
    if native.not_contained:
        pytest.skip(native.not_contained)
    return native
