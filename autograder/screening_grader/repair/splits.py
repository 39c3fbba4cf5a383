"""Join an answer again where splitting its cell broke the code."""

import ast
import re
from itertools import product

from ..masters import MasterCell
from ..masters.code import bound, filled, statements
from .pieces import COPIED, Index, Notes, Piece

_MOST_PARTS = 5
_FURTHEST = 8
_LONGEST = 10_000
# Two parts that are each valid, but were probably one line: `x = a` and `+ b`, or `x = 0.0` and `88`.
# \0 marks the place of the split.
_CARRIES_ON = re.compile(r"[\w)\]] ?\0 ?[-+]|[\d.]\0\d")


def join_splits(pieces: list[Piece], index: Index, notes: Notes) -> list[Piece]:
    """The pieces, with the parts of each split answer joined into its first part."""
    absorbed: set[Piece] = set()
    for at, first in enumerate(pieces):
        if first.cell_type != "code" or first in absorbed or (first.slot and not first.slot.takes_code):
            continue
        run = _candidates(first, [p for p in pieces[at + 1 : at + _FURTHEST] if p not in absorbed], index)
        count, source = _longest_join(run, index)
        if count > 1:
            first.source, first.given = source, False
            absorbed.update(run[1:count])
            notes.add(COPIED, first.slot or index.by_name[min(bound(source) & index.by_name.keys())][0])
    return [p for p in pieces if p not in absorbed]


def _candidates(first: Piece, following: list[Piece], index: Index) -> list[Piece]:
    """The first piece, and those that may have been split from it."""
    run, adjoining, checked = [first], True, False
    broken, names = not _stands_alone(first.source), bound(first.source)
    for piece in following:
        slot = piece.slot
        if not piece.is_student_code:
            adjoining, checked = False, checked or bool(slot and slot.points)
        elif broken and _is_another_answer(piece, first, index):
            adjoining = False  # another answer was moved in between the parts
        elif (slot in (None, first.slot) or (broken and slot and slot.names & names)) and (
            adjoining or slot or broken or (piece.source.startswith("  ") and not checked)
        ):
            run.append(piece)
        else:
            break
    run = run[:_MOST_PARTS]
    return run if sum(len(p.source) for p in run) < _LONGEST else [first]


def _is_another_answer(piece: Piece, first: Piece, index: Index) -> bool:
    def cells(of: Piece) -> set[MasterCell]:
        return {cell for name in bound(of.source) for cell in index.by_name.get(name, ())}

    mine, theirs = cells(first), cells(piece)
    return bool(mine and theirs) and not mine & theirs and _stands_alone(piece.source)


def _stands_alone(source: str) -> bool:
    """Whether the text is a whole cell: valid Python, not indented, and with no `return` at top level."""
    found = statements(source)
    if found is None:
        return False
    first = source.split("\n")[found[0].start] if found else ""
    return not first.startswith(("  ", "\t")) and not any(isinstance(s.node, ast.Return) for s in found)


def _longest_join(run: list[Piece], index: Index) -> tuple[int, str]:
    """How many of these pieces were one cell, and that cell's text."""
    count, whole = 1, run[0].source
    for end in range(2, len(run) + 1):
        if text := _join(whole, run[count:end], run[0], index):
            count, whole = end, text
    return count, whole


def _join(start: str, parts: list[Piece], first: Piece, index: Index) -> str:
    """The parts joined to `start`, with or without line breaks, if that repairs an answer; else ""."""
    same_cell = all(p.tagged for p in parts)
    if same_cell and len(parts) == 1 and _CARRIES_ON.search(f"{start[-2:]}\0{parts[0].source[:2]}"):
        return text if _stands_alone(text := start + parts[0].source) else ""
    have = filled(start).union(*(filled(p.source) for p in parts))
    start_broken, end_broken = not _stands_alone(start), not _stands_alone(parts[-1].source)
    sound = not start_broken and all(_stands_alone(p.source) for p in parts)
    if sound and (first.slot is None or first.slot.names <= have) and have & index.by_name.keys():
        return ""
    for seams in product(("\n", ""), repeat=len(parts)):
        text = start + "".join(seam + p.source for seam, p in zip(seams, parts, strict=True))
        if not (first.slot or any(name in text for name in index.by_name)) or not _stands_alone(text):
            continue
        if not (first.slot or bound(text) & index.by_name.keys()):
            continue
        # Do not append an unrelated broken cell to the last line of a complete answer.
        may_join = same_cell or all(seams) or start.endswith((" ", "\t"))
        if start_broken or (end_broken and may_join) or (filled(text) - have) & index.by_name.keys():
            return text
    return ""
