"""Load a module's lesson and libraries before a student's code starts, so that no cell is timed for them.

With fork this happens once, in the warm process. Without fork every worker does it. Errors are ignored here:
the cell that needs the same thing will fail too, and say why.
"""

import importlib
import os
import sys
from contextlib import suppress

from screening import open_lesson
from screening.exercises import catalogue


def _import_all(variable: str) -> None:
    for name in os.environ.get(variable, "").split():
        with suppress(Exception):
            importlib.import_module(name)


_import_all("SCREENING_IMPORTS")
with suppress(Exception):
    lesson = catalogue.load_lesson(os.environ["SCREENING_MODULE"])


def before_forking() -> None:
    """Do once what each fork would otherwise repeat. Only the warm process calls this."""
    _import_all("SCREENING_OPTIONAL_IMPORTS")
    with suppress(Exception):
        # Reading the numbers also imports the libraries that they need.
        for exercise in lesson.exercises:
            exercise.draw_afresh(0)
    with suppress(Exception):
        # Make the calls that every notebook makes, often enough for Python to optimise their bytecode.
        for _ in range(10):
            opened, first = open_lesson(lesson.module), lesson.exercises[0].name
            opened.question(first)
            opened.check(first)
            sys.modules["screening.explorers"].frequency_tree()
            sys.modules["screening.reference"].TwoByTwo(tp=3, fp=1, fn=2, tn=9).interval("ppv")
    if "sklearn.metrics" in sys.modules:
        # The first use of each of these imports more, which takes longer than all of a submission's cells.
        with suppress(Exception):
            masses = importlib.import_module("screening.studies").wisconsin()
            sys.modules["sklearn.metrics"].roc_auc_score(masses["malignant"], masses["mean radius"])
            str(masses.loc[:4, ["malignant", "mean radius"]])
