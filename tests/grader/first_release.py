"""Files that the first release wrote. See tests/data/README.md."""

import json
import zipfile
from functools import cache
from pathlib import Path

from screening_grader.editions import editions_of
from screening_grader.masters import Course, packaged_course

ARCHIVE = Path(__file__).parents[1] / "data" / "first-release-course.zip"
MODULE, FILE = "03-predictive-values", "m03_predictive_values.py"


@cache
def first_scheme(module=MODULE):
    """Edition 1 in the packaged course. It is frozen, so a test may rest on its questions and numbers."""
    return editions_of(packaged_course(), module).scheme(1)


def first_file(name):
    with zipfile.ZipFile(ARCHIVE) as archive:
        return archive.read(name)


def first_notebook(module=MODULE):
    return json.loads(first_file(f"release/{module}/{module}.ipynb"))


def first_course(root):
    """An instructor's course in the two-file layout, with module 3 alone."""
    with zipfile.ZipFile(ARCHIVE) as archive:
        archive.extractall(root, [n for n in archive.namelist() if "03" in n or n == "nbgrader_config.py"])
    return Course(root)
