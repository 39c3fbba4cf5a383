"""Editions: each set of questions, points and numbers with which a module has been released.

`record` reads and writes the folder editions/. `compare` distinguishes a replaced question from a corrected
one. `keep` brings the record up to date. `view` has `Editions`, through which the grader reads it.
"""

from .keep import Kept, is_recorded, keep_edition
from .view import Editions, Recognition, editions_of, inspect_notebook

__all__ = [
    "Editions",
    "Kept",
    "Recognition",
    "editions_of",
    "inspect_notebook",
    "is_recorded",
    "keep_edition",
]
