"""Keep the question numbers and the point totals in a master's text correct.

Questions are numbered in the order in which they stand. "Question 3" in the text means the question whose
heading says 3 in the master, so it changes when that question is renumbered.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from .master import MasterCell, Role

_HEADING = re.compile(r"^(#{1,6} +)(Question|Practice) (\d+)(?=:|\. | \(\d|[ \t]*$)", re.MULTILINE)
_ANY_HEADING = re.compile(r"^#{1,6} +(Question|Practice) \d", re.MULTILINE)
_FIRST_COMMENT = re.compile(r"\A(# *)(Question|Practice) (\d+)\b")
_MENTION = re.compile(
    r"(?P<elsewhere>[Mm]odule \d+(?:['’]s|,)? )?\b(?P<word>Question|Practice)"
    r"(?P<numbers> \d+|s \d+(?:(?:, |,? and |,? or | to |–)\d+)+)\b(?!\.\d)(?P<of> of | in [Mm]odule)?"
)
_ASSIGNMENT = re.compile(r"^#{1,6} +Assignment\b", re.MULTILINE)
_AMOUNT = r"(?<![\w.])(?P<amount>\d+(?:\.\d+)?)"
_POINTS = r"(?P<points> points?)"
_VERB = r"(?P<verb> is| are)"
# The sentences that state a total, and the cells whose points each adds up.
_AUTOMATIC, _BY_HAND = (Role.CHECK, Role.TEST), (Role.WRITTEN, Role.TASK)
_TOTALS = (
    (re.compile(rf"(?<=There){_VERB} {_AMOUNT}{_POINTS}(?=[:.,;]| in all)"), _AUTOMATIC + _BY_HAND),
    (re.compile(rf"{_AMOUNT}{_POINTS}(?= in all| in total)"), _AUTOMATIC + _BY_HAND),
    (re.compile(rf"{_AMOUNT}{_POINTS}?{_VERB}?(?= marked automatically)"), _AUTOMATIC),
    (re.compile(rf"{_AMOUNT} automatic{_POINTS}"), _AUTOMATIC),
    (re.compile(rf"{_AMOUNT}{_POINTS}?{_VERB}?(?=(?: marked)? by (?:a person|hand))"), _BY_HAND),
)


@dataclass(frozen=True)
class Numbering:
    """For "Question" and for "Practice", the numbers that the master's headings have, in their order."""

    written: dict[str, list[int]]

    @classmethod
    def of(cls, cells: Sequence[MasterCell]) -> "Numbering":
        """Read the numbers from the cells' headings."""
        text = "\n".join(cell.released for cell in cells if _is_prose(cell))
        written: dict[str, list[int]] = {}
        for _, word, number in _HEADING.findall(text):
            written.setdefault(word, []).append(int(number))
        # Where a heading says "Question 2b" or the like, the author numbers by hand, so we do not renumber.
        every = _ANY_HEADING.findall(text)
        return cls({word: found for word, found in written.items() if len(found) == every.count(word)})

    def mentions(self, text: str) -> Iterator[tuple[str, int]]:
        """(word, number) for each mention of one of this module's questions."""
        for found in filter(self._is_ours, _MENTION.finditer(text)):
            yield from ((found["word"], int(number)) for number in re.findall(r"\d+", found["numbers"]))

    def released(self, word: str, number: int) -> int | None:
        """The number that students see; None if no heading has this number, or several have."""
        written = self.written[word]
        return written.index(number) + 1 if written.count(number) == 1 else None

    def follow(self, text: str) -> str:
        """The text with each mention of a question changed to the number that students see."""

        def mention(found: re.Match[str]) -> str:
            if not self._is_ours(found):
                return found[0]
            return re.sub(r"\d+", lambda n: str(self.released(found["word"], int(n[0])) or n[0]), found[0])

        return _MENTION.sub(mention, text)

    def _is_ours(self, found: re.Match[str]) -> bool:
        return found["word"] in self.written and not found["elsewhere"] and not found["of"]


def follow_numbers(cells: Sequence[MasterCell], numbering: Numbering) -> tuple[list[MasterCell], list[str]]:
    """The cells with correct numbers and totals, and a message for each ambiguous mention."""
    counts = dict.fromkeys(numbering.written, 0)
    followed, faults = [], []
    in_introduction = False
    for cell in cells:
        if _is_prose(cell) and _ASSIGNMENT.search(cell.released):
            in_introduction = True
        elif cell.role is not Role.LESSON and not _is_prose(cell) or _ANY_HEADING.search(cell.released):
            in_introduction = False
        source, _ = _renumbered(cell, cell.source, numbering, dict(counts))
        released, unclear = _renumbered(cell, cell.released, numbering, counts)
        if in_introduction and _is_prose(cell):
            source, released = _with_totals(source, cells), _with_totals(released, cells)
        followed.append(replace(cell, source=source, released=released))
        for word, number in unclear:
            how_many = "several headings have" if number in numbering.written[word] else "no heading has"
            faults.append(
                f'cell {cell.index + 1}: it mentions "{word} {number}", but {how_many} that number. '
                "Reword it, or give the number that the question's heading has in the master."
            )
    return followed, faults


def _is_prose(cell: MasterCell) -> bool:
    return cell.cell_type == "markdown" and cell.role is not Role.WRITTEN


def _renumbered(
    cell: MasterCell, text: str, numbering: Numbering, counts: dict[str, int]
) -> tuple[str, list[tuple[str, int]]]:
    """The new text, and its unclear mentions. `counts` has the headings so far, and is updated."""
    lines: list[str] = []
    unclear = []
    for line in text.split("\n"):
        heading = _HEADING.match(line) if _is_prose(cell) else None
        label = heading or (_FIRST_COMMENT.match(line) if cell.takes_code and not lines else None)
        if label and label[2] in counts:
            counts[label[2]] += bool(heading)
            start, rest = f"{label[1]}{label[2]} {counts[label[2]] or label[3]}", line[label.end() :]
        elif cell.cell_type == "code" and not line.lstrip().startswith("#"):
            start, rest = line, ""
        else:
            start, rest = "", line
        if any(word in rest for word in counts):  # most lines have none, and the search is slow
            unclear += [found for found in numbering.mentions(rest) if not numbering.released(*found)]
            rest = numbering.follow(rest)
        lines.append(start + rest)
    return "\n".join(lines), unclear


def _with_totals(text: str, cells: Sequence[MasterCell]) -> str:
    for sentence, roles in _TOTALS:
        total = sum(cell.points for cell in cells if cell.role in roles)
        one = total == 1
        words = {"amount": f"{total:g}", "points": " point" if one else " points"}
        words["verb"] = " is" if one else " are"
        for found in reversed(list(sentence.finditer(text))):
            for name in sorted((n for n, was in found.groupdict().items() if was), key=found.start)[::-1]:
                text = text[: found.start(name)] + words[name] + text[found.end(name) :]
    return text
