"""The steps of each command. A command adds facts to the history, and then updates all the other files.

    receive, options, decisions (add facts) -> term (derive) -> submitted -> grading -> publish

Each step reads only the results folder and leaves it consistent, so a killed run can simply be run again.
"""

from .commands import grade, refresh
from .options import Options
from .summary import Listener, Summary

__all__ = ["Listener", "Options", "Summary", "grade", "refresh"]
