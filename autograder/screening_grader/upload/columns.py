"""Find the column of a gradebook that a module's marks belong in."""

import re
from collections.abc import Mapping, Sequence

from screening_grader.errors import UserError
from screening_grader.intake.roster import Roster
from screening_grader.lms import NO_LMS
from screening_grader.lms.model import Column
from screening_grader.names import modules_named, squashed, words
from screening_grader.upload.marks import COURSE_TOTAL

_HOMEWORK = {"assignment", "homework", "hw", "module", "notebook"}
_NEUTRAL = _HOMEWORK | {"and", "exercise", "exercises", "lab", "lesson", "screening", "week"}


def place(
    roster: Roster, modules: Sequence[str], course: Sequence[str], wanted: Mapping[str, str]
) -> dict[Column, list[str]]:
    """The modules that each column takes. Several share one only when the instructor says so."""
    columns = roster.lms.columns(roster)
    if not columns and roster.lms is not NO_LMS:
        raise UserError(
            f"{roster.path.name} has no assignment column. Export the gradebook with one, "
            "and give it with `screening report --roster`."
        )
    places: dict[Column, list[str]] = {}
    for module in sorted(modules, key=lambda module: module not in wanted):
        if module in wanted:
            found = _called(wanted[module], columns, roster)
        elif module == COURSE_TOTAL:
            found = _called(module, columns, roster) if roster.lms is NO_LMS else []
        elif roster.lms.other_sheet:  # the sheet is one assignment's, and has one column
            found = columns if len(modules) == 1 else []
        else:
            found = _fitting(module, columns, course, is_alone=len(modules) == 1 and roster.lms is not NO_LMS)
        title = wanted.get(module, module)
        if not found and roster.lms is NO_LMS and squashed(title) not in map(squashed, roster.header):
            last = max([max(map(len, roster.rows)) - 1, *(column.index for column in columns)])
            found = [Column(last + 1, title)]
            columns += found
        if len(found) != 1 or (found[0] in places and module not in wanted):
            listed = "; ".join(heading(column, roster) for column in (found if len(found) > 1 else columns))
            raise UserError(
                f"{'More than one' if len(found) > 1 else 'No'} column of {roster.path.name} fits "
                f'"{title}". Name one with --column: {listed or "any new heading"}.'
            )
        places.setdefault(found[0], []).append(module)
    return places


def heading(column: Column, roster: Roster) -> str:
    """The column's whole heading in the sheet, or the title of a column that is to be added."""
    return roster.cell(roster.header_row, column.index) or column.title


def _called(name: str, columns: Sequence[Column], roster: Roster) -> list[Column]:
    """The columns with this heading or title. "Quiz 1.1" fits "Quiz 11" only if nothing fits better."""
    for form in (words, squashed):
        if found := [c for c in columns if form(name) in (form(heading(c, roster)), form(c.title))]:
            return found
    return []


def _fitting(module: str, columns: Sequence[Column], course: Sequence[str], is_alone: bool) -> list[Column]:
    """The columns titled like "Week 3: Predictive values", or else "Homework 3", or else just "Homework".

    A title with any other word, such as "Quiz 3" or "Exam on predictive values", may be for other work.
    """
    own_words, own_numbers = _parts(module)
    named, numbered = [], []
    for column in columns:
        title, numbers = _parts(column.title)
        if modules_named(column.title, course) == [module] and title <= own_words | _NEUTRAL:
            named.append(column)
        elif title & _HOMEWORK and title <= _HOMEWORK | {"screening"}:
            is_lone = is_alone and len(columns) == 1 and not numbers
            numbered += [column] if is_lone or (numbers and numbers == own_numbers[:1]) else []
    return named or numbered


def _parts(title: str) -> tuple[set[str], list[int]]:
    text = " ".join(words(title))
    return set(re.findall(r"[^\d ]+", text)), [int(number) for number in re.findall(r"\d+", text)]
