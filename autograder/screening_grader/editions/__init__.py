"""Editions: each set of questions, points and numbers with which a module has been released.

`record` is what a course stores, `compare` tells a replaced question from a corrected one, `keep` brings the
record up to date, and `Editions` is the grader's view of it.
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
