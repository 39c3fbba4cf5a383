"""Gather each written answer from wherever it was typed."""

import ast
import re

from ..masters import Master, MasterCell, Question, Role
from ..masters.code import statements
from ..masters.regions import MARK_SCHEME, TEXT_STUB, without
from .arrange import in_order
from .pieces import COPIED, Index, Notes, Piece

_STUBS = (TEXT_STUB, TEXT_STUB.strip("*"), "YOUR ANSWER HERE")
_FEWEST_WORDS = 12  # a cell far from the question needs this many words to count as the answer


def gather_written(pieces: list[Piece], index: Index, notes: Notes) -> tuple[list[Piece], dict[str, str]]:
    """Merge each written answer into one piece. Returns the pieces, and the answers' text by grade id."""
    questions = [q for q in index.master.questions if q.cell.takes_prose]
    texts = {}
    for question in questions:
        cell = question.cell
        mine = [p for p in pieces if p.slot is cell]
        typed = [p for p in mine if _typed(p, cell)]
        near = [p for p in _neighbours(pieces, question) if _is_own_prose(p) and _typed(p, cell)]
        if len(mine) > 1:
            notes.add(COPIED, cell)
        if any(p.cell_type != cell.cell_type for p in typed):
            notes.add("the written answer was not in a text cell, and was made one.", cell)
        if typed:
            # Text beside an answer may be the rest of it, so the marker sees it too.
            extra = [p for p in near if p.cell_type != "code"]
        else:
            typed, extra = near or _strays(pieces, question, questions), []
            if typed and any(p.tagged for p in pieces):
                notes.add("the written answer was found outside its own cell.", cell)
        texts[cell.grade_id] = _joined([p for p in pieces if p in typed or p in extra], cell)
        if typed or mine:
            kept = (mine or typed)[0]
            answer = Piece.of(cell, kept.position)
            if typed:
                answer.source, answer.given = _joined(typed, cell), False
            pieces = [answer if p is kept else p for p in pieces if p is kept or p not in (*mine, *typed)]
    return pieces, texts


def around(pieces: list[Piece], question: Question, master: Master) -> list[Piece]:
    """The pieces whose pictures may belong to this answer. For the last answer, all later pieces too."""
    cell = question.cell
    start = question.prompt.index if question.prompt else cell.index
    own = [p for p in pieces if p.slot and start <= p.slot.index <= cell.index]
    later = master.cells[cell.index + 1 :]
    # Students often paste into the lesson cell that follows the answer by mistake.
    following = [p for p in pieces if p.slot and p.slot in later[:1] and p.slot.role is Role.LESSON]
    if own and not any(known.takes_code or known.points for known in later):
        following = [p for p in pieces[pieces.index(own[0]) :] if not p.slot or p.slot in later]
    return [*own, *_neighbours(pieces, question), *following, *_naming(pieces, question)]


def _typed(piece: Piece, cell: MasterCell) -> str:
    """The piece's text, or "" if it holds nothing but what was handed out."""
    if piece.given:
        return ""
    text = piece.source
    if text.strip() == cell.source.strip():
        text = re.sub(r".*(BEGIN|END) SOLUTION.*\n?", "", without(text, MARK_SCHEME))
    for stub in _STUBS:
        text = text.replace(stub, "")
    lines = [line.strip() for line in text.split("\n")]
    given = {line.strip() for line in cell.released.split("\n")}
    if all(not line or line in given or (len(line) > 8 and line in TEXT_STUB) for line in lines):
        return ""
    if piece.cell_type == "code" and all(line.startswith("#") for line in lines if line):
        text = "\n".join(line.lstrip("# ") for line in lines)
    return text.strip()


def _joined(pieces: list[Piece], cell: MasterCell) -> str:
    return "\n\n".join(dict.fromkeys(_typed(p, cell) for p in pieces))


def _is_own_prose(piece: Piece) -> bool:
    """Whether it is a cell that the student added and that holds prose, even if it is a code cell."""
    if piece.slot or piece.foreign:
        return False
    if piece.cell_type != "code":
        return True
    found = statements(piece.source)
    if found is None:
        return bool(re.search(r"\b(?:[^\W\d]+[,.]? ){3}", piece.source[:5000]))
    values = [getattr(s.node, "value", None) for s in found]
    texts = all(isinstance(v, ast.Constant) and isinstance(v.value, str) for v in values)
    return texts and len(piece.source.split()) > 4


def _neighbours(pieces: list[Piece], question: Question) -> list[Piece]:
    """The student's own cells between the question and whatever follows its answer."""
    cell = question.cell
    start = question.prompt.index if question.prompt else cell.index
    anchors = in_order(pieces)
    present = [p.slot.index for p in anchors if p.slot and p.slot.index <= cell.index]
    before = max(present, default=-1)
    if before < start:
        start = before  # the whole question is gone, so look where it stood
    near, inside = [], start < 0
    for piece in pieces:
        if inside and piece.slot and not piece.slot.takes_prose and piece not in anchors:
            continue  # a cell from elsewhere, moved in between two parts of the answer
        if piece.slot:
            inside = start <= piece.slot.index <= cell.index and (
                piece.slot is cell or not piece.slot.takes_prose
            )
        elif inside:
            near.append(piece)
    return near


def _strays(pieces: list[Piece], question: Question, questions: list[Question]) -> list[Piece]:
    """Prose elsewhere that names the question, or that follows the last written question."""
    prose = [p for p in pieces if _is_own_prose(p)]
    if named := _naming(prose, question):
        return named
    if question is not questions[-1]:
        return []
    start = next(
        (at for at, p in enumerate(pieces) if p.slot in (question.prompt, question.cell)), len(pieces)
    )
    return [p for p in pieces[start:] if p in prose and len(p.source.split()) >= _FEWEST_WORDS]


def _naming(pieces: list[Piece], question: Question) -> list[Piece]:
    """The student's own cells that begin with the question's number."""
    if not (number := re.search(r"\d+", question.cell.label)):
        return []
    names_it = re.compile(rf"\W*(answer (to )?)?(question|q|answer)\.? ?{number[0]}\b", re.IGNORECASE)
    return [p for p in pieces if not p.slot and names_it.match(p.source)]
