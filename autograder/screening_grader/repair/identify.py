"""Work out which of the master's cells each submitted cell is, cutting merged cells apart."""

import ast
from collections.abc import Iterator
from dataclasses import replace

from ..masters import MasterCell, Role
from ..masters.code import LONGEST_PARSED, bound, kit_call, statements
from ..masters.master import checksum
from .pieces import Index, Notes, Piece, likeness, words
from .read import SubmittedCell, SubmittedNotebook

EDITED = "a read-only cell had been changed. The original was used, and any answer typed in it was kept."
MERGED = "cells had been merged, and were separated."


def identify(submission: SubmittedNotebook, index: Index, notes: Notes) -> list[Piece]:
    """The submission as pieces, each matched to a cell of the master where possible."""
    if index.by_grade_id and not any(cell.labels for cell in submission.cells):
        notes.add("The notebook had lost its grading labels, so its cells were recognised by their content.")
    pieces: list[Piece] = []
    last = -1
    for position, cell in enumerate(submission.cells, 1):
        piece = _recognise(cell, position, last, index, notes)
        last = piece.slot.index if piece.slot else last
        pieces.append(piece)

    intact = {p.slot for p in pieces if p.given}
    lost = [c for c in index.master.cells if c not in intact and _can_be_cut_out(c)]
    if lost:
        pieces = [part for piece in pieces for part in _cut(piece, lost, notes)]
        _match_by_likeness(pieces, index)
    return [part for piece in pieces for part in _restore(piece, notes)]


def _recognise(cell: SubmittedCell, position: int, last: int, index: Index, notes: Notes) -> Piece:
    slot = index.by_grade_id.get(str(cell.labels.get("grade_id")))
    slot = slot or next((index.by_id[i] for i in cell.ids if i in index.by_id), None)
    same = index.by_text.get(cell.source.strip(), []) if cell.source.strip() or slot else []
    tagged = slot is not None
    if same and slot not in same and (slot is None or (len(same) == 1 and not slot.takes_code)):
        # Several cells may have the same text, as blank written answers do. Take the next in order.
        slot, tagged = next((c for c in same if c.index > last), same[-1]), False
    piece = Piece(cell.cell_type, cell.source, position, slot, tagged)
    if slot is None:
        piece.foreign = "grade_id" in cell.labels and (
            not cell.labels.get("solution") or "points" in cell.labels
        )
        if piece.foreign and cell.cell_type == "code" and _is_untouched(cell) and cell.labels.get("grade"):
            piece.cell_type = "raw"  # the test of a question that has been withdrawn
        return piece

    if cell.skipped:
        notes.add("a cell was tagged to be skipped. The tag was ignored.", slot)
    answers = slot.takes_code or slot.takes_prose
    as_released = cell.source.strip() == slot.released.strip() if answers else slot in same
    points_differ = bool(slot.points) and cell.labels.get("points", slot.points) != slot.points
    # If the checksum is still valid, the student did not edit the cell: it is from an earlier hand-out.
    older = (points_differ or not as_released) and not slot.takes_code and _is_untouched(cell)
    if points_differ and not older and not answers:
        notes.add("the points had been changed. The course's own were used.", slot)
    if as_released or older:
        if cell.cell_type != slot.cell_type and not answers:
            notes.add("a cell's type had been changed, and was put back.", slot)
        piece = Piece.of(slot, position)
        piece.tagged = tagged
    return piece


def _is_untouched(cell: SubmittedCell) -> bool:
    """Whether the cell still matches the nbgrader checksum that it was handed out with."""
    try:
        return cell.labels["checksum"] == checksum(cell.source, cell.cell_type, cell.labels)
    except (KeyError, TypeError, ValueError, OverflowError):
        return False


def _can_be_cut_out(cell: MasterCell) -> bool:
    return bool(cell.released.strip()) and (cell.is_fixed or cell.role is Role.LESSON)


def _cut(piece: Piece, lost: list[MasterCell], notes: Notes) -> Iterator[Piece]:
    """Separate merged cells: split a piece around the text of each `lost` master cell that it contains."""
    inside = [] if piece.given else [c for c in lost if c.released.strip() in piece.source]
    if piece.slot and piece.slot.role is Role.LESSON and inside == [piece.slot]:
        inside = []  # the student added to a lesson cell
    rest, parts = piece.source, []
    while spans := [(span, c) for c in inside if (span := _find(c.released.strip(), rest))]:
        (start, end), cell = min(spans, key=lambda found: (found[0][0], -found[0][1]))
        inside.remove(cell)
        parts += [_remainder(piece, rest[:start]), Piece.of(cell, piece.position)]
        notes.add(EDITED if cell is piece.slot else MERGED, cell)
        rest = rest[end:]
    if not parts:
        yield piece
        return
    parts.append(_remainder(piece, rest))
    own = [part for part in parts if not part.given and part.source.strip()]
    slot = piece.slot
    for part in own:
        # With several parts left, only their content can say which is the answer.
        if slot and any(p.given and p.slot is slot for p in parts):
            part.slot = slot if slot.is_fixed and slot.cell_type == part.cell_type == "code" else None
        elif len(own) > 1 and not (slot and slot.names & bound(part.source)):
            part.slot = None
    yield from (part for part in parts if part.given or part in own)


