"""The masters' cells and exercises, for the tests that apply to every module."""

import json
from functools import cache
from pathlib import Path

import pytest

from screening.exercises import catalogue

ROOT = Path(__file__).resolve().parents[2]
MODULES = sorted(path.stem for path in (ROOT / "source").glob("*/*.ipynb"))
GRADED = [module for module in MODULES if not module.startswith("00")]


@cache
def cells(module):
    path = ROOT / "source" / module / f"{module}.ipynb"
    loaded = json.loads(path.read_text(encoding="utf-8"))["cells"]
    return {cell["id"]: cell | {"source": "".join(cell["source"])} for cell in loaded}


def points(cell):
    return cell["metadata"].get("nbgrader", {}).get("points", 0)


def every_exercise(where=lambda exercise: True):
    """Parameters (module, exercise, key) for each exercise of each module."""
    return pytest.mark.parametrize(
        ("module", "exercise", "key"),
        [
            pytest.param(module, e, catalogue.key_of(e, catalogue.load_keys(module)), id=f"{module}-{e.name}")
            for module in MODULES
            for e in catalogue.load_lesson(module).exercises
            if where(e)
        ],
    )
