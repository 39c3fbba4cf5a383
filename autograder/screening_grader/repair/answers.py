"""Repair code answers: make text cells code again, join split cells, and match answers to questions."""

import re
from itertools import takewhile

from ..masters import Role
from ..masters.code import LONGEST_PARSED, bound, filled, statements
from .lines import TYPESET, mend_lines
from .pieces import ELSEWHERE, Index, Notes, Piece
from .splits import join_splits

_FENCED = re.compile(r"^[ \t]*(```|~~~)[^\n]*\n(.*?)(?:^[ \t]*\1|\Z)", re.MULTILINE | re.DOTALL)
_MOST_LINES = 60


def mend_answers(pieces: list[Piece], index: Index, notes: Notes) -> list[Piece]:
    """The pieces, after every repair of this module."""
    _straighten(pieces, index, notes)
    _back_to_code(pieces, index, notes)
    pieces = join_splits(pieces, index, notes)
    _mend_lines(pieces, index, notes)
    _claim(pieces, index, notes)
    return pieces


def _straighten(pieces: list[Piece], index: Index, notes: Notes) -> None:
    """Replace typographic characters, tabs and Markdown fences, if that makes an answer valid Python."""
    for piece in pieces:
        if not piece.is_student_code or len(piece.source) > LONGEST_PARSED or statements(piece.source):
            continue
        plain = _FENCED.sub(r"\2", piece.source.translate(TYPESET)).expandtabs(4)
        if statements(plain) is not None and (names := bound(plain) & index.by_name.keys()):
            piece.source = plain
            notes.add(
                "pasted characters that Python cannot read were put right.", index.by_name[min(names)][0]
            )


def _mend_lines(pieces: list[Piece], index: Index, notes: Notes) -> None:
    for piece in pieces:
        if piece.is_student_code and (mended := mend_lines(piece.source)) != piece.source:
            piece.source = mended
            for name in bound(mended) & index.by_name.keys():
                notes.add("stray spaces or pasted characters were put right.", index.by_name[name][0])


def _back_to_code(pieces: list[Piece], index: Index, notes: Notes) -> None:
    """Turn a text cell into code if it holds an answer that the student's code cells do not give."""
    in_code: frozenset[str] | None = None
    for at, piece in enumerate(pieces):
        if piece.cell_type == "code" or piece.given or piece.foreign:
            continue
        slot = piece.slot
        if slot and slot.takes_code:
            if slot.names and slot.names <= _filled_nearby(pieces, at):
                piece.slot = None  # a code cell nearby has the answer, so this is an earlier attempt
                continue
        elif slot is None and (names := bound(piece.source) & index.graded_names):
            if in_code is None:
                in_code = frozenset().union(*(filled(p.source) for p in pieces if p.is_student_code))
            missing = not any(p.slot and p.slot.names & names for p in pieces)
            if not (names - (_filled_nearby(pieces, at) if missing else in_code)) & filled(
                _code(piece.source)
            ):
                continue
            slot = index.by_name[min(names)][0]
        else:
            continue
        whole = sum(p.slot is slot for p in pieces) < 2 or bool(_FENCED.search(piece.source))
        piece.cell_type, piece.source = "code", _code(piece.source) if whole else piece.source
        notes.add("the answer was in a text cell, and was run as code.", slot)


def _filled_nearby(pieces: list[Piece], at: int) -> frozenset[str]:
    """The names filled in between the checks on either side of a piece."""

    def inside(piece: Piece) -> bool:
        return piece.slot is None or piece.slot.role not in (Role.CHECK, Role.TEST)

    near = [
        *takewhile(inside, reversed(pieces[max(at - 50, 0) : at])),
        *takewhile(inside, pieces[at + 1 : at + 50]),
    ]
    return frozenset().union(*(filled(p.source) for p in near if p.is_student_code))


def _code(text: str) -> str:
    """The code in a text cell, with any prose around it made a comment."""
    if statements(text) is not None:
        return text
    if blocks := _FENCED.findall(text):
        text = "\n".join(block.rstrip() for _, block in blocks)
    lines = [s.replace("`", "") if s.lstrip().startswith("`") else s for s in text.split("\n")]
    if len(lines) > _MOST_LINES or len(text) > 100 * _MOST_LINES or statements("\n".join(lines)) is not None:
        return "\n".join(lines)
    start = 0
    while start < len(lines):
        ends = range(len(lines), start, -1)
        end = next((e for e in ends if statements("\n".join(lines[start:e])) is not None), None)
        if end is None:
            lines[start] = f"# {lines[start]}"
        start = end or start + 1
    return "\n".join(lines)


def _claim(pieces: list[Piece], index: Index, notes: Notes) -> None:
    """For each missing answer cell, use the student's own cells that assign its names."""
    present = {p.slot for p in pieces}
    lost = [c for c in index.master.cells if c.takes_code and c not in present]
    if not lost:
        return
    labelled = any(p.tagged for p in pieces)
    last = -1
    for at, piece in enumerate(pieces):
        if piece.slot is None and piece.is_student_code and not piece.foreign:
            names = bound(piece.source)
            fits = [c for c in lost if c.names & names]
            # If no name matches, recognise the answer by the two cells that it stands between.
            after = pieces[at + 1].slot if at + 1 < len(pieces) else None
            fits = fits or [c for c in lost if c.index == last + 1 and after and after.index == last + 2]
            piece.slot = next((c for c in fits if c.index > last), fits[-1] if fits else None)
            if piece.slot and labelled:
                notes.add(ELSEWHERE, piece.slot)
        elif piece.slot:
            last = piece.slot.index