def _find(text: str, source: str) -> tuple[int, int] | None:
    """The start and end of `text` in `source`, if it is there on lines of its own."""
    start = f"\n{source}\n".find(f"\n{text}\n")
    return None if start < 0 else (start, start + len(text))


def _remainder(piece: Piece, text: str) -> Piece:
    return replace(piece, source=text.strip("\n"), tagged=False)


def _match_by_likeness(pieces: list[Piece], index: Index) -> None:
    """Recognise edited and reworded cells that carry no id."""
    present = {p.slot for p in pieces}
    lost = {c: words(c.released) for c in index.master.cells if c not in present and _can_be_cut_out(c)}
    for piece in pieces:
        if piece.slot or not lost:
            continue
        if piece.cell_type == "code":
            found = statements(piece.source) or ()
            checks = [index.by_check.get(kit_call(s.node, "check")) for s in found]
            asks = {name for s in found if kit_call(s.node, "question") for name in s.binds}
            checks += [c for c in lost if asks and c.role is Role.LOCKED and asks & bound(c.released)]
            if check := next((c for c in checks if c in lost), None):
                piece.slot = check
                del lost[check]
            if check or bound(piece.source) & index.by_name.keys():
                continue
        own = words(piece.source)
        scores = {c: likeness(own, theirs) for c, theirs in lost.items() if c.cell_type == piece.cell_type}
        best = max(scores, key=scores.__getitem__, default=None)
        if best and scores[best] > (0.75 if piece.cell_type == "code" else 0.5):
            piece.slot = best
            del lost[best]


def _restore(piece: Piece, notes: Notes) -> Iterator[Piece]:
    """Put the master's text back in a read-only cell, keeping what the student added as a cell of theirs."""
    slot = piece.slot
    if piece.given or slot is None or not slot.is_fixed:
        if slot and slot.role is Role.LESSON and piece.cell_type != slot.cell_type:
            piece.slot = None
        yield piece
        return
    notes.add(EDITED, slot)
    added = piece.source
    if len(added) <= LONGEST_PARSED:
        added = _added_code(added, slot) if slot.cell_type == "code" else _added_prose(added, slot)
    own = [replace(piece, source=added, slot=None, tagged=False)] if added.strip() else []
    original = Piece.of(slot, piece.position)
    yield from [*own, original] if slot.role in (Role.CHECK, Role.TEST) else [original, *own]


def _added_code(source: str, slot: MasterCell) -> str:
    lines, found = source.split("\n"), statements(source)
    known = {line.strip() for line in slot.source.split("\n")}
    if found is None:
        # Either half of a split cell is part of the master's text.
        return "\n".join(s for s in lines if s.strip() not in slot.source and "lesson.check(" not in s)
    forms = {s.form for s in statements(slot.source) or ()}
    protected = bound(slot.source) if slot.role is Role.LOCKED else frozenset()
    theirs = [
        s
        for s in found
        if s.form in forms
        or s.binds & protected
        or isinstance(s.node, ast.Assert)
        or kit_call(s.node, "check")
        or (not s.binds and "\n".join(lines[s.start : s.end]).strip() in slot.source)
    ]
    kept = {n for s in found if s not in theirs for n in range(s.start, s.end)}
    dropped = {n for s in theirs for n in range(s.start, s.end)}
    return "\n".join(
        line for n, line in enumerate(lines) if n in kept or (n not in dropped and line.strip() not in known)
    )


def _added_prose(source: str, slot: MasterCell) -> str:
    known = [line.strip() for line in slot.source.split("\n") if line.strip()]
    wordings = [words(line) for line in known]
    added = []
    for line in source.split("\n"):
        typed = next(
            (line.strip()[len(k) :] for k in known if len(k) > 15 and line.strip().startswith(k)), None
        )
        if typed is not None:
            added.append(typed.strip())
        elif not line.strip() or (
            line.strip() not in slot.source and all(likeness(words(line), w) < 0.6 for w in wordings)
        ):
            added.append(line)
    return "\n".join(added).strip()
