"""Tell from its content which module a notebook is, whose it is, and how much of it is answered."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache

from ..masters import Master
from .read import SubmittedNotebook, UnreadableNotebook
from .rebuild import rebuild
from .rebuilt import Rebuilt

_NAMED = re.compile(r"""^(?:def )?(\w+) *[=(]|open_lesson\(["']([^"'\n]+)""", re.MULTILINE)
_ENOUGH = 4


@dataclass(frozen=True)
class Recognised:
    """What a notebook's content shows: its module, its id, and how many questions are answered."""

    module: str
    student_id: str  # as typed, without outer spaces; "" if blank
    answered: int
    questions: int
    rebuilt: Rebuilt


def inspect(
    submission: SubmittedNotebook,
    masters: Iterable[Master],
    own_edition: Callable[[Master], Master] | None = None,
) -> Recognised:
    """Recognise a notebook's module and rebuild it. Raises UnreadableNotebook if no master fits.

    A module has one master for each edition. Given any of them, `own_edition` returns the master of this
    notebook's edition.
    """
    master = _recognise(submission, tuple(masters))
    master = own_edition(master) if own_edition else master
    rebuilt = rebuild(submission, master)
    return Recognised(
        master.module, rebuilt.student_id, len(rebuilt.answered), len(master.questions), rebuilt
    )


def _recognise(submission: SubmittedNotebook, masters: tuple[Master, ...]) -> Master:
    signs = _signs(masters)
    text = "\n".join(cell.source for cell in submission.cells)
    lines = set(text.split("\n"))
    votes = Counter(signs[line] for line in lines & signs.keys())
    if not votes or (len(votes) > 1 or votes.total() < 5 * _ENOUGH):
        # The lesson's lines do not settle it, so also count the names of answers and the grade ids.
        names = {a or b for a, b in _NAMED.findall(text)}
        names |= {str(cell.labels.get("grade_id")) for cell in submission.cells}
        for name in names:
            if master := signs.get(f"\n{name}"):
                votes[master] += 2

    def standing(master: Master) -> tuple[int, bool]:
        return votes[master], master.module == submission.module

    best = max(masters, key=standing, default=None)
    if best and (votes[best] >= _ENOUGH or best.module == submission.module):
        return best
    raise UnreadableNotebook(
        "The notebook is not one of this course's modules. Hand in the module's own notebook."
    )


@lru_cache(maxsize=16)
def _signs(masters: tuple[Master, ...]) -> dict[str, Master]:
    """The lines and names that only one module has. Names get a leading newline, to differ from lines."""
    owners: dict[str, set[str]] = {}
    for master in masters:
        lines = {line for cell in master.cells for line in cell.released.split("\n")}
        signs = {line for line in lines if len(line) > 15 and not line.startswith(("import ", "from "))}
        names = {name for cell in master.cells for name in (*cell.names, cell.grade_id) if name}
        for sign in signs | {f"\n{name}" for name in (*names, master.module)}:
            owners.setdefault(sign, set()).add(master.module)
    first = {master.module: master for master in reversed(masters)}
    return {sign: first[modules.pop()] for sign, modules in owners.items() if len(modules) == 1}
