"""A made-up class, with the usual problems: late, missing, copied and damaged notebooks."""

import codecs
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from random import Random
from string import ascii_uppercase

from ..results import Outcome
from ..scoring.scheme import Scheme
from .downloads import HandedIn, MadeUpStudent
from .student import Work, make_work

DUE = datetime(2025, 3, 3, 17, tzinfo=UTC)
SURNAME = "Made-Up"
_FIRST_NAMES = (  # noqa: SIM905
    "Amara Ben Chloé Dmitri Esi Farid Grace Hiro Inés Jonas Kavya Liam Mei Nia Omar "
    "Priya Quentin Rosa Søren Tariq Uma Viktor Wanjiru Ximena Yusuf Zoë Aroha Bao Ciarán Dalia"
).split()

# The numbers of the students with these problems. They are low, so that a small class has them too.
_MISSING, _LATE, _COPIES_THE_FIRST = 4, 5, 7


@dataclass(frozen=True)
class Planned:
    """One student's module: the file sent, if any, and the expected outcome and score."""

    student: MadeUpStudent
    module: str
    item: HandedIn | None
    outcome: Outcome
    score: float | None
    story: str = ""


def students(count: int) -> list[MadeUpStudent]:
    """The first `count` students. Names are unique: when the first names run out, initials are added."""
    found = []
    for index in range(count):
        turn, place = divmod(index, len(_FIRST_NAMES))
        name = _FIRST_NAMES[place]
        while turn:
            turn, letter = divmod(turn - 1, 26)
            name += f" {ascii_uppercase[letter]}"
        found.append(MadeUpStudent(index + 1, name, SURNAME))
    return found


def plan_class(schemes: Sequence[Scheme], count: int, *, outputs: bool = False) -> Iterator[Planned]:
    """Each student's work for each module, whatever the class's size. A mishap affects one module only."""
    for student in students(count):
        number = student.number
        hours = 20 if number == _LATE else -Random(number).randint(1, 70)
        time = (DUE + timedelta(hours=hours)).replace(tzinfo=None)
        for place, scheme in enumerate(schemes):
            module, has_mishap = scheme.master.module, place == number % len(schemes)
            if has_mishap and number == _MISSING:
                yield Planned(student, module, None, Outcome.MISSING, None, "sent nothing")
                continue
            copies = has_mishap and number == _COPIES_THE_FIRST
            author = students(1)[0] if copies else student
            work = make_work(scheme, author.id, Random(author.id).gauss(0, 1), outputs=outputs)
            story, outcome, damage = _MISHAPS.get(number if has_mishap else 0, ("", Outcome.GRADED, _intact))
            if copies:
                story = f"handed in the notebook of {author.id}"
            elif number == _LATE:
                story = "handed in a day late"
            item = HandedIn(student, f"{module}.ipynb", damage(work), time)
            score = None if outcome is Outcome.UNREADABLE else work.score
            yield Planned(student, module, item, outcome, score, story)


def _intact(work: Work) -> bytes:
    return work.data


def _delete_a_check(work: Work) -> bytes:
    last = next(reversed(work.points), None)
    work.notebook["cells"] = [
        cell
        for cell in work.notebook["cells"]
        if last is None or cell["metadata"].get("nbgrader", {}).get("grade_id") != last
    ]
    return work.data


def _cut_off(work: Work) -> bytes:
    data = work.data
    return data[: len(data) // 3]


def _lose_the_metadata(work: Work) -> bytes:
    for number, cell in enumerate(work.notebook["cells"]):
        cell.update(id=f"cell-{number}", metadata={})
    work.notebook["metadata"] = {}
    return codecs.BOM_UTF8 + work.data.replace(b"\n", b"\r\n")


def _loop_for_ever(work: Work) -> bytes:
    source = "rounds = 0\nwhile rounds < 10:\n    false_alarms = rounds * 50"
    cell = {"id": "scratch", "cell_type": "code", "source": source}
    cells = work.notebook["cells"]
    cells.insert(len(cells) // 3, {**cell, "metadata": {}, "execution_count": None, "outputs": []})
    return work.data


_MISHAPS: dict[int, tuple[str, Outcome, Callable[[Work], bytes]]] = {
    2: ("deleted a check cell", Outcome.REPAIRED, _delete_a_check),
    6: ("sent a file that was cut off", Outcome.UNREADABLE, _cut_off),
    9: ("used an editor that drops nbgrader's metadata", Outcome.REPAIRED, _lose_the_metadata),
    17: ("left a loop that never ends", Outcome.INTERRUPTED, _loop_for_ever),
}
