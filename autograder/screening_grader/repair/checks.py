"""Make sure that each check sees its answer: disable leftover placeholders, and move early checks down."""

import ast
from dataclasses import dataclass

from screening.exercises.evidence import ID_NAME

from ..masters import ID_CELL, Question, Role
from ..masters.code import Statement, kit_call, statements
from .lines import readable_parts
from .pieces import ELSEWHERE, Index, Notes, Piece

_LEFTOVER = "a leftover `...` line would have erased the answer, and was ignored."


@dataclass(frozen=True)
class _Assignment:
    piece: Piece
    statement: Statement


def later_attempts(pieces: list[Piece], index: Index) -> dict[str, Piece]:
    """For each name that the student set again and then checked again, the last piece in which they did."""
    attempts: dict[str, Piece] = {}
    latest: dict[str, Piece] = {}
    names = {q.exercise: q.names for q in index.master.questions if q.role is Role.CHECK}
    checked = set()
    for piece in pieces:
        is_check = piece.slot and piece.slot.role is Role.CHECK
        for statement in statements(piece.source) or () if piece.is_student_code or is_check else ():
            if not statement.blank:
                latest |= dict.fromkeys(statement.binds, piece)
            exercise = kit_call(statement.node, "check")
            fresh = {name: latest.pop(name) for name in names.get(exercise, ()) if name in latest}
            attempts |= fresh if exercise in checked else {}
            checked.add(exercise)
        if is_check:
            latest.clear()  # a name set before another question's check was only used again
    return attempts


def settle_answers(
    ordered: list[Piece], attempts: dict[str, Piece], index: Index, notes: Notes
) -> tuple[frozenset[str], str]:
    """Disable placeholders that would erase an answer, and move each check below its answer.

    Changes `ordered` in place. Returns the grade ids of the code questions attempted, and the id typed.
    """
    assigned = _assignments(ordered, index, notes)
    student_id = _settle_id(ordered, assigned.get(ID_NAME, []), index, notes)
    answered = set()
    # Last first, so that checks which move below the same cell keep their order.
    for question in reversed(index.master.questions):
        cells = (*question.answers, question.cell)
        own = [p for p in ordered if p.slot in cells and p.is_student_code]
        found = {
            name: pieces
            for name in question.names
            if (pieces := [a.piece for a in assigned.get(name, ()) if _may_answer(a.piece, name, question)])
        }
        found |= {name: [attempts[name]] for name in found if attempts.get(name) in found[name]}
        if own or found:
            answered.add(question.grade_id)
        if found and question.role in (Role.CHECK, Role.TEST):
            _place_check(ordered, question, found, notes)
    return frozenset(answered), student_id


def _may_answer(piece: Piece, name: str, question: Question) -> bool:
    """False if the piece is the answer cell of another question that uses the same name."""
    slot = piece.slot
    return slot is None or name not in slot.names or slot in (*question.answers, question.cell)


def _assignments(ordered: list[Piece], index: Index, notes: Notes) -> dict[str, list[_Assignment]]:
    """Where the student assigns each answer. A placeholder that would erase an answer is commented out."""
    assigned: dict[str, list[_Assignment]] = {}
    for piece in ordered:
        slot = piece.slot
        if piece.cell_type != "code" or (piece.given and not (slot and slot.names & assigned.keys())):
            continue
        found = tuple(span.statement for span in readable_parts(piece.source) if span.statement)
        lesson = (
            {s.form for s in statements(slot.released) or ()} if slot and slot.role is Role.LESSON else ()
        )
        for statement in found:
            names = statement.binds & index.by_name.keys()
            if not names or (lesson and statement.form in lesson):
                continue
            if not (statement.blank or any(_is_given(statement, name, index) for name in names)):
                for name in names:
                    assigned.setdefault(name, []).append(_Assignment(piece, statement))
                continue
            wipes = all(_would_wipe(piece, name, assigned) for name in statement.binds)
            if wipes and _comment_out(piece, statement, found):
                inside = assigned[min(names)][-1].piece is piece
                notes.add(_LEFTOVER if inside else ELSEWHERE, index.by_name[min(names)][0])
    return assigned


def _is_given(statement: Statement, name: str, index: Index) -> bool:
    return name in index.placeholders and index.placeholders[name] == statement.form


def _would_wipe(piece: Piece, name: str, assigned: dict[str, list[_Assignment]]) -> bool:
    if name not in assigned:
        return False
    source = assigned[name][-1].piece.slot
    return source is None or piece.slot in (None, source) or name not in source.names


def _comment_out(piece: Piece, statement: Statement, found: tuple[Statement, ...]) -> bool:
    if any(s is not statement and s.start < statement.end and statement.start < s.end for s in found):
        return False  # it shares a line with other code
    lines = piece.source.split("\n")
    lines[statement.start : statement.end] = [f"# {line}" for line in lines[statement.start : statement.end]]
    piece.source = "\n".join(lines)
    return True


def _settle_id(ordered: list[Piece], assigned: list[_Assignment], index: Index, notes: Notes) -> str:
    """The id in force at the first question. One typed further down is copied to the id cell."""
    if not assigned:
        return ""
    asks = (i for i, p in enumerate(ordered) if p.slot and p.slot.is_fixed and "lesson.question" in p.source)
    first = next(asks, len(ordered))
    in_time = [a for a in assigned if ordered.index(a.piece) < first]
    value = getattr((in_time[-1] if in_time else assigned[0]).statement.node, "value", None)
    if not isinstance(value, ast.Constant) or type(value.value) not in (str, int, float):
        return ""
    typed = value.value
    if isinstance(typed, int) and typed.bit_length() > 1000:
        return ""
    home = next((p for p in ordered if p.slot and p.slot.grade_id == ID_CELL), None)
    if home and not in_time:
        home.source, home.given = f"{ID_NAME} = {typed!r}", False
        notes.add(ELSEWHERE, index.by_grade_id[ID_CELL])
    text = str(int(typed) if isinstance(typed, float) and typed.is_integer() else typed)
    return text.encode("utf-8", "replace").decode("utf-8").strip()


def _place_check(
    ordered: list[Piece], question: Question, found: dict[str, list[Piece]], notes: Notes
) -> None:
    """If an answer is first set below its check, move the check to just after it."""
    at = next(i for i, p in enumerate(ordered) if p.slot is question.cell)
    awaited = {}
    for name, pieces in found.items():
        own = [p for p in pieces if p.slot in question.answers]
        place = ordered.index((own or pieces)[0])
        if place > at:
            awaited[name] = place
    if not awaited:
        return
    notes.add("the answer came after its check, so it was checked there.", question.cell)
    end = max(awaited.values())
    # Another answer of this question may be overwritten before the moved check. Save it, and judge that copy.
    saves, swaps, restores = [], [], []
    for name, pieces in sorted(found.items()):
        ready = awaited.get(name, at)
        if any(ready < (i := ordered.index(p)) <= end and i not in awaited.values() for p in pieces):
            saves.append((ready, f"_checked_{name} = {name}"))
            swaps.append(f"_later_{name}, {name} = {name}, _checked_{name}")
            restores.append(f"{name} = _later_{name}")
    check = ordered[at]
    ordered[end + 1 : end + 1] = [*_aside(swaps), check, *_aside(restores)]
    for ready, line in sorted(saves, reverse=True):
        ordered[ready + 1 : ready + 1] = _aside([line])
    del ordered[at]


def _aside(lines: list[str]) -> list[Piece]:
    source = "\n".join(["# Added in grading, to judge an answer as it stood at its check.", *lines])
    return [Piece("code", source, None, given=True)] if lines else []
