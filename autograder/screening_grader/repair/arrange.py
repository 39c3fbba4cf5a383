"""Put the pieces in order: each of the master's cells once, and the student's own as they had them."""

from collections import Counter

from ..masters import ID_CELL, MasterCell, Role
from ..masters.code import bound, needed
from .pieces import COPIED, Index, Notes, Piece

MOVED = "a cell had been moved, and was graded in its proper order."
_AFTER_OWN_CELLS = (Role.ANSWER, Role.CHECK, Role.TEST, Role.WRITTEN)


def arrange(pieces: list[Piece], index: Index, notes: Notes) -> list[Piece]:
    """The pieces in the order to run them. Missing cells are put back, and moved cells returned."""
    pieces = _without_blank_copies(pieces, notes)
    anchors = in_order(pieces)
    chosen = {p.slot: p for p in pieces if p in anchors}
    for piece in pieces:
        if piece.slot and chosen.setdefault(piece.slot, piece) is not piece:
            piece.slot = None  # a second copy becomes the student's own cell, or is dropped if unchanged
    pieces = [p for p in pieces if p.slot or not p.given]
    staying = _staying(pieces, anchors, index, notes)
    _note_missing(index, chosen, notes)

    cells = index.master.cells
    ordered: list[Piece] = []
    own: list[Piece] = []
    done = 0
    end_of_notebook = Piece("raw", "", None)
    for piece in [*pieces, end_of_notebook]:
        if piece is not end_of_notebook and piece not in anchors:
            if piece.slot is None or piece in staying:
                own.append(piece)
            continue
        end = piece.slot.index if piece.slot else len(cells)
        gap = [chosen.get(c) or _put_back(c, pieces) for c in cells[done:end]]
        back = [p for p in gap if p and p not in staying]
        cut = next((i for i, p in enumerate(back) if p.slot and p.slot.role in _AFTER_OWN_CELLS), len(back))
        ordered += [*back[:cut], *own, *back[cut:], piece]
        own, done = [], end + 1
    ordered.remove(end_of_notebook)
    _bring_forward(ordered)
    return ordered


def _without_blank_copies(pieces: list[Piece], notes: Notes) -> list[Piece]:
    counts = Counter(p.slot for p in pieces if p.slot and p.tagged)
    for slot, count in counts.items():
        if count > 1:
            notes.add(COPIED, slot)
    answered = {p.slot for p in pieces if p.slot and p.slot.takes_code and not p.given}
    return [p for p in pieces if not (p.given and p.slot in answered)]


def in_order(pieces: list[Piece]) -> set[Piece]:
    """The largest set of pieces that are in the master's order. A tie favours the student's answers."""
    placed = [(p, p.slot.index) for p in pieces if p.slot]
    if all(a[1] < b[1] for a, b in zip(placed, placed[1:], strict=False)):
        return {p for p, _ in placed}
    # For each of the master's cells, the best chain so far that ends in it.
    chains: dict[int, tuple[int, tuple[Piece, ...]]] = {-1: (0, ())}
    for piece, at in placed:
        weight, chain = max((c for end, c in chains.items() if end < at), key=lambda c: c[0])
        weight += 100 + 2 * (not piece.given) + piece.tagged
        if at not in chains or weight > chains[at][0]:
            chains[at] = (weight, (*chain, piece))
    return set(max(chains.values(), key=lambda c: c[0])[1])


def _staying(pieces: list[Piece], anchors: set[Piece], index: Index, notes: Notes) -> set[Piece]:
    """The moved cells that stay where the student put them.

    A cell stays if moving it back would take it past a student's cell that it needs, or that needs it. If the
    check of such an answer was moved too, it also stays.
    """
    staying = set()
    moved = [(at, p, p.slot) for at, p in enumerate(pieces) if p.slot and p not in anchors]
    for at, piece, slot in moved:
        notes.add(MOVED, slot)
        if piece.cell_type != "code" or slot.is_fixed or slot.grade_id == ID_CELL:
            continue
        later = (i for i, p in enumerate(pieces) if p in anchors and p.slot and p.slot.index > slot.index)
        home = next(later, len(pieces))
        passed = [p for p in pieces[min(at, home) : max(at, home)] if p.slot is None and p.is_student_code]
        if any(needed(piece.source) & bound(p.source) for p in passed) or (
            at < home and any(bound(piece.source) & needed(p.source) for p in passed)
        ):
            staying.add(piece)
    kept = {p.slot for p in staying}
    follow = {q.cell for q in index.master.questions if kept.intersection(q.answers)}
    return staying | {piece for _, piece, slot in moved if slot in follow}


def _note_missing(index: Index, chosen: dict[MasterCell | None, Piece], notes: Notes) -> None:
    labels = {cell.label for cell in chosen if cell}
    for cell in index.master.cells:
        if cell in chosen:
            continue
        if cell.label in labels or cell.grade_id in ("set-up", ID_CELL):
            notes.add("a cell was missing, and was put back.", cell)
        else:
            notes.add("not in this notebook (deleted, or added to the course after it was handed out).", cell)


def _put_back(cell: MasterCell, pieces: list[Piece]) -> Piece | None:
    """A missing cell, unless it is a lesson's example that would overwrite something of the student's."""
    if cell.role is Role.LESSON and cell.cell_type == "code":
        names = bound(cell.released)
        if names and any(names & bound(p.source) for p in pieces if p.is_student_code):
            return None
    return Piece.of(cell)


def _bring_forward(ordered: list[Piece]) -> None:
    """Run a question's numbers before any code that reads them, and the set-up and id before those."""
    sources = {p: p.source for p in ordered if p.is_student_code}
    for piece in reversed(list(ordered)):
        slot = piece.slot
        if (
            not slot
            or slot.cell_type != "code"
            or (slot.role is not Role.LOCKED and slot.grade_id != ID_CELL)
        ):
            continue
        names = frozenset({"lesson"}) if slot.grade_id == ID_CELL else bound(slot.source)
        at = target = ordered.index(piece)
        earlier = [(i, p) for i, p in enumerate(ordered[:at]) if p in sources]
        for i, other in reversed(earlier):
            if any(name in other.source for name in names):
                if names & bound(other.source) and other.slot is None:
                    target = at  # the student has a use of their own for the name
                    break
                if names & needed(other.source):
                    target = i
        if target < at:
            ordered.insert(target, ordered.pop(at))
            sources[piece] = piece.source
